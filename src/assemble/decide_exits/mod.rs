//! Not every door with nothing beyond it is a way out. It may lead to a balcony, or to a cupboard that has no space.

use crate::assemble::label_faces::Face;
use crate::assemble::mend_solids::Solid;
use crate::assemble::note::Note;
use crate::assemble::walls::Walls;
use crate::building::{HIGHEST_EXIT_SILL, Kind};
use crate::geometry::{Point, UnionFind};
use crate::survey::Survey;

/// How far from its door an outside stair may end, across and in height.
const LANDING: [f64; 2] = [4.0, 0.6];
/// A door opens indoors if there are walls this near, ahead and on both hands, at a height above any garden wall.
const ENCLOSED: [f64; 2] = [6.0, 40.0];
const EYE: f64 = 1.9;

/// A doorway with a room on one side only.
pub(crate) struct OuterDoor {
    pub solid: usize,
    /// The middle of its sill.
    pub sill: Point,
}

/// `heads` are where outside stairs end.
pub(crate) fn rule_out_balconies(doors: &[OuterDoor], ground: f64, heads: &[Point], solids: &mut [Solid]) {
    // The lowest door leads out wherever it is, as it does in a file of one upper storey.
    let lowest = doors.iter().map(|door| door.sill.z).fold(f64::MAX, f64::min);
    let ground = lowest.max(ground);
    for &OuterDoor { solid, sill } in doors {
        let is_reached =
            |&head: &Point| (head - sill).truncate().length() < LANDING[0] && (head.z - sill.z).abs() < LANDING[1];
        if sill.z > ground + HIGHEST_EXIT_SILL && !heads.iter().any(is_reached) {
            solids[solid].is_false_exit = true;
            solids[solid].note(Note::Balcony);
        } else {
            solids[solid].is_at_ground = true;
        }
    }
}

/// A doubtful door counts as an exit only for rooms that have no better one.
pub(crate) fn rule_out_doubtful(
    doors: &[OuterDoor],
    survey: &Survey,
    walls: &Walls,
    faces: &[Face],
    solids: &mut [Solid],
) {
    if survey.walls.is_none() {
        return;
    }
    let mut reachable = UnionFind::new(solids.len());
    for face in faces {
        if let [Some(a), Some(b)] = face.solids()
            && face.passable.unwrap_or_else(|| solids[a].kind.opens_to(solids[b].kind))
        {
            reachable.unite(a, b);
        }
    }
    let mut is_doubtful = vec![None; solids.len()];
    for door in doors.iter().filter(|door| !solids[door.solid].is_false_exit) {
        let solid = &solids[door.solid];
        // An empty hole mostly holds glazing that the file does not tie to it.
        let is_hole = solid.kind == Kind::Opening;
        let is_enclosed = solid.axis.is_some_and(|out| is_enclosed(door.sill, out, walls));
        is_doubtful[door.solid] = Some(is_hole || is_enclosed || survey.spaces[solid.space].is_indoors);
    }
    for group in reachable.sets() {
        let has_better = group.iter().any(|&solid| is_doubtful[solid] == Some(false));
        for door in group.into_iter().filter(|&solid| is_doubtful[solid] == Some(true)) {
            solids[door].is_false_exit = has_better;
            solids[door].note(if has_better { Note::InnerDoor } else { Note::LastResort });
        }
    }
}

fn is_enclosed(sill: Point, out: Point, walls: &Walls) -> bool {
    let (eye, aside) = (sill + out * 0.5 + Point::Z * EYE, out.cross(Point::Z) * ENCLOSED[1]);
    [out * ENCLOSED[0], aside, -aside].into_iter().all(|look| walls.part(eye, eye + look))
}
