//! A ring is a list of corners whose last is joined to the first.

use crate::geometry::Point;

/// Each item of a closed ring with the one that follows it.
pub(crate) fn around<T: Copy>(ring: &[T]) -> impl Iterator<Item = (T, T)> + '_ {
    (0..ring.len()).map(move |i| (ring[i], *ring.get(i + 1).unwrap_or(&ring[0])))
}

/// The level rectangle with these opposite corners, at the height of the first.
pub(crate) fn rectangle(a: Point, b: Point) -> Vec<Point> {
    vec![a, a.with_x(b.x), b.with_z(a.z), a.with_y(b.y)]
}
