//! Small pieces that several panels share.

use crate::building::Kind;
use crate::units::Units;
use bevy_egui::egui::{
    Align2, Area, Button, Context, Frame, Id, Key, Pos2, Response, RichText, Sense, TextEdit, TextStyle, TextWrapMode,
    Ui, WidgetInfo, WidgetText, WidgetType, vec2,
};
use egui_phosphor::regular as icon;

/// Gives a widget the name by which a screen reader, or a test, knows it.
pub fn name(response: &Response, label: &str) {
    response.widget_info(|| WidgetInfo::labeled(WidgetType::Button, true, label));
}

pub fn heading(ui: &mut Ui, text: &str) {
    ui.label(RichText::new(text.to_uppercase()).size(11.0).extra_letter_spacing(0.8).weak());
}

/// A button with only an icon. Its name and its keys are in its tip.
pub fn icon_button(ui: &mut Ui, glyph: &str, label: &str, keys: &str, is_on: bool) -> Response {
    let response = ui.add(Button::selectable(is_on, RichText::new(glyph).size(15.0)));
    name(&response, label);
    response.on_hover_text(if keys.is_empty() { label.to_owned() } else { format!("{label}  ({keys})") })
}

/// A line of a list, as wide as the panel, with a faint note at its right. A text that is cut short is whole in its tip.
pub fn row(ui: &mut Ui, text: RichText, note: &str, is_lit: bool) -> Response {
    indented_row(ui, 5.0, text, note, is_lit)
}

fn indented_row(ui: &mut Ui, indent: f32, text: RichText, note: &str, is_lit: bool) -> Response {
    let (rect, response) =
        ui.allocate_exact_size(vec2(ui.available_width(), ui.spacing().interact_size.y), Sense::CLICK);
    name(&response, text.text().trim_start_matches(|c: char| !c.is_alphanumeric()));
    let (visuals, painter) = (ui.visuals(), ui.painter());
    if is_lit || response.hovered() {
        painter.rect_filled(
            rect,
            4.0,
            if is_lit { visuals.selection.bg_fill } else { visuals.widgets.hovered.weak_bg_fill },
        );
    }
    let font = TextStyle::Small.resolve(ui.style());
    let note =
        painter.text(rect.right_center() - vec2(5.0, 0.0), Align2::RIGHT_CENTER, note, font, visuals.weak_text_color());
    let galley = WidgetText::from(text).into_galley(
        ui,
        Some(TextWrapMode::Truncate),
        note.left() - rect.left() - indent - 4.0,
        TextStyle::Body,
    );
    let whole = galley.elided.then(|| galley.text().trim().to_owned());
    painter.galley(rect.left_center() + vec2(indent, -galley.size().y / 2.0), galley, visuals.text_color());
    whole.into_iter().fold(response, Response::on_hover_text)
}

/// A row with a caret at its left. Also returns whether that was clicked.
pub fn folding_row(ui: &mut Ui, text: RichText, note: &str, is_lit: bool, is_open: bool) -> (Response, bool) {
    const CARET_WIDTH: f32 = 22.0;
    let label = format!("{} {}", if is_open { "Fold" } else { "Unfold" }, text.text());
    let response = indented_row(ui, CARET_WIDTH, text, note, is_lit);
    let place = response.rect.with_max_x(response.rect.left() + CARET_WIDTH);
    let fold = ui.interact(place, response.id.with("caret"), Sense::CLICK);
    name(&fold, &label);
    let colour = if fold.hovered() { ui.visuals().text_color() } else { ui.visuals().weak_text_color() };
    ui.painter().text(
        place.center(),
        Align2::CENTER_CENTER,
        caret(is_open),
        TextStyle::Body.resolve(ui.style()),
        colour,
    );
    (response, fold.clicked())
}

/// A double click that comes soon after a click somewhere else counts as a triple one in egui.
pub fn is_double_click(response: &Response) -> bool {
    (response.double_clicked() || response.triple_clicked()) && response.ctx.input(|input| input.modifiers.is_none())
}

pub fn caret(is_open: bool) -> &'static str {
    if is_open { icon::CARET_DOWN } else { icon::CARET_RIGHT }
}

/// A card over the viewport.
pub fn floating(context: &Context, id: &str, at: Pos2, pivot: Align2, margin: i8, content: impl FnOnce(&mut Ui)) {
    Area::new(Id::new(id)).fixed_pos(at).pivot(pivot).fade_in(false).show(context, |ui| {
        let shadow = bevy_egui::egui::Shadow {
            offset: [0, 2],
            blur: 8,
            spread: 0,
            color: bevy_egui::egui::Color32::from_black_alpha(18),
        };
        Frame::popup(ui.style()).shadow(shadow).inner_margin(margin).show(ui, content);
    });
}

pub fn kind_icon(kind: Kind) -> &'static str {
    match kind {
        Kind::Room => icon::CUBE,
        Kind::Corridor => icon::ARROWS_HORIZONTAL,
        Kind::Stair => icon::STAIRS,
        Kind::Lift => icon::ELEVATOR,
        Kind::Door => icon::DOOR,
        Kind::Opening => icon::DOOR_OPEN,
        Kind::Window => icon::GRID_FOUR,
        Kind::Wall | Kind::Slab => icon::WALL,
        Kind::Terrain => icon::TREE,
        Kind::Void => icon::CIRCLE_DASHED,
    }
}

/// To the millimetre, without zeros at the end.
pub fn metres(length: f64) -> String {
    ((length * 1e3).round() / 1e3 + 0.0).to_string()
}

/// A field that gives its text when it is left with a change in it.
pub fn text_field(ui: &mut Ui, label: &str, text: &str, width: f32) -> Option<String> {
    let id = ui.id().with((label, text));
    let mut typed: String = ui.data(|data| data.get_temp(id)).unwrap_or_else(|| text.to_owned());
    let response = ui.add(TextEdit::singleline(&mut typed).id(id).desired_width(width));
    name(&response, &format!("{label} field"));
    if response.has_focus() {
        ui.data_mut(|data| data.insert_temp(id, typed));
        return None;
    }
    ui.data_mut(|data| data.remove::<String>(id));
    (response.lost_focus() && typed != text && !ui.input(|input| input.key_pressed(Key::Escape))).then_some(typed)
}

/// The units that the user works in, which any widget may ask for as it asks for the style.
pub fn units(ui: &Ui) -> Units {
    ui.data(|data| data.get_temp(Id::NULL)).unwrap_or_default()
}

/// Makes the view's units those of all widgets.
pub fn set_units(context: &Context, units: Units) {
    context.data_mut(|data| data.insert_temp(Id::NULL, units));
}

/// A label and a field in the user's units, which also takes `3,2`, `320cm` and `10'6"`. Gives what was typed, in
/// metres, or its refusal.
pub fn length_field(ui: &mut Ui, label: &str, length: f64) -> Option<Result<f64, String>> {
    ui.label(label);
    let units = units(ui);
    let typed = text_field(ui, label, &units.fine_length(length), if units == Units::Metric { 70.0 } else { 92.0 })?;
    Some(units.read_length(&typed).ok_or_else(|| units.not_a_length(&typed)))
}
