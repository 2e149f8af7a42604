//! Tools turn clicks into commands. With no tool in hand, clicks go to the workspace.
//!
//! A new drawing tool is a [`DrawingTool`] in a file of its own, and a line in [`DRAWING_TOOLS`].

mod axes;
mod dimension;
mod eraser;
mod fitting;
mod hand;
mod lines;
mod mover;
mod operator;
mod push;
mod roof;
mod rooms;
mod stairs;
mod transform;
mod underlay;
mod wall;

pub use fitting::hinge_buttons;
pub use hand::drawing::DrawingTool;
pub use hand::sizes::Sizes;
pub use hand::tool::{Tool, ToolContext, use_tool};
pub use mover::{MOVE, move_vertex};
pub use transform::{COPY, MIRROR, PASTE, TURN};
pub use underlay::{MOVE_UNDERLAY, SCALE_UNDERLAY};

use crate::edit::Operator;
use bevy_egui::egui::Key;
use hand::drawing::InHand;
use operator::OperatorTool;

/// In the order of the strip and of the Draw menu.
pub static DRAWING_TOOLS: &[&DrawingTool] = &[
    &lines::PENCIL,
    &eraser::ERASER,
    &rooms::ROOM,
    &wall::WALL,
    &wall::CURVED_WALL,
    &wall::THICKEN,
    &lines::PARTITION,
    &push::PUSH_PULL,
    &mover::MOVE,
    &transform::COPY,
    &transform::TURN,
    &transform::MIRROR,
    &fitting::DOOR,
    &fitting::WINDOW,
    &fitting::OPENING,
    &stairs::STAIR,
    &stairs::RAMP,
    &stairs::STAIRWELL,
    &stairs::LIFT,
    &roof::ROOF,
    &roof::GALLERY,
    &roof::VOID,
    &lines::TAPE,
    &dimension::DIMENSION,
    &axes::TURN_AXES,
    &underlay::SCALE_UNDERLAY,
    &underlay::MOVE_UNDERLAY,
];

/// The operators that have a key.
const OPERATOR_KEYS: [(&str, Key); 3] = [("mevvfs", Key::B), ("mev", Key::G), ("mef", Key::C)];

/// A tool that can be taken in hand.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ToolKind {
    Drawing(&'static DrawingTool),
    Operator(&'static Operator),
}

impl ToolKind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Drawing(tool) => tool.name,
            Self::Operator(operator) => operator.name,
        }
    }

    pub fn key(self) -> Option<Key> {
        match self {
            Self::Drawing(tool) => tool.key,
            Self::Operator(operator) => {
                OPERATOR_KEYS.iter().find(|(word, _)| *word == operator.word).map(|&(_, key)| key)
            }
        }
    }

    pub fn take(self) -> Box<dyn Tool> {
        match self {
            Self::Drawing(tool) => Box::new(InHand::new(tool)),
            Self::Operator(operator) => Box::new(OperatorTool::new(operator)),
        }
    }
}
