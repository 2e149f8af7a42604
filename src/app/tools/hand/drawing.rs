//! What describes a drawing tool, and what it holds between clicks.

use super::gesture::Gesture;
use super::sizes::Sizes;
use super::tool::{Tool, ToolContext};
use crate::app::overlay::Stage;
use crate::app::tools::eraser::Stroke;
use crate::app::tools::transform::Load;
use crate::app::view::Hit;
use crate::complex::Element;
use bevy_egui::egui::{Key, Ui};

#[derive(Debug)]
pub struct DrawingTool {
    pub name: &'static str,
    /// None for a tool that is not in the strip.
    pub icon: Option<&'static str>,
    pub key: Option<Key>,
    pub summary: &'static str,
    pub options: Option<ToolOptions>,
    /// Reads the pointer and the keys, draws a preview, and sets the prompt.
    pub frame: fn(&mut Hand, &mut ToolContext, &Stage),
}

/// What the panel at the right shows while a tool is in hand.
#[derive(Debug)]
pub struct ToolOptions {
    /// The tools of one family are offered side by side.
    pub family: &'static str,
    /// Returns the refusal of what was typed.
    pub fields: fn(&mut Ui, &mut Sizes) -> Option<String>,
}

impl PartialEq for DrawingTool {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

/// What a drawing tool holds between clicks.
#[derive(Default)]
pub struct Hand {
    pub gesture: Gesture,
    /// The place on the model that was clicked first.
    pub held: Option<Hit>,
    /// What was meant by that click, where it could be one of several things.
    pub held_element: Option<Element>,
    /// The rooms that are being moved or copied.
    pub load: Option<Load>,
    /// What the eraser has been dragged over.
    pub stroke: Option<Stroke>,
    /// Whether Tab has put a stair on the other side of its line.
    pub is_flipped: bool,
}

pub struct InHand {
    tool: &'static DrawingTool,
    hand: Hand,
}

impl InHand {
    pub fn new(tool: &'static DrawingTool) -> Self {
        Self { tool, hand: Hand::default() }
    }
}

impl Tool for InHand {
    fn name(&self) -> &'static str {
        self.tool.name
    }

    fn frame(&mut self, context: &mut ToolContext, stage: &Stage) {
        match &mut self.hand.gesture.question {
            None => (self.tool.frame)(&mut self.hand, context, stage),
            Some(question) => {
                if question.ask(context, stage) {
                    self.restart();
                }
            }
        }
        context.prompt(format!("{}: {} Esc stops.", self.tool.name, context.feedback.prompt));
    }

    fn is_midway(&self) -> bool {
        !self.hand.gesture.points.is_empty()
            || self.hand.held.is_some()
            || self.hand.gesture.question.is_some()
            || self.hand.stroke.is_some()
    }

    fn takes_digits(&self) -> bool {
        self.is_midway() || self.hand.gesture.typing.wants_an_angle()
    }

    fn restart(&mut self) {
        self.hand = Hand::default();
    }

    fn typed(&self) -> &str {
        &self.hand.gesture.typing.text
    }

    fn refuse_typed(&mut self) -> Option<String> {
        self.hand.gesture.typing.refuse()
    }
}
