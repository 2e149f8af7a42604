//! Sorting numbered things into pairs that may meet, and into connected groups.

use crate::geometry::Bounds;
use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};
use std::collections::BTreeMap;

pub(super) type Boxes = RTree<GeomWithData<Rectangle<[f64; 3]>, usize>>;

/// Up to this many boxes, trying them all is quicker than building a tree.
pub(super) const FEW: usize = 40;

pub(super) fn tree(boxes: &[Bounds]) -> Boxes {
    let filled = boxes.iter().enumerate().filter(|(_, bounds)| !bounds.is_empty());
    RTree::bulk_load(filled.map(|(i, bounds)| GeomWithData::new(bounds.envelope().into(), i)).collect())
}

/// The pairs of boxes that meet, each with the lower number first, in order.
pub(super) fn pairs(boxes: &[Bounds]) -> Vec<[usize; 2]> {
    if boxes.len() <= FEW {
        let all = (0..boxes.len()).flat_map(|a| (a + 1..boxes.len()).map(move |b| [a, b]));
        return all.filter(|&[a, b]| boxes[a].meets(boxes[b])).collect();
    }
    let tree = tree(boxes);
    let both_ways = tree.intersection_candidates_with_other_tree(&tree).map(|(a, b)| [a.data, b.data]);
    let mut pairs: Vec<[usize; 2]> = both_ways.filter(|[a, b]| a < b).collect();
    pairs.sort_unstable();
    pairs
}

/// Disjoint sets of the numbers below some count. Each is known by its lowest member.
pub(super) struct Groups(Vec<usize>);

impl Groups {
    pub fn new(count: usize) -> Self {
        Self((0..count).collect())
    }

    pub fn of(&mut self, mut member: usize) -> usize {
        while self.0[member] != member {
            self.0[member] = self.0[self.0[member]];
            member = self.0[member];
        }
        member
    }

    /// Returns whether the two were apart.
    pub fn join(&mut self, a: usize, b: usize) -> bool {
        let (a, b) = (self.of(a), self.of(b));
        self.0[a.max(b)] = a.min(b);
        a != b
    }

    /// Items by the group of the member that each comes with.
    pub fn sort<T>(&mut self, items: impl IntoIterator<Item = (usize, T)>) -> Vec<Vec<T>> {
        let mut lists: BTreeMap<usize, Vec<T>> = BTreeMap::new();
        for (member, item) in items {
            lists.entry(self.of(member)).or_default().push(item);
        }
        lists.into_values().collect()
    }
}
