//! Which boundaries and transitions there are. IndoorGML has no cell of no thickness: a flat door is a boundary, and
//! the transition through it runs from room to room.

use crate::building::shells::{self, CellShape, Shell, is_flat_fitting};
use crate::building::{Building, beyond};
use crate::complex::Cell;
use crate::formats::write::Fabric;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;

pub(super) struct Boundary<'a> {
    /// The flat door, opening or window that it is, if it is not just a face.
    pub fitting: Option<Cell>,
    pub faces: Shell<'a>,
    /// The place of the first transition through it.
    pub transition: Option<usize>,
}

pub(super) struct Transition {
    pub cells: [Cell; 2],
    pub boundary: usize,
}

/// Boundaries and transitions go by their places in these lists.
#[derive(Default)]
pub(super) struct Network<'a> {
    pub spaces: Vec<Cell>,
    pub boundaries: Vec<Boundary<'a>>,
    pub transitions: Vec<Transition>,
    pub boundaries_of: FxHashMap<Cell, Vec<usize>>,
    pub transitions_of: FxHashMap<Cell, Vec<usize>>,
}

impl<'a> Network<'a> {
    pub fn of(building: &'a Building) -> Self {
        let cells = Fabric::IN_INDOORGML.cells(building);
        let (fittings, spaces): (Vec<Cell>, _) = cells.partition(|&cell| is_flat_fitting(building, cell));
        let is_space: FxHashSet<Cell> = spaces.iter().copied().collect();
        let mut network = Self::default();
        for &cell in &spaces {
            let shared = building.sides(cell).filter(|&side| beyond(side) > cell && is_space.contains(&beyond(side)));
            let mut faces: Shell = shared
                .filter_map(|side| shells::face(building, side).or(shells::face(building, side.adjacent())))
                .collect();
            // Two cells get one transition, through the largest face that people can pass.
            faces.sort_by(|a, b| b.polygon.area().total_cmp(&a.polygon.area()));
            let mut joined = FxHashSet::default();
            for face in faces {
                let (side, cells) = (face.side, [face.side.cell(), beyond(face.side)]);
                network.add_boundary(None, vec![face], cells);
                let other = cells[0].max(cells[1]);
                if (building.can_pass(side) || building.can_pass(side.adjacent())) && joined.insert(other) {
                    network.add_transition([cell, other]);
                }
            }
        }
        for door in fittings {
            let around: BTreeSet<Cell> = building.sides(door).map(beyond).filter(|c| is_space.contains(c)).collect();
            network.add_boundary(Some(door), CellShape::of(building, door).into_faces(), around);
            let ways = building.connections_of(door).filter(|connection| connection.passable);
            let ends: Vec<Cell> = ways.flat_map(|way| way.cells).filter(|cell| is_space.contains(cell)).collect();
            for (place, &from) in ends.iter().enumerate() {
                for &to in &ends[place + 1..] {
                    network.add_transition([from, to]);
                }
            }
        }
        for face in shells::loose_faces(building) {
            network.add_boundary(None, vec![face], []);
        }
        Self { spaces, ..network }
    }

    fn add_boundary(&mut self, fitting: Option<Cell>, faces: Shell<'a>, cells: impl IntoIterator<Item = Cell>) {
        for cell in cells {
            self.boundaries_of.entry(cell).or_default().push(self.boundaries.len());
        }
        self.boundaries.push(Boundary { fitting, faces, transition: None });
    }

    /// Through the latest boundary.
    fn add_transition(&mut self, cells: [Cell; 2]) {
        let (place, boundary) = (self.transitions.len(), self.boundaries.len() - 1);
        for cell in cells {
            self.transitions_of.entry(cell).or_default().push(place);
        }
        self.boundaries[boundary].transition.get_or_insert(place);
        self.transitions.push(Transition { cells, boundary });
    }
}
