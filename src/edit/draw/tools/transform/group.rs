//! All that goes along with some chosen cells: their doors and windows, and their thick walls and slabs.
//!
//! A wall that bounds only chosen rooms is theirs. One that they share with a room that stays is left there, and they
//! get a copy of it. Junctions bound no room and may run through a whole building, so they are first cut to size.

use super::zone::Zone;
use crate::building::{AIR, Building, Kind, THICKEST_WALL, beyond, key};
use crate::complex::{Cell, Cursor, Element};
use crate::edit::EditError;
use crate::edit::draw::behind::{STEEP, is_filling};
use crate::edit::draw::search::{faces_of, neighbours};
use crate::geometry::Bounds;
use std::collections::BTreeSet;

#[derive(Default)]
pub(super) struct Group {
    /// The rooms and the other solids that were chosen.
    pub solids: Vec<Cell>,
    pub fittings: Vec<Cell>,
    /// Openings in a floor between a chosen room and one that stays. They go with neither.
    pub torn: Vec<Cell>,
    pub own_fabric: Vec<Cell>,
    pub shared_fabric: Vec<Cell>,
}

impl Group {
    /// It may divide junctions.
    pub fn of(building: &mut Building, chosen: &[Cell]) -> Self {
        let chosen = &with_stairs_among(building, chosen)[..];
        let mut group = Self::without_fabric(building, chosen);
        let (fabric, solids): (Vec<Cell>, Vec<Cell>) =
            group.solids.iter().partition(|&&cell| is_filling(building, cell));
        let rooms: BTreeSet<Cell> = solids.iter().copied().filter(|&cell| building.kind(cell).is_space()).collect();
        if rooms.is_empty() {
            return group;
        }
        (group.solids, group.own_fabric) = (solids, fabric);
        let reach = bounds_of(building, &rooms).grown(THICKEST_WALL);
        for cell in beside(building, &rooms) {
            let is_own = spaces_at(building, cell).all(|space| rooms.contains(&space));
            // Such as a column that someone drew, and unlike the ground.
            let stands_within = || {
                building.kind(cell).is_fabric()
                    && building.shape(cell).is_some_and(|shape| reach.contains(shape.bounds))
            };
            if chosen.binary_search(&cell).is_ok() {
                continue;
            } else if is_filling(building, cell) {
                if is_own { &mut group.own_fabric } else { &mut group.shared_fabric }.push(cell);
            } else if is_own && stands_within() {
                group.solids.push(cell);
            }
        }
        group.take_junctions(building, &rooms);
        group
    }

    pub fn without_fabric(building: &Building, chosen: &[Cell]) -> Self {
        let (mut fittings, solids): (BTreeSet<Cell>, BTreeSet<Cell>) =
            chosen.iter().partition(|&&cell| building.kind(cell).is_fitting());
        let rooms = solids.iter().copied().filter(|&cell| building.kind(cell).is_space()).collect();
        let mut torn = Vec::new();
        for fitting in beside(building, &rooms).into_iter().filter(|&cell| building.kind(cell).is_fitting()) {
            if lies_flat(building, fitting) && !spaces_at(building, fitting).all(|space| rooms.contains(&space)) {
                fittings.remove(&fitting);
                torn.push(fitting);
            } else {
                fittings.insert(fitting);
            }
        }
        Self { solids: Vec::from_iter(solids), fittings: Vec::from_iter(fittings), torn, ..Self::default() }
    }

    pub fn cells(&self) -> impl Iterator<Item = Cell> + '_ {
        [&self.solids, &self.fittings, &self.own_fabric].into_iter().flatten().copied()
    }

    /// Where a room is open to one that stays, a wall closes both. Otherwise people would pass through whatever later
    /// stands against either.
    pub fn close_open_sides(&self, building: &mut Building) -> Result<(), EditError> {
        let is_parted =
            |side: &Cursor| building.kind(beyond(*side)).is_space() && !self.solids.contains(&beyond(*side));
        let parted = self.solids.iter().flat_map(|&cell| building.sides(cell)).filter(is_parted);
        let both = parted.flat_map(|side| [side, side.adjacent()]);
        let open = both.filter(|side| side.side_attributes().flag(key::PASSABLE) == Some(true));
        let open: Vec<Element> = open.map(|side| Element::Side(side.id())).collect();
        Ok(building
            .operate(|complex| open.iter().try_for_each(|&side| complex.set_attribute(side, key::PASSABLE, None)))?)
    }

    fn take_junctions(&mut self, building: &mut Building, rooms: &BTreeSet<Cell>) {
        let own: BTreeSet<Cell> = self.cells().collect();
        let walls: BTreeSet<Cell> = self.own_fabric.iter().chain(&self.shared_fabric).copied().collect();
        let mut found = own.clone();
        let mut is_any_shared = false;
        for start in beside(building, &walls) {
            if is_junction(building, start) && !found.contains(&start) {
                let net = net_of(building, start, &own);
                let is_own = |next: &Cell| own.contains(next) || *next == Cell::EXTERIOR || is_around(building, *next);
                found.extend(&net);
                if beside(building, &net).iter().all(is_own) {
                    self.own_fabric.extend(net);
                } else {
                    is_any_shared = true;
                }
            }
        }
        if is_any_shared {
            self.take_parts_of_junctions(building, rooms);
        }
    }

    fn take_parts_of_junctions(&mut self, building: &mut Building, rooms: &BTreeSet<Cell>) {
        let zone = Zone::around(building, rooms);
        let mut staying: BTreeSet<Cell> = building.cells_near(zone.bounds().grown(THICKEST_WALL)).into_iter().collect();
        staying.retain(|cell| building.kind(*cell).is_space() && !rooms.contains(cell));
        let zones_that_stay = Zone::by_storey(building, &staying);
        let own: BTreeSet<Cell> = self.cells().collect();
        let is_open_to_cuts = |building: &Building, cell: Cell| is_junction(building, cell) && !own.contains(&cell);
        // A junction that cannot be cut stays whole, and goes where its middle does.
        _ = building.attempt(|building| zone.cut(building, is_open_to_cuts));
        let is_in_zone = |building: &Building, cell: Cell| {
            is_open_to_cuts(building, cell) && building.node(cell).is_some_and(|node| zone.holds(node))
        };
        for other in &zones_that_stay {
            _ = building.attempt(|building| other.cut(building, is_in_zone));
        }
        for cell in building.cells_near(zone.bounds()).into_iter().filter(|&cell| is_in_zone(building, cell)) {
            let stays = building.node(cell).is_some_and(|node| zones_that_stay.iter().any(|other| other.holds(node)));
            if stays { &mut self.shared_fabric } else { &mut self.own_fabric }.push(cell);
        }
    }
}

/// Adds the drawn stairs and ramps that stand in the chosen rooms and in no others. Oldest first.
fn with_stairs_among(building: &Building, chosen: &[Cell]) -> Vec<Cell> {
    let mut all: BTreeSet<Cell> = chosen.iter().copied().collect();
    let rooms = all.iter().copied().filter(|&cell| building.kind(cell).is_space()).collect();
    let is_stair = |cell: Cell| building.may_be_a_drawn_stair(cell);
    let mut stairs = beside(building, &rooms);
    stairs.retain(|&cell| {
        is_stair(cell) && spaces_at(building, cell).all(|next| rooms.contains(&next) || is_stair(next))
    });
    all.extend(stairs);
    Vec::from_iter(all)
}

pub(super) fn beside(building: &Building, cells: &BTreeSet<Cell>) -> BTreeSet<Cell> {
    cells.iter().flat_map(|&cell| neighbours(building, cell)).filter(|next| !cells.contains(next)).collect()
}

fn spaces_at(building: &Building, cell: Cell) -> impl Iterator<Item = Cell> {
    neighbours(building, cell).into_iter().filter(|&next| building.kind(next).is_space())
}

pub(super) fn bounds_of(building: &Building, cells: &BTreeSet<Cell>) -> Bounds {
    cells.iter().filter_map(|&cell| Some(building.shape(cell)?.bounds)).fold(Bounds::EMPTY, Bounds::union)
}

/// Whether it is in a floor or a ceiling.
fn lies_flat(building: &Building, fitting: Cell) -> bool {
    let mut leaves = faces_of(building, fitting);
    leaves.retain(|face| building.kind(face.cells[1]).is_space());
    let largest = leaves.iter().max_by(|a, b| a.polygon.area().total_cmp(&b.polygon.area()));
    largest.is_some_and(|leaf| leaf.plane.normal.z.abs() > STEEP)
}

/// Any of the filling that bounds no room.
fn is_junction(building: &Building, cell: Cell) -> bool {
    is_filling(building, cell) && spaces_at(building, cell).next().is_none()
}

/// Whether it is what a building stands in.
fn is_around(building: &Building, cell: Cell) -> bool {
    building.kind(cell) == Kind::Terrain || building.id(cell) == AIR
}

/// The junctions that hang together with one.
fn net_of(building: &Building, start: Cell, but: &BTreeSet<Cell>) -> BTreeSet<Cell> {
    let (mut net, mut pending) = (BTreeSet::from([start]), vec![start]);
    while let Some(cell) = pending.pop() {
        let is_new = |&next: &Cell| !but.contains(&next) && is_junction(building, next) && net.insert(next);
        pending.extend(neighbours(building, cell).into_iter().filter(is_new));
    }
    net
}
