//! Rings that were meant to run along each other, and miss by a hair, are made to do so exactly. A boolean operation
//! on them then leaves no slivers.

use super::Flat;
use crate::geometry::{Tolerance, around, distance_to_segment};

/// Corners that are within the tolerance of each other become one, and an edge bends to each corner that is as near.
pub(super) fn snap_together(rings: &mut [Vec<Flat>], tolerance: Tolerance) {
    let corners = weld(rings, tolerance);
    let mut on_edge: Vec<Flat> = Vec::new();
    for ring in rings {
        let mut bent = Vec::with_capacity(ring.len());
        for (from, to) in around(ring).filter(|(from, to)| from != to) {
            let (low, high) = (from.min(to) - tolerance.0, from.max(to) + tolerance.0);
            let first = corners.partition_point(|corner| corner.x < low.x);
            for &corner in corners[first..].iter().take_while(|corner| corner.x <= high.x) {
                let is_near = (low.y..=high.y).contains(&corner.y) && corner != from && corner != to;
                if is_near && tolerance.covers(distance_to_segment(from, to, corner)) {
                    on_edge.push(corner);
                }
            }
            on_edge.sort_by(|a, b| a.distance_squared(from).total_cmp(&b.distance_squared(from)));
            bent.push(from);
            bent.append(&mut on_edge);
        }
        *ring = bent;
    }
}

/// Returns the corners that are left, from left to right.
fn weld(rings: &mut [Vec<Flat>], tolerance: Tolerance) -> Vec<Flat> {
    let mut all: Vec<&mut Flat> = rings.iter_mut().flatten().collect();
    all.sort_by(|a, b| a.x.total_cmp(&b.x));
    let mut kept: Vec<Flat> = Vec::with_capacity(all.len());
    for corner in all {
        let mut just_left = kept.iter().rev().take_while(|other| corner.x - other.x <= tolerance.0);
        match just_left.find(|other| other.distance_squared(*corner) <= tolerance.0 * tolerance.0) {
            Some(&other) => *corner = other,
            None => kept.push(*corner),
        }
    }
    kept
}

/// Without the corners at which it goes straight on or straight back, within the tolerance. Nothing is left of a hairline.
pub(super) fn without_needless_corners(ring: Vec<Flat>, tolerance: Tolerance) -> Vec<Flat> {
    let is_needless = |[a, b, c]: [Flat; 3]| {
        let longest = a.distance(b).max(b.distance(c)).max(c.distance(a));
        (b - a).perp_dot(c - a).abs() <= tolerance.0 * longest
    };
    let mut kept: Vec<Flat> = Vec::with_capacity(ring.len());
    for corner in ring {
        while matches!(kept[..], [.., a, b] if is_needless([a, b, corner])) {
            kept.pop();
        }
        kept.push(corner);
    }
    // The two corners at which the ring closes have not been looked at yet.
    loop {
        match kept[..] {
            [first, .., a, b] if is_needless([a, b, first]) => _ = kept.pop(),
            [first, second, .., last] if is_needless([last, first, second]) => _ = kept.remove(0),
            [_, _, _, ..] => return kept,
            _ => return Vec::new(),
        }
    }
}
