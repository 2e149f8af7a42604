//! Finding the rooms among faces that a file did not group.

mod needless_corners;

use super::findings::FindingKind;
use super::intersect_faces::overlay;
use super::mend_solids::mend;
use super::solid::Solid;
use super::surface::{EdgeUses, Enclosures, Patch, Role, enclosures};
use crate::geometry::{Corner, Corners, UnionFind};
use crate::survey::Survey;
use needless_corners::drop_needless_corners;
use rayon::prelude::*;

/// In the place of each solid of ungrouped faces come the rooms that those enclose, mended. The others stay as they are.
pub(super) fn group_faces(survey: &Survey, as_given: Vec<Solid>, corners: &mut Corners) -> Vec<Solid> {
    let is_ungrouped = |solid: &Solid| survey.spaces[solid.space].ungrouped;
    if !as_given.iter().any(is_ungrouped) {
        return as_given;
    }
    let first_new_corner = corners.points().len() as Corner;
    let mut solids = Vec::new();
    for solid in as_given {
        if is_ungrouped(&solid) {
            solids.extend(rooms_among(solid, corners));
        } else {
            solids.push(solid);
        }
    }
    solids.par_iter_mut().filter(|solid| is_ungrouped(solid)).for_each(|solid| mend(solid, corners));
    drop_needless_corners(&mut solids, first_new_corner, corners);
    solids
}

/// A solid for each space that the faces enclose, and one for each connected piece of what is left over.
fn rooms_among(mut ungrouped: Solid, corners: &mut Corners) -> Vec<Solid> {
    let faces = in_one_layer(&mut ungrouped.patches, corners);
    let Enclosures { rooms, strays } = enclosures(&faces, corners);

    let solid_of = |patches| Solid::new(ungrouped.space, ungrouped.kind, patches);
    let mut solids: Vec<Solid> = rooms.into_iter().map(solid_of).collect();
    for room in &mut solids {
        room.record(FindingKind::FoundAmongUngrouped);
    }
    solids.extend(connected_pieces(&strays).map(solid_of));
    // The first solid stands for the space in the report, so there has to be one.
    if solids.is_empty() {
        solids.push(solid_of(Vec::new()));
    }
    for &finding in &ungrouped.findings {
        solids[0].record(finding);
    }
    solids
}

/// A wall may be there once, or once for each room, or in pieces that overlap. The overlay leaves one layer of it.
fn in_one_layer(patches: &mut [Patch], corners: &mut Corners) -> Vec<Patch> {
    for patch in patches.iter_mut() {
        patch.role = Role::Sheet;
    }
    let regions = overlay(&mut Vec::from_iter(patches), corners);
    regions.iter().flatten().map(|region| Patch::new(region.edges(), Role::Boundary, corners)).collect()
}

fn connected_pieces(patches: &[Patch]) -> impl Iterator<Item = Vec<Patch>> {
    let mut pieces = UnionFind::new(patches.len());
    for uses in EdgeUses::of(patches).by_edge() {
        for used in uses {
            pieces.unite(uses[0].patch, used.patch);
        }
    }
    pieces.sets().into_iter().map(|piece| piece.into_iter().map(|patch| patches[patch].clone()).collect())
}
