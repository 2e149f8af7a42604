//! The height and the level of a storey. The model is stretched between the heads of the storey's doors and its
//! ceilings, so that doors keep their size, slabs their thickness, and all that is above goes up or down as it is.
//!
//! ```text
//!                     =========
//!   =========         |       |   <- this band grows
//!   |  _    |   =>    |  _    |
//!   |_| |___|         |_| |___|
//! ```

use super::transform::{Annotations, move_vertices};
use crate::building::{Building, Kind, Placing, Storeys, Underlay, key};
use crate::complex::{Attributes, Cell, Cursor, HalfEdge, Value};
use crate::edit::draw::search::{faces_of, is_flat, normal};
use crate::edit::draw::segment::neat;
use crate::edit::mend::triangulate;
use crate::edit::{EditError, demand};
use crate::geometry::tolerance::WRITTEN_SHARE;
use crate::geometry::{Bounds, Point};

/// In metres. So much wall is kept between the head of a door or a window and the ceiling. One that has less now is
/// taken to reach the ceiling, and follows it.
const LEAST_LINTEL: f64 = 0.05;
/// The least upward part of the normal of a ceiling.
const LEAST_UPWARD: f64 = 0.1;

/// From a storey's level to that of the next, or in the highest to its highest ceiling. None if it has neither.
pub(crate) fn height_of(building: &Building, storeys: &Storeys, number: usize) -> Option<f64> {
    let level = storeys.all().get(number)?.level;
    let ceiling = || {
        rooms_of(building, storeys, number).into_iter().filter_map(|room| ceiling_of(building, room)).reduce(f64::max)
    };
    Some(storeys.all().get(number + 1).map(|next| next.level).or_else(ceiling)? - level)
}

pub(crate) fn set_height(building: &mut Building, level: f64, height: f64) -> Result<(), EditError> {
    let storeys = building.storeys();
    let number = storey_at(building, &storeys, level)?;
    let now = height_of(building, &storeys, number);
    let now = now.ok_or_else(|| EditError::Unfit("the highest storey has no height until it has a room".to_owned()))?;
    let near = building.tolerances().near();
    demand(!near.covers(height - now), "the storey has that height already")?;
    let Band { heights: [low, high], in_the_way } = Band::of(building, &storeys, number, now);
    if high - low + height - now < LEAST_LINTEL.min(high - low) {
        let least = now - (high - low) + LEAST_LINTEL.min(high - low);
        let cause = in_the_way.map_or("the ceiling would reach the floor".to_owned(), |fitting| {
            format!("{} would reach into the ceiling", building.mention(fitting))
        });
        return Err(EditError::Unfit(format!("{cause}; the storey must be at least {least:.2} m high")));
    }
    // What lies at either end within the tolerance stays whole.
    let [low, high] = [low + near.0, high - near.0];
    lift(building, low, |z| z + (height - now) * ((z - low) / (high - low)).clamp(0.0, 1.0))
}

/// The storey below gets higher or lower. The lowest takes the whole model with it.
pub(crate) fn set_level(building: &mut Building, level: f64, new_level: f64) -> Result<(), EditError> {
    let storeys = building.storeys();
    let number = storey_at(building, &storeys, level)?;
    let rise = new_level - storeys.all()[number].level;
    demand(!building.tolerances().near().covers(rise), "the storey is at that level already")?;
    match (0..number).rfind(|&below| building.has_rooms_on(&storeys, below)).or(number.checked_sub(1)) {
        Some(below) => {
            let height = height_of(building, &storeys, below).unwrap_or_default();
            set_height(building, storeys.all()[below].level, height + rise)
        }
        None => lift(building, f64::MIN, |z| z + rise),
    }
}

fn storey_at(building: &Building, storeys: &Storeys, level: f64) -> Result<usize, EditError> {
    let flatness = building.tolerances().flatness;
    storeys.all().iter().position(|storey| flatness.covers(storey.level - level)).ok_or_else(|| {
        let levels: Vec<String> = storeys.all().iter().map(|storey| format!("{:.2}", storey.level)).collect();
        let hint = if levels.is_empty() {
            "draw a room first".to_owned()
        } else {
            format!("they are at {}", levels.join(", "))
        };
        EditError::Unfit(format!("there is no storey at that level; {hint}"))
    })
}

fn rooms_of(building: &Building, storeys: &Storeys, number: usize) -> Vec<Cell> {
    let level = storeys.all()[number].level;
    let mut rooms = building.cells_where(|bounds| bounds.high.z > level && bounds.low.z < level + Storeys::REACH.end);
    rooms.retain(|&cell| {
        matches!(building.kind(cell), Kind::Room | Kind::Corridor) && storeys.number_of(building, cell) == Some(number)
    });
    rooms
}

/// The lowest point of a room's largest ceiling.
fn ceiling_of(building: &Building, room: Cell) -> Option<f64> {
    let ceilings = faces_of(building, room).into_iter().filter(|face| face.plane.normal.z > LEAST_UPWARD);
    Some(ceilings.max_by(|a, b| a.polygon.area().total_cmp(&b.polygon.area()))?.polygon.bounds().low.z)
}

/// The heights between which a storey is stretched.
struct Band {
    heights: [f64; 2],
    /// The door or window whose head is at the lower one.
    in_the_way: Option<Cell>,
}

impl Band {
    fn of(building: &Building, storeys: &Storeys, number: usize, height: f64) -> Self {
        let level = storeys.all()[number].level;
        let bounds = |cell: Cell| building.shape(cell).map_or(Bounds::EMPTY, |shape| shape.bounds);
        let rooms = rooms_of(building, storeys, number);
        let mut fittings = building.cells_where(|bounds| bounds.high.z > level && bounds.low.z < level + height);
        fittings.retain(|&cell| building.kind(cell).is_fitting() && bounds(cell).size().z > LEAST_LINTEL);

        let floor =
            rooms.iter().map(|&room| bounds(room).low.z).filter(|&z| z < level + height / 2.0).fold(level, f64::max);
        let ceilings = || rooms.iter().filter_map(|&room| ceiling_of(building, room)).map(|z| z.min(level + height));
        let lowest_over = |z: f64| ceilings().filter(|&ceiling| ceiling > z + LEAST_LINTEL).reduce(f64::min);
        // A cupboard with a ceiling under the heads of the doors stays as it is.
        let doors = fittings.iter().filter(|&&cell| building.kind(cell) == Kind::Door).map(|&door| bounds(door).high.z);
        let door_head = doors.filter(|&head| lowest_over(head).is_some()).fold(floor, f64::max);
        let high = lowest_over(door_head).unwrap_or(level + height / 2.0);

        fittings.retain(|&cell| bounds(cell).high.z < high - LEAST_LINTEL && bounds(cell).high.z > floor);
        let in_the_way = fittings.into_iter().max_by(|&a, &b| bounds(a).high.z.total_cmp(&bounds(b).high.z));
        Self { heights: [in_the_way.map_or(floor, |cell| bounds(cell).high.z), high], in_the_way }
    }
}

/// Gives a new height to all that is above one. The order of heights must stay the same.
fn lift(building: &mut Building, above: f64, new_height: impl Fn(f64) -> f64) -> Result<(), EditError> {
    let near = building.tolerances().near();
    let cells = building.cells_where(|bounds| bounds.high.z > above);
    let mut stairs: Vec<(Cell, Annotations)> =
        cells.iter().map(|&cell| (cell, Annotations::of(building, cell))).collect();
    stairs.retain(|(_, annotations)| annotations.stair_line.is_some());
    let sides = || cells.iter().chain([&Cell::EXTERIOR]).flat_map(|&cell| building.sides(cell));
    let is_sloping = |&side: &Cursor| (WRITTEN_SHARE..1.0 - WRITTEN_SHARE).contains(&normal(side).z.abs());
    let slopes: Vec<(HalfEdge, f64)> =
        sides().filter(is_sloping).map(|side| (side.id(), side.polygon().warp())).collect();
    let corners = sides().flat_map(Cursor::face_loop).filter(|corner| corner.point().z > above);
    let moved =
        |corner: Cursor| (corner.vertex(), corner.point().with_z(neat(Point::Z * new_height(corner.point().z)).z));
    let moves: std::collections::BTreeMap<_, _> = corners.map(moved).collect();

    carry_levels(building, &new_height);
    move_vertices(building, &Vec::from_iter(moves))?;
    for (side, warp_before) in slopes {
        // A roof or a ramp that passes through an end of the band has got a kink.
        let face = building.complex().at(side);
        if face.polygon().warp() > warp_before + near.0 {
            let flat = [face, face.adjacent()].map(Cursor::cell).into_iter().find(|&cell| is_flat(building, cell));
            if let Some(skylight) = flat {
                return Err(EditError::Unfit(format!(
                    "that would bend {}; erase it first",
                    building.mention(skylight)
                )));
            }
            triangulate(building, side)?;
        }
    }
    for (cell, annotations) in stairs {
        // All its flights get steeper alike.
        let Some([foot, head]) = annotations.stair_line.as_ref().map(|line| [line.foot().z, line.head().z]) else {
            continue;
        };
        let scale = (new_height(head) - new_height(foot)) / (head - foot);
        annotations.mapped(|point| point.with_z(new_height(foot) + (point.z - foot) * scale)).write(building, cell);
    }
    Ok(())
}

/// Takes the named storeys and the pictures under them to new levels. It comes before the rooms are moved.
pub(super) fn carry_levels(building: &mut Building, new_level: impl Fn(f64) -> f64) {
    let new_level = |level: f64| neat(Point::Z * new_level(level)).z;
    let old = building.complex().attributes(Cell::EXTERIOR);
    let carried = |(key, value): (&str, &Value)| match value {
        &Value::Number(level) if key.starts_with(key::STOREY) => (key.to_owned(), new_level(level).into()),
        _ => (key.to_owned(), value.clone()),
    };
    let mut new = Attributes::from_entries(old.iter().map(carried));
    let storeys = building.storeys();
    let underlays: Vec<Underlay> = storeys.all().iter().filter_map(|storey| building.underlay(storey.level)).collect();
    for key in underlays.iter().flat_map(|underlay| Underlay::keys(underlay.placing.corner.z)) {
        new = new.with(&key, None);
    }
    for Underlay { placing: Placing { corner, width }, encoded } in underlays {
        let (place_key, place) = Placing::new(corner.with_z(new_level(corner.z)), width).attribute();
        let [picture_key, _] = Underlay::keys(new_level(corner.z));
        new = new.with(&place_key, Some(place)).with(&picture_key, Some(encoded.into()));
    }
    if new != *old {
        building.describe(Cell::EXTERIOR.into(), new);
    }
}
