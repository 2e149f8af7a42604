//! A half-edge as the papers draw it: a dot for its vertex, an arrow for its edge and a square for its face.

use crate::app::overlay::Pen;
use crate::app::view::{Dual, Sight};
use crate::building::beyond;
use crate::complex::{Cell, Cursor, HalfEdge};
use crate::geometry::Point;
use crate::lesson::{Names, is_lone_edge};
use bevy_egui::egui::{Align2, Color32, FontId, Pos2, Rect, Shape, Stroke, vec2};

#[derive(Clone, Copy, Debug)]
pub struct Flag {
    pub vertex: Point,
    pub tail: Point,
    pub tip: Point,
    pub face: Point,
}

impl Flag {
    pub fn of(sight: Sight, e: Cursor) -> Self {
        let primal = if e.id().is_dual() { e.dual() } else { e };
        match e.id().is_dual() {
            is_dual if is_lone_edge(primal) => Self::lone(sight, primal, is_dual),
            true => Self::dual(sight, primal),
            false => Self::primal(sight, primal),
        }
    }

    /// Just inside its face, and just off it toward its cell, so that the two sides of a face can be told apart.
    fn primal(sight: Sight, e: Cursor) -> Self {
        let place = sight.place_side(e);
        let ([from, to], normal) = (e.ends().map(|end| place.of(end)), e.polygon().plane().normal);
        let along = (to - from).normalize_or_zero();
        let gap = (12.0 * sight.eye.pixel(from.midpoint(to))).min(from.distance(to) / 6.0);
        let inward = normal.cross(along).normalize_or_zero() * gap;
        let aside = inward - normal * gap * if e.cell() == Cell::EXTERIOR { 1.0 } else { 0.0 };
        Self {
            vertex: from,
            tail: from + aside + along * gap * 1.6,
            tip: to + aside - along * gap * 1.6,
            face: from.midpoint(to) + aside + inward * 3.0,
        }
    }

    /// From the node of its cell along its own strand of the bundle, which passes near its corner of the face. Its dual
    /// face is the one around the primal edge.
    fn dual(sight: Sight, primal: Cursor) -> Self {
        let (document, view) = (sight.document, sight.view);
        let tip = strand(sight, primal);
        let vertex = match primal.cell() {
            Cell::EXTERIOR if view.look.dual != Dual::Whole => {
                piercing(sight, primal) - primal.polygon().plane().normal * 1.2
            }
            cell => view.node(document, cell),
        };
        let edge = view.place_side(document, primal).of(primal.point().midpoint(primal.sym().point()));
        let middle = vertex.midpoint(tip);
        // Square to the strand as it is seen, or the mark could hide behind the arrow.
        let across = (sight.eye.pose.rotation() * Point::Z).cross(tip - vertex).normalize_or_zero();
        let aside = across * (edge - middle).dot(across).signum() * 30.0 * sight.eye.pixel(middle);
        Self { vertex, tail: vertex, tip, face: middle + aside }
    }

    /// A lone edge has no inside to draw in, so its eight half-edges are spread out: its cell above, the exterior below.
    fn lone(sight: Sight, primal: Cursor, is_dual: bool) -> Self {
        let (eye, [from, to]) = (sight.eye, primal.ends());
        let across = (eye.pose.rotation() * Point::Z).cross(to - from);
        let is_upward = across.dot(eye.pose.rotation() * Point::new(0.1, 1.0, 0.0)) > 0.0;
        let out = if is_upward == (primal.cell() != Cell::EXTERIOR) { across } else { -across };
        let at = |along: f64, off: f64| from.lerp(to, along) + out * off;
        match is_dual {
            true => Self { vertex: at(0.5, 0.42), tail: at(0.5, 0.42), tip: at(0.36, 0.005), face: at(0.36, 0.24) },
            false => Self { vertex: from, tail: at(0.04, 0.04), tip: at(0.32, 0.04), face: at(0.18, 0.11) },
        }
    }

    pub fn lerp(self, other: Self, share: f64) -> Self {
        Self {
            vertex: self.vertex.lerp(other.vertex, share),
            tail: self.tail.lerp(other.tail, share),
            tip: self.tip.lerp(other.tip, share),
            face: self.face.lerp(other.face, share),
        }
    }

    pub fn middle(&self) -> Point {
        self.tail.midpoint(self.tip)
    }

    pub fn arrow(&self, pen: &Pen, width: f32, colour: Color32) {
        pen.arrow([self.tail, self.tip], width, colour);
    }

    pub fn draw(&self, pen: &Pen, width: f32, colour: Color32) {
        if let [Some(a), Some(b), Some(square)] = [self.tail, self.middle(), self.face].map(|at| pen.eye.project(at)) {
            pen.painter.add(Shape::convex_polygon(vec![a, b, square], colour.gamma_multiply(0.3), Stroke::NONE));
            pen.painter.line_segment([b, square], (1.5, colour));
            pen.painter.rect_filled(Rect::from_center_size(square, vec2(1.0, 1.0) * (4.0 + 2.0 * width)), 0.0, colour);
        }
        pen.line([self.vertex, self.tail], 1.5, colour);
        self.arrow(pen, width, colour);
        pen.dot(self.vertex, width + 3.0, colour);
    }

    /// Where its name goes: beyond the square.
    pub fn label_place(&self, pen: &Pen) -> Option<Pos2> {
        let (middle, square) = (pen.eye.project(self.middle())?, pen.eye.project(self.face)?);
        Some(square + (square - middle).normalized() * vec2(28.0, 20.0))
    }
}

/// Where the strand of a bundle that belongs to a corner passes through its face.
pub fn strand(sight: Sight, corner: Cursor) -> Point {
    let [own, other] = [corner, corner.adjacent()].map(|side| sight.place_side(side));
    piercing(sight, corner).lerp(own.of(corner.point()).midpoint(other.of(corner.point())), 0.4)
}

/// Words on a patch of background, large enough for a projector.
pub fn caption(pen: &Pen, centre: Option<Pos2>, words: &str, colour: Color32) {
    let Some(centre) = centre else { return };
    let galley = pen.painter.layout_no_wrap(words.to_owned(), FontId::proportional(16.0), colour);
    let rect = Align2::CENTER_CENTER.anchor_size(centre, galley.size());
    pen.painter.rect_filled(rect.expand2(vec2(4.0, 1.0)), 4.0, pen.theme.panel);
    pen.painter.galley(rect.min, galley, colour);
    pen.crowd.add(rect);
}

/// Where the dual edge of a side passes through its face.
pub fn piercing(sight: Sight, side: Cursor) -> Point {
    let (document, view, polygon) = (sight.document, sight.view, side.polygon());
    match [side.cell(), beyond(side)].contains(&Cell::EXTERIOR) && !polygon.rings.is_empty() {
        true => view.place_side(document, side).of(polygon.middle()),
        false => view.link(document, side, &polygon)[1],
    }
}

/// The eight half-edges of a lone edge are not where the edge is, so they are picked by their arrows.
pub fn lettered_under(sight: Sight, pointer: Pos2) -> Option<HalfEdge> {
    let building = &sight.document.building;
    let distance = |e: HalfEdge| {
        let middle = Flag::of(sight, building.complex().at(e)).middle();
        Some((sight.eye.project(middle)?.distance(pointer), e)).filter(|&(distance, _)| distance < 70.0)
    };
    Names::of(building).lettered().filter_map(distance).min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, e)| e)
}
