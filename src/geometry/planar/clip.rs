//! Clipping a ring by a half-plane or a half-space (Sutherland and Hodgman).
//!
//! ```text
//!   o-----:--o        o-----o
//!   |  +  :  |   =>   |     |      clip(&ring, |point| plane.height(point))
//!   o-----:--o        o-----o
//! ```
//!
//! A ring that is not convex may come out as several pieces, joined by edges along the cut. Its area is still right.

use crate::geometry::{Flat, Position, around};

/// The part of a ring where the height is not negative. The height must change linearly, as that over a plane does.
pub(crate) fn clip<P: Position>(ring: &[P], height: impl Fn(P) -> f64) -> Vec<P> {
    clip_with_slack(ring, 0.0, height)
}

/// As [`clip`], but a corner within `slack` of the cut counts as on it, so that no sliver is cut off.
pub(crate) fn clip_with_slack<P: Position>(ring: &[P], slack: f64, height: impl Fn(P) -> f64) -> Vec<P> {
    let mut kept = Vec::new();
    for (from, to) in around(ring) {
        let (start, end) = (height(from), height(to));
        if start >= -slack {
            kept.push(from);
        }
        if start.min(end) < -slack && start.max(end) > slack {
            kept.push(from.toward(to, start / (start - end)));
        }
    }
    kept
}

/// The part of a ring that is on the left of the line through `from` and `to`.
pub(crate) fn left_part(ring: &[Flat], from: Flat, to: Flat) -> Vec<Flat> {
    clip(ring, |point| (to - from).perp_dot(point - from))
}

/// The part of a ring that is within a convex window, which runs anticlockwise.
pub(crate) fn part_within(ring: &[Flat], window: &[Flat]) -> Vec<Flat> {
    if window.len() < 3 {
        return Vec::new();
    }
    around(window).fold(ring.to_vec(), |part, (from, to)| left_part(&part, from, to))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::{Point, rectangle, rectangle_around, signed_area};

    #[test]
    fn a_ring_is_cut_where_its_height_is_zero() {
        let floor = |length: f64| rectangle(Point::ZERO, Point::new(length, 2.0, 0.0));
        assert_eq!(clip(&floor(4.0), |point| 1.0 - point.x), floor(1.0));
        assert_eq!(clip(&floor(4.0), |point| 4.0 - point.x), floor(4.0), "a corner on the cut is there once");
        assert_eq!(clip(&floor(4.0), |point| point.x - 5.0), []);
        assert_eq!(clip_with_slack(&floor(4.0), 0.1, |point| 3.95 - point.x), floor(4.0));
    }

    #[test]
    fn a_window_shows_what_is_within_it() {
        let square = |low: f64, high: f64| rectangle_around([Flat::splat(low), Flat::splat(high)]);
        assert_eq!(signed_area(&part_within(&square(0.0, 4.0), &square(1.0, 8.0))), 9.0);
        assert_eq!(part_within(&square(0.0, 4.0), &square(5.0, 8.0)), []);
        assert_eq!(part_within(&square(0.0, 4.0), &[]), []);
    }
}
