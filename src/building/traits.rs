//! The attributes of a cell that searches and pictures ask for all the time, read once.

use super::stair_line::{INSIDE, RISERS};
use super::{AIR, Kind, Shape, key};
use crate::complex::Attributes;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Traits {
    pub kind: Kind,
    pub is_open: bool,
    /// None unless the cell says.
    pub is_exit: Option<bool>,
    pub is_air: bool,
    pub has_obstacles: bool,
    /// Whether it is a stair or a ramp that was drawn with its flights.
    pub has_risers: bool,
    pub weight: f64,
    /// Between two cells of which this is false, no side is passable.
    pub may_open: bool,
    /// Whether there must be a storey at its lowest point.
    pub makes_a_floor: bool,
}

impl Traits {
    pub fn of(attributes: &Attributes, shape: &Shape) -> Self {
        let kind = attributes.text(key::KIND).and_then(Kind::named).unwrap_or_default();
        Self {
            kind,
            may_open: kind.is_doorway() || kind == Kind::Terrain || shape.has_set_passage,
            is_open: attributes.flag(key::PASSABLE).unwrap_or(true),
            is_exit: attributes.flag(key::EXIT),
            is_air: attributes.text(key::ID) == Some(AIR),
            has_obstacles: attributes.get(key::OBSTACLES).is_some(),
            has_risers: attributes.text(key::STAIR_LINE).is_some_and(|line| line.starts_with(RISERS)),
            weight: weight(attributes),
            makes_a_floor: makes_a_floor(kind, attributes),
        }
    }
}

/// The pit of a lift is no storey. Nor is the landing or the well at which an imported stair or ramp starts.
fn makes_a_floor(kind: Kind, attributes: &Attributes) -> bool {
    let has = |key: &str| attributes.get(key).is_some();
    let is_flight = || attributes.text(key::STAIR_LINE).is_some_and(|line| !line.starts_with(INSIDE));
    match kind {
        Kind::Room => true,
        Kind::Corridor => !is_flight(),
        Kind::Stair => !is_flight() && !has(key::STOREY_IN_FILE) && !has(key::FOUND),
        _ => false,
    }
}

/// Of a cell or a side. It is capped, so that no sum of costs overflows.
pub(crate) fn weight(attributes: &Attributes) -> f64 {
    attributes.number(key::WEIGHT).unwrap_or(1.0).clamp(0.0, 1e100)
}
