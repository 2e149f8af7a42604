//! What a roof stands on: the top of some rooms, or of whatever lies within an outline.

use crate::building::{Building, Kind, beyond};
use crate::complex::{Cell, Cursor};
use crate::edit::draw::behind::{behind, is_open_air, is_solid_filling};
use crate::edit::draw::search::{edges_near, is_flat, normal};
use crate::edit::draw::tools::upstairs::well::{self, LEVEL, SLACK, around_plan};
use crate::edit::{EditError, demand};
use crate::geometry::{Point, Polygon, Region, Tolerance};

/// In metres: of an outer wall that cannot be measured, and of the thickest wall between two rooms under one roof.
const USUAL_WALL: f64 = 0.3;
const THICKEST_WALL: f64 = 1.0;

/// A level ceiling with the sky over it, or over the flat roof that lies on it.
#[derive(Clone)]
pub(super) struct Ceiling {
    pub room: String,
    pub face: Polygon,
    /// The height at which the open air starts.
    top: f64,
}

pub(super) struct Base {
    /// One piece.
    pub plan: Region,
    pub level: f64,
    pub ceilings: Vec<Ceiling>,
    /// The thickness of the outer walls, if they have one.
    pub wall: Option<f64>,
}

/// A file may have a space of its own for the air over a flat roof.
fn is_sky(building: &Building, cell: Cell) -> bool {
    is_open_air(building, cell) || building.kind(cell) == Kind::Void && building.is_outdoors(cell)
}

fn ceilings(building: &Building, rooms: &[Cell]) -> Vec<Ceiling> {
    let sides = rooms.iter().flat_map(|&room| building.sides(room)).filter(|&side| normal(side).z > LEVEL);
    let ceiling = |side: Cursor| {
        let face = side.polygon();
        let from = face.deep_point();
        let above = behind(building, from, Point::Z, 0.0).filter(|entry| is_sky(building, entry.cell()))?;
        Some(Ceiling { room: building.id(side.cell()).to_owned(), face, top: from.z + above.depth })
    };
    sides.filter(|&side| !building.kind(beyond(side)).is_space()).filter_map(ceiling).collect()
}

/// That of most of the outer walls of some rooms.
fn outer_wall(building: &Building, rooms: &[Cell]) -> Option<f64> {
    let sides = rooms.iter().flat_map(|&room| building.sides(room));
    let thick: Vec<Cursor> = sides.filter(|&side| is_solid_filling(building, beyond(side))).collect();
    let thickness = |&side: &Cursor| {
        let outward = Some(normal(side)).filter(|outward| outward.z.abs() < 1.0 - LEVEL)?;
        let far = behind(building, side.polygon().deep_point(), outward, 0.0)?;
        is_open_air(building, far.cell()).then_some(far.depth)
    };
    let mut all: Vec<f64> = thick.iter().filter_map(thickness).collect();
    all.sort_by(f64::total_cmp);
    (!thick.is_empty()).then(|| all.get(all.len() / 2).copied().unwrap_or(USUAL_WALL))
}

/// With the stairs, galleries and halls that are open to them.
fn with_open_neighbours(building: &Building, mut rooms: Vec<Cell>) -> Vec<Cell> {
    let mut done = 0;
    while let Some(&room) = rooms.get(done) {
        for other in building.sides(room).filter(|&side| building.is_open_face(side)).map(beyond) {
            if building.kind(other).is_space() && !rooms.contains(&other) {
                rooms.push(other);
            }
        }
        done += 1;
    }
    rooms
}

/// Without what rises above a level: a higher storey, or another roof.
fn clear_of_higher_parts(building: &Building, plan: &Region, level: f64) -> Region {
    let mut cells = building.cells_near(around_plan(plan, [level + SLACK, level + 4.0 * SLACK]));
    cells.retain(|&cell| !is_sky(building, cell) && !is_flat(building, cell));
    let sections: Vec<Region> = cells.into_iter().map(|cell| well::section_over(building, cell, level)).collect();
    let [_, clear] = plan.divided_by(sections.iter().flat_map(Region::rings).collect(), Tolerance::MILLIMETRE);
    clear
}

/// With its corners on the edges at a level, where they are all but on them.
fn on_edges_at(building: &Building, plan: &Region, level: f64) -> Region {
    let edges = edges_near(building, around_plan(plan, [level; 2]).grown(SLACK)).into_iter().map(Cursor::ends);
    let level_edges = edges.filter(|ends| ends.iter().all(|end| (end.z - level).abs() < SLACK));
    well::snapped(plan, &level_edges.map(|ends| ends.map(Point::truncate)).collect::<Vec<_>>())
}

impl Base {
    /// One for each block of the rooms whose tops are level. Rooms that have others on them are left out.
    pub fn over_rooms(building: &Building, rooms: Vec<Cell>) -> Result<Vec<Self>, EditError> {
        let rooms = with_open_neighbours(building, rooms);
        let (mut rest, wall, mut bases) = (ceilings(building, &rooms), outer_wall(building, &rooms), Vec::new());
        while let Some(level) = rest.iter().map(|ceiling| ceiling.top).reduce(f64::max) {
            let is_here = |ceiling: &mut Ceiling| building.tolerances().flatness.covers(level - ceiling.top);
            let ceilings: Vec<Ceiling> = rest.extract_if(.., is_here).collect();
            let mut plan = Region::under_all(ceilings.iter().map(|ceiling| &ceiling.face), Tolerance::MILLIMETRE);
            if let Some(wall) = wall {
                plan = plan.without_cracks(THICKEST_WALL).grown(wall).simplified(SLACK / 2.0);
                plan = on_edges_at(building, &plan, level);
            }
            let pieces = clear_of_higher_parts(building, &plan, level).into_pieces();
            let pieces = pieces.filter(|piece| !piece.grown(-THICKEST_WALL / 2.0).is_empty());
            bases.extend(pieces.map(|plan| Self { plan, level, ceilings: ceilings.clone(), wall }));
        }
        demand(
            !bases.is_empty(),
            "none of those rooms has a flat top in the open air; choose rooms of the top storey",
        )?;
        Ok(bases)
    }

    /// On top of the highest room within the outline.
    pub fn over_outline(building: &Building, outline: &[Point]) -> Result<Self, EditError> {
        let plan = well::outlined(outline)?;
        let core = plan.grown(-SLACK);
        let mut rooms = building.cells_near(around_plan(&plan, [f64::MIN, f64::MAX]));
        rooms.retain(|&cell| building.kind(cell).is_space());
        let mut ceilings = ceilings(building, &rooms);
        ceilings.retain(|ceiling| !Region::under(&ceiling.face).common(&core).is_empty());
        let no_room = || EditError::Unfit("there is no room with a flat top under the outline".to_owned());
        let level = ceilings.iter().map(|ceiling| ceiling.top).reduce(f64::max).ok_or_else(no_room)?;
        ceilings.retain(|ceiling| building.tolerances().flatness.covers(level - ceiling.top));
        Ok(Self { plan: on_edges_at(building, &plan, level), level, ceilings, wall: outer_wall(building, &rooms) })
    }
}
