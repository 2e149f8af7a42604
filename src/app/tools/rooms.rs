//! The Room tool, which draws on a floor and raises it.

use super::hand::drawing::{DrawingTool, Hand, ToolOptions};
use super::hand::sizes::size_fields;
use super::hand::tool::ToolContext;
use crate::app::overlay::{Stage, tidy};
use crate::app::view::View;
use crate::building::Kind;
use crate::edit::Draw;
use crate::geometry::{Point, around};
use bevy_egui::egui::Key;
use egui_phosphor::regular as icon;

pub static ROOM: DrawingTool = DrawingTool {
    name: "Room",
    icon: Some(icon::CUBE),
    key: Some(Key::R),
    summary: "Drag a rectangle or click out an outline",
    options: Some(ToolOptions {
        family: "rooms",
        fields: |ui, sizes| size_fields(ui, [("Room height", &mut sizes.room_height)]),
    }),
    frame: room,
};

fn size(view: &View, a: Point, b: Point) -> String {
    view.units.size(view.axes.size(a, b))
}

pub(super) fn outline(stage: &Stage, corners: &[Point]) {
    around(corners).for_each(|edge| stage.pen.line(edge.into(), 1.5, stage.pen.theme.selection));
}

/// Selects what was just drawn, so that it can be named at once.
pub(super) fn select_newest(context: &mut ToolContext, kind: Kind) {
    let building = &context.document.building;
    context.selection.elements =
        building.cells().filter(|&cell| building.kind(cell) == kind).last().map(Into::into).into_iter().collect();
}

fn room(Hand { gesture, .. }: &mut Hand, context: &mut ToolContext, stage: &Stage) {
    context.prompt(match gesture.points.len() {
        0 => "drag a rectangle, or click the first corner of an outline.",
        1 => "click the next corner, or type a size such as 4x3, or a length and an angle such as 4<30.",
        _ => "click the next corner, or the first again to finish.",
    });
    gesture.points.windows(2).for_each(|ends| stage.pen.line([ends[0], ends[1]], 2.0, stage.pen.theme.selection));
    let Some((point, words)) = gesture.next(context.sight(), stage, true) else { return };

    let (corners, words) = match gesture.points[..] {
        [first] if gesture.is_drag || gesture.typing.size().is_some() => (
            context.view.axes.rectangle(first, point).into_iter().map(tidy).collect(),
            size(context.view, first, point),
        ),
        [first, _, .., last] if gesture.typing.text.is_empty() && (stage.is_on(first) || stage.is_on(last)) => {
            (gesture.points.clone(), "Finish".to_owned())
        }
        _ => {
            if let Some(&last) = gesture.points.last() {
                stage.pen.line([last, point], 1.5, stage.pen.theme.selection);
            }
            return gesture.gather(stage, point, &words);
        }
    };
    outline(stage, &corners);
    if gesture.offer(context, stage, Draw::Room { outline: corners, height: context.sizes.room_height }, &words) {
        select_newest(context, Kind::Room);
    }
}
