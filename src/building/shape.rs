//! What is worked out from a cell's geometry, and kept until an edit touches the cell.

use super::{Tolerances, key};
use crate::complex::{Cell, Complex, Cursor, HalfEdge};
use crate::geometry::{Bounds, Point, Tolerance, Triangle, inner_point, mean, signed_volume};

#[derive(Clone, Debug)]
pub(crate) struct Shape {
    /// The lowest half-edge of each side, bridges included.
    pub sides: Vec<HalfEdge>,
    pub bounds: Bounds,
    /// Where the dual vertex is.
    pub node: Point,
    /// None until the cell is closed.
    pub volume: Option<f64>,
    /// Of its surface.
    pub area: f64,
    /// Of all that faces down, seen from above.
    pub underside: f64,
    /// Whether all that faces down is at its very bottom.
    pub has_level_floor: bool,
    /// Whether any side says for itself if it is passable.
    pub has_set_passage: bool,
}

impl Shape {
    pub fn of(complex: &Complex, cell: Cell, tolerances: Tolerances) -> Self {
        let sides: Vec<HalfEdge> = complex.sides(cell).map(Cursor::id).collect();
        let cursors = || sides.iter().map(|&side| complex.at(side));
        let corners = || cursors().flat_map(Cursor::face_loop).map(Cursor::point);
        let walls = || cursors().filter(|&side| !is_inner(side));
        let mut triangles: Vec<Triangle> = Vec::with_capacity(2 * sides.len());
        let mut area = 0.0;
        let mut bounds = Bounds::EMPTY;
        let mut finished = walls().next().is_some();
        let mut has_gap = false;
        let mut has_set_passage = false;
        for side in cursors() {
            let quad = side.quad();
            bounds = bounds.union(match quad {
                Some(quad) => Bounds::of(quad.0),
                None => Bounds::of(side.face_loop().map(Cursor::point)),
            });
            if is_inner(side) {
                continue;
            }
            let attributes = side.side_attributes();
            has_gap |= attributes.flag(key::MISSING) == Some(true);
            has_set_passage |= attributes.get(key::PASSABLE).is_some();
            // Most sides are flat and convex quads, which need no polygon.
            if let Some(quad) = quad
                && quad.warp().is_some_and(|warp| tolerances.flatness.covers(warp))
                && let Some(halves) = quad.triangles()
            {
                triangles.extend(halves);
                area += quad.vector_area().length();
                continue;
            }
            let polygon = side.polygon();
            triangles.extend(polygon.fewest_triangles());
            area += polygon.area();
            finished &= tolerances.is_finished(side, &polygon);
        }
        let volume = signed_volume(&triangles);
        let stands_alone = || cursors().all(|side| side.adjacent().cell() == Cell::EXTERIOR);
        // The two sides of a door lie on each other, though in a warped wall their triangles may not.
        let is_flat = volume.abs() <= area * tolerances.near().0 / 2.0 || sides.len() == 2 && !stands_alone();
        // A flat cell between two others is a door. With the exterior all round, it is a room that is yet to be drawn up.
        let is_sheet = is_flat && stands_alone();
        let is_closed = finished && !has_gap && !is_sheet && (is_flat || volume > 0.0);
        let largest = || walls().map(Cursor::polygon).max_by(|a, b| a.area().total_cmp(&b.area()));
        Self {
            bounds,
            node: match (finished, is_flat) {
                (true, true) => largest().map_or(Point::ZERO, |polygon| polygon.middle()),
                (true, false) => inner_point(&triangles),
                (false, _) => mean(corners()),
            },
            volume: is_closed.then_some(if is_flat { 0.0 } else { volume }),
            area,
            underside: triangles.iter().map(|&[a, b, c]| (-(b - a).cross(c - a).z / 2.0).max(0.0)).sum(),
            has_level_floor: triangles
                .iter()
                .all(|triangle| !is_raised_floor(triangle, bounds.low.z, tolerances.flatness)),
            sides,
            has_set_passage,
        }
    }
}

/// Whether a triangle faces down, more than a leaning wall does, and is not all at the given height.
fn is_raised_floor(&[a, b, c]: &Triangle, bottom: f64, flatness: Tolerance) -> bool {
    /// The sine of the angle by which a wall may lean.
    const LEANING: f64 = 0.1;
    if flatness.covers(a.z.max(b.z).max(c.z) - bottom) {
        return false;
    }
    let normal = (b - a).cross(c - a);
    normal.z < 0.0 && normal.z * normal.z > LEANING * LEANING * normal.length_squared()
}

/// A face with one cell on both sides bounds nothing: a bridge, or a face that dangles.
fn is_inner(side: Cursor) -> bool {
    side.cell() == super::beyond(side)
}
