//! What is worked out from a cell's geometry, and kept until an edit touches the cell.

use super::key;
use crate::complex::{Cell, Complex, Cursor, HalfEdge};
use crate::geometry::{Bounds, Point, Polygon, Tolerance, Triangle, inner_point, mean, signed_volume};

#[derive(Clone, Debug)]
pub(crate) struct Shape {
    /// The lowest half-edge of each side, bridges included.
    pub sides: Vec<HalfEdge>,
    pub bounds: Bounds,
    /// Where the dual vertex is.
    pub node: Point,
    /// None until the cell is closed.
    pub volume: Option<f64>,
}

impl Shape {
    pub fn of(complex: &Complex, cell: Cell) -> Self {
        let sides: Vec<Cursor> = complex.sides(cell).collect();
        let corners = || sides.iter().flat_map(|side| side.face_loop()).map(Cursor::point);
        let walls: Vec<(Cursor, Polygon)> =
            sides.iter().filter(|side| !is_inner(**side)).map(|&side| (side, side.polygon())).collect();
        let triangles: Vec<Triangle> = walls.iter().flat_map(|(_, polygon)| polygon.triangles()).collect();
        let area: f64 = walls.iter().map(|(_, polygon)| polygon.area()).sum();
        let volume = signed_volume(&triangles);
        let is_flat = volume.abs() <= area * Tolerance::MILLIMETRE.0 / 2.0;
        let finished = !walls.is_empty() && walls.iter().all(|(side, polygon)| is_finished(*side, polygon));
        let whole = finished && walls.iter().all(|(side, _)| side.side_attributes().flag(key::MISSING) != Some(true));
        // A flat cell between two others is a door. With the exterior all round, it is a room that is yet to be drawn up.
        let is_sheet = is_flat && sides.iter().all(|side| side.adjacent().cell() == Cell::EXTERIOR);
        let largest = || walls.iter().map(|(_, polygon)| polygon).max_by(|a, b| a.area().total_cmp(&b.area()));
        Self {
            bounds: Bounds::of(corners()),
            node: match (finished, is_flat) {
                (true, true) => largest().map_or(Point::ZERO, Polygon::middle),
                (true, false) => inner_point(&triangles),
                (false, _) => mean(corners()),
            },
            volume: (whole && !is_sheet && (is_flat || volume > 0.0)).then_some(if is_flat { 0.0 } else { volume }),
            sides: sides.into_iter().map(Cursor::id).collect(),
        }
    }
}

/// A face with one cell on both sides bounds nothing: a bridge, or a face that dangles.
fn is_inner(side: Cursor) -> bool {
    side.cell() == side.adjacent().cell()
}

/// Whether a side is a real polygon. While a cell is drawn edge by edge, one face of it is the rest that is still to come.
pub(crate) fn is_finished(side: Cursor, polygon: &Polygon) -> bool {
    let flat = || Tolerance::FLATNESS.covers(polygon.plane().deviation(side.face_loop().map(Cursor::point)));
    !polygon.rings.is_empty() && (flat() || side.side_attributes().flag(key::BENT) == Some(true))
}
