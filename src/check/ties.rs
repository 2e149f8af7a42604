//! The graph that a file brought beside the dual, for the window to draw.

use super::graph::{contact, neighbours};
use crate::building::Building;
use crate::complex::Cell;
use std::collections::{BTreeMap, BTreeSet};

/// Who says that two cells are neighbours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Witness {
    Both,
    File,
    Geometry,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Tie {
    pub cells: [Cell; 2],
    pub witness: Witness,
}

/// Every link of the file, and every pair of places to walk that share a face. Empty if the file has no links.
pub(super) fn compare(building: &Building, links: &[[Cell; 2]]) -> Vec<Tie> {
    let sorted = |a: Cell, b: Cell| [a.min(b), a.max(b)];
    let (mut ties, mut implied) = (BTreeMap::new(), BTreeSet::new());
    for &[a, b] in links.iter().filter(|link| link.iter().all(|&cell| building.shape(cell).is_some())) {
        let doors = contact(building, [a, b]);
        ties.insert(sorted(a, b), if doors.is_some() { Witness::Both } else { Witness::File });
        implied.extend(doors.into_iter().flatten().flat_map(|door| [sorted(a, door), sorted(b, door)]));
    }
    let is_walked = |cell: &Cell| !links.is_empty() && building.kind(*cell).is_walkable();
    for cell in building.cells().filter(is_walked) {
        for pair in neighbours(building, cell).filter(is_walked).map(|other| sorted(cell, other)) {
            if !implied.contains(&pair) {
                ties.entry(pair).or_insert(Witness::Geometry);
            }
        }
    }
    ties.into_iter().map(|(cells, witness)| Tie { cells, witness }).collect()
}
