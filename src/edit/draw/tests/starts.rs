//! Models for the random tests to start from.

use crate::building::Building;
use crate::formats::{self, Options, Up};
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
