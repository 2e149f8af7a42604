//! The model cut at one height, and the way back from a part of that plan to a polygon.

use crate::building::{Building, Kind, beyond};
use crate::complex::{Cell, Cursor};
use crate::geometry::{Bounds, Flat, Polygon, Region, Tolerance, section};

/// A part of a plan that is narrower than so many tolerances is made into nothing.
const NARROWEST: f64 = 3.0;

pub(super) struct Plan {
    pub height: f64,
    /// All that it cuts, but voids.
    pub cells: Vec<(Cell, Region)>,
    pub near: Tolerance,
}

impl Plan {
    /// Of the cells that reach into the rectangle around some points.
    pub fn around(building: &Building, points: impl IntoIterator<Item = Flat>, margin: f64, height: f64) -> Self {
        let Bounds { low, high } = Bounds::of(points.into_iter().map(|point| point.extend(0.0))).grown(margin);
        let mut cells = building.cells_near(Bounds { low: low.with_z(height), high: high.with_z(height) });
        cells.retain(|&cell| building.kind(cell) != Kind::Void && building.volume(cell) > Some(0.0));
        let cells = cells.into_iter().map(|cell| (cell, section_of(building, cell, height))).collect();
        Self { height, cells, near: building.tolerances().near() }
    }

    pub fn whole(building: &Building, height: f64) -> Self {
        let Bounds { low, high } = building.bounds();
        Self::around(building, [low.truncate(), high.truncate()], 0.0, height)
    }

    /// The rings of some of its cells.
    pub fn rings(&self, is_wanted: impl Fn(Cell) -> bool) -> Vec<Vec<Flat>> {
        self.cells.iter().filter(|(cell, _)| is_wanted(*cell)).flat_map(|(_, region)| region.rings()).collect()
    }

    /// The exterior stands for any void.
    pub fn cell_at(&self, point: Flat) -> Cell {
        self.cells.iter().find(|(_, region)| region.contains(point)).map_or(Cell::EXTERIOR, |&(cell, _)| cell)
    }
}

pub(super) fn section_of(building: &Building, cell: Cell, height: f64) -> Region {
    let faces: Vec<Polygon> = building.sides(cell).filter(|&side| beyond(side) != cell).map(Cursor::polygon).collect();
    section(&faces, height)
}

/// The connected pieces of a region that are wide enough to be cells.
pub(super) fn pieces(region: Region, near: Tolerance) -> impl Iterator<Item = Region> {
    region.into_pieces().filter(move |piece| piece.mean_width() > NARROWEST * near.0)
}
