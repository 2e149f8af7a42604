//! Storeys: those that the model names, and others wherever floors lie that none of those accounts for.

use super::{Building, key};
use crate::complex::{Cell, Value};
use crate::geometry::tolerance::NO_LENGTH;
use std::ops::Bound::{Excluded, Unbounded};

/// How far a floor may lie below a storey's level, and above it, and be of that storey.
const SUNK: f64 = 0.6;
const RAISED: f64 = 1.9;

/// One level of a building.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Storey {
    /// As the file or the user gave it, or else such as "Storey 2".
    pub name: String,
    /// The height of its floor.
    pub level: f64,
}

/// The storeys of a building, numbered from the lowest up. They are out of date after an edit.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Storeys(pub(crate) Vec<Storey>);

impl Storeys {
    /// From the lowest up.
    pub fn all(&self) -> &[Storey] {
        &self.0
    }

    /// The number of the storey that a cell is on, which is the one that its lowest point stands in. Every list, plan
    /// and export goes by this. None for the exterior, and in a model that has no storeys.
    pub fn number_of(&self, building: &Building, cell: Cell) -> Option<usize> {
        let number = self.at(building.shape(cell)?.bounds.low.z);
        (number < self.0.len()).then_some(number)
    }

    /// The storey of that number.
    pub fn of_cell(&self, building: &Building, cell: Cell) -> Option<&Storey> {
        self.0.get(self.number_of(building, cell)?)
    }

    /// The heights above a storey's level at which a floor is of that storey.
    pub(crate) const REACH: std::ops::Range<f64> = -SUNK..RAISED;

    /// The storey in which something with its foot at this height stands.
    pub(crate) fn at(&self, foot: f64) -> usize {
        let nearest =
            self.0.iter().enumerate().min_by(|a, b| (a.1.level - foot).abs().total_cmp(&(b.1.level - foot).abs()));
        let below = || self.0.iter().rposition(|storey| storey.level <= foot).unwrap_or(0);
        nearest.filter(|(_, storey)| storey.level - foot <= SUNK).map_or_else(below, |(number, _)| number)
    }
}

/// A height that can be a key. As whole numbers, the bits of those below zero run the wrong way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Height(i64);

impl Height {
    pub fn of(metres: f64) -> Self {
        Self(Self::turned(metres.to_bits() as i64))
    }

    fn metres(self) -> f64 {
        f64::from_bits(Self::turned(self.0) as u64)
    }

    fn turned(bits: i64) -> i64 {
        if bits < 0 { bits ^ i64::MAX } else { bits }
    }
}

impl Building {
    /// Those that the model names, and one more for each level of floors that is near none of those.
    pub fn storeys(&self) -> Storeys {
        let named = self.complex.attributes(Cell::EXTERIOR).iter().filter_map(|(key, value)| match value {
            &Value::Number(level) => Some(Storey { name: key.strip_prefix(key::STOREY)?.to_owned(), level }),
            _ => None,
        });
        let mut storeys: Vec<Storey> = named.collect();
        let mut from = Unbounded;
        while let Some((&floor, _)) = self.index.floors().range((from, Unbounded)).next() {
            let level = floor.metres();
            let own = storeys.iter().map(|storey| storey.level).find(|own| Storeys::REACH.contains(&(level - own)));
            storeys.extend(own.is_none().then(|| Storey { name: String::new(), level }));
            // Past the other floors of this storey, of which a noisy file has one for each room.
            from = Excluded(floor.max(Height::of(own.unwrap_or(level) + RAISED - NO_LENGTH)));
        }
        storeys.sort_by(|a, b| a.level.total_cmp(&b.level));
        for (number, storey) in storeys.iter_mut().enumerate().filter(|(_, storey)| storey.name.is_empty()) {
            storey.name = format!("Storey {}", number + 1);
        }
        Storeys(storeys)
    }

    /// Whether any room stands on a storey. A file may name one for its foundations.
    #[cfg(any(test, feature = "app"))]
    pub(crate) fn has_rooms_on(&self, storeys: &Storeys, number: usize) -> bool {
        let Some(storey) = storeys.0.get(number) else { return false };
        let from = if number == 0 { f64::MIN } else { storey.level - SUNK };
        let owners = self.index.floors().range(Height::of(from)..).map(|(floor, _)| storeys.at(floor.metres()));
        { owners }.find(|&owner| owner >= number) == Some(number)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_storey_may_have_no_rooms() {
        let mut building = Building::new();
        building.run("box 0 0 0  4 4 3 \n box 0 0 6  4 4 9 \n storey Footings -3 \n storey Loft 3").unwrap();
        let storeys = building.storeys();
        assert_eq!([0, 1, 2, 3, 4].map(|n| building.has_rooms_on(&storeys, n)), [false, true, false, true, false]);
    }

    #[test]
    fn the_pit_of_a_lift_is_no_storey() {
        let mut building = Building::new();
        building.run("box 0 0 0  4 4 3 \n box 4 0 -1.5  6 2 3 ; set cell cell-2 kind lift").unwrap();
        assert_eq!(building.storeys().0.iter().map(|storey| storey.level).collect::<Vec<_>>(), [0.0]);
    }
}
