//! The Bevy app: it starts the window, and its systems hand the session's parts to plain functions.

pub mod bench;
mod probe;
mod screenshot;
mod start;
mod systems;

pub use start::run;
