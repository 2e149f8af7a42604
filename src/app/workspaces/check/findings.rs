//! The problems of the open model, found off the main thread.

use crate::app::document::Document;
use crate::app::threads::{Job, Waker};
use crate::check::{Checker, Limits, Problem, Tie};
use crate::complex::Cell;
use std::collections::BTreeSet;

/// What a check of the whole model gives.
type Found = (Checker, Vec<Problem>, Vec<Tie>);

#[derive(Default)]
pub struct Findings {
    pub problems: Vec<Problem>,
    pub ties: Vec<Tie>,
    /// What the last check was started with. None before the first.
    pub limits: Option<Limits>,
    pub has_failed: bool,
    /// The job has it while there is one.
    checker: Option<Checker>,
    job: Option<Job<Found>>,
}

impl Findings {
    pub fn is_busy(&self) -> bool {
        self.job.is_some()
    }

    /// None while a check runs.
    pub fn checker(&self) -> Option<&Checker> {
        self.checker.as_ref()
    }

    /// Takes in a check that has ended, and starts one if it is due. Returns the old problems if there are new ones.
    pub fn follow(
        &mut self,
        document: &Document,
        limits: Limits,
        touched: &mut BTreeSet<Cell>,
        waker: &Waker,
    ) -> Option<Vec<Problem>> {
        let before = self.job.as_ref().and_then(Job::finished).map(|result| {
            (self.job, self.has_failed) = (None, result.is_err());
            let (checker, problems, ties) = result.map(|(checker, p, t)| (Some(checker), p, t)).unwrap_or_default();
            (self.checker, self.ties) = (checker, ties);
            std::mem::replace(&mut self.problems, problems)
        });
        let is_afresh = self.limits != Some(limits);
        if is_afresh || self.job.is_none() && !touched.is_empty() {
            let (building, import, touched) =
                (document.building.clone(), document.import.clone(), std::mem::take(touched));
            if is_afresh {
                self.checker = None;
            }
            let earlier = self.checker.take();
            self.limits = Some(limits);
            self.job = Some(Job::start(waker, move || {
                let checker = match earlier {
                    Some(mut checker) => {
                        checker.update(&building, &touched);
                        checker
                    }
                    None => {
                        let file = import.as_ref().map(|import| (&*import.survey, &import.report));
                        Checker::after_edits(&building, file, limits)
                    }
                };
                let (problems, ties) = (checker.problems(&building), checker.ties(&building));
                (checker, problems, ties)
            }));
        }
        before
    }
}
