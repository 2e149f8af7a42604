//! The faces of the rooms, as something that stands between rooms sees them.

use crate::assemble::mend_solids::Solid;
use crate::assemble::surface::patch::{Patch, Role};
use crate::assemble::surface::region::triangles;
use crate::geometry::{Bounds, Corners, Flat, Plane, Triangle, part_within, signed_area};
use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};
use std::sync::OnceLock;

/// A wall, floor or ceiling of a room.
pub(crate) struct Surface<'a> {
    pub solid: usize,
    /// Its normal points out of the room.
    pub plane: Plane,
    patch: &'a Patch,
    corners: &'a Corners,
    triangles: OnceLock<Vec<Triangle>>,
}

impl Surface<'_> {
    pub fn triangles(&self) -> &[Triangle] {
        self.triangles.get_or_init(|| triangles(self.patch, self.corners))
    }

    /// The pieces of it that are seen through a convex window in some plane.
    pub fn seen_through(&self, window: &[Flat], plane: &Plane) -> Vec<Vec<Flat>> {
        let pieces = self.triangles().iter().map(|triangle| part_within(&triangle.map(|p| plane.flatten(p)), window));
        pieces.filter(|piece| signed_area(piece).abs() > self.corners.tolerance.0.powi(2)).collect()
    }
}

pub(crate) fn total_area(pieces: &[Vec<Flat>]) -> f64 {
    pieces.iter().map(|piece| signed_area(piece).abs()).sum()
}

pub(crate) struct Surfaces<'a> {
    all: Vec<Surface<'a>>,
    tree: RTree<GeomWithData<Rectangle<[f64; 3]>, usize>>,
}

impl<'a> Surfaces<'a> {
    pub fn of(solids: &'a [Solid], corners: &'a Corners) -> Self {
        let rooms = solids.iter().enumerate().filter(|(_, solid)| !solid.kind.is_fitting());
        let patches = rooms.flat_map(|(number, solid)| solid.patches.iter().map(move |patch| (number, patch)));
        let all: Vec<Surface> = patches
            .filter(|(_, patch)| patch.role != Role::Sheet && patch.normal().is_normalized())
            .map(|(solid, patch)| Surface { solid, plane: patch.plane(), patch, corners, triangles: OnceLock::new() })
            .collect();
        let placed = |(i, surface): (usize, &Surface)| {
            GeomWithData::new(Rectangle::from(surface.patch.bounds(corners).envelope()), i)
        };
        Self { tree: RTree::bulk_load(all.iter().enumerate().map(placed).collect()), all }
    }

    /// Those whose boxes meet this one, in the order of their solids.
    pub fn near(&self, bounds: Bounds) -> Vec<&Surface<'a>> {
        let mut found: Vec<usize> =
            self.tree.locate_in_envelope_intersecting(bounds.envelope()).map(|found| found.data).collect();
        found.sort_unstable();
        found.into_iter().map(|i| &self.all[i]).collect()
    }
}
