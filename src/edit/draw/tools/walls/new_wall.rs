//! Drawing a wall: its footprint is raised, and the floors that it closes become rooms.

use super::footprint::{REACH, footprint};
use super::plan::{Plan, pieces};
use super::{SLIP, fabric, junctions};
use crate::building::{Building, CUT_HEIGHT, Kind, LEAST_HEADROOM, LEAST_WIDTH, Part, key};
use crate::complex::{Attributes, Cell};
use crate::edit::draw::regions::projected;
use crate::edit::draw::search::{FinishedFace, cell_at, faces_of, neighbours, overlaps};
use crate::edit::draw::steps::insert::exchange;
use crate::edit::draw::tools::erase::dissolve;
use crate::edit::draw::tools::solid::{LEAST_FLOOR_NORMAL, Solid, add, carve};
use crate::edit::{EditError, demand};
use crate::geometry::{Flat, Point, Region};
use std::ops::RangeInclusive;

/// In metres.
pub(super) const THICKNESSES: RangeInclusive<f64> = 0.01..=1.5;
/// In metres. A wall in a room stands on its floor if that is no farther than this from the centre line.
const STEP: f64 = 0.3;

pub(super) fn demand_thickness(thickness: f64) -> Result<(), EditError> {
    let (least, most) = THICKNESSES.into_inner();
    demand(THICKNESSES.contains(&thickness), &format!("the thickness must be from {least} m to {most} m"))
}

pub(super) fn draw(building: &mut Building, line: &[Point], thickness: f64, height: f64) -> Result<(), EditError> {
    let (near, level) = (building.tolerances().near(), line[0].z);
    demand_thickness(thickness)?;
    demand(height > SLIP, "a wall needs a height")?;
    demand(line.iter().all(|point| near.covers(point.z - level)), "the points of a wall must be at one height")?;
    let line: Vec<Flat> = line.iter().map(|point| point.truncate()).collect();
    demand(line.windows(2).all(|ends| ends[0].distance(ends[1]) > 2.0 * SLIP), "that is too short for a wall")?;

    let cut = level + CUT_HEIGHT.min(height / 2.0);
    let plan = Plan::around(building, line.iter().copied(), (REACH + 1.0) * thickness + SLIP, cut);
    let facets = footprint(building, &plan, &line, thickness);
    demand(facets.iter().any(|parts| !parts.is_empty()), "there is a wall there already")?;
    let in_the_open: Vec<&Region> =
        facets.iter().flatten().filter(|part| plan.cell_at(part.deep_point()) == Cell::EXTERIOR).collect();
    let may_close = height >= LEAST_HEADROOM && !plan.cells.is_empty();
    let floors = if may_close { closed_by(building, &in_the_open, cut) } else { Vec::new() };
    let rooms = plan.cells.iter().filter(|(cell, _)| building.kind(*cell).is_space());
    let rooms: Vec<(String, &Region)> = rooms.map(|(room, floor)| (building.id(*room).to_owned(), floor)).collect();

    for parts in &facets {
        let mut whole = None;
        for part in parts {
            for solid in raised(building, part, [level, level + height], cut) {
                let wall = put_in(building, &solid, part.deep_point().extend(cut))?;
                match whole.filter(|whole| neighbours(building, wall).contains(whole)) {
                    Some(whole) => dissolve(building, wall, whole)?,
                    None => whole = Some(wall),
                }
            }
        }
    }
    for (id, floor) in rooms {
        leave_to_the_largest(building, &id, floor);
    }
    for floor in floors {
        let attributes = match floor.mean_width() {
            ..=SLIP => fabric(Kind::Wall, Part::Junction),
            _ if floor.without_slivers(LEAST_WIDTH).is_empty() => fabric(Kind::Void, Part::Hollow),
            _ => Attributes::default(),
        };
        add(building, &Solid::prism(&floor.at_level(level), Point::Z * height), attributes)?;
    }
    junctions::divide_around_new_cells(building);
    Ok(())
}

/// The open floor that these parts of a wall shut in. Of a yard that they divide, the largest part stays open.
fn closed_by(building: &Building, parts: &[&Region], height: f64) -> Vec<Region> {
    if parts.is_empty() {
        return Vec::new();
    }
    let plan = Plan::whole(building, height);
    let enclosed = |covered: &Region| {
        pieces(Region::wound_by(covered.enclosed().rings().collect(), plan.near), plan.near).collect::<Vec<_>>()
    };
    let before = Region::wound_by(plan.rings(|_| true), plan.near);
    let after = Region::wound_by(before.rings().chain(parts.iter().flat_map(|part| part.rings())).collect(), plan.near);
    let mut floors = enclosed(&after);
    floors.sort_by(|a, b| b.area().total_cmp(&a.area()));
    for yard in enclosed(&before) {
        if let Some(largest) = floors.iter().position(|floor| yard.contains(floor.deep_point())) {
            floors.remove(largest);
        }
    }
    floors
}

/// A part of a footprint as solids between two heights. In a room they end at its ceiling, level or not.
fn raised(building: &Building, part: &Region, [bottom, top]: [f64; 2], cut: f64) -> Vec<Solid> {
    let near = building.tolerances().near();
    let upright = |part: &Region, bottom: f64| Solid::prism(&part.at_level(bottom), Point::Z * (top - bottom));
    let room = cell_at(building, part.deep_point().extend(cut));
    let Some(shape) = building.shape(room).filter(|_| building.kind(room).is_space()) else {
        return vec![upright(part, bottom)];
    };
    let is_on_floor = shape.has_level_floor && (shape.bounds.low.z - bottom).abs() <= STEP;
    let bottom = if is_on_floor { shape.bounds.low.z } else { bottom };
    let mut ceilings = faces_of(building, room);
    ceilings.retain(|face| face.plane.normal.z > LEAST_FLOOR_NORMAL && face.polygon.bounds().high.z > cut);
    // A lintel or a gallery hides what is above it.
    ceilings.sort_by(|a, b| b.plane.origin.z.total_cmp(&a.plane.origin.z));
    let (mut solids, mut rest) = (Vec::new(), part.clone());
    while let Some(lowest) = ceilings.pop() {
        let in_its_plane = |face: &mut FinishedFace| face.is_coplanar(&lowest.polygon, &lowest.plane);
        let others: Vec<FinishedFace> = ceilings.extract_if(.., in_its_plane).collect();
        let ceiling = Region::under_all(others.iter().chain([&lowest]).map(|face| &face.polygon), near);
        let [under, beside] = rest.divided_by(ceiling.rings().collect(), near);
        rest = beside;
        for piece in pieces(under, near) {
            let base = piece.at_level(bottom);
            let head = projected(&base, Point::Z, &lowest.plane);
            let reaches = head.bounds().low.z <= top + SLIP;
            solids.push(if reaches { Solid::between(&base, head) } else { upright(&piece, bottom) });
        }
    }
    solids
}

/// Makes a wall of a solid, which takes its space from the room at a point, if there is one.
fn put_in(building: &mut Building, solid: &Solid, within: Point) -> Result<Cell, EditError> {
    let room = Some(cell_at(building, within)).filter(|&room| building.kind(room).is_space());
    let wall = carve(building, solid, |_, cell| Some(cell) == room)?;
    demand(building.id(wall).is_empty(), &format!("that would leave nothing of {}", building.mention(wall)))?;
    let is_blocked = |face: &FinishedFace| {
        building.kind(face.cells[1]).is_fitting() && face.plane.normal.z.abs() < LEAST_FLOOR_NORMAL
    };
    if let Some(face) = faces_of(building, wall).into_iter().find(is_blocked) {
        return Err(overlaps(building, face.cells[1]));
    }
    building.describe(wall.into(), fabric(Kind::Wall, Part::Outer));
    Ok(wall)
}

/// The largest of the rooms that a floor is now divided into gets its id. What stood in the way does so in all.
fn leave_to_the_largest(building: &mut Building, id: &str, floor: &Region) {
    let Some(room) = building.with_id(id) else { return };
    let mut others = building.cells_edited();
    others.retain(|&cell| {
        let is_new_room = building.kind(cell).is_space() && building.id(cell).is_empty();
        is_new_room && building.node(cell).is_some_and(|node| floor.contains(node.truncate()))
    });
    let obstacles = building.complex().attributes(room).get(key::OBSTACLES).cloned();
    for &other in &others {
        building.describe(other.into(), building.complex().attributes(other).with(key::OBSTACLES, obstacles.clone()));
    }
    let size = |cell: Cell| building.volume(cell).unwrap_or(0.0);
    let largest = others.into_iter().max_by(|&a, &b| size(a).total_cmp(&size(b)));
    if let Some(largest) = largest.filter(|&largest| size(largest) > size(room) + SLIP.powi(3)) {
        exchange(building, [room, largest]);
    }
}
