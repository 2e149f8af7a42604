//! Cutting a wall or a slab in two.

use crate::building::Building;
use crate::complex::Cell;
use crate::edit::EditError;
use crate::edit::draw::behind::is_solid_filling;
use crate::edit::draw::regions::regions;
use crate::edit::draw::search::faces_of;
use crate::edit::draw::segment::Segment;
use crate::edit::draw::steps::insert::insert;
use crate::edit::draw::thick_plane::ThickPlane;
use crate::geometry::{Plane, is_inside};

/// Divides a cell that passes through a plane, and returns the new cells.
pub(in crate::edit::draw) fn cut(building: &mut Building, cell: Cell, plane: Plane) -> Result<Vec<Cell>, EditError> {
    let near = building.tolerances().near();
    let faces = faces_of(building, cell);
    let heights = || faces.iter().flat_map(|face| face.polygon.points()).map(|point| plane.height(point));
    if !(heights().any(|height| height > near.0) && heights().any(|height| height < -near.0)) {
        return Ok(Vec::new());
    }
    let plane = ThickPlane::new(plane, near);
    let crossing = faces.iter().filter(|face| !plane.holds(face.polygon.points()));
    let outline: Vec<Segment> = crossing.flat_map(|face| plane.section(&face.polygon)).collect();
    let (body, mut made) = (building.triangles(cell), Vec::new());
    for section in regions(&plane, &outline, near) {
        if is_inside(&body, section.deep_point()) {
            let splits = insert(building, &section, |building, host| Ok(is_solid_filling(building, host)))?;
            made.extend(splits.into_iter().map(|[_, new]| new));
        }
    }
    Ok(made)
}
