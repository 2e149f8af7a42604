//! Random tool commands on a small grid, where everything touches everything, in empty, opened and imported models.
//! `DHE_SEEDS=300` tries more.

use super::starts::{self, UNEVEN_SIZES};
use super::*;
use crate::building::beyond;
use crate::complex::{Cell, Cursor};
use crate::edit::Address;
use crate::edit::draw::search::{faces_of, is_flat};
use crate::edit::words::word;
use crate::geometry::{Bounds, Point, is_inside};
use fastrand::Rng;
use glam::DQuat;
use std::panic::{AssertUnwindSafe, catch_unwind};

const COMMANDS_PER_SEED: usize = 24;

fn total(building: &Building) -> f64 {
    let filled = building.cells().filter(|&cell| building.kind(cell) != Kind::Void && !is_flat(building, cell));
    filled.map(|cell| building.volume(cell).unwrap_or(0.0)).sum()
}

/// A command, and how much it adds to the volume if that is known.
fn command(building: &Building, random: &mut Rng, turn: DQuat) -> (String, Option<f64>) {
    let text = |p: Point| format!("{} {} {}", p.x, p.y, p.z);
    let low = Point::new(random.u8(0..5).into(), random.u8(0..5).into(), f64::from(random.u8(0..2)) * 2.0);
    let size = Point::new(random.u8(1..4).into(), random.u8(1..4).into(), random.u8(1..4).min(2).into());
    let cells: Vec<Cell> = building.cells().collect();
    let has_fabric = cells.iter().any(|&cell| building.part(cell).is_some());
    // Walls and slabs outnumber the rooms, at which people mostly point.
    let is_pointed_at = |cell: &&Cell| building.part(**cell).is_none() || random.u8(0..16) == 0;
    let pointed_at: Vec<Cell> = cells.iter().filter(is_pointed_at).copied().collect();
    let face = random.choice(&pointed_at).and_then(|&cell| random.choice(faces_of(building, cell)));
    let Some(face) = face.filter(|_| random.u8(0..4) > 0) else {
        let corners = crate::geometry::rectangle(low, low + size).into_iter().map(|p| text(turn * p));
        let growth = (!has_fabric).then_some(size.element_product());
        return (format!("room {} {}", size.z, corners.collect::<Vec<_>>().join(" ")), growth);
    };
    let (side, at) = (Address::of(building, face.side), face.polygon.middle());
    let distance = f64::from(random.i8(-2..4)) / 2.0;
    let corner = |random: &mut Rng| text(random.choice(face.polygon.points().collect::<Vec<_>>()).unwrap());
    match random.u8(0..if has_fabric { 15 } else { 12 }) {
        12 => (format!("erase-wall {}", text(at)), None),
        13 | 14 => (format!("move-wall {} {distance} {distance}", text(at)), None),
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
        8 => (format!("erase cell {}", word(building.id(face.cells[0]))), None),
        9 => (format!("erase {} {side}", ["side", "side", "edge"][random.usize(0..3)]), None),
        10 => (format!("line {} {}", corner(random), text(at)), None),
        _ => (format!("stair {} {}", text(low), text(low + size)), None),
    }
}

/// The cells that the complex puts on the two sides of each face are those that the geometry puts there.
fn assert_cells_are_where_their_faces_say(building: &Building, cells: &[Cell], script: &str) {
    let solids = building.cells().filter(|&cell| !is_flat(building, cell));
    let solids: Vec<_> = solids.map(|cell| (cell, building.triangles(cell))).collect();
    let boxes: Vec<Bounds> = solids.iter().map(|solid| Bounds::of(solid.1.iter().flatten().copied())).collect();
    for &(cell, _) in solids.iter().filter(|solid| cells.contains(&solid.0)) {
        assert!(building.volume(cell).is_some(), "{} is open after\n{script}", building.id(cell));
        for face in faces_of(building, cell) {
            let behind = face.polygon.deep_point() + face.plane.normal * 1e-5;
            let found = solids.iter().zip(&boxes).filter(|(_, bounds)| bounds.meets(Bounds::of([behind])));
            let found = found.filter(|(solid, _)| is_inside(&solid.1, behind)).map(|(solid, _)| solid.0);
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

/// Gives one kind to many cells in one step, as the inspector does. Rooms stay solid things, and doors stay fittings.
fn change_of_kind(building: &Building, random: &mut Rng) -> String {
    let kind = random.choice(Kind::ALL.into_iter().filter(|&kind| kind != Kind::Void).collect::<Vec<_>>()).unwrap();
    let alike = building.cells().filter(|&cell| building.kind(cell).is_fitting() == kind.is_fitting());
    let chosen =
        alike.filter(|&cell| building.kind(cell) != Kind::Void && building.part(cell).is_none() && random.bool());
    let set = |cell| format!("set cell {} kind {kind}", word(building.id(cell)));
    chosen.map(set).collect::<Vec<_>>().join(" ; ")
}

fn assert_the_index_finds_every_cell(building: &Building, script: &str) {
    assert_eq!(building.cells_where(|_| true), Vec::from_iter(building.cells()), "after\n{script}");
}

/// What a run of random commands does besides drawing, and what it may expect.
#[derive(Clone, Copy, PartialEq)]
enum Trial {
    /// Every cell is held to its geometry after each command.
    Drawing,
    /// With undo, redo and changes of kind. The cells that a command has touched are held to their geometry.
    Editing,
    /// The same in a file's model, whose cells may be open or overlap, so that only the topology is checked.
    EditingAnyModel,
}

/// Returns how many of the commands applied.
fn try_random_commands(start: &Building, seed: u64, turn: DQuat, random: &mut Rng, trial: Trial) -> usize {
    let (mut building, mut applied) = (start.clone(), 0);
    // The model after each number of undo steps.
    let mut tables = vec![building.complex().to_table()];
    for _ in 0..COMMANDS_PER_SEED {
        let (line, growth) = match (trial != Trial::Drawing).then(|| random.u8(0..10)) {
            Some(0) => ("undo".to_owned(), None),
            Some(1) => (["undo", "redo"][random.usize(0..2)].to_owned(), None),
            Some(2) => (change_of_kind(&building, random), Some(0.0)),
            _ => command(&building, random, turn),
        };
        let (before, state, is_edit) = (total(&building), building.state(), !["undo", "redo"].contains(&&*line));
        let script = format!("{}# seed {seed}, {} cells at first: {line}", building.script(), start.cells().count());
        let outcome = catch_unwind(AssertUnwindSafe(|| building.run(&line)));
        let outcome = outcome.unwrap_or_else(|_| panic!("a panic in\n{script}"));
        let (table, done) = (building.complex().to_table(), building.history().1);
        assert_the_index_finds_every_cell(&building, &script);
        if outcome.is_ok() && is_edit && building.state() != state {
            tables.truncate(done);
            tables.push(table);
        } else {
            assert!(table == tables[done], "{outcome:?}\n{script}");
        }
        if let Err(error) = outcome {
            assert!(trial == Trial::EditingAnyModel || !error.cause.contains("do not close"), "{script}");
            continue;
        }
        applied += 1;
        assert_eq!(building.complex().validate(), Ok(()), "{script}");
        let cells: Vec<Cell> = match trial {
            Trial::Drawing => building.cells().collect(),
            Trial::Editing => building.take_touched().into_iter().collect(),
            Trial::EditingAnyModel => continue,
        };
        assert_cells_are_where_their_faces_say(&building, &cells, &script);
        assert!(growth.is_none_or(|growth| (total(&building) - before - growth).abs() < 1e-4), "{script}");
    }
    let (mut replayed, done) = (start.clone(), building.history().1);
    let script = format!("{}# seed {seed}", building.script());
    assert_eq!(replayed.run(&script), Ok(()), "{script}");
    assert!(replayed.complex().to_table() == tables[done], "the history does not replay:\n{script}");
    assert!(reopened(&building).complex().to_table() == tables[done], "saving changes the model:\n{script}");
    for table in tables[..done].iter().rev() {
        assert!(building.undo() && building.complex().to_table() == *table, "{script}");
    }
    assert_eq!(counts(&building), counts(start));
    assert_the_index_finds_every_cell(&building, &script);
    applied
}

/// Runs a trial for each seed. One that fails does not hide the others.
fn for_each_seed(usually: u64, trial: impl Fn(u64, &mut Rng) -> usize) {
    let outcome = |seed| catch_unwind(AssertUnwindSafe(|| trial(seed, &mut Rng::with_seed(seed)))).map_err(|_| seed);
    let outcomes: Vec<_> = seeds(usually).map(outcome).collect();
    let (applied, failed): (usize, Vec<u64>) =
        (outcomes.iter().flatten().sum(), outcomes.iter().filter_map(|outcome| outcome.err()).collect());
    println!("{} seeds, {} commands, {applied} applied", outcomes.len(), outcomes.len() * COMMANDS_PER_SEED);
    assert!(failed.is_empty() && applied > 0, "these seeds fail: {failed:?}");
}

#[test]
fn random_tools_leave_a_sound_complex_and_undo_restores_it() {
    for_each_seed(3, |seed, random| {
        let turn = DQuat::from_rotation_z(if seed % 2 == 0 { 0.0 } else { random.f64() });
        try_random_commands(&Building::new(), seed, turn, random, Trial::Drawing)
    });
}

#[test]
fn random_edits_of_opened_and_imported_rooms_of_any_number_are_as_sound() {
    for_each_seed(4, |seed, random| {
        let [few, many] = UNEVEN_SIZES;
        let count = match seed % 16 {
            0 | 1 | 8 => random.usize(few),
            3 => random.usize(many),
            10 => random.usize(64..500),
            _ => random.usize(1..64),
        };
        let imported = starts::imported_rooms(count);
        let start = if seed % 3 == 1 { imported } else { reopened(&imported) };
        try_random_commands(&start, seed, DQuat::IDENTITY, random, Trial::Editing)
    });
}

#[test]
fn random_edits_of_a_model_with_thick_walls_are_as_sound() {
    for_each_seed(2, |seed, random| {
        let turn = DQuat::from_rotation_z(if seed % 2 == 0 { 0.0 } else { random.f64() });
        let start = starts::thick_walled([2, 1 + usize::from(seed % 8 > 5), 1], turn);
        try_random_commands(&start, seed, turn, random, Trial::Editing)
    });
}

#[test]
fn random_edits_of_the_models_of_every_format_leave_a_sound_complex() {
    let models = starts::imported_files();
    for_each_seed(models.len() as u64, |seed, random| {
        let start = &models[seed as usize % models.len()];
        try_random_commands(start, seed, DQuat::IDENTITY, random, Trial::EditingAnyModel)
    });
}

#[test]
fn an_opened_model_of_any_size_can_be_edited_and_the_edits_undone() {
    let [few, many] = UNEVEN_SIZES;
    for count in (1..=8).chain(few.start() - 1..=few.end() + 1).chain([*many.start(), 416, *many.end()]) {
        let mut building = reopened(&starts::imported_rooms(count));
        let divided = count.min(12);
        for room in count - divided..count {
            let Point { x, y, .. } = building.node(building.find(&format!("room-{room}")).unwrap()).unwrap();
            building.run(&format!("partition {x} {} 0  {x} {} 0", y - 0.5, y + 0.5)).unwrap();
        }
        let kinds = (0..count).map(|room| format!("set cell room-{room} kind corridor")).collect::<Vec<_>>();
        building.run(&format!("{} \n undo", kinds.join(" ; "))).unwrap();
        assert_eq!(volumes(&building, Kind::Room).len(), count + divided);
        assert_the_index_finds_every_cell(&building, &format!("{count} rooms"));
    }
}
