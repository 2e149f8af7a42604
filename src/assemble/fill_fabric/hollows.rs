//! Air that the cells enclose is not the open air. It becomes a void, or if it is only a crack, a part of the fabric.

use super::describe::Filling;
use crate::assemble::label_faces::LabelledFace;
use crate::assemble::solid::Solid;
use crate::assemble::surface::{Edge, EdgeUses, Patch, Role, surface_area, volume};
use crate::building::{Kind, Part};
use crate::geometry::radial::{SideAtEdge, pair_round_edge};
use crate::geometry::{Corners, Members, UnionFind, around};

/// In metres, as the mean thickness.
const WIDEST_CRACK: f64 = 0.05;

/// Air before an exit stays the exterior: it has been shown that one can leave by that, through doors that are no cells.
pub(in crate::assemble) fn fill_hollows(faces: &mut [LabelledFace], solids: &mut Vec<Solid>, corners: &Corners) {
    if solids.last().is_none_or(|solid| solid.filling.is_none()) {
        return;
    }
    let open: Vec<usize> = (0..faces.len()).filter(|&face| faces[face].solids().contains(&None)).collect();
    let patches: Vec<Patch> = open.iter().map(|&face| side_of_air(&faces[face], corners)).collect();
    for shell in shells(&patches, corners) {
        let surface: Vec<Patch> = shell.iter().map(|&patch| patches[patch].clone()).collect();
        let thickness = 2.0 * volume(&surface) / surface_area(&surface);
        let is_before_exit = |&patch: &usize| {
            let face = &faces[open[patch]];
            face.solids().into_iter().flatten().any(|solid| is_front_of_exit(&solids[solid], face))
        };
        // The open air lies round the building, and so has a volume below zero.
        if thickness.is_nan() || thickness <= corners.tolerance.0 || shell.iter().any(is_before_exit) {
            continue;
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

fn is_front_of_exit(solid: &Solid, face: &LabelledFace) -> bool {
    /// The cosine of the widest angle between the front of a door and the way through it.
    const FACING: f64 = 0.8;
    solid.kind.is_doorway()
        && !solid.is_false_exit
        && solid.axis.is_none_or(|axis| axis.dot(face.normal).abs() > FACING)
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
