//! Every write to a complex passes through here, which gives rollback, undo and the change set.

use super::refusal::require;
use super::{Attributes, Cell, Complex, Element, HalfEdge, Record, Refusal, Vertex};
use crate::geometry::Point;
use rustc_hash::FxHashSet;
use std::iter::empty;
use std::mem::swap;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

/// A place in the complex, with the value that the place does not hold now.
#[derive(Clone, Debug)]
enum Entry {
    Record(HalfEdge, Record),
    Vertex(Vertex, Point, HalfEdge),
    Cell(Cell, HalfEdge),
    Attributes(Element, Attributes),
    /// No place, but the name of the operator that wrote the entries before it.
    Operator(&'static str),
}

#[derive(Clone, Debug, Default)]
pub(super) struct Journal {
    entries: Vec<Entry>,
    /// How many attempts are under way, one inside the other. With none, nothing is kept.
    depth: usize,
    /// Whether an operator is under way. Those that it is made of go unnamed.
    operating: bool,
}

/// The lengths of the arrays at some moment.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mark([usize; 3]);

/// What an edit overwrote or, once it is undone, what it had written.
#[derive(Clone, Debug, Default)]
pub(crate) struct Change(Vec<Entry>);

impl Change {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn append(&mut self, mut later: Self) {
        self.0.append(&mut later.0);
    }

    /// The operators that made the change, in order.
    pub fn operators(&self) -> impl Iterator<Item = &'static str> + '_ {
        self.0.iter().filter_map(|entry| if let Entry::Operator(name) = entry { Some(*name) } else { None })
    }

    /// Each record that was written, with what it held before, in order.
    #[cfg(feature = "app")]
    pub(super) fn records(&self) -> impl Iterator<Item = (HalfEdge, Record)> + '_ {
        self.0.iter().filter_map(|entry| if let Entry::Record(e, record) = entry { Some((*e, *record)) } else { None })
    }

    /// The primal half-edges, living or dead, of the pairs that were written.
    pub fn half_edges(&self) -> impl Iterator<Item = HalfEdge> + '_ {
        self.0.iter().filter_map(|entry| if let Entry::Record(e, _) = entry { Some(e.primal()) } else { None })
    }
}

impl Complex {
    /// Tries some operators, returns what they returned, and puts everything back. This is the check
    /// that goes with every operator: it gives the very [`Refusal`] that the operator would.
    /// Handles that are made inside mean nothing afterwards.
    ///
    /// ```
    /// # use dhe::{Point, complex::{Complex, Refusal}};
    /// let mut complex = Complex::new();
    /// let edge = complex.make_shell(Point::ZERO, Point::X)?;
    /// assert_eq!(complex.dry_run(|c| c.kill_edge_face(edge)), Err(Refusal::OneFaceOnly));
    /// assert_eq!(complex.dry_run(|c| c.kill_shell(edge)), Ok(()));
    /// assert_eq!(complex.counts().edges, 1);
    /// # Ok::<(), Refusal>(())
    /// ```
    pub fn dry_run<T>(&mut self, operators: impl FnOnce(&mut Self) -> T) -> T {
        let Err(result) = self.attempt(|complex| Err::<std::convert::Infallible, T>(operators(complex)));
        result
    }

    /// Runs `edit`, and puts everything back if it fails or panics.
    pub(crate) fn attempt<T, E>(&mut self, edit: impl FnOnce(&mut Self) -> Result<T, E>) -> Result<T, E> {
        let start = self.journal.entries.len();
        let mark = self.mark();
        self.journal.depth += 1;
        let result = catch_unwind(AssertUnwindSafe(|| edit(self)));
        self.journal.depth -= 1;
        self.journal.operating &= result.is_ok();
        if !matches!(result, Ok(Ok(_))) {
            let mut change = Change(self.journal.entries.split_off(start));
            self.undo(&mut change);
            self.forget_since(mark);
        } else if self.journal.depth == 0 {
            self.journal.entries.clear();
        }
        result.unwrap_or_else(|panic| resume_unwind(panic))
    }

    pub(crate) fn mark(&self) -> Mark {
        Mark([self.records.len(), self.points.len(), self.cell_anchors.len()])
    }

    /// Frees the places of all that was made since the mark, which must have been undone.
    pub(crate) fn forget_since(&mut self, Mark([records, vertices, cells]): Mark) {
        self.records.truncate(records);
        self.points.truncate(vertices);
        self.vertex_anchors.truncate(vertices);
        self.cell_anchors.truncate(cells);
    }

    /// As [`Self::attempt`], and returns the means to undo it. It is the outermost attempt.
    pub(crate) fn record<T, E>(&mut self, edit: impl FnOnce(&mut Self) -> Result<T, E>) -> Result<(T, Change), E> {
        self.attempt(|complex| {
            let result = edit(complex)?;
            Ok((result, Change(std::mem::take(&mut complex.journal.entries))))
        })
    }

    /// The frame of every operator: its arguments are sound, and it applies whole or not at all.
    pub(super) fn operate<T>(
        &mut self,
        name: &'static str,
        half_edges: &[HalfEdge],
        points: &[Point],
        operator: impl FnOnce(&mut Self) -> Result<T, Refusal>,
    ) -> Result<T, Refusal> {
        require(half_edges.iter().all(|&e| self.contains(Element::Edge(e))), Refusal::Gone)?;
        require(half_edges.iter().all(|e| !e.is_dual()), Refusal::InTheDual)?;
        require(points.iter().all(|p| p.is_finite()), Refusal::NotFinite)?;
        let nested = std::mem::replace(&mut self.journal.operating, true);
        let result = self.attempt(operator);
        self.journal.operating = nested;
        if result.is_ok() && !nested {
            self.write(Entry::Operator(name));
        }
        // The check reads the whole complex, so the few tests of large ones call it themselves.
        #[cfg(test)]
        if self.records.len() < 8000 {
            assert_eq!(self.validate(), Ok(()), "the invariants hold after {name}");
            let mut both_spaces = self.half_edges().flat_map(|e| [e, e.dual()]);
            assert!(both_spaces.all(super::invariants::obeys_the_equations), "the equations hold after {name}");
        }
        result
    }

    pub(crate) fn undo(&mut self, change: &mut Change) {
        change.0.iter_mut().rev().for_each(|entry| self.exchange(entry));
    }

    pub(crate) fn redo(&mut self, change: &mut Change) {
        change.0.iter_mut().for_each(|entry| self.exchange(entry));
    }

    /// The cells, living or dead, that a change just made or undone has touched.
    pub(crate) fn cells_touched(&self, change: &Change) -> Vec<Cell> {
        let mut cells = Vec::new();
        for entry in &change.0 {
            let element = match *entry {
                Entry::Record(e, other) => {
                    cells.extend((e.is_dual() && other.node != u32::MAX).then_some(Cell(other.node)));
                    Element::Side(e)
                }
                Entry::Vertex(vertex, ..) => Element::Vertex(vertex),
                Entry::Cell(cell, _) => Element::Cell(cell),
                Entry::Attributes(element, _) => element,
                Entry::Operator(_) => continue,
            };
            match element {
                Element::Cell(cell) => cells.push(cell),
                _ if !self.contains(element) => {}
                Element::Vertex(vertex) => cells.extend(self.half_edges_from(vertex).map(|e| e.cell())),
                Element::Edge(e) | Element::Side(e) => cells.extend([self.at(e).cell(), self.at(e).adjacent().cell()]),
            }
        }
        cells.sort_unstable();
        cells.dedup();
        cells
    }

    /// How many vertices, edges, faces and cells are alive where a change writes. The difference between this before
    /// the change and after it is the change in the whole complex.
    pub(crate) fn census(&self, change: &Change) -> [isize; 4] {
        let mut counted = FxHashSet::default();
        let mut census = [0; 4];
        let mut count = |dimension: usize, element: Element, others: &mut dyn Iterator<Item = Element>| {
            if counted.insert(element) {
                counted.extend(others);
                census[dimension] += 1;
            }
        };
        for entry in &change.0 {
            match *entry {
                Entry::Vertex(vertex, ..) if self.contains(vertex) => count(0, vertex.into(), &mut empty()),
                Entry::Cell(cell, _) if self.contains(cell) => count(3, cell.into(), &mut empty()),
                Entry::Record(e, _) if self.contains(Element::Edge(e)) => {
                    let e = self.at(e.primal());
                    count(1, Element::Edge(e.id()), &mut e.edge_half_edges().map(|h| Element::Edge(h.id())));
                    let both_sides = e.face_loop().flat_map(|h| [h, h.adjacent()]);
                    count(2, Element::Side(e.id()), &mut both_sides.map(|h| Element::Side(h.id())));
                }
                _ => {}
            }
        }
        census
    }

    fn exchange(&mut self, entry: &mut Entry) {
        match entry {
            Entry::Record(e, record) => swap(&mut self.records[e.index()], record),
            Entry::Vertex(vertex, point, anchor) => {
                swap(&mut self.points[vertex.index()], point);
                swap(&mut self.vertex_anchors[vertex.index()], anchor);
            }
            Entry::Cell(cell, anchor) => swap(&mut self.cell_anchors[cell.index()], anchor),
            Entry::Operator(_) => {}
            Entry::Attributes(element, attributes) => {
                let old = self.attributes.remove(element).unwrap_or_default();
                let new = std::mem::replace(attributes, old);
                if !new.is_empty() {
                    self.attributes.insert(*element, new);
                }
            }
        }
    }

    fn write(&mut self, mut entry: Entry) {
        self.exchange(&mut entry);
        if self.journal.depth > 0 {
            self.journal.entries.push(entry);
        }
    }

    pub(super) fn write_record(&mut self, e: HalfEdge, edit: impl FnOnce(&mut Record)) {
        let mut record = self.records[e.index()];
        edit(&mut record);
        self.write(Entry::Record(e, record));
    }

    pub(super) fn write_vertex(&mut self, vertex: Vertex, point: Point, anchor: HalfEdge) {
        self.write(Entry::Vertex(vertex, point, anchor));
    }

    pub(super) fn write_cell(&mut self, cell: Cell, anchor: HalfEdge) {
        if cell != Cell::EXTERIOR {
            self.write(Entry::Cell(cell, anchor));
        }
    }

    pub(super) fn write_attributes(&mut self, holder: Element, attributes: Attributes) {
        if *self.attributes(holder) != attributes {
            self.write(Entry::Attributes(holder, attributes));
        }
    }

    /// So that the arrays need not move until they have grown by a quarter.
    #[cfg(feature = "app")]
    pub(crate) fn make_room(&mut self) {
        self.records.reserve_exact(self.records.len() / 4);
        self.points.reserve_exact(self.points.len() / 4);
        self.vertex_anchors.reserve_exact(self.vertex_anchors.len() / 4);
        self.attributes.reserve(self.attributes.len() / 4);
    }

    /// Room for `count` pairs. Returns the first primal half-edge.
    pub(super) fn new_pairs(&mut self, count: usize) -> HalfEdge {
        let first = HalfEdge(self.records.len() as u32);
        self.records.resize(self.records.len() + 2 * count, Record::DEAD);
        first
    }

    /// A vertex that comes to life when it is given an anchor.
    pub(super) fn new_vertex(&mut self, point: Point) -> Vertex {
        self.points.push(point);
        self.vertex_anchors.push(HalfEdge::NONE);
        Vertex(self.points.len() as u32 - 1)
    }

    /// A cell that comes to life when it is given an anchor.
    pub(super) fn new_cell(&mut self) -> Cell {
        self.cell_anchors.push(HalfEdge::NONE);
        Cell(self.cell_anchors.len() as u32 - 1)
    }

    pub(super) fn delete_pair(&mut self, e: HalfEdge) {
        self.write(Entry::Record(e, Record::DEAD));
        self.write(Entry::Record(e.dual(), Record::DEAD));
        self.write_attributes(Element::Edge(e), Attributes::default());
        self.write_attributes(Element::Side(e), Attributes::default());
    }

    pub(super) fn delete_vertex(&mut self, vertex: Vertex) {
        self.write_vertex(vertex, self.point(vertex), HalfEdge::NONE);
        self.write_attributes(vertex.into(), Attributes::default());
    }

    pub(super) fn delete_cell(&mut self, cell: Cell) {
        if cell != Cell::EXTERIOR {
            self.write_cell(cell, HalfEdge::NONE);
            self.write_attributes(cell.into(), Attributes::default());
        }
    }
}
