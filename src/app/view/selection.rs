//! What is selected, and what the pointer is on.

use crate::building::Building;
use crate::complex::{Cell, Dimension, Element};
use std::collections::BTreeMap;

pub struct Selection {
    /// In the order in which they were selected.
    pub elements: Vec<Element>,
    /// The numbers of the dimensions that are selected, while no element is.
    pub dimension_lines: Vec<u32>,
    /// The ids of the cells that Paste puts in again.
    pub copied: Vec<String>,
    /// What a click selects.
    pub dimension: Dimension,
    /// Set by whichever panel or tool the pointer is on, and taken by the viewport when it has lit it up.
    pub hover: Option<Element>,
    pub was_hovered: Option<Element>,
}

impl Selection {
    pub fn empty(dimension: Dimension) -> Self {
        Self {
            elements: Vec::new(),
            dimension_lines: Vec::new(),
            copied: Vec::new(),
            dimension,
            hover: None,
            was_hovered: None,
        }
    }

    /// A click: selects one thing or nothing, or adds one to the selection or takes it out.
    pub fn click(&mut self, element: Option<Element>, adds: bool) {
        if !adds {
            self.elements.clear();
        }
        let Some(element) = element else { return };
        if self.elements.contains(&element) {
            self.elements.retain(|&other| other != element);
        } else {
            self.elements.push(element);
        }
    }

    /// A cell that is moved or cut keeps its id, and may get another handle. These are the cells and ids from before.
    pub fn follow_ids(&mut self, building: &Building, before: &[(Cell, String)]) {
        let now: BTreeMap<Cell, Cell> =
            before.iter().filter_map(|(cell, id)| Some((*cell, building.with_id(id)?))).collect();
        for element in &mut self.elements {
            if let Element::Cell(cell) = element {
                *cell = now.get(cell).copied().unwrap_or(*cell);
            }
        }
    }

    pub fn cells(&self) -> impl Iterator<Item = Cell> + '_ {
        self.elements.iter().filter_map(|element| if let Element::Cell(cell) = element { Some(*cell) } else { None })
    }
}
