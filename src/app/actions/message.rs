//! All that a panel can ask for.

use super::action::Action;
use crate::app::document::Dragged;
use crate::app::files::{Purpose, Request};
use crate::app::tools::ToolKind;
use crate::complex::Cell;
use crate::edit::{Command, Draw};
use crate::geometry::Point;
use bevy_egui::egui::Rect;

/// What can be given a name.
pub enum Renamed {
    Cell(Cell),
    /// By its number.
    Storey(usize),
    /// By its id.
    Group(String),
}

pub enum Message {
    /// As its menu item would.
    Perform(Action),
    /// One undo step, or a notice of why not.
    Edit(Vec<Command>),
    /// A step of a drag. All of the drag is one undo step.
    EditByDrag(Dragged, Vec<Command>),
    /// Makes a storey and goes to it.
    AddStorey(Draw),
    /// Undoes or redoes until so many edits are done.
    GoToEdit(usize),
    /// For a cell that the edit before this message makes anew.
    SelectById(String),
    /// Opens a field for a new name, at a place on the screen.
    Rename(Renamed, Rect),
    /// The wall that an edit has left near a point, square to a direction.
    SelectWall {
        at: Point,
        normal: Point,
    },
    /// Changes the tool in hand, and nothing else.
    TakeTool(Option<ToolKind>),
    Tell(String),
    Complain(String),
    /// Asks for more frames, as an animation must.
    Redraw,
    /// Asks about unsaved changes first.
    Request(Request),
    /// Gives up unsaved changes without a question.
    Grant(Request),
    AskForPath(Purpose),
    OfferRecovery,
    ClearRecentFiles,
    /// One of the lessons that come with the program.
    StartLesson(usize),
    CloseWelcome,
    CloseReport,
}
