//! The one mend that no other command makes: a bent face becomes flat triangles.

use super::{EditError, demand};
use crate::building::{Building, key};
use crate::complex::{Cursor, Element, HalfEdge};
use crate::geometry::tolerance::ROUNDING;
use crate::geometry::{Flat, Plane, around};

/// Cuts ears off with MEF, the best shaped first. A bridge is an edge like any other, so holes need no care.
pub(super) fn triangulate(building: &mut Building, mut side: HalfEdge) -> Result<(), EditError> {
    let face = building.complex().at(side);
    demand(face.face_loop().count() > 3, "the face is a triangle already")?;
    let plane = face.polygon().plane();
    for side in [side, face.adjacent().id()] {
        building.operate(|complex| complex.set_attribute(Element::Side(side), key::BENT, None))?;
    }
    loop {
        let corners: Vec<Cursor> = building.complex().at(side).face_loop().collect();
        if corners.len() == 3 {
            return Ok(());
        }
        let ears = corners.iter().filter_map(|&tip| Some((roundness(tip, &corners, &plane)?, tip)));
        let Some((_, tip)) = ears.max_by(|a, b| a.0.total_cmp(&b.0)) else {
            return Err(EditError::Unfit("the outline of the face crosses itself".to_owned()));
        };
        let (from, to) = (tip.prev_f().id(), tip.next_f().id());
        building.operate(|complex| complex.make_edge_face(from, to))?;
        side = to;
    }
}

/// The area of the ear at a corner, over the squares of its sides. None if it cannot be cut off.
fn roundness(tip: Cursor, corners: &[Cursor], plane: &Plane) -> Option<f64> {
    let ear = [tip.prev_f(), tip, tip.next_f()];
    let flat: [Flat; 3] = ear.map(|corner| plane.flatten(corner.point()));
    let area = (flat[1] - flat[0]).perp_dot(flat[2] - flat[1]);
    let is_in_the_way = |other: &Cursor| {
        ear.iter().all(|own| own.vertex() != other.vertex())
            && around(&flat).all(|(a, b)| (b - a).perp_dot(plane.flatten(other.point()) - a) > -ROUNDING)
    };
    let is_edge = || ear[0].star().any(|e| e.sym().vertex() == ear[2].vertex());
    (area > ROUNDING && !corners.iter().any(is_in_the_way) && !is_edge())
        .then(|| area / around(&flat).map(|(a, b)| a.distance_squared(b)).sum::<f64>())
}
