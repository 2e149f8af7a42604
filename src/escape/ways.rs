//! Which ways of the dual a person could take. Most are plainly doors at the floor of a level room; the floors are
//! worked out only for the cells at the others.

use super::floor::{Floors, Gait, Hindrance, LEAST_HATCH, Walker};
use crate::building::{Building, Kind, LEAST_HEADROOM, LEAST_WIDTH, beyond};
use crate::complex::{Cell, Cursor};
use crate::geometry::{Bounds, Point, Polygon, Tolerance};
use rayon::prelude::*;
use std::sync::Arc;

/// A face that fills this share of the box around it is taken for a rectangle.
const RECTANGULAR: f64 = 0.95;

/// Something that a person checking the model should know about its ways.
#[derive(Clone, Debug)]
pub(crate) struct Doubt {
    /// The cell in which it was seen.
    pub cell: Cell,
    pub what: Doubtful,
    pub at: Point,
    pub faces: Vec<Polygon>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Doubtful {
    /// No route takes the way to that cell.
    RuledOut(Cell, Hindrance),
    /// The way to that cell cannot be reached from the others, and is so much higher than the rest of the floor.
    CutOff(Cell, f64),
    /// Routes climb so high to that cell, though the model shows no stair.
    SupposedClimb(Cell, f64),
}

/// True only where a look at the floors would find no hindrance.
pub(super) fn is_plainly_walkable(building: &Building, side: Cursor, gait: Gait) -> bool {
    let cells = [side.cell(), beyond(side)];
    let [Some(a), Some(b)] = cells.map(|cell| building.shape(cell)) else { return true };
    let has_more_than_a_floor = |&cell: &Cell| building.may_have_obstacles(cell) || building.may_be_a_drawn_stair(cell);
    if !a.has_level_floor || !b.has_level_floor || cells.iter().any(has_more_than_a_floor) {
        return false;
    }
    let kinds = cells.map(|cell| building.kind(cell));
    let level = |kind: Kind, bounds: Bounds| if kind == Kind::Terrain { bounds.high.z } else { bounds.low.z };
    let levels = [level(kinds[0], a.bounds), level(kinds[1], b.bounds)];
    if kinds.contains(&Kind::Terrain) {
        return (levels[0] - levels[1]).abs() < gait.highest_step();
    }
    // A flat door is its own two faces, which saves the walk round them.
    let (face, area) = match [a, b].into_iter().find(|shape| shape.sides.len() == 2) {
        Some(flat) => (flat.bounds, flat.area / 2.0),
        None => (Bounds::of(side.face_loop().map(Cursor::point)), side.area()),
    };
    let (width, height) = (face.size().truncate().length(), face.size().z);
    if Tolerance::FLATNESS.covers(height) {
        let is_shaft = kinds.iter().all(|&kind| gait.climbs_in(kind) || kind.is_doorway());
        return is_shaft && area >= LEAST_HATCH.x.powi(2) && area >= LEAST_HATCH.y * width;
    }
    let is_at_floor = |n: usize| face.low.z - levels[n] < gait.highest_step() || gait.climbs_in(kinds[n]);
    height >= LEAST_HEADROOM
        && width >= LEAST_WIDTH
        && area >= RECTANGULAR * width * height
        && is_at_floor(0)
        && is_at_floor(1)
}

/// The floors of the cells on both sides of each way.
pub(super) fn floors_at(building: &Building, ways: impl IntoIterator<Item = [Cell; 2]>, gait: Gait) -> Arc<Floors> {
    let mut cells: Vec<Cell> = ways.into_iter().flatten().collect();
    cells.sort_unstable();
    cells.dedup();
    Floors::default().renewed_for(building, &cells, Walker { gait, ..Walker::default() })
}

/// The ways that are ruled out for people on foot, and those that are only supposed.
pub(crate) fn doubts(building: &Building) -> Vec<Doubt> {
    let doubtful = building.ways_through().filter(|&side| !is_plainly_walkable(building, side, Gait::OnFoot));
    let ways: Vec<[Cell; 2]> = doubtful.map(|side| [side.cell(), beyond(side)]).collect();
    let floors = floors_at(building, ways, Gait::OnFoot);
    let mut doubts = Vec::new();
    for (cell, floor) in floors.iter() {
        let mut note = |portal: usize, what: Doubtful| {
            let portal = &floor.portals[portal];
            doubts.push(Doubt { cell, what, at: portal.middle(), faces: portal.faces.clone() });
        };
        let gates = || (1..floor.spots.len()).map_while(|spot| Some((spot, floor.gate(spot)?)));
        for (number, portal) in floor.portals.iter().enumerate() {
            // Two cells often meet in a way and in some scraps beside it.
            let has_other_way = || gates().any(|(_, gate)| floor.portals[gate.portal].beyond == portal.beyond);
            if let Some(hindrance) = portal.hindrance.filter(|_| !has_other_way()) {
                note(number, Doubtful::RuledOut(portal.beyond, hindrance));
            }
        }
        for (spot, gate) in gates() {
            let (beyond, rise) = (floor.portals[gate.portal].beyond, floor.spots[spot].z - floor.spots[0].z);
            let is_reached = |(spot, other): (usize, &super::floor::Gate)| {
                floor.part(spot) == 0 && floor.portals[other.portal].beyond == beyond
            };
            if floor.part(spot) != 0 && !gates().any(is_reached) {
                note(gate.portal, Doubtful::CutOff(beyond, rise));
            } else if gate.has_supposed_steps && floor.supposes_a_climb(floor.spots[0], floor.spots[spot]) {
                note(gate.portal, Doubtful::SupposedClimb(beyond, rise));
            }
        }
    }
    doubts
}

/// Whether a way or an outer door is left unused because nobody could walk it.
pub(crate) fn has_ruled_out_ways(building: &Building) -> bool {
    building.cells().any(|cell| building.why_no_exit(cell).is_some())
        || doubts(building).iter().any(|doubt| !matches!(doubt.what, Doubtful::SupposedClimb(..)))
}
