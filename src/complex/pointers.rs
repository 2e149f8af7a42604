//! The stored pointers as plain values, to be read in a table.

use super::{Cell, Change, Complex, Element, HalfEdge, Record, Vertex};
use std::collections::BTreeMap;

/// The papers' names for the pointers, in the order of their Table 2.
pub(crate) const POINTERS: [&str; 5] = ["S", "NV", "NF", "D", "V"];

/// What the pointers of one half-edge lead to: four half-edges, and a vertex or, in the dual, a cell.
pub(crate) type Pointers = [Element; 5];

/// The record of one half-edge before an edit and after it. None where it was not alive.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Rewrite {
    pub half_edge: HalfEdge,
    pub old: Option<Pointers>,
    pub new: Option<Pointers>,
}

impl Record {
    fn pointers(self, own: HalfEdge) -> Option<Pointers> {
        let [sym, next_v, next_f, dual] = [self.sym, self.next_v, self.next_f, own.dual()].map(Element::Edge);
        let node = if own.is_dual() { Cell(self.node).into() } else { Vertex(self.node).into() };
        (self.node != Self::DEAD.node).then_some([sym, next_v, next_f, dual, node])
    }
}

impl Complex {
    /// None for a dead half-edge.
    pub(crate) fn pointers(&self, e: HalfEdge) -> Option<Pointers> {
        self.records.get(e.index())?.pointers(e)
    }

    /// The records that the last change has left different.
    pub(crate) fn rewrites(&self, change: &Change) -> Vec<Rewrite> {
        let mut oldest = BTreeMap::new();
        for (e, record) in change.records() {
            oldest.entry(e).or_insert(record);
        }
        let rewrite =
            |(e, old): (HalfEdge, Record)| Rewrite { half_edge: e, old: old.pointers(e), new: self.pointers(e) };
        oldest.into_iter().map(rewrite).filter(|rewrite| rewrite.old != rewrite.new).collect()
    }
}
