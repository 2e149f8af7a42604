//! The shapes of the cells, and ways to find a cell by its place or its id. An edit renews only what it touched.

use super::{Kind, Shape, key};
use crate::complex::{Attributes, Cell, Change, Complex, Cursor, Element, HalfEdge};
use crate::geometry::{Bounds, Point};
use rayon::prelude::*;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree, SelectionFunction};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;
use std::sync::OnceLock;

type Placed = GeomWithData<Rectangle<[f64; 3]>, Cell>;

#[derive(Clone, Debug, Default)]
pub(super) struct Index {
    entries: Vec<Option<Entry>>,
    ids: FxHashMap<String, Cell>,
    /// Built when first asked for, which a command that only reads a model never does.
    places: OnceLock<RTree<Placed>>,
    /// The half-edges with the exterior on both sides of their face, which belong to no cell.
    loose: BTreeSet<HalfEdge>,
}

#[derive(Clone, Debug)]
struct Entry {
    shape: Shape,
    /// That it is filed under.
    id: String,
    /// Such as "Door 7", for a cell whose id was given out here.
    title: Option<String>,
}

fn title(attributes: &Attributes) -> Option<String> {
    let number: u32 = attributes.text(key::ID)?.strip_prefix("cell-")?.parse().ok()?;
    let kind = attributes.text(key::KIND).and_then(Kind::named).unwrap_or_default().name();
    Some(format!("{}{} {number}", kind[..1].to_uppercase(), &kind[1..]))
}

fn placed(cell: Cell, shape: &Shape) -> Placed {
    Placed::new(shape.bounds.envelope().into(), cell)
}

fn is_loose(e: Cursor) -> bool {
    e.cell() == Cell::EXTERIOR && e.adjacent().cell() == Cell::EXTERIOR
}

impl Index {
    pub fn of(complex: &Complex) -> Self {
        let mut index =
            Self { loose: complex.half_edges().filter(|&e| is_loose(e)).map(Cursor::id).collect(), ..Self::default() };
        let cells: Vec<Cell> = complex.cells().collect();
        let shapes: Vec<Shape> = cells.par_iter().map(|&cell| Shape::of(complex, cell)).collect();
        cells.into_iter().zip(shapes).for_each(|(cell, shape)| index.insert(complex, cell, shape));
        index
    }

    /// Follows a change that has just been made or undone. Returns the cells that it touched.
    pub fn renew(&mut self, complex: &Complex, change: &Change) -> Vec<Cell> {
        let touched = complex.cells_touched(change);
        touched.iter().for_each(|&cell| self.remove(cell));
        for &cell in touched.iter().filter(|&&cell| cell != Cell::EXTERIOR && complex.contains(cell)) {
            self.insert(complex, cell, Shape::of(complex, cell));
        }
        for e in change.half_edges() {
            if !complex.contains(Element::Edge(e)) {
                self.loose.remove(&e);
                continue;
            }
            for h in [complex.at(e), complex.at(e).adjacent()] {
                _ = if is_loose(h) { self.loose.insert(h.id()) } else { self.loose.remove(&h.id()) };
            }
        }
        touched
    }

    fn insert(&mut self, complex: &Complex, cell: Cell, shape: Shape) {
        let id = complex.attributes(cell).text(key::ID).unwrap_or_default();
        self.ids.entry(id.to_owned()).or_insert(cell);
        if let Some(places) = self.places.get_mut() {
            places.insert(placed(cell, &shape));
        }
        self.entries.resize(self.entries.len().max(cell.index() + 1), None);
        self.entries[cell.index()] = Some(Entry { shape, id: id.to_owned(), title: title(complex.attributes(cell)) });
    }

    fn remove(&mut self, cell: Cell) {
        let Some(Entry { shape, id, .. }) = self.entries.get_mut(cell.index()).and_then(Option::take) else { return };
        if self.ids.get(&id) == Some(&cell) {
            self.ids.remove(&id);
        }
        if let Some(places) = self.places.get_mut() {
            places.remove(&placed(cell, &shape));
        }
    }

    pub fn shape(&self, cell: Cell) -> Option<&Shape> {
        self.entries.get(cell.index())?.as_ref().map(|entry| &entry.shape)
    }

    pub fn title(&self, cell: Cell) -> Option<&str> {
        self.entries.get(cell.index())?.as_ref()?.title.as_deref()
    }

    pub fn with_id(&self, id: &str) -> Option<Cell> {
        self.ids.get(id).copied()
    }

    pub fn loose(&self) -> impl Iterator<Item = HalfEdge> + '_ {
        self.loose.iter().copied()
    }

    fn places(&self, complex: &Complex) -> &RTree<Placed> {
        let all = || complex.cells().filter_map(|cell| Some(placed(cell, self.shape(cell)?))).collect();
        self.places.get_or_init(|| RTree::bulk_load(all()))
    }

    pub fn bounds(&self, complex: &Complex) -> Bounds {
        let places = self.places(complex);
        let cells = if places.size() == 0 { Bounds::EMPTY } else { bounds_of(&places.root().envelope()) };
        cells.union(Bounds::of(self.loose().map(|e| complex.at(e).point())))
    }

    /// The cells whose boxes pass a test that every larger box passes too, oldest first.
    pub fn search(&self, complex: &Complex, test: impl Fn(Bounds) -> bool) -> Vec<Cell> {
        let mut cells: Vec<Cell> =
            self.places(complex).locate_with_selection_function(Test(test)).map(|p| p.data).collect();
        cells.sort_unstable();
        cells
    }
}

fn bounds_of(envelope: &AABB<[f64; 3]>) -> Bounds {
    Bounds { low: Point::from(envelope.lower()), high: Point::from(envelope.upper()) }
}

struct Test<F>(F);

impl<F: Fn(Bounds) -> bool> SelectionFunction<Placed> for Test<F> {
    fn should_unpack_parent(&self, envelope: &AABB<[f64; 3]>) -> bool {
        self.0(bounds_of(envelope))
    }

    fn should_unpack_leaf(&self, leaf: &Placed) -> bool {
        self.0(bounds_of(&rstar::RTreeObject::envelope(leaf)))
    }
}
