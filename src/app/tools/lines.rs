//! The tools that take two points: the pencil, the partition and the measuring tape.

use crate::app::panels::viewport::Stage;
use crate::app::session::Session;
use crate::app::tools::drawing::Hand;
use crate::edit::Draw;

pub fn pencil(Hand { gesture, .. }: &mut Hand, session: &mut Session, stage: &Stage) {
    session.prompt = if gesture.points.is_empty() {
        "click where the edge starts."
    } else {
        "click where it ends, or type a length."
    }
    .to_owned();
    let Some((to, words)) = gesture.next(session, stage, false) else { return };
    let Some(&from) = gesture.points.last().filter(|&&from| from != to) else {
        return gesture.gather(stage, to, &words);
    };
    stage.pen.line([from, to], 1.5, session.theme.selection);
    let (before, was_drag) = (session.document.building.tally(), gesture.is_drag);
    if gesture.offer(session, stage, Draw::Line { from, to }, &words) {
        // The line goes on from its end until it meets what is there.
        let grew_a_tip =
            session.document.building.tally()[0] > before[0] && session.document.building.tally()[2] <= before[2] + 1;
        gesture.points.extend((grew_a_tip && !was_drag).then_some(to));
    }
}

pub fn partition(Hand { gesture, .. }: &mut Hand, session: &mut Session, stage: &Stage) {
    session.prompt = "click two points of a line across a floor.".to_owned();
    let Some((to, words)) = gesture.next(session, stage, true) else { return };
    let Some(&from) = gesture.points.last().filter(|&&from| from != to) else {
        return gesture.gather(stage, to, &words);
    };
    stage.pen.line([from, to], 1.5, session.theme.selection);
    gesture.offer(session, stage, Draw::Partition { from, to }, &words);
}

pub fn tape(Hand { gesture, .. }: &mut Hand, session: &mut Session, stage: &Stage) {
    session.prompt = "click two points to measure between them.".to_owned();
    if gesture.points.len() == 2 && (stage.clicked || stage.drag_start.is_some()) {
        *gesture = Default::default();
    }
    let next = if gesture.points.len() < 2 { gesture.next(session, stage, false) } else { None };
    let ends = gesture.points.first().copied().zip(gesture.points.get(1).copied().or(next.as_ref().map(|next| next.0)));
    if let Some((from, to)) = ends {
        let (span, colour) = ((to - from).abs(), session.theme.selection);
        [[from, to], [to, from]].into_iter().for_each(|ends| stage.pen.arrow(ends, 1.6, colour));
        let words = format!("{:.3} m  (X {:.3}, Y {:.3}, Z {:.3})", span.length(), span.x, span.y, span.z);
        stage
            .pen
            .eye
            .project(from.midpoint(to))
            .into_iter()
            .for_each(|middle| stage.pen.tag(middle, &words, session.theme.text));
        session.prompt = format!("{words}.");
    }
    if let Some((point, words)) = next {
        gesture.gather(stage, point, if ends.is_some() { "" } else { &words });
    }
}
