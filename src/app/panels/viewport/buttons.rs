//! The buttons along the top of the viewport, which say what is seen.

use crate::app::actions::action::Action;
use crate::app::session::Session;
use crate::app::ui::widgets::floating;
use crate::app::ui::widgets::icon_button;
use crate::app::ui::widgets::name;
use crate::app::view::look::Dual;
use crate::app::view::look::Section;
use bevy_egui::egui::containers::menu::{MenuButton, MenuConfig};
use bevy_egui::egui::{Align2, Button, ComboBox, Context, PopupCloseBehavior, Slider, Ui, vec2};
use egui_phosphor::regular as icon;

pub fn show(context: &Context, session: &mut Session) {
    let top = session.rig.eye.rect.center_top() + vec2(0.0, 8.0);
    floating(context, "view buttons", top, Align2::CENTER_TOP, 4, |ui| {
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            storey(ui, session);
            ui.separator();
            popup(ui, icon::SCISSORS, "Section", session.view.section.is_some(), |ui| section(ui, session));
            let (look, widest) =
                (&mut session.view.look, session.document.building.bounds().size().max_element().max(20.0));
            popup(ui, icon::ARROWS_OUT, "Explode", look.explode + look.spread > 0.0, |ui| {
                ui.add(Slider::new(&mut look.explode, 0.0..=0.7).show_value(false).text("Shrink rooms"));
                ui.add(Slider::new(&mut look.spread, 0.0..=widest / 2.0).show_value(false).text("Lift storeys"));
            });
            popup(ui, icon::GRAPH, "Dual", look.dual != Dual::Off, |ui| {
                ui.radio_value(&mut look.dual, Dual::Off, "No dual");
                ui.radio_value(&mut look.dual, Dual::Passable, "Passable links only");
                ui.radio_value(&mut look.dual, Dual::All, "A link through every face");
                ui.radio_value(&mut look.dual, Dual::Whole, "And the exterior's node");
            });
            toggle(ui, session, icon::CUBE_TRANSPARENT, Action::XRay);
            toggle(ui, session, icon::TEXT_AA, Action::Labels);
            ui.separator();
            toggle(ui, session, icon::BLUEPRINT, Action::Plan);
            toggle(ui, session, icon::CORNERS_OUT, Action::Frame);
        });
    });
}

fn toggle(ui: &mut Ui, session: &mut Session, glyph: &str, action: Action) {
    if icon_button(ui, glyph, action.label(), &action.keys(ui.ctx()), action.is_on(session) == Some(true)).clicked() {
        action.perform(session);
    }
}

fn popup(ui: &mut Ui, glyph: &str, label: &str, is_on: bool, content: impl FnOnce(&mut Ui)) {
    let config = MenuConfig::new().close_behavior(PopupCloseBehavior::CloseOnClickOutside);
    let (response, _) =
        MenuButton::from_button(Button::selectable(is_on, format!("{glyph} {label}"))).config(config).ui(ui, content);
    name(&response, &format!("{label} options"));
}

fn storey(ui: &mut Ui, session: &mut Session) {
    let (storeys, shown) = (&session.document.storeys.0, &mut session.view.look.storey);
    let current = shown.and_then(|number| storeys.get(number)).map_or("All storeys", |storey| &storey.name);
    let list = ComboBox::from_id_salt("storey").width(110.0).truncate().selected_text(current).show_ui(ui, |ui| {
        ui.selectable_value(shown, None, "All storeys");
        for (number, storey) in storeys.iter().enumerate().rev() {
            ui.selectable_value(shown, Some(number), &storey.name);
        }
    });
    name(&list.response, "Storey");
}

fn section(ui: &mut Ui, session: &mut Session) {
    let bounds = session.shown_bounds();
    let section = &mut session.view.section;
    ui.horizontal(|ui| {
        ui.selectable_value(section, None, "Off");
        for (axis, label) in ["Across X", "Across Y", "Level"].into_iter().enumerate().filter(|_| !bounds.is_empty()) {
            if ui.selectable_label(section.is_some_and(|section| section.axis == axis), label).clicked() {
                *section = Some(Section { axis, at: bounds.centre()[axis] - 0.01 });
            }
        }
    });
    if let Some(Section { axis, at }) = section.as_mut().filter(|_| !bounds.is_empty()) {
        ui.spacing_mut().slider_width = 170.0;
        ui.add(Slider::new(at, bounds.low[*axis]..=bounds.high[*axis] + 0.01).suffix(" m").max_decimals(2));
    }
}
