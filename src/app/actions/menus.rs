//! The actions of the menus, in their groups.

use super::action::Action;
use super::action::Action::*;
use crate::app::tools::{DRAWING_TOOLS, ToolKind};
use crate::complex::Dimension;
use crate::edit::OPERATORS;

pub const SELECTS: [Action; 4] =
    [Selects(Dimension::Vertex), Selects(Dimension::Edge), Selects(Dimension::Face), Selects(Dimension::Cell)];
pub const FILE: [&[Action]; 3] = [&[New, Open, OpenByPath, AddFile], &[Save, SaveAs, SaveScript], &[Report, Quit]];
pub const EDIT: [&[Action]; 3] = [&[Undo, Redo], &[Select, SelectAll, Copy, Paste, Delete], &SELECTS];

/// `workspaces` are the actions that go to each.
pub fn view_menu(workspaces: &[Action]) -> [&[Action]; 5] {
    [
        &[Frame, NextProblem, PreviousProblem, PlanView, Orthographic, StoreyUp, StoreyDown],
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
