//! A polygon or a plane as a knife: only the parts of it that lie within certain cells are put in, and nothing else is
//! drawn on.

use super::insert::insert;
use crate::building::Building;
use crate::complex::{Cell, Cursor};
use crate::edit::EditError;
use crate::edit::draw::behind::is_solid_filling;
use crate::edit::draw::regions::regions;
use crate::edit::draw::search::faces_of;
use crate::edit::draw::segment::{Segment, sides_of};
use crate::edit::draw::thick_plane::ThickPlane;
use crate::geometry::{Plane, Polygon, is_inside};

/// Divides those of some cells that a polygon passes through.
pub(crate) fn divide(
    building: &mut Building,
    knife: &Polygon,
    is_cut: impl Fn(&Building, Cell) -> bool,
) -> Result<(), EditError> {
    let near = building.tolerances().near();
    let plane = ThickPlane::of(knife, building.tolerances());
    let mut cells = building.cells_near(near.reach(knife.points()));
    cells.retain(|&cell| is_cut(building, cell));
    for cell in cells {
        let outline = outline_in(building, cell, &plane).into_iter().flat_map(|span| near.parts_on(span, knife));
        let mut parts = regions(&plane, &outline.chain(sides_of(knife)).collect::<Vec<_>>(), near);
        let body = building.triangles(cell);
        parts.retain(|part| {
            // A knife that only grazes the cell has it on one side.
            let is_within = |side: f64| is_inside(&body, part.deep_point() + plane.normal * side * 2.0 * near.0);
            knife.covers(part.deep_point()) && is_within(1.0) && is_within(-1.0)
        });
        put_in(building, &parts, |building, host| host != Cell::EXTERIOR && is_cut(building, host))?;
    }
    Ok(())
}

/// Divides a wall or a slab that passes through a plane, and returns the new cells.
pub(crate) fn cut(building: &mut Building, cell: Cell, plane: Plane) -> Result<Vec<Cell>, EditError> {
    let near = building.tolerances().near();
    let heights = || building.sides(cell).flat_map(Cursor::face_loop).map(|corner| plane.height(corner.point()));
    if !(heights().any(|height| height > near.0) && heights().any(|height| height < -near.0)) {
        return Ok(Vec::new());
    }
    let (plane, body) = (ThickPlane::new(plane, near), building.triangles(cell));
    let mut parts = regions(&plane, &outline_in(building, cell, &plane), near);
    parts.retain(|part| is_inside(&body, part.deep_point()));
    put_in(building, &parts, is_solid_filling)
}

/// Where the faces of a cell pass through a plane.
fn outline_in(building: &Building, cell: Cell, plane: &ThickPlane) -> Vec<Segment> {
    let mut crossing = faces_of(building, cell);
    crossing.retain(|face| !plane.holds(face.polygon.points()));
    crossing.iter().flat_map(|face| plane.section(&face.polygon)).collect()
}

fn put_in(
    building: &mut Building,
    parts: &[Polygon],
    is_cut: impl Fn(&Building, Cell) -> bool,
) -> Result<Vec<Cell>, EditError> {
    let mut made = Vec::new();
    for part in parts {
        made.extend(
            insert(building, part, |building, host| Ok(is_cut(building, host)))?.into_iter().map(|[_, new]| new),
        );
    }
    Ok(made)
}
