//! The floors of a whole building. After an edit, only those of the cells that it changed are worked out again.

use super::passage::crossing::Crossing;
use super::passage::portal;
use super::stairs::stairway::Stairway;
use super::{Floor, Walker};
use crate::building::{Building, beyond, key};
use crate::complex::Cell;
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

#[derive(Debug, Default)]
pub(crate) struct Floors {
    /// By the number of the cell.
    entries: Vec<Option<Entry>>,
    /// By the number of the spot.
    crossings: Vec<Option<Crossing>>,
}

#[derive(Debug)]
struct Entry {
    cell: Cell,
    floor: Arc<Floor>,
    fingerprint: u64,
    /// How many spots the floors before it have.
    first_spot: usize,
}

/// Of all that a floor is made from.
fn fingerprint(building: &Building, cell: Cell, walker: Walker, stairways: &[&Stairway]) -> u64 {
    let mut hasher = DefaultHasher::new();
    (building.kind(cell), walker.clearance.to_bits(), walker.gait).hash(&mut hasher);
    let attributes = building.complex().attributes(cell);
    (attributes.flag(key::STEPS), attributes.text(key::STAIR_LINE)).hash(&mut hasher);
    attributes.text(key::OBSTACLES).hash(&mut hasher);
    stairways.iter().for_each(|stairway| format!("{stairway:?}").hash(&mut hasher));
    for side in building.sides(cell) {
        let ways = portal::ways(building, side).map(|way| way.map(f64::to_bits));
        (side.id(), side.adjacent().id(), beyond(side), building.kind(beyond(side)), ways).hash(&mut hasher);
        if ways != [None; 2] {
            let attributes = building.complex().attributes(beyond(side));
            (attributes.flag(key::STEPS), attributes.text(key::STAIR_LINE)).hash(&mut hasher);
        }
        side.face_loop().for_each(|e| e.point().to_array().map(f64::to_bits).hash(&mut hasher));
    }
    hasher.finish()
}

impl Floors {
    pub fn of(building: &Building, walker: Walker) -> Arc<Self> {
        Self::default().renewed(building, walker)
    }

    pub fn renewed(&self, building: &Building, walker: Walker) -> Arc<Self> {
        self.renewed_for(building, &building.cells().collect::<Vec<_>>(), walker)
    }

    /// Only of some cells, the oldest first.
    pub fn renewed_for(&self, building: &Building, cells: &[Cell], walker: Walker) -> Arc<Self> {
        let stairway = |&cell: &Cell| Stairway::of(building, cell, walker.gait);
        let stairways: Vec<Stairway> = cells.par_iter().filter_map(stairway).collect();
        let mut served: FxHashMap<Cell, Vec<&Stairway>> = FxHashMap::default();
        for stairway in &stairways {
            for &cell in stairway.rooms.iter().chain([&stairway.cell]) {
                served.entry(cell).or_default().push(stairway);
            }
        }
        let entry = |cell: Cell| {
            let stairways = served.get(&cell).map_or(&[][..], Vec::as_slice);
            let fingerprint = fingerprint(building, cell, walker, stairways);
            let floor = match self.entry(cell).filter(|old| old.fingerprint == fingerprint) {
                Some(old) => old.floor.clone(),
                None => Arc::new(Floor::of(building, cell, walker, stairways)?),
            };
            Some(Entry { cell, floor, fingerprint, first_spot: 0 })
        };
        let (mut floors, mut first_spot) = (Self::default(), 0);
        for entry in cells.par_iter().copied().filter_map(entry).collect::<Vec<_>>() {
            let spots = entry.floor.spots.len();
            floors.entries.resize_with(entry.cell.index(), || None);
            floors.entries.push(Some(Entry { first_spot, ..entry }));
            first_spot += spots;
        }
        let all = &floors;
        let crossings = all.entries.par_iter().flatten().flat_map_iter(|Entry { floor, .. }| {
            (0..floor.spots.len()).map(move |spot| Crossing::to(all, floor, spot))
        });
        floors.crossings = crossings.collect();
        Arc::new(floors)
    }

    fn entry(&self, cell: Cell) -> Option<&Entry> {
        self.entries.get(cell.index())?.as_ref()
    }

    /// None for a cell in which nobody can be.
    pub fn get(&self, cell: Cell) -> Option<&Floor> {
        Some(&self.entry(cell)?.floor)
    }

    /// Oldest first.
    pub fn iter(&self) -> impl Iterator<Item = (Cell, &Floor)> {
        self.entries.iter().flatten().map(|entry| (entry.cell, &*entry.floor))
    }

    /// The rooms, corridors, stairs and lifts.
    pub fn spaces(&self) -> Vec<Cell> {
        self.iter().filter(|(_, floor)| floor.kind.is_space()).map(|(cell, _)| cell).collect()
    }

    /// The spots of all floors are numbered in one row. This is the number of a cell's first.
    pub fn first_spot(&self, cell: Cell) -> Option<usize> {
        Some(self.entry(cell)?.first_spot)
    }

    pub fn spot_count(&self) -> usize {
        self.crossings.len()
    }

    pub fn crossing(&self, spot_number: usize) -> Option<&Crossing> {
        self.crossings[spot_number].as_ref()
    }
}
