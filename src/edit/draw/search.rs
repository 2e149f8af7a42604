//! Finding faces, edges and cells by their place. The tools remember places, for operators kill handles.

use super::segment::{Segment, is_on_rim, lies_in, reach, runs};
use crate::building::{Building, beyond};
use crate::complex::{Cell, Cursor, HalfEdge};
use crate::edit::EditError;
use crate::geometry::{Bounds, Plane, Point, Polygon, is_inside, vector_area};
use rustc_hash::FxHashSet;

/// A finished face, by one of its sides.
pub(super) struct Face {
    pub side: HalfEdge,
    /// That of the side, and the one beyond.
    pub cells: [Cell; 2],
    pub polygon: Polygon,
    pub plane: Plane,
}

impl Face {
    pub fn of(building: &Building, side: Cursor) -> Option<Self> {
        let polygon = side.polygon();
        let (cells, plane) = ([side.cell(), beyond(side)], polygon.plane());
        (!side.is_bridge_face() && building.is_finished(side, &polygon)).then(|| Self {
            side: side.id(),
            cells,
            polygon,
            plane,
        })
    }

    /// Whether the point is on the face or its rim.
    pub fn holds(&self, point: Point) -> bool {
        lies_in(&self.plane, [point]) && (self.polygon.covers(point) || is_on_rim(&self.polygon, point))
    }
}

/// A loose edge of the pencil's: a face of two half-edges, in no cell.
pub(super) fn is_wire(e: Cursor) -> bool {
    e.next_f() == e.sym() && e.prev_f() == e.sym() && [e.cell(), beyond(e)] == [Cell::EXTERIOR; 2]
}

/// Outward from the cell of the side.
pub(super) fn normal(side: Cursor) -> Point {
    vector_area(&side.face_loop().map(Cursor::point).collect::<Vec<_>>()).normalize_or_zero()
}

fn one_side_each(building: &Building, bounds: Bounds) -> impl Iterator<Item = Cursor<'_>> {
    building.sides_near(bounds).into_iter().filter(|side| side.id() < side.adjacent().side())
}

pub(super) fn faces_near(building: &Building, bounds: Bounds) -> Vec<Face> {
    one_side_each(building, bounds).filter_map(|side| Face::of(building, side)).collect()
}

pub(super) fn faces_of(building: &Building, cell: Cell) -> Vec<Face> {
    building.sides(cell).filter_map(|side| Face::of(building, side)).collect()
}

/// One half-edge of each wire, and of each edge of a finished face, that may reach into the box.
pub(super) fn edges_near(building: &Building, bounds: Bounds) -> Vec<Cursor<'_>> {
    let is_closed = |cell: Cell| building.volume(cell).is_some();
    let is_real = |&side: &Cursor| {
        !side.is_bridge_face()
            && (is_closed(side.cell())
                || is_closed(beyond(side))
                || is_wire(side)
                || Face::of(building, side).is_some())
    };
    let mut seen = FxHashSet::default();
    let all = one_side_each(building, bounds).filter(is_real).flat_map(Cursor::face_loop);
    all.filter(|e| Bounds::of(e.ends()).meets(bounds) && seen.insert(e.edge())).collect()
}

/// The edges between two points, each by a half-edge that runs from the first.
pub(super) fn edges_at(building: &Building, segment: Segment) -> Vec<Cursor<'_>> {
    let near = edges_near(building, reach([segment[0]]));
    near.into_iter().flat_map(|e| [e, e.sym()]).filter(|e| runs(e.ends(), segment)).collect()
}

/// The cell around a point that is on no face.
pub(super) fn cell_at(building: &Building, point: Point) -> Cell {
    let holds = |&cell: &Cell| !is_flat(building, cell) && is_inside(&building.triangles(cell), point);
    building.cells_near(Bounds::of([point])).into_iter().find(holds).unwrap_or(Cell::EXTERIOR)
}

/// A flat door stays one when its room is opened, though with the exterior all round it has no volume.
pub(super) fn is_flat(building: &Building, cell: Cell) -> bool {
    building.shape(cell).is_some_and(|shape| shape.volume.map_or(shape.sides.len() == 2, |volume| volume == 0.0))
}

/// The cells beyond the sides of this one, oldest first.
pub(super) fn neighbours(building: &Building, cell: Cell) -> Vec<Cell> {
    let others: std::collections::BTreeSet<Cell> = building.sides(cell).map(beyond).collect();
    others.into_iter().filter(|&other| other != cell).collect()
}

pub(super) fn overlaps(building: &Building, cell: Cell) -> EditError {
    let name = building.name(cell);
    EditError::Overlaps(cell, if name.is_empty() { format!("a new {}", building.kind(cell)) } else { name.to_owned() })
}
