//! Moving, copying, turning and mirroring.

use super::starts::thick_walled;
use super::*;
use crate::building::key;
use crate::complex::Cell;
use crate::geometry::{Bounds, Point};
use glam::DQuat;

/// A corridor with an exit, and a classroom on it with a door and a window.
const SCHOOL: &str = "box 0 0 0  30 2 3 ; set cell cell-1 id hall ; door 0 1 0  1.2 2.1 ; set cell cell-1 id exit
    box 0 2 0  6 8 3 ; set cell cell-1 id class ; set cell class name \"Class 1\"
    door 1 2 0  0.9 2.1 ; set cell cell-1 id door ; window 3 8 1  2 1 ; set cell cell-1 id window\n";

fn school(edits: &str) -> Building {
    let building = built(&format!("{SCHOOL}{edits}"));
    assert_no_errors(&building);
    building
}

fn bounds(building: &Building, id: &str) -> [[f64; 3]; 2] {
    let Bounds { low, high } = building.shape(building.find(id).unwrap()).unwrap().bounds;
    [low, high].map(|corner| ((corner * 1e3).round() / 1e3).to_array())
}

fn exits(building: &Building) -> Vec<&str> {
    building.cells().filter(|&cell| building.is_exit(cell)).map(|cell| building.id(cell)).collect()
}

fn fabric_volume(building: &Building) -> f64 {
    let total: f64 = [Kind::Wall, Kind::Slab].into_iter().flat_map(|kind| volumes(building, kind)).sum();
    (total * 1e3).round() / 1e3
}

#[test]
fn a_moved_room_takes_its_door_and_window_and_leaves_no_line_behind() {
    let building = school("move class by 10 0 0");
    assert_eq!(bounds(&building, "door"), [[10.55, 2.0, 0.0], [11.45, 2.0, 2.1]]);
    assert_eq!(bounds(&building, "window"), [[12.0, 8.0, 1.0], [14.0, 8.0, 2.0]]);
    assert_eq!(route(&building, "class", None), [Kind::Room, Kind::Door, Kind::Room, Kind::Door]);
    let drawn_there = SCHOOL.replace("box 0 2 0  6 8", "box 10 2 0  16 8").replace("door 1 2", "door 11 2");
    assert_eq!(counts(&building), counts(&built(&drawn_there.replace("window 3", "window 13"))));
}

#[test]
fn a_room_that_is_moved_away_and_back_is_joined_as_it_was() {
    let away = school("move class by 0 5 0");
    assert_eq!(exits(&away), ["exit", "door"]);
    let back = school("move class by 0 5 0 \n move class by 0 -5 0");
    assert_eq!((counts(&back), exits(&back)), (counts(&school("")), vec!["exit"]));
}

#[test]
fn a_row_of_copies_is_joined_to_the_corridor_and_named_on() {
    let building = school("copy class by 6 0 0 times 4");
    assert_eq!(volumes(&building, Kind::Room), [108.0, 108.0, 108.0, 108.0, 108.0, 180.0]);
    assert_eq!((volumes(&building, Kind::Window).len(), exits(&building)), (5, vec!["exit"]));
    assert_eq!(bounds(&building, "Class 5"), [[24.0, 2.0, 0.0], [30.0, 8.0, 3.0]]);
    assert_eq!(route(&building, "Class 5", None).len(), 4);
    assert_eq!(building.history().1, 4);
}

#[test]
fn a_whole_model_is_turned_by_moving_its_vertices() {
    let building = school("turn all about 0 0 by 90");
    assert_eq!(bounds(&building, "class"), [[-8.0, 0.0, 0.0], [-2.0, 6.0, 3.0]]);
    assert_eq!(building.last_operators().iter().map(|used| used.0).collect::<Vec<_>>(), ["Move Vertex"]);
}

#[test]
fn a_mirrored_copy_shares_the_door_in_the_mirror() {
    let building = school("door 6 5 0  0.9 2.1 \n mirror class across 6 0  6 1 copy");
    assert_eq!(bounds(&building, "Class 2"), [[6.0, 2.0, 0.0], [12.0, 8.0, 3.0]]);
    assert_eq!((volumes(&building, Kind::Door).len(), exits(&building)), (4, vec!["exit"]));
    assert_eq!(route(&building, "Class 2", Some("class")), [Kind::Room, Kind::Door, Kind::Room]);
}

#[test]
fn a_wing_is_copied_at_an_angle_with_its_stair() {
    let mut building = school("copy-storey 0 \n stair 20 0 0  24 1 0");
    let (rooms, stairs) = (volumes(&building, Kind::Room), volumes(&building, Kind::Stair));
    building.run("turn all about -20 0 by 30 copy").unwrap();
    let twice = |once: &[f64]| once.iter().flat_map(|&volume| [volume; 2]).collect::<Vec<_>>();
    assert_eq!([volumes(&building, Kind::Room), volumes(&building, Kind::Stair)], [twice(&rooms), twice(&stairs)]);
    let spaces = building.cells().filter(|&cell| building.kind(cell).is_space());
    assert!(spaces.into_iter().all(|cell| !route(&building, building.id(cell), None).is_empty()));
    assert_no_errors(&building);
}

#[test]
fn attributes_of_sides_and_those_that_hold_places_go_along() {
    let mut building = school(
        "set cell class obstacles \"1 3  2 3  2 4  1 4\" ; set cell class stair_line \"inside 1, 1 3 0, 5 3 3\"
         set vertex 6,8,3>6,8,0 mark yes",
    );
    let class = building.find("class").unwrap();
    let north = building.sides(class).find(|side| side.face_loop().all(|e| e.point().y == 8.0) && side.area() > 5.0);
    let (north, door) = (north.unwrap().id(), building.find("door").unwrap());
    building.editor().set(crate::complex::Element::Side(north), key::FIRE_RATING, Some(60.0.into())).unwrap();
    building.editor().open_door_only_from(door, Some(class)).unwrap();
    building.run("mirror class across 10 0  10 1").unwrap();

    let class = building.find("class").unwrap();
    let rated = building.sides(class).filter(|side| side.side_attributes().number(key::FIRE_RATING) == Some(60.0));
    assert_eq!(rated.map(|side| side.area()).sum::<f64>(), 16.0);
    assert_eq!(
        building.obstacles(class).unwrap().0.extent().map(|corner| corner.round().to_array()),
        [[18.0, 3.0], [19.0, 4.0]]
    );
    assert_eq!(building.stair_line(class).unwrap().points, [Point::new(19.0, 5.0, 0.0), Point::new(15.0, 5.0, 3.0)]);
    let marked = building.complex().vertices().filter(|&vertex| !building.complex().attributes(vertex).is_empty());
    assert_eq!(marked.map(|vertex| building.complex().point(vertex)).collect::<Vec<_>>(), [Point::new(14.0, 8.0, 3.0)]);
    assert_eq!([route(&building, "class", Some("hall")).len(), route(&building, "hall", Some("class")).len()], [3, 0]);
}

#[test]
fn a_door_that_was_marked_as_an_exit_is_none_once_it_leads_into_a_room() {
    let moved = school("box 10 5 0  14 9 3 ; door 12 5 0  1 2.1 ; set cell cell-2 exit yes \n move cell-1 by 0 -3 0");
    assert_eq!(exits(&moved), ["exit"]);
    let covered = school("set cell exit exit yes ; box -9 0 0  -5 2 3 \n move cell-1 by 5 0 0");
    assert_eq!(exits(&covered), [""; 0]);
}

#[test]
fn a_window_alone_is_copied_along_its_wall() {
    let building = school("window 2 0 1  1 1 \n copy cell-1 by 3 0 0 times 8");
    assert_eq!(volumes(&building, Kind::Window).len(), 10);
    assert!(refusal(&format!("{SCHOOL}copy window by 1 0 0")).contains("has no place there"));
}

#[test]
fn a_thick_walled_room_takes_its_own_walls_and_a_copy_of_the_shared_one() {
    for turn in [0.0, 0.4].map(DQuat::from_rotation_z) {
        let mut building = thick_walled([2, 1, 1], turn);
        let at = |x: f64, y: f64| turn * Point::new(x, y, 0.0);
        building.editor().door(at(4.0, 1.5), 0.9, 2.1).unwrap();
        building.editor().door(at(0.0, 1.5), 0.9, 2.1).unwrap();
        let (before, room) = (fabric_volume(&building), building.find("room-2").unwrap());
        building.editor().move_cells(&[room], at(10.0, 0.0)).unwrap();
        // The inner wall and the four junctions around it are there twice.
        assert_eq!(((fabric_volume(&building) - before) * 1e3).round() / 1e3, 2.088);
        assert_eq!((exits(&building).len(), volumes(&building, Kind::Door)), (2, vec![0.378, 0.567]));

        let room = building.find("room-2").unwrap();
        building.editor().move_cells(&[room], at(-10.0, 0.0)).unwrap();
        assert_eq!((fabric_volume(&building), exits(&building).len()), (before, 1));
        assert_eq!(route(&building, "room-2", None), [Kind::Room, Kind::Door, Kind::Room, Kind::Door]);
        assert_no_errors(&building);
    }
}

#[test]
fn a_junction_that_runs_round_the_whole_building_is_cut_to_the_rooms_that_go() {
    let mut building = thick_walled([2, 1, 1], DQuat::IDENTITY);
    let junctions: Vec<Cell> =
        building.cells().filter(|&cell| building.part(cell) == Some(crate::building::Part::Junction)).collect();
    building
        .transact(String::new(), |building| crate::edit::draw::tools::overlap::merged(building, junctions))
        .unwrap();
    let before = fabric_volume(&building);
    building.run("move room-2 by 10 0 0").unwrap();
    let in_between = Bounds { low: Point::new(4.4, -1.0, -1.0), high: Point::new(13.8, 4.0, 4.0) };
    assert_eq!(building.cells_near(in_between), []);
    assert!((fabric_volume(&building) - before - 2.088).abs() < 1e-3, "{}", fabric_volume(&building) - before);
}

#[test]
fn a_corner_edge_swings_its_walls_with_their_doors() {
    let building = built("box 0 0 0  4 4 3 ; door 4 2 0  1 2.1 ; window 2 0 1  1 1 \n move-edge 4,0,0>4,0,3  2 0 0");
    assert_eq!(volumes(&building, Kind::Room), [60.0]);
    assert_eq!(bounds(&building, "cell-2"), [[4.75, 1.5, 0.0], [5.25, 2.5, 2.1]]);
    assert_no_errors(&building);
    let raised = built("box 0 0 0  4 4 3 \n move-edge 0,4,3>4,4,3  0 0 2");
    assert_eq!(volumes(&raised, Kind::Room), [64.0]);
    let two = "box 0 0 0  4 4 3 ; box 5 -2 0  9 4 3 \n move-edge 4,0,0>4,0,3  2 0 0";
    assert!(refusal(two).starts_with("that would overlap"));
}

#[test]
fn the_commands_are_written_as_they_are_read() {
    let lines = [
        "copy class \"by\" by 0 20 0 times 2",
        "turn storey Ground about 1.5 -60 by 30 copy times 2",
        "mirror class across 0 30  1 30",
        "move all by 1 2 3",
        "move class by 0 -49 0  overlap be-cut",
    ];
    let building = school(&format!("storey Ground 0 ; set cell hall id by \n{}", lines.join("\n")));
    assert!(building.script().ends_with(&(lines.join("\n") + "\n")), "{}", building.script());
    assert_eq!(building.storeys().all()[0].level, 3.0);
    for (line, cause) in [
        ("move class 1 0 0", "expected another id or the word by, but the line ends"),
        ("copy class by 1 0 0 times 0", "expected a whole number from 1 to 1000, found \"0\""),
        ("move class by 1 0 0 overlap maybe", "expected one of cut-other, be-cut, unite, keep-common, found \"maybe\""),
        ("move storey Attic by 1 0 0", "there is no storey \"Attic\""),
        ("mirror class across 1 1  1 1", "a mirror needs a line between two different points"),
        ("move class by 1 -1 0", "that would overlap hall"),
    ] {
        assert_eq!(refusal(&format!("{SCHOOL}{line}")), cause);
    }
}

#[test]
fn the_place_that_a_room_leaves_is_air_or_a_void_but_never_part_of_a_named_one() {
    let attic = "box 0 0 0  4 4 3 ; box 0 0 3  4 4 5 ; set cell cell-2 kind void ; set cell cell-2 name Attic";
    assert_eq!(volumes(&built(&format!("{attic} \n move cell-1 by 9 0 0")), Kind::Void), [32.0]);
    let core = "box 1 1 1  2 2 2 ; box 0 0 0  3 3 3 overlap be-cut \n move cell-1 by 9 0 0";
    let building = built(core);
    assert_eq!([volumes(&building, Kind::Room), volumes(&building, Kind::Void)], [vec![1.0, 26.0], vec![1.0]]);
}

#[test]
fn rooms_that_are_open_to_each_other_stay_so_only_if_both_move() {
    let mut building = built("box 0 0 0  4 4 3 ; box 4 0 0  8 4 3 ; box 12 0 0  16 4 3 ; box 0 9 0  4 13 3");
    let open =
        building.sides(building.find("cell-1").unwrap()).find(|&side| crate::building::beyond(side) != Cell::EXTERIOR);
    for side in [open.unwrap(), open.unwrap().adjacent()].map(|side| crate::complex::Element::Side(side.id())) {
        building.editor().set(side, key::PASSABLE, Some(true.into())).unwrap();
    }
    let passages = |building: &Building| building.connections().iter().filter(|shared| shared.passable).count();
    building.run("move cell-1 cell-2 by 4 0 0").unwrap();
    assert_eq!(passages(&building), 1);
    building.run("move cell-2 by 8 0 0 \n move cell-4 by 8 -9 0").unwrap();
    assert_eq!(passages(&building), 0);
}

#[test]
fn rooms_take_along_the_stair_that_stands_in_them() {
    let house = "box 0 0 0  12 8 3 ; box 0 0 3  12 8 6 ; door 0 4 0  1 2.1 \n stair u left 3 0 0  4 0 0\n";
    let building = built(&format!("{house}mirror cell-1 cell-2 across 20 0  21 1"));
    assert_eq!(volumes(&building, Kind::Stair), volumes(&built(house), Kind::Stair));
    assert_eq!(route(&building, "cell-2", None), route(&built(house), "cell-2", None));
    assert_no_errors(&building);
}
