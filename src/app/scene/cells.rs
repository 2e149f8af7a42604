//! The picture of a cell: its faces, its edges, and its part of the dual.

use super::batch::{Batch, Style};
use super::fabric::{darker, shaded};
use crate::app::document::{Document, is_upright};
use crate::app::ui::Theme;
use crate::app::view::{Creases, Cutaway, Skin, Tints, View, is_loft};
use crate::building::{Kind, beyond, key};
use crate::complex::{Cell, Cursor};
use crate::geometry::{Point, Polygon};
use bevy_egui::egui::Color32;

/// The downward part of the normal is more than this on a floor.
const FLOOR: f64 = 0.9;

#[derive(Default)]
pub struct Picture {
    pub solid: Batch,
    pub glass: Batch,
    pub edges: Batch,
    pub dual: Batch,
    pub creases: Creases,
}

pub struct Artist<'a> {
    pub document: &'a Document,
    pub view: &'a View,
    pub theme: &'static Theme,
    pub tints: &'a Tints,
}

impl Artist<'_> {
    /// For the exterior, draws the faces that belong to no cell.
    pub fn draw(&self, cell: Cell, cutaway: Option<&Cutaway>, picture: &mut Picture) {
        let (document, view) = (self.document, self.view);
        if !view.shows(document, cell) {
            // The dual of every cell does not go with the fabric.
            if view.has_node(document, cell) {
                self.links(cell, &mut picture.dual);
                self.node(cell, &mut picture.dual);
            }
            return self.trace(cell, &mut picture.edges);
        }
        if view.is_ghost(cell) {
            return self.ghost(cell, picture);
        }
        match cutaway {
            Some(cutaway) if cutaway.covers(cell) => {
                self.draw_cut(cutaway, cell, picture);
                self.links(cell, &mut picture.dual);
            }
            _ => self.draw_whole(cell, picture),
        }
        self.steps(cell, picture);
        self.railings(cell, picture);
        self.links_to_neighbours(cell, &mut picture.dual);
        self.node(cell, &mut picture.dual);
    }

    fn draw_whole(&self, cell: Cell, picture: &mut Picture) {
        let cut = self.cut_of(cell);
        if let Some(cut) = cut {
            self.plan(cell, cut, picture);
        }
        for side in self.document.building.sides(cell) {
            let polygon = side.polygon();
            self.face(side, &polygon, picture);
            if cut.is_none() {
                self.edges(side, f64::MAX, picture);
            }
            // Links to ghosts would lead nowhere.
            if self.view.look.focus.is_none() {
                self.link(side, &polygon, &mut picture.dual);
            }
        }
    }

    /// The outline of a room of the storey below.
    fn trace(&self, cell: Cell, batch: &mut Batch) {
        for ends in self.view.outline_below(self.document, cell) {
            batch.line(ends, self.theme.faint.gamma_multiply(0.7), 1.2, Style::Dashed);
        }
    }

    /// The fabric has none, since its thousands of outlines would bury what is in focus.
    fn ghost(&self, cell: Cell, Picture { edges: batch, creases, .. }: &mut Picture) {
        if self.document.fabric.has(cell) {
            return;
        }
        let (place, colour) = (self.view.place(self.document, cell), self.theme.grid.gamma_multiply(0.7));
        let edges = self.document.building.sides(cell).flat_map(Cursor::face_loop);
        for e in
            edges.filter(|e| e.id() < e.sym().id() && !e.is_bridge_edge() && !creases.is_needless(self.document, *e))
        {
            batch.line(e.ends().map(|end| place.of(end)), colour, 0.8, Style::Line);
        }
    }

    /// From the legend, or as the user has set it.
    pub(super) fn chosen_colour(&self, cell: Cell, side: Option<Cursor>) -> Option<Color32> {
        let building = &self.document.building;
        if let Some(legend) = &self.view.look.legend {
            let without_value = (!self.document.fabric.has(cell)).then(|| self.theme.tint(Kind::Void));
            return legend.colour(building, cell).or(without_value);
        }
        let of_side = side.and_then(|side| side.side_attributes().colour(key::COLOUR));
        let [red, green, blue] = of_side.or(building.complex().attributes(cell).colour(key::COLOUR))?;
        Some(Color32::from_rgb(red, green, blue))
    }

    pub(super) fn colour(&self, cell: Cell, side: Option<Cursor>) -> Color32 {
        let (building, theme) = (&self.document.building, self.theme);
        let (kind, is_fabric) = (building.kind(cell), self.document.fabric.has(cell));
        let own = match self.chosen_colour(cell, side) {
            Some(colour) if self.view.look.legend.is_some() => colour,
            _ if !building.is_open(cell) && kind.is_fitting() => theme.problem,
            _ if !building.is_open(cell) => theme.tint(kind).lerp_to_gamma(theme.problem, 0.45),
            Some(colour) => colour,
            // It is one body, so the edge of a slab is part of the façade, and the top of a wall part of the roof.
            None if is_fabric && kind.is_fabric() => match side {
                Some(side) if is_upright(side.polygon().plane().normal) => theme.wall,
                _ => theme.slab,
            },
            None if is_loft(building, cell) => match side {
                Some(side) if is_upright(side.polygon().plane().normal) => theme.tint(Kind::Room),
                _ => theme.roof,
            },
            // Only the treads have the colour of a stair. Its floor and its walls are those of the rooms.
            None if side.is_some() && building.may_be_a_drawn_stair(cell) => theme.tint(Kind::Room),
            None if building.is_exit(cell) && kind.is_doorway() => theme.route,
            None if building.volume(cell).is_none() => theme.faint,
            None if building.is_outdoors(cell) => theme.tint(Kind::Terrain),
            None => theme.tint(kind),
        };
        self.marked(cell, own)
    }

    /// With the tint that the cell wears for the moment.
    pub(super) fn marked(&self, cell: Cell, own: Color32) -> Color32 {
        self.tints.get(&cell).map_or(own, |tint| own.blend(*tint))
    }

    fn face(&self, side: Cursor, polygon: &Polygon, picture: &mut Picture) {
        let Some(skin) = self.view.skin(self.document, side, polygon) else { return };
        let (place, outward) = (self.view.place(self.document, side.cell()), polygon.plane().normal);
        let facing = if skin == Skin::Outer { outward } else { -outward };
        let colour = self.colour(side.cell(), Some(side));
        let is_bent = !self.document.building.tolerances().flatness.covers(polygon.warp());
        let colour = if is_bent { colour.lerp_to_gamma(self.theme.problem, 0.35) } else { colour };
        let is_marked = self.tints.contains_key(&side.cell()) || self.document.building.kind(side.cell()).is_fitting();
        let (rounded, at_foot) =
            (picture.creases.rounded_corners(side), self.shade_at_foot(side.cell(), facing, place));
        let colour_at = |corner: Point| {
            let rounded = rounded.iter().find(|(at, _)| place.of(*at) == corner);
            let normal = rounded.map_or(facing, |&(_, normal)| normal * facing.dot(outward));
            darker(shaded(colour, normal), at_foot(corner))
        };
        let colour = shaded(colour, facing);
        for [a, b, c] in polygon.triangles().into_iter().map(|corners| corners.map(|corner| place.of(corner))) {
            match skin {
                Skin::Outer => picture.solid.shaded_triangle([a, b, c], [a, b, c].map(colour_at), Style::Surface),
                Skin::Inner => picture.solid.shaded_triangle([a, c, b], [a, c, b].map(colour_at), Style::Surface),
                Skin::Glass => picture.glass.triangle(
                    [a, c, b],
                    colour.gamma_multiply(if is_marked { 0.55 } else { 0.3 }),
                    Style::Surface,
                ),
            }
        }
    }

    /// Those that lie wholly below a height.
    pub(super) fn edges(&self, side: Cursor, top: f64, Picture { edges: batch, creases, .. }: &mut Picture) {
        let place = self.view.place(self.document, side.cell());
        let is_unfinished = self.document.building.volume(side.cell()).is_none();
        let has_walls = is_unfinished || !self.document.building.is_outdoors(side.cell());
        let is_edge_on =
            self.view.look.is_plan && top == f64::MAX && self.document.building.kind(side.cell()).is_fitting();
        let is_drawn = |e: Cursor| self.view.skin(self.document, e, &e.polygon()).is_some();
        for e in side.face_loop().filter(|e| e.id() < e.sym().id() && e.ends().iter().all(|end| end.z < top)) {
            // Of the edges of a face with no wall in it, only the edge of a floor is seen.
            let [is_open, is_next_open] = [e, e.sym()].map(|e| self.view.is_open(self.document, e));
            let is_under_a_loft = is_loft(&self.document.building, side.cell())
                && [e, e.sym()].into_iter().all(|e| creases.normal(e).z < -FLOOR);
            let solid = if is_open { e.sym() } else { e };
            if is_under_a_loft || is_open && is_next_open || is_open != is_next_open && creases.normal(solid).z > -FLOOR
            {
                continue;
            }
            if creases.is_needless(self.document, e) || !has_walls && !is_drawn(e) && !is_drawn(e.sym()) {
                continue;
            }
            // In a plan, an opening is a gap.
            let is_in_opening = |e: Cursor| self.document.building.kind(beyond(e)) == Kind::Opening;
            if top < f64::MAX && (is_in_opening(e) || is_in_opening(e.sym())) {
                continue;
            }
            let ends = e.ends().map(|end| place.of(end));
            let chosen =
                self.document.building.complex().attributes(crate::complex::Element::Edge(e.id())).colour(key::COLOUR);
            match chosen {
                _ if e.is_bridge_edge() && !self.view.look.bridges => {}
                _ if e.is_bridge_edge() => batch.line(ends, self.theme.selection, 1.6, Style::Dashed),
                _ if is_edge_on => batch.line(ends, self.colour(side.cell(), Some(side)), 5.0, Style::Line),
                Some([red, green, blue]) => batch.line(ends, Color32::from_rgb(red, green, blue), 3.0, Style::Line),
                None if is_unfinished => {
                    batch.line(ends, self.theme.text, 1.8, Style::Line);
                    ends.into_iter().for_each(|end| batch.line([end; 2], self.theme.text, 6.0, Style::Line));
                }
                None => batch.line(ends, self.theme.edge, 0.9, Style::Line),
            }
        }
    }
}
