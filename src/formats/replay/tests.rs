use super::*;
use crate::building::Building;
use crate::edit::Address;
use crate::geometry::Point;
use std::path::PathBuf;

/// The kitchen and the hall are 4 by 3 by 2.5, and stand 0.2 apart along x with a door between them.
fn house() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cli/fixtures/house.ifc")
}

fn opened(options: &Options) -> Building {
    crate::formats::open(&house(), options).unwrap()
}

fn no_fabric() -> Options {
    Options { no_fabric: true, ..Options::default() }
}

fn replayed(script: &str) -> (Building, Vec<String>) {
    let replayed = replay(&house(), &Options::default(), script).unwrap();
    assert_eq!(replayed.error, None);
    (replayed.opened.building, replayed.warnings)
}

fn has_walls(building: &Building) -> bool {
    building.cells().any(|cell| building.kind(cell).is_fabric())
}

fn volume(building: &Building, id: &str) -> Option<f64> {
    building.volume(building.with_id(id)?).map(|volume| (volume * 1e6).round() / 1e6)
}

/// The kitchen's side of its wall towards the hall.
fn inner_wall(building: &Building) -> Address {
    let mut sides = building.sides(building.with_id("kitchen").unwrap());
    let side = sides.find(|side| side.polygon().plane().normal.x > 0.9 && side.area() > 3.0).unwrap();
    Address::of(building, side.id())
}

#[test]
fn a_history_names_its_import_and_is_replayed_on_it() {
    let rooms_only = Options { rooms_only: true, ..Options::default() };
    for (options, word) in [(Options::default(), "walls"), (no_fabric(), "no-fabric"), (rooms_only, "rooms-only")] {
        let mut building = opened(&options);
        building.run(&format!("erase side {}", inner_wall(&building))).unwrap();
        let script = building.script();
        assert_eq!(script.lines().next(), Some(&*format!("# import: {word}")));
        assert!(replayed(&script).0.complex().to_table() == building.complex().to_table(), "{script}");
    }
}

#[test]
fn an_old_history_that_would_give_other_rooms_among_walls_runs_without_them() {
    let mut old = opened(&no_fabric());
    let script = format!("erase side {}\n", inner_wall(&old));
    old.run(&script).unwrap();
    let (building, warnings) = replayed(&script);
    assert!(building.complex().to_table() == old.complex().to_table());
    assert!(warnings[0].contains("--no-fabric") && warnings[0].contains("# import: walls"), "{warnings:?}");
    let (building, _) = replayed(&format!("# import: walls\n{script}"));
    assert!(["kitchen", "hall"].iter().any(|id| volume(&building, id) == Some(61.5)));
}

#[test]
fn a_script_keeps_the_walls_if_they_do_not_change_its_rooms_or_it_needs_them() {
    let push = format!("push {}  -0.5\nbox 0 -2 0  8 0 2.5\n", inner_wall(&opened(&no_fabric())));
    for (script, kitchen) in
        [(&*push, 26.25), ("move-wall 4 0.4 1  0.5 0", 33.75), ("set cell wall-1 name Party", 30.0)]
    {
        let (building, warnings) = replayed(script);
        assert_eq!((has_walls(&building), volume(&building, "kitchen"), warnings), (true, Some(kitchen), vec![]));
    }
}

#[test]
fn the_library_alone_runs_an_old_history_to_the_same_rooms_and_ids() {
    let (mut old, mut new) = (opened(&no_fabric()), opened(&Options::default()));
    let wall = inner_wall(&old);
    let script = format!("push {wall}  -0.5\nwindow 3.5 2.5 1  0.5 0.5\nbox 3.6 0.2 0  4.1 0.6 2.5\n");
    old.run(&script).unwrap();
    new.run(&script).unwrap();
    assert_eq!(Rooms::of(&old).differences(&Rooms::of(&new)).collect::<Vec<_>>(), [""; 0]);
    assert_eq!(new.node(new.with_id("cell-2").unwrap()).map(Point::round), Some(Point::new(4.0, 0.0, 1.0)));
}

#[test]
fn a_flag_overrules_the_script_and_a_lost_exit_is_told() {
    let replayed = replay(&house(), &no_fabric(), "# import: walls\nerase cell hall").unwrap();
    assert!(!has_walls(&replayed.opened.building));
    assert_eq!(replayed.warnings, ["the exit Front door is gone"]);
}
