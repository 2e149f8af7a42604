//! Commands: everything that changes a building. A click becomes a command, and a script is a list of them.
//!
//! A program draws with an [`Editor`], or runs a script. `docs/scripts.md` describes the language.
//!
//! ```
//! let mut building = dhe::building::Building::new();
//! building.run("mevvfs 0 0 0  4 0 0 \n mev 4,0,0>0,0,0  4 3 0  # a second edge")?;
//! assert_eq!(building.complex().counts().edges, 2);
//! building.undo();
//! assert_eq!(building.complex().counts().edges, 1);
//! # Ok::<(), dhe::edit::ScriptError>(())
//! ```

mod address;
mod attribute;
#[cfg(any(test, feature = "app"))]
mod captions;
mod choice;
mod coordinates;
mod draw;
mod editor;
mod exits;
mod header;
mod hole;
mod meaning;
mod mend;
mod old_names;
mod operators;
mod script;
#[cfg(test)]
pub(crate) mod tests;
mod tidy;
mod words;

pub(crate) use address::Address;
pub(crate) use attribute::Target;
#[cfg(feature = "app")]
pub(crate) use choice::Choice;
pub use choice::Pick;
pub(crate) use choice::choices;
#[cfg(any(test, feature = "app"))]
pub(crate) use choice::may_pick;
pub(crate) use draw::MeasureEdit;
pub use draw::Overlap;
#[cfg(any(test, feature = "app"))]
pub(crate) use draw::RoomSize;
#[cfg(feature = "app")]
pub(crate) use draw::Sketch;
pub use draw::Thicknesses;
pub(crate) use draw::Vertical;
pub(crate) use draw::WallEdit;
#[cfg(any(test, feature = "app"))]
pub(crate) use draw::can_be_cut;
#[cfg(any(test, feature = "app"))]
pub(crate) use draw::fitting_of;
#[cfg(feature = "app")]
pub(crate) use draw::storey_height;
pub(crate) use draw::{Cells, Draw, Motion, Transform};
pub use draw::{Handedness, Roof, RoofOver, RoofShape, Stair, StairShape, UnderRoof};
#[cfg(feature = "app")]
pub(crate) use draw::{Wall, along_the_wall, arc, free_end_near};
pub use editor::{Editor, Refused};
pub(crate) use exits::Doorways;
pub(crate) use meaning::InnerDoor;
pub(crate) use operators::Argument;
pub use operators::{OPERATORS, Operator};
pub use script::ScriptError;

use crate::building::Building;
use crate::complex::{Cell, Refusal, Value};
use crate::geometry::Point;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Command {
    /// One operator of the papers, with its arguments in order.
    Operate { operator: &'static Operator, half_edges: Vec<Address>, points: Vec<Point> },
    /// Divides a face into triangles.
    Triangulate(Address),
    /// Sets an attribute, or with no value removes it.
    Set { target: Target, key: String, value: Option<Value> },
    /// A drawing tool, which chooses its own operators.
    Draw(Draw),
}

/// Why a command does not apply. The building is as it was.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum EditError {
    #[error(transparent)]
    Refused(#[from] Refusal),
    #[error("there is no half-edge {0}")]
    NoHalfEdge(Address),
    #[error("no cell has the id or the name {0:?}")]
    NoCell(String),
    /// The cell that is in the way, and its name.
    #[error("that would overlap {1}")]
    Overlaps(Cell, String),
    #[error("{0}")]
    TooFar(coordinates::FarPoint),
    #[error("{0}")]
    Unfit(String),
    /// The same, with the place that it is about: one point, the ends of an edge, or the corners of an outline.
    #[error("{0}")]
    UnfitAt(String, Vec<Point>),
    #[error("that would leave a room touching itself along an edge; go a little farther, or stop short")]
    Pinches([Point; 2]),
}

impl EditError {
    /// Gives a refusal its place, which the window marks and a script prints. One that has a place keeps it.
    pub fn at(self, place: impl IntoIterator<Item = Point>) -> Self {
        match self {
            Self::Unfit(words) => Self::UnfitAt(words, place.into_iter().collect()),
            Self::Refused(refusal) => Self::UnfitAt(refusal.to_string(), place.into_iter().collect()),
            other => other,
        }
    }

    /// Empty if it has none.
    pub fn place(&self) -> &[Point] {
        match self {
            Self::UnfitAt(_, place) => place,
            Self::Pinches(edge) => edge,
            _ => &[],
        }
    }
}

pub(crate) fn demand(condition: bool, otherwise: &str) -> Result<(), EditError> {
    if condition { Ok(()) } else { Err(EditError::Unfit(otherwise.to_owned())) }
}

impl Command {
    /// Carries the command out as part of an edit or a preview.
    pub fn perform(&self, building: &mut Building) -> Result<(), EditError> {
        match self {
            Self::Operate { operator, half_edges, points } => {
                coordinates::demand_near(building, points)?;
                let half_edges: Vec<_> =
                    half_edges.iter().map(|address| address.find(building)).collect::<Result<_, _>>()?;
                (operator.apply)(building, &half_edges, points)?;
                tidy::tidy(building);
                Ok(())
            }
            Self::Triangulate(side) => mend::triangulate(building, side.find(building)?),
            Self::Set { target, key, value } => attribute::set(building, target, key, value.as_ref()),
            Self::Draw(draw) => draw.perform(building),
        }
    }
}

impl Building {
    /// Makes one undo step of the commands.
    pub(crate) fn apply(&mut self, commands: &[Command]) -> Result<(), EditError> {
        let script = commands.iter().map(Command::to_string).collect::<Vec<_>>().join(" ; ");
        let erased =
            commands.iter().map(|c| if let Command::Draw(Draw::Erase(target)) = c { Some(target) } else { None });
        #[cfg(any(test, feature = "app"))]
        let (state, caption) = (self.state(), captions::caption(self, commands));
        self.transact(script, |building| match erased.collect::<Option<Vec<_>>>() {
            Some(targets) => draw::with_dimensions_following(building, |it| draw::erase_together(it, &targets)),
            None => commands
                .iter()
                .try_for_each(|command| draw::with_dimensions_following(building, |it| command.perform(it))),
        })?;
        #[cfg(any(test, feature = "app"))]
        self.caption_edit_since(state, caption);
        Ok(())
    }
}
