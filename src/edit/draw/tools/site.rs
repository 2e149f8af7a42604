//! What lies around the buildings: paving to walk on, and the air and the ground.

use super::fitting::{fitting_of, refit};
use super::solid::{Solid, add, of_kind, void_in_place_of};
use crate::building::{AIR, Building, Kind, key};
use crate::complex::Cell;
use crate::edit::draw::behind::is_filling;
use crate::edit::draw::regions::regions;
use crate::edit::draw::search::{FinishedFace, cell_at, faces_near, is_flat, neighbours};
use crate::edit::draw::segment::{Segment, middle, neat, sides_of};
use crate::edit::draw::steps::insert::insert;
use crate::edit::draw::thick_plane::ThickPlane;
use crate::edit::{EditError, demand};
use crate::geometry::{Bounds, Point, Polygon, Tolerance, rectangle};

/// The thickness of the paving. All these lengths are metres.
const PAVING: f64 = 0.1;
/// The side of a paving cell, unless that would make more than `MOST_IN_A_ROW` of them in a row.
const TILE: f64 = 6.0;
const MOST_IN_A_ROW: f64 = 24.0;
/// A strip of ground that is narrower than this need not be paved.
const CRACK: f64 = 0.01;
/// How far the air and the ground reach beyond the model.
const SURROUNDINGS: f64 = 5.0;

/// The box around all the rooms.
fn built(building: &Building) -> Result<Bounds, EditError> {
    let spaces = building.cells().filter(|&cell| building.kind(cell).is_space() && building.volume(cell).is_some());
    let bounds = spaces.filter_map(|cell| Some(building.shape(cell)?.bounds)).fold(Bounds::EMPTY, Bounds::union);
    demand(!bounds.is_empty(), "draw a room first")?;
    Ok(bounds)
}

pub(crate) fn terrain(building: &mut Building, margin: f64) -> Result<(), EditError> {
    let near = building.tolerances().near();
    demand((0.5..=1000.0).contains(&margin), "the margin must be from 0.5 to 1000")?;
    demand(building.with_id(AIR).is_none(), "lay the terrain before dividing the outside")?;
    let Bounds { low, high } = built(building)?;
    let lines = |from: f64, to: f64| {
        let count = ((to - from) / TILE).ceil().min(MOST_IN_A_ROW);
        let within = (0..=count as usize).map(move |n| from + (to - from) * n as f64 / count);
        [from - margin].into_iter().chain(within).chain([to + margin]).collect::<Vec<f64>>()
    };
    let mut tiles = Vec::new();
    for y in lines(low.y, high.y).windows(2) {
        for x in lines(low.x, high.x).windows(2) {
            let [a, b] = [0, 1].map(|n| neat(Point::new(x[n], y[n], low.z)));
            tiles.extend(open_ground(building, &Polygon::new(rectangle(a, b))));
        }
    }
    demand(!tiles.is_empty(), "the ground is paved already")?;
    for tile in tiles {
        let solid = Solid::prism(&tile, Point::NEG_Z * PAVING);
        let added = building.attempt(|building| add(building, &solid, of_kind(Kind::Terrain)));
        // A crack at the foot of a wall may be too fine to pave.
        let girth: f64 = tile.edges().map(|(a, b)| a.distance(b)).sum();
        if tile.area() > girth * CRACK / 2.0 {
            added?;
        }
    }
    // A flat door meets the paving only along its sill. Fitted again, it stands out over it.
    for door in building.cells_where(|bounds| bounds.low.z < low.z + near.0) {
        let is_outside = building.kind(door).is_doorway() && neighbours(building, door).contains(&Cell::EXTERIOR);
        if is_outside
            && is_flat(building, door)
            && let Some(place) = fitting_of(building, door)
        {
            refit(building, door, place)?;
        }
    }
    Ok(())
}

/// The parts of a square on which nothing stands but outside doors. A slab that sticks out there gives way.
fn open_ground(building: &Building, square: &Polygon) -> Vec<Polygon> {
    let near = building.tolerances().near();
    let plane = ThickPlane::new(square.plane(), near);
    let mut floors = faces_near(building, near.reach(square.points()));
    let is_bare = |cell: Cell| cell == Cell::EXTERIOR || building.is_exit(cell) && building.kind(cell).is_doorway();
    let is_bare_or_filling = |cell: Cell| is_bare(cell) || is_filling(building, cell);
    // The walls of an import may stand on this level, or go on below it.
    let is_foot_of_wall = |face: &&FinishedFace| {
        face.cells.into_iter().filter(|&cell| is_filling(building, cell)).count() == 1
            && face.cells.into_iter().any(is_bare)
            && face.polygon.points().any(|point| point.z > plane.origin.z + near.0)
    };
    let feet: Vec<Segment> =
        floors.iter().filter(is_foot_of_wall).flat_map(|face| plane.section(&face.polygon)).collect();
    floors.retain(|face| plane.holds(face.polygon.points()) && !face.cells.into_iter().all(is_bare_or_filling));
    let rims = floors.iter().flat_map(|floor| sides_of(&floor.polygon)).chain(feet);
    let rims = rims.flat_map(|side| near.parts_on(side, square));
    let mut parts = regions(&plane, &rims.chain(sides_of(square)).collect::<Vec<_>>(), near);
    parts.retain(|part| {
        !floors.iter().any(|floor| floor.holds(part.deep_point()))
            && !is_in_a_wall(part, &floors, near)
            && !is_filling(building, cell_at(building, part.deep_point() + Point::Z * 2.0 * near.0))
    });
    parts
}

/// Where rooms stand apart, the gap between them is narrow and has floors nearly all round.
fn is_in_a_wall(part: &Polygon, floors: &[FinishedFace], near: Tolerance) -> bool {
    /// In metres. The area of a strip is about its girth times half its width.
    const HALF_WIDTH: f64 = 0.3;
    const NEARLY_ALL_ROUND: f64 = 0.75;
    let length = |[a, b]: Segment| a.distance(b);
    let is_wall = |&side: &Segment| floors.iter().any(|floor| near.is_on_rim(&floor.polygon, middle(side)));
    let girth: f64 = sides_of(part).map(length).sum();
    part.area() < HALF_WIDTH * girth
        && sides_of(part).filter(is_wall).map(length).sum::<f64>() > NEARLY_ALL_ROUND * girth
}

/// A box around everything, cut at the level of the lowest floor wherever no cell is in the way.
pub(crate) fn outside(building: &mut Building) -> Result<(), EditError> {
    let is_free = [AIR, "ground"].iter().all(|id| building.with_id(id).is_none());
    demand(is_free, "there is a cell called air or ground already")?;
    let (level, Bounds { low, high }) = (built(building)?.low.z, building.bounds().grown(SURROUNDINGS));
    let surface = Polygon::new(rectangle(low.with_z(level), high));
    for [_, pocket] in insert(building, &surface, |_, host| Ok(host == Cell::EXTERIOR))? {
        // The ground closes the recesses under a building's walls and slabs.
        if neighbours(building, pocket).into_iter().any(|other| is_filling(building, other)) {
            building.describe(pocket.into(), void_in_place_of(building, pocket));
        }
    }
    for (id, kind, end) in [("ground", Kind::Wall, low.z), (AIR, Kind::Void, high.z)] {
        for face in &Solid::prism(&surface, Point::Z * (end - level)).faces[1..] {
            insert(building, face, |_, _| Ok(true))?;
        }
        let cell = cell_at(building, (low + 1.0).with_z(end.midpoint(level)));
        demand(cell != Cell::EXTERIOR, "the outside could not be closed")?;
        building.describe(cell.into(), of_kind(kind).with(key::ID, Some(id.into())));
    }
    Ok(())
}
