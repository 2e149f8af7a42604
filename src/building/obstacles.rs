//! The parts of a room's floor that nobody walks on, though the cell does not show them: where a partition, a column or
//! a railing stands, and where its slab has a hole.

use super::{Building, key};
use crate::complex::Cell;
use crate::geometry::{Flat, Region};

/// More corners than this are not those of a room.
const MOST_CORNERS: usize = 20_000;

/// In the plan. They may reach beyond the room.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Obstacles(pub Region);

impl Obstacles {
    /// Rings with commas between them, each as X and Y of its corners to the millimetre. They must be in map
    /// coordinates, which stay true whatever is done to the room and wherever a file has its origin.
    pub fn text(&self) -> String {
        let millimetres = |metres: f64| ((metres * 1000.0).round() / 1000.0 + 0.0).to_string();
        let ring =
            |ring: Vec<Flat>| ring.iter().flat_map(Flat::to_array).map(millimetres).collect::<Vec<_>>().join(" ");
        self.0.rings().map(ring).collect::<Vec<_>>().join(", ")
    }

    /// None for anything that is not such rings. Users can type what they like.
    fn read(text: &str, origin: Flat) -> Option<Self> {
        let mut rings = Vec::new();
        for words in text.split(',') {
            let numbers: Vec<f64> = words.split_whitespace().map(|word| word.parse().ok()).collect::<Option<_>>()?;
            let (corners, []) = numbers.as_chunks::<2>() else { return None };
            rings.push(corners.iter().map(|&corner| Flat::from(corner) - origin).collect::<Vec<Flat>>());
        }
        if rings.iter().map(Vec::len).sum::<usize>() > MOST_CORNERS {
            return None;
        }
        Some(Region::within(&rings)).filter(|region| !region.is_empty()).map(Self)
    }
}

impl Building {
    /// In the model's coordinates.
    pub(crate) fn obstacles(&self, cell: Cell) -> Option<Obstacles> {
        let text = self.complex.attributes(cell).text(key::OBSTACLES).filter(|_| self.kind(cell).is_space())?;
        Obstacles::read(text, self.origin().truncate())
    }

    /// Quicker than reading them, and true also if they cannot be read.
    pub(crate) fn may_have_obstacles(&self, cell: Cell) -> bool {
        self.index.traits(cell).is_some_and(|traits| traits.has_obstacles)
    }
}
