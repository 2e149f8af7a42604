//! The menus and the workspaces' tabs.

use crate::app::actions::action::Action;
use crate::app::actions::action::EDIT;
use crate::app::actions::action::FILE;
use crate::app::actions::action::VIEW;
use crate::app::actions::action::WORKSPACES;
use crate::app::files::paths::file_name;
use crate::app::files::settings::Change;
use crate::app::files::{Request, SAMPLES};
use crate::app::session::Session;
use crate::app::tools::SKETCHES;
use crate::app::ui::widgets::name;
use crate::edit::OPERATORS;
use crate::formats::{self, write::WRITABLE};
use bevy_egui::egui::{Button, MenuBar, Response, Ui};

pub fn show(ui: &mut Ui, session: &mut Session) {
    let middle = ui.max_rect().center().x;
    MenuBar::new().ui(ui, |ui| {
        ui.spacing_mut().button_padding.x = 8.0;
        ui.spacing_mut().item_spacing.x = 2.0;
        ui.menu_button("File", |ui| {
            groups(ui, session, &FILE[..1]);
            ui.add_enabled_ui(!session.files.memory.settings.recent.is_empty(), |ui| {
                submenu(ui, "Open recent", |ui| recent(ui, session))
            });
            submenu(ui, "Samples", |ui| samples(ui, session));
            let autosave = &mut session.files.autosave;
            if ui.add_enabled(!autosave.offers.is_empty(), Button::new("Recover unsaved work…")).clicked() {
                autosave.is_offering = true;
            }
            ui.separator();
            groups(ui, session, &FILE[1..2]);
            submenu(ui, "Export", |ui| exports(ui, session));
            ui.separator();
            groups(ui, session, &FILE[2..]);
        });
        ui.menu_button("Edit", |ui| groups(ui, session, &EDIT));
        ui.menu_button("Draw", |ui| {
            SKETCHES
                .iter()
                .for_each(|sketch| _ = item(ui, session, Action::Sketch(sketch)).on_hover_text(sketch.summary))
        });
        ui.menu_button("Operators", |ui| operators(ui, session));
        ui.menu_button("View", |ui| groups(ui, session, &VIEW));
        ui.menu_button("Help", |ui| item(ui, session, Action::Help));
        ui.add_space((middle - 40.0 * WORKSPACES.len() as f32 - ui.cursor().left()).max(0.0));
        for action in WORKSPACES {
            let tab = Button::selectable(action.is_on(session) == Some(true), action.label());
            if ui.add_sized([78.0, 22.0], tab).on_hover_text(action.keys(ui.ctx())).clicked() {
                action.perform(session);
            }
        }
    });
}

fn submenu(ui: &mut Ui, label: &str, content: impl FnOnce(&mut Ui)) {
    name(&ui.menu_button(label, content).response, label);
}

pub fn samples(ui: &mut Ui, session: &mut Session) {
    for sample in &SAMPLES {
        if ui.button(sample.title).clicked() {
            session.welcome = false;
            session.request(Request::Sample(sample));
        }
    }
}

pub fn recent(ui: &mut Ui, session: &mut Session) {
    for path in session.files.memory.settings.recent.clone() {
        // The folder tells apart two files of one name.
        let [file, folder] = [&path, path.parent().unwrap_or(&path)].map(file_name);
        let response = ui.add(Button::new(shortened(&file, 48)).shortcut_text(shortened(&folder, 24)));
        name(&response, &file);
        if response.on_hover_text(path.display().to_string()).clicked() {
            session.request(Request::Load(vec![path], Default::default()));
        }
    }
    ui.separator();
    if ui.button("Clear the list").clicked() {
        session.files.memory.note(Change::ClearRecent);
    }
}

/// Without its middle, since names tend to differ at their ends.
fn shortened(text: &str, most: usize) -> String {
    let letters: Vec<char> = text.chars().collect();
    if letters.len() <= most {
        return text.to_owned();
    }
    letters[..most / 2].iter().chain(&['…']).chain(&letters[letters.len() - most / 2..]).collect()
}

fn exports(ui: &mut Ui, session: &mut Session) {
    for &(title, extension) in WRITABLE.iter().filter(|&&(_, extension)| extension != "ron") {
        if ui.button(format!("{title} (.{extension})")).clicked() {
            session.write_with(&format!("Export: {title}"), extension, |building, path| {
                formats::save(building, path).map(|()| None).map_err(|error| error.to_string())
            });
        }
    }
    item(ui, session, Action::SavePicture);
}

pub fn operators(ui: &mut Ui, session: &mut Session) {
    for family in OPERATORS.chunk_by(|a, b| a.family == b.family) {
        submenu(ui, family[0].family, |ui| {
            for operator in family {
                item(ui, session, Action::Use(operator)).on_hover_text(operator.summary);
            }
        });
    }
}

fn groups(ui: &mut Ui, session: &mut Session, groups: &[&[Action]]) {
    for (place, group) in groups.iter().enumerate() {
        if place > 0 {
            ui.separator();
        }
        group.iter().for_each(|&action| _ = item(ui, session, action));
    }
}

fn item(ui: &mut Ui, session: &mut Session, action: Action) -> Response {
    let tick = if action.is_on(session) == Some(true) { egui_phosphor::regular::CHECK } else { "" };
    let button = Button::new(format!("{}  {tick}", action.label())).shortcut_text(action.keys(ui.ctx()));
    let response = ui.add_enabled(action.is_possible(session), button);
    name(&response, action.label());
    if response.clicked() {
        action.perform(session);
    }
    response
}
