//! The settings of the tool in hand, and the other tools of its family.

use crate::app::actions::{Actions, Message};
use crate::app::tools::{DRAWING_TOOLS, DrawingTool, Sizes, ToolKind};
use crate::app::ui::widgets::heading;
use bevy_egui::egui::Ui;

/// Returns whether there are any.
pub fn show(ui: &mut Ui, sizes: &mut Sizes, actions: &mut Actions) -> bool {
    let Some(ToolKind::Drawing(in_hand)) = actions.tool_in_hand() else { return false };
    let Some(options) = &in_hand.options else { return false };
    let is_related = |tool: &&DrawingTool| tool.options.as_ref().is_some_and(|other| other.family == options.family);
    let family: Vec<&'static DrawingTool> = DRAWING_TOOLS.iter().copied().filter(is_related).collect();
    ui.horizontal(|ui| {
        if family.len() == 1 {
            return heading(ui, in_hand.name);
        }
        for tool in family {
            if ui.selectable_label(tool == in_hand, tool.name).clicked() {
                actions.send(Message::TakeTool(Some(ToolKind::Drawing(tool))));
            }
        }
    });
    if let Some(refusal) = (options.fields)(ui, sizes) {
        actions.complain(refusal);
    }
    true
}
