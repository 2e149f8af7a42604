//! Doors and windows that a file gives only roughly are made anew, as prisms that fill the gap between their rooms.
//!
//! ```text
//!   ----o   .   o----        ----o       o----
//!       |  | |  |                o-------o
//!     A |  | |  | B     =>     A | door  | B
//!       |  |_|  |                o-------o
//!   ----o       o----        ----o       o----
//! ```
//!
//! Here "door" stands for openings and windows too.

mod front;
mod niche;
mod placement;
mod prism;
mod room_faces;

use super::bodies::{Bodies, fitting_solids};
use super::carve_cavities::carve;
use super::findings::FindingKind;
use super::solid::Solid;
use super::walls::Walls;
use super::weld_points::rough_points;
use crate::building::Kind;
use crate::geometry::{Bounds, BoxIndex, Corners, Point};
use crate::survey::{Link, Survey};
use front::Fronts;
use placement::{Beyond, Placement, RoughDoor};
use prism::DoorPrism;
use rayon::prelude::*;
use room_faces::{RoomFace, RoomFaces};
use rustc_hash::FxHashSet;

/// A door is left out if giving way to others makes it more than this many times smaller.
const MOST_SHRINKAGE: f64 = 3.0;

/// A doorway with a room on one side only.
pub(super) struct OuterDoor {
    pub solid: usize,
    /// The middle of its sill.
    pub sill: Point,
}

/// Gives each rough door its shape. Returns the doorways that have a room on one side only.
pub(super) fn fit_doors(
    survey: &Survey,
    origin: Point,
    walls: &Walls,
    solids: &mut [Solid],
    corners: &mut Corners,
) -> Vec<OuterDoor> {
    let is_rough_door = |&solid: &usize| solids[solid].is_rough && solids[solid].kind.is_fitting();
    let mut doors: Vec<usize> = (0..solids.len()).filter(is_rough_door).collect();
    if doors.is_empty() {
        return Vec::new();
    }
    // The first in a place keeps it: doors, then openings, then windows.
    doors.sort_by_key(|&door| solids[door].kind);
    let mut holes = None;
    if survey.is_whole_building {
        // The holes in the leaves of one wall are one hole, which a window in any of them fills.
        doors.sort_by_key(|&door| solids[door].kind == Kind::Opening);
        holes = Some(Bodies::new(fitting_solids(survey), origin));
    }
    let placements = placements(&doors, survey, origin, solids, corners);

    let mut outer_doors = Vec::new();
    let mut fitted: BoxIndex<DoorPrism> = BoxIndex::default();
    for (door, placement) in doors.into_iter().zip(placements) {
        let Some(Placement { mut prism, beyond }) = placement else {
            solids[door].record(FindingKind::FittingAtNoRoom);
            continue;
        };
        let whole_area = prism.area();
        for earlier in fitted.meeting(prism.bounds().grown(corners.tolerance.0)) {
            prism.give_way_to(earlier, corners.tolerance);
        }
        if prism.area() < whole_area / MOST_SHRINKAGE {
            solids[door].record(FindingKind::CoveredFitting);
            continue;
        }
        if let Some(holes) = &holes
            && solids[door].kind == Kind::Opening
        {
            if niche::is_niche(&prism, &beyond, walls, holes) {
                solids[door].record(FindingKind::Niche);
                continue;
            }
            // A gap between two rooms never leads outside.
            if survey.spaces[solids[door].space].is_indoors && matches!(beyond, Beyond::Nothing) {
                solids[door].record(FindingKind::FittingAtNoRoom);
                continue;
            }
        }
        prism.give_shape_to(&mut solids[door], corners);
        solids[door].record(FindingKind::DoorFitted);
        solids[door].is_outer_fitting = matches!(beyond, Beyond::Nothing);
        let bounds = prism.bounds();
        match beyond {
            Beyond::OverlappingRoom(room) => {
                carve(solids, room, door);
                solids[door].record(FindingKind::FittingInOverlap);
            }
            Beyond::Nothing if solids[door].kind.is_doorway() => {
                outer_doors.push(OuterDoor { solid: door, sill: middle_of_sill(bounds) });
            }
            Beyond::Nothing | Beyond::Room => {}
        }
        fitted.insert(bounds, prism);
    }
    outer_doors
}

/// Where each door would go if it were the only one.
fn placements(
    doors: &[usize],
    survey: &Survey,
    origin: Point,
    solids: &[Solid],
    corners: &Corners,
) -> Vec<Option<Placement>> {
    let links = survey.links.iter().flatten();
    let linked_spaces: FxHashSet<[usize; 2]> = links.flat_map(|&Link([a, b])| [[a, b], [b, a]]).collect();
    let room_faces = RoomFaces::of(solids, corners);
    let fronts = survey.is_whole_building.then(|| Fronts::new(survey, origin));
    let place = |&door: &usize| {
        let space = solids[door].space;
        let points = rough_points(&survey.spaces[space], origin);
        let is_linked_to = |face: &RoomFace| linked_spaces.contains(&[space, solids[face.room].space]);
        let front = fronts.as_ref().and_then(|fronts| fronts.of_fitting(solids[door].kind, &points));
        let (may_overlap_deeply, tolerance) = (!survey.is_whole_building, corners.tolerance);
        RoughDoor { points: &points, front, may_overlap_deeply, is_linked_to: &is_linked_to, tolerance }
            .place(&room_faces)
    };
    doors.par_iter().map(place).collect()
}

/// Of a door with this box around it.
pub(super) fn middle_of_sill(door: Bounds) -> Point {
    door.centre().with_z(door.low.z)
}
