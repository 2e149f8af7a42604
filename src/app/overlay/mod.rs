//! Drawing over the picture.

pub mod crowd;
pub mod pen;
pub mod snap;
