//! What is under the pointer. Only what is shown can be picked.

use super::cutaway::{Cutaway, Finish};
use super::look::{Dual, Placement, Skin};
use super::sight::Sight;
use crate::building::beyond;
use crate::complex::{Cell, Cursor, Dimension, Element, HalfEdge};
use crate::geometry::tolerance::{NO_LENGTH, ROUNDING};
use crate::geometry::{Bounds, Flat, Point, Ray, distance_to_segment};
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

fn screen_distance([a, b]: [Pos2; 2], pointer: Pos2) -> f32 {
    let flat = |at: Pos2| Flat::new(at.x.into(), at.y.into());
    distance_to_segment(flat(a), flat(b), flat(pointer)) as f32
}

/// How far along a line, in lengths of `direction`, it comes nearest to a ray.
pub fn nearest_along(start: Point, direction: Point, ray: &Ray) -> f64 {
    let across = direction.reject_from_normalized(ray.direction);
    (ray.origin - start).dot(across) / across.length_squared().max(NO_LENGTH * NO_LENGTH)
}

impl Sight<'_> {
    fn is_pickable(&self, cell: Cell) -> bool {
        self.shows(cell) && !self.view.is_ghost(cell)
    }

    /// The cells whose boxes come within so many points of a ray on the screen, each with the lift that it may have.
    fn boxes_along(&self, ray: &Ray, reach: f32) -> Vec<(Cell, Point)> {
        let (document, view) = (self.document, self.view);
        let storeys = if view.look.spread > 0.0 { document.storeys.0.len().max(1) } else { 1 };
        let pixel = self.eye.pixels_along(ray);
        let mut cells = Vec::new();
        for lift in (0..storeys).map(|storey| view.lift(storey)) {
            let lowered = Ray { origin: ray.origin - lift, ..*ray };
            let margin = |bounds: Bounds| {
                let farthest = Point::select(ray.direction.cmpgt(Point::ZERO), bounds.high, bounds.low) + lift;
                NO_LENGTH + f64::from(reach) * pixel(farthest)
            };
            let found = document.building.cells_where(|bounds| bounds.grown(margin(bounds)).entry(&lowered).is_some());
            cells.extend(found.into_iter().map(|cell| (cell, lift)));
        }
        // With fabric, a cell may have a piece on each storey.
        let is_sliced = view.look.fabric && !document.fabric.is_empty();
        cells.retain(|&(cell, lift)| storeys == 1 || is_sliced || view.place(document, cell).lift == lift);
        cells
    }

    /// With the exterior, which has the faces that belong to no cell.
    fn cells_along(&self, ray: &Ray) -> impl Iterator<Item = Cell> + use<> {
        std::iter::once(Cell::EXTERIOR).chain(self.boxes_along(ray, REACH).into_iter().map(|(cell, _)| cell))
    }

    /// How far along a ray it passes through a side from where that is seen, if it does.
    fn hit(&self, side: Cursor, place: &Placement, ray: &Ray) -> Option<(f64, Hit, Skin)> {
        let bounds = Bounds::of(side.face_loop().map(Cursor::point));
        Bounds { low: place.of(bounds.low), high: place.of(bounds.high) }.grown(NO_LENGTH).entry(ray)?;
        let polygon = side.polygon();
        let skin = self.skin(side, &polygon)?;
        if (polygon.vector_area().dot(ray.direction) < 0.0) != (skin == Skin::Outer) {
            return None;
        }
        let distance = polygon
            .fewest_triangles()
            .into_iter()
            .find_map(|corners| ray.hit(corners.map(|corner| place.of(corner))))?;
        let drawn = ray.at(distance);
        let hit = Hit { half_edge: side.id(), point: place.back(drawn), drawn };
        (!self.view.is_cut_off(drawn)).then_some((distance, hit, skin))
    }

    /// As [`Self::hit`], for all that is drawn of a cell in a model with fabric.
    fn hits_in(&self, cutaway: &Cutaway, cell: Cell, ray: &Ray) -> Vec<(f64, Hit, Skin)> {
        let surfaces = cutaway.surfaces(cell, |bounds| bounds.grown(NO_LENGTH).entry(ray).is_some());
        let bearing = self.eye.bearing();
        let seen = surfaces.iter().filter(|it| it.bearings.meets(bearing) && it.normal.dot(ray.direction) < 0.0);
        seen.filter_map(|surface| {
            let distance = surface.triangles.iter().find_map(|&triangle| ray.hit(triangle))?;
            let drawn = Some(ray.at(distance)).filter(|&drawn| !self.view.is_cut_off(drawn))?;
            let point = surface.place.back(drawn);
            let hit = match surface.side {
                Some(side) => Hit { half_edge: side.id(), point, drawn },
                None => self.hit_within(cell, point, drawn)?,
            };
            Some((distance, hit, if surface.finish == Finish::Glass { Skin::Glass } else { Skin::Outer }))
        })
        .collect()
    }

    /// A cut or a step is no face of the model. It stands for the nearest side of its cell that is not buried.
    fn hit_within(&self, cell: Cell, point: Point, drawn: Point) -> Option<Hit> {
        let (building, fabric) = (&self.document.building, &self.document.fabric);
        let ranked = building.sides(cell).map(|side| {
            let bounds = Bounds::of(side.face_loop().map(Cursor::point));
            let is_buried = fabric.has(cell) && fabric.has(beyond(side));
            (is_buried, point.distance(point.clamp(bounds.low, bounds.high)), side)
        });
        let (.., side) = ranked.min_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)))?;
        Some(Hit { half_edge: side.id(), point: side.polygon().point_near(point), drawn })
    }

    /// The step that a ray meets first. The steps of a stair may lie far outside its cell, so all stairs are tried.
    fn first_step(&self, ray: &Ray) -> Option<(f64, Hit)> {
        let on_stair = |cell: Cell| {
            let place = self.place(cell);
            let tops = self.view.steps(self.document, cell).0.into_iter().flat_map(|tread| tread.faces());
            let distances = tops.flat_map(|face| face.triangles()).filter_map(|it| ray.hit(it.map(|at| place.of(at))));
            let distance = distances.filter(|&distance| !self.view.is_cut_off(ray.at(distance))).reduce(f64::min)?;
            Some((distance, self.hit_within(cell, place.back(ray.at(distance)), ray.at(distance))?))
        };
        let is_near = |&&(cell, bounds): &&(Cell, Bounds)| {
            self.place(cell).of_bounds(bounds).entry(ray).is_some() && self.is_pickable(cell)
        };
        let stairs = self.document.fabric.stairs.iter().filter(is_near);
        stairs.filter_map(|&(cell, _)| on_stair(cell)).min_by(|a, b| a.0.total_cmp(&b.0))
    }

    /// The first drawn face of a wanted skin that a ray meets before it has gone so far. It looks no deeper than that.
    fn first_face(&self, ray: &Ray, mut farthest: f64, is_wanted: impl Fn(Skin) -> bool) -> Option<Hit> {
        let (document, view) = (self.document, self.view);
        let entered = |(cell, lift): (Cell, Point)| {
            let lowered = Ray { origin: ray.origin - lift, ..*ray };
            Some((document.building.shape(cell)?.bounds.grown(NO_LENGTH).entry(&lowered)?, cell))
        };
        let mut cells: Vec<_> =
            self.boxes_along(ray, 0.0).into_iter().filter_map(entered).chain([(0.0, Cell::EXTERIOR)]).collect();
        cells.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (mut first, cutaway) = (None, Cutaway::of(document, view));
        for (entry, cell) in cells.into_iter().filter(|&(_, cell)| self.is_pickable(cell)) {
            if entry > farthest {
                break;
            }
            let place = view.place(document, cell);
            let hits = match &cutaway {
                Some(cutaway) if cutaway.covers(cell) => self.hits_in(cutaway, cell, ray),
                _ => document.building.sides(cell).filter_map(|side| self.hit(side, &place, ray)).collect(),
            };
            for (distance, hit, skin) in hits {
                if distance < farthest && is_wanted(skin) {
                    (farthest, first) = (distance, Some(hit));
                }
            }
        }
        first
    }

    /// Whether a drawn point is cut off, or a wall stands before it.
    pub fn is_hidden(&self, drawn: Point) -> bool {
        let Some(ray) = self.eye.project(drawn).map(|at| self.eye.ray(at)) else { return true };
        let before = (drawn - ray.origin).dot(ray.direction) - 3.0 * self.eye.pixel(drawn);
        self.view.is_cut_off(drawn) || self.first_face(&ray, before, |skin| skin != Skin::Glass).is_some()
    }

    pub fn face_under(&self, pointer: Pos2) -> Option<Hit> {
        let ray = self.eye.ray(pointer);
        let step = self.first_step(&ray);
        self.first_face(&ray, step.map_or(f64::INFINITY, |step| step.0), |_| true).or(step.map(|step| step.1))
    }

    /// The nearest of the places that `measure` finds on half-edges, among those within reach and in sight.
    fn nearest(&self, pointer: Pos2, measure: impl Fn([Point; 2], &Ray) -> Point) -> Option<Hit> {
        let (eye, ray) = (self.eye, self.eye.ray(pointer));
        let pixel = eye.pixels_along(&ray);
        let candidate = |e: Cursor| {
            let place = self.place(e.cell());
            let drawn = measure(e.ends().map(|end| place.of(end)), &ray);
            // This is quick, and a little generous toward the edges of the view.
            if (drawn - ray.origin).cross(ray.direction).length() > 1.5 * f64::from(REACH) * pixel(drawn) {
                return None;
            }
            let distance = eye.project(drawn)?.distance(pointer);
            (distance <= REACH).then_some((distance, Hit { half_edge: e.id(), point: place.back(drawn), drawn }))
        };
        let (level, cutaway) = (self.work_level(), Cutaway::of(self.document, self.view));
        let shown = |(_, hit): &(f32, Hit)| {
            let e = self.document.building.complex().at(hit.half_edge);
            let is_drawn = cutaway.as_ref().is_none_or(|cutaway| cutaway.draws(e.cell(), hit.point, eye.bearing()));
            is_drawn && (self.view.look.bridges || !e.is_bridge_edge())
        };
        let cells = self.cells_along(&ray).filter(|&cell| self.shows(cell));
        let sides = cells.flat_map(|cell| self.document.building.sides(cell));
        let mut near: Vec<_> = sides.flat_map(Cursor::face_loop).filter_map(candidate).filter(shown).collect();
        // In a plan, a wall's top and foot are under the pointer alike, and the foot is what one draws on.
        near.sort_by(|a, b| {
            (a.0 * 8.0)
                .round()
                .total_cmp(&(b.0 * 8.0).round())
                .then((a.1.point.z - level).abs().total_cmp(&(b.1.point.z - level).abs()))
        });
        near.dedup_by(|a, b| a.1.drawn.distance(b.1.drawn) < ROUNDING);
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
        if self.view.look.dual == Dual::Off {
            return None;
        }
        let ray = self.eye.ray(pointer);
        let pixel = self.eye.pixels_along(&ray);
        let is_near = |node: Point| (node - ray.origin).cross(ray.direction).length() < f64::from(REACH) * pixel(node);
        let cells = self.boxes_along(&ray, REACH).into_iter().filter_map(|(cell, lift)| {
            // Without fabric, a window is picked at its middle even where the dual has no node for it.
            let is_marked = || match self.document.fabric.is_empty() {
                true => self.is_pickable(cell),
                false => self.view.has_node(self.document, cell),
            };
            let node = self.document.building.node(cell)? + lift;
            (is_near(node) && !self.view.is_cut_off(node) && is_marked()).then_some(cell)
        });
        let distance = |cell: Cell| Some((self.eye.project(self.node(cell))?.distance(pointer), cell));
        let near = cells.filter_map(distance).filter(|&(distance, _)| distance < 7.0);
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
        let (document, view, eye) = (self.document, self.view, self.eye);
        let distance = |ends: [Point; 2]| eye.segment(ends).map_or(f32::MAX, |ends| screen_distance(ends, pointer));
        let nearest_of = |side: Cursor| {
            let drawn = |e: &Cursor| distance(e.ends().map(|end| view.place_side(document, side).of(end)));
            side.face_loop().min_by(|a, b| drawn(a).total_cmp(&drawn(b))).map(Cursor::id)
        };
        let is_drawn = |side: &Cursor| {
            view.look.dual.has_every_cell() || view.look.dual == Dual::Passable && document.building.can_pass(*side)
        };
        let cells = self.cells_along(&eye.ray(pointer)).filter(|&cell| self.is_pickable(cell));
        let links = cells.flat_map(|cell| document.building.sides(cell)).filter(is_drawn);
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
