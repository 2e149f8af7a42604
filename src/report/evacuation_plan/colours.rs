//! The colours of the plan.

use crate::report::drawing::Colour;

pub(super) const PAPER: Colour = [255, 255, 255];
pub(super) const INK: Colour = [34, 38, 45];
pub(super) const GREEN: Colour = [0, 135, 90];
pub(super) const RED: Colour = [208, 47, 29];
pub(super) const DOOR: Colour = [176, 124, 66];
pub(super) const GLASS: Colour = [181, 220, 240];
pub(super) const ROOM: Colour = [250, 247, 240];
pub(super) const CORRIDOR: Colour = [225, 242, 232];
pub(super) const SHAFT: Colour = [220, 210, 236];
pub(super) const TREAD: Colour = [150, 138, 176];
pub(super) const PAVING: Colour = [240, 243, 236];
pub(super) const TRAPPED: Colour = [250, 205, 198];
pub(super) const BLOCKED: Colour = [200, 203, 208];
pub(super) const FIRE: Colour = [255, 170, 80];
