//! Cutting edges at the corners that lie on them, so that edges along one line become the same edges.
//!
//! ```text
//!   o-----------o        o-----o-----o
//!   o-----o-----o   =>   o-----o-----o
//! ```

use crate::assemble::surface::patch::{Edge, Patch, rank, undirected};
use crate::geometry::{Bounds, Corner, Corners, Point, Tolerance, Tree, nearest_share};
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::borrow::BorrowMut;

/// An undirected edge, and a corner at which it is to be cut.
pub(crate) type Cut = (Edge, Corner);

/// Whether the point is within the tolerance of the segment, and between its ends.
pub(crate) fn lies_on([a, b]: [Point; 2], point: Point, tolerance: Tolerance) -> bool {
    let share = nearest_share(a, b, point);
    0.0 < share && share < 1.0 && tolerance.same(a.lerp(b, share), point)
}

/// Each undirected edge of the patches once, in order.
pub(crate) fn distinct_edges<'a>(patches: impl Iterator<Item = &'a Patch>) -> Vec<Edge> {
    let mut edges: Vec<Edge> = patches.flat_map(|patch| &patch.edges).copied().map(undirected).collect();
    edges.par_sort_unstable_by_key(|&edge| rank(edge));
    edges.dedup();
    edges
}

/// Where a corner of the patches lies on one of their edges.
pub(crate) fn junctions<'a>(patches: impl Iterator<Item = &'a Patch>, corners: &Corners) -> Vec<Cut> {
    let edges = distinct_edges(patches);
    let mut ends: Vec<Corner> = edges.as_flattened().to_vec();
    ends.sort_unstable();
    ends.dedup();
    let tree = Tree::new(ends.into_iter().map(|end| (Bounds::of([corners[end]]), end)));
    let add_cuts = |mut cuts: Vec<Cut>, &edge: &Edge| {
        let segment = edge.map(|end| corners[end]);
        tree.each_meeting(Bounds::of(segment).grown(corners.tolerance.0), |corner| {
            let is_on = !edge.contains(&corner) && lies_on(segment, corners[corner], corners.tolerance);
            cuts.extend(is_on.then_some((edge, corner)));
        });
        cuts
    };
    edges.par_iter().with_min_len(256).fold(Vec::new, add_cuts).collect::<Vec<_>>().concat()
}

/// Cuts the edges in every patch that uses them. A sliver whose two long sides become the same edges is left empty.
pub(crate) fn cut(patches: &mut [impl BorrowMut<Patch> + Send], cuts: &[Cut], corners: &Corners) {
    if cuts.is_empty() {
        return;
    }
    let mut stops: FxHashMap<Edge, SmallVec<[Corner; 4]>> = FxHashMap::default();
    cuts.iter().for_each(|&(edge, corner)| stops.entry(edge).or_default().push(corner));
    for (&[a, b], path) in &mut stops {
        let along = |corner: Corner| (corners[corner] - corners[a]).dot(corners[b] - corners[a]);
        path.sort_unstable_by(|&p, &q| along(p).total_cmp(&along(q)).then(p.cmp(&q)));
        path.insert(0, a);
        path.push(b);
    }
    let is_cut = |patch: &&mut Patch| patch.edges.iter().any(|&edge| stops.contains_key(&undirected(edge)));
    patches.par_iter_mut().map(BorrowMut::borrow_mut).filter(is_cut).for_each(|patch| {
        let mut edges = Vec::new();
        for &edge in &patch.edges {
            match stops.get(&undirected(edge)) {
                None => edges.push(edge),
                Some(path) if path[0] == edge[0] => edges.extend(path.windows(2).map(|step| [step[0], step[1]])),
                Some(path) => edges.extend(path.windows(2).map(|step| [step[1], step[0]])),
            }
        }
        *patch = Patch { owner: patch.owner, ..Patch::new(edges, patch.role, corners) };
    });
}
