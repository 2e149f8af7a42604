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

pub(super) mod centre_line;
pub(super) mod climb;
pub(super) mod treads;

use crate::assemble::carve_cavities::{WAFER, carve};
use crate::assemble::fit_stairs::climb::{Climb, Surroundings, is_across_landing};
use crate::assemble::fit_stairs::treads::Tread;
use crate::assemble::mend_solids::Solid;
use crate::assemble::mend_solids::shell::shells;
use crate::assemble::note::Note;
use crate::assemble::surface::patch::{Patch, Role, Uses, volume};
use crate::assemble::surface::region::triangles;
use crate::assemble::walls::Walls;
use crate::assemble::weld_points::{rough_points, welded};
use crate::building::{Kind, StairLine};
use crate::geometry::{Body, Bounds, Corners, Point, Polygon, combine, mean};
use crate::survey::Survey;
use std::collections::BTreeMap;

/// How far from the middles of its treads a stair and its landings may reach, in metres.
const REACH: f64 = 4.0;
/// How far in height the foot of a stair may be from the head of the one that it follows.
const STEP: f64 = 0.45;

/// Returns the heads of the stairs that stand outside.
pub(crate) fn fit_stairs(
    survey: &Survey,
    origin: Point,
    walls: &Walls,
    solids: &mut [Solid],
    corners: &mut Corners,
) -> Vec<Point> {
    let mut waiting = flights(survey, origin, solids);
    if waiting.is_empty() {
        return Vec::new();
    }
    let doorways = survey.spaces.iter().filter(|space| space.is_rough && space.kind.is_doorway());
    let sills: Vec<Point> = doorways
        .map(|space| Bounds::of(rough_points(space, origin)))
        .map(|all| all.centre().with_z(all.low.z))
        .collect();
    let mut extents: Vec<Bounds> = solids.iter().map(|solid| extent(solid, corners)).collect();
    let (mut outside, mut held) = (Vec::new(), BTreeMap::new());
    while let Some((stair, mut treads)) = waiting.pop() {
        let reach = Bounds::of(treads.iter().map(|tread| tread.middle)).grown(REACH);
        let near = (0..solids.len())
            .filter(|&i| extents[i].meets(reach) && !solids[i].is_flat && solids[i].kind.is_walkable());
        let (other_stairs, rooms): (Vec<usize>, Vec<usize>) = near.partition(|&i| solids[i].is_rough);
        let bodies = |numbers: &[usize]| numbers.iter().map(|&i| body(&solids[i], corners)).collect::<Vec<Body>>();
        let around = Surroundings { rooms: bodies(&rooms), sills: &sills, walls };

        // A flight that ends in mid-air goes on as the one that starts there.
        let head = &treads[treads.len() - 1];
        let goes_on = |(other, next): &(usize, Vec<Tread>)| {
            solids[*other].kind == solids[stair].kind
                && next[0].middle.z > head.middle.z
                && is_across_landing(head.middle, next[0].middle, walls)
        };
        if let Some(place) = waiting.iter().rposition(goes_on).filter(|_| around.step_off(&treads, true).is_none()) {
            let (next, mut more) = waiting.remove(place);
            solids[next].note(Note::StairContinued);
            treads.append(&mut more);
            waiting.push((stair, treads));
            continue;
        }
        let mut climb = around.climb(&treads);
        let (line, only_room) = (climb.line.take(), climb.visited.first().filter(|_| climb.visited.len() == 1));
        let only_room = only_room.map(|&room| rooms[room]);
        if climb.visited.len() < 2 && !climb.ends_at_door {
            outside.extend(climb.is_outdoors.then_some(head.middle));
            solids[stair].note(Note::StairInOneSpace);
            only_room.zip(line).into_iter().for_each(|(room, line)| hold(&mut held, room, line));
            continue;
        }
        let taken = around.rooms.into_iter().chain(bodies(&other_stairs)).collect();
        let solid = &mut solids[stair];
        solid.serves = climb.visited.iter().map(|&room| rooms[room]).collect();
        // What mending its cell needs is no fault of the file.
        let notes = std::mem::take(&mut solid.notes);
        let host = shape(solid, climb, taken, corners);
        solid.notes = notes;
        solid.note(if solid.patches.is_empty() { Note::StairWithoutCell } else { Note::StairFitted });
        extents[stair] = extent(solid, corners);
        if solid.patches.is_empty() {
            only_room.zip(line).into_iter().for_each(|(room, line)| hold(&mut held, room, line));
        } else {
            solid.stair_line = line.map(|line| line.text(extents[stair]));
        }
        if let Some(host) = host {
            carve(solids, rooms[host], stair);
            solids[stair].note(Note::FittingInOverlap);
        }
    }
    held.into_iter().for_each(|(room, line)| solids[room].stair_line = Some(line.text(extents[room])));
    outside
}

/// A stair that stays in one space has no cell, so the space keeps its line. The stairs up a tall stairwell become one
/// line, and of any others it keeps the tallest.
fn hold(held: &mut BTreeMap<usize, StairLine>, room: usize, line: StairLine) {
    let rise = |line: &StairLine| line.head().z - line.foot().z;
    match held.get_mut(&room) {
        Some(below) if (line.foot().z - below.head().z).abs() < STEP => {
            let landing = below.head().z;
            below.points.extend(line.points.iter().map(|point| point.with_z(point.z.max(landing))));
        }
        Some(other) if rise(other) >= rise(&line) => {}
        _ if rise(&line) > STEP => _ = held.insert(room, StairLine { is_inside: true, ..line }),
        _ => {}
    }
}

/// Each rough stair with its treads, the lowest stair last.
fn flights(survey: &Survey, origin: Point, solids: &mut [Solid]) -> Vec<(usize, Vec<Tread>)> {
    let mut flights = Vec::new();
    for (i, solid) in solids.iter_mut().enumerate().filter(|(_, solid)| solid.is_rough && solid.kind.is_space()) {
        let (space, is_stair) = (&survey.spaces[solid.space], solid.kind == Kind::Stair);
        let mut treads = if is_stair { treads::treads(&space.shells, origin) } else { Vec::new() };
        if treads.len() < 2 {
            treads = treads::treads_of_slope(&rough_points(space, origin));
            solid.notes.extend((is_stair && !treads.is_empty()).then_some(Note::StairBySlope));
        }
        if treads.len() < 2 {
            solid.note(Note::StairWithoutTreads);
        } else {
            flights.push((i, treads));
        }
    }
    flights.sort_by(|a, b| b.1[0].middle.z.total_cmp(&a.1[0].middle.z));
    flights
}

fn extent(solid: &Solid, corners: &Corners) -> Bounds {
    Bounds::of(solid.patches.iter().flat_map(|patch| patch.points(corners)))
}

fn body(solid: &Solid, corners: &Corners) -> Body {
    Body::of_triangles(solid.patches.iter().flat_map(|patch| triangles(patch, corners)).collect())
}

/// `taken` has the rooms, in the order that the climb knows them by, and then the other stairs. Returns the room that
/// the cell has to be carved out of, if the rooms overlap.
fn shape(stair: &mut Solid, climb: Climb, taken: Vec<Body>, corners: &mut Corners) -> Option<usize> {
    let Climb { headroom: mut bodies, visited, ends_at_door, .. } = climb;
    let own = bodies.len();
    let reach = bodies.iter().fold(Bounds::EMPTY, |bounds, body| bounds.union(body.bounds));
    // Those that are out of reach keep their places in the list, but not their faces.
    bodies.extend(taken.into_iter().map(|body| if body.bounds.meets(reach) { body } else { Body::new(&[]) }));
    let is_over_steps = |is_in: &[bool]| is_in[..own].contains(&true);
    let free = combine(&bodies, |is_in| is_over_steps(is_in) && !is_in[own..].contains(&true));
    let room_beyond = |patch: &Patch, corners: &Corners| {
        let beyond = mean(*triangles(patch, corners).first()?) + patch.normal() * 2.0 * corners.tolerance.0;
        visited.iter().copied().find(|&room| bodies[own + room].holds(beyond))
    };

    // Scraps under a floor or over a ceiling lead nowhere.
    let patches = welded(&free.unwrap_or_default(), Role::Boundary, corners);
    let uses = Uses::of(&patches);
    let mut parts = shells(patches, &uses);
    parts.sort_by(|a, b| volume(&b.patches).total_cmp(&volume(&a.patches)));
    for (rank, part) in parts.into_iter().enumerate().filter(|(_, part)| !part.is_flat(corners)) {
        let met: Vec<usize> = part.patches.iter().filter_map(|patch| room_beyond(patch, corners)).collect();
        if met.iter().any(|&room| room != met[0]) || ends_at_door && rank == 0 {
            stair.patches.extend(part.patches);
        }
    }
    if !stair.patches.is_empty() {
        stair.mend(corners);
        return None;
    }
    // No gap lies between the rooms, so the stair is a hatch: the part of the last room's surface that it goes through.
    let [.., from, to] = visited[..] else { return None };
    let within = combine(&bodies, |is_in| is_over_steps(is_in) && is_in[own + to]);
    let beside = |face: &Polygon, by: f64| face.middle() + face.plane().normal * by * 2.0 * corners.tolerance.0;
    let is_hatch =
        |face: &Polygon| bodies[own + from].holds(beside(face, 1.0)) && !bodies[own + to].holds(beside(face, 1.0));
    let hatch = within?.into_iter().filter(is_hatch).max_by(|a, b| a.area().total_cmp(&b.area()))?;
    stair.is_flat = !bodies[own + from].holds(beside(&hatch, -1.0));
    if stair.is_flat {
        stair.patches = welded(&[hatch], Role::Sheet, corners);
        return None;
    }
    let thickness = hatch.plane().normal * WAFER * corners.tolerance.0;
    stair.patches = welded(&hatch.extruded(thickness), Role::Boundary, corners);
    Some(from)
}
