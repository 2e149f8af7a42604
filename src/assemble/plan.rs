//! A drawing of edges in a plane, and the cycles that run around the gaps between them.

use super::patch::{Edge, Ring};
use super::weld::{Corner, Corners};
use crate::geometry::{Bounds, Flat, Plane, around, encloses, signed_area};

/// Edge `i` has two darts: `2 * i` runs along it and `2 * i + 1` against it.
pub(super) struct Plan {
    /// Where each dart starts.
    starts: Vec<Corner>,
    /// The cycle that each dart is in.
    lefts: Vec<usize>,
    pub cycles: Vec<Cycle>,
}

/// Darts that follow each other with one gap on their left.
pub(super) struct Cycle {
    pub darts: Vec<usize>,
    outline: Vec<Flat>,
    bounds: Bounds,
    /// Negative for the cycle around the outside of an island of edges.
    area: f64,
}

impl Plan {
    pub fn new(edges: &[Edge], plane: &Plane, corners: &Corners) -> Self {
        let starts = edges.as_flattened().to_vec();
        let places: Vec<Flat> = starts.iter().map(|&corner| plane.flatten(corners[corner])).collect();
        let bearings: Vec<f64> = (0..starts.len()).map(|dart| (places[dart ^ 1] - places[dart]).to_angle()).collect();
        let mut darts: Vec<usize> = (0..starts.len()).collect();
        darts.sort_by(|&a, &b| starts[a].cmp(&starts[b]).then(bearings[a].total_cmp(&bearings[b])));
        // To keep a gap on the left, leave each corner by the dart that is next clockwise from the way back.
        let mut next = vec![0; starts.len()];
        for star in darts.chunk_by(|&a, &b| starts[a] == starts[b]) {
            around(star).for_each(|(onward, back)| next[back ^ 1] = onward);
        }

        let mut lefts = vec![usize::MAX; starts.len()];
        let mut cycles = Vec::new();
        for first in 0..starts.len() {
            if lefts[first] == usize::MAX {
                let onward = |&dart: &usize| Some(next[dart]).filter(|&dart| dart != first);
                let darts: Vec<usize> = std::iter::successors(Some(first), onward).collect();
                darts.iter().for_each(|&dart| lefts[dart] = cycles.len());
                let outline: Vec<Flat> = darts.iter().map(|&dart| places[dart]).collect();
                let bounds = Bounds::of(outline.iter().map(|place| place.extend(0.0)));
                cycles.push(Cycle { area: signed_area(&outline), darts, outline, bounds });
            }
        }
        Self { starts, lefts, cycles }
    }

    pub fn left_of(&self, dart: usize) -> usize {
        self.lefts[dart]
    }

    pub fn ring(&self, cycle: usize) -> Ring {
        self.cycles[cycle].darts.iter().map(|&dart| self.starts[dart]).collect()
    }

    /// From the most negative up.
    pub fn cycles_by_area(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.cycles.len()).collect();
        order.sort_by(|&a, &b| self.cycles[a].area.total_cmp(&self.cycles[b].area));
        order
    }

    /// Among cycles of other islands, the one whose gap this island lies in.
    pub fn smallest_around(&self, island: usize, among: &[usize]) -> Option<usize> {
        let island = &self.cycles[island];
        let surrounds =
            |cycle: &Cycle| cycle.bounds.contains(island.bounds) && encloses(&cycle.outline, island.outline[0]);
        let around = among.iter().copied().filter(|&cycle| surrounds(&self.cycles[cycle]));
        around.min_by(|&a, &b| self.cycles[a].area.total_cmp(&self.cycles[b].area))
    }
}
