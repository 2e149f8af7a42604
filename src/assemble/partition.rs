//! Union-find: which of some numbered things belong together.

use smallvec::SmallVec;

pub(super) type Class = SmallVec<[usize; 2]>;

pub(super) struct Partition {
    /// Never higher than the member itself, so the root of a class is its lowest member.
    parents: Vec<usize>,
}

impl Partition {
    pub fn new(count: usize) -> Self {
        Self { parents: (0..count).collect() }
    }

    fn root(&mut self, mut member: usize) -> usize {
        while self.parents[member] != member {
            self.parents[member] = self.parents[self.parents[member]];
            member = self.parents[member];
        }
        member
    }

    pub fn unite(&mut self, a: usize, b: usize) {
        let (a, b) = (self.root(a), self.root(b));
        self.parents[a.max(b)] = a.min(b);
    }

    /// Each in rising order, and in the order of their first members, whatever the order of the unions was.
    pub fn classes(self) -> Vec<Class> {
        let roots = self.parents.iter().enumerate().filter(|&(member, &parent)| member == parent);
        let mut classes: Vec<Class> = Vec::with_capacity(roots.count());
        // A member's parent comes before it, so the parent's entry has already become the number of its class.
        let mut entries = self.parents;
        for member in 0..entries.len() {
            if entries[member] == member {
                entries[member] = classes.len();
                classes.push(Class::new());
            } else {
                entries[member] = entries[entries[member]];
            }
            classes[entries[member]].push(member);
        }
        classes
    }
}
