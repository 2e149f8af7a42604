//! The papers' routes. Dijkstra's algorithm runs on the dual itself: a cell is a node, and a passable side a way out.

use super::Rules;
use super::rules::{Conditions, weight};
use crate::building::{Building, beyond};
use crate::complex::{Cell, Cursor, HalfEdge};
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The way from one cell.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Route {
    /// From the start to the goal, both included.
    pub cells: Vec<Cell>,
    /// For each cell but the last, the side through which the route leaves it.
    pub sides: Vec<HalfEdge>,
    /// In metres, from dual node to dual node.
    pub length: f64,
}

/// The cheapest routes from all cells at once. A step costs its length, times the weight of the side that it leaves
/// by, times the mean weight of its two cells. No route goes through the exterior, which has no place.
#[derive(Clone, Debug)]
pub struct Routes {
    reached: FxHashMap<Cell, Reached>,
}

#[derive(Clone, Copy, Debug)]
struct Reached {
    cost: f64,
    length: f64,
    /// The side to leave by and the cell beyond it. None at a goal.
    onward: Option<(HalfEdge, Cell)>,
}

impl Routes {
    /// Searches backward from the goals, so that one search serves every start.
    pub fn find(building: &Building, rules: &Rules) -> Self {
        Self::under(building, &Conditions::of(building, rules))
    }

    pub(crate) fn under(building: &Building, conditions: &Conditions) -> Self {
        let at_goal = Reached { cost: 0.0, length: 0.0, onward: None };
        let mut reached: FxHashMap<Cell, Reached> = conditions.goals().map(|cell| (cell, at_goal)).collect();
        // The bits of a number that is not negative are in the order of the numbers.
        let mut queue: BinaryHeap<_> = reached.keys().map(|&cell| Reverse((0f64.to_bits(), cell))).collect();
        while let Some(Reverse((cost, cell))) = queue.pop() {
            let here = reached[&cell];
            // People can leave a cell that they cannot enter.
            if cost != here.cost.to_bits() || !conditions.may_enter(cell) {
                continue;
            }
            for way_in in building.sides(cell).map(Cursor::adjacent).filter(|&side| building.is_passable(side)) {
                let Some((length, cost)) = step(building, conditions, way_in) else { continue };
                let there =
                    Reached { cost: here.cost + cost, length: here.length + length, onward: Some((way_in.id(), cell)) };
                if reached.get(&way_in.cell()).is_none_or(|known| there.cost < known.cost) {
                    reached.insert(way_in.cell(), there);
                    queue.push(Reverse((there.cost.to_bits(), way_in.cell())));
                }
            }
        }
        Self { reached }
    }

    /// None if there is no way from the cell.
    pub fn from(&self, start: Cell) -> Option<Route> {
        let mut route = Route { cells: vec![start], sides: Vec::new(), length: self.reached.get(&start)?.length };
        let mut at = start;
        while let Some((side, next)) = self.reached[&at].onward {
            route.sides.push(side);
            route.cells.push(next);
            at = next;
        }
        Some(route)
    }

    /// The length of the route from a cell, without the work of listing it.
    pub(crate) fn length(&self, start: Cell) -> Option<f64> {
        Some(self.reached.get(&start)?.length)
    }
}

/// The length and the cost of the dual edge that leaves a cell through `side`, if it may be taken.
fn step(building: &Building, conditions: &Conditions, side: Cursor) -> Option<(f64, f64)> {
    let cells = Some([side.cell(), beyond(side)]).filter(|&cells| conditions.may_cross(cells))?;
    let length = building.node(cells[0])?.distance(building.node(cells[1])?);
    let mean_weight = cells.iter().map(|&cell| conditions.weight(cell)).sum::<f64>() / 2.0;
    Some((length, length * mean_weight * weight(side.side_attributes())))
}
