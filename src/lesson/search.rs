//! Dijkstra's algorithm on the dual, stopped part of the way so that it can be watched. It goes by length alone.

use crate::building::{Building, beyond};
use crate::complex::{Cell, Cursor};
use std::collections::BTreeMap;

/// The best way out that is known for a cell.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mark {
    pub distance: f64,
    /// None at an exit.
    pub next: Option<Cell>,
    /// Whether no shorter way can turn up.
    pub is_settled: bool,
}

pub(crate) struct Search {
    pub marks: BTreeMap<Cell, Mark>,
}

impl Search {
    /// From the exits, until so many cells are settled or none is left.
    pub fn after(building: &Building, rounds: usize) -> Self {
        let exits = building.cells().filter(|&cell| building.is_exit(cell) && building.is_open(cell));
        let at_exit = Mark { distance: 0.0, next: None, is_settled: false };
        let mut search = Self { marks: exits.map(|cell| (cell, at_exit)).collect() };
        for _ in 0..rounds {
            let Some(&(cell, mark)) = search.queue().first() else { break };
            search.marks.insert(cell, Mark { is_settled: true, ..mark });
            let ways_in = building.sides(cell).map(Cursor::adjacent).filter(|&side| building.can_pass(side));
            ways_in.for_each(|side| search.relax(building, side, mark.distance));
        }
        search
    }

    /// Offers the cell of a side the way out through it.
    fn relax(&mut self, building: &Building, side: Cursor, onward: f64) {
        let (Some(from), Some(to)) = (building.node(side.cell()), building.node(beyond(side))) else { return };
        let distance = onward + from.distance(to);
        if self.marks.get(&side.cell()).is_none_or(|known| distance < known.distance) {
            self.marks.insert(side.cell(), Mark { distance, next: Some(beyond(side)), is_settled: false });
        }
    }

    /// The cells that are reached and not settled, nearest first.
    pub fn queue(&self) -> Vec<(Cell, Mark)> {
        let mut waiting: Vec<_> = self.marks.iter().map(|(&cell, &mark)| (cell, mark)).collect();
        waiting.retain(|(_, mark)| !mark.is_settled);
        waiting.sort_by(|a, b| a.1.distance.total_cmp(&b.1.distance));
        waiting
    }

    pub fn settled(&self) -> usize {
        self.marks.values().filter(|mark| mark.is_settled).count()
    }

    /// From a cell to its exit, as far as that is known.
    pub fn route(&self, start: Cell) -> Vec<Cell> {
        std::iter::successors(Some(start), |cell| self.marks.get(cell)?.next).collect()
    }
}
