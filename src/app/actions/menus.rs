//! The actions of the menus, in their groups.

use super::action::Action;
use super::action::Action::*;
use crate::app::tools::{COPY, DRAWING_TOOLS, MIRROR, MOVE, TURN, ToolKind};
use crate::complex::Dimension;
use crate::edit::OPERATORS;

pub const SELECTS: [Action; 4] =
    [Selects(Dimension::Vertex), Selects(Dimension::Edge), Selects(Dimension::Face), Selects(Dimension::Cell)];
pub const FILE: [&[Action]; 3] = [&[New, Open, OpenByPath, AddFile], &[Save, SaveAs, SaveScript], &[Report, Quit]];
pub const EDIT: [&[Action]; 3] = [&[Undo, Redo], &[Select, SelectAll, Copy, Paste, Rename, Delete], &SELECTS];
/// What a right click offers, in the viewport and in the outliner. Each is in one of the other menus too.
pub static CONTEXT: &[&[Action]] = &[
    &[
        Take(ToolKind::Drawing(&MOVE)),
        Take(ToolKind::Drawing(&COPY)),
        Take(ToolKind::Drawing(&TURN)),
        Take(ToolKind::Drawing(&MIRROR)),
    ],
    &[Copy, Paste, Rename, Delete],
    &[Reveal, Frame, Hide, Isolate, ShowAll],
    &[SelectAll],
];

/// `workspaces` are the actions that go to each.
pub fn view_menu(workspaces: &[Action]) -> [&[Action]; 5] {
    [
        &[Frame, Reveal, NextProblem, PreviousProblem, PlanView, Orthographic, StoreyUp, StoreyDown],
        &[XRay, SolidWalls, Fabric, Dual, Labels, Bridges],
        &[Hide, Isolate, ShowAll],
        workspaces,
        &[ResetAxes, PlanFollowsAxes, FeetAndInches, DarkTheme],
    ]
}

pub fn all_actions(workspaces: &[Action]) -> Vec<Action> {
    let in_menus = FILE.into_iter().chain(EDIT).chain(view_menu(workspaces)).flatten().copied();
    let tools = DRAWING_TOOLS.iter().copied().map(ToolKind::Drawing).chain(OPERATORS.iter().map(ToolKind::Operator));
    in_menus.chain(tools.map(Take)).chain([SavePicture, Help]).collect()
}
