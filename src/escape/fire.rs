//! The cells around a fire. A graph of doors knows only those that open onto it; the dual knows them all.

use crate::building::{Building, Crossing, Kind, beyond, key};
use crate::complex::{Attributes, Cell, Cursor};
use crate::geometry::{Bounds, Flat, Point, Tolerance, distance_to_convex, hull, triangles_overlap};
use std::collections::BTreeMap;

/// What a metre beside a fire costs over an ordinary one, behind a wall with no rating.
const SURCHARGE: f64 = 4.0;
/// The rating in minutes that halves the surcharge.
const HALVING: f64 = 30.0;
/// In metres from the burning cell's wall: all of the surcharge holds up to the first, and none beyond the second.
/// If it held for a whole hall, people would leave that by its nearest way, even toward the fire.
const NEAR: f64 = 3.0;
const FAR: f64 = 10.0;
/// The metres from one place at which a line is tried to the next, and the most places on one line.
const SPACING: f64 = 1.0;
const MOST_PLACES: f64 = 200.0;
/// In metres. One wall or slab is crossed however thick it is, but several cells, or a gap, only within this.
const THICKEST: f64 = 0.6;

/// The places to walk beyond the walls, floors and ceilings of the burning cells.
#[derive(Clone, Debug, Default)]
pub(crate) struct Heat(BTreeMap<Cell, Vec<HotFace>>);

#[derive(Clone, Debug)]
struct HotFace {
    /// Convex. A wall is only a line.
    plan: Vec<Flat>,
    surcharge: f64,
}

impl Heat {
    pub(super) fn of(building: &Building, fire: &[Cell]) -> Self {
        let mut faces: BTreeMap<Cell, Vec<HotFace>> = BTreeMap::new();
        let has_gaps = !fire.is_empty() && !building.is_filled();
        for side in fire.iter().filter(|&&cell| cell != Cell::EXTERIOR).flat_map(|&cell| building.sides(cell)) {
            let plan = hull(side.face_loop().map(|e| e.point().truncate()));
            for (far, minutes) in places_behind(building, side, has_gaps) {
                if !fire.contains(&far) {
                    let surcharge = SURCHARGE * HALVING / (HALVING + minutes);
                    faces.entry(far).or_default().push(HotFace { plan: plan.clone(), surcharge });
                }
            }
        }
        Self(faces)
    }

    /// Each with the factor on the cost of a metre at its weakest face.
    #[cfg(any(test, feature = "app"))]
    pub fn cells(&self) -> impl Iterator<Item = (Cell, f64)> + '_ {
        let worst = |faces: &[HotFace]| faces.iter().map(|face| face.surcharge).fold(0.0, f64::max);
        self.0.iter().map(move |(&cell, faces)| (cell, 1.0 + worst(faces)))
    }

    /// The mean factor on the cost of the way between two places of a cell.
    pub(super) fn factor(&self, cell: Cell, [from, to]: [Point; 2]) -> f64 {
        let Some(faces) = self.0.get(&cell) else { return 1.0 };
        let surcharge = |place: Flat| {
            let share = |face: &HotFace| ((FAR - distance_to_convex(&face.plan, place)) / (FAR - NEAR)).clamp(0.0, 1.0);
            faces.iter().map(|face| face.surcharge * share(face)).fold(0.0, f64::max)
        };
        let (from, to) = (from.truncate(), to.truncate());
        let count = (from.distance(to) / SPACING).ceil().clamp(1.0, MOST_PLACES);
        let places = (0..count as u32).map(|n| from.lerp(to, (f64::from(n) + 0.5) / count));
        1.0 + places.map(surcharge).sum::<f64>() / count
    }
}

fn is_place(kind: Kind) -> bool {
    kind.is_space() || kind == Kind::Terrain
}

/// The places that lie behind a side, each with the highest rating on the way there.
fn places_behind(building: &Building, side: Cursor, has_gaps: bool) -> Vec<(Cell, f64)> {
    let place = |faces: &[Cursor], far: Cursor| {
        let sides = faces.iter().chain([&far]).flat_map(|&side| [side, side.adjacent()]);
        (far.cell(), sides.map(|side| rating_of(building, side)).fold(0.0, f64::max))
    };
    let next = building.kind(beyond(side));
    if is_place(next) {
        return vec![place(&[], side.adjacent())];
    }
    if next.is_fitting() {
        let around = building.sides(beyond(side)).map(Cursor::adjacent);
        return around.filter(|far| is_place(building.kind(far.cell()))).map(|far| place(&[side], far)).collect();
    }
    let mut places: Vec<_> = across_fabric(building, side).iter().map(|way| place(&way.exits, way.end())).collect();
    if has_gaps {
        places.extend(across_gap(building, side).into_iter().map(|far| place(&[side], far)));
    }
    places
}

/// The straight ways to a place through one wall or slab, or through a thin stack such as a ceiling void and a slab.
fn across_fabric<'a>(building: &'a Building, side: Cursor<'a>) -> Vec<Crossing<'a>> {
    let is_fabric = building.kind(beyond(side)).is_fabric();
    let is_in_reach = |way: &Crossing| way.depth < THICKEST || is_fabric && way.exits.len() == 2;
    let (mut arrived, mut pending) = (Vec::new(), vec![Crossing::through(side)]);
    while let Some(way) = pending.pop() {
        if is_place(building.kind(way.end().cell())) {
            arrived.push(way);
        } else {
            pending.extend(way.onward(building).into_iter().filter(is_in_reach));
        }
    }
    arrived
}

/// The sides of places that face a side from nearby, for a model that leaves its walls and slabs out.
fn across_gap<'a>(building: &'a Building, side: Cursor<'a>) -> Vec<Cursor<'a>> {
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
