//! Boxes that do not change, in a bounding volume hierarchy.
//!
//! An R-tree that is loaded in bulk cuts every axis equally often, which on a long building or in a plane leaves it
//! with slivers that most searches must enter. This tree always halves the longest side.

use crate::geometry::Bounds;

/// A node with no more boxes than this is not divided.
const LEAF: usize = 6;
/// Halves of at least this many boxes are built on two cores.
pub(super) const WORTH_A_THREAD: usize = 4096;
/// The longest side of a node is judged from about this many of its boxes.
const SAMPLE: usize = 32;

/// Items, each with a box. An item is small, and as a rule a place in some list.
pub(crate) struct BoxTree<T> {
    /// In such an order that each node has a run of them, and each of its halves one half of that run.
    items: Vec<(Bounds, T)>,
    root: Node,
}

impl<T: Copy + Send> BoxTree<T> {
    /// A large tree is built by rayon's threads, so do not build one under a lock that their other tasks want.
    pub fn new(items: impl IntoIterator<Item = (Bounds, T)>) -> Self {
        let mut items: Vec<_> = items.into_iter().collect();
        items.retain(|(bounds, _)| !bounds.is_empty());
        Self { root: Node::over(&mut items), items }
    }

    /// Hands over each item whose box meets this one.
    pub fn each_meeting(&self, bounds: Bounds, mut take: impl FnMut(T)) {
        self.whole().search(&bounds, &mut take);
    }

    /// The items whose boxes meet this one, sorted.
    pub fn meeting(&self, bounds: Bounds) -> Vec<T>
    where
        T: Ord,
    {
        let mut found = Vec::new();
        self.each_meeting(bounds, |item| found.push(item));
        found.sort_unstable();
        found
    }

    /// Hands over each two items whose boxes meet, once.
    pub(super) fn each_pair(&self, mut take: impl FnMut(T, T)) {
        self.whole().pairs_within(&mut take);
    }

    fn whole(&self) -> Branch<'_, T> {
        Branch { node: &self.root, items: &self.items }
    }
}

struct Node {
    bounds: Bounds,
    halves: Option<Box<[Node; 2]>>,
}

impl Node {
    fn over<T: Send>(items: &mut [(Bounds, T)]) -> Self {
        if items.len() <= LEAF {
            return Self { bounds: items.iter().map(|item| item.0).fold(Bounds::EMPTY, Bounds::union), halves: None };
        }
        // Twice the centres, which sort the same.
        let sample = items.iter().step_by(1 + items.len() / SAMPLE).map(|item| item.0.low + item.0.high);
        let axis = Bounds::of(sample).size().max_position();
        let middle = |item: &(Bounds, T)| item.0.low[axis] + item.0.high[axis];
        let half = items.len() / 2;
        items.select_nth_unstable_by(half, |a, b| middle(a).total_cmp(&middle(b)));
        let (low, high) = items.split_at_mut(half);
        let (low, high) = if half < WORTH_A_THREAD {
            (Self::over(low), Self::over(high))
        } else {
            rayon::join(|| Self::over(low), || Self::over(high))
        };
        Self { bounds: low.bounds.union(high.bounds), halves: Some(Box::new([low, high])) }
    }
}

/// A node with its run of the items.
#[derive(Clone, Copy)]
struct Branch<'a, T> {
    node: &'a Node,
    items: &'a [(Bounds, T)],
}

impl<T: Copy> Branch<'_, T> {
    fn halves(self) -> Option<[Self; 2]> {
        let [low, high] = self.node.halves.as_deref()?;
        let (low_items, high_items) = self.items.split_at(self.items.len() / 2);
        Some([Self { node: low, items: low_items }, Self { node: high, items: high_items }])
    }

    fn search(self, bounds: &Bounds, take: &mut impl FnMut(T)) {
        let Some([low, high]) = self.halves() else {
            self.items.iter().filter(|item| item.0.meets(*bounds)).for_each(|item| take(item.1));
            return;
        };
        if low.node.bounds.meets(*bounds) {
            low.search(bounds, take);
        }
        if high.node.bounds.meets(*bounds) {
            high.search(bounds, take);
        }
    }

    fn pairs_within(self, take: &mut impl FnMut(T, T)) {
        if let Some([low, high]) = self.halves() {
            low.pairs_within(take);
            high.pairs_within(take);
            low.pairs_with(high, take);
            return;
        }
        for (place, &(bounds, item)) in self.items.iter().enumerate() {
            self.items[..place].iter().filter(|other| other.0.meets(bounds)).for_each(|other| take(item, other.1));
        }
    }

    /// The two branches take turns to be halved.
    fn pairs_with(self, other: Self, take: &mut impl FnMut(T, T)) {
        if !self.node.bounds.meets(other.node.bounds) {
            return;
        }
        if let Some([low, high]) = self.halves() {
            other.pairs_with(low, take);
            other.pairs_with(high, take);
            return;
        }
        for (bounds, item) in self.items {
            other.search(bounds, &mut |found| take(*item, found));
        }
    }
}
