//! Which spaces are groups. Where one space lies over others, either it or they are the rooms, and never both.

use super::footprint::{Footprint, Footprints};
use crate::geometry::Region;
use crate::survey::{Declared, Space};

/// A space lies within another if this share of its plan does, and it has no more than this share of the other's area.
const WITHIN: f64 = 0.9;
const SMALLER: f64 = 0.999;
/// Rooms fill an area over them to this share at least. The rest is walls, and rooms that have no space.
const FILLED_BY_ROOMS: f64 = 2.0 / 3.0;
/// The parts of a room have no walls between them, and can stand for it only if they leave next to nothing out.
const FILLED_BY_PARTS: f64 = 0.9;

/// For each space, whether it is one.
pub(super) fn which_are_groups(spaces: &[Space]) -> Vec<bool> {
    let is_measure = |space: &Space| matches!(space.declared, Declared::FloorArea | Declared::Zone);
    let is_part = |place: usize| matches!(spaces[place].declared, Declared::Part | Declared::Parking);
    let mut is_group: Vec<bool> = spaces.iter().map(is_measure).collect();
    let footprints = Footprints::of(spaces);
    for (place, outer) in footprints.all().filter(|&(place, _)| !is_measure(&spaces[place])) {
        let mut inner: Vec<(usize, &Footprint)> = footprints.near(outer.bounds).collect();
        inner.retain(|&(other, footprint)| !is_measure(&spaces[other]) && lies_within(footprint, outer));
        if inner.is_empty() {
            continue;
        }
        let filled = outer.share_in(&Region::union(inner.iter().map(|(_, footprint)| footprint.plan.clone())));
        let rooms = inner.iter().filter(|&&(other, _)| !is_part(other)).count();
        let is_whole = match spaces[place].declared {
            Declared::Whole => true,
            // A plot with a house on it.
            Declared::Outdoors if rooms > 1 => true,
            _ if rooms > 1 => filled >= FILLED_BY_ROOMS,
            _ => inner.len() > 1 && filled >= FILLED_BY_PARTS,
        };
        if is_whole {
            is_group[place] = true;
            continue;
        }
        for (part, _) in inner.into_iter().filter(|&(other, _)| is_part(other)) {
            is_group[part] = true;
        }
    }
    is_group
}

/// Only on its own floor, for many a room is drawn too tall and reaches up through those above it.
fn lies_within(inner: &Footprint, outer: &Footprint) -> bool {
    inner.area <= SMALLER * outer.area && inner.is_level_with(outer) && inner.share_in(&outer.plan) >= WITHIN
}
