//! A prism that fills the gap between a face of one room and a face of another.

use crate::assemble::solid::Solid;
use crate::assemble::surface::{Role, welded_patches};
use crate::geometry::{
    Bounds, Corners, Flat, Plane, Point, Polygon, Tolerance, around, left_part, part_within, signed_area,
};

/// The cosine of the widest angle between two prisms that go through the same wall.
const SAME_WALL: f64 = 0.9;

pub(super) struct DoorPrism {
    /// On the first room's face, with the normal pointing into the gap.
    pub near: Plane,
    /// Convex, in the near plane.
    pub outline: Vec<Flat>,
    /// It need not be parallel to the near one.
    pub far: Plane,
}

impl DoorPrism {
    /// The length of the prism at a point of the near plane. Negative where the far plane is behind that.
    fn depth(&self, at: Flat) -> f64 {
        -self.far.height(self.near.lift(at)) / self.near.normal.dot(self.far.normal)
    }

    /// Its length at each corner of the outline.
    pub fn depths(&self) -> impl Iterator<Item = f64> {
        self.outline.iter().map(|&at| self.depth(at))
    }

    /// The edge from the near plane to the far one at each corner of the outline.
    fn lateral_edges(&self) -> impl Iterator<Item = [Point; 2]> {
        self.outline.iter().map(|&at| [0.0, self.depth(at)].map(|depth| self.near.lift(at) + self.near.normal * depth))
    }

    pub fn bounds(&self) -> Bounds {
        Bounds::of(self.lateral_edges().flatten())
    }

    pub fn area(&self) -> f64 {
        signed_area(&self.outline)
    }

    /// Gives up what it has in common with another in the same wall, by the one straight cut that costs least.
    pub fn give_way_to(&mut self, other: &Self, tolerance: Tolerance) {
        if !self.is_in_same_wall(other, tolerance) {
            return;
        }
        let mut taken: Vec<Flat> = other.lateral_edges().map(|[near, _]| self.near.flatten(near)).collect();
        if self.near.normal.dot(other.near.normal) < 0.0 {
            taken.reverse();
        }
        let common_area = signed_area(&part_within(&self.outline, &taken));
        if common_area > tolerance.0 * tolerance.0 {
            let beyond_each_side = around(&taken).map(|(from, to)| left_part(&self.outline, to, from));
            self.outline =
                beyond_each_side.max_by(|a, b| signed_area(a).total_cmp(&signed_area(b))).unwrap_or_default();
        }
    }

    /// Whether the two run the same way, and the other is neither wholly before this one nor wholly beyond it.
    fn is_in_same_wall(&self, other: &Self, Tolerance(slack): Tolerance) -> bool {
        let heights = || other.lateral_edges().flatten().map(|point| self.near.height(point));
        let depth = self.depths().fold(0.0, f64::max);
        self.near.normal.dot(other.near.normal).abs() > SAME_WALL
            && heights().any(|height| height > -slack)
            && heights().any(|height| height < depth + slack)
    }

    /// The solid becomes a sheet where the rooms touch, and otherwise a closed prism.
    pub fn give_shape_to(&self, solid: &mut Solid, corners: &mut Corners) {
        solid.is_flat = self.depths().all(|depth| depth <= corners.tolerance.0);
        solid.axis = Some(self.near.normal);
        let near_end = Polygon::new(self.lateral_edges().map(|[near, _]| near).collect());
        let far_end = Polygon::new(self.lateral_edges().map(|[_, far]| far).collect());
        solid.patches = if solid.is_flat {
            welded_patches(&[near_end], Role::Sheet, corners)
        } else {
            welded_patches(&Polygon::lofted(&[near_end, far_end]), Role::Boundary, corners)
        };
    }
}
