//! The eraser.

use super::hand::drawing::{DrawingTool, Hand};
use super::hand::tool::ToolContext;
use crate::app::overlay::Stage;
use crate::app::view::Sight;
use crate::building::{Building, Kind, Part, beyond};
use crate::complex::{Cell, Cursor, Element};
use crate::edit::{Command, Draw, Target, Wall};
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

/// A drag looks at what is under the pointer at every so many points of its way.
const STROKE_STEP: f32 = 4.0;

/// What a drag has passed over. It keeps to the sort of thing that it met first.
pub struct Stroke {
    end: Pos2,
    sort: Option<Sort>,
    elements: Vec<Element>,
}

#[derive(Clone, Copy, PartialEq)]
enum Sort {
    Edge,
    Wall,
    Fitting,
}

fn erase(Hand { gesture, stroke, .. }: &mut Hand, context: &mut ToolContext, stage: &Stage) {
    context.prompt("click an edge, a door, a wall between two rooms, or a room's floor; or drag over several.");
    if let Some(start) = stage.drag_start {
        *stroke = Some(Stroke { end: start, sort: None, elements: Vec::new() });
    }
    if let Some(under_way) = stroke {
        under_way.go_on(context.sight(), stage);
        let building = &context.document.building;
        let targets = under_way.elements.iter().filter_map(|&element| Target::of(building, element));
        let commands: Vec<Command> = targets.map(|target| Command::Draw(Draw::Erase(target))).collect();
        if !commands.is_empty() {
            gesture.is_drag = true;
            gesture.offer_all(context, stage, commands, &format!("Remove {}", under_way.elements.len()));
        }
        if stage.drag_ended {
            *stroke = None;
        }
        return;
    }
    if super::dimension::offer_to_erase(gesture, context, stage) {
        return;
    }
    let Some((element, words)) = stage.pointer.and_then(|pointer| erasable(context.sight(), pointer)) else { return };
    context.selection.hover = Some(element);
    let building = &context.document.building;
    let parts_rooms = |side: Cursor| [side.cell(), beyond(side)].iter().all(|&cell| building.kind(cell).is_space());
    let draw = match element {
        Element::Side(side) if parts_rooms(building.complex().at(side)) && !is_screen(building.complex().at(side)) => {
            Wall::of(building, element).map(|wall| Draw::EraseWall(wall.at))
        }
        _ => None,
    };
    if let Some(draw) = draw.or_else(|| Target::of(building, element).map(Draw::Erase)) {
        gesture.offer(context, stage, draw, &words);
    }
}

/// A face with one room on both its sides.
fn is_screen(side: Cursor) -> bool {
    side.cell() == beyond(side)
}

impl Stroke {
    /// Takes in what lies between its end and the pointer, and marks all that it has.
    fn go_on(&mut self, sight: Sight, stage: &Stage) {
        let (from, to) = (self.end, stage.pointer.unwrap_or(self.end));
        let steps = (from.distance(to) / STROKE_STEP).ceil().max(1.0);
        for step in 0..=steps as usize {
            let Some((element, _)) = erasable(sight, from.lerp(to, step as f32 / steps)) else { continue };
            let sort = sort_of(&sight.document.building, element);
            self.sort = self.sort.or(sort);
            if sort.is_some() && sort == self.sort && !self.elements.contains(&element) {
                self.elements.push(element);
            }
        }
        self.end = to;
        self.elements.iter().for_each(|&element| stage.pen.light(sight, element, stage.pen.theme.hover));
    }
}

/// None for what only a click erases: a drag from wall to wall passes over rooms, slabs and the corners of walls.
fn sort_of(building: &Building, element: Element) -> Option<Sort> {
    match element {
        Element::Cell(cell) if building.kind(cell).is_fitting() => Some(Sort::Fitting),
        Element::Cell(cell) => {
            let bounds_a_room = || building.sides(cell).any(|side| building.kind(beyond(side)).is_space());
            let is_corner = building.part(cell) == Some(Part::Junction) && bounds_a_room();
            (building.kind(cell) == Kind::Wall && !is_corner).then_some(Sort::Wall)
        }
        Element::Side(_) => Some(Sort::Wall),
        Element::Edge(_) | Element::Vertex(_) => Some(Sort::Edge),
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
