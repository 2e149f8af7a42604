//! Profiles, and the solids that they sweep out.

use super::curve::{arc, divisions, ring};
use super::entity::Entity;
use super::placement::{Frame, direction, moved};
use super::trouble::Outcome;
use super::units::Units;
use crate::geometry::{Bounds, Point, Polygon, rectangle_around, vector_area};
use std::f64::consts::{FRAC_PI_2, TAU};

/// The outer ring anticlockwise from above, and the holes clockwise.
pub(super) fn facing_up(mut rings: Vec<Vec<Point>>) -> Polygon {
    for (rank, ring) in rings.iter_mut().enumerate() {
        if (vector_area(ring).z > 0.0) != (rank == 0) {
            ring.reverse();
        }
    }
    Polygon { rings: rings.into() }
}

pub(super) fn cuboid(bounds: Bounds) -> Vec<Polygon> {
    let plan = rectangle_around([bounds.low.truncate(), bounds.high.truncate()]);
    Polygon::new(plan.map(|corner| corner.extend(bounds.low.z)).to_vec()).extruded(Point::Z * bounds.size().z)
}

fn rectangle(x: f64, y: f64) -> Vec<Point> {
    [(-x, -y), (x, -y), (x, y), (-x, y)].map(|(x, y)| Point::new(x, y, 0.0)).to_vec()
}

fn ellipse(x: f64, y: f64) -> Vec<Point> {
    ring(arc(Frame::from_scale(Point::new(x, y, 1.0)), 0.0, TAU, true))
}

fn rounded(x: f64, y: f64, radius: f64) -> Vec<Point> {
    let corners = rectangle(x - radius, y - radius).into_iter().zip([2.0, 3.0, 0.0, 1.0]);
    let quarter = |(centre, first): (Point, f64)| {
        let frame = Frame::from_translation(centre) * Frame::from_scale(Point::splat(radius));
        arc(frame, first * FRAC_PI_2, (first + 1.0) * FRAC_PI_2, true)
    };
    ring(corners.flat_map(quarter).collect())
}

impl Units {
    /// In the plane z = 0. Only a composite profile is more than one polygon.
    fn profile(&self, profile: &Entity) -> Outcome<Vec<Polygon>> {
        let size = |place| self.distance(profile, place);
        let half = |place| size(place).map(|size| size / 2.0);
        let rings = match profile.class() {
            "ARBITRARYCLOSEDPROFILEDEF" | "ARBITRARYPROFILEDEFWITHVOIDS" => {
                let curves = std::iter::once(profile.child(2)?).chain(profile.children(3)?);
                return Ok(vec![facing_up(curves.map(|curve| self.curve(&curve).map(ring)).collect::<Outcome<_>>()?)]);
            }
            "COMPOSITEPROFILEDEF" => {
                let parts = profile.children(2)?.into_iter().map(|part| self.profile(&part));
                return Ok(parts.collect::<Outcome<Vec<_>>>()?.concat());
            }
            "DERIVEDPROFILEDEF" => return Ok(moved(self.profile(&profile.child(2)?)?, self.frame(profile, 3)?)),
            "MIRROREDPROFILEDEF" => {
                return Ok(moved(self.profile(&profile.child(2)?)?, Frame::from_scale(Point::new(-1.0, 1.0, 1.0))));
            }
            "RECTANGLEPROFILEDEF" => vec![rectangle(half(3)?, half(4)?)],
            "ROUNDEDRECTANGLEPROFILEDEF" => vec![rounded(half(3)?, half(4)?, size(5)?)],
            "RECTANGLEHOLLOWPROFILEDEF" => {
                vec![rectangle(half(3)?, half(4)?), rectangle(half(3)? - size(5)?, half(4)? - size(5)?)]
            }
            "CIRCLEPROFILEDEF" => vec![ellipse(size(3)?, size(3)?)],
            "CIRCLEHOLLOWPROFILEDEF" => [size(3)?, size(3)? - size(4)?].map(|radius| ellipse(radius, radius)).to_vec(),
            "ELLIPSEPROFILEDEF" => vec![ellipse(size(3)?, size(4)?)],
            "TRAPEZIUMPROFILEDEF" => {
                let mut corners = rectangle(half(3)?, half(5)?);
                corners[3].x += size(6)?;
                corners[2].x = corners[3].x + size(4)?;
                vec![corners]
            }
            _ => return Err(profile.unknown()),
        };
        profile.make(rings.iter().map(Vec::len).sum())?;
        Ok(moved(vec![facing_up(rings)], self.frame(profile, 2)?))
    }

    pub fn extrusion(&self, solid: &Entity) -> Outcome<Vec<Polygon>> {
        let by = direction(solid, 2)?.unwrap_or(Point::Z) * self.distance(solid, 3)?;
        let bases = self.profile(&solid.child(0)?)?;
        // Each edge of the profile becomes a face. It is counted before it is there, and again after.
        solid.make(4 * bases.iter().flat_map(Polygon::points).count())?;
        let tapered = solid.optional(4)?.map(|end| self.profile(&end)).transpose()?;
        let tops = moved(tapered.unwrap_or_else(|| bases.clone()), Frame::from_translation(by));
        let faces = bases.into_iter().zip(tops).flat_map(|(base, top)| Polygon::lofted(&[base, top]));
        Ok(moved(faces.collect(), self.frame(solid, 1)?))
    }

    pub fn cylinder(&self, solid: &Entity) -> Outcome<Vec<Polygon>> {
        let (height, radius) = (self.distance(solid, 1)?, self.distance(solid, 2)?);
        Ok(moved(Polygon::new(ellipse(radius, radius)).extruded(Point::Z * height), self.frame(solid, 0)?))
    }

    pub fn revolution(&self, solid: &Entity) -> Outcome<Vec<Polygon>> {
        let axis = solid.child(2)?;
        let (pivot, about) =
            (Frame::from_translation(self.point(&axis.child(0)?)?), direction(&axis, 1)?.unwrap_or(Point::Z));
        let angle = (solid.number(3)? * self.angle.unwrap_or(1.0)).clamp(-TAU, TAU);
        let mut faces = Vec::new();
        for base in self.profile(&solid.child(0)?)? {
            solid.make(4 * divisions(angle).count() * base.points().count())?;
            let turned = |share| {
                moved(vec![base.clone()], pivot * Frame::from_axis_angle(about, angle * share) * pivot.inverse())
            };
            let solid = Polygon::lofted(&divisions(angle).flat_map(turned).collect::<Vec<_>>());
            // A whole turn has no ends.
            let sides = solid.into_iter().skip(if TAU - angle.abs() < 1e-6 { 2 } else { 0 });
            let flat = |face: Polygon| Polygon { rings: face.rings.into_iter().map(ring).collect() };
            faces.extend(sides.map(flat).filter(|face| face.area() > 1e-10));
        }
        Ok(moved(faces, self.frame(solid, 1)?))
    }
}
