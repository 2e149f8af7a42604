//! The drawing tools and the attributes for programs, with points and handles in place of a script's words.

use super::{Address, Command, Draw, EditError, InnerDoor, MeasureEdit, Operator, Pick, Target, choices, demand};
use super::{Cells, Motion, Overlap, Thicknesses, Transform, WallEdit};
use super::{Roof, Stair, Vertical};
use crate::building::{Building, Hinge, Kind, Placing, Scenario};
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

    /// A stair to the next storey on the rectangle between two corners, with its openings. It rises from the first.
    pub fn stair(&mut self, corners: [Point; 2]) -> Made {
        self.draw(Draw::Stair { corners }, &[])
    }

    /// As [`Self::stair`], through all the storeys above.
    pub fn lift(&mut self, corners: [Point; 2]) -> Made {
        self.draw(Draw::Lift { corners }, &[])
    }

    /// As [`Self::lift`], at any angle: by the two ends of the side with its doors, and a point on the opposite side.
    pub fn turned_lift(&mut self, corners: [Point; 3]) -> Made {
        self.draw(Draw::Vertical(Vertical::Lift(corners)), &[])
    }

    /// A stair or a ramp with its flights and landings, and an opening at each end.
    ///
    /// ```
    /// use dhe::edit::{Handedness, Stair, StairShape};
    /// use dhe::{Point, building::Building};
    ///
    /// let mut building = Building::new();
    /// building.run("box 0 0 0  8 6 3 ; box 0 0 3  8 6 6")?;
    /// let mut stair = Stair::new(StairShape::U, Handedness::Left, Point::new(3.0, 0.0, 0.0), Point::new(8.0, 0.0, 0.0));
    /// stair.width = 1.5;
    /// assert_eq!(building.editor().flights(stair)?.len(), 3);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn flights(&mut self, stair: Stair) -> Made {
        self.draw(Draw::Vertical(Vertical::Stair(stair)), &[])
    }

    /// Opens a floor to the room below, within an outline on that floor.
    pub fn void(&mut self, outline: &[Point]) -> Made {
        self.draw(Draw::Vertical(Vertical::Void(outline.to_vec())), &[])
    }

    /// A gallery in a hall, on an outline at the height of its floor.
    pub fn gallery(&mut self, outline: &[Point]) -> Made {
        self.draw(Draw::Vertical(Vertical::Gallery(outline.to_vec())), &[])
    }

    /// A gallery along the whole of the wall at a point, and at the height of that point.
    pub fn gallery_along(&mut self, wall: Point, depth: f64) -> Made {
        self.draw(Draw::Vertical(Vertical::GalleryAlong { wall, depth }), &[depth])
    }

    /// A pitched roof.
    pub fn roof(&mut self, roof: Roof) -> Made {
        self.draw(Draw::Vertical(Vertical::Roof(roof)), &[])
    }

    /// A copy of the storey at a level, on top of it.
    pub fn copy_storey(&mut self, level: f64) -> Made {
        self.draw(Draw::CopyStorey { level }, &[level])
    }

    /// Makes the storey at a level so high, up to the next. Its doors keep their size, and all that is above is carried.
    pub fn set_storey_height(&mut self, level: f64, height: f64) -> Result<(), Refused> {
        self.draw(Draw::StoreyHeight { level, height }, &[level, height]).map(drop)
    }

    /// Takes the storey at a level to another, with all that is above. The one below gets higher or lower.
    pub fn set_storey_level(&mut self, level: f64, to: f64) -> Result<(), Refused> {
        self.draw(Draw::StoreyLevel { level, to }, &[level, to]).map(drop)
    }

    /// As [`Self::room`], where it may be over or around other rooms.
    pub fn room_over_others(&mut self, outline: &[Point], height: f64, answer: Overlap) -> Made {
        demand(outline.len() >= 3, "a room needs three corners or more").map_err(Refused)?;
        self.draw(Draw::Answered(Box::new(Draw::Room { outline: outline.to_vec(), height }), answer), &[height])
    }

    /// Moves cells with their doors, windows and thick walls. They keep their ids, but may get new handles.
    pub fn move_cells(&mut self, cells: &[Cell], by: Point) -> Result<(), Refused> {
        self.transform(cells, Motion::Shift(by), 0).map(drop)
    }

    /// So many copies of cells in a row, with their doors, windows and thick walls.
    pub fn copy_cells(&mut self, cells: &[Cell], by: Point, times: usize) -> Made {
        demand(Transform::may_make(times), "that is too many copies, or none").map_err(Refused)?;
        self.transform(cells, Motion::Shift(by), times)
    }

    /// As [`Self::move_cells`], anticlockwise about the upright line through a point.
    pub fn turn_cells(&mut self, cells: &[Cell], about: Point, degrees: f64) -> Result<(), Refused> {
        self.transform(cells, Motion::Turn { about: about.truncate(), degrees }, 0).map(drop)
    }

    /// As [`Self::move_cells`], in the upright plane through two points.
    pub fn mirror_cells(&mut self, cells: &[Cell], across: [Point; 2]) -> Result<(), Refused> {
        self.transform(cells, Motion::Mirror(across.map(Point::truncate)), 0).map(drop)
    }

    fn transform(&mut self, cells: &[Cell], motion: Motion, copies: usize) -> Made {
        cells.iter().try_for_each(|&cell| self.demand_living(cell.into()))?;
        let transform = Transform { cells: Cells::of(self.0, cells.iter().copied()), motion, copies };
        let numbers = transform.numbers();
        self.draw(Draw::Transform(transform), &numbers)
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

    /// Erases the wall at a point, thin or thick, with its doors. The larger of its two rooms takes in the other.
    pub fn erase_wall(&mut self, at: Point) -> Made {
        self.draw(Draw::EraseWall(at), &[])
    }

    /// Moves the wall at a point across itself, with both its faces and its doors, by so many metres along X and Y.
    pub fn move_wall(&mut self, at: Point, by: [f64; 2]) -> Made {
        self.draw(Draw::MoveWall { at, by }, &by)
    }

    /// Gives a room a width and a depth along its own walls, and a height. Its width is the side that is nearer to X.
    pub fn resize(&mut self, room: Cell, size: [f64; 3]) -> Result<(), Refused> {
        self.demand_living(room.into())?;
        self.draw(Draw::Measure(MeasureEdit::Resize { room: self.0.id(room).to_owned(), size }), &size).map(drop)
    }

    /// Keeps a dimension between two points, drawn so many metres to their left. Returns its number.
    pub fn dimension(&mut self, ends: [Point; 2], offset: f64) -> Result<u32, Refused> {
        self.draw(Draw::Measure(MeasureEdit::Dimension { ends, offset }), &[offset])?;
        Ok(self.0.dimension_lines().last().map_or(0, |line| line.number))
    }

    /// Erases the dimension with this number.
    pub fn erase_dimension(&mut self, number: u32) -> Result<(), Refused> {
        self.draw(Draw::Measure(MeasureEdit::EraseDimension(number)), &[]).map(drop)
    }

    /// A wall on a centre line. It returns the rooms that the wall closes, or divides off.
    pub fn wall(&mut self, from: Point, to: Point, thickness: f64, height: f64) -> Made {
        self.draw(Draw::Walls(WallEdit::Straight { ends: [from, to], thickness, height }), &[thickness, height])
    }

    /// As [`Self::wall`], on the arc from the first point through the second to the third.
    pub fn arc_wall(&mut self, points: [Point; 3], thickness: f64, height: f64) -> Made {
        self.draw(Draw::Walls(WallEdit::Arc { points, thickness, height }), &[thickness, height])
    }

    /// Makes the wall at a point thicker or thinner, or with zero a face. Its doors and windows follow.
    pub fn set_wall_thickness(&mut self, at: Point, thickness: f64) -> Result<(), Refused> {
        self.draw(Draw::Walls(WallEdit::Thickness { at, thickness }), &[thickness]).map(drop)
    }

    /// Gives a thickness to every wall, floor and ceiling that is only a face.
    pub fn thicken(&mut self, thicknesses: Thicknesses) -> Result<(), Refused> {
        let Thicknesses { inner, outer, slab } = thicknesses;
        self.draw(Draw::Walls(WallEdit::Thicken(thicknesses)), &[inner, outer, slab]).map(drop)
    }

    /// Hangs a door so that it opens in a direction, which must lead across its wall.
    pub fn swing(&mut self, door: Cell, toward: Point, hinge: Hinge) -> Result<(), Refused> {
        self.demand_living(door.into())?;
        let at = self.0.node(door).filter(|_| self.0.kind(door) == Kind::Door);
        let at = at.ok_or_else(|| Refused(EditError::Unfit("only a door has a swing".to_owned())))?;
        self.draw(Draw::Walls(WallEdit::swing(at, toward, hinge)), &toward.to_array()).map(drop)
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
