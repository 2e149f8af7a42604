//! What `benches/` times that is not in the API. It is no part of the API either, and may change in any release.

#[cfg(feature = "app")]
pub use crate::app::bench::Headless;
use crate::building::Building;
use crate::complex::Cell;
use crate::escape::{Floors, Rules, Walks};
use std::sync::Arc;

/// The floors of a building, which the window keeps from one search to the next.
pub struct Walker(Arc<Floors>);

impl Walker {
    /// With the usual clearance.
    pub fn new(building: &Building) -> Self {
        Self(Floors::of(building, Default::default()))
    }

    /// Finds the walking lines from all rooms, and returns the length of one.
    pub fn walk(&self, building: &Building, rules: &Rules, start: Cell) -> Option<f64> {
        Walks::find(building, self.0.clone(), rules).length(start)
    }
}
