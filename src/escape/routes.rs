//! The papers' routes. Dijkstra's algorithm runs on the dual itself: a cell is a node, and a passable side a way out.

use super::Rules;
use super::rules::Conditions;
use crate::building::{Building, beyond, weight};
use crate::complex::{Cell, Cursor, HalfEdge};
use rayon::prelude::*;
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
    /// By the number of the cell.
    reached: Vec<Reached>,
}

#[derive(Clone, Copy, Debug)]
struct Reached {
    /// Infinite where there is no way.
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
        let unreached = Reached { cost: f64::INFINITY, length: 0.0, onward: None };
        let (mut reached, mut queue) = (vec![unreached; conditions.cell_count()], BinaryHeap::new());
        for goal in conditions.goals() {
            reached[goal.index()].cost = 0.0;
            // The bits of a number that is not negative are in the order of the numbers.
            queue.push(Reverse((0f64.to_bits(), goal)));
        }
        let mut ways: Vec<Way> = building.ways_through().filter_map(|side| way(building, conditions, side)).collect();
        ways.par_sort_unstable_by_key(|way| (way.into, way.side));
        while let Some(Reverse((cost, cell))) = queue.pop() {
            let here = reached[cell.index()];
            let ways_in = ways[ways.partition_point(|way| way.into < cell)..].iter().take_while(|way| way.into == cell);
            for way in ways_in.filter(|_| cost == here.cost.to_bits()) {
                let (cost, length) = (here.cost + way.cost, here.length + way.length);
                if cost < reached[way.from.index()].cost {
                    reached[way.from.index()] = Reached { cost, length, onward: Some((way.side, cell)) };
                    queue.push(Reverse((cost.to_bits(), way.from)));
                }
            }
        }
        Self { reached }
    }

    /// None if there is no way from the cell.
    pub fn from(&self, start: Cell) -> Option<Route> {
        let mut route = Route { cells: vec![start], sides: Vec::new(), length: self.length(start)? };
        let mut at = start;
        while let Some((side, next)) = self.reached[at.index()].onward {
            route.sides.push(side);
            route.cells.push(next);
            at = next;
        }
        Some(route)
    }

    /// The length of the route from a cell, without the work of listing it.
    pub(crate) fn length(&self, start: Cell) -> Option<f64> {
        self.reached.get(start.index()).filter(|here| here.cost.is_finite()).map(|here| here.length)
    }
}

/// A dual edge that may be taken.
struct Way {
    from: Cell,
    into: Cell,
    /// By which the first is left.
    side: HalfEdge,
    length: f64,
    cost: f64,
}

fn way(building: &Building, conditions: &Conditions, side: Cursor) -> Option<Way> {
    let cells = Some([side.cell(), beyond(side)]).filter(|&cells| conditions.may_cross(cells))?;
    let length = building.node(cells[0])?.distance(building.node(cells[1])?);
    let mean_weight = cells.iter().map(|&cell| conditions.weight(cell)).sum::<f64>() / 2.0;
    let [from, into] = cells;
    Some(Way { from, into, side: side.id(), length, cost: length * mean_weight * weight(side.side_attributes()) })
}
