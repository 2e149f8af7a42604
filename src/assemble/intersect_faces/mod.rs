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

use super::findings::FindingKind;
use super::solid::Solid;
use super::surface::{
    Covering, Patch, Region, Regions, Role, bounds, cut_edges, distinct_edges, polygon, regions_in_plane,
    regions_of_one_ring, regions_of_patch, t_junctions,
};
use crate::geometry::{Bounds, Corners, Plane};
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
    let first_filling = solids.partition_point(|solid| solid.filling.is_none());
    if first_filling == solids.len() {
        return intersection(solids, first_filling, corners);
    }
    let uncut: Vec<Vec<Patch>> = solids.par_iter().map(|solid| solid.patches.clone()).collect();
    let found = intersection(solids, first_filling, corners);
    // A face of the file that is still tangled would lose its doors. It is better that it loses its walls.
    let is_of_file = |covering: &Covering| (found.sources[covering.patch].solid as usize) < first_filling;
    let tangled = found.regions.iter().flatten().filter(|it| it.is_tangled && it.cover.iter().any(is_of_file));
    let tangled: Vec<Bounds> = tangled.map(|region| polygon(&region.rings, corners).bounds()).collect();
    if tangled.is_empty() {
        return found;
    }
    for (solid, patches) in solids.iter_mut().zip(uncut) {
        let reach = bounds(&patches, corners).grown(corners.tolerance.0);
        if solid.filling.is_some() && tangled.iter().any(|face| face.meets(reach)) {
            solid.patches.clear();
            solid.record(FindingKind::FillingAtTangle);
        } else {
            solid.patches = patches;
        }
    }
    intersection(solids, first_filling, corners)
}

fn intersection(solids: &mut [Solid], first_filling: usize, corners: &mut Corners) -> Intersection {
    let patches_of_file = solids[..first_filling].iter().map(|solid| solid.patches.len()).sum();
    let mut patches = pool_patches(solids);
    let regions = overlay_with_fillings(&mut patches, patches_of_file, corners);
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

/// The patches from `first_filling` on are those of the walls and slabs that assembly has made.
fn overlay_with_fillings(patches: &mut [&mut Patch], first_filling: usize, corners: &mut Corners) -> Vec<Regions> {
    let groups = groups(patches, first_filling, corners);
    cut_where_edges_meet(&groups, patches, corners);
    if first_filling < patches.len() {
        let split: Vec<Option<Regions>> = groups.par_iter().map(|group| split(group, patches, corners)).collect();
        let tangled = groups.iter().zip(&split).filter(|(_, regions)| regions.is_none()).map(|(group, _)| group);
        let tangled: Vec<&Group> = tangled.collect();
        if tangled.is_empty() {
            return split.into_iter().flatten().collect();
        }
        untangle::weld_twins(&tangled, patches, corners);
        cut_where_edges_meet(&groups, patches, corners);
    }
    let regions = |group: &Group| {
        split(group, patches, corners).unwrap_or_else(|| regions_of_tangled(group, patches, first_filling, corners))
    };
    groups.par_iter().map(regions).collect()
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

/// None if some edges still cross.
fn split(group: &Group, patches: &[&mut Patch], corners: &Corners) -> Option<Regions> {
    if group.is_alike
        && let Some(regions) = regions_of_one_ring(&group.members, patches)
    {
        return Some(regions);
    }
    regions_in_plane(&group.members, patches, &group.plane(patches), corners)
}

/// The patches that cannot be split keep their own outlines.
fn regions_of_tangled(group: &Group, patches: &[&mut Patch], first_filling: usize, corners: &Corners) -> Regions {
    let plane = group.plane(patches);
    let (of_file, fillings) = group.members.split_at(group.members.partition_point(|&patch| patch < first_filling));
    let (mut regions, tangled) = untangle::without_tanglers(of_file.to_vec(), fillings, patches, &plane, corners)
        .unwrap_or_else(|| (Regions::new(), group.members.to_vec()));
    let each_alone = tangled.into_iter().flat_map(|patch| regions_of_patch(patch, patches, corners));
    regions.extend(each_alone.map(|region| Region { is_tangled: true, ..region }));
    regions
}
