//! Profiles: the flat shapes that solids are swept from.

use super::curve::{JOINED, arc, ring};
use super::outline::{Corner, band, filleted, round};
use super::placement::{Frame, moved};
use crate::formats::read::ifc::step::entity::Entity;
use crate::formats::read::ifc::step::parameter::Parameter;
use crate::formats::read::ifc::trouble::{Outcome, Trouble};
use crate::formats::read::ifc::units::Units;
use crate::geometry::{Flat, Point, Polygon, vector_area};
use std::f64::consts::{FRAC_PI_4, TAU};

/// So many pairs of edges are tested for a crossing in the time that it takes to make a point.
const PAIRS_A_POINT: usize = 16;

/// The outer ring anticlockwise from above, and the holes clockwise.
pub(crate) fn facing_up(mut rings: Vec<Vec<Point>>) -> Polygon {
    for (rank, ring) in rings.iter_mut().enumerate() {
        if (vector_area(ring).z > 0.0) != (rank == 0) {
            ring.reverse();
        }
    }
    Polygon { rings: rings.into() }
}

pub(crate) fn ellipse(x: f64, y: f64) -> Vec<Point> {
    ring(arc(Frame::from_scale(Point::new(x, y, 1.0)), 0.0, TAU, true))
}

fn rectangle(width: f64, depth: f64, radius: f64) -> [Corner; 4] {
    let (x, y) = (width / 2.0, depth / 2.0);
    [(-x, -y), (x, -y), (x, y), (-x, y)].map(|(x, y)| round(x, y, radius))
}

impl Units {
    /// In the plane z = 0. Only a composite profile is more than one polygon.
    pub fn profile(&self, profile: &Entity) -> Outcome<Vec<Polygon>> {
        let measures = Measures { profile, units: self };
        Ok(match profile.class() {
            "ARBITRARYCLOSEDPROFILEDEF" | "ARBITRARYPROFILEDEFWITHVOIDS" => {
                let curves = std::iter::once(profile.child(2)?).chain(profile.children(3)?);
                vec![facing_up(curves.map(|curve| self.curve(&curve).map(ring)).collect::<Outcome<_>>()?)]
            }
            "CENTERLINEPROFILEDEF" => vec![facing_up(vec![measures.centre_line()?])],
            "COMPOSITEPROFILEDEF" => {
                let parts = profile.children(2)?.into_iter().map(|part| self.profile(&part));
                parts.collect::<Outcome<Vec<_>>>()?.concat()
            }
            "DERIVEDPROFILEDEF" => moved(self.profile(&profile.child(2)?)?, self.frame(profile, 3)?),
            "MIRROREDPROFILEDEF" => {
                moved(self.profile(&profile.child(2)?)?, Frame::from_scale(Point::new(-1.0, 1.0, 1.0)))
            }
            _ => {
                let rings = measures.rings()?;
                profile.make(rings.iter().map(Vec::len).sum())?;
                moved(vec![facing_up(rings)], self.frame(profile, 2)?)
            }
        })
    }
}

/// A profile that is given by its measures, which are known by their places among its attributes.
pub(crate) struct Measures<'a> {
    pub profile: &'a Entity<'a>,
    units: &'a Units,
}

impl Measures<'_> {
    /// The outline and then the hole, around the centre of their bounding box.
    fn rings(&self) -> Outcome<Vec<Vec<Point>>> {
        let size = |place| self.units.distance(self.profile, place);
        let corners = match self.profile.class() {
            "CIRCLEPROFILEDEF" => return Ok(vec![ellipse(size(3)?, size(3)?)]),
            "ELLIPSEPROFILEDEF" => return Ok(vec![ellipse(size(3)?, size(4)?)]),
            "CIRCLEHOLLOWPROFILEDEF" => return self.hollow_circle(),
            "RECTANGLEHOLLOWPROFILEDEF" => return self.hollow_rectangle(),
            "RECTANGLEPROFILEDEF" => {
                return Ok(vec![rectangle(size(3)?, size(4)?, 0.0).map(|corner| corner.at.extend(0.0)).to_vec()]);
            }
            "ROUNDEDRECTANGLEPROFILEDEF" => rectangle(self.length(3)?, self.length(4)?, self.radius(5)?).to_vec(),
            "TRAPEZIUMPROFILEDEF" => trapezium(self.length(3)?, size(4)?, self.length(5)?, size(6)?).to_vec(),
            "ISHAPEPROFILEDEF" => self.i_shape()?,
            "ASYMMETRICISHAPEPROFILEDEF" => self.asymmetric_i_shape()?,
            "LSHAPEPROFILEDEF" => self.l_shape()?,
            "TSHAPEPROFILEDEF" => self.t_shape()?,
            "USHAPEPROFILEDEF" => self.u_shape()?,
            "CSHAPEPROFILEDEF" => self.c_shape()?,
            "ZSHAPEPROFILEDEF" => self.z_shape()?,
            _ => return Err(self.profile.unknown()),
        };
        Ok(vec![filleted(&corners).ok_or_else(|| self.misfit())?])
    }

    fn hollow_circle(&self) -> Outcome<Vec<Vec<Point>>> {
        let (radius, wall) = (self.length(3)?, self.length(4)?);
        self.require(wall < radius)?;
        Ok([radius, radius - wall].map(|radius| ellipse(radius, radius)).to_vec())
    }

    fn hollow_rectangle(&self) -> Outcome<Vec<Vec<Point>>> {
        let (width, depth, wall) = (self.length(3)?, self.length(4)?, self.length(5)?);
        let (inner_radius, outer_radius) = (self.radius(6)?, self.radius(7)?);
        // A fillet cuts this share of its radius off a corner, along each axis.
        let cut_off = 1.0 - FRAC_PI_4.cos();
        self.require(2.0 * wall < width.min(depth) && (outer_radius - inner_radius) * cut_off < wall)?;
        let hole = rectangle(width - 2.0 * wall, depth - 2.0 * wall, inner_radius);
        let outlines = [rectangle(width, depth, outer_radius), hole];
        outlines.iter().map(|corners| filleted(corners).ok_or_else(|| self.misfit())).collect()
    }

    fn centre_line(&self) -> Outcome<Vec<Point>> {
        let mut chain = self.units.curve(&self.profile.child(2)?)?;
        chain.dedup_by(|a, b| JOINED.same(*a, *b));
        if matches!(chain[..], [first, .., last] if JOINED.same(first, last)) {
            return Err(self.profile.flaw("has a centre line that is closed, and needs an open one"));
        }
        self.profile.make(2 * chain.len())?;
        self.profile.spend((2 * chain.len()).pow(2) / 2 / PAIRS_A_POINT)?;
        let line: Vec<Flat> = chain.iter().map(|point| point.truncate()).collect();
        band(&line, self.length(3)?).ok_or_else(|| self.profile.flaw("is too thick for the bends of its centre line"))
    }

    /// In metres, and above zero.
    pub fn length(&self, place: usize) -> Outcome<f64> {
        let length = self.units.distance(self.profile, place)?;
        if length > 0.0 {
            Ok(length)
        } else {
            Err(self.profile.flaw(&format!("needs a length above zero as attribute {}", place + 1)))
        }
    }

    pub fn length_or(&self, place: usize, default: f64) -> Outcome<f64> {
        if self.is_set(place) { self.length(place) } else { Ok(default) }
    }

    /// A corner with no radius is sharp.
    pub fn radius(&self, place: usize) -> Outcome<f64> {
        let radius = if self.is_set(place) { self.units.distance(self.profile, place)? } else { 0.0 };
        self.require(radius >= 0.0)?;
        Ok(radius)
    }

    /// The tangent of the slope of a flange or a web, which is level if it has none.
    pub fn gradient(&self, place: usize) -> Outcome<f64> {
        let slope =
            if self.is_set(place) { self.profile.number(place)? * self.units.angle.unwrap_or(1.0) } else { 0.0 };
        self.require(slope.abs() < FRAC_PI_4)?;
        Ok(slope.tan())
    }

    pub fn require(&self, measures_fit: bool) -> Outcome<()> {
        if measures_fit { Ok(()) } else { Err(self.misfit()) }
    }

    fn is_set(&self, place: usize) -> bool {
        *self.profile.value(place) != Parameter::Unset
    }

    fn misfit(&self) -> Trouble {
        self.profile.flaw("has thicknesses, radii or slopes that do not fit its size")
    }
}

/// The top starts `offset` to the right of where the bottom does, and may overhang it on either side.
fn trapezium(bottom: f64, top: f64, depth: f64, offset: f64) -> [Corner; 4] {
    let middle = (offset.min(0.0) + bottom.max(offset + top)) / 2.0;
    let y = depth / 2.0;
    [(0.0, -y), (bottom, -y), (offset + top, y), (offset, y)].map(|(x, y)| round(x - middle, y, 0.0))
}
