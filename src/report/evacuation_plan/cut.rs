//! The walls and windows of a storey where a level cut meets them, in a model whose walls are cells.

use crate::building::{Building, Kind, LEAST_HEADROOM};
use crate::complex::{Cell, Cursor};
use crate::escape::Floor;
use crate::geometry::{Bounds, Flat, Polygon, Region, hull, rectangle_around, section};

/// In metres over the floor: above most sills, and below lintels.
const CUT_HEIGHT: f64 = 1.2;
/// In metres. What is farther than this from the box around the storey's floors is of another building.
const REACH: f64 = 1.0;
/// In metres. Rounding leaves narrower cracks between cells that touch.
const HAIRLINE: f64 = 0.004;

#[derive(Default)]
pub(super) struct Cut {
    pub walls: Region,
    pub windows: Region,
}

impl Cut {
    /// `floors` are all that the sheet shows, and `level` is the height at which most of its rooms stand.
    pub fn of(building: &Building, floors: &[(Cell, &Floor)], level: f64) -> Self {
        let height = level + CUT_HEIGHT;
        let corners = floors.iter().flat_map(|(_, floor)| floor.whole().rings.concat());
        let [low, _, high, _] = rectangle_around(corners);
        let (low, high) = (low - REACH, high + REACH);
        let cells = building.cells_near(Bounds { low: low.extend(height), high: high.extend(height) });
        let cut_through = |is_wanted: &dyn Fn(Cell) -> bool| {
            let faces = |cell| -> Vec<Polygon> {
                building.sides(cell).filter(|side| !side.is_bridge_face()).map(Cursor::polygon).collect()
            };
            Region::union(cells.iter().filter(|&&cell| is_wanted(cell)).map(|&cell| section(&faces(cell), height)))
        };
        let walls = cut_through(&|cell| building.kind(cell) == Kind::Wall && building.part(cell).is_some());
        if walls.is_empty() {
            return Self::default();
        }
        // On a split level the cut passes over or under some rooms and doors, and must not hide them.
        let free = Region::union(floors.iter().map(|&(cell, floor)| plan_of(building, cell, floor)));
        let shown = Region::within(&[rectangle_around([low, high]).to_vec()]).without(&free);
        let windows = cut_through(&|cell| building.kind(cell) == Kind::Window);
        Self { walls: walls.without_cracks(HAIRLINE).common(&shown), windows: windows.common(&shown) }
    }

    pub fn corners(&self) -> impl Iterator<Item = Flat> {
        self.walls.rings().flatten()
    }
}

/// Of a space, or of a doorway that stands upright.
fn plan_of(building: &Building, cell: Cell, floor: &Floor) -> Region {
    let is_upright = building.shape(cell).is_some_and(|shape| shape.bounds.size().z >= LEAST_HEADROOM);
    if floor.kind.is_doorway() && is_upright {
        let corners = building.sides(cell).flat_map(Cursor::face_loop).map(|edge| edge.point().truncate());
        Region::within(&[hull(corners)])
    } else if floor.flights().is_none() {
        Region::within(&floor.whole().rings)
    } else {
        Region::default()
    }
}
