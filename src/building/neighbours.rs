//! Which space is next door to which. Where walls are cells, room, wall, room is a path in the dual.
//!
//! ```text
//!   +--------+--+--------+
//!   |   A   ---->   B    |     A and B face each other across the wall. C only meets its end,
//!   +--------+--+--------+     and is no neighbour of A by way of it.
//!            | C|
//! ```

use super::{Building, Kind, beyond};
use crate::complex::{Cell, Cursor, HalfEdge};
use crate::geometry::{Plane, Polygon, Region, Tolerance, rectangle_around};

/// Two faces of a cell are opposite if they are within some 40 degrees of parallel. This is the cosine.
pub(crate) const OPPOSITE: f64 = 0.75;
/// In metres. A longer way through a cell runs along a wall, and not across it.
const LONGEST_CROSSING: f64 = 2.0;
/// In square metres. Faces that overlap by less only meet at an edge, give or take the noise of a file.
const LEAST_AREA: f64 = 1e-3;

/// A stretch of wall, floor or ceiling with another space behind it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Neighbour {
    /// The space that is next door.
    pub cell: Cell,
    /// The wall, slab, door, opening or window between the two. None where they touch.
    pub between: Option<Cell>,
    /// A half-edge of the side that looks toward the neighbour, and one of the neighbour's side that looks back.
    pub sides: [HalfEdge; 2],
    /// In square metres: how much of the two sides is face to face.
    pub area: f64,
}

/// A straight way out of a cell through one of its sides, and on across the cells behind that.
#[derive(Clone)]
pub(crate) struct Crossing<'a> {
    /// The side by which it leaves each cell, from that of the start on.
    pub exits: Vec<Cursor<'a>>,
    /// In metres, from the first of those to the last.
    pub depth: f64,
    /// That of the first side.
    plane: Plane,
    /// The part of the first side from which one gets this far, in that plane.
    region: Region,
}

impl<'a> Crossing<'a> {
    /// It ends in the cell beyond the side.
    pub fn through(side: Cursor<'a>) -> Self {
        let polygon = side.polygon();
        let plane = polygon.plane();
        Self { exits: vec![side], depth: 0.0, plane, region: Region::within(&polygon.flattened(&plane)) }
    }

    /// The side by which it enters the cell in which it ends.
    pub fn end(&self) -> Cursor<'a> {
        self.exits[self.exits.len() - 1].adjacent()
    }

    /// The ways on across the cell in which it ends, one for each side that is opposite.
    pub fn onward(&self, building: &'a Building) -> Vec<Self> {
        let cell = self.end().cell();
        if cell == Cell::EXTERIOR {
            return Vec::new();
        }
        building.sides(cell).filter(|&side| beyond(side) != cell).filter_map(|side| self.on_through(side)).collect()
    }

    fn on_through(&self, side: Cursor<'a>) -> Option<Self> {
        let polygon = side.polygon();
        if polygon.vector_area().normalize_or_zero().dot(self.plane.normal) < OPPOSITE {
            return None;
        }
        let region = self.part_before(&polygon)?;
        let [low, high] = region.extent();
        let (middle, far) = (self.plane.lift(low.midpoint(high)), polygon.plane());
        let depth = -far.height(middle) / far.normal.dot(self.plane.normal);
        // The two sides of a flat door are at one depth, give or take its warp.
        let is_across = (-Tolerance::FLATNESS.0..=LONGEST_CROSSING).contains(&(depth - self.depth));
        let is_new = self.exits.iter().all(|exit| exit.cell() != side.cell());
        (is_across && is_new).then(|| Self {
            exits: [&self.exits[..], &[side]].concat(),
            depth,
            plane: self.plane,
            region,
        })
    }

    /// The part of its region that has the polygon straight ahead, or straight behind.
    fn part_before(&self, polygon: &Polygon) -> Option<Region> {
        let rings = polygon.flattened(&self.plane);
        let ([low, high], [from, _, to, _]) = (self.region.extent(), rectangle_around(rings.iter().flatten().copied()));
        if !(low.cmplt(to).all() && from.cmplt(high).all()) {
            return None;
        }
        Some(self.region.common(&Region::within(&rings))).filter(|part| part.area() >= LEAST_AREA)
    }
}

impl Building {
    /// The spaces that are next door to a cell: those that it touches, and those that face it across one wall, slab,
    /// door, opening or window. A space is listed once for each pair of sides that face each other.
    ///
    /// ```
    /// # let mut building = dhe::building::Building::new();
    /// building.run("box 0 0 0  4 4 3 ; box 4 0 0  4.2 4 3 ; box 4.2 0 0  8 4 3 ; set cell cell-2 kind wall")?;
    /// let [west, wall, east] = ["cell-1", "cell-2", "cell-3"].map(|id| building.with_id(id).unwrap());
    /// let next_door = building.neighbours(west);
    /// assert_eq!((next_door[0].cell, next_door[0].between, next_door[0].area.round()), (east, Some(wall), 12.0));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn neighbours(&self, cell: Cell) -> Vec<Neighbour> {
        let is_other_space = |other: Cell| other != cell && self.kind(other).is_space();
        let mut neighbours = Vec::new();
        for side in self.sides(cell) {
            let next = beyond(side);
            let neighbour = |far: Cursor, between, area| Neighbour {
                cell: far.cell(),
                between,
                sides: [side.id(), far.id()],
                area,
            };
            if is_other_space(next) {
                neighbours.push(neighbour(side.adjacent(), None, side.area()));
            } else if next != cell && is_partition(self.kind(next)) {
                let crossings = Crossing::through(side).onward(self).into_iter();
                let to_spaces = crossings.filter(|crossing| is_other_space(crossing.end().cell()));
                neighbours
                    .extend(to_spaces.map(|crossing| neighbour(crossing.end(), Some(next), crossing.region.area())));
            }
        }
        neighbours
    }
}

fn is_partition(kind: Kind) -> bool {
    kind.is_fabric() || kind.is_fitting()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// For the oldest cell: the id of each neighbour, that of the cell between, and the area.
    fn next_door(script: &str) -> Vec<String> {
        let mut building = Building::new();
        building.run(script).unwrap();
        let describe = |neighbour: Neighbour| {
            let far = building.complex().at(neighbour.sides[1]);
            assert_eq!(far.cell(), neighbour.cell);
            let between = neighbour.between.map_or("nothing", |cell| building.id(cell));
            format!("{} behind {between} {:.1}", building.id(neighbour.cell), neighbour.area)
        };
        let mut all: Vec<String> =
            building.neighbours(building.cells().next().unwrap()).into_iter().map(describe).collect();
        all.sort();
        all
    }

    #[test]
    fn a_wall_leads_to_the_rooms_across_it_and_not_to_the_one_at_its_end() {
        let script = "box 0 0 0  4 4 3 ; box 4 0 0  4.2 8 3 ; set cell cell-2 kind wall
            box 4.2 0 0  8 1 3 ; box 4.2 1 0  8 5 3 ; box 4.2 5 0  8 8 3 ; box 4 -3 0  4.2 0 3";
        assert_eq!(next_door(script), ["cell-3 behind cell-2 3.0", "cell-4 behind cell-2 9.0"]);
    }

    #[test]
    fn rooms_that_touch_are_neighbours_at_the_wall_and_through_a_flat_door() {
        let script = "box 0 0 0  4 4 3 ; box 4 0 0  8 4 3 ; door 4 2 0  1 2";
        assert_eq!(next_door(script), ["cell-2 behind cell-3 2.0", "cell-2 behind nothing 10.0"]);
    }

    #[test]
    fn a_slab_is_crossed_but_not_a_void_nor_the_length_of_a_wall() {
        let script = "box 0 0 0  4 4 3 ; box 0 0 3  4 4 3.3 ; set cell cell-2 kind slab ; box 2 0 3.3  6 4 6
            box 4 0 0  4.3 4 3 ; set cell cell-4 kind void ; box 4.3 0 0  8 4 3
            box -5 0 0  0 0.2 3 ; set cell cell-6 kind wall ; box -8 0 0  -5 4 3";
        assert_eq!(next_door(script), ["cell-3 behind cell-2 8.0"]);
    }
}
