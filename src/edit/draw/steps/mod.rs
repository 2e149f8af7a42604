//! The steps that all the tools are made of. Each chooses Euler operators from the geometry.

pub(super) mod divide;
pub(super) mod heal;
pub(super) mod imprint;
pub(super) mod insert;
pub(super) mod wire;
