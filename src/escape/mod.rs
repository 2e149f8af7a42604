//! Escape routes. `docs/escape.md` gives the methods and their limits.
//!
//! There are two searches under the same [`Rules`]. [`Routes`] is the papers': from node to node of the dual. The other
//! finds the line that a person would walk, from doorway to doorway across the floors. They can choose different ways:
//! the dual sends everyone in a long corridor to its middle first.

mod critical;
mod directions;
mod farthest;
mod fire;
mod floor;
mod load;
mod routes;
mod rules;
mod scenario;
mod second;
#[cfg(test)]
pub(crate) mod tests;
mod walks;
mod ways;

pub use routes::{Route, Routes};
pub use rules::Rules;

pub(crate) use critical::Critical;
pub(crate) use directions::{Direction, known_as};
pub(crate) use farthest::Reach;
pub(crate) use floor::{Floor, Floors, Hindrance, LEAST_HATCH, STEP, Walker, length_of};
pub(crate) use load::{Evacuation, METHOD, occupants};
pub(crate) use scenario::{Scenario, Settings};
pub(crate) use walks::{Leg, Walk, Walks};
pub(crate) use ways::{Doubt, Doubtful, doubts, has_ruled_out_ways};
