//! A complex with meaning: rooms, doors and storeys, their attributes, and the history of edits.

#[cfg(any(test, feature = "app"))]
mod caption;
mod dimension_line;
mod exit;
mod exit_changes;
mod fabric_storey;
mod floor_levels;
mod group;
mod history;
mod index;
pub(crate) mod key;
mod kind;
mod names;
mod neighbours;
mod numbering;
mod obstacles;
mod open_face;
mod outdoors;
pub(crate) mod part;
mod passage;
pub(crate) mod scenario;
mod shape;
pub(crate) mod shells;
mod stair_line;
mod storey;
mod surface;
mod swing;
mod tolerances;
mod traits;
mod underlay;

#[cfg(any(test, feature = "app"))]
pub(crate) use caption::Caption;
pub use dimension_line::DimensionLine;
pub(crate) use exit::{HIGHEST_EXIT_SILL, LEAST_HEADROOM, LEAST_WIDTH, NoExit, THICKEST_WALL, exit_sentence};
pub use exit_changes::{ExitChange, ExitFate};
pub use group::Group;
pub(crate) use history::Import;
pub use kind::Kind;
pub(crate) use neighbours::Crossing;
pub use neighbours::Neighbour;
pub(crate) use neighbours::OPPOSITE;
pub(crate) use obstacles::Obstacles;
pub use part::Part;
pub use passage::Connection;
pub(crate) use passage::beyond;
pub use scenario::{Scenario, ScenarioError, ScenarioSettings};
pub(crate) use shape::Shape;
pub(crate) use stair_line::StairLine;
pub(crate) use storey::CUT_HEIGHT;
pub use storey::{Storey, Storeys};
pub use surface::SidePolygon;
pub use swing::{Hinge, Swing};
pub(crate) use tolerances::Tolerances;
pub(crate) use traits::weight;
pub use underlay::{Placing, Underlay};

use crate::complex::{Cell, Complex, Cursor};
use crate::geometry::{Bounds, Point};

/// The id of the exterior.
const EXTERIOR: &str = "exterior";
/// The id of the cell that stands for the exterior once the outside is divided.
pub(crate) const AIR: &str = "air";
/// The id of the cell under it.
pub(crate) const GROUND: &str = "ground";

/// A building, or several. Lengths are metres and Z is up.
///
/// What belongs to the model as a whole is held as attributes of the exterior, so it is saved and undone like the rest.
#[derive(Clone, Debug, Default)]
pub struct Building {
    complex: Complex,
    origin: Point,
    index: index::Index,
    history: history::History,
    upstairs: exit::Upstairs,
}

impl Building {
    /// An empty model.
    pub fn new() -> Self {
        Self::default()
    }

    /// Gives meaning to a complex. A cell with no `id` attribute, or with that of an older cell, gets a new one.
    pub fn from_complex(complex: Complex) -> Self {
        Self::placed(complex, Point::ZERO)
    }

    /// As [`Self::from_complex`], for a complex whose points are measured from `origin`.
    pub(crate) fn placed(complex: Complex, origin: Point) -> Self {
        let (index, nameless) = index::Index::of(&complex);
        let mut building = Self { index, complex, origin, ..Self::default() };
        nameless.into_iter().for_each(|cell| building.give_id(cell));
        Self { history: Default::default(), ..building }
    }

    /// Does at once all that reads or moves the whole model, which the first edit would otherwise wait for.
    #[cfg(feature = "app")]
    pub(crate) fn prepare_for_edits(&mut self) {
        self.complex.make_room();
        self.index.make_room();
        _ = (self.tally(), self.bounds(), self.index.floors(), self.index.numbers());
        self.register_exits();
    }

    /// The topology, the points and the attributes.
    pub fn complex(&self) -> &Complex {
        &self.complex
    }

    /// What to add to a point of the model to get its map coordinates: those of the file that it came from, but in
    /// metres on the ground, with X east and Z up. `docs/coordinates.md` says how they relate to a reference system.
    pub fn origin(&self) -> Point {
        self.origin
    }

    /// Every cell but the exterior, oldest first.
    pub fn cells(&self) -> impl Iterator<Item = Cell> + '_ {
        self.complex.cells()
    }

    /// The cell with this id. That of the exterior is `exterior`.
    pub fn with_id(&self, id: &str) -> Option<Cell> {
        if id == EXTERIOR { Some(Cell::EXTERIOR) } else { self.index.with_id(id) }
    }

    /// Unique in the model, and the same after saving. That of the exterior is `exterior`.
    pub fn id(&self, cell: Cell) -> &str {
        if cell == Cell::EXTERIOR { EXTERIOR } else { self.index.id(cell) }
    }

    /// A cell is a room unless it says otherwise, and the exterior is a void.
    pub fn kind(&self, cell: Cell) -> Kind {
        if cell == Cell::EXTERIOR {
            Kind::Void
        } else {
            self.index.traits(cell).map(|traits| traits.kind).unwrap_or_default()
        }
    }

    /// By which the cost of a route through the cell is multiplied.
    pub(crate) fn weight(&self, cell: Cell) -> f64 {
        self.index.traits(cell).map_or(1.0, |traits| traits.weight)
    }

    /// In cubic metres, without the cavities: zero for a flat cell, and none for a cell that is not closed.
    pub fn volume(&self, cell: Cell) -> Option<f64> {
        self.shape(cell)?.volume
    }

    /// Where the cell's dual vertex is: at the centroid if that is inside the cell, else at another point inside.
    pub fn node(&self, cell: Cell) -> Option<Point> {
        Some(self.shape(cell)?.node)
    }

    /// None for the exterior and for a dead cell.
    pub(crate) fn shape(&self, cell: Cell) -> Option<&Shape> {
        self.index.shape(cell)
    }

    /// One half-edge of each side of a cell. For the exterior, of each side of the faces that belong to no cell.
    pub(crate) fn sides(&self, cell: Cell) -> impl Iterator<Item = Cursor<'_>> {
        let own = self.shape(cell).into_iter().flat_map(|shape| shape.sides.iter().map(|&e| self.complex.at(e)));
        let loose = (cell == Cell::EXTERIOR).then(|| self.index.loose().map(|e| self.complex.at(e)));
        // A side goes by its lowest half-edge. Few are lower than the one before, so few walk round their whole loop.
        own.chain(loose.into_iter().flatten().filter(|e| e.id() <= e.prev_f().id() && e.side() == e.id()))
    }

    pub(crate) fn bounds(&self) -> Bounds {
        self.index.bounds(&self.complex)
    }

    /// The cells whose boxes pass a test that every larger box passes too, oldest first.
    pub(crate) fn cells_where(&self, test: impl Fn(Bounds) -> bool) -> Vec<Cell> {
        self.index.search(&self.complex, test)
    }

    /// The cells whose boxes meet this one.
    pub(crate) fn cells_near(&self, bounds: Bounds) -> Vec<Cell> {
        self.cells_where(|other| other.meets(bounds))
    }

    /// Both sides of every face that may reach into the box.
    pub(crate) fn sides_near(&self, bounds: Bounds) -> Vec<Cursor<'_>> {
        let mut sides = Vec::new();
        for cell in self.cells_near(bounds).into_iter().chain([Cell::EXTERIOR]) {
            for side in self.sides(cell).filter(|side| Bounds::of(side.face_loop().map(Cursor::point)).meets(bounds)) {
                sides.push(side);
                if cell != Cell::EXTERIOR && beyond(side) == Cell::EXTERIOR {
                    sides.push(self.complex.at(side.adjacent().side()));
                }
            }
        }
        sides
    }
}
