//! The surfaces that all stages work on.

pub(super) mod junction;
pub(super) mod patch;
pub(super) mod region;
