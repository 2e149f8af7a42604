//! A void in a floor. The room below takes in all that is over the outline, so there is no floor to walk on and no way
//! down, and the room above is open to it over a railing.

use super::well::{self, cut_to, floor_of, outlined};
use crate::building::{Building, Kind, beyond};
use crate::complex::Cursor;
use crate::edit::draw::behind::behind;
use crate::edit::draw::search::normal;
use crate::edit::draw::tools::erase::dissolve;
use crate::edit::{EditError, demand};
use crate::geometry::{Point, Polygon, Region, Tolerance};

pub(crate) fn void(building: &mut Building, outline: &[Point]) -> Result<(), EditError> {
    let refusal = |why: &str| EditError::Unfit(why.to_owned()).at(outline.iter().copied());
    let (drawn, level) = (outlined(outline)?, outline[0].z);
    let mut rooms =
        well::spaces_at(building, &drawn, &[level]).into_iter().map(|room| (room, floor_of(building, room, level)));
    let (upper, floor) = rooms
        .find(|(_, floor)| !floor.common(&drawn).is_empty())
        .ok_or_else(|| refusal("there is no floor there; draw the void on the upper floor"))?;
    let plan = cut_to(&drawn, &floor, "void")?;

    let below = behind(building, plan.at_level(level).deep_point(), Point::NEG_Z, 0.0)
        .filter(|entry| matches!(building.kind(entry.cell()), Kind::Room | Kind::Corridor))
        .ok_or_else(|| refusal("there is no room under that floor; draw the void on an upper floor"))?;
    let (lower, ceiling) = (below.cell(), level - below.depth);
    let is_ceiling = |side: &Cursor| normal(*side).z > well::LEVEL && (side.point().z - ceiling).abs() < well::SLACK;
    let faces: Vec<Polygon> = building.sides(lower).filter(is_ceiling).map(Cursor::polygon).collect();
    let plan = cut_to(&plan, &Region::under_all(&faces, Tolerance::MILLIMETRE), "void")?;

    let (hosts, lower_id) = (well::ids(building, &[upper]), building.id(lower).to_owned());
    let solids = well::column(building, &plan, [ceiling, level], &[upper])?;
    let hole = well::take(building, &solids)?;
    for side in building.sides(hole) {
        let (other, face) = (beyond(side), side.polygon());
        let why =
            format!("{} would lead into the void; keep the void clear of it, or erase it", building.mention(other));
        demand(!building.kind(other).is_doorway(), &why).map_err(|error| error.at(face.points()))?;
    }
    well::open_toward(building, hole, &hosts)?;
    dissolve(building, hole, building.with_id(&lower_id).ok_or(EditError::NoCell(lower_id))?)
}
