//! What lies around the buildings: paving to walk on, and the air and the ground.

use super::fitting::{fitting_of, refit};
use super::solid::{Solid, add, of_kind, void_in_place_of};
use crate::building::{AIR, Building, GROUND, Kind, key};
use crate::complex::{Cell, Cursor};
use crate::edit::draw::align::{HEALING, healed};
use crate::edit::draw::behind::is_filling;
use crate::edit::draw::regions::regions;
use crate::edit::draw::search::{FinishedFace, cell_at, edges_near, faces_near, is_flat, neighbours};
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
/// A line between paving cells keeps this far from the corners of the buildings, if it can.
const CLEAR_OF_CORNERS: f64 = 0.1;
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
    let at_ground = edges_near(building, Bounds { low, high: high.with_z(low.z) }.grown(near.0));
    let at_ground =
        at_ground.into_iter().map(Cursor::ends).filter(|ends| ends.iter().all(|p| near.covers(p.z - low.z)));
    let at_ground: Vec<Segment> = at_ground.filter(|_| building.heals()).collect();
    let lines = |axis: usize| {
        let (from, to) = (low[axis], high[axis]);
        let count = ((to - from) / TILE).ceil().min(MOST_IN_A_ROW);
        let within = (0..=count as usize).map(move |n| from + (to - from) * n as f64 / count);
        let within = within.map(|line| clear_of_corners(line, from.midpoint(to), axis, &at_ground, near));
        [from - margin].into_iter().chain(within).chain([to + margin]).collect::<Vec<f64>>()
    };
    let ([xs, ys], mut tiles) = ([0, 1].map(lines), Vec::new());
    for y in ys.windows(2) {
        for x in xs.windows(2) {
            let [a, b] = [0, 1].map(|n| neat(Point::new(x[n], y[n], low.z)));
            let parts = open_ground(building, &Polygon::new(rectangle(a, b)));
            tiles.extend(parts.into_iter().flat_map(|part| unpinched(part, near)));
        }
    }
    demand(!tiles.is_empty(), "the ground is paved already")?;
    for tile in tiles {
        let solid = Solid::prism(&tile, Point::NEG_Z * PAVING);
        // A crack at the foot of a wall is too fine to pave.
        let girth: f64 = tile.edges().map(|(a, b)| a.distance(b)).sum();
        if tile.area() > girth * HEALING.0 / 2.0 {
            healed(building, &solid, |building, solid| add(building, solid, of_kind(Kind::Terrain)))?;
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

/// A line of the paving's grid, moved away from the middle until it grazes no corner. It may run along a wall.
fn clear_of_corners(line: f64, middle: f64, axis: usize, edges: &[Segment], near: Tolerance) -> f64 {
    const STEP: f64 = 0.15;
    let grazed = |&line: &f64| {
        let along: Vec<&Segment> =
            edges.iter().filter(|ends| ends.iter().all(|p| near.covers(p[axis] - line))).collect();
        let corners = edges.iter().flatten().filter(|corner| (corner[axis] - line).abs() < CLEAR_OF_CORNERS);
        corners.filter(|&&corner| !along.iter().any(|&&wall| near.is_on(wall, corner))).count()
    };
    [0.0, STEP, 2.0 * STEP]
        .map(|step| line + step.copysign(line - middle))
        .into_iter()
        .min_by_key(grazed)
        .unwrap_or(line)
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

/// A tile that goes round a building and touches itself at its corner is cut across that building.
fn unpinched(tile: Polygon, near: Tolerance) -> Vec<Polygon> {
    let (ring, Bounds { low, high }) = (&tile.rings[0], tile.bounds());
    let mut cuts = Vec::new();
    for (first, &corner) in ring.iter().enumerate() {
        if let Some(length) = ring[first + 1..].iter().position(|&other| near.same(other, corner)) {
            let (before, between) = (&ring[..first], &ring[first..=first + length]);
            let loops = [between.to_vec(), [&ring[first + length + 1..], before].concat()].map(Polygon::new);
            let island = &loops[usize::from(loops[1].area() < loops[0].area())];
            cuts.extend(near.parts_on([low, high].map(|end| neat(end.with_y(island.deep_point().y))), &tile));
        }
    }
    if cuts.is_empty() {
        return vec![tile];
    }
    let mut parts = regions(&tile.plane(), &sides_of(&tile).chain(cuts).collect::<Vec<_>>(), near);
    parts.retain(|part| tile.covers(part.deep_point()));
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
    let is_free = [AIR, GROUND].iter().all(|id| building.with_id(id).is_none());
    demand(is_free, "there is a cell called air or ground already")?;
    let (level, Bounds { low, high }) = (built(building)?.low.z, building.bounds().grown(SURROUNDINGS));
    let surface = Polygon::new(rectangle(low.with_z(level), high));
    for [_, pocket] in insert(building, &surface, |_, host| Ok(host == Cell::EXTERIOR))? {
        // The ground closes a duct between rooms, and the recesses under a building's walls and slabs.
        building.describe(pocket.into(), void_in_place_of(building, pocket));
    }
    for (id, kind, end) in [(GROUND, Kind::Wall, low.z), (AIR, Kind::Void, high.z)] {
        for face in &Solid::prism(&surface, Point::Z * (end - level)).faces[1..] {
            insert(building, face, |_, _| Ok(true))?;
        }
        let cell = cell_at(building, (low + 1.0).with_z(end.midpoint(level)));
        demand(cell != Cell::EXTERIOR, "the outside could not be closed")?;
        building.describe(cell.into(), of_kind(kind).with(key::ID, Some(id.into())));
    }
    Ok(())
}
