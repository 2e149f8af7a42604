//! The questions that stop everything else: unsaved changes, a path, the wait for a file, and work to recover.

use super::recovery;
use crate::app::document::Document;
use crate::app::files::{Files, Request, file_name};
use crate::app::ui::widgets::name;
use crate::app::ui::{Feedback, Theme};
use bevy_egui::egui::{Button, Context, Id, Key, Modal, ProgressBar, TextEdit, Ui};
use std::path::{Path, PathBuf};

pub fn is_open(files: &Files) -> bool {
    files.unconfirmed.is_some()
        || files.asking.field.is_some()
        || files.loading.is_some()
        || files.awaited().is_some()
        || files.autosave.is_offering
}

pub fn show(context: &Context, files: &mut Files, document: &Document, theme: &Theme, feedback: &mut Feedback) {
    if !is_open(files) {
        return;
    }
    Modal::new(Id::new("dialog")).frame(bevy_egui::egui::Frame::popup(&context.global_style()).inner_margin(16)).show(
        context,
        |ui| {
            ui.set_width(420.0);
            ui.spacing_mut().item_spacing.y = 9.0;
            if let Some(request) = files.unconfirmed.clone() {
                unsaved(ui, files, document, feedback, request);
            } else if files.asking.field.is_some() {
                path(ui, files, document, feedback);
            } else if let Some(loading) = &files.loading {
                let (stage, share) = loading.progress.now();
                ui.horizontal(|ui| (ui.spinner(), ui.label(format!("Opening {}", loading.name))));
                ui.add(ProgressBar::new(share).desired_height(6.0).fill(theme.selection));
                ui.weak(stage);
                cancel(ui, files);
            } else if let Some(path) = files.awaited() {
                ui.horizontal(|ui| (ui.spinner(), ui.label(format!("Waiting until {} is saved", file_name(path)))));
                cancel(ui, files);
            } else {
                recovery::show(ui, files, document, theme);
            }
        },
    );
}

fn cancel(ui: &mut Ui, files: &mut Files) {
    if ui.button("Cancel").clicked() || ui.input(|input| input.key_pressed(Key::Escape)) {
        files.cancel();
    }
}

fn unsaved(ui: &mut Ui, files: &mut Files, document: &Document, feedback: &mut Feedback, request: Request) {
    ui.heading(format!("Save the changes to {}?", document.title));
    ui.horizontal(|ui| {
        if ui.button("Save").clicked() {
            files.save_then(Some(request.clone()), document, feedback);
        }
        if ui.button("Discard").clicked() {
            files.grant(request);
        }
        cancel(ui, files);
    });
}

fn path(ui: &mut Ui, files: &mut Files, document: &Document, feedback: &mut Feedback) {
    let Some((purpose, text)) = &mut files.asking.field else { return };
    let purpose = purpose.clone();
    ui.heading(&purpose.title);
    let field = ui.add(TextEdit::singleline(text).desired_width(f32::INFINITY));
    name(&field, "Path");
    let entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
    field.request_focus();
    let path = purpose.completed(&expanded(text));
    let replaces = purpose.writes() && path.exists();
    ui.weak(if replaces {
        "A file of this name exists.".to_owned()
    } else {
        format!("Ending in .{}", purpose.extensions.join(", ."))
    });
    let is_given = !text.trim().is_empty();
    ui.horizontal(|ui| {
        let verb = if replaces {
            "Replace"
        } else if !purpose.writes() {
            "Open"
        } else {
            "Save"
        };
        if ui.add_enabled(is_given, Button::new(verb)).clicked() || entered && is_given && !replaces {
            files.use_path(purpose, &path, document, feedback);
        }
        cancel(ui, files);
    });
}

/// A path as people paste or type it: in quotes, or from `~`.
fn expanded(text: &str) -> PathBuf {
    let path = Path::new(text.trim().trim_matches(['"', '\'']));
    path.strip_prefix("~")
        .ok()
        .zip(std::env::home_dir())
        .map_or_else(|| path.to_owned(), |(rest, home)| home.join(rest))
}
