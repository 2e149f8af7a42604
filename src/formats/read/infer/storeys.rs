//! Storeys from files that say which storey each room is on, but not how high the storeys are.

use crate::building::key;
use crate::complex::Value;
use crate::survey::{Space, Survey};
use std::collections::BTreeMap;

/// The key of the text that says which storey a cell is on.
pub(crate) const STOREY: &str = "storey";

/// Gives each storey that has no level yet the median floor of its rooms, which a stair or a sunken room does not move.
pub(crate) fn find_levels(survey: &mut Survey) {
    let mut floors: BTreeMap<String, Vec<f64>> = BTreeMap::new();
    for space in survey.spaces.iter().filter(|space| space.kind.is_space()) {
        if let Some(name) = storey_of(space) {
            floors.entry(format!("{}{name}", key::STOREY)).or_default().push(space.bounds().low.z);
        }
    }
    for (key, _) in &survey.attributes {
        floors.remove(key);
    }
    for (key, mut floors) in floors {
        floors.sort_by(f64::total_cmp);
        survey.attributes.push((key, floors[(floors.len() - 1) / 2].into()));
    }
}

pub(crate) fn storey_of(space: &Space) -> Option<&str> {
    space.attributes.iter().find_map(|(key, value)| match value {
        Value::Text(name) if (key == STOREY || key == "level") && !name.is_empty() => Some(name.as_str()),
        _ => None,
    })
}
