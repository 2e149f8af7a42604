//! T-junctions. Edges are cut at the corners that lie on them, so that edges along one line become the same edges.
//!
//! ```text
//!   o-----------o        o-----o-----o
//!   o-----o-----o   =>   o-----o-----o
//! ```

use super::edge::{Edge, sort_key, undirected};
use super::patch::Patch;
use crate::geometry::{Bounds, BoxTree, Corner, Corners, Point, Tolerance, nearest_share};
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::borrow::BorrowMut;

/// Fewer edges than this are not worth handing to another core.
const EDGES_PER_TASK: usize = 256;

/// An undirected edge, and a corner at which it is to be cut.
pub(crate) type Cut = (Edge, Corner);

/// For each undirected edge that is cut, all the corners along it from its first to its last.
type Paths = FxHashMap<Edge, SmallVec<[Corner; 4]>>;

/// Whether the point is within the tolerance of the segment, and between its ends.
pub(crate) fn lies_on([a, b]: [Point; 2], point: Point, tolerance: Tolerance) -> bool {
    let share = nearest_share(a, b, point);
    0.0 < share && share < 1.0 && tolerance.same(a.lerp(b, share), point)
}

/// Each undirected edge of the patches once, in order.
pub(crate) fn distinct_edges<'a>(patches: impl Iterator<Item = &'a Patch>) -> Vec<Edge> {
    let mut edges: Vec<Edge> = patches.flat_map(|patch| &patch.edges).copied().map(undirected).collect();
    edges.par_sort_unstable_by_key(|&edge| sort_key(edge));
    edges.dedup();
    edges
}

/// Where a corner of the patches lies on one of their edges.
pub(crate) fn t_junctions<'a>(patches: impl Iterator<Item = &'a Patch>, corners: &Corners) -> Vec<Cut> {
    let edges = distinct_edges(patches);
    let mut ends: Vec<Corner> = edges.as_flattened().to_vec();
    ends.sort_unstable();
    ends.dedup();
    let tree = BoxTree::new(ends.into_iter().map(|end| (Bounds::of([corners[end]]), end)));
    let add_cuts = |mut cuts: Vec<Cut>, &edge: &Edge| {
        let segment = edge.map(|end| corners[end]);
        tree.each_meeting(Bounds::of(segment).grown(corners.tolerance.0), |corner| {
            if !edge.contains(&corner) && lies_on(segment, corners[corner], corners.tolerance) {
                cuts.push((edge, corner));
            }
        });
        cuts
    };
    let cuts_by_task: Vec<Vec<Cut>> = edges.par_iter().with_min_len(EDGES_PER_TASK).fold(Vec::new, add_cuts).collect();
    cuts_by_task.concat()
}

/// Cuts the edges in every patch that uses them. A sliver whose two long sides become the same edges is left empty.
pub(crate) fn cut_edges(patches: &mut [impl BorrowMut<Patch> + Send], cuts: &[Cut], corners: &Corners) {
    if cuts.is_empty() {
        return;
    }
    let paths = paths(cuts, corners);
    patches.par_iter_mut().for_each(|patch| {
        let patch: &mut Patch = patch.borrow_mut();
        if patch.edges.iter().any(|&edge| paths.contains_key(&undirected(edge))) {
            let edges = along_paths(&patch.edges, &paths);
            *patch = Patch { owner: patch.owner, ..Patch::new(edges, patch.role, corners) };
        }
    });
}

fn paths(cuts: &[Cut], corners: &Corners) -> Paths {
    let mut paths = Paths::default();
    for &(edge, corner) in cuts {
        paths.entry(edge).or_default().push(corner);
    }
    for (&[first, last], path) in &mut paths {
        let along = |corner: Corner| (corners[corner] - corners[first]).dot(corners[last] - corners[first]);
        path.sort_unstable_by(|&a, &b| along(a).total_cmp(&along(b)).then(a.cmp(&b)));
        path.insert(0, first);
        path.push(last);
    }
    paths
}

/// The edges, with the steps of its path in the place of each that is cut.
fn along_paths(edges: &[Edge], paths: &Paths) -> Vec<Edge> {
    let mut steps = Vec::new();
    for &edge in edges {
        match paths.get(&undirected(edge)) {
            None => steps.push(edge),
            Some(path) if path[0] == edge[0] => steps.extend(path.windows(2).map(|step| [step[0], step[1]])),
            Some(path) => steps.extend(path.windows(2).map(|step| [step[1], step[0]])),
        }
    }
    steps
}
