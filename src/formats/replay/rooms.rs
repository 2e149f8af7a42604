//! The rooms of a model and their doors and windows, in the measures that walls around them do not change.

use crate::building::{Building, Kind, THICKEST_WALL, key};
use crate::complex::Cell;
use crate::geometry::{Bounds, Tolerance};
use std::collections::BTreeMap;

/// Areas and volumes that differ by less, in square or cubic metres, are the same.
const SAME_SIZE: f64 = 0.005;

/// By their ids.
pub(super) struct Rooms(BTreeMap<String, Measures>);

struct Measures {
    kind: Kind,
    name: String,
    bounds: Bounds,
    volume: Option<f64>,
    /// Of the sides that have a colour, a name or the like. Walls divide a side, and a script names only one part.
    described_area: f64,
}

impl Rooms {
    pub fn of(building: &Building) -> Self {
        let cells = building.cells().filter(|&cell| building.kind(cell).is_space() || building.kind(cell).is_fitting());
        Self(cells.filter_map(|cell| Some((building.id(cell).to_owned(), Measures::of(building, cell)?))).collect())
    }

    /// Whether both lack the cell, or both have it alike.
    pub fn agree_on(&self, other: &Self, id: &str) -> bool {
        match (self.0.get(id), other.0.get(id)) {
            (Some(own), Some(other)) => own.is_like(other),
            (own, other) => own.is_none() && other.is_none(),
        }
    }

    /// The ids on which the two do not agree.
    pub fn differences<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = &'a str> {
        self.0.keys().chain(other.0.keys()).map(String::as_str).filter(|id| !self.agree_on(other, id))
    }
}

impl Measures {
    fn of(building: &Building, cell: Cell) -> Option<Self> {
        let shape = building.shape(cell)?;
        let described = building.sides(cell).filter(|side| {
            side.side_attributes().iter().any(|(key, _)| ![key::PASSABLE, key::BENT, key::MISSING].contains(&key))
        });
        Some(Self {
            kind: building.kind(cell),
            name: building.name(cell).to_owned(),
            bounds: shape.bounds,
            volume: shape.volume,
            described_area: described.map(|side| side.area()).sum(),
        })
    }

    fn is_like(&self, other: &Self) -> bool {
        let is_same_size = |a: f64, b: f64| (a - b).abs() < SAME_SIZE;
        let is_same_shape = if self.kind.is_fitting() {
            // It is as deep as its wall, or flat where there is none.
            self.bounds.grown(THICKEST_WALL).meets(other.bounds)
        } else {
            let near = Tolerance::MILLIMETRE;
            near.same(self.bounds.low, other.bounds.low)
                && near.same(self.bounds.high, other.bounds.high)
                && is_same_size(self.volume.unwrap_or(-1.0), other.volume.unwrap_or(-1.0))
                && is_same_size(self.described_area, other.described_area)
        };
        self.kind == other.kind && self.name == other.name && is_same_shape
    }
}
