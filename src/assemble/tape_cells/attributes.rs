//! The ids and the other attributes of the cells.

use crate::assemble::mend_solids::Solid;
use crate::assemble::note::Note;
use crate::building::key;
use crate::complex::{Attributes, Value};
use crate::geometry::Point;
use crate::survey::Survey;
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::LazyCell;

/// The first solid with an id keeps it. The others get a number after it, which makes no id that the file has.
pub(crate) fn give_ids(survey: &Survey, solids: &mut [Solid]) {
    let in_file = LazyCell::new(|| survey.spaces.iter().map(|space| space.id.as_str()).collect::<FxHashSet<_>>());
    let mut taken: FxHashSet<&str> = FxHashSet::from_iter(["", "exterior"]);
    taken.reserve(solids.len());
    let mut counts: FxHashMap<&str, usize> = FxHashMap::default();
    for solid in solids {
        let space = &survey.spaces[solid.space];
        if taken.insert(&space.id) {
            solid.id = space.id.clone();
            continue;
        }
        let (stem, first) = if space.id.is_empty() { ("cell", 0) } else { (space.id.as_str(), 1) };
        let count = counts.entry(stem).or_insert(first);
        while solid.id.is_empty() || in_file.contains(solid.id.as_str()) {
            *count += 1;
            solid.id = format!("{stem}-{count}");
        }
        if !space.id.is_empty() && !space.ungrouped {
            solid.note(Note::Renamed);
        }
    }
}

/// Without the numbers that no attribute may hold.
fn storable(entries: &[(String, Value)]) -> impl Iterator<Item = (String, Value)> {
    entries.iter().filter(|(_, value)| !matches!(value, Value::Number(number) if !number.is_finite())).cloned()
}

pub(crate) fn cell_attributes(survey: &Survey, solid: &Solid) -> Attributes {
    let space = &survey.spaces[solid.space];
    // The name of a heap would not tell its rooms apart.
    let is_named = !space.name.is_empty() && (!space.ungrouped || solid.id == space.id);
    let entry = |key: &str, value: Value| (key.to_owned(), value);
    let guessed = solid.is_false_exit.then(|| entry(key::EXIT, false.into()));
    let line = solid.stair_line.as_deref().map(|line| entry(key::STAIR_LINE, line.into()));
    let name = is_named.then(|| entry(key::NAME, space.name.as_str().into()));
    let fixed = [entry(key::ID, solid.id.as_str().into()), entry(key::KIND, solid.kind.name().into())];
    Attributes::from_entries(
        guessed.into_iter().chain(line).chain(storable(&space.attributes)).chain(name).chain(fixed),
    )
}

/// The levels of storeys are measured from the origin, as the points are.
pub(crate) fn model_attributes(survey: &Survey, origin: Point) -> Attributes {
    Attributes::from_entries(storable(&survey.attributes).map(|(key, value)| match value {
        Value::Number(level) if key.starts_with(key::STOREY) => (key, Value::Number(level - origin.z)),
        _ => (key, value),
    }))
}
