//! Finding the rooms among faces that a file did not group.

pub(super) mod enclosure;

use crate::assemble::find_rooms::enclosure::{Enclosures, enclosures};
use crate::assemble::intersect_faces::overlay;
use crate::assemble::mend_solids::Solid;
use crate::assemble::note::Note;
use crate::assemble::surface::junction::lies_on;
use crate::assemble::surface::patch::{Edge, Patch, Role, Uses};
use crate::geometry::{Corner, Corners, UnionFind};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// A solid for each space that the faces enclose, and one for each connected piece of what is left over.
pub(crate) fn rooms(mut heap: Solid, corners: &mut Corners) -> Vec<Solid> {
    // A wall may be there once, or once for each room, or in pieces that overlap. The overlay leaves one layer.
    heap.patches.iter_mut().for_each(|patch| patch.role = Role::Sheet);
    let regions = overlay(&mut Vec::from_iter(&mut heap.patches), corners);
    let faces: Vec<Patch> =
        regions.iter().flatten().map(|region| Patch::new(region.edges(), Role::Boundary, corners)).collect();
    let Enclosures { rooms, strays } = enclosures(&faces, corners);

    let solid = |patches| Solid::new(heap.space, heap.kind, patches);
    let mut solids: Vec<Solid> = rooms.into_iter().map(solid).collect();
    solids.iter_mut().for_each(|room| room.note(Note::FoundInHeap));
    solids.extend(connected_pieces(&strays).map(solid));
    if solids.is_empty() {
        solids.push(solid(Vec::new()));
    }
    heap.notes.iter().for_each(|&note| solids[0].note(note));
    solids
}

fn connected_pieces(patches: &[Patch]) -> impl Iterator<Item = Vec<Patch>> {
    let mut pieces = UnionFind::new(patches.len());
    for uses in Uses::of(patches).by_edge() {
        uses.iter().for_each(|used| _ = pieces.unite(uses[0].patch, used.patch));
    }
    pieces.sets().into_iter().map(|piece| piece.into_iter().map(|i| patches[i].clone()).collect())
}

/// Where the diagonal of one triangulated face crossed the edge of another, the overlay made a corner. Now that the
/// triangles are merged it divides a straight edge for nothing. The corners before `first_made` are the file's, and stay.
pub(crate) fn drop_needless_corners(solids: &mut [Solid], first_made: Corner, corners: &Corners) {
    let mut neighbours: FxHashMap<Corner, SmallVec<[Corner; 2]>> = FxHashMap::default();
    for &[a, b] in solids.iter().flat_map(|solid| &solid.patches).flat_map(|patch| &patch.edges) {
        for (corner, other) in [(a, b), (b, a)].into_iter().filter(|&(corner, _)| corner >= first_made) {
            let known = neighbours.entry(corner).or_default();
            if !known.contains(&other) {
                known.push(other);
            }
        }
    }
    neighbours.retain(|&corner, known| {
        matches!(known[..], [a, b] if lies_on([corners[a], corners[b]], corners[corner], corners.tolerance))
    });
    let is_needless = |corner: &Corner| neighbours.contains_key(corner);
    let lengthened = |&[start, mut end]: &Edge| {
        let mut previous = start;
        while let Some(&onward) = neighbours.get(&end).and_then(|two| two.iter().find(|&&other| other != previous)) {
            (previous, end) = (end, onward);
        }
        [start, end]
    };
    let patches = solids.iter_mut().flat_map(|solid| &mut solid.patches);
    for patch in patches.filter(|patch| patch.edges.as_flattened().iter().any(is_needless)) {
        *patch =
            Patch::new(patch.edges.iter().filter(|edge| !is_needless(&edge[0])).map(lengthened), patch.role, corners);
    }
}
