//! An exit is a door from which one can walk away in the open air, at the ground of its own building.

use super::Reason;
use super::ground::ground_levels;
use super::outdoors::Outdoors;
use crate::assemble::findings::FindingKind;
use crate::assemble::fit_doors::OuterDoor;
use crate::assemble::fit_stairs::LooseStair;
use crate::assemble::solid::Solid;
use crate::building::{HIGHEST_EXIT_SILL, Kind};
use crate::geometry::{Corners, Point};
use crate::survey::Survey;

/// A person who has gone through a door stands this far from its middle, in metres.
const DOORSTEP: f64 = 0.5;

/// Gives each outer door its reason, and rules out those that are high above the ground.
pub(in crate::assemble) fn ask_the_fabric(
    survey: &Survey,
    origin: Point,
    doors: &[OuterDoor],
    stairs: &[LooseStair],
    solids: &mut [Solid],
    corners: &Corners,
) {
    let grounds = ground_levels(survey, origin, doors, solids, corners);
    let site = Site { outdoors: Outdoors::new(survey, origin), stairs };
    let mut reasons = Vec::new();
    for (number, door) in doors.iter().enumerate() {
        let solid = &solids[door.solid];
        let highest_exit = grounds.as_ref().map_or(f64::MAX, |grounds| grounds[number] + HIGHEST_EXIT_SILL);
        let is_fire_exit = survey.spaces[solid.space].is_fire_exit;
        reasons.push(site.reason(door.sill, solid, highest_exit, is_fire_exit));
    }

    // A file that calls the walls of all its ways out internal has not been filled in.
    let is_called_inner = |solid: &Solid| survey.spaces[solid.space].is_indoors;
    let leads_out = |reason: Reason| !reason.is_doubt() && reason != Reason::AboveGround;
    let walls_tell =
        doors.iter().zip(&reasons).any(|(door, &reason)| leads_out(reason) && !is_called_inner(&solids[door.solid]));
    for (door, mut reason) in doors.iter().zip(reasons) {
        let solid = &mut solids[door.solid];
        if walls_tell && is_called_inner(solid) && leads_out(reason) && reason != Reason::Declared {
            reason = Reason::InnerWall;
        }
        solid.exit_reason = Some(reason);
        if reason == Reason::AboveGround {
            solid.is_false_exit = true;
            solid.record(FindingKind::Balcony);
        } else {
            solid.is_at_ground = grounds.is_some() || reason == Reason::Declared;
        }
    }
}

struct Site<'a> {
    outdoors: Outdoors<'a>,
    stairs: &'a [LooseStair],
}

impl Site<'_> {
    /// One can step to the ground from the height `highest_exit`.
    fn reason(&self, sill: Point, door: &Solid, highest_exit: f64, is_fire_exit: Option<bool>) -> Reason {
        let outward = door.axis.unwrap_or_default().with_z(0.0);
        let doorstep = sill + outward * DOORSTEP;
        let is_open_air = || self.outdoors.is_open_air(doorstep, outward);
        if is_fire_exit == Some(true) && is_open_air() {
            return Reason::Declared;
        }
        let way_out = if !self.is_at_ground(doorstep, highest_exit) {
            if !self.has_stair_down(doorstep, highest_exit) {
                return Reason::AboveGround;
            }
            Reason::StairDown
        } else if is_open_air() {
            Reason::OpenAir
        } else if self.has_steps_up(doorstep, highest_exit) {
            Reason::StepsUp
        } else {
            return Reason::Enclosed;
        };
        if door.kind == Kind::Opening {
            Reason::EmptyHole
        } else if is_fire_exit == Some(false) {
            Reason::DeclaredInner
        } else {
            way_out
        }
    }

    /// On a hillside the terrain comes up to the higher floors.
    fn is_at_ground(&self, place: Point, highest_exit: f64) -> bool {
        place.z <= highest_exit || self.outdoors.is_on_terrain(place)
    }

    fn passes(&self, stair: &LooseStair, place: Point) -> bool {
        stair.treads.iter().any(|&tread| self.outdoors.is_one_landing(place, tread))
    }

    /// The way down may be by several stairs, one after another.
    fn has_stair_down(&self, doorstep: Point, highest_exit: f64) -> bool {
        let mut unused: Vec<&LooseStair> = self.stairs.iter().collect();
        let mut reached = vec![doorstep];
        while let Some(place) = reached.pop() {
            if self.is_at_ground(place, highest_exit) && self.outdoors.is_open_air(place, Point::X) {
                return true;
            }
            let leading_down = unused.extract_if(.., |stair| stair.foot.z < place.z && self.passes(stair, place));
            reached.extend(leading_down.map(|stair| stair.foot));
        }
        false
    }

    fn has_steps_up(&self, doorstep: Point, highest_exit: f64) -> bool {
        self.stairs.iter().any(|stair| {
            (doorstep.z..=highest_exit).contains(&stair.head.z)
                && self.passes(stair, doorstep)
                && self.outdoors.is_open_air(stair.head, Point::X)
        })
    }
}
