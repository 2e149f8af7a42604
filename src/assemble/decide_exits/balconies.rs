//! Where only the rooms are wanted: an outer door high above the ground is no exit, unless a stair leads down from it.

use crate::assemble::findings::FindingKind;
use crate::assemble::fit_doors::OuterDoor;
use crate::assemble::fit_stairs::LooseStair;
use crate::assemble::solid::Solid;
use crate::building::HIGHEST_EXIT_SILL;
use crate::geometry::Point;
use crate::survey::Survey;

/// How far from its door an outdoor stair may end, in metres: across, and in height.
const LANDING_LENGTH: f64 = 4.0;
const LANDING_HEIGHT: f64 = 0.6;

/// Does nothing unless the file tells where the ground is.
pub(in crate::assemble) fn rule_out_balconies(
    survey: &Survey,
    origin: Point,
    doors: &[OuterDoor],
    stairs: &[LooseStair],
    solids: &mut [Solid],
) {
    let Some(ground_storey) = survey.ground else { return };
    // The lowest door leads out wherever it is, as it does in a file of one upper storey.
    let lowest_sill = doors.iter().map(|door| door.sill.z).fold(f64::MAX, f64::min);
    let ground = lowest_sill.max(ground_storey - origin.z);
    for door in doors {
        let solid = &mut solids[door.solid];
        let is_high = door.sill.z > ground + HIGHEST_EXIT_SILL;
        if is_high && !stairs.iter().any(|stair| stair.is_outdoors && is_on_one_landing(stair.head, door.sill)) {
            solid.is_false_exit = true;
            solid.record(FindingKind::Balcony);
        } else {
            solid.is_at_ground = true;
        }
    }
}

fn is_on_one_landing(stair_head: Point, sill: Point) -> bool {
    let apart = stair_head - sill;
    apart.truncate().length() < LANDING_LENGTH && apart.z.abs() < LANDING_HEIGHT
}
