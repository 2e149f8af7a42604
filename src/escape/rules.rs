//! What a search is asked, and what that comes to for each cell.

use super::{fire, floor};
use crate::building::{Building, Kind};
use crate::complex::Cell;
use crate::geometry::Tolerance;
use rayon::prelude::*;
use rustc_hash::FxHashSet;

/// Where routes end and what they avoid. By default they end at the nearest exit.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Rules {
    /// The cell to reach, in place of an exit or an assembly point.
    pub to: Option<Cell>,
    /// Assembly points. If there are any, routes go on past the exits to the nearest of them.
    pub assembly: Vec<Cell>,
    /// Cells that no route enters.
    pub blocked: Vec<Cell>,
    /// Cells that are on fire. No route enters them or a lift, and the cells around them cost more.
    pub fire: Vec<Cell>,
    /// Whether to stay off stairs and steps.
    pub step_free: bool,
    /// In metres. No route enters a narrower door or opening.
    pub min_width: f64,
}

/// The rules as they fall on one building. It holds no reference, so it can go to another thread.
#[derive(Clone, Debug)]
pub(crate) struct Conditions {
    /// By the number of the cell.
    closed: Vec<bool>,
    weights: Vec<f64>,
    /// From one cell into another.
    barred: FxHashSet<[Cell; 2]>,
    goals: Vec<Cell>,
    /// An exit is reached on entering it, and any other goal at its middle.
    pub ends_at_exits: bool,
    /// The cells beside a fire, each with the factor on its cost.
    pub heated: Vec<(Cell, f64)>,
}

impl Conditions {
    pub fn of(building: &Building, rules: &Rules) -> Self {
        let cells: Vec<Cell> = building.cells().collect();
        let count = cells.last().map_or(1, |last| last.index() + 1);
        let is_too_narrow = |door: Cell| {
            rules.min_width > 0.0 && floor::width(building, door) < rules.min_width - Tolerance::MILLIMETRE.0
        };
        let is_ruled_out = |cell: Cell| match building.kind(cell) {
            Kind::Stair => rules.step_free,
            Kind::Lift => !rules.fire.is_empty(),
            kind => kind.is_doorway() && is_too_narrow(cell),
        };
        let (mut closed, mut weights) = (vec![true; count], vec![1.0; count]);
        for &cell in &cells {
            closed[cell.index()] = !building.is_open(cell) || is_ruled_out(cell);
            weights[cell.index()] = building.weight(cell);
        }
        let heated = fire::heated(building, &rules.fire);
        heated.iter().for_each(|&(cell, factor)| weights[cell.index()] *= factor);
        let steps = cells.par_iter().filter(|_| rules.step_free).flat_map_iter(|&cell| {
            floor::beyond_steps(building, cell).into_iter().flat_map(move |other| [[cell, other], [other, cell]])
        });
        let ends_at_exits = rules.to.is_none() && rules.assembly.is_empty();
        let goals = match rules.to {
            Some(to) => vec![to],
            None if ends_at_exits => cells.par_iter().copied().filter(|&cell| building.is_exit(cell)).collect(),
            None => rules.assembly.clone(),
        };
        let mut conditions = Self { closed, weights, barred: steps.collect(), goals, ends_at_exits, heated };
        rules.blocked.iter().chain(&rules.fire).for_each(|&cell| conditions.close(cell));
        conditions
    }

    /// One more than the highest number of a cell.
    pub fn cell_count(&self) -> usize {
        self.closed.len()
    }

    pub fn close(&mut self, cell: Cell) {
        if let Some(closed) = self.closed.get_mut(cell.index()) {
            *closed = true;
        }
    }

    pub fn bar(&mut self, crossing: [Cell; 2]) {
        self.barred.insert(crossing);
    }

    pub fn may_enter(&self, cell: Cell) -> bool {
        self.closed.get(cell.index()) == Some(&false)
    }

    /// People can leave a cell that they cannot enter.
    pub fn may_cross(&self, [from, into]: [Cell; 2]) -> bool {
        self.may_enter(into) && !self.barred.contains(&[from, into])
    }

    pub fn weight(&self, cell: Cell) -> f64 {
        self.weights.get(cell.index()).copied().unwrap_or(1.0)
    }

    /// Those that can be entered.
    pub fn goals(&self) -> impl Iterator<Item = Cell> + '_ {
        self.goals.iter().copied().filter(|&goal| self.may_enter(goal))
    }
}
