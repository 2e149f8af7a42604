//! Work off the main thread.

pub mod job;
pub mod shared;
