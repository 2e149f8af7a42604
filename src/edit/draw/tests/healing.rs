//! Gaps and overlaps of a few millimetres, and the faults that real coordinates brought out.

use super::*;
use crate::check::{self, Code, Limits};
use crate::complex::Cursor;
use crate::edit::draw::search::{neighbours, normal};
use crate::geometry::Point;
use Kind::*;
use std::collections::BTreeSet;

const FIRST: &str = "box 0 0 0  4 4 3\n";

/// Built, with no error and no sliver in Check.
fn sound(script: &str) -> Building {
    let building = built(script);
    let checked = check::check(&building, None, Limits::default());
    let faults = checked.problems().iter().filter(|p| p.is_error || [Code::Sliver, Code::NearMiss].contains(&p.code));
    assert_eq!(faults.map(|problem| &problem.message).collect::<Vec<_>>(), [""; 0], "{script}");
    building
}

fn assert_about(found: &[f64], wanted: &[f64]) {
    let is_about = found.len() == wanted.len() && found.iter().zip(wanted).all(|(a, b)| (a - b).abs() < 0.004 * b);
    assert!(is_about, "{found:?}, wanted {wanted:?}");
}

#[test]
fn a_gap_or_an_overlap_of_up_to_two_centimetres_is_closed() {
    for second in ["4.02 0 0  8 4 3", "3.98 0 0  8 4 3", "4.015 0.015 0.01  8 3.99 3.02"] {
        let building = sound(&format!("{FIRST}box {second}"));
        assert_eq!((counts(&building), volumes(&building, Room)), ([12, 20, 11, 2], vec![48.0; 2]), "{second}");
    }
    assert_eq!(volumes(&built(&format!("{FIRST}box 4.025 0 0  8 4 3")), Room), [47.7, 48.0]);
    assert_eq!(refusal(&format!("{FIRST}box 3.975 0 0  8 4 3")), "that would overlap Room 1");
    assert_eq!(counts(&sound(&format!("{FIRST}box 0.01 -0.01 2.99  4 4.01 6"))), [12, 20, 11, 2]);
}

#[test]
fn a_long_wall_moves_as_a_whole_and_bends_only_where_it_must() {
    assert_eq!(volumes(&sound(&format!("{FIRST}box 4.015 -3 0  8 7 3")), Room), [48.0, 120.0]);
    let kinked = "room 3  0 0 0  4 0 0  4.015 4 0  0 4 0 \n room 3  0 4 0  4.015 4 0  4 8 0  0 8 0\n";
    let building = sound(&format!("{kinked}box 4 0 0  6 8 3"));
    assert_eq!((counts(&building), volume(&building, "cell-3")), ([16, 28, 16, 3], 47.82));
}

#[test]
fn what_is_meant_to_be_thin_stays_so() {
    assert_eq!(volumes(&built(&format!("{FIRST}box 4 0 0  4.01 4 3")), Room), [0.12, 48.0]);
    let mut building = built(FIRST);
    let wall = building.sides(building.find("cell-1").unwrap()).find(|side| side.polygon().plane().normal.x > 0.5);
    let wall = wall.unwrap().id();
    building.editor().push(wall, 0.01).unwrap();
    assert_eq!(volumes(&building, Room), [48.12]);
}

#[test]
fn a_script_still_finds_the_walls_that_healing_has_moved() {
    let apart = |gap: f64| {
        let x = 4.0 + gap;
        let marks = format!("set side {x},0,0>{x},4,0 mark 1 ; set side {x},0,0>{x},4,0:2 mark 2");
        let mut building = built(&format!("{FIRST}box {x} 0 0  8 4 3 \n {marks}"));
        let sides = building.complex().half_edges();
        let mark = |side: Cursor| {
            Some((side.side_attributes().number("mark")? as u8, normal(side).round().as_ivec3().to_array()))
        };
        let marked: BTreeSet<_> = sides.filter_map(mark).collect();
        building.run(&format!("door {x} 2 0  1 2")).unwrap();
        assert_eq!((marked.len(), route(&building, "cell-1", Some("cell-2"))), (2, vec![Room, Door, Room]));
        marked
    };
    assert_eq!(apart(0.018), apart(0.2));
}

#[test]
fn a_rounded_wall_is_pushed_as_one_with_its_door() {
    let rooms = "room 3  0 0 0  9.4 3.42 0  7.69 8.12 0  -1.71 4.7 0
        room 3  -1.71 4.7 0  1.11 5.72 0  -0.26 9.48 0  -3.08 8.46 0
        room 3  1.11 5.72 0  7.69 8.12 0  6.32 11.88 0  -0.26 9.48 0
        door 4.4 6.92 0  0.9 2.1";
    let mut building = sound(rooms);
    let hall = building.find("cell-1").unwrap();
    let wall = building.sides(hall).find(|&side| building.id(crate::building::beyond(side)) == "cell-2").unwrap().id();
    building.editor().push(wall, -0.5).unwrap();
    assert_about(&volumes(&building, Room), &[40.5, 94.5, 135.0]);
    assert_eq!(route(&sound(&building.script()), "cell-1", Some("cell-3")), [Room, Door, Room]);
}

#[test]
fn a_push_beside_a_slanting_wall_cuts_off_no_sliver() {
    let building = sound(&format!("{FIRST}room 3  4 0 0  8 -0.8 0  8 4.8 0  4 4 0 \n push 4,0,3>4,4,3:3 0.3"));
    assert_eq!(volumes(&building, Room).len(), 2);
}

#[test]
fn a_partition_goes_to_the_corner_that_it_nearly_meets() {
    let building = sound("room 3  0 0 0  8 0 0  8 8 0  4 8 0  4 4 0  0 4.01 0 \n partition 5 3.99 0  7 3.99 0");
    assert_eq!((volumes(&building, Room).len(), counts(&building)[0]), (2, 14));
    let building = sound("box 0 0 0  8 4 3 ; box 0 4 0  4 8 3 \n partition 4.01 1 0.01  4.01 3 0.01");
    assert_eq!(counts(&building)[0], 16);
}

#[test]
fn the_free_part_of_a_ceiling_is_pulled_by_itself() {
    for (rise, lower) in [(1.0, 112.0), (3.0, 144.0), (-1.0, 80.0)] {
        let mut building = built("box 0 0 0  8 4 3 ; box 4 0 3  8 4 6");
        let hall = building.find("cell-1").unwrap();
        let free = building.sides(hall).find(|side| side.polygon().middle().distance(Point::new(2.0, 2.0, 3.0)) < 0.01);
        let free = free.unwrap().id();
        building.editor().push(free, rise).unwrap();
        assert_eq!(volumes(&building, Room), [48.0, lower]);
    }
}

#[test]
fn erasing_a_wall_leaves_no_door_from_a_room_to_itself() {
    let mut building = built("box 0 0 0  3 3 3 ; room 3  3 0 0  7 0 0  7 6 0  0 6 0  0 3 0  3 3 0 ; door 3 1 0  1 2");
    let small = building.find("cell-1").unwrap();
    let wall = building.sides(small).find(|side| side.polygon().points().all(|p| p.y == 3.0)).unwrap().id();
    building.editor().erase(crate::complex::Element::Side(wall)).unwrap();
    assert_eq!(counts(&sound(&building.script())), [8, 12, 6, 1]);
}

#[test]
fn an_edit_may_not_leave_a_room_touching_itself_unless_earlier_releases_allowed_it() {
    let diamond = "room 3  5 0 0  10 5 0  5 10 0  0 5 0\n";
    let cause = refusal(&format!("{diamond}box 3 2 0  6 3 3  overlap cut-other"));
    assert!(cause.contains("touching itself") && cause.ends_with("(at 3 2 1.5)"), "{cause}");
    let building = built(&format!("{diamond}stair 3 2 0  6 3 0"));
    assert!(matches!(building.script_warnings(), [(2, warning)] if warning.contains("touching itself")));
    assert!(built(diamond).editor().stair([Point::new(3.0, 2.0, 0.0), Point::new(6.0, 3.0, 0.0)]).is_ok());
}

#[test]
fn an_old_script_that_names_a_face_which_healing_takes_away_is_carried_out_without_healing() {
    let building = built(&format!("{FIRST}box 4 0.01 0  8 4 3 \n set edge 4,0,0>4,0.01,0 mark 1"));
    assert_eq!((volumes(&building, Room), building.history().1), (vec![47.88, 48.0], 3));
    assert!(matches!(building.script_warnings(), [(3, warning)] if warning.contains("without healing")));
    assert!(building.heals());
}

#[test]
fn the_air_may_touch_itself_and_a_duct_that_the_ground_closes_is_a_void() {
    sound("box 0 0 0  3 2 3 ; box 3 2 0  5 6 2 \n outside");
    let ring = "room 2  0 0 0  3 0 0  3 1 0  1 1 0  1 3 0  0 3 0 ; room 2  3 1 0  3 3 0  1 3 0  1 2 0  2 2 0  2 1 0";
    let building = sound(&format!("{ring} ; box 0 0 2  3 3 4 \n outside"));
    assert_eq!((volumes(&building, Room).len(), volumes(&building, Void)[0]), (3, 2.0));
}

#[test]
fn paving_goes_round_turned_buildings() {
    let building =
        sound("room 3  3 0 0  11 6 0  8 10 0  0 4 0 ; room 3  9 12 0  13 15 0  10 19 0  6 16 0 \n terrain 2");
    assert_about(&[volumes(&building, Terrain).iter().sum()], &[(17.0 * 23.0 - 75.0) * 0.1]);
}

#[test]
fn the_vertices_that_walls_put_on_an_edge_follow_its_end() {
    let mut building =
        built("box 0 0 0  4 4 3 ; box 4 0 0  4.2 1 3 ; set cell cell-2 kind wall ; set cell cell-2 part outer");
    building.run("move-vertex 4,4,3>0,4,3  4 4 4").unwrap();
    let complex = building.complex();
    assert!(complex.vertices().any(|vertex| complex.point(vertex) == Point::new(4.0, 1.0, 3.25)));
    assert_eq!(neighbours(&building, building.find("cell-1").unwrap()).len(), 2);
}

#[test]
fn a_wall_that_would_cut_the_corner_of_a_third_room_follows_the_slanting_wall() {
    let mut building = built("room 3  0 0 0  6 0 0  5 4 0  0 4 0 ; room 3  6 0 0  9 0 0  9 4 0  5 4 0");
    let front = building.sides(building.find("cell-1").unwrap()).find(|&side| normal(side).y < -0.5).unwrap().id();
    building.editor().push(front, -1.0).unwrap();
    assert_eq!(volumes(&sound(&building.script()), Room), [42.0, 48.375]);
}

#[test]
fn a_bridge_keeps_clear_of_the_rectangle_that_it_holds() {
    let building = sound("room 3  0 0 0  9 0 0  9 7 0  6.002 7 0  0 7 0 ; copy-storey 0 \n stair 6 4.5 0  3 5.5 0");
    assert_eq!(volumes(&building, Stair), [9.0; 2]);
}

#[test]
fn paving_goes_round_rooms_that_meet_at_a_corner() {
    let rooms = "room 3  0 0 0  4 0 0  2 2 0 ; room 3  2 2 0  2.5 3 0  1.5 3 0 ; box 0 5 0  1 5.5 3";
    assert_about(&[volumes(&sound(&format!("{rooms} \n terrain 1")), Terrain).iter().sum()], &[4.0]);
}

#[test]
fn a_room_that_is_pulled_out_of_a_wall_has_no_lines_across_it() {
    let mut building = built("box 0 0 0  4 4 3 ; box 0 0 3  4 1 6");
    let is_lower_east = |&side: &Cursor| normal(side).x > 0.5;
    let wall = building.sides(building.find("cell-1").unwrap()).find(is_lower_east).unwrap().id();
    building.run(&format!("extrude {} 2", crate::edit::Address::of(&building, wall))).unwrap();
    assert_eq!(building.sides(building.find("cell-3").unwrap()).count(), 6);
}
