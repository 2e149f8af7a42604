//! An id for each solid that no other has.

use super::findings::FindingKind;
use super::solid::Solid;
use crate::survey::Survey;
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::LazyCell;

/// No solid may have these.
const RESERVED: [&str; 2] = ["", "exterior"];

/// The first solid with an id keeps it. The others get a number after it, which makes no id that the file has.
pub(super) fn give_ids(survey: &Survey, solids: &mut [Solid]) {
    let in_file = LazyCell::new(|| survey.spaces.iter().map(|space| space.id.as_str()).collect::<FxHashSet<_>>());
    let mut taken: FxHashSet<&str> = FxHashSet::from_iter(RESERVED);
    taken.reserve(solids.len());
    let mut last_numbers: FxHashMap<&str, usize> = FxHashMap::default();
    for solid in solids {
        let space = &survey.spaces[solid.space];
        if taken.insert(&space.id) {
            solid.id = space.id.clone();
            continue;
        }
        // The first with no id is `cell-1`, and the second hall is `hall-2`.
        let (stem, named_already) = if space.id.is_empty() { ("cell", 0) } else { (space.id.as_str(), 1) };
        let number = last_numbers.entry(stem).or_insert(named_already);
        while solid.id.is_empty() || in_file.contains(solid.id.as_str()) {
            *number += 1;
            solid.id = format!("{stem}-{number}");
        }
        if !space.id.is_empty() && !space.ungrouped {
            solid.record(FindingKind::Renamed);
        }
    }
}
