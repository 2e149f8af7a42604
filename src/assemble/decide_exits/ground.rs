//! Where the ground is, for each building of a site.

use crate::assemble::fit_doors::OuterDoor;
use crate::assemble::solid::Solid;
use crate::assemble::surface::bounds;
use crate::building::{HIGHEST_EXIT_SILL, Kind, THICKEST_WALL};
use crate::geometry::{Bounds, Corners, Point, UnionFind, meeting_pairs};
use crate::survey::{Role, Survey};

/// The height of the ground for each door: that of its building's lowest door, but no lower than the ground storey.
/// None if the file has no ground storey.
pub(super) fn ground_levels(
    survey: &Survey,
    origin: Point,
    doors: &[OuterDoor],
    solids: &[Solid],
    corners: &Corners,
) -> Option<Vec<f64>> {
    let ground_storey = survey.ground? - origin.z;
    // Most doors are near the ground storey, and need no look at the rest.
    if doors.iter().all(|door| door.sill.z <= ground_storey + HIGHEST_EXIT_SILL) {
        return Some(vec![ground_storey; doors.len()]);
    }
    let of_doors = doors.iter().map(|door| bounds(&solids[door.solid].patches, corners));
    let rooms = solids.iter().filter(|solid| solid.kind.is_space()).map(|room| bounds(&room.patches, corners));
    let walls = survey.elements(Role::Wall).map(|wall| wall.bounds());
    let walls = walls.map(|wall| Bounds { low: wall.low - origin, high: wall.high - origin });
    let parts: Vec<Bounds> = of_doors.chain(rooms.chain(walls).filter(|part| !part.is_empty())).collect();

    let mut levels = vec![ground_storey; doors.len()];
    for building in buildings(&parts).sets() {
        let bottom = building.iter().map(|&part| parts[part].low.z).fold(f64::MAX, f64::min).max(ground_storey);
        let own_doors = || building.iter().copied().filter(|&part| part < doors.len());
        // A door was made to be used, however high it is. An empty hole tells nothing.
        let tells =
            |door: &&OuterDoor| solids[door.solid].kind == Kind::Door || door.sill.z <= bottom + HIGHEST_EXIT_SILL;
        let sills = own_doors().map(|door| &doors[door]).filter(tells).map(|door| door.sill.z);
        let ground = sills.reduce(f64::min).unwrap_or(bottom).max(ground_storey);
        for door in own_doors() {
            levels[door] = ground;
        }
    }
    Some(levels)
}

/// Parts that are no more than a wall apart in the plan are of one building.
fn buildings(parts: &[Bounds]) -> UnionFind {
    let plan = |part: &Bounds| Bounds::of([part.low, part.high].map(|at| at.with_z(0.0))).grown(THICKEST_WALL / 2.0);
    let mut buildings = UnionFind::new(parts.len());
    for [a, b] in meeting_pairs(&parts.iter().map(plan).collect::<Vec<_>>()) {
        buildings.unite(a, b);
    }
    buildings
}
