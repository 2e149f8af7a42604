//! What the picture needs to know of the cells that fill a building between its rooms.

mod bearings;
mod dolls_house;

pub use bearings::{Bearings, is_upright};

use crate::building::{Building, CUT_HEIGHT, Kind, Storeys};
use crate::complex::Cell;
use crate::geometry::Bounds;
use dolls_house::Standing;
use rustc_hash::{FxHashMap, FxHashSet};

/// In metres under the floor: how much of the fabric is shown with a storey.
const FLOOR_DEPTH: f64 = 0.29;

/// The heights between which a storey is shown by itself.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Heights {
    pub bottom: f64,
    /// Of its lowest room.
    pub floor: f64,
    pub cut: f64,
    pub has_rooms: bool,
}

/// For a model whose rooms touch, it has only the stairs.
#[derive(Default)]
pub struct Fabric {
    /// The walls, slabs and hollows that have a part.
    cells: FxHashSet<Cell>,
    standings: FxHashMap<Cell, Standing>,
    /// For each storey.
    pub heights: Vec<Heights>,
    /// The cells that have steps, each with a box around those.
    pub stairs: Vec<(Cell, Bounds)>,
}

impl Fabric {
    pub fn of(building: &Building, storeys: &Storeys) -> Self {
        let mut cells: Vec<Cell> = building.cells().filter(|&cell| fills(building, cell)).collect();
        let stairs = building.cells().filter_map(|cell| around_steps(building, cell)).collect();
        if cells.is_empty() {
            return Self { stairs, ..Self::default() };
        }
        let filling = cells.iter().copied().collect();
        let goes_with_fabric =
            |&cell: &Cell| matches!(building.kind(cell), Kind::Window | Kind::Void) && !fills(building, cell);
        cells.extend(building.cells().filter(goes_with_fabric));
        Self {
            cells: filling,
            standings: dolls_house::standings(building, &cells),
            heights: heights(building, storeys),
            stairs,
        }
    }

    /// Catches up with an edit, and returns the cells that are now drawn from other bearings, or as fabric no longer.
    pub fn follow(&mut self, building: &Building, storeys: &Storeys, touched: impl Iterator<Item = Cell>) -> Vec<Cell> {
        let living: Vec<Cell> = touched.filter(|&cell| building.shape(cell).is_some()).collect();
        if self.is_empty() && !living.iter().any(|&cell| fills(building, cell)) {
            self.stairs.retain(|(cell, _)| building.shape(*cell).is_some() && !living.contains(cell));
            self.stairs.extend(living.iter().filter_map(|&cell| around_steps(building, cell)));
            return Vec::new();
        }
        let old = std::mem::replace(self, Self::of(building, storeys));
        let all = old.standings.keys().chain(self.standings.keys());
        all.filter(|cell| old.standings.get(cell) != self.standings.get(cell)).copied().collect()
    }

    pub fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }

    pub fn count(&self) -> usize {
        self.cells.len()
    }

    /// True for a hollow too.
    pub fn has(&self, cell: Cell) -> bool {
        self.cells.contains(&cell)
    }

    /// Those from which a cell is drawn while the walls are cut away.
    pub fn bearings(&self, cell: Cell) -> Bearings {
        self.standings.get(&cell).map_or(Bearings::ALL, |standing| standing.bearings)
    }

    /// The height at which a junction ends while the roof is off.
    pub fn top(&self, cell: Cell) -> Option<f64> {
        self.standings.get(&cell)?.top
    }
}

fn around_steps(building: &Building, cell: Cell) -> Option<(Cell, Bounds)> {
    let line = building.stair_line(cell)?;
    Some((cell, Bounds::of(line.points).grown(line.width)))
}

/// One that is not closed is drawn as any unfinished cell is.
fn fills(building: &Building, cell: Cell) -> bool {
    !building.kind(cell).is_space() && building.part(cell).is_some() && building.volume(cell).is_some()
}

/// They go by the floors of the rooms, since a file's level may be that of the bare slab, or of the eaves.
fn heights(building: &Building, storeys: &Storeys) -> Vec<Heights> {
    let mut floors = vec![Vec::new(); storeys.0.len()];
    let is_room = |&cell: &Cell| matches!(building.kind(cell), Kind::Room | Kind::Corridor);
    for room in building.cells().filter(is_room) {
        if let Some((number, shape)) = storeys.number_of(building, room).zip(building.shape(room)) {
            floors[number].push(shape.bounds.low.z);
        }
    }
    let of_storey = |(mut floors, level): (Vec<f64>, f64)| {
        floors.sort_by(f64::total_cmp);
        let [floor, usual] = [0, floors.len() / 2].map(|place| floors.get(place).copied().unwrap_or(level));
        Heights { bottom: floor - FLOOR_DEPTH, floor, cut: usual + CUT_HEIGHT, has_rooms: !floors.is_empty() }
    };
    floors.into_iter().zip(storeys.0.iter().map(|storey| storey.level)).map(of_storey).collect()
}
