//! What a search is asked, and what that comes to for each cell.

use super::fire::Heat;
use super::floor::{self, Gait, Walker};
use crate::building::scenario::Rules;
use crate::building::{Building, Kind, Scenario, key};
use crate::complex::Cell;
use crate::geometry::{Point, Tolerance};
use rayon::prelude::*;
use rustc_hash::FxHashSet;

impl Scenario {
    pub(crate) fn walker(&self) -> Walker {
        Walker { clearance: self.settings.clearance.min(Self::MOST_CLEARANCE), gait: self.rules.gait() }
    }
}

impl Rules {
    pub(crate) fn gait(&self) -> Gait {
        if self.step_free { Gait::StepFree } else { Gait::OnFoot }
    }

    fn allows_any_lift(&self, building: &Building) -> bool {
        let is_indoors = |goal: Cell| !building.is_exit(goal) && building.kind(goal) != Kind::Terrain;
        self.fire.is_empty() && (self.lifts || self.to.is_some_and(is_indoors))
    }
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
    pub heat: Heat,
    pub gait: Gait,
}

impl Conditions {
    pub fn of(building: &Building, rules: &Rules) -> Self {
        let cells: Vec<Cell> = building.cells().collect();
        let count = cells.last().map_or(1, |last| last.index() + 1);
        let is_too_narrow = |door: Cell| {
            rules.min_width > 0.0 && floor::width(building, door) < rules.min_width - Tolerance::MILLIMETRE.0
        };
        let allows_any_lift = rules.allows_any_lift(building);
        let is_ruled_out = |cell: Cell| match building.kind(cell) {
            Kind::Lift => !allows_any_lift && building.complex().attributes(cell).flag(key::EVACUATION) != Some(true),
            kind => kind.is_doorway() && is_too_narrow(cell),
        };
        let (mut closed, mut weights) = (vec![true; count], vec![1.0; count]);
        for &cell in &cells {
            closed[cell.index()] = !building.is_open(cell) || is_ruled_out(cell);
            weights[cell.index()] = building.weight(cell);
        }
        let ends_at_exits = rules.to.is_none() && rules.assembly.is_empty();
        let goals = match rules.to {
            Some(to) => vec![to],
            None if ends_at_exits => cells.par_iter().copied().filter(|&cell| building.is_exit(cell)).collect(),
            None => rules.assembly.clone(),
        };
        let (heat, gait) = (Heat::of(building, &rules.fire), rules.gait());
        let mut conditions = Self { closed, weights, barred: FxHashSet::default(), goals, ends_at_exits, heat, gait };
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

    /// The least that a metre in the cell costs.
    pub fn weight(&self, cell: Cell) -> f64 {
        self.weights.get(cell.index()).copied().unwrap_or(1.0)
    }

    /// What a metre costs between two places in the cell, with the heat of a fire.
    pub fn weight_along(&self, cell: Cell, ends: [Point; 2]) -> f64 {
        self.weight(cell) * self.heat.factor(cell, ends)
    }

    /// Those that can be entered.
    pub fn goals(&self) -> impl Iterator<Item = Cell> + '_ {
        self.goals.iter().copied().filter(|&goal| self.may_enter(goal))
    }
}
