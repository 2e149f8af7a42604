//! What each command does, in terms of the steps and of the other tools.

mod doorway;
mod envelope;
pub(super) mod erase;
pub(super) mod fitting;
pub(super) mod pencil;
pub(super) mod push;
pub(super) mod shaft;
pub(super) mod site;
pub(super) mod solid;
pub(super) mod storey;
mod storey_fabric;
pub(super) mod wall;
