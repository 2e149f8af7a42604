//! A flat piece of a solid's surface, held as a bag of directed edges.
//!
//! A bag needs no order, so holes, merging and cutting are all the same thing: pour edges in, and let those that run
//! opposite ways cancel.

use crate::geometry::{Bounds, Corner, Corners, Plane, Point};
use rayon::prelude::*;
use rustc_hash::FxHasher;
use smallvec::{SmallVec, smallvec};
use std::borrow::Borrow;
use std::hash::Hasher;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// From the first corner to the second.
pub(crate) type Edge = [Corner; 2];
pub(crate) type Edges = SmallVec<[Edge; 4]>;
pub(crate) type Ring = SmallVec<[Corner; 4]>;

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
        let mut patch = Self::of(edges.into_iter().collect(), role, corners);
        patch.edges.shrink_to_fit();
        patch
    }

    pub fn of(mut edges: Edges, role: Role, corners: &Corners) -> Self {
        cancel(&mut edges);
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
        let mut farthest = 0.0;
        for edge in &self.edges {
            let height = (corners[edge[0]] - self.centre).dot(self.area).abs();
            farthest = if height > farthest { height } else { farthest };
        }
        if farthest > 0.0 { farthest / self.area.length() } else { 0.0 }
    }
}

pub(crate) fn undirected([a, b]: Edge) -> Edge {
    [a.min(b), a.max(b)]
}

/// One number in the order of the edges, which is quicker to compare than two.
pub(crate) fn rank([a, b]: Edge) -> u64 {
    u64::from(a) << 32 | u64::from(b)
}

/// One for an edge that runs from its lower corner to its higher, and minus one for the other way.
pub(crate) fn sense([a, b]: Edge) -> i32 {
    if a < b { 1 } else { -1 }
}

/// What is left when edges that run opposite ways have cancelled. Of a closed solid, nothing.
pub(crate) fn net(edges: impl IntoIterator<Item = Edge>) -> Edges {
    let mut edges = edges.into_iter().collect();
    cancel(&mut edges);
    edges
}

fn cancel(edges: &mut Edges) {
    let all = edges.as_mut_slice();
    all.sort_unstable_by_key(|&edge| rank(undirected(edge)));
    let mut left = 0;
    for place in 0..all.len() {
        let [a, b] = all[place];
        if left > 0 && all[left - 1] == [b, a] {
            left -= 1;
        } else if a != b {
            all[left] = [a, b];
            left += 1;
        }
    }
    edges.truncate(left);
}

/// Chains edges into rings, none of which visits a corner twice.
pub(crate) fn rings(edges: &[Edge]) -> SmallVec<[Ring; 1]> {
    let mut sorted: SmallVec<[Edge; 8]> = SmallVec::from_slice(edges);
    sorted.sort_unstable_by_key(|&edge| rank(edge));
    // A corner goes by the first edge that leaves it. There stand how many have been taken, and its place on the path.
    let mut corners: SmallVec<[(usize, Option<usize>); 8]> = smallvec![(0, None); edges.len() + 1];
    let number = |corner: Corner| {
        let first = sorted.partition_point(|edge| edge[0] < corner);
        if sorted.get(first).is_some_and(|edge| edge[0] == corner) { first } else { sorted.len() }
    };
    let mut rings = SmallVec::new();
    let mut path: SmallVec<[usize; 8]> = SmallVec::new();
    for &[start, _] in edges {
        let mut corner = start;
        loop {
            let tip = number(corner);
            if let Some(met) = corners[tip].1 {
                rings.push(path[met..].iter().map(|&on_path| sorted[on_path][0]).collect());
                path.drain(met..).for_each(|left| corners[left].1 = None);
            }
            let Some(way) = sorted.get(tip + corners[tip].0).filter(|way| way[0] == corner) else { break };
            corners[tip] = (corners[tip].0 + 1, Some(path.len()));
            path.push(tip);
            corner = way[1];
        }
        path.drain(..).for_each(|left| corners[left].1 = None);
    }
    rings
}

/// None if the edges make several rings.
pub(crate) fn one_ring(edges: &[Edge]) -> Option<Ring> {
    // Four edges cannot make two rings, for those that run opposite ways have cancelled.
    let after = |corner: Corner| edges.iter().find(|edge| edge[0] == corner).map(|edge| edge[1]);
    if let &[[a, b], _, _, _] = edges
        && let Some((c, d)) = after(b).and_then(|c| Some((c, after(c)?)))
        && a != c
    {
        return Some(Ring::from_buf([a, b, c, d]));
    }
    rings(edges).into_inner().ok().map(|[ring]| ring)
}

/// For each patch, the first one with the same edges, whichever way they run.
pub(crate) fn first_alike(patches: &[impl Borrow<Patch> + Sync]) -> Vec<usize> {
    let outline = |patch: usize| patches[patch].borrow().edges.iter().map(|&edge| rank(undirected(edge)));
    // Near patches have near corners, so with a corner in front the keys keep the order in which memory is quick to read.
    let key = |patch: usize| {
        let mut hasher = FxHasher::default();
        outline(patch).for_each(|edge| hasher.write_u64(edge));
        let corner = outline(patch).next().unwrap_or_default() >> 32;
        u128::from(corner) << 96 | u128::from(hasher.finish()) << 32 | patch as u128
    };
    let mut keys: Vec<u128> = (0..patches.len()).into_par_iter().with_min_len(1024).map(key).collect();
    keys.par_sort_unstable();
    let firsts: Vec<_> = (0..patches.len()).map(AtomicUsize::new).collect();
    keys.par_chunk_by(|a, b| a >> 32 == b >> 32).for_each(|keys| {
        let alike = || keys.iter().map(|&key| key as u32 as usize);
        for patch in alike().skip(1) {
            let first = alike().find(|&first| outline(first).eq(outline(patch)));
            firsts[patch].store(first.unwrap_or(patch), Relaxed);
        }
    });
    firsts.into_iter().map(AtomicUsize::into_inner).collect()
}

/// The volume behind the patches of a closed surface: negative if they face inward.
pub(crate) fn volume(patches: &[Patch]) -> f64 {
    patches.iter().map(|patch| (patch.centre - patches[0].centre).dot(patch.area)).sum::<f64>() / 3.0
}

pub(crate) fn surface_area(patches: &[Patch]) -> f64 {
    patches.iter().map(|patch| patch.area.length()).sum()
}

/// One patch's use of one edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Use {
    /// Undirected.
    pub edge: Edge,
    pub patch: usize,
    pub sense: i32,
}

/// The uses of all edges by some patches.
pub(crate) struct Uses(Vec<Use>);

impl Uses {
    pub fn of<'a>(patches: impl IntoIterator<Item = &'a Patch>) -> Self {
        let mut uses = Vec::with_capacity(32);
        for (patch, Patch { edges, .. }) in patches.into_iter().enumerate() {
            uses.extend(edges.iter().map(|&edge| Use { edge: undirected(edge), patch, sense: sense(edge) }));
        }
        uses.sort_unstable_by_key(|used| u128::from(rank(used.edge)) << 64 | used.patch as u128);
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
