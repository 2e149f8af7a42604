//! Naming a storey, and copying one onto itself.

use super::fitting::{fit, fitting_of};
use super::overlap::{Overlap, put};
use super::shaft::open_downward;
use super::solid::{LEAST_FLOOR_NORMAL, Solid, add, of_kind, shifted};
use super::stair::DrawnStair;
use super::thick;
use crate::building::{Building, Kind, Storeys, key};
use crate::complex::{Attributes, Cell, Element, Value};
use crate::edit::draw::behind::is_filling;
use crate::edit::draw::regions::projected;
use crate::edit::draw::search::{FinishedFace, cell_at, faces_of, is_flat, neighbours};
use crate::edit::draw::segment::sides_of;
use crate::edit::draw::steps::heal::heal;
use crate::edit::{EditError, demand};
use crate::geometry::{Bounds, Plane, Point, Polygon};

pub(crate) fn name(building: &mut Building, name: &str, level: f64) -> Result<(), EditError> {
    let near = building.tolerances().near();
    demand(!name.trim().is_empty(), "a storey needs a name")?;
    let own = format!("{}{}", key::STOREY, name.trim());
    let is_here = |value: &Value| matches!(value, Value::Number(other) if near.covers(other - level));
    let all = building.complex().attributes(Cell::EXTERIOR);
    demand(all.get(&own).is_none_or(is_here), "another storey has that name")?;
    let here = all.iter().filter(|(_, value)| is_here(value));
    let old_names: Vec<String> = here.filter_map(|(key, _)| key.strip_prefix(key::STOREY)).map(str::to_owned).collect();
    let others = all.iter().filter(|(key, value)| !(key.starts_with(key::STOREY) && is_here(value)));
    let entries = others.map(|(key, value)| (key.to_owned(), value.clone())).chain([(own, level.into())]);
    building.describe(Cell::EXTERIOR.into(), Attributes::from_entries(entries));
    for old_name in old_names {
        rename_on_cells(building, &old_name, name.trim());
    }
    Ok(())
}

/// So that the cells which their file put on a storey stay on it.
fn rename_on_cells(building: &mut Building, old_name: &str, new_name: &str) {
    for cell in building.cells().collect::<Vec<_>>() {
        let attributes = building.complex().attributes(cell);
        if attributes.text(key::STOREY_IN_FILE) == Some(old_name) {
            let renamed = attributes.with(key::STOREY_IN_FILE, Some(new_name.into()));
            building.describe(cell.into(), renamed);
        }
    }
}

pub(crate) fn copy(building: &mut Building, level: f64) -> Result<(), EditError> {
    let near = building.tolerances().near();
    let span = |building: &Building, cell: Cell| building.shape(cell).map_or(Bounds::EMPTY, |shape| shape.bounds);
    let is_shaft = |building: &Building, cell: Cell| matches!(building.kind(cell), Kind::Stair | Kind::Lift);
    let mut solids = building.cells_where(|bounds| bounds.low.z < level + Storeys::REACH.end && bounds.high.z > level);
    solids.retain(|&cell| {
        (building.kind(cell).is_space() || building.kind(cell).is_fabric() && building.part(cell).is_none())
            && building.volume(cell) > Some(0.0)
            && span(building, cell).high.z > level + near.0
            && (is_shaft(building, cell) || Storeys::REACH.contains(&(span(building, cell).low.z - level)))
    });
    let is_drawn = |building: &Building, cell: Cell| building.may_be_a_drawn_stair(cell);
    solids.retain(|&cell| !is_drawn(building, cell));
    // A hall that rises through the next storey is there already.
    let usual = usual_ceiling(building, &solids);
    solids.retain(|&cell| is_shaft(building, cell) || lowest_ceiling(building, cell) < usual + Storeys::REACH.end);
    // A stair may be taller than its storey.
    let rooms = solids.iter().filter(|&&cell| !is_shaft(building, cell)).map(|&cell| span(building, cell));
    let storey = rooms.fold(Bounds::EMPTY, Bounds::union);
    demand(!storey.is_empty(), "there are no rooms at that level")?;
    let top = thick::storey::top_of_roof(building, &solids).map_or(storey.high.z, |roof| roof.max(storey.high.z));
    let rise = Point::Z * (top - storey.low.z);
    let stairs = DrawnStair::leading_to(building, level);
    // No file has named the copy, its storey or its groups.
    let is_from_file = |key: &str| [key::ID, key::STOREY_IN_FILE].contains(&key) || key.starts_with(key::GROUP);
    let copied = |building: &Building, cell: Cell| {
        let kept = building.complex().attributes(cell).iter().filter(|(key, _)| !is_from_file(key));
        Attributes::from_entries(kept.map(|(key, value)| (key.to_owned(), value.clone())))
    };

    let beside: std::collections::BTreeSet<Cell> = solids.iter().flat_map(|&cell| neighbours(building, cell)).collect();
    let (mut fittings, mut dropped) = (Vec::new(), Vec::new());
    let spaces_at = |cell: Cell| {
        neighbours(building, cell)
            .into_iter()
            .filter(|next| solids.contains(next) && building.kind(*next).is_space())
            .count()
    };
    let mut in_thick_walls = Vec::new();
    for cell in beside {
        let Some((at, width, height)) = fitting_of(building, cell) else { continue };
        let is_upright = span(building, cell).size().z > height / 2.0;
        if !is_upright || !(storey.low.z - near.0..storey.high.z - near.0).contains(&at.z) {
            continue;
        }
        if building.kind(cell).is_doorway() && spaces_at(cell) < 2 {
            // Upstairs, an outside door would lead into the air.
            dropped.push(cell);
        } else if !is_flat(building, cell) && neighbours(building, cell).iter().any(|&next| is_filling(building, next))
        {
            in_thick_walls.push(cell);
        } else {
            fittings.push(((at + rise, width, height), copied(building, cell).with(key::EXIT, None)));
        }
    }
    // Those are copied as they are, and so are the holes that they fill.
    solids.extend(in_thick_walls);
    let fabric = thick::storey::copies(building, storey, rise, &dropped);
    let originals: Vec<(Cell, Vec<FinishedFace>)> =
        solids.iter().map(|&cell| (cell, faces_of(building, cell))).collect();
    let finishes: Vec<_> = originals.iter().map(|(_, faces)| finishes(building, faces)).collect();
    let (mut standing, mut outlines) = (Vec::new(), Vec::new());
    let gaps: Vec<Solid> = solids.iter().flat_map(|&cell| gap_over(building, cell, rise)).collect();
    for ((cell, faces), finishes) in originals.into_iter().zip(finishes) {
        let middle = building.node(cell).unwrap_or_default().with_z(storey.centre().z);
        let above = cell_at(building, middle + rise);
        if is_shaft(building, cell) && building.kind(above) == building.kind(cell) {
            standing.push(span(building, above).grown(near.0));
            continue;
        }
        let walls = faces.iter().filter(|face| face.cells[1] != cell).map(|face| shifted(&face.polygon, rise));
        let walls: Vec<Polygon> = walls.collect();
        outlines.extend(
            faces.iter().filter(|face| dropped.contains(&face.cells[1])).map(|face| shifted(&face.polygon, rise)),
        );
        let (solid, attributes) = (Solid::new(walls), copied(building, cell).with(key::EXIT, None));
        // A stairwell that comes up from below gets only the storey that it lacks.
        let comes_up =
            span(building, cell).low.z < level + Storeys::REACH.start && span(building, cell).size().z > rise.z;
        let added = |building: &mut Building| match comes_up {
            true => Ok(put(building, &solid, attributes.with(key::STAIR_LINE, None), Some(Overlap::BeCut))?[0]),
            false => add(building, &solid, attributes),
        };
        let new = match building.attempt(added) {
            Err(_)
                if building.kind(cell).is_fitting()
                    && standing.iter().any(|stair: &Bounds| {
                        stair.meets(Bounds::of(solid.faces.iter().flat_map(Polygon::points)))
                    }) =>
            {
                continue;
            }
            added => added?,
        };
        for (probe, finish) in finishes {
            if let Some(face) = faces_of(building, new).into_iter().find(|face| face.holds(probe + rise)) {
                building.describe(Element::Side(face.side), finish);
            }
        }
        if is_shaft(building, new) {
            open_downward(building, new)?;
        }
    }
    for (solid, attributes) in fabric {
        // A piece is left out where a stair already stands.
        _ = building.attempt(|building| add(building, &solid, attributes));
    }
    for (place, attributes) in fittings {
        let fitted = building.attempt(|building| fit(building, place, attributes));
        // A stair that was there before has openings of its own, which may be in the way.
        if !standing.iter().any(|stair| stair.contains(Bounds::of([place.0]))) {
            fitted?;
        }
    }
    for gap in gaps {
        // Walls, or a stair, may fill it already.
        if let Ok(slabs) = building.attempt(|building| put(building, &gap, of_kind(Kind::Slab), Some(Overlap::BeCut))) {
            slabs.into_iter().for_each(|slab| building.give_id_of_kind(slab));
        }
    }
    heal(building, &outlines.iter().flat_map(sides_of).collect::<Vec<_>>())?;
    stairs.iter().for_each(|stair| stair.carry_up(building, level, rise.z));
    Ok(())
}

/// Under a pitched roof, that is at the eaves.
fn lowest_ceiling(building: &Building, room: Cell) -> f64 {
    let ceilings = faces_of(building, room).into_iter().filter(|face| face.plane.normal.z > LEAST_FLOOR_NORMAL);
    ceilings.map(|face| face.polygon.bounds().low.z).fold(f64::MAX, f64::min)
}

/// The lowest ceiling under which people can stand.
fn usual_ceiling(building: &Building, solids: &[Cell]) -> f64 {
    let rooms = solids.iter().filter(|&&cell| matches!(building.kind(cell), Kind::Room | Kind::Corridor));
    let tops = rooms.filter_map(|&room| Some(building.shape(room)?.bounds));
    tops.filter(|bounds| bounds.size().z >= Storeys::REACH.end).map(|bounds| bounds.high.z).fold(f64::MAX, f64::min)
}

/// The open air between a room's ceiling and the floor of its copy, if the room is lower than its storey.
fn gap_over(building: &Building, room: Cell, rise: Point) -> Vec<Solid> {
    let Some(floor) = building.shape(room).map(|shape| shape.bounds.low.z + rise.z) else { return Vec::new() };
    let above = Plane::new(Point::Z * floor, Point::Z);
    let is_bare = |face: &FinishedFace| {
        face.plane.normal.z > LEAST_FLOOR_NORMAL
            && face.cells[1] == Cell::EXTERIOR
            && floor - face.polygon.bounds().high.z > 2.0 * building.tolerances().near().0
    };
    let ceilings = faces_of(building, room).into_iter().filter(|face| building.kind(room).is_space() && is_bare(face));
    ceilings.map(|face| Solid::between(&face.polygon, projected(&face.polygon, Point::Z, &above))).collect()
}

/// The attributes of a cell's sides, each with a point on its side.
fn finishes(building: &Building, faces: &[FinishedFace]) -> Vec<(Point, Attributes)> {
    let walls = faces.iter().filter(|face| !is_flat(building, face.cells[1]));
    let described = walls.map(|face| (face, building.complex().attributes(Element::Side(face.side))));
    described
        .filter(|(_, held)| !held.is_empty())
        .map(|(face, held)| (face.polygon.deep_point(), held.clone()))
        .collect()
}
