//! What every panel is made of.

pub mod length;
pub mod theme;
pub mod widgets;
