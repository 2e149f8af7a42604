//! From the pointer to an exact point: on a vertex, an edge, an axis, a face or the grid.

use super::Stage;
use super::picking::nearest_along;
use crate::app::session::Session;
use crate::geometry::{Plane, Point};
use bevy_egui::egui::{Event, Key, Pos2, Rect, Stroke, StrokeKind, Vec2};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Snapped {
    End,
    Midpoint,
    OnEdge,
    Axis(usize),
    OnFace,
    Grid,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Snap {
    pub point: Point,
    pub kind: Snapped,
}

/// What the keys have said about the next point.
#[derive(Debug, Default)]
pub struct Snapper {
    lock: Option<usize>,
    pub typed: String,
}

/// A length as it is typed: `3.2`, `3,2`, `320cm`.
pub fn parse_length(text: &str) -> Option<f64> {
    let text = text.trim().to_lowercase().replace(',', ".");
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let per_metre =
        [("", 1.0), ("m", 1.0), ("cm", 100.0), ("mm", 1000.0)].into_iter().find(|&(name, _)| name == unit)?.1;
    Some(number.trim().parse::<f64>().ok()? / per_metre).filter(|metres| metres.abs() < 1e6)
}

/// To a micrometre, so that a script says 0.3 where the sum gave 0.30000000000000004.
pub fn tidy(point: Point) -> Point {
    (point * 1e6).round() / 1e6
}

impl Snapper {
    /// Arrow keys lock an axis, as in SketchUp, and digits start a length.
    pub fn listen(&mut self, stage: &Stage) {
        for (key, axis) in [(Key::ArrowRight, 0), (Key::ArrowLeft, 1), (Key::ArrowUp, 2)] {
            if stage.pressed(key) {
                self.lock = Some(axis).filter(|&axis| self.lock != Some(axis));
            }
        }
        for event in &stage.events {
            match event {
                Event::Text(text)
                    if !self.typed.is_empty()
                        || text.starts_with(|c: char| c.is_ascii_digit() || "-.,".contains(c)) =>
                {
                    self.typed.push_str(text);
                }
                Event::Key { key: Key::Backspace, pressed: true, .. } => _ = self.typed.pop(),
                Event::Key { key: Key::ArrowDown, pressed: true, .. } => self.lock = None,
                _ => {}
            }
        }
    }

    /// The point that the pointer means, when the one before it was `anchor`.
    pub fn snap(&self, session: &Session, pointer: Pos2, anchor: Option<Point>) -> Option<Snap> {
        let on_model = on_edges(session, pointer);
        let snap = match (anchor, self.lock) {
            (Some(anchor), Some(axis)) => match on_model {
                Some(snap) => {
                    Snap { point: anchor + Point::AXES[axis] * (snap.point - anchor)[axis], kind: Snapped::Axis(axis) }
                }
                None => on_axis(session, pointer, anchor, axis).0,
            },
            _ => {
                let axes = anchor
                    .into_iter()
                    .flat_map(|anchor| (0..3).map(move |axis| on_axis(session, pointer, anchor, axis)));
                let axis =
                    axes.filter(|&(_, miss)| miss < 8.0).min_by(|a, b| a.1.total_cmp(&b.1)).map(|(snap, _)| snap);
                let exact = on_model.filter(|snap| snap.kind != Snapped::OnEdge);
                exact
                    .or(on_model)
                    .or(axis)
                    .or_else(|| on_face(session, pointer))
                    .or_else(|| on_grid(session, pointer, anchor))?
            }
        };
        let typed = anchor
            .zip(parse_length(&self.typed))
            .and_then(|(anchor, length)| Some(anchor + (snap.point - anchor).try_normalize()? * length));
        Some(Snap { point: typed.map_or(snap.point, tidy), ..snap })
    }
}

fn rounded(length: f64, session: &Session) -> f64 {
    (length / session.grid_step()).round() * session.grid_step()
}

fn on_edges(session: &Session, pointer: Pos2) -> Option<Snap> {
    let complex = session.document.building.complex();
    if let Some(hit) = session.vertex_under(pointer) {
        return Some(Snap { point: complex.at(hit.half_edge).point(), kind: Snapped::End });
    }
    let hit = session.edge_under(pointer)?;
    let [a, b] = complex.at(complex.at(hit.half_edge).edge()).ends();
    let along = rounded(a.distance(hit.point), session).min(a.distance(b));
    Some(match a.midpoint(b).distance(hit.point) < 8.0 * session.rig.eye.pixel(hit.drawn) {
        true => Snap { point: a.midpoint(b), kind: Snapped::Midpoint },
        false => Snap { point: tidy(a.move_towards(b, along)), kind: Snapped::OnEdge },
    })
}

/// Also gives how far the pointer is from the axis on the screen.
fn on_axis(session: &Session, pointer: Pos2, anchor: Point, axis: usize) -> (Snap, f32) {
    let (eye, direction) = (&session.rig.eye, Point::AXES[axis]);
    let ray = eye.ray(pointer);
    let along = nearest_along(anchor, direction, &ray);
    let is_end_on = direction.dot(ray.direction).abs() > 0.995;
    let miss =
        eye.project(anchor + direction * along).filter(|_| !is_end_on).map_or(f32::MAX, |at| at.distance(pointer));
    (Snap { point: tidy(anchor + direction * rounded(along, session)), kind: Snapped::Axis(axis) }, miss)
}

fn on_face(session: &Session, pointer: Pos2) -> Option<Snap> {
    let hit = session.face_under(pointer)?;
    let plane = session.document.building.complex().at(hit.half_edge).polygon().plane();
    // The face's grid starts at the foot of the origin, so on a square wall it is the model's own.
    let plane = Plane::new(plane.normal * plane.origin.dot(plane.normal), plane.normal);
    Some(Snap {
        point: tidy(plane.lift(plane.flatten(hit.point).map(|length| rounded(length, session)))),
        kind: Snapped::OnFace,
    })
}

fn on_grid(session: &Session, pointer: Pos2, anchor: Option<Point>) -> Option<Snap> {
    let level = anchor.map_or(session.work_level(), |anchor| anchor.z);
    let point = Plane::new(Point::Z * level, Point::Z)
        .hit(&session.rig.eye.ray(pointer))
        .filter(|point| point.length() < 1e6)?;
    Some(Snap { point: tidy(point.map(|length| rounded(length, session))).with_z(level), kind: Snapped::Grid })
}

impl Snap {
    /// Marks the point, and returns what to call it.
    pub fn show(&self, stage: &Stage, anchor: Option<Point>) -> String {
        let (pen, theme) = (&stage.pen, stage.pen.theme);
        let (name, colour) = match self.kind {
            Snapped::End => ("End", theme.selection),
            Snapped::Midpoint => ("Midpoint", theme.dual),
            Snapped::OnEdge => ("On edge", theme.problem),
            Snapped::Axis(axis) => (["X axis", "Y axis", "Z axis"][axis], theme.axes[axis]),
            Snapped::OnFace => ("On face", theme.dual),
            Snapped::Grid => ("Grid", theme.text),
        };
        if let (Snapped::Axis(axis), Some(anchor)) = (self.kind, anchor) {
            let reach = Point::AXES[axis] * pen.eye.pose.distance;
            [reach, -reach].into_iter().for_each(|reach| pen.dashed([anchor, anchor + reach], 1.0, colour));
        }
        if let Some(at) = pen.eye.project(self.point) {
            pen.painter.rect(
                Rect::from_center_size(at, Vec2::splat(8.0)),
                1.0,
                colour,
                Stroke::new(1.5, theme.background),
                StrokeKind::Outside,
            );
        }
        let Point { x, y, z } = (self.point * 1e3).round() / 1e3 + Point::ZERO;
        match anchor {
            Some(anchor) => format!("{name} · {:.2} m", anchor.distance(self.point)),
            None => format!("{name} · {x}, {y}, {z}"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::parse_length;

    #[test]
    fn a_length_is_read_as_people_type_it() {
        assert_eq!(["3.2", "3,2", "320cm", "3200 mm", "3.2M"].map(parse_length), [Some(3.2); 5]);
        assert_eq!(["", "3.2.1", "3ft", "nan"].map(parse_length), [None; 4]);
    }
}
