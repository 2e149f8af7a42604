//! Push/pull: a face moves along its normal.

use super::typing::Wanted;
use crate::app::overlay::snap::Search;
use crate::app::overlay::snap::Snapped;
use crate::app::overlay::snap::tidy;
use crate::app::panels::viewport::Hit;
use crate::app::panels::viewport::Stage;
use crate::app::panels::viewport::nearest_along;
use crate::app::session::Session;
use crate::app::tools::drawing::Hand;
use crate::complex::Element;
use crate::edit::{Address, Draw};
use crate::geometry::{Point, Tolerance};
use bevy_egui::egui::Pos2;

pub fn frame(hand: &mut Hand, session: &mut Session, stage: &Stage) {
    hand.held = hand.held.or_else(|| session.wall_under(stage.drag_start?));
    let Some(held) = hand.held else {
        session.prompt = "click a wall or a floor. Shift+X shows the ceilings.".to_owned();
        let hit = stage.pointer.and_then(|pointer| session.wall_under(pointer));
        session.hover = hit.map(|hit| Element::Side(hit.half_edge));
        hand.held = hit.filter(|_| stage.clicked);
        return;
    };
    session.prompt = "click where the face goes, or type a distance.".to_owned();
    stage.pen.light(session, Element::Side(held.half_edge), session.theme.hover);
    if !hand.gesture.typing.listen(stage, Wanted::Length) {
        return;
    }
    let Some(pointer) = stage.pointer else { return };
    let normal = session.document.building.complex().at(held.half_edge).polygon().plane().normal;
    let pointed = distance(session, held, normal, pointer);
    let distance = hand.gesture.typing.length().map_or(pointed, |typed| typed * if pointed < 0.0 { -1.0 } else { 1.0 });
    if distance == 0.0 {
        return;
    }
    stage.pen.arrow([held.drawn, held.drawn + normal * distance], 1.6, session.theme.selection);
    let (building, side) = (&session.document.building, session.document.building.complex().at(held.half_edge));
    let is_sheet = building.volume(side.cell()).is_none();
    let side = Address::of(building, held.half_edge);
    let draw = match is_sheet || session.sizes.pulls_a_room != stage.modifiers.command {
        true => Draw::Extrude { side, distance },
        false => Draw::Push { side, distance },
    };
    if hand.gesture.offer(session, stage, draw, &format!("{:.2} m", distance.abs())) {
        hand.held = None;
    }
}

/// How far along the normal the pointer is: as far as a vertex under it, or else a round number.
fn distance(session: &Session, held: Hit, normal: Point, pointer: Pos2) -> f64 {
    let raw = nearest_along(held.drawn, normal, &session.rig.eye.ray(pointer)).clamp(-1e4, 1e4);
    let (axis, step) = (normal.abs().max_position(), session.snap_step());
    let search = Search { session, pointer, earlier: &[], lock: None, is_level: false };
    let to_vertex = session.vertex_under(pointer).map(|vertex| (vertex.point - held.point).dot(normal));
    // The face's own corners are no place to go.
    let distance = match to_vertex.filter(|&distance| !Tolerance::MILLIMETRE.covers(distance)) {
        Some(distance) => distance,
        None if normal[axis].abs() > 0.9999 => {
            (search.rounded(held.point + normal * raw, &[axis], held.point, Snapped::Grid).point - held.point)
                .dot(normal)
        }
        None => (raw / step).round() * step,
    };
    tidy(Point::X * distance).x
}
