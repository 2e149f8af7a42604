//! SVG drawings of where a problem is: close up from above and aside, and on the plan of its storey.

use crate::building::{Building, Storeys};
use crate::check::Problem;
use crate::complex::{Cell, Cursor};
use crate::geometry::{Bounds, Flat, Point};
use std::fmt::Write;

const SIZE: Flat = Flat::new(240.0, 170.0);
/// How much of a long corridor is drawn around a fault, in metres.
const SURROUNDINGS: f64 = 6.0;
/// A drawing of this size shows no more lines or faces than this.
const MOST_STROKES: usize = 600;

/// Takes a box of the model to the middle of a drawing.
struct Lens {
    look: fn(Point) -> Flat,
    centre: Flat,
    scale: f64,
}

impl Lens {
    fn on(bounds: Bounds, look: fn(Point) -> Flat) -> Self {
        let corner =
            |n: usize| Point::select(glam::BVec3::new(n & 1 > 0, n & 2 > 0, n & 4 > 0), bounds.high, bounds.low);
        let seen = Bounds::of((0..8).map(|n| look(corner(n)).extend(0.0)));
        let scale = ((SIZE - 20.0) / seen.size().truncate().max(Flat::splat(0.1))).min_element();
        Self { look, centre: seen.centre().truncate(), scale }
    }

    fn of(&self, point: Point) -> Flat {
        ((self.look)(point) - self.centre) * self.scale + SIZE / 2.0
    }

    fn stroke(&self, points: impl IntoIterator<Item = Point>, end: &str) -> String {
        let mut path = String::new();
        for Flat { x, y } in points.into_iter().map(|point| self.of(point)) {
            _ = write!(path, "{}{x:.1} {y:.1}", if path.is_empty() { 'M' } else { 'L' });
        }
        if path.is_empty() { path } else { path + end }
    }

    fn dot(&self, at: Point) -> String {
        let Flat { x, y } = self.of(at);
        format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="4"/>"#)
    }
}

/// From the south-east, at an angle that lines up no two corners of a cube.
fn from_aside(point: Point) -> Flat {
    Flat::new(point.dot(Point::new(0.87, 0.5, 0.0)), -point.dot(Point::new(-0.23, 0.4, 0.89)))
}

fn from_above(point: Point) -> Flat {
    Flat::new(point.x, -point.y)
}

fn svg(label: &str, content: &str) -> String {
    format!(r#"<svg viewBox="0 0 {} {}" role="img" aria-label="{label}">{content}</svg>"#, SIZE.x, SIZE.y)
}

pub(super) fn close_up(building: &Building, problem: &Problem) -> String {
    let cells: Vec<Cell> = if problem.cells.is_empty() {
        building.cells().take(MOST_STROKES / 12).collect()
    } else {
        problem.cells.clone()
    };
    let all = cells.iter().filter_map(|&cell| Some(building.shape(cell)?.bounds)).fold(problem.bounds(), Bounds::union);
    let reach = if problem.cells.is_empty() { all } else { problem.bounds().grown(SURROUNDINGS) };
    let shown = Bounds { low: all.low.max(reach.low), high: all.high.min(reach.high) };
    let lens = Lens::on(shown, from_aside);

    let half_edges = cells.iter().flat_map(|&cell| building.sides(cell)).flat_map(Cursor::face_loop);
    let edges = half_edges.filter(|e| e.id() < e.sym().id() && !e.is_bridge_edge()).map(Cursor::ends);
    let edges = edges.filter(|&ends| Bounds::of(ends).meets(shown)).take(MOST_STROKES);
    let mut content =
        format!(r#"<path class="cell" d="{}"/>"#, edges.map(|ends| lens.stroke(ends, "")).collect::<String>());
    for face in problem.marks.faces.iter().take(MOST_STROKES) {
        let rings: String = face.rings.iter().map(|ring| lens.stroke(ring.iter().copied(), "Z")).collect();
        _ = write!(content, r#"<path class="face" d="{rings}"/>"#);
    }
    let marked: String = problem.marks.edges.iter().take(MOST_STROKES).map(|&ends| lens.stroke(ends, "")).collect();
    _ = write!(content, r#"<path class="edge" d="{marked}"/>"#);
    content.extend(problem.marks.points.iter().map(|&point| lens.dot(point)));
    svg("The place of the problem", &content)
}

/// The plans are drawn once, and each problem's picture refers to one.
pub(super) struct Plans<'a> {
    building: &'a Building,
    storeys: Storeys,
    lens: Lens,
}

impl<'a> Plans<'a> {
    pub fn of(building: &'a Building) -> Self {
        let bounds = Some(building.bounds()).filter(|bounds| !bounds.is_empty()).unwrap_or(Bounds::of([Point::ZERO]));
        Self { building, storeys: building.storeys(), lens: Lens::on(bounds, from_above) }
    }

    fn storey_of(&self, cell: Cell) -> Option<usize> {
        self.storeys.number_of(self.building, cell)
    }

    fn storey(&self, problem: &Problem) -> Option<usize> {
        self.storey_of(*problem.cells.first()?)
    }

    pub fn storey_name(&self, problem: &Problem) -> Option<&str> {
        Some(&self.storeys.0.get(self.storey(problem)?)?.name)
    }

    /// The floors of the storeys that have problems.
    pub fn definitions(&self, problems: &[Problem]) -> String {
        let mut plans: std::collections::BTreeMap<usize, String> =
            problems.iter().filter_map(|problem| Some((self.storey(problem)?, String::new()))).collect();
        for cell in self.building.cells() {
            let Some(plan) = self.storey_of(cell).and_then(|storey| plans.get_mut(&storey)) else { continue };
            // The feet of the walls, without the lines where the rooms below divide the floor.
            let tilt = |side: Cursor| side.polygon().vector_area().normalize_or_zero().z;
            let floor = self.building.sides(cell).filter(|&side| tilt(side) < -0.5).flat_map(Cursor::face_loop);
            let is_level = |e: &Cursor| e.sym().face_loop().all(|h| (h.point().z - e.point().z).abs() < 0.01);
            plan.extend(floor.filter(|e| !is_level(e)).map(|e| self.lens.stroke(e.ends(), "")));
        }
        let paths: String =
            plans.iter().map(|(n, plan)| format!(r#"<path id="plan{n}" class="cell" d="{plan}"/>"#)).collect();
        format!(r#"<svg class="plans" aria-hidden="true"><defs>{paths}</defs></svg>"#)
    }

    pub fn locator(&self, problem: &Problem) -> String {
        let drawn =
            |n| svg("Its place on the plan", &format!(r##"<use href="#plan{n}"/>{}"##, self.lens.dot(problem.at)));
        self.storey(problem).map(drawn).unwrap_or_default()
    }
}
