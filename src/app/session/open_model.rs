//! The document and all that belongs to it.

use super::shell::Shell;
use crate::app::actions::{Actions, WorkspaceTab};
use crate::app::document::{Document, Revision};
use crate::app::panels::{AttributeEditor, Outliner, Renaming, ReportPanel, ViewportInput};
use crate::app::tools::Tool;
use crate::app::ui::Feedback;
use crate::app::view::{Axes, Dual, Finding, Pose, Rig, Selection, Sight, Sighting, Tints, View};
use crate::app::workspaces::{WorkspaceContext, Workspaces};
use crate::complex::{Cell, Dimension};
use crate::units::Units;
use std::collections::{BTreeMap, BTreeSet};

/// All that names a part of the open model, or was worked out from it. Opening a file replaces the whole of this, so a
/// new field cannot outlive its model by mistake.
pub struct OpenModel {
    pub document: Document,
    pub view: View,
    pub camera: Rig,
    pub selection: Selection,
    pub tool: Option<Box<dyn Tool>>,
    pub workspaces: Workspaces,
    pub tints: Tints,
    /// The cells that have changed since the scene last drew them.
    pub undrawn: BTreeSet<Cell>,
    pub outliner: Outliner,
    pub attributes: AttributeEditor,
    pub report: ReportPanel,
    pub viewport: ViewportInput,
    /// The rooms that have their names written on them.
    pub labelled: Sighting,
    /// The way back, while the view shows something that was found.
    pub finding: Option<Finding>,
    pub renaming: Option<Renaming>,
    /// The workspace that was last in sight, and how each of the others had the dual when it was left.
    workspace: Option<&'static WorkspaceTab>,
    duals: BTreeMap<&'static str, Dual>,
    followed: Revision,
}

/// The little that one model hands on to the next.
struct Inherited {
    /// For the size of the viewport.
    camera: Rig,
    has_labels: bool,
    units: Units,
    selects: Dimension,
    workspaces: Workspaces,
}

/// A doll's house that is tall for its depth is seen from lower down, so that one looks farther into its lower storeys.
fn first_pose(document: &Document) -> Pose {
    /// In radians from straight down.
    const LOW_TILT: f64 = 1.1;
    /// Its height, as a share of its depth.
    const TALL: f64 = 1.0 / 3.0;
    let storeys = document.fabric.heights.iter().filter(|storey| storey.has_rooms).count();
    let size = document.building.bounds().size();
    if storeys > 1 && size.z > TALL * size.x.min(size.y) { Pose { tilt: LOW_TILT, ..Pose::HOME } } else { Pose::HOME }
}

impl OpenModel {
    pub fn first(document: Document) -> Self {
        let (camera, workspaces) = (Rig::default(), Workspaces::default());
        Self::new(
            document,
            Inherited { camera, has_labels: true, units: Units::default(), selects: Dimension::Cell, workspaces },
        )
    }

    /// What takes the place of this one.
    pub fn successor(&self, document: Document) -> Self {
        let inherited = Inherited {
            camera: self.camera,
            has_labels: self.view.labels,
            units: self.view.units,
            selects: self.selection.dimension,
            workspaces: self.workspaces.renewed(),
        };
        Self::new(document, inherited)
    }

    fn new(document: Document, Inherited { mut camera, has_labels, units, selects, workspaces }: Inherited) -> Self {
        let mut view = View { labels: has_labels, units, ..View::default() };
        view.look.dual = Dual::suiting(&document);
        camera.goal = first_pose(&document);
        camera.eye.orthographic = false;
        camera.frame(Sight { document: &document, view: &view, eye: &camera.eye }.shown_bounds());
        camera.arrive();
        Self {
            report: ReportPanel::new(&document),
            document,
            view,
            camera,
            selection: Selection::empty(selects),
            tool: None,
            workspaces,
            tints: Tints::default(),
            undrawn: BTreeSet::new(),
            outliner: Outliner::default(),
            attributes: AttributeEditor::default(),
            viewport: ViewportInput::default(),
            labelled: Sighting::default(),
            finding: None,
            renaming: None,
            workspace: None,
            duals: BTreeMap::new(),
            followed: Revision::default(),
        }
    }

    pub fn sight(&self) -> Sight<'_> {
        Sight { document: &self.document, view: &self.view, eye: &self.camera.eye }
    }

    /// A plan view that is to follow them turns too.
    pub fn turn_axes(&mut self, axes: Axes) {
        self.view.axes = axes;
        if self.camera.is_plan_view() {
            self.camera.face(self.view.plan_yaw(), 0.0);
        }
    }

    /// The workspaces, and what they may reach.
    pub fn lend<'a>(
        &'a mut self,
        shell: &'a Shell,
        actions: &'a mut Actions,
    ) -> (&'a mut Workspaces, WorkspaceContext<'a>) {
        let Self { document, view, camera, selection, workspaces, .. } = self;
        let Shell { theme, sizes, waker, .. } = shell;
        (workspaces, WorkspaceContext { document, theme, sizes, waker, view, camera, selection, actions })
    }

    /// Catches up with edits, undo and redo, so that nothing names an element that is gone.
    pub fn follow(&mut self, shell: &Shell, feedback: &mut Feedback) {
        self.document.follow();
        let Selection { elements, dimension_lines, .. } = &mut self.selection;
        let exists = |number: &u32| self.document.dimension_lines.iter().any(|line| line.number == *number);
        dimension_lines.retain(|number| elements.is_empty() && exists(number));
        self.follow_workspace(shell.workspace);
        if let Some(finding) = self.finding.take_if(|finding| self.tool.is_some() || finding.is_left(&self.view)) {
            finding.stay(&mut self.view);
        }
        let touched = self.hand_out_changes();
        let workspace = self.workspaces.with_tab(shell.workspace);
        if workspace.refresh(&self.document, &shell.waker) {
            feedback.redraw();
        }
        self.view.look.focus = workspace.focus(&self.document);
        if self.followed != self.document.revision() {
            self.followed = self.document.revision();
            self.follow_edit(&touched);
            feedback.notice.take_if(|notice| notice.is_error);
            feedback.redraw();
        }
        if let Some(news) = self.document.news.take() {
            feedback.tell(news);
        }
    }

    /// Each workspace has its own switch for the dual.
    fn follow_workspace(&mut self, in_sight: &'static WorkspaceTab) {
        let Some(left) = self.workspace.replace(in_sight).filter(|&left| left != in_sight) else { return };
        let dual = self.duals.get(in_sight.name).copied().unwrap_or_else(|| Dual::suiting(&self.document));
        self.duals.insert(left.name, std::mem::replace(&mut self.view.look.dual, dual));
        if let Some(finding) = self.finding.take() {
            finding.stay(&mut self.view);
        }
    }

    /// Tells all who keep something for each cell which cells have changed, and returns those.
    fn hand_out_changes(&mut self) -> BTreeSet<Cell> {
        if !self.document.building.is_touched() {
            return BTreeSet::new();
        }
        let touched = self.document.building.take_touched();
        self.undrawn.extend(&touched);
        self.outliner.unlisted.extend(&touched);
        for workspace in self.workspaces.all() {
            workspace.note_touched(&touched);
        }
        touched
    }

    fn follow_edit(&mut self, touched: &BTreeSet<Cell>) {
        let Document { building, storeys, fabric, .. } = &mut self.document;
        let changed = fabric.follow(building, storeys, touched.iter().copied());
        self.undrawn.extend(&changed);
        self.outliner.unlisted.extend(changed);
        self.renaming = None;
        let document = &self.document;
        self.selection.elements.retain(|&element| document.building.complex().contains(element));
        self.view.look.storey.take_if(|&mut storey| storey >= document.storeys.0.len());
        if let Some(legend) = &mut self.view.look.legend {
            legend.follow(document, touched);
        }
        if let Some(tool) = &mut self.tool {
            tool.restart();
        }
        for workspace in self.workspaces.all() {
            workspace.follow_edit(document);
        }
    }
}
