//! Boxes that do not change, for finding those that meet another.
//!
//! An R-tree that is loaded in bulk cuts every axis equally often, which on a long building or in a plane leaves it
//! with slivers that most searches must enter. This one always halves the longest side.

use crate::geometry::Bounds;

/// A node with no more boxes than this looks at each, and a larger one than `ALONE` is divided on two cores.
const LEAF: usize = 6;
const ALONE: usize = 4096;

pub(crate) struct Tree<T> {
    items: Vec<(Bounds, T)>,
    root: Node,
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
        let some = items.iter().step_by(1 + items.len() / 32);
        let (axis, half) =
            (Bounds::of(some.map(|item| item.0.low + item.0.high)).size().max_position(), items.len() / 2);
        let middle = |item: &(Bounds, T)| item.0.low[axis] + item.0.high[axis];
        items.select_nth_unstable_by(half, |a, b| middle(a).total_cmp(&middle(b)));
        let (low, high) = items.split_at_mut(half);
        let (low, high) = match half < ALONE {
            true => (Self::over(low), Self::over(high)),
            false => rayon::join(|| Self::over(low), || Self::over(high)),
        };
        Self { bounds: low.bounds.union(high.bounds), halves: Some(Box::new([low, high])) }
    }

    fn search<T: Copy>(&self, items: &[(Bounds, T)], bounds: &Bounds, take: &mut impl FnMut(T)) {
        let Some([low, high]) = self.halves.as_deref() else {
            return items.iter().filter(|item| item.0.meets(*bounds)).for_each(|item| take(item.1));
        };
        let (low_items, high_items) = items.split_at(items.len() / 2);
        if low.bounds.meets(*bounds) {
            low.search(low_items, bounds, take);
        }
        if high.bounds.meets(*bounds) {
            high.search(high_items, bounds, take);
        }
    }
}

impl<T: Copy + Send> Tree<T> {
    pub fn new(items: impl IntoIterator<Item = (Bounds, T)>) -> Self {
        let mut items: Vec<_> = items.into_iter().collect();
        Self { root: Node::over(&mut items), items }
    }

    /// Hands over each item whose box meets this one, in no particular order.
    pub fn each_meeting(&self, bounds: Bounds, mut take: impl FnMut(T)) {
        self.root.search(&self.items, &bounds, &mut take);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Point;

    #[test]
    fn it_finds_what_looking_at_every_box_does() {
        let mut random = fastrand::Rng::with_seed(3);
        let mut any = || {
            let [low, size] = [40, 6].map(|most| Point::from([(); 3].map(|()| f64::from(random.u8(..most)))));
            Bounds { low, high: low + size }
        };
        for count in [0, 5, 3 * ALONE] {
            let boxes: Vec<Bounds> = (0..count).map(|_| any()).collect();
            let tree = Tree::new(boxes.iter().copied().zip(0..));
            for wanted in (0..50).map(|_| any()) {
                let mut found = Vec::new();
                tree.each_meeting(wanted, |number| found.push(number));
                found.sort_unstable();
                assert_eq!(found, Vec::from_iter((0..count).filter(|&number| boxes[number].meets(wanted))));
            }
        }
    }
}
