//! The history: every edit with the operators that it used. A click goes back or forward to it.

use crate::app::actions::{Action, Actions, Message};
use crate::app::document::Document;
use crate::app::ui::widgets::row;
use crate::edit::Operator;
use bevy_egui::egui::{Align, Layout, RichText, ScrollArea, Ui};
use egui_phosphor::regular as icon;

pub fn buttons(ui: &mut Ui, actions: &mut Actions) {
    let buttons = [
        (icon::EXPORT, Action::SaveScript),
        (icon::ARROW_CLOCKWISE, Action::Redo),
        (icon::ARROW_COUNTER_CLOCKWISE, Action::Undo),
    ];
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        for (glyph, action) in buttons {
            ui.add_enabled_ui(actions.is_possible(action), |ui| actions.icon_button(ui, glyph, action));
        }
    });
}

pub fn list(ui: &mut Ui, document: &Document, actions: &mut Actions) {
    let (entries, done) = document.building.history();

    ui.spacing_mut().item_spacing.y = 0.0;
    let list = ScrollArea::vertical().auto_shrink(false).stick_to_bottom(true);
    list.show_rows(ui, ui.spacing().interact_size.y, entries.len() + 1, |ui, rows| {
        for number in rows {
            let entry = number.checked_sub(1).map(|number| &entries[number]);
            let script: String = entry.iter().flat_map(|entry| entry.script.chars()).take(300).collect();
            let operators = entry.map(|entry| &entry.operators[..]).unwrap_or_default();
            let text = RichText::new(format!("{number}  {}", title(&script, operators)));
            let response = row(ui, if number > done { text.weak() } else { text }, "", number == done);
            if response.clicked() {
                actions.send(Message::GoToEdit(number));
            }
            if entry.is_some() {
                response.on_hover_ui(|ui| {
                    ui.monospace(&script);
                    ui.weak(counted(operators));
                });
            }
        }
    });
}

fn counted(operators: &[(&str, usize)]) -> String {
    let name = |&(name, count): &(&str, usize)| if count == 1 { name.to_owned() } else { format!("{name} ×{count}") };
    operators.iter().map(name).collect::<Vec<_>>().join(", ")
}

fn title(script: &str, operators: &[(&str, usize)]) -> String {
    match script.split(' ').next().filter(|word| !word.is_empty()) {
        None => "As opened".to_owned(),
        Some(_)
            if script.contains(crate::building::key::UNDERLAY.trim_end_matches(':'))
                && script.contains("cell exterior") =>
        {
            "plan image".to_owned()
        }
        Some(_) if operators.is_empty() => script.replacen("cell ", "", 1),
        Some(word) if Operator::named(word).is_some() => counted(operators),
        Some(word) => format!("{word}: {}", counted(operators)),
    }
}
