//! The Model workspace: clicks select, and the panel has the history, the storeys and the colours.

mod colours;
mod dimensions;
mod history;
mod storeys;

use super::selecting;
use super::workspace::{Workspace, WorkspaceContext};
use crate::app::actions::{Action, WorkspaceTab};
use crate::app::overlay::{self, Pen, Stage};
use crate::app::ui::widgets::is_double_click;
use crate::app::view::Tints;
use crate::complex::Element;
use bevy_egui::egui::{Key, ScrollArea, Ui};
use colours::Colours;
use history::History;

pub static MODEL: WorkspaceTab = WorkspaceTab { name: "Model", key: Key::F2 };

const INSPECTOR_SHARE: f32 = 0.6;

#[derive(Clone, Copy, Default, PartialEq)]
enum Tab {
    #[default]
    History,
    Storeys,
    Colours,
}

#[derive(Default)]
pub struct Model {
    tab: Tab,
    history: History,
    colours: Colours,
}

impl Workspace for Model {
    fn tab(&self) -> &'static WorkspaceTab {
        &MODEL
    }

    fn renewed(&self) -> Box<dyn Workspace> {
        Box::new(Self { tab: self.tab, ..Self::default() })
    }

    fn panel(&mut self, ui: &mut Ui, context: &mut WorkspaceContext) {
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 1.0;
            ui.spacing_mut().button_padding.x = 5.0;
            for (tab, label) in [(Tab::History, "History"), (Tab::Storeys, "Storeys"), (Tab::Colours, "Colours")] {
                ui.selectable_value(&mut self.tab, tab, label);
            }
            if self.tab == Tab::History {
                history::buttons(ui, context.actions);
            }
        });
        match self.tab {
            Tab::History => self.history.list(ui, context.document, context.actions),
            Tab::Storeys => {
                ScrollArea::vertical().id_salt("storeys").auto_shrink(false).show(ui, |ui| {
                    storeys::show(ui, context.document, context.sizes, context.view, context.actions);
                    let (sight, _, actions) = context.parts();
                    storeys::underlay_buttons(ui, sight, actions);
                    storeys::outside(ui, actions);
                });
            }
            Tab::Colours => self.colours.show(ui, context.document, &mut context.view.look.legend),
        }
    }

    fn point(&mut self, stage: &Stage, context: &mut WorkspaceContext) -> String {
        let (sight, selection, actions) = context.parts();
        let prompt =
            dimensions::point(stage, sight, selection).unwrap_or_else(|| selecting::point(stage, sight, selection));
        if is_double_click(&stage.response) && matches!(selection.elements[..], [Element::Cell(_)]) {
            actions.perform(Action::Rename);
        }
        prompt
    }

    fn draw(&mut self, pen: &Pen, tints: &mut Tints, context: &mut WorkspaceContext) {
        selecting::draw(pen, tints, context.sight(), context.selection);
        overlay::dimensions::draw_all(pen, context.sight(), &context.selection.dimension_lines);
    }

    fn inspector_share(&self, _has_selection: bool, _has_tool: bool) -> Option<f32> {
        Some(INSPECTOR_SHARE)
    }
}
