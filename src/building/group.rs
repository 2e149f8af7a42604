//! Groups: flats, zones and other spaces that are no rooms, but are made of cells.

use super::{Building, key};
use crate::complex::{Cell, Value};
use std::collections::BTreeMap;

/// Cells that belong together, such as the rooms of a flat. A cell may be in any number of groups.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Group {
    /// The file's own, where it came from one.
    pub id: String,
    /// With none, it goes by its id.
    pub name: String,
    /// At least one, the oldest first.
    pub cells: Vec<Cell>,
}

impl Building {
    /// In the order of their ids. A cell is in a group if it has the attribute `group:ID`, which holds the group's name.
    ///
    /// ```
    /// let mut building = dhe::building::Building::new();
    /// building.run("box 0 0 0  4 4 3 ; box 4 0 0  8 4 3 ; set cell cell-2 group:east Flat")?;
    /// let flat = &building.groups()[0];
    /// assert_eq!((flat.name.as_str(), building.id(flat.cells[0])), ("Flat", "cell-2"));
    /// # Ok::<(), dhe::edit::ScriptError>(())
    /// ```
    pub fn groups(&self) -> Vec<Group> {
        let mut groups: BTreeMap<&str, Group> = BTreeMap::new();
        for cell in self.cells() {
            for (key, value) in self.complex.attributes(cell).iter() {
                let Some(id) = key.strip_prefix(key::GROUP) else { continue };
                let name = match value {
                    Value::Text(name) if !name.is_empty() => name,
                    _ => id,
                };
                let empty = || Group { id: id.to_owned(), name: name.to_owned(), cells: Vec::new() };
                groups.entry(id).or_insert_with(empty).cells.push(cell);
            }
        }
        groups.into_values().collect()
    }
}
