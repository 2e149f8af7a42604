//! The Dimension tool: two points, and then where the line goes.

use super::hand::drawing::{DrawingTool, Hand, ToolOptions};
use super::hand::gesture::Gesture;
use super::hand::tool::ToolContext;
use super::hand::typing::Wanted;
use crate::app::overlay::{Stage, dimensions, tidy};
use crate::app::view::{Sight, nearest_along};
use crate::building::DimensionLine;
use crate::edit::{Draw, MeasureEdit};
use crate::geometry::{Plane, Point, Tolerance};
use bevy_egui::egui::{Key, Pos2};

/// How near the pointer must come to the line of another dimension to join its chain, in points.
const REACH: f64 = 10.0;

pub const FAMILY: Option<ToolOptions> = Some(ToolOptions { family: "measures", fields: |_, _| None });

pub static DIMENSION: DrawingTool = DrawingTool {
    name: "Dimension",
    icon: None,
    key: Some(Key::N),
    summary: "Put a measure in the model, which follows its walls",
    options: FAMILY,
    frame: dimension,
};

fn dimension(Hand { gesture, .. }: &mut Hand, context: &mut ToolContext, stage: &Stage) {
    let colour = stage.pen.theme.selection;
    let &[from, to] = &gesture.points[..] else {
        context.prompt("click the two points to measure between.");
        let Some((point, words)) = gesture.next(context.sight(), stage, context.view.look.is_plan) else { return };
        gesture.points.iter().for_each(|&from| stage.pen.line([from, point], 1.5, colour));
        return gesture.gather(stage, point, &words);
    };
    context.prompt("click where the line goes, or type how far off it is.");
    gesture.is_drag = false;
    let may_go_on = gesture.typing.listen(stage, Wanted::Length);
    let Some(pointer) = stage.pointer.filter(|_| may_go_on) else { return };
    let line = DimensionLine::new(0, [from, to], 0.0);
    let pointed = offset_at(context.sight(), &line, pointer);
    let offset = gesture.typing.length().map_or(pointed, |typed| typed * pointed.signum());
    dimensions::draw(&stage.pen, &DimensionLine::new(0, line.ends, offset), colour);
    gesture.offer(context, stage, Draw::Measure(MeasureEdit::Dimension { ends: line.ends, offset }), "");
}

/// For the eraser. Returns whether the pointer is on a dimension.
pub fn offer_to_erase(gesture: &mut Gesture, context: &mut ToolContext, stage: &Stage) -> bool {
    let Some(line) = stage.pointer.and_then(|pointer| dimensions::under(context.sight(), pointer)) else {
        return false;
    };
    dimensions::draw_lines(&stage.pen, &line, stage.pen.theme.faint);
    gesture.offer(context, stage, Draw::Measure(MeasureEdit::EraseDimension(line.number)), "Remove the dimension");
    true
}

/// In line with another dimension, so that they make a chain, or else a round distance.
fn offset_at(sight: Sight, line: &DimensionLine, pointer: Pos2) -> f64 {
    let ([from, to], aside, ray) = (line.ends, line.aside(), sight.eye.ray(pointer));
    let pointed = match Plane::new(from, aside.cross(to - from)).hit(&ray) {
        Some(hit) => (hit - from).dot(aside),
        None => nearest_along(from, aside, &ray),
    };
    let pointed = pointed.clamp(-1e4, 1e4);
    let in_line = dimensions::in_sight(sight).into_iter().find_map(|other| {
        let [near, far] = other.line().map(|end| (end - from).dot(aside));
        let is_parallel = Tolerance::MILLIMETRE.covers((near - far).abs());
        (is_parallel && (near - pointed).abs() < REACH * sight.eye.pixel(from)).then_some(near)
    });
    let step = sight.snap_step();
    tidy(Point::X * in_line.unwrap_or((pointed / step).round() * step)).x
}
