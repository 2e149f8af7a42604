//! Dimensions follow what they measure, and a room takes a typed size.

use super::starts::thick_walled;
use super::*;
use crate::edit::RoomSize;
use crate::geometry::Point;
use glam::DQuat;

const TWO_ROOMS: &str = "box 0 0 0  4 3 3 \n box 4 0 0  9 3 3 \n door 4 1.5 0  0.9 2.1";

fn millimetres(metres: f64) -> f64 {
    (metres * 1e3).round() / 1e3
}

fn lengths(building: &Building) -> Vec<f64> {
    building.dimension_lines().iter().map(|line| millimetres(line.length())).collect()
}

fn size(building: &Building, id: &str) -> [f64; 3] {
    RoomSize::of(building, building.find(id).unwrap()).unwrap().size.map(millimetres)
}

#[test]
fn a_dimension_is_saved_undone_replayed_and_erased() {
    let mut building = built(&format!("{TWO_ROOMS} \n dimension 0 0 0  4 0 0  -1 ; dimension 0 0 0  0 3 0  0.5"));
    assert_eq!(building.dimension_lines()[0].line(), [Point::new(0.0, -1.0, 0.0), Point::new(4.0, -1.0, 0.0)]);
    assert_eq!(reopened(&building).dimension_lines(), building.dimension_lines());
    building.run("erase-dimension 1").unwrap();
    assert_eq!(lengths(&built(&building.script())), [3.0]);
    building.undo();
    assert_eq!(lengths(&building), [4.0, 3.0]);
    assert_eq!(refusal("erase-dimension 7"), "there is no dimension 7");
    assert_eq!(refusal("dimension 1 1 0  1 1 0  1"), "the two ends of a dimension must be apart");
    assert!(built("set cell exterior dimension:1 \"1 2 3 4 nan 6 7\"").dimension_lines().is_empty());
}

#[test]
fn dimensions_follow_a_wall_a_ceiling_and_a_door() {
    let dimensions = "dimension 0 0 0  4 0 0  -1 ; dimension 4 2.5 0  9 2.5 0  0 ; dimension 0 0 0  9 0 0  -2
        dimension 0 0 0  0 0 3  -1 ; dimension 4 0 0  4 1.05 0  0.4";
    let mut building = built(&format!("{TWO_ROOMS} \n {dimensions} \n move-wall 4 0.5 1  0.4 0"));
    assert_eq!(lengths(&building), [4.4, 4.6, 9.0, 3.0, 1.05]);
    building.run("refit cell-3  4.4 2 0  1.2 2.1 \n resize cell-1  4.4 3 3.5").unwrap();
    assert_eq!(lengths(&building), [4.4, 4.6, 9.0, 3.5, 1.4]);
    building.run("undo \n undo \n undo").unwrap();
    assert_eq!(lengths(&building), [4.0, 5.0, 9.0, 3.0, 1.05]);
}

#[test]
fn a_dimension_stays_through_a_partition_and_goes_with_what_it_measured() {
    let start =
        format!("{TWO_ROOMS} \n dimension 0 0 0  4 0 0  -1 ; dimension 4 3 0  9 3 0  1 ; dimension 0 0 0  9 0 0  -2");
    let after = |edit: &str| lengths(&built(&format!("{start} \n {edit}")));
    assert_eq!(after("partition 1 1 0  1 2 0"), [4.0, 5.0, 9.0]);
    assert_eq!(after("erase-wall 4 0.5 1"), [9.0]);
    assert_eq!(after("erase cell cell-2"), [4.0]);
    assert_eq!(after("move-vertex 0,0,0>4,0,0  -1 0 0"), [5.0, 5.0, 10.0]);
}

#[test]
fn among_turned_thick_walls_dimensions_follow_both_faces_and_the_outside() {
    let turn = DQuat::from_rotation_z(0.5);
    let mut building = thick_walled([2, 1, 1], turn);
    let at = |x: f64, y: f64| turn * Point::new(x, y, 0.0);
    for [from, to] in [[0.0, 4.0], [4.0, 4.2], [4.2, 8.2]] {
        building.editor().dimension([at(from, 0.0), at(to, 0.0)], -1.0).unwrap();
    }
    building.editor().dimension([at(-0.3, -0.3), at(8.5, -0.3)], -2.0).unwrap();
    building.run("resize room-1  4.5 3 2.5").unwrap();
    assert_eq!(lengths(&building), [4.5, 0.2, 3.5, 8.8]);
    building.run("resize room-2  5 3 2.5").unwrap();
    assert_eq!(lengths(&building), [4.5, 0.2, 5.0, 10.3]);
    assert_eq!([size(&building, "room-1"), size(&building, "room-2")], [[4.5, 3.0, 2.5], [5.0, 3.0, 2.5]]);
}

#[test]
fn a_turned_room_takes_a_size_along_its_own_axes_in_one_step() {
    let mut building = built("room 3  0 0 0  4 3 0  2.5 5 0  -1.5 2 0 \n door 2 1.5 0  1 2");
    assert_eq!(size(&building, "cell-1"), [5.0, 2.5, 3.0]);
    building.run("resize cell-1  6 2 2.4").unwrap();
    assert_eq!((size(&building, "cell-1"), volume(&building, "cell-1")), ([6.0, 2.0, 2.4], 28.8));
    building.undo();
    assert_eq!(size(&building, "cell-1"), [5.0, 2.5, 3.0]);
}

#[test]
fn both_arms_of_a_room_grow_and_a_wall_that_cannot_move_leaves_it_to_the_other() {
    let arms = "room 3  0 0 0  6 0 0  6 4 0  4 4 0  4 2 0  2 2 0  2 4 0  0 4 0 \n resize cell-1  6 5 3";
    assert_eq!(volume(&built(arms), "cell-1"), 72.0);
    let gable = built("room 3  0 0 0  6 0 0  8 2 0  6 4 0  0 4 0 \n resize cell-1  9 4 3");
    assert_eq!((gable.bounds().low.x, gable.bounds().high.x), (-1.0, 8.0));
}

#[test]
fn a_size_that_cannot_be_had_is_refused() {
    assert!(refusal("box 0 0 0  4 3 3 \n resize cell-1  0 3 3").contains("at least"));
    assert!(refusal("box 0 0 0  4 3 3 \n box 0 0 3  4 3 6 \n resize cell-1  4 3 2.5").contains("height of the storey"));
    assert!(refusal(&format!("{TWO_ROOMS} \n resize cell-3  1 1 1")).contains("only a closed room"));
}

#[test]
fn a_dimension_goes_with_its_room_and_not_with_the_neighbour_that_shares_its_corner() {
    let start = format!("{TWO_ROOMS} \n dimension 0 0 0  4 0 0  -1");
    let assert_line = |edit: &str, wanted: [[f64; 3]; 2]| {
        let lines = built(&format!("{start} \n {edit}")).dimension_lines();
        let is_there = lines[0].line().iter().zip(wanted).all(|(end, wanted)| end.distance(wanted.into()) < 1e-5);
        assert!(is_there, "{edit}: {lines:?}");
    };
    assert_line("move cell-2 by 2 1 0", [[0.0, -1.0, 0.0], [4.0, -1.0, 0.0]]);
    assert_line("move cell-1 by 0 1 0", [[0.0, 0.0, 0.0], [4.0, 0.0, 0.0]]);
    assert_line("turn cell-1 about 0 0 by 90", [[1.0, 0.0, 0.0], [1.0, 4.0, 0.0]]);
    assert_line("mirror cell-1 across 0 0  1 0", [[0.0, 1.0, 0.0], [4.0, 1.0, 0.0]]);
    assert_line("turn all about 0 0 by 180", [[0.0, 1.0, 0.0], [-4.0, 1.0, 0.0]]);
}

#[test]
fn dimensions_rise_with_their_storey() {
    let storeys = "box 0 0 0  4 3 3 \n box 0 0 3  4 3 6 \n dimension 0 1 3  4 1 3  0 ; dimension 0 0 0  0 0 3  1";
    let building = built(&format!("{storeys} \n storey-height 0 3.3"));
    assert_eq!(lengths(&building), [4.0, 3.3]);
    assert_eq!(building.dimension_lines()[0].ends.map(|end| millimetres(end.z)), [3.3; 2]);
}

#[test]
fn on_a_shared_wall_a_dimension_is_of_the_room_whose_corners_it_joins_or_else_of_the_one_that_it_is_drawn_in() {
    let after = |front: &str, offset: f64| {
        let rooms = format!("box 0 0 0  4 6 3 \n box {front} -2 0  4 0 3");
        lengths(&built(&format!("{rooms} \n dimension 0 0 0  4 0 0  {offset} \n resize cell-1  5 6 3")))
    };
    assert_eq!([after("-1", -1.0), after("0", 3.0), after("0", -1.0)], [[5.0], [5.0], [4.0]]);
}
