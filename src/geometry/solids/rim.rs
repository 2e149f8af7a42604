//! Where a surface is open, and flat faces to close it. Corners are matched exactly, and faces may be directed any way.

use crate::geometry::{Point, PointKey, Polygon, Tolerance, point_key, point_of_key, vector_area};
use std::collections::{BTreeMap, BTreeSet};

/// A ring that is thinner than this share of its length only runs along an edge and back, at a T-junction.
const THINNEST: f64 = 1e-7;

/// The edges that an odd number of faces have.
pub(crate) fn rim<'a>(faces: impl Iterator<Item = &'a Polygon>) -> Vec<[Point; 2]> {
    let mut open = BTreeSet::new();
    for (from, to) in faces.flat_map(Polygon::edges).filter(|(from, to)| from != to) {
        let (from, to) = (point_key(from), point_key(to));
        let edge = [from.min(to), from.max(to)];
        if !open.remove(&edge) {
            open.insert(edge);
        }
    }
    open.into_iter().map(|edge| edge.map(point_of_key)).collect()
}

/// A face for each flat hole of a rim. A ring that lies within another in its plane is a hole of that face.
pub(crate) fn caps(rim: &[[Point; 2]]) -> Vec<Polygon> {
    let is_flat_hole = |ring: &Polygon| {
        let length: f64 = ring.edges().map(|(from, to)| from.distance(to)).sum();
        ring.area() > THINNEST * length * length && Tolerance::FLATNESS.covers(ring.warp())
    };
    let mut holes: Vec<Polygon> = rings(rim).into_iter().map(Polygon::new).filter(is_flat_hole).collect();
    holes.sort_by(|a, b| b.area().total_cmp(&a.area()));
    let mut caps: Vec<Polygon> = Vec::new();
    for mut hole in holes {
        let is_around = |cap: &&mut Polygon| {
            Tolerance::FLATNESS.covers(cap.plane().deviation(hole.points())) && cap.covers(hole.middle())
        };
        let Some(cap) = caps.iter_mut().find(is_around) else {
            caps.push(hole);
            continue;
        };
        let mut ring = hole.rings.remove(0);
        if vector_area(&ring).dot(cap.vector_area()) > 0.0 {
            ring.reverse();
        }
        cap.rings.push(ring);
    }
    caps
}

/// Follows edges until they come back to a corner that was passed, which closes a ring.
fn rings(edges: &[[Point; 2]]) -> Vec<Vec<Point>> {
    let mut neighbours: BTreeMap<PointKey, Vec<Point>> = BTreeMap::new();
    for (from, to) in edges.iter().flat_map(|&[a, b]| [(a, b), (b, a)]) {
        neighbours.entry(point_key(from)).or_default().push(to);
    }
    let mut rings = Vec::new();
    for &[start, _] in edges {
        let (mut path, mut tip) = (vec![start], start);
        while let Some(next) = neighbours.get_mut(&point_key(tip)).and_then(Vec::pop) {
            neighbours.entry(point_key(next)).or_default().retain(|&corner| corner != tip);
            if let Some(met) = path.iter().position(|&corner| corner == next) {
                rings.push(path.split_off(met));
            }
            path.push(next);
            tip = next;
        }
    }
    rings
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::rectangle;

    #[test]
    fn only_flat_holes_are_capped_and_an_island_is_left_out() {
        let square = |low: f64, high: f64| Polygon::new(rectangle(Point::new(low, low, 0.0), Point::splat(high)));
        let faces = square(0.0, 4.0).extruded(Point::Z);
        let areas = |faces: &[Polygon]| caps(&rim(faces.iter())).iter().map(Polygon::area).collect::<Vec<_>>();
        assert!(rim(faces.iter()).is_empty());
        assert_eq!(areas(&faces[2..]), [16.0, 16.0]);
        assert_eq!(areas(&faces[3..]), [0.0; 0]);
        assert_eq!(areas(&[&faces[1..], &[square(1.0, 2.0)]].concat()), [15.0]);
    }
}
