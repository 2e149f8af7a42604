//! The underside of a roof, and the solids that stand under it and lie on it.

use super::slopes::Slope;
use crate::edit::draw::tools::solid::Solid;
use crate::geometry::{Point, Polygon, Region, Tolerance, distance_to_segment, nearest_share};

const NEAR: Tolerance = Tolerance::MILLIMETRE;

pub(super) struct Surface {
    pub slopes: Vec<Slope>,
    /// Their height.
    pub eaves: f64,
    /// Rise over run.
    pub gradient: f64,
}

impl Surface {
    /// Its faces over a plan. They face up.
    pub fn over(&self, plan: &Region) -> Vec<Polygon> {
        let faces = self.slopes.iter().flat_map(|slope| {
            let [within, _] = plan.divided_by(slope.plan.rings().collect(), NEAR);
            within.into_pieces().map(|piece| piece.lifted(|at| self.eaves + self.gradient * slope.eave.depth(at)))
        });
        faces.collect()
    }

    /// All over one piece of a plan, from a level up to the roof.
    pub fn under(&self, plan: &Region, level: f64) -> Solid {
        // The slopes keep no corner in the middle of a straight edge, so a wall could not end at one.
        let plan = &Region::wound_by(plan.rings().collect(), NEAR);
        let (mut faces, mut floor) = (self.over(plan), plan.at_level(level));
        let corners: Vec<Point> = faces.iter().flat_map(Polygon::points).collect();
        faces.extend(floor.edges().flat_map(|(from, to)| walls([from, to], &corners)));
        floor.rings.iter_mut().for_each(|ring| ring.reverse());
        faces.insert(0, floor);
        Solid::new(faces)
    }
}

/// The walls that stand on an edge of the floor and reach up to those corners of the roof that are over it. Where the
/// roof comes down to the floor, there is none.
fn walls([from, to]: [Point; 2], corners: &[Point]) -> Vec<Polygon> {
    let under = |corner: Point| corner.with_z(from.z);
    let mut profile: Vec<Point> =
        corners.iter().copied().filter(|&corner| NEAR.covers(distance_to_segment(from, to, under(corner)))).collect();
    profile.sort_by(|&a, &b| nearest_share(from, to, under(a)).total_cmp(&nearest_share(from, to, under(b))));
    profile.dedup_by(|a, b| NEAR.same(*a, *b));
    let is_down = |corner: Point| NEAR.covers(corner.z - from.z);
    let (mut walls, mut start) = (Vec::new(), 0);
    for end in (1..profile.len()).filter(|&end| is_down(profile[end]) || end + 1 == profile.len()) {
        let top = &profile[start..=end];
        let mut ring = vec![under(top[0]), under(top[top.len() - 1])];
        ring.extend(top.iter().rev().copied().filter(|&corner| !is_down(corner)));
        walls.extend((ring.len() > 2).then(|| Polygon::new(ring)));
        start = end;
    }
    walls
}
