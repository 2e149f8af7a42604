//! The Delaunay triangles of a face. They have no needless sliver, so a sound face shows no fold.

use super::rings::is_plainly_convex;
use crate::geometry::{Fill, Flat, constrained_delaunay};

/// For rings with no flaw. The points are numbered through all the rings, and the triangles face either way.
pub(super) fn triangulate(rings: &[Vec<Flat>]) -> Vec<[usize; 3]> {
    if !is_plainly_convex(rings) {
        return constrained_delaunay(rings, Fill::EvenOdd).unwrap_or_default();
    }
    match rings[0][..] {
        // The Delaunay diagonal is the one whose opposite angles sum to no more than half a turn.
        [a, b, c, d] if (a - b).angle_to(c - b).abs() + (a - d).angle_to(c - d).abs() > std::f64::consts::PI => {
            vec![[0, 1, 3], [1, 2, 3]]
        }
        [_, _, _, _] => vec![[0, 1, 2], [0, 2, 3]],
        _ => vec![[0, 1, 2]],
    }
}
