//! Snaps to thick walls where a plan cuts them. Their own edges and vertices may lie under the floor or above the cut.

use super::lines::Edge;
use super::{Snap, SnapSearch, Snapped, exact};
use crate::building::{CUT_HEIGHT, beyond};
use crate::complex::{Cell, Cursor};
use crate::geometry::{Bounds, Plane, Point, distance_to_segment, nearest_share};

/// In points on the screen.
const REACH: f64 = 9.0;
/// The sine of the angle by which the face of a wall may lean.
const LEANING: f64 = 0.01;

impl SnapSearch<'_> {
    /// The faces that the walls among some cells show in the plan of a storey, as lines on its floor.
    pub(super) fn cut_edges(&self, cells: &[Cell]) -> Vec<Edge> {
        let (sight, document, look) = (self.sight, self.sight.document, &self.sight.view.look);
        if !look.is_plan || look.storey.is_none() {
            return Vec::new();
        }
        let level = sight.work_level();
        let cut = |side: Cursor| {
            let polygon = side.polygon();
            let (bounds, normal) = (Bounds::of(polygon.points()), polygon.plane().normal);
            let is_cut = normal.z.abs() < LEANING && (bounds.low.z..bounds.high.z).contains(&(level + CUT_HEIGHT));
            let order = |a: &Point, b: &Point| normal.cross(*a).z.total_cmp(&normal.cross(*b).z);
            is_cut.then_some(
                [polygon.points().min_by(order)?, polygon.points().max_by(order)?].map(|it| it.with_z(level)),
            )
        };
        let walls = cells.iter().filter(|&&cell| document.fabric.has(cell) && sight.shows(cell));
        let sides = walls.flat_map(|&cell| document.building.sides(cell));
        sides.filter(|&side| !document.fabric.has(beyond(side))).filter_map(cut).collect()
    }

    /// A corner or a face of a cut wall, unless what was found on the model itself is better.
    pub(super) fn or_on_cut_wall(&self, found: Option<Snap>) -> Option<Snap> {
        let sight = self.sight;
        let Some(near) = Plane::new(Point::Z * sight.work_level(), Point::Z).hit(&sight.eye.ray(self.pointer)) else {
            return found;
        };
        let pixel = sight.eye.pixel(near);
        let around = Bounds::of([near + Point::Z * CUT_HEIGHT]).grown(REACH * pixel);
        let edges = self.cut_edges(&sight.document.building.cells_near(around));
        let miss = |point: Point| point.with_z(near.z).distance(near);
        let corner = edges.iter().flatten().copied().min_by(|&a, &b| miss(a).total_cmp(&miss(b)));
        let to_beat =
            found.filter(|snap| snap.kind == Snapped::End).map_or(REACH * pixel, |snap| miss(snap.point) - pixel);
        if let Some(corner) = corner.filter(|&corner| miss(corner) < to_beat) {
            return Some(exact(corner, Snapped::End));
        }
        let miss = |&[a, b]: &Edge| distance_to_segment(a, b, near);
        found.or_else(|| {
            let [a, b] = edges
                .into_iter()
                .filter(|edge| miss(edge) < REACH * pixel)
                .min_by(|a, b| miss(a).total_cmp(&miss(b)))?;
            self.on_edge([a, b], a.lerp(b, nearest_share(a, b, near)), pixel)
        })
    }
}
