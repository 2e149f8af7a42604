//! The Learn workspace: the navigator, the four dualities and the other structures at the right, lessons at the left.

mod course;
mod duality;
mod flag;
mod guides;
mod lessons;
mod navigator;
mod pointers;
mod search;
mod structures;
mod trail;

pub use course::Opening;
pub use lessons::lessons;

use crate::app::panels::viewport::Pen;
use crate::app::panels::viewport::Stage;
use crate::app::session::Session;
use crate::complex::{Complex, HalfEdge, Rewrite};
use crate::lesson::{Desk, Setting};
use bevy_egui::egui::{Button, ScrollArea, Ui};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Tab {
    #[default]
    Navigator,
    Duality,
    Structures,
}

#[derive(Default)]
pub struct Learn {
    desk: Desk,
    tab: Tab,
    navigator: navigator::Navigator,
    glide: trail::Glide,
    structures: structures::Structures,
    course: Option<course::Course>,
    /// The half-edge under the pointer, in the viewport or in a table, and that of the frame before.
    glimpse: Option<HalfEdge>,
    glimpsed: Option<HalfEdge>,
    /// What the last edit did to the pointers, once a table has asked.
    rewrites: Option<Vec<Rewrite>>,
}

impl Learn {
    /// Catches up with an edit.
    pub fn follow(&mut self, complex: &Complex) {
        self.desk.walk.restart(complex);
        (self.glide, self.glimpse, self.glimpsed, self.rewrites) = Default::default();
    }

    pub fn is_in_lesson(&self) -> bool {
        self.course.is_some()
    }

    /// Whether the step of the lesson asks for something.
    fn shows(&self, setting: Setting) -> bool {
        self.course.as_ref().is_some_and(|course| course.page().settings.contains(&setting))
    }
}

pub fn point(session: &mut Session, stage: &Stage) {
    if session.learn.tab == Tab::Navigator {
        return navigator::point(session, stage);
    }
    session.prompt = "Click to select. Keys 1 to 4 choose a vertex, an edge, a face or a room.".to_owned();
    if let Some(pointer) = stage.pointer {
        session.hover = session.element_under(pointer, session.selects);
        if stage.clicked {
            session.select(session.hover, false);
        }
    }
}

pub fn draw(session: &mut Session, pen: &Pen) {
    navigator::play(session);
    if session.learn.desk.dual_in_front {
        duality::draw_in_front(session, pen);
    }
    guides::draw(session, pen);
    match session.learn.tab {
        _ if session.learn.shows(Setting::Search) => search::draw(session, pen),
        Tab::Navigator => trail::draw(session, pen),
        Tab::Duality => duality::draw(session, pen),
        Tab::Structures => structures::draw(session, pen),
    }
    let learn = &mut session.learn;
    // The tables were laid out before the viewport knew what is under the pointer.
    if std::mem::replace(&mut learn.glimpsed, learn.glimpse.take()) != learn.glimpsed {
        session.stir();
    }
}

pub fn panel(ui: &mut Ui, session: &mut Session) {
    if session.learn.shows(Setting::Search) {
        return search::panel(ui, session);
    }
    let tabs = [Tab::Navigator, Tab::Duality, Tab::Structures];
    let width = (ui.available_width() - 4.0 * (tabs.len() - 1) as f32) / tabs.len() as f32;
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        for tab in tabs {
            if ui.add_sized([width, 22.0], Button::selectable(session.learn.tab == tab, format!("{tab:?}"))).clicked() {
                session.learn.tab = tab;
            }
        }
    });
    ui.separator();
    ScrollArea::vertical().id_salt("learn").auto_shrink(false).show(ui, |ui| match session.learn.tab {
        Tab::Navigator => {
            navigator::panel(ui, session);
            pointers::panel(ui, session);
        }
        Tab::Duality => duality::panel(ui, session),
        Tab::Structures => structures::panel(ui, session),
    });
}
