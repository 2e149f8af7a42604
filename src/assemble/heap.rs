//! Finding the rooms among faces that a file did not group.

use super::enclosure::{Enclosures, enclosures};
use super::note::Note;
use super::overlay::overlay;
use super::partition::Partition;
use super::patch::{Patch, Role, Uses};
use super::solid::Solid;
use super::weld::Corners;

/// A solid for each space that the faces enclose, and one for each connected piece of what is left over.
pub(super) fn rooms(mut heap: Solid, corners: &mut Corners) -> Vec<Solid> {
    // A wall may be there once, or once for each room, or in pieces that overlap. The overlay leaves one layer.
    heap.patches.iter_mut().for_each(|patch| patch.role = Role::Sheet);
    let regions = overlay(&mut heap.patches, corners);
    let faces: Vec<Patch> = regions.iter().map(|region| Patch::new(region.edges(), Role::Boundary, corners)).collect();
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
    let mut pieces = Partition::new(patches.len());
    for uses in Uses::of(patches).by_edge() {
        uses.iter().for_each(|used| pieces.unite(uses[0].patch, used.patch));
    }
    pieces.classes().into_iter().map(|piece| piece.into_iter().map(|i| patches[i].clone()).collect())
}
