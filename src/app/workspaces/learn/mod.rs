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
mod student;
mod trail;

use super::workspace::{Workspace, WorkspaceContext};
use crate::app::actions::{Action, Actions, WorkspaceTab};
use crate::app::document::Document;
use crate::app::files::LessonStep;
use crate::app::overlay::{Pen, Stage};
use crate::app::view::{Rig, Selection, Tints, View};
use crate::complex::Rewrite;
use crate::lesson::{LESSONS, Lesson, Setting};
use bevy_egui::egui::{Button, Frame, Key, Panel, ScrollArea, Ui};
use navigator::Navigator;
use std::sync::Arc;
use structures::Structures;
use student::Student;
use trail::Glide;

pub static LEARN: WorkspaceTab = WorkspaceTab { name: "Learn", key: Key::F3 };

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Tab {
    #[default]
    Navigator,
    Duality,
    Structures,
}

#[derive(Default)]
pub struct Learn {
    student: Student,
    tab: Tab,
    navigator: Navigator,
    glide: Glide,
    structures: Structures,
    /// What the last edit did to the pointers, once a table has asked.
    rewrites: Option<Vec<Rewrite>>,
}

impl Learn {
    /// One of the lessons that come with the program.
    pub fn start_lesson(&self, number: usize, document: &Document, actions: &mut Actions) {
        match Lesson::read(LESSONS[number]) {
            Ok(lesson) => self.begin_lesson(lesson, document, actions),
            Err(fault) => actions.complain(format!("Lesson {}, line {fault}", number + 1)),
        }
    }

    pub fn begin_lesson(&self, lesson: Lesson, document: &Document, actions: &mut Actions) {
        let first = LessonStep { lesson: Arc::new(lesson), number: 0, is_shown: false };
        course::turn_to(first, &self.student, document, actions);
    }

    /// For a step whose model has just been opened.
    pub fn set_up(&mut self, step: LessonStep, context: &mut WorkspaceContext) {
        let has = |setting| step.page().settings.contains(&setting);
        let tab = if has(Setting::Structures) {
            Tab::Structures
        } else if has(Setting::Duality) || has(Setting::Search) {
            Tab::Duality
        } else {
            Tab::Navigator
        };
        let student = course::set_up(step, context.view, context.selection, context.actions);
        *self = Self { student, tab, ..Self::default() };
    }
}

impl Workspace for Learn {
    fn tab(&self) -> &'static WorkspaceTab {
        &LEARN
    }

    fn renewed(&self) -> Box<dyn Workspace> {
        Box::new(Self::default())
    }

    fn panel(&mut self, ui: &mut Ui, context: &mut WorkspaceContext) {
        let (document, theme, student) = (context.document, context.theme, &mut self.student);
        if student.shows(Setting::Search) {
            return search::panel(ui, &mut student.desk, document, theme, context.selection);
        }
        let tabs = [Tab::Navigator, Tab::Duality, Tab::Structures];
        let width = (ui.available_width() - 4.0 * (tabs.len() - 1) as f32) / tabs.len() as f32;
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 4.0;
            for tab in tabs {
                if ui.add_sized([width, 22.0], Button::selectable(self.tab == tab, format!("{tab:?}"))).clicked() {
                    self.tab = tab;
                }
            }
        });
        ui.separator();
        ScrollArea::vertical().id_salt("learn").auto_shrink(false).show(ui, |ui| match self.tab {
            Tab::Navigator => {
                let has_tool = context.actions.tool_in_hand().is_some();
                navigator::panel(ui, &mut self.navigator, student, context.sight(), theme, has_tool);
                pointers::panel(ui, &mut self.rewrites, student, document, theme, context.selection);
            }
            Tab::Duality => duality::panel(ui, &mut student.desk, document, theme, context.selection),
            Tab::Structures => {
                self.structures.build(document, context.waker);
                structures::panel(ui, &self.structures, &mut student.desk, document, theme, context.selection);
            }
        });
    }

    fn point(&mut self, stage: &Stage, context: &mut WorkspaceContext) -> String {
        let (sight, selection, _) = context.parts();
        if self.tab == Tab::Navigator {
            navigator::point(&mut self.navigator, &mut self.student, sight, selection, stage);
            return "Click in a face near an edge, or on a link of the dual, to stand on that half-edge.".to_owned();
        }
        if let Some(pointer) = stage.pointer {
            selection.hover = sight.element_under(pointer, selection.dimension);
            if stage.clicked {
                selection.click(selection.hover, false);
            }
        }
        "Click to select. Keys 1 to 4 choose a vertex, an edge, a face or a room.".to_owned()
    }

    fn draw(&mut self, pen: &Pen, tints: &mut Tints, context: &mut WorkspaceContext) {
        let ((sight, selection, actions), student) = (context.parts(), &mut self.student);
        navigator::play(&mut self.navigator, student, actions);
        if student.desk.dual_in_front {
            duality::draw_in_front(sight, pen);
        }
        guides::draw(student, sight, pen);
        match self.tab {
            _ if student.shows(Setting::Search) => search::draw(&student.desk, sight, selection, pen),
            Tab::Navigator => trail::draw(&mut self.glide, student, sight, selection, actions, pen),
            Tab::Duality => duality::draw(&student.desk, sight, selection, tints, pen),
            Tab::Structures => structures::draw(&self.structures, &student.desk, sight, selection, pen),
        }
        // The tables were laid out before the viewport knew what is under the pointer.
        if student.glimpsed != student.glimpse {
            actions.redraw();
        }
        student.glimpsed = student.glimpse.take();
    }

    fn is_busy(&self, _is_in_sight: bool) -> bool {
        self.structures.is_busy()
    }

    fn follow_edit(&mut self, document: &Document) {
        self.student.desk.walk.restart(document.building.complex());
        self.student.glimpse = None;
        self.student.glimpsed = None;
        self.glide = Glide::default();
        self.rewrites = None;
    }

    fn advance(
        &mut self,
        document: &mut Document,
        view: &View,
        camera: &mut Rig,
        selection: &mut Selection,
        actions: &mut Actions,
    ) {
        self.structures.take_in(actions);
        course::advance(&mut self.student, document, view, camera, selection, actions);
    }

    /// A lesson stays in view in every workspace.
    fn left_panel(&mut self, ui: &mut Ui, frame: Frame, context: &mut WorkspaceContext) -> bool {
        if self.student.is_in_lesson() {
            let panel =
                Panel::left("lesson").default_size(290.0).size_range(250.0..=480.0).frame(frame.inner_margin(10));
            panel.show_inside(ui, |ui| {
                lessons::step(ui, &mut self.student, context.document, context.theme, context.actions)
            });
        } else if context.actions.is_on(Action::Go(&LEARN)) {
            let panel = Panel::left("lessons").resizable(false).exact_size(190.0).frame(frame);
            panel.show_inside(ui, |ui| lessons::list(ui, context.actions));
        } else {
            return false;
        }
        true
    }
}
