mod analyses;
mod lines;
mod random;
mod stairs;

use super::*;
use crate::building::Building;
use crate::complex::Cell;
use crate::geometry::{Point, Ray};

pub(crate) fn drawn(script: &str) -> Building {
    let mut building = Building::new();
    building.run(script).unwrap();
    building
}

pub(crate) fn walks(building: &Building, rules: &Rules, clearance: f64) -> Walks {
    Walks::find(building, Floors::of(building, clearance), rules)
}

/// Boxes by their names, which give their kinds. One that has no thickness is a flat cell.
fn boxes<S: AsRef<str>>(boxes: &[(S, [f64; 6])]) -> Building {
    let mut obj = String::new();
    for (name, [x0, y0, z0, x1, y1, z1]) in boxes {
        obj += &format!("o {}\n", name.as_ref());
        obj.extend((0..8).map(|n| format!("v {} {} {}\n", [x0, x1][n / 4], [y0, y1][n / 2 % 2], [z0, z1][n % 2])));
        let faces = [[0, 1, 3, 2], [0, 4, 5, 1], [0, 2, 6, 4], [4, 6, 7, 5], [2, 3, 7, 6], [1, 5, 7, 3]];
        let flat = [x0 == x1, y0 == y1, z0 == z1].iter().position(|&is_flat| is_flat);
        let faces = flat.map_or(&faces[..], |axis| &faces[axis..=axis]);
        obj.extend(faces.iter().map(|face| format!("f {}\n", face.map(|n: i32| (n - 8).to_string()).join(" "))));
    }
    let options = crate::formats::Options { up: Some(crate::formats::Up::Z), ..Default::default() };
    crate::formats::load_bytes("boxes.obj", obj.as_bytes(), &options).unwrap().building
}

fn cell(building: &Building, name: &str) -> Cell {
    building.find(name).unwrap_or_else(|| panic!("no {name}"))
}

fn names(building: &Building, cells: impl IntoIterator<Item = Cell>) -> String {
    cells.into_iter().map(|cell| building.name(cell)).collect::<Vec<_>>().join(" ")
}

/// At knee height the line meets no face that people cannot pass. It knows nothing of floors and outlines.
fn assert_crosses_no_wall(building: &Building, walk: &Walk) {
    let walls = building.cells().flat_map(|cell| building.sides(cell));
    let walls = walls.filter(|&side| !building.is_passable(side) && !building.is_passable(side.adjacent()));
    let upright = walls.map(|side| side.polygon()).filter(|polygon| polygon.plane().normal.z.abs() < 0.1);
    let triangles: Vec<_> = upright.flat_map(|polygon| polygon.triangles()).collect();
    let line = walk.line();
    for ends in line.windows(2) {
        let ray = Ray { origin: ends[0] + Point::Z * 0.4, direction: (ends[1] - ends[0]).normalize() };
        let hits = triangles.iter().filter_map(|&triangle| ray.hit(triangle));
        let within = 1e-6..ends[0].distance(ends[1]) - 1e-6;
        assert_eq!(hits.filter(|distance| within.contains(distance)).count(), 0, "{ends:?} of {line:?}");
    }
}

fn assert_within(share: f64, found: f64, wanted: f64) {
    assert!((found - wanted).abs() <= share * wanted, "{found}, wanted {wanted}");
}
