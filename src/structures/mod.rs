//! The same model in the structures that the dual half-edge is compared with. `docs/comparison.md` has their sizes.
//!
//! | Structure | Holds |
//! |---|---|
//! | [`mesh::Mesh`] | one two-sided surface, as half-edges |
//! | [`NoLoopPointer`], [`NoDual`] | a complex with no joins by a vertex, in fewer pointers |
//! | [`partial::Model`] | wires, sheets and cells, as partial entities |

mod arena;
mod comparison;
pub mod mesh;
pub mod partial;
#[cfg(any(test, feature = "app"))]
mod records;
mod simplified;
#[cfg(test)]
mod tests;

pub use comparison::{Comparison, PUBLISHED_RADIAL_EDGE, Size, Structure};
pub use simplified::{JoinedByVertex, NoDual, NoLoopPointer};
