//! The 2011 paper's boundary intersection: patches that overlap in part are split until they overlap wholly or not at all.
//!
//! ```text
//!   o-------o              o-------o
//!   | A  o--+----o         | A  o--o----o
//!   |    |  |    |    =>   |    |AB|    |
//!   o----+--o  B |         o----o--o  B |
//!        o-------o              o-------o
//! ```

pub(super) mod contact;
pub(super) mod crossing;

use crate::assemble::intersect_faces::contact::{Group, groups};
use crate::assemble::intersect_faces::crossing::meetings;
use crate::assemble::surface::junction::{cut, distinct_edges, junctions};
use crate::assemble::surface::patch::Patch;
use crate::assemble::surface::region::{self, Region, Regions};
use crate::geometry::{Corners, Plane};
use rayon::prelude::*;

/// A cut bends an edge by up to the tolerance, which can bring it to another corner or edge. That soon dies down,
/// except in a huddle of corners that are barely a tolerance apart.
const ROUNDS: usize = 4;

/// The regions into which the patches divide each other, plane by plane. The patches' edges are cut to match.
pub(crate) fn overlay(patches: &mut [&mut Patch], corners: &mut Corners) -> Vec<Regions> {
    let groups = groups(patches, corners);
    let planes: Vec<(&Group, Plane)> = groups.iter().filter(|g| !g.is_alike).map(|g| (g, plane(g, patches))).collect();
    let exposed: Vec<usize> = groups.iter().filter(|g| !g.is_sealed).flat_map(|g| g.members.iter().copied()).collect();
    for _ in 0..ROUNDS {
        let on_edges = junctions(exposed.iter().map(|&i| &*patches[i]), corners);
        cut(patches, &on_edges, corners);
        let in_plane = |(group, plane): &(&Group, Plane)| {
            meetings(&distinct_edges(group.members.iter().map(|&i| &*patches[i])), plane, corners)
        };
        let meetings = planes.par_iter().flat_map_iter(in_plane).collect();
        let at_crossings = crossing::cuts(meetings, corners);
        cut(patches, &at_crossings, corners);
        if at_crossings.is_empty() {
            break;
        }
    }
    groups.par_iter().map(|group| regions(group, patches, corners)).collect()
}

/// That of the largest member, which noise tilts the least.
fn plane(group: &Group, patches: &[&mut Patch]) -> Plane {
    let size = |&i: &usize| patches[i].area.length_squared();
    let largest = group.members.iter().copied().max_by(|a, b| size(a).total_cmp(&size(b)));
    patches[largest.unwrap_or_default()].plane()
}

fn regions(group: &Group, patches: &[&mut Patch], corners: &Corners) -> Regions {
    let members = &group.members;
    let simple = group.is_alike.then(|| region::of_one_ring(members, patches)).flatten();
    simple.or_else(|| region::traced(members, patches, &plane(group, patches), corners)).unwrap_or_else(|| {
        let alone = members.iter().flat_map(|&i| region::of_patch(i, patches, corners));
        alone.map(|region| Region { is_tangled: true, ..region }).collect()
    })
}
