//! What every panel is made of: colours, small widgets, typed lengths, and messages to the user.

mod feedback;
mod length;
mod theme;
pub mod widgets;

pub use feedback::{Feedback, Notice};
pub use length::{not_a_length, parse_length, parse_size};
pub use theme::{DARK, LIGHT, Theme, class, ramp};
