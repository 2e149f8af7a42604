//! The attributes of a cell that searches and pictures ask for all the time, read once.

use super::{AIR, Kind, key};
use crate::complex::Attributes;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Traits {
    pub kind: Kind,
    pub is_open: bool,
    /// None unless the cell says.
    pub is_exit: Option<bool>,
    pub is_air: bool,
    pub weight: f64,
}

impl Traits {
    pub fn of(attributes: &Attributes) -> Self {
        Self {
            kind: attributes.text(key::KIND).and_then(Kind::named).unwrap_or_default(),
            is_open: attributes.flag(key::PASSABLE).unwrap_or(true),
            is_exit: attributes.flag(key::EXIT),
            is_air: attributes.text(key::ID) == Some(AIR),
            weight: weight(attributes),
        }
    }
}

/// Of a cell or a side. It is capped, so that no sum of costs overflows.
pub(crate) fn weight(attributes: &Attributes) -> f64 {
    attributes.number(key::WEIGHT).unwrap_or(1.0).clamp(0.0, 1e100)
}
