//! The Check workspace: every problem in a list, and a click that flies to one and ghosts the rest.

mod card;
mod findings;
mod list;
mod marks;
mod panel;
mod state;

pub use state::Check;

use super::selecting;
use super::workspace::{SMALL_INSPECTOR, Workspace, WorkspaceContext};
use crate::app::actions::{Actions, WorkspaceTab};
use crate::app::document::Document;
use crate::app::overlay::{Pen, Stage};
use crate::app::threads::Waker;
use crate::app::view::{Rig, Selection, Tints, View};
use crate::complex::Cell;
use bevy_egui::egui::{Key, Ui};
use state::living_cells;
use std::collections::BTreeSet;

pub static CHECK: WorkspaceTab = WorkspaceTab { name: "Check", key: Key::F5 };

impl Workspace for Check {
    fn tab(&self) -> &'static WorkspaceTab {
        &CHECK
    }

    /// Tolerances that the user has chosen stay.
    fn renewed(&self) -> Box<dyn Workspace> {
        Box::new(Self { chosen_limits: self.chosen_limits, ..Self::default() })
    }

    fn panel(&mut self, ui: &mut Ui, context: &mut WorkspaceContext) {
        panel::show(ui, self, context);
    }

    fn point(&mut self, stage: &Stage, context: &mut WorkspaceContext) -> String {
        for (key, forward) in [(Key::ArrowDown, true), (Key::ArrowUp, false)] {
            if stage.pressed(key) {
                self.step(forward, context);
            }
        }
        if stage.pressed(Key::Escape) {
            self.chosen = None;
        }
        let pin = stage.pointer.and_then(|pointer| marks::pin_under(self, context.sight(), pointer));
        match stage.pointer.zip(pin) {
            Some((_, place)) if stage.clicked => self.choose(place, context),
            Some((pointer, place)) => {
                stage.pen.tag(pointer, &self.findings.problems[place].message, context.theme.text)
            }
            None => {
                let (sight, selection, _) = context.parts();
                selecting::point(stage, sight, selection);
            }
        }
        if self.chosen.is_some() {
            // The outline of the cell under the pointer would cover the marks.
            context.selection.hover = None;
        }
        match self.chosen {
            Some(_) => "Down and Up go to the next problem and the one before. Esc shows the whole model again.",
            None if self.findings.problems.is_empty() => "Problems are listed at the right, and follow each edit.",
            None => "Click a problem in the list, or its dot. Down goes to the first.",
        }
        .to_owned()
    }

    fn draw(&mut self, pen: &Pen, tints: &mut Tints, context: &mut WorkspaceContext) {
        marks::draw(self, context.sight(), pen);
        selecting::draw(pen, tints, context.sight(), context.selection);
    }

    fn inspector_share(&self, has_selection: bool, _has_tool: bool) -> Option<f32> {
        has_selection.then_some(SMALL_INSPECTOR)
    }

    fn refresh(&mut self, document: &Document, waker: &Waker) -> bool {
        self.follow(document, waker)
    }

    fn focus(&self, document: &Document) -> Option<BTreeSet<Cell>> {
        let cells = living_cells(self.problem()?, document);
        (!cells.is_empty()).then(|| cells.into_iter().collect())
    }

    fn is_busy(&self, _is_in_sight: bool) -> bool {
        self.findings.is_busy()
    }

    fn note_touched(&mut self, touched: &BTreeSet<Cell>) {
        self.touched.extend(touched);
    }

    fn advance(&mut self, document: &mut Document, _: &View, _: &mut Rig, _: &mut Selection, actions: &mut Actions) {
        card::try_mend(self, document);
        card::mend(self, document, actions);
    }
}
