//! The ways between rooms that a file has no element for: a gap between two walls, and the climb up a stairwell that
//! has no flights. Each is added to the survey, and the later stages treat it as one of the file's own.

mod gaps;
mod stairwells;

use crate::building::{Kind, key};
use crate::survey::{Space, Survey, Verdict};
use gaps::Stretch;

/// Adds them to the survey's spaces, and reports them.
pub(crate) fn find_missing_ways(survey: &mut Survey) {
    if !survey.is_whole_building {
        return;
    }
    let (mut gaps, climbs) = (gaps::empty_gaps(survey), stairwells::climbs_without_flights(survey));
    // Those indoors come first, and so keep the numbers that scripts know them by.
    gaps.sort_by_key(|gap| gap.is_outdoors);
    for (Stretch { face, is_outdoors }, number) in gaps.into_iter().zip(1..) {
        let opening = Space {
            id: format!("gap-{number}"),
            name: format!("Gap {number}"),
            kind: Kind::Opening,
            shells: vec![vec![face]],
            is_rough: true,
            is_indoors: true,
            attributes: is_outdoors.then(|| (key::OUTDOORS.to_owned(), true.into())).into_iter().collect(),
            ..Space::default()
        };
        add(survey, opening, "Gaps between rooms with nothing in them, taken as openings");
    }
    for (faces, number) in climbs.into_iter().zip(1..) {
        let stair = Space {
            id: format!("supposed-stair-{number}"),
            name: format!("Supposed stair {number}"),
            kind: Kind::Stair,
            shells: vec![faces],
            ..Space::default()
        };
        add(survey, stair, "Stairs supposed between stair spaces that lie one over another with no flight");
    }
}

fn add(survey: &mut Survey, space: Space, what: &str) {
    survey.report.note(Verdict::Guessed, what, &[&space.id]);
    survey.spaces.push(space);
}
