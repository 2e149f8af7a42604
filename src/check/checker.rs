//! The list of problems, kept current through edits.

use super::nearness::{near_misses, overlaps};
use super::written::{self, Written};
use super::{Code, Limits, Mender, Problem, Tie, cell, graph, sense};
use crate::building::{Building, beyond};
use crate::complex::Cell;
use crate::survey::{Report, Survey};
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, BTreeSet};

pub(crate) struct Checker {
    limits: Limits,
    written: Written,
    /// The fingerprint of each cell as the import left it.
    imported: FxHashMap<Cell, u64>,
    /// The cells, living or dead, that the file does not speak for, each with the faults of its own faces.
    own: BTreeMap<Cell, Vec<Problem>>,
    sense: BTreeMap<Cell, Vec<Problem>>,
    /// Near misses, and overlaps that the file does not speak for.
    between: Vec<Problem>,
}

impl Checker {
    /// Checks everything. With a file, the building must be as its import left it.
    pub fn new(building: &Building, file: Option<(&Survey, &Report)>, limits: Limits) -> Self {
        let cells: Vec<Cell> = building.cells().collect();
        let (written, imported) = file.map_or_else(Default::default, |(survey, report)| {
            let print = |&cell: &Cell| Some((cell, cell::fingerprint(building, cell)?));
            (written::judge(survey, report, building, &limits), cells.par_iter().filter_map(print).collect())
        });
        let mut checker =
            Self { limits, written, imported, own: BTreeMap::new(), sense: BTreeMap::new(), between: Vec::new() };
        let unspoken = if file.is_some() { &[] } else { &cells[..] };
        checker.judge_shapes(building, unspoken, unspoken);
        checker.judge_sense(building, &cells, &cells, |_| true);
        checker
    }

    /// Checks again the cells, living or dead, that edits have touched, and how they stand to those around them.
    pub fn update(&mut self, building: &Building, touched: &BTreeSet<Cell>) {
        let touched: BTreeSet<Cell> = touched.iter().copied().filter(|&cell| cell != Cell::EXTERIOR).collect();
        let living = || touched.iter().filter_map(|&cell| Some((cell, building.shape(cell)?.bounds)));
        let within = |margin: f64| -> Vec<Cell> {
            let near =
                living().flat_map(|(cell, bounds)| building.cells_near(bounds.grown(margin)).into_iter().chain([cell]));
            near.collect::<BTreeSet<Cell>>().into_iter().collect()
        };
        self.between.retain(|problem| !problem.cells.iter().any(|cell| touched.contains(cell)));
        for cell in &touched {
            self.sense.remove(cell);
            match self.imported.get(cell) {
                Some(&print) if cell::fingerprint(building, *cell) == Some(print) => self.own.remove(cell),
                _ => self.own.insert(*cell, Vec::new()),
            };
        }
        self.judge_shapes(building, &Vec::from_iter(living().map(|(cell, _)| cell)), &within(0.0));
        let beside = living().flat_map(|(cell, _)| building.sides(cell).map(beyond).chain([cell]));
        let beside: BTreeSet<Cell> = beside.filter(|&cell| cell != Cell::EXTERIOR).collect();
        self.judge_sense(building, &Vec::from_iter(beside), &within(self.limits.gap), |cell| touched.contains(&cell));
    }

    fn judge_shapes(&mut self, building: &Building, touched: &[Cell], near: &[Cell]) {
        let Self { limits, imported, own, written: Written { claims, .. }, .. } = self;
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
            Code::NodeOutside | Code::BrokenReference => is_gone(),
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
    pub fn ties(&self, building: &Building) -> Vec<Tie> {
        graph::compare(building, &self.written.links)
    }
}
