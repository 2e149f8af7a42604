//! The regions into which the edges of some patches divide their plane, and the patches that cover each.

use super::edge::{Edge, Ring, one_ring, rings};
use super::edge_uses::{EdgeUse, EdgeUses};
use super::patch::Patch;
use crate::geometry::{Arrangement, Corners, Dart, Plane, Point, around};
use smallvec::{SmallVec, smallvec};
use std::borrow::Borrow;

/// A patch that covers a region.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Covering {
    pub patch: usize,
    /// How often the patch winds about the region: 1 if it faces the same way, and -1 if the other. Never zero.
    pub winding: i32,
}

/// In the order of the patches.
type Cover = SmallVec<[Covering; 2]>;
pub(crate) type Regions = SmallVec<[Region; 1]>;

pub(crate) struct Region {
    /// The outer ring, anticlockwise about the normal, and then the holes, clockwise.
    pub rings: SmallVec<[Ring; 1]>,
    pub normal: Point,
    pub cover: Cover,
    /// Whether it is a patch's own outline, because the overlay made no sense there.
    pub is_tangled: bool,
}

impl Region {
    fn new(outer: Ring, normal: Point, cover: Cover) -> Self {
        Self { rings: smallvec![outer], normal, cover, is_tangled: false }
    }

    pub fn edges(&self) -> impl Iterator<Item = Edge> {
        self.rings.iter().flat_map(|ring| around(ring)).map(Edge::from)
    }
}

/// The usual case, which needs no geometry: the members all have the same edges. None if those make several rings.
pub(crate) fn regions_of_one_ring(members: &[usize], patches: &[impl Borrow<Patch>]) -> Option<Regions> {
    let first = patches[*members.first()?].borrow();
    let ring = one_ring(&first.edges)?;
    let covering = |&patch: &usize| {
        let faces_as_first = patches[patch].borrow().edges == first.edges;
        Covering { patch, winding: if faces_as_first { 1 } else { -1 } }
    };
    Some(smallvec![Region::new(ring, first.normal(), members.iter().map(covering).collect())])
}

/// A patch by itself. This cannot fail: at worst each ring is a region of its own.
pub(crate) fn regions_of_patch(place: usize, patches: &[impl Borrow<Patch>], corners: &Corners) -> Regions {
    let patch = patches[place].borrow();
    if let Some(regions) = regions_of_one_ring(&[place], patches) {
        return regions;
    }
    if let Some(regions) = regions_in_plane(&[place], patches, &patch.plane(), corners) {
        return regions;
    }
    let region = |ring| Region::new(ring, patch.normal(), smallvec![Covering { patch: place, winding: 1 }]);
    rings(&patch.edges).into_iter().map(region).collect()
}

/// The faces of the arrangement of the members' edges, as far as some member covers them.
///
/// Nothing covers the far outside, and each step across an edge enters or leaves the patches that run along it. So no
/// point is ever tested against a patch, and the regions of a patch add up to exactly its edges.
///
/// None if two ways to a region disagree, which they do only where edges still cross.
pub(crate) fn regions_in_plane(
    members: &[usize],
    patches: &[impl Borrow<Patch>],
    plane: &Plane,
    corners: &Corners,
) -> Option<Regions> {
    let uses = EdgeUses::of(members.iter().map(|&member| patches[member].borrow()));
    let uses: Vec<&[EdgeUse]> = uses.by_edge().collect();
    let edges: Vec<Edge> = uses.iter().map(|uses| uses[0].edge).collect();
    let arrangement = Arrangement::new(&edges, plane, corners);

    // For each cycle of the arrangement, what covers the face on its left, and the cycles of that face's holes.
    let mut covers: Vec<Option<Cover>> = vec![None; arrangement.cycle_count()];
    let mut holes: Vec<Vec<usize>> = vec![Vec::new(); arrangement.cycle_count()];
    let mut outer_rings: Vec<usize> = Vec::new();
    // The lowest area that is left is always the outside of an island, and the islands around it are done.
    for island in arrangement.cycles_by_area() {
        if covers[island].is_some() {
            continue;
        }
        covers[island] = Some(Cover::new());
        if let Some(host) = arrangement.smallest_around(island, &outer_rings) {
            covers[island] = covers[host].clone();
            holes[host].push(island);
        }
        let mut pending = vec![island];
        while let Some(cycle) = pending.pop() {
            for &dart in arrangement.darts(cycle) {
                let neighbour = arrangement.right_of(dart);
                let cover = cover_across(dart, covers[cycle].as_ref()?, &uses, members);
                match &covers[neighbour] {
                    Some(known) if *known != cover => return None,
                    Some(_) => {}
                    None => {
                        covers[neighbour] = Some(cover);
                        pending.push(neighbour);
                        outer_rings.push(neighbour);
                    }
                }
            }
        }
    }

    let mut regions = Regions::new();
    for cycle in outer_rings {
        let Some(cover) = covers[cycle].take().filter(|cover| !cover.is_empty()) else { continue };
        let mut region = Region::new(arrangement.ring(cycle).collect(), plane.normal, cover);
        region.rings.extend(holes[cycle].iter().map(|&hole| arrangement.ring(hole).collect()));
        regions.push(region);
    }
    Some(regions)
}

/// What covers the right of a dart, given what covers its left. The step leaves each patch that runs the dart's way.
fn cover_across(dart: Dart, on_left: &Cover, uses: &[&[EdgeUse]], members: &[usize]) -> Cover {
    let (edge, is_forward) = (dart / 2, dart.is_multiple_of(2));
    let mut cover = on_left.clone();
    for used in uses[edge] {
        let patch = members[used.patch];
        let change = if used.is_forward == is_forward { -1 } else { 1 };
        match cover.binary_search_by_key(&patch, |covering| covering.patch) {
            Ok(place) => cover[place].winding += change,
            Err(place) => cover.insert(place, Covering { patch, winding: change }),
        }
    }
    cover.retain(|covering| covering.winding != 0);
    cover
}
