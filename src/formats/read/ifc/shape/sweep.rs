//! The solids that profiles sweep out.

use super::Items;
use super::curve::{divisions, ring};
use super::placement::{Frame, direction, moved};
use super::profile::ellipse;
use crate::formats::read::ifc::step::entity::Entity;
use crate::formats::read::ifc::trouble::Outcome;
use crate::formats::read::ifc::units::Units;
use crate::geometry::{Bounds, Point, Polygon, rectangle_around};
use std::f64::consts::TAU;

pub(crate) fn cuboid(bounds: Bounds) -> Vec<Polygon> {
    let plan = rectangle_around([bounds.low.truncate(), bounds.high.truncate()]);
    Polygon::new(plan.map(|corner| corner.extend(bounds.low.z)).to_vec()).extruded(Point::Z * bounds.size().z)
}

fn corner_counts(profile: &[Polygon]) -> impl Iterator<Item = usize> {
    profile.iter().flat_map(|polygon| &polygon.rings).map(Vec::len)
}

impl Units {
    /// One solid for each part of the profile.
    pub fn extrusion(&self, solid: &Entity) -> Outcome<Items> {
        let by = direction(solid, 2)?.unwrap_or(Point::Z) * self.distance(solid, 3)?;
        let bases = self.profile(&solid.child(0)?)?;
        // Each edge of the profile becomes a face. It is counted before it is there, and again after.
        solid.make(4 * bases.iter().flat_map(Polygon::points).count())?;
        let tapered = solid.optional(4)?.map(|end| self.profile(&end)).transpose()?;
        if tapered.as_ref().is_some_and(|end| !corner_counts(end).eq(corner_counts(&bases))) {
            return Err(solid.flaw("tapers between profiles whose corners do not match"));
        }
        let tops = moved(tapered.unwrap_or_else(|| bases.clone()), Frame::from_translation(by));
        let frame = self.frame(solid, 1)?;
        Ok(bases.into_iter().zip(tops).map(|(base, top)| moved(Polygon::lofted(&[base, top]), frame)).collect())
    }

    pub fn cylinder(&self, solid: &Entity) -> Outcome<Vec<Polygon>> {
        let (height, radius) = (self.distance(solid, 1)?, self.distance(solid, 2)?);
        Ok(moved(Polygon::new(ellipse(radius, radius)).extruded(Point::Z * height), self.frame(solid, 0)?))
    }

    /// One solid for each part of the profile.
    pub fn revolution(&self, solid: &Entity) -> Outcome<Items> {
        let axis = solid.child(2)?;
        let (pivot, about) =
            (Frame::from_translation(self.point(&axis.child(0)?)?), direction(&axis, 1)?.unwrap_or(Point::Z));
        let angle = (solid.number(3)? * self.angle.unwrap_or(1.0)).clamp(-TAU, TAU);
        let (frame, mut solids) = (self.frame(solid, 1)?, Vec::new());
        for base in self.profile(&solid.child(0)?)? {
            solid.make(4 * divisions(angle).count() * base.points().count())?;
            let turned = |share| {
                moved(vec![base.clone()], pivot * Frame::from_axis_angle(about, angle * share) * pivot.inverse())
            };
            let solid = Polygon::lofted(&divisions(angle).flat_map(turned).collect::<Vec<_>>());
            // A whole turn has no ends.
            let sides = solid.into_iter().skip(if TAU - angle.abs() < 1e-6 { 2 } else { 0 });
            let flat = |face: Polygon| Polygon { rings: face.rings.into_iter().map(ring).collect() };
            solids.push(moved(sides.map(flat).filter(|face| face.area() > 1e-10).collect(), frame));
        }
        Ok(solids)
    }
}
