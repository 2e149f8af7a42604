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
    let to_side = |(a, b): (Flat, Flat)| distance_to_segment(a.extend(0.0), b.extend(0.0), point.extend(0.0));
    around(ring).map(to_side).fold(f64::INFINITY, f64::min)
}

/// The part of a ring that is on the left of the line through `from` and `to`.
pub(crate) fn left_part(ring: &[Flat], from: Flat, to: Flat) -> Vec<Flat> {
    let depth = |point: Flat| (to - from).perp_dot(point - from);
    let kept = around(ring).flat_map(|(p, q)| {
        let crosses = depth(p) * depth(q) < 0.0;
        [(depth(p) >= 0.0).then_some(p), crosses.then(|| p.lerp(q, depth(p) / (depth(p) - depth(q))))]
    });
    kept.flatten().collect()
}

/// The part of a ring that is within a convex window (Sutherland and Hodgman).
pub(crate) fn part_within(ring: &[Flat], window: &[Flat]) -> Vec<Flat> {
    if window.len() < 3 {
        return Vec::new();
    }
    around(window).fold(ring.to_vec(), |part, (from, to)| left_part(&part, from, to))
}

/// The smallest rectangle along the axes around the points.
pub(crate) fn rectangle_around(points: impl IntoIterator<Item = Flat>) -> [Flat; 4] {
    let grow = |(low, high): (Flat, Flat), point: Flat| (low.min(point), high.max(point));
    let (low, high) = points.into_iter().fold((Flat::INFINITY, Flat::NEG_INFINITY), grow);
    [low, Flat::new(high.x, low.y), high, Flat::new(low.x, high.y)]
}
