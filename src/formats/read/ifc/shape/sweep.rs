//! The solids that profiles sweep out.

use super::Items;
use super::curve::{divisions, ring};
use super::placement::{Frame, direction, moved};
use super::profile::ellipse;
use crate::formats::read::ifc::schema::{ifc_extruded_solid, ifc_placement, ifc_revolved_solid, ifc_swept_solid};
use crate::formats::read::ifc::step::entity::Entity;
use crate::formats::read::ifc::trouble::Outcome;
use crate::formats::read::ifc::units::Units;
use crate::geometry::tolerance::{WRITTEN_LENGTH, WRITTEN_SHARE};
use crate::geometry::{Bounds, Point, Polygon, rectangle_around};
use std::f64::consts::TAU;

const CORNERS_OF_A_SIDE: usize = 4;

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
        let by = direction(solid, ifc_extruded_solid::DIRECTION)?.unwrap_or(Point::Z)
            * self.distance(solid, ifc_extruded_solid::DEPTH)?;
        let bases = self.profile(&solid.child(ifc_swept_solid::SWEPT_AREA)?)?;
        // Each edge of the profile becomes a face. It is counted before it is there, and again after.
        solid.make(CORNERS_OF_A_SIDE * bases.iter().flat_map(Polygon::points).count())?;
        let tapered = solid.optional(ifc_extruded_solid::END_SWEPT_AREA)?.map(|end| self.profile(&end)).transpose()?;
        if tapered.as_ref().is_some_and(|end| !corner_counts(end).eq(corner_counts(&bases))) {
            return Err(solid.flaw("tapers between profiles whose corners do not match"));
        }
        let tops = moved(tapered.unwrap_or_else(|| bases.clone()), Frame::from_translation(by));
        let frame = self.frame(solid, ifc_swept_solid::POSITION)?;
        Ok(bases.into_iter().zip(tops).map(|(base, top)| moved(Polygon::lofted(&[base, top]), frame)).collect())
    }

    pub fn cylinder(&self, solid: &Entity) -> Outcome<Vec<Polygon>> {
        let (height, radius) = (self.distance(solid, 1)?, self.distance(solid, 2)?);
        Ok(moved(Polygon::new(ellipse(radius, radius)).extruded(Point::Z * height), self.frame(solid, 0)?))
    }

    /// One solid for each part of the profile.
    pub fn revolution(&self, solid: &Entity) -> Outcome<Items> {
        let axis = solid.child(ifc_revolved_solid::AXIS)?;
        let pivot = Frame::from_translation(self.point(&axis.child(ifc_placement::LOCATION)?)?);
        let about = direction(&axis, ifc_placement::AXIS)?.unwrap_or(Point::Z);
        let angle = (solid.number(ifc_revolved_solid::ANGLE)? * self.angle.unwrap_or(1.0)).clamp(-TAU, TAU);
        let is_whole_turn = TAU - angle.abs() < WRITTEN_SHARE;
        let frame = self.frame(solid, ifc_swept_solid::POSITION)?;

        let mut solids = Vec::new();
        for base in self.profile(&solid.child(ifc_swept_solid::SWEPT_AREA)?)? {
            solid.make(CORNERS_OF_A_SIDE * divisions(angle).count() * base.points().count())?;
            let turned = |share| {
                moved(vec![base.clone()], pivot * Frame::from_axis_angle(about, angle * share) * pivot.inverse())
            };
            let sections: Vec<Polygon> = divisions(angle).flat_map(turned).collect();
            // The first two faces are the ends, which a whole turn does not have.
            let faces = Polygon::lofted(&sections).into_iter().skip(if is_whole_turn { 2 } else { 0 });
            // A corner on the axis stays where it is, so a side there is a triangle or nothing.
            let without_repeats = |face: Polygon| Polygon { rings: face.rings.into_iter().map(ring).collect() };
            let faces = faces.map(without_repeats).filter(|face| face.area() > WRITTEN_LENGTH * WRITTEN_LENGTH);
            solids.push(moved(faces.collect(), frame));
        }
        Ok(solids)
    }
}
