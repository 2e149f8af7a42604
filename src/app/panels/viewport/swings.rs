//! The swings of the doors, in a plan.

use crate::app::overlay::Pen;
use crate::app::view::Sight;
use crate::building::Kind;
use crate::geometry::{Bounds, Point};

/// No swing is drawn while a metre is shorter than so many points on the screen.
const LEAST_SCALE: f64 = 10.0;

pub fn draw(sight: Sight, pen: &Pen) {
    let (document, look, eye) = (sight.document, &sight.view.look, sight.eye);
    let pixel = eye.pixel(eye.pose.focus);
    if !look.is_plan || pixel * LEAST_SCALE > 1.0 {
        return;
    }
    let Bounds { low, high } = Bounds::of([eye.pose.focus]).grown(pixel * f64::from(eye.rect.size().length()) / 2.0);
    let in_view = Bounds { low: low.with_z(f64::MIN), high: high.with_z(f64::MAX) };
    let may_be_covered = look.storey.is_none() && document.storeys.0.len() > 1;
    for door in document.building.cells_near(in_view) {
        let is_drawn = document.building.kind(door) == Kind::Door && sight.shows(door) && !sight.view.is_ghost(door);
        let Some(swing) = is_drawn.then(|| document.building.swing(door)).flatten() else { continue };
        let (place, [left, right]) = (sight.place(door), swing.jambs);
        let swept = place.of(left.midpoint(right) + (swing.toward + Point::Z) * left.distance(right) / 2.0);
        if !(sight.view.is_cut_off(swept) || may_be_covered && sight.is_hidden(swept)) {
            pen.swing(&swing, |point| place.of(point), pen.theme.edge);
        }
    }
}
