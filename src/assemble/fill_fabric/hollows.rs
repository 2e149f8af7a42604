//! Air that the cells enclose is not the open air. It becomes a void, or if it is only a crack, a part of the fabric.

use super::describe::Filling;
use crate::assemble::decide_exits::Reason;
use crate::assemble::findings::FindingKind;
use crate::assemble::label_faces::LabelledFace;
use crate::assemble::open_passages::FACING;
use crate::assemble::solid::Solid;
use crate::assemble::surface::{Edge, EdgeUses, Patch, Role, surface_area, volume};
use crate::building::{Kind, Part};
use crate::geometry::radial::{SideAtEdge, pair_round_edge};
use crate::geometry::{Corners, Members, UnionFind, around};

/// In metres, as the mean thickness.
const WIDEST_CRACK: f64 = 0.05;

/// A doubtful exit that leads only into such air is none. Air before a sure exit stays the exterior.
pub(in crate::assemble) fn fill_hollows(faces: &mut [LabelledFace], solids: &mut Vec<Solid>, corners: &Corners) {
    if solids.last().is_none_or(|solid| solid.filling.is_none()) {
        return;
    }
    let open: Vec<usize> = (0..faces.len()).filter(|&face| faces[face].solids().contains(&None)).collect();
    let patches: Vec<Patch> = open.iter().map(|&face| side_of_air(&faces[face], corners)).collect();
    for shell in shells(&patches, corners) {
        let surface: Vec<Patch> = shell.iter().map(|&patch| patches[patch].clone()).collect();
        let thickness = 2.0 * volume(&surface) / surface_area(&surface);
        let exits: Vec<usize> = shell.iter().filter_map(|&patch| exit_behind(&faces[open[patch]], solids)).collect();
        let is_sure = |&exit: &usize| !solids[exit].findings.contains(&FindingKind::LastResort);
        // The open air lies round the building, and so has a volume below zero.
        if thickness.is_nan() || thickness <= corners.tolerance.0 || exits.iter().any(is_sure) {
            continue;
        }
        for exit in exits {
            let door = &mut solids[exit];
            door.findings.retain(|&finding| finding != FindingKind::LastResort);
            door.record(FindingKind::InnerDoor);
            (door.is_false_exit, door.exit_reason) = (true, Some(Reason::ShutIn));
        }
        for &patch in &shell {
            for side in faces[open[patch]].sides.iter_mut().filter(|side| side.solid.is_none()) {
                side.solid = Some(solids.len() as u32);
            }
        }
        let (kind, part) =
            if thickness < WIDEST_CRACK { (Kind::Wall, Part::Junction) } else { (Kind::Void, Part::Hollow) };
        solids.push(Solid::filling(kind, Filling::plain(kind, part), Vec::new()));
    }
}

/// The doorway whose front a face of the exterior is, unless that has been ruled out as an exit.
fn exit_behind(face: &LabelledFace, solids: &[Solid]) -> Option<usize> {
    let place = face.solids().into_iter().flatten().next()?;
    let door = &solids[place];
    let is_front = door.axis.is_none_or(|axis| axis.dot(face.normal).abs() > FACING);
    (door.kind.is_doorway() && !door.is_false_exit && is_front).then_some(place)
}

/// Directed out of the air.
fn side_of_air(face: &LabelledFace, corners: &Corners) -> Patch {
    let edges = face.rings.iter().flat_map(|ring| around(ring)).map(Edge::from);
    let mut patch = Patch::new(edges, Role::Boundary, corners);
    if face.sides[0].solid.is_some() {
        patch.turn_over();
    }
    patch
}

/// The patches that bound one body of air, for each.
fn shells(patches: &[Patch], corners: &Corners) -> Vec<Members> {
    let mut shells = UnionFind::new(patches.len());
    for uses in EdgeUses::of(patches).by_edge() {
        let sides: Vec<SideAtEdge> = uses
            .iter()
            .map(|it| SideAtEdge { is_forward: it.is_forward, normal: patches[it.patch].normal() })
            .collect();
        let [from, to] = uses[0].edge;
        for [a, b] in pair_round_edge(corners[to] - corners[from], &sides) {
            shells.unite(uses[a].patch, uses[b].patch);
        }
    }
    shells.sets()
}
