//! What helps one to find one's way in the viewport: the axes, and a word when there is nothing to see.

use crate::app::overlay::Pen;
use crate::app::view::Sight;
use crate::units::angle;
use bevy_egui::egui::{Align2, FontId, Label, Rect, RichText, Ui, vec2};

pub fn explain_emptiness(ui: &mut Ui, sight: Sight) {
    let (building, storeys) = (&sight.document.building, &sight.document.storeys);
    let words = match sight.view.look.storey {
        _ if building.tally()[0] == 0 => "Nothing here yet. Drop a file on the window, or press R and drag a room.",
        Some(storey) if !building.has_rooms_on(storeys, storey) => "This storey has no rooms.",
        _ => return,
    };
    if sight.underlay_bounds().is_none() {
        let rect = Rect::from_center_size(sight.eye.rect.center(), vec2(sight.eye.rect.width(), 40.0));
        ui.place(rect, Label::new(RichText::new(words).size(15.0).weak()).selectable(false));
    }
}

pub fn draw_axes(pen: &Pen) {
    let centre = pen.eye.rect.left_bottom() + vec2(44.0, -44.0);
    if !pen.axes.is_reset() {
        let (at, words) = (centre + vec2(44.0, 28.0), format!("Axes turned {}", angle(pen.axes.degrees)));
        pen.painter.text(at, Align2::LEFT_CENTER, words, FontId::proportional(12.0), pen.theme.faint);
    }
    for (axis, name) in ["X", "Y", "Z"].into_iter().enumerate() {
        let seen = pen.eye.pose.rotation().inverse() * pen.axes.direction(axis);
        let (arm, colour) = (vec2(seen.x as f32, -seen.y as f32), pen.theme.axes[axis]);
        if arm.length() > 0.15 {
            pen.painter.line_segment([centre, centre + arm * 24.0], (2.0, colour));
            pen.painter.text(
                centre + arm * 24.0 + arm.normalized() * 8.0,
                Align2::CENTER_CENTER,
                name,
                FontId::proportional(12.0),
                colour,
            );
        }
    }
}
