//! Where the diagonal of one triangulated face crossed the edge of another, the overlay made a corner. Once the triangles
//! are merged, that corner divides a straight edge for nothing.

use crate::assemble::solid::Solid;
use crate::assemble::surface::{Edge, Patch, lies_on};
use crate::geometry::{Corner, Corners};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// For some corners, those that an edge joins them to.
type Neighbours = FxHashMap<Corner, SmallVec<[Corner; 2]>>;

/// The corners before `first_new` are the file's, and stay.
pub(super) fn drop_needless_corners(solids: &mut [Solid], first_new: Corner, corners: &Corners) {
    let mut needless = neighbours_of_new_corners(solids, first_new);
    needless.retain(|&corner, neighbours| match neighbours[..] {
        [a, b] => lies_on([corners[a], corners[b]], corners[corner], corners.tolerance),
        _ => false,
    });
    for patch in solids.iter_mut().flat_map(|solid| &mut solid.patches) {
        if patch.edges.as_flattened().iter().any(|corner| needless.contains_key(corner)) {
            let kept = patch.edges.iter().filter(|[start, _]| !needless.contains_key(start));
            *patch = Patch::new(kept.map(|&edge| lengthened(edge, &needless)), patch.role, corners);
        }
    }
}

fn neighbours_of_new_corners(solids: &[Solid], first_new: Corner) -> Neighbours {
    let mut neighbours = Neighbours::default();
    for &[a, b] in solids.iter().flat_map(|solid| &solid.patches).flat_map(|patch| &patch.edges) {
        for (corner, other) in [(a, b), (b, a)] {
            if corner < first_new {
                continue;
            }
            let known = neighbours.entry(corner).or_default();
            if !known.contains(&other) {
                known.push(other);
            }
        }
    }
    neighbours
}

/// The edge, carried on through needless corners to the next one that stays.
fn lengthened([start, mut end]: Edge, needless: &Neighbours) -> Edge {
    let mut previous = start;
    while let Some(neighbours) = needless.get(&end) {
        let onward = if neighbours[0] == previous { neighbours[1] } else { neighbours[0] };
        (previous, end) = (end, onward);
    }
    [start, end]
}
