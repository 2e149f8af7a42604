//! Sorting numbered things into connected groups.

use std::collections::BTreeMap;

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
