//! From regions to faces, each with one cell behind it and one in front.

pub(super) mod neighbours;

use crate::assemble::label_faces::neighbours::Neighbours;
use crate::assemble::mend_solids::Solid;
use crate::assemble::note::Note;
use crate::assemble::surface::patch::{Patch, Ring, Role};
use crate::assemble::surface::region::{Region, Regions, polygon};
use crate::building::Kind;
use crate::geometry::{Corners, Point};
use crate::survey::Report;
use rayon::prelude::*;
use smallvec::SmallVec;
use std::collections::BTreeMap;

pub(crate) struct Face {
    /// The outer ring, anticlockwise about the normal, and then the holes.
    pub rings: SmallVec<[Ring; 1]>,
    pub normal: Point,
    /// Behind, then in front.
    pub sides: [Side; 2],
    /// Whether people can pass, where that is not what a building would take for granted.
    pub passable: Option<bool>,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Side {
    /// None for the exterior.
    pub solid: Option<u32>,
    /// Whether the file left the solid open here.
    pub is_missing: bool,
}

impl Face {
    pub fn solids(&self) -> [Option<usize>; 2] {
        self.sides.map(|side| side.solid.map(|solid| solid as usize))
    }
}

/// All that still matters of a patch once the regions are known.
#[derive(Clone, Copy)]
pub(crate) struct Source {
    owner: u32,
    role: Role,
}

pub(crate) fn sources(patches: Vec<&mut Patch>) -> Vec<Source> {
    patches.into_par_iter().map(|&mut Patch { owner, role, .. }| Source { owner, role }).collect()
}

/// The solids that a region bounds.
#[derive(Default)]
struct Layers {
    behind: SmallVec<[Side; 2]>,
    in_front: SmallVec<[Side; 2]>,
    sheets: SmallVec<[u32; 2]>,
}

pub(crate) fn faces(
    regions: Vec<Regions>,
    patches: &[Source],
    solids: &mut [Solid],
    corners: &Corners,
    report: &mut Report,
) -> Vec<Face> {
    if solids.iter().any(|solid| solid.is_flat) {
        guess_doors(&regions, patches, solids);
    }
    let mut faces = Vec::with_capacity(regions.par_iter().map(Regions::len).sum());
    let mut overlaps = BTreeMap::new();
    let mut is_covered = vec![false; solids.len()];
    let mut neighbours = undisputed(&regions, patches, solids);
    for region in regions.into_iter().flatten() {
        if region.is_tangled {
            region.cover.iter().for_each(|&(patch, _)| solids[patches[patch].owner as usize].note(Note::Tangled));
        }
        if let Some(sides) = plain_wall(&region, patches) {
            faces.push(Face { rings: region.rings, normal: region.normal, sides, passable: None });
            continue;
        }
        let Layers { mut behind, mut in_front, sheets } = layers(&region, patches, solids);
        for same_side in [&behind, &in_front] {
            for solids in same_side.iter().skip(1).filter_map(|side| same_side[0].solid.zip(side.solid)) {
                overlaps.entry(solids).or_insert_with(|| polygon(&region.rings, corners).middle());
            }
        }
        if sheets.is_empty() {
            neighbours.settle(&mut behind, &in_front, solids);
            neighbours.settle(&mut in_front, &behind, solids);
        }
        let mut add = |back: Side, front: Side| {
            faces.push(Face {
                rings: region.rings.clone(),
                normal: region.normal,
                sides: [back, front],
                passable: None,
            })
        };
        let layer = |sides: &[Side], depth: usize| sides.get(depth).copied().unwrap_or_default();
        let is_fitting = |&sheet: &u32| solids[sheet as usize].is_set_in_wall();

        // A flat door takes the place of the wall, with one face toward each room. There is room for only one.
        let fitting = sheets.iter().copied().find(is_fitting);
        if fitting.is_some() {
            let door = Side { solid: fitting, is_missing: false };
            add(layer(&behind, 0), door);
            add(door, layer(&in_front, 0));
        }
        // Solids that overlap cannot share a side, so each after the first has a face of its own.
        for depth in usize::from(fitting.is_some())..behind.len().max(in_front.len()) {
            add(layer(&behind, depth), layer(&in_front, depth));
        }
        for sheet in sheets {
            if is_fitting(&sheet) {
                is_covered[sheet as usize] |= fitting != Some(sheet);
            } else {
                add(Side { solid: Some(sheet), is_missing: false }, Side::default());
                add(Side::default(), Side { solid: Some(sheet), is_missing: true });
            }
        }
    }
    for ((a, b), at) in overlaps {
        let (verdict, what) = Note::Overlap.wording();
        report.note_at(verdict, what, &[a, b].map(|solid| solids[solid as usize].id.as_str()), Some(at));
    }
    note_losses(&faces, &is_covered, solids);
    faces
}

/// The solids that meet where no third lays claim. Most models have no dispute, and then nobody asks.
fn undisputed(regions: &[Regions], patches: &[Source], solids: &[Solid]) -> Neighbours {
    let mut neighbours = Neighbours::default();
    let is_boundary = |&&(patch, _): &&(usize, i32)| patches[patch].role != Role::Sheet;
    let is_disputed = |region: &Region| region.cover.len() > 2 && region.cover.iter().filter(is_boundary).count() > 2;
    if regions.par_iter().any(|regions| regions.iter().any(is_disputed)) {
        for Layers { behind, in_front, .. } in regions.iter().flatten().map(|region| layers(region, patches, solids)) {
            if let ([a], [b]) = (&behind[..], &in_front[..]) {
                neighbours.add(*a, *b);
            }
        }
    }
    neighbours
}

/// The usual case: one solid behind the region, and another in front.
fn plain_wall(region: &Region, patches: &[Source]) -> Option<[Side; 2]> {
    let [(behind, 1), (in_front, -1)] = region.cover[..] else { return None };
    let [a, b] = [&patches[behind], &patches[in_front]];
    let is_plain = a.role == Role::Boundary && b.role == Role::Boundary && a.owner != b.owner;
    is_plain.then(|| [a, b].map(|patch| Side { solid: Some(patch.owner), is_missing: false }))
}

fn layers(region: &Region, patches: &[Source], solids: &[Solid]) -> Layers {
    let mut layers = Layers::default();
    // Linings come last, so that the face which a wafer lies on is the one that it shares.
    let is_lining = |entry: &&(usize, i32)| patches[entry.0].role == Role::Lining;
    for &(patch, winding) in
        region.cover.iter().filter(|entry| !is_lining(entry)).chain(region.cover.iter().filter(is_lining))
    {
        let Source { owner, role } = patches[patch];
        if role == Role::Sheet {
            layers.sheets.push(owner);
            continue;
        }
        let Layers { behind, in_front, .. } = &mut layers;
        let (own, opposite) = if winding > 0 { (behind, in_front) } else { (in_front, behind) };
        for _ in 0..winding.abs() {
            // With one solid on both sides, there is no wall.
            match opposite.iter().position(|side| side.solid == Some(owner)) {
                Some(place) => _ = opposite.remove(place),
                None => own.push(Side { solid: Some(owner), is_missing: role == Role::Cap }),
            }
        }
    }
    // The first on each side get to share the face, and the way through a building matters most.
    let is_barrier = |solid: u32| !solids[solid as usize].kind.is_walkable();
    layers.behind.sort_by_key(|side| (side.is_missing, side.solid.is_some_and(is_barrier)));
    layers.in_front.sort_by_key(|side| (side.is_missing, side.solid.is_some_and(is_barrier)));
    layers.sheets.dedup();
    layers.sheets.sort_by_key(|&sheet| is_barrier(sheet));
    layers
}

/// A sheet of no stated kind is a door if all of it lies in walls or floors.
fn guess_doors(regions: &[Regions], patches: &[Source], solids: &mut [Solid]) {
    let mut in_wall = vec![[false; 2]; solids.len()];
    for region in regions.iter().flatten() {
        let covering = || region.cover.iter().map(|&(patch, _)| &patches[patch]);
        let is_wall = covering().any(|patch| patch.role != Role::Sheet);
        covering().for_each(|patch| in_wall[patch.owner as usize][usize::from(is_wall)] = true);
    }
    for (solid, [some_out, some_in]) in solids.iter_mut().zip(in_wall).filter(|(solid, _)| solid.is_flat) {
        if solid.kind == Kind::Room && some_in && !some_out {
            solid.kind = Kind::Door;
            solid.note(Note::DoorByPlace);
        } else if some_out && !solid.is_set_in_wall() {
            solid.note(Note::Sheet);
        } else if some_out && !some_in {
            solid.note(Note::FittingInNoWall);
        }
    }
}

fn note_losses(faces: &[Face], is_covered: &[bool], solids: &mut [Solid]) {
    let mut has_face = vec![false; solids.len()];
    faces.iter().flat_map(Face::solids).flatten().for_each(|solid| has_face[solid] = true);
    for (i, solid) in solids.iter_mut().enumerate() {
        if is_covered[i] {
            solid.note(Note::CoveredFitting);
        } else if !has_face[i] && (!solid.is_rough || solid.notes.is_empty()) {
            solid.note(Note::NoFaces);
        }
    }
}
