//! Not every door with nothing beyond it is a way out. It may lead to a balcony, a closed yard, or a cupboard that has
//! no space.
//!
//! A building takes each such door for an exit, so this stage only marks the false ones. What is before a door is known
//! as soon as the doors are fitted: from the fabric, or from distances where only the rooms are wanted. Doubtful doors
//! wait until it is known which rooms are open to each other.

mod balconies;
mod doubtful;
mod ground;
mod outdoors;
mod reason;
mod walk_away;

pub(super) use balconies::rule_out_balconies;
pub(super) use doubtful::{connected_parts, rule_out_doubtful};
pub(super) use reason::Reason;
pub(super) use walk_away::ask_the_fabric;
