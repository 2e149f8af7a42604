//! Which patches lie in one plane and overlap there.

use crate::assemble::surface::Patch;
use crate::geometry::{Bounds, BoxTree, Corners, Plane, Point, Tolerance, Triangle, around, clip, triangles_overlap};
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use std::borrow::Cow;
use std::sync::OnceLock;

/// The cosine of the widest angle between two patches that may be in one plane.
const NEARLY_PARALLEL: f64 = 0.99;
/// Twice the most by which their normals can then differ along an axis.
const NORMAL_SPREAD: f64 = 0.29;
/// A patch with no more edges than this is triangulated anew each time, which costs less than keeping its triangles.
const FEW_EDGES: usize = 4;

/// The pairs that are in contact, among the patches with these places.
///
/// Two sealed walls can overlap only where solids do, and are not compared. So in a regular building few patches go
/// into the trees.
pub(super) fn contacts(
    among: &[usize],
    is_sealed: &[bool],
    patches: &[&mut Patch],
    corners: &Corners,
) -> impl Iterator<Item = [usize; 2]> {
    let reach = |patch: usize| patches[patch].bounds(corners).grown(corners.tolerance.0);
    // A tree for each axis, of the patches that face most along it, keeps the floors out of a search for walls.
    let tree_along = |axis: usize| {
        let belongs = |&patch: &usize| !is_sealed[patch] && patches[patch].area.abs().max_position() == axis;
        BoxTree::new(among.iter().copied().filter(belongs).map(|patch| (reach(patch), patch)))
    };
    let trees: Vec<BoxTree<usize>> = (0..Point::AXES.len()).into_par_iter().map(tree_along).collect();
    let test = ContactTest::new(among, patches, corners);

    let add_contacts = |mut contacts: Vec<[usize; 2]>, &own: &usize| {
        let (facing, reach) = (patches[own].normal().abs(), reach(own));
        for (axis, tree) in trees.iter().enumerate() {
            if facing[axis] <= facing.max_element() - NORMAL_SPREAD {
                continue;
            }
            tree.each_meeting(reach, |other| {
                // Two patches that are both in the trees find each other, and one test is enough.
                if (is_sealed[own] || own < other) && test.are_in_contact(own, other) {
                    contacts.push([own, other]);
                }
            });
        }
        contacts
    };
    let contacts_by_task: Vec<Vec<[usize; 2]>> = among.par_iter().fold(Vec::new, add_contacts).collect();
    contacts_by_task.into_iter().flatten()
}

struct ContactTest<'a> {
    patches: &'a [&'a mut Patch],
    corners: &'a Corners,
    /// Only of the patches that are slow to triangulate.
    kept_triangles: FxHashMap<usize, OnceLock<Vec<Triangle>>>,
}

impl<'a> ContactTest<'a> {
    fn new(among: &[usize], patches: &'a [&'a mut Patch], corners: &'a Corners) -> Self {
        let slow = among.iter().filter(|&&patch| patches[patch].edges.len() > FEW_EDGES);
        Self { patches, corners, kept_triangles: slow.map(|&patch| (patch, OnceLock::new())).collect() }
    }

    fn triangles(&self, patch: usize) -> Cow<'_, [Triangle]> {
        let triangulate = || self.patches[patch].triangles(self.corners);
        match self.kept_triangles.get(&patch) {
            Some(kept) => Cow::Borrowed(kept.get_or_init(triangulate)),
            None => Cow::Owned(triangulate()),
        }
    }

    /// The gap is measured only where the two overlap. Farther off, noise in a narrow patch would swing its plane wide.
    fn are_in_contact(&self, first: usize, second: usize) -> bool {
        let (a, b, tolerance) = (&self.patches[first], &self.patches[second], self.corners.tolerance);
        if a.normal().dot(b.normal()).abs() < NEARLY_PARALLEL {
            return false;
        }
        let plane = a.plane();
        if self.are_side_by_side(a, b, &plane) {
            return false;
        }
        let warp = a.warp(self.corners) + b.warp(self.corners);
        let widest_gap = tolerance.0 + warp.min(Tolerance::FLATNESS.0);
        let flattened = |triangle: Triangle| triangle.map(|point| plane.flatten(point));
        let reach_of_second = b.bounds(self.corners).grown(widest_gap);
        let others = self.triangles(second);
        for &own in self.triangles(first).iter() {
            if !Bounds::of(own).meets(reach_of_second) {
                continue;
            }
            let reach = Bounds::of(own).grown(widest_gap);
            for &other in others.iter() {
                if Bounds::of(other).meets(reach)
                    && triangles_overlap(flattened(own), flattened(other), tolerance)
                    && plane.deviation(part_over(other, own, &plane)) <= widest_gap
                {
                    return true;
                }
            }
        }
        false
    }

    /// Most neighbours in a plane do not overlap, which their boxes in that plane show at little cost.
    fn are_side_by_side(&self, a: &Patch, b: &Patch, plane: &Plane) -> bool {
        let in_plane = |patch: &Patch| Bounds::of(patch.points(self.corners).map(|at| plane.flatten(at).extend(0.0)));
        let (a, b) = (in_plane(a), in_plane(b));
        let overlap = a.high.min(b.high) - a.low.max(b.low);
        overlap.x.min(overlap.y) <= self.corners.tolerance.0
    }
}

/// The part of a triangle that is over `window`, which runs anticlockwise in the plane.
fn part_over(triangle: Triangle, window: Triangle, plane: &Plane) -> Vec<Point> {
    let mut part = triangle.to_vec();
    for (from, to) in around(&window) {
        part = clip(&part, |point| (to - from).cross(point - from).dot(plane.normal));
    }
    part
}
