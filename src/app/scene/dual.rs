//! A cell's part of the dual: its node, and its half of each link.

use super::batch::{Batch, Style};
use super::cells::Artist;
use crate::app::view::Dual;
use crate::building::{Neighbour, beyond};
use crate::complex::{Cell, Cursor};
use crate::geometry::{Point, Polygon};
use bevy_egui::egui::Color32;

impl Artist<'_> {
    /// How a link is drawn.
    fn stroke(&self, is_passable: bool) -> (Color32, f32, Style) {
        match is_passable {
            true => (self.theme.dual, 2.2, Style::Line),
            false => (self.theme.dual.gamma_multiply(0.8), 1.2, Style::Dashed),
        }
    }

    /// For a cell whose sides have not been gone through to draw them.
    pub(super) fn links(&self, cell: Cell, batch: &mut Batch) {
        let (building, look) = (&self.document.building, &self.view.look);
        let may_have_any = look.dual.has_every_cell() || look.dual == Dual::Passable && !self.document.fabric.has(cell);
        if may_have_any && look.focus.is_none() {
            building.sides(cell).for_each(|side| self.link(side, &side.polygon(), batch));
        }
    }

    /// One link to each room next door: through a door if there is one, and else where they have the most in common.
    pub(super) fn links_to_neighbours(&self, cell: Cell, batch: &mut Batch) {
        let (document, view, building) = (self.document, self.view, &self.document.building);
        if view.look.dual != Dual::Neighbours || view.look.focus.is_some() || !view.has_node(document, cell) {
            return;
        }
        let side = |e| building.complex().at(e);
        let is_way = |neighbour: &Neighbour| neighbour.sides.iter().any(|&e| building.can_pass(side(e)));
        let mut neighbours = building.neighbours(cell);
        neighbours.retain(|neighbour| neighbour.cell > cell && view.has_node(document, neighbour.cell));
        neighbours.sort_by(|a, b| (a.cell, is_way(b)).cmp(&(b.cell, is_way(a))).then(b.area.total_cmp(&a.area)));
        neighbours.dedup_by_key(|neighbour| neighbour.cell);
        for neighbour in neighbours {
            let (colour, width, style) = self.stroke(is_way(&neighbour));
            let [from, to] = [cell, neighbour.cell].map(|cell| view.node(document, cell));
            let lift: Point = [cell, neighbour.cell].map(|cell| view.place(document, cell).lift / 2.0).iter().sum();
            let middle = match neighbour.between {
                Some(between) if building.kind(between).is_fitting() => view.node(document, between),
                _ => {
                    // On the smaller side, since all of that looks toward the other room.
                    let [near, far] = neighbour.sides.map(|e| side(e).polygon());
                    let face = if near.area() < far.area() { near } else { far };
                    let plane = face.plane();
                    let [a, b] = [cell, neighbour.cell].map(|cell| building.node(cell).unwrap_or_default());
                    let share = plane.height(a) / (plane.height(a) - plane.height(b));
                    face.point_near(a.lerp(b, if (0.0..=1.0).contains(&share) { share } else { 0.5 })) + lift
                }
            };
            batch.line([from, middle], colour, width, style);
            batch.line([middle, to], colour, width, style);
        }
    }

    pub(super) fn link(&self, side: Cursor, polygon: &Polygon, batch: &mut Batch) {
        let (building, look) = (&self.document.building, &self.view.look);
        let passable = building.can_pass(side) || building.can_pass(side.adjacent());
        let is_wanted = look.dual.has_every_cell() || look.dual == Dual::Passable && passable;
        if !is_wanted || side.is_bridge_face() && !look.bridges {
            return;
        }
        let (colour, width, style) = self.stroke(passable);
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

    pub(super) fn node(&self, cell: Cell, batch: &mut Batch) {
        let building = &self.document.building;
        let (kind, node) = (building.kind(cell), [self.view.node(self.document, cell); 2]);
        if self.view.has_node(self.document, cell) {
            let size = if kind.is_fitting() || self.document.fabric.has(cell) { 6.0 } else { 10.0 };
            batch.line(node, self.theme.background, size + 2.5, Style::Line);
            batch.line(node, self.theme.dual, size, Style::Line);
            if building.volume(cell).is_none() {
                batch.line(node, self.theme.background, size - 4.0, Style::Line);
            }
        }
    }
}
