//! Everything that a menu item, a button or a key can do, each with its name and its shortcut.

use crate::app::tools::ToolKind;
use crate::complex::Dimension;
use bevy_egui::egui::{Context, Key, KeyboardShortcut, Modifiers};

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
    Rename,
    Delete,
    Copy,
    Paste,
    Take(ToolKind),
    Frame,
    Reveal,
    StoreyUp,
    StoreyDown,
    PlanView,
    Orthographic,
    XRay,
    SolidWalls,
    Fabric,
    Dual,
    Labels,
    Bridges,
    Hide,
    Isolate,
    ShowAll,
    DarkTheme,
    FeetAndInches,
    ResetAxes,
    PlanFollowsAxes,
    Go(&'static WorkspaceTab),
    NextProblem,
    PreviousProblem,
    Help,
}

/// How a workspace is named and reached.
#[derive(Debug, PartialEq)]
pub struct WorkspaceTab {
    pub name: &'static str,
    pub key: Key,
}

impl Action {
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
        use Action::*;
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
            Rename => ("Rename", None),
            Delete => ("Delete the selection", plain(Key::Delete)),
            Copy => ("Copy the selection", command(Key::C)),
            Paste => ("Paste", command(Key::V)),
            Take(tool) => (tool.name(), tool.key().and_then(plain)),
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
            Frame => ("Frame the selection", plain(Key::F)),
            Reveal => ("Find the selection", shift(Key::F)),
            StoreyUp => ("Storey above", plain(Key::PageUp)),
            StoreyDown => ("Storey below", plain(Key::PageDown)),
            PlanView => ("Plan view", plain(Key::T)),
            Orthographic => ("Orthographic", plain(Key::O)),
            XRay => ("X-ray", plain(Key::X)),
            SolidWalls => ("Solid walls", shift(Key::X)),
            Fabric => ("Walls and slabs", shift(Key::W)),
            Dual => ("Dual graph", plain(Key::U)),
            Labels => ("Labels", None),
            Bridges => ("Bridge edges and faces", None),
            Hide => ("Hide the selection", plain(Key::H)),
            Isolate => ("Isolate the selection", plain(Key::I)),
            ShowAll => ("Show everything", shift(Key::H)),
            DarkTheme => ("Dark theme", None),
            FeetAndInches => ("Feet and inches", None),
            ResetAxes => ("Reset the axes", shift(Key::Y)),
            PlanFollowsAxes => ("Plan view follows the axes", None),
            Go(tab) => (tab.name, plain(tab.key)),
            NextProblem => ("Next problem", plain(Key::F8)),
            PreviousProblem => ("Previous problem", shift(Key::F8)),
            Help => ("Mouse and keys", plain(Key::F1)),
        }
    }
}
