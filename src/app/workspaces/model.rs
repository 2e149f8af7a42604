//! The Model workspace: clicks select, and the panel is the history.

use crate::app::actions::Action;
use crate::app::panels::widgets::{heading, icon_button, row};
use crate::app::session::Session;
use crate::app::viewport::Stage;
use crate::complex::Dimension;
use bevy_egui::egui::{Align, Key, Layout, RichText, ScrollArea, Ui};
use egui_phosphor::regular as icon;

pub fn point(session: &mut Session, stage: &Stage) {
    let thing = match session.selects {
        Dimension::Vertex => "a vertex",
        Dimension::Edge => "an edge",
        Dimension::Face => "one side of a face",
        Dimension::Cell => "a room",
    };
    session.prompt = match session.document.building.tally()[0] {
        0 => "The model is empty. Take MEVVFS from the strip on the left to draw the first edge.".to_owned(),
        _ => format!("Click {thing} to select it; Shift adds. Right-drag orbits, with Shift pans; the wheel zooms."),
    };
    if let Some(pointer) = stage.pointer {
        session.hover = session.element_under(pointer, session.selects);
        if stage.clicked {
            session.select(session.hover, stage.modifiers.shift);
        }
    }
    if stage.pressed(Key::Escape) {
        session.selection.clear();
    }
}

pub fn panel(ui: &mut Ui, session: &mut Session) {
    ui.horizontal(|ui| {
        heading(ui, "History");
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            for (glyph, action) in [
                (icon::EXPORT, Action::SaveScript),
                (icon::ARROW_CLOCKWISE, Action::Redo),
                (icon::ARROW_COUNTER_CLOCKWISE, Action::Undo),
            ] {
                let keys = action.keys(ui.ctx());
                if ui
                    .add_enabled_ui(action.is_possible(session), |ui| {
                        icon_button(ui, glyph, action.label(), &keys, false)
                    })
                    .inner
                    .clicked()
                {
                    action.perform(session);
                }
            }
        });
    });
    let (entries, done) = session.document.building.history();
    let mut wanted = None;
    ui.spacing_mut().item_spacing.y = 0.0;
    let list = ScrollArea::vertical().auto_shrink(false).stick_to_bottom(true);
    list.show_rows(ui, ui.spacing().interact_size.y, entries.len() + 1, |ui, rows| {
        for number in rows {
            let entry = number.checked_sub(1).map(|number| &entries[number]);
            let (title, script) = entry.map_or_else(
                || ("As opened".to_owned(), ""),
                |entry| (title(&entry.script, entry.operators()), &entry.script),
            );
            let text = RichText::new(format!("{number}  {title}"));
            let response = row(ui, if number > done { text.weak() } else { text }, "", number == done);
            if response.clicked() {
                wanted = Some(number);
            }
            if !script.is_empty() {
                response.on_hover_text(RichText::new(script.chars().take(400).collect::<String>()).monospace());
            }
        }
    });
    if let Some(done) = wanted {
        session.document.building.go_to(done);
        session.follow();
    }
}

/// The operators that an edit used, each with its count, or else its script.
fn title(script: &str, operators: impl Iterator<Item = &'static str>) -> String {
    let mut counts: Vec<(&str, usize)> = Vec::new();
    for name in operators {
        match counts.iter_mut().find(|(known, _)| *known == name) {
            Some((_, count)) => *count += 1,
            None => counts.push((name, 1)),
        }
    }
    let names: Vec<String> = counts
        .iter()
        .map(|&(name, count)| if count == 1 { name.to_owned() } else { format!("{name} ×{count}") })
        .collect();
    if names.is_empty() { script.replacen("cell ", "", 1).chars().take(80).collect() } else { names.join(", ") }
}
