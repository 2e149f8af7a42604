//! An outer door that seems to lead indoors counts as an exit only for rooms that have no better one.

use crate::assemble::findings::FindingKind;
use crate::assemble::fit_doors::OuterDoor;
use crate::assemble::label_faces::LabelledFace;
use crate::assemble::solid::Solid;
use crate::assemble::walls::Walls;
use crate::building::{Kind, key};
use crate::geometry::{Members, Point, UnionFind};
use crate::survey::Survey;

/// Where only the rooms are wanted, a door opens indoors if there are walls this near, in metres: ahead, and on both hands.
const WALL_AHEAD: f64 = 6.0;
const WALL_ASIDE: f64 = 40.0;
/// They are looked for from this far outside the door, and from a height above any garden wall.
const EYE_DISTANCE: f64 = 0.5;
const EYE_HEIGHT: f64 = 1.9;

#[derive(Clone, Copy, PartialEq)]
enum Exit {
    Sure,
    Doubtful,
}

/// Does nothing unless the format has walls.
pub(in crate::assemble) fn rule_out_doubtful(
    survey: &Survey,
    walls: &Walls,
    doors: &[OuterDoor],
    faces: &[LabelledFace],
    solids: &mut [Solid],
) {
    if survey.fabric.is_none() {
        return;
    }
    let mut exits: Vec<Option<Exit>> = vec![None; solids.len()];
    for door in doors {
        let solid = &solids[door.solid];
        if solid.is_false_exit {
            continue;
        }
        let is_doubtful = match solid.exit_reason {
            Some(reason) => reason.is_doubt(),
            // An empty hole mostly holds glazing that the file does not tie to it.
            None => {
                solid.kind == Kind::Opening
                    || survey.spaces[solid.space].is_indoors
                    || solid.axis.is_some_and(|outward| is_walled_in(door.sill, outward, walls))
            }
        };
        exits[door.solid] = Some(if is_doubtful { Exit::Doubtful } else { Exit::Sure });
    }
    for (exit, solid) in exits.iter_mut().zip(solids.iter()) {
        if solid.has_attribute(survey, key::OUTDOORS) && solid.has_attribute(survey, key::EXIT) {
            *exit = Some(Exit::Sure);
        }
    }
    for part in connected_parts(faces, solids) {
        let has_sure_exit = part.iter().any(|&solid| exits[solid] == Some(Exit::Sure));
        for door in part.into_iter().filter(|&solid| exits[solid] == Some(Exit::Doubtful)) {
            solids[door].is_false_exit = has_sure_exit;
            solids[door].record(if has_sure_exit { FindingKind::InnerDoor } else { FindingKind::LastResort });
        }
    }
}

/// The sets of solids within which one can walk from any to any other.
pub(in crate::assemble) fn connected_parts(faces: &[LabelledFace], solids: &[Solid]) -> Vec<Members> {
    let mut parts = UnionFind::new(solids.len());
    for face in faces {
        if let [Some(a), Some(b)] = face.solids()
            && face.passable.unwrap_or_else(|| solids[a].kind.opens_to(solids[b].kind))
        {
            parts.unite(a, b);
        }
    }
    parts.sets()
}

fn is_walled_in(sill: Point, outward: Point, walls: &Walls) -> bool {
    let eye = sill + outward * EYE_DISTANCE + Point::Z * EYE_HEIGHT;
    let (ahead, aside) = (outward * WALL_AHEAD, outward.cross(Point::Z) * WALL_ASIDE);
    [ahead, aside, -aside].into_iter().all(|look| walls.block(eye, eye + look))
}
