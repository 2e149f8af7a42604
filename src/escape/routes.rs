//! The papers' routes. Dijkstra's algorithm runs on the dual itself: a cell is a node, and a passable side a way out.

use super::Rules;
use super::rules::Conditions;
use super::ways::{floors_at, is_plainly_walkable};
use crate::building::{Building, beyond, weight};
use crate::complex::{Cell, Cursor, HalfEdge};
use rayon::prelude::*;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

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
/// by, times the mean weight of its two cells. No route goes through the exterior, which has no place, or takes a way
/// that a person could not: over a drop, or through a gap that is too low.
#[derive(Clone, Debug)]
pub struct Routes {
    /// By the number of the node: first one for each cell, then one for each further part of a floor that is in parts.
    reached: Vec<Reached>,
    cell_count: usize,
}

#[derive(Clone, Copy, Debug)]
struct Reached {
    /// Infinite where there is no way.
    cost: f64,
    length: f64,
    /// The side to leave by, and the cell and the node beyond it. None at a goal.
    onward: Option<(HalfEdge, Cell, u32)>,
}

impl Routes {
    /// Searches backward from the goals, so that one search serves every start.
    pub fn find(building: &Building, rules: &Rules) -> Self {
        Self::under(building, &Conditions::of(building, rules))
    }

    pub(crate) fn under(building: &Building, conditions: &Conditions) -> Self {
        let (mut ways, further_parts) = walkable_ways(building, conditions);
        ways.par_sort_unstable_by_key(|way| (way.nodes[1], way.side, way.nodes[0]));
        let cell_count = conditions.cell_count();
        let unreached = Reached { cost: f64::INFINITY, length: 0.0, onward: None };
        let (mut reached, mut queue) = (vec![unreached; cell_count + further_parts.len()], BinaryHeap::new());
        for goal in conditions.goals() {
            let further = further_parts.range((goal, 0)..(goal, usize::MAX)).map(|(_, &node)| node);
            // An exit is reached on entering it anywhere.
            for node in further.filter(|_| conditions.ends_at_exits).chain([goal.index() as u32]) {
                reached[node as usize].cost = 0.0;
                // The bits of a number that is not negative are in the order of the numbers.
                queue.push(Reverse((0f64.to_bits(), node)));
            }
        }
        while let Some(Reverse((cost, node))) = queue.pop() {
            let here = reached[node as usize];
            let first = ways.partition_point(|way| way.nodes[1] < node);
            let ways_in = ways[first..].iter().take_while(|way| way.nodes[1] == node);
            for way in ways_in.filter(|_| cost == here.cost.to_bits()) {
                let (cost, length, from) = (here.cost + way.cost, here.length + way.length, way.nodes[0]);
                if cost < reached[from as usize].cost {
                    reached[from as usize] = Reached { cost, length, onward: Some((way.side, way.cells[1], node)) };
                    queue.push(Reverse((cost.to_bits(), from)));
                }
            }
        }
        Self { reached, cell_count }
    }

    /// None if there is no way from the cell.
    pub fn from(&self, start: Cell) -> Option<Route> {
        let mut route = Route { cells: vec![start], sides: Vec::new(), length: self.length(start)? };
        let mut at = start.index();
        while let Some((side, cell, node)) = self.reached[at].onward {
            route.sides.push(side);
            route.cells.push(cell);
            at = node as usize;
        }
        Some(route)
    }

    /// The length of the route from a cell, without the work of listing it.
    pub(crate) fn length(&self, start: Cell) -> Option<f64> {
        let here = self.reached[..self.cell_count].get(start.index())?;
        here.cost.is_finite().then_some(here.length)
    }
}

/// A dual edge that may be taken.
#[derive(Clone, Copy)]
struct Way {
    /// The one that is left, and the one that is entered.
    cells: [Cell; 2],
    nodes: [u32; 2],
    /// By which the first is left.
    side: HalfEdge,
    is_plainly_walkable: bool,
    length: f64,
    cost: f64,
}

/// Also the node of each part of a floor but its first, under its cell and its number.
fn walkable_ways(building: &Building, conditions: &Conditions) -> (Vec<Way>, BTreeMap<(Cell, usize), u32>) {
    let mut ways: Vec<Way> = building.ways_through().filter_map(|side| way(building, conditions, side)).collect();
    let doubtful = ways.iter().filter(|way| !way.is_plainly_walkable).map(|way| way.cells);
    let floors = floors_at(building, doubtful, conditions.gait);
    let to_judge: Vec<Way> =
        ways.extract_if(.., |way| way.cells.iter().any(|&cell| floors.get(cell).is_some())).collect();

    let mut further_parts = BTreeMap::new();
    let mut node = |cell: Cell, part: usize| {
        let next = (conditions.cell_count() + further_parts.len()) as u32;
        if part == 0 { cell.index() as u32 } else { *further_parts.entry((cell, part)).or_insert(next) }
    };
    for way in to_judge {
        let side = building.complex().at(way.side);
        let [left, entered] = way.cells.map(|cell| floors.get(cell).map_or(vec![0], |floor| floor.parts_at(side)));
        for (&from, &into) in left.iter().flat_map(|from| entered.iter().map(move |into| (from, into))) {
            ways.push(Way { nodes: [node(way.cells[0], from), node(way.cells[1], into)], ..way });
        }
    }
    (ways, further_parts)
}

fn way(building: &Building, conditions: &Conditions, side: Cursor) -> Option<Way> {
    let cells = Some([side.cell(), beyond(side)]).filter(|&cells| conditions.may_cross(cells))?;
    let ends = [building.node(cells[0])?, building.node(cells[1])?];
    let length = ends[0].distance(ends[1]);
    let mean_weight = cells.iter().map(|&cell| conditions.weight_along(cell, ends)).sum::<f64>() / 2.0;
    Some(Way {
        cells,
        nodes: cells.map(|cell| cell.index() as u32),
        side: side.id(),
        is_plainly_walkable: is_plainly_walkable(building, side, conditions.gait),
        length,
        cost: length * mean_weight * weight(side.side_attributes()),
    })
}
