//! One cell to be, and the mending that makes its faces a closed surface that faces outward.

pub(super) mod merge;
pub(super) mod shell;

use crate::assemble::carve_cavities::hosts;
use crate::assemble::find_rooms::enclosure::{Enclosures, enclosures};
use crate::assemble::mend_solids::merge::merge_coplanar;
use crate::assemble::mend_solids::shell::{Shell, shells};
use crate::assemble::note::Note;
use crate::assemble::surface::junction::{cut, junctions};
use crate::assemble::surface::patch::{Patch, Role, Uses, first_alike, net, surface_area, volume};
use crate::building::Kind;
use crate::geometry::{Corners, Point, Tolerance};
use rayon::prelude::*;

pub(crate) struct Solid {
    /// The place in the survey of the space that it comes from.
    pub space: usize,
    pub id: String,
    pub kind: Kind,
    pub patches: Vec<Patch>,
    /// Whether it is nothing but sheets, as a flat door is.
    pub is_flat: bool,
    /// Whether it is a door that would pass for an exit, though it does not lead out.
    pub is_false_exit: bool,
    /// Of an outer door: the file shows that the ground or an outside stair is before it.
    pub is_at_ground: bool,
    /// Whether assembly makes its shape, because the file's is only a rough one.
    pub is_rough: bool,
    /// The direction of the way through it, where assembly made it and so knows.
    pub axis: Option<Point>,
    /// The solids that a rough stair passes through, from its foot to its head.
    pub serves: Vec<usize>,
    /// The text of the line of a rough stair that it is or holds.
    pub stair_line: Option<String>,
    pub notes: Vec<Note>,
}

impl Solid {
    pub fn new(space: usize, kind: Kind, patches: Vec<Patch>) -> Self {
        Self {
            space,
            id: String::new(),
            kind,
            patches,
            is_flat: false,
            is_false_exit: false,
            is_at_ground: false,
            is_rough: false,
            axis: None,
            serves: Vec::new(),
            stair_line: None,
            notes: Vec::new(),
        }
    }

    pub fn note(&mut self, note: Note) {
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    /// Whether it is a flat door, or a stair that is no more than a hatch.
    pub fn is_set_in_wall(&self) -> bool {
        self.is_flat && (self.kind.is_fitting() || self.is_rough)
    }

    pub fn mend(&mut self, corners: &Corners) {
        let mut uses = Uses::of(&self.patches);
        let is_manifold = uses.by_edge().all(|uses| uses.len() == 2);
        if !is_manifold && self.patches.len() > 1 {
            self.mend_junctions(uses.odd_edges(), corners);
            self.drop_repeated_faces();
            uses = Uses::of(&self.patches);
        }
        let mut shells = shells(std::mem::take(&mut self.patches), &uses);
        if !shells.iter().all(Shell::is_closed) && uses.by_edge().any(|uses| uses.len() > 2) {
            shells = self.outer_surface(shells, corners);
        }
        let sheets: Vec<Shell> = shells.extract_if(.., |shell| shell.is_flat(corners)).collect();
        let is_closed = shells.iter().all(Shell::is_closed);
        self.is_flat = shells.is_empty();
        if !is_closed {
            self.note(Note::Open);
            shells.iter_mut().for_each(|shell| shell.cap(corners));
        }
        self.face_outward(&mut shells, corners);

        let mut shells = shells.into_iter().map(|shell| shell.patches);
        let mut patches = shells.next().unwrap_or_default();
        patches.extend(shells.flatten());
        if self.is_flat || !is_closed {
            patches.extend(sheets.into_iter().flat_map(Shell::into_sheet));
        } else if !sheets.is_empty() {
            self.note(Note::StrayFaces);
        }
        if patches.iter().any(|patch| patch.role != Role::Cap && !Tolerance::FLATNESS.covers(patch.warp(corners))) {
            self.note(Note::Bent);
        }
        self.patches = merge_coplanar(patches, corners);
    }

    fn mend_junctions(&mut self, odd_edges: usize, corners: &Corners) {
        let cuts = if odd_edges > 0 { junctions(self.patches.iter(), corners) } else { Vec::new() };
        if !cuts.is_empty() {
            cut(&mut self.patches, &cuts, corners);
            self.patches.retain(|patch| !patch.edges.is_empty());
            self.note(Note::Junctions);
        }
    }

    /// A face that is there twice is either a slip, and one copy is needed, or the two sides of a slit or of the wall
    /// between two parts, and neither is. Whichever leaves fewer loose edges is taken.
    fn drop_repeated_faces(&mut self) {
        let copies = copies(&self.patches);
        if !copies.contains(&0) {
            return;
        }
        let keeping = |keep: fn(usize) -> bool| -> Vec<Patch> {
            self.patches.iter().zip(&copies).filter(|&(_, &count)| keep(count)).map(|(p, _)| p.clone()).collect()
        };
        let (one_of_each, unpaired) = (keeping(|count| count > 0), keeping(|count| count % 2 == 1));
        let pairs_cancel = !unpaired.is_empty() && Uses::of(&unpaired).odd_edges() < Uses::of(&one_of_each).odd_edges();
        self.patches = if pairs_cancel { unpaired } else { one_of_each };
        self.note(Note::RepeatedFaces);
    }

    /// Where a partition or a fin branches off, the seams alone do not tell how the surface goes on. The solid is then
    /// all that its faces enclose, unless that is the lesser part of it.
    fn outer_surface(&mut self, pieces: Vec<Shell>, corners: &Corners) -> Vec<Shell> {
        let patches: Vec<Patch> = pieces.iter().flat_map(|piece| piece.patches.iter().cloned()).collect();
        let Enclosures { rooms, strays } = enclosures(&patches, corners);
        if rooms.is_empty() || surface_area(&strays) > surface_area(&patches) / 2.0 {
            return pieces;
        }
        let sides = rooms.concat();
        let copies = copies(&sides);
        let outer: Vec<Patch> = sides.into_iter().zip(copies).filter(|&(_, n)| n == 1).map(|(side, _)| side).collect();
        if outer.len() < patches.len() {
            self.note(Note::StrayFaces);
        }
        let rim = net(outer.iter().flat_map(|patch| patch.edges.iter().copied()));
        vec![Shell { patches: outer, rim, turned: 0 }]
    }

    /// A shell inside an odd number of others is a cavity, and faces into its hollow.
    fn face_outward(&mut self, shells: &mut [Shell], corners: &Corners) {
        shells.iter_mut().filter(|shell| volume(&shell.patches) < 0.0).for_each(Shell::turn_over);
        if shells.len() > 1 {
            let hosts = hosts(&shells.iter().map(|shell| shell.patches.as_slice()).collect::<Vec<_>>(), corners);
            for (i, shell) in shells.iter_mut().enumerate() {
                if std::iter::successors(hosts[i], |host| hosts[host.place]).count() % 2 == 1 {
                    shell.turn_over();
                }
            }
        }
        if shells.iter().any(|shell| shell.turned > 0) {
            let all_turned = shells.iter().all(|shell| shell.turned == shell.given());
            self.note(if all_turned { Note::InsideOut } else { Note::MixedDirections });
        }
    }
}

/// For the first patch with some edges, how many have them. For the others, zero.
fn copies(patches: &[Patch]) -> Vec<usize> {
    let mut copies = vec![0; patches.len()];
    first_alike(patches).into_iter().for_each(|first| copies[first] += 1);
    copies
}

/// The patches of all the solids in one list, each marked with its owner.
pub(crate) fn pool_patches(solids: &mut [Solid]) -> Vec<&mut Patch> {
    let mark = |(owner, solid): (usize, &mut Solid)| solid.patches.iter_mut().for_each(|p| p.owner = owner as u32);
    solids.par_iter_mut().enumerate().for_each(mark);
    let mut pool = Vec::with_capacity(solids.iter().map(|solid| solid.patches.len()).sum());
    solids.iter_mut().for_each(|solid| pool.extend(&mut solid.patches));
    pool
}
