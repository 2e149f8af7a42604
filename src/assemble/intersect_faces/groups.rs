//! Sorting the patches into groups that lie against each other.

use super::contact::contacts;
use crate::assemble::surface::{Patch, Role, first_alike};
use crate::geometry::{Corners, Members, Plane, Tolerance, UnionFind};
use rayon::prelude::*;

/// Patches in one plane that are connected by overlapping. Every patch is in one group.
///
/// A bent patch joins only one with the same edges. To cut another along its edges would bend that one too.
pub(super) struct Group {
    pub members: Members,
    /// Whether all of them have the same edges, so that none divides another.
    pub is_alike: bool,
    /// Whether it is one wall with a solid on each side, so that nothing else can reach it.
    pub is_sealed: bool,
}

impl Group {
    /// That of the largest member, which noise tilts the least.
    pub fn plane(&self, patches: &[&mut Patch]) -> Plane {
        let size = |patch: usize| patches[patch].area.length_squared();
        let largest = self.members.iter().copied().max_by(|&a, &b| size(a).total_cmp(&size(b)));
        patches[largest.unwrap_or_default()].plane()
    }
}

pub(super) fn groups(patches: &[&mut Patch], corners: &Corners) -> Vec<Group> {
    // Patches with the same edges are found with no geometry, and the first of them then stands for all.
    let mut groups = UnionFind::new(patches.len());
    let first = first_alike(patches);
    let seals_first: Vec<bool> =
        patches.par_iter().zip(&first).map(|(patch, &first)| are_back_to_back(patch, patches[first])).collect();
    let mut is_sealed = vec![false; patches.len()];
    for (patch, seals) in seals_first.into_iter().enumerate() {
        is_sealed[first[patch]] |= seals;
        groups.unite(patch, first[patch]);
    }

    let is_flat = |patch: &Patch| !patch.edges.is_empty() && Tolerance::FLATNESS.covers(patch.warp(corners));
    let firsts = (0..patches.len()).into_par_iter().filter(|&patch| first[patch] == patch);
    let distinct: Vec<usize> = firsts.filter(|&patch| is_flat(patches[patch])).collect();
    for [a, b] in contacts(&distinct, &is_sealed, patches, corners) {
        groups.unite(a, b);
    }

    let group = |members: Members| {
        let is_alike = members.iter().all(|&patch| first[patch] == members[0]);
        Group { is_alike, is_sealed: is_alike && is_sealed[members[0]], members }
    };
    groups.sets().into_par_iter().map(group).collect()
}

/// Of two patches with the same undirected edges: whether they are the two sides of a wall between solids.
fn are_back_to_back(a: &Patch, b: &Patch) -> bool {
    a.edges != b.edges && a.role == Role::Boundary && b.role == Role::Boundary
}
