//! From the pointer to an exact point: on a vertex, an edge, an axis, a face or the grid.

use super::stage::Stage;
use crate::app::view::{Sight, nearest_along};
use crate::complex::Cursor;
use crate::geometry::{Bounds, Plane, Point, distance_to_segment, nearest_share};
use bevy_egui::egui::{Pos2, Rect, Stroke, StrokeKind, Vec2};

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
    /// For each axis, an earlier point whose coordinate this one has taken.
    guides: [Option<Point>; 3],
}

/// One search for a point.
pub struct SnapSearch<'a> {
    pub sight: Sight<'a>,
    pub pointer: Pos2,
    /// The points that the tool has so far. Axes run through the last.
    pub earlier: &'a [Point],
    pub lock: Option<usize>,
    /// Whether the point is to be on a floor, level with the earlier ones.
    pub is_level: bool,
}

/// To a micrometre, so that a script says 0.3 where the sum gave 0.30000000000000004.
pub fn tidy(point: Point) -> Point {
    (point * 1e6).round() / 1e6 + Point::ZERO
}

impl SnapSearch<'_> {
    pub fn snap(&self) -> Option<Snap> {
        let on_model = self.on_edges().or_else(|| self.on_storey_below());
        let snap = match (self.anchor(), self.lock, on_model) {
            (Some(anchor), Some(axis), Some(snap)) => {
                exact(anchor + Point::AXES[axis] * (snap.point - anchor)[axis], Snapped::Axis(axis))
            }
            (Some(anchor), Some(axis), None) => self.on_axis(anchor, axis).0,
            _ => on_model.or_else(|| self.near_axis()).or_else(|| self.on_face()).or_else(|| self.on_grid())?,
        };
        Some(Snap { point: snap.point.with_z(self.level().unwrap_or(snap.point.z)), ..snap })
    }

    fn anchor(&self) -> Option<Point> {
        self.earlier.last().copied()
    }

    /// The height that the point must have, if it is settled.
    fn level(&self) -> Option<f64> {
        if !self.is_level {
            return None;
        }
        let of_storey = self.sight.view.look.storey.is_some().then(|| self.sight.work_level());
        self.anchor().map(|anchor| anchor.z).or(of_storey)
    }

    /// Rounds the coordinates along some axes: into line with a corner nearby, or else to the grid, whose lines run through `zero`.
    pub fn rounded(&self, near: Point, axes: &[usize], zero: Point, kind: Snapped) -> Snap {
        const FARTHEST_GUIDE: f64 = 8.0;
        let (sight, step) = (self.sight, self.sight.snap_step());
        let reach = (5.0 * sight.eye.pixel(near)).min(step * 2.0);
        let cells = sight.document.building.cells_near(Bounds::of([near]).grown(FARTHEST_GUIDE));
        let rooms =
            cells.into_iter().filter(|&cell| sight.shows(cell) && !sight.document.building.kind(cell).is_fitting());
        let corners =
            rooms.flat_map(|cell| sight.document.building.sides(cell)).flat_map(Cursor::face_loop).map(Cursor::point);
        let corners: Vec<Point> = corners.chain(self.earlier.iter().copied()).collect();
        let mut snap = exact(near, kind);
        for &axis in axes {
            let in_line = corners.iter().filter(|corner| (corner[axis] - near[axis]).abs() < reach);
            snap.guides[axis] = in_line.min_by(|a, b| a.distance(near).total_cmp(&b.distance(near))).copied();
            let on_grid = tidy(zero + ((near - zero) / step).round() * step);
            snap.point[axis] = snap.guides[axis].unwrap_or(on_grid)[axis];
        }
        snap
    }

    fn on_edges(&self) -> Option<Snap> {
        let (sight, complex) = (self.sight, self.sight.document.building.complex());
        if let Some(hit) = sight.vertex_under(self.pointer) {
            return Some(exact(complex.at(hit.half_edge).point(), Snapped::End));
        }
        let hit = sight.edge_under(self.pointer)?;
        let [a, b] = complex.at(complex.at(hit.half_edge).edge()).ends();
        self.on_edge([a, b], hit.point, sight.eye.pixel(hit.drawn))
    }

    /// On the dashed outline of the storey under the one that is shown.
    fn on_storey_below(&self) -> Option<Snap> {
        /// In points on the screen.
        const REACH: f64 = 9.0;
        let sight = self.sight;
        let below = sight.document.storeys.0.get(sight.view.look.storey?.checked_sub(1)?)?;
        if !self.is_level && sight.face_under(self.pointer).is_some() {
            return None;
        }
        let near = Plane::new(Point::Z * sight.work_level(), Point::Z).hit(&sight.eye.ray(self.pointer))?;
        let pixel = sight.eye.pixel(near);
        let reach = REACH * pixel;
        let cells = sight.document.building.cells_near(Bounds::of([near, near.with_z(below.level)]).grown(reach));
        let edges: Vec<_> = cells.into_iter().flat_map(|cell| sight.view.outline_below(sight.document, cell)).collect();

        let corner = edges.iter().flatten().min_by(|a, b| a.distance(near).total_cmp(&b.distance(near)))?;
        if corner.distance(near) < reach {
            return Some(exact(*corner, Snapped::End));
        }
        let miss = |[a, b]: &[Point; 2]| distance_to_segment(*a, *b, near);
        let [a, b] = *edges.iter().filter(|edge| miss(edge) < reach).min_by(|a, b| miss(a).total_cmp(&miss(b)))?;
        self.on_edge([a, b], a.lerp(b, nearest_share(a, b, near)), pixel)
    }

    /// A round place on an edge, beside a point of it that is drawn at so many metres to the pixel.
    fn on_edge(&self, [a, b]: [Point; 2], near: Point, pixel: f64) -> Option<Snap> {
        let along = (b - a).try_normalize()?;
        let axis = along.abs().max_position();
        let at = |coordinate: f64| a + along * ((coordinate - a[axis]) / along[axis]).clamp(0.0, a.distance(b));
        let mut snap = self.rounded(near, &[axis], Point::ZERO, Snapped::OnEdge);
        snap.point = at(snap.point[axis]);
        // Straight across from the last point is more often meant than the middle.
        let is_across = snap.guides[axis].is_some_and(|guide| self.earlier.contains(&guide));
        Some(if !is_across && a.midpoint(b).distance(near) < 5.0 * pixel {
            exact(a.midpoint(b), Snapped::Midpoint)
        } else {
            snap
        })
    }

    fn near_axis(&self) -> Option<Snap> {
        let (anchor, axes) = (self.anchor()?, if self.is_level { 2 } else { 3 });
        let near = (0..axes).map(|axis| self.on_axis(anchor, axis)).filter(|&(_, miss)| miss < 8.0);
        near.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(snap, _)| snap)
    }

    /// Also gives how far the pointer is from the axis on the screen.
    fn on_axis(&self, anchor: Point, axis: usize) -> (Snap, f32) {
        let (eye, direction) = (self.sight.eye, Point::AXES[axis]);
        let ray = eye.ray(self.pointer);
        let near = anchor + direction * nearest_along(anchor, direction, &ray).clamp(-1e5, 1e5);
        let is_end_on = direction.dot(ray.direction).abs() > 0.995;
        let miss = match eye.project(near) {
            Some(at) if !is_end_on => at.distance(self.pointer),
            _ => f32::MAX,
        };
        (self.rounded(near, &[axis], anchor, Snapped::Axis(axis)), miss)
    }

    fn on_face(&self) -> Option<Snap> {
        if self.level().is_some() {
            return None;
        }
        let hit = self.sight.face_under(self.pointer)?;
        let plane = self.sight.document.building.complex().at(hit.half_edge).polygon().plane();
        let across = plane.normal.abs().max_position();
        let mut snap = self.rounded(hit.point, &[(across + 1) % 3, (across + 2) % 3], Point::ZERO, Snapped::OnFace);
        snap.point[across] -= plane.height(snap.point) / plane.normal[across];
        snap.point[across] = tidy(snap.point)[across];
        (!self.is_level || plane.normal.z.abs() > 0.99).then_some(snap)
    }

    fn on_grid(&self) -> Option<Snap> {
        let level = self.anchor().map_or(self.sight.work_level(), |anchor| anchor.z);
        let near = Plane::new(Point::Z * level, Point::Z).hit(&self.sight.eye.ray(self.pointer))?;
        (near.length() < 1e6).then(|| self.rounded(near.with_z(level), &[0, 1], Point::ZERO, Snapped::Grid))
    }
}

pub fn exact(point: Point, kind: Snapped) -> Snap {
    Snap { point, kind, guides: [None; 3] }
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
        self.guides.into_iter().flatten().for_each(|guide| pen.dashed([guide, self.point], 1.0, theme.faint));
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
