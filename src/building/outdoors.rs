//! Spaces in the open air: terraces, balconies, courtyards and parking bays.

use super::{Building, key};
use crate::complex::Cell;

impl Building {
    /// Such a space has no occupants by its area.
    pub(crate) fn is_outdoors(&self, cell: Cell) -> bool {
        self.complex.attributes(cell).flag(key::OUTDOORS) == Some(true)
    }

    /// Whether it is an outdoor space from which one can walk away, so that a door onto it leads outside.
    pub(crate) fn is_open_ground(&self, cell: Cell) -> bool {
        self.index.traits(cell).is_some_and(|traits| traits.is_exit == Some(true)) && self.is_outdoors(cell)
    }
}
