//! What each edit does to the exits. A register of the doorways that lead outside is kept, and an edit is held against
//! the entries of the cells that it has touched.

use super::{Building, beyond};
use crate::complex::Cell;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

/// An exit that an edit has made or lost. It prints as a clause, such as "Door 2 is no longer an exit".
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ExitChange {
    /// Of the doorway, or of whatever other cell the exit is.
    pub id: String,
    /// What a sentence calls it, or called it before it was erased.
    pub name: String,
    /// What has happened to it.
    pub fate: ExitFate,
}

/// How an exit was made or lost.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ExitFate {
    /// The edit made the cell, and it is an exit.
    New,
    /// The cell was there before, and was no exit.
    Became,
    /// The cell is still there, and is an exit no longer.
    Ceased,
    /// The cell is gone.
    Erased,
}

impl fmt::Display for ExitChange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = &self.name;
        match self.fate {
            ExitFate::New => write!(f, "{name} is a new exit"),
            ExitFate::Became => write!(f, "{name} is now an exit"),
            ExitFate::Ceased => write!(f, "{name} is no longer an exit"),
            ExitFate::Erased => write!(f, "the exit {name} is gone"),
        }
    }
}

#[derive(Clone, Debug)]
struct Entry {
    id: String,
    /// Empty unless it is an exit.
    name: String,
    is_exit: bool,
}

/// The doorways and the other exits, as they were when the last edit ended.
#[derive(Clone, Debug, Default)]
pub(super) struct Register {
    entries: BTreeMap<Cell, Entry>,
    /// The outer doors that are exits or not by the height of the ground, which an edit anywhere may change.
    high_doors: BTreeSet<Cell>,
    /// No cell was newer than this.
    newest: Option<Cell>,
}

impl Register {
    pub fn of(building: &Building) -> Self {
        let mut register = Self::default();
        register.renew(building, &building.cells().collect::<Vec<_>>());
        register
    }

    /// The cells that may have become exits or ceased to be, if these were touched.
    fn concerned(&self, building: &Building, touched: &[Cell]) -> BTreeSet<Cell> {
        let places = touched.iter().filter(|&&cell| building.shape(cell).is_some() && building.part(cell).is_none());
        let beside = places.flat_map(|&cell| building.sides(cell).map(beyond));
        let doorways = beside.filter(|&cell| building.kind(cell).is_doorway());
        doorways.chain(touched.iter().chain(&self.high_doors).copied()).collect()
    }

    pub fn renew(&mut self, building: &Building, touched: &[Cell]) {
        for cell in self.concerned(building, touched) {
            self.entries.remove(&cell);
            self.high_doors.remove(&cell);
            self.newest = self.newest.max(building.shape(cell).map(|_| cell));
            if let Some(entry) = entry(building, cell) {
                self.entries.insert(cell, entry);
                self.high_doors.extend(building.is_high_outer_door(cell).then_some(cell));
            }
        }
    }

    /// A door that is moved is made anew under its id, and one that gets another id is still the same cell.
    pub fn changes(&self, building: &Building, touched: &[Cell]) -> Vec<ExitChange> {
        let concerned = self.concerned(building, touched);
        let mut now: BTreeMap<Cell, Entry> =
            concerned.iter().filter_map(|&cell| Some((cell, entry(building, cell)?))).collect();
        let change = |entry: &Entry, fate| ExitChange { id: entry.id.clone(), name: entry.name.clone(), fate };
        let mut changes = Vec::new();
        for (cell, old) in concerned.iter().filter_map(|cell| self.entries.get_key_value(cell)) {
            let same = building.with_id(&old.id).or(building.shape(*cell).map(|_| *cell));
            let new = same.and_then(|same| now.remove(&same));
            changes.extend(match (old.is_exit, new.as_ref().filter(|new| new.is_exit)) {
                (true, None) => Some(change(old, if same.is_some() { ExitFate::Ceased } else { ExitFate::Erased })),
                (false, Some(new)) => Some(change(new, ExitFate::Became)),
                _ => None,
            });
        }
        for (&cell, new) in now.iter().filter(|(_, new)| new.is_exit) {
            changes.push(change(new, if Some(cell) > self.newest { ExitFate::New } else { ExitFate::Became }));
        }
        changes
    }
}

fn entry(building: &Building, cell: Cell) -> Option<Entry> {
    building.shape(cell)?;
    let is_exit = building.is_exit(cell);
    (is_exit || building.kind(cell).is_doorway()).then(|| Entry {
        id: building.id(cell).to_owned(),
        name: if is_exit { building.mention(cell).into_owned() } else { String::new() },
        is_exit,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    const FLAT: &str = "box 0 0 0  4 4 3 ; box 4 0 0  8 4 3
        door 4 2 0  1 2 ; set cell cell-3 name Inner ; door 2 0 0  1 2 ; set cell cell-4 name Front";

    fn told(start: &str, line: &str) -> Vec<String> {
        let mut building = Building::new();
        building.run(&format!("{start}\n{line}")).unwrap();
        building.exit_changes().iter().map(ToString::to_string).collect()
    }

    #[test]
    fn each_way_to_make_or_lose_an_exit_is_told() {
        for (line, wanted) in [
            ("door 6 0 0  1 2 ; set cell cell-5 name Back", "Back is a new exit"),
            ("erase cell Front", "the exit Front is gone"),
            ("box 0 -2 0  4 0 3", "Front is no longer an exit"),
            ("refit Front  2 0 0  1 1", "Front is no longer an exit"),
            ("set cell Front kind window", "Front is no longer an exit"),
            ("set cell cell-2 kind terrain", "Inner is now an exit"),
            ("refit Inner  6 0 0  1 2", "Inner is now an exit"),
            ("set cell cell-2 exit yes ; set cell cell-2 name Refuge", "Refuge is now an exit"),
            ("erase cell Front \n undo \n erase cell cell-1", "the exit Front is gone"),
        ] {
            assert_eq!(told(FLAT, line), [wanted], "{line}");
        }
    }

    #[test]
    fn an_exit_that_is_moved_or_renamed_is_no_change() {
        for line in ["refit Front  1 0 0  1 2", "move-wall 1 0 1  0 -1", "set cell Front id main", "window 6 0 1  1 1"]
        {
            assert_eq!(told(FLAT, line), [""; 0], "{line}");
        }
    }

    #[test]
    fn a_door_far_from_the_edit_is_told_when_the_ground_moves() {
        let tower =
            "box 0 0 0  4 4 3 ; box 0 0 3  4 4 6 ; box 0 0 6  4 4 9 ; door 2 0 6  1 2 ; set cell cell-4 name Top";
        let changes = told(tower, "door 2 0 0  1 2 ; set cell cell-5 name Front");
        assert_eq!(changes, ["Top is no longer an exit", "Front is a new exit"]);
    }
}
