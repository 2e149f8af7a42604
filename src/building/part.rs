//! The cells with which an import fills a building between and around its rooms.

use super::{Building, Kind, key};
use crate::complex::Cell;

/// What such a cell is to the rooms. Its kind says what it is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Part {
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

    /// The word for it in the attribute `part` and in JSON.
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
    /// Of a wall, a slab or a void that an import or a wall tool made to fill the building. None for a cell that a file
    /// gave as such, or that someone drew as a room.
    pub fn part(&self, cell: Cell) -> Option<Part> {
        if cell == Cell::EXTERIOR || !self.kind(cell).is_fabric() && self.kind(cell) != Kind::Void {
            return None;
        }
        let name = self.complex.attributes(cell).text(key::PART)?;
        Part::ALL.into_iter().find(|part| part.name() == name)
    }

    /// The ids in its file of the walls, slabs and the like that such a cell stands for.
    pub fn elements(&self, cell: Cell) -> impl Iterator<Item = &str> {
        let ids = self.part(cell).and_then(|_| self.complex.attributes(cell).text(key::ELEMENTS));
        ids.unwrap_or_default().split_whitespace()
    }

    /// Whether an import made cells of its walls and slabs. If not, there may be gaps where those should be.
    pub(crate) fn is_filled(&self) -> bool {
        self.cells().any(|cell| self.kind(cell).is_fabric() && self.part(cell).is_some())
    }
}

/// Two rooms, `cell-1` and `cell-3`, with a wall between them. They lie on a slab, and under a void and a roof. The
/// east one has an exit.
#[cfg(test)]
pub(crate) fn filled_flat() -> Building {
    let mut building = Building::new();
    let script = r#"box 0 0 0  4 4 3 ; box 4 0 0  4.2 4 3 ; box 4.2 0 0  8 4 3
        box 0 0 -0.3  8 4 0 ; box 0 0 3  8 4 3.5 ; box 0 0 3.5  8 4 3.8 ; door 8 2 0  1 2.1
        set cell cell-2 kind wall ; set cell cell-2 part inner ; set cell cell-2 elements "leaf-a leaf-b"
        set cell cell-4 kind slab ; set cell cell-4 part outer ; set cell cell-5 kind void ; set cell cell-5 part hollow
        set cell cell-6 kind slab ; set cell cell-6 part junction
        set cell cell-2 id wall-1 ; set cell cell-4 id slab-1 ; set cell cell-5 id void-1 ; set cell cell-6 id slab-2"#;
    building.run(script).unwrap();
    building
}
