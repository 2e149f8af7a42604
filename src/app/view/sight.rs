//! The document as it is on the screen. `picking` and `walls` add what is under the pointer.

use super::camera::Eye;
use super::creases::Creases;
use super::cutaway::Cutaway;
use super::look::{Placement, Skin, View};
use crate::app::document::Document;
use crate::building::Placing;
use crate::complex::{Cell, Cursor, Dimension, Element};
use crate::geometry::tolerance::NO_LENGTH;
use crate::geometry::{Bounds, Point, Polygon};

/// The least lengths on the screen, in points, of a step of the grid and of a step over an underlay.
const GRID_POINTS: f64 = 12.0;
const TRACING_POINTS: f64 = 3.0;

/// A document, seen with a view's settings through a camera. It changes nothing.
#[derive(Clone, Copy)]
pub struct Sight<'a> {
    pub document: &'a Document,
    pub view: &'a View,
    pub eye: &'a Eye,
}

impl Sight<'_> {
    pub fn shows(&self, cell: Cell) -> bool {
        self.view.shows(self.document, cell)
    }

    pub fn node(&self, cell: Cell) -> Point {
        self.view.node(self.document, cell)
    }

    pub fn place(&self, cell: Cell) -> Placement {
        self.view.place(self.document, cell)
    }

    pub fn place_side(&self, side: Cursor) -> Placement {
        self.view.place_side(self.document, side)
    }

    pub fn link(&self, side: Cursor, polygon: &Polygon) -> [Point; 2] {
        self.view.link(self.document, side, polygon)
    }

    pub fn skin(&self, side: Cursor, polygon: &Polygon) -> Option<Skin> {
        self.view.skin(self.document, side, polygon)
    }

    /// The edges by which a cell is lit up, where they are drawn.
    pub fn outline(&self, cell: Cell) -> Vec<[Point; 2]> {
        let whole = || {
            let (place, mut creases) = (self.place(cell), Creases::default());
            let edges = self.document.building.sides(cell).flat_map(Cursor::face_loop);
            let edges = edges.filter(|&e| !e.is_bridge_edge() && !creases.is_needless(self.document, e));
            edges.map(|e| e.ends().map(|end| place.of(end))).collect()
        };
        Cutaway::of(self.document, self.view).and_then(|cutaway| cutaway.outline(cell)).unwrap_or_else(whole)
    }

    /// The height of the grid, on which new things start.
    pub fn work_level(&self) -> f64 {
        let storeys = &self.document.storeys.0;
        if let Some(shown) = self.view.look.storey.and_then(|number| storeys.get(number)) {
            return shown.level;
        }
        storeys.first().map(|lowest| lowest.level).filter(|level| level.abs() > NO_LENGTH).unwrap_or(0.0)
    }

    /// The finest round step that is at least so many points long on the screen.
    fn step_of(&self, points: f64) -> f64 {
        let least = points * self.eye.pixel(self.eye.pose.focus);
        let steps = self.view.units.round_steps();
        steps.into_iter().find(|&step| step >= least).unwrap_or(steps[steps.len() - 1])
    }

    pub fn grid_step(&self) -> f64 {
        self.step_of(GRID_POINTS)
    }

    /// The walls of an underlay keep to no grid, so over one the pointer moves in finer steps.
    pub fn snap_step(&self) -> f64 {
        if self.underlay_bounds().is_some() { self.step_of(TRACING_POINTS) } else { self.grid_step() }
    }

    /// Around the underlay of the storey that is being worked on, if it has one.
    pub fn underlay_bounds(&self) -> Option<Bounds> {
        let underlay = self.document.building.underlay(self.work_level())?;
        let Placing { corner, width, .. } = underlay.placing;
        Some(Bounds::of([corner, corner + Point::new(width, underlay.depth()?, 0.0)]))
    }

    /// Around an element as it is drawn.
    pub fn bounds_of(&self, element: Element) -> Bounds {
        let (building, complex) = (&self.document.building, self.document.building.complex());
        let drawn = |e: Cursor| self.place_side(e).of(e.point());
        match element {
            Element::Vertex(vertex) => Bounds::of(complex.half_edges_from(vertex).map(drawn)),
            Element::Edge(e) => Bounds::of(complex.at(e).half_edges(Dimension::Edge).map(drawn)),
            Element::Side(e) => Bounds::of(complex.at(e).face_loop().map(drawn)),
            Element::Cell(cell) => Bounds::of(building.sides(cell).flat_map(|side| side.face_loop()).map(drawn)),
        }
    }

    /// Around all that is shown.
    pub fn shown_bounds(&self) -> Bounds {
        let building = &self.document.building;
        let cutaway = Cutaway::of(self.document, self.view);
        let lifted = |cell: Cell| {
            if let Some(cutaway) = cutaway.as_ref().filter(|_| self.document.fabric.has(cell)) {
                return cutaway.bounds(cell);
            }
            let (bounds, lift) = (building.shape(cell)?.bounds, self.place(cell).lift);
            Some(Bounds { low: bounds.low + lift, high: bounds.high + lift })
        };
        let cells = building.cells().filter(|&cell| self.shows(cell)).filter_map(lifted);
        cells.chain(self.underlay_bounds()).fold(self.bounds_of(Cell::EXTERIOR.into()), Bounds::union)
    }
}
