//! The schedule as CSV: a row for each room, and then for each door, opening and window.

use super::csv::{Csv, Field};
use crate::building::shells::{CellShape, largest};
use crate::building::{Building, Kind};
use crate::complex::Cell;
use crate::geometry::Bounds;

const HEADINGS: [&str; 14] = [
    "id",
    "name",
    "kind",
    "storey",
    "storey_level_m",
    "floor_area_m2",
    "volume_m3",
    "width_m",
    "height_m",
    "x",
    "y",
    "z",
    "exit",
    "leads_to",
];

pub(super) fn write(building: &Building) -> Vec<u8> {
    let (storeys, origin) = (building.storeys(), building.origin());
    let those = |wanted: fn(Kind) -> bool| building.cells().filter(move |&cell| wanted(building.kind(cell)));
    let mut csv = Csv::new(&HEADINGS);
    for cell in those(Kind::is_space).chain(those(Kind::is_fitting)) {
        let Some(shape) = building.shape(cell) else { continue };
        let (kind, node) = (building.kind(cell), shape.node + origin);
        let storey = storeys.of_cell(building, cell);
        let [area, volume, width, height] = match kind.is_space() {
            true => [building.floor_area(cell), shape.volume, None, Some(shape.bounds.size().z)],
            false => leaf(building, cell).map_or([None; 4], |[width, height]| [None, None, Some(width), Some(height)]),
        };
        let level = storey.map(|storey| storey.level + origin.z);
        let names = [building.id(cell), building.name(cell), kind.name(), storey.map_or("", |storey| &storey.name)];
        let numbers = [level, area, volume, width, height, Some(node.x), Some(node.y), Some(node.z)];
        let ways = [if building.is_exit(cell) { "yes" } else { "no" }, &leads_to(building, cell)];
        let numbers = numbers.map(|number| Field::Number(number, 3));
        csv.row(names.map(Field::Text).into_iter().chain(numbers).chain(ways.map(Field::Text)));
    }
    csv.into_bytes()
}

/// The width and height of a fitting from the front. In a thick wall, the jambs may be larger than the way through.
fn leaf(building: &Building, cell: Cell) -> Option<[f64; 2]> {
    let faces = CellShape::of(building, cell).into_faces();
    let inward = faces.iter().filter(|face| face.side.adjacent().cell() != Cell::EXTERIOR);
    let front = largest(inward.filter(|face| building.is_passable(face.side))).or_else(|| largest(&faces))?;
    let plane = front.polygon.plane();
    let corners = faces.iter().flat_map(|face| face.polygon.points());
    Some(Bounds::of(corners.map(|point| plane.flatten(point).extend(0.0))).size().truncate().to_array())
}

/// The ids of the cells that people can pass to or from.
fn leads_to(building: &Building, cell: Cell) -> String {
    let others = building.connections_of(cell).filter(|c| c.passable).flat_map(|c| c.cells).filter(|&c| c != cell);
    others.map(|other| building.id(other)).collect::<Vec<_>>().join(" | ")
}
