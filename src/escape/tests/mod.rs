mod analyses;
mod lines;
mod random;
mod stairs;
mod walkable;

use super::*;
use crate::building::{Building, Scenario, ScenarioSettings};
use crate::complex::Cell;
use crate::geometry::{Body, Point, Polygon, Ray};

pub(crate) fn drawn(script: &str) -> Building {
    let mut building = Building::new();
    building.run(script).unwrap();
    building
}

pub(crate) fn walks(building: &Building, rules: &Rules, clearance: f64) -> Walks {
    Walks::find(building, Floors::of(building, Walker { clearance, gait: rules.gait() }), rules)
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
    imported(&obj)
}

fn imported(obj: &str) -> Building {
    let options = crate::formats::Options { up: Some(crate::formats::Up::Z), ..Default::default() };
    crate::formats::load_bytes("boxes.obj", obj.as_bytes(), &options).unwrap().building
}

fn obj_of(name: &str, faces: &[Polygon]) -> String {
    let mut obj = format!("o {name}\n");
    for face in faces {
        obj.extend(face.points().map(|Point { x, y, z }| format!("v {x} {y} {z}\n")));
        obj += &(1..=face.points().count()).rev().fold("f".to_owned(), |line, back| format!("{line} -{back}"));
        obj += "\n";
    }
    obj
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

/// Someone on the walk from any space is, from the ankle to the hip, somewhere in a cell that the walk names, or on its
/// terrain. It knows nothing of floors and outlines. Returns how many walks there were.
pub(crate) fn assert_lines_keep_to_their_cells(building: &Building, walks: &Walks) -> usize {
    let body = |cell: Cell| (cell, Body::of_triangles(building.triangles(cell)));
    let bodies: std::collections::BTreeMap<Cell, Body> = building.cells().map(body).collect();
    let heights = [0.3, 0.9, 0.03, -0.03].map(|up| Point::Z * up);
    let asides =
        [[0., 0.], [0.02, 0.01], [-0.02, -0.01], [0.01, -0.02], [-0.01, 0.02]].map(|[x, y]| Point::new(x, y, 0.));
    let mut count = 0;
    for start in walks.floors.spaces() {
        let (Some(walk), cells) = (walks.from(start), walks.cells_met(start)) else { continue };
        let is_named = |place: Point| cells.iter().any(|cell| bodies[cell].holds(place));
        for ends in walk.line().windows(2) {
            let places = (ends[0].distance(ends[1]) / 0.4).ceil();
            for place in (0..places as u32).map(|n| ends[0].lerp(ends[1], (f64::from(n) + 0.5) / places)) {
                let is_inside = asides.iter().any(|aside| heights.iter().any(|up| is_named(place + aside + up)));
                assert!(is_inside, "{place} is in none of {}", names(building, cells.iter().copied()));
            }
        }
        count += 1;
    }
    count
}

fn assert_within(share: f64, found: f64, wanted: f64) {
    assert!((found - wanted).abs() <= share * wanted, "{found}, wanted {wanted}");
}
