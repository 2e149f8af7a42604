//! The tools that take two points: the pencil, the partition and the measuring tape.

use super::dimension;
use super::hand::drawing::{DrawingTool, Hand};
use super::hand::tool::ToolContext;
use crate::app::overlay::Stage;
use crate::app::view::View;
use crate::edit::Draw;
use crate::geometry::{Point, Tolerance};
use crate::units::angle;
use bevy_egui::egui::Key;
use egui_phosphor::regular as icon;

pub static PENCIL: DrawingTool = DrawingTool {
    name: "Pencil",
    icon: Some(icon::PENCIL_SIMPLE),
    key: Some(Key::L),
    summary: "Draw edges; faces and rooms appear as they close",
    options: None,
    frame: pencil,
};

pub static PARTITION: DrawingTool = DrawingTool {
    name: "Partition",
    icon: Some(icon::SQUARE_SPLIT_HORIZONTAL),
    key: Some(Key::K),
    summary: "Divide a room with a wall",
    options: None,
    frame: partition,
};

pub static TAPE: DrawingTool = DrawingTool {
    name: "Tape",
    icon: Some(icon::RULER),
    key: Some(Key::Q),
    summary: "Measure between two points",
    options: dimension::FAMILY,
    frame: tape,
};

fn pencil(Hand { gesture, .. }: &mut Hand, context: &mut ToolContext, stage: &Stage) {
    context.prompt(if gesture.points.is_empty() {
        "click where the edge starts."
    } else {
        "click where it ends, or type a length, or one with an angle such as 4<30."
    });
    let Some((to, words)) = gesture.next(context.sight(), stage, false) else { return };
    let Some(&from) = gesture.points.last().filter(|&&from| from != to) else {
        return gesture.gather(stage, to, &words);
    };
    stage.pen.line([from, to], 1.5, stage.pen.theme.selection);
    let ([vertices_before, _, faces_before, _], was_drag) = (context.document.building.tally(), gesture.is_drag);
    if gesture.offer(context, stage, Draw::Line { from, to }, &words) {
        // The line goes on from its end until it meets what is there.
        let [vertices, _, faces, _] = context.document.building.tally();
        let grew_a_tip = vertices > vertices_before && faces <= faces_before + 1;
        if grew_a_tip && !was_drag {
            gesture.points.push(to);
        }
    }
}

fn partition(Hand { gesture, .. }: &mut Hand, context: &mut ToolContext, stage: &Stage) {
    context.prompt("click two points of a line across a floor.");
    let Some((to, words)) = gesture.next(context.sight(), stage, true) else { return };
    let Some(&from) = gesture.points.last().filter(|&&from| from != to) else {
        return gesture.gather(stage, to, &words);
    };
    stage.pen.line([from, to], 1.5, stage.pen.theme.selection);
    gesture.offer(context, stage, Draw::Partition { from, to }, &words);
}

fn tape_words(View { units, axes, .. }: &View, span: Point) -> String {
    let [x, y, z] = axes.components(span).abs().to_array().map(|part| units.fine_length(part));
    let is_upright = Tolerance::MILLIMETRE.covers(span.truncate().length());
    let angle = if is_upright { String::new() } else { format!(" at {}", angle(axes.angle_of(span))) };
    format!("{}{angle}  (X {x}, Y {y}, Z {z})", units.fine_length(span.length()))
}

fn tape(Hand { gesture, .. }: &mut Hand, context: &mut ToolContext, stage: &Stage) {
    context.prompt("click two points to measure between them.");
    if gesture.points.len() == 2 && (stage.clicked || stage.drag_start.is_some()) {
        *gesture = Default::default();
    }
    let next = if gesture.points.len() < 2 { gesture.next(context.sight(), stage, false) } else { None };
    let ends = gesture.points.first().copied().zip(gesture.points.get(1).copied().or(next.as_ref().map(|next| next.0)));
    if let Some((from, to)) = ends {
        let colour = stage.pen.theme.selection;
        [[from, to], [to, from]].into_iter().for_each(|ends| stage.pen.arrow(ends, 1.6, colour));
        let words = tape_words(context.view, to - from);
        if let Some(middle) = stage.pen.eye.project(from.midpoint(to)) {
            stage.pen.tag(middle, &words, stage.pen.theme.text);
        }
        context.prompt(format!("{words}."));
    }
    if let Some((point, words)) = next {
        gesture.gather(stage, point, if ends.is_some() { "" } else { &words });
    }
}
