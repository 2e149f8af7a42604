//! The names that cells get until someone names them: "Room 1", "Door 1", "Stair 1", counted for each kind.
//!
//! A cell keeps its own in an attribute, so no other edit changes it. A cell that has none, as in a model that release
//! 0.4.0 saved, goes by the number of its id: `cell-7` is "Room 7".

use super::{Building, Kind, beyond, key};
use crate::complex::{Attributes, Cell, Cursor};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;
use std::fmt;

/// A face whose normal rises or falls by more than this lies between a cell and one above it.
const LEVEL: f64 = 0.7;

/// Such as "Stair 2".
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Numbered {
    kind: Kind,
    number: u32,
}

impl Numbered {
    pub fn read(name: &str) -> Option<Self> {
        let (title, digits) = name.split_once(' ')?;
        let number = digits.parse().ok()?;
        let kind = Kind::ALL.into_iter().find(|kind| kind.name().eq_ignore_ascii_case(title))?;
        Some(Self { kind, number }).filter(|numbered| numbered.to_string() == name)
    }

    /// None for a cell whose id is not one that was given out here, for that goes by its id. Within an edit that
    /// changes the cell's kind, it may still be of the old kind.
    pub fn of(attributes: &Attributes, kind: Kind) -> Option<Self> {
        let by_id = Self { kind, number: given_number(attributes.text(key::ID)?)? };
        Some(Self::kept_in(attributes).unwrap_or(by_id))
    }

    fn kept_in(attributes: &Attributes) -> Option<Self> {
        Self::read(attributes.text(key::AUTO_NAME)?)
    }
}

impl fmt::Display for Numbered {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.kind.title(), self.number)
    }
}

/// The 7 of `cell-7`.
pub(super) fn given_number(id: &str) -> Option<u32> {
    id.strip_prefix("cell-")?.parse().ok()
}

/// The numbered names that are in use.
#[derive(Clone, Debug, Default)]
pub(super) struct Numbers {
    holders: FxHashMap<Numbered, usize>,
    /// For each kind, every number up to this one is in use or among the freed.
    searched: FxHashMap<Kind, u32>,
    freed: BTreeSet<Numbered>,
}

impl Numbers {
    pub fn add(&mut self, name: Numbered) {
        *self.holders.entry(name).or_default() += 1;
        self.freed.remove(&name);
    }

    pub fn remove(&mut self, name: Numbered) {
        match self.holders.remove(&name) {
            Some(holders @ 2..) => _ = self.holders.insert(name, holders - 1),
            _ => _ = self.freed.insert(name),
        }
    }

    fn is_shared(&self, name: Numbered) -> bool {
        self.holders.get(&name).is_some_and(|&holders| holders > 1)
    }

    pub fn lowest_free(&mut self, kind: Kind) -> Numbered {
        let numbered = |number: u32| Numbered { kind, number };
        let searched = self.searched.entry(kind).or_default();
        if let Some(&freed) = self.freed.range(numbered(1)..numbered(*searched + 1)).next() {
            return freed;
        }
        while self.holders.contains_key(&numbered(*searched + 1)) {
            *searched += 1;
        }
        numbered(*searched + 1)
    }
}

impl Building {
    /// Gives a cell the first id that is free, so a script gives the same ids every time, and a number of its own.
    pub(super) fn give_id(&mut self, cell: Cell) {
        let (id, name) = (self.index.free_id(), self.next_name(cell));
        _ = self.operate(|complex| {
            complex.set_attribute(cell, key::ID, Some(id.as_str().into()))?;
            complex.set_attribute(cell, key::AUTO_NAME, Some(name.to_string().as_str().into()))
        });
    }

    /// A cell that has become of another kind is counted with that kind, and one with an id of its own not at all.
    pub(super) fn renumber(&mut self, cell: Cell) {
        if Numbered::kept_in(self.complex.attributes(cell)).is_some() && given_number(self.id(cell)).is_none() {
            _ = self.operate(|complex| complex.set_attribute(cell, key::AUTO_NAME, None));
        } else if self.has_number_of_other_kind(cell) {
            let name = self.next_name(cell);
            self.keep_name(cell, name);
        }
    }

    /// To be called before a cell's kind is set, so that one which goes by its id is renumbered too.
    pub(crate) fn keep_number(&mut self, cell: Cell, new_kind: Kind) {
        if let Some(name) = self.numbered(cell).filter(|name| name.kind != new_kind) {
            self.keep_name(cell, name);
        }
    }

    fn keep_name(&mut self, cell: Cell, name: Numbered) {
        _ = self.operate(|complex| complex.set_attribute(cell, key::AUTO_NAME, Some(name.to_string().as_str().into())));
    }

    fn has_number_of_other_kind(&self, cell: Cell) -> bool {
        Numbered::kept_in(self.complex.attributes(cell)).is_some_and(|kept| kept.kind != self.kind(cell))
    }

    fn numbered(&self, cell: Cell) -> Option<Numbered> {
        Numbered::of(self.complex.attributes(cell), self.kind(cell)).filter(|_| !self.has_number_of_other_kind(cell))
    }

    fn next_name(&mut self, cell: Cell) -> Numbered {
        self.name_of_shaft(cell).unwrap_or_else(|| self.index.free_name(self.kind(cell)))
    }

    /// That of the nearest cell of the same stair or lift which has one.
    fn name_of_shaft(&self, cell: Cell) -> Option<Numbered> {
        if !matches!(self.kind(cell), Kind::Stair | Kind::Lift) {
            return None;
        }
        let (mut reached, mut looked_at) = (vec![cell], 0);
        while let Some(&last) = reached.get(looked_at) {
            for next in self.next_in_shaft(last) {
                if !reached.contains(&next) {
                    if let Some(name) = self.numbered(next) {
                        return Some(name);
                    }
                    reached.push(next);
                }
            }
            looked_at += 1;
        }
        None
    }

    /// The cells of its kind that are right above or below it, with at most an opening between.
    fn next_in_shaft(&self, cell: Cell) -> Vec<Cell> {
        let is_level = |side: &Cursor| side.polygon().plane().normal.z.abs() > LEVEL;
        let above_and_below = |cell: Cell| self.sides(cell).filter(is_level).map(beyond);
        let openings = above_and_below(cell).filter(|&next| self.kind(next) == Kind::Opening);
        let next = above_and_below(cell).chain(openings.flat_map(above_and_below));
        next.filter(|&next| self.kind(next) == self.kind(cell)).collect()
    }

    /// Whether it goes by a number that it shares with the other cells of its stair or lift.
    pub(crate) fn shares_its_number(&self, cell: Cell) -> bool {
        matches!(self.kind(cell), Kind::Stair | Kind::Lift)
            && self.given_name(cell).is_none()
            && self.numbered(cell).is_some_and(|name| self.index.numbers().is_shared(name))
    }

    /// The cell that has no name and went by this one up to release 0.4.0, which numbered all kinds together.
    pub(super) fn formerly_named(&self, name: &str) -> Option<Cell> {
        let Numbered { kind, number } = Numbered::read(name)?;
        self.with_id(&format!("cell-{number}"))
            .filter(|&cell| self.kind(cell) == kind && self.given_name(cell).is_none())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats;

    const FLAT: &str =
        "box 0 0 0  4 4 3 \n door 2 0 0  1 2 \n box 4 0 0  8 4 3 \n door 4 2 0  1 2 \n box 8 0 0  12 4 3";

    fn made(script: &str) -> Building {
        let mut building = Building::new();
        building.run(script).unwrap();
        building
    }

    fn names(building: &Building) -> Vec<String> {
        building.cells().map(|cell| building.full_name(cell)).collect()
    }

    #[test]
    fn each_kind_counts_from_one_and_no_name_changes_with_other_cells_or_with_saving() {
        let mut building = made(FLAT);
        let all = ["Room 1", "Door 1", "Room 2", "Door 2", "Room 3"];
        assert_eq!(names(&building), all);
        building.run("erase cell cell-1").unwrap();
        assert_eq!(names(&building), ["Room 2", "Room 3"]);
        let folder = tempfile::tempdir().unwrap();
        for file in ["a.ron", "a.sqlite"].map(|name| folder.path().join(name)) {
            formats::save(&building, &file).unwrap();
            assert_eq!(names(&formats::open(&file, &Default::default()).unwrap()), ["Room 2", "Room 3"]);
        }
        building.undo();
        assert_eq!(names(&building), all);
    }

    #[test]
    fn a_copy_and_a_cell_of_a_new_kind_get_numbers_that_no_name_has() {
        let building = made(&format!(
            "{FLAT} \n set cell cell-3 kind corridor \n set cell cell-5 name \"Room 4\" \n copy-storey 0"
        ));
        let rooms: Vec<String> = names(&building).into_iter().filter(|name| !name.starts_with("Door")).collect();
        assert_eq!(rooms, ["Room 1", "Corridor 1", "Room 4", "Room 2", "Corridor 2", "Room 4"]);
        assert_eq!(names(&building).last().unwrap(), "Door 3");
    }

    #[test]
    fn the_cells_of_one_stair_have_one_number_and_differ_by_their_storeys() {
        let building =
            made("box 0 0 0  12 6 3 \n copy-storey 0 \n stair 0 1 0  1.2 5 0 \n stair 8 1 0  9.2 5 0 \n copy-storey 3");
        let mut stairs: Vec<String> = names(&building).into_iter().filter(|name| name.starts_with("Stair")).collect();
        stairs.sort();
        let wanted = [1, 2].map(|stair| [1, 2, 3].map(|storey| format!("Stair {stair} · Storey {storey}")));
        assert_eq!(stairs, wanted.concat());
    }

    #[test]
    fn a_script_reaches_a_cell_by_the_name_that_it_had_when_all_kinds_were_counted_together() {
        let building = made(&format!(
            "{FLAT} \n set cell \"Room 3\" a 1 ; set cell \"Room 5\" b 1 ; set cell \"Door 4\" c 1 ; set cell \"Room 2\" d 1"
        ));
        let has = |key: &str| building.cells().find(|&cell| building.complex.attributes(cell).get(key).is_some());
        assert_eq!(
            ["a", "b", "c", "d"].map(|key| building.id(has(key).unwrap())),
            ["cell-3", "cell-5", "cell-4", "cell-3"]
        );
        assert_eq!(["Room 3", "Room 5"].map(|name| building.id(building.find(name).unwrap())), ["cell-5"; 2]);
    }

    #[test]
    fn a_model_from_before_the_numbers_keeps_its_names_and_new_cells_take_none_of_them() {
        let mut complex = made(FLAT).complex;
        for cell in complex.cells().collect::<Vec<_>>() {
            complex.set_attribute(cell, key::AUTO_NAME, None).unwrap();
        }
        let mut building = Building::from_complex(complex);
        building.run("box 0 4 0  4 8 3 \n box 4 4 0  8 8 3 \n set cell cell-5 kind corridor").unwrap();
        assert_eq!(names(&building), ["Room 1", "Door 2", "Room 3", "Door 4", "Corridor 1", "Room 2", "Room 4"]);
    }
}
