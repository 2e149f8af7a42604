//! The menus and the workspaces' tabs.

use crate::app::actions::{Action, Actions, CONTEXT, EDIT, FILE, Message, view_menu};
use crate::app::files::{Files, Purpose, Remark, Request, SAMPLES, file_name};
use crate::app::tools::{DRAWING_TOOLS, ToolKind};
use crate::app::ui::widgets::name;
use crate::edit::OPERATORS;
use crate::formats;
use crate::formats::write::WRITABLE;
use bevy_egui::egui::{Button, MenuBar, Response, Ui};
use std::path::PathBuf;

pub fn show(ui: &mut Ui, files: &Files, actions: &mut Actions) {
    let (recent_files, workspaces) = (&files.memory.settings.recent, actions.workspaces.clone());
    let middle = ui.max_rect().center().x;
    MenuBar::new().ui(ui, |ui| {
        ui.spacing_mut().button_padding.x = 8.0;
        ui.spacing_mut().item_spacing.x = 2.0;
        ui.menu_button("File", |ui| {
            groups(ui, actions, &FILE[..1]);
            ui.add_enabled_ui(!recent_files.is_empty(), |ui| {
                submenu(ui, "Open recent", |ui| recent(ui, recent_files, actions))
            });
            submenu(ui, "Samples", |ui| samples(ui, actions));

            if ui.add_enabled(!files.autosave.offers.is_empty(), Button::new("Recover unsaved work…")).clicked() {
                actions.send(Message::OfferRecovery);
            }
            ui.separator();
            groups(ui, actions, &FILE[1..2]);
            submenu(ui, "Export", |ui| exports(ui, actions));
            ui.separator();
            groups(ui, actions, &FILE[2..]);
        });
        ui.menu_button("Edit", |ui| groups(ui, actions, &EDIT));
        ui.menu_button("Draw", |ui| {
            for tool in DRAWING_TOOLS {
                item(ui, actions, Action::Take(ToolKind::Drawing(tool))).on_hover_text(tool.summary);
            }
        });
        ui.menu_button("Operators", |ui| operators(ui, actions));
        ui.menu_button("View", |ui| groups(ui, actions, &view_menu(&workspaces)));
        ui.menu_button("Help", |ui| item(ui, actions, Action::Help));
        ui.add_space((middle - 40.0 * workspaces.len() as f32 - ui.cursor().left()).max(0.0));
        for action in workspaces {
            let tab = Button::selectable(actions.is_on(action), action.label());
            if ui.add_sized([78.0, 22.0], tab).on_hover_text(action.keys(ui.ctx())).clicked() {
                actions.perform(action);
            }
        }
    });
}

/// The menu for the selection. Whoever owns the widget selects what was clicked.
pub fn on_right_click(response: &Response, actions: &mut Actions) {
    response.context_menu(|ui| groups(ui, actions, CONTEXT));
}

fn submenu(ui: &mut Ui, label: &str, content: impl FnOnce(&mut Ui)) {
    name(&ui.menu_button(label, content).response, label);
}

pub fn samples(ui: &mut Ui, actions: &mut Actions) {
    for sample in &SAMPLES {
        if ui.button(sample.title).clicked() {
            actions.send(Message::CloseWelcome);
            actions.send(Message::Request(Request::Sample(sample)));
        }
    }
}

pub fn recent(ui: &mut Ui, paths: &[PathBuf], actions: &mut Actions) {
    for path in paths {
        // The folder tells apart two files of one name.
        let [file, folder] = [path, path.parent().unwrap_or(path)].map(file_name);
        let response = ui.add(Button::new(shortened(&file, 48)).shortcut_text(shortened(&folder, 24)));
        name(&response, &file);
        if response.on_hover_text(path.display().to_string()).clicked() {
            actions.send(Message::Request(Request::Load(vec![path.clone()], Default::default())));
        }
    }
    ui.separator();
    if ui.button("Clear the list").clicked() {
        actions.send(Message::ClearRecentFiles);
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

fn exports(ui: &mut Ui, actions: &mut Actions) {
    for &(title, extension) in WRITABLE.iter().filter(|&&(_, extension)| extension != "ron") {
        if ui.button(format!("{title} (.{extension})")).clicked() {
            let purpose = Purpose::export(&format!("Export: {title}"), extension, |building, path| {
                formats::save(building, path).map_err(|error| error.to_string())?;
                Ok(formats::fabric_note(building, path).map(Remark::Note))
            });
            actions.send(Message::AskForPath(purpose));
        }
    }
    item(ui, actions, Action::SavePicture);
}

pub fn operators(ui: &mut Ui, actions: &mut Actions) {
    for family in OPERATORS.chunk_by(|a, b| a.family == b.family) {
        submenu(ui, family[0].family, |ui| {
            for operator in family {
                item(ui, actions, Action::Take(ToolKind::Operator(operator))).on_hover_text(operator.summary);
            }
        });
    }
}

fn groups(ui: &mut Ui, actions: &mut Actions, groups: &[&[Action]]) {
    for (place, group) in groups.iter().enumerate() {
        if place > 0 {
            ui.separator();
        }
        for &action in *group {
            item(ui, actions, action);
        }
    }
}

fn item(ui: &mut Ui, actions: &mut Actions, action: Action) -> Response {
    let tick = if actions.is_on(action) { egui_phosphor::regular::CHECK } else { "" };
    let button = Button::new(format!("{}  {tick}", action.label())).shortcut_text(action.keys(ui.ctx()));
    let response = ui.add_enabled(actions.is_possible(action), button);
    name(&response, action.label());
    if response.clicked() {
        actions.perform(action);
    }
    response
}
