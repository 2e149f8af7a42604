//! Real stairs: the rooms that each serves, the line up it, and the floor that it takes away.

pub(super) mod stairway;
pub(super) mod treads;
pub(super) mod well;
