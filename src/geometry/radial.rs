//! Radial order: the order in which faces stand round an edge, or edges round a point of a plane.
//!
//! All of it rests on one measure, the anticlockwise turn from one direction to another: [`turn_in_plane`], or
//! [`turn_about`] an axis. No turn counts as a whole turn, so the least turn leads to the next direction and never back
//! to the same. [`is_between`] says whether a direction lies in a sector, and [`pair_round_edge`] which faces bound one.

use super::{Flat, Point};
use std::f64::consts::TAU;

/// Directions that differ by no more than this angle, in radians, are the same.
const SAME_DIRECTION: f64 = 1e-7;

/// The anticlockwise angle from one direction to the other: more than nothing, and at most a whole turn.
pub(crate) fn turn_in_plane(from: Flat, to: Flat) -> f64 {
    positive_angle(from.perp_dot(to), from.dot(to))
}

/// As [`turn_in_plane`], seen from the tip of the axis. That has length one, and both directions are square to it.
pub(crate) fn turn_about(axis: Point, from: Point, to: Point) -> f64 {
    positive_angle(from.cross(to).dot(axis), from.dot(to))
}

fn positive_angle(sine: f64, cosine: f64) -> f64 {
    let angle = sine.atan2(cosine);
    if angle > SAME_DIRECTION { angle } else { angle + TAU }
}

/// Whether `middle` is met on the way from `from` to `to`, turning anticlockwise about the axis.
pub(crate) fn is_between(axis: Point, from: Point, middle: Point, to: Point) -> bool {
    turn_about(axis, from, middle) < turn_about(axis, from, to)
}

/// One side of a face, where it meets an edge.
#[derive(Clone, Copy)]
pub(crate) struct SideAtEdge {
    /// Whether its half-edge runs along the edge's direction, and not against it.
    pub is_forward: bool,
    /// Pointing out of the space that this side bounds.
    pub normal: Point,
}

/// Pairs each forward side with the backward one that bounds the same sector of space, by their places in the list.
///
/// ```text
///        |  cell            Seen along the edge. This cell touches itself there, so four of its
///   -----o-----             faces meet. Each is paired with the first that it comes to by turning
///   cell |                  about the edge through the cell.
/// ```
///
/// Two sides in one place are back to back, as at the rim of a sheet, and are paired only if nothing else is there.
pub(crate) fn pair_round_edge(direction: Point, sides: &[SideAtEdge]) -> Vec<[usize; 2]> {
    let axis = direction.normalize_or_zero();
    // A face lies to the left of its half-edge.
    let into_face = |side: SideAtEdge| side.normal.cross(if side.is_forward { axis } else { -axis });
    let (forward, mut backward): (Vec<usize>, Vec<usize>) = (0..sides.len()).partition(|&i| sides[i].is_forward);
    let mut pairs = Vec::with_capacity(forward.len());
    for own in forward {
        let sectors = backward.iter().map(|&other| turn_about(axis, into_face(sides[other]), into_face(sides[own])));
        if let Some((narrowest, _)) = sectors.enumerate().min_by(|a, b| a.1.total_cmp(&b.1)) {
            pairs.push([own, backward.remove(narrowest)]);
        }
    }
    pairs
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn turns_are_anticlockwise_and_no_turn_is_a_whole_one() {
        for (to, share) in [(Flat::Y, 0.25), (-Flat::X, 0.5), (-Flat::Y, 0.75), (Flat::new(1.0, 1e-12), 1.0)] {
            assert!((turn_in_plane(Flat::X, to) - share * TAU).abs() < 1e-9);
            assert_eq!(turn_about(Point::Z, Point::X, to.extend(0.0)), turn_in_plane(Flat::X, to));
        }
    }

    #[test]
    fn a_sector_holds_neither_of_its_bounds() {
        let is_in_sector = |middle| is_between(Point::Z, Point::X, middle, -Point::X);
        assert_eq!([Point::Y, -Point::Y, Point::X, -Point::X].map(is_in_sector), [true, false, false, false]);
        assert!(is_between(Point::Z, Point::X, -Point::Y, Point::X));
    }

    #[test]
    fn the_faces_of_a_cell_that_touches_itself_pair_up_through_the_cell() {
        // The cell has the north-east and the south-west quarter round the Z axis.
        let sides = [(true, -Point::X), (true, Point::X), (false, Point::Y), (false, -Point::Y)];
        let sides = sides.map(|(is_forward, normal)| SideAtEdge { is_forward, normal });
        assert_eq!(pair_round_edge(Point::Z * 3.0, &sides), [[0, 3], [1, 2]]);
    }

    #[test]
    fn the_two_sides_of_a_sheet_pair_up_only_if_they_are_alone() {
        let sheet = |normal: Point| {
            [SideAtEdge { is_forward: true, normal }, SideAtEdge { is_forward: false, normal: -normal }]
        };
        assert_eq!(pair_round_edge(Point::Z, &sheet(Point::X)), [[0, 1]]);
        assert_eq!(pair_round_edge(Point::Z, &[sheet(Point::X), sheet(Point::Y)].concat()), [[0, 3], [2, 1]]);
    }
}
