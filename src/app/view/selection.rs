//! What is selected, and what the pointer is on.

use crate::building::Building;
use crate::complex::{Cell, Dimension, Element};
use rustc_hash::FxHashSet;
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

    /// A right click: the selection stays as it is if it has this in it.
    pub fn include(&mut self, element: Element) {
        if !self.elements.contains(&element) {
            self.elements = vec![element];
        }
    }

    /// Selects many things, in place of what is selected or as well.
    pub fn take(&mut self, elements: impl IntoIterator<Item = Element>, adds: bool) {
        if !adds {
            self.elements.clear();
        }
        let mut selected: FxHashSet<Element> = self.elements.iter().copied().collect();
        self.elements.extend(elements.into_iter().filter(|&element| selected.insert(element)));
    }

    /// Adds some cells, or takes them out if they are all in.
    pub fn toggle(&mut self, cells: &[Cell]) {
        let elements = cells.iter().copied().map(Element::Cell);
        if self.has_all(cells) {
            let leaving: FxHashSet<Element> = elements.collect();
            self.elements.retain(|element| !leaving.contains(element));
        } else {
            self.take(elements, true);
        }
    }

    pub fn has_all(&self, cells: &[Cell]) -> bool {
        let selected: FxHashSet<Cell> = self.cells().collect();
        cells.iter().all(|cell| selected.contains(cell))
    }

    /// Whether there are some of these cells, and they are all that is selected.
    pub fn is_just(&self, cells: &[Cell]) -> bool {
        !cells.is_empty() && self.elements.len() == cells.len() && self.has_all(cells)
    }

    pub fn cells(&self) -> impl Iterator<Item = Cell> + '_ {
        self.elements.iter().filter_map(|element| if let Element::Cell(cell) = element { Some(*cell) } else { None })
    }
}
