//! The tools that join storeys: the stair, the ramp, the plain stairwell and the lift.

use super::hand::drawing::{DrawingTool, Hand, ToolOptions};
use super::hand::sizes::{Sizes, choice, number_field, size_fields};
use super::hand::tool::ToolContext;
use super::rooms::{outline, select_newest};
use crate::app::overlay::{Stage, tidy};
use crate::app::view::{stair_in_words, treads};
use crate::building::{Kind, StairLine};
use crate::edit::{Draw, Handedness, Sketch, Stair, StairShape, Vertical};
use crate::geometry::{Point, rectangle};
use bevy_egui::egui::{Color32, Key, Ui};
use egui_phosphor::regular as icon;
use std::cmp::Reverse;

const FAMILY: &str = "stairs";

pub static STAIR: DrawingTool = DrawingTool {
    name: "Stair",
    icon: Some(icon::STAIRS),
    key: Some(Key::S),
    summary: "Draw a stair, a ramp or a lift",
    options: Some(ToolOptions { family: FAMILY, fields: |ui, sizes| fields(ui, &mut sizes.stair) }),
    frame: |hand, context, stage| flights(hand, context, stage, context.sizes.stair),
};

pub static RAMP: DrawingTool = DrawingTool {
    name: "Ramp",
    icon: None,
    key: None,
    summary: "Join two levels without a step",
    options: Some(ToolOptions { family: FAMILY, fields: |ui, sizes| fields(ui, &mut sizes.ramp) }),
    frame: |hand, context, stage| flights(hand, context, stage, context.sizes.ramp),
};

pub static STAIRWELL: DrawingTool = DrawingTool {
    name: "Stairwell",
    icon: None,
    key: None,
    summary: "Connect a storey with the one above by a plain box",
    options: Some(ToolOptions { family: FAMILY, fields: no_fields }),
    frame: stairwell,
};

pub static LIFT: DrawingTool = DrawingTool {
    name: "Lift",
    icon: None,
    key: None,
    summary: "Connect a storey with all those above",
    options: Some(ToolOptions { family: FAMILY, fields: no_fields }),
    frame: lift,
};

fn no_fields(_: &mut Ui, _: &mut Sizes) -> Option<String> {
    None
}

fn fields(ui: &mut Ui, stair: &mut Stair) -> Option<String> {
    let shapes = [
        ("Straight", StairShape::Straight),
        ("L", StairShape::L),
        ("U", StairShape::U),
        ("Spiral", StairShape::Spiral),
    ];
    let is_ramp = stair.slope.is_some();
    ui.horizontal(|ui| choice(ui, &mut stair.shape, &shapes[..if is_ramp { 3 } else { 4 }]));
    ui.horizontal(|ui| {
        choice(ui, &mut stair.hand, &[("Left", Handedness::Left), ("Right", Handedness::Right)]);
        ui.separator();
        choice(ui, &mut stair.is_downward, &[("Up", false), ("Down", true)]);
    });
    let mut rise = stair.rise.unwrap_or(0.0);
    let mut lengths = vec![("Width", &mut stair.width)];
    if !is_ramp {
        lengths.extend([("Highest riser", &mut stair.riser), ("Going", &mut stair.going)]);
    }
    if stair.shape == StairShape::U {
        lengths.push(("Gap", &mut stair.gap));
    }
    lengths.push(("Rise (0: to a floor)", &mut rise));
    let mut refusal = size_fields(ui, lengths);
    stair.rise = Some(rise).filter(|&rise| rise > 0.0);
    if let Some(slope) = &mut stair.slope {
        refusal = refusal.or(number_field(ui, "Slope, 1 in", slope));
    }
    match stair.shape {
        StairShape::Straight => refusal.or(count_field(ui, "Landings (0: as needed)", &mut stair.landings)),
        StairShape::L | StairShape::U if !is_ramp => {
            refusal.or(count_field(ui, "Risers to the turn (0: half)", &mut stair.first_flight))
        }
        _ => {
            stair.first_flight = None;
            refusal
        }
    }
}

/// Zero stands for none.
fn count_field(ui: &mut Ui, label: &str, count: &mut Option<u32>) -> Option<String> {
    let mut number = f64::from(count.unwrap_or(0));
    let refusal = number_field(ui, label, &mut number);
    if number.fract() != 0.0 {
        return Some("Type a whole number.".to_owned());
    }
    *count = Some(number as u32).filter(|&count| count > 0);
    refusal
}

fn other_hand(stair: Stair) -> Stair {
    Stair { hand: if stair.hand == Handedness::Left { Handedness::Right } else { Handedness::Left }, ..stair }
}

fn flights(Hand { gesture, is_flipped, .. }: &mut Hand, context: &mut ToolContext, stage: &Stage, settings: Stair) {
    context.prompt(match (gesture.points.is_empty(), settings.is_downward) {
        (true, false) => "click the outer corner of the first step, on the lower floor.",
        (true, true) => "click the outer corner of the top step, on the upper floor.",
        (false, _) => "click in the direction of the first flight. Tab takes the other side.",
    });
    *is_flipped ^= stage.pressed(Key::Tab);
    let Some((point, words)) = gesture.next(context.sight(), stage, true) else { return };
    let Some(&start) = gesture.points.first() else { return gesture.gather(stage, point, &words) };
    if point == start {
        return;
    }
    stage.pen.dashed([start, point], 1.5, stage.pen.theme.selection);
    let first_flight = settings.first_flight.filter(|_| settings.shape != StairShape::Straight);
    let wanted = Stair { start, toward: point, first_flight, ..settings };
    // Along a wall it takes the side on which it fits, and the inside before the outside.
    let mut sides = [wanted, other_hand(wanted)].map(|stair| (stair, stair.sketch(&context.document.building)));
    sides.sort_by_key(|(_, sketch)| Reverse(sketch.as_ref().map(|sketch| (sketch.fits, sketch.is_indoors))));
    let (stair, sketch) = &sides[usize::from(*is_flipped)];
    let stair = *stair;
    let words = match sketch {
        Some(Sketch { line, fits, .. }) => {
            draw_treads(stage, line, if *fits { stage.pen.theme.selection } else { stage.pen.theme.problem });
            format!("{words}\n{}", stair_in_words(line, context.view.units))
        }
        None => words,
    };
    if gesture.offer(context, stage, Draw::Vertical(Vertical::Stair(stair)), &words) {
        select_newest(context, if stair.slope.is_some() { Kind::Corridor } else { Kind::Stair });
    }
}

fn draw_treads(stage: &Stage, line: &StairLine, colour: Color32) {
    for tread in treads(line) {
        stage.pen.fill(&tread.0, |point| point, colour.gamma_multiply(0.25));
        tread.0.edges().for_each(|edge| stage.pen.line(edge.into(), 1.0, colour));
    }
    if let [.., before, head] = line.points[..] {
        line.points.windows(2).for_each(|ends| stage.pen.line([ends[0], ends[1]], 1.5, colour));
        stage.pen.arrow([before, head], 1.5, colour);
    }
}

fn stairwell(Hand { gesture, .. }: &mut Hand, context: &mut ToolContext, stage: &Stage) {
    context.prompt("drag or click a rectangle on the floor, from the foot of the stair to its head.");
    let Some((point, words)) = gesture.next(context.sight(), stage, true) else { return };
    let Some(&first) = gesture.points.first() else { return gesture.gather(stage, point, &words) };
    outline(stage, &rectangle(first, point));
    let size = context.view.units.size((point - first).abs().truncate().to_array());
    gesture.offer(context, stage, Draw::Stair { corners: [first, point] }, &size);
}

fn lift(Hand { gesture, .. }: &mut Hand, context: &mut ToolContext, stage: &Stage) {
    context.prompt(match gesture.points.len() {
        0 => "drag a rectangle on the lowest floor that it serves, or click one end of the side with its doors.",
        1 => "click the other end of that side, or type a size such as 2x2.",
        _ => "click how deep it is.",
    });
    let Some((point, words)) = gesture.next(context.sight(), stage, true) else { return };
    let [a, b, far] = match gesture.points[..] {
        [first] if gesture.is_drag || gesture.typing.size().is_some() => {
            let corners = context.view.axes.rectangle(first, point);
            [first, tidy(corners[1]), point]
        }
        [first, second] => [first, second, point],
        _ => {
            gesture.points.iter().for_each(|&first| stage.pen.line([first, point], 1.5, stage.pen.theme.selection));
            return gesture.gather(stage, point, &words);
        }
    };
    let depth = (far - a).reject_from_normalized((b - a).try_normalize().unwrap_or(Point::X));
    outline(stage, &[a, b, b + depth, a + depth]);
    let size = context.view.units.size([a.distance(b), depth.length()]);
    gesture.offer(context, stage, Draw::Vertical(Vertical::Lift([a, b, far])), &size);
}
