//! Which patches meet along which edges.

use super::edge::{Edge, sort_key, undirected};
use super::patch::Patch;

/// Room for the uses of a box, so that most lists never have to grow.
const USUAL_COUNT: usize = 32;

/// One patch's use of one edge.
#[derive(Clone, Copy, Debug)]
pub(crate) struct EdgeUse {
    /// Undirected.
    pub edge: Edge,
    pub patch: usize,
    /// Whether the patch runs along it from its lower corner to its higher.
    pub is_forward: bool,
}

/// The uses of all edges by some patches, which go by their places in the list.
pub(crate) struct EdgeUses(Vec<EdgeUse>);

impl EdgeUses {
    pub fn of<'a>(patches: impl IntoIterator<Item = &'a Patch>) -> Self {
        let mut uses = Vec::with_capacity(USUAL_COUNT);
        for (patch, Patch { edges, .. }) in patches.into_iter().enumerate() {
            uses.extend(edges.iter().map(|&[a, b]| EdgeUse { edge: undirected([a, b]), patch, is_forward: a < b }));
        }
        // By edge and then by patch, in one comparison.
        uses.sort_unstable_by_key(|used| u128::from(sort_key(used.edge)) << u64::BITS | used.patch as u128);
        Self(uses)
    }

    pub fn by_edge(&self) -> impl Iterator<Item = &[EdgeUse]> {
        self.0.chunk_by(|a, b| a.edge == b.edge)
    }

    /// The edges that have exactly two uses, across which a surface plainly goes on.
    pub fn manifold_edges(&self) -> impl Iterator<Item = [EdgeUse; 2]> {
        self.by_edge().filter_map(|uses| uses.try_into().ok())
    }

    /// How many edges have an odd number of uses. A closed surface has none, whichever way its patches face.
    pub fn odd_edges(&self) -> usize {
        self.by_edge().filter(|uses| uses.len() % 2 == 1).count()
    }
}
