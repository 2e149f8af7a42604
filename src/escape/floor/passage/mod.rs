//! From one floor to the next. A portal is the opening, a gate is a place on it, and a crossing is the step through.

pub(super) mod crossing;
pub(super) mod gate;
pub(super) mod hindrance;
pub(super) mod portal;
