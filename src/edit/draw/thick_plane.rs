//! Planes with a thickness, by which the tools work on faces that are flat, but not exactly.
//!
//! A face is flat if it stays within the building's flatness of its plane, which is more than the distance at which
//! two points are one. A face between those two limits is *warped*. Its plane is made thick enough to hold it:
//!
//! ```text
//!   - - - - - - - - - - - - - -
//!   o----__             __----o       Seen edge on. All between the
//!          ''---o---''                dashed lines lies in the plane.
//!   - - - - - - - - - - - - - -
//! ```

use super::segment::{Segment, middle, neat};
use crate::building::Tolerances;
use crate::geometry::{Plane, Point, Polygon, Tolerance};
use std::ops::Deref;

#[derive(Clone, Copy)]
pub(super) struct ThickPlane {
    middle: Plane,
    near: Tolerance,
    /// How far the face that it was made for leaves the middle. Zero unless that face is warped.
    pub warp: f64,
}

impl Deref for ThickPlane {
    type Target = Plane;

    fn deref(&self) -> &Plane {
        &self.middle
    }
}

impl ThickPlane {
    pub fn new(middle: Plane, near: Tolerance) -> Self {
        Self { middle, near, warp: 0.0 }
    }

    /// It holds the polygon unless that is bent: farther out of its plane than the flatness allows.
    pub fn of(polygon: &Polygon, tolerances: Tolerances) -> Self {
        let (middle, near) = (polygon.plane(), tolerances.near());
        let warp = middle.deviation(polygon.points());
        let is_warped = !near.covers(warp) && tolerances.flatness.covers(warp);
        Self { middle, near, warp: if is_warped { warp } else { 0.0 } }
    }

    pub fn is_warped(&self) -> bool {
        self.warp > 0.0
    }

    /// How far it reaches to each side of its middle.
    pub fn half_thickness(&self) -> Tolerance {
        Tolerance(self.near.0 + self.warp)
    }

    pub fn holds(&self, points: impl IntoIterator<Item = Point>) -> bool {
        points.into_iter().all(|point| self.half_thickness().covers(self.height(point)))
    }

    /// Where it meets a polygon that does not lie in it. The ends are on the edges of the polygon.
    pub fn section(&self, polygon: &Polygon) -> Vec<Segment> {
        let mut stops = Vec::new();
        for (a, b) in polygon.edges() {
            let (from, to) = (self.height(a), self.height(b));
            if self.holds([a]) {
                stops.push(a);
            } else if from * to < 0.0 && !self.holds([b]) {
                stops.push(neat(a + (b - a) * from / (from - to)));
            }
        }
        let along = self.normal.cross(polygon.vector_area());
        stops.sort_by(|a, b| a.dot(along).total_cmp(&b.dot(along)));
        stops.dedup_by(|a, b| self.near.same(*a, *b));
        let spans = stops.windows(2).map(|pair| [pair[0], pair[1]]);
        spans.filter(|&span| self.near.is_over(polygon, middle(span))).collect()
    }
}
