//! Cards over the viewport: a notice, the welcome, the list of keys and the legend.

use super::menu;
use crate::app::actions::{Action, Actions, Message, all_actions};
use crate::app::ui::widgets::{floating, heading, icon_button, units};
use crate::app::ui::{Notice, Theme};
use crate::app::view::Legend;
use bevy_egui::egui::{Align2, Context, Grid, Key, Label, Rect, RichText, ScrollArea, Ui, Window, color_picker, vec2};
use egui_phosphor::regular as icon;
use std::path::PathBuf;

pub fn notice(context: &Context, viewport: Rect, theme: &Theme, notice: &mut Option<Notice>) {
    let Some(Notice { text, is_error }) = notice.clone() else { return };
    let (glyph, colour) = match is_error {
        true => (icon::WARNING, theme.problem),
        false if text.ends_with('…') => (icon::HOURGLASS, theme.faint),
        // No tick, since it may tell of a loss.
        false => (icon::INFO, theme.faint),
    };
    floating(context, "notice", viewport.center_bottom() - vec2(0.0, 14.0), Align2::CENTER_BOTTOM, 8, |ui| {
        ui.set_max_width(viewport.width() - 200.0);
        ui.horizontal(|ui| {
            ui.label(RichText::new(glyph).size(16.0).color(colour));
            ui.add(Label::new(units(ui).reworded(&text)).wrap().selectable(true));
            if icon_button(ui, icon::X, "Dismiss", "", false).clicked() {
                *notice = None;
            }
        });
    });
}

pub fn welcome(context: &Context, viewport: Rect, recent: &[PathBuf], actions: &mut Actions) {
    floating(context, "welcome", viewport.center_bottom() - vec2(0.0, 10.0), Align2::CENTER_BOTTOM, 8, |ui| {
        ui.horizontal(|ui| {
            ui.label("The blue graph is the rooms' dual.");
            for (label, action) in [("Open…", Action::Open), ("New", Action::New)] {
                if ui.button(label).clicked() {
                    actions.perform(action);
                }
            }
            if !recent.is_empty() {
                ui.menu_button("Recent", |ui| menu::recent(ui, recent, actions));
            }
            ui.menu_button("Samples", |ui| menu::samples(ui, actions));
            if ui.button("First lesson").clicked() {
                actions.send(Message::StartLesson(0));
            }
        });
    });
}

pub fn help(context: &Context, viewport: Rect, is_open: &mut bool, has_tool: bool, actions: &Actions) {
    // An Esc that only ends a stroke leaves the list open.
    if !has_tool && context.input(|input| input.key_pressed(Key::Escape)) {
        *is_open = false;
    }
    let help = Window::new("Mouse and keys")
        .collapsible(false)
        .resizable(false)
        .pivot(Align2::CENTER_CENTER)
        .default_pos(viewport.center());
    help.open(is_open).show(context, |ui| ScrollArea::vertical().max_height(440.0).show(ui, |ui| keys(ui, actions)));
}

fn keys(ui: &mut Ui, actions: &Actions) {
    let gestures = [
        ("Select what a box encloses, or touches", "Drag to the right, or to the left"),
        ("Rename; a menu for the selection", "Double click; right click"),
        ("Orbit", "Right or middle drag, or Alt+drag"),
        ("Pan", "The same with Shift, or two fingers"),
        ("Zoom", "Wheel, pinch, or Ctrl and two fingers"),
        ("Lock to the X, Y or Z axis", "Right, Left or Up arrow"),
        ("Give a length", "Type 3.2, 320cm or 10'6\", then Enter"),
        ("Give a length and an angle", "Type 4<30, or <30 to keep to that angle"),
        ("Try other half-edges", "Tab"),
        ("Stop", "Esc"),
    ];
    let context = ui.ctx().clone();
    let shortcuts = all_actions(&actions.workspaces)
        .into_iter()
        .map(|action| (action.label(), action.keys(&context)))
        .filter(|(_, keys)| !keys.is_empty());
    Grid::new("keys").striped(true).spacing([24.0, 2.0]).show(ui, |ui| {
        for (what, how) in gestures.map(|(what, how)| (what, how.to_owned())).into_iter().chain(shortcuts) {
            ui.label(what);
            ui.weak(how);
            // Room for the scroll bar.
            ui.label("");
            ui.end_row();
        }
    });
}

pub fn legend(context: &Context, viewport: Rect, legend: &Legend) {
    const MOST: usize = 12;

    floating(context, "legend", viewport.left_top() + vec2(10.0, 52.0), Align2::LEFT_TOP, 8, |ui| {
        ui.set_max_width(170.0);
        ui.spacing_mut().interact_size.y = 14.0;
        heading(ui, &legend.key);
        let (entries, count) = legend.entries(MOST, units(ui));
        for (colour, words) in &entries {
            ui.horizontal(|ui| {
                color_picker::show_color(ui, *colour, vec2(14.0, 14.0));
                ui.add(Label::new(words).truncate());
            });
        }
        if count > MOST {
            ui.weak(format!("and {} more", count - MOST));
        }
    });
}
