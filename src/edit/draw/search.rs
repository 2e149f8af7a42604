//! Finding faces, edges and cells by their place. The tools remember places, for operators kill handles.

use super::segment::Segment;
use super::sweep::ROUGHLY_PARALLEL;
use super::thick_plane::ThickPlane;
use crate::building::{Building, Tolerances, beyond};
use crate::complex::{Cell, Cursor, HalfEdge};
use crate::edit::EditError;
use crate::geometry::tolerance::PARALLEL;
use crate::geometry::{Bounds, Plane, Point, Polygon, Tolerance, distance_to_segment, is_inside, mean, vector_area};
use rustc_hash::FxHashSet;

/// A finished face, by one of its sides.
pub(super) struct FinishedFace {
    pub side: HalfEdge,
    /// That of the side, and the one beyond.
    pub cells: [Cell; 2],
    pub polygon: Polygon,
    pub plane: ThickPlane,
    near: Tolerance,
}

impl FinishedFace {
    pub fn of(building: &Building, side: Cursor) -> Option<Self> {
        let polygon = side.polygon();
        if side.is_bridge_face() || !building.is_finished(side, &polygon) {
            return None;
        }
        let tolerances = building.tolerances();
        let plane = ThickPlane::of(&polygon, tolerances);
        Some(Self { side: side.id(), cells: [side.cell(), beyond(side)], polygon, plane, near: tolerances.near() })
    }

    /// Whether the point is on the face or its rim.
    pub fn holds(&self, point: Point) -> bool {
        self.plane.holds([point]) && (self.near.is_on_rim(&self.polygon, point) || self.surrounds(point))
    }

    /// Whether the point, seen along the normal, is on the face and clear of its rim. A thick plane takes in a strip of
    /// the floor that a warped wall stands on, so there the distance to the rim is measured in the plane.
    pub fn surrounds(&self, point: Point) -> bool {
        if !self.plane.is_warped() {
            return self.near.is_amid(&self.polygon, point);
        }
        let flat = |point: Point| self.plane.flatten(point);
        let is_at = |(a, b): (Point, Point)| self.near.covers(distance_to_segment(flat(a), flat(b), flat(point)));
        self.polygon.covers(point) && !self.polygon.edges().any(is_at)
    }

    /// Whether it lies in the plane of a polygon. If it is warped, it is enough that the polygon lies in its own.
    pub fn is_coplanar(&self, polygon: &Polygon, plane: &ThickPlane) -> bool {
        plane.holds(self.polygon.points()) || self.plane.is_warped() && self.plane.holds(polygon.points())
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

/// Whether two sides would make one flat face. A bend between two exact faces is meant, however slight it is.
pub(super) fn are_coplanar(sides: [Cursor; 2], tolerances: Tolerances) -> bool {
    let cosine = normal(sides[0]).dot(normal(sides[1]));
    if cosine > PARALLEL {
        return true;
    }
    if cosine < ROUGHLY_PARALLEL {
        return false;
    }
    let [a, b] = sides.map(Cursor::polygon);
    let is_warped = [&a, &b].iter().any(|polygon| ThickPlane::of(polygon, tolerances).is_warped());
    let corners = || a.points().chain(b.points());
    let plane = Plane::new(mean(corners()), a.vector_area() + b.vector_area());
    is_warped && tolerances.flatness.covers(plane.deviation(corners()))
}

/// Whether any face at the edge is warped.
pub(super) fn bounds_a_warp(edge: Cursor, tolerances: Tolerances) -> bool {
    edge.radial().any(|side| ThickPlane::of(&side.polygon(), tolerances).is_warped())
}

fn one_side_each(building: &Building, bounds: Bounds) -> impl Iterator<Item = Cursor<'_>> {
    building.sides_near(bounds).into_iter().filter(|side| side.id() < side.adjacent().side())
}

pub(super) fn faces_near(building: &Building, bounds: Bounds) -> Vec<FinishedFace> {
    one_side_each(building, bounds).filter_map(|side| FinishedFace::of(building, side)).collect()
}

pub(super) fn faces_of(building: &Building, cell: Cell) -> Vec<FinishedFace> {
    building.sides(cell).filter_map(|side| FinishedFace::of(building, side)).collect()
}

/// One half-edge of each wire, and of each edge of a finished face, that may reach into the box.
pub(super) fn edges_near(building: &Building, bounds: Bounds) -> Vec<Cursor<'_>> {
    let is_closed = |cell: Cell| building.volume(cell).is_some();
    let is_real = |&side: &Cursor| {
        !side.is_bridge_face()
            && (is_closed(side.cell())
                || is_closed(beyond(side))
                || is_wire(side)
                || FinishedFace::of(building, side).is_some())
    };
    let mut seen = FxHashSet::default();
    let all = one_side_each(building, bounds).filter(is_real).flat_map(Cursor::face_loop);
    all.filter(|e| Bounds::of(e.ends()).meets(bounds) && seen.insert(e.edge())).collect()
}

/// The edges between two points, each by a half-edge that runs from the first.
pub(super) fn edges_at(building: &Building, segment: Segment) -> Vec<Cursor<'_>> {
    let near = building.tolerances().near();
    let nearby = edges_near(building, near.reach([segment[0]]));
    nearby.into_iter().flat_map(|e| [e, e.sym()]).filter(|e| near.same_ends(e.ends(), segment)).collect()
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
    let name = building.mention(cell);
    EditError::Overlaps(
        cell,
        if name.is_empty() { format!("a new {}", building.kind(cell)) } else { name.into_owned() },
    )
}
