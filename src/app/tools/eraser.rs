//! The eraser.

use crate::app::panels::viewport::Stage;
use crate::app::session::Session;
use crate::app::tools::drawing::Hand;
use crate::building::beyond;
use crate::complex::{Cell, Dimension, Element};
use crate::edit::{Draw, Target};
use bevy_egui::egui::Pos2;

pub fn frame(Hand { gesture, .. }: &mut Hand, session: &mut Session, stage: &Stage) {
    session.prompt = "click an edge, a door, a wall between two rooms, or a room's floor.".to_owned();
    let Some((element, words)) = stage.pointer.and_then(|pointer| erasable(session, pointer)) else { return };
    session.hover = Some(element);
    if let Some(target) = Target::of(&session.document.building, element) {
        gesture.offer(session, stage, Draw::Erase(target), &words);
    }
}

fn erasable(session: &Session, pointer: Pos2) -> Option<(Element, String)> {
    let building = &session.document.building;
    let whole = |cell: Cell| (cell.into(), format!("Remove {}", building.name(cell)));
    if let Some(hit) = session.fitting_under(pointer) {
        return Some(whole(building.complex().at(hit.half_edge).cell()));
    }
    // In a plan, a wall is seen as its edge.
    let is_plan = session.view.look.is_plan;
    let edge = session.element_under(pointer, Dimension::Edge).map(|edge| (edge, "Remove the edge".to_owned()));
    let face = if is_plan { session.wall_under(pointer) } else { session.face_under(pointer) };
    let face = face.map(|hit| building.complex().at(hit.half_edge)).map(|side| match (side.cell(), beyond(side)) {
        (cell, _) if building.volume(cell).is_none() => (Element::Side(side.id()), "Remove the face".to_owned()),
        (cell, other) if other == Cell::EXTERIOR || side.polygon().plane().normal.z < -0.7 => whole(cell),
        (cell, other) => {
            (Element::Side(side.id()), format!("Merge {} into {}", building.name(other), building.name(cell)))
        }
    });
    if is_plan { face.or(edge) } else { edge.or(face) }
}
