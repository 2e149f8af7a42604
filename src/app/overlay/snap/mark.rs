//! How a snap is marked in the picture, and the readout beside the pointer.

use super::lines::holds;
use super::{Snap, Snapped};
use crate::app::overlay::{Pen, Stage};
use crate::geometry::{Point, Tolerance};
use crate::units::angle;
use bevy_egui::egui::{Color32, Pos2, Rect, Stroke, StrokeKind, Vec2, vec2};

/// The radius of the arc that shows an angle, in points, and the degrees of each of its pieces.
const ARC_RADIUS: f64 = 34.0;
const ARC_PIECE: f64 = 6.0;

impl Snap {
    /// Marks the point, and returns what to call it, with its length and its angle from the last point.
    pub fn show(&self, stage: &Stage, anchor: Option<Point>) -> String {
        let (pen, theme) = (&stage.pen, stage.pen.theme);
        let (name, colour) = match self.kind {
            Snapped::End => ("End", theme.selection),
            Snapped::Midpoint => ("Midpoint", theme.selection),
            Snapped::OnEdge => ("On edge", theme.selection),
            Snapped::Intersection => ("Intersection", theme.selection),
            Snapped::Parallel => ("Parallel", theme.selection),
            Snapped::Perpendicular => ("Perpendicular", theme.selection),
            Snapped::Axis(axis) => (["X axis", "Y axis", "Z axis"][axis], theme.axes[axis]),
            Snapped::Angle => ("Typed angle", theme.selection),
            Snapped::OnFace => ("On face", theme.selection),
            Snapped::Grid => ("Grid", theme.text),
        };
        if let (Snapped::Axis(_) | Snapped::Angle | Snapped::Parallel | Snapped::Perpendicular, Some(anchor)) =
            (self.kind, anchor)
        {
            let reach = (self.point - anchor).normalize_or_zero() * pen.eye.pose.distance;
            [reach, -reach].into_iter().for_each(|reach| pen.dashed([anchor, anchor + reach], 1.0, colour));
        }
        self.guides.into_iter().flatten().for_each(|guide| pen.dashed([guide, self.point], 1.0, theme.faint));
        self.edges.into_iter().flatten().for_each(|edge| self.show_edge(pen, edge, colour));
        if let Some(at) = pen.eye.project(self.point) {
            self.draw_sign(pen, at, colour);
        }
        match anchor {
            Some(anchor) => format!("{name} · {}", readout(pen, anchor, self.point)),
            None => format!("{name} · {}", pen.units.point(self.point)),
        }
    }

    /// An edge that the point comes from, which is drawn on to the point if that is in line with it.
    fn show_edge(&self, pen: &Pen, [a, b]: [Point; 2], colour: Color32) {
        pen.line([a, b], 2.5, colour);
        for (end, other) in [(a, b), (b, a)] {
            if holds([other, self.point], end) {
                pen.dashed([end, self.point], 1.0, colour);
            }
        }
    }

    fn draw_sign(&self, pen: &Pen, at: Pos2, colour: Color32) {
        let strokes: [[f32; 4]; 2] = match self.kind {
            Snapped::Intersection => [[-6.0, -6.0, 6.0, 6.0], [-6.0, 6.0, 6.0, -6.0]],
            Snapped::Parallel => [[-6.0, 6.0, 0.0, -6.0], [0.0, 6.0, 6.0, -6.0]],
            Snapped::Perpendicular => [[-7.0, 5.0, 7.0, 5.0], [0.0, 5.0, 0.0, -8.0]],
            _ => {
                let (square, rim) =
                    (Rect::from_center_size(at, Vec2::splat(8.0)), Stroke::new(1.5, pen.theme.background));
                pen.painter.rect(square, 1.0, colour, rim, StrokeKind::Outside);
                return;
            }
        };
        pen.painter.circle_filled(at, 10.0, pen.theme.background);
        for [x0, y0, x1, y1] in strokes {
            pen.painter.line_segment([at + vec2(x0, y0), at + vec2(x1, y1)], Stroke::new(2.0, colour));
        }
    }
}

/// The length of a line, its angle from the X axis, which is also drawn, and its slope if it has one.
fn readout(pen: &Pen, from: Point, to: Point) -> String {
    let (span, length) = (to - from, pen.units.length(from.distance(to)));
    let run = span.truncate().length();
    if Tolerance::MILLIMETRE.covers(run) {
        return length;
    }
    let degrees = pen.axes.angle_of(span);
    draw_arc(pen, from, run, degrees);
    if Tolerance::MILLIMETRE.covers(span.z.abs()) {
        return format!("{length} · {}", angle(degrees));
    }
    let slope = angle(span.z.abs().atan2(run).to_degrees());
    format!("{length} · {} · {slope} {}", angle(degrees), if span.z > 0.0 { "up" } else { "down" })
}

fn draw_arc(pen: &Pen, centre: Point, run: f64, degrees: f64) {
    let radius = ARC_RADIUS * pen.eye.pixel(centre);
    if run < radius || degrees < 1.0 {
        return;
    }
    let pieces = (degrees / ARC_PIECE).ceil();
    let at = |piece: u32| centre + pen.axes.toward(degrees * f64::from(piece) / pieces) * radius;
    (0..pieces as u32).for_each(|piece| pen.line([at(piece), at(piece + 1)], 1.0, pen.theme.faint));
    pen.line([centre, centre + pen.axes.direction(0) * radius * 1.3], 1.0, pen.theme.faint);
}
