//! The tools that draw on a floor and raise it: the room, the stair and the lift.

use crate::app::panels::viewport::Stage;
use crate::app::session::Session;
use crate::app::tools::drawing::Hand;
use crate::building::Kind;
use crate::edit::Draw;
use crate::geometry::{Point, around, rectangle};

fn size(a: Point, b: Point) -> String {
    format!("{:.2} × {:.2} m", (a.x - b.x).abs(), (a.y - b.y).abs())
}

fn outline(session: &Session, stage: &Stage, corners: &[Point]) {
    around(corners).for_each(|edge| stage.pen.line(edge.into(), 1.5, session.theme.selection));
}

/// Selects what was just drawn, so that it can be named at once.
fn select_newest(session: &mut Session, kind: Kind) {
    let building = &session.document.building;
    session.selection =
        building.cells().filter(|&cell| building.kind(cell) == kind).last().map(Into::into).into_iter().collect();
}

pub fn room(Hand { gesture, .. }: &mut Hand, session: &mut Session, stage: &Stage) {
    session.prompt = match gesture.points.len() {
        0 => "drag a rectangle, or click the first corner of an outline.",
        1 => "click the next corner, or type a size such as 4x3.",
        _ => "click the next corner, or the first again to finish.",
    }
    .to_owned();
    gesture.points.windows(2).for_each(|ends| stage.pen.line([ends[0], ends[1]], 2.0, session.theme.selection));
    let Some((point, words)) = gesture.next(session, stage, true) else { return };
    let is_at =
        |corner: Point| stage.pointer.zip(stage.pen.eye.project(corner)).is_some_and(|(a, b)| a.distance(b) < 9.0);
    let (corners, words) = match gesture.points[..] {
        [first] if gesture.is_drag || gesture.typing.size().is_some() => (rectangle(first, point), size(first, point)),
        [first, _, .., last] if gesture.typing.text.is_empty() && (is_at(first) || is_at(last)) => {
            (gesture.points.clone(), "Finish".to_owned())
        }
        _ => {
            gesture
                .points
                .last()
                .into_iter()
                .for_each(|&last| stage.pen.line([last, point], 1.5, session.theme.selection));
            return gesture.gather(stage, point, &words);
        }
    };
    outline(session, stage, &corners);
    if gesture.offer(session, stage, Draw::Room { outline: corners, height: session.sizes.room_height }, &words) {
        select_newest(session, Kind::Room);
    }
}

pub fn stair(hand: &mut Hand, session: &mut Session, stage: &Stage) {
    session.prompt = "drag or click a rectangle on the floor, from the foot of the stair to its head.".to_owned();
    shaft(hand, session, stage, |corners| Draw::Stair { corners });
}

pub fn lift(hand: &mut Hand, session: &mut Session, stage: &Stage) {
    session.prompt = "drag or click a rectangle on the lowest floor that it serves.".to_owned();
    shaft(hand, session, stage, |corners| Draw::Lift { corners });
}

fn shaft(Hand { gesture, .. }: &mut Hand, session: &mut Session, stage: &Stage, draw: fn([Point; 2]) -> Draw) {
    let Some((point, words)) = gesture.next(session, stage, true) else { return };
    let Some(&first) = gesture.points.first() else { return gesture.gather(stage, point, &words) };
    outline(session, stage, &rectangle(first, point));
    gesture.offer(session, stage, draw([first, point]), &size(first, point));
}
