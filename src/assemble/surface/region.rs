//! The regions into which edges divide a plane, and the patches that cover each.

use crate::assemble::surface::patch::{Edge, Patch, Ring, Use, Uses, one_ring, rings};
use crate::geometry::{Arrangement, Corners, Dart, Plane, Point, Polygon, Triangle, around};
use smallvec::{SmallVec, smallvec};
use std::borrow::Borrow;

/// Patches by their numbers, each with how often it winds about a region: 1 if it faces the same way, -1 if the other.
pub(crate) type Cover = SmallVec<[(usize, i32); 2]>;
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

pub(crate) fn polygon(rings: &[Ring], corners: &Corners) -> Polygon {
    Polygon { rings: rings.iter().map(|ring| ring.iter().map(|&corner| corners[corner]).collect()).collect() }
}

/// Triangles that cover the patch exactly.
pub(crate) fn triangles(patch: &Patch, corners: &Corners) -> Vec<Triangle> {
    let regions = of_patch(0, std::slice::from_ref(patch), corners);
    regions.iter().flat_map(|region| polygon(&region.rings, corners).triangles()).collect()
}

/// The usual case, which needs no geometry: all the patches run around the same single ring.
pub(crate) fn of_one_ring(members: &[usize], patches: &[impl Borrow<Patch>]) -> Option<Regions> {
    let first = patches[*members.first()?].borrow();
    let ring = one_ring(&first.edges)?;
    let winding = |&i: &usize| (i, if patches[i].borrow().edges == first.edges { 1 } else { -1 });
    Some(smallvec![Region::new(ring, first.normal(), members.iter().map(winding).collect())])
}

/// A patch by itself. This cannot fail: at worst each ring is a region of its own.
pub(crate) fn of_patch(i: usize, patches: &[impl Borrow<Patch>], corners: &Corners) -> Regions {
    let patch = patches[i].borrow();
    of_one_ring(&[i], patches).or_else(|| traced(&[i], patches, &patch.plane(), corners)).unwrap_or_else(|| {
        rings(&patch.edges).into_iter().map(|ring| Region::new(ring, patch.normal(), smallvec![(i, 1)])).collect()
    })
}

/// Nothing covers the far outside, and each step across an edge enters or leaves the patches that run along it. So no
/// point is ever tested against a patch, and the regions of a patch add up to exactly its edges.
///
/// None if two ways to a region disagree, which they do only where edges still cross.
pub(crate) fn traced(
    members: &[usize],
    patches: &[impl Borrow<Patch>],
    plane: &Plane,
    corners: &Corners,
) -> Option<Regions> {
    let uses = Uses::of(members.iter().map(|&i| patches[i].borrow()));
    let uses: Vec<&[Use]> = uses.by_edge().collect();
    let plan = Arrangement::new(&uses.iter().map(|uses| uses[0].edge).collect::<Vec<_>>(), plane, corners);
    // From the left of a dart to its right.
    let across = |cover: &Cover, dart: Dart| {
        let along = if dart.is_multiple_of(2) { 1 } else { -1 };
        changed(cover, uses[dart / 2].iter().map(|used| (members[used.patch], -along * used.sense)))
    };

    let mut covers: Vec<Option<Cover>> = vec![None; plan.cycle_count()];
    let mut holes: Vec<Vec<usize>> = vec![Vec::new(); plan.cycle_count()];
    let mut inner: Vec<usize> = Vec::new();
    // The lowest area that is left is always the outside of an island, and the islands around it are done.
    for outside in plan.cycles_by_area() {
        if covers[outside].is_some() {
            continue;
        }
        let host = plan.smallest_around(outside, &inner);
        covers[outside] = Some(host.and_then(|host| covers[host].clone()).unwrap_or_default());
        host.into_iter().for_each(|host| holes[host].push(outside));
        let mut pending = vec![outside];
        while let Some(cycle) = pending.pop() {
            for &dart in plan.darts(cycle) {
                let (next, cover) = (plan.right_of(dart), across(covers[cycle].as_ref()?, dart));
                match &covers[next] {
                    Some(known) if *known != cover => return None,
                    Some(_) => {}
                    None => {
                        covers[next] = Some(cover);
                        pending.push(next);
                        inner.push(next);
                    }
                }
            }
        }
    }
    let region = |cycle: usize| {
        let cover = covers[cycle].take().filter(|cover| !cover.is_empty())?;
        let mut region = Region::new(plan.ring(cycle).collect(), plane.normal, cover);
        region.rings.extend(holes[cycle].iter().map(|&hole| plan.ring(hole).collect()));
        Some(region)
    };
    Some(inner.into_iter().filter_map(region).collect())
}

fn changed(cover: &Cover, changes: impl Iterator<Item = (usize, i32)>) -> Cover {
    let mut cover = cover.clone();
    for (patch, change) in changes {
        match cover.binary_search_by_key(&patch, |entry| entry.0) {
            Ok(place) => cover[place].1 += change,
            Err(place) => cover.insert(place, (patch, change)),
        }
    }
    cover.retain(|entry| entry.1 != 0);
    cover
}
