//! The lines that people walk. Dijkstra's algorithm runs backward from the goals over the spots of the floors: within a
//! cell to each spot in sight, and through a gate to the cell that the dual names beyond it.

use super::Rules;
use super::floor::{Floor, Floors, length_of};
use super::rules::Conditions;
use crate::building::{Building, Scenario};
use crate::complex::Cell;
use crate::geometry::tolerance::{NO_LENGTH, ROUNDING};
use crate::geometry::{Flat, Point};
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

/// A cell, and the number of a spot on its floor.
type Spot = (Cell, usize);

/// The cheapest walks from everywhere at once. It holds no reference, so it can go to another thread.
#[derive(Debug)]
pub(crate) struct Walks {
    pub floors: Arc<Floors>,
    pub conditions: Conditions,
    reached: Vec<Reached>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Reached {
    /// Infinite where there is no way.
    pub cost: f64,
    pub length: f64,
    /// None at a goal.
    pub next: Option<Spot>,
}

/// The line that a person walks from one place to the goal.
#[derive(Clone, Debug, PartialEq)]
pub struct Walk {
    pub(crate) legs: Vec<Leg>,
}

/// The part of a walk that lies in one cell. It starts where the leg before it ends.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Leg {
    pub cell: Cell,
    pub line: Vec<Point>,
    /// Square to the portal through which the cell is entered. Zero at the start and after a hatch.
    pub heading: Flat,
    /// Whether it climbs by flights that the model does not show.
    pub is_supposed: bool,
}

impl Leg {
    fn go(&mut self, floor: &Floor, from: Point, to: Point) -> Option<()> {
        self.line.extend(floor.line(from, to)?.into_iter().skip(1));
        self.is_supposed |= floor.supposes_a_climb(from, to);
        Some(())
    }
}

impl Walk {
    #[cfg(any(test, feature = "app"))]
    pub(crate) fn cells(&self) -> impl DoubleEndedIterator<Item = Cell> + '_ {
        self.legs.iter().map(|leg| leg.cell)
    }

    /// The points at which it bends, on the floor, from the start to the goal.
    pub fn line(&self) -> Vec<Point> {
        let mut line: Vec<Point> = self.legs.iter().flat_map(|leg| &leg.line).copied().collect();
        line.dedup_by(|a, b| a.distance(*b) < NO_LENGTH);
        line
    }

    /// In metres.
    pub fn length(&self) -> f64 {
        self.legs.iter().map(|leg| length_of(&leg.line)).sum()
    }
}

impl Walks {
    pub fn of(building: &Building, scenario: &Scenario) -> Self {
        Self::find(building, Floors::of(building, scenario.walker()), &scenario.rules)
    }

    /// The floors must be those for the gait of the rules.
    pub fn find(building: &Building, floors: Arc<Floors>, rules: &Rules) -> Self {
        Self::under(floors, Conditions::of(building, rules))
    }

    pub(super) fn under(floors: Arc<Floors>, conditions: Conditions) -> Self {
        let unreached = Reached { cost: f64::INFINITY, length: 0.0, next: None };
        let mut search = Search {
            floors: &floors,
            conditions: &conditions,
            reached: vec![unreached; floors.spot_count()],
            queue: BinaryHeap::new(),
        };
        for (goal, floor) in conditions.goals().filter_map(|goal| Some((goal, floors.get(goal)?))) {
            let spots = if conditions.ends_at_exits || floor.kind.is_fitting() { floor.spots.len() } else { 1 };
            (0..spots).for_each(|spot| search.offer((goal, spot), Reached { cost: 0.0, ..unreached }));
        }
        while let Some(Reverse((cost, spot))) = search.queue.pop() {
            let (Some(floor), Some(first)) = (floors.get(spot.0), floors.first_spot(spot.0)) else { continue };
            let here = search.reached[first + spot.1];
            if cost == here.cost.to_bits() {
                search.spread(floor, first, spot, here);
                // Nobody goes back through the gate that this spot leads to.
                if here.next.is_none_or(|next| next.0 == spot.0) {
                    search.cross(first, spot, here);
                }
            }
        }
        Self { reached: search.reached, floors, conditions }
    }

    /// How each spot of a cell is reached.
    pub(super) fn spots(&self, cell: Cell) -> Option<(&Floor, &[Reached])> {
        let (floor, first) = (self.floors.get(cell)?, self.floors.first_spot(cell)?);
        Some((floor, &self.reached[first..first + floor.spots.len()]))
    }

    /// The length of the walk from the floor under a cell's node, without the work of drawing it.
    pub fn length(&self, start: Cell) -> Option<f64> {
        let here = self.spots(start)?.1[0];
        here.cost.is_finite().then_some(here.length)
    }

    /// From the floor under a cell's node. None if there is no way.
    pub fn from(&self, start: Cell) -> Option<Walk> {
        self.by_way_of(self.floors.get(start)?.spots[0], (start, 0))
    }

    /// From a point that is in sight of a spot.
    pub(super) fn by_way_of(&self, start: Point, (mut cell, mut spot): Spot) -> Option<Walk> {
        let (mut floor, mut reached) = self.spots(cell).filter(|(_, reached)| reached[spot].cost.is_finite())?;
        let mut legs = Vec::new();
        let mut leg = Leg { cell, line: vec![start], heading: Flat::ZERO, is_supposed: false };
        leg.go(floor, start, floor.spots[spot])?;
        while let Some((next_cell, next)) = reached[spot].next {
            if next_cell == cell {
                leg.go(floor, floor.spots[spot], floor.spots[next])?;
            } else {
                let threshold = floor.gate(spot)?.threshold;
                leg.line.push(threshold);
                (floor, reached) = self.spots(next_cell)?;
                let gate = floor.gate(next)?;
                let line = vec![threshold, gate.threshold, floor.spots[next]];
                let portal = &floor.portals[gate.portal];
                let heading = if portal.is_hatch { Flat::ZERO } else { portal.inward };
                legs.push(std::mem::replace(&mut leg, Leg { cell: next_cell, line, heading, is_supposed: false }));
            }
            (cell, spot) = (next_cell, next);
        }
        legs.push(leg);
        Some(Walk { legs })
    }

    /// The spots of the walk from a cell. None at all if there is no way.
    fn trail(&self, start: Cell) -> impl Iterator<Item = Spot> + '_ {
        let next = |&(cell, spot): &Spot| self.spots(cell)?.1[spot].next;
        std::iter::successors(self.length(start).map(|_| (start, 0)), next)
    }

    /// Each stretch of the walk from a cell that runs between two spots of one floor.
    fn stretches(&self, start: Cell) -> impl Iterator<Item = (Cell, &Floor, [Point; 2])> {
        self.trail(start).filter_map(|(cell, spot)| {
            let (floor, reached) = self.spots(cell)?;
            let (_, next) = reached[spot].next.filter(|next| next.0 == cell)?;
            Some((cell, floor, [floor.spots[spot], floor.spots[next]]))
        })
    }

    /// The cells of the legs of the walk from a cell, without the work of drawing it. None at all if there is no way.
    pub fn cells(&self, start: Cell) -> Vec<Cell> {
        let mut cells: Vec<Cell> = self.trail(start).map(|spot| spot.0).collect();
        cells.dedup();
        cells
    }

    /// Every cell that the line runs in. A real stair is followed by the other rooms that its flights pass through.
    pub fn cells_met(&self, start: Cell) -> Vec<Cell> {
        let mut cells = self.cells(start);
        for (stair, floor, ends) in self.stretches(start) {
            for room in floor.rooms_passed(ends) {
                if let Some(place) = cells.iter().position(|&cell| cell == stair).filter(|_| !cells.contains(&room)) {
                    cells.insert(place + 1, room);
                }
            }
        }
        cells
    }

    /// The cells in which the walk from a cell climbs by flights that the model does not show.
    pub fn supposed_climbs(&self, start: Cell) -> Vec<Cell> {
        let supposed = self.stretches(start).filter(|&(_, floor, [from, to])| floor.supposes_a_climb(from, to));
        let mut cells: Vec<Cell> = supposed.map(|(cell, ..)| cell).collect();
        cells.dedup();
        cells
    }
}

struct Search<'a> {
    floors: &'a Floors,
    conditions: &'a Conditions,
    reached: Vec<Reached>,
    /// The bits of a number that is not negative are in the order of the numbers.
    queue: BinaryHeap<Reverse<(u64, Spot)>>,
}

/// So that rounding does not choose a roundabout way of the same length.
fn is_cheaper(cost: f64, than: f64) -> bool {
    cost + ROUNDING < than
}

impl Search<'_> {
    fn offer(&mut self, spot: Spot, way: Reached) {
        let Some(first) = self.floors.first_spot(spot.0) else { return };
        if !is_cheaper(way.cost, self.reached[first + spot.1].cost) {
            return;
        }
        self.reached[first + spot.1] = way;
        // Most rooms have one way in. Nobody goes through those, so they need not wait for their turn.
        let is_entered = way.next.is_some_and(|next| next.0 != spot.0);
        match self.floors.get(spot.0).filter(|floor| is_entered && floor.spots.len() == 2 && floor.is_open()) {
            Some(dead_end) => self.spread(dead_end, first, spot, way),
            None => self.queue.push(Reverse((way.cost.to_bits(), spot))),
        }
    }

    /// To the other spots of the cell.
    fn spread(&mut self, floor: &Floor, first: usize, (cell, spot): Spot, here: Reached) {
        let weight = self.conditions.weight(cell);
        for (other, &from) in floor.spots.iter().enumerate() {
            let at_best = here.cost + from.distance(floor.spots[spot]) * weight;
            if is_cheaper(at_best, self.reached[first + other].cost) && floor.spots_see(other, spot) {
                let ends = [from, floor.spots[spot]];
                let Some(length) = floor.distance(from, ends[1]).filter(|_| self.may_pass(floor, other, ends)) else {
                    continue;
                };
                let cost = here.cost + length * self.conditions.weight_along(cell, ends);
                let way = Reached { cost, length: here.length + length, next: Some((cell, spot)) };
                if !floor.is_open() {
                    self.offer((cell, other), way);
                } else if is_cheaper(way.cost, self.reached[first + other].cost) {
                    // On an open floor nobody goes by way of a third spot, so this one need not wait for its turn.
                    self.reached[first + other] = way;
                    self.cross(first, (cell, other), way);
                }
            }
        }
    }

    /// A real stair is closed with any room that it passes through, except to those who are in that room already.
    fn may_pass(&self, floor: &Floor, from: usize, ends: [Point; 2]) -> bool {
        let comes_from = |room: Cell| floor.gate(from).is_none_or(|gate| floor.portals[gate.portal].beyond == room);
        floor.rooms_passed(ends).all(|room| self.conditions.may_enter(room) || comes_from(room))
    }

    /// To the spot on the other side of the gate, from which people come.
    fn cross(&mut self, first: usize, (cell, spot): Spot, here: Reached) {
        let conditions = self.conditions;
        let Some(crossing) = self.floors.crossing(first + spot) else { return };
        let (left, [there, within]) = (crossing.from.0, crossing.lengths);
        let on_the_dual = || [&[left], &crossing.via[..], &[cell]].concat();
        let may_follow = |cells: Vec<Cell>| cells.windows(2).all(|step| conditions.may_cross([step[0], step[1]]));
        if conditions.may_cross([left, cell]) && (crossing.via.is_empty() || may_follow(on_the_dual())) {
            let weights = [left, cell].map(|cell| conditions.weight(cell));
            let [before, after] = [left, cell].map(|cell| conditions.weight_along(cell, [crossing.threshold; 2]));
            let cost = here.cost + there * before + within * after + crossing.toll(weights);
            self.offer(crossing.from, Reached { cost, length: here.length + there + within, next: Some((cell, spot)) });
        }
    }
}
