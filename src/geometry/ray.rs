use super::tolerance::ROUNDING;
use super::{Point, Triangle};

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
        // So that no ray slips between two triangles along the edge that they share.
        let slack = -ROUNDING * normal.length_squared();
        let within = [(a, b), (b, c), (c, a)].iter().all(|&(p, q)| (q - p).cross(point - p).dot(normal) >= slack);
        (distance.is_finite() && distance > 0.0 && within).then_some(distance)
    }
}
