//! The cells with which an import fills a building between and around its rooms.

use super::{Building, key};
use crate::complex::Cell;

/// What such a cell is to the rooms. Its kind says what it is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    /// It has a space on each of its two sides.
    Inner,
    /// It has a space on one side, and on the other the outside, a void or more fabric.
    Outer,
    /// It stands within a room, from its floor to its ceiling.
    Column,
    /// Where walls and slabs meet, and whatever else bounds no room, such as eaves and parapets.
    Junction,
    /// Air that the fabric encloses.
    Hollow,
}

impl Part {
    const ALL: [Self; 5] = [Self::Inner, Self::Outer, Self::Column, Self::Junction, Self::Hollow];

    pub fn name(self) -> &'static str {
        match self {
            Self::Inner => "inner",
            Self::Outer => "outer",
            Self::Column => "column",
            Self::Junction => "junction",
            Self::Hollow => "hollow",
        }
    }
}

impl Building {
    /// None for a cell that a file gave as such, or that someone drew.
    pub(crate) fn part(&self, cell: Cell) -> Option<Part> {
        let name = self.complex.attributes(cell).text(key::PART)?;
        let is_filling = self.kind(cell).is_fabric() || self.kind(cell) == super::Kind::Void;
        Part::ALL.into_iter().find(|part| is_filling && part.name() == name)
    }

    /// Whether an import made cells of its walls and slabs. If not, there may be gaps where those should be.
    pub(crate) fn is_filled(&self) -> bool {
        self.cells().any(|cell| self.kind(cell).is_fabric() && self.part(cell).is_some())
    }
}
