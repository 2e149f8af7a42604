//! The 2011 paper's boundary intersection: patches that overlap in part are split until they overlap wholly or not at all.
//!
//! ```text
//!   o-------o              o-------o
//!   | A  o--+----o         | A  o--o----o
//!   |    |  |    |    =>   |    |AB|    |
//!   o----+--o  B |         o----o--o  B |
//!        o-------o              o-------o
//! ```

mod contact;
mod crossing;
mod groups;

use super::solid::Solid;
use super::surface::{
    Patch, Region, Regions, Role, cut_edges, distinct_edges, regions_in_plane, regions_of_one_ring, regions_of_patch,
    t_junctions,
};
use crate::geometry::{Corners, Plane};
use crossing::{crossings, cuts_at};
use groups::{Group, groups};
use rayon::prelude::*;

/// A cut bends an edge by up to the tolerance, which can bring it to another corner or edge. That soon dies down,
/// except in a huddle of corners that are barely a tolerance apart.
const MOST_ROUNDS: usize = 4;

/// The surfaces of all the solids, divided by each other.
pub(super) struct Intersection {
    /// Those of each group of patches that overlap.
    pub regions: Vec<Regions>,
    /// For each patch that a region's cover names.
    pub sources: Vec<Source>,
}

/// All that still matters of a patch once the regions are known.
#[derive(Clone, Copy)]
pub(super) struct Source {
    pub solid: u32,
    pub role: Role,
}

pub(super) fn intersect_faces(solids: &mut [Solid], corners: &mut Corners) -> Intersection {
    let mut patches = pool_patches(solids);
    let regions = overlay(&mut patches, corners);
    let sources = patches.into_par_iter().map(|patch| Source { solid: patch.owner, role: patch.role }).collect();
    Intersection { regions, sources }
}

/// The patches of all the solids in one list, each marked with its owner.
fn pool_patches(solids: &mut [Solid]) -> Vec<&mut Patch> {
    solids.par_iter_mut().enumerate().for_each(|(owner, solid)| {
        for patch in &mut solid.patches {
            patch.owner = owner as u32;
        }
    });
    let mut pool = Vec::with_capacity(solids.iter().map(|solid| solid.patches.len()).sum());
    for solid in solids {
        pool.extend(&mut solid.patches);
    }
    pool
}

/// The regions into which the patches divide each other, plane by plane. The patches' edges are cut to match.
pub(super) fn overlay(patches: &mut [&mut Patch], corners: &mut Corners) -> Vec<Regions> {
    let groups = groups(patches, corners);
    cut_where_edges_meet(&groups, patches, corners);
    groups.par_iter().map(|group| regions_of_group(group, patches, corners)).collect()
}

/// Afterwards the edges in each plane meet only at their ends, as those of an arrangement must.
fn cut_where_edges_meet(groups: &[Group], patches: &mut [&mut Patch], corners: &mut Corners) {
    let may_cross = groups.iter().filter(|group| !group.is_alike);
    let may_cross: Vec<(&Group, Plane)> = may_cross.map(|group| (group, group.plane(patches))).collect();
    let unsealed = groups.iter().filter(|group| !group.is_sealed);
    let unsealed: Vec<usize> = unsealed.flat_map(|group| group.members.iter().copied()).collect();
    for _ in 0..MOST_ROUNDS {
        let at_junctions = t_junctions(unsealed.iter().map(|&patch| &*patches[patch]), corners);
        cut_edges(patches, &at_junctions, corners);

        let crossings_in = |(group, plane): &(&Group, Plane)| {
            let edges = distinct_edges(group.members.iter().map(|&patch| &*patches[patch]));
            crossings(&edges, plane, corners)
        };
        let found = may_cross.par_iter().flat_map_iter(crossings_in).collect();
        let at_crossings = cuts_at(found, corners);
        if at_crossings.is_empty() {
            break;
        }
        cut_edges(patches, &at_crossings, corners);
    }
}

fn regions_of_group(group: &Group, patches: &[&mut Patch], corners: &Corners) -> Regions {
    if group.is_alike
        && let Some(regions) = regions_of_one_ring(&group.members, patches)
    {
        return regions;
    }
    if let Some(regions) = regions_in_plane(&group.members, patches, &group.plane(patches), corners) {
        return regions;
    }
    // Some edges still cross, so each patch keeps its own outline.
    let each_alone = group.members.iter().flat_map(|&patch| regions_of_patch(patch, patches, corners));
    each_alone.map(|region| Region { is_tangled: true, ..region }).collect()
}
