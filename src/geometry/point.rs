//! Points, and their distance from a segment.

use super::Flat;

/// A position or a direction in metres, with Z up.
pub type Point = glam::DVec3;

/// A [`Point`] or a [`Flat`], for the methods that work alike in space and in a plane.
pub(crate) trait Position: Copy {
    /// A flat position lies at a height of zero.
    fn in_space(self) -> Point;

    /// The position that is this share of the way to the other.
    fn toward(self, other: Self, share: f64) -> Self;
}

impl Position for Point {
    fn in_space(self) -> Point {
        self
    }

    fn toward(self, other: Self, share: f64) -> Self {
        self.lerp(other, share)
    }
}

impl Position for Flat {
    fn in_space(self) -> Point {
        self.extend(0.0)
    }

    fn toward(self, other: Self, share: f64) -> Self {
        self.lerp(other, share)
    }
}

/// The bits of a point's coordinates, by which exact copies of it are found in a map.
pub(crate) type PointKey = [u64; 3];

pub(crate) fn point_key(point: Point) -> PointKey {
    // Adding zero makes one number of 0.0 and -0.0.
    (point + Point::ZERO).to_array().map(f64::to_bits)
}

pub(crate) fn point_of_key(key: PointKey) -> Point {
    Point::from(key.map(f64::from_bits))
}

/// The share of the way from `a` to `b` at which that segment is nearest to `point`.
pub(crate) fn nearest_share(a: Point, b: Point, point: Point) -> f64 {
    let length_squared = a.distance_squared(b);
    if length_squared == 0.0 { 0.0 } else { ((point - a).dot(b - a) / length_squared).clamp(0.0, 1.0) }
}

pub(crate) fn distance_to_segment<P: Position>(a: P, b: P, point: P) -> f64 {
    let (a, b, point) = (a.in_space(), b.in_space(), point.in_space());
    a.lerp(b, nearest_share(a, b, point)).distance(point)
}

/// The mean of the points, or the origin if there are none.
pub(crate) fn mean(points: impl IntoIterator<Item = Point>) -> Point {
    let (sum, count) = points.into_iter().fold((Point::ZERO, 0.0), |(sum, count), p| (sum + p, count + 1.0));
    sum / f64::max(count, 1.0)
}
