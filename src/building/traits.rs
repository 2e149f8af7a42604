//! The attributes of a cell that searches and pictures ask for all the time, read once.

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
    pub weight: f64,
    /// Between two cells of which this is false, no side is passable.
    pub may_open: bool,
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
            weight: weight(attributes),
        }
    }

    /// The pit of a lift is no storey.
    pub fn makes_a_floor(self) -> bool {
        self.kind.is_space() && self.kind != Kind::Lift
    }
}

/// Of a cell or a side. It is capped, so that no sum of costs overflows.
pub(crate) fn weight(attributes: &Attributes) -> f64 {
    attributes.number(key::WEIGHT).unwrap_or(1.0).clamp(0.0, 1e100)
}
