//! A prism that fills the gap between a face of one room and a face of another.

use crate::assemble::mend_solids::Solid;
use crate::assemble::surface::patch::Role;
use crate::assemble::weld_points::welded;
use crate::geometry::{Bounds, Corners, Flat, Plane, Point, Polygon, around, left_part, part_within, signed_area};

#[derive(Clone)]
pub(crate) struct Plug {
    /// On the first room's face, with the normal pointing into the gap.
    pub near: Plane,
    /// Convex, in the near plane.
    pub outline: Vec<Flat>,
    /// It need not be parallel to the near one.
    pub far: Plane,
}

impl Plug {
    /// The length of the prism at a point of the near plane.
    pub fn depth(&self, at: Flat) -> f64 {
        -self.far.height(self.near.lift(at)) / self.near.normal.dot(self.far.normal)
    }

    fn ends(&self) -> impl Iterator<Item = [Point; 2]> {
        self.outline.iter().map(|&at| [0.0, self.depth(at)].map(|depth| self.near.lift(at) + self.near.normal * depth))
    }

    pub fn bounds(&self) -> Bounds {
        Bounds::of(self.ends().flatten())
    }

    pub fn area(&self) -> f64 {
        signed_area(&self.outline)
    }

    /// Gives up what it has in common with another in the same wall, by the one straight cut that costs least.
    pub fn give_way_to(&mut self, other: &Self, slack: f64) {
        let heights = || other.ends().flatten().map(|point| self.near.height(point));
        let depth = self.outline.iter().map(|&at| self.depth(at)).fold(0.0, f64::max);
        let is_level_with = heights().any(|height| height > -slack) && heights().any(|height| height < depth + slack);
        let facing = self.near.normal.dot(other.near.normal);
        let mut taken: Vec<Flat> = other.ends().map(|[near, _]| self.near.flatten(near)).collect();
        if facing < 0.0 {
            taken.reverse();
        }
        if is_level_with && facing.abs() > 0.9 && signed_area(&part_within(&self.outline, &taken)) > slack * slack {
            let rests = around(&taken).map(|(from, to)| left_part(&self.outline, to, from));
            self.outline = rests.max_by(|a, b| signed_area(a).total_cmp(&signed_area(b))).unwrap_or_default();
        }
    }

    /// Makes it the solid's shape: a sheet where the rooms touch, and otherwise a closed prism.
    pub fn shape(&self, solid: &mut Solid, corners: &mut Corners) {
        solid.is_flat = self.outline.iter().all(|&at| self.depth(at) <= corners.tolerance.0);
        solid.axis = Some(self.near.normal);
        let ends = [0, 1].map(|end| Polygon::new(self.ends().map(|pair| pair[end]).collect()));
        solid.patches = match solid.is_flat {
            true => welded(&ends[..1], Role::Sheet, corners),
            false => welded(&Polygon::lofted(&ends), Role::Boundary, corners),
        };
    }
}
