//! Saved models. They hold the complex itself, so they open exactly as they were saved, with no survey or assembly.

pub(super) mod ron;
#[cfg(feature = "app")]
pub(super) mod snapshot;
pub(super) mod sqlite;
