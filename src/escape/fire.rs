//! The cells around a fire. A graph of doors knows only those that open onto it; the dual knows them all.

use crate::building::{Building, Kind, beyond, key};
use crate::complex::{Attributes, Cell, Cursor};
use crate::geometry::{Bounds, Tolerance, triangles_overlap};
use std::collections::BTreeMap;

/// What a metre beside a fire costs over an ordinary one, behind a wall with no rating.
const SURCHARGE: f64 = 4.0;
/// The rating in minutes that halves the surcharge.
const HALVING: f64 = 30.0;
/// Many files leave their walls and slabs out, so that rooms stand apart. This is the thickest that is looked across.
const THICKEST: f64 = 0.6;

/// The places to walk beyond the walls, floors and ceilings of the burning cells, each with the factor on its cost.
/// The weakest face between a place and a fire decides.
pub(super) fn heated(building: &Building, fire: &[Cell]) -> Vec<(Cell, f64)> {
    let mut factors: BTreeMap<Cell, f64> = BTreeMap::new();
    for side in fire.iter().filter(|&&cell| cell != Cell::EXTERIOR).flat_map(|&cell| building.sides(cell)) {
        let near = rating_of(building, side).max(rating_of(building, side.adjacent()));
        for far in far_sides(building, side).into_iter().filter(|far| !fire.contains(&far.cell())) {
            let minutes = near.max(rating_of(building, far)).max(rating_of(building, far.adjacent()));
            let factor = factors.entry(far.cell()).or_insert(1.0);
            *factor = factor.max(1.0 + SURCHARGE * HALVING / (HALVING + minutes));
        }
    }
    factors.into_iter().collect()
}

fn is_place(kind: Kind) -> bool {
    kind.is_space() || kind == Kind::Terrain
}

/// The sides of the places that lie behind a side: at once, or beyond a door, a window, a wall or a gap.
fn far_sides<'a>(building: &'a Building, side: Cursor<'a>) -> Vec<Cursor<'a>> {
    let next = beyond(side);
    if is_place(building.kind(next)) {
        return vec![side.adjacent()];
    }
    if building.kind(next).is_fitting() {
        return building.sides(next).map(Cursor::adjacent).filter(|far| is_place(building.kind(far.cell()))).collect();
    }
    let polygon = side.polygon();
    let plane = polygon.plane();
    let flat = |side: Cursor| side.polygon().triangles().into_iter().map(|t| t.map(|corner| plane.flatten(corner)));
    let own: Vec<_> = flat(side).collect();
    let faces_it = |far: &Cursor| {
        let other = far.polygon().plane();
        is_place(building.kind(far.cell()))
            && other.normal.dot(plane.normal) < -0.9
            && (0.0..THICKEST).contains(&plane.height(other.origin))
            && flat(*far).any(|a| own.iter().any(|&b| triangles_overlap(a, b, Tolerance::FLATNESS)))
    };
    building.sides_near(Bounds::of(polygon.points()).grown(THICKEST)).into_iter().filter(faces_it).collect()
}

/// In minutes. A side that has no rating of its own has that of its cell.
fn rating_of(building: &Building, side: Cursor) -> f64 {
    let rating = |attributes: &Attributes| attributes.number(key::FIRE_RATING);
    rating(side.side_attributes()).or(rating(building.complex().attributes(side.cell()))).unwrap_or(0.0).max(0.0)
}
