//! The cells whose loss traps someone. Seen from the goals, such a cell dominates those that it traps: every way to
//! them leads through it. The dominators are found by the iteration of Cooper, Harvey and Kennedy.

use super::Walks;
use crate::complex::Cell;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// A cell whose loss traps someone.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Critical {
    /// The door, corridor or room.
    pub cell: Cell,
    /// How many other spaces have no way out without it.
    pub traps: usize,
}

/// A cell, and the number of a part of its floor.
type Place = (Cell, usize);
/// What the goals lead into.
const SAFETY: Place = (Cell::EXTERIOR, 0);

impl Walks {
    /// For each place, those from which people can come into it.
    fn comers(&self) -> FxHashMap<Place, Vec<Place>> {
        let mut comers = FxHashMap::<Place, Vec<Place>>::default();
        comers.insert(SAFETY, self.conditions.goals().map(|goal| (goal, 0)).collect());
        for (cell, floor) in self.floors.iter() {
            let first = self.floors.first_spot(cell).unwrap_or_default();
            for spot in 0..floor.spots.len() {
                let Some(crossing) = self.floors.crossing(first + spot) else { continue };
                let (left, left_spot) = crossing.from;
                let start = (left, self.floors.get(left).map_or(0, |floor| floor.part(left_spot)));
                let between = crossing.via.iter().map(|&cell| (cell, 0));
                let places: Vec<Place> = [start].into_iter().chain(between).chain([(cell, floor.part(spot))]).collect();
                for step in places.windows(2).filter(|step| self.conditions.may_cross([step[0].0, step[1].0])) {
                    comers.entry(step[1]).or_default().push(step[0]);
                }
            }
        }
        comers
    }

    /// The worst first.
    pub fn critical(&self) -> Vec<Critical> {
        // Depth first from safety. A place is listed when all beyond it are, so its dominators come after it.
        let mut all_comers = self.comers();
        let mut comers_of = |place: Place| (place, all_comers.remove(&place).unwrap_or_default());
        let (mut places, mut onward) = (Vec::new(), FxHashMap::<Place, Vec<Place>>::default());
        let mut path = vec![comers_of(SAFETY)];
        while let Some((place, comers)) = path.last_mut() {
            let Some(comer) = comers.pop() else {
                places.push(*place);
                path.pop();
                continue;
            };
            let ways = onward.entry(comer).or_default();
            ways.push(*place);
            if ways.len() == 1 {
                path.push(comers_of(comer));
            }
        }
        let number: FxHashMap<Place, usize> = places.iter().copied().zip(0..).collect();
        let ways = |place: &Place| onward.get(place).into_iter().flatten().map(|next| number[next]).collect();
        let dominators = dominators(&places.iter().map(ways).collect::<Vec<_>>());

        let (mut trapped_by_place, mut trapped_by_cell) = (vec![0; places.len()], BTreeMap::<Cell, usize>::new());
        for (n, &(cell, part)) in places.iter().enumerate().take(places.len() - 1) {
            let is_space = part == 0 && self.floors.get(cell).is_some_and(|floor| floor.kind.is_space());
            trapped_by_place[dominators[n]] += trapped_by_place[n] + usize::from(is_space);
            let most = trapped_by_cell.entry(cell).or_default();
            *most = trapped_by_place[n].max(*most);
        }
        let found = trapped_by_cell.into_iter().map(|(cell, traps)| Critical { cell, traps });
        let mut critical: Vec<Critical> = found.filter(|found| found.traps > 0).collect();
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
