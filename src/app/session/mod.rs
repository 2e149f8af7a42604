//! The owner of all state. It lends the parts to the panels, and carries out what they send.
//!
//! Nothing in the layers before this one knows the [`Session`].

mod deliver;
mod layout;
mod open_model;
mod perform;
mod shell;
mod shortcuts;
mod state;
#[cfg(test)]
mod tests;

pub use deliver::{finish_jobs, read_underlay};
pub use layout::WindowLayout;
pub use state::Session;
