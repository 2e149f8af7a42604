//! The middle of the window: its input, and what is drawn over the picture in every workspace.

pub mod buttons;
pub mod guides;
mod input;
pub mod labels;
pub mod swings;

pub use input::ViewportInput;
