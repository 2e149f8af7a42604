//! Travel distance: the walk from the worst place in a room, where everyone takes the best way from where they stand.

use super::floor::Floor;
use super::rules::Conditions;
use super::walks::Reached;
use super::{Walk, Walks};
use crate::complex::Cell;
use crate::geometry::{Flat, Point};
use rayon::prelude::*;
use std::collections::BinaryHeap;

/// The search for the farthest point ends when it is known to this many metres, or after this many tries.
const PRECISION: f64 = 0.05;
const MOST_TRIES: usize = 500;

/// How far the people in a cell have to go.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Reach {
    pub walk_length: f64,
    pub travel_distance: f64,
    /// The cell that the walk from under the node goes into. None at a goal.
    pub next: Option<Cell>,
    /// The cell in which that walk ends.
    pub goal: Cell,
    farthest: Farthest,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Farthest {
    length: f64,
    at: Point,
    /// The first spot on the way.
    spot: usize,
}

impl Walks {
    /// None if there is no way from the cell.
    pub fn reach(&self, cell: Cell) -> Option<Reach> {
        let (walk_length, (floor, reached), cells) = (self.length(cell)?, self.spots(cell)?, self.cells(cell));
        let farthest = farthest(cell, floor, reached, &self.conditions);
        Some(Reach {
            walk_length,
            travel_distance: farthest.length,
            next: cells.get(1).copied(),
            goal: *cells.last()?,
            farthest,
        })
    }

    /// Every space, the worst first: those that are trapped, and then by travel distance.
    pub fn reaches(&self) -> Vec<(Cell, Option<Reach>)> {
        let mut all: Vec<_> = self.floors.spaces().into_par_iter().map(|cell| (cell, self.reach(cell))).collect();
        let distance = |reach: &Option<Reach>| reach.map_or(f64::INFINITY, |reach| reach.travel_distance);
        all.sort_by(|a, b| distance(&b.1).total_cmp(&distance(&a.1)));
        all
    }

    /// The walk that the travel distance measures.
    pub fn longest_walk(&self, cell: Cell) -> Option<Walk> {
        let Farthest { at, spot, .. } = self.reach(cell)?.farthest;
        self.by_way_of(at, (cell, spot))
    }
}

fn farthest(cell: Cell, floor: &Floor, reached: &[Reached], conditions: &Conditions) -> Farthest {
    let weight = conditions.weight(cell);
    let found = || (0..reached.len()).filter(|&spot| reached[spot].cost.is_finite());
    let mut best = Farthest { length: reached[0].length, at: floor.spots[0], spot: 0 };
    if reached.iter().all(|way| way.next.is_none()) && (reached.len() > 1 || floor.kind.is_fitting()) {
        return best;
    }
    // The landings of a tall stair are places to be as well.
    for spot in found() {
        if reached[spot].length > best.length {
            best = Farthest { length: reached[spot].length, at: floor.spots[spot], spot };
        }
    }
    if floor.is_walked_on_its_line() {
        return best;
    }
    let is_way_out = |spot: &usize| reached[*spot].next.is_none_or(|next| next.0 != cell);
    let mut aims: Vec<usize> = found().filter(|spot| is_way_out(spot) || !floor.is_open()).collect();
    aims.sort_by(|&a, &b| reached[a].cost.total_cmp(&reached[b].cost));
    let from = |at: Flat| {
        let (at, mut cheapest) = (floor.under(at), (f64::INFINITY, None));
        for &spot in &aims {
            let (way, aim) = (reached[spot], floor.spots[spot]);
            if way.cost + at.distance(aim) * weight < cheapest.0 && floor.sees(at, aim) {
                let Some(length) = floor.distance(at, aim) else { continue };
                let cost = way.cost + length * conditions.weight_along(cell, [at, aim]);
                if cost < cheapest.0 {
                    cheapest = (cost, Some(Farthest { length: way.length + length, at, spot }));
                }
            }
        }
        cheapest.1
    };
    let farther = |best: Farthest, other: Farthest| if other.length > best.length { other } else { best };
    best = floor.outline.nooks().filter_map(from).fold(best, farther);
    if aims.iter().copied().filter(is_way_out).count() < 2 {
        return best;
    }

    // Between two ways out, the worst place is where they are equally far, which need not be a corner. No point of a
    // triangle is worse than its middle by more than the distance between them, so halve the one that could be worst.
    let (mut triangles, mut queue) = (floor.outline.triangles(), BinaryHeap::new());
    let mut tried = 0;
    while tried < triangles.len() {
        for (n, triangle) in triangles.iter().enumerate().skip(tried) {
            let middle = triangle.iter().sum::<Flat>() / 3.0;
            let Some(way) = from(middle) else { continue };
            best = farther(best, way);
            queue.push((
                (way.length + triangle.iter().map(|corner| corner.distance(middle)).fold(0.0, f64::max)).to_bits(),
                n,
            ));
        }
        tried = triangles.len();
        let could_be_worse = |&(bound, _): &(u64, usize)| f64::from_bits(bound) > best.length + PRECISION;
        if let Some((_, n)) = queue.pop().filter(could_be_worse).filter(|_| tried < MOST_TRIES) {
            let [a, b, c] = triangles[n];
            let turned = [[a, b, c], [b, c, a], [c, a, b]].into_iter();
            let [a, b, c] =
                turned.max_by(|p, q| p[0].distance(p[1]).total_cmp(&q[0].distance(q[1]))).unwrap_or([a, b, c]);
            triangles.extend([[a, a.midpoint(b), c], [a.midpoint(b), b, c]]);
        }
    }
    best
}
