//! Between polygons in space and regions of the plan.

use super::{Flat, Polygon, Region};
use crate::geometry::{Point, Tolerance, around};

/// A corner that comes out of a region is rounded to a micrometre, which takes off what the grid of the booleans added.
const STEPS_IN_A_METRE: f64 = 1e6;

pub(crate) fn to_micrometre(point: Point) -> Point {
    // Adding zero turns -0 into 0.
    (point * STEPS_IN_A_METRE).round() / STEPS_IN_A_METRE + Point::ZERO
}

impl Region {
    /// What a face covers, seen from above.
    pub fn under(face: &Polygon) -> Self {
        Self::of_piece(face.rings.iter().map(|ring| ring.iter().map(|corner| corner.truncate()).collect()).collect())
    }

    /// What some faces cover, with no cracks between them.
    pub fn under_all<'a>(faces: impl IntoIterator<Item = &'a Polygon>, tolerance: Tolerance) -> Self {
        Self::wound_by(
            faces.into_iter().flat_map(|face| Self::under(face).rings().collect::<Vec<_>>()).collect(),
            tolerance,
        )
    }

    /// Of one piece: the polygon that has each corner at its height.
    pub fn lifted(&self, height: impl Fn(Flat) -> f64) -> Polygon {
        self.with_corners(|at| to_micrometre(at.extend(height(at))))
    }

    /// Of one piece: the level polygon.
    pub fn at_level(&self, level: f64) -> Polygon {
        self.with_corners(|at| to_micrometre(at.extend(0.0)).with_z(level))
    }

    fn with_corners(&self, corner: impl Fn(Flat) -> Point) -> Polygon {
        Polygon { rings: self.rings().map(|ring| ring.into_iter().map(&corner).collect()).collect() }
    }

    /// Of one piece: a point well within it.
    pub fn deep_point(&self) -> Flat {
        self.at_level(0.0).deep_point().truncate()
    }

    pub fn edges(&self) -> Vec<[Flat; 2]> {
        self.rings().flat_map(|ring| around(&ring).map(<[Flat; 2]>::from).collect::<Vec<_>>()).collect()
    }
}
