//! The faces of the rooms, as something that stands between rooms sees them.

use crate::assemble::solid::Solid;
use crate::assemble::surface::{Patch, Role};
use crate::geometry::{Bounds, BoxTree, Corners, Flat, Plane, Triangle, part_within, signed_area};
use std::sync::OnceLock;

/// A wall, floor or ceiling of a room.
pub(super) struct RoomFace<'a> {
    /// The place of the room among the solids.
    pub room: usize,
    /// Its normal points out of the room.
    pub plane: Plane,
    patch: &'a Patch,
    corners: &'a Corners,
    /// Only the faces near a door need these.
    triangles: OnceLock<Vec<Triangle>>,
}

impl RoomFace<'_> {
    /// The pieces of it that are seen through a convex outline in some plane.
    pub fn seen_through(&self, outline: &[Flat], plane: &Plane) -> Vec<Vec<Flat>> {
        let triangles = self.triangles.get_or_init(|| self.patch.triangles(self.corners));
        let seen = |triangle: &Triangle| part_within(&triangle.map(|point| plane.flatten(point)), outline);
        let least_area = self.corners.tolerance.0.powi(2);
        triangles.iter().map(seen).filter(|piece| signed_area(piece).abs() > least_area).collect()
    }
}

pub(super) fn total_area(pieces: &[Vec<Flat>]) -> f64 {
    pieces.iter().map(|piece| signed_area(piece).abs()).sum()
}

pub(super) struct RoomFaces<'a> {
    faces: Vec<RoomFace<'a>>,
    tree: BoxTree<usize>,
}

impl<'a> RoomFaces<'a> {
    pub fn of(solids: &'a [Solid], corners: &'a Corners) -> Self {
        let mut faces = Vec::new();
        for (room, solid) in solids.iter().enumerate().filter(|(_, solid)| !solid.kind.is_fitting()) {
            for patch in &solid.patches {
                let has_area = patch.normal().is_normalized();
                if patch.role != Role::Sheet && has_area {
                    faces.push(RoomFace { room, plane: patch.plane(), patch, corners, triangles: OnceLock::new() });
                }
            }
        }
        Self { tree: BoxTree::new(faces.iter().map(|face| face.patch.bounds(corners)).zip(0..)), faces }
    }

    /// Those whose boxes meet this one, in the order of their rooms.
    pub fn meeting(&self, bounds: Bounds) -> Vec<&RoomFace<'a>> {
        self.tree.meeting(bounds).into_iter().map(|place| &self.faces[place]).collect()
    }
}
