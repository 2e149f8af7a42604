//! Directed edges between corners, and the rings that they make.

use crate::geometry::{Corner, Corners, Polygon};
use smallvec::{SmallVec, smallvec};

/// From the first corner to the second.
pub(crate) type Edge = [Corner; 2];
pub(crate) type Edges = SmallVec<[Edge; 4]>;
pub(crate) type Ring = SmallVec<[Corner; 4]>;

/// The lower corner first.
pub(crate) fn undirected([a, b]: Edge) -> Edge {
    [a.min(b), a.max(b)]
}

/// One number in the order of the edges, which is quicker to compare than two.
pub(super) fn sort_key([a, b]: Edge) -> u64 {
    u64::from(a) << Corner::BITS | u64::from(b)
}

/// Removes each two edges that run opposite ways, and those of no length. The rest are sorted as [`undirected`].
pub(super) fn cancel_opposites(edges: &mut Edges) {
    let all = edges.as_mut_slice();
    all.sort_unstable_by_key(|&edge| sort_key(undirected(edge)));
    let mut kept = 0;
    for place in 0..all.len() {
        let [a, b] = all[place];
        if kept > 0 && all[kept - 1] == [b, a] {
            kept -= 1;
        } else if a != b {
            all[kept] = [a, b];
            kept += 1;
        }
    }
    edges.truncate(kept);
}

/// Chains edges into rings, none of which visits a corner twice.
///
/// A path follows unused edges. When it comes to a corner that it has passed, the part since then is a ring.
pub(super) fn rings(edges: &[Edge]) -> SmallVec<[Ring; 1]> {
    #[derive(Clone, Copy, Default)]
    struct Visit {
        /// How many of the edges that leave the corner are used.
        edges_taken: usize,
        place_on_path: Option<usize>,
    }

    let mut sorted: SmallVec<[Edge; 8]> = SmallVec::from_slice(edges);
    sorted.sort_unstable_by_key(|&edge| sort_key(edge));
    // Here a corner goes by the place of the first edge that leaves it. Dead ends share the place after the last.
    let first_leaving = |corner: Corner| {
        let first = sorted.partition_point(|edge| edge[0] < corner);
        if sorted.get(first).is_some_and(|edge| edge[0] == corner) { first } else { sorted.len() }
    };
    let mut visits: SmallVec<[Visit; 8]> = smallvec![Visit::default(); edges.len() + 1];
    let mut path: SmallVec<[usize; 8]> = SmallVec::new();
    let mut rings = SmallVec::new();
    for &[start, _] in edges {
        let mut corner = start;
        loop {
            let tip = first_leaving(corner);
            if let Some(ring_start) = visits[tip].place_on_path {
                rings.push(path[ring_start..].iter().map(|&on_path| sorted[on_path][0]).collect());
                for in_ring in path.drain(ring_start..) {
                    visits[in_ring].place_on_path = None;
                }
            }
            let unused = sorted.get(tip + visits[tip].edges_taken);
            let Some(&[_, next]) = unused.filter(|edge| edge[0] == corner) else { break };
            visits[tip].edges_taken += 1;
            visits[tip].place_on_path = Some(path.len());
            path.push(tip);
            corner = next;
        }
        for left_over in path.drain(..) {
            visits[left_over].place_on_path = None;
        }
    }
    rings
}

/// None if the edges make several rings.
pub(super) fn one_ring(edges: &[Edge]) -> Option<Ring> {
    // Most faces have four edges. These cannot make two rings, for those that run opposite ways have cancelled.
    let after = |corner: Corner| edges.iter().find(|edge| edge[0] == corner).map(|edge| edge[1]);
    if let &[[a, b], _, _, _] = edges
        && let Some(c) = after(b)
        && let Some(d) = after(c)
        && a != c
    {
        return Some(Ring::from_buf([a, b, c, d]));
    }
    let [ring] = rings(edges).into_inner().ok()?;
    Some(ring)
}

/// The polygon with this outer ring and these holes.
pub(crate) fn polygon(rings: &[Ring], corners: &Corners) -> Polygon {
    Polygon { rings: rings.iter().map(|ring| ring.iter().map(|&corner| corners[corner]).collect()).collect() }
}
