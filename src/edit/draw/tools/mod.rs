//! What each command does, in terms of the steps and of the other tools.

pub(super) mod erase;
pub(super) mod fitting;
pub(super) mod overlap;
pub(super) mod partition;
pub(super) mod pencil;
pub(super) mod push;
pub(super) mod roof;
pub(super) mod shaft;
pub(super) mod site;
mod slide;
pub(super) mod solid;
pub(super) mod stair;
pub(super) mod storey;
pub(super) mod storey_height;
mod thick;
pub(super) mod transform;
pub(super) mod upstairs;
pub(super) mod vertex;
pub(super) mod wall;
pub(super) mod walls;
