//! Convex rings in a plane. They run anticlockwise.

use crate::geometry::{Flat, around, distance_to_segment};

/// The smallest convex ring around the points (Andrew's monotone chain).
pub(crate) fn hull(points: impl IntoIterator<Item = Flat>) -> Vec<Flat> {
    let mut points: Vec<Flat> = points.into_iter().collect();
    points.sort_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
    let mut ring = Vec::new();
    for _ in ["lower", "upper"] {
        let mut chain: Vec<Flat> = Vec::new();
        for &point in &points {
            while matches!(chain[..], [.., a, b] if (b - a).perp_dot(point - a) <= 0.0) {
                chain.pop();
            }
            chain.push(point);
        }
        chain.pop();
        ring.append(&mut chain);
        points.reverse();
    }
    ring
}

/// Zero within the ring, which may be only a line.
pub(crate) fn distance_to_convex(ring: &[Flat], point: Flat) -> f64 {
    if ring.len() > 2 && around(ring).all(|(a, b)| (b - a).perp_dot(point - a) > 0.0) {
        return 0.0;
    }
    around(ring).map(|(a, b)| distance_to_segment(a, b, point)).fold(f64::INFINITY, f64::min)
}

/// The smallest rectangle along the axes around the points.
pub(crate) fn rectangle_around(points: impl IntoIterator<Item = Flat>) -> [Flat; 4] {
    let grow = |(low, high): (Flat, Flat), point: Flat| (low.min(point), high.max(point));
    let (low, high) = points.into_iter().fold((Flat::INFINITY, Flat::NEG_INFINITY), grow);
    [low, Flat::new(high.x, low.y), high, Flat::new(low.x, high.y)]
}
