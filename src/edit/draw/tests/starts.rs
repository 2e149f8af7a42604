//! Models for the random tests to start from.

use crate::building::Building;
use crate::formats::{self, Options, Up};
use crate::geometry::{Point, rectangle};
use glam::DQuat;
use std::fmt::Write;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

/// With these numbers of cells, the index of an opened model cannot divide them evenly among its nodes.
pub const UNEVEN_SIZES: [RangeInclusive<usize>; 2] = [49..=55, 385..=447];

/// One storey of cubes of 2 m, `room-0` and so on, in rows from zero, by way of an OBJ file.
pub fn imported_rooms(count: usize) -> Building {
    const FACES: [[usize; 4]; 6] = [[1, 2, 4, 3], [5, 7, 8, 6], [1, 5, 6, 2], [3, 4, 8, 7], [1, 3, 7, 5], [2, 6, 8, 4]];
    let (mut file, row) = (String::new(), count.isqrt());
    for room in 0..count {
        writeln!(file, "o room-{room}").unwrap();
        for corner in 0..8 {
            let [x, y, z] = [room % row + corner / 4, room / row + corner / 2 % 2, corner % 2].map(|steps| 2 * steps);
            writeln!(file, "v {x} {y} {z}").unwrap();
        }
        for [a, b, c, d] in FACES.map(|face| face.map(|corner| 8 * room + corner)) {
            writeln!(file, "f {a} {b} {c} {d}").unwrap();
        }
    }
    let options = Options { up: Some(Up::Z), ..Options::default() };
    let building = formats::load_bytes("rooms.obj", file.as_bytes(), &options).unwrap().building;
    assert_eq!(building.cells().count(), count);
    building
}

/// A small model in each format, or else the files that `DHE_MODELS` lists as `PATH` lists folders.
pub fn imported_files() -> Vec<Building> {
    let fixtures = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cli/fixtures");
    let own = ["house.ifc", "house.gml", "house.obj", "house.city.json", "two-rooms.gml", "version-1.sqlite"];
    let paths: Vec<PathBuf> = match std::env::var_os("DHE_MODELS") {
        Some(list) => std::env::split_paths(&list).collect(),
        None => own.map(|name| fixtures.join(name)).into(),
    };
    paths.iter().map(|path| formats::open(path, &Options::default()).unwrap()).collect()
}

/// So many rooms of 4 by 3 by 2.5 along each axis, `room-1` and so on from zero, with walls and slabs as an import
/// gives them. Outer walls are 0.3 thick, and the rest 0.2.
pub fn thick_walled(counts: [usize; 3], turn: DQuat) -> Building {
    let lines = |axis: usize| {
        let (size, outer) = [(4.0, 0.3), (3.0, 0.3), (2.5, 0.2)][axis];
        let mut lines = vec![-outer];
        lines.extend((0..counts[axis]).flat_map(|n| [0.0, size].map(|end| n as f64 * (size + 0.2) + end)));
        lines.push(lines[lines.len() - 1] + outer);
        lines
    };
    let [xs, ys, zs] = [0, 1, 2].map(lines);
    let (mut building, mut made) = (Building::new(), Vec::new());
    let [nx, ny, nz] = counts.map(|count| 2 * count + 1);
    for [i, j, k] in (0..nx * ny * nz).map(|n| [n % nx, n / nx % ny, n / nx / ny]) {
        let floor = rectangle(Point::new(xs[i], ys[j], zs[k]), Point::new(xs[i + 1], ys[j + 1], zs[k]));
        let floor: Vec<Point> = floor.into_iter().map(|corner| turn * corner).collect();
        made.push((building.editor().room(&floor, zs[k + 1] - zs[k]).unwrap()[0], [i, j, k]));
    }
    let mut kinds = Vec::new();
    for (cell, place) in made {
        let thin: Vec<usize> = (0..3).filter(|&axis| place[axis] % 2 == 0).collect();
        let (kind, part) = match thin[..] {
            [] => ("room", None),
            [axis] => {
                let is_outer = [0, 2 * counts[axis]].contains(&place[axis]);
                (if axis == 2 { "slab" } else { "wall" }, Some(if is_outer { "outer" } else { "inner" }))
            }
            _ => ("wall", Some("junction")),
        };
        kinds.push(kind);
        let id = format!("{kind}-{}", kinds.iter().filter(|&&other| other == kind).count());
        for (key, value) in [("kind", Some(kind)), ("part", part), ("id", Some(&id))] {
            building.editor().set(cell, key, value.map(Into::into)).unwrap();
        }
    }
    Building::from_complex(building.complex().clone())
}
