//! Erasing a stair or a gallery: its place goes back to the rooms that it is open to, and their floor closes.

use super::well::{self, LEVEL, SLACK, is_flight};
use crate::building::{Building, Kind, Part, StairLine, beyond, key};
use crate::complex::{Cell, Cursor};
use crate::edit::EditError;
use crate::edit::draw::search::{neighbours, normal};
use crate::edit::draw::tools::erase::dissolve;
use crate::edit::draw::tools::solid::{Solid, of_kind};
use crate::edit::draw::tools::stair::write_line;
use crate::geometry::{Bounds, Point};
use std::collections::BTreeMap;
use std::ops::Range;

/// Returns whether the cell was such a one. Its doors have gone already.
pub(in crate::edit::draw) fn give_back(building: &mut Building, cell: Cell) -> Result<bool, EditError> {
    if let Some(line) = building.stair_line(cell).filter(|line| line.risers.is_some()) {
        return stair(building, cell, &line);
    }
    let floor = |cell: Cell| building.shape(cell).map_or(0.0, |shape| shape.bounds.low.z);
    let hall = most_open_to(building, cell, f64::MIN..f64::MAX).filter(|&hall| floor(hall) < floor(cell) - SLACK);
    let Some(hall) = hall else { return Ok(false) };
    let mut slabs = neighbours(building, cell);
    slabs.retain(|&slab| building.kind(slab) == Kind::Slab && building.part(slab) == Some(Part::Inner));
    dissolve(building, cell, hall)?;
    for slab in slabs {
        if neighbours(building, slab).into_iter().filter(|&other| building.kind(other).is_space()).eq([hall]) {
            dissolve(building, slab, hall)?;
        }
    }
    Ok(true)
}

fn open_sides(building: &Building, cell: Cell) -> impl Iterator<Item = Cursor<'_>> {
    let is_to_a_space = move |other: Cell| other != cell && building.kind(other).is_space();
    building.sides(cell).filter(move |&side| building.is_open_face(side) && is_to_a_space(beyond(side)))
}

/// The room, and no stair, that has most of a cell's open faces between two heights.
pub(in crate::edit::draw) fn most_open_to(building: &Building, cell: Cell, heights: Range<f64>) -> Option<Cell> {
    let mut areas: BTreeMap<Cell, f64> = BTreeMap::new();
    for side in open_sides(building, cell).filter(|&side| !is_flight(building, beyond(side))) {
        let Bounds { low, high } = side.polygon().bounds();
        if high.z > heights.start + SLACK && low.z < heights.end - SLACK {
            *areas.entry(beyond(side)).or_default() += side.area();
        }
    }
    areas.into_iter().max_by(|a, b| a.1.total_cmp(&b.1)).map(|(room, _)| room)
}

fn stair(building: &mut Building, cell: Cell, line: &StairLine) -> Result<bool, EditError> {
    let (foot, head) = (line.foot().z, line.head().z);
    let (lower, upper) = (most_open_to(building, cell, foot..head), most_open_to(building, cell, head..f64::MAX));
    let Some(room) = lower else { return Ok(false) };
    // What stands over the well of another stair goes back to that, or people would walk over it.
    let is_floor = |side: &Cursor| normal(*side).z < -LEVEL && is_flight(building, beyond(*side));
    let below = open_sides(building, cell).find(is_floor).map(beyond);
    let (heir, kept_line) = (below.unwrap_or(room), below.and_then(|below| building.stair_line(below)));
    let tops =
        open_sides(building, cell).filter(|&side| beyond(side) == room).map(|side| side.polygon().bounds().high.z);
    let ceiling = tops.fold(foot, f64::max).min(head);
    let id = building.id(cell).to_owned();
    if let Some(upper) = upper.filter(|&upper| upper != heir) {
        let plan = well::footprint_of(building, cell, line);
        let solids = well::column(building, &plan, [head, head], &[cell])?;
        let top = well::take(building, &solids)?;
        dissolve(building, top, upper)?;
        if ceiling < head - SLACK {
            let slab = well::take(building, &[Solid::prism(&plan.at_level(ceiling), Point::Z * (head - ceiling))])?;
            building.describe(slab.into(), of_kind(Kind::Slab).with(key::PART, Some(Part::Inner.name().into())));
        }
    }
    // What is left has the stair's id, but may be another cell by now.
    dissolve(building, building.with_id(&id).ok_or(EditError::NoCell(id))?, heir)?;
    if let Some(line) = kept_line {
        write_line(building, heir, &line);
    }
    Ok(true)
}
