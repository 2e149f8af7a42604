//! What is shown of the document.

pub mod camera;
pub mod legend;
pub mod look;
pub mod picking;
pub mod search;
pub mod sighting;
pub mod walls;
