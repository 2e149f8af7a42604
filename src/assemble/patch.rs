//! A flat piece of a solid's surface, held as a bag of directed edges.
//!
//! A bag needs no order, so holes, merging and cutting are all the same thing: pour edges in, and let those that run
//! opposite ways cancel.

use super::weld::{Corner, Corners};
use crate::geometry::{Bounds, Plane, Point, mean};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// From the first corner to the second.
pub(super) type Edge = [Corner; 2];
pub(super) type Edges = SmallVec<[Edge; 4]>;
pub(super) type Ring = SmallVec<[Corner; 4]>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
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
pub(super) struct Patch {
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
        let edges = net(edges);
        let centre = mean(edges.iter().map(|edge| corners[edge[0]]));
        let area = edges.iter().map(|&[a, b]| (corners[a] - centre).cross(corners[b] - centre)).sum::<Point>() / 2.0;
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
        let normal = self.normal();
        self.points(corners).map(|point| (point - self.centre).dot(normal).abs()).fold(0.0, f64::max)
    }
}

pub(super) fn undirected([a, b]: Edge) -> Edge {
    [a.min(b), a.max(b)]
}

/// One for an edge that runs from its lower corner to its higher, and minus one for the other way.
pub(super) fn sense([a, b]: Edge) -> i32 {
    if a < b { 1 } else { -1 }
}

/// What is left when edges that run opposite ways have cancelled. Of a closed solid, nothing.
pub(super) fn net(edges: impl IntoIterator<Item = Edge>) -> Edges {
    let mut all: SmallVec<[Edge; 32]> = edges.into_iter().filter(|[a, b]| a != b).collect();
    all.sort_unstable_by_key(|&edge| undirected(edge));
    let mut left = Edges::new();
    for edge in all {
        if left.last() == Some(&[edge[1], edge[0]]) {
            left.pop();
        } else {
            left.push(edge);
        }
    }
    left
}

/// Chains edges into rings, none of which visits a corner twice.
pub(super) fn rings(edges: &[Edge]) -> SmallVec<[Ring; 1]> {
    let mut unused: SmallVec<[(Edge, bool); 8]> = edges.iter().map(|&edge| (edge, true)).collect();
    unused.sort_unstable();
    let mut leave = |corner: Corner| {
        let first = unused.partition_point(|(edge, _)| edge[0] < corner);
        let (edge, free) = unused[first..].iter_mut().take_while(|(edge, _)| edge[0] == corner).find(|way| way.1)?;
        *free = false;
        Some(edge[1])
    };
    let mut rings = SmallVec::new();
    for &[start, _] in edges {
        let mut path = Ring::from_slice(&[start]);
        while let Some(next) = path.last().and_then(|&tip| leave(tip)) {
            match path.iter().position(|&corner| corner == next) {
                Some(met) => {
                    rings.push(Ring::from_slice(&path[met..]));
                    path.truncate(met + 1);
                }
                None => path.push(next),
            }
        }
    }
    rings
}

/// For each patch, the first one with the same edges, whichever way they run.
pub(super) fn first_alike(patches: &[Patch]) -> Vec<usize> {
    let mut known: FxHashMap<Edges, usize> = FxHashMap::default();
    known.reserve(patches.len() / 2);
    let outline = |patch: &Patch| patch.edges.iter().copied().map(undirected).collect();
    patches.iter().enumerate().map(|(i, patch)| *known.entry(outline(patch)).or_insert(i)).collect()
}

/// The volume behind the patches of a closed surface: negative if they face inward.
pub(super) fn volume(patches: &[Patch]) -> f64 {
    patches.iter().map(|patch| (patch.centre - patches[0].centre).dot(patch.area)).sum::<f64>() / 3.0
}

pub(super) fn surface_area(patches: &[Patch]) -> f64 {
    patches.iter().map(|patch| patch.area.length()).sum()
}

/// One patch's use of one edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Use {
    /// Undirected.
    pub edge: Edge,
    pub patch: usize,
    pub sense: i32,
}

/// The uses of all edges by some patches.
pub(super) struct Uses(Vec<Use>);

impl Uses {
    pub fn of<'a>(patches: impl IntoIterator<Item = &'a Patch>) -> Self {
        let mut uses = Vec::with_capacity(32);
        for (patch, Patch { edges, .. }) in patches.into_iter().enumerate() {
            uses.extend(edges.iter().map(|&edge| Use { edge: undirected(edge), patch, sense: sense(edge) }));
        }
        uses.sort_by_key(|used| used.edge);
        Self(uses)
    }

    pub fn by_edge(&self) -> impl Iterator<Item = &[Use]> {
        self.0.chunk_by(|a, b| a.edge == b.edge)
    }

    /// The edges that have exactly two uses, across which a surface plainly goes on.
    pub fn seams(&self) -> impl Iterator<Item = [Use; 2]> {
        self.by_edge().filter_map(|uses| uses.try_into().ok())
    }

    pub fn odd_edges(&self) -> usize {
        self.by_edge().filter(|uses| uses.len() % 2 == 1).count()
    }
}
