//! What lies behind a face: a ray is followed through walls and slabs to the next room, or to the air.
//!
//! ```text
//!   room  |#####|    |##|  room        wall, hollow, wall
//!         o------------->
//! ```

use super::search::{FinishedFace, faces_near};
use crate::building::{AIR, Building, Kind, Part, THICKEST_WALL};
use crate::complex::Cell;
use crate::geometry::Point;

/// The thickest wall that the tools reach through, in metres, and the thickest slab with the void under it.
const THICKEST_SOLID_WALL: f64 = 1.5;
const THICKEST_FLOOR: f64 = 2.5;
/// A ray with more than this upward or downward part passes through floors, and not through walls.
pub(super) const STEEP: f64 = 0.7;
/// A face that a ray meets at a smaller cosine is only grazed.
const GRAZING: f64 = 0.05;

/// Where a ray comes into a cell.
pub(super) struct Entry {
    /// Seen from that cell.
    pub face: FinishedFace,
    /// How far along the ray it is.
    pub depth: f64,
}

impl Entry {
    pub fn cell(&self) -> Cell {
        self.face.cells[0]
    }
}

/// Whether the cell is one of the walls, slabs and voids with which an import fills a building. Those give way to
/// whatever is drawn, unlike a wall that someone made on purpose.
pub(super) fn is_filling(building: &Building, cell: Cell) -> bool {
    building.part(cell).is_some()
}

/// The same, and no void.
pub(super) fn is_solid_filling(building: &Building, cell: Cell) -> bool {
    building.kind(cell).is_fabric() && is_filling(building, cell)
}

pub(super) fn is_open_air(building: &Building, cell: Cell) -> bool {
    cell == Cell::EXTERIOR || building.id(cell) == AIR
}

/// The cells that a ray comes into within its length, in order. It may start on a face.
pub(super) fn entries(building: &Building, from: Point, direction: Point, length: f64) -> Vec<Entry> {
    let near = building.tolerances().near();
    let entry = |face: FinishedFace| {
        let cosine = face.plane.normal.dot(direction);
        let depth = -face.plane.height(from) / cosine;
        let is_reached = (-face.plane.half_thickness().0..=length + near.0).contains(&depth);
        if cosine.abs() < GRAZING || !is_reached || !face.holds(from + direction * depth) {
            return None;
        }
        let side = building.complex().at(face.side);
        let face = if cosine < 0.0 { face } else { FinishedFace::of(building, side.adjacent())? };
        Some(Entry { face, depth })
    };
    let faces = faces_near(building, near.reach([from, from + direction * length]));
    let mut all: Vec<Entry> = faces.into_iter().filter_map(entry).collect();
    all.sort_by(|a, b| a.depth.total_cmp(&b.depth));
    // On an edge, or at a flat door, the ray meets several faces at once.
    let rank = |entry: &Entry| {
        let kind = building.kind(entry.cell());
        (kind.is_fitting(), kind.is_space(), kind.is_fabric())
    };
    all.dedup_by(|later, kept| {
        let is_same_place = near.covers(later.depth - kept.depth);
        if is_same_place && rank(later) > rank(kept) {
            std::mem::swap(later, kept);
        }
        is_same_place
    });
    all
}

/// The first cell that is no part of the wall or the floor. Open air with a room close behind it is a wall that the
/// model has no cell for. `extra` is by how much the wall is known to be thicker than walls are.
pub(super) fn behind(building: &Building, from: Point, direction: Point, extra: f64) -> Option<Entry> {
    let is_steep = direction.z.abs() > STEEP;
    let length = extra + if is_steep { THICKEST_FLOOR } else { THICKEST_SOLID_WALL };
    let widest_gap = THICKEST_WALL + extra + building.tolerances().near().0;
    let mut entries = entries(building, from, direction, length).into_iter().peekable();
    let mut air = None;
    while let Some(entry) = entries.next() {
        let kind = building.kind(entry.cell());
        let is_cavity = building.part(entry.cell()) == Some(Part::Hollow)
            && entries.peek().is_some_and(|next| is_steep || next.depth - entry.depth <= widest_gap);
        if kind.is_fabric() || is_cavity {
            continue;
        } else if kind == Kind::Void {
            air = air.or(Some(entry));
        } else if air.is_none() || kind.is_space() && entry.depth <= widest_gap {
            return Some(entry);
        } else {
            break;
        }
    }
    air
}

/// The nearest upright face of a room that a point is on, or that it lies behind with nothing but a wall between.
pub(super) fn room_wall_at(building: &Building, point: Point) -> Option<FinishedFace> {
    let tolerances = building.tolerances();
    let sides = building.sides_near(tolerances.near().reach([point]).grown(THICKEST_SOLID_WALL));
    let sides = sides.into_iter().filter(|side| building.kind(side.cell()).is_space());
    let is_wall_between = |face: &FinishedFace| {
        let depth = face.plane.height(point);
        let foot = point - face.plane.normal * depth;
        let is_wall = |entry: &Entry| {
            let kind = building.kind(entry.cell());
            kind.is_fabric() || kind.is_fitting() || kind == Kind::Void && depth <= THICKEST_WALL
        };
        face.plane.normal.z.abs() < STEEP
            && (-tolerances.flatness.0..=THICKEST_SOLID_WALL).contains(&depth)
            && face.holds(foot)
            && (tolerances.flatness.covers(depth)
                || entries(building, foot, face.plane.normal, depth - tolerances.flatness.0).iter().all(is_wall))
    };
    let faces = sides.filter_map(|side| FinishedFace::of(building, side)).filter(is_wall_between);
    faces.min_by(|a, b| a.plane.height(point).abs().total_cmp(&b.plane.height(point).abs()))
}
