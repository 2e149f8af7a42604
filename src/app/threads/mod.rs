//! Work off the main thread, and values that it can read while the window goes on.

mod job;
mod shared;

pub use job::{Job, Latest, STOPPED_BY_A_FAULT, Waker, Worker};
pub use shared::Shared;
