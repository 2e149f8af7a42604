//! Push/pull: a face moves along its normal.

use super::hand::drawing::{DrawingTool, Hand, ToolOptions};
use super::hand::sizes::Sizes;
use super::hand::tool::ToolContext;
use super::hand::typing::Wanted;
use crate::app::overlay::{SnapSearch, Snapped, Stage, tidy};
use crate::app::view::{Hit, Sight, nearest_along};
use crate::complex::Element;
use crate::edit::{Address, Draw, Wall};
use crate::geometry::{Point, Tolerance};
use bevy_egui::egui::{Key, Pos2, Ui};
use egui_phosphor::regular as icon;

pub static PUSH_PULL: DrawingTool = DrawingTool {
    name: "Push/pull",
    icon: Some(icon::ARROW_LINE_UP),
    key: Some(Key::P),
    summary: "Move a wall, or pull out a new room",
    options: Some(ToolOptions { family: "push/pull", fields }),
    frame: push,
};

fn fields(ui: &mut Ui, sizes: &mut Sizes) -> Option<String> {
    ui.checkbox(&mut sizes.pushes_one_face, "Move only one face of a thick wall");
    ui.checkbox(&mut sizes.pulls_a_room, "Pull out a new room (or hold Ctrl)");
    None
}

fn push(hand: &mut Hand, context: &mut ToolContext, stage: &Stage) {
    hand.held = hand.held.or_else(|| context.sight().wall_under(stage.drag_start?));
    let Some(held) = hand.held else {
        context.prompt("click a wall or a floor. Shift+X shows the ceilings.");
        let hit = stage.pointer.and_then(|pointer| context.sight().wall_under(pointer));
        context.selection.hover = hit.map(|hit| Element::Side(hit.half_edge));
        if stage.clicked {
            hand.held = hit;
        }
        return;
    };
    context.prompt("click where the face goes, or type a distance.");
    stage.pen.light(context.sight(), Element::Side(held.half_edge), stage.pen.theme.hover);
    if !hand.gesture.typing.listen(stage, Wanted::Length) {
        return;
    }
    let Some(pointer) = stage.pointer else { return };
    let normal = context.document.building.complex().at(held.half_edge).polygon().plane().normal;
    let pointed = distance(context.sight(), held, normal, pointer);
    let distance = hand.gesture.typing.length().map_or(pointed, |typed| typed * if pointed < 0.0 { -1.0 } else { 1.0 });
    if distance == 0.0 {
        return;
    }
    stage.pen.arrow([held.drawn, held.drawn + normal * distance], 1.6, stage.pen.theme.selection);
    let (building, side) = (&context.document.building, context.document.building.complex().at(held.half_edge));
    let is_sheet = building.volume(side.cell()).is_none();
    let side = Address::of(building, held.half_edge);
    let is_whole = |wall: &Wall| wall.thickness > 0.0 && !context.sizes.pushes_one_face;
    let draw = match Wall::of(building, Element::Side(held.half_edge)).filter(is_whole) {
        _ if is_sheet || context.sizes.pulls_a_room != stage.modifiers.command => Draw::Extrude { side, distance },
        Some(Wall { at, .. }) => Draw::MoveWall { at, by: tidy(normal * distance).truncate().to_array() },
        None => Draw::Push { side, distance },
    };
    if hand.gesture.offer(context, stage, draw, &stage.pen.units.length(distance.abs())) {
        hand.held = None;
    }
}

/// How far along the normal the pointer is: as far as a vertex under it, or else a round number.
fn distance(sight: Sight, held: Hit, normal: Point, pointer: Pos2) -> f64 {
    let raw = nearest_along(held.drawn, normal, &sight.eye.ray(pointer)).clamp(-1e4, 1e4);
    let (along_axes, step) = (sight.view.axes.components(normal).abs(), sight.snap_step());
    let axis = along_axes.max_position();
    let search = SnapSearch { sight, pointer, earlier: &[], lock: None, is_level: false };
    let to_vertex = sight.vertex_under(pointer).map(|vertex| (vertex.point - held.point).dot(normal));
    // The face's own corners are no place to go.
    let distance = match to_vertex.filter(|&distance| !Tolerance::MILLIMETRE.covers(distance)) {
        Some(distance) => distance,
        None if along_axes[axis] > 0.9999 => {
            (search.rounded(held.point + normal * raw, &[axis], held.point, Snapped::Grid).point - held.point)
                .dot(normal)
        }
        None => (raw / step).round() * step,
    };
    tidy(Point::X * distance).x
}
