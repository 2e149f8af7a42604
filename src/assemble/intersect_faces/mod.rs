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
mod untangle;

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
    let of_file = solids.iter().take_while(|solid| solid.filling.is_none());
    let first_filling = of_file.map(|solid| solid.patches.len()).sum();
    let mut patches = pool_patches(solids);
    let regions = overlay_with_fillings(&mut patches, first_filling, corners);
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
    overlay_with_fillings(patches, patches.len(), corners)
}

fn overlay_with_fillings(patches: &mut [&mut Patch], first_filling: usize, corners: &mut Corners) -> Vec<Regions> {
    let groups = groups(patches, first_filling, corners);
    cut_where_edges_meet(&groups, patches, corners);
    groups.par_iter().map(|group| regions_of_group(group, patches, first_filling, corners)).collect()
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

fn regions_of_group(group: &Group, patches: &[&mut Patch], first_filling: usize, corners: &Corners) -> Regions {
    if group.is_alike
        && let Some(regions) = regions_of_one_ring(&group.members, patches)
    {
        return regions;
    }
    let plane = group.plane(patches);
    if let Some(regions) = regions_in_plane(&group.members, patches, &plane, corners) {
        return regions;
    }
    // Some edges still cross, so the patches that cannot be split keep their own outlines.
    let (of_file, fillings) = group.members.split_at(group.members.partition_point(|&patch| patch < first_filling));
    let (mut regions, tangled) = untangle::without_tanglers(of_file.to_vec(), fillings, patches, &plane, corners)
        .unwrap_or_else(|| (Regions::new(), group.members.to_vec()));
    let each_alone = tangled.into_iter().flat_map(|patch| regions_of_patch(patch, patches, corners));
    regions.extend(each_alone.map(|region| Region { is_tangled: true, ..region }));
    regions
}
