//! The spaces that some faces enclose, whichever way the faces are directed and however many meet at an edge.

use crate::assemble::surface::patch::{Patch, Uses, surface_area, volume};
use crate::geometry::radial::{SideAtEdge, pair_round_edge};
use crate::geometry::{Corners, UnionFind};

pub(crate) struct Enclosures {
    /// The boundary of each space, facing outward. A face between two spaces is in both.
    pub rooms: Vec<Vec<Patch>>,
    /// The faces that bound none.
    pub strays: Vec<Patch>,
}

/// Every face has two sides: `2 * i` is patch `i` as it is, and `2 * i + 1` is that patch turned over. The sides that
/// share a wedge at some edge bound the same space, and that space is enclosed if its volume is positive.
pub(crate) fn enclosures(patches: &[Patch], corners: &Corners) -> Enclosures {
    let mut spaces = UnionFind::new(2 * patches.len());
    for uses in Uses::of(patches).by_edge() {
        let both_sides = uses.iter().flat_map(|used| {
            let (forward, normal) = (used.sense > 0, patches[used.patch].normal());
            [SideAtEdge { is_forward: forward, normal }, SideAtEdge { is_forward: !forward, normal: -normal }]
        });
        let [a, b] = uses[0].edge;
        for pair in pair_round_edge(corners[b] - corners[a], &both_sides.collect::<Vec<_>>()) {
            let [one, other] = pair.map(|leaf| 2 * uses[leaf / 2].patch + leaf % 2);
            spaces.unite(one, other);
        }
    }
    let mut is_stray = vec![true; patches.len()];
    let mut rooms = Vec::new();
    for sides in spaces.sets() {
        // A face with the same space on both sides only juts into it.
        let bounding = || sides.iter().copied().filter(|side| sides.binary_search(&(side ^ 1)).is_err());
        let facing_out = |side: usize| {
            let mut patch = patches[side / 2].clone();
            if side % 2 == 1 {
                patch.turn_over();
            }
            patch
        };
        let room: Vec<Patch> = bounding().map(facing_out).collect();
        if volume(&room) > surface_area(&room) * corners.tolerance.0 / 2.0 {
            bounding().for_each(|side| is_stray[side / 2] = false);
            rooms.push(room);
        }
    }
    let strays = patches.iter().zip(is_stray).filter(|(_, stray)| *stray).map(|(patch, _)| patch.clone()).collect();
    Enclosures { rooms, strays }
}
