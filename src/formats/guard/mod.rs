//! What turns a file away before it can fill the memory or run for hours, and what tells the user why.

pub(super) mod budget;
pub(super) mod contents;
pub(super) mod intersections;
