//! The model's dimensions, drawn as on an architect's plan: extension lines, oblique ticks, and the length along the line.

use super::pen::Pen;
use crate::app::view::Sight;
use crate::building::DimensionLine;
use crate::geometry::{Flat, distance_to_segment};
use bevy_egui::egui::emath::Rot2;
use bevy_egui::egui::epaint::TextShape;
use bevy_egui::egui::{Color32, FontId, Pos2, Rect, Shape, Stroke, Vec2};

/// In points on the screen: from the wall to an extension line, and how far the lines run past each other.
const GAP: f32 = 4.0;
const OVERSHOOT: f32 = 5.0;
const TICK: f32 = 5.5;
const TYPE_SIZE: f32 = 12.0;
/// A line that is shorter on the screen is not drawn.
const SHORTEST: f32 = 3.0;
/// How near the pointer must come to a line.
const REACH: f32 = 6.0;
/// In metres. A dimension this far under the level of a storey is still on it.
const UNDER_THE_FLOOR: f64 = 0.5;
/// In a large model, so many are looked for behind walls in a frame.
const MOST_LOOKS: usize = 24;

/// Those of the storey that is shown, or with all storeys those that nothing hides, where they are drawn.
pub fn in_sight(sight: Sight) -> Vec<DimensionLine> {
    let (document, view, eye) = (sight.document, sight.view, sight.eye);
    let has_storeys_above = view.look.storey.is_none() && document.storeys.0.len() > 1;
    let lifted = |mut line: DimensionLine| {
        let foot = line.ends[0].z.min(line.ends[1].z);
        let storey = document.storeys.0.iter().rposition(|it| it.level < foot + UNDER_THE_FLOOR).unwrap_or(0);
        line.ends = line.ends.map(|end| end + view.lift(storey));
        view.look.storey.is_none_or(|shown| shown == storey).then_some(line)
    };
    let middle = |line: &DimensionLine| line.line()[0].midpoint(line.line()[1]);
    let is_in_view = |line: &DimensionLine| {
        let is_there = |[a, b]: [Pos2; 2]| a.distance(b) > SHORTEST && eye.rect.intersects(Rect::from_two_pos(a, b));
        eye.segment(line.line()).is_some_and(is_there) && !view.is_cut_off(middle(line))
    };
    let lines = document.dimension_lines.iter().copied().filter_map(lifted).filter(is_in_view);
    if !has_storeys_above {
        return lines.collect();
    }
    let looks = if document.is_small() { usize::MAX } else { MOST_LOOKS };
    lines.take(looks).filter(|line| !sight.is_hidden(middle(line))).collect()
}

/// The dimension whose line or figure is under the pointer, where it is drawn.
pub fn under(sight: Sight, pointer: Pos2) -> Option<DimensionLine> {
    let flat = |at: Pos2| Flat::new(at.x.into(), at.y.into());
    let miss = |line: DimensionLine| {
        let [a, b] = sight.eye.segment(line.line())?;
        let figure = a.lerp(b, 0.5) + reading_direction(a, b).rot90() * TYPE_SIZE * 0.75;
        let to_line = distance_to_segment(flat(a), flat(b), flat(pointer)) as f32;
        Some((to_line.min(figure.distance(pointer) - TYPE_SIZE), line)).filter(|&(miss, _)| miss < REACH)
    };
    in_sight(sight).into_iter().filter_map(miss).min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, line)| line)
}

/// A drawing is read from the bottom or from the right.
fn reading_direction(a: Pos2, b: Pos2) -> Vec2 {
    /// A line that leans by less than this counts as upright.
    const LEANING: f32 = 0.1;
    let along = (b - a).normalized();
    if along.x - LEANING * along.y < 0.0 { -along } else { along }
}

pub fn draw_all(pen: &Pen, sight: Sight, selected: &[u32]) {
    for line in in_sight(sight) {
        draw(pen, &line, if selected.contains(&line.number) { pen.theme.selection } else { pen.theme.text });
    }
}

pub fn draw(pen: &Pen, line: &DimensionLine, colour: Color32) {
    let Some([a, b]) = draw_lines(pen, line, colour) else { return };
    let galley = pen.painter.layout_no_wrap(pen.units.length(line.length()), FontId::proportional(TYPE_SIZE), colour);
    let (along, size) = (reading_direction(a, b), galley.size());
    let up = along.rot90();
    let corners = |middle: Pos2| {
        [(-0.5, 0.5), (0.5, 0.5), (0.5, -0.5), (-0.5, -0.5)].map(|(x, y)| middle + along * size.x * x + up * size.y * y)
    };
    // A figure that is longer than its line goes under it, out of the way of those of its neighbours in a chain.
    let is_long = size.x > a.distance(b);
    let rows = if is_long { [-1.0, 1.0] } else { [1.0, -1.0] };
    let clearance = size.y / 2.0 + if is_long { OVERSHOOT + 1.0 } else { 2.0 };
    let places = rows.map(|row| corners(a.lerp(b, 0.5) + up * row * clearance));
    // The box around a slanting figure would take far more room than it does.
    let core = |corners: &[Pos2; 4]| Rect::from_points(corners).scale_from_center(0.8);
    if let Some(corners) = places.into_iter().find(|corners| pen.crowd.is_free(core(corners))) {
        pen.painter.add(Shape::convex_polygon(
            corners.to_vec(),
            pen.theme.background.gamma_multiply(0.7),
            Stroke::NONE,
        ));
        pen.painter.add(TextShape::new(corners[0], galley, colour).with_angle(along.angle()));
        pen.crowd.add(core(&corners));
    }
}

/// All of it but the figure. Returns the ends of its line on the screen.
pub fn draw_lines(pen: &Pen, line: &DimensionLine, colour: Color32) -> Option<[Pos2; 2]> {
    let [a, b] = pen.eye.segment(line.line()).filter(|[a, b]| a.distance(*b) > SHORTEST)?;
    let (along, thin) = ((b - a).normalized(), Stroke::new(1.0, colour));
    pen.painter.line_segment([a - along * OVERSHOOT, b + along * OVERSHOOT], thin);
    let tick = Rot2::from_angle(-std::f32::consts::FRAC_PI_4) * along * TICK;
    for (end, on_line) in line.ends.into_iter().zip(line.line()) {
        let Some([from, to]) = pen.eye.segment([end, on_line]) else { continue };
        let out = if from.distance(to) > GAP { (to - from).normalized() } else { along.rot90() };
        let start = if from.distance(to) > GAP { from + out * GAP } else { to - out * OVERSHOOT };
        pen.painter.line_segment([start, to + out * OVERSHOOT], Stroke::new(1.0, colour.gamma_multiply(0.55)));
        pen.painter.line_segment([to - tick, to + tick], Stroke::new(2.0, colour));
    }
    Some([a, b])
}
