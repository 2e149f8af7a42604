//! Everything that a menu item, a button or a key can do, each with its name and its shortcut.

use crate::app::document::Document;
use crate::app::files::Request;
use crate::app::files::paths::Purpose;
use crate::app::session::Session;
use crate::app::session::Workspace;
use crate::app::tools::OperatorTool;
use crate::app::tools::SKETCHES;
use crate::app::tools::SketchTool;
use crate::app::ui::theme::DARK;
use crate::app::ui::theme::LIGHT;
use crate::app::view::camera::Pose;
use crate::app::view::look::Dual;
use crate::app::view::look::Walls;
use crate::complex::Dimension;
use crate::edit::{Command, Draw, OPERATORS, Operator, Target};
use crate::geometry::Bounds;
use bevy_egui::egui::{Context, Key, KeyboardShortcut, Modifiers};
use std::collections::BTreeSet;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Action {
    New,
    Open,
    OpenByPath,
    AddFile,
    Save,
    SaveAs,
    SaveScript,
    SavePicture,
    Report,
    Quit,
    Undo,
    Redo,
    SelectAll,
    Selects(Dimension),
    Select,
    Delete,
    Sketch(&'static crate::app::tools::Sketch),
    Use(&'static Operator),
    Frame,
    StoreyUp,
    StoreyDown,
    Plan,
    Orthographic,
    XRay,
    SolidWalls,
    Dual,
    Labels,
    Bridges,
    Hide,
    Isolate,
    ShowAll,
    DarkTheme,
    Go(Workspace),
    NextProblem,
    PreviousProblem,
    Help,
}

use Action::*;

pub const SELECTS: [Action; 4] =
    [Selects(Dimension::Vertex), Selects(Dimension::Edge), Selects(Dimension::Face), Selects(Dimension::Cell)];
pub const WORKSPACES: [Action; 4] =
    [Go(Workspace::Model), Go(Workspace::Learn), Go(Workspace::Escape), Go(Workspace::Check)];
/// The menus, in groups.
pub const FILE: [&[Action]; 3] = [&[New, Open, OpenByPath, AddFile], &[Save, SaveAs, SaveScript], &[Report, Quit]];
pub const EDIT: [&[Action]; 3] = [&[Undo, Redo], &[Select, SelectAll, Delete], &SELECTS];
pub const VIEW: [&[Action]; 5] = [
    &[Frame, NextProblem, PreviousProblem, Plan, Orthographic, StoreyUp, StoreyDown],
    &[XRay, SolidWalls, Action::Dual, Labels, Bridges],
    &[Hide, Isolate, ShowAll],
    &WORKSPACES,
    &[DarkTheme],
];

impl Action {
    pub fn all() -> impl Iterator<Item = Self> {
        let in_menus = FILE.into_iter().chain(EDIT).chain(VIEW).flatten().copied();
        in_menus.chain(SKETCHES.iter().map(Sketch)).chain(OPERATORS.iter().map(Use)).chain([SavePicture, Help])
    }

    pub fn label(self) -> &'static str {
        self.description().0
    }

    pub fn shortcut(self) -> Option<KeyboardShortcut> {
        self.description().1
    }

    /// The shortcut in words, or nothing.
    pub fn keys(self, context: &Context) -> String {
        self.shortcut().map(|shortcut| context.format_shortcut(&shortcut)).unwrap_or_default()
    }

    fn description(self) -> (&'static str, Option<KeyboardShortcut>) {
        let with = |modifiers| move |key| Some(KeyboardShortcut::new(modifiers, key));
        let (plain, shift) = (with(Modifiers::NONE), with(Modifiers::SHIFT));
        let (command, command_shift) = (with(Modifiers::COMMAND), with(Modifiers::COMMAND | Modifiers::SHIFT));
        match self {
            New => ("New", command(Key::N)),
            Open => ("Open…", command(Key::O)),
            OpenByPath => ("Open by path…", command_shift(Key::O)),
            AddFile => ("Add a file to the import…", None),
            Save => ("Save", command(Key::S)),
            SaveAs => ("Save as…", command_shift(Key::S)),
            SaveScript => ("Save history as script…", None),
            SavePicture => ("Picture of the view (.png)", None),
            Delete => ("Delete the selection", plain(Key::Delete)),
            Sketch(sketch) => (sketch.name, sketch.key.and_then(plain)),
            Report => ("Import report", None),
            Quit => ("Quit", command(Key::Q)),
            Undo => ("Undo", command(Key::Z)),
            Redo => ("Redo", command_shift(Key::Z)),
            SelectAll => ("Select all rooms", command(Key::A)),
            Selects(Dimension::Vertex) => ("Select vertices", plain(Key::Num1)),
            Selects(Dimension::Edge) => ("Select edges", plain(Key::Num2)),
            Selects(Dimension::Face) => ("Select sides of faces", plain(Key::Num3)),
            Selects(Dimension::Cell) => ("Select rooms", plain(Key::Num4)),
            Select => ("Select", plain(Key::Space)),
            Use(operator) => {
                let keys = [("mevvfs", Key::B), ("mev", Key::G), ("mef", Key::C)];
                (
                    operator.name,
                    keys.into_iter().find(|&(word, _)| word == operator.word).and_then(|(_, key)| plain(key)),
                )
            }
            Frame => ("Frame the selection", plain(Key::F)),
            StoreyUp => ("Storey above", plain(Key::PageUp)),
            StoreyDown => ("Storey below", plain(Key::PageDown)),
            Plan => ("Plan view", plain(Key::T)),
            Orthographic => ("Orthographic", plain(Key::O)),
            XRay => ("X-ray", plain(Key::X)),
            SolidWalls => ("Solid walls", shift(Key::X)),
            Action::Dual => ("Dual graph", plain(Key::U)),
            Labels => ("Labels", None),
            Bridges => ("Bridge edges and faces", None),
            Hide => ("Hide the selection", plain(Key::H)),
            Isolate => ("Isolate the selection", plain(Key::I)),
            ShowAll => ("Show everything", shift(Key::H)),
            DarkTheme => ("Dark theme", None),
            Go(Workspace::Model) => ("Model", plain(Key::F2)),
            Go(Workspace::Learn) => ("Learn", plain(Key::F3)),
            Go(Workspace::Escape) => ("Escape", plain(Key::F4)),
            Go(Workspace::Check) => ("Check", plain(Key::F5)),
            NextProblem => ("Next problem", plain(Key::F8)),
            PreviousProblem => ("Previous problem", shift(Key::F8)),
            Help => ("Mouse and keys", plain(Key::F1)),
        }
    }

    /// None for an action that is not a switch.
    pub fn is_on(self, session: &Session) -> Option<bool> {
        let (look, eye) = (&session.view.look, &session.rig.eye);
        Some(match self {
            Selects(dimension) => session.selects == dimension,
            Select => session.tool.is_none(),
            Use(_) | Sketch(_) => session.tool.as_ref().is_some_and(|tool| tool.name() == self.label()),
            Plan => eye.orthographic && session.rig.goal.tilt == 0.0,
            Orthographic => eye.orthographic,
            XRay => look.walls == Walls::XRay,
            SolidWalls => look.walls == Walls::Solid,
            Action::Dual => look.dual != Dual::Off,
            Labels => session.view.labels,
            Bridges => look.bridges,
            DarkTheme => session.theme.is_dark,
            Go(workspace) => session.workspace == workspace,
            _ => return None,
        })
    }

    pub fn is_possible(self, session: &Session) -> bool {
        let (entries, done) = session.document.building.history();
        match self {
            Undo | SaveScript => done > 0,
            Redo => done < entries.len(),
            Report | AddFile => session.document.import.is_some(),
            Delete => !session.selection.is_empty(),
            Hide | Isolate => session.selected_cells().next().is_some(),
            _ => true,
        }
    }

    pub fn perform(self, session: &mut Session) {
        let was_on = self.is_on(session) == Some(true);
        let (look, storeys) = (&mut session.view.look, session.document.storeys.0.len());
        match self {
            New => session.request(Request::New),
            Open => session.ask_for_path(Purpose::open()),
            OpenByPath => session.type_path(Purpose::open()),
            AddFile => session.ask_for_path(Purpose::another_file()),
            Save => session.save_then(None),
            SaveAs => session.ask_for_path(Purpose::save()),
            SaveScript => {
                session.save_with("Save the history as a script", "dhe", |building| Ok(building.script().into()))
            }
            SavePicture => {
                session.ask_for_path(Purpose::writing("Save a picture of the view", "png", |session, path| {
                    session.portrait = Some(path);
                    session.stir();
                }))
            }
            Delete => {
                let targets =
                    session.selection.iter().filter_map(|&element| Target::of(&session.document.building, element));
                session.apply(&targets.map(|target| Command::Draw(Draw::Erase(target))).collect::<Vec<_>>());
            }
            Sketch(sketch) => {
                session.tool = Some(Box::new(SketchTool::new(sketch)));
                session.workspace = Workspace::Model;
            }
            Report => {
                (session.report, session.workspace, session.tool, session.selection) =
                    (true, Workspace::Model, None, Vec::new())
            }
            Quit => session.request(Request::Quit),
            Undo => _ = session.document.building.undo(),
            Redo => _ = session.document.building.redo(),
            SelectAll => session.select_all(),
            Selects(dimension) if session.workspace == Workspace::Learn => session.selects = dimension,
            Selects(dimension) => {
                (session.selects, session.tool, session.workspace) = (dimension, None, Workspace::Model)
            }
            Select => session.tool = None,
            Use(operator) => session.tool = Some(Box::new(OperatorTool::new(operator))),
            Frame => {
                let selected =
                    session.selection.iter().map(|&element| session.bounds_of(element)).reduce(Bounds::union);
                session.rig.frame(selected.map_or_else(|| session.shown_bounds(), |bounds| bounds.grown(1.0)));
            }
            Plan => {
                session.rig.eye.orthographic = !was_on;
                if was_on {
                    session.rig.face(Pose::HOME.yaw, Pose::HOME.tilt)
                } else {
                    session.rig.face(0.0, 0.0)
                }
                session.rig.frame(session.shown_bounds());
            }
            // Past the top or the bottom, all storeys show again.
            StoreyUp => {
                let Document { building, storeys: all, .. } = &session.document;
                let lowest = || (0..storeys).find(|&storey| building.has_rooms_on(all, storey)).unwrap_or(0);
                look.storey = Some(look.storey.map_or_else(lowest, |shown| shown + 1)).filter(|&next| next < storeys)
            }
            StoreyDown => look.storey = look.storey.unwrap_or(storeys).checked_sub(1),
            Orthographic => session.rig.eye.orthographic = !was_on,
            XRay | SolidWalls if was_on => look.walls = Walls::CutAway,
            XRay => look.walls = Walls::XRay,
            SolidWalls => look.walls = Walls::Solid,
            Action::Dual => look.dual = if was_on { Dual::Off } else { Dual::suiting(&session.document.building) },
            Labels => session.view.labels = !was_on,
            Bridges => look.bridges = !was_on,
            Hide => {
                let cells: Vec<_> = session.selected_cells().collect();
                session.view.look.hidden.extend(cells);
                session.selection.clear();
            }
            Isolate => session.view.look.isolated = Some(BTreeSet::from_iter(session.selected_cells()).into()),
            ShowAll => (look.hidden, look.isolated, look.storey, session.view.section) = Default::default(),
            DarkTheme => session.theme = if was_on { &LIGHT } else { &DARK },
            Go(workspace) => (session.workspace, session.tool) = (workspace, None),
            NextProblem | PreviousProblem => session.step_through_problems(self == NextProblem),
            Help => session.help = !session.help,
        }
        session.welcome = false;
        session.follow();
    }
}

/// Performs the actions whose shortcuts were pressed.
pub fn hear_keys(context: &Context, session: &mut Session) {
    let events = context.input(|input| input.events.clone());
    let mut is_typing = session.tool.as_ref().is_some_and(|tool| !tool.typed().is_empty());
    for event in events {
        let bevy_egui::egui::Event::Key { key, modifiers, pressed: true, .. } = event else { continue };
        let is_pressed = |action: &Action| {
            action.shortcut().is_some_and(|keys| keys.logical_key == key && modifiers.matches_exact(keys.modifiers))
        };
        let is_digit = key.name().starts_with(|c: char| c.is_ascii_digit());
        is_typing |= is_digit && session.tool.as_ref().is_some_and(|tool| tool.is_midway());
        // In Learn, letters step the navigator.
        let is_here = |action: &Action| session.workspace != Workspace::Learn || !matches!(action, Sketch(_));
        let action =
            Action::all().filter(is_here).find(is_pressed).or((key == Key::Y && modifiers.command).then_some(Redo));
        if let Some(action) = action.filter(|action| action.is_possible(session) && (modifiers.command || !is_typing)) {
            action.perform(session);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_two_actions_share_a_name_or_a_shortcut() {
        let all: Vec<Action> = Action::all().collect();
        for (place, a) in all.iter().enumerate() {
            for b in &all[..place] {
                assert!(
                    a.label() != b.label() && (a.shortcut().is_none() || a.shortcut() != b.shortcut()),
                    "{a:?} and {b:?}"
                );
            }
        }
    }
}
