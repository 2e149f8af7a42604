//! Not every door with nothing beyond it is a way out. It may lead to a balcony, or to a cupboard that has no space.
//!
//! A building takes each such door for an exit, so this stage only marks the false ones. Balconies are known as soon as
//! the doors are fitted. Doubtful doors wait until it is known which rooms are open to each other.

mod balconies;
mod doubtful;

pub(super) use balconies::rule_out_balconies;
pub(super) use doubtful::rule_out_doubtful;
