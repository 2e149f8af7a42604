//! Move Vertex on many vertices at once, so that no cell is measured while only some of its corners have moved.

use crate::building::Building;
use crate::complex::Vertex;
use crate::edit::EditError;
use crate::geometry::Point;

pub(crate) fn move_vertices(building: &mut Building, moves: &[(Vertex, Point)]) -> Result<(), EditError> {
    Ok(building.operate(|complex| moves.iter().try_for_each(|&(vertex, to)| complex.move_vertex(vertex, to)))?)
}
