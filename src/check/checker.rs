//! The list of problems, kept current through edits.

use super::nearness::{near_misses, overlaps};
use super::written::{self, Written};
use super::{Code, Limits, Mender, Problem, cell, graph, sense};
use crate::building::{Building, beyond};
use crate::complex::Cell;
use crate::survey::{Report, Survey};
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

pub(crate) struct Checker {
    limits: Limits,
    written: Arc<Written>,
    /// The fingerprint of each cell as the import left it.
    imported: Arc<FxHashMap<Cell, u64>>,
    /// The cells, living or dead, that the file does not speak for, each with the faults of its own faces.
    own: BTreeMap<Cell, Vec<Problem>>,
    sense: BTreeMap<Cell, Vec<Problem>>,
    /// Near misses, and overlaps that the file does not speak for.
    between: Vec<Problem>,
}

impl Checker {
    /// Checks everything. With a file, the building must be as its import left it.
    pub fn new(building: &Building, file: Option<(&Survey, &Report)>, limits: Limits) -> Self {
        let cells: Vec<Cell> = building.cells().filter(|&cell| is_judged(building, cell)).collect();
        let (written, imported) = file.map_or_else(Default::default, |(survey, report)| {
            let print = |&cell: &Cell| Some((cell, cell::fingerprint(building, cell)?));
            (written::judge(survey, report, building, &limits), cells.par_iter().filter_map(print).collect())
        });
        let (written, imported) = (Arc::new(written), Arc::new(imported));
        let mut checker =
            Self { limits, written, imported, own: BTreeMap::new(), sense: BTreeMap::new(), between: Vec::new() };
        let unspoken = if file.is_some() { &[] } else { &cells[..] };
        checker.judge_shapes(building, unspoken, unspoken);
        checker.judge_sense(building, &cells, &cells, |_| true);
        checker
    }

    /// As [`Self::new`], for a building that may have been edited since its import. A file is judged beside the model
    /// that its import gave, so the edits are undone on a copy for that.
    pub fn after_edits(building: &Building, file: Option<(&Survey, &Report)>, limits: Limits) -> Self {
        let (_, edit_count) = building.history();
        if file.is_none() || edit_count == 0 {
            return Self::new(building, file, limits);
        }
        let mut copy = building.clone();
        copy.go_to(0);
        let mut checker = Self::new(&copy, file, limits);
        copy.take_touched();
        copy.go_to(edit_count);
        checker.update(building, &copy.take_touched());
        checker
    }

    /// Checks again the cells, living or dead, that edits have touched, and how they stand to those around them.
    pub fn update(&mut self, building: &Building, touched: &BTreeSet<Cell>) {
        self.update_shapes(building, touched);
        touched.iter().for_each(|cell| _ = self.sense.remove(cell));
        let living = living(building, touched);
        let beside = living.iter().flat_map(|&cell| building.sides(cell).map(beyond).chain([cell]));
        let beside: BTreeSet<Cell> = beside.filter(|&cell| is_judged(building, cell)).collect();
        let near = within(building, &living, self.limits.gap);
        self.judge_sense(building, &Vec::from_iter(beside), &near, |cell| touched.contains(&cell));
    }

    /// The part of [`Self::update`] that finds the faults up to 704.
    pub(super) fn update_shapes(&mut self, building: &Building, touched: &BTreeSet<Cell>) {
        self.between.retain(|problem| !problem.cells.iter().any(|cell| touched.contains(cell)));
        for cell in touched.iter().filter(|&&cell| cell != Cell::EXTERIOR) {
            match self.imported.get(cell) {
                Some(&print) if cell::fingerprint(building, *cell) == Some(print) => self.own.remove(cell),
                _ => self.own.insert(*cell, Vec::new()),
            };
        }
        let living = living(building, touched);
        self.judge_shapes(building, &living, &within(building, &living, 0.0));
    }

    /// A copy to try edits on. It knows only of the faults up to 704.
    #[cfg(any(test, feature = "app"))]
    pub(super) fn for_trial(&self) -> Self {
        let (written, imported) = (self.written.clone(), self.imported.clone());
        let (own, between) = (self.own.clone(), self.between.clone());
        Self { limits: self.limits, written, imported, own, sense: BTreeMap::new(), between }
    }

    /// The faults up to 704 that [`Self::problems`] lists for any of these cells, and that are not mended.
    #[cfg(any(test, feature = "app"))]
    pub(super) fn faults_of(&self, building: &Building, cells: &BTreeSet<Cell>) -> Vec<Problem> {
        let is_wanted = |p: &&Problem| p.code < Code::NoDoor && p.cells.iter().any(|cell| cells.contains(cell));
        let written = self.written.problems.iter().filter(is_wanted).filter_map(|p| self.as_it_stands(building, p));
        let own = cells.iter().filter_map(|cell| self.own.get(cell)).flatten();
        let found = own.chain(&self.between).filter(is_wanted).cloned();
        written.chain(found).filter(|problem| problem.mended.is_none()).collect()
    }

    fn judge_shapes(&mut self, building: &Building, touched: &[Cell], near: &[Cell]) {
        let Self { limits, imported, own, written, .. } = self;
        let claims = &written.claims;
        let changed = touched.par_iter().filter(|cell| own.contains_key(cell) || !imported.contains_key(cell));
        let judged = changed.map(|&cell| {
            let mut problems = cell::problems(building, cell, limits);
            problems
                .iter_mut()
                .for_each(|p| p.is_error = p.code < Code::TooFewFaces || !claims.guessed.contains(&cell));
            (cell, problems)
        });
        own.extend(judged.collect::<Vec<_>>());
        let bodies: Vec<_> = near.par_iter().filter_map(|&cell| Some((cell, cell::body(building, cell)?))).collect();
        let found = overlaps(building, &bodies, |cell| touched.binary_search(&cell).is_ok(), claims, limits);
        self.between
            .extend(found.into_iter().filter(|problem| problem.cells.iter().any(|cell| own.contains_key(cell))));
    }

    fn judge_sense(
        &mut self,
        building: &Building,
        cells: &[Cell],
        near: &[Cell],
        is_touched: impl Fn(Cell) -> bool + Sync,
    ) {
        let judged = cells.par_iter().map(|&cell| (cell, sense::of_cell(building, cell, &self.limits)));
        self.sense.extend(judged.collect::<Vec<_>>());
        self.between.extend(near_misses(building, near, is_touched, &self.limits));
    }

    /// Errors first, then by code. The ways out and the names are looked at afresh, since any edit may change them.
    pub fn problems(&self, building: &Building) -> Vec<Problem> {
        let has_doors = sense::has_doors(building);
        let is_block = |cell: Cell| self.written.claims.parts.contains_key(&cell);
        let is_apt = |problem: &&Problem| problem.code != Code::NoDoor || has_doors && !is_block(problem.cells[0]);
        let sense = self.sense.values().flatten().filter(is_apt);
        let mut problems: Vec<Problem> =
            self.written.problems.iter().filter_map(|p| self.as_it_stands(building, p)).collect();
        problems.extend(self.own.values().flatten().chain(&self.between).chain(sense).cloned());
        problems.extend(sense::of_whole(building, is_block));
        problems.sort_by_key(|problem| (!problem.is_error, problem.code, problem.cells.first().copied()));
        problems
    }

    /// A fault of the file after the edits. None if an edited cell still has it in some form, and so reports it itself.
    fn as_it_stands(&self, building: &Building, problem: &Problem) -> Option<Problem> {
        let is_edited = problem.cells.iter().any(|cell| self.own.contains_key(cell));
        let is_gone = || problem.cells.iter().any(|&cell| building.shape(cell).is_none());
        let is_mended = match problem.code {
            _ if !is_edited || problem.mended.is_some() => return Some(problem.clone()),
            Code::NodeOutside | Code::BrokenReference | Code::RepeatedId => is_gone(),
            Code::LinkWithoutContact => {
                is_gone() || graph::contact(building, [0, 1].map(|n| problem.cells[n])).is_some()
            }
            _ => {
                let is_here = |other: &&Problem| other.cells == problem.cells;
                let was_written = |code| self.written.problems.iter().filter(is_here).any(|other| other.code == code);
                let own = self.own.get(&problem.cells[0]).into_iter().flatten();
                let mut now = own.chain(&self.between).filter(is_here).filter(|now| now.code < Code::NoDoor);
                if now.any(|now| now.code == problem.code || !was_written(now.code)) {
                    return None;
                }
                true
            }
        };
        Some(Problem { mended: is_mended.then_some(Mender::Edit), ..problem.clone() })
    }

    /// The file's own graph beside the dual. Empty if the file has none.
    #[cfg(any(test, feature = "app"))]
    pub fn ties(&self, building: &Building) -> Vec<super::Tie> {
        super::ties::compare(building, &self.written.links)
    }
}

/// The cells with which an import fills a building are nobody's fault, and only take the shape that the rooms leave.
pub(super) fn is_judged(building: &Building, cell: Cell) -> bool {
    building.shape(cell).is_some() && building.part(cell).is_none()
}

fn living(building: &Building, cells: &BTreeSet<Cell>) -> Vec<Cell> {
    cells.iter().copied().filter(|&cell| is_judged(building, cell)).collect()
}

/// The cells, and those whose boxes come within the margin of theirs.
fn within(building: &Building, cells: &[Cell], margin: f64) -> Vec<Cell> {
    let boxes = cells.iter().filter_map(|&cell| building.shape(cell)).map(|shape| shape.bounds.grown(margin));
    let near: BTreeSet<Cell> =
        boxes.flat_map(|bounds| building.cells_near(bounds)).chain(cells.iter().copied()).collect();
    living(building, &near)
}
