//! What the workspace keeps: the problems, and which of them is chosen.

use super::findings::Findings;
use super::list::List;
use crate::app::actions::Message;
use crate::app::document::Document;
use crate::app::threads::Waker;
use crate::app::workspaces::workspace::WorkspaceContext;
use crate::check::{Checker, Limits, Problem};
use crate::complex::Cell;
use crate::geometry::Bounds;
use std::collections::BTreeSet;

/// How much of its surroundings is shown with a problem, in metres.
const MARGIN: f64 = 1.5;

#[derive(Default)]
pub struct Check {
    /// The cells that have changed since they were last checked.
    pub(super) touched: BTreeSet<Cell>,
    /// None until the user changes one of the model's own.
    pub(super) chosen_limits: Option<Limits>,
    pub(super) findings: Findings,
    pub(super) list: List,
    /// A place among the problems.
    pub(super) chosen: Option<usize>,
    /// Whether the chosen problem can be mended, or else why not, once that has been tried.
    pub(super) can_mend: Option<Result<(), String>>,
    /// The problems whose mend has been clicked.
    pub(super) to_mend: Vec<Problem>,
    /// How they are to be settled, if they are overlaps.
    pub(super) answer: Option<crate::edit::Overlap>,
    pub(super) shows_limits: bool,
    pub(super) compares: bool,
}

impl Check {
    pub(super) fn limits(&self, document: &Document) -> Limits {
        self.chosen_limits.unwrap_or_else(|| Limits::of(&document.building))
    }

    pub(super) fn problem(&self) -> Option<&Problem> {
        self.findings.problems.get(self.chosen?)
    }

    /// None unless it has checked the model as it is.
    pub(super) fn current_checker(&self) -> Option<&Checker> {
        if self.touched.is_empty() { self.findings.checker() } else { None }
    }

    /// Keeps the problems current. Returns whether there are new ones.
    pub(super) fn follow(&mut self, document: &Document, waker: &Waker) -> bool {
        let limits = self.limits(document);
        let Some(before) = self.findings.follow(document, limits, &mut self.touched, waker) else { return false };
        let old = self.chosen.and_then(|chosen| before.get(chosen));
        self.chosen = old.and_then(|old| successor(old, &self.findings.problems));
        self.can_mend = None;
        self.list.forget_rows();
        true
    }

    /// Goes to the next problem in the list, or to the one before, and round at the ends.
    pub fn step(&mut self, forward: bool, context: &mut WorkspaceContext) {
        if let Some(next) = self.list.step(&self.findings.problems, context.document, self.chosen, forward) {
            self.choose(next, context);
        }
    }

    pub(super) fn choose(&mut self, place: usize, context: &mut WorkspaceContext) {
        self.chosen = Some(place);
        self.can_mend = None;
        context.selection.elements.clear();
        context.actions.send(Message::CloseReport);
        context.actions.send(Message::CloseWelcome);
        let Some(problem) = self.problem() else { return };
        let cells = living_cells(problem, context.document);
        if cells.iter().any(|&cell| !context.sight().shows(cell)) {
            context.view.show_all_cells();
        }
        let bounds = match cells.first() {
            Some(&cell) => {
                let (bounds, place) = (problem.bounds(), context.sight().place(cell));
                Bounds::of([bounds.low, bounds.high].map(|corner| place.of(corner))).grown(MARGIN)
            }
            None if problem.marks == Default::default() => context.sight().shown_bounds(),
            None => problem.bounds().grown(MARGIN),
        };
        context.camera.frame(bounds);
        context.actions.redraw();
    }
}

/// An edit may have removed some of a problem's cells since it was found.
pub fn living_cells(problem: &Problem, document: &Document) -> Vec<Cell> {
    problem.cells.iter().copied().filter(|&cell| document.building.shape(cell).is_some()).collect()
}

/// The same problem in a new list. An edit may have moved it.
fn successor(old: &Problem, problems: &[Problem]) -> Option<usize> {
    let alike = problems.iter().enumerate().filter(|(_, new)| new.code == old.code && new.cells == old.cells);
    alike.min_by(|a, b| a.1.at.distance(old.at).total_cmp(&b.1.at.distance(old.at))).map(|(place, _)| place)
}
