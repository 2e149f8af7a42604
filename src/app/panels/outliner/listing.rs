//! The cells that the outliner lists, in their groups. An edit moves only those that it touched.

use crate::app::document::Document;
use crate::app::view::Query;
use crate::complex::Cell;
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Sort {
    Rooms,
    Fittings,
    Fabric,
}

/// The number of a storey, and which of its cells these are.
pub type Group = (usize, Sort);

#[derive(Default)]
pub struct Listing {
    /// None at first. When these change, any cell may be in another group or in none.
    levels: Option<Vec<f64>>,
    search: Query,
    /// Oldest first.
    groups: BTreeMap<Group, Vec<Cell>>,
}

impl Listing {
    pub fn groups(&self) -> impl Iterator<Item = (Group, &[Cell])> {
        // The row of a storey's rooms is the heading of its other cells too.
        let is_needed = |&(storey, sort): &Group, cells: &[Cell]| match sort {
            Sort::Rooms => self.groups.range((storey, sort)..=(storey, Sort::Fabric)).any(|(_, it)| !it.is_empty()),
            _ => !cells.is_empty(),
        };
        self.groups
            .iter()
            .filter(move |(group, cells)| is_needed(group, cells))
            .map(|(&group, cells)| (group, &cells[..]))
    }

    pub fn follow(&mut self, document: &Document, search: &str, touched: BTreeSet<Cell>) {
        let (search, levels) =
            (Query::new(search), Some(document.storeys.0.iter().map(|storey| storey.level).collect()));
        if self.search != search || self.levels != levels {
            *self = Self { levels, search, groups: BTreeMap::new() };
            return document.building.cells().for_each(|cell| self.add(document, cell));
        }
        for cell in touched {
            for cells in self.groups.values_mut() {
                if let Ok(place) = cells.binary_search(&cell) {
                    cells.remove(place);
                }
            }
            self.add(document, cell);
        }
    }

    fn add(&mut self, document: &Document, cell: Cell) {
        let building = &document.building;
        if self.search.matches(building, cell) && building.shape(cell).is_some() {
            let sort = match building.kind(cell).is_fitting() {
                _ if document.fabric.has(cell) => Sort::Fabric,
                true => Sort::Fittings,
                false => Sort::Rooms,
            };
            let storey = document.storey_of(cell);
            self.groups.entry((storey, Sort::Rooms)).or_default();
            let cells = self.groups.entry((storey, sort)).or_default();
            cells.insert(cells.partition_point(|&other| other < cell), cell);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::building::Building;

    #[test]
    fn following_the_edits_gives_what_listing_afresh_does() {
        let (mut document, mut followed) = (Document::new(Building::new(), ""), Listing::default());
        let lines =
            ["box 0 0 0  4 4 3", "door 2 0 0  1 2", "copy-storey 0", "partition 1 1 0  2 1 0", "erase cell cell-1"];
        for line in lines.into_iter().chain(["undo"; 5]) {
            document.building.run(line).unwrap();
            document.follow();
            let touched = document.building.take_touched();
            followed.follow(&document, "", touched);
            let mut afresh = Listing::default();
            afresh.follow(&document, "", BTreeSet::new());
            assert!(followed.groups().eq(afresh.groups()), "after {line}");
            assert_eq!(followed.groups().flat_map(|group| group.1).count(), document.building.cells().count());
        }
    }
}
