//! The Escape workspace. What is blocked or burning here is a scenario, and no edit of the model until it is saved.

mod clicks;
mod findings;
mod lists;
mod picture;
mod route;
mod setup;
mod state;

pub use state::Escape;

use super::workspace::{SMALL_INSPECTOR, Workspace, WorkspaceContext};
use crate::app::actions::WorkspaceTab;
use crate::app::overlay::{Pen, Stage};
use crate::app::view::Tints;
use bevy_egui::egui::{Key, Ui};
use state::{SEARCHING, Tab};

static ESCAPE: WorkspaceTab = WorkspaceTab { name: "Escape", key: Key::F4 };

impl Workspace for Escape {
    fn tab(&self) -> &'static WorkspaceTab {
        &ESCAPE
    }

    fn renewed(&self) -> Box<dyn Workspace> {
        Box::new(Self::default())
    }

    fn panel(&mut self, ui: &mut Ui, context: &mut WorkspaceContext) {
        setup::scenarios(ui, self, context.document, context.view, context.actions);
        ui.separator();
        clicks::buttons(ui, self, context.actions);
        ui.separator();
        ui.horizontal(|ui| {
            for (tab, label) in
                [(Tab::Route, "Route"), (Tab::Rooms, "Rooms"), (Tab::Doors, "Doors"), (Tab::Rules, "Rules")]
            {
                ui.selectable_value(&mut self.tab, tab, label);
            }
        });
        ui.separator();
        match (self.tab, self.search(context.document, context.waker)) {
            (Tab::Rules, _) => setup::rules(ui, self, context.actions),
            (_, None) => {
                ui.weak(SEARCHING);
            }
            (_, Some(found)) if !found.has_goal => {
                ui.label("The model has no exit. Choose Mark exit, and click a door or a room.");
            }
            (Tab::Route, Some(found)) => route::show(ui, self, context, &found),
            (Tab::Rooms, Some(found)) => lists::rooms(ui, self, context, &found),
            (Tab::Doors, Some(found)) => lists::doors(ui, self, context, &found),
        }
    }

    fn point(&mut self, stage: &Stage, context: &mut WorkspaceContext) -> String {
        let (prompt, (sight, selection, actions)) = (clicks::prompt(self.click), context.parts());
        clicks::point(self, sight, selection, actions, stage);
        prompt.to_owned()
    }

    fn draw(&mut self, pen: &Pen, tints: &mut Tints, context: &mut WorkspaceContext) {
        let waker = context.waker;
        let (sight, _, actions) = context.parts();
        picture::draw(self, sight, waker, tints, actions, pen);
    }

    /// It needs the whole height, unless a tool has options to show.
    fn inspector_share(&self, _has_selection: bool, has_tool: bool) -> Option<f32> {
        has_tool.then_some(SMALL_INSPECTOR)
    }

    fn is_busy(&self, is_in_sight: bool) -> bool {
        is_in_sight && self.findings.is_busy()
    }
}
