//! The level slices in which a model with fabric is drawn. A wall that spans storeys has a piece in each.

use super::THICKEST_SLAB;
use crate::app::document::{Document, Heights};
use crate::app::view::look::{View, Walls};
use crate::building::{Kind, Part};
use crate::complex::Cell;
use crate::geometry::tolerance::NO_LENGTH;
use crate::geometry::{Bounds, Point};

pub struct Slice {
    /// None if it has all storeys in it.
    pub storey: Option<usize>,
    pub low: f64,
    pub high: f64,
    pub lift: Point,
    /// Whether it goes up to the next slice, and not only to its storey's cut.
    is_whole: bool,
}

impl Slice {
    const ALL_STOREYS: Self = Self { storey: None, low: f64::MIN, high: f64::MAX, lift: Point::ZERO, is_whole: true };

    pub fn all(document: &Document, view: &View) -> Vec<Self> {
        let (look, heights) = (&view.look, &document.fabric.heights);
        let cut = |number: usize| {
            let Heights { bottom, cut, .. } = heights[number];
            Self { storey: Some(number), low: bottom, high: cut, lift: view.lift(number), is_whole: false }
        };
        let whole = |number: usize| Self {
            low: if number == 0 { f64::MIN } else { heights[number].bottom },
            high: heights.get(number + 1).map_or(f64::MAX, |next| next.bottom),
            is_whole: true,
            ..cut(number)
        };
        let mut with_rooms = (0..heights.len()).filter(|&number| heights[number].has_rooms);
        let looks_inside = look.walls == Walls::CutAway && look.isolated.is_none() && look.focus.is_none();
        let slices = match look.storey {
            Some(number) if number < heights.len() => vec![cut(number)],
            _ if look.spread > 0.0 && looks_inside => with_rooms.map(cut).collect(),
            _ if look.spread > 0.0 => (0..heights.len()).map(whole).collect(),
            _ if look.is_plan && looks_inside && view.section.is_none() => {
                Vec::from_iter(with_rooms.next_back().map(|top| Self { high: heights[top].cut, ..Self::ALL_STOREYS }))
            }
            _ => Vec::new(),
        };
        if slices.is_empty() { vec![Self::ALL_STOREYS] } else { slices }
    }

    /// The floor of a split level may lie just at the height of the cut. Filled, it would hide the rooms under it.
    fn cuts_floor(&self, document: &Document, cell: Cell, bounds: Bounds) -> bool {
        (bounds.low.z..bounds.high.z).contains(&self.high)
            && bounds.size().z <= THICKEST_SLAB
            && document.building.kind(cell) == Kind::Slab
            && matches!(document.building.part(cell), Some(Part::Inner | Part::Outer))
    }

    pub fn holds(&self, document: &Document, cell: Cell) -> bool {
        let Some(shape) = document.building.shape(cell) else { return false };
        let is_sliced_by_height = document.fabric.has(cell) || document.building.kind(cell).is_fitting();
        match self.storey {
            Some(_) if !self.is_whole && self.cuts_floor(document, cell, shape.bounds) => false,
            Some(storey) if !self.is_whole || !is_sliced_by_height => document.reaches(cell, storey),
            _ => shape.bounds.high.z > self.low + NO_LENGTH && shape.bounds.low.z < self.high,
        }
    }
}
