//! Stairs and lifts: a cell on each storey, one above the other, with openings between them and to the rooms.

use super::fitting::fit;
use super::solid::{Solid, carve, of_kind};
use super::upstairs::well::section_over;
use crate::building::{Building, Kind, key};
use crate::complex::Cell;
use crate::edit::draw::align::healed;
use crate::edit::draw::search::{FinishedFace, cell_at, faces_of, neighbours};
use crate::edit::{EditError, demand};
use crate::geometry::{Bounds, Flat, Point, Polygon, Region, around, rectangle};

/// The least height of a storey, and the height of one where no room says.
const LOWEST: f64 = 1.9;
const USUAL: f64 = 2.7;
/// The largest opening from a shaft to a room.
const DOORWAY: Flat = Flat::new(1.2, 2.1);
/// The narrowest opening that is worth making, and the wall that is left to each side of it.
const NARROWEST_DOORWAY: f64 = 0.4;
const JAMB: f64 = 0.05;
/// The least width and length of a shaft.
const NARROWEST: f64 = 0.5;
/// A shaft serves the storeys that have a room this near to it.
const THICKEST_WALL: f64 = 0.6;
/// A floor that is farther than this over the ceiling below is not that of the next storey.
const THICKEST_SLAB: f64 = 1.0;
/// The upward part of the normal is at most this on an upright wall, and at least this on a level floor.
const UPRIGHT: f64 = 0.01;
const LEVEL: f64 = 0.99;

pub(crate) fn shaft(building: &mut Building, kind: Kind, [first, second]: [Point; 2]) -> Result<(), EditError> {
    let size = (second - first).abs();
    // People get on at the end of the first corner, and off at the other.
    let run = (second - first) * if size.x > size.y { Point::X } else { Point::Y };
    on_rectangle(building, kind, &rectangle(first, second), run)
}

/// By the ends of the side that has its doors, and a point on the opposite side.
pub(crate) fn turned_lift(building: &mut Building, [first, second, far]: [Point; 3]) -> Result<(), EditError> {
    let (second, across) = (second.with_z(first.z), (second - first).truncate().perp().normalize_or_zero().extend(0.0));
    let depth = across * across.dot(far - first);
    on_rectangle(building, Kind::Lift, &[first, second, second + depth, first + depth], depth)
}

/// People get on in the direction of `run`.
fn on_rectangle(building: &mut Building, kind: Kind, corners: &[Point], run: Point) -> Result<(), EditError> {
    let near = building.tolerances().near();
    let is_large_enough = around(corners).all(|(a, b)| a.distance(b) >= NARROWEST);
    demand(is_large_enough, &format!("a {kind} must be at least {NARROWEST} wide and long"))?;
    let centre = corners[0].midpoint(corners[2]);
    let levels = levels(building, &Polygon::new(corners.to_vec()), kind);
    for (storey, span) in levels.windows(2).enumerate() {
        let floor = Polygon::new(corners.iter().map(|corner| corner.with_z(span[0])).collect());
        let there = cell_at(building, centre.with_z(span[0] + LOWEST / 2.0));
        let host = building.kind(there).is_space().then(|| building.id(there).to_owned());
        let footprint = Bounds::of(floor.points());
        let fills = building.shape(there).is_some_and(|shape| shape.bounds.grown(near.0).contains(footprint));
        let cell = if building.kind(there) == kind && (fills || storey > 0) {
            there
        } else {
            let gives_way =
                |b: &Building, cell| matches!(b.kind(cell), Kind::Room | Kind::Corridor) || b.kind(cell).is_fabric();
            let solid = Solid::prism(&floor, Point::Z * (span[1] - span[0]));
            let cell = healed(building, &solid, |building, solid| carve(building, solid, gives_way))?;
            building.operate(|complex| complex.set_attribute(cell, key::KIND, Some(kind.name().into())))?;
            cell
        };
        let facing = if kind == Kind::Stair && storey > 0 { run } else { -run };
        open_to_a_room(building, cell, span[0], facing.normalize(), host.as_deref());
        open_downward(building, cell)?;
    }
    Ok(())
}

/// The floor of each storey that the shaft serves, and then the top of the last.
fn levels(building: &Building, floor: &Polygon, kind: Kind) -> Vec<f64> {
    let (footprint, reach) =
        (floor.bounds(), Region::under(floor).grown(THICKEST_WALL + building.tolerances().near().0));
    // On a turned plan, the box around a room may be near though the room is not.
    let is_near = |&cell: &Cell| {
        let level = building.shape(cell).map_or(0.0, |shape| shape.bounds.low.z);
        building.volume(cell).is_none() || !section_over(building, cell, level).common(&reach).is_empty()
    };
    let column = Bounds { high: footprint.high.with_z(f64::MAX), ..footprint }.grown(THICKEST_WALL);
    let spaces = building.cells_near(column).into_iter().filter(|&cell| building.kind(cell).is_space()).filter(is_near);
    let spans: Vec<Bounds> = spaces.filter_map(|cell| Some(building.shape(cell)?.bounds)).collect();
    let lowest = |heights: &mut dyn Iterator<Item = f64>, above: f64| {
        heights.filter(|&height| height >= above + LOWEST).min_by(f64::total_cmp)
    };
    let mut levels = vec![footprint.low.z];
    loop {
        let floor = levels[levels.len() - 1];
        let next = lowest(&mut spans.iter().map(|span| span.low.z), floor);
        let ceiling = lowest(&mut spans.iter().map(|span| span.high.z), floor);
        let as_below = levels.len().checked_sub(2).map_or(USUAL, |below| floor - levels[below]);
        let is_last = levels.len() > 1 && (kind == Kind::Stair || next.is_none());
        // A shaft that later grows by another storey must reach that storey's floor.
        let top = match (next, ceiling) {
            (Some(next), Some(ceiling)) if is_last && next >= ceiling + THICKEST_SLAB => ceiling,
            _ => next.or(ceiling).unwrap_or(floor + as_below),
        };
        levels.push(top);
        if is_last || kind == Kind::Lift && next.is_none() {
            return levels;
        }
    }
}

/// An opening in the wall that faces most nearly the given way and has a room behind it: if it can, the room that the
/// shaft was cut out of. There may be none yet.
fn open_to_a_room(building: &mut Building, cell: Cell, level: f64, facing: Point, host: Option<&str>) {
    let near = building.tolerances().near();
    let mut walls = faces_of(building, cell);
    let span =
        |wall: &FinishedFace| Bounds::of(wall.polygon.points().map(|point| wall.plane.flatten(point).extend(0.0)));
    walls.retain(|wall| wall.plane.normal.z.abs() < UPRIGHT && wall.polygon.points().any(|p| near.covers(p.z - level)));
    let rank = |wall: &FinishedFace| {
        let is_doorway = building.kind(wall.cells[1]).is_doorway();
        let leads_to_host = host == Some(building.id(wall.cells[1])) || is_doorway;
        let leads_to_corridor = building.kind(wall.cells[1]) == Kind::Corridor;
        // In tenths, so that walls which face about the same way are equal.
        let way = (wall.plane.normal.dot(facing) * 10.0).round() as i64;
        std::cmp::Reverse((leads_to_host, way, is_doorway, leads_to_corridor))
    };
    walls.sort_by_key(rank);
    for wall in walls {
        if building.kind(wall.cells[1]).is_doorway() {
            return;
        }
        let span = span(&wall);
        let size = (span.size().truncate() - 2.0 * JAMB).min(DOORWAY);
        // In a side wall, it goes at the end where people get on or off.
        let ends = [span.low.x + JAMB + size.x / 2.0, span.high.x - JAMB - size.x / 2.0];
        let [a, b] = ends.map(|x| wall.plane.lift(Flat::new(x, span.low.y)));
        let along = (b - a).dot(facing);
        let at = if near.covers(along) {
            a.midpoint(b)
        } else if along > 0.0 {
            b
        } else {
            a
        };
        let opened = building.attempt(|building| {
            let opening = fit(building, (at, size.x, size.y), of_kind(Kind::Opening))?;
            let is_room = |&other: &Cell| matches!(building.kind(other), Kind::Room | Kind::Corridor);
            demand(
                size.x >= NARROWEST_DOORWAY && neighbours(building, opening).iter().any(is_room),
                "it leads to no room",
            )
        });
        if opened.is_ok() {
            return;
        }
    }
}

/// Where a stair or a lift stands on another, the floor between them becomes an opening.
pub(crate) fn open_downward(building: &mut Building, cell: Cell) -> Result<(), EditError> {
    let is_shared =
        |face: &FinishedFace| face.plane.normal.z < -LEVEL && building.kind(face.cells[1]) == building.kind(cell);
    let floor = faces_of(building, cell).into_iter().filter(is_shared).max_by_key(|face| face.polygon.area().to_bits());
    if let Some(floor) = floor {
        let opening = building.operate(|complex| complex.make_flat_cell(floor.side))?;
        building.describe(opening.into(), of_kind(Kind::Opening));
    }
    Ok(())
}
