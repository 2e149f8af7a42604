//! The Move tool: a vertex goes anywhere, and a door or a window goes to another place in a wall.

use super::drawing::{DrawingTool, Hand};
use super::fitting::position_in_wall;
use super::tool::ToolContext;
use super::typing::Wanted;
use crate::app::overlay::Stage;
use crate::app::view::{Hit, Sight};
use crate::building::Building;
use crate::complex::{Cell, Element, HalfEdge};
use crate::edit::{Address, Command, Draw, Operator, fitting_of};
use crate::geometry::Point;
use crate::geometry::tolerance::NO_LENGTH;
use bevy_egui::egui::{Key, Pos2};
use egui_phosphor::regular as icon;

pub static MOVE: DrawingTool = DrawingTool {
    name: "Move",
    icon: Some(icon::ARROWS_OUT_CARDINAL),
    key: Some(Key::M),
    summary: "Move a vertex, a door or a window",
    options: None,
    frame: pick_up_or_move,
};

pub fn move_vertex(building: &Building, from: HalfEdge, to: Point) -> Vec<Command> {
    let command =
        |operator| Command::Operate { operator, half_edges: vec![Address::of(building, from)], points: vec![to] };
    Operator::named("move-vertex").map(command).into_iter().collect()
}

fn pick_up_or_move(hand: &mut Hand, context: &mut ToolContext, stage: &Stage) {
    let Some(held) = hand.held else {
        context.prompt("click a vertex, a door or a window.");
        let found = stage.drag_start.or(stage.pointer).and_then(|pointer| movable(context.sight(), pointer));
        context.selection.hover = found.map(|(_, element)| element);
        if let Some((hit, element)) = found
            && (stage.clicked || stage.drag_start.is_some())
        {
            hand.held = Some(hit);
            if let Element::Vertex(_) = element {
                hand.gesture.points.push(hit.point);
            }
        }
        return;
    };
    context.prompt("click where it goes.");
    let has_moved = match hand.gesture.points.first() {
        Some(&from) => match hand.gesture.next(context.sight(), stage, false) {
            Some((to, words)) if to.distance(from) > NO_LENGTH => {
                let commands = move_vertex(&context.document.building, held.half_edge, to);
                hand.gesture.offer_all(context, stage, commands, &words)
            }
            _ => false,
        },
        None if !hand.gesture.typing.listen(stage, Wanted::Nothing) => false,
        None => {
            let cell = context.document.building.complex().at(held.half_edge).cell();
            refit(context.sight(), stage, cell).is_some_and(|draw| hand.gesture.offer(context, stage, draw, ""))
        }
    };
    if has_moved {
        hand.held = None;
    }
}

fn movable(sight: Sight, pointer: Pos2) -> Option<(Hit, Element)> {
    let building = &sight.document.building;
    let at = |hit: Hit| building.complex().at(hit.half_edge);
    let fitting = sight.fitting_under(pointer).filter(|&hit| fitting_of(building, at(hit).cell()).is_some());
    let vertex =
        sight.vertex_under(pointer).map(|hit| (Hit { point: at(hit).point(), ..hit }, at(hit).vertex().into()));
    fitting.map(|hit| (hit, at(hit).cell().into())).or(vertex)
}

fn refit(sight: Sight, stage: &Stage, cell: Cell) -> Option<Draw> {
    let building = &sight.document.building;
    let (now, width, height) = fitting_of(building, cell)?;
    let is_flat = building.shape(cell)?.bounds.size().z < height / 2.0;
    let at = position_in_wall(sight, sight.wall_under(stage.pointer?)?, width, 0.0, is_flat)?;
    Some(Draw::Refit { cell: building.id(cell).to_owned(), at: at.with_z(now.z), width, height })
}
