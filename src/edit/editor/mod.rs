//! The drawing tools and the attributes for programs, with points and handles in place of a script's words.

mod changes;
mod stairs;
mod walls;

use super::{Address, Command, Draw, EditError, InnerDoor, Operator, Pick, Target, choices, demand};
use crate::building::{Building, Kind, Placing, Scenario};
use crate::complex::{Cell, Element, HalfEdge, Value};
use crate::geometry::Point;

/// Changes a building as the window's tools do. Each call is one undo step and one line of [`Building::script`], and
/// changes nothing if it is refused. Those that draw return the cells that they made, oldest first, without the pieces
/// into which they cut the walls and slabs of an import.
///
/// ```
/// use dhe::{Point, building::Building};
///
/// let mut building = Building::new();
/// let mut editor = building.editor();
/// let outline = [(0.0, 0.0), (8.0, 0.0), (8.0, 4.0), (0.0, 4.0)].map(|(x, y)| Point::new(x, y, 0.0));
/// let hall = editor.room(&outline, 3.0)?[0];
/// let door = editor.door(Point::new(2.0, 0.0, 0.0), 1.0, 2.1)?[0];
/// editor.set(hall, "name", Some("Hall".into()))?;
/// assert_eq!((building.volume(hall), building.is_exit(door)), (Some(96.0), true));
/// # Ok::<(), dhe::edit::Refused>(())
/// ```
#[derive(Debug)]
pub struct Editor<'a>(&'a mut Building);

/// Why an edit does not apply. The building is as it was.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error(transparent)]
pub struct Refused(EditError);

impl Refused {
    /// Where the trouble is: one point, the ends of an edge, or the corners of an outline. It may be empty.
    pub fn place(&self) -> &[Point] {
        self.0.place()
    }
}

/// The cells that an edit made.
type Made = Result<Vec<Cell>, Refused>;

impl Building {
    /// For drawing in the building.
    pub fn editor(&mut self) -> Editor<'_> {
        Editor(self)
    }
}

impl Editor<'_> {
    /// The building as it now is.
    pub fn building(&self) -> &Building {
        self.0
    }

    /// A room on a level outline, which may run either way round. It is joined to the cells that it touches.
    pub fn room(&mut self, outline: &[Point], height: f64) -> Made {
        demand(outline.len() >= 3, "a room needs three corners or more").map_err(Refused)?;
        self.draw(Draw::Room { outline: outline.to_vec(), height }, &[height])
    }

    /// A wall on a line across a floor. The room that it divides keeps one part, and the other is made.
    pub fn partition(&mut self, from: Point, to: Point) -> Made {
        self.draw(Draw::Partition { from, to }, &[])
    }

    /// One edge, and the faces and cells that it closes.
    pub fn line(&mut self, from: Point, to: Point) -> Made {
        self.draw(Draw::Line { from, to }, &[])
    }

    /// A door in the wall at `sill`, which is the middle of its lower edge.
    pub fn door(&mut self, sill: Point, width: f64, height: f64) -> Made {
        self.fitting(Kind::Door, sill, width, height)
    }

    /// As [`Self::door`], with no leaf. In a floor, `sill` is its middle.
    pub fn opening(&mut self, sill: Point, width: f64, height: f64) -> Made {
        self.fitting(Kind::Opening, sill, width, height)
    }

    /// As [`Self::door`], and nobody passes.
    pub fn window(&mut self, sill: Point, width: f64, height: f64) -> Made {
        self.fitting(Kind::Window, sill, width, height)
    }

    /// Paving around the rooms, to so many metres beyond them.
    pub fn terrain(&mut self, margin: f64) -> Made {
        self.draw(Draw::Terrain { margin }, &[margin])
    }

    /// Moves a wall outward from the cell of a side, or inward by a distance below zero.
    pub fn push(&mut self, side: HalfEdge, distance: f64) -> Made {
        self.demand_living(Element::Side(side))?;
        self.draw(Draw::Push { side: Address::of(self.0, side), distance }, &[distance])
    }

    /// Erases a cell, a face, an edge or a vertex. The rooms on the two sides of a wall become one.
    pub fn erase(&mut self, element: impl Into<Element>) -> Made {
        let target = self.target(element.into())?;
        self.draw(Draw::Erase(target), &[])
    }

    /// Applies an Euler operator as the window does: to the half-edges that best suit the vertices, edges, sides and
    /// points that are picked, one for each of its arguments. `docs/scripts.md` lists those.
    pub fn operate(&mut self, operator: &'static Operator, picks: &[Pick]) -> Made {
        for pick in picks {
            match *pick {
                Pick::Element(element) => self.demand_living(element)?,
                Pick::Point(point) => demand_numbers(&[point], &[])?,
            }
        }
        let best = choices(self.0, operator, picks, 1).map_err(Refused)?.remove(0);
        self.make(best.command)
    }

    /// Adds a storey, or renames the one at this level.
    pub fn name_storey(&mut self, name: &str, level: f64) -> Result<(), Refused> {
        self.draw(Draw::Storey { name: name.to_owned(), level }, &[level]).map(drop)
    }

    /// Sets an attribute, or with no value removes it. `docs/model.md` lists the keys that mean something.
    pub fn set(&mut self, element: impl Into<Element>, key: &str, value: Option<Value>) -> Result<(), Refused> {
        let target = self.target(element.into())?;
        self.apply(&[Command::Set { target, key: key.to_owned(), value }])
    }

    /// Lets people through a door only from one of its two rooms, or with `None` from both.
    pub fn open_door_only_from(&mut self, door: Cell, room: Option<Cell>) -> Result<(), Refused> {
        let Some(inner) = InnerDoor::of(self.0, door) else {
            return Err(Refused(EditError::Unfit("only a door between two places can be one-way".to_owned())));
        };
        demand(room.is_none_or(|room| inner.places.contains(&room)), "the door is not in that room")
            .map_err(Refused)?;
        self.apply(&inner.opened_only_from(room))
    }

    /// Keeps a scenario in the model under a name, in place of any other. With `None` it deletes that one.
    pub fn keep_scenario(&mut self, name: &str, scenario: Option<&Scenario>) -> Result<(), Refused> {
        let Some(scenario) = scenario else { return self.apply(&Scenario::delete(self.0, name)) };
        let is_sound = scenario.settings.are_in_range() && scenario.rules.min_width.is_finite();
        demand(is_sound, "the scenario has a clearance, a width, a limit or an area that is out of range")
            .map_err(Refused)?;
        self.apply(&scenario.save(self.0, name))
    }

    /// Puts a PNG under the storey at the level of the placing, in place of any other.
    pub fn lay_underlay(&mut self, placing: Placing, png: &[u8]) -> Result<(), Refused> {
        demand_numbers(&[placing.corner], &[placing.width])?;
        demand(placing.width > 0.0, "an underlay must be wider than 0").map_err(Refused)?;
        self.apply(&Command::lay_underlay(self.0, placing, png))
    }

    /// Takes away the picture under the storey at a level.
    pub fn remove_underlay(&mut self, level: f64) -> Result<(), Refused> {
        self.apply(&Command::remove_underlay(self.0, level))
    }

    fn fitting(&mut self, kind: Kind, at: Point, width: f64, height: f64) -> Made {
        self.draw(Draw::Fitting { kind, at, width, height }, &[width, height])
    }

    fn draw(&mut self, draw: Draw, lengths: &[f64]) -> Made {
        demand_numbers(&draw.points(), lengths)?;
        self.make(Command::Draw(draw))
    }

    fn make(&mut self, command: Command) -> Made {
        // A new cell has a higher number than any before it.
        let newest = self.0.cells().last().unwrap_or(Cell::EXTERIOR);
        // But a room that takes the whole place of a wall has the wall's number.
        let filling: Vec<Cell> = self.0.cells().filter(|&cell| self.0.part(cell).is_some()).collect();
        self.apply(&[command])?;
        let is_made = |&cell: &Cell| cell > newest || filling.binary_search(&cell).is_ok();
        Ok(self.0.cells().filter(is_made).filter(|&cell| self.0.part(cell).is_none()).collect())
    }

    fn apply(&mut self, commands: &[Command]) -> Result<(), Refused> {
        match self.0.apply(commands) {
            // Earlier releases did not refuse that.
            Err(EditError::Pinches(_)) if commands.iter().all(Command::is_older_than_healing) => {
                self.0.without_healing(|building| building.apply(commands)).map_err(Refused)
            }
            done => done.map_err(Refused),
        }
    }

    fn demand_living(&self, element: Element) -> Result<(), Refused> {
        demand(self.0.complex().contains(element), "that is no longer in the model").map_err(Refused)
    }

    fn target(&self, element: Element) -> Result<Target, Refused> {
        self.demand_living(element)?;
        Target::of(self.0, element).ok_or_else(|| Refused(EditError::Unfit("that vertex has no edge".to_owned())))
    }
}

/// What a script could not say must not get into the history either.
fn demand_numbers(points: &[Point], lengths: &[f64]) -> Result<(), Refused> {
    let mut numbers = points.iter().flat_map(Point::to_array).chain(lengths.iter().copied());
    demand(numbers.all(f64::is_finite), "a coordinate or a length is not a number").map_err(Refused)
}
