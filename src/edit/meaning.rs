//! The commands that write what a building knows besides its shape: scenarios, underlays and one-way doors.

use super::{Address, Command, Target};
use crate::building::{Building, Placing, Scenario, Underlay, beyond, key};
use crate::complex::{Cell, Cursor, Value};

impl Command {
    pub fn set_on_cell(building: &Building, cell: Cell, key: &str, value: Option<Value>) -> Self {
        Self::Set { target: Target::Cell(building.id(cell).to_owned()), key: key.to_owned(), value }
    }

    /// Puts a PNG under a storey, in place of any other.
    pub fn lay_underlay(building: &Building, placing: Placing, png: &[u8]) -> [Self; 2] {
        let (key, picture) = Underlay::picture_attribute(placing.corner.z, png);
        [Self::set_on_cell(building, Cell::EXTERIOR, &key, Some(picture)), Self::place_underlay(building, placing)]
    }

    pub fn place_underlay(building: &Building, placing: Placing) -> Self {
        let (key, place) = placing.attribute();
        Self::set_on_cell(building, Cell::EXTERIOR, &key, Some(place))
    }

    pub fn remove_underlay(building: &Building, level: f64) -> [Self; 2] {
        Underlay::keys(level).map(|key| Self::set_on_cell(building, Cell::EXTERIOR, &key, None))
    }
}

impl Scenario {
    /// The commands that keep it under a name, in place of any other of that name.
    pub(crate) fn save(&self, building: &Building, name: &str) -> Vec<Command> {
        rewritten(building, &Self::key(name), |cell| self.attribute_of(cell))
    }

    pub(crate) fn delete(building: &Building, name: &str) -> Vec<Command> {
        rewritten(building, &Self::key(name), |_| None)
    }
}

/// The commands that give each cell the wanted value under a key.
fn rewritten(building: &Building, key: &str, wanted: impl Fn(Cell) -> Option<Value>) -> Vec<Command> {
    let mut commands = Vec::new();
    for cell in [Cell::EXTERIOR].into_iter().chain(building.cells()) {
        let value = wanted(cell);
        if building.complex().attributes(cell).get(key) != value.as_ref() {
            commands.push(Command::set_on_cell(building, cell, key, value));
        }
    }
    commands
}

/// A doorway between two places, and the ways into it. A door is made one-way by closing those from one of the places.
pub(crate) struct InnerDoor<'a> {
    building: &'a Building,
    /// The older first.
    pub places: [Cell; 2],
    ways_in: Vec<Cursor<'a>>,
}

impl<'a> InnerDoor<'a> {
    /// None for any other cell.
    pub fn of(building: &'a Building, door: Cell) -> Option<Self> {
        if !building.kind(door).is_doorway() {
            return None;
        }
        let leads_inside = |&side: &Cursor| beyond(side) != Cell::EXTERIOR && building.is_passable(side);
        let ways_in: Vec<Cursor> = building.sides(door).filter(leads_inside).map(Cursor::adjacent).collect();
        let first = ways_in.iter().map(|side| side.cell()).min()?;
        let second = ways_in.iter().map(|side| side.cell()).find(|&cell| cell != first)?;
        Some(Self { building, places: [first, second], ways_in })
    }

    #[cfg(feature = "app")]
    pub fn is_open_from(&self, place: Cell) -> bool {
        self.ways_in.iter().any(|&side| side.cell() == place && self.building.is_passable(side))
    }

    /// The commands that let people through only from one of its places, or with none from both.
    pub fn opened_only_from(&self, place: Option<Cell>) -> Vec<Command> {
        let set = |side: &Cursor| Command::Set {
            target: Target::Side(Address::of(self.building, side.id())),
            key: key::PASSABLE.to_owned(),
            value: Some(place.is_none_or(|place| side.cell() == place).into()),
        };
        self.ways_in.iter().map(set).collect()
    }
}
