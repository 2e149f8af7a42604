//! The buttons along the top of the viewport, which say what is seen.

use crate::app::actions::{Action, Actions};
use crate::app::document::Document;
use crate::app::ui::widgets::{floating, name};
use crate::app::view::{Dual, Eye, Section, Sight, View};
use bevy_egui::egui::containers::menu::{MenuButton, MenuConfig};
use bevy_egui::egui::{Align2, Button, Context, Popup, PopupCloseBehavior, Rect, Slider, TextWrapMode, Ui, vec2};
use egui_phosphor::regular as icon;

const DUALS_WITH_FABRIC: [(Dual, &str, &str); 3] = [
    (Dual::Passable, "Ways through", "Where people can pass"),
    (Dual::Neighbours, "Neighbours", "From room to room through the wall, slab, door or window between them"),
    (Dual::All, "Every cell", "A node in each wall and slab too, and a link through every face"),
];

pub fn show(context: &Context, document: &Document, eye: &Eye, view: &mut View, actions: &mut Actions) {
    let top = eye.rect.center_top() + vec2(0.0, 8.0);
    floating(context, "view buttons", top, Align2::CENTER_TOP, 4, |ui| {
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            storey(ui, document, eye.rect, view);
            ui.separator();
            popup(ui, icon::SCISSORS, "Section", view.section.is_some(), |ui| section(ui, document, eye, view));
            let (look, widest) = (&mut view.look, document.building.bounds().size().max_element().max(20.0));
            popup(ui, icon::ARROWS_OUT, "Explode", look.explode + look.spread > 0.0, |ui| {
                ui.add(Slider::new(&mut look.explode, 0.0..=0.7).show_value(false).text("Shrink rooms"));
                ui.add(Slider::new(&mut look.spread, 0.0..=widest / 2.0).show_value(false).text("Lift storeys"));
            });
            popup(ui, icon::GRAPH, "Dual", look.dual != Dual::Off, |ui| {
                ui.radio_value(&mut look.dual, Dual::Off, "No dual");
                if document.fabric.is_empty() {
                    ui.radio_value(&mut look.dual, Dual::Passable, "Passable links only");
                    ui.radio_value(&mut look.dual, Dual::All, "A link through every face");
                } else {
                    for (dual, label, tip) in DUALS_WITH_FABRIC {
                        ui.radio_value(&mut look.dual, dual, label).on_hover_text(tip);
                    }
                }
                ui.radio_value(&mut look.dual, Dual::Whole, "And the exterior's node");
            });
            if actions.is_possible(Action::Fabric) {
                actions.icon_button(ui, icon::WALL, Action::Fabric);
                actions.icon_button(ui, icon::HOUSE, Action::SolidWalls);
            }
            actions.icon_button(ui, icon::CUBE_TRANSPARENT, Action::XRay);
            actions.icon_button(ui, icon::TEXT_AA, Action::Labels);
            ui.separator();
            actions.icon_button(ui, icon::BLUEPRINT, Action::PlanView);
            actions.icon_button(ui, icon::CORNERS_OUT, Action::Frame);
        });
    });
}

fn popup(ui: &mut Ui, glyph: &str, label: &str, is_on: bool, content: impl FnOnce(&mut Ui)) {
    let config = MenuConfig::new().close_behavior(PopupCloseBehavior::CloseOnClickOutside);
    let (response, _) =
        MenuButton::from_button(Button::selectable(is_on, format!("{glyph} {label}"))).config(config).ui(ui, content);
    name(&response, &format!("{label} options"));
}

/// The list has whole names, and as many columns as it needs to fit the viewport.
fn storey(ui: &mut Ui, document: &Document, viewport: Rect, view: &mut View) {
    /// In points: the least and the most width of the button, and what the buttons and margins take of the window.
    const WIDTHS: [f32; 2] = [110.0, 150.0];
    const ABOVE_AND_BELOW: f32 = 70.0;
    const BESIDE: f32 = 30.0;
    let (storeys, shown) = (&document.storeys.0, &mut view.look.storey);
    let title = |number: Option<usize>| number.and_then(|it| storeys.get(it)).map_or("All storeys", |it| &it.name);
    let choices: Vec<Option<usize>> = [None].into_iter().chain((0..storeys.len()).rev().map(Some)).collect();
    let most_rows = ((viewport.height() - ABOVE_AND_BELOW) / ui.spacing().interact_size.y).max(1.0) as usize;
    let rows = choices.len().div_ceil(choices.len().div_ceil(most_rows));
    let current = title(*shown);
    let button = ui.scope(|ui| {
        ui.set_max_width(WIDTHS[1]);
        ui.add(Button::new(current).right_text(icon::CARET_DOWN).truncate().min_size(vec2(WIDTHS[0], 0.0)))
    });
    name(&button.inner, "Storey");
    Popup::menu(&button.inner.on_hover_text(current)).show(|ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        let widest = (ui.ctx().content_rect().width() - BESIDE) / choices.len().div_ceil(rows) as f32;
        ui.horizontal_top(|ui| {
            for column in choices.chunks(rows) {
                ui.vertical(|ui| {
                    ui.set_max_width(widest - ui.spacing().item_spacing.x);
                    ui.style_mut().wrap_mode = Some(TextWrapMode::Truncate);
                    column.iter().for_each(|&number| _ = ui.selectable_value(shown, number, title(number)));
                });
            }
        });
    });
}

fn section(ui: &mut Ui, document: &Document, eye: &Eye, view: &mut View) {
    let bounds = Sight { document, view, eye }.shown_bounds();
    let section = &mut view.section;
    ui.horizontal(|ui| {
        ui.selectable_value(section, None, "Off");
        if bounds.is_empty() {
            return;
        }
        for (axis, label) in ["Across X", "Across Y", "Level"].into_iter().enumerate() {
            if ui.selectable_label(section.is_some_and(|section| section.axis == axis), label).clicked() {
                *section = Some(Section { axis, at: bounds.centre()[axis] - 0.01 });
            }
        }
    });
    if !bounds.is_empty()
        && let Some(Section { axis, at }) = section
    {
        ui.spacing_mut().slider_width = 170.0;
        let (slider, units) = (Slider::new(at, bounds.low[*axis]..=bounds.high[*axis] + 0.01), view.units);
        ui.add(slider.custom_formatter(|at, _| units.length(at)).custom_parser(|text| units.read_length(text)));
    }
}
