//! Directing the faces of a closed surface outward, by the even-odd rule.

use crate::geometry::{Point, Polygon, Ray, Triangle, mean, point_key, vector_area};
use rustc_hash::FxHashMap;

/// Added to a face's normal, so that a ray along it meets no edge of a building that is square to the axes.
const TILT: Point = Point::new(0.131_7, 0.079_3, 0.047_1);

/// Whether each edge is run as often one way as the other. The surface is then closed, and its faces agree.
pub(crate) fn edges_cancel(faces: &[Polygon]) -> bool {
    let mut balance: FxHashMap<_, isize> = FxHashMap::default();
    for (from, to) in faces.iter().flat_map(Polygon::edges).map(|(from, to)| (point_key(from), point_key(to))) {
        *balance.entry((from.min(to), from.max(to))).or_default() += from.cmp(&to) as isize;
    }
    balance.values().all(|&surplus| surplus == 0)
}

/// Turns each face that has the inside before it and the outside behind it, and says how many those were.
///
/// A ray that crosses the surface an odd number of times started inside. So the faces need not share their corners, but
/// the time grows with the square of their number.
pub(crate) fn turn_outward(faces: &mut [Polygon]) -> usize {
    let triangles: Vec<Vec<Triangle>> = faces.iter().map(Polygon::triangles).collect();
    let area = |triangle: &&Triangle| vector_area(*triangle).length();
    let mut turned = 0;
    for (face, own) in faces.iter_mut().zip(&triangles) {
        let Some(largest) = own.iter().max_by(|a, b| area(a).total_cmp(&area(b))) else { continue };
        let leads_inside = |direction: Point| {
            let ray = Ray { origin: mean(*largest), direction };
            let others = triangles.iter().flatten().filter(|&triangle| triangle != largest);
            others.filter_map(|&triangle| ray.hit(triangle)).count() % 2 == 1
        };
        let forward = (vector_area(largest).normalize_or_zero() + TILT).normalize();
        if leads_inside(forward) && !leads_inside(-forward) {
            face.rings.iter_mut().for_each(|ring| ring.reverse());
            turned += 1;
        }
    }
    turned
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::rectangle;

    #[test]
    fn any_choice_of_turned_faces_of_a_box_is_turned_back() {
        let sound = Polygon::new(rectangle(Point::ZERO, Point::new(4.0, 3.0, 0.0))).extruded(Point::Z * 2.0);
        for choice in 0..64_usize {
            let mut faces = sound.clone();
            (0..6).filter(|face| choice >> face & 1 == 1).for_each(|face| faces[face].rings[0].reverse());
            assert_eq!(edges_cancel(&faces), choice == 0 || choice == 63);
            assert_eq!(turn_outward(&mut faces), choice.count_ones() as usize);
            assert_eq!(faces, sound);
        }
    }
}
