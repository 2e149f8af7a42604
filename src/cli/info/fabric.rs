//! What the text of `dhe info` says in place of the many cells that fill a building.

use crate::building::{Building, Kind, Part};
use crate::cli::output::{self, Column::*, two_places};
use crate::complex::Cell;
use std::collections::BTreeMap;

/// Each with an empty line before it. Nothing if the building has no such cells.
pub(super) fn tables(building: &Building) -> String {
    let mut sums: BTreeMap<(Kind, Part), (usize, f64)> = BTreeMap::new();
    for (cell, part) in building.cells().filter_map(|cell| Some((cell, building.part(cell)?))) {
        let (count, volume) = sums.entry((building.kind(cell), part)).or_default();
        *count += 1;
        *volume += building.volume(cell).unwrap_or(0.0);
    }
    if sums.is_empty() {
        return String::new();
    }
    let rows = sums.iter().map(|(&(kind, part), &(count, volume))| {
        [kind.name().to_owned(), part.name().to_owned(), count.to_string(), two_places(volume)]
    });
    let fabric = output::table([Text("Fabric"), Text("Part"), Number("Cells"), Number("Volume m³")], rows);
    format!("{}\n{fabric}", next_door(building))
}

/// The spaces that face each other across a wall, a slab, a door or a window.
fn next_door(building: &Building) -> String {
    let mut areas: BTreeMap<[Cell; 2], f64> = BTreeMap::new();
    for space in building.cells().filter(|&cell| building.kind(cell).is_space()) {
        for neighbour in building.neighbours(space).iter().filter(|it| it.between.is_some() && it.cell > space) {
            *areas.entry([space, neighbour.cell]).or_default() += neighbour.area;
        }
    }
    if areas.is_empty() {
        return String::new();
    }
    let rows =
        areas.iter().map(|(&[a, b], &area)| [building.id(a).to_owned(), building.id(b).to_owned(), two_places(area)]);
    format!("\n{}", output::table([Text("Space"), Text("Next door"), Number("Area m²")], rows))
}
