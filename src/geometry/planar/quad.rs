//! Four corners. Most faces of most buildings have no more, and much about them follows from the two diagonals.

use crate::geometry::{Point, Triangle};

#[derive(Clone, Copy)]
pub(crate) struct Quad(pub [Point; 4]);

impl Quad {
    pub fn vector_area(self) -> Point {
        let [a, b, c, d] = self.0;
        (c - a).cross(d - b) / 2.0
    }

    /// How far the corners are out of its plane, which lies midway between the diagonals. None if it has no area.
    pub fn warp(self) -> Option<f64> {
        let area = self.vector_area();
        Some((self.0[1] - self.0[0]).dot(area).abs() / (2.0 * area.length())).filter(|warp| warp.is_finite())
    }

    /// None unless it is convex.
    pub fn triangles(self) -> Option<[Triangle; 2]> {
        let ([a, b, c, d], normal) = (self.0, self.vector_area());
        let turns_left = |p: Point, q: Point, r: Point| (q - p).cross(r - q).dot(normal) > 0.0;
        let is_convex = turns_left(d, a, b) && turns_left(a, b, c) && turns_left(b, c, d) && turns_left(c, d, a);
        is_convex.then_some([[c, d, a], [a, b, c]])
    }
}
