//! Drawing over the picture, for what changes with every move of the pointer.

use super::crowd::Crowd;
use crate::app::ui::Theme;
use crate::app::view::{Axes, Dual, Eye, Sight};
use crate::complex::{Cursor, Element};
use crate::geometry::{Point, Polygon};
use crate::units::Units;
use bevy_egui::egui::text::{LayoutJob, TextFormat};
use bevy_egui::egui::{
    Align, Align2, Color32, FontId, Galley, Mesh, Painter, Pos2, Shape, Stroke, StrokeKind, Vec2, vec2,
};
use std::sync::Arc;

/// No label covers an arrow of this width.
const BOLD: f32 = 2.5;

pub struct Pen {
    pub painter: Painter,
    pub eye: Eye,
    pub theme: &'static Theme,
    pub units: Units,
    pub axes: Axes,
    pub crowd: Crowd,
}

impl Pen {
    pub fn line(&self, ends: [Point; 2], width: f32, colour: Color32) {
        if let Some(ends) = self.eye.segment(ends) {
            self.painter.line_segment(ends, Stroke::new(width, colour));
        }
    }

    pub fn dashed(&self, ends: [Point; 2], width: f32, colour: Color32) {
        // A line that runs far off the screen would be millions of dashes.
        if let Some([a, b]) = self.eye.segment(ends) {
            let b = a + (b - a).normalized() * a.distance(b).min(4000.0);
            self.painter.extend(Shape::dashed_line(&[a, b], Stroke::new(width, colour), 7.0, 4.0));
        }
    }

    pub fn dot(&self, at: Point, radius: f32, colour: Color32) {
        if let Some(centre) = self.eye.project(at) {
            self.painter.circle(centre, radius, colour, Stroke::new(1.5, self.theme.background));
        }
    }

    pub fn arrowhead(&self, tip: Pos2, direction: Vec2, size: f32, colour: Color32) {
        let (back, aside) = (tip - direction * size, direction.rot90() * size * 0.45);
        self.painter.add(Shape::convex_polygon(vec![tip, back + aside, back - aside], colour, Stroke::NONE));
    }

    pub fn arrow(&self, ends: [Point; 2], width: f32, colour: Color32) {
        if let Some([from, to]) = self.eye.segment(ends) {
            let (direction, size) = ((to - from).normalized(), (5.0 + 3.0 * width).min(from.distance(to)));
            self.painter.line_segment([from, to - direction * size * 0.8], Stroke::new(width, colour));
            self.arrowhead(to, direction, size, colour);
            if width >= BOLD {
                self.crowd.add_line([from, to]);
            }
        }
    }

    pub fn fill(&self, polygon: &Polygon, place: impl Fn(Point) -> Point, colour: Color32) {
        let mut mesh = Mesh::default();
        for triangle in polygon.triangles() {
            if let [Some(a), Some(b), Some(c)] = triangle.map(|corner| self.eye.project(place(corner))) {
                let first = mesh.vertices.len() as u32;
                [a, b, c].into_iter().for_each(|corner| mesh.colored_vertex(corner, colour));
                mesh.add_triangle(first, first + 1, first + 2);
            }
        }
        self.painter.add(mesh);
    }

    /// A few words on a card, below and to the right of a place, and within the viewport.
    pub fn tag(&self, beside: Pos2, text: &str, colour: Color32) {
        let galley = self.painter.layout(text.to_owned(), FontId::proportional(12.5), colour, 260.0);
        let room = self.eye.rect.shrink(8.0);
        let corner = (beside + vec2(16.0, 16.0)).min(room.max - galley.size()).max(room.min);
        let card = galley.rect.translate(corner.to_vec2()).expand2(vec2(5.0, 3.0));
        self.painter.rect(card, 4.0, self.theme.panel, Stroke::new(1.0, self.theme.grid), StrokeKind::Outside);
        self.painter.galley(corner, galley, colour);
        self.crowd.add(card);
    }

    /// Words beside a place, on the first of its sides where there is room, and else not at all.
    pub fn label(&self, at: Pos2, words: String, size: f32, sides: &[Align2]) {
        let galley = self.painter.layout_no_wrap(words, FontId::proportional(size), self.theme.text);
        self.place_label(at, galley, sides);
    }

    /// The same with a fainter line under it. Returns whether there was room.
    pub fn label_with_note(&self, at: Pos2, words: &str, note: &str, size: f32, sides: &[Align2]) -> bool {
        let mut job = LayoutJob { halign: Align::Center, ..LayoutJob::default() };
        job.append(words, 0.0, TextFormat::simple(FontId::proportional(size), self.theme.text));
        job.append(&format!("\n{note}"), 0.0, TextFormat::simple(FontId::proportional(size - 1.0), self.theme.faint));
        self.place_label(at, self.painter.layout_job(job), sides)
    }

    fn place_label(&self, at: Pos2, galley: Arc<Galley>, sides: &[Align2]) -> bool {
        let beside = |side: &Align2| side.anchor_size(at - side.to_sign() * vec2(14.0, 10.0), galley.size());
        let free = sides.iter().map(beside).find(|rect| self.crowd.is_free(rect.expand2(vec2(6.0, 3.0))));
        if let Some(rect) = free {
            self.painter.rect_filled(rect.expand2(vec2(4.0, 1.0)), 4.0, self.theme.panel);
            self.painter.galley(rect.min - galley.rect.min.to_vec2(), galley, self.theme.text);
            self.crowd.add(rect);
        }
        free.is_some()
    }

    pub fn outline(&self, sight: Sight, side: Cursor, width: f32, colour: Color32) {
        let place = sight.place_side(side);
        for e in side.face_loop().filter(|e| !e.is_bridge_edge()) {
            self.line(e.ends().map(|end| place.of(end)), width, colour);
        }
    }

    /// Lights up an element, and with it its dual.
    pub fn light(&self, sight: Sight, element: Element, colour: Color32) {
        let (document, view) = (sight.document, sight.view);
        let complex = document.building.complex();
        let has_dual = view.look.dual != Dual::Off;
        match element {
            _ if !complex.contains(element) => {}
            Element::Vertex(vertex) => {
                for e in complex.half_edges_from(vertex) {
                    self.dot(view.place_side(document, e).of(e.point()), 5.5, colour);
                }
            }
            Element::Edge(e) => {
                for e in complex.at(e).radial() {
                    self.line(e.ends().map(|end| view.place_side(document, e).of(end)), 3.5, colour);
                }
            }
            Element::Side(e) => {
                let (side, place) = (complex.at(e), view.place_side(document, complex.at(e)));
                self.fill(&side.polygon(), |point| place.of(point), self.theme.hover.gamma_multiply(0.45));
                self.outline(sight, side, 2.2, colour);
                if has_dual {
                    self.arrow(view.link(document, side, &side.polygon()), 2.2, colour);
                }
            }
            Element::Cell(cell) => {
                sight.outline(cell).into_iter().for_each(|ends| self.line(ends, 1.8, colour));
                if has_dual && (!document.fabric.has(cell) || view.has_node(document, cell)) {
                    self.dot(view.node(document, cell), 6.5, colour);
                }
            }
        }
    }

    /// A half-edge as an arrow: in the primal just inside its face, in the dual from its cell's node toward its corner of the face.
    pub fn half_edge(&self, sight: Sight, e: Cursor, width: f32, colour: Color32) {
        let (document, view) = (sight.document, sight.view);
        let primal = document.building.complex().at(e.id().primal());
        let (polygon, place) = (primal.polygon(), view.place_side(document, primal));
        let [from, to] = primal.ends().map(|end| place.of(end));
        let normal = polygon.plane().normal;
        if e.id().is_dual() {
            let [node, face] = view.link(document, primal, &polygon);
            let aside = (from - face).reject_from((face - node).try_normalize().unwrap_or(normal)).normalize_or_zero();
            let end = if node.distance(face) < 0.05 { face + normal * 0.3 } else { face };
            self.arrow([node, end + aside * 12.0 * self.eye.pixel(face)], width, colour);
            self.dot(node, width + 1.5, colour);
        } else {
            let along = (to - from).normalize_or_zero();
            let inset = (11.0 * self.eye.pixel(from.midpoint(to))).min(from.distance(to) / 5.0);
            let inward = normal.cross(along).normalize_or_zero() * inset;
            let start = from + inward + along * inset * 1.5;
            self.arrow([start, to + inward - along * inset * 1.5], width, colour);
            self.line([from, start], 1.0, colour);
            self.dot(from, width + 1.5, colour);
        }
    }
}
