//! Stairs and lifts: a cell on each storey, one above the other, with openings between them and to the rooms.

use super::fitting::fit;
use super::solid::{Solid, carve, of_kind};
use crate::building::{Building, Kind, key};
use crate::complex::Cell;
use crate::edit::draw::search::{Face, cell_at, faces_of, neighbours};
use crate::edit::draw::segment::NEAR;
use crate::edit::{EditError, demand};
use crate::geometry::{Bounds, Flat, Point, Polygon, rectangle};

/// The least height of a storey, and the height of one where no room says.
const LOWEST: f64 = 1.9;
const USUAL: f64 = 2.7;
/// The largest opening from a shaft to a room.
const DOORWAY: Flat = Flat::new(1.2, 2.1);

pub(crate) fn shaft(building: &mut Building, kind: Kind, [first, second]: [Point; 2]) -> Result<(), EditError> {
    let size = (second - first).abs();
    demand(size.x.min(size.y) >= 0.5, &format!("a {kind} must be at least 0.5 wide and long"))?;
    let centre = first.midpoint(second);
    let levels = levels(building, Bounds::of([first, second.with_z(first.z)]), kind);
    // People get on at the end of the first corner, and off at the other.
    let run = (second - first) * if size.x > size.y { Point::X } else { Point::Y };
    for (storey, span) in levels.windows(2).enumerate() {
        let floor = Polygon::new(rectangle(first.with_z(span[0]), second));
        let there = cell_at(building, centre.with_z(span[0] + LOWEST / 2.0));
        let host = building.kind(there).is_space().then(|| building.id(there).to_owned());
        let plan = Bounds::of(floor.points());
        let fills = building.shape(there).is_some_and(|shape| shape.bounds.grown(NEAR.0).contains(plan));
        let cell = if building.kind(there) == kind && (fills || storey > 0) {
            there
        } else {
            let gives_way = |b: &Building, cell| matches!(b.kind(cell), Kind::Room | Kind::Corridor | Kind::Wall);
            let cell = carve(building, &Solid::prism(&floor, Point::Z * (span[1] - span[0])), gives_way)?;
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
fn levels(building: &Building, plan: Bounds, kind: Kind) -> Vec<f64> {
    let column = Bounds { high: plan.high.with_z(f64::MAX), ..plan }.grown(0.6);
    let spaces = building.cells_near(column).into_iter().filter(|&cell| building.kind(cell).is_space());
    let spans: Vec<Bounds> = spaces.filter_map(|cell| Some(building.shape(cell)?.bounds)).collect();
    let lowest = |heights: &mut dyn Iterator<Item = f64>, above: f64| {
        heights.filter(|&height| height >= above + LOWEST).min_by(f64::total_cmp)
    };
    let mut levels = vec![plan.low.z];
    loop {
        let floor = levels[levels.len() - 1];
        let next = lowest(&mut spans.iter().map(|span| span.low.z), floor);
        let ceiling = lowest(&mut spans.iter().map(|span| span.high.z), floor);
        let as_below = levels.len().checked_sub(2).map_or(USUAL, |below| floor - levels[below]);
        let is_last = levels.len() > 1 && (kind == Kind::Stair || next.is_none());
        // A shaft that later grows by another storey must reach that storey's floor.
        levels.push(
            next.filter(|&next| !is_last || next < ceiling.unwrap_or(next) + 1.0)
                .or(ceiling)
                .unwrap_or(floor + as_below),
        );
        if is_last || kind == Kind::Lift && next.is_none() {
            return levels;
        }
    }
}

/// An opening in the wall that faces most nearly the given way and has a room behind it: if it can, the room that the
/// shaft was cut out of. There may be none yet.
fn open_to_a_room(building: &mut Building, cell: Cell, level: f64, facing: Point, host: Option<&str>) {
    let mut walls = faces_of(building, cell);
    let span = |wall: &Face| Bounds::of(wall.polygon.points().map(|point| wall.plane.flatten(point).extend(0.0)));
    walls.retain(|wall| wall.plane.normal.z.abs() < 0.01 && wall.polygon.points().any(|p| NEAR.covers(p.z - level)));
    let rank = |wall: &Face| {
        let way = (wall.plane.normal.dot(facing) * 10.0).round() as i64;
        (
            host != Some(building.id(wall.cells[1])) && !building.kind(wall.cells[1]).is_doorway(),
            -way,
            !building.kind(wall.cells[1]).is_doorway(),
            building.kind(wall.cells[1]) != Kind::Corridor,
        )
    };
    walls.sort_by_key(rank);
    for wall in walls {
        if building.kind(wall.cells[1]).is_doorway() {
            return;
        }
        let span = span(&wall);
        let size = (span.size().truncate() - 0.1).min(DOORWAY);
        // In a side wall, it goes at the end where people get on or off.
        let ends = [span.low.x + 0.05 + size.x / 2.0, span.high.x - 0.05 - size.x / 2.0];
        let [a, b] = ends.map(|x| wall.plane.lift(Flat::new(x, span.low.y)));
        let along = (b - a).dot(facing);
        let at = if NEAR.covers(along) {
            a.midpoint(b)
        } else if along > 0.0 {
            b
        } else {
            a
        };
        let opened = building.attempt(|building| {
            let opening = fit(building, (at, size.x, size.y), of_kind(Kind::Opening))?;
            let is_room = |&other: &Cell| matches!(building.kind(other), Kind::Room | Kind::Corridor);
            demand(size.x >= 0.4 && neighbours(building, opening).iter().any(is_room), "it leads to no room")
        });
        if opened.is_ok() {
            return;
        }
    }
}

/// Where a stair or a lift stands on another, the floor between them becomes an opening.
pub(crate) fn open_downward(building: &mut Building, cell: Cell) -> Result<(), EditError> {
    let is_shared = |face: &Face| face.plane.normal.z < -0.99 && building.kind(face.cells[1]) == building.kind(cell);
    let floor = faces_of(building, cell).into_iter().filter(is_shared).max_by_key(|face| face.polygon.area().to_bits());
    if let Some(floor) = floor {
        let opening = building.operate(|complex| complex.make_flat_cell(floor.side))?;
        building.describe(opening.into(), of_kind(Kind::Opening));
    }
    Ok(())
}
