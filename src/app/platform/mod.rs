//! The user's machine, and corrections to the libraries that put a window on it.

pub mod blending;
pub mod desktop;
pub mod failure;
pub mod keys;
