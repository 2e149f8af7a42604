//! What is shown of the document and from where, what is selected, and what is under the pointer.

mod axes;
mod boxing;
pub mod camera;
mod creases;
mod cutaway;
mod finding;
mod legend;
mod look;
mod picking;
mod railings;
mod search;
mod selection;
mod sight;
mod sighting;
mod treads;
mod walls;

pub use axes::Axes;
pub use boxing::SelectionBox;
pub use camera::{Eye, Pose, Rig};
pub use creases::Creases;
pub use cutaway::{Cutaway, Finish, Stroke, Surface};
pub use finding::Finding;
pub use legend::{Legend, colouring_keys};
pub use look::{Dual, Look, Placement, Section, Skin, Tints, View, Walls, is_loft};
pub use picking::{Hit, nearest_along};
pub use search::{Query, all_found, best_found, is_in_view};
pub use selection::Selection;
pub use sight::Sight;
pub use sighting::Sighting;
pub use treads::{stair_in_words, treads};
