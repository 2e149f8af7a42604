//! The shapes of the cells, and ways to find a cell by its place or its id. An edit renews only what it touched.

use super::floor_levels::FloorLevels;
use super::numbering::{Numbered, Numbers, given_number};
use super::traits::Traits;
use super::{Kind, Shape, Tolerances, key};
use crate::complex::{Cell, Change, Complex, Cursor, Element, HalfEdge};
use crate::geometry::{Bounds, BoxIndex};
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;
use std::sync::{Arc, OnceLock};

#[derive(Clone, Debug, Default)]
pub(super) struct Index {
    /// Those with which the shapes were worked out.
    tolerances: Tolerances,
    entries: Vec<Option<Entry>>,
    /// Apart from the entries, so that a search over many cells reads little memory.
    traits: Vec<Option<Traits>>,
    ids: FxHashMap<Arc<str>, Cell>,
    /// Every id from `cell-1` up to this number is taken.
    ids_taken: u32,
    /// Built when first asked for, which a command that only reads a model never does.
    places: OnceLock<BoxIndex<Cell>>,
    /// As lazily, the heights of the floors.
    floors: OnceLock<FloorLevels>,
    /// As lazily, the names such as "Room 3" that are in use.
    numbers: OnceLock<Numbers>,
    /// The half-edges with the exterior on both sides of their face, which belong to no cell.
    loose: BTreeSet<HalfEdge>,
}

#[derive(Clone, Debug)]
struct Entry {
    shape: Shape,
    id: Arc<str>,
    /// Such as "Door 7", for a cell whose id was given out here.
    title: Option<Box<str>>,
    /// That title, and its name if that reads like one. No new cell gets either.
    claims: [Option<Numbered>; 2],
    /// Empty if its file names none.
    storey_in_file: Box<str>,
}

impl Entry {
    fn of(complex: &Complex, cell: Cell, tolerances: Tolerances) -> Option<(Self, Traits)> {
        if cell == Cell::EXTERIOR || !complex.contains(cell) {
            return None;
        }
        let attributes = complex.attributes(cell);
        let shape = Shape::of(complex, cell, tolerances);
        let (id, traits) = (attributes.text(key::ID).unwrap_or_default(), Traits::of(attributes, &shape));
        let numbered = Numbered::of(attributes, traits.kind);
        let title = numbered.map(|name| name.to_string().into());
        let claims = [numbered, attributes.text(key::NAME).and_then(Numbered::read)];
        let storey_in_file = attributes.text(key::STOREY_IN_FILE).unwrap_or_default().into();
        Some((Self { shape, id: id.into(), title, claims, storey_in_file }, traits))
    }
}

fn is_loose(e: Cursor) -> bool {
    e.cell() == Cell::EXTERIOR && e.mirror().cell() == Cell::EXTERIOR
}

impl Index {
    /// Also returns the cells that have no id, or that of an older cell.
    pub fn of(complex: &Complex) -> (Self, Vec<Cell>) {
        let tolerances = Tolerances::of(complex.attributes(Cell::EXTERIOR));
        let count = complex.cells().last().map_or(0, |last| last.index() + 1);
        let entry = |number: usize| {
            complex.cells_numbered(number..number + 1).find_map(|cell| Entry::of(complex, cell, tolerances))
        };
        let (entries, traits) = (0..count).into_par_iter().map(|number| entry(number).unzip()).unzip();
        let mut index = Self { tolerances, entries, traits, ..Self::default() };
        index.ids.reserve(count);
        let (nameless, loose) = rayon::join(
            || complex.cells().filter(|&cell| !index.file(cell)).collect(),
            || complex.half_edges().filter(|&e| is_loose(e)).map(Cursor::id).collect(),
        );
        index.loose = loose;
        (index, nameless)
    }

    /// Follows a change that has just been made or undone. Returns the cells that it touched.
    pub fn renew(&mut self, complex: &Complex, change: &Change) -> Vec<Cell> {
        let mut touched = complex.cells_touched(change);
        let tolerances = Tolerances::of(complex.attributes(Cell::EXTERIOR));
        if tolerances != self.tolerances {
            self.tolerances = tolerances;
            touched.extend(complex.cells());
            touched.sort_unstable();
            touched.dedup();
        }
        touched.iter().for_each(|&cell| self.remove(complex, cell));
        touched.iter().for_each(|&cell| self.insert(complex, cell));
        for e in change.half_edges() {
            if !complex.contains(Element::Edge(e)) {
                self.loose.remove(&e);
                continue;
            }
            for h in [complex.at(e), complex.at(e).adjacent()] {
                if is_loose(h) {
                    self.loose.insert(h.id());
                } else {
                    self.loose.remove(&h.id());
                }
            }
        }
        touched
    }

    fn insert(&mut self, complex: &Complex, cell: Cell) {
        let Some((entry, traits)) = Entry::of(complex, cell, self.tolerances) else { return };
        if let Some(places) = self.places.get_mut() {
            places.insert(entry.shape.bounds, cell);
        }
        if traits.makes_a_floor
            && let Some(floors) = self.floors.get_mut()
        {
            floors.add(&entry.storey_in_file, entry.shape.bounds.low.z);
        }
        if let Some(numbers) = self.numbers.get_mut() {
            entry.claims.into_iter().flatten().for_each(|name| numbers.add(name));
        }
        let count = self.entries.len().max(cell.index() + 1);
        self.entries.resize(count, None);
        self.traits.resize(count, None);
        (self.entries[cell.index()], self.traits[cell.index()]) = (Some(entry), Some(traits));
        self.file(cell);
    }

    /// Files a cell under its id. Returns whether that is its own.
    fn file(&mut self, cell: Cell) -> bool {
        let Some(Entry { id, .. }) = &self.entries[cell.index()] else { return false };
        *self.ids.entry(id.clone()).or_insert(cell) == cell && !["", super::EXTERIOR].contains(&&**id)
    }

    /// The lowest of `cell-1`, `cell-2` and so on that no cell has.
    pub fn free_id(&mut self) -> String {
        loop {
            let id = format!("cell-{}", self.ids_taken + 1);
            if self.with_id(&id).is_none() {
                return id;
            }
            self.ids_taken += 1;
        }
    }

    pub fn numbers(&self) -> &Numbers {
        self.numbers.get_or_init(|| self.count_numbers())
    }

    fn count_numbers(&self) -> Numbers {
        let mut numbers = Numbers::default();
        self.entries.iter().flatten().flat_map(|entry| entry.claims).flatten().for_each(|name| numbers.add(name));
        numbers
    }

    /// The lowest of "Room 1", "Room 2" and so on that no cell has.
    pub fn free_name(&mut self, kind: Kind) -> Numbered {
        let mut numbers = self.numbers.take().unwrap_or_else(|| self.count_numbers());
        let name = numbers.lowest_free(kind);
        self.numbers = numbers.into();
        name
    }

    fn remove(&mut self, complex: &Complex, cell: Cell) {
        let Some(entry) = self.entries.get_mut(cell.index()).and_then(Option::take) else { return };
        let Entry { shape, id, storey_in_file, claims, .. } = entry;
        if let Some(numbers) = self.numbers.get_mut() {
            claims.into_iter().flatten().for_each(|name| numbers.remove(name));
        }
        let made_a_floor = self.traits[cell.index()].take().is_some_and(|traits| traits.makes_a_floor);
        if made_a_floor && let Some(floors) = self.floors.get_mut() {
            floors.remove(&storey_in_file, shape.bounds.low.z);
        }
        if self.ids.get(&id) == Some(&cell) {
            self.ids.remove(&id);
            let is_kept = complex.contains(cell) && complex.attributes(cell).text(key::ID) == Some(&id);
            if !is_kept && let Some(freed) = given_number(&id) {
                self.ids_taken = self.ids_taken.min(freed.saturating_sub(1));
            }
        }
        if let Some(places) = self.places.get_mut() {
            places.remove(shape.bounds, cell);
        }
    }

    pub fn tolerances(&self) -> Tolerances {
        self.tolerances
    }

    pub fn shape(&self, cell: Cell) -> Option<&Shape> {
        self.entries.get(cell.index())?.as_ref().map(|entry| &entry.shape)
    }

    pub fn traits(&self, cell: Cell) -> Option<Traits> {
        *self.traits.get(cell.index())?
    }

    pub fn id(&self, cell: Cell) -> &str {
        self.entries.get(cell.index()).and_then(Option::as_ref).map_or("", |entry| &entry.id)
    }

    pub fn title(&self, cell: Cell) -> Option<&str> {
        self.entries.get(cell.index())?.as_ref()?.title.as_deref()
    }

    pub fn storey_in_file(&self, cell: Cell) -> &str {
        self.entries.get(cell.index()).and_then(Option::as_ref).map_or("", |entry| &entry.storey_in_file)
    }

    pub fn with_id(&self, id: &str) -> Option<Cell> {
        self.ids.get(id).copied()
    }

    pub fn loose(&self) -> impl Iterator<Item = HalfEdge> + '_ {
        self.loose.iter().copied()
    }

    fn places(&self, complex: &Complex) -> &BoxIndex<Cell> {
        self.places.get_or_init(|| complex.cells().filter_map(|cell| Some((self.shape(cell)?.bounds, cell))).collect())
    }

    pub fn floors(&self) -> &FloorLevels {
        self.floors.get_or_init(|| {
            let mut floors = FloorLevels::default();
            for (entry, traits) in self.entries.iter().flatten().zip(self.traits.iter().flatten()) {
                if traits.makes_a_floor {
                    floors.add(&entry.storey_in_file, entry.shape.bounds.low.z);
                }
            }
            floors
        })
    }

    #[cfg(feature = "app")]
    pub fn make_room(&mut self) {
        self.entries.reserve(self.entries.len() / 4);
        self.traits.reserve(self.traits.len() / 4);
    }

    pub fn bounds(&self, complex: &Complex) -> Bounds {
        self.places(complex).bounds().union(Bounds::of(self.loose().map(|e| complex.at(e).point())))
    }

    /// The cells whose boxes pass a test that every larger box passes too, oldest first.
    pub fn search(&self, complex: &Complex, test: impl Fn(Bounds) -> bool) -> Vec<Cell> {
        let mut cells: Vec<Cell> = self.places(complex).passing(test).copied().collect();
        cells.sort_unstable();
        cells
    }
}
