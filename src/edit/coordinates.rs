//! The two ways to say where a point is, and the refusal of a point that was given in the wrong one.

use super::EditError;
use crate::building::Building;
use crate::geometry::{Bounds, Point};
use std::fmt;

/// A point that is more than this many metres from the model is no part of it.
const ABSURDLY_FAR: f64 = 100_000.0;
/// The same for a model whose origin is zero. It has only one way to give a point, so a far one is more likely meant.
const ABSURDLY_FAR_WITHOUT_ORIGIN: f64 = 1_000_000.0;
/// A point beyond this is refused too, if in the other coordinates it would be within [`BESIDE`] metres of the model.
const SUSPICIOUSLY_FAR: f64 = 2_000.0;
const BESIDE: f64 = 200.0;

/// How a script gives its points and levels. Commands hold local ones.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Coordinates {
    /// Measured from the model's origin.
    #[default]
    Local,
    /// As reports and exports give them.
    Map,
}

impl Coordinates {
    pub fn named(word: &str) -> Option<Self> {
        match word.to_lowercase().as_str() {
            "local" => Some(Self::Local),
            "map" => Some(Self::Map),
            _ => None,
        }
    }

    /// What to add to a point of the model to write it in these coordinates.
    pub fn offset(self, origin: Point) -> Point {
        match self {
            Self::Local => Point::ZERO,
            Self::Map => origin,
        }
    }
}

/// Adds an offset. An axis that it changes is rounded to a micrometre, so that 5444000.1 less 5444000 is 0.1.
pub(super) fn shifted(point: Point, offset: Point) -> Point {
    const STEPS_PER_METRE: f64 = 1e6;
    let rounded = ((point + offset) * STEPS_PER_METRE).round() / STEPS_PER_METRE;
    Point::select(offset.cmpeq(Point::ZERO), point, rounded)
}

/// A point that is too far from the model to have been meant.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct FarPoint {
    point: Point,
    model: Bounds,
    origin: Point,
}

/// Refuses a far point. An empty model may start anywhere.
pub(super) fn demand_near(building: &Building, points: &[Point]) -> Result<(), EditError> {
    if points.is_empty() {
        return Ok(());
    }
    let (model, origin) = (building.bounds(), building.origin());
    let limit = if origin == Point::ZERO { ABSURDLY_FAR_WITHOUT_ORIGIN } else { ABSURDLY_FAR };
    let is_far = |&point: &Point| {
        let fits_otherwise = || [point - origin, point + origin].iter().any(|&other| gap(model, other) < BESIDE);
        gap(model, point) > limit || gap(model, point) > SUSPICIOUSLY_FAR && fits_otherwise()
    };
    match points.iter().copied().find(|point| !model.is_empty() && is_far(point)) {
        Some(point) => Err(EditError::TooFar(FarPoint { point, model, origin })),
        None => Ok(()),
    }
}

fn gap(model: Bounds, point: Point) -> f64 {
    point.distance(point.max(model.low).min(model.high))
}

impl FarPoint {
    /// What probably went wrong in a script that uses these coordinates, and what to do about it.
    pub(super) fn explained(&self, coordinates: Coordinates) -> String {
        let offset = coordinates.offset(self.origin);
        let written = shifted(self.point, offset);
        let fits = |local: Point| gap(self.model, local) < SUSPICIOUSLY_FAR;
        let spelt = |point: Point| super::words::point(&point);
        let advice = match coordinates {
            Coordinates::Local if fits(written - self.origin) => format!(
                "it looks like map coordinates, so put the line \"coordinates map\" before it, or subtract the origin {}",
                spelt(self.origin)
            ),
            Coordinates::Map if fits(written) => format!(
                "it looks like local coordinates, so put the line \"coordinates local\" before it, or add the origin {}",
                spelt(self.origin)
            ),
            _ => format!(
                "check that it is in metres and in the order x y z, for the model lies between {} and {}",
                spelt((self.model.low + offset).floor()),
                spelt((self.model.high + offset).ceil())
            ),
        };
        format!("the point {} is {:.0} km from the model; {advice}", spelt(written), self.kilometres())
    }

    fn kilometres(&self) -> f64 {
        gap(self.model, self.point) / 1000.0
    }
}

impl fmt::Display for FarPoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "that point is {:.0} km from the model", self.kilometres())
    }
}
