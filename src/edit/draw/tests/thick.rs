//! The tools in a model whose walls and slabs are cells.

use super::starts::thick_walled;
use super::*;
use crate::building::Part;
use crate::complex::Cell;
use crate::edit::draw::search::{cell_at, faces_of, neighbours};
use crate::edit::{Address, Doorways};
use crate::geometry::Point;
use Kind::*;
use glam::DQuat;
use std::sync::LazyLock;

/// Two rooms of 4 by 3 by 2.5, `room-1` from zero and `room-2` from x = 4.2, in outer walls of 0.3 and slabs of 0.2.
static HOUSE: LazyLock<Building> = LazyLock::new(|| thick_walled([2, 1, 1], DQuat::IDENTITY));

fn edited(start: &Building, script: &str) -> Building {
    let mut building = start.clone();
    building.run(script).unwrap_or_else(|error| panic!("{error}\n{script}"));
    assert_eq!(building.complex().validate(), Ok(()));
    assert!(building.cells().all(|cell| building.volume(cell).is_some()), "{script}");
    building
}

fn refused(start: &Building, script: &str) -> String {
    start.clone().run(script).unwrap_err().cause
}

fn total(building: &Building, kinds: &[Kind]) -> f64 {
    (kinds.iter().flat_map(|&kind| volumes(building, kind)).sum::<f64>() * 1e4).round() / 1e4
}

fn side(building: &Building, cell: Cell, at: [f64; 3]) -> Address {
    Address::of(building, faces_of(building, cell).iter().find(|face| face.holds(at.into())).unwrap().side)
}

fn room_side(building: &Building, id: &str, at: [f64; 3]) -> Address {
    side(building, building.find(id).unwrap(), at)
}

fn kind_at(building: &Building, at: [f64; 3]) -> Kind {
    building.kind(cell_at(building, at.into()))
}

fn exits(building: &Building) -> Vec<&str> {
    building.cells().filter(|&cell| building.is_exit(cell)).map(|cell| building.id(cell)).collect()
}

fn meets_the_air(building: &Building, id: &str) -> bool {
    neighbours(building, building.find(id).unwrap()).contains(&Cell::EXTERIOR)
}

const DOORS: &str = "door 4 1.5 0  1 2 \n door 6 0 0  1 2 \n";

#[test]
fn a_door_goes_through_the_wall_from_either_face_or_from_within() {
    for (inner, outer) in [(4.0, 0.0), (4.2, -0.3), (4.07, -0.1)] {
        let house =
            edited(&HOUSE, &format!("door {inner} 1.5 0  1 2 \n door 6 {outer} 0  1 2 \n window 2 {outer} 1  1 1"));
        assert_eq!((volumes(&house, Door), volumes(&house, Window)), (vec![0.4, 0.6], vec![0.3]));
        assert_eq!((route(&house, "room-1", None), exits(&house)), (vec![Room, Door, Room, Door], vec!["cell-2"]));
    }
    assert!(refused(&HOUSE, "door 3.8 0 0  1 2").contains("does not fit"));
    assert_eq!(refused(&HOUSE, "door 2 0 0  1 2 \n window 2.5 0 1  1 1"), "that would overlap Door 1");
}

#[test]
fn a_door_goes_through_several_cells_and_a_wall_of_a_turned_plan() {
    let leaf = "box 0 -0.4 0  2 -0.3 2.5 ; set cell cell-1 kind wall ; set cell cell-1 part outer";
    let house = edited(&HOUSE, &format!("{leaf} ; set cell cell-1 id leaf \n door 2 0 0  1 2"));
    assert_eq!((volumes(&house, Door), exits(&house)), (vec![0.8], vec!["cell-1"]));

    let turn = DQuat::from_rotation_z(0.5);
    let Point { x, y, .. } = turn * Point::new(4.1, 1.5, 0.0);
    let house = edited(&thick_walled([2, 1, 1], turn), &format!("door {x} {y} 0  1 2 \n move-wall {x} {y} 2.2  1 0"));
    assert_eq!((volumes(&house, Door), route(&house, "room-1", Some("room-2"))), (vec![0.4], vec![Room, Door, Room]));
    assert!((volume(&house, "room-1") - 7.5 * (4.0 + 0.5_f64.cos())).abs() < 1e-5);
}

#[test]
fn an_erased_or_moved_door_leaves_wall() {
    let house = edited(&HOUSE, &format!("{DOORS} refit cell-2  7 0 0  1 2"));
    assert_eq!((kind_at(&house, [6.0, -0.1, 1.0]), exits(&house)), (Wall, vec!["cell-2"]));
    let house = edited(&house, "erase cell cell-1 \n erase cell cell-2");
    assert_eq!((counts(&house), volumes(&house, Wall)), (counts(&HOUSE), volumes(&HOUSE, Wall)));
}

#[test]
fn stairs_lifts_and_openings_go_through_slabs() {
    let two_storeys = edited(&thick_walled([2, 1, 2], DQuat::IDENTITY), DOORS);
    for shaft in ["stair 0 0 0  3 1 0", "lift 1 1 0  2.5 2.5 0", "lift -2 1 0  -0.3 2.5 0"] {
        let house = edited(&two_storeys, shaft);
        assert_eq!(route(&house, "room-3", Some("room-1")).len(), 7, "{shaft}");
    }
    let house = edited(&two_storeys, "opening 2 1.5 2.7  1 2");
    assert_eq!(volumes(&house, Opening), [0.4]);
    assert_eq!(volumes(&edited(&house, "erase cell cell-3"), Slab), volumes(&two_storeys, Slab));
}

#[test]
fn a_room_takes_the_place_of_fabric_and_its_pieces_use_up_no_ids() {
    let house = edited(&HOUSE, "box 1 -2 0  3 0 2.5 \n box 5 -2 0  7 -0.3 2.5 \n door 6 0 0  1 2");
    assert_eq!(["cell-1", "cell-2", "cell-3"].map(|id| volume(&house, id)), [10.0, 8.5, 0.6]);
    let part_at = |at: [f64; 3]| house.part(cell_at(&house, at.into()));
    assert_eq!([0.5, 3.5, 5.2].map(|x| part_at([x, -0.1, 1.0])), [Part::Outer, Part::Outer, Part::Inner].map(Some));
    assert_eq!((route(&house, "room-2", Some("cell-2")), exits(&house)), (vec![Room, Door, Room], vec![]));
    let house = edited(&HOUSE, &format!("extrude {} 2", room_side(&HOUSE, "room-1", [0.0, 1.0, 1.0])));
    assert_eq!(volume(&house, "cell-1"), 15.0);
}

#[test]
fn an_inner_wall_gets_what_a_pushed_room_gives_up_and_keeps_its_door() {
    let start = edited(&HOUSE, DOORS);
    for (distance, size, door) in [(-2.0, 15.0, 4.4), (0.1, 30.75, 0.2)] {
        let house = edited(&start, &format!("push {} {distance}", room_side(&start, "room-1", [4.0, 0.2, 1.0])));
        assert_eq!(["room-1", "room-2", "cell-1"].map(|id| volume(&house, id)), [size, 30.0, door]);
        assert_eq!((route(&house, "room-1", None).len(), exits(&house)), (4, vec!["cell-2"]));
    }
    let over_its_edge = edited(&start, &format!("push {} -1.8", room_side(&start, "room-2", [8.2, 1.0, 1.0])));
    assert_eq!((volume(&over_its_edge, "room-2"), exits(&over_its_edge)), (16.5, vec!["cell-2"]));
    let past_the_door = format!("push {} -2.5", room_side(&start, "room-2", [8.2, 1.0, 1.0]));
    assert_eq!(refused(&start, &past_the_door), "that would overlap Door 2");
}

#[test]
fn an_outer_wall_follows_a_push_of_either_face() {
    let start = edited(&HOUSE, DOORS);
    let outside = side(&start, cell_at(&start, Point::new(5.0, -0.1, 1.0)), [5.0, -0.3, 1.0]);
    for face in [room_side(&start, "room-2", [5.0, 0.0, 1.0]), outside] {
        for distance in [1.0, 0.1, -0.1, -0.75] {
            let house = edited(&start, &format!("push {face} {distance}"));
            assert_eq!(["room-2", "cell-2"].map(|id| volume(&house, id)), [30.0 + 10.0 * distance, 0.6]);
            assert_eq!((exits(&house), meets_the_air(&house, "room-2")), (vec!["cell-2"], false));
            assert_eq!([0.29, 0.31].map(|depth| kind_at(&house, [5.0, -distance - depth, 1.0])), [Wall, Void]);
        }
    }
}

#[test]
fn an_erased_wall_makes_one_room_of_two_however_it_is_named() {
    let start = edited(&HOUSE, DOORS);
    let wall = start.id(cell_at(&start, Point::new(4.1, 0.2, 1.0)));
    let by_side = format!("erase side {}", room_side(&start, "room-2", [4.2, 0.2, 1.0]));
    for line in
        ["erase-wall 4 0.2 1", "erase-wall 4.1 1.5 1", "erase-wall 4.2 1 0", &by_side, &format!("erase cell {wall}")]
    {
        let house = edited(&start, line);
        assert_eq!(
            (volumes(&house, Room), volumes(&house, Door), exits(&house)),
            (vec![61.5], vec![0.6], vec!["cell-2"])
        );
    }
    assert!(refused(&start, "erase-wall 2 0 1").contains("no room on the other side"));
    assert!(refused(&start, "erase-wall 2 1.5 1").contains("no wall"));
}

#[test]
fn walls_that_are_faces_or_gaps_are_erased_and_moved_too() {
    for gap in [0.0, 0.2] {
        let rooms = format!("box 0 0 0  4 3 2.5 ; box {} 0 0  {} 3 2.5 ; door 4 1.5 0  1 2", 4.0 + gap, 7.0 + gap);
        let house = built(&format!("{rooms} \n erase-wall 4 0.2 1"));
        assert_eq!((counts(&house), volume(&house, "cell-1")), ([8, 12, 6, 1], 52.5 + 7.5 * gap));
        let house = built(&format!("{rooms} \n move-wall 4 0.2 1  -1 5"));
        assert_eq!((["cell-1", "cell-2"].map(|id| volume(&house, id)), exits(&house)), ([22.5, 30.0], vec![]));
        assert_eq!(route(&house, "cell-1", Some("cell-2")), [Room, Door, Room]);
    }
}

#[test]
fn a_wall_moves_with_its_doors_and_with_all_the_rooms_along_it() {
    let start = edited(&HOUSE, &format!("{DOORS} partition 1 0.8 0  2 0.8 0"));
    for by in [0.5, 0.1, -1.0] {
        let house = edited(&start, &format!("move-wall 4.1 0.2 1  {by} 0"));
        let sizes = [5.5 * (4.0 + by), 7.5 * (4.0 - by), 2.0 * (4.0 + by), 0.4];
        for (id, size) in ["room-1", "room-2", "cell-3", "cell-1"].into_iter().zip(sizes) {
            assert!((volume(&house, id) - size).abs() < 1e-6, "{id} after {by}");
        }
        assert_eq!((total(&house, &[Wall, Slab]), exits(&house)), (total(&start, &[Wall, Slab]), vec!["cell-2"]));
    }
    assert!(refused(&edited(&HOUSE, DOORS), "move-wall 4 0.2 1  1.6 0").contains("Door 2 is no longer an exit"));
    assert!(refused(&start, "move-wall 4 0.2 1  0 1").contains("along itself"));
}

#[test]
fn the_editor_moves_and_erases_walls_and_its_script_says_the_same() {
    let mut house = HOUSE.clone();
    house.editor().move_wall(Point::new(4.0, 1.0, 1.0), [0.5, 0.0]).unwrap();
    house.editor().erase_wall(Point::new(4.6, 1.0, 1.0)).unwrap();
    assert_eq!((&*house.script(), volume(&house, "room-1")), ("move-wall 4 1 1  0.5 0\nerase-wall 4.6 1 1\n", 61.5));
    assert!(house.undo() && house.undo() && house.complex().to_table() == HOUSE.complex().to_table());
}

#[test]
fn the_editor_returns_the_room_or_the_door_and_no_pieces_of_wall() {
    let mut house = HOUSE.clone();
    let door = house.editor().door(Point::new(2.0, 0.0, 0.0), 1.0, 2.0).unwrap();
    let mut made = vec![door];
    for [low, high] in [[[4.0, 0.0, 0.0], [4.2, 3.0, 0.0]], [[5.0, -2.0, 0.0], [6.0, 0.0, 0.0]]] {
        made.push(house.editor().room(&crate::geometry::rectangle(low.into(), high.into()), 2.5).unwrap());
    }
    let ids: Vec<Vec<&str>> = made.iter().map(|cells| cells.iter().map(|&cell| house.id(cell)).collect()).collect();
    assert_eq!(ids, [["cell-1"], ["cell-2"], ["cell-3"]]);
}

#[test]
fn an_opening_in_a_floor_goes_through_a_void_with_no_slab() {
    let void = "set cell cell-2 kind void ; set cell cell-2 part hollow ; box 2 0 2  4 3 3 ; set cell cell-4 kind void";
    let rooms = "box 0 0 0  4 3 2 ; box 0 0 2  2 3 3 ; box 0 0 3  4 3 5";
    let house = built(&format!("{rooms} ; {void} ; set cell cell-4 part hollow \n opening 2 1.5 3  1 1"));
    assert_eq!((volumes(&house, Opening), route(&house, "cell-3", Some("cell-1")).len()), (vec![1.0], 3));
}

#[test]
fn an_erased_room_leaves_a_hollow_and_the_lost_exit_is_told() {
    let start = edited(&HOUSE, DOORS);
    let house = edited(&start, "erase cell room-2");
    assert_eq!((volume(&house, "void-1"), volumes(&house, Wall)), (30.0, volumes(&HOUSE, Wall)));
    assert_eq!(Doorways::of(&start).changed_exits(&house), ["the exit Door 2 is gone"]);
    let house = edited(&start, "box 5 -2 0  7 -0.3 2.5");
    assert_eq!(Doorways::of(&start).changed_exits(&house), ["Door 2 is no longer an exit"]);
    assert!(refused(&start, "erase edge 0,0,0>0,0,2.5").contains("thick wall"));
}

#[test]
fn the_pencil_and_the_partition_divide_rooms_and_leave_the_fabric_whole() {
    let ring = "line 1 0 0  1 3 0 ; line 1 3 0  1 3 2.5 ; line 1 3 2.5  1 0 2.5 ; line 1 0 2.5  1 0 0";
    for line in [ring, "partition 1 -0.2 0  1 3.2 0"] {
        let house = edited(&HOUSE, line);
        assert_eq!((volumes(&house, Room), volumes(&house, Wall)), (vec![7.5, 22.5, 30.0], volumes(&HOUSE, Wall)));
    }
}

#[test]
fn paving_goes_round_the_walls_and_up_to_the_doors() {
    let house = edited(&HOUSE, "door 6 0 0  1 2 ; set cell cell-1 id front \n terrain 1 \n door 2 3 0  1 2");
    let paved_area = 10.2 * 5.0 - 8.8 * 3.6 + 2.0 * 0.3;
    assert!((total(&house, &[Terrain]) - 0.1 * paved_area).abs() < 1e-4);
    let mut kinds = route(&house, "room-1", Some("room-2"));
    kinds.dedup();
    assert_eq!((kinds, exits(&house).len()), (vec![Room, Door, Terrain, Door, Room], 2));
}

#[test]
fn a_recess_that_the_ground_closes_is_no_room() {
    let wall =
        |id: &str| format!("set cell cell-1 kind wall ; set cell cell-1 part junction ; set cell cell-1 id {id}");
    let hood = format!(
        "room 1  -2.3 0 0  -0.3 0 0  -0.3 0.5 0  -2 0.5 0  -2 1.5 0  -0.3 1.5 0  -0.3 2 0  -2.3 2 0 ; {} \n \
         box -2.3 0 1  -0.3 2 1.2 ; {}",
        wall("sides"),
        wall("lid")
    );
    let house = edited(&HOUSE, &format!("{hood} \n outside"));
    assert_eq!((volumes(&house, Room), volume(&house, "void-1")), (vec![30.0; 2], 1.7));
}

#[test]
fn a_wall_that_is_a_millimetre_out_of_line_at_its_door_is_pushed_whole() {
    let start =
        edited(&HOUSE, &format!("{DOORS} move-vertex 8.2,0,2.5>8.2,0,0  8.2 -0.0009 2.5 \n line 7 0 0  7 0 2.5"));
    let house = edited(&start, &format!("push {} 0.1", room_side(&start, "room-2", [5.0, 0.0, 1.0])));
    assert!((volume(&house, "room-2") - 31.0).abs() < 0.01);
    assert_eq!(exits(&house), ["cell-2"]);
}

#[test]
fn a_copied_storey_stands_on_the_roof_with_its_walls_and_without_its_outer_door() {
    let house = edited(&HOUSE, &format!("{DOORS} window 2 0 1  1 1 \n copy-storey 0"));
    let two_storeys = thick_walled([2, 1, 2], DQuat::IDENTITY);
    assert_eq!((volumes(&house, Door), volumes(&house, Window)), (vec![0.4, 0.4, 0.6], vec![0.3; 2]));
    assert_eq!(total(&house, &[Wall, Slab, Door, Window]), total(&two_storeys, &[Wall, Slab]));
    assert_eq!([2.6, 2.8, 5.3].map(|z| kind_at(&house, [2.0, 1.0, z])), [Slab, Room, Slab]);
    assert_eq!(route(&house, "cell-4", Some("cell-5")), [Room, Door, Room]);
}

#[test]
fn a_door_between_walls_that_are_not_quite_parallel_is_no_exit() {
    let house = built("box 0 0 0  4 4 3 \n room 3  4.2 0 0  8 0 0  8 4 0  4.23 4 0 \n door 4 2 0  1 2");
    assert_eq!((route(&house, "cell-1", Some("cell-2")), exits(&house)), (vec![Room, Door, Room], vec![]));
}
