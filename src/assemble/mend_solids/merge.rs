//! Merging the triangles of a wall, and any other neighbours in one plane, into one patch.

use crate::assemble::surface::{EdgeUses, Patch};
use crate::geometry::{Corners, Point, Tolerance, UnionFind};
use smallvec::SmallVec;

/// The cosine of the widest angle between the normals of two faces of one wall.
const ALIGNED: f64 = 0.99;
/// The second try is this many times stricter than the tolerance.
const STRICTER: f64 = 100.0;
/// Up to this many patches, as on a box, comparing all their normals is quicker than finding their neighbours.
const FEW_PATCHES: usize = 8;

pub(super) fn merge_coplanar(patches: Vec<Patch>, corners: &Corners) -> Vec<Patch> {
    merge_within(patches, corners, &[corners.tolerance, Tolerance(corners.tolerance.0 / STRICTER)])
}

/// A run of neighbours is merged whole or not at all. On a finely divided curve every two neighbours are flat enough
/// and the run is not. To take as many as fit would facet the curve otherwise than the room on its other side does,
/// so such a run is tried again with the next, finer limit.
fn merge_within(patches: Vec<Patch>, corners: &Corners, limits: &[Tolerance]) -> Vec<Patch> {
    let Some((&limit, finer_limits)) = limits.split_first() else { return patches };
    let normals: SmallVec<[Point; FEW_PATCHES]> = patches.iter().map(Patch::normal).collect();
    let are_aligned = |a: usize, b: usize| normals[a].dot(normals[b]) > ALIGNED;
    if patches.len() <= FEW_PATCHES && !(0..patches.len()).any(|a| (0..a).any(|b| are_aligned(a, b))) {
        return patches;
    }
    let mut runs = UnionFind::new(patches.len());
    for uses in EdgeUses::of(&patches).manifold_edges() {
        let [a, b] = uses.map(|used| used.patch);
        let pair = [&patches[a], &patches[b]];
        if are_aligned(a, b) && pair[0].role == pair[1].role && are_coplanar(&pair, corners, limit) {
            runs.unite(a, b);
        }
    }
    let mut merged = Vec::new();
    for run in runs.sets() {
        let run: Vec<&Patch> = run.into_iter().map(|patch| &patches[patch]).collect();
        if run.len() == 1 || are_coplanar(&run, corners, limit) {
            let edges = run.iter().flat_map(|patch| patch.edges.iter().copied());
            merged.push(Patch::new(edges, run[0].role, corners));
        } else {
            merged.extend(merge_within(run.into_iter().cloned().collect(), corners, finer_limits));
        }
    }
    merged
}

/// Whether some plane across their mean normal passes within the limit of every corner.
fn are_coplanar(patches: &[&Patch], corners: &Corners, limit: Tolerance) -> bool {
    let Some(normal) = patches.iter().map(|patch| patch.area).sum::<Point>().try_normalize() else { return false };
    let heights = patches.iter().flat_map(|patch| patch.points(corners)).map(|point| point.dot(normal));
    let (low, high) = heights.fold((f64::MAX, f64::MIN), |(low, high), height| (low.min(height), high.max(height)));
    limit.covers((high - low) / 2.0)
}
