//! The door, window and opening tools.

use super::drawing::{DrawingTool, Hand, ToolOptions};
use super::sizes::size_fields;
use super::tool::ToolContext;
use crate::app::overlay::{Stage, tidy};
use crate::app::view::{Hit, Sight};
use crate::building::{Kind, beyond};
use crate::edit::Draw;
use crate::geometry::{Flat, Point};
use bevy_egui::egui::{Key, Ui};
use egui_phosphor::regular as icon;

/// Fittings move along a wall in steps of this many metres.
const STEP: f64 = 0.05;

pub static DOOR: DrawingTool = DrawingTool {
    name: "Door",
    icon: Some(icon::DOOR),
    key: Some(Key::D),
    summary: "Set a door in a wall",
    options: Some(ToolOptions { family: "fittings", fields: |ui, sizes| fields(ui, &mut sizes.door) }),
    frame: |hand, context, stage| place(hand, context, stage, Kind::Door, context.sizes.door),
};

pub static WINDOW: DrawingTool = DrawingTool {
    name: "Window",
    icon: Some(icon::GRID_FOUR),
    key: Some(Key::W),
    summary: "Set a window in a wall",
    options: Some(ToolOptions { family: "fittings", fields: |ui, sizes| fields(ui, &mut sizes.window) }),
    frame: |hand, context, stage| place(hand, context, stage, Kind::Window, context.sizes.window),
};

pub static OPENING: DrawingTool = DrawingTool {
    name: "Opening",
    icon: None,
    key: Some(Key::J),
    summary: "Open a wall or a floor",
    options: Some(ToolOptions { family: "fittings", fields: |ui, sizes| fields(ui, &mut sizes.opening) }),
    frame: |hand, context, stage| place(hand, context, stage, Kind::Opening, context.sizes.opening),
};

fn fields(ui: &mut Ui, size: &mut [f64; 3]) -> Option<String> {
    size_fields(ui, ["Width", "Height", "Sill"].into_iter().zip(size))
}

fn place(
    Hand { gesture, .. }: &mut Hand,
    context: &mut ToolContext,
    stage: &Stage,
    kind: Kind,
    [width, height, sill]: [f64; 3],
) {
    context.prompt(match kind {
        Kind::Opening => "click a wall, or a floor to join two storeys.",
        _ => "click a wall, or the floor at its foot.",
    });
    let Some(hit) = stage.pointer.and_then(|pointer| context.sight().wall_under(pointer)) else { return };

    if let Some(at) = position_in_wall(context.sight(), hit, width, sill, kind == Kind::Opening) {
        gesture.offer(
            context,
            stage,
            Draw::Fitting { kind, at, width, height },
            &stage.pen.units.size([width, height]),
        );
    }
}

/// Where a fitting goes when the pointer is here: in a wall, the middle of its sill, kept within the wall's ends.
pub fn position_in_wall(sight: Sight, hit: Hit, width: f64, sill: f64, may_lie_flat: bool) -> Option<Point> {
    let building = &sight.document.building;
    let side = building.complex().at(hit.half_edge);
    let (polygon, round) = (side.polygon(), |length: f64| (length / STEP).round() * STEP);
    let plane = polygon.plane();
    if plane.normal.z.abs() > 0.7 {
        return may_lie_flat.then(|| tidy(hit.point.map(round).with_z(hit.point.z)));
    }
    let along = || polygon.points().map(|point| plane.flatten(point).x);
    let (left, right) = (along().fold(f64::MAX, f64::min), along().fold(f64::MIN, f64::max));
    let Flat { x, y } = plane.flatten(hit.point);
    let x = (left + round(x - left)).min(right - width / 2.0).max(left + width / 2.0);
    let floors = [side.cell(), beyond(side)].into_iter().filter(|&cell| building.kind(cell).is_space());
    let of_storey = sight.view.look.storey.map(|_| sight.work_level());
    let floor = floors.filter_map(|cell| Some(building.shape(cell)?.bounds.low.z)).chain(of_storey).reduce(f64::max);
    Some(tidy(plane.lift(Flat::new(x, y)).with_z(floor.unwrap_or(hit.point.z) + sill)))
}
