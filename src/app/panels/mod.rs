//! The panels. Each borrows what it reads, holds no copy of the model, and sends messages for what it cannot change.
//!
//! A new one is a file here, and a call in `session/layout.rs`.

mod areas;
mod attributes;
pub mod cards;
pub mod dialogs;
mod fabric;
pub mod inspector;
pub mod measures;
pub mod menu;
mod outliner;
mod recovery;
mod report;
pub mod status;
pub mod strip;
pub mod tool_options;
pub mod viewport;
pub mod walls;

pub use attributes::AttributeEditor;
pub use outliner::{Outliner, Renaming};
pub use report::ReportPanel;
pub use viewport::ViewportInput;
