//! What the tools do besides, where walls and slabs are cells.

pub(super) mod doorway;
pub(super) mod envelope;
pub(super) mod storey;
