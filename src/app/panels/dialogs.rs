//! The questions that stop everything else: unsaved changes, a path, the wait for a file, and work to recover.

use super::recovery;
use crate::app::files::Request;
use crate::app::files::paths::file_name;
use crate::app::session::Session;
use crate::app::ui::widgets::name;
use bevy_egui::egui::{Button, Context, Id, Key, Modal, ProgressBar, TextEdit, Ui};
use std::path::{Path, PathBuf};

pub fn is_open(session: &Session) -> bool {
    let files = &session.files;
    files.unconfirmed.is_some()
        || files.asking.field.is_some()
        || files.loading.is_some()
        || awaited(session).is_some()
        || files.autosave.is_offering
}

/// The file that Quit, New or Open is waiting for.
fn awaited(session: &Session) -> Option<&Path> {
    session.files.writes.first().filter(|_| session.files.after_saving.is_some())
}

pub fn show(context: &Context, session: &mut Session) {
    if !is_open(session) {
        return;
    }
    Modal::new(Id::new("dialog")).frame(bevy_egui::egui::Frame::popup(&context.global_style()).inner_margin(16)).show(
        context,
        |ui| {
            ui.set_width(420.0);
            ui.spacing_mut().item_spacing.y = 9.0;
            if let Some(request) = session.files.unconfirmed.clone() {
                unsaved(ui, session, request);
            } else if session.files.asking.field.is_some() {
                path(ui, session);
            } else if let Some(loading) = &session.files.loading {
                let (stage, share) = loading.progress.now();
                ui.horizontal(|ui| (ui.spinner(), ui.label(format!("Opening {}", loading.name))));
                ui.add(ProgressBar::new(share).desired_height(6.0).fill(session.theme.selection));
                ui.weak(stage);
                cancel(ui, session);
            } else if let Some(path) = awaited(session) {
                ui.horizontal(|ui| (ui.spinner(), ui.label(format!("Waiting until {} is saved", file_name(path)))));
                cancel(ui, session);
            } else {
                recovery::show(ui, session);
            }
        },
    );
}

fn cancel(ui: &mut Ui, session: &mut Session) {
    if ui.button("Cancel").clicked() || ui.input(|input| input.key_pressed(Key::Escape)) {
        session.files.cancel();
    }
}

fn unsaved(ui: &mut Ui, session: &mut Session, request: Request) {
    ui.heading(format!("Save the changes to {}?", session.document.title));
    ui.horizontal(|ui| {
        if ui.button("Save").clicked() {
            session.save_then(Some(request.clone()));
        }
        if ui.button("Discard").clicked() {
            session.grant(request);
        }
        cancel(ui, session);
    });
}

fn path(ui: &mut Ui, session: &mut Session) {
    let Some((purpose, text)) = &mut session.files.asking.field else { return };
    let purpose = purpose.clone();
    ui.heading(&purpose.title);
    let field = ui.add(TextEdit::singleline(text).desired_width(f32::INFINITY));
    name(&field, "Path");
    let entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
    field.request_focus();
    let path = purpose.completed(&expanded(text));
    let replaces = purpose.writes && path.exists();
    ui.weak(if replaces {
        "A file of this name exists.".to_owned()
    } else {
        format!("Ending in .{}", purpose.extensions.join(", ."))
    });
    let is_given = !text.trim().is_empty();
    ui.horizontal(|ui| {
        let verb = if replaces {
            "Replace"
        } else if !purpose.writes {
            "Open"
        } else {
            "Save"
        };
        if ui.add_enabled(is_given, Button::new(verb)).clicked() || entered && is_given && !replaces {
            session.use_path(&purpose, &path);
        }
        cancel(ui, session);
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
