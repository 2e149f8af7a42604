//! From the pointer to an exact point: on a vertex, an edge, a crossing, an axis, a face or the grid.

mod cut;
mod lines;
mod mark;
#[cfg(test)]
mod tests;

use crate::app::view::{Axes, Sight, nearest_along};
use crate::complex::Cursor;
use crate::geometry::{Bounds, Plane, Point, distance_to_segment, nearest_share};
use bevy_egui::egui::Pos2;
use lines::Edge;

/// A direction from the last point that the next must keep to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Lock {
    Axis(usize),
    /// Level, at so many degrees from the X axis.
    Angle(f64),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Snapped {
    End,
    Midpoint,
    OnEdge,
    Intersection,
    Parallel,
    Perpendicular,
    Axis(usize),
    Angle,
    OnFace,
    Grid,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Snap {
    pub point: Point,
    pub kind: Snapped,
    /// For each axis, an earlier point whose coordinate this one has taken.
    guides: [Option<Point>; 3],
    /// The edges that it is parallel or perpendicular to, or whose lines it is on.
    edges: [Option<Edge>; 2],
}

/// One search for a point.
pub struct SnapSearch<'a> {
    pub sight: Sight<'a>,
    pub pointer: Pos2,
    /// The points that the tool has so far. Axes run through the last.
    pub earlier: &'a [Point],
    pub lock: Option<Lock>,
    /// Whether the point is to be on a floor, level with the earlier ones.
    pub is_level: bool,
}

/// To a micrometre, so that a script says 0.3 where the sum gave 0.30000000000000004.
pub fn tidy(point: Point) -> Point {
    crate::geometry::to_micrometre(point)
}

impl SnapSearch<'_> {
    pub fn snap(&self) -> Option<Snap> {
        let on_model = self.or_on_cut_wall(self.on_edges()).or_else(|| self.on_storey_below());
        let snap = match self.anchor().zip(self.lock) {
            Some((anchor, lock)) => self.locked(anchor, lock, on_model),
            None => on_model.or_else(|| self.off_the_edges())?,
        };
        Some(Snap { point: snap.point.with_z(self.level().unwrap_or(snap.point.z)), ..snap })
    }

    fn off_the_edges(&self) -> Option<Snap> {
        let plain = self.on_face().or_else(|| self.on_grid());
        let crossing = || self.at_crossing(plain?.point.z, None);
        match self.near_axis() {
            Some(upright) if upright.kind == Snapped::Axis(2) => Some(upright),
            on_axis => crossing().or(on_axis).or_else(|| self.on_lead()).or(plain),
        }
    }

    /// Up to the edge that is pointed at, or abreast of the point, or else a round length.
    fn locked(&self, anchor: Point, lock: Lock, on_model: Option<Snap>) -> Snap {
        let (direction, kind) = match lock {
            Lock::Axis(axis) => (self.axes().direction(axis), Snapped::Axis(axis)),
            Lock::Angle(degrees) => (self.axes().toward(degrees), Snapped::Angle),
        };
        let Some(pointed) = on_model else {
            return match lock {
                Lock::Axis(axis) => self.on_axis(anchor, axis).0,
                Lock::Angle(_) => exact(self.round_along(anchor, direction, self.nearest_on(anchor, direction)), kind),
            };
        };
        let meeting = |edge: Edge| lines::crossing(edge, anchor, direction).filter(|_| !lines::holds(edge, anchor));
        match pointed.edges[0].and_then(meeting) {
            Some(point) => Snap { edges: pointed.edges, ..exact(tidy(point).with_z(anchor.z), Snapped::Intersection) },
            None => exact(self.settled(anchor + (pointed.point - anchor).project_onto_normalized(direction)), kind),
        }
    }

    fn axes(&self) -> Axes {
        self.sight.view.axes
    }

    /// Without the last digits that turning leaves. Along the model's own axes, a coordinate stays just as it was taken.
    fn settled(&self, point: Point) -> Point {
        if self.axes().is_reset() && !matches!(self.lock, Some(Lock::Angle(_))) { point } else { tidy(point) }
    }

    /// The point of a line that is nearest to the pointer.
    fn nearest_on(&self, anchor: Point, direction: Point) -> Point {
        anchor + direction * nearest_along(anchor, direction, &self.sight.eye.ray(self.pointer)).clamp(-1e5, 1e5)
    }

    /// A whole number of steps along a line, abreast of a point.
    fn round_along(&self, anchor: Point, direction: Point, near: Point) -> Point {
        let step = self.sight.snap_step();
        tidy(anchor + direction * ((near - anchor).dot(direction) / step).round() * step)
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

    /// Rounds the coordinates along some of the view's axes: into line with a corner nearby, or else to the grid, whose
    /// lines run through `zero`.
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
        let (frame, mut snap) = (self.axes(), exact(near, kind));
        let (mut local, zero) = (frame.local(near), frame.local(zero));
        for &axis in axes {
            let along = frame.direction(axis);
            let in_line = corners.iter().filter(|&&corner| (corner - near).dot(along).abs() < reach);
            snap.guides[axis] = in_line.min_by(|a, b| a.distance(near).total_cmp(&b.distance(near))).copied();
            let on_grid = tidy(zero + ((local - zero) / step).round() * step);
            local[axis] = snap.guides[axis].map_or(on_grid, |guide| frame.local(guide))[axis];
        }
        Snap { point: self.settled(frame.point(local)), ..snap }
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
        let (frame, edge) = (self.axes(), [a, b]);
        let axis = frame.components(along).abs().max_position();
        let mut snap = self.rounded(near, &[axis], frame.origin, Snapped::OnEdge);
        let share = frame.components(snap.point - a)[axis] / frame.components(along)[axis];
        snap.point = self.settled(a + along * share.clamp(0.0, a.distance(b)));
        // Straight across from the last point is more often meant than the middle.
        let is_across = snap.guides[axis].is_some_and(|guide| self.earlier.contains(&guide));
        let middle = (!is_across && a.midpoint(b).distance(near) < 5.0 * pixel).then(|| a.midpoint(b));
        let special = (self.foot_on(edge, near, pixel))
            .or(middle.map(|middle| exact(middle, Snapped::Midpoint)))
            .or_else(|| self.at_crossing(near.z, Some(edge)));
        Some(special.unwrap_or(Snap { edges: [Some(edge), None], ..snap }))
    }

    fn near_axis(&self) -> Option<Snap> {
        let (anchor, axes) = (self.anchor()?, if self.is_level { 2 } else { 3 });
        let near = (0..axes).map(|axis| self.on_axis(anchor, axis)).filter(|&(_, miss)| miss < 8.0);
        near.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(snap, _)| snap)
    }

    /// Also gives how far the pointer is from the axis on the screen.
    fn on_axis(&self, anchor: Point, axis: usize) -> (Snap, f32) {
        let (eye, direction) = (self.sight.eye, self.axes().direction(axis));
        let ray = eye.ray(self.pointer);
        let near = self.nearest_on(anchor, direction);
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
        let (frame, normal) = (self.axes(), self.axes().components(plane.normal));
        let across = normal.abs().max_position();
        let mut snap = self.rounded(hit.point, &[(across + 1) % 3, (across + 2) % 3], frame.origin, Snapped::OnFace);
        snap.point = self.settled(snap.point - frame.direction(across) * plane.height(snap.point) / normal[across]);
        snap.point[across] = tidy(snap.point)[across];
        (!self.is_level || plane.normal.z.abs() > 0.99).then_some(snap)
    }

    fn on_grid(&self) -> Option<Snap> {
        let level = self.anchor().map_or(self.sight.work_level(), |anchor| anchor.z);
        let near = Plane::new(Point::Z * level, Point::Z).hit(&self.sight.eye.ray(self.pointer))?;
        (near.length() < 1e6).then(|| self.rounded(near.with_z(level), &[0, 1], self.axes().origin, Snapped::Grid))
    }
}

impl Snap {
    /// For a typed length, which is in line with nothing.
    pub fn moved_to(self, point: Point) -> Self {
        Self { point, guides: [None; 3], ..self }
    }
}

pub fn exact(point: Point, kind: Snapped) -> Snap {
    Snap { point, kind, guides: [None; 3], edges: [None; 2] }
}
