//! Finding things by their boxes.
//!
//! | To | Use |
//! |---|---|
//! | search boxes that do not change | [`BoxTree`], which is the quicker to build and to search |
//! | add and remove boxes between searches | [`BoxIndex`] |
//! | find all the boxes of a list that meet each other | [`meeting_pairs`] |
//!
//! Boxes that only touch meet. An empty box meets nothing. A search gives its finds in an order that is the same on
//! every run but means nothing, so sort them where it matters.

mod index;
#[cfg(test)]
mod tests;
mod tree;

pub(crate) use index::BoxIndex;
pub(crate) use tree::BoxTree;

use super::Bounds;

/// Up to this many boxes, trying them all is quicker than building a tree.
pub(crate) const FEW_BOXES: usize = 40;

/// The places in the list of each two boxes that meet. The pairs are sorted, and have the lower number first.
pub(crate) fn meeting_pairs(boxes: &[Bounds]) -> Vec<[usize; 2]> {
    if boxes.len() <= FEW_BOXES {
        let all = (0..boxes.len()).flat_map(|a| (a + 1..boxes.len()).map(move |b| [a, b]));
        return all.filter(|&[a, b]| boxes[a].meets(boxes[b])).collect();
    }
    let mut pairs = Vec::new();
    BoxTree::new(boxes.iter().copied().zip(0..)).each_pair(|a: usize, b| pairs.push([a.min(b), a.max(b)]));
    pairs.sort_unstable();
    pairs
}
