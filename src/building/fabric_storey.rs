//! Which storey a wall or a slab is on. Its foot does not tell: a floor lies under its storey's level, and the piece of
//! wall over a door is nearer to the next.

use super::storey::RAISED;
use super::{Building, Kind, Storeys, beyond};
use crate::complex::{Cell, Cursor};
use crate::geometry::Bounds;

/// In metres. What is no higher than this is part of a floor, as the band is where a slab meets the walls.
const THICKEST_FLOOR: f64 = 1.0;
/// In metres. The top of such a band may lie this far under the level of its storey.
const FLOOR_FINISH: f64 = 0.15;
/// The least upward part of the normal of a face that a room stands on.
const LEAST_UPWARD: f64 = 0.5;

impl Storeys {
    /// A slab is with the room that stands on it, and anything else with the room of which it bounds the most.
    pub(super) fn of_fabric(&self, building: &Building, cell: Cell) -> Option<usize> {
        let bounds = building.shape(cell)?.bounds;
        let toward_spaces = || building.sides(cell).filter(|&side| building.kind(beyond(side)).is_space());
        let is_floor = |side: &Cursor| {
            building.kind(cell) == Kind::Slab && side.polygon().vector_area().normalize_or_zero().z > LEAST_UPWARD
        };
        if let Some(floor) = largest(toward_spaces().filter(is_floor)) {
            return Some(self.within(building, beyond(floor), floor.point().z));
        }
        match largest(toward_spaces()) {
            Some(side) => self.beside(building, beyond(side), bounds.centre().z),
            None => Some(self.by_height(building, bounds)),
        }
    }

    /// The storey of a space, or if that is as tall as a stairwell, the one that it passes at a height.
    fn beside(&self, building: &Building, space: Cell, height: f64) -> Option<usize> {
        let Bounds { low, high } = building.shape(space)?.bounds;
        let passed = low.z + RAISED..=height.min(high.z - RAISED);
        let is_passed = |&number: &usize| passed.contains(&self.0[number].level) && building.has_rooms_on(self, number);
        (0..self.0.len()).rfind(is_passed).or_else(|| self.number_of(building, space))
    }

    /// A file may name storeys for its footings and its roof. What bounds no room stays with the storeys that have rooms.
    fn by_height(&self, building: &Building, bounds: Bounds) -> usize {
        let height = if bounds.size().z <= THICKEST_FLOOR { bounds.high.z + FLOOR_FINISH } else { bounds.centre().z };
        let has_rooms = |&number: &usize| building.has_rooms_on(self, number);
        let below = (0..self.0.len()).filter(|&number| self.0[number].level <= height).rfind(has_rooms);
        below.or_else(|| (0..self.0.len()).find(has_rooms)).unwrap_or(0)
    }
}

fn largest<'a>(sides: impl Iterator<Item = Cursor<'a>>) -> Option<Cursor<'a>> {
    sides.map(|side| (side.area(), side)).max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, side)| side)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fabric_is_on_the_storey_of_its_rooms_and_makes_none() {
        let mut building = Building::new();
        let rooms = "storey Footings -1 ; storey Ground 0 ; storey First 3.5 ; storey Roof 6.3
            box 0 0 0  4 4 2.7 ; box 0 0 3.5  4 4 6 ; box 10 0 0  14 4 6";
        building.run(rooms).unwrap();
        let fabric = [
            ("0 0 -1  4 4 0", "slab", "outer", "Ground"),
            ("0 0 2.7  4 4 3.5", "slab", "inner", "First"),
            ("0 0 6  4 4 6.3", "slab", "outer", "First"),
            ("4 0 2.7  4.3 4 3.5", "wall", "junction", "First"),
            ("4 0 6  4.3 4 7.5", "wall", "junction", "First"),
            ("4 0 -1  4.3 4 -0.5", "wall", "junction", "Ground"),
            // Beside the tall hall: over a door, and higher up.
            ("14 0 3  14.3 4 3.5", "wall", "outer", "Ground"),
            ("14 0 3.5  14.3 4 6", "wall", "outer", "First"),
        ];
        for (corners, kind, part, wanted) in fabric {
            let id = format!("cell-{}", building.cells().count() + 1);
            building.run(&format!("box {corners} ; set cell {id} kind {kind} ; set cell {id} part {part}")).unwrap();
            let (storeys, cell) = (building.storeys(), building.with_id(&id).unwrap());
            assert_eq!(
                (storeys.of_cell(&building, cell).unwrap().name.as_str(), storeys.all().len()),
                (wanted, 4),
                "{corners}"
            );
        }
    }
}
