//! The picture of a cell: its faces, its edges, and its part of the dual.

use super::batch::{Batch, Style};
use crate::app::document::Document;
use crate::app::ui::Theme;
use crate::app::view::{Dual, Skin, Tints, View};
use crate::building::{Kind, beyond, key};
use crate::complex::{Cell, Cursor};
use crate::geometry::{Point, Polygon};
use bevy_egui::egui::Color32;

#[derive(Default)]
pub struct Picture {
    pub solid: Batch,
    pub glass: Batch,
    pub edges: Batch,
    pub dual: Batch,
}

pub struct Artist<'a> {
    pub document: &'a Document,
    pub view: &'a View,
    pub theme: &'static Theme,
    pub tints: &'a Tints,
}

impl Artist<'_> {
    /// For the exterior, draws the faces that belong to no cell.
    pub fn draw(&self, cell: Cell, picture: &mut Picture) {
        let building = &self.document.building;
        if !self.view.shows(self.document, cell) {
            return self.trace(cell, &mut picture.edges);
        }
        if self.view.is_ghost(cell) {
            return self.ghost(cell, &mut picture.edges);
        }
        for side in building.sides(cell) {
            let polygon = side.polygon();
            self.face(side, &polygon, picture);
            self.edges(side, &mut picture.edges);
            // Links to ghosts would lead nowhere.
            if self.view.look.focus.is_none() {
                self.link(side, &polygon, &mut picture.dual);
            }
        }
        self.node(cell, &mut picture.dual);
    }

    /// The outline of a room of the storey below.
    fn trace(&self, cell: Cell, batch: &mut Batch) {
        for ends in self.view.outline_below(self.document, cell) {
            batch.line(ends, self.theme.faint.gamma_multiply(0.7), 1.2, Style::Dashed);
        }
    }

    fn ghost(&self, cell: Cell, batch: &mut Batch) {
        let (place, colour) = (self.view.place(self.document, cell), self.theme.grid.gamma_multiply(0.7));
        let edges = self.document.building.sides(cell).flat_map(Cursor::face_loop);
        for e in edges.filter(|e| e.id() < e.sym().id() && !e.is_bridge_edge()) {
            batch.line(e.ends().map(|end| place.of(end)), colour, 0.8, Style::Line);
        }
    }

    fn colour(&self, side: Cursor) -> Color32 {
        let (building, cell) = (&self.document.building, side.cell());
        let chosen =
            side.side_attributes().colour(key::COLOUR).or(building.complex().attributes(cell).colour(key::COLOUR));
        let by_legend = self
            .view
            .look
            .legend
            .as_ref()
            .map(|legend| legend.colour(building, cell).unwrap_or(self.theme.tint(Kind::Void)));
        let own = match chosen {
            _ if let Some(colour) = by_legend => colour,
            _ if !building.is_open(cell) && building.kind(cell).is_fitting() => self.theme.problem,
            _ if !building.is_open(cell) => {
                self.theme.tint(building.kind(cell)).lerp_to_gamma(self.theme.problem, 0.45)
            }
            Some([red, green, blue]) => Color32::from_rgb(red, green, blue),
            None if building.is_exit(cell) && building.kind(cell).is_doorway() => self.theme.route,
            None if building.volume(cell).is_none() => self.theme.faint,
            None => self.theme.tint(building.kind(cell)),
        };
        self.tints.get(&cell).map_or(own, |tint| own.blend(*tint))
    }

    fn face(&self, side: Cursor, polygon: &Polygon, picture: &mut Picture) {
        let Some(skin) = self.view.skin(self.document, side, polygon) else { return };
        let (place, outward) = (self.view.place(self.document, side.cell()), polygon.plane().normal);
        let facing = if skin == Skin::Outer { outward } else { -outward };
        let light = 0.87 + 0.13 * facing.dot(Point::new(0.25, -0.45, 1.0));
        let colour = self.colour(side).lerp_to_gamma(Color32::BLACK, 1.0 - light.min(1.0) as f32);
        let is_bent = !self.document.building.tolerances().flatness.covers(polygon.warp());
        let colour = if is_bent { colour.lerp_to_gamma(self.theme.problem, 0.35) } else { colour };
        let is_marked = self.tints.contains_key(&side.cell()) || self.document.building.kind(side.cell()).is_fitting();
        for [a, b, c] in polygon.triangles().into_iter().map(|corners| corners.map(|corner| place.of(corner))) {
            match skin {
                Skin::Outer => picture.solid.triangle([a, b, c], colour, Style::Surface),
                Skin::Inner => picture.solid.triangle([a, c, b], colour, Style::Surface),
                Skin::Glass => picture.glass.triangle(
                    [a, c, b],
                    colour.gamma_multiply(if is_marked { 0.55 } else { 0.3 }),
                    Style::Surface,
                ),
            }
        }
    }

    fn edges(&self, side: Cursor, batch: &mut Batch) {
        let place = self.view.place(self.document, side.cell());
        let is_unfinished = self.document.building.volume(side.cell()).is_none();
        for e in side.face_loop().filter(|e| e.id() < e.sym().id()) {
            let ends = e.ends().map(|end| place.of(end));
            let chosen =
                self.document.building.complex().attributes(crate::complex::Element::Edge(e.id())).colour(key::COLOUR);
            match chosen {
                _ if e.is_bridge_edge() && !self.view.look.bridges => {}
                _ if e.is_bridge_edge() => batch.line(ends, self.theme.selection, 1.6, Style::Dashed),
                _ if self.view.look.is_plan && self.document.building.kind(side.cell()).is_fitting() => {
                    batch.line(ends, self.colour(side), 5.0, Style::Line)
                }
                Some([red, green, blue]) => batch.line(ends, Color32::from_rgb(red, green, blue), 3.0, Style::Line),
                None if is_unfinished => {
                    batch.line(ends, self.theme.text, 1.8, Style::Line);
                    ends.into_iter().for_each(|end| batch.line([end; 2], self.theme.text, 6.0, Style::Line));
                }
                None => batch.line(ends, self.theme.edge, 0.9, Style::Line),
            }
        }
    }

    fn link(&self, side: Cursor, polygon: &Polygon, batch: &mut Batch) {
        let (building, look) = (&self.document.building, &self.view.look);
        let passable = building.can_pass(side) || building.can_pass(side.adjacent());
        if look.dual == Dual::Off || look.dual == Dual::Passable && !passable || side.is_bridge_face() && !look.bridges
        {
            return;
        }
        let (colour, width, style) = match passable {
            true => (self.theme.dual, 2.2, Style::Line),
            false => (self.theme.dual.gamma_multiply(0.8), 1.2, Style::Dashed),
        };
        let [node, face] = self.view.link(self.document, side, polygon);
        if side.cell() != Cell::EXTERIOR && building.volume(side.cell()).is_none() {
            // While a cell is being drawn, its links open into their bundles, which gain two strands with each edge.
            side.face_loop().for_each(|e| {
                batch.line([node, face.lerp(e.point().midpoint(e.sym().point()), 0.2)], colour, 1.0, style)
            });
        } else {
            batch.line([node, face], colour, width, style);
        }
        if look.dual == Dual::Whole && beyond(side) == Cell::EXTERIOR && side.cell() != Cell::EXTERIOR {
            batch.line(
                self.view.link(self.document, side.adjacent(), polygon),
                colour.gamma_multiply(0.6),
                width,
                style,
            );
        }
    }

    fn node(&self, cell: Cell, batch: &mut Batch) {
        let (building, dual) = (&self.document.building, self.view.look.dual);
        let (kind, node) = (building.kind(cell), [self.view.node(self.document, cell); 2]);
        let is_shown = match dual {
            _ if cell == Cell::EXTERIOR => dual == Dual::Whole && !building.bounds().is_empty(),
            Dual::Passable => kind.is_walkable(),
            _ => dual != Dual::Off,
        };
        if is_shown {
            let size = if kind.is_fitting() { 6.0 } else { 10.0 };
            batch.line(node, self.theme.background, size + 2.5, Style::Line);
            batch.line(node, self.theme.dual, size, Style::Line);
            if building.volume(cell).is_none() {
                batch.line(node, self.theme.background, size - 4.0, Style::Line);
            }
        }
    }
}
