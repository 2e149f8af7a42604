//! A piece is worked out in planes, and real rooms are a little out of theirs. Welded as it is, a piece would bend their
//! edges toward its own corners. So its corners go to the rooms instead.

use crate::assemble::solid::Solid;
use crate::assemble::surface::{Edge, distinct_edges};
use crate::geometry::{Bounds, BoxTree, Corners, Point, nearest_share};

/// A corner goes to a corner of the file that is within so many tolerances, since so short an edge would be a fold.
const CORNER_REACH: f64 = 2.0;

/// The edges of the solids that the file gave.
pub(super) struct EdgesOfFile<'a> {
    tree: BoxTree<Edge>,
    corners: &'a Corners,
}

impl<'a> EdgesOfFile<'a> {
    pub fn of(solids: &[Solid], corners: &'a Corners) -> Self {
        let edges = distinct_edges(solids.iter().flat_map(|solid| &solid.patches));
        Self {
            tree: BoxTree::new(edges.into_iter().map(|edge| (Bounds::of(edge.map(|end| corners[end])), edge))),
            corners,
        }
    }

    /// The near end of an edge, or else the nearest point of one that passes within the tolerance, or else the point.
    pub fn snapped(&self, point: Point) -> Point {
        let tolerance = self.corners.tolerance.0;
        let (mut best, mut rank) = (point, (true, tolerance));
        self.tree.each_meeting(Bounds::of([point]).grown(CORNER_REACH * tolerance), |edge| {
            let [from, to] = edge.map(|end| self.corners[end]);
            let on_edge = from.lerp(to, nearest_share(from, to, point));
            for (place, is_on_edge) in [(from, false), (to, false), (on_edge, true)] {
                let distance = place.distance(point);
                if distance <= CORNER_REACH * tolerance && (is_on_edge, distance) < rank {
                    (best, rank) = (place, (is_on_edge, distance));
                }
            }
        });
        best
    }
}
