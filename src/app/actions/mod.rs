//! What panels ask for.

pub mod action;
