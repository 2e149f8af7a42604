//! Every structure is held to the answers of the dual half-edge.

mod mesh;
mod partial;
mod simplified;

use super::{Comparison, Structure};
use crate::building::Building;
use crate::complex::tests::shapes::{along, block, cube, grid, p};
use crate::complex::{Complex, Element};

fn scripted(script: &str) -> Complex {
    let mut building = Building::new();
    building.run(script).unwrap();
    building.complex().clone()
}

/// Rooms that share whole walls, parts of walls, edges or nothing, with doors, windows and a cavity.
fn random_building(seed: u64) -> Complex {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut complex = Complex::new();
    let cells = [block(&mut complex, p(20, 0, 0), p(6, 6, 6)), cube(&mut complex, p(22, 2, 2))];
    let [outer, inner] = cells.map(|cell| complex.sides(cell).next().unwrap());
    complex.make_cavity(outer.id(), inner.adjacent().id()).unwrap();
    let mut building = Building::from_complex(complex);
    for _ in 0..8 {
        let [x, y, z] = [4 * rng.u32(0..3), 2 * rng.u32(0..4), 3 * rng.u32(0..2)];
        let (far_x, far_y, top) = (x + 4, y + 2 * rng.u32(1..3), z + 3);
        let fitting = match rng.bool() {
            true => format!("door {x} {} {z}  0.9 2", y + 1),
            false => format!("window {} {y} {}  1 1", x + 2, z + 1),
        };
        // A room that overlaps another is refused, which is part of the draw.
        _ = building.run(&format!("box {x} {y} {z}  {far_x} {far_y} {top}\n{fitting}"));
    }
    assert!(building.cells().count() > 5);
    building.complex().clone()
}

/// Random buildings, and the unfinished shapes that the Euler operators pass through.
fn samples() -> impl Iterator<Item = Complex> {
    let unfinished = [
        "",
        "mevvfs 0 0 0  4 0 0\nmev 4,0,0>0,0,0  4 3 0",
        "mevvfs 0 0 0  4 0 0\nmev 4,0,0>0,0,0  4 3 0\nmef 4,3,0>4,0,0  0,0,0>4,0,0",
        "face 0 0 0  1 0 0  0 1 0",
    ];
    (0..4).map(random_building).chain(unfinished.map(scripted))
}

fn cubes_joined_by_a_vertex() -> Complex {
    let mut complex = Complex::new();
    let [a, b] = [p(0, 0, 0), p(1, 1, 1)].map(|low| cube(&mut complex, low));
    let [a, b] =
        [(a, p(0, 1, 1)), (b, p(2, 1, 1))].map(|(cell, far)| along(&complex, cell, far, p(1, 1, 1)).adjacent().id());
    complex.join_by_vertex(a, b).unwrap();
    complex
}

#[test]
fn each_structure_shows_its_records_of_an_element() {
    let complex = grid([2, 1, 1]);
    let comparison = Comparison::of(&complex);
    let cell = complex.cells().next().unwrap();
    // Three faces meet at this edge of the shared wall.
    let e = along(&complex, cell, p(1, 0, 0), p(1, 1, 0));
    let rows = |element| Structure::ALL.map(|structure| comparison.records(&complex, structure, element));
    for (element, counts) in [
        (Element::Edge(e.id()), [12, 12, 6, 2, 4]),
        (Element::Side(e.id()), [8, 8, 4, 5, 8]),
        (Element::Vertex(e.vertex()), [20, 20, 10, 4, 2]),
        (Element::Cell(cell), [48, 48, 24, 30, 8]),
    ] {
        assert_eq!(rows(element).map(|rows| rows.len()), counts, "{element:?}");
    }
    let [full, no_loop_pointer, no_dual, ..] = rows(Element::Edge(e.id()));
    for (full, short) in full.iter().zip(&no_loop_pointer) {
        assert_eq!((&full.0, &full.1[..3]), (&short.0, &short.1[..]));
    }
    assert_eq!(no_dual[0].1[3], ("D", e.adjacent().id().to_string()));
}
