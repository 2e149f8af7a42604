//! Thick walls and slabs for a model whose rooms touch.
//!
//! Each room gives up half an inner wall all round, and a slab under its ceiling, so every floor keeps its level. An
//! outer wall has the rest of its thickness outside. A face that has a wall or a slab behind it stays as it is.

mod fittings;
mod slabs;
mod stretches;

use super::finishes::Finishes;
use super::new_wall::demand_thickness;
use super::{fabric, junctions};
use crate::building::{Building, Kind, Part, beyond, key};
use crate::complex::{Attributes, Cell, Cursor};
use crate::edit::draw::tools::solid::{Solid, carve};
use crate::edit::{EditError, demand};
use crate::geometry::Point;

/// How thick walls and slabs are to be, in metres.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Thicknesses {
    /// Of a wall between two rooms.
    pub inner: f64,
    /// Of a wall between a room and the open air. It is no less than `inner`.
    pub outer: f64,
    /// Of floors and roofs. With zero there are none.
    pub slab: f64,
}

impl Default for Thicknesses {
    fn default() -> Self {
        Self { inner: 0.1, outer: 0.3, slab: 0.2 }
    }
}

pub(super) fn thicken(building: &mut Building, thicknesses: Thicknesses) -> Result<(), EditError> {
    let Thicknesses { inner, outer, slab } = thicknesses;
    [inner, outer].into_iter().chain((slab != 0.0).then_some(slab)).try_for_each(demand_thickness)?;
    demand(outer >= inner, "an outer wall must be at least as thick as an inner one")?;
    let has_bare_face = |room: Cell| building.sides(room).any(|side| is_bare(building, side));
    demand(rooms(building).into_iter().any(has_bare_face), "no room has a wall, a floor or a ceiling that is thin")?;
    let exits_before = building.exit_changes_so_far();
    let finishes = Finishes::of(building, rooms(building));
    let stair_line = |room: Cell| Some((building.id(room).to_owned(), building.stair_line(room)?));
    let stair_lines: Vec<_> = rooms(building).into_iter().filter_map(stair_line).collect();

    let fittings = fittings::take_out(building)?;
    let ceilings = slabs::bare_ceilings(building);
    for stretch in stretches::stretches(building, thicknesses) {
        let [bottom, top] = stretch.heights;
        let solid = Solid::prism(&stretch.footprint.at_level(bottom), Point::Z * (top - bottom));
        take_from_rooms(building, &solid, fabric(Kind::Wall, Part::Outer))?;
    }
    if slab != 0.0 {
        slabs::lower_ceilings(building, &ceilings, slab)?;
        slabs::lay_floors(building, slab);
    }
    slabs::clad_the_rest(building, thicknesses);
    let is_split_off = |&cell: &Cell| building.kind(cell).is_space() && building.id(cell).is_empty();
    if let Some(node) = building.cells_edited().into_iter().find(is_split_off).and_then(|cell| building.node(cell)) {
        return Err(
            EditError::Unfit("the walls would close a narrow part of a room; make them thinner".to_owned()).at([node])
        );
    }
    junctions::divide_around_new_cells(building);
    finishes.restore(building, slab.max(inner / 2.0));
    fittings.iter().try_for_each(|fitting| fitting.put_back(building, thicknesses))?;

    // The line of a stair is measured from a corner of its box, which has moved.
    for (id, line) in stair_lines {
        let Some((stair, shape)) = building.with_id(&id).and_then(|it| Some((it, building.shape(it)?))) else {
            continue;
        };
        let text = line.text(shape.bounds);
        building.describe(
            stair.into(),
            building.complex().attributes(stair).with(key::STAIR_LINE, Some(text.as_str().into())),
        );
    }
    building.demand_same_exits(&exits_before, "with such walls")
}

/// The spaces that get walls.
fn rooms(building: &Building) -> Vec<Cell> {
    building.cells().filter(|&cell| is_room(building, cell)).collect()
}

fn is_room(building: &Building, cell: Cell) -> bool {
    building.kind(cell).is_space() && !building.is_outdoors(cell) && building.volume(cell) > Some(0.0)
}

/// Whether a side of a room stands for a wall, a floor or a ceiling that has no thickness.
fn is_bare(building: &Building, side: Cursor) -> bool {
    let (other, kind) = (beyond(side), building.kind(beyond(side)));
    (kind.is_space() || kind == Kind::Void && building.part(other).is_none()) && !building.is_open_face(side)
}

fn take_from_rooms(building: &mut Building, solid: &Solid, attributes: Attributes) -> Result<(), EditError> {
    let place = solid.faces[0].deep_point();
    let gives_way = |building: &Building, cell: Cell| is_room(building, cell) || building.kind(cell) == Kind::Terrain;
    let cell = carve(building, solid, gives_way).map_err(|error| error.at([place]))?;
    let is_a_whole_room = building.kind(cell).is_space() && !building.id(cell).is_empty();
    demand(!is_a_whole_room, &format!("that would leave nothing of {}", building.mention(cell)))?;
    building.describe(cell.into(), attributes);
    Ok(())
}
