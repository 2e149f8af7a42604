//! The door, window and opening tools.

use super::hand::drawing::{DrawingTool, Hand, ToolOptions};
use super::hand::sizes::{Sizes, size_fields};
use super::hand::tool::ToolContext;
use crate::app::overlay::{Stage, tidy};
use crate::app::view::{Hit, Sight};
use crate::building::{Hinge, Kind, beyond};
use crate::edit::{Command, Draw, WallEdit, along_the_wall};
use crate::geometry::Point;
use crate::units::Units;
use bevy_egui::egui::{Key, Ui};
use egui_phosphor::regular as icon;

/// Fittings move along a wall in steps of this many metres: 5 cm, or 2 inches.
const STEP: f64 = 0.05;
const IMPERIAL_STEP: f64 = 0.0508;

pub static DOOR: DrawingTool = DrawingTool {
    name: "Door",
    icon: Some(icon::DOOR),
    key: Some(Key::D),
    summary: "Set a door in a wall",
    options: Some(ToolOptions { family: "fittings", fields: door_fields }),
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

fn door_fields(ui: &mut Ui, sizes: &mut Sizes) -> Option<String> {
    let refusal = fields(ui, &mut sizes.door);
    ui.horizontal(|ui| hinge_buttons(ui, &mut sizes.hinge));
    ui.checkbox(&mut sizes.door_opens_away, "It opens out of the room that is pointed at");
    refusal
}

/// Returns whether one was clicked.
pub fn hinge_buttons(ui: &mut Ui, hinge: &mut Hinge) -> bool {
    ui.label("Hinges").on_hover_text("For someone who pushes the door open");
    let buttons = Hinge::ALL.into_iter().zip(["Left", "Right", "Double"]);
    buttons.fold(false, |is_clicked, (value, label)| ui.selectable_value(hinge, value, label).clicked() | is_clicked)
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
    let Some(at) = position_in_wall(context.sight(), hit, width, sill, kind == Kind::Opening) else { return };
    let mut draws = vec![Draw::Fitting { kind, at, width, height }];
    if kind == Kind::Door {
        let building = &context.document.building;
        let side = building.complex().at(hit.half_edge);
        // The side is that of a room, or else it looks away from the room.
        let is_toward_room = building.kind(beyond(side)).is_space() && !building.kind(side.cell()).is_space();
        let toward =
            side.polygon().plane().normal * if is_toward_room != context.sizes.door_opens_away { 1.0 } else { -1.0 };
        draws.push(Draw::Walls(WallEdit::swing(at, toward, context.sizes.hinge)));
    }
    gesture.offer_all(
        context,
        stage,
        draws.into_iter().map(Command::Draw).collect(),
        &stage.pen.units.size([width, height]),
    );
}

/// Where a fitting goes when the pointer is here: in a wall, the middle of its sill, kept within the wall's ends.
pub fn position_in_wall(sight: Sight, hit: Hit, width: f64, sill: f64, may_lie_flat: bool) -> Option<Point> {
    let building = &sight.document.building;
    let side = building.complex().at(hit.half_edge);
    let step = if sight.view.units == Units::Metric { STEP } else { IMPERIAL_STEP };
    let (polygon, round) = (side.polygon(), |length: f64| (length / step).round() * step);
    let plane = polygon.plane();
    if plane.normal.z.abs() > 0.7 {
        return may_lie_flat.then(|| tidy(hit.point.map(round).with_z(hit.point.z)));
    }
    let floors = [side.cell(), beyond(side)].into_iter().filter(|&cell| building.kind(cell).is_space());
    let of_storey = sight.view.look.storey.map(|_| sight.work_level());
    let floor = floors.filter_map(|cell| Some(building.shape(cell)?.bounds.low.z)).chain(of_storey).reduce(f64::max);
    Some(tidy(
        along_the_wall(building, hit.half_edge, hit.point, width, step).with_z(floor.unwrap_or(hit.point.z) + sill),
    ))
}
