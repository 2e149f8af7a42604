mod clicks;
mod coordinates;
mod editor;
mod scripts;

use super::{Operator, Pick, choices};
use crate::building::Building;
use crate::complex::{Cursor, Element};
use crate::geometry::{Point, around};

pub fn vertex(building: &Building, at: Point) -> Option<Pick> {
    let complex = building.complex();
    complex.vertices().find(|&vertex| complex.point(vertex) == at).map(|vertex| Pick::Element(vertex.into()))
}

pub fn edge(building: &Building, a: Point, b: Point) -> Pick {
    Pick::Element(Element::Edge(building.complex().half_edges().find(|e| e.ends() == [a, b]).unwrap().id()))
}

pub fn face(building: &Building, through: Point) -> Pick {
    let holds = |side: &Cursor| side.polygon().plane().height(through).abs() < 1e-9 && side.polygon().covers(through);
    Pick::Element(Element::Side(building.complex().faces().find(holds).unwrap().id()))
}

/// Uses a tool as the window does.
pub fn click(building: &mut Building, word: &str, picks: &[Pick]) {
    let best = choices(building, Operator::named(word).unwrap(), picks, 1)
        .unwrap_or_else(|error| panic!("{word}: {error}"))
        .remove(0);
    building.apply(&[best.command]).unwrap();
}

/// Draws the edges with MEVVFS, MEV and MEF, each time the first one that meets what is drawn.
pub fn draw(building: &mut Building, mut edges: Vec<[Point; 2]>) {
    click(building, "mevvfs", &edges.remove(0).map(Pick::Point));
    while let Some(next) = edges.iter().position(|ends| ends.iter().any(|&end| vertex(building, end).is_some())) {
        let [a, b] = edges.remove(next);
        match (vertex(building, a), vertex(building, b)) {
            (Some(from), Some(to)) => click(building, "mef", &[from, to]),
            (Some(from), None) => click(building, "mev", &[from, Pick::Point(b)]),
            (None, from) => click(building, "mev", &[from.unwrap(), Pick::Point(a)]),
        }
    }
}

/// The floor, then the posts, then the ceiling.
pub fn prism_edges(floor: &[Point], height: f64) -> Vec<[Point; 2]> {
    let up = Point::Z * height;
    let ring = |lift: Point| around(floor).map(move |(a, b)| [a + lift, b + lift]);
    ring(Point::ZERO).chain(floor.iter().map(|&p| [p, p + up])).chain(ring(up)).collect()
}

pub fn cube_edges(low: Point, size: f64) -> Vec<[Point; 2]> {
    prism_edges(&[Point::ZERO, Point::X, Point::X + Point::Y, Point::Y].map(|corner| low + corner * size), size)
}

pub fn volumes(building: &Building) -> Vec<Option<f64>> {
    building.cells().map(|cell| building.volume(cell).map(|volume| (volume * 1e6).round() / 1e6)).collect()
}
