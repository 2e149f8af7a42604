//! The solid of a room: its plan, raised from its floor to the planes of its ceiling.

use crate::geometry::{Flat, Plane, Point, Polygon, Region, around, clip, rectangle_around};

/// Under a roof, a wall is at least this high, in metres.
const LOWEST_WALL: f64 = 0.05;

pub(super) fn level_at(height: f64) -> Plane {
    Plane::new(Point::Z * height, Point::Z)
}

/// Of a plane that is not upright, over a place.
pub(super) fn height_of(plane: &Plane, at: Flat) -> f64 {
    plane.origin.z - plane.normal.truncate().dot(at - plane.origin.truncate()) / plane.normal.z
}

/// The faces, directed outward, of all that is over the plan at `floor` and under each of the planes, which face up.
/// None if they come down to the floor anywhere.
pub(super) fn prism_under(plan: &Region, floor: f64, ceiling: &[Plane]) -> Option<Vec<Polygon>> {
    let rings: Vec<Vec<Flat>> = plan.rings().collect();
    let heights =
        || rings.iter().flatten().flat_map(|&corner| ceiling.iter().map(move |plane| height_of(plane, corner)));
    if heights().reduce(f64::min)? < floor + LOWEST_WALL {
        return None;
    }
    let above_all = heights().fold(floor, f64::max) + 1.0;

    let bottom = rings.iter().map(|ring| ring.iter().rev().map(|corner| corner.extend(floor)).collect());
    let mut faces = vec![Polygon::from_rings(bottom.collect())];
    for (from, to) in rings.iter().flat_map(|ring| around(ring)) {
        let wall = vec![from.extend(floor), to.extend(floor), to.extend(above_all), from.extend(above_all)];
        let below = |wall: Vec<Point>, plane: &Plane| clip(&wall, |corner| -plane.height(corner));
        faces.push(Polygon::new(ceiling.iter().fold(wall, below)));
    }
    for (number, plane) in ceiling.iter().enumerate() {
        let [low, high] = plan.extent();
        let mut where_lowest = rectangle_around([low - 1.0, high + 1.0]).to_vec();
        for other in ceiling[..number].iter().chain(&ceiling[number + 1..]) {
            where_lowest = clip(&where_lowest, |at| height_of(other, at) - height_of(plane, at));
        }
        for piece in plan.common(&Region::within(&[where_lowest])).into_pieces() {
            let lifted = piece.rings().map(|ring| ring.into_iter().map(|at| at.extend(height_of(plane, at))).collect());
            faces.push(Polygon::from_rings(lifted.collect()));
        }
    }
    Some(faces)
}
