use super::*;
use crate::app::document::Document;
use crate::app::view::{Rig, View};
use crate::building::Building;
use bevy_egui::egui::vec2;

/// A room of 5 by 2.5 m whose long walls run along (4, 3), and a square one to the right of it.
const ROOMS: &str = "room 3  0 0 0  4 3 0  2.5 5 0  -1.5 2 0 \n box 7 -2 0  10 1 3";

fn at(x: f64, y: f64) -> Point {
    Point::new(x, y, 0.0)
}

/// In a plan view, with the pointer a little beside a point.
fn snap(axes: Axes, earlier: &[Point], lock: Option<Lock>, near: Point) -> Snap {
    let mut building = Building::new();
    building.run(ROOMS).unwrap();
    let (document, view, mut rig) = (Document::new(building, ""), View { axes, ..View::default() }, Rig::default());
    rig.turn_to_plan_view();
    rig.frame(Bounds::of([at(-3.0, -4.0), at(11.0, 8.0)]));
    rig.eye.pose = rig.goal;
    let pointer = rig.eye.project(near).unwrap() + vec2(1.5, -1.0);
    let sight = Sight { document: &document, view: &view, eye: &rig.eye };
    SnapSearch { sight, pointer, earlier, lock, is_level: true }.snap().unwrap()
}

#[track_caller]
fn assert_snap(snap: Snap, kind: Snapped, point: Point) {
    assert!(snap.kind == kind && snap.point.distance(point) < 1e-5, "{snap:?}");
}

#[test]
fn a_line_snaps_parallel_and_perpendicular_to_a_slanting_wall() {
    let from = |anchor: Point, near: Point| snap(Axes::default(), &[anchor], None, near);
    assert_snap(from(at(2.0, -2.0), at(4.4, -0.2)), Snapped::Parallel, at(4.4, -0.2));
    assert_snap(from(at(0.8, 0.6), at(2.0, -1.0)), Snapped::Perpendicular, at(2.0, -1.0));
    assert_snap(from(at(4.4, 0.8), at(3.2, 2.4)), Snapped::Perpendicular, at(3.2, 2.4));
}

#[test]
fn the_lines_of_two_walls_and_of_a_wall_and_an_axis_have_a_crossing() {
    assert_snap(snap(Axes::default(), &[], None, at(7.0, 5.25)), Snapped::Intersection, at(7.0, 5.25));
    let crossing = at(1.3 * 4.0 / 3.0 - 0.6, 0.85);
    assert_snap(snap(Axes::default(), &[at(5.0, 0.85)], None, crossing), Snapped::Intersection, crossing);
}

#[test]
fn a_locked_angle_goes_a_round_length_or_up_to_the_wall_that_is_pointed_at() {
    let locked = |degrees, near| snap(Axes::default(), &[at(5.0, -2.0)], Some(Lock::Angle(degrees)), near);
    assert_snap(locked(120.0, at(4.3, -0.1)), Snapped::Angle, at(4.0, 3.0_f64.sqrt() - 2.0));
    assert_snap(locked(30.0, at(7.0, 0.4)), Snapped::Intersection, at(7.0, 2.0 / 3.0_f64.sqrt() - 2.0));
}

#[test]
fn a_plan_offers_the_corner_of_a_wall_that_starts_under_the_floor() {
    let mut building = Building::new();
    let wall = "box -0.3 0 -0.5  0 3 3 ; set cell cell-2 kind wall ; set cell cell-2 part outer";
    building.run(&format!("box 0 0 0  4 3 3 \n {wall}")).unwrap();
    let (document, mut view, mut rig) = (Document::new(building, ""), View::default(), Rig::default());
    view.look.is_plan = true;
    view.look.storey = document.storeys.0.iter().position(|storey| storey.level == 0.0);
    rig.turn_to_plan_view();
    rig.eye.pose = rig.goal;
    let sight = Sight { document: &document, view: &view, eye: &rig.eye };
    let pointer = rig.eye.project(at(-0.32, 3.02)).unwrap();
    let found = SnapSearch { sight, pointer, earlier: &[], lock: None, is_level: true }.or_on_cut_wall(None);
    assert_snap(found.unwrap(), Snapped::End, at(-0.3, 3.0));
}

#[test]
fn the_grid_and_the_locks_follow_turned_axes() {
    let axes = Axes { origin: at(1.0, -3.0), degrees: 20.0 };
    let on_grid = axes.point(at(2.0, 0.5));
    assert_snap(snap(axes, &[], None, on_grid), Snapped::Grid, on_grid);
    let along = snap(axes, &[axes.origin], Some(Lock::Axis(0)), on_grid);
    assert_snap(along, Snapped::Axis(0), axes.point(at(2.0, 0.0)));
}
