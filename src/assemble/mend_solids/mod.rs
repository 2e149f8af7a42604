//! Mending makes the faces of a solid a closed surface that faces outward, and records what that took.

mod merge;

use super::findings::FindingKind;
use super::solid::Solid;
use super::surface::{
    EdgeUses, Enclosures, Patch, Role, Shell, cut_edges, enclosures, first_alike, hosts, open_edges, shells,
    surface_area, t_junctions, volume,
};
use crate::geometry::{Corners, Tolerance};
use merge::merge_coplanar;

pub(super) fn mend(solid: &mut Solid, corners: &Corners) {
    let mut shells = sort_into_shells(solid, corners);
    let sheets: Vec<Shell> = shells.extract_if(.., |shell| shell.is_flat(corners)).collect();
    solid.is_flat = shells.is_empty();
    let is_closed = shells.iter().all(Shell::is_closed);
    if !is_closed {
        solid.record(FindingKind::Open);
        shells.iter_mut().for_each(|shell| shell.cap(corners));
    }
    face_outward(solid, &mut shells, corners);

    // The first shell is mostly the only one, and its list serves as it is.
    let mut by_shell = shells.into_iter().map(|shell| shell.patches);
    let mut patches = by_shell.next().unwrap_or_default();
    patches.extend(by_shell.flatten());
    if solid.is_flat || !is_closed {
        patches.extend(sheets.into_iter().flat_map(Shell::into_sheet));
    } else if !sheets.is_empty() {
        solid.record(FindingKind::StrayFaces);
    }
    if patches.iter().any(|patch| patch.role != Role::Cap && !Tolerance::FLATNESS.covers(patch.warp(corners))) {
        solid.record(FindingKind::Bent);
    }
    solid.patches = merge_coplanar(patches, corners);
}

/// Takes the solid's patches, and first mends what would keep them from meeting two at each edge.
fn sort_into_shells(solid: &mut Solid, corners: &Corners) -> Vec<Shell> {
    let mut uses = EdgeUses::of(&solid.patches);
    let is_manifold = uses.by_edge().all(|uses| uses.len() == 2);
    if !is_manifold && solid.patches.len() > 1 {
        if uses.odd_edges() > 0 {
            close_t_junctions(solid, corners);
        }
        drop_repeated_faces(solid);
        uses = EdgeUses::of(&solid.patches);
    }
    let shells = shells(std::mem::take(&mut solid.patches), &uses);
    let is_open = !shells.iter().all(Shell::is_closed);
    if is_open && uses.by_edge().any(|uses| uses.len() > 2) {
        return outer_surface(solid, shells, corners);
    }
    shells
}

fn close_t_junctions(solid: &mut Solid, corners: &Corners) {
    let cuts = t_junctions(solid.patches.iter(), corners);
    if !cuts.is_empty() {
        cut_edges(&mut solid.patches, &cuts, corners);
        solid.patches.retain(|patch| !patch.edges.is_empty());
        solid.record(FindingKind::Junctions);
    }
}

/// A face that is there twice is either a slip, and one copy is needed, or the two sides of a slit or of the wall
/// between two parts, and neither is. Whichever leaves fewer loose edges is taken.
fn drop_repeated_faces(solid: &mut Solid) {
    let copies = count_copies(&solid.patches);
    if copies.iter().all(|&count| count == 1) {
        return;
    }
    let one_of_each = chosen_by_count(&solid.patches, &copies, |count| count > 0);
    let unpaired = chosen_by_count(&solid.patches, &copies, |count| count % 2 == 1);
    let loose_edges = |patches: &[Patch]| EdgeUses::of(patches).odd_edges();
    let pairs_cancel = !unpaired.is_empty() && loose_edges(&unpaired) < loose_edges(&one_of_each);
    solid.patches = if pairs_cancel { unpaired } else { one_of_each };
    solid.record(FindingKind::RepeatedFaces);
}

/// Where a partition or a fin branches off, the edges alone do not tell how the surface goes on. The solid is then all
/// that its faces enclose, unless that is the lesser part of it.
fn outer_surface(solid: &mut Solid, pieces: Vec<Shell>, corners: &Corners) -> Vec<Shell> {
    let patches: Vec<Patch> = pieces.iter().flat_map(|piece| piece.patches.iter().cloned()).collect();
    let Enclosures { rooms, strays } = enclosures(&patches, corners);
    if rooms.is_empty() || surface_area(&strays) > surface_area(&patches) / 2.0 {
        return pieces;
    }
    // A partition bounds two of the enclosed spaces, and the outer surface only one.
    let sides = rooms.concat();
    let outer = chosen_by_count(&sides, &count_copies(&sides), |count| count == 1);
    if outer.len() < patches.len() {
        solid.record(FindingKind::StrayFaces);
    }
    vec![Shell { rim: open_edges(&outer), patches: outer, turned: 0 }]
}

/// A shell inside an odd number of others is a cavity, and faces into its hollow.
fn face_outward(solid: &mut Solid, shells: &mut [Shell], corners: &Corners) {
    for shell in shells.iter_mut() {
        if volume(&shell.patches) < 0.0 {
            shell.turn_over();
        }
    }
    if shells.len() > 1 {
        let surfaces: Vec<&[Patch]> = shells.iter().map(|shell| shell.patches.as_slice()).collect();
        let hosts = hosts(&surfaces, corners);
        for (shell, &host) in shells.iter_mut().zip(&hosts) {
            let shells_around = std::iter::successors(host, |host| hosts[host.place]).count();
            if shells_around % 2 == 1 {
                shell.turn_over();
            }
        }
    }
    if shells.iter().any(|shell| shell.turned > 0) {
        let all_turned = shells.iter().all(|shell| shell.turned == shell.given());
        solid.record(if all_turned { FindingKind::InsideOut } else { FindingKind::MixedDirections });
    }
}

/// For the first patch with some edges, how many have them. For the others, zero.
fn count_copies(patches: &[Patch]) -> Vec<usize> {
    let mut copies = vec![0; patches.len()];
    for first in first_alike(patches) {
        copies[first] += 1;
    }
    copies
}

fn chosen_by_count(patches: &[Patch], copies: &[usize], is_chosen: impl Fn(usize) -> bool) -> Vec<Patch> {
    patches.iter().zip(copies).filter(|&(_, &count)| is_chosen(count)).map(|(patch, _)| patch.clone()).collect()
}
