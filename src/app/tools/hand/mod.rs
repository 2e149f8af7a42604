//! What all tools are made of: what is held between clicks, what is typed, and the preview of a command.

pub(super) mod drawing;
pub(super) mod effect;
pub(super) mod gesture;
pub(super) mod question;
pub(super) mod sizes;
pub(super) mod tool;
pub(super) mod typing;
