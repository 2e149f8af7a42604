//! The tools that fit an underlay to the model.

use super::hand::drawing::{DrawingTool, Hand};
use super::hand::tool::ToolContext;
use super::hand::typing::Wanted;
use crate::app::overlay::Stage;
use crate::app::view::Sight;
use crate::building::Placing;
use crate::edit::Command;
use crate::geometry::{Plane, Point};

pub static SCALE_UNDERLAY: DrawingTool = DrawingTool {
    name: "Scale the plan",
    icon: None,
    key: None,
    summary: "Give the distance between two points of the plan image",
    options: None,
    frame: scale,
};

pub static MOVE_UNDERLAY: DrawingTool = DrawingTool {
    name: "Move the plan",
    icon: None,
    key: None,
    summary: "Take a point of the plan image to its place",
    options: None,
    frame: slide,
};

/// A point of the image, which snaps to nothing.
fn on_underlay(sight: Sight, stage: &Stage) -> Option<Point> {
    Plane::new(Point::Z * sight.work_level(), Point::Z).hit(&stage.pen.eye.ray(stage.pointer?))
}

fn placing(context: &mut ToolContext) -> Option<Placing> {
    context.prompt("this storey has no plan image; add one under Storeys.");
    Some(context.document.building.underlay(context.sight().work_level())?.placing)
}

fn finish(context: &mut ToolContext, placing: Placing) {
    context.apply(&[Command::place_underlay(&context.document.building, placing)]);
    context.is_finished = true;
}

fn scale(Hand { gesture, .. }: &mut Hand, context: &mut ToolContext, stage: &Stage) {
    let Some(placing) = placing(context) else { return };
    let colour = stage.pen.theme.selection;
    gesture.points.iter().for_each(|&point| stage.pen.dot(point, 4.0, colour));
    let &[from, to] = &gesture.points[..] else {
        context.prompt("click two points of the plan whose distance you know.");
        if !gesture.points.is_empty() && !gesture.typing.listen(stage, Wanted::Nothing) {
            return;
        }
        let Some(point) = on_underlay(context.sight(), stage) else { return };
        gesture.points.iter().for_each(|&from| stage.pen.line([from, point], 1.5, colour));
        return gesture.gather(stage, point, "");
    };
    context.prompt("type the real distance between them, then Enter.");
    stage.pen.line([from, to], 2.0, colour);
    if !gesture.typing.listen(stage, Wanted::Length) {
        return;
    }
    if let Some(end) = stage.pen.eye.project(to) {
        stage.pen.tag(end, &format!("Real distance: {}_", gesture.typing.text), stage.pen.theme.text);
    }
    if let Some(length) = gesture.typing.length().filter(|&length| length > 0.0 && stage.is_confirmed()) {
        // The first point goes to the grid, so that walls from it fall on round numbers.
        let factor = length / from.distance(to);
        let unit = context.view.units.unit();
        let scaled = Placing {
            corner: ((from / unit).round() * unit).with_z(from.z) + (placing.corner - from) * factor,
            width: placing.width * factor,
        };
        finish(context, scaled);
        if let Some(bounds) = context.sight().underlay_bounds() {
            context.camera.frame(bounds);
        }
    }
}

fn slide(Hand { gesture, .. }: &mut Hand, context: &mut ToolContext, stage: &Stage) {
    let Some(placing) = placing(context) else { return };
    let Some(&from) = gesture.points.first() else {
        context.prompt("click a point of the plan.");
        if let Some(point) = on_underlay(context.sight(), stage) {
            gesture.gather(stage, point, "");
        }
        return;
    };
    context.prompt("click where that point belongs.");
    if !gesture.typing.listen(stage, Wanted::Nothing) {
        return;
    }
    let Some(snap) = stage.pointer.and_then(|pointer| gesture.typing.snap(context.sight(), pointer, &[], true)) else {
        return;
    };
    stage.say(&snap.show(stage, None), false);
    stage.pen.arrow([from, snap.point], 1.6, stage.pen.theme.selection);
    if stage.is_confirmed() {
        finish(context, Placing { corner: placing.corner + (snap.point - from).with_z(0.0), ..placing });
    }
}
