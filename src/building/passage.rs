//! Which cell meets which, and where people can pass. All of it is read from the dual.

use super::{Building, Kind, key};
use crate::complex::{Cell, Cursor};
use std::collections::BTreeMap;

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
        self.cells().flat_map(|cell| self.connections_of(cell).filter(move |c| c.cells[0] == cell)).collect()
    }

    pub(crate) fn connections_of(&self, cell: Cell) -> impl Iterator<Item = Connection> {
        let mut found: BTreeMap<Cell, Connection> = BTreeMap::new();
        for side in self.sides(cell) {
            let other = beyond(side);
            if other != cell {
                let cells = if other != Cell::EXTERIOR && other < cell { [other, cell] } else { [cell, other] };
                let connection = found.entry(other).or_insert(Connection { cells, area: 0.0, passable: false });
                connection.area += side.polygon().area();
                connection.passable |= self.can_pass(side) || self.can_pass(side.adjacent());
            }
        }
        found.into_values()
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

    /// False for a door that is closed and a room that is blocked.
    pub(crate) fn is_open(&self, cell: Cell) -> bool {
        self.complex.attributes(cell).flag(key::PASSABLE).unwrap_or(true)
    }

    /// Whether an escape route may end here. Unless its `exit` attribute says otherwise, a cell is an exit if it is a
    /// doorway that leads from one space to the exterior or to terrain.
    pub fn is_exit(&self, cell: Cell) -> bool {
        self.complex
            .attributes(cell)
            .flag(key::EXIT)
            .unwrap_or_else(|| self.kind(cell).is_doorway() && self.leads_out(cell))
    }

    fn leads_out(&self, door: Cell) -> bool {
        let is_outside =
            |cell: Cell| cell == Cell::EXTERIOR || self.kind(cell) == Kind::Terrain || self.id(cell) == super::AIR;
        let ways = self.sides(door).filter(|&side| !is_outside(beyond(side)) && self.is_passable(side.adjacent()));
        let mut inside = ways.map(beyond);
        let one_space = inside.next().is_some_and(|first| inside.all(|other| other == first));
        one_space && self.sides(door).any(|side| is_outside(beyond(side)))
    }
}

/// The cell at the far end of a side's dual edge.
pub(crate) fn beyond(side: Cursor) -> Cell {
    side.dual().sym().cell()
}
