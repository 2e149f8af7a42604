//! The eraser.

use super::drawing::{DrawingTool, Hand};
use super::tool::ToolContext;
use crate::app::overlay::Stage;
use crate::app::view::Sight;
use crate::building::beyond;
use crate::complex::{Cell, Cursor, Element};
use crate::edit::{Draw, Target};
use bevy_egui::egui::{Key, Pos2};
use egui_phosphor::regular as icon;

pub static ERASER: DrawingTool = DrawingTool {
    name: "Eraser",
    icon: Some(icon::ERASER),
    key: Some(Key::E),
    summary: "Remove an edge, a wall, a door or a room",
    options: None,
    frame: erase,
};

fn erase(Hand { gesture, .. }: &mut Hand, context: &mut ToolContext, stage: &Stage) {
    context.prompt("click an edge, a door, a wall between two rooms, or a room's floor.");
    if super::dimension::offer_to_erase(gesture, context, stage) {
        return;
    }
    let Some((element, words)) = stage.pointer.and_then(|pointer| erasable(context.sight(), pointer)) else { return };
    context.selection.hover = Some(element);
    if let Some(target) = Target::of(&context.document.building, element) {
        gesture.offer(context, stage, Draw::Erase(target), &words);
    }
}

fn erasable(sight: Sight, pointer: Pos2) -> Option<(Element, String)> {
    let building = &sight.document.building;
    let whole = |cell: Cell| (cell.into(), format!("Remove {}", building.label(cell)));
    if let Some(hit) = sight.fitting_under(pointer) {
        return Some(whole(building.complex().at(hit.half_edge).cell()));
    }
    // In a plan, a wall is seen as its edge.
    let is_plan = sight.view.look.is_plan;
    let fabric = &sight.document.fabric;
    let is_at_fabric = |e: Cursor| e.radial().any(|e| fabric.has(e.cell()));
    let edge = sight.edge_under(pointer).map(|hit| building.complex().at(hit.half_edge)).filter(|&e| !is_at_fabric(e));
    let edge = edge.map(|e| (Element::Edge(e.edge()), "Remove the edge".to_owned()));
    let face = if is_plan { sight.wall_under(pointer) } else { sight.face_under(pointer) };
    let face = face.map(|hit| building.complex().at(hit.half_edge)).map(|side| match (side.cell(), beyond(side)) {
        (cell, _) if building.volume(cell).is_none() => (Element::Side(side.id()), "Remove the face".to_owned()),
        (cell, _) if fabric.has(cell) => (cell.into(), format!("Remove the {}", building.kind(cell))),
        (cell, other) if other == Cell::EXTERIOR || side.polygon().plane().normal.z < -0.7 => whole(cell),
        (_, other) if fabric.has(other) => (other.into(), format!("Remove the {}", building.kind(other))),
        (cell, other) => {
            (Element::Side(side.id()), format!("Merge {} into {}", building.label(other), building.label(cell)))
        }
    });
    if is_plan { face.or(edge) } else { edge.or(face) }
}
