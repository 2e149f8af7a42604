//! Points, planes, polygons and solids in f64. Nothing here knows about topology.

mod arrangement;
mod bounds;
pub(crate) mod radial;
mod union_find;
mod weld;
mod boxes;
pub(crate) mod exact;
mod planar;
mod plane;
mod solids;

pub(crate) use bounds::Bounds;
pub(crate) use arrangement::{Arrangement, Dart, bounded_faces};
pub(crate) use union_find::{Members, UnionFind};
pub(crate) use weld::{Corner, Corners};
pub(crate) use boxes::Tree;
pub(crate) use planar::*;
pub(crate) use plane::{Plane, vector_area};
pub(crate) use solids::*;

/// A position or a direction in metres, with Z up.
pub type Point = glam::DVec3;

/// The bits of a point's coordinates, by which exact copies of it are found in a map.
pub(crate) type PointKey = [u64; 3];

pub(crate) fn point_key(point: Point) -> PointKey {
    // Adding zero makes one number of 0.0 and -0.0.
    (point + Point::ZERO).to_array().map(f64::to_bits)
}

/// The distance in metres within which two points are the same point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Tolerance(pub f64);

impl Tolerance {
    /// For points that are clicked or typed, and the default for files.
    pub const MILLIMETRE: Self = Self(0.001);
    /// How far a face may leave its plane and still count as flat.
    pub const FLATNESS: Self = Self(0.01);

    pub fn covers(self, distance: f64) -> bool {
        distance.abs() <= self.0
    }

    pub fn same(self, a: Point, b: Point) -> bool {
        a.distance_squared(b) <= self.0 * self.0
    }
}

/// A half-line. `direction` has length one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ray {
    pub origin: Point,
    pub direction: Point,
}

impl Ray {
    pub fn at(&self, distance: f64) -> Point {
        self.origin + self.direction * distance
    }

    /// How far along the ray it passes through the triangle, from either side.
    pub fn hit(&self, [a, b, c]: Triangle) -> Option<f64> {
        let normal = (b - a).cross(c - a);
        let distance = (a - self.origin).dot(normal) / self.direction.dot(normal);
        let point = self.at(distance);
        let slack = -1e-9 * normal.length_squared();
        let within = [(a, b), (b, c), (c, a)].iter().all(|&(p, q)| (q - p).cross(point - p).dot(normal) >= slack);
        (distance.is_finite() && distance > 0.0 && within).then_some(distance)
    }
}

/// The share of the way from `a` to `b` at which that segment is nearest to `point`.
pub(crate) fn nearest_share(a: Point, b: Point, point: Point) -> f64 {
    let length = a.distance_squared(b);
    if length == 0.0 { 0.0 } else { ((point - a).dot(b - a) / length).clamp(0.0, 1.0) }
}

pub(crate) fn distance_to_segment(a: Point, b: Point, point: Point) -> f64 {
    a.lerp(b, nearest_share(a, b, point)).distance(point)
}

/// The mean of the points, or the origin if there are none.
pub(crate) fn mean(points: impl IntoIterator<Item = Point>) -> Point {
    let (sum, count) = points.into_iter().fold((Point::ZERO, 0.0), |(sum, count), p| (sum + p, count + 1.0));
    sum / f64::max(count, 1.0)
}

/// The level rectangle with these opposite corners, at the height of the first.
pub(crate) fn rectangle(a: Point, b: Point) -> Vec<Point> {
    vec![a, a.with_x(b.x), b.with_z(a.z), a.with_y(b.y)]
}

/// Each item of a closed ring with the one that follows it.
pub(crate) fn around<T: Copy>(ring: &[T]) -> impl Iterator<Item = (T, T)> + '_ {
    (0..ring.len()).map(move |i| (ring[i], *ring.get(i + 1).unwrap_or(&ring[0])))
}
