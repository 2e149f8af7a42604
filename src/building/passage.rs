//! Which cell meets which, and where people can pass. All of it is read from the dual.

use super::{Building, key};
use crate::complex::{Cell, Cursor};
use rayon::prelude::*;
use smallvec::SmallVec;

/// All the faces that two cells share.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Connection {
    /// The older cell first, but the exterior last.
    pub cells: [Cell; 2],
    /// In square metres, without the holes.
    pub area: f64,
    /// Whether people can pass in at least one direction.
    pub passable: bool,
}

impl Building {
    /// One connection for each pair of cells that share a face.
    pub fn connections(&self) -> Vec<Connection> {
        let cells: Vec<Cell> = self.cells().collect();
        let with_younger =
            |&cell: &Cell| self.connections_to(cell, move |other| other > cell || other == Cell::EXTERIOR);
        cells.par_iter().flat_map_iter(with_younger).collect()
    }

    pub(crate) fn connections_of(&self, cell: Cell) -> impl Iterator<Item = Connection> {
        self.connections_to(cell, move |other| other != cell)
    }

    fn connections_to(&self, cell: Cell, is_wanted: impl Fn(Cell) -> bool) -> impl Iterator<Item = Connection> {
        let mut sides: SmallVec<[Cursor; 8]> = self.sides(cell).filter(|&side| is_wanted(beyond(side))).collect();
        sides.sort_by_key(|&side| beyond(side));
        let connection = |shared: &[Cursor]| {
            let other = beyond(shared[0]);
            Connection {
                cells: if other != Cell::EXTERIOR && other < cell { [other, cell] } else { [cell, other] },
                area: shared.iter().map(|side| side.area()).sum(),
                passable: (self.may_open(cell) || self.may_open(other))
                    && shared.iter().any(|&side| self.can_pass(side) || self.can_pass(side.adjacent())),
            }
        };
        sides.chunk_by(|&a, &b| beyond(a) == beyond(b)).map(connection).collect::<SmallVec<[_; 8]>>().into_iter()
    }

    /// Whether people can leave the cell of `side` through it: the side lets them, and neither cell is closed.
    pub(crate) fn can_pass(&self, side: Cursor) -> bool {
        self.is_open(side.cell()) && self.is_open(beyond(side)) && self.is_passable(side)
    }

    /// Whether a side is a way out of its cell. Unless it says otherwise, it is where it lies between a doorway and a
    /// place to walk, or between two pieces of terrain.
    pub(crate) fn is_passable(&self, side: Cursor) -> bool {
        side.side_attributes().flag(key::PASSABLE).unwrap_or_else(|| match [side.cell(), beyond(side)] {
            [a, b] if a == b => false,
            [cell, Cell::EXTERIOR] | [Cell::EXTERIOR, cell] => self.kind(cell).is_doorway() && self.is_exit(cell),
            [a, b] => self.kind(a).opens_to(self.kind(b)),
        })
    }

    /// Every side between two cells that is passable. Most sides are plain walls, and those are never looked at.
    pub(crate) fn ways_through(&self) -> impl ParallelIterator<Item = Cursor<'_>> {
        let cells: Vec<Cell> = self.cells().filter(|&cell| self.may_open(cell)).collect();
        let both_ways = |side| [Some(side), (!self.may_open(beyond(side))).then(|| Cursor::adjacent(side))];
        let sides = cells.into_par_iter().flat_map_iter(move |cell| self.sides(cell).flat_map(both_ways).flatten());
        sides.filter(|&side| self.is_passable(side))
    }

    fn may_open(&self, cell: Cell) -> bool {
        self.index.traits(cell).is_none_or(|traits| traits.may_open)
    }

    /// False for a door that is closed and a room that is blocked.
    pub(crate) fn is_open(&self, cell: Cell) -> bool {
        match self.index.traits(cell) {
            Some(traits) => traits.is_open,
            None => self.complex.attributes(cell).flag(key::PASSABLE).unwrap_or(true),
        }
    }
}

/// The cell at the far end of a side's dual edge.
pub(crate) fn beyond(side: Cursor) -> Cell {
    side.dual().sym().cell()
}
