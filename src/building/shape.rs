//! What is worked out from a cell's geometry, and kept until an edit touches the cell.

use super::key;
use crate::complex::{Cell, Complex, Cursor, HalfEdge};
use crate::geometry::{Bounds, Point, Polygon, Quad, Tolerance, Triangle, inner_point, mean, signed_volume};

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
    /// Whether all that faces down is at its very bottom.
    pub has_level_floor: bool,
    /// Whether any side says for itself if it is passable.
    pub has_set_passage: bool,
}

impl Shape {
    pub fn of(complex: &Complex, cell: Cell) -> Self {
        let sides: Vec<HalfEdge> = complex.sides(cell).map(Cursor::id).collect();
        let cursors = || sides.iter().map(|&side| complex.at(side));
        let corners = || cursors().flat_map(Cursor::face_loop).map(Cursor::point);
        let walls = || cursors().filter(|&side| !is_inner(side));
        let mut triangles: Vec<Triangle> = Vec::with_capacity(2 * sides.len());
        let (mut area, mut finished, mut whole, mut bounds) = (0.0, walls().next().is_some(), true, Bounds::EMPTY);
        let mut has_set_passage = false;
        for side in cursors() {
            let quad = side.quad();
            bounds = bounds
                .union(quad.map_or_else(|| Bounds::of(side.face_loop().map(Cursor::point)), |quad| Bounds::of(quad.0)));
            if is_inner(side) {
                continue;
            }
            let attributes = side.side_attributes();
            whole &= attributes.flag(key::MISSING) != Some(true);
            has_set_passage |= attributes.get(key::PASSABLE).is_some();
            let flat = quad.filter(|quad| quad.warp().is_some_and(|warp| Tolerance::FLATNESS.covers(warp)));
            if let Some((quad, halves)) = flat.zip(flat.and_then(Quad::triangles)) {
                triangles.extend(halves);
                area += quad.vector_area().length();
                continue;
            }
            let polygon = side.polygon();
            triangles.extend(polygon.fewest_triangles());
            area += polygon.area();
            finished &= is_finished(side, &polygon);
        }
        let volume = signed_volume(&triangles);
        let is_flat = volume.abs() <= area * Tolerance::MILLIMETRE.0 / 2.0;
        // A flat cell between two others is a door. With the exterior all round, it is a room that is yet to be drawn up.
        let is_sheet = is_flat && cursors().all(|side| side.adjacent().cell() == Cell::EXTERIOR);
        let is_closed = finished && whole && !is_sheet && (is_flat || volume > 0.0);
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
            has_level_floor: triangles.iter().all(|triangle| !is_raised_floor(triangle, bounds.low.z)),
            sides,
            has_set_passage,
        }
    }
}

/// Whether a triangle faces down, more than a leaning wall does, and is not all at the given height.
fn is_raised_floor(&[a, b, c]: &Triangle, bottom: f64) -> bool {
    const LEANING: f64 = 0.1;
    if Tolerance::FLATNESS.covers(a.z.max(b.z).max(c.z) - bottom) {
        return false;
    }
    let normal = (b - a).cross(c - a);
    normal.z < 0.0 && normal.z * normal.z > LEANING * LEANING * normal.length_squared()
}

/// A face with one cell on both sides bounds nothing: a bridge, or a face that dangles.
fn is_inner(side: Cursor) -> bool {
    side.cell() == super::beyond(side)
}

/// Whether a side is a real polygon. While a cell is drawn edge by edge, one face of it is the rest that is still to come.
pub(crate) fn is_finished(side: Cursor, polygon: &Polygon) -> bool {
    // The polygon leaves out an edge that dangles, which may leave its plane.
    let is_plain = polygon.rings.len() == 1 && polygon.rings[0].len() == side.face_loop().count();
    let all_corners = || polygon.plane().deviation(side.face_loop().map(Cursor::point));
    let flat = || Tolerance::FLATNESS.covers(if is_plain { polygon.warp() } else { all_corners() });
    !polygon.rings.is_empty() && (flat() || side.side_attributes().flag(key::BENT) == Some(true))
}
