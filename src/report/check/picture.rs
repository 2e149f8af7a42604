//! SVG pictures of where a problem is: close up from above and aside, and on the plan of its storey.
//!
//! They take their colours from the page's style sheet, light or dark, and so are not made as a `drawing`.

use crate::building::{Building, Storeys};
use crate::check::Problem;
use crate::complex::{Cell, Cursor};
use crate::formats::write::markup::Markup;
use crate::geometry::{Bounds, Flat, Point, Tolerance};
use std::collections::BTreeMap;

/// Of a picture, in pixels.
const SIZE: Flat = Flat::new(240.0, 170.0);
const MARGIN: f64 = 10.0;
const DOT_RADIUS: &str = "4";
/// In metres. A picture shows at least this much, however small its subject.
const SMALLEST_VIEW: f64 = 0.1;
/// How much of a long corridor is drawn around a fault, in metres.
const SURROUNDINGS: f64 = 6.0;
/// A picture of this size shows no more lines or faces than this.
const MOST_STROKES: usize = 600;
const EDGES_OF_A_BOX: usize = 12;
/// A face whose unit normal has a lower Z is a floor. It slopes by less than 60°.
const FLOOR_NORMAL_Z: f64 = -0.5;

/// A parallel projection that takes a box of the model to the middle of a picture.
struct View {
    project: fn(Point) -> Flat,
    centre: Flat,
    scale: f64,
}

impl View {
    fn of(bounds: Bounds, project: fn(Point) -> Flat) -> Self {
        let corner = |bits: usize| {
            let is_high = glam::BVec3::new(bits & 1 > 0, bits & 2 > 0, bits & 4 > 0);
            Point::select(is_high, bounds.high, bounds.low)
        };
        let seen = Bounds::of((0..8).map(|bits| project(corner(bits)).extend(0.0)));
        let extent = seen.size().truncate().max(Flat::splat(SMALLEST_VIEW));
        Self { project, centre: seen.centre().truncate(), scale: ((SIZE - 2.0 * MARGIN) / extent).min_element() }
    }

    fn at(&self, point: Point) -> Flat {
        ((self.project)(point) - self.centre) * self.scale + SIZE / 2.0
    }

    /// A line through the points, as the data of an SVG path.
    fn line(&self, points: impl IntoIterator<Item = Point>) -> String {
        let mut path = String::new();
        for point in points {
            let Flat { x, y } = self.at(point);
            let command = if path.is_empty() { 'M' } else { 'L' };
            path += &format!("{command}{x:.1} {y:.1}");
        }
        path
    }

    fn ring(&self, points: &[Point]) -> String {
        if points.is_empty() { String::new() } else { self.line(points.iter().copied()) + "Z" }
    }

    fn edges(&self, edges: impl Iterator<Item = [Point; 2]>) -> String {
        edges.take(MOST_STROKES).map(|ends| self.line(ends)).collect()
    }

    fn dot(&self, page: &mut Markup, point: Point) {
        let Flat { x, y } = self.at(point);
        page.empty("circle", &[("cx", &format!("{x:.1}")), ("cy", &format!("{y:.1}")), ("r", DOT_RADIUS)]);
    }
}

/// From the south-east, at an angle that lines up no two corners of a cube.
fn from_aside(point: Point) -> Flat {
    const RIGHT: Point = Point::new(0.87, 0.5, 0.0);
    const UP: Point = Point::new(-0.23, 0.4, 0.89);
    Flat::new(point.dot(RIGHT), -point.dot(UP))
}

fn from_above(point: Point) -> Flat {
    Flat::new(point.x, -point.y)
}

fn open_picture(page: &mut Markup, label: &str) {
    page.open("svg", &[("viewBox", &format!("0 0 {} {}", SIZE.x, SIZE.y)), ("role", "img"), ("aria-label", label)]);
}

/// The edges of the problem's cells, and on them the faces, edges and points that are at fault.
pub(super) fn close_up(page: &mut Markup, building: &Building, problem: &Problem) {
    let is_of_whole_model = problem.cells.is_empty();
    let cells: Vec<Cell> = if is_of_whole_model {
        building.cells().filter(|&cell| building.part(cell).is_none()).take(MOST_STROKES / EDGES_OF_A_BOX).collect()
    } else {
        problem.cells.clone()
    };
    let shapes = cells.iter().filter_map(|&cell| building.shape(cell));
    let mut shown = shapes.map(|shape| shape.bounds).fold(problem.bounds(), Bounds::union);
    if !is_of_whole_model {
        let near = problem.bounds().grown(SURROUNDINGS);
        shown = Bounds { low: shown.low.max(near.low), high: shown.high.min(near.high) };
    }
    let view = View::of(shown, from_aside);

    open_picture(page, "The place of the problem");
    let half_edges = cells.iter().flat_map(|&cell| building.sides(cell)).flat_map(Cursor::face_loop);
    let edges = half_edges.filter(|edge| edge.id() < edge.sym().id() && !edge.is_bridge_edge()).map(Cursor::ends);
    page.empty("path", &[("class", "cell"), ("d", &view.edges(edges.filter(|&ends| Bounds::of(ends).meets(shown))))]);
    for face in problem.marks.faces.iter().take(MOST_STROKES) {
        let rings: String = face.rings.iter().map(|ring| view.ring(ring)).collect();
        page.empty("path", &[("class", "face"), ("d", &rings)]);
    }
    page.empty("path", &[("class", "edge"), ("d", &view.edges(problem.marks.edges.iter().copied()))]);
    for &point in &problem.marks.points {
        view.dot(page, point);
    }
    page.close(1);
}

/// A small plan of each storey, without the cells that fill the gaps between its rooms. It is drawn once, and each problem's picture refers to it.
pub(super) struct KeyPlans<'a> {
    building: &'a Building,
    storeys: Storeys,
    view: View,
}

impl<'a> KeyPlans<'a> {
    pub fn of(building: &'a Building) -> Self {
        let bounds = building.bounds();
        let shown = if bounds.is_empty() { Bounds::of([Point::ZERO]) } else { bounds };
        Self { building, storeys: building.storeys(), view: View::of(shown, from_above) }
    }

    /// A model with no storeys has one plan, of all its cells.
    fn storey_of(&self, cell: Cell) -> Option<usize> {
        self.building.shape(cell)?;
        Some(self.storeys.number_of(self.building, cell).unwrap_or(0))
    }

    fn storey(&self, problem: &Problem) -> Option<usize> {
        self.storey_of(*problem.cells.first()?)
    }

    pub fn storey_name(&self, problem: &Problem) -> Option<&str> {
        Some(&self.storeys.all().get(self.storey(problem)?)?.name)
    }

    /// Draws the storeys that have problems, out of sight.
    pub fn define(&self, page: &mut Markup, problems: &[Problem]) {
        let storeys = problems.iter().filter_map(|problem| self.storey(problem));
        let mut plans: BTreeMap<usize, String> = storeys.map(|storey| (storey, String::new())).collect();
        for cell in self.building.cells().filter(|&cell| self.building.part(cell).is_none()) {
            if let Some(plan) = self.storey_of(cell).and_then(|storey| plans.get_mut(&storey)) {
                plan.extend(feet_of_walls(self.building, cell).map(|ends| self.view.line(ends)));
            }
        }
        page.open("svg", &[("class", "plans"), ("aria-hidden", "true")]).open("defs", &[]);
        for (storey, plan) in plans {
            page.empty("path", &[("id", &format!("plan{storey}")), ("class", "cell"), ("d", &plan)]);
        }
        page.close(2).verbatim("\n");
    }

    /// The plan of the problem's storey with a dot on it, if it is on one.
    pub fn locate(&self, page: &mut Markup, problem: &Problem) {
        let Some(storey) = self.storey(problem) else { return };
        open_picture(page, "Its place on the plan");
        page.empty("use", &[("href", &format!("#plan{storey}"))]);
        self.view.dot(page, problem.at);
        page.close(1);
    }
}

/// The edges of a cell's floor, without the lines where the rooms below divide it.
fn feet_of_walls(building: &Building, cell: Cell) -> impl Iterator<Item = [Point; 2]> {
    let is_floor = |side: &Cursor| side.polygon().vector_area().normalize_or_zero().z < FLOOR_NORMAL_Z;
    let has_level_neighbour = |edge: &Cursor| {
        edge.sym().face_loop().all(|other| (other.point().z - edge.point().z).abs() < Tolerance::FLATNESS.0)
    };
    let edges = building.sides(cell).filter(is_floor).flat_map(Cursor::face_loop);
    edges.filter(move |edge| !has_level_neighbour(edge)).map(Cursor::ends)
}
