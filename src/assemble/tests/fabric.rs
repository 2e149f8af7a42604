//! Boxes of fabric and rough doors, turned and far from zero as real plans are.

use crate::building::Kind;
use crate::geometry::{Flat, Point, Polygon, rectangle};
use crate::survey::{Element, Role, Space};

pub fn placed_point(point: Point) -> Point {
    (Flat::from_angle(0.4).rotate(point.truncate()) + Flat::new(5e5, 6e6)).extend(point.z)
}

pub fn placed(faces: Vec<Polygon>) -> Vec<Polygon> {
    let rings =
        |face: &Polygon| face.rings.iter().map(|ring| ring.iter().copied().map(placed_point).collect()).collect();
    faces.iter().map(|face| Polygon::from_rings(rings(face))).collect()
}

pub fn block([x0, y0, z0, x1, y1, z1]: [f64; 6]) -> Vec<Polygon> {
    placed(Polygon::new(rectangle(Point::new(x0, y0, z0), Point::new(x1, y1, z0))).extruded(Point::Z * (z1 - z0)))
}

pub fn element(role: Role, extent: [f64; 6]) -> Element {
    Element::new(role, vec![block(extent)])
}

pub fn rough(id: &str, kind: Kind, extent: [f64; 6]) -> Space {
    Space { id: id.to_owned(), kind, shells: vec![block(extent)], is_rough: true, ..Space::default() }
}
