//! A polygon as a knife: only the parts of it that lie within certain cells are put in, and nothing else is drawn on.

use super::insert::insert;
use crate::building::Building;
use crate::complex::Cell;
use crate::edit::EditError;
use crate::edit::draw::regions::regions;
use crate::edit::draw::search::faces_of;
use crate::edit::draw::segment::{Segment, sides_of};
use crate::edit::draw::thick_plane::ThickPlane;
use crate::geometry::{Polygon, is_inside};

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
        let mut crossing = faces_of(building, cell);
        crossing.retain(|face| face.cells[1] != cell && !plane.holds(face.polygon.points()));
        let outline = crossing.iter().flat_map(|face| plane.section(&face.polygon));
        let outline: Vec<Segment> = outline.flat_map(|span| near.parts_on(span, knife)).collect();
        let body = building.triangles(cell);
        for part in regions(&plane, &outline.into_iter().chain(sides_of(knife)).collect::<Vec<_>>(), near) {
            let probe = part.deep_point();
            // A knife that only grazes the cell has it on one side.
            let is_within = |side: f64| is_inside(&body, probe + plane.normal * side * 2.0 * near.0);
            if knife.covers(probe) && is_within(1.0) && is_within(-1.0) {
                insert(building, &part, |building, host| Ok(host != Cell::EXTERIOR && is_cut(building, host)))?;
            }
        }
    }
    Ok(())
}
