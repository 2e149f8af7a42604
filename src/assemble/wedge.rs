//! Which faces around an edge bound the same wedge of space.
//!
//! ```text
//!        |  cell            Seen along the edge. This cell touches itself there, so four of its
//!   -----o-----             faces meet. Each is paired with the first that it comes to by turning
//!   cell |                  about the edge through the cell.
//! ```

use crate::geometry::Point;
use std::f64::consts::TAU;

/// One side of a face at an edge.
#[derive(Clone, Copy)]
pub(super) struct Leaf {
    /// Whether its half-edge runs along the axis, and not against it.
    pub forward: bool,
    /// Pointing out of the space that this side bounds.
    pub normal: Point,
}

/// Pairs each forward leaf with a backward one, by their places in the list.
pub(super) fn pairs(axis: Point, leaves: &[Leaf]) -> Vec<[usize; 2]> {
    let axis = axis.normalize_or_zero();
    // A face lies to the left of its half-edge.
    let reach = |leaf: Leaf| leaf.normal.cross(if leaf.forward { axis } else { -axis });
    let wedge = |from: usize, to: usize| {
        let (a, b) = (reach(leaves[from]), reach(leaves[to]));
        let angle = axis.dot(b.cross(a)).atan2(a.dot(b));
        // Two sides in one place are back to back, as at the rim of a sheet, and meet only if nothing else is there.
        if angle < 1e-9 { angle + TAU } else { angle }
    };
    let (forward, mut backward): (Vec<usize>, Vec<usize>) = (0..leaves.len()).partition(|&i| leaves[i].forward);
    let partner = |from: usize| {
        let angles = backward.iter().map(|&to| wedge(from, to)).enumerate();
        let (nearest, _) = angles.min_by(|a, b| a.1.total_cmp(&b.1))?;
        Some([from, backward.remove(nearest)])
    };
    forward.into_iter().filter_map(partner).collect()
}
