//! One prism of fabric, and the direction in which one starts from a face.

use crate::building::{Kind, Part};
use crate::geometry::{Plane, Point, Polygon, Prism};

/// A face is a floor or a ceiling, and no wall, if its normal has this much that is upward: at 70 degrees or less.
const LEAST_UPWARD: f64 = 0.35;

#[derive(Clone)]
pub(super) struct Piece {
    pub prism: Prism,
    pub kind: Kind,
    pub part: Part,
    /// The place among the fabric's elements of the one that it is left of.
    pub element: Option<usize>,
}

impl Piece {
    /// A slab if the prism is upright, and else a wall.
    pub fn along(prism: Prism, part: Part) -> Self {
        Self { kind: kind_across(prism.frame.normal), prism, part, element: None }
    }
}

/// What one passes through in this direction.
pub(super) fn kind_across(direction: Point) -> Kind {
    if direction.z.abs() >= LEAST_UPWARD { Kind::Slab } else { Kind::Wall }
}

/// The frame of the prisms that start from a face. Walls run level and slabs upright, so a roof ends flush with its walls.
pub(super) fn frame_of(face: &Polygon) -> Plane {
    let Plane { origin, normal, .. } = face.plane();
    match kind_across(normal) {
        Kind::Slab => Plane::new(origin, Point::Z * normal.z).turned_toward(grain([face])),
        _ => Plane::new(origin, normal.with_z(0.0)),
    }
}

/// The longest edge in plan. In a frame along that, the box around a part of a turned building is tight.
pub(super) fn grain<'a>(faces: impl IntoIterator<Item = &'a Polygon>) -> Point {
    let edges = faces.into_iter().flat_map(Polygon::edges).map(|(from, to)| (to - from).with_z(0.0));
    edges.max_by(|a, b| a.length_squared().total_cmp(&b.length_squared())).unwrap_or(Point::X)
}
