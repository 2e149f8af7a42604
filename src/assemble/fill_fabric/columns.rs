//! A small hole that runs through a room from its floor to its ceiling is a column.

use super::facing::RoomFace;
use super::piece::{Piece, frame_of};
use crate::assemble::solid::Solid;
use crate::building::{Kind, Part};
use crate::geometry::{Corners, Plane, Point, Polygon, Prism, vector_area};

/// In square metres. A larger hole is a shaft, or other rooms.
const LARGEST_COLUMN: f64 = 1.5;

pub(super) fn columns(faces: &[RoomFace], solids: &[Solid], corners: &Corners) -> Vec<Piece> {
    let mut columns = Vec::new();
    for floor in faces.iter().filter(|face| face.polygon.rings.len() > 1) {
        let down = frame_of(&floor.polygon);
        if down.normal != Point::NEG_Z {
            continue;
        }
        let of_room = || solids[floor.room].patches.iter().flat_map(|patch| patch.points(corners));
        let height_at = |foot: Point| {
            let over = of_room().filter(|point| corners.tolerance.same(point.with_z(foot.z), foot));
            over.map(|point| point.z - foot.z).fold(0.0, f64::max)
        };
        for hole in floor.polygon.rings[1..].iter().filter(|hole| vector_area(hole).length() <= LARGEST_COLUMN) {
            let height = hole.iter().map(|&foot| height_at(foot)).fold(f64::MAX, f64::min);
            let prism = Prism::on(&Polygon::new(hole.clone()), Plane::new(hole[0], Point::Z), height);
            columns.push(Piece { kind: Kind::Wall, ..Piece::along(prism, Part::Column) });
        }
    }
    columns
}
