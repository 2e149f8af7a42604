//! Building interiors as a dual half-edge complex: rooms are cells, and the graph of which room meets which is
//! stored with them and kept up by the same local operators.
//!
//! [`formats`] reads and writes a [`building`], [`edit`] changes it, [`check`] and [`escape`] judge it, and [`report`]
//! puts that on paper. [`complex`] is the topology under it all, and [`structures`] has the same model in other data
//! structures. `docs/library.md` is the guide.

#[cfg(feature = "app")]
pub mod app;
mod assemble;
#[doc(hidden)]
pub mod bench;
pub mod building;
pub mod check;
pub mod cli;
pub mod complex;
pub mod edit;
pub mod escape;
pub mod formats;
#[cfg(any(test, fuzzing))]
pub mod fuzzing;
mod geometry;
#[cfg(any(fuzzing, feature = "app"))]
#[cfg_attr(fuzzing, expect(dead_code, reason = "the fuzzer reads lessons, but shows none"))]
mod lesson;
pub mod report;
pub mod structures;
mod survey;
pub mod units;

pub use geometry::Point;
/// The crate of [`Point`], so that a program can name the same version of it.
pub use glam;
