//! Named shapes, made with the operators.

use crate::complex::{Cell, Complex, Cursor, HalfEdge};
use crate::geometry::Point;

pub fn p(x: impl Into<f64>, y: impl Into<f64>, z: impl Into<f64>) -> Point {
    Point::new(x.into(), y.into(), z.into())
}

/// Vertices, edges, faces, cells and pairs.
pub fn tally(complex: &Complex) -> [usize; 5] {
    let counts = complex.counts();
    [counts.vertices, counts.edges, counts.faces, counts.cells, counts.half_edge_pairs]
}

/// A flat cell. Returns the half-edges of its upper face, in the order of the outline.
pub fn lamina(complex: &mut Complex, outline: &[Point]) -> Vec<HalfEdge> {
    let mut edges = vec![complex.make_shell(outline[0], outline[1]).unwrap()];
    let tip = |complex: &Complex, edges: &[HalfEdge]| complex.at(edges[edges.len() - 1]).sym().id();
    for &point in &outline[2..] {
        edges.push(complex.make_edge_vertex(tip(complex, &edges), point).unwrap());
    }
    edges.push(complex.make_edge_face(tip(complex, &edges), edges[0]).unwrap());
    edges
}

/// An anticlockwise outline, drawn up.
pub fn prism(complex: &mut Complex, outline: &[Point], height: f64) -> Cell {
    let base = lamina(complex, outline);
    let posts: Vec<_> =
        base.iter().map(|&e| complex.make_edge_vertex(e, complex.at(e).point() + Point::Z * height).unwrap()).collect();
    for (post, next) in crate::geometry::around(&posts) {
        let [from, to] = [complex.at(post).sym().id(), complex.at(next).next_f().id()];
        complex.make_edge_face(from, to).unwrap();
    }
    complex.at(base[0]).cell()
}

pub fn block(complex: &mut Complex, low: Point, size: Point) -> Cell {
    prism(complex, &[p(0, 0, 0), p(1, 0, 0), p(1, 1, 0), p(0, 1, 0)].map(|corner| low + corner * size), size.z)
}

pub fn cube(complex: &mut Complex, low: Point) -> Cell {
    block(complex, low, Point::ONE)
}

/// The side of a cell that faces in a direction.
pub fn side_facing(complex: &Complex, cell: Cell, direction: Point) -> Cursor<'_> {
    complex.sides(cell).find(|side| side.polygon().plane().normal.dot(direction) > 0.99).unwrap()
}

/// The half-edge of a cell between two points.
pub fn along(complex: &Complex, cell: Cell, from: Point, to: Point) -> Cursor<'_> {
    complex.sides(cell).flat_map(Cursor::face_loop).find(|e| e.ends() == [from, to]).unwrap()
}

/// The outer half-edges by which two cells can be joined, where `b` lies in `direction` from `a`.
pub fn facing(complex: &Complex, a: Cell, b: Cell, direction: Point) -> (HalfEdge, HalfEdge) {
    let outer = side_facing(complex, a, direction).adjacent();
    let mut opposite = side_facing(complex, b, -direction).adjacent().face_loop();
    (outer.id(), opposite.find(|e| e.point() == outer.sym().point()).unwrap().id())
}

/// Unit cubes, joined by their faces.
pub fn grid(size: [u32; 3]) -> Complex {
    let mut complex = Complex::new();
    let mut cells = std::collections::HashMap::new();
    for at in (0..size[0]).flat_map(|x| (0..size[1]).flat_map(move |y| (0..size[2]).map(move |z| [x, y, z]))) {
        let cell = cube(&mut complex, p(at[0], at[1], at[2]));
        cells.insert(at, cell);
        for axis in (0..3).filter(|&axis| at[axis] > 0) {
            let mut before = at;
            before[axis] -= 1;
            let (a, b) = facing(&complex, cells[&before], cell, Point::AXES[axis]);
            complex.join_by_face(a, b).unwrap();
        }
    }
    complex
}
