//! The walls and windows of a storey where a level cut meets them, in a model whose walls are cells.

use crate::building::{Building, CUT_HEIGHT, Kind, LEAST_HEADROOM, beyond};
use crate::complex::{Cell, Cursor};
use crate::escape::Floor;
use crate::geometry::{Bounds, Flat, Polygon, Region, hull, rectangle_around, section};
use rustc_hash::FxHashSet;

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
        let own = own_cells(building, floors, &cells);
        let is_wall = |cell: Cell| building.kind(cell) == Kind::Wall && building.part(cell).is_some();
        let walls = cut_through(&|cell| is_wall(cell) && own.contains(&cell));
        if walls.is_empty() {
            return Self::default();
        }
        // On a split level the cut passes over or under some rooms and doors, and must not hide them.
        let free = Region::union(floors.iter().map(|&(cell, floor)| plan_of(building, cell, floor)));
        let shown = Region::within(&[rectangle_around([low, high]).to_vec()]).without(&free);
        let windows = cut_through(&|cell| building.kind(cell) == Kind::Window && own.contains(&cell));
        Self { walls: walls.without_cracks(HAIRLINE).common(&shown), windows: windows.common(&shown) }
    }

    pub fn corners(&self) -> impl Iterator<Item = Flat> {
        self.walls.rings().flatten()
    }
}

/// Those of the cut cells that bound what the sheet shows, and the corners between them. On a split level the cut also
/// meets the walls of rooms that are on other sheets.
fn own_cells(building: &Building, floors: &[(Cell, &Floor)], cut: &[Cell]) -> FxHashSet<Cell> {
    let around = |cell: Cell| building.sides(cell).map(beyond);
    let bounding: FxHashSet<Cell> =
        floors.iter().flat_map(|&(cell, _)| around(cell)).filter(|&cell| cell != Cell::EXTERIOR).collect();
    let is_corner = |cell: Cell| {
        !around(cell).any(|other| building.kind(other).is_space())
            && around(cell).any(|other| bounding.contains(&other))
    };
    cut.iter().copied().filter(|&cell| bounding.contains(&cell) || is_corner(cell)).collect()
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
