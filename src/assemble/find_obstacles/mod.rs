//! What is in the way within a room: partitions, columns and railings that stand in its space, and holes in its slab.
//! The room keeps its shape and its volume, and gets them as an attribute.

#[cfg(test)]
mod tests;

use crate::building::{Kind, Obstacles, key};
use crate::geometry::tolerance::NO_AREA;
use crate::geometry::{Bounds, BoxTree, Flat, Point, Polygon, Region, clip, hull, section};
use crate::survey::{Element, Role, Space, Survey, Verdict};
use rayon::prelude::*;

/// What stands between these heights over the floor is in the way, in metres.
const KNEE: f64 = 0.5;
const CHEST: f64 = 1.2;
/// What reaches no farther than this into a room is only its own wall, in metres.
const SKIN: f64 = 0.06;
/// Where a room's edge runs along a wall, rounding leaves strips that are narrower than this, in metres.
const HAIRLINE: f64 = 0.002;
/// The way through a door or onto a stair is kept free this far around it, in metres.
const MARGIN: f64 = 0.05;
/// A railing is made whole across gaps up to this wide, and at least this thick, in metres.
const BALUSTER_GAP: f64 = 0.2;
const RAILING_THICKNESS: f64 = 0.02;
/// How far a room's floor may lie over the slab that carries it, and under that slab's top, in metres.
const RAISED_FLOOR: f64 = 0.7;
const SUNK_FLOOR: f64 = 0.35;
/// A narrower gap in a floor is a joint, or for pipes, in metres.
const NARROWEST_HOLE: f64 = 0.45;
/// If slabs carry less of a room than this, its floor has not been modelled, and says nothing.
const LEAST_CARRIED: f64 = 0.3;
/// A corner that is no farther than this from a straight edge is none, in metres.
const STRAIGHT: f64 = 0.01;

/// What is in the way, and where the way is free all the same.
struct Fabric<'a> {
    standing: Vec<(Role, &'a [Polygon])>,
    standing_tree: BoxTree<usize>,
    /// Each slab, and if it is thin and level, its plan.
    slabs: Vec<(&'a Element, Option<Region>)>,
    slab_tree: BoxTree<usize>,
    /// Doorways, stairs and ramps.
    ways: Vec<&'a Space>,
    way_tree: BoxTree<usize>,
}

/// Gives each room of the survey its obstacles, and reports those that have any.
pub(crate) fn find_obstacles(survey: &mut Survey) {
    if !survey.is_whole_building {
        return;
    }
    let fabric = Fabric::of(survey);
    let is_level_room = |space: &Space| !space.is_rough && matches!(space.kind, Kind::Room | Kind::Corridor);
    let in_room = |space: &Space| if is_level_room(space) { fabric.obstacles_in(space) } else { Region::default() };
    let found: Vec<Region> = survey.spaces.par_iter().map(in_room).collect();
    for (space, region) in survey.spaces.iter_mut().zip(found).filter(|(_, region)| !region.is_empty()) {
        space.attributes.push((key::OBSTACLES.to_owned(), Obstacles(region).text().as_str().into()));
        let what = "Rooms with partitions, columns, railings or holes in their floors, which walks go round";
        survey.report.note(Verdict::Read, what, &[&space.id]);
    }
}

fn bounds_of(faces: &[Polygon]) -> Bounds {
    faces.iter().map(Polygon::bounds).fold(Bounds::EMPTY, Bounds::union)
}

/// Of the parts of some faces that lie between two heights, from above.
fn shadow<'a>(faces: impl IntoIterator<Item = &'a Polygon>, [low, high]: [f64; 2]) -> Region {
    let of_face = |face: &Polygon| {
        let between =
            face.rings.iter().map(|ring| clip(&clip(ring, |corner| corner.z - low), |corner| high - corner.z));
        Region::within(&between.map(|ring| ring.into_iter().map(Point::truncate).collect()).collect::<Vec<Vec<Flat>>>())
    };
    let is_seen = |face: &&Polygon| face.vector_area().z.abs() > NO_AREA;
    cascaded_union(faces.into_iter().filter(is_seen).map(of_face).filter(|part| !part.is_empty()).collect())
}

/// Unites a few at a time, and then the results. The thousands of faces of a round rail cross each other everywhere,
/// and in this way most of their edges are gone before they can meet.
fn cascaded_union(mut parts: Vec<Region>) -> Region {
    const AT_A_TIME: usize = 8;
    while parts.len() > AT_A_TIME {
        parts = parts.into_par_iter().chunks(AT_A_TIME).map(Region::union).collect();
    }
    Region::union(parts)
}

/// The plan of the part of a slab that lies between two heights, without its holes.
fn plan_of(slab: &Element, [low, high]: [f64; 2]) -> Region {
    let bounds = slab.bounds();
    let middle = low.max(bounds.low.z).midpoint(high.min(bounds.high.z));
    let holes = slab.holes.iter().map(|hole| section(hole, middle));
    shadow(slab.solids.iter().flatten(), [low, high]).without(&Region::union(holes))
}

impl<'a> Fabric<'a> {
    fn of(survey: &'a Survey) -> Self {
        let mut standing = Vec::new();
        for element in
            survey.fabric.iter().flatten().filter(|element| !matches!(element.role, Role::Slab | Role::Terrain))
        {
            standing.extend(element.solids.iter().map(|solid| (element.role, &solid[..])));
        }
        let slabs: Vec<&Element> = survey.elements(Role::Slab).collect();
        let with_plan = |slab: &'a Element| {
            let Bounds { low, high } = slab.bounds();
            (slab, (high.z - low.z < RAISED_FLOOR).then(|| plan_of(slab, [low.z, high.z])))
        };
        let slabs: Vec<_> = slabs.into_par_iter().map(with_plan).collect();
        let ways: Vec<&Space> = survey.spaces.iter().filter(|way| way.is_rough && way.kind != Kind::Window).collect();
        Self {
            standing_tree: BoxTree::new(standing.iter().map(|(_, faces)| bounds_of(faces)).zip(0..)),
            slab_tree: BoxTree::new(slabs.iter().map(|(slab, _)| slab.bounds()).zip(0..)),
            way_tree: BoxTree::new(ways.iter().map(|way| way.bounds()).zip(0..)),
            standing,
            slabs,
            ways,
        }
    }

    fn obstacles_in(&self, room: &Space) -> Region {
        let bounds = room.bounds();
        let floor = bounds.low.z;
        let between = |low: f64, high: f64| Bounds { low: bounds.low.with_z(low), high: bounds.high.with_z(high) };
        let plan = room.plan_at(floor + KNEE);
        let inner = plan.grown(-SKIN);

        let standing = self.standing_tree.meeting(between(floor + KNEE, floor + CHEST)).into_iter();
        let standing = Region::union(standing.map(|number| self.footprint(number, floor))).common(&plan);
        let standing =
            standing.without_slivers(HAIRLINE).into_pieces().filter(|piece| !piece.common(&inner).is_empty());
        let holes = self.holes_in(&plan, between(floor - RAISED_FLOOR, floor + SUNK_FLOOR));
        let all = Region::union(standing.chain([holes]));
        if all.is_empty() {
            return all;
        }
        let ways = self.way_tree.meeting(between(floor - RAISED_FLOOR, floor + KNEE)).into_iter().map(|n| self.ways[n]);
        let ways = ways.filter(|way| !way.kind.is_doorway() || way.bounds().high.z > floor + CHEST).map(|way| {
            let corners = way.faces().flat_map(Polygon::points).map(Point::truncate);
            Region::within(&[hull(corners)]).grown(MARGIN)
        });
        let left = all.without(&Region::union(ways)).into_pieces();
        // They are grown by what the simplification may take off, so that no crack is left beside a wall.
        Region::union(left.filter(|piece| !piece.common(&inner).is_empty())).grown(STRAIGHT).simplified(STRAIGHT / 2.0)
    }

    fn footprint(&self, number: usize, floor: f64) -> Region {
        match self.standing[number] {
            (Role::Railing, faces) => {
                let bars = shadow(faces, [floor + KNEE, floor + CHEST]).grown(RAILING_THICKNESS / 2.0);
                // Round balusters have many corners, and each costs dearly where their offsets cross.
                bars.simplified(RAILING_THICKNESS / 4.0).without_cracks(BALUSTER_GAP)
            }
            (_, faces) => Region::union([KNEE, CHEST].map(|height| section(faces, floor + height))),
        }
    }

    /// The parts of a plan that no slab within a box carries.
    fn holes_in(&self, plan: &Region, under: Bounds) -> Region {
        let mut holes = plan.clone();
        for number in self.slab_tree.meeting(under) {
            holes = match &self.slabs[number] {
                (_, Some(level)) => holes.without(level),
                // Such as a ramp, or a roof that comes down to the floor at its eaves.
                (slab, None) => holes.without(&plan_of(slab, [under.low.z, under.high.z])),
            };
        }
        if holes.area() > (1.0 - LEAST_CARRIED) * plan.area() {
            return Region::default();
        }
        holes.without_slivers(NARROWEST_HOLE)
    }
}
