//! The imported walls and slabs of a storey, for a copy of it.

use crate::building::{Building, Kind, key};
use crate::complex::{Attributes, Cell};
use crate::edit::draw::behind::{behind, is_filling, is_solid_filling};
use crate::edit::draw::search::{FinishedFace, faces_of};
use crate::edit::draw::steps::divide::cut;
use crate::edit::draw::sweep::ROUGHLY_PARALLEL;
use crate::edit::draw::tools::erase::erase_cell;
use crate::edit::draw::tools::solid::{Solid, shifted};
use crate::geometry::{Bounds, Plane, Point};

/// A face takes time in the square of its corners to put in. A cell that has one with more is not copied.
const MOST_CORNERS: usize = 250;

/// The height of the top of the flat roof over the largest ceiling of these rooms, if there is one.
pub(in crate::edit::draw) fn top_of_roof(building: &Building, rooms: &[Cell]) -> Option<f64> {
    let is_ceiling =
        |face: &FinishedFace| face.plane.normal.z > ROUGHLY_PARALLEL && is_filling(building, face.cells[1]);
    let ceilings = rooms.iter().flat_map(|&room| faces_of(building, room)).filter(is_ceiling);
    let point = ceilings.max_by(|a, b| a.polygon.area().total_cmp(&b.polygon.area()))?.polygon.deep_point();
    let above = behind(building, point, Point::Z, 0.0)?;
    let is_flat_roof = building.kind(above.cell()) == Kind::Void && above.face.plane.normal.z < -ROUGHLY_PARALLEL;
    is_flat_roof.then_some(point.z + above.depth)
}

/// The fabric of a storey from its floor up to `rise` above that, moved up by as much. The holes of the doors that are
/// `dropped` are filled. The building is left as it was.
pub(in crate::edit::draw) fn copies(
    building: &mut Building,
    storey: Bounds,
    rise: Point,
    dropped: &[Cell],
) -> Vec<(Solid, Attributes)> {
    let near = building.tolerances().near();
    let levels = [storey.low.z, storey.low.z + rise.z];
    let in_band = |building: &Building| {
        let mut cells =
            building.cells_where(|bounds| bounds.low.z < levels[1] - near.0 && bounds.high.z > levels[0] + near.0);
        cells.retain(|&cell| is_solid_filling(building, cell));
        cells
    };
    if in_band(building).is_empty() {
        return Vec::new();
    }
    building.preview(|building| {
        for &door in dropped {
            _ = building.attempt(|building| erase_cell(building, door));
        }
        for level in levels {
            for cell in in_band(building) {
                _ = building.attempt(|building| cut(building, cell, Plane::new(Point::Z * level, Point::Z)));
            }
        }
        let is_within = |&cell: &Cell| {
            let bounds = building.shape(cell).map_or(Bounds::EMPTY, |shape| shape.bounds);
            bounds.low.z > levels[0] - near.0 && bounds.high.z < levels[1] + near.0
        };
        let is_simple = |&cell: &Cell| building.sides(cell).all(|side| side.face_loop().count() <= MOST_CORNERS);
        let copy = |cell: Cell| {
            let faces = faces_of(building, cell).into_iter().filter(|face| face.cells[1] != cell);
            let attributes = building.complex().attributes(cell);
            let attributes = attributes.with(key::ID, None).with(key::ELEMENTS, None).with(key::STOREY_IN_FILE, None);
            (Solid::new(faces.map(|face| shifted(&face.polygon, rise)).collect()), attributes)
        };
        in_band(building).into_iter().filter(is_within).filter(is_simple).map(copy).collect()
    })
}
