//! A level cut through the fabric, and the holes in it.

use crate::geometry::{Bounds, Flat, Point, Polygon, Region, around, hull, mean, section};
use crate::survey::{Element, Role, Survey};

/// Elements that are meant to meet may stand this far apart, in metres.
const WIDEST_CRACK: f64 = 0.032;
/// A door may leave this much free on each side in its hole, in metres.
const DOOR_PLAY: f64 = 0.03;
/// In metres: the least that a wall across a door's plan measures, and the most of a plan that is only the door's leaf.
const THINNEST_WALL: f64 = 0.05;
const NARROWEST_DOOR: f64 = 0.5;
const THICKEST_LEAF: f64 = 0.25;
/// A wall stands at a room if it is no farther from it than this, in metres.
const BESIDE: f64 = 0.05;

pub(in crate::assemble) struct Cut {
    pub height: f64,
    /// Each is one piece.
    pub enclosed: Vec<Region>,
    /// The section of each wall, with its box.
    walls: Vec<(Region, Bounds)>,
}

fn bounds_of(faces: &[Polygon]) -> Bounds {
    faces.iter().map(Polygon::bounds).fold(Bounds::EMPTY, Bounds::union)
}

/// Whether the wall goes on through the convex plan of a door. The hole of that may reach far out on one side.
fn is_shut_by(solid: &Region, plan: &[Flat]) -> bool {
    if solid.contains(mean(plan.iter().map(|corner| corner.extend(0.0))).truncate()) {
        return true;
    }
    let door = Region::of_piece(vec![plan.to_vec()]);
    let width_along = |region: &Region, direction: Flat| {
        let places = || region.corners().map(|corner| corner.dot(direction));
        places().fold(f64::MIN, f64::max) - places().fold(f64::MAX, f64::min)
    };
    let goes_across = |wall: Region| {
        let mut directions = around(plan).filter_map(|(from, to)| (to - from).try_normalize());
        wall.mean_width() >= THINNEST_WALL
            && directions.any(|it| width_along(&wall, it) >= NARROWEST_DOOR.max(width_along(&door, it) - DOOR_PLAY))
    };
    door.mean_width() > THICKEST_LEAF && door.common(solid).into_pieces().any(goes_across)
}

impl Cut {
    pub fn of(survey: &Survey, fabric: &[Element], height: f64) -> Self {
        let is_cut = |bounds: Bounds| bounds.low.z < height && height < bounds.high.z;
        let (mut walls, mut others) = (Vec::new(), Vec::new());
        // Slabs count too: under a roof, that is the wall.
        for element in fabric.iter().filter(|element| !matches!(element.role, Role::Railing | Role::Terrain)) {
            for solid in &element.solids {
                let bounds = bounds_of(solid);
                if is_cut(bounds) && element.role == Role::Wall {
                    walls.push((section(solid, height), bounds));
                } else if is_cut(bounds) {
                    others.push(section(solid, height));
                }
            }
        }
        let solid = Region::union(walls.iter().map(|(plan, _)| plan.clone()).chain(others));

        // Most walls come whole, with their holes beside them. Only where the hole is cut out must it be shut.
        let fittings = survey.spaces.iter().filter(|space| space.is_rough && space.kind.is_fitting());
        let plans = fittings
            .filter(|fitting| is_cut(fitting.bounds()))
            .map(|fitting| hull(fitting.faces().flat_map(Polygon::points).map(Point::truncate)));
        let is_open = |plan: &Vec<Flat>| !is_shut_by(&solid, plan);
        let leaves: Vec<Region> = plans.filter(is_open).map(|plan| Region::within(&[plan]).grown(DOOR_PLAY)).collect();

        let shut = Region::union(leaves.into_iter().chain([solid])).without_cracks(WIDEST_CRACK);
        Self { height, enclosed: shut.enclosed().into_pieces().collect(), walls }
    }

    /// The part of a region on which walls stand.
    pub fn walls_in(&self, region: &Region) -> Region {
        let [low, high] = region.extent();
        let near = Bounds { low: low.extend(self.height), high: high.extend(self.height) };
        let walls = self.walls.iter().filter(|(_, bounds)| bounds.meets(near));
        Region::union(walls.map(|(plan, _)| plan.clone())).common(region)
    }

    /// The median of their heights. None if no wall stands there.
    pub fn top_of_walls_around(&self, plan: &Region) -> Option<f64> {
        let reach = plan.grown(BESIDE);
        let [low, high] = reach.extent();
        let near = Bounds { low: low.extend(self.height), high: high.extend(self.height) };
        let beside = self.walls.iter().filter(|(wall, bounds)| bounds.meets(near) && !wall.common(&reach).is_empty());
        let mut tops: Vec<f64> = beside.map(|(_, bounds)| bounds.high.z).collect();
        tops.sort_by(f64::total_cmp);
        tops.get(tops.len().checked_sub(1)? / 2).copied()
    }
}
