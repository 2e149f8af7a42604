//! What edits have done to the ways out, so that the user can be told.

use super::{EditError, demand};
use crate::building::{Building, ExitChange};
use std::collections::BTreeMap;

/// The doorways and other exits of a model at one time, by their ids: the name of each, and whether it is an exit.
pub(crate) struct Doorways(BTreeMap<String, (String, bool)>);

impl Doorways {
    pub fn of(building: &Building) -> Self {
        let doorways = building.cells().filter(|&cell| building.kind(cell).is_doorway() || building.is_exit(cell));
        let entry =
            |cell| (building.id(cell).to_owned(), (building.mention(cell).into_owned(), building.is_exit(cell)));
        Self(doorways.map(entry).collect())
    }

    /// A sentence for each of them that has since become an exit, or has ceased to be one.
    pub fn changed_exits(&self, building: &Building) -> Vec<String> {
        let change = |(id, (name, was_exit)): (&String, &(String, bool))| {
            let now = building.with_id(id).map(|cell| building.is_exit(cell));
            match (was_exit, now) {
                (true, None) => Some(format!("the exit {name} is gone")),
                (true, Some(false)) => Some(format!("{name} is no longer an exit")),
                (false, Some(true)) => Some(format!("{name} is now an exit")),
                _ => None,
            }
        };
        self.0.iter().filter_map(change).collect()
    }
}

impl Building {
    /// Refuses an edit under way that has made or lost other exits than these. The words lead up to what has changed.
    pub(super) fn demand_same_exits(&self, before: &[ExitChange], words: &str) -> Result<(), EditError> {
        let changes = self.exit_changes_so_far().into_iter().filter(|change| !before.contains(change));
        let clauses: Vec<String> = changes.map(|change| change.to_string()).collect();
        demand(clauses.is_empty(), &format!("{words} {}", clauses.join(" and ")))
    }
}
