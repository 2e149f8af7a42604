//! What a tool is, and what it can reach.

use super::sizes::Sizes;
use crate::app::document::{Document, cannot_be_done};
use crate::app::overlay::Stage;
use crate::app::ui::Feedback;
use crate::app::view::{Axes, Rig, Selection, Sight, Tints, View};
use crate::edit::{Command, EditError};
use bevy_egui::egui::Key;

pub trait Tool: Send + Sync {
    fn name(&self) -> &'static str;

    /// Reads the pointer and the keys, draws a preview, and sets the prompt.
    fn frame(&mut self, context: &mut ToolContext, stage: &Stage);

    /// Whether it has had some of its clicks. Esc then starts it afresh.
    fn is_midway(&self) -> bool;

    /// Whether digits are its own, and no shortcuts.
    fn takes_digits(&self) -> bool {
        self.is_midway()
    }

    fn restart(&mut self);

    /// What has been typed toward a length.
    fn typed(&self) -> &str;

    /// Forgets what has been typed, if anything, and says why it was not used.
    fn refuse_typed(&mut self) -> Option<String>;
}

/// What a tool can read and change. It has the document itself, since a preview makes the edit and takes it back.
pub struct ToolContext<'a> {
    pub document: &'a mut Document,
    pub view: &'a View,
    pub sizes: &'a Sizes,
    pub camera: &'a mut Rig,
    pub selection: &'a mut Selection,
    pub tints: &'a mut Tints,
    pub feedback: &'a mut Feedback,
    /// Set by a tool that turns the axes.
    pub new_axes: &'a mut Option<Axes>,
    /// Set by a tool whose work is done.
    pub is_finished: bool,
}

impl ToolContext<'_> {
    pub fn sight(&self) -> Sight<'_> {
        Sight { document: self.document, view: self.view, eye: &self.camera.eye }
    }

    /// One undo step, or a notice of why not.
    pub fn apply(&mut self, commands: &[Command]) {
        if let Err(refusal) = self.try_to_apply(commands) {
            self.feedback.complain(cannot_be_done(&refusal));
        }
    }

    pub fn try_to_apply(&mut self, commands: &[Command]) -> Result<(), EditError> {
        let selected: Vec<_> =
            self.selection.cells().map(|cell| (cell, self.document.building.id(cell).to_owned())).collect();
        let copies_the_selection =
            !selected.is_empty() && matches!(commands, [Command::Draw(draw)] if draw.makes_copies());
        let newest = copies_the_selection.then(|| self.document.building.cells().last()).flatten();
        self.document.try_to_apply(commands)?;
        let building = &self.document.building;
        self.selection.follow_ids(building, &selected);
        if let Some(newest) = newest {
            // So that the copies can be turned or moved next.
            let copies = building.cells().filter(|&cell| cell > newest && building.kind(cell).is_space());
            self.selection.elements = copies.map(Into::into).collect();
        }
        Ok(())
    }

    /// Says what the next click does.
    pub fn prompt(&mut self, words: impl Into<String>) {
        self.feedback.prompt = words.into();
    }
}

/// Gives a tool one frame. Returns whether it stays in hand.
pub fn use_tool(tool: &mut dyn Tool, mut context: ToolContext, stage: &Stage) -> bool {
    if stage.pressed(Key::Escape) {
        if !tool.is_midway() {
            return false;
        }
        tool.restart();
    }
    tool.frame(&mut context, stage);
    if context.is_finished {
        return false;
    }
    // A tool clears the text that it uses.
    if stage.is_confirmed()
        && let Some(refusal) = tool.refuse_typed()
    {
        context.feedback.complain(refusal);
    }
    true
}
