//! The Move tool: a vertex, an edge or a room goes anywhere, a wall across itself, and a door or a window along a wall.

use super::fitting::position_in_wall;
use super::hand::drawing::{DrawingTool, Hand, ToolOptions};
use super::hand::tool::ToolContext;
use super::hand::typing::Wanted;
use super::transform;
use crate::app::overlay::{Stage, tidy};
use crate::app::view::{Hit, Sight};
use crate::building::Building;
use crate::complex::{Cell, Element, HalfEdge};
use crate::edit::{Address, Command, Draw, Operator, Wall, fitting_of};
use crate::geometry::Point;
use crate::geometry::tolerance::NO_LENGTH;
use bevy_egui::egui::{Key, Pos2};
use egui_phosphor::regular as icon;

pub static MOVE: DrawingTool = DrawingTool {
    name: "Move",
    icon: Some(icon::ARROWS_OUT_CARDINAL),
    key: Some(Key::M),
    summary: "Move rooms, a wall, an edge, a vertex, a door or a window",
    options: Some(ToolOptions { family: transform::FAMILY, fields: |_, _| None }),
    frame: pick_up_or_move,
};

pub fn move_vertex(building: &Building, from: HalfEdge, to: Point) -> Vec<Command> {
    let command =
        |operator| Command::Operate { operator, half_edges: vec![Address::of(building, from)], points: vec![to] };
    Operator::named("move-vertex").map(command).into_iter().collect()
}

fn pick_up_or_move(hand: &mut Hand, context: &mut ToolContext, stage: &Stage) {
    let Some((held, element)) = hand.held.zip(hand.held_element) else { return pick_up(hand, context, stage) };
    context.prompt("click where it goes.");
    let has_moved = if let Element::Cell(fitting) = element {
        hand.gesture.typing.listen(stage, Wanted::Nothing)
            && refit(context.sight(), stage, fitting).is_some_and(|draw| hand.gesture.offer(context, stage, draw, ""))
    } else {
        match hand.gesture.next(context.sight(), stage, goes_sideways(&context.document.building, element)) {
            Some((to, words)) if to.distance(held.point) > NO_LENGTH => {
                let commands = moved(&context.document.building, held, element, to);
                hand.gesture.offer_all(context, stage, commands, &words)
            }
            _ => false,
        }
    };
    if has_moved {
        hand.held = None;
    }
}

fn moved(building: &Building, held: Hit, element: Element, to: Point) -> Vec<Command> {
    let by = tidy(to - held.point);
    let draw = match element {
        Element::Edge(edge) => Some(Draw::MoveEdge { edge: Address::of(building, edge), by }),
        Element::Side(_) => Wall::of(building, element).map(|wall| Draw::MoveWall { at: wall.at, by: [by.x, by.y] }),
        _ => return move_vertex(building, held.half_edge, to),
    };
    Vec::from_iter(draw.map(Command::Draw))
}

/// A selection of rooms is taken wherever the click is. Otherwise it is the smallest thing under the pointer.
fn pick_up(hand: &mut Hand, context: &mut ToolContext, stage: &Stage) {
    let has_rooms = context.selection.cells().any(|cell| !context.document.building.kind(cell).is_fitting());
    let found = stage.drag_start.or(stage.pointer).and_then(|pointer| movable(context.sight(), pointer));
    let is_a_fitting = matches!(found, Some((_, Element::Cell(_))));
    let Some((hit, element)) = found.filter(|_| hand.load.is_none() && (is_a_fitting || !has_rooms)) else {
        let copies = usize::from(stage.modifiers.command);
        transform::shift(hand, context, stage, copies);
        if hand.load.is_none() && !has_rooms {
            context.prompt(
                "click the floor of a room, a wall, an edge, a vertex or a door. To take several rooms, select them.",
            );
        }
        return;
    };
    context.prompt("click to take it.");
    context.selection.hover = Some(element);
    if stage.clicked || stage.drag_start.is_some() {
        (hand.held, hand.held_element) = (Some(hit), Some(element));
        hand.gesture.points.extend((!is_a_fitting).then_some(hit.point));
    }
}

/// As a wall does, and an upright edge.
fn goes_sideways(building: &Building, element: Element) -> bool {
    let is_upright = |[from, to]: [Point; 2]| (to - from).truncate().length() < NO_LENGTH;
    match element {
        Element::Edge(edge) => is_upright(building.complex().at(edge).ends()),
        _ => matches!(element, Element::Side(_)),
    }
}

/// In a plan a line is a whole wall, and a point is a whole corner.
fn movable(sight: Sight, pointer: Pos2) -> Option<(Hit, Element)> {
    let (building, is_plan) = (&sight.document.building, sight.view.look.is_plan);
    let at = |hit: Hit| building.complex().at(hit.half_edge);
    let fitting = sight.fitting_under(pointer).filter(|&hit| fitting_of(building, at(hit).cell()).is_some());
    let vertex = sight.vertex_under(pointer).map(|hit| {
        let post = building.complex().half_edges_from(at(hit).vertex()).map(|e| Element::Edge(e.id()));
        let post = post.filter(|_| is_plan).find(|&edge| goes_sideways(building, edge));
        (Hit { point: at(hit).point(), ..hit }, post.unwrap_or(at(hit).vertex().into()))
    });
    let edge = || sight.edge_under(pointer).map(|hit| (hit, Element::Edge(at(hit).edge())));
    let wall = || {
        let side = sight.wall_under(pointer).map(|hit| (hit, Element::Side(hit.half_edge)));
        side.filter(|&(_, side)| Wall::of(building, side).is_some())
    };
    let small = fitting.map(|hit| (hit, at(hit).cell().into())).or(vertex);
    if is_plan { small.or_else(wall) } else { small.or_else(edge).or_else(wall) }
}

fn refit(sight: Sight, stage: &Stage, cell: Cell) -> Option<Draw> {
    let building = &sight.document.building;
    let (now, width, height) = fitting_of(building, cell)?;
    let is_flat = building.shape(cell)?.bounds.size().z < height / 2.0;
    let at = position_in_wall(sight, sight.wall_under(stage.pointer?)?, width, 0.0, is_flat)?;
    Some(Draw::Refit { cell: building.id(cell).to_owned(), at: at.with_z(now.z), width, height })
}
