//! Tools turn clicks into commands. With no tool in hand, clicks go to the workspace.

mod drawing;
mod effect;
mod eraser;
mod fitting;
mod gesture;
mod lines;
mod mover;
mod operator;
mod push;
mod rooms;
mod typing;
mod underlay;

pub use crate::app::tools::drawing::SKETCHES;
pub use crate::app::tools::drawing::Sizes;
pub use crate::app::tools::drawing::Sketch;
pub use crate::app::tools::drawing::SketchTool;
pub use crate::app::tools::drawing::options;
pub use crate::app::ui::length::not_a_length;
pub use crate::app::ui::length::parse_length;
pub use mover::move_vertex;
pub use operator::OperatorTool;

use super::session::Session;
use crate::app::panels::viewport::Stage;
use bevy_egui::egui::Key;

pub trait Tool: Send + Sync {
    fn name(&self) -> &'static str;

    /// Reads the pointer and the keys, draws a preview, and sets the prompt.
    fn frame(&mut self, session: &mut Session, stage: &Stage);

    /// Whether it has had some of its clicks. Digits are then a length, and Esc starts it afresh.
    fn is_midway(&self) -> bool;

    fn restart(&mut self);

    /// What has been typed toward a length.
    fn typed(&self) -> &str;

    /// Forgets what has been typed, if anything, and says why it was not used.
    fn refuse_typed(&mut self) -> Option<String>;
}

pub fn use_tool(session: &mut Session, stage: &Stage) {
    let Some(mut tool) = session.tool.take() else { return };
    match stage.pressed(Key::Escape) {
        true if !tool.is_midway() => return,
        true => tool.restart(),
        false => {}
    }
    tool.frame(session, stage);
    // A tool clears the text that it uses.
    if stage.is_confirmed()
        && !session.drops_tool
        && let Some(refusal) = tool.refuse_typed()
    {
        session.complain(refusal);
    }
    session.tool = Some(tool).filter(|_| !std::mem::take(&mut session.drops_tool));
}
