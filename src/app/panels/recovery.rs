//! The dialog that offers back the work which earlier runs left unsaved.

use crate::app::document::Document;
use crate::app::files::{Files, Request, Slot};
use crate::app::ui::Theme;
use bevy_egui::egui::{Frame, Id, Key, Label, RichText, ScrollArea, Sides, Ui};
use std::path::PathBuf;
use std::time::Duration;

enum Choice {
    Recover,
    Discard,
}

pub fn show(ui: &mut Ui, files: &mut Files, document: &Document, theme: &Theme) {
    ui.heading("Recover unsaved work?");
    ui.label("The window ended before these changes were saved.");
    let mut chosen = None;
    ScrollArea::vertical().max_height(300.0).min_scrolled_height(300.0).show(ui, |ui| {
        for (place, slot) in files.autosave.offers.iter().enumerate() {
            if let Some(choice) = Frame::group(ui.style()).inner_margin(8).show(ui, |ui| offer(ui, theme, slot)).inner {
                chosen = Some((place, choice));
            }
        }
    });
    let autosave = &mut files.autosave;
    ui.horizontal(|ui| {
        if ui.button("Not now").clicked() || ui.input(|input| input.key_pressed(Key::Escape)) {
            autosave.is_offering = false;
            ui.data_mut(|data| data.remove::<PathBuf>(doubted()));
        }
        ui.weak("It is kept, under File > Recover unsaved work.");
    });
    match chosen {
        Some((place, Choice::Recover)) => {
            let file = autosave.offers[place].model.clone();
            autosave.is_offering = false;
            files.request(Request::Recover(file), document);
        }
        Some((place, Choice::Discard)) => {
            autosave.offers.remove(place).remove();
            autosave.is_offering = !autosave.offers.is_empty();
        }
        None => {}
    }
}

/// Where egui holds the offer whose Discard has been clicked once.
fn doubted() -> Id {
    Id::new("offer to discard")
}

fn offer(ui: &mut Ui, theme: &Theme, slot: &Slot) -> Option<Choice> {
    ui.spacing_mut().item_spacing.y = 3.0;
    let title = |ui: &mut Ui| ui.add(Label::new(RichText::new(&slot.label.title).size(15.0)).truncate());
    let (_, choice) = Sides::new().shrink_left().show(ui, title, |ui| buttons(ui, theme, slot));
    let place = slot.label.path.as_ref().map_or("never saved".to_owned(), |path| path.display().to_string());
    let age = age(slot.written.elapsed().unwrap_or_default());
    ui.add(Label::new(RichText::new(format!("{age} · {place}")).weak()).truncate());
    if slot.is_overtaken {
        ui.colored_label(theme.problem, "That file has been saved since, so it may be newer than this.");
    }
    choice
}

/// From right to left. Keep takes the place of Discard, so that a double click loses nothing.
fn buttons(ui: &mut Ui, theme: &Theme, slot: &Slot) -> Option<Choice> {
    if ui.data(|data| data.get_temp::<PathBuf>(doubted())).as_ref() == Some(&slot.model) {
        if ui.button("Keep the work").clicked() {
            ui.data_mut(|data| data.remove::<PathBuf>(doubted()));
        }
        ui.button(RichText::new("Discard for good").color(theme.problem)).clicked().then_some(Choice::Discard)
    } else {
        if ui.button("Discard…").clicked() {
            ui.data_mut(|data| data.insert_temp(doubted(), slot.model.clone()));
        }
        ui.button("Recover").clicked().then_some(Choice::Recover)
    }
}

fn age(age: Duration) -> String {
    let counts =
        [("day", 86_400), ("hour", 3600), ("minute", 60)].map(|(unit, seconds)| (age.as_secs() / seconds, unit));
    match counts.into_iter().find(|&(count, _)| count > 0) {
        Some((1, unit)) => format!("1 {unit} ago"),
        Some((count, unit)) => format!("{count} {unit}s ago"),
        None => "Less than a minute ago".to_owned(),
    }
}
