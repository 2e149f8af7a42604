//! What a workspace is, and what it can reach.

use crate::app::actions::{Actions, WorkspaceTab};
use crate::app::document::Document;
use crate::app::overlay::{Pen, Stage};
use crate::app::threads::Waker;
use crate::app::tools::Sizes;
use crate::app::ui::Theme;
use crate::app::view::{Rig, Selection, Sight, Tints, View};
use crate::complex::Cell;
use bevy_egui::egui::{Frame, Ui};
use std::any::Any;
use std::collections::BTreeSet;

/// A workspace reads the document, and edits it by sending messages. It cannot reach the files or another workspace.
pub struct WorkspaceContext<'a> {
    pub document: &'a Document,
    pub theme: &'static Theme,
    pub sizes: &'a Sizes,
    pub waker: &'a Waker,
    pub view: &'a mut View,
    pub camera: &'a mut Rig,
    pub selection: &'a mut Selection,
    pub actions: &'a mut Actions,
}

impl WorkspaceContext<'_> {
    pub fn sight(&self) -> Sight<'_> {
        Sight { document: self.document, view: self.view, eye: &self.camera.eye }
    }

    /// What a panel needs that leaves the view and the camera as they are.
    pub fn parts(&mut self) -> (Sight<'_>, &mut Selection, &mut Actions) {
        (Sight { document: self.document, view: self.view, eye: &self.camera.eye }, self.selection, self.actions)
    }
}

/// The state of a workspace belongs to one open model.
pub trait Workspace: Any + Send + Sync {
    fn tab(&self) -> &'static WorkspaceTab;

    /// The state in which it starts on another model: the default, but for what the user sets for any model.
    fn renewed(&self) -> Box<dyn Workspace>;

    /// Its part of the panel at the right.
    fn panel(&mut self, ui: &mut Ui, context: &mut WorkspaceContext);

    /// Reads the pointer and the keys while no tool is in hand. Returns what the next click does.
    fn point(&mut self, stage: &Stage, context: &mut WorkspaceContext) -> String;

    /// Draws over the picture.
    fn draw(&mut self, pen: &Pen, tints: &mut Tints, context: &mut WorkspaceContext);

    /// The share of the height of the panel at the right that it leaves to the inspector, if any.
    fn inspector_share(&self, _has_selection: bool, _has_tool: bool) -> Option<f32> {
        None
    }

    /// Takes in work that has ended, and starts what is due. Returns whether there is news.
    fn refresh(&mut self, _document: &Document, _waker: &Waker) -> bool {
        false
    }

    /// The cells to look at, if all others are to be ghosts.
    fn focus(&self, _document: &Document) -> Option<BTreeSet<Cell>> {
        None
    }

    // The methods above are called for the workspace that is in sight, and those below for all.

    /// Whether what it shows lags behind what was asked.
    fn is_busy(&self, _is_in_sight: bool) -> bool {
        false
    }

    /// Hears which cells have changed.
    fn note_touched(&mut self, _touched: &BTreeSet<Cell>) {}

    /// Catches up with an edit, an undo or a redo.
    fn follow_edit(&mut self, _document: &Document) {}

    /// Once a frame, before its panels. Only here has it the document itself, to try an edit or to play one.
    fn advance(
        &mut self,
        _document: &mut Document,
        _view: &View,
        _camera: &mut Rig,
        _selection: &mut Selection,
        _actions: &mut Actions,
    ) {
    }

    /// A panel at the left. Returns whether it has taken the outliner's place.
    fn left_panel(&mut self, _ui: &mut Ui, _frame: Frame, _context: &mut WorkspaceContext) -> bool {
        false
    }
}

/// The share of the inspector where the workspace's own panel matters more.
pub const SMALL_INSPECTOR: f32 = 0.42;
