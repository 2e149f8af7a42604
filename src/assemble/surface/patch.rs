//! A surface patch, as GML calls it: a flat piece of a solid's surface. It is held as a bag of directed edges.
//!
//! A bag needs no order, so holes, merging and cutting are all the same thing: pour edges in, and let those that run
//! opposite ways cancel.

use super::edge::{Edge, Edges, cancel_opposites, polygon, sort_key, undirected};
use super::region::regions_of_patch;
use crate::geometry::{Bounds, Corner, Corners, Plane, Point, Polygon, Triangle, around};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHasher};
use std::borrow::Borrow;
use std::hash::Hasher;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Fewer patches than this are not worth handing to another core.
const PATCHES_PER_TASK: usize = 1024;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// The file gave it, and its solid lies behind it.
    Boundary,
    /// It closes a gap that the file left.
    Cap,
    /// It lines the cavity that another solid takes up.
    Lining,
    /// It has no solid behind it, and is both sides of its owner.
    Sheet,
}

#[derive(Clone, Debug)]
pub(crate) struct Patch {
    /// Anticlockwise, seen from outside the solid, and in the order of [`undirected`].
    pub edges: Edges,
    /// The outward normal, as long as the area.
    pub area: Point,
    /// The mean of the corners.
    pub centre: Point,
    pub role: Role,
    /// The number of its solid, once the patches of all solids are pooled.
    pub owner: u32,
}

impl Patch {
    /// The edges must make closed rings.
    pub fn new(edges: impl IntoIterator<Item = Edge>, role: Role, corners: &Corners) -> Self {
        let mut patch = Self::from_edges(edges.into_iter().collect(), role, corners);
        patch.edges.shrink_to_fit();
        patch
    }

    /// As [`Self::new`], and quicker where few of the edges cancel.
    pub fn from_edges(mut edges: Edges, role: Role, corners: &Corners) -> Self {
        cancel_opposites(&mut edges);
        let (mut centre, mut area) = (Point::ZERO, Point::ZERO);
        for edge in &edges {
            centre += corners[edge[0]];
        }
        centre /= edges.len().max(1) as f64;
        for &[a, b] in &edges {
            area += (corners[a] - centre).cross(corners[b] - centre);
        }
        area /= 2.0;
        Self { edges, area, centre, role, owner: 0 }
    }

    pub fn turn_over(&mut self) {
        self.edges.iter_mut().for_each(|edge| edge.reverse());
        self.area = -self.area;
    }

    pub fn normal(&self) -> Point {
        self.area.normalize_or_zero()
    }

    pub fn plane(&self) -> Plane {
        Plane::new(self.centre, self.area)
    }

    pub fn points<'a>(&'a self, corners: &'a Corners) -> impl Iterator<Item = Point> + 'a {
        self.edges.iter().map(|edge| corners[edge[0]])
    }

    pub fn bounds(&self, corners: &Corners) -> Bounds {
        Bounds::of(self.points(corners))
    }

    /// How far the farthest corner is out of plane.
    pub fn warp(&self, corners: &Corners) -> f64 {
        // The heights are measured in multiples of the area, which saves a square root on a flat patch.
        let mut farthest = 0.0;
        for edge in &self.edges {
            let height = (corners[edge[0]] - self.centre).dot(self.area).abs();
            if height > farthest {
                farthest = height;
            }
        }
        if farthest > 0.0 { farthest / self.area.length() } else { 0.0 }
    }

    /// Triangles that cover it exactly.
    pub fn triangles(&self, corners: &Corners) -> Vec<Triangle> {
        self.polygons(corners).iter().flat_map(Polygon::triangles).collect()
    }

    /// Mostly one.
    pub fn polygons(&self, corners: &Corners) -> Vec<Polygon> {
        let regions = regions_of_patch(0, std::slice::from_ref(self), corners);
        regions.iter().map(|region| polygon(&region.rings, corners)).collect()
    }

    /// The same for two patches with the same edges, whichever way they run.
    fn outline(&self) -> impl Iterator<Item = u64> {
        self.edges.iter().map(|&edge| sort_key(undirected(edge)))
    }
}

/// The patches of faces that assembly itself has made.
pub(crate) fn welded_patches(faces: &[Polygon], role: Role, corners: &mut Corners) -> Vec<Patch> {
    // A nearer corner may be made between two uses of one point, and the faces would then part there.
    let mut known: FxHashMap<[u64; 3], Corner> = FxHashMap::default();
    let mut patches = Vec::new();
    for face in faces {
        let mut edges = Vec::new();
        for points in &face.rings {
            let weld = |&point: &Point| {
                *known.entry(point.to_array().map(f64::to_bits)).or_insert_with(|| corners.weld(point))
            };
            let ring: Vec<Corner> = points.iter().map(weld).collect();
            edges.extend(around(&ring).map(Edge::from));
        }
        patches.push(Patch::new(edges, role, corners));
    }
    patches.retain(|patch| !patch.edges.is_empty());
    patches
}

/// For each patch, the first one with the same edges, whichever way they run.
///
/// The patches are sorted by a hash of their edges, and only those with the same hash are compared.
pub(crate) fn first_alike(patches: &[impl Borrow<Patch> + Sync]) -> Vec<usize> {
    let outline = |patch: usize| patches[patch].borrow().outline();
    let keys = (0..patches.len()).into_par_iter().with_min_len(PATCHES_PER_TASK);
    let mut keys: Vec<OutlineKey> = keys.map(|patch| OutlineKey::new(patch, patches[patch].borrow())).collect();
    keys.par_sort_unstable();
    let firsts: Vec<AtomicUsize> = (0..patches.len()).map(AtomicUsize::new).collect();
    keys.par_chunk_by(|a, b| a.hash() == b.hash()).for_each(|same_hash| {
        let candidates = || same_hash.iter().map(|key| key.place());
        for patch in candidates().skip(1) {
            let first = candidates().find(|&first| outline(first).eq(outline(patch)));
            firsts[patch].store(first.unwrap_or(patch), Relaxed);
        }
    });
    firsts.into_iter().map(AtomicUsize::into_inner).collect()
}

/// From the high bits down: a patch's lowest corner, a hash of its edges, and its place in the list.
///
/// Near patches have near corners, so with the corner in front the keys keep the order in which memory is quick to read.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct OutlineKey(u128);

impl OutlineKey {
    fn new(place: usize, patch: &Patch) -> Self {
        let mut hasher = FxHasher::default();
        patch.outline().for_each(|edge| hasher.write_u64(edge));
        let lowest_corner = patch.edges.first().map_or(0, |&edge| undirected(edge)[0]);
        let hash = u128::from(lowest_corner) << u64::BITS | u128::from(hasher.finish());
        Self(hash << u32::BITS | place as u128)
    }

    fn hash(self) -> u128 {
        self.0 >> u32::BITS
    }

    fn place(self) -> usize {
        self.0 as u32 as usize
    }
}

/// The edges that are left when those that run opposite ways have cancelled. A closed surface has none.
pub(crate) fn open_edges(patches: &[Patch]) -> Edges {
    let mut edges = patches.iter().flat_map(|patch| patch.edges.iter().copied()).collect();
    cancel_opposites(&mut edges);
    edges
}

/// The volume behind the patches of a closed surface: negative if they face inward.
pub(crate) fn volume(patches: &[Patch]) -> f64 {
    patches.iter().map(|patch| (patch.centre - patches[0].centre).dot(patch.area)).sum::<f64>() / 3.0
}

pub(crate) fn surface_area(patches: &[Patch]) -> f64 {
    patches.iter().map(|patch| patch.area.length()).sum()
}

pub(crate) fn bounds(patches: &[Patch], corners: &Corners) -> Bounds {
    patches.iter().map(|patch| patch.bounds(corners)).fold(Bounds::EMPTY, Bounds::union)
}

pub(crate) fn triangles(patches: &[Patch], corners: &Corners) -> Vec<Triangle> {
    patches.iter().flat_map(|patch| patch.triangles(corners)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Tolerance;

    #[test]
    fn a_prism_stays_closed_where_it_is_as_thin_as_the_tolerance() {
        let mut corners = Corners::new(Tolerance::MILLIMETRE);
        corners.weld(Point::Z * -0.0009);
        let prism = Polygon::new(vec![Point::ZERO, Point::X, Point::Y]).extruded(Point::Z * 0.0002);
        let patches = welded_patches(&prism, Role::Boundary, &mut corners);
        assert!(open_edges(&patches).is_empty());
        assert_eq!(patches.len(), 4);
    }
}
