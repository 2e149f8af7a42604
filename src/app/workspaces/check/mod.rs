//! The Check workspace: every problem in a list, and a click that flies to one and ghosts the rest.

mod card;
mod findings;
mod list;
mod marks;
mod panel;

pub use marks::draw;
pub use panel::panel;

use crate::app::panels::viewport::Stage;
use crate::app::session::{Session, Workspace};
use crate::check::{Limits, Problem};
use crate::complex::Cell;
use bevy_egui::egui::Key;
use findings::Findings;
use list::List;
use std::collections::BTreeSet;

/// How much of its surroundings is shown with a problem, in metres.
const MARGIN: f64 = 1.5;

#[derive(Default)]
pub struct Check {
    /// The cells that have changed since they were last checked.
    pub touched: BTreeSet<Cell>,
    limits: Limits,
    findings: Findings,
    list: List,
    /// A place among the problems.
    chosen: Option<usize>,
    /// Whether the chosen problem can be mended, or else why not, once that has been tried.
    can_mend: Option<Result<(), String>>,
    shows_limits: bool,
    compares: bool,
}

impl Check {
    /// For another model. The tolerances are the user's, and stay.
    pub fn restart(&mut self) {
        *self = Self { limits: self.limits, ..Self::default() };
    }

    pub fn is_busy(&self) -> bool {
        self.findings.is_busy()
    }

    fn problem(&self) -> Option<&Problem> {
        self.findings.problems.get(self.chosen?)
    }
}

impl Session {
    /// Keeps the list current while it is in sight, and the rest ghosted while a problem is chosen.
    pub fn follow_problems(&mut self) {
        if self.workspace != Workspace::Check {
            self.view.look.focus = None;
            return;
        }
        let check = &mut self.check;
        if let Some(before) = check.findings.follow(&self.document, check.limits, &mut check.touched, &self.waker) {
            let old = check.chosen.and_then(|chosen| before.get(chosen));
            check.chosen = old.and_then(|old| successor(old, &check.findings.problems));
            check.can_mend = None;
            check.list.forget_rows();
            self.stir();
        }
        let cells = self.check.problem().into_iter().flat_map(|problem| &problem.cells).copied();
        let living: BTreeSet<Cell> = cells.filter(|&cell| self.document.building.shape(cell).is_some()).collect();
        self.view.look.focus = Some(living).filter(|cells| !cells.is_empty());
    }

    /// Goes to the next problem in the list, or to the one before, and round at the ends.
    pub fn step_through_problems(&mut self, forward: bool) {
        (self.workspace, self.tool) = (Workspace::Check, None);
        let check = &mut self.check;
        if let Some(next) = check.list.step(&check.findings.problems, &self.document, check.chosen, forward) {
            self.choose_problem(next);
        }
    }

    fn choose_problem(&mut self, place: usize) {
        (self.check.chosen, self.check.can_mend) = (Some(place), None);
        (self.selection, self.report, self.welcome) = Default::default();
        let Some(problem) = self.check.problem() else { return };
        let living = || problem.cells.iter().copied().filter(|&cell| self.document.building.shape(cell).is_some());
        if living().any(|cell| !self.view.shows(&self.document, cell)) {
            let look = &mut self.view.look;
            (look.hidden, look.isolated, look.storey) = Default::default();
        }
        let bounds = match living().next() {
            Some(cell) => {
                let (bounds, place) = (problem.bounds(), self.view.place(&self.document, cell));
                crate::geometry::Bounds::of([bounds.low, bounds.high].map(|corner| place.of(corner))).grown(MARGIN)
            }
            None if problem.marks == Default::default() => self.shown_bounds(),
            None => problem.bounds().grown(MARGIN),
        };
        self.rig.frame(bounds);
        self.stir();
    }
}

/// The same problem in a new list. An edit may have moved it.
fn successor(old: &Problem, problems: &[Problem]) -> Option<usize> {
    let alike = problems.iter().enumerate().filter(|(_, new)| new.code == old.code && new.cells == old.cells);
    alike.min_by(|a, b| a.1.at.distance(old.at).total_cmp(&b.1.at.distance(old.at))).map(|(place, _)| place)
}

pub fn point(session: &mut Session, stage: &Stage) {
    for (key, forward) in [(Key::ArrowDown, true), (Key::ArrowUp, false)] {
        if stage.pressed(key) {
            session.step_through_problems(forward);
        }
    }
    if stage.pressed(Key::Escape) {
        session.check.chosen = None;
    }
    match stage.pointer.and_then(|pointer| Some((pointer, marks::pin_under(session, pointer)?))) {
        Some((_, place)) if stage.clicked => session.choose_problem(place),
        Some((pointer, place)) => {
            stage.pen.tag(pointer, &session.check.findings.problems[place].message, session.theme.text);
        }
        None => super::model::point(session, stage),
    }
    // The outline of the cell under the pointer would cover the marks.
    session.hover.take_if(|_| session.check.chosen.is_some());
    session.prompt = match session.check.chosen {
        Some(_) => "Down and Up go to the next problem and the one before. Esc shows the whole model again.",
        None if session.check.findings.problems.is_empty() => "Problems are listed at the right, and follow each edit.",
        None => "Click a problem in the list, or its dot. Down goes to the first.",
    }
    .to_owned();
}
