//! What a cell is called, and the cell that a name means.
//!
//! Its *name* is what files and JSON have. Its *label* is what people are told: the same, unless the name is one that a
//! program made up, as that of a door's family or a GUID is.

use super::{Building, Kind, beyond, key};
use crate::complex::{Cell, Value};
use std::borrow::Cow;

/// One word of so many letters, with a digit among them, is a GUID or the like.
const SHORTEST_GUID: usize = 20;
/// Revit writes `Family:Type:Element`, which is never shorter than this.
const SHORTEST_FAMILY_NAME: usize = 12;

fn is_made_up(name: &str) -> bool {
    let is_guid = name.len() >= SHORTEST_GUID
        && name.chars().all(|letter| letter.is_ascii_graphic())
        && name.contains(|letter: char| letter.is_ascii_digit());
    let has_parts = name.split(':').skip(1).any(|part| !part.is_empty() && !part.starts_with(' '));
    is_guid || has_parts && name.len() >= SHORTEST_FAMILY_NAME
}

impl Building {
    /// The cell with this id, or else the oldest with this name. Failing those, "Room 7" is the room `cell-7`.
    pub fn find(&self, id_or_name: &str) -> Option<Cell> {
        let named = || self.cells().find(|&cell| self.name(cell) == id_or_name);
        self.with_id(id_or_name).or_else(named).or_else(|| self.formerly_named(id_or_name))
    }

    /// As [`Self::find`], but a script always means the cell that it meant in release 0.4.0. There "Room 7" was the
    /// room `cell-7`, which may now be "Room 3" while another is "Room 7".
    pub(crate) fn find_as_scripted(&self, id_or_name: &str) -> Option<Cell> {
        let as_released = || {
            let named = self.cells().find(|&cell| self.given_name(cell) == Some(id_or_name));
            named.into_iter().chain(self.formerly_named(id_or_name)).min()
        };
        self.with_id(id_or_name).or_else(as_released).or_else(|| self.find(id_or_name))
    }

    /// The cell's name. With none it goes by its id, or if that is such as `cell-7` by its kind and a number that
    /// counts the cells of that kind: "Room 3". The cells of one stair or lift have one number.
    pub fn name(&self, cell: Cell) -> &str {
        self.given_name(cell).or(self.index.title(cell)).unwrap_or_else(|| self.id(cell))
    }

    /// By its file or by the user.
    pub(super) fn given_name(&self, cell: Cell) -> Option<&str> {
        self.complex.attributes(cell).text(key::NAME).filter(|name| !name.is_empty())
    }

    /// The name, and the number on the door if that says more. A part of a stair or a lift has its storey there.
    pub fn full_name(&self, cell: Cell) -> String {
        let name = self.name(cell);
        let number = self.complex.attributes(cell).text(key::NUMBER).filter(|number| !name.contains(number));
        let storeys = (number.is_none() && self.shares_its_number(cell)).then(|| self.storeys());
        let storey = storeys.as_ref().and_then(|storeys| storeys.of_cell(self, cell)).map(|storey| &*storey.name);
        number.or(storey).map_or(name.to_owned(), |more| format!("{name} · {more}"))
    }

    /// As [`Self::name`], for people. A door goes by its mark, or as "Office 101 to Corridor".
    pub(crate) fn label(&self, cell: Cell) -> Cow<'_, str> {
        self.in_place_of_name(cell).map_or_else(|| self.name(cell).into(), Cow::Owned)
    }

    /// As [`Self::label`], within a sentence, where "Office 101 to Corridor" would not read as a door.
    pub(crate) fn mention(&self, cell: Cell) -> Cow<'_, str> {
        let (label, title) = (self.label(cell), self.kind(cell).title());
        if matches!(&label, Cow::Owned(label) if !label.starts_with(&title)) {
            format!("{title} ({label})").into()
        } else {
            label
        }
    }

    /// As [`Self::full_name`], for people.
    #[cfg(feature = "app")]
    pub(crate) fn full_label(&self, cell: Cell) -> String {
        self.in_place_of_name(cell).unwrap_or_else(|| self.full_name(cell))
    }

    /// None if its name will do.
    fn in_place_of_name(&self, cell: Cell) -> Option<String> {
        let (kind, name) = (self.kind(cell), self.name(cell));
        let says_nothing = match kind {
            Kind::Stair => is_made_up(name),
            _ => kind.is_fitting() && (is_made_up(name) || self.given_name(cell) == Some(&kind.title())),
        };
        says_nothing.then(|| self.by_its_mark(cell).unwrap_or_else(|| self.by_its_rooms(cell)))
    }

    /// Such as "Door A101". A copy has the mark of its original, so it goes by its own number.
    pub(crate) fn by_its_mark(&self, cell: Cell) -> Option<String> {
        let marked = || self.mark(cell).map(|mark| format!("{} {mark}", self.kind(cell).title()));
        self.index.title(cell).map(str::to_owned).or_else(marked)
    }

    /// What the drawings and the schedule of doors call it.
    fn mark(&self, cell: Cell) -> Option<String> {
        let marks =
            self.complex.attributes(cell).iter().filter(|(key, _)| *key == key::NUMBER || key.ends_with(".Mark"));
        marks
            .filter_map(|(_, value)| match value {
                Value::Text(mark) => Some(mark.trim().to_owned()).filter(|mark| !mark.is_empty() && !is_made_up(mark)),
                Value::Number(mark) => Some(mark.to_string()),
                _ => None,
            })
            .last()
    }

    /// The rooms and corridors that a stair opens on, directly or through a doorway.
    fn reached_from(&self, stair: Cell) -> Vec<Cell> {
        let ways = |cell: Cell| self.sides(cell).filter(|&side| self.is_passable(side)).map(beyond);
        let through_doorways = ways(stair).filter(|&next| self.kind(next).is_doorway()).flat_map(ways);
        ways(stair)
            .chain(through_doorways)
            .filter(|&room| matches!(self.kind(room), Kind::Room | Kind::Corridor))
            .collect()
    }

    fn by_its_rooms(&self, cell: Cell) -> String {
        let kind = self.kind(cell);
        let mut beside: Vec<Cell> = match kind {
            Kind::Stair => self.reached_from(cell),
            _ => self.sides(cell).map(beyond).filter(|&other| other != cell).collect(),
        };
        // One goes from a room to a corridor, and up a stair.
        let floor = |other: Cell| self.shape(other).map_or(0, |shape| shape.bounds.low.z.round() as i64);
        beside.sort_by_key(|&other| (floor(other), self.kind(other), other));
        beside.dedup();
        let is_outside =
            |&other: &Cell| matches!(self.kind(other), Kind::Void | Kind::Terrain) && self.part(other).is_none();
        let room_name = |&room: &Cell| match is_made_up(self.name(room)) {
            true => self.kind(room).title(),
            false => self.full_name(room).replace(" · ", " "),
        };
        let mut rooms = beside.iter().filter(|&&other| self.kind(other).is_space()).map(room_name);
        if kind == Kind::Stair {
            return rooms.next_back().map_or(kind.title(), |top| format!("Stair to {top}"));
        }
        match (rooms.next(), rooms.next()) {
            (None, _) => kind.title(),
            (Some(from), Some(to)) if kind.is_doorway() => format!("{from} to {to}"),
            (Some(from), None) if kind.is_doorway() && beside.iter().any(is_outside) => format!("{from} to outside"),
            (Some(room), _) => format!("{} of {room}", kind.title()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_door_goes_by_its_mark_or_its_rooms_and_never_by_a_family_or_a_guid() {
        let mut building = Building::new();
        let script = r#"box 0 0 0  4 4 3 ; set cell cell-1 kind corridor ; set cell cell-1 name Corridor
            box 4 0 0  8 4 3 ; set cell cell-2 name Office ; set cell cell-2 number "101"
            door 4 2 0  1 2 ; door 2 0 0  1 2 ; door 6 0 0  1 2 ; window 6 4 1  1 1 ; door 2 4 0  1 2
            set cell cell-3 name "Single-Flush:900 x 2100:4711" ; set cell cell-3 id inner
            set cell cell-4 id "0aBcDeFgHiJkLmNoPqRs$u"
            set cell cell-5 name "Single-Flush:900 x 2100:4712" ; set cell cell-5 Data.Mark D7 ; set cell cell-5 id marked
            set cell cell-6 name Window ; set cell cell-6 id pane
            set cell cell-7 name "Gate: deliveries only""#;
        building.run(script).unwrap();
        let labels: Vec<_> = building.cells().skip(2).map(|cell| building.label(cell)).collect();
        let wanted = [
            "Office 101 to Corridor",
            "Corridor to outside",
            "Door D7",
            "Window of Office 101",
            "Gate: deliveries only",
        ];
        assert_eq!(labels, wanted);
        assert_eq!(building.mention(building.find("inner").unwrap()), "Door (Office 101 to Corridor)");
        assert_eq!(building.name(building.find("inner").unwrap()), "Single-Flush:900 x 2100:4711");
    }
}
