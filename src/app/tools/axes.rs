//! The tool that turns the axes to a wing of the building.

use super::hand::drawing::{DrawingTool, Hand};
use super::hand::tool::ToolContext;
use super::hand::typing::Wanted;
use crate::app::overlay::Stage;
use crate::app::view::{Axes, Sight};
use crate::geometry::{Point, Tolerance};
use crate::units::angle;
use bevy_egui::egui::{Key, Pos2};

/// The length of the axes in the preview, in points.
const ARM: f64 = 110.0;

pub static TURN_AXES: DrawingTool = DrawingTool {
    name: "Turn the axes",
    icon: None,
    key: Some(Key::Y),
    summary: "Lay the grid and the axes along a wing",
    options: None,
    frame: turn,
};

fn turn(hand: &mut Hand, context: &mut ToolContext, stage: &Stage) {
    let Some((axes, level)) = pointed_axes(hand, context, stage) else { return };
    let (pen, origin) = (&stage.pen, axes.origin.with_z(level));
    for axis in 0..2 {
        pen.arrow([origin, origin + axes.direction(axis) * ARM * pen.eye.pixel(origin)], 2.5, pen.theme.axes[axis]);
    }
    stage.say(&format!("X axis at {}", angle(axes.degrees)), false);
    if stage.is_confirmed() {
        *context.new_axes = Some(axes);
        context.is_finished = true;
    }
}

/// The axes that a click would give, and the level at which to show them.
fn pointed_axes(Hand { gesture, .. }: &mut Hand, context: &mut ToolContext, stage: &Stage) -> Option<(Axes, f64)> {
    let first = gesture.points.first().copied();
    context.prompt(match first {
        None => "click an edge, or the first of two points along the X axis, or type its angle.",
        Some(_) => "click a second point along the X axis, or type its angle.",
    });
    let sight = context.sight();
    if !gesture.typing.listen(stage, Wanted::Angle) {
        return None;
    }
    if let Some(degrees) = gesture.typing.angle() {
        let origin = first.unwrap_or(Point::Z * sight.work_level());
        return Some((Axes { origin: origin.with_z(0.0), degrees }, origin.z));
    }
    let pointer = stage.pointer?;
    if let Some((axes, level)) = along_edge(sight, pointer).filter(|_| first.is_none()) {
        return Some((axes, level));
    }
    let snap = gesture.typing.snap(sight, pointer, &gesture.points, true)?;
    let words = snap.show(stage, None);
    match first {
        Some(first) => Some((along(first, snap.point)?, first.z)),
        None => {
            gesture.gather(stage, snap.point, &words);
            None
        }
    }
}

fn along(from: Point, to: Point) -> Option<Axes> {
    let span = (to - from).truncate();
    let degrees = span.to_angle().to_degrees();
    (!Tolerance::MILLIMETRE.covers(span.length())).then_some(Axes { origin: from.with_z(0.0), degrees })
}

/// An edge has no first end and could be either axis, so the axes are turned as little as will do.
fn along_edge(sight: Sight, pointer: Pos2) -> Option<(Axes, f64)> {
    let hit = sight.edge_under(pointer).filter(|_| sight.vertex_under(pointer).is_none())?;
    let [a, b] = sight.document.building.complex().at(hit.half_edge).ends();
    let [from, to] = if a.distance(hit.point) < b.distance(hit.point) { [a, b] } else { [b, a] };
    let axes = along(from, to)?;
    Some((Axes { degrees: (axes.degrees + 45.0).rem_euclid(90.0) - 45.0, ..axes }, from.z))
}
