//! Surveys built in code, assembled, and judged by the building that comes out.

mod doors;
pub(super) mod fabric;
mod joining;
mod mending;
mod random;
mod rough_doors;
mod stairs;
mod ungrouped;
mod ways_out;
mod whole_building;

use super::assemble;
use super::findings::FindingKind;
use crate::building::{Building, Connection, Kind};
use crate::complex::Cell;
use crate::geometry::{Point, Polygon, Tolerance, around};
use crate::survey::{Link, Report, Space, Survey};

fn polygon(points: &[[f64; 3]]) -> Polygon {
    Polygon::new(points.iter().copied().map(Point::from).collect())
}

fn turned_over(mut polygon: Polygon) -> Polygon {
    polygon.rings.iter_mut().for_each(|ring| ring.reverse());
    polygon
}

/// The floor, the ceiling and then the walls, over a plan that runs anticlockwise.
fn prism(plan: &[[f64; 2]], floor: f64, ceiling: f64) -> Vec<Polygon> {
    let level = |z: f64| Polygon::new(plan.iter().map(|&[x, y]| Point::new(x, y, z)).collect());
    let wall = |([a, b], [c, d]): ([f64; 2], [f64; 2])| {
        polygon(&[[a, b, floor], [c, d, floor], [c, d, ceiling], [a, b, ceiling]])
    };
    [turned_over(level(floor)), level(ceiling)].into_iter().chain(around(plan).map(wall)).collect()
}

/// Floor, ceiling, south, east, north, west.
fn cuboid([x0, y0, z0]: [f64; 3], [x1, y1, z1]: [f64; 3]) -> Vec<Polygon> {
    prism(&[[x0, y0], [x1, y0], [x1, y1], [x0, y1]], z0, z1)
}

fn space(id: &str, kind: Kind, faces: Vec<Polygon>) -> Space {
    Space { id: id.to_owned(), kind, shells: vec![faces], ..Space::default() }
}

fn rough(id: &str, kind: Kind, faces: Vec<Polygon>) -> Space {
    Space { is_rough: true, ..space(id, kind, faces) }
}

fn room(id: &str, low: [f64; 3], high: [f64; 3]) -> Space {
    space(id, Kind::Room, cuboid(low, high))
}

/// A polygon in the plane at `x`.
fn upright(x: f64, [y0, y1]: [f64; 2], [z0, z1]: [f64; 2]) -> Polygon {
    polygon(&[[x, y0, z0], [x, y1, z0], [x, y1, z1], [x, y0, z1]])
}

/// Each 4 by 3 by 3, with a wall of 9 square metres between them at x = 4.
fn two_rooms() -> Vec<Space> {
    vec![room("a", [0., 0., 0.], [4., 3., 3.]), room("b", [4., 0., 0.], [8., 3., 3.])]
}

fn triangulated(faces: &[Polygon]) -> Vec<Polygon> {
    faces.iter().flat_map(Polygon::triangles).map(|triangle| Polygon::new(triangle.to_vec())).collect()
}

fn move_points(spaces: &mut [Space], mut to: impl FnMut(Point) -> Point) {
    let polygons = spaces.iter_mut().flat_map(|space| &mut space.shells).flatten();
    polygons.flat_map(|polygon| &mut polygon.rings).flatten().for_each(|point| *point = to(*point));
}

struct Assembled {
    building: Building,
    report: Report,
}

fn assembled(spaces: Vec<Space>) -> Assembled {
    Assembled::of(&Survey { spaces, ..Survey::default() })
}

fn linked(spaces: Vec<Space>, links: &[[usize; 2]]) -> Assembled {
    Assembled::of(&Survey { spaces, links: Some(links.iter().copied().map(Link).collect()), ..Survey::default() })
}

/// To a hundredth, which is finer than any wrong answer and coarser than the noise in the tests.
fn rounded(value: f64) -> f64 {
    (value * 100.0).round() / 100.0
}

impl Assembled {
    fn of(survey: &Survey) -> Self {
        let (building, report) = assemble(survey, Tolerance::MILLIMETRE);
        assert_eq!(building.complex().validate(), Ok(()));
        Self { building, report }
    }

    fn cell(&self, id: &str) -> Cell {
        self.building.with_id(id).unwrap_or_else(|| panic!("no cell {id}"))
    }

    fn ids(&self) -> Vec<&str> {
        self.building.cells().map(|cell| self.building.id(cell)).collect()
    }

    fn volume(&self, id: &str) -> Option<f64> {
        self.building.volume(self.cell(id)).map(rounded)
    }

    /// Vertices, edges, faces and cells.
    fn counts(&self) -> [usize; 4] {
        let counts = self.building.complex().counts();
        [counts.vertices, counts.edges, counts.faces, counts.cells]
    }

    fn connection(&self, a: &str, b: &str) -> Option<Connection> {
        self.building.connections_of(self.cell(a)).find(|connection| connection.cells.contains(&self.cell(b)))
    }

    fn shared(&self, a: &str, b: &str) -> f64 {
        self.connection(a, b).map_or(0.0, |connection| rounded(connection.area))
    }

    fn passable(&self, a: &str, b: &str) -> bool {
        self.connection(a, b).is_some_and(|connection| connection.passable)
    }

    /// The ids that the report gives with a finding of this kind.
    fn reported(&self, kind: FindingKind) -> Vec<&str> {
        let findings = self.report.findings.iter().filter(|finding| finding.what == kind.wording().1);
        findings.flat_map(|finding| &finding.ids).map(String::as_str).collect()
    }
}
