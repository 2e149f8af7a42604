//! Sorting the patches into groups that lie against each other.

use super::contact::contacts;
use super::untangle::{divided_by_plane, largest};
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
        largest(&self.members, patches).plane()
    }
}

/// The patches from `first_filling` on are those of the walls and slabs that assembly has made.
pub(super) fn groups(patches: &[&mut Patch], first_filling: usize, corners: &Corners) -> Vec<Group> {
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
    let contacts: Vec<[usize; 2]> = contacts(&distinct, &is_sealed, patches, corners).collect();
    for &[a, b] in contacts.iter().filter(|pair| pair.iter().all(|&patch| patch < first_filling)) {
        groups.unite(a, b);
    }
    let sets = if first_filling < patches.len() {
        let mut bound = groups.clone();
        contacts.iter().for_each(|&[a, b]| _ = groups.unite(a, b));
        let divided = |set| divided_by_plane(set, &mut bound, patches, |patch| patch >= first_filling, corners);
        groups.sets().into_iter().flat_map(divided).collect()
    } else {
        groups.sets()
    };

    let group = |members: Members| {
        let is_alike = members.iter().all(|&patch| first[patch] == members[0]);
        Group { is_alike, is_sealed: is_alike && is_sealed[members[0]], members }
    };
    sets.into_par_iter().map(group).collect()
}

/// Of two patches with the same undirected edges: whether they are the two sides of a wall between solids.
fn are_back_to_back(a: &Patch, b: &Patch) -> bool {
    a.edges != b.edges && a.role == Role::Boundary && b.role == Role::Boundary
}
