//! Buildings of any size, as loose boxes in OBJ files.

use crate::Outcome;
use dhe::Point;
use dhe::building::Building;
use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

/// About how many cells a block has, with its doors.
pub const BLOCK: usize = 1300;

const STOREYS: u8 = 7;
const HEIGHT: f64 = 3.0;
const LENGTH: f64 = 192.0;

/// A name and two corners. A door has no thickness.
pub type Piece = (String, [Point; 2]);

/// Cubes of one metre, so many along each axis.
pub fn grid(side: u8) -> impl Iterator<Item = Piece> {
    let places = (0..side).flat_map(move |x| (0..side).flat_map(move |y| (0..side).map(move |z| [x, y, z])));
    places.map(|[x, y, z]| {
        let low = Point::new(x.into(), y.into(), z.into());
        (format!("room_{x}_{y}_{z}"), [low, low + 1.0])
    })
}

/// Office blocks in rows of twenty. The first ones are the same whatever the number is.
pub fn campus(blocks: usize) -> impl Iterator<Item = Piece> {
    (0..blocks).flat_map(|number| {
        let corner = Point::new((number / 20) as f64 * (LENGTH + 30.0), (number % 20) as f64 * 20.0, 0.0);
        let mut random = fastrand::Rng::with_seed(number as u64);
        let pieces = (0..STOREYS).flat_map(move |level| storey(level, &mut random));
        pieces.map(move |(name, corners)| (format!("{name}_{number}"), corners.map(|point| point + corner)))
    })
}

/// A corridor with offices along both sides and a stair at each end. No two storeys have their partitions alike.
fn storey(level: u8, random: &mut fastrand::Rng) -> Vec<Piece> {
    let mut pieces = Vec::new();
    let mut add = |kind: &str, [x0, x1]: [f64; 2], [y0, y1]: [f64; 2], height: f64| {
        let floor = f64::from(level) * HEIGHT;
        let corners = [Point::new(x0, y0, floor), Point::new(x1, y1, floor + height)];
        pieces.push((format!("{kind}_{level}_{}", pieces.len()), corners));
    };
    add("corridor", [0.0, LENGTH], [5.0, 7.0], HEIGHT);
    for (across, wall) in [([0.0, 5.0], 5.0), ([7.0, 12.0], 7.0)] {
        let mut start = 0.0;
        while start < LENGTH {
            let end = Some(start + f64::from(random.u8(12..23)) / 4.0).filter(|end| end + 3.0 <= LENGTH);
            let end = end.unwrap_or(LENGTH);
            add("office", [start, end], across, HEIGHT);
            add("door", [start + 0.6, start + 1.5], [wall; 2], 2.1);
            start = end;
        }
    }
    for (along, inner, outer) in [([-5.0, 0.0], 0.0, -5.0), ([LENGTH, LENGTH + 5.0], LENGTH, LENGTH + 5.0)] {
        add("stair", along, [4.0, 8.0], HEIGHT);
        add("door", [inner; 2], [5.4, 6.6], 2.1);
        match level {
            0 => add("exit", [outer; 2], [5.2, 6.8], 2.1),
            _ => add("opening", [along[0] + 0.5, along[1] - 0.5], [4.3, 5.5], 0.0),
        }
    }
    pieces
}

pub fn write(path: &Path, pieces: impl Iterator<Item = Piece>) -> Outcome {
    let (mut file, mut first) = (BufWriter::new(File::create(path)?), 1);
    for (name, [low, high]) in pieces {
        writeln!(file, "o {name}")?;
        // Bit n of a corner's number says whether it is high along the n-th axis on which the piece has a size.
        let axes: Vec<usize> = (0..3).filter(|&axis| low[axis] < high[axis]).collect();
        for corner in 0..1 << axes.len() {
            let mut point = low;
            axes.iter().enumerate().filter(|(bit, _)| corner >> bit & 1 == 1).for_each(|(_, &a)| point[a] = high[a]);
            writeln!(file, "v {:.6} {:.6} {:.6}", point.x, point.y, point.z)?;
        }
        let faces = [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [1, 3, 7, 5], [3, 2, 6, 7], [2, 0, 4, 6]];
        for face in faces.iter().take(if axes.len() == 3 { 6 } else { 1 }) {
            let [a, b, c, d] = face.map(|corner| first + corner);
            writeln!(file, "f {a} {b} {c} {d}")?;
        }
        first += 1 << axes.len();
    }
    Ok(file.flush()?)
}

/// The file of a campus, which is written the first time that it is asked for.
pub fn campus_file(folder: &Path, blocks: usize) -> Outcome<PathBuf> {
    let path = folder.join(format!("campus-{blocks}.obj"));
    if !path.exists() {
        write(&path, campus(blocks))?;
    }
    Ok(path)
}

pub fn open_campus(folder: &Path, blocks: usize) -> Outcome<Building> {
    Ok(dhe::formats::open(&campus_file(folder, blocks)?, &Default::default())?)
}
