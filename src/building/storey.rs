//! Storeys: those that the model names, and others wherever floors lie that none of those accounts for.

use super::floor_levels::Heights;
use super::{Building, Kind, key};
use crate::complex::{Cell, Value};
use crate::geometry::tolerance::NO_LENGTH;
use std::ops::Range;

/// A plan is cut so many metres over the floor, on the screen and on paper. It is a little more than the round number, at
/// which many sills lie.
pub(crate) const CUT_HEIGHT: f64 = 1.21;
/// How far a floor may lie below a storey's level, and above it, and be of that storey.
const SUNK: f64 = 0.6;
pub(super) const RAISED: f64 = 1.9;
/// How far below it a floor may lie if its file puts it on that storey, as a garage may.
const SUNK_AS_NAMED: f64 = 1.5;

/// One level of a building.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Storey {
    /// As the file or the user gave it, or else such as "Storey 2".
    pub name: String,
    /// The height of its floor.
    pub level: f64,
}

impl Storey {
    /// The heights at which a file is believed that puts a floor on this storey.
    fn plausible_floors(&self) -> Range<f64> {
        self.level - SUNK_AS_NAMED..self.level + RAISED
    }
}

/// The storeys of a building, numbered from the lowest up. They are out of date after an edit.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Storeys(pub(crate) Vec<Storey>);

impl Storeys {
    /// From the lowest up.
    pub fn all(&self) -> &[Storey] {
        &self.0
    }

    /// The number of the storey that a cell is on. That is the one which its file names, if the cell stands near its
    /// level, and otherwise the one that its foot stands in. Every list, plan and export goes by this. None for the
    /// exterior, and in a model that has no storeys. A slab, and a wall that an import made, go with their rooms.
    pub fn number_of(&self, building: &Building, cell: Cell) -> Option<usize> {
        let number = if building.kind(cell) == Kind::Slab || building.part(cell).is_some() {
            self.of_fabric(building, cell)?
        } else {
            self.within(building, cell, building.foot(cell)?)
        };
        (number < self.0.len()).then_some(number)
    }

    /// The storey of a floor at this height in a cell, which may be tall enough to have several.
    pub(crate) fn within(&self, building: &Building, cell: Cell, floor: f64) -> usize {
        self.as_named_or_at(building.index.storey_in_file(cell), floor)
    }

    fn as_named_or_at(&self, storey_in_file: &str, floor: f64) -> usize {
        let is_as_named = |storey: &Storey| storey.plausible_floors().contains(&floor) && storey.name == storey_in_file;
        self.0.iter().position(is_as_named).unwrap_or_else(|| self.at(floor))
    }

    /// The storey of that number.
    pub fn of_cell(&self, building: &Building, cell: Cell) -> Option<&Storey> {
        self.0.get(self.number_of(building, cell)?)
    }

    /// The heights above a storey's level at which a floor is of that storey.
    pub(crate) const REACH: Range<f64> = -SUNK..RAISED;

    /// The storey in which something with its foot at this height stands.
    fn at(&self, foot: f64) -> usize {
        let nearest =
            self.0.iter().enumerate().min_by(|a, b| (a.1.level - foot).abs().total_cmp(&(b.1.level - foot).abs()));
        let below = || self.0.iter().rposition(|storey| storey.level <= foot).unwrap_or(0);
        nearest.filter(|(_, storey)| storey.level - foot <= SUNK).map_or_else(below, |(number, _)| number)
    }
}

/// The lowest of some floors, from a height up, that is not where their file's storey accounts for it.
fn lowest_stray(floors: &Heights, accounted_for: &Range<f64>, from: f64) -> Option<f64> {
    let lowest = floors.from(from).next()?;
    if accounted_for.contains(&lowest) { floors.from(accounted_for.end).next() } else { Some(lowest) }
}

impl Building {
    /// Those that the model names, and one more for each level of floors that is near none of those.
    pub fn storeys(&self) -> Storeys {
        let named = self.complex.attributes(Cell::EXTERIOR).iter().filter_map(|(key, value)| match value {
            &Value::Number(level) => Some(Storey { name: key.strip_prefix(key::STOREY)?.to_owned(), level }),
            _ => None,
        });
        let mut storeys: Vec<Storey> = named.collect();
        let mut floors: Vec<(&Heights, Range<f64>)> = Vec::new();
        for (name, heights) in self.index.floors().by_storey_in_file() {
            let as_named = storeys.iter().find(|storey| storey.name == name);
            floors.push((heights, as_named.map(Storey::plausible_floors).unwrap_or_default()));
        }
        let next_level = |from: f64| {
            let strays =
                floors.iter().filter_map(|(heights, accounted_for)| lowest_stray(heights, accounted_for, from));
            strays.reduce(f64::min).filter(|level| level.is_finite())
        };
        let mut from = f64::MIN;
        while let Some(level) = next_level(from) {
            let own = storeys.iter().map(|storey| storey.level).find(|own| Storeys::REACH.contains(&(level - own)));
            if own.is_none() {
                storeys.push(Storey { name: String::new(), level });
            }
            // Past the other floors of this storey, of which a noisy file has one for each room.
            from = level.max(own.unwrap_or(level) + RAISED - NO_LENGTH).next_up();
        }
        storeys.sort_by(|a, b| a.level.total_cmp(&b.level));
        for (number, storey) in storeys.iter_mut().enumerate().filter(|(_, storey)| storey.name.is_empty()) {
            storey.name = format!("Storey {}", number + 1);
        }
        Storeys(storeys)
    }

    /// The height at which a cell stands. The cell of a stair may be only the well at its head, but its line starts on
    /// the floor below.
    fn foot(&self, cell: Cell) -> Option<f64> {
        let lowest = self.shape(cell)?.bounds.low.z;
        let own_line = self.stair_line(cell).filter(|line| !line.is_inside);
        Some(own_line.map_or(lowest, |line| line.foot().z))
    }

    /// Whether any room stands on a storey. A file may name one for its foundations.
    pub(crate) fn has_rooms_on(&self, storeys: &Storeys, number: usize) -> bool {
        let Some(storey) = storeys.0.get(number) else { return false };
        let plausible = storey.plausible_floors();
        let lowest = if number == 0 { f64::MIN } else { plausible.start };
        let highest = storeys.0.get(number + 1).map_or(f64::MAX, |next| next.level.max(plausible.end));
        self.index.floors().by_storey_in_file().any(|(name, heights)| {
            let mut floors = heights.from(lowest).take_while(|&floor| floor <= highest);
            floors.any(|floor| storeys.as_named_or_at(name, floor) == number)
        })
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

    fn storey_names(building: &Building) -> Vec<String> {
        let storeys = building.storeys();
        building.cells().map(|cell| storeys.of_cell(building, cell).unwrap().name.clone()).collect()
    }

    /// An attic room that stands at the level of the eaves, a sunken garage, and a room that its file misplaces.
    fn split_levels() -> Building {
        let mut building = Building::new();
        let script = "storey Ground 0 \n storey Attic 3 \n storey Eaves 3.5
            box 0 0 3.5  4 4 6 ; set cell cell-1 storey Attic
            box 5 0 -1  9 4 2 ; set cell cell-2 storey Ground
            box 0 0 0  4 4 3 ; set cell cell-3 storey Attic";
        building.run(script).unwrap();
        building
    }

    #[test]
    fn a_cell_is_on_the_storey_that_its_file_names_if_it_stands_near_that() {
        let building = split_levels();
        assert_eq!(storey_names(&building), ["Attic", "Ground", "Ground"]);
        let storeys = building.storeys();
        assert_eq!(storeys.all().len(), 3);
        assert_eq!([0, 1, 2].map(|n| building.has_rooms_on(&storeys, n)), [true, true, false]);
    }

    #[test]
    fn cells_stay_on_a_storey_that_is_renamed() {
        let mut building = split_levels();
        building.run("storey Loft 3").unwrap();
        assert_eq!(storey_names(&building), ["Loft", "Ground", "Ground"]);
    }

    #[test]
    fn a_stair_is_on_the_storey_of_its_foot_and_makes_none() {
        let mut building = Building::new();
        let script = r#"storey Ground 0 ; storey First 4 ; box 0 0 0  4 4 3
            box 5 0 2.2  9 1 6 ; set cell cell-2 kind stair ; set cell cell-2 storey Ground
            box 0 0 3.7  4 1 4 ; set cell cell-3 kind stair ; set cell cell-3 stair_line "1, 0 0.5 -3.7, 4 0.5 0.3"
        "#;
        building.run(script).unwrap();
        assert_eq!(building.storeys().all().len(), 2);
        assert_eq!(storey_names(&building), ["Ground"; 3]);
    }

    #[test]
    fn the_pit_of_a_lift_is_no_storey() {
        let mut building = Building::new();
        building.run("box 0 0 0  4 4 3 \n box 4 0 -1.5  6 2 3 ; set cell cell-2 kind lift").unwrap();
        assert_eq!(building.storeys().0.iter().map(|storey| storey.level).collect::<Vec<_>>(), [0.0]);
    }
}
