//! Union-find: which of some numbered things belong together.
//!
//! Number the things from zero and [`UnionFind::unite`] each pair that belongs together. Then ask for all the
//! [`UnionFind::sets`], or [`UnionFind::group`] items of your own by them. No answer depends on the order of the unions.

use smallvec::SmallVec;
use std::collections::BTreeMap;

/// The members of one set, in rising order.
pub(crate) type Members = SmallVec<[usize; 2]>;

/// Disjoint sets of the numbers below some count.
#[derive(Clone)]
pub(crate) struct UnionFind {
    /// Never higher than the member itself, so the root of a set is its lowest member.
    parents: Vec<usize>,
}

impl UnionFind {
    /// Each number starts in a set of its own.
    pub fn new(count: usize) -> Self {
        Self { parents: (0..count).collect() }
    }

    /// The lowest member of the set, which stands for it. The path there is halved on the way.
    pub fn find(&mut self, mut member: usize) -> usize {
        while self.parents[member] != member {
            self.parents[member] = self.parents[self.parents[member]];
            member = self.parents[member];
        }
        member
    }

    /// Returns whether the two were apart.
    pub fn unite(&mut self, a: usize, b: usize) -> bool {
        let (a, b) = (self.find(a), self.find(b));
        self.parents[a.max(b)] = a.min(b);
        a != b
    }

    /// All the sets, in the order of their lowest members.
    pub fn sets(self) -> Vec<Members> {
        let roots = self.parents.iter().enumerate().filter(|&(member, &parent)| member == parent);
        let mut sets: Vec<Members> = Vec::with_capacity(roots.count());
        // A member's parent comes before it, so the parent's entry has already become the number of its set.
        let mut entries = self.parents;
        for member in 0..entries.len() {
            let parent = entries[member];
            if parent == member {
                entries[member] = sets.len();
                sets.push(Members::new());
            } else {
                entries[member] = entries[parent];
            }
            sets[entries[member]].push(member);
        }
        sets
    }

    /// Sorts items by the set of the member that each comes with. A set with no item gives no list.
    pub fn group<T>(&mut self, items: impl IntoIterator<Item = (usize, T)>) -> Vec<Vec<T>> {
        let mut lists: BTreeMap<usize, Vec<T>> = BTreeMap::new();
        for (member, item) in items {
            lists.entry(self.find(member)).or_default().push(item);
        }
        lists.into_values().collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn united(pairs: impl IntoIterator<Item = [usize; 2]>) -> UnionFind {
        let mut sets = UnionFind::new(7);
        for [a, b] in pairs {
            assert!(sets.unite(a, b));
            assert!(!sets.unite(b, a));
        }
        sets
    }

    #[test]
    fn the_sets_do_not_depend_on_the_order_of_the_unions() {
        let mut pairs = [[6, 4], [5, 1], [4, 3], [3, 0]];
        for _ in 0..pairs.len() {
            pairs.rotate_left(1);
            let sets: Vec<Vec<usize>> = united(pairs).sets().iter().map(|set| set.to_vec()).collect();
            assert_eq!(sets, [vec![0, 3, 4, 6], vec![1, 5], vec![2]]);
        }
    }

    #[test]
    fn items_are_grouped_under_the_lowest_member() {
        let mut sets = united([[6, 4], [5, 1]]);
        assert_eq!([6, 5, 2].map(|member| sets.find(member)), [4, 1, 2]);
        assert_eq!(sets.group([(6, 'a'), (5, 'b'), (4, 'c')]), [vec!['b'], vec!['a', 'c']]);
    }
}
