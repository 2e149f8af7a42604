//! The level section through a solid.

use crate::geometry::{Flat, Point, Polygon, Region, Tolerance};

/// Half the width of the strip that stands for a surface which encloses nothing, in metres.
const HAIRLINE: f64 = 0.002;

/// What a solid covers at a height. Its faces may be directed any way. Where its surface is open, as a wall that is
/// given only by its two sides is, the cut through the surface itself is kept as thin strips.
pub(crate) fn section(faces: &[Polygon], height: f64) -> Region {
    let mut segments: Vec<[Flat; 2]> = faces.iter().flat_map(|face| section_of_face(face, height)).collect();
    let (mut rings, mut strips) = (Vec::new(), Vec::new());
    let meet = |a: Flat, b: Flat| Tolerance::MILLIMETRE.covers(a.distance(b));
    while let Some([start, mut end]) = segments.pop() {
        let mut line = vec![start];
        while line.len() < 3 || !meet(start, end) {
            let gap = |[a, b]: &[Flat; 2]| a.distance(end).min(b.distance(end));
            let nearest = (0..segments.len()).min_by(|&a, &b| gap(&segments[a]).total_cmp(&gap(&segments[b])));
            let Some(next) = nearest.filter(|&next| Tolerance::MILLIMETRE.covers(gap(&segments[next]))) else { break };
            let [a, b] = segments.swap_remove(next);
            line.push(end);
            end = if a.distance(end) < b.distance(end) { b } else { a };
        }
        if line.len() >= 3 && meet(start, end) {
            rings.push(line);
        } else {
            line.push(end);
            strips.extend(line.windows(2).map(|ends| strip(ends[0], ends[1])));
        }
    }
    let closed = Region::within(&rings);
    if strips.is_empty() { closed } else { Region::union(strips.into_iter().chain([closed])) }
}

fn strip(from: Flat, to: Flat) -> Region {
    let along = (to - from).normalize_or_zero() * HAIRLINE;
    let (from, to, aside) = (from - along, to + along, along.perp());
    Region::within(&[vec![from - aside, to - aside, to + aside, from + aside]])
}

/// The segments in which a face passes a height. A corner at that very height counts as above it.
pub(crate) fn section_of_face(face: &Polygon, height: f64) -> Vec<[Flat; 2]> {
    let crossing = |(a, b): (Point, Point)| {
        ((a.z < height) != (b.z < height)).then(|| a.lerp(b, (height - a.z) / (b.z - a.z)).truncate())
    };
    let mut crossings: Vec<Flat> = face.edges().filter_map(crossing).collect();
    if crossings.len() > 2 {
        let along = face.vector_area().truncate().perp();
        crossings.sort_by(|a, b| a.dot(along).total_cmp(&b.dot(along)));
    }
    crossings.as_chunks::<2>().0.to_vec()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wall_is_cut_in_two_at_the_height_of_its_window_and_an_open_one_leaves_strips() {
        let ring =
            |[x0, z0, x1, z1]: [f64; 4]| [[x0, z0], [x1, z0], [x1, z1], [x0, z1]].map(|[x, z]| Point::new(x, 0., z));
        let mut window = ring([1., 1., 2., 2.]).to_vec();
        window.reverse();
        let wall = Polygon::from_rings(vec![ring([0., 0., 5., 3.]).to_vec(), window]).extruded(Point::Y * 0.2);
        let measured = |region: Region| ((region.area() * 100.0).round() / 100.0, region.into_pieces().count());
        assert_eq!([0.5, 1.5, 3.5].map(|height| measured(section(&wall, height))), [(1.0, 1), (0.8, 2), (0.0, 0)]);
        assert_eq!(measured(section(&wall[..2], 0.5)), (0.04, 2));
    }
}
