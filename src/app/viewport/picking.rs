//! What is under the pointer. Only what is shown can be picked.

use crate::app::session::Session;
use crate::app::view::{Dual, Skin, is_ceiling_edge};
use crate::complex::{Cell, Cursor, Dimension, Element, HalfEdge};
use crate::geometry::{Bounds, Point, Ray};
use bevy_egui::egui::Pos2;

/// How near the pointer must come to a vertex or an edge, in points.
const REACH: f32 = 9.0;

/// A place on the model.
#[derive(Clone, Copy, Debug)]
pub struct Hit {
    pub half_edge: HalfEdge,
    /// In the model, which an exploded view draws elsewhere.
    pub point: Point,
    pub drawn: Point,
}

pub fn screen_distance([a, b]: [Pos2; 2], pointer: Pos2) -> f32 {
    let share = ((pointer - a).dot(b - a) / (b - a).length_sq().max(1e-6)).clamp(0.0, 1.0);
    a.lerp(b, share).distance(pointer)
}

/// How far along a line, in lengths of `direction`, it comes nearest to a ray.
pub fn nearest_along(start: Point, direction: Point, ray: &Ray) -> f64 {
    let across = direction.reject_from_normalized(ray.direction);
    (ray.origin - start).dot(across) / across.length_squared().max(1e-12)
}

impl Session {
    /// The sides of the shown cells that a ray passes through or near.
    fn sides_along(&self, ray: &Ray) -> Vec<Cursor<'_>> {
        let cells = self.cells_along(ray).into_iter().filter(|&cell| self.view.shows(&self.document, cell));
        cells.filter(|&cell| !self.view.is_ghost(cell)).flat_map(|cell| self.document.building.sides(cell)).collect()
    }

    /// A tool snaps to what is shown, and to the storey below.
    pub fn is_snappable(&self, cell: Cell) -> bool {
        self.view.shows(&self.document, cell) || self.tool.is_some() && self.view.is_just_below(&self.document, cell)
    }

    fn cells_along(&self, ray: &Ray) -> Vec<Cell> {
        let (document, view) = (&self.document, &self.view);
        let storeys = if view.look.spread > 0.0 { document.storeys.0.len().max(1) } else { 1 };
        let mut cells = vec![Cell::EXTERIOR];
        for lift in (0..storeys).map(|storey| view.lift(storey)) {
            let lowered = Ray { origin: ray.origin - lift, ..*ray };
            let margin = |bounds: Bounds| {
                let farthest = bounds.centre() + lift + ray.direction * bounds.size().length();
                f64::from(REACH) * self.rig.eye.pixel(farthest)
            };
            cells.extend(document.building.cells_where(|bounds| bounds.grown(margin(bounds)).is_hit_by(&lowered)));
        }
        cells.sort_unstable();
        cells.dedup();
        cells
    }

    /// Every drawn face that a ray passes through, nearest first.
    fn faces_along(&self, ray: &Ray) -> Vec<(Hit, Skin)> {
        let hit = |side: Cursor| {
            let place = self.view.place(&self.document, side.cell());
            let bounds = Bounds::of(side.face_loop().map(|e| place.of(e.point()))).grown(1e-6);
            let polygon = bounds.is_hit_by(ray).then(|| side.polygon())?;
            let skin = self.view.skin(&self.document, side, &polygon)?;
            let from_outside = polygon.vector_area().dot(ray.direction) < 0.0;
            let distance =
                polygon.triangles().into_iter().find_map(|corners| ray.hit(corners.map(|corner| place.of(corner))))?;
            let drawn = ray.at(distance);
            let is_seen = from_outside == (skin == Skin::Outer) && !self.view.is_cut_off(drawn);
            is_seen.then_some((distance, (Hit { half_edge: side.id(), point: place.back(drawn), drawn }, skin)))
        };
        let mut hits: Vec<_> = self.sides_along(ray).into_iter().filter_map(hit).collect();
        hits.sort_by(|a, b| a.0.total_cmp(&b.0));
        hits.into_iter().map(|(_, hit)| hit).collect()
    }

    /// Whether a drawn point is cut off, or a wall stands before it.
    pub fn is_hidden(&self, drawn: Point) -> bool {
        let Some(ray) = self.rig.eye.project(drawn).map(|at| self.rig.eye.ray(at)) else { return true };
        let depth = |point: Point| (point - ray.origin).dot(ray.direction);
        let hides = |(hit, skin): &(Hit, Skin)| {
            *skin != Skin::Glass && depth(hit.drawn) < depth(drawn) - 3.0 * self.rig.eye.pixel(drawn)
        };
        self.view.is_cut_off(drawn) || self.faces_along(&ray).iter().any(hides)
    }

    pub fn face_under(&self, pointer: Pos2) -> Option<Hit> {
        self.faces_along(&self.rig.eye.ray(pointer)).first().map(|&(hit, _)| hit)
    }

    /// The nearest of the places that `measure` finds on half-edges, among those within reach and in sight.
    fn nearest(&self, pointer: Pos2, measure: impl Fn([Point; 2], &Ray) -> Point) -> Option<Hit> {
        let (eye, ray) = (&self.rig.eye, self.rig.eye.ray(pointer));
        let candidate = |e: Cursor| {
            let place = self.view.place(&self.document, e.cell());
            let drawn = measure(e.ends().map(|end| place.of(end)), &ray);
            let distance = eye.project(drawn)?.distance(pointer);
            (distance <= REACH).then_some((distance, Hit { half_edge: e.id(), point: place.back(drawn), drawn }))
        };
        let level = self.work_level();
        let is_in_view = |e: &Cursor| self.view.shows(&self.document, e.cell()) || is_ceiling_edge(*e, level);
        let shown = |e: &Cursor| (self.view.look.bridges || !e.is_bridge_edge()) && is_in_view(e);
        let cells = self.cells_along(&ray).into_iter().filter(|&cell| self.is_snappable(cell));
        let sides = cells.flat_map(|cell| self.document.building.sides(cell));
        let mut near: Vec<_> = sides.flat_map(Cursor::face_loop).filter(shown).filter_map(candidate).collect();
        // In a plan, a wall's top and foot are under the pointer alike, and the foot is what one draws on.
        near.sort_by(|a, b| {
            (a.0 * 8.0)
                .round()
                .total_cmp(&(b.0 * 8.0).round())
                .then((a.1.point.z - level).abs().total_cmp(&(b.1.point.z - level).abs()))
        });
        near.dedup_by(|a, b| a.1.drawn.distance(b.1.drawn) < 1e-9);
        near.into_iter().map(|(_, hit)| hit).take(12).find(|hit| !self.is_hidden(hit.drawn))
    }

    pub fn vertex_under(&self, pointer: Pos2) -> Option<Hit> {
        self.nearest(pointer, |[start, _], _| start)
    }

    pub fn edge_under(&self, pointer: Pos2) -> Option<Hit> {
        self.nearest(pointer, |[a, b], ray| a.lerp(b, nearest_along(a, b - a, ray).clamp(0.0, 1.0)))
    }

    /// The cell whose dual node is under the pointer, seen or not, since the dual shows through walls.
    fn node_under(&self, pointer: Pos2) -> Option<Cell> {
        let cells = self
            .sides_along(&self.rig.eye.ray(pointer))
            .into_iter()
            .map(Cursor::cell)
            .filter(|&cell| cell != Cell::EXTERIOR);
        let distance =
            |cell: Cell| Some((self.rig.eye.project(self.view.node(&self.document, cell))?.distance(pointer), cell));
        let near =
            cells.filter_map(distance).filter(|&(distance, _)| distance < 7.0 && self.view.look.dual != Dual::Off);
        near.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, cell)| cell)
    }

    pub fn element_under(&self, pointer: Pos2, wanted: Dimension) -> Option<Element> {
        let at = |hit: Hit| self.document.building.complex().at(hit.half_edge);
        match wanted {
            Dimension::Vertex => self.vertex_under(pointer).map(|hit| at(hit).vertex().into()),
            Dimension::Edge => self.edge_under(pointer).map(|hit| Element::Edge(at(hit).edge())),
            Dimension::Face => self.face_under(pointer).map(|hit| Element::Side(hit.half_edge)),
            Dimension::Cell => {
                let by_surface =
                    || self.face_under(pointer).or_else(|| self.edge_under(pointer)).map(|hit| at(hit).cell());
                self.node_under(pointer).or_else(by_surface).filter(|&cell| cell != Cell::EXTERIOR).map(Element::Cell)
            }
        }
    }

    /// A dual half-edge if the pointer is on a link. Else, of the face under the pointer, the half-edge nearest to it.
    pub fn half_edge_under(&self, pointer: Pos2) -> Option<HalfEdge> {
        let (document, view, eye) = (&self.document, &self.view, &self.rig.eye);
        let distance = |ends: [Point; 2]| eye.segment(ends).map_or(f32::MAX, |ends| screen_distance(ends, pointer));
        let nearest_of = |side: Cursor| {
            let drawn = |e: &Cursor| distance(e.ends().map(|end| view.place_side(document, side).of(end)));
            side.face_loop().min_by(|a, b| drawn(a).total_cmp(&drawn(b))).map(Cursor::id)
        };
        let is_drawn = |side: &Cursor| {
            view.look.dual != Dual::Off && (view.look.dual != Dual::Passable || document.building.can_pass(*side))
        };
        let links = self.sides_along(&eye.ray(pointer)).into_iter().filter(is_drawn);
        let links = links.map(|side| (distance(view.link(document, side, &side.polygon())), side));
        if let Some((_, side)) = links.filter(|link| link.0 < 3.0).min_by(|a, b| a.0.total_cmp(&b.0)) {
            return nearest_of(side).map(HalfEdge::dual);
        }
        match self.face_under(pointer) {
            Some(hit) => nearest_of(document.building.complex().at(hit.half_edge)),
            None => self.edge_under(pointer).map(|hit| hit.half_edge),
        }
    }
}
