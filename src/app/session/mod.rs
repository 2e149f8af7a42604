//! All that the window knows.

use crate::app::document::Document;
use crate::app::document::Revision;
use crate::app::files::Files;
use crate::app::scene::Tints;
use crate::app::threads::job::Waker;
use crate::app::tools::Sizes;
use crate::app::tools::Tool;
use crate::app::ui::theme::LIGHT;
use crate::app::ui::theme::Theme;
use crate::app::view::camera::Rig;
use crate::app::view::look::View;
use crate::app::workspaces::Check;
use crate::app::workspaces::Escape;
use crate::app::workspaces::Learn;
use crate::building::Building;
use crate::complex::{Cell, Dimension, Element};
use crate::edit::Command;
use crate::geometry::Bounds;
use bevy::prelude::Resource;
use std::collections::BTreeSet;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Workspace {
    Model,
    Learn,
    Escape,
    Check,
}

/// A message at the foot of the viewport. It goes with the next click or key, or if it is an error the next edit.
#[derive(Clone, Debug, PartialEq)]
pub struct Notice {
    pub text: String,
    pub is_error: bool,
}

#[derive(Resource)]
pub struct Session {
    pub document: Document,
    pub files: Files,
    pub view: View,
    pub rig: Rig,
    pub theme: &'static Theme,
    pub workspace: Workspace,
    pub tool: Option<Box<dyn Tool>>,
    /// Set by a tool whose work is done.
    pub drops_tool: bool,
    pub sizes: Sizes,
    /// Where a picture of the view is to go. Cards, dialogs and what the pointer lights up are hidden until it is taken.
    pub portrait: Option<std::path::PathBuf>,
    pub selection: Vec<Element>,
    /// What is typed in the outliner's search field.
    pub search: String,
    /// What a click selects.
    pub selects: Dimension,
    /// Set by whichever panel or tool the pointer is on, and taken by the viewport when it has lit it up.
    pub hover: Option<Element>,
    pub was_hovered: Option<Element>,
    pub tints: Tints,
    /// The cells that have changed since the scene last drew them, and since the outliner last listed them.
    pub undrawn: BTreeSet<Cell>,
    pub unlisted: BTreeSet<Cell>,
    pub learn: Learn,
    pub escape: Escape,
    pub check: Check,
    /// What the next click does.
    pub prompt: String,
    pub notice: Option<Notice>,
    /// False while a field or a dialog has the keys.
    pub has_keyboard: bool,
    pub welcome: bool,
    pub help: bool,
    pub report: bool,
    pub quit: bool,
    pub waker: Waker,
    followed: Revision,
    /// Panels lay themselves out by what the frame before showed, so a change needs a few frames to come to rest.
    frames_wanted: u8,
}

impl Session {
    pub fn new(waker: Waker) -> Self {
        Self {
            document: Document::new(Building::new(), "Untitled"),
            files: Files::default(),
            view: View::default(),
            rig: Rig::default(),
            theme: &LIGHT,
            workspace: Workspace::Model,
            tool: None,
            drops_tool: false,
            sizes: Sizes::default(),
            portrait: None,
            selection: Vec::new(),
            search: String::new(),
            selects: Dimension::Cell,
            hover: None,
            was_hovered: None,
            tints: Tints::default(),
            undrawn: BTreeSet::new(),
            unlisted: BTreeSet::new(),
            learn: Learn::default(),
            escape: Escape::default(),
            check: Check::default(),
            prompt: String::new(),
            notice: None,
            has_keyboard: true,
            welcome: false,
            help: false,
            report: false,
            quit: false,
            waker,
            followed: Revision::default(),
            frames_wanted: 8,
        }
    }

    /// Puts another model in the window, and forgets all that named parts of the old one.
    pub fn replace(&mut self, document: Document) {
        self.document = document;
        (self.undrawn, self.unlisted, self.search) = Default::default();
        self.view = View { labels: self.view.labels, ..View::default() };
        self.view.look.dual = crate::app::view::look::Dual::suiting(&self.document.building);
        (self.selection, self.hover, self.tool, self.notice) = Default::default();
        (self.learn, self.escape, self.tints, self.report) = Default::default();
        (self.rig.goal, self.rig.eye.orthographic) = (crate::app::view::camera::Pose::HOME, false);
        self.rig.frame(self.shown_bounds());
        self.rig.arrive();
        self.check.restart();
        self.follow();
    }

    /// One undo step, or a notice of why not.
    pub fn apply(&mut self, commands: &[Command]) {
        match self.document.building.apply(commands) {
            Ok(()) => self.follow(),
            Err(error) => self.complain(format!("That cannot be done: {error}.")),
        }
    }

    /// Catches up with edits, undo and redo, so that nothing names an element that is gone.
    pub fn follow(&mut self) {
        self.document.follow();
        let touched = self.hand_out_changes();
        self.follow_problems();
        if std::mem::replace(&mut self.followed, self.document.revision()) != self.followed {
            let complex = self.document.building.complex();
            self.selection.retain(|&element| complex.contains(element));
            self.learn.follow(complex);
            self.view.look.storey.take_if(|&mut storey| storey >= self.document.storeys.0.len());
            self.tool.iter_mut().for_each(|tool| tool.restart());
            self.view.look.legend.iter_mut().for_each(|legend| legend.follow(&self.document, &touched));
            self.notice = None;
            self.stir();
        }
    }

    /// Tells all who keep something for each cell which cells have changed, and returns those.
    fn hand_out_changes(&mut self) -> BTreeSet<Cell> {
        if !self.document.building.is_touched() {
            return BTreeSet::new();
        }
        let touched = self.document.building.take_touched();
        [&mut self.undrawn, &mut self.unlisted, &mut self.check.touched]
            .into_iter()
            .for_each(|cells| cells.extend(&touched));
        touched
    }

    pub fn tell(&mut self, text: String) {
        self.notice = Some(Notice { text, is_error: false });
        self.stir();
    }

    pub fn complain(&mut self, text: String) {
        self.notice = Some(Notice { text, is_error: true });
        self.stir();
    }

    /// A click: selects one thing or nothing, or adds one to the selection or takes it out.
    pub fn select(&mut self, element: Option<Element>, adds: bool) {
        let was_selected = element.is_some_and(|element| self.selection.contains(&element));
        self.selection.retain(|&other| adds && Some(other) != element);
        self.selection.extend(element.filter(|_| !(adds && was_selected)));
    }

    pub fn selected_cells(&self) -> impl Iterator<Item = Cell> + '_ {
        self.selection.iter().filter_map(|element| if let Element::Cell(cell) = element { Some(*cell) } else { None })
    }

    /// The height of the grid, on which new things start.
    pub fn work_level(&self) -> f64 {
        let storeys = &self.document.storeys.0;
        let lowest = storeys.first().map(|storey| storey.level).filter(|level| level.abs() > 1e-6);
        self.view
            .look
            .storey
            .and_then(|number| storeys.get(number))
            .map(|storey| storey.level)
            .or(lowest)
            .unwrap_or(0.0)
    }

    /// The finest round step that is at least so many points long on the screen.
    fn step_of(&self, points: f64) -> f64 {
        let least = points * self.rig.eye.pixel(self.rig.eye.pose.focus);
        [0.01, 0.05, 0.1, 0.5, 1.0, 5.0, 10.0, 50.0].into_iter().find(|&step| step >= least).unwrap_or(100.0)
    }

    pub fn grid_step(&self) -> f64 {
        self.step_of(12.0)
    }

    /// The walls of a plan image keep to no grid, so over one the pointer moves in finer steps.
    pub fn snap_step(&self) -> f64 {
        if self.plan_bounds().is_some() { self.step_of(3.0) } else { self.grid_step() }
    }

    /// Around an element as it is drawn.
    pub fn bounds_of(&self, element: Element) -> Bounds {
        let (document, complex) = (&self.document, self.document.building.complex());
        let drawn = |e: crate::complex::Cursor| self.view.place_side(document, e).of(e.point());
        match element {
            Element::Vertex(vertex) => Bounds::of(complex.half_edges_from(vertex).map(drawn)),
            Element::Edge(e) => Bounds::of(complex.at(e).half_edges(Dimension::Edge).map(drawn)),
            Element::Side(e) => Bounds::of(complex.at(e).face_loop().map(drawn)),
            Element::Cell(cell) => {
                Bounds::of(document.building.sides(cell).flat_map(|side| side.face_loop()).map(drawn))
            }
        }
    }

    pub fn shown_bounds(&self) -> Bounds {
        let (document, view) = (&self.document, &self.view);
        let lifted = |cell: Cell| {
            let (bounds, lift) = (document.building.shape(cell)?.bounds, view.place(document, cell).lift);
            view.shows(document, cell).then(|| Bounds { low: bounds.low + lift, high: bounds.high + lift })
        };
        document
            .building
            .cells()
            .filter_map(lifted)
            .chain(self.plan_bounds())
            .fold(self.bounds_of(Cell::EXTERIOR.into()), Bounds::union)
    }

    /// Asks for the few frames that a change needs.
    pub fn stir(&mut self) {
        self.frames_wanted = self.frames_wanted.max(3);
    }

    pub fn is_at_rest(&self) -> bool {
        self.frames_wanted == 0 && self.rig.is_settled()
    }

    /// Asked once at the end of each frame.
    pub fn wants_frame(&mut self) -> bool {
        self.frames_wanted = self.frames_wanted.saturating_sub(1);
        !self.is_at_rest()
    }
}
