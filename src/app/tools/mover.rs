//! The Move tool: a vertex goes anywhere, and a door or a window goes to another place in a wall.

use super::fitting::seat;
use super::typing::Wanted;
use crate::app::panels::viewport::Hit;
use crate::app::panels::viewport::Stage;
use crate::app::session::Session;
use crate::app::tools::drawing::Hand;
use crate::building::Building;
use crate::complex::{Cell, Element, HalfEdge};
use crate::edit::{Address, Command, Draw, Operator, fitting_of};
use crate::geometry::Point;
use bevy_egui::egui::Pos2;

pub fn move_vertex(building: &Building, from: HalfEdge, to: Point) -> Vec<Command> {
    let command =
        |operator| Command::Operate { operator, half_edges: vec![Address::of(building, from)], points: vec![to] };
    Operator::named("move-vertex").map(command).into_iter().collect()
}

pub fn frame(hand: &mut Hand, session: &mut Session, stage: &Stage) {
    let Some(held) = hand.held else {
        session.prompt = "click a vertex, a door or a window.".to_owned();
        let found = stage.drag_start.or(stage.pointer).and_then(|pointer| movable(session, pointer));
        session.hover = found.map(|(_, element)| element);
        if let Some((hit, element)) = found.filter(|_| stage.clicked || stage.drag_start.is_some()) {
            hand.held = Some(hit);
            hand.gesture.points.extend(matches!(element, Element::Vertex(_)).then_some(hit.point));
        }
        return;
    };
    session.prompt = "click where it goes.".to_owned();
    let moved = match hand.gesture.points.first() {
        Some(&from) => hand.gesture.next(session, stage, false).filter(|(to, _)| to.distance(from) > 1e-6).is_some_and(
            |(to, words)| {
                let commands = move_vertex(&session.document.building, held.half_edge, to);
                hand.gesture.offer_all(session, stage, commands, &words)
            },
        ),
        None if !hand.gesture.typing.listen(stage, Wanted::Nothing) => false,
        None => {
            let cell = session.document.building.complex().at(held.half_edge).cell();
            refit(session, stage, cell).is_some_and(|draw| hand.gesture.offer(session, stage, draw, ""))
        }
    };
    hand.held.take_if(|_| moved);
}

fn movable(session: &Session, pointer: Pos2) -> Option<(Hit, Element)> {
    let building = &session.document.building;
    let at = |hit: Hit| building.complex().at(hit.half_edge);
    let fitting = session.fitting_under(pointer).filter(|&hit| fitting_of(building, at(hit).cell()).is_some());
    let vertex =
        session.vertex_under(pointer).map(|hit| (Hit { point: at(hit).point(), ..hit }, at(hit).vertex().into()));
    fitting.map(|hit| (hit, at(hit).cell().into())).or(vertex)
}

fn refit(session: &Session, stage: &Stage, cell: Cell) -> Option<Draw> {
    let building = &session.document.building;
    let (now, width, height) = fitting_of(building, cell)?;
    let is_flat = building.shape(cell)?.bounds.size().z < height / 2.0;
    let at = seat(session, session.wall_under(stage.pointer?)?, width, 0.0, is_flat)?;
    Some(Draw::Refit { cell: building.id(cell).to_owned(), at: at.with_z(now.z), width, height })
}
