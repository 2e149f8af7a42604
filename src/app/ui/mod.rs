//! What every panel is made of: colours, small widgets, and messages to the user.

mod feedback;
mod theme;
pub mod widgets;

pub use feedback::{Feedback, Notice};
pub use theme::{DARK, LIGHT, Theme, class, ramp};
