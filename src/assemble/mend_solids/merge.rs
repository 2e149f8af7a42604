//! Merging the triangles of a wall, and any other neighbours in one plane, into one patch.

use crate::assemble::surface::patch::{Patch, Uses};
use crate::geometry::{Corners, Point, Tolerance, UnionFind};
use smallvec::SmallVec;

/// The cosine of the widest angle between the normals of two faces of one wall.
const ALIGNED: f64 = 0.99;

pub(crate) fn merge_coplanar(patches: Vec<Patch>, corners: &Corners) -> Vec<Patch> {
    merge_within(patches, corners, &[corners.tolerance, Tolerance(corners.tolerance.0 / 100.0)])
}

/// A run of neighbours is merged whole or not at all. On a finely divided curve every two neighbours are flat enough
/// and the run is not. To take as many as fit would facet the curve otherwise than the room on its other side does,
/// so such a run is tried again with the next, finer limit.
fn merge_within(patches: Vec<Patch>, corners: &Corners, limits: &[Tolerance]) -> Vec<Patch> {
    let Some((&limit, finer)) = limits.split_first() else { return patches };
    let normals: SmallVec<[Point; 8]> = patches.iter().map(Patch::normal).collect();
    let aligned = |a: usize, b: usize| normals[a].dot(normals[b]) > ALIGNED;
    // A box needs no more than this look.
    if patches.len() <= 8 && !(0..patches.len()).any(|a| (0..a).any(|b| aligned(a, b))) {
        return patches;
    }
    let mut runs = UnionFind::new(patches.len());
    for [a, b] in Uses::of(&patches).seams().map(|seam| seam.map(|used| used.patch)) {
        if aligned(a, b) && patches[a].role == patches[b].role && is_flat(&[&patches[a], &patches[b]], corners, limit) {
            runs.unite(a, b);
        }
    }
    let mut merged = Vec::new();
    for run in runs.sets() {
        let run: Vec<&Patch> = run.into_iter().map(|i| &patches[i]).collect();
        if run.len() == 1 || is_flat(&run, corners, limit) {
            merged.push(Patch::new(run.iter().flat_map(|patch| patch.edges.iter().copied()), run[0].role, corners));
        } else {
            merged.extend(merge_within(run.into_iter().cloned().collect(), corners, finer));
        }
    }
    merged
}

/// Whether some plane across their mean normal passes within the limit of every corner.
fn is_flat(patches: &[&Patch], corners: &Corners, limit: Tolerance) -> bool {
    let Some(normal) = patches.iter().map(|patch| patch.area).sum::<Point>().try_normalize() else { return false };
    let heights = patches.iter().flat_map(|patch| patch.points(corners)).map(|point| point.dot(normal));
    let (low, high) = heights.fold((f64::MAX, f64::MIN), |(low, high), height| (low.min(height), high.max(height)));
    limit.covers((high - low) / 2.0)
}
