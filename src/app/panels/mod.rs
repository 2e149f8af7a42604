//! The panels around the viewport. Each reads the model every frame and holds no copy of it.

mod attributes;
mod cards;
mod dialogs;
mod inspector;
mod listing;
mod measures;
mod menu;
mod outliner;
mod recovery;
mod report;
mod status;
mod strip;
pub mod viewport;

use super::session::{Session, Workspace};
use crate::app::actions::action as actions;
use crate::app::panels::viewport::Viewport;
use crate::app::ui::theme::Theme;
use crate::app::workspaces;
use bevy_egui::egui::{self, Context, Event, FocusDirection, Frame, LayerId, Panel, ScrollArea, Ui, UiBuilder};

#[derive(Default)]
pub struct Layout {
    dressed_in: Option<&'static Theme>,
    /// A field or a popup gives up the focus in the frame of Esc, and that key is still its own.
    was_typing: bool,
    outliner: outliner::Outliner,
    attributes: attributes::Editor,
    report: report::ReportPanel,
    viewport: Viewport,
}

impl Layout {
    pub fn show(&mut self, context: &Context, session: &mut Session) {
        self.dress(context, session.theme);
        session.follow();
        let is_press = |event: &Event| {
            matches!(event, Event::Key { pressed: true, .. } | Event::PointerButton { pressed: true, .. })
        };
        session.notice.take_if(|notice| !notice.is_error && context.input(|input| input.events.iter().any(is_press)));
        if context.input(|input| {
            input.events.iter().any(|event| !matches!(event, Event::PointerMoved(_) | Event::MouseMoved(_)))
        }) {
            session.stir();
        }
        session.has_keyboard = !self.was_typing && !context.text_edit_focused() && !dialogs::is_open(session);
        if session.has_keyboard {
            // Tab, Space and the arrows belong to the tools, so no button may hold the focus.
            context.memory_mut(|memory| {
                memory.move_focus(FocusDirection::None);
                memory.focused().into_iter().for_each(|id| memory.surrender_focus(id));
            });
            actions::hear_keys(context, session);
        }

        let whole = UiBuilder::new().layer_id(LayerId::background()).max_rect(context.viewport_rect());
        let ui = &mut Ui::new(context.clone(), "window".into(), whole);
        let frame = Frame::side_top_panel(ui.style());
        Panel::top("menu")
            .frame(frame.inner_margin(egui::vec2(8.0, 4.0)))
            .show_inside(ui, |ui| menu::show(ui, session));
        Panel::bottom("status").exact_size(26.0).show_inside(ui, |ui| status::show(ui, session));
        Panel::left("tools")
            .resizable(false)
            .exact_size(62.0)
            .frame(frame.inner_margin(4))
            .show_inside(ui, |ui| strip::show(ui, session));
        let side = frame.inner_margin(8);
        if !workspaces::lessons(ui, session, side) {
            Panel::left("outliner")
                .default_size(190.0)
                .size_range(130.0..=360.0)
                .frame(side)
                .show_inside(ui, |ui| self.outliner.show(ui, session));
        }
        Panel::right("inspector")
            .default_size(280.0)
            .size_range(270.0..=460.0)
            .frame(side)
            .show_inside(ui, |ui| self.right(ui, session));
        self.viewport.show(ui, session);
        if session.portrait.is_none() {
            cards::show(context, session);
            dialogs::show(context, session);
        }
        cards::legend(context, session);
        self.was_typing = context.text_edit_focused() || context.any_popup_open();
    }

    fn right(&mut self, ui: &mut Ui, session: &mut Session) {
        let has_subject = match session.workspace {
            Workspace::Learn => false,
            Workspace::Check => !session.selection.is_empty(),
            _ => true,
        };
        // Escape needs the whole height, unless a tool has options to show.
        if has_subject && (session.workspace != Workspace::Escape || session.tool.is_some()) {
            let height = ui.available_height() * if session.workspace == Workspace::Model { 0.6 } else { 0.42 };
            ScrollArea::vertical().id_salt("inspector").auto_shrink(false).max_height(height).show(ui, |ui| {
                if self.report.is_shown(session) {
                    return self.report.show(ui, session);
                }
                if super::tools::options(ui, session) {
                    ui.separator();
                }
                inspector::show(ui, session);
                measures::show(ui, session);
                self.attributes.show(ui, session);
            });
            ui.separator();
        }
        workspaces::panel(ui, session);
    }

    fn dress(&mut self, context: &Context, theme: &'static Theme) {
        if self.dressed_in.is_none() {
            let mut fonts = egui::FontDefinitions::default();
            egui_phosphor::add_to_fonts(&mut fonts, egui_phosphor::Variant::Regular);
            context.set_fonts(fonts);
            context.options_mut(|options| {
                options.zoom_with_keyboard = false;
                // Only moving makes a drag. A slow hand, or a slow frame, still makes a click.
                options.input_options.max_click_duration = f64::INFINITY;
            });
        }
        if self.dressed_in.replace(theme) != Some(theme) {
            theme.dress(context);
        }
    }
}
