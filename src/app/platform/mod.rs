//! The machine, and corrections to the libraries that open the window.

pub mod blending;
pub mod desktop;
pub mod failure;
pub mod keys;
