//! Cards over the viewport: the welcome, a notice, and the list of keys.

use super::menu;
use crate::app::actions::action::Action;
use crate::app::session::{Notice, Session};
use crate::app::ui::widgets::floating;
use crate::app::ui::widgets::heading;
use crate::app::ui::widgets::icon_button;
use bevy_egui::egui::{Align2, Context, Grid, Key, Label, RichText, ScrollArea, Ui, Window, color_picker, vec2};
use egui_phosphor::regular as icon;

pub fn show(context: &Context, session: &mut Session) {
    let viewport = session.rig.eye.rect;
    if let Some(notice) = session.notice.clone() {
        floating(context, "notice", viewport.center_bottom() - vec2(0.0, 14.0), Align2::CENTER_BOTTOM, 8, |ui| {
            self::notice(ui, session, notice)
        });
    } else if session.welcome {
        floating(context, "welcome", viewport.center_bottom() - vec2(0.0, 10.0), Align2::CENTER_BOTTOM, 8, |ui| {
            welcome(ui, session)
        });
    }
    // An Esc that only ends a stroke leaves the list open.
    session.help &= session.tool.is_some() || !context.input(|input| input.key_pressed(Key::Escape));
    let help = Window::new("Mouse and keys")
        .collapsible(false)
        .resizable(false)
        .pivot(Align2::CENTER_CENTER)
        .default_pos(viewport.center());
    help.open(&mut session.help).show(context, |ui| ScrollArea::vertical().max_height(440.0).show(ui, keys));
}

fn notice(ui: &mut Ui, session: &mut Session, Notice { text, is_error }: Notice) {
    let (glyph, colour) = match is_error {
        true => (icon::WARNING, session.theme.problem),
        // A tick would say that the work is done.
        false if text.ends_with('…') => (icon::HOURGLASS, session.theme.faint),
        false => (icon::CHECK, session.theme.route),
    };
    ui.set_max_width(session.rig.eye.rect.width() - 200.0);
    ui.horizontal(|ui| {
        ui.label(RichText::new(glyph).size(16.0).color(colour));
        ui.add(Label::new(text).wrap().selectable(true));
        if icon_button(ui, icon::X, "Dismiss", "", false).clicked() {
            session.notice = None;
        }
    });
}

fn welcome(ui: &mut Ui, session: &mut Session) {
    ui.horizontal(|ui| {
        ui.label("The blue graph is the rooms' dual.");
        for (label, action) in [("Open…", Action::Open), ("New", Action::New)] {
            if ui.button(label).clicked() {
                action.perform(session);
            }
        }
        if !session.files.memory.settings.recent.is_empty() {
            ui.menu_button("Recent", |ui| menu::recent(ui, session));
        }
        ui.menu_button("Samples", |ui| menu::samples(ui, session));
        if ui.button("First lesson").clicked() {
            session.start_lesson(0);
        }
    });
}

fn keys(ui: &mut Ui) {
    let gestures = [
        ("Orbit", "Right or middle drag, or Alt+drag"),
        ("Pan", "The same with Shift, or two fingers"),
        ("Zoom", "Wheel, pinch, or Ctrl and two fingers"),
        ("Lock to the X, Y or Z axis", "Right, Left or Up arrow"),
        ("Give a length", "Type 3.2, 320cm or 10'6\", then Enter"),
        ("Try other half-edges", "Tab"),
        ("Stop", "Esc"),
    ];
    let context = ui.ctx().clone();
    let shortcuts =
        Action::all().map(|action| (action.label(), action.keys(&context))).filter(|(_, keys)| !keys.is_empty());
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

pub fn legend(context: &Context, session: &Session) {
    const MOST: usize = 12;
    let Some(legend) = &session.view.look.legend else { return };
    floating(context, "legend", session.rig.eye.rect.left_top() + vec2(10.0, 52.0), Align2::LEFT_TOP, 8, |ui| {
        ui.set_max_width(170.0);
        ui.spacing_mut().interact_size.y = 14.0;
        heading(ui, &legend.key);
        let (entries, count) = legend.entries(MOST);
        for (colour, words) in &entries {
            ui.horizontal(|ui| {
                (color_picker::show_color(ui, *colour, vec2(14.0, 14.0)), ui.add(Label::new(words).truncate()))
            });
        }
        if count > MOST {
            ui.weak(format!("and {} more", count - MOST));
        }
    });
}
