//! The picture of a cell in a model with fabric, and of steps and railings.

use super::batch::Style;
use super::cells::{Artist, Picture};
use crate::app::document::{Bearings, is_upright};
use crate::app::view::{Cutaway, Finish, Placement, Stroke, Surface, Walls};
use crate::building::Kind;
use crate::complex::Cell;
use crate::geometry::{Point, Polygon};
use bevy_egui::egui::Color32;

/// Toward the light.
const SUN: Point = Point::new(0.25, -0.55, 0.8);
/// By how much a face darkens as it turns from the light, and a room's wall toward its foot.
const SHADE: f64 = 0.17;
const SHADE_AT_FOOT: f64 = 0.09;

pub(super) fn darker(colour: Color32, share: f64) -> Color32 {
    colour.lerp_to_gamma(Color32::BLACK, share.clamp(0.0, 1.0) as f32)
}

pub(super) fn shaded(colour: Color32, normal: Point) -> Color32 {
    darker(colour, SHADE * (SUN.z - normal.dot(SUN)))
}

impl Artist<'_> {
    pub(super) fn draw_cut(&self, cutaway: &Cutaway, cell: Cell, picture: &mut Picture) {
        for surface in cutaway.surfaces(cell, |_| true) {
            self.surface(cell, &surface, picture);
        }
        let is_faint = self.view.look.walls == Walls::XRay && self.document.fabric.has(cell);
        let edge = self.theme.edge.gamma_multiply(if is_faint { 0.45 } else { 0.85 });
        for line in cutaway.lines(cell, &mut picture.creases) {
            let (colour, width, style) = match line.stroke {
                Stroke::Corner => (edge, 0.9, Style::Corner),
                Stroke::Overhead => (self.colour(cell, None), 1.4, Style::Dashed),
                Stroke::EdgeOn => (self.colour(cell, None), 5.0, Style::Line),
            };
            picture.edges.seen_from(line.bearings).line(line.ends, colour, width, style);
        }
        for batch in [&mut picture.solid, &mut picture.glass, &mut picture.edges] {
            batch.seen_from(Bearings::ALL);
        }
    }

    fn surface(&self, cell: Cell, surface: &Surface, picture: &mut Picture) {
        let (building, kind) = (&self.document.building, self.document.building.kind(cell));
        let colour = match surface.finish {
            Finish::Cut if kind.is_fabric() => {
                self.marked(cell, self.chosen_colour(cell, None).unwrap_or(self.theme.cut))
            }
            _ => self.colour(cell, surface.side),
        };
        let colour = shaded(colour, surface.normal);
        if surface.finish == Finish::Glass {
            let opacity = match kind {
                _ if self.tints.contains_key(&cell) => 0.55,
                Kind::Window => 0.6,
                Kind::Opening if building.is_exit(cell) || !building.is_open(cell) => 0.55,
                Kind::Opening => 0.08,
                _ => 0.3,
            };
            let (batch, colour) = (picture.glass.seen_from(surface.bearings), colour.gamma_multiply(opacity));
            return surface.triangles.iter().for_each(|&triangle| batch.triangle(triangle, colour, Style::Surface));
        }
        let at_foot = self.shade_at_foot(cell, surface.normal, surface.place);
        let colour_at = |corner: Point| darker(colour, at_foot(corner));
        let batch = picture.solid.seen_from(surface.bearings);
        for &triangle in &surface.triangles {
            batch.shaded_triangle(triangle, triangle.map(colour_at), Style::Surface);
        }
    }

    /// By how much a face is darker at each point where it is drawn. Less light reaches the foot of a room's wall.
    pub(super) fn shade_at_foot(&self, cell: Cell, normal: Point, place: Placement) -> impl Fn(Point) -> f64 + use<> {
        let building = &self.document.building;
        let room = building.shape(cell).filter(|_| building.kind(cell).is_space() && is_upright(normal));
        let room = room.map(|room| place.of_bounds(room.bounds));
        move |at| room.map_or(0.0, |room| SHADE_AT_FOOT * (room.high.z - at.z) / room.size().z)
    }

    pub(super) fn railings(&self, cell: Cell, picture: &mut Picture) {
        let (place, colour) = (self.view.place(self.document, cell), self.theme.edge);
        for railing in self.view.railings(self.document, cell) {
            picture.edges.line(railing.rail().map(|end| place.of(end)), colour, 1.6, Style::Corner);
            for ends in railing.balusters().filter(|_| !self.view.look.is_plan) {
                picture.edges.line(ends.map(|end| place.of(end)), colour.gamma_multiply(0.45), 0.8, Style::Corner);
            }
        }
    }

    pub(super) fn steps(&self, cell: Cell, picture: &mut Picture) {
        let (seen, overhead) = self.view.steps(self.document, cell);
        let (place, colour) = (self.view.place(self.document, cell), self.marked(cell, self.theme.tint(Kind::Stair)));
        let mut outline = |face: &Polygon, style: Style| {
            for (from, to) in face.edges() {
                picture.edges.line(
                    [from, to].map(|end| place.of(end)),
                    self.theme.edge.gamma_multiply(0.6),
                    0.9,
                    style,
                );
            }
        };
        overhead.iter().for_each(|tread| outline(&tread.0, Style::Dashed));
        for tread in seen {
            outline(&tread.0, Style::Corner);
            for face in tread.faces() {
                let colour = shaded(colour, face.plane().normal);
                for triangle in face.triangles() {
                    picture.solid.triangle(triangle.map(|corner| place.of(corner)), colour, Style::Surface);
                }
            }
        }
    }
}
