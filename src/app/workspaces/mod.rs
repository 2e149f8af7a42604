//! Each workspace has a panel, a meaning for a click with no tool in hand, and things that it draws over the picture.

mod check;
mod escape;
mod learn;
mod model;

pub use check::Check;
pub use escape::Escape;
pub use learn::{Learn, Opening, lessons};

use super::session::{Session, Workspace};
use crate::app::panels::viewport::Pen;
use crate::app::panels::viewport::Stage;
use bevy_egui::egui::Ui;

pub fn panel(ui: &mut Ui, session: &mut Session) {
    match session.workspace {
        Workspace::Model => model::panel(ui, session),
        Workspace::Learn => learn::panel(ui, session),
        Workspace::Escape => escape::panel(ui, session),
        Workspace::Check => check::panel(ui, session),
    }
}

pub fn point(session: &mut Session, stage: &Stage) {
    match session.workspace {
        Workspace::Model => model::point(session, stage),
        Workspace::Learn => learn::point(session, stage),
        Workspace::Escape => escape::point(session, stage),
        Workspace::Check => check::point(session, stage),
    }
}

pub fn draw(session: &mut Session, pen: &Pen) {
    match session.workspace {
        Workspace::Model => {}
        Workspace::Learn => learn::draw(session, pen),
        Workspace::Escape => escape::draw(session, pen),
        Workspace::Check => check::draw(session, pen),
    }
}
