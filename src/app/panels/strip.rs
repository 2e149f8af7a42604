//! The strip of tools.

use super::menu;
use crate::app::actions::{Action, Actions};
use crate::app::tools::{DRAWING_TOOLS, ToolKind};
use crate::app::ui::widgets::name;
use crate::edit::Operator;
use bevy_egui::egui::{
    Align2, FontId, Frame, Panel, Popup, RectAlign, Response, ScrollArea, Sense, Separator, Ui, Vec2, vec2,
};
use egui_phosphor::regular as icon;

/// The size of a button, and the gaps between and around the buttons, in points.
const BUTTON: Vec2 = vec2(54.0, 39.0);
const GAP: f32 = 2.0;
const MARGIN: f32 = 4.0;
const SEPARATOR: f32 = 6.0;
/// The operators that have buttons of their own.
const FIRST_OPERATORS: [(&str, &str); 3] =
    [("mevvfs", icon::LINE_SEGMENT), ("mev", icon::LINE_SEGMENTS), ("mef", icon::POLYGON)];

/// It has two columns where the window is too low for one.
pub fn show(ui: &mut Ui, frame: Frame, actions: &mut Actions) {
    // With Select and More.
    let buttons = DRAWING_TOOLS.iter().filter(|tool| tool.icon.is_some()).count() + FIRST_OPERATORS.len() + 2;
    let height = buttons as f32 * (BUTTON.y + GAP) + SEPARATOR + 2.0 * MARGIN;
    let columns = if height <= ui.available_height() { 1.0 } else { 2.0 };
    let panel = Panel::left("tools").resizable(false).exact_size(columns * (BUTTON.x + GAP) + 2.0 * MARGIN);
    panel.frame(frame.inner_margin(MARGIN)).show_inside(ui, |ui| {
        ScrollArea::vertical().show(ui, |ui| {
            ui.spacing_mut().item_spacing = Vec2::splat(GAP);
            ui.horizontal_wrapped(|ui| drawing_tools(ui, actions));
            ui.add(Separator::default().spacing(SEPARATOR));
            ui.horizontal_wrapped(|ui| operators(ui, actions));
        });
    });
}

fn drawing_tools(ui: &mut Ui, actions: &mut Actions) {
    tool(ui, actions, icon::CURSOR, Action::Select, "Select things, or use the workspace");
    for drawing in DRAWING_TOOLS {
        if let Some(glyph) = drawing.icon {
            tool(ui, actions, glyph, Action::Take(ToolKind::Drawing(drawing)), drawing.summary);
        }
    }
}

fn operators(ui: &mut Ui, actions: &mut Actions) {
    let mut is_shown = !matches!(actions.tool_in_hand(), Some(ToolKind::Operator(_)));
    for (operator, glyph) in
        FIRST_OPERATORS.into_iter().filter_map(|(word, glyph)| Some((Operator::named(word)?, glyph)))
    {
        is_shown |= tool(ui, actions, glyph, Action::Take(ToolKind::Operator(operator)), operator.summary);
    }
    let more = button(ui, icon::DOTS_THREE_OUTLINE, "More", !is_shown).on_hover_text("Every operator of the papers");
    Popup::menu(&more).align(RectAlign::RIGHT_START).show(|ui| menu::operators(ui, actions));
}

/// Returns whether it is the tool in hand.
fn tool(ui: &mut Ui, actions: &mut Actions, glyph: &str, action: Action, summary: &str) -> bool {
    let is_on = actions.is_on(action);
    if button(ui, glyph, action.label(), is_on)
        .on_hover_text(format!("{summary}  ({})", action.keys(ui.ctx())))
        .clicked()
    {
        actions.perform(action);
    }
    is_on
}

fn button(ui: &mut Ui, glyph: &str, label: &str, is_on: bool) -> Response {
    let (rect, response) = ui.allocate_exact_size(BUTTON, Sense::CLICK);
    name(&response, label);
    let (visuals, painter) = (ui.visuals(), ui.painter());
    if is_on || response.hovered() {
        painter.rect_filled(
            rect,
            5.0,
            if is_on { visuals.selection.bg_fill } else { visuals.widgets.hovered.weak_bg_fill },
        );
    }
    painter.text(
        rect.center_top() + vec2(0.0, 4.0),
        Align2::CENTER_TOP,
        glyph,
        FontId::proportional(18.0),
        visuals.text_color(),
    );
    painter.text(
        rect.center_bottom() - vec2(0.0, 3.0),
        Align2::CENTER_BOTTOM,
        label,
        FontId::proportional(10.5),
        visuals.text_color(),
    );
    response
}
