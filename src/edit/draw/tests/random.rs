//! Random tool commands on a small grid, where everything touches everything. `DHE_SEEDS=300` tries more.

use super::*;
use crate::building::beyond;
use crate::complex::{Cell, Cursor};
use crate::edit::Address;
use crate::edit::draw::search::{faces_of, is_flat};
use crate::geometry::{Point, is_inside};
use fastrand::Rng;

fn total(building: &Building) -> f64 {
    let filled = building.cells().filter(|&cell| building.kind(cell) != Kind::Void && !is_flat(building, cell));
    filled.map(|cell| building.volume(cell).expect("every cell is closed")).sum()
}

/// A command, and how much it adds to the volume if that is known.
fn command(building: &Building, random: &mut Rng, turn: glam::DQuat) -> (String, Option<f64>) {
    let text = |p: Point| format!("{} {} {}", p.x, p.y, p.z);
    let low = Point::new(random.u8(0..5).into(), random.u8(0..5).into(), f64::from(random.u8(0..2)) * 2.0);
    let size = Point::new(random.u8(1..4).into(), random.u8(1..4).into(), random.u8(1..4).min(2).into());
    let cells: Vec<Cell> = building.cells().collect();
    let face = random.choice(&cells).and_then(|&cell| random.choice(faces_of(building, cell)));
    let Some(face) = face.filter(|_| random.u8(0..4) > 0) else {
        let corners = crate::geometry::rectangle(low, low + size).into_iter().map(|p| text(turn * p));
        return (format!("room {} {}", size.z, corners.collect::<Vec<_>>().join(" ")), Some(size.element_product()));
    };
    let (side, at) = (Address::of(building, face.side), face.polygon.middle());
    let distance = f64::from(random.i8(-2..4)) / 2.0;
    let corner = |random: &mut Rng| text(random.choice(face.polygon.points().collect::<Vec<_>>()).unwrap());
    match random.u8(0..12) {
        0 | 1 => (format!("window {} 0.4 0.3", text(at)), None),
        2 => {
            (format!("door {} 0.5 0.8", text(at.with_z(face.polygon.points().map(|p| p.z).fold(9.0, f64::min)))), None)
        }
        3 | 4 => (
            format!("partition {} {}", text(turn * (low + 0.5).with_z(low.z)), text(turn * (low + size).with_z(low.z))),
            Some(0.0),
        ),
        5 | 6 => (format!("push {side} {distance}"), None),
        7 => (format!("extrude {side} {distance}"), None),
        8 => (format!("erase cell {}", building.id(face.cells[0])), None),
        9 => (format!("erase {} {side}", ["side", "side", "edge"][random.usize(0..3)]), None),
        10 => (format!("line {} {}", corner(random), text(at)), None),
        _ => (format!("stair {} {}", text(low), text(low + size)), None),
    }
}

/// The cells that the complex puts on the two sides of each face are those that the geometry puts there.
fn assert_cells_are_where_their_faces_say(building: &Building, script: &str) {
    let solids = building.cells().filter(|&cell| !is_flat(building, cell));
    let solids: Vec<_> = solids.map(|cell| (cell, building.triangles(cell))).collect();
    for &(cell, _) in &solids {
        assert!(building.volume(cell).is_some(), "{} is open after\n{script}", building.id(cell));
        for face in faces_of(building, cell) {
            let behind = face.polygon.deep_point() + face.plane.normal * 1e-5;
            let found = solids.iter().filter(|solid| is_inside(&solid.1, behind)).map(|solid| solid.0);
            let mut sides = building.complex().at(face.side).adjacent().cycle(|side| side.sym().adjacent());
            let said = sides.find(|side| !is_flat(building, side.cell())).map(Cursor::cell);
            let said = said.filter(|&other| other != Cell::EXTERIOR);
            assert_eq!(found.collect::<Vec<_>>(), Vec::from_iter(said), "at {behind} after\n{script}");
        }
    }
    for cell in building.cells().filter(|&cell| is_flat(building, cell)) {
        assert_eq!(building.sides(cell).map(beyond).count(), 2, "a flat cell has two faces after\n{script}");
    }
}

#[test]
fn random_tools_leave_a_sound_complex_and_undo_restores_it() {
    for seed in seeds(3) {
        let (mut building, mut random) = (Building::new(), Rng::with_seed(seed));
        let turn = glam::DQuat::from_rotation_z(if seed % 2 == 0 { 0.0 } else { random.f64() });
        let mut tables = vec![building.complex().to_table()];
        for _ in 0..24 {
            let ((line, growth), before) = (command(&building, &mut random, turn), total(&building));
            let outcome = building.run(&line);
            let script = format!("{}# seed {seed}: {line}", building.script());
            if let Err(error) = outcome {
                assert_eq!(Some(&building.complex().to_table()), tables.last(), "{error}\n{script}");
                assert!(!error.cause.contains("do not close"), "{script}");
                continue;
            }
            assert_eq!(building.complex().validate(), Ok(()), "{script}");
            assert_cells_are_where_their_faces_say(&building, &script);
            assert!(growth.is_none_or(|growth| (total(&building) - before - growth).abs() < 1e-4), "{script}");
            tables.truncate(building.history().1);
            tables.push(building.complex().to_table());
        }
        assert_eq!(Some(&built(&building.script()).complex().to_table()), tables.last(), "the history replays");
        assert_eq!(Some(reopened(&building).complex().to_table()), tables.pop());
        while building.undo() {
            assert_eq!(Some(building.complex().to_table()), tables.pop());
        }
        assert_eq!(counts(&building), [0; 4]);
    }
}
