//! The swing of a door as a plan shows it: each leaf stands open, with the arc of its edge.

use super::pen::Pen;
use crate::building::{Hinge, Swing};
use crate::geometry::Point;
use bevy_egui::egui::{Color32, Pos2, Shape, Stroke};

const ARC_STEPS: usize = 12;

impl Pen {
    /// `place` says where a point of the door is drawn. A swing that is only supposed is dashed.
    pub fn swing(&self, swing: &Swing, place: impl Fn(Point) -> Point, colour: Color32) {
        let [left, right] = swing.jambs;
        let leaves = match swing.hinge {
            Hinge::Left => vec![[left, right]],
            Hinge::Right => vec![[right, left]],
            Hinge::Double => vec![[left, left.midpoint(right)], [right, left.midpoint(right)]],
        };
        for [hinge, edge] in leaves {
            let open = swing.toward * hinge.distance(edge);
            let on_arc = |step: usize| {
                let (sine, cosine) = (std::f64::consts::FRAC_PI_2 * step as f64 / ARC_STEPS as f64).sin_cos();
                self.eye.project(place(hinge + (edge - hinge) * cosine + open * sine))
            };
            let arc: Vec<Pos2> = (0..=ARC_STEPS).filter_map(on_arc).collect();
            let ends = [hinge, hinge + open].map(&place);
            if swing.is_given {
                self.line(ends, 1.8, colour);
                self.painter.line(arc, Stroke::new(1.0, colour));
            } else {
                self.line(ends, 1.0, colour);
                self.painter.extend(Shape::dashed_line(&arc, Stroke::new(1.0, colour), 3.0, 3.0));
            }
        }
    }
}
