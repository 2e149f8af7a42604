//! Boxes that come and go, in an R*-tree.

use crate::geometry::{Bounds, Point};
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree, RTreeObject, SelectionFunction};

type Envelope = AABB<[f64; 3]>;
type Entry<T> = GeomWithData<Rectangle<[f64; 3]>, T>;

/// Items, each with a box. Collect it from pairs of a box and an item, or start from the default and insert them.
#[derive(Clone, Debug)]
pub(crate) struct BoxIndex<T>(RTree<Entry<T>>);

impl<T> Default for BoxIndex<T> {
    fn default() -> Self {
        Self(RTree::new())
    }
}

impl<T> FromIterator<(Bounds, T)> for BoxIndex<T> {
    fn from_iter<I: IntoIterator<Item = (Bounds, T)>>(items: I) -> Self {
        let filled = items.into_iter().filter(|(bounds, _)| !bounds.is_empty());
        Self(RTree::bulk_load(filled.map(|(bounds, item)| entry(bounds, item)).collect()))
    }
}

impl<T> BoxIndex<T> {
    pub fn insert(&mut self, bounds: Bounds, item: T) {
        if !bounds.is_empty() {
            self.0.insert(entry(bounds, item));
        }
    }

    /// Takes the very box that the item came with. Returns whether it was there.
    pub fn remove(&mut self, bounds: Bounds, item: T) -> bool
    where
        T: PartialEq,
    {
        !bounds.is_empty() && self.0.remove(&entry(bounds, item)).is_some()
    }

    /// The box around all the boxes.
    pub fn bounds(&self) -> Bounds {
        if self.0.size() == 0 { Bounds::EMPTY } else { bounds_of(&self.0.root().envelope()) }
    }

    /// The items whose boxes meet this one.
    pub fn meeting(&self, bounds: Bounds) -> impl Iterator<Item = &T> {
        self.passing(move |other| other.meets(bounds))
    }

    /// Removes the items whose boxes meet this one, and returns them.
    pub fn take_meeting(&mut self, bounds: Bounds) -> impl Iterator<Item = T> {
        self.0.drain_with_selection_function(Test(move |other: Bounds| other.meets(bounds))).map(|found| found.data)
    }

    /// The items whose boxes pass a test. If a box passes it, every box around that one must pass it too.
    pub fn passing(&self, test: impl Fn(Bounds) -> bool) -> impl Iterator<Item = &T> {
        self.0.locate_with_selection_function(Test(test)).map(|found| &found.data)
    }
}

fn entry<T>(bounds: Bounds, item: T) -> Entry<T> {
    Entry::new(Rectangle::from_corners(bounds.low.to_array(), bounds.high.to_array()), item)
}

fn bounds_of(envelope: &Envelope) -> Bounds {
    Bounds { low: Point::from(envelope.lower()), high: Point::from(envelope.upper()) }
}

struct Test<F>(F);

impl<T, F: Fn(Bounds) -> bool> SelectionFunction<Entry<T>> for Test<F> {
    fn should_unpack_parent(&self, envelope: &Envelope) -> bool {
        self.0(bounds_of(envelope))
    }

    fn should_unpack_leaf(&self, leaf: &Entry<T>) -> bool {
        self.0(bounds_of(&leaf.envelope()))
    }
}
