//! Tools turn clicks into commands. With no tool in hand, clicks go to the workspace.

mod effect;
mod eraser;
mod fitting;
mod gesture;
mod lines;
mod mover;
mod operator;
mod push;
mod rooms;
mod sketch;
mod tracing;
mod typing;

pub use mover::move_vertex;
pub use operator::OperatorTool;
pub use sketch::{SKETCHES, Sizes, Sketch, SketchTool, options};
pub use typing::parse_length;

use super::session::Session;
use super::viewport::Stage;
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
}

pub fn use_tool(session: &mut Session, stage: &Stage) {
    let Some(mut tool) = session.tool.take() else { return };
    match stage.pressed(Key::Escape) {
        true if !tool.is_midway() => return,
        true => tool.restart(),
        false => {}
    }
    tool.frame(session, stage);
    session.tool = Some(tool).filter(|_| !std::mem::take(&mut session.drops_tool));
}
