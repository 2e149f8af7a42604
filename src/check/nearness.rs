//! Cells that come too near each other: they overlap (601, 701), or they nearly touch (805).

use super::cell::is_missing;
use super::shape::{ClosedSurface, Overlap};
use super::{Code, Limits, Problem};
use crate::building::{Building, beyond};
use crate::complex::{Cell, Cursor};
use crate::geometry::{Bounds, Polygon, Tolerance, meeting_pairs, triangles_overlap};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use std::borrow::Cow;
use std::collections::BTreeMap;

/// Two faces look at each other if the cosine between their normals is below this.
const FACING: f64 = -0.99;

/// What a file says of its cells, which decides whether an overlap is an error.
#[derive(Default)]
pub(super) struct Claims {
    pub is_cellular: bool,
    /// The building that each cell is a part of, in a model of a city.
    pub parts: FxHashMap<Cell, String>,
    /// The cells that the file never called solids.
    pub guessed: FxHashSet<Cell>,
}

/// Among the pairs of which at least one cell is `wanted`.
pub(super) fn overlaps(
    building: &Building,
    bodies: &[(Cell, ClosedSurface)],
    wanted: impl Fn(Cell) -> bool + Sync,
    claims: &Claims,
    limits: &Limits,
) -> Vec<Problem> {
    let tolerance = limits.allowed_overlap();
    // Boxes that only touch then stand apart.
    let boxes: Vec<Bounds> = bodies.iter().map(|(_, body)| body.bounds().grown(-tolerance / 2.0)).collect();
    let boxes: Vec<Bounds> =
        boxes.into_iter().map(|b| if b.low.cmple(b.high).all() { b } else { Bounds::EMPTY }).collect();
    let judge = |pair: [usize; 2]| {
        let [(older, a), (newer, b)] = pair.map(|place| &bodies[place]);
        if !wanted(*older) && !wanted(*newer) {
            return None;
        }
        let overlap = b.overlap(a, tolerance)?;
        Some(overlap_problem(building, [*newer.max(older), *newer.min(older)], overlap, claims))
    };
    meeting_pairs(&boxes).into_par_iter().filter_map(judge).collect()
}

/// Their ids, where their names would not tell them apart.
fn names(building: &Building, cells: [Cell; 2]) -> [Cow<'_, str>; 2] {
    let [a, b] = cells.map(|cell| building.mention(cell));
    if a == b { cells.map(|cell| building.id(cell).into()) } else { [a, b] }
}

fn overlap_problem(building: &Building, cells: [Cell; 2], overlap: Overlap, claims: &Claims) -> Problem {
    let [a, b] = names(building, cells);
    let message =
        if overlap.is_copy { format!("{a} takes up the same space as {b}.") } else { format!("{a} overlaps {b}.") };
    let are_solids = cells.iter().all(|cell| !claims.guessed.contains(cell));
    let are_rooms = cells.iter().all(|&cell| building.kind(cell).is_space());
    let (code, is_error) = match cells.map(|cell| claims.parts.get(&cell)) {
        [Some(a), Some(b)] if a == b => (Code::PartsOverlap, are_solids),
        [None, None] => (Code::CellsOverlap, claims.is_cellular || are_solids && are_rooms),
        _ => (Code::CellsOverlap, false),
    };
    Problem { is_error, ..overlap.problem(code, message).of(building, cells) }
}

/// One problem for each pair of these rooms, at least one of them `wanted`, with outside faces that nearly meet.
pub(super) fn near_misses(
    building: &Building,
    cells: &[Cell],
    wanted: impl Fn(Cell) -> bool + Sync,
    limits: &Limits,
) -> Vec<Problem> {
    let outside = |&cell: &Cell| {
        // An import may have filled the very gap that is the slip.
        let is_gap = move |cell: Cell| cell == Cell::EXTERIOR || building.part(cell).is_some();
        let is_bare = move |&side: &Cursor| is_gap(beyond(side)) && !is_missing(side);
        building.sides(cell).filter(is_bare).map(move |side| (cell, side.polygon()))
    };
    let rooms = cells.par_iter().filter(|&&cell| building.kind(cell).is_space());
    let faces: Vec<(Cell, Polygon)> = rooms.flat_map_iter(outside).collect();
    let boxes: Vec<Bounds> = faces.iter().map(|(_, face)| Bounds::of(face.points()).grown(limits.gap)).collect();
    let normals: Vec<_> = faces.iter().map(|(_, face)| face.vector_area()).collect();
    let measure = |mut pair: [usize; 2]| {
        pair.sort_by(|&a, &b| normals[a].length_squared().total_cmp(&normals[b].length_squared()));
        let [(own, small), (other, large)] = pair.map(|place| &faces[place]);
        let face_each_other = normals[pair[0]].normalize_or_zero().dot(normals[pair[1]].normalize_or_zero()) < FACING;
        if own == other || !(wanted(*own) || wanted(*other)) || !face_each_other {
            return None;
        }
        Some((pair, gap(small, large, limits)?))
    };
    let mut found: BTreeMap<[Cell; 2], Problem> = BTreeMap::new();
    for (pair, gap) in meeting_pairs(&boxes).into_par_iter().filter_map(measure).collect::<Vec<_>>() {
        let [(own, small), (other, large)] = pair.map(|place| &faces[place]);
        found.entry([*own.min(other), *own.max(other)]).or_insert_with(|| {
            let [a, b] = names(building, [*own, *other]);
            let how = if gap > limits.snap { "nearly touches" } else { "touches, but is not joined to," };
            let problem =
                Problem::new(Code::NearMiss, small.middle(), format!("{a} {how} {b}.")).metres(gap, limits.gap);
            problem.faces([small.clone(), large.clone()]).of(building, [*own, *other])
        });
    }
    found.into_values().collect()
}

/// How wide the gap between two faces is, if all of the smaller is near the plane of the larger and some of it over it.
fn gap(small: &Polygon, large: &Polygon, limits: &Limits) -> Option<f64> {
    let plane = large.plane();
    if !small.points().all(|point| (-limits.snap..=limits.gap).contains(&plane.height(point))) {
        return None;
    }
    let [ours, theirs] = [small, large].map(|face| {
        face.triangles().into_iter().map(|triangle| triangle.map(|corner| plane.flatten(corner))).collect::<Vec<_>>()
    });
    let over = ours.iter().any(|&a| theirs.iter().any(|&b| triangles_overlap(a, b, Tolerance(limits.gap))));
    over.then(|| small.points().map(|point| plane.height(point)).fold(0.0, f64::max))
}
