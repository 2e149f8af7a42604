//! Escape routes. [`Analysis`] answers all questions about them, and `docs/escape.md` gives the methods and their limits.
//!
//! There are two searches under the same [`Rules`]. [`Routes`] is the papers': from node to node of the dual. The other
//! finds the line that a person would walk, from doorway to doorway across the floors. They can choose different ways:
//! the dual sends everyone in a long corridor to its middle first.

mod analysis;
mod critical;
mod directions;
mod farthest;
mod fire;
mod floor;
mod load;
mod routes;
mod rules;
mod second;
#[cfg(test)]
pub(crate) mod tests;
mod walks;
mod ways;

pub use crate::building::scenario::Rules;
pub use analysis::{Analysis, SecondRoute, WayOut};
pub use critical::Critical;
pub use directions::Direction;
pub use load::{Evacuation, Load};
pub use routes::{Route, Routes};
pub use walks::Walk;

pub(crate) use floor::{Floor, Floors, Hindrance, LEAST_HATCH, STEP, length_of};
pub(crate) use load::occupants;
pub(crate) use walks::Walks;
pub(crate) use ways::{Doubt, Doubtful, doubts, has_ruled_out_ways};

#[cfg(any(test, feature = "app"))]
pub(crate) use floor::Walker;
#[cfg(feature = "app")]
pub(crate) use {directions::known_as, farthest::Reach, walks::Leg};
