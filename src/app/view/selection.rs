//! What is selected, and what the pointer is on.

use crate::complex::{Cell, Dimension, Element};

pub struct Selection {
    /// In the order in which they were selected.
    pub elements: Vec<Element>,
    /// The numbers of the dimensions that are selected, while no element is.
    pub dimension_lines: Vec<u32>,
    /// What a click selects.
    pub dimension: Dimension,
    /// Set by whichever panel or tool the pointer is on, and taken by the viewport when it has lit it up.
    pub hover: Option<Element>,
    pub was_hovered: Option<Element>,
}

impl Selection {
    pub fn empty(dimension: Dimension) -> Self {
        Self { elements: Vec::new(), dimension_lines: Vec::new(), dimension, hover: None, was_hovered: None }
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

    pub fn cells(&self) -> impl Iterator<Item = Cell> + '_ {
        self.elements.iter().filter_map(|element| if let Element::Cell(cell) = element { Some(*cell) } else { None })
    }
}
