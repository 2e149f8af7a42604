//! The cells whose loss traps someone. Seen from the goals, such a cell dominates those that it traps: every way to
//! them leads through it. The dominators are found by the iteration of Cooper, Harvey and Kennedy.

use super::Walks;
use crate::complex::Cell;
use rustc_hash::FxHashMap;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Critical {
    pub cell: Cell,
    /// How many other spaces have no way out without it.
    pub traps: usize,
}

impl Walks {
    /// The cells from which people can come into a cell. The exterior stands for safety, which the goals lead into.
    fn comers(&self, cell: Cell) -> Vec<Cell> {
        if cell == Cell::EXTERIOR {
            return self.conditions.goals().collect();
        }
        let portals = self.floors.get(cell).into_iter().flat_map(|floor| &floor.portals);
        let open = portals.filter(|portal| portal.way_in.is_some() && self.conditions.may_cross([portal.beyond, cell]));
        open.map(|portal| *portal.via.last().unwrap_or(&portal.beyond)).collect()
    }

    /// The worst first.
    pub fn critical(&self) -> Vec<Critical> {
        // Depth first from safety. A cell is listed when all beyond it are, so its dominators come after it.
        let (mut cells, mut onward) = (Vec::new(), FxHashMap::<Cell, Vec<Cell>>::default());
        let mut path = vec![(Cell::EXTERIOR, self.comers(Cell::EXTERIOR))];
        while let Some((cell, comers)) = path.last_mut() {
            let Some(comer) = comers.pop() else {
                cells.push(*cell);
                path.pop();
                continue;
            };
            let ways = onward.entry(comer).or_default();
            ways.push(*cell);
            if ways.len() == 1 {
                path.push((comer, self.comers(comer)));
            }
        }
        let number: FxHashMap<Cell, usize> = cells.iter().copied().zip(0..).collect();
        let ways = |cell: &Cell| onward.get(cell).into_iter().flatten().map(|next| number[next]).collect();
        let dominators = dominators(&cells.iter().map(ways).collect::<Vec<_>>());

        let mut traps = vec![0; cells.len()];
        for (n, &cell) in cells.iter().enumerate().take(cells.len() - 1) {
            let is_space = self.floors.get(cell).is_some_and(|floor| floor.kind.is_space());
            traps[dominators[n]] += traps[n] + usize::from(is_space);
        }
        let mut critical: Vec<Critical> =
            cells.into_iter().zip(traps).map(|(cell, traps)| Critical { cell, traps }).collect();
        critical.retain(|found| found.cell != Cell::EXTERIOR && found.traps > 0);
        critical.sort_by_key(|found| (std::cmp::Reverse(found.traps), found.cell));
        critical
    }
}

/// For each node, the nearest that all its ways to the last node pass through. The nodes are in postorder from that one.
fn dominators(onward: &[Vec<usize>]) -> Vec<usize> {
    const UNKNOWN: usize = usize::MAX;
    let last = onward.len() - 1;
    let mut dominators = vec![UNKNOWN; onward.len()];
    dominators[last] = last;
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for node in (0..last).rev() {
            let meeting = |mut a: usize, mut b: usize| {
                while a != b {
                    (a, b) = (dominators[a.min(b)], a.max(b));
                }
                a
            };
            let known = onward[node].iter().copied().filter(|&next| dominators[next] != UNKNOWN);
            let nearest = known.reduce(meeting).unwrap_or(last);
            has_changed |= std::mem::replace(&mut dominators[node], nearest) != nearest;
        }
    }
    dominators
}
