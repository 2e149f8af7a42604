//! The surface of a cell, for those who draw it or measure it.

use super::shells::CellShape;
use super::{Building, beyond};
use crate::complex::{Cell, HalfEdge};
use crate::geometry::Point;

/// One side of a face as a polygon with holes.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SidePolygon {
    /// A half-edge of the side.
    pub side: HalfEdge,
    /// The cell on the other side of the face.
    pub beyond: Cell,
    /// The outer ring, which runs anticlockwise seen from outside the cell, and then the holes, which run the other
    /// way. No ring repeats its first point.
    pub rings: Vec<Vec<Point>>,
}

impl Building {
    /// The faces that bound a cell, without the bridges that only hold its holes and cavities.
    pub fn polygons(&self, cell: Cell) -> Vec<SidePolygon> {
        let bounding = self.sides(cell).filter(|&side| beyond(side) != cell);
        bounding
            .map(|side| SidePolygon { side: side.id(), beyond: beyond(side), rings: side.polygon().rings.into_vec() })
            .collect()
    }

    /// In square metres, seen from above: all that faces down, but for the tops of cavities. None unless the cell is
    /// closed and has a volume.
    pub fn floor_area(&self, cell: Cell) -> Option<f64> {
        // The top of a cavity would be no level floor.
        if let Some(shape) = self.shape(cell).filter(|shape| shape.has_level_floor && shape.volume > Some(0.0)) {
            return Some(shape.underside);
        }
        let CellShape::Solids(parts) = CellShape::of(self, cell) else { return None };
        let outer_shells = parts.iter().filter_map(|shells| shells.first());
        Some(outer_shells.flatten().map(|face| (-face.polygon.vector_area().z).max(0.0)).sum())
    }

    /// The same surface as triangles that face outward.
    pub fn triangles(&self, cell: Cell) -> Vec<[Point; 3]> {
        self.sides(cell).filter(|&side| beyond(side) != cell).flat_map(|side| side.polygon().triangles()).collect()
    }
}
