//! The ways that no route takes because nobody could walk them, and the climbs that routes only suppose (810, 811).

use super::{Code, Problem};
use crate::building::{Building, HIGHEST_EXIT_SILL, LEAST_HEADROOM, LEAST_WIDTH, NoExit};
use crate::complex::{Cell, Cursor};
use crate::escape::{Doubt, Doubtful, Hindrance, LEAST_HATCH, STEP, doubts};
use std::collections::BTreeSet;

/// One problem for each doorway, or for each pair of cells that meet with no doorway between them.
pub(super) fn problems(building: &Building) -> Vec<Problem> {
    let (mut told, mut problems) = (BTreeSet::new(), Vec::new());
    for door in building.cells() {
        if let Some(cause) = building.why_no_exit(door) {
            told.insert((Code::WayRuledOut, vec![door]));
            problems.push(no_exit(building, door, cause));
        }
    }
    for doubt in doubts(building) {
        let (Doubtful::RuledOut(other, _) | Doubtful::CutOff(other, _) | Doubtful::SupposedClimb(other, _)) =
            doubt.what;
        let mut cells = vec![doubt.cell, other];
        cells.sort_by_key(|&cell| (!building.kind(cell).is_fitting(), cell));
        let subject = if building.kind(cells[0]).is_fitting() { &cells[..1] } else { &cells[..] };
        let problem = describe(building, &doubt, subject);
        if told.insert((problem.code, subject.to_vec())) {
            problems.push(problem.faces(doubt.faces).of(building, cells));
        }
    }
    problems
}

fn no_exit(building: &Building, door: Cell, cause: NoExit) -> Problem {
    let (why, found, limit) = match cause {
        NoExit::TooLow(height) => ("it is too low", height, LEAST_HEADROOM),
        NoExit::TooNarrow(width) => ("it is too narrow", width, LEAST_WIDTH),
        NoExit::AboveGround(height) => (
            "it is high above the ground. If a stair leads down from it, mark it as an exit",
            height,
            HIGHEST_EXIT_SILL,
        ),
    };
    let message = format!("{} is no exit: {why}.", building.mention(door));
    let problem = Problem::new(Code::WayRuledOut, building.node(door).unwrap_or_default(), message);
    problem.metres(found, limit).faces(building.sides(door).map(Cursor::polygon)).of(building, [door])
}

/// `subject` is the doorway, or the two cells.
fn describe(building: &Building, doubt: &Doubt, subject: &[Cell]) -> Problem {
    let way = match subject {
        [a, b] => format!("the way between {} and {}", building.mention(*a), building.mention(*b)),
        _ => building.mention(subject[0]).into_owned(),
    };
    let here = building.mention(doubt.cell);
    let ruled_out = |why: &str| Problem::new(Code::WayRuledOut, doubt.at, format!("No route takes {way}: {why}."));
    match doubt.what {
        Doubtful::RuledOut(_, Hindrance::TooLow(height)) => ruled_out("it is too low").metres(height, LEAST_HEADROOM),
        Doubtful::RuledOut(_, Hindrance::TooNarrow(width)) => ruled_out("it is too narrow").metres(width, LEAST_WIDTH),
        Doubtful::RuledOut(_, Hindrance::SmallHatch(size)) => {
            let (found, least) = if size.y < LEAST_HATCH.y { (size.y, LEAST_HATCH.y) } else { (size.x, LEAST_HATCH.x) };
            ruled_out("it is too small a hole for a stair").metres(found, least)
        }
        Doubtful::RuledOut(_, Hindrance::Drop(height)) if building.kind(doubt.cell).is_fitting() => {
            ruled_out("the floors on its two sides are not level").metres(height, STEP)
        }
        Doubtful::RuledOut(_, Hindrance::Drop(height)) => {
            ruled_out(&format!("there is a drop from it to the floor of {here}")).metres(height, STEP)
        }
        Doubtful::RuledOut(_, Hindrance::NoFloor) => ruled_out(&format!("{here} has no floor to walk on there")),
        Doubtful::RuledOut(_, Hindrance::NeedsClimb) => ruled_out("it needs a stair"),
        Doubtful::CutOff(_, rise) => {
            let obstacle = if rise.abs() > STEP { "a drop" } else { "a partition, a hole or a steep slope" };
            let message = format!("No route crosses {here} to {way}: {obstacle} divides the floor.");
            let problem = Problem::new(Code::WayRuledOut, doubt.at, message);
            if rise.abs() > STEP { problem.metres(rise.abs(), STEP) } else { problem }
        }
        Doubtful::SupposedClimb(other, rise) => {
            let message =
                format!("Routes climb from {here} to {}, but the model has no stair there.", building.mention(other));
            Problem::new(Code::SupposedClimb, doubt.at, message).metres(rise, STEP)
        }
    }
}
