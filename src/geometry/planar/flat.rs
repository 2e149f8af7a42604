//! Geometry within one plane.

use crate::geometry::{Tolerance, around};

pub(crate) type Flat = glam::DVec2;

/// Positive for a ring that runs anticlockwise.
pub(crate) fn signed_area(ring: &[Flat]) -> f64 {
    around(ring).map(|(a, b)| (a - ring[0]).perp_dot(b - ring[0])).sum::<f64>() / 2.0
}

pub(crate) fn encloses(ring: &[Flat], point: Flat) -> bool {
    let to_the_right = |&(a, b): &(Flat, Flat)| {
        (a.y > point.y) != (b.y > point.y) && a.x + (point.y - a.y) / (b.y - a.y) * (b.x - a.x) > point.x
    };
    around(ring).filter(to_the_right).count() % 2 == 1
}

/// The share of the way from `a` to `b` at which it crosses `c` to `d`, away from all four ends.
pub(crate) fn crossing([a, b]: [Flat; 2], [c, d]: [Flat; 2]) -> Option<f64> {
    let (side_a, side_b) = ((d - c).perp_dot(a - c), (d - c).perp_dot(b - c));
    let (side_c, side_d) = ((b - a).perp_dot(c - a), (b - a).perp_dot(d - a));
    (side_a * side_b < 0.0 && side_c * side_d < 0.0).then(|| side_a / (side_a - side_b))
}

/// Whether two triangles reach into each other by more than the tolerance.
pub(crate) fn triangles_overlap(a: [Flat; 3], b: [Flat; 3], tolerance: Tolerance) -> bool {
    around(&a).chain(around(&b)).all(|(p, q)| {
        let axis = (q - p).perp().normalize_or_zero();
        let span = |triangle: [Flat; 3]| {
            let [x, y, z] = triangle.map(|corner| corner.dot(axis));
            (x.min(y).min(z), x.max(y).max(z))
        };
        let ((low_a, high_a), (low_b, high_b)) = (span(a), span(b));
        high_a.min(high_b) - low_a.max(low_b) > tolerance.0
    })
}
