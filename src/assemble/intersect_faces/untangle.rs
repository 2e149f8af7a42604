//! Walls and slabs must not cost a room its door.
//!
//! Patches that are each in contact with the next may together lie in no one plane, and then cannot be split against
//! each other. Rooms seldom chain up so, but the thin pieces at a junction do. So such a group is divided by its planes,
//! and if one is tangled all the same, its twin corners are welded, and then the fillings that tangle it are set aside.

use super::groups::Group;
use crate::assemble::surface::{Patch, Regions, regions_in_plane};
use crate::geometry::{Bounds, Corner, Corners, Members, Plane, UnionFind, meeting_pairs};
use std::collections::BTreeMap;

/// Patches that are within this share of the tolerance of one plane cannot be too far from each other.
const SURELY_IN_PLANE: f64 = 0.5;
/// Twins are welded if they are no more than this many tolerances apart.
const FARTHEST_TWINS: f64 = 2.5;

/// The members of a group, in groups that each lie in one plane. Those that are in one set of `bound` stay together.
pub(super) fn divided_by_plane(
    members: Members,
    bound: &mut UnionFind,
    patches: &[&mut Patch],
    is_filling: impl Fn(usize) -> bool,
    corners: &Corners,
) -> Vec<Members> {
    let tolerance = corners.tolerance.0;
    let off = |plane: &Plane, set: &[usize]| plane.deviation(set.iter().flat_map(|&it| patches[it].points(corners)));
    let has_filling = members.len() > 2 && members.iter().any(|&patch| is_filling(patch));
    if !has_filling || off(&largest(&members, patches).plane(), &members) <= SURELY_IN_PLANE * tolerance {
        return vec![members];
    }
    let mut sets: BTreeMap<usize, Members> = BTreeMap::new();
    for patch in members {
        sets.entry(bound.find(patch)).or_default().push(patch);
    }
    let mut sets: Vec<Members> = sets.into_values().collect();
    let is_of_file = |set: &Members| !set.iter().all(|&patch| is_filling(patch));
    // The file's own faces give the planes, and of those the largest. The bits of an area sort as the area does.
    sets.sort_by_cached_key(|set| std::cmp::Reverse((is_of_file(set), largest(set, patches).area.length().to_bits())));
    let mut groups: Vec<(Plane, f64, Members)> = Vec::new();
    for set in sets {
        let limit = if is_of_file(&set) { SURELY_IN_PLANE * tolerance } else { tolerance };
        let offsets = groups.iter_mut().map(|(plane, warp, group)| (off(plane, &set) - *warp, group));
        match offsets.filter(|&(offset, _)| offset <= limit).min_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((_, group)) => group.extend(set),
            None => {
                let first = largest(&set, patches);
                groups.push((first.plane(), first.warp(corners), set));
            }
        }
    }
    groups.iter_mut().for_each(|(_, _, group)| group.sort_unstable());
    groups.into_iter().map(|(_, _, group)| group).collect()
}

/// Noise tilts its plane the least.
pub(super) fn largest<'a>(members: &[usize], patches: &'a [&mut Patch]) -> &'a Patch {
    let size = |patch: usize| patches[patch].area.length_squared();
    patches[members.iter().copied().max_by(|&a, &b| size(a).total_cmp(&size(b))).unwrap_or_default()]
}

/// Twins are two corners that are in one place in the plane of a group, though one is a little behind the other. The
/// older takes the place of the newer in every patch, so each solid stays closed.
pub(super) fn weld_twins(tangled: &[&Group], patches: &mut [&mut Patch], corners: &Corners) {
    let tolerance = corners.tolerance.0;
    let mut older: BTreeMap<Corner, Corner> = BTreeMap::new();
    for group in tangled {
        let plane = group.plane(patches);
        let mut ends: Vec<Corner> =
            group.members.iter().flat_map(|&it| &patches[it].edges).map(|edge| edge[0]).collect();
        ends.sort_unstable();
        ends.dedup();
        let in_plane = |&end: &Corner| Bounds::of([plane.flatten(corners[end]).extend(0.0)]).grown(tolerance / 2.0);
        for pair in meeting_pairs(&ends.iter().map(in_plane).collect::<Vec<_>>()) {
            let [old, new] = pair.map(|place| ends[place]);
            if corners[old].distance(corners[new]) <= FARTHEST_TWINS * tolerance && !older.contains_key(&old) {
                older.entry(new).or_insert(old);
            }
        }
    }
    for patch in patches.iter_mut().filter(|patch| patch.edges.iter().any(|edge| older.contains_key(&edge[0]))) {
        let edges = patch.edges.iter().map(|edge| edge.map(|end| older.get(&end).copied().unwrap_or(end)));
        **patch = Patch { owner: patch.owner, ..Patch::new(edges, patch.role, corners) };
    }
}

/// The regions of the `needed` members with as many of the `others` as can be had, and those that had to be set aside.
/// None if the needed ones are tangled by themselves.
pub(super) fn without_tanglers(
    needed: Vec<usize>,
    others: &[usize],
    patches: &[&mut Patch],
    plane: &Plane,
    corners: &Corners,
) -> Option<(Regions, Vec<usize>)> {
    let mut regions = regions_in_plane(&needed, patches, plane, corners)?;
    let (mut kept, mut set_aside, mut untried) = (needed, Vec::new(), vec![others]);
    // A bisection finds the few among many.
    while let Some(some) = untried.pop() {
        let mut members = [&kept[..], some].concat();
        members.sort_unstable();
        match regions_in_plane(&members, patches, plane, corners) {
            Some(found) => (regions, kept) = (found, members),
            None if some.len() <= 1 => set_aside.extend(some),
            None => untried.extend([&some[some.len() / 2..], &some[..some.len() / 2]]),
        }
    }
    Some((regions, set_aside))
}
