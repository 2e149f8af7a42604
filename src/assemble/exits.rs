//! Not every door with nothing beyond it is a way out.

use super::note::Note;
use super::solid::Solid;
use crate::building::Kind;
use crate::geometry::Point;

/// A sill that is more than this above the ground, in metres, needs a stair.
const DROP: f64 = 2.0;
/// How far from its door an outside stair may end, across and in height.
const LANDING: [f64; 2] = [4.0, 0.6];

/// `outer` has each doorway with a room on one side only, and the middle of its sill. `heads` are where outside stairs end.
pub(super) fn rule_out(outer: &[(usize, Point)], ground: f64, heads: &[Point], solids: &mut [Solid]) {
    let has_door = outer.iter().any(|&(door, _)| solids[door].kind == Kind::Door);
    // The lowest door leads out wherever it is, as it does in a file of one upper storey.
    let ground = outer.iter().map(|(_, sill)| sill.z).reduce(f64::min).map_or(ground, |lowest| lowest.max(ground));
    for &(door, sill) in outer {
        let is_reached =
            |&head: &Point| (head - sill).truncate().length() < LANDING[0] && (head.z - sill.z).abs() < LANDING[1];
        let note = if sill.z > ground + DROP && !heads.iter().any(is_reached) {
            Note::Balcony
        } else if has_door && solids[door].kind == Kind::Opening {
            // Such a hole mostly holds glazing that the file does not tie to it.
            Note::OuterOpening
        } else {
            continue;
        };
        solids[door].is_false_exit = true;
        solids[door].note(note);
    }
}
