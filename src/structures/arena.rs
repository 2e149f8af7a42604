//! Arrays of records that point at each other by number.

use std::marker::PhantomData;
use std::ops::{Index, IndexMut};

pub(super) trait Handle: Copy {
    fn at(index: usize) -> Self;
    fn index(self) -> usize;
}

/// Declares handles. None of them is zero, so an optional one still takes the papers' four bytes.
macro_rules! handles {
    ($($(#[$doc:meta])* $visibility:vis $name:ident $prefix:literal;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        $visibility struct $name(std::num::NonZeroU32);

        impl $crate::structures::arena::Handle for $name {
            fn at(index: usize) -> Self {
                Self(std::num::NonZeroU32::MIN.saturating_add(index as u32))
            }

            fn index(self) -> usize {
                self.0.get() as usize - 1
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                write!(f, "{}{}", $prefix, self.0.get() - 1)
            }
        }
    )*};
}
pub(super) use handles;

/// A removed record's place goes to the next new one.
#[derive(Clone, Debug)]
pub(super) struct Arena<H, T> {
    records: Vec<T>,
    alive: Vec<bool>,
    free: Vec<usize>,
    handle: PhantomData<H>,
}

impl<H, T> Default for Arena<H, T> {
    fn default() -> Self {
        Self { records: Vec::new(), alive: Vec::new(), free: Vec::new(), handle: PhantomData }
    }
}

impl<H: Handle, T> Arena<H, T> {
    /// The handle that the next record will get, for records that point at each other.
    pub fn upcoming(&self) -> H {
        H::at(self.free.last().copied().unwrap_or(self.records.len()))
    }

    pub fn add(&mut self, record: T) -> H {
        let handle = self.upcoming();
        if let Some(place) = self.free.pop() {
            (self.records[place], self.alive[place]) = (record, true);
        } else {
            self.records.push(record);
            self.alive.push(true);
        }
        handle
    }

    pub fn remove(&mut self, handle: H) {
        debug_assert!(self.contains(handle));
        self.alive[handle.index()] = false;
        self.free.push(handle.index());
    }

    pub fn contains(&self, handle: H) -> bool {
        self.alive.get(handle.index()) == Some(&true)
    }

    pub fn handles(&self) -> impl Iterator<Item = H> + '_ {
        (0..self.records.len()).filter(|&place| self.alive[place]).map(H::at)
    }

    pub fn count(&self) -> usize {
        self.records.len() - self.free.len()
    }

    pub fn bytes(&self) -> usize {
        size_of_val(self.records.as_slice())
    }
}

impl<H: Handle, T> Index<H> for Arena<H, T> {
    type Output = T;

    fn index(&self, handle: H) -> &T {
        debug_assert!(self.contains(handle));
        &self.records[handle.index()]
    }
}

impl<H: Handle, T> IndexMut<H> for Arena<H, T> {
    fn index_mut(&mut self, handle: H) -> &mut T {
        debug_assert!(self.contains(handle));
        &mut self.records[handle.index()]
    }
}

/// `first`, and all that `step` leads to before it comes back.
pub(super) fn cycle<H: Copy + PartialEq>(first: H, step: impl Fn(H) -> H) -> impl Iterator<Item = H> {
    std::iter::successors(Some(first), move |&at| Some(step(at)).filter(|&next| next != first))
}
