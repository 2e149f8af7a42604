//! Which edges are corners, and which only divide a flat or a gently curved surface.

use crate::app::document::Document;
use crate::building::beyond;
use crate::complex::{Cursor, HalfEdge};
use crate::geometry::Point;
use rustc_hash::FxHashMap;

/// The cosine of the angle, some 25 degrees, by which two facets of one curve may differ.
const SMOOTH: f64 = 0.9;

/// It remembers the normals of the sides that it has been asked about.
#[derive(Default)]
pub struct Creases {
    normals: FxHashMap<HalfEdge, Point>,
}

impl Creases {
    /// Of the side that a half-edge is in, out of its cell.
    pub fn normal(&mut self, e: Cursor) -> Point {
        if let Some(&normal) = self.normals.get(&e.id()) {
            return normal;
        }
        let apex = e.point();
        let fan = e.face_loop().map(|e| (e.point() - apex).cross(e.next_f().point() - apex));
        let normal = fan.sum::<Point>().normalize_or_zero();
        self.normals.extend(e.face_loop().map(|e| (e.id(), normal)));
        normal
    }

    /// Whether the sides of two half-edges meet at a corner.
    pub fn is_between(&mut self, a: Cursor, b: Cursor) -> bool {
        self.normal(a).dot(self.normal(b)) < SMOOTH
    }

    /// Whether an edge of a cell is there only for the fabric behind it, or for the curve of a door or a window.
    pub fn is_needless(&mut self, document: &Document, e: Cursor) -> bool {
        let (building, fabric) = (&document.building, &document.fabric);
        let is_thick_fitting =
            building.kind(e.cell()).is_fitting() && building.volume(e.cell()).is_some_and(|volume| volume > 0.0);
        let is_at_fabric = || [e.cell(), beyond(e), beyond(e.sym())].into_iter().any(|cell| fabric.has(cell));
        let is_at_door = || [e, e.sym()].into_iter().any(|e| building.kind(beyond(e)).is_fitting());
        let may_be = is_thick_fitting || !fabric.is_empty() && is_at_fabric() && !is_at_door();
        may_be && !e.is_bridge_edge() && !self.is_between(e, e.sym())
    }
}
