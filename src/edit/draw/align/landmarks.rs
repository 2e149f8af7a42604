//! What a new solid may be healed to: the edges of the model around it, in plan, and their levels.

use super::HEALING;
use crate::building::Building;
use crate::edit::draw::search::faces_near;
use crate::geometry::{Bounds, Flat, Point, Polygon, Tolerance, point_key};
use std::collections::BTreeMap;

/// An edge of the model, seen from above.
#[derive(Clone, Copy)]
pub(super) struct Line {
    pub ends: [Flat; 2],
    /// Whether it is of a wall that stands beside the solid. Those count before what is only over it or under it.
    pub is_beside: bool,
}

pub(super) struct Landmarks {
    pub lines: Vec<Line>,
    /// Of floors and ceilings.
    levels: Vec<f64>,
}

pub(super) fn is_upright(face: &Polygon, tolerance: Tolerance) -> bool {
    let (across, first) = (face.vector_area().with_z(0.0).try_normalize(), face.points().next());
    let is_wall = face.vector_area().z.abs() < face.vector_area().truncate().length();
    let (Some(across), Some(first)) = (across, first) else { return false };
    is_wall && face.points().all(|corner| tolerance.covers((corner - first).dot(across)))
}

pub(super) fn is_level(face: &Polygon, tolerance: Tolerance) -> bool {
    tolerance.covers(face.bounds().size().z)
}

impl Landmarks {
    pub fn around(building: &Building, solid: Bounds) -> Self {
        let near = building.tolerances().near();
        let reach = solid.grown(Tolerance::HEALED.0);
        let (mut lines, mut levels) = (BTreeMap::new(), Vec::new());
        for face in faces_near(building, reach) {
            let Bounds { low, high } = face.polygon.bounds();
            let common_height = high.z.min(solid.high.z) - low.z.max(solid.low.z);
            if is_level(&face.polygon, near) {
                levels.push(low.z);
            }
            for (a, b) in face.polygon.edges() {
                let ends = [a, b].map(Point::truncate);
                if Bounds::of([a, b]).meets(reach) && !near.covers(ends[0].distance(ends[1])) {
                    let mut key = ends.map(|end| point_key(end.extend(0.0)));
                    key.sort_unstable();
                    lines.entry(key).or_insert(Line { ends, is_beside: false }).is_beside |= common_height > HEALING.0;
                }
            }
        }
        Self { lines: lines.into_values().collect(), levels }
    }

    pub fn level_near(&self, z: f64) -> Option<f64> {
        let near = self.levels.iter().copied().filter(|level| HEALING.covers(level - z));
        near.min_by(|a, b| (a - z).abs().total_cmp(&(b - z).abs()))
    }
}
