//! The class of a cell, its codes and its description.

use crate::building::{Building, Kind, key};
use crate::complex::Cell;

pub(super) fn space_class(building: &Building, cell: Cell) -> &'static str {
    match building.kind(cell) {
        Kind::Room => "navi:GeneralSpace",
        Kind::Corridor | Kind::Stair | Kind::Lift | Kind::Terrain => "navi:TransitionSpace",
        Kind::Door | Kind::Opening if building.is_exit(cell) => "navi:AnchorSpace",
        Kind::Door | Kind::Opening => "navi:ConnectionSpace",
        Kind::Window | Kind::Wall | Kind::Slab | Kind::Void => "CellSpace",
    }
}

pub(super) fn boundary_class(building: &Building, fitting: Option<Cell>) -> &'static str {
    match fitting.filter(|&cell| building.kind(cell).is_doorway()) {
        Some(door) if building.is_exit(door) => "navi:AnchorBoundary",
        Some(_) => "navi:ConnectionBoundary",
        None => "CellSpaceBoundary",
    }
}

/// The class, function and usage that every navigable space must have: the standard's codes where they decide the
/// kind, else the cell's own, else the word for its kind.
pub(super) fn codes(building: &Building, cell: Cell) -> Option<[&str; 3]> {
    let own = |key| building.complex().attributes(cell).text(key);
    match building.kind(cell) {
        Kind::Corridor => Some(["1000", "1000", "1000"]),
        Kind::Lift => Some(["1010", "1110", "1110"]),
        Kind::Stair => Some(["1010", "1120", "1120"]),
        Kind::Terrain => Some([Kind::Terrain.name(); 3]),
        kind => kind.is_walkable().then(|| ["class", "function", "usage"].map(|key| own(key).unwrap_or(kind.name()))),
    }
}

/// The kind, the storey and what routes depend on in InEditor's manner, `indoor="stair":storey="1":`, and then the
/// cell's own description without what it said of those.
pub(super) fn description(building: &Building, cell: Cell, storey: Option<&str>) -> String {
    let attributes = building.complex().attributes(cell);
    let mut text = format!("indoor=\"{}\":", building.kind(cell));
    text.extend(storey.map(|name| format!("storey=\"{}\":", name.replace([':', ';', '"'], " "))));
    let stair_line = building.stair_line(cell).and(attributes.text(key::STAIR_LINE));
    text.extend(stair_line.map(|line| format!("{}=\"{line}\":", key::STAIR_LINE)));
    let obstacles = building.obstacles(cell).and(attributes.text(key::OBSTACLES));
    text.extend(obstacles.map(|rings| format!("{}=\"{rings}\":", key::OBSTACLES)));
    text.extend(key::ROUTE_FLAGS.iter().filter_map(|key| Some(format!("{key}=\"{}\":", attributes.flag(key)?))));
    let is_written = |key: &str| {
        ["indoor", "storey", key::STAIR_LINE, key::OBSTACLES].contains(&key) || key::ROUTE_FLAGS.contains(&key)
    };
    let is_stale = |piece: &&str| piece.split_once('=').is_some_and(|(key, _)| is_written(key.trim()));
    let own = attributes.text("description").unwrap_or_default().split_inclusive([':', ';']);
    text.extend(own.filter(|piece| !is_stale(piece)));
    text
}
