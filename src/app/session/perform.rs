//! What each action does, and when it is on or possible.

use super::open_model::OpenModel;
use super::shell::Shell;
use super::state::Session;
use crate::app::actions::{Action, Actions, Message, Renamed, WorkspaceTab};
use crate::app::document::Document;
use crate::app::files::{PathUse, Purpose, Request};
use crate::app::tools::{PASTE, ToolKind};
use crate::app::ui::{DARK, LIGHT};
use crate::app::view::{Axes, Dual, Finding, Pose, Query, Walls, all_found};
use crate::app::workspaces::{CHECK, Check, LEARN, MODEL};
use crate::building::Building;
use crate::complex::{Cell, Element};
use crate::edit::{Command, Draw, MeasureEdit, Target};
use crate::geometry::Bounds;
use crate::units::Units;
use bevy_egui::egui::{Rect, Vec2};
use std::collections::BTreeSet;

/// How much of its surroundings is framed with the selection, in metres.
const FRAME_MARGIN: f64 = 1.0;
/// The size of the field for a new name over a room, in points.
const NAME_FIELD: Vec2 = Vec2::new(160.0, 21.0);

/// How the actions stand now, with no messages yet.
pub fn fresh_actions(session: &Session) -> Actions {
    let Session { open, shell, .. } = session;
    Actions::new(open.workspaces.tabs(), |action| is_on(action, open, shell), |action| is_possible(action, open))
}

/// False for an action that is not a switch.
fn is_on(action: Action, open: &OpenModel, shell: &Shell) -> bool {
    let look = &open.view.look;
    match action {
        Action::Selects(dimension) => open.selection.dimension == dimension,
        Action::Select => open.tool.is_none(),
        Action::Take(kind) => open.tool.as_ref().is_some_and(|tool| tool.name() == kind.name()),
        Action::PlanView => open.camera.is_plan_view(),
        Action::Orthographic => open.camera.eye.orthographic,
        Action::XRay => look.walls == Walls::XRay,
        Action::SolidWalls => look.walls == Walls::Solid,
        Action::Fabric => look.fabric && !open.document.fabric.is_empty(),
        Action::Dual => look.dual != Dual::Off,
        Action::Labels => open.view.labels,
        Action::Bridges => look.bridges,
        Action::DarkTheme => shell.theme.is_dark,
        Action::FeetAndInches => open.view.units == Units::Imperial,
        Action::PlanFollowsAxes => open.view.plan_follows_axes,
        Action::Go(workspace) => shell.workspace == workspace,
        _ => false,
    }
}

pub fn is_possible(action: Action, open: &OpenModel) -> bool {
    let (entries, done) = open.document.building.history();
    match action {
        Action::Undo | Action::SaveScript => done > 0,
        Action::Redo => done < entries.len(),
        Action::Report | Action::AddFile => open.document.import.is_some(),
        Action::ResetAxes => !open.view.axes.is_reset(),
        Action::Fabric => !open.document.fabric.is_empty(),
        Action::Delete => !open.selection.elements.is_empty() || !open.selection.dimension_lines.is_empty(),
        Action::Paste => !open.selection.copied.is_empty(),
        Action::Rename => matches!(open.selection.elements[..], [Element::Cell(_)]),
        Action::Copy | Action::Reveal | Action::Hide | Action::Isolate => open.selection.cells().next().is_some(),
        _ => true,
    }
}

/// What it asks for in turn is left in `actions`.
pub fn perform(action: Action, session: &mut Session, actions: &mut Actions) {
    let Session { open, shell, files, feedback } = session;
    let was_on = is_on(action, open, shell);
    let (document, look) = (&mut open.document, &mut open.view.look);
    match action {
        Action::New => files.request(Request::New, document),
        Action::Open => files.ask_for_path(Purpose::open(), document),
        Action::OpenByPath => files.asking.open_field(Purpose::open(), &document.title),
        Action::AddFile => files.ask_for_path(Purpose::another_file(), document),
        Action::Save => files.save_then(None, document, feedback),
        Action::SaveAs => files.ask_for_path(Purpose::save(), document),
        Action::SaveScript => {
            let script = |building: &Building| building.script().into();
            files.ask_for_path(Purpose::export_bytes("Save the history as a script", "dhe", script), document);
        }
        Action::SavePicture => {
            files.ask_for_path(Purpose::new("Save a picture of the view", &["png"], PathUse::Screenshot), document)
        }
        Action::Report => {
            go_to(&MODEL, open, shell);
            open.report.is_open = true;
            open.selection.elements.clear();
        }
        Action::Quit => files.request(Request::Quit, document),

        Action::Undo => _ = document.building.undo(),
        Action::Redo => _ = document.building.redo(),
        Action::Delete if open.selection.elements.is_empty() => {
            let erase = |&number: &u32| Command::Draw(Draw::Measure(MeasureEdit::EraseDimension(number)));
            actions.edit(open.selection.dimension_lines.iter().map(erase).collect::<Vec<_>>());
        }
        Action::Delete => {
            let targets = open.selection.elements.iter().filter_map(|&element| Target::of(&document.building, element));
            actions.edit(targets.map(|target| Command::Draw(Draw::Erase(target))).collect::<Vec<_>>());
        }
        Action::Copy => {
            open.selection.copied = open.selection.cells().map(|cell| document.building.id(cell).to_owned()).collect();
        }
        Action::Paste => actions.perform(Action::Take(ToolKind::Drawing(&PASTE))),
        Action::Rename => rename_selection(open, actions),
        Action::SelectAll => {
            let found = all_found(open.sight(), &Query::new(&open.outliner.search));
            open.selection.elements = found.into_iter().map(Element::Cell).collect();
        }
        Action::Selects(dimension) => {
            open.selection.dimension = dimension;
            if shell.workspace != &LEARN {
                go_to(&MODEL, open, shell);
            }
        }
        Action::Select => open.tool = None,
        Action::Take(kind) => {
            if let ToolKind::Drawing(_) = kind {
                shell.workspace = &MODEL;
            }
            open.tool = Some(kind.take());
        }

        Action::Frame => frame_selection(open),
        Action::Reveal => reveal_selection(open),
        Action::PlanView => {
            if was_on {
                open.camera.eye.orthographic = false;
                open.camera.face(Pose::HOME.yaw, Pose::HOME.tilt);
            } else {
                open.camera.turn_to_plan_view();
                open.camera.face(open.view.plan_yaw(), 0.0);
            }
            open.camera.frame(open.sight().shown_bounds());
        }
        Action::Orthographic => open.camera.eye.orthographic = !was_on,
        // Past the top or the bottom, all storeys show again.
        Action::StoreyUp => look.storey = storey_above(look.storey, document),
        Action::StoreyDown => look.storey = look.storey.unwrap_or(document.storeys.0.len()).checked_sub(1),
        Action::XRay | Action::SolidWalls if was_on => look.walls = Walls::CutAway,
        Action::XRay => look.walls = Walls::XRay,
        Action::SolidWalls => look.walls = Walls::Solid,
        Action::Dual => look.dual = if was_on { Dual::Off } else { Dual::suiting(document) },
        Action::Fabric => look.fabric = !was_on,
        Action::Labels => open.view.labels = !was_on,
        Action::Bridges => look.bridges = !was_on,
        Action::Hide => {
            look.hidden.extend(open.selection.cells());
            open.selection.elements.clear();
        }
        Action::Isolate => look.isolated = Some(BTreeSet::from_iter(open.selection.cells()).into()),
        Action::ShowAll => {
            open.view.show_all_cells();
            open.view.section = None;
            open.finding = None;
        }

        Action::DarkTheme => shell.theme = if was_on { &LIGHT } else { &DARK },
        Action::FeetAndInches => open.view.units = if was_on { Units::Metric } else { Units::Imperial },
        Action::ResetAxes => open.turn_axes(Axes::default()),
        Action::PlanFollowsAxes => {
            open.view.plan_follows_axes = !was_on;
            open.turn_axes(open.view.axes);
        }
        Action::Go(workspace) => go_to(workspace, open, shell),
        Action::NextProblem | Action::PreviousProblem => {
            go_to(&CHECK, open, shell);
            let (workspaces, mut context) = open.lend(shell, actions);
            if let Some(check) = workspaces.of_type::<Check>() {
                check.step(action == Action::NextProblem, &mut context);
            }
        }
        Action::Help => shell.shows_help = !shell.shows_help,
    }
    shell.shows_welcome = false;
    session.follow();
}

fn go_to(workspace: &'static WorkspaceTab, open: &mut OpenModel, shell: &mut Shell) {
    shell.workspace = workspace;
    open.tool = None;
}

/// With nothing selected, frames all that is shown.
fn frame_selection(open: &mut OpenModel) {
    let sight = open.sight();
    let selected = open.selection.elements.iter().map(|&element| sight.bounds_of(element)).reduce(Bounds::union);
    let bounds = selected.map_or_else(|| sight.shown_bounds(), |bounds| bounds.grown(FRAME_MARGIN));
    open.camera.frame(bounds);
}

fn reveal_selection(open: &mut OpenModel) {
    let cells: Vec<Cell> = open.selection.cells().collect();
    if !cells.is_empty() {
        open.finding =
            Some(Finding::show(open.finding.take(), &cells, &open.document, &mut open.view, &mut open.camera));
    }
}

/// The field lies on the cell, or as near as the viewport allows.
fn rename_selection(open: &OpenModel, actions: &mut Actions) {
    let (Some(cell), eye) = (open.selection.cells().next(), open.camera.eye) else { return };
    let middle = eye.project(open.sight().node(cell)).filter(|&at| eye.rect.contains(at)).unwrap_or(eye.rect.center());
    actions.send(Message::Rename(Renamed::Cell(cell), Rect::from_center_size(middle, NAME_FIELD)));
}

/// From all storeys, the way up starts at the lowest that has rooms.
fn storey_above(shown: Option<usize>, Document { building, storeys, .. }: &Document) -> Option<usize> {
    let count = storeys.0.len();
    let above = match shown {
        Some(shown) => shown + 1,
        None => (0..count).find(|&storey| building.has_rooms_on(storeys, storey)).unwrap_or(0),
    };
    (above < count).then_some(above)
}
