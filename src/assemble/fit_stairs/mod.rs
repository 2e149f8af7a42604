//! A stair that a file gives as steps becomes the headroom over them, less what the rooms already take up.
//!
//! ```text
//!              .------------            .------------
//!              |   upper                |   upper
//!   -------.   '------------   -------.-o------------
//!    lower |  _|          =>    lower |/  /
//!          |_|                        o  /  stair
//!   -------'                   -------o-'
//! ```
//!
//! So it shares faces with the rooms at both ends, and takes nothing from them. A stair that stands inside its rooms
//! is left with the well through the floor between them, and so its cell keeps the line that people take up it.

mod cell;
mod centre_line;
mod climb;
mod headroom;
mod treads;

use super::carve_cavities::carve;
use super::findings::FindingKind;
use super::fit_doors::middle_of_sill;
use super::solid::Solid;
use super::surface::{bounds, triangles};
use super::walls::Walls;
use super::weld_points::rough_points;
use crate::building::{Kind, StairLine};
use crate::geometry::{Body, Bounds, Corners, Point};
use crate::survey::Survey;
use climb::{End, Surroundings, is_across_landing};
use std::collections::BTreeMap;
use treads::{Tread, treads_of_slope, treads_of_steps};

/// How far from the middles of its treads a stair and its landings may reach, in metres.
const REACH: f64 = 4.0;
/// How far in height the foot of a stair may be from the head of the one that it follows, in metres.
const FOLLOWS_WITHIN: f64 = 0.45;
/// Steps within a room that rise no more than this, in metres, need no line.
const LEAST_RISE: f64 = 0.45;

/// A stair or a ramp that stands in no room and gets no cell, as a fire escape does.
pub(super) struct LooseStair {
    /// The middle of each, from the foot to the head.
    pub treads: Vec<Point>,
    pub foot: Point,
    pub head: Point,
    /// Whether it has no walls close round it.
    pub is_outdoors: bool,
}

/// Gives each rough stair and ramp its shape, from the lowest up. Returns those that are left loose.
pub(super) fn fit_stairs(
    survey: &Survey,
    origin: Point,
    walls: &Walls,
    solids: &mut [Solid],
    corners: &mut Corners,
) -> Vec<LooseStair> {
    let mut waiting = rough_stairs(survey, origin, solids);
    if waiting.is_empty() {
        return Vec::new();
    }
    let sills = door_sills(survey, origin);
    let extents = solids.iter().map(|solid| bounds(&solid.patches, corners)).collect();
    let mut fitter = StairFitter { solids, corners, extents, loose: vec![], lines_in_rooms: BTreeMap::new() };
    while let Some(mut stair) = waiting.pop() {
        let nearby = fitter.solids_near(&stair);
        let surroundings = Surroundings { rooms: fitter.bodies(&nearby.rooms), sills: &sills, walls };

        // A flight that ends in mid-air goes on as the one that starts there.
        if let Some(place) = waiting.iter().rposition(|next| stair.leads_to(next, fitter.solids, walls))
            && surroundings.step_off(&stair.treads, End::Head).is_none()
        {
            let next = waiting.remove(place);
            fitter.solids[next.solid].record(FindingKind::StairContinued);
            stair.treads.extend(next.treads);
            waiting.push(stair);
        } else {
            fitter.fit(&stair, &nearby, surroundings);
        }
    }
    for (room, line) in fitter.lines_in_rooms {
        fitter.solids[room].stair_line = Some(line.text(fitter.extents[room]));
    }
    fitter.loose
}

struct RoughStair {
    solid: usize,
    /// At least two, from the lowest up.
    treads: Vec<Tread>,
}

impl RoughStair {
    fn foot(&self) -> Point {
        self.treads[0].middle
    }

    fn head(&self) -> Point {
        self.treads[self.treads.len() - 1].middle
    }

    /// Whether the next starts on the landing at the head of this one.
    fn leads_to(&self, next: &Self, solids: &[Solid], walls: &Walls) -> bool {
        solids[next.solid].kind == solids[self.solid].kind
            && next.foot().z > self.head().z
            && is_across_landing(self.head(), next.foot(), walls)
    }
}

/// The stairs and ramps that rise, the lowest last.
fn rough_stairs(survey: &Survey, origin: Point, solids: &mut [Solid]) -> Vec<RoughStair> {
    let mut stairs = Vec::new();
    for (place, solid) in solids.iter_mut().enumerate() {
        if !solid.is_rough || !solid.kind.is_space() {
            continue;
        }
        let (space, is_stair) = (&survey.spaces[solid.space], solid.kind == Kind::Stair);
        let mut treads = if is_stair { treads_of_steps(&space.shells, origin) } else { Vec::new() };
        if treads.len() < 2 {
            treads = treads_of_slope(&rough_points(space, origin));
            if is_stair && !treads.is_empty() {
                solid.record(FindingKind::StairBySlope);
            }
        }
        if treads.len() < 2 {
            solid.record(FindingKind::StairWithoutTreads);
        } else {
            stairs.push(RoughStair { solid: place, treads });
        }
    }
    stairs.sort_by(|a, b| b.foot().z.total_cmp(&a.foot().z));
    stairs
}

/// Doors are fitted after stairs, so these are of their rough shapes.
fn door_sills(survey: &Survey, origin: Point) -> Vec<Point> {
    let doorways = survey.spaces.iter().filter(|space| space.is_rough && space.kind.is_doorway());
    doorways.map(|space| middle_of_sill(Bounds::of(rough_points(space, origin)))).collect()
}

/// The walkable solids within reach of a stair.
struct Nearby {
    rooms: Vec<usize>,
    /// Those that were fitted before it.
    stairs: Vec<usize>,
}

struct StairFitter<'a> {
    solids: &'a mut [Solid],
    corners: &'a mut Corners,
    /// The box around each solid.
    extents: Vec<Bounds>,
    loose: Vec<LooseStair>,
    /// For each room that holds a stair with no cell, the centre line of that stair.
    lines_in_rooms: BTreeMap<usize, StairLine>,
}

impl StairFitter<'_> {
    fn solids_near(&self, stair: &RoughStair) -> Nearby {
        let reach = Bounds::of(stair.treads.iter().map(|tread| tread.middle)).grown(REACH);
        let is_walkable = |solid: &Solid| !solid.is_flat && solid.kind.is_walkable();
        let near = (0..self.solids.len()).filter(|&i| self.extents[i].meets(reach) && is_walkable(&self.solids[i]));
        let (stairs, rooms) = near.partition(|&solid| self.solids[solid].is_rough);
        Nearby { rooms, stairs }
    }

    fn bodies(&self, solids: &[usize]) -> Vec<Body> {
        solids.iter().map(|&solid| Body::of_triangles(triangles(&self.solids[solid].patches, self.corners))).collect()
    }

    fn fit(&mut self, stair: &RoughStair, nearby: &Nearby, surroundings: Surroundings) {
        let mut climb = surroundings.climb(&stair.treads);
        let line = climb.centre_line.take();
        let served: Vec<usize> = climb.visited.iter().map(|&room| nearby.rooms[room]).collect();
        if served.len() < 2 && !climb.ends_at_door {
            if climb.is_in_no_room {
                let treads = stair.treads.iter().map(|tread| tread.middle).collect();
                let (foot, head) = (stair.foot(), stair.head());
                self.loose.push(LooseStair { treads, foot, head, is_outdoors: climb.is_outdoors });
            }
            self.solids[stair.solid].record(FindingKind::StairInOneSpace);
            self.leave_line_to_room(&served, line);
            return;
        }

        let other_stairs = self.bodies(&nearby.stairs);
        let solid = &mut self.solids[stair.solid];
        let overlapped_room = cell::shape_cell(solid, climb, surroundings.rooms, other_stairs, self.corners);
        self.extents[stair.solid] = bounds(&solid.patches, self.corners);
        if solid.patches.is_empty() {
            solid.record(FindingKind::StairWithoutCell);
            self.leave_line_to_room(&served, line);
        } else {
            solid.record(FindingKind::StairFitted);
            solid.stair_line = line.map(|line| line.text(self.extents[stair.solid]));
        }
        self.solids[stair.solid].serves = served;
        if let Some(room) = overlapped_room {
            carve(self.solids, nearby.rooms[room], stair.solid);
            self.solids[stair.solid].record(FindingKind::FittingInOverlap);
        }
    }

    /// A stair that stays in one room has no cell, so the room keeps its line. The stairs up a tall stairwell become one
    /// line, and of any others it keeps the tallest.
    fn leave_line_to_room(&mut self, served: &[usize], line: Option<StairLine>) {
        let (&[room], Some(line)) = (served, line) else { return };
        let rise = |line: &StairLine| line.head().z - line.foot().z;
        match self.lines_in_rooms.get_mut(&room) {
            Some(below) if (line.foot().z - below.head().z).abs() < FOLLOWS_WITHIN => {
                let landing = below.head().z;
                below.points.extend(line.points.iter().map(|point| point.with_z(point.z.max(landing))));
            }
            Some(taller) if rise(taller) >= rise(&line) => {}
            _ if rise(&line) > LEAST_RISE => {
                self.lines_in_rooms.insert(room, StairLine { is_inside: true, ..line });
            }
            _ => {}
        }
    }
}
