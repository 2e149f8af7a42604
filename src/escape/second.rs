//! The way out for when the first is lost. It may leave the room by the same door, and then shares no other.

use super::{Walk, Walks};
use crate::building::Kind;
use crate::complex::Cell;
use rayon::prelude::*;
use std::collections::BTreeMap;

/// What the second route must do without.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Way {
    Doorway(Cell),
    /// From one cell straight into another.
    Crossing([Cell; 2]),
}

impl Walks {
    /// None if there is no first route or no other.
    pub fn second(&self, start: Cell) -> Option<Walk> {
        self.without(&self.ways_to_avoid(start)?).from(start)
    }

    /// The length of the second route of each of the cells that has one.
    pub fn second_lengths(&self, starts: &[Cell]) -> BTreeMap<Cell, f64> {
        self.seconds(starts, |walks, start| walks.length(start))
    }

    /// Reads something off the second route of each cell. The rooms along one corridor avoid the same doors, so one
    /// search serves them all.
    pub fn seconds<T: Send>(
        &self,
        starts: &[Cell],
        read: impl Fn(&Self, Cell) -> Option<T> + Sync,
    ) -> BTreeMap<Cell, T> {
        let mut groups: BTreeMap<Vec<Way>, Vec<Cell>> = BTreeMap::new();
        for (ways, start) in starts.iter().filter_map(|&start| Some((self.ways_to_avoid(start)?, start))) {
            groups.entry(ways).or_default().push(start);
        }
        let search = |(ways, starts): (Vec<Way>, Vec<Cell>)| {
            let walks = self.without(&ways);
            starts.into_iter().filter_map(|start| Some((start, read(&walks, start)?))).collect::<Vec<_>>()
        };
        groups.into_par_iter().flat_map_iter(search).collect()
    }

    fn ways_to_avoid(&self, start: Cell) -> Option<Vec<Way>> {
        let kind = |cell: Cell| self.floors.get(cell).map_or(Kind::Void, |floor| floor.kind);
        let way = |pair: &[Cell]| match [kind(pair[0]), kind(pair[1])] {
            [_, into] if into.is_doorway() => Some(Way::Doorway(pair[1])),
            [from, _] if from.is_doorway() => None,
            [Kind::Terrain, Kind::Terrain] => None,
            _ => Some(Way::Crossing([pair[0], pair[1]])),
        };
        let mut ways: Vec<Way> = self.cells(start).windows(2).filter_map(way).collect();
        // A corridor or a stair is already outside the room, and a room's only door on the way is all there is to avoid.
        if ways.len() > 1 && kind(start) == Kind::Room {
            ways.remove(0);
        }
        (!ways.is_empty()).then_some(ways)
    }

    fn without(&self, ways: &[Way]) -> Self {
        let mut conditions = self.conditions.clone();
        for way in ways {
            match *way {
                Way::Doorway(door) => conditions.close(door),
                Way::Crossing(cells) => conditions.bar(cells),
            }
        }
        Self::under(self.floors.clone(), conditions)
    }
}
