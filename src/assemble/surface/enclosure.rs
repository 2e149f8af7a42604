//! The spaces that some patches enclose, whichever way the patches face and however many meet at an edge.
//!
//! Every patch has two sides. Side `2 * i` is patch `i` as it is, and side `2 * i + 1` is that patch turned over.

use super::edge_uses::EdgeUses;
use super::patch::{Patch, surface_area, volume};
use crate::geometry::radial::{SideAtEdge, pair_round_edge};
use crate::geometry::{Corners, Members, UnionFind};

pub(crate) struct Enclosures {
    /// The boundary of each space, facing outward. A patch between two spaces is in both.
    pub rooms: Vec<Vec<Patch>>,
    /// The patches that bound none.
    pub strays: Vec<Patch>,
}

pub(crate) fn enclosures(patches: &[Patch], corners: &Corners) -> Enclosures {
    let mut is_stray = vec![true; patches.len()];
    let mut rooms = Vec::new();
    for sides in sides_by_space(patches, corners) {
        // A patch with the same space on both sides only juts into it.
        let bounding = || sides.iter().copied().filter(|&side| sides.binary_search(&other_side(side)).is_err());
        let room: Vec<Patch> = bounding().map(|side| patch_of_side(side, patches)).collect();
        // The space round the outside has a negative volume, and a slit is on average thinner than the tolerance.
        let slit_volume = surface_area(&room) * corners.tolerance.0 / 2.0;
        if volume(&room) > slit_volume {
            bounding().for_each(|side| is_stray[side / 2] = false);
            rooms.push(room);
        }
    }
    let strays = (0..patches.len()).filter(|&patch| is_stray[patch]).map(|patch| patches[patch].clone()).collect();
    Enclosures { rooms, strays }
}

/// Two sides that are next to each other in the radial order round some edge bound the same space.
fn sides_by_space(patches: &[Patch], corners: &Corners) -> Vec<Members> {
    let mut spaces = UnionFind::new(2 * patches.len());
    for uses in EdgeUses::of(patches).by_edge() {
        let mut at_edge = Vec::with_capacity(2 * uses.len());
        for used in uses {
            let normal = patches[used.patch].normal();
            at_edge.push(SideAtEdge { is_forward: used.is_forward, normal });
            at_edge.push(SideAtEdge { is_forward: !used.is_forward, normal: -normal });
        }
        let [from, to] = uses[0].edge;
        for pair in pair_round_edge(corners[to] - corners[from], &at_edge) {
            let [one, other] = pair.map(|place| 2 * uses[place / 2].patch + place % 2);
            spaces.unite(one, other);
        }
    }
    spaces.sets()
}

fn other_side(side: usize) -> usize {
    side ^ 1
}

fn patch_of_side(side: usize, patches: &[Patch]) -> Patch {
    let mut patch = patches[side / 2].clone();
    if side % 2 == 1 {
        patch.turn_over();
    }
    patch
}
