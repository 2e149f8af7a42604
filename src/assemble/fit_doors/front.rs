//! Which way a rough doorway faces, as far as the shapes in the file tell.

use crate::assemble::weld_points::rough_points;
use crate::building::Kind;
use crate::geometry::{Bounds, BoxTree, Flat, Point, around, hull, mean};
use crate::survey::Survey;

/// A doorway shows which way it faces if its plan is a strip no thicker and no shorter than this, in metres.
const THICKEST_STRIP: f64 = 0.3;
const SHORTEST_STRIP: f64 = 0.55;

/// The doors that show which way they face, each by its middle.
pub(super) struct Fronts {
    doors: BoxTree<usize>,
    directions: Vec<Point>,
}

impl Fronts {
    pub fn new(survey: &Survey, origin: Point) -> Self {
        let (mut middles, mut directions) = (Vec::new(), Vec::new());
        for door in survey.spaces.iter().filter(|space| space.is_rough && space.kind == Kind::Door) {
            let points = rough_points(door, origin);
            if let Some(front) = front_of(&points) {
                middles.push(Bounds::of([mean(points)]));
                directions.push(front);
            }
        }
        Self { doors: BoxTree::new(middles.into_iter().zip(0..)), directions }
    }

    /// An opening may reach far out of its wall. If one door stands in it, it faces as that does.
    pub fn of_fitting(&self, kind: Kind, points: &[Point]) -> Option<Point> {
        let of_door_within = || match self.doors.meeting(Bounds::of(points.iter().copied()))[..] {
            [door] => Some(self.directions[door]),
            _ => None,
        };
        match kind {
            Kind::Door => front_of(points),
            Kind::Opening => front_of(points).or_else(of_door_within),
            _ => None,
        }
    }
}

/// The direction in which an upright doorway is thinnest. None unless that is plainly the way through it.
fn front_of(points: &[Point]) -> Option<Point> {
    let plan = hull(points.iter().map(|point| point.truncate()));
    let extent = |direction: Flat| {
        let along = || plan.iter().map(|corner| corner.dot(direction));
        along().fold(f64::MIN, f64::max) - along().fold(f64::MAX, f64::min)
    };
    let normals = around(&plan).filter_map(|(from, to)| (to - from).perp().try_normalize());
    let (thickness, front) = normals.map(|normal| (extent(normal), normal)).min_by(|a, b| a.0.total_cmp(&b.0))?;
    (thickness <= THICKEST_STRIP && extent(front.perp()) >= SHORTEST_STRIP).then_some(front.extend(0.0))
}
