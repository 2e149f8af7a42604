//! A gallery: a floor part of the way up a hall. It is a room of its own, open to the hall over a railing.

use super::well::{self, cut_to, outlined};
use crate::building::{Building, Kind, Part, beyond, key};
use crate::complex::{Attributes, Cell};
use crate::edit::draw::behind::{is_solid_filling, room_wall_at};
use crate::edit::draw::tools::erase::dissolve;
use crate::edit::draw::tools::solid::{Solid, of_kind};
use crate::edit::{EditError, demand};
use crate::geometry::{Flat, Point, Region, distance_to_segment};
use std::collections::BTreeSet;

/// In metres, under a gallery and on it.
const HEADROOM: f64 = 1.9;
/// In metres: of its floor, in a model with thick walls.
const SLAB: f64 = 0.2;
const LEAST_DEPTH: f64 = 0.5;

/// From end to end of the wall at a point, and at the height of that point.
pub(crate) fn along_wall(building: &mut Building, at: Point, depth: f64) -> Result<(), EditError> {
    /// In metres. A wall that bends by less is straight.
    const STRAIGHT: f64 = 0.03;
    demand(depth >= LEAST_DEPTH, &format!("a gallery must be at least {LEAST_DEPTH} m deep"))?;
    let no_wall = || EditError::Unfit("there is no wall of a hall at that point".to_owned()).at([at]);
    let is_tall = |&cell: &Cell| building.shape(cell).is_some_and(|shape| shape.bounds.low.z <= at.z - HEADROOM);
    // A thin wall has a room on each side, and floors meet it at this very height.
    let wall = room_wall_at(building, at + Point::Z * STRAIGHT).ok_or_else(no_wall)?;
    let hall = wall.cells.into_iter().filter(|&cell| building.kind(cell).is_space()).find(is_tall);
    let section = well::section_over(building, hall.unwrap_or(wall.cells[0]), at.z);
    let walls = section.simplified(STRAIGHT).edges();
    let distance = |&[a, b]: &[Flat; 2]| distance_to_segment(a, b, at.truncate());
    let [a, b] = walls.into_iter().min_by(|a, b| distance(a).total_cmp(&distance(b))).ok_or_else(no_wall)?;
    // It runs on to side walls that lean away, but not round a corner that juts into the hall.
    let (along, inward) = ((b - a).normalize_or_zero(), (b - a).normalize_or_zero().perp());
    let onward = |end: Flat, way: Flat| {
        let is_corner = !section.contains(end + (way - inward) * 2.0 * STRAIGHT)
            && !section.contains(end + way * depth + inward * 2.0 * STRAIGHT);
        if is_corner { end + way * depth } else { end }
    };
    let (a, b) = (onward(a, -along), onward(b, along));
    let strip = vec![a - inward * 2.0 * STRAIGHT, b - inward * 2.0 * STRAIGHT, b + inward * depth, a + inward * depth];
    within(building, hall.unwrap_or(wall.cells[0]), &Region::of_piece(vec![strip]), at.z)
}

/// The outline is at the height of its floor. It ends at the walls of the hall.
pub(crate) fn on_outline(building: &mut Building, outline: &[Point]) -> Result<(), EditError> {
    let (plan, level) = (outlined(outline)?, outline[0].z);
    let mut halls = well::spaces_at(building, &plan, &[level]).into_iter();
    let hall = halls.find(|&cell| !well::is_flight(building, cell)).ok_or_else(|| {
        EditError::Unfit("there is no hall at that height; draw the gallery inside one".to_owned()).at(outline.to_vec())
    })?;
    within(building, hall, &plan, level)
}

fn within(building: &mut Building, hall: Cell, outline: &Region, level: f64) -> Result<(), EditError> {
    let plan = cut_to(outline, &well::section_over(building, hall, level), "gallery")?;
    let floor = plan.at_level(level);
    let is_thick = building.sides(hall).any(|side| is_solid_filling(building, beyond(side)));
    let underside = if is_thick { level - SLAB } else { level };
    let has_room_at =
        |height: f64| !well::section_over(building, hall, height).common(&plan.grown(-well::SLACK)).is_empty();
    for (height, place) in [(underside - HEADROOM, "under"), (level + HEADROOM - 2.0 * well::SLACK, "over")] {
        let why = format!("{} has less than {HEADROOM} m {place} a gallery at that height", building.mention(hall));
        demand(has_room_at(height), &why).map_err(|error| error.at(floor.points()))?;
    }
    let rest = well::section_over(building, hall, level).without(&plan).without_slivers(LEAST_DEPTH);
    demand(!rest.is_empty(), "the gallery would cover the whole hall; leave a part open")?;

    let (hosts, name) = (well::ids(building, &[hall]), well::free_name(building, "Gallery"));
    let solids = well::column(building, &plan, [level, level], &[hall])?;
    let gallery = well::take(building, &solids)?;
    well::open_toward(building, gallery, &hosts)?;
    building.describe(gallery.into(), Attributes::default().with(key::NAME, Some(name)));
    if is_thick {
        let slab = well::take(building, &[Solid::prism(&floor, Point::NEG_Z * SLAB)])?;
        building.describe(slab.into(), of_kind(Kind::Slab).with(key::PART, Some(Part::Inner.name().into())));
    }
    // There is no railing between it and a floor that it continues.
    let is_level = |cell: Cell| !well::floor_of(building, cell, level).is_empty();
    let open = building.sides(gallery).filter(|&side| building.is_open_face(side));
    let continued: BTreeSet<Cell> = open.map(beyond).filter(|&other| other != gallery && is_level(other)).collect();
    let mut whole = gallery;
    for other in continued.into_iter().rev() {
        dissolve(building, whole, other)?;
        whole = other;
    }
    Ok(())
}
