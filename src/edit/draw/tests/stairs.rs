//! Stairs and ramps with flights. The lengths are worked out by hand, with no clearance from corners.

use super::starts::thick_walled;
use super::{built, refusal, reopened, route, volumes};
use crate::building::{Building, Kind, StairLine};
use crate::check::{Limits, check};
use crate::complex::Cell;
use crate::escape::tests::{assert_lines_keep_to_their_cells, walks};
use crate::escape::{Routes, Rules, length_of};
use crate::geometry::{Flat, Point};
use glam::DQuat;

/// Two rooms of 12 by 8 by 3, one on the other, with an exit in the west wall.
const TWO_STOREYS: &str = "box 0 0 0  12 8 3 ; box 0 0 3  12 8 6 ; door 0 0.6 0  1 2.1";

/// Of a flight of so many risers out of the 17 that climb 3 m.
fn flight(risers: f64) -> f64 {
    risers * 0.28f64.hypot(3.0 / 17.0)
}

pub(super) fn assert_near(found: f64, wanted: f64, allowed: f64) {
    assert!((found - wanted).abs() <= allowed, "{found}, wanted {wanted}");
}

/// Check has nothing to say, no walk leaves its cells, and the history draws the same again.
pub(super) fn assert_sound(building: &Building) {
    assert_eq!(building.complex().validate(), Ok(()));
    assert_eq!(problems(building), [""; 0], "{}", building.script());
    let walks = walks(building, &Rules::default(), 0.3);
    let spaces = building.cells().filter(|&cell| building.kind(cell).is_space()).count();
    assert_eq!(assert_lines_keep_to_their_cells(building, &walks), spaces);
}

pub(super) fn problems(building: &Building) -> Vec<String> {
    let checked = check(building, None, Limits::of(building));
    checked.problems().iter().map(|problem| problem.message.clone()).collect()
}

fn flights(building: &Building) -> Vec<(Cell, StairLine)> {
    building.cells().filter_map(|cell| Some((cell, building.stair_line(cell)?))).collect()
}

/// How far the walk from a room goes on stairs and ramps.
pub(super) fn climbed(building: &Building, from: &str) -> f64 {
    let walk = walks(building, &Rules::default(), 0.3).from(building.find(from).unwrap()).expect("a way out");
    let on_flights = walk.legs.iter().filter(|leg| building.stair_line(leg.cell).is_some());
    on_flights.inspect(|leg| assert!(!leg.is_supposed)).map(|leg| length_of(&leg.line)).sum()
}

/// The points of a plan, turned about zero, as words of a script.
pub(super) fn turned(degrees: f64, z: f64, points: &[[f64; 2]]) -> String {
    let placed = points.iter().map(|&point| Flat::from_angle(degrees.to_radians()).rotate(point.into()));
    placed.map(|at| format!("{:.6} {:.6} {z}", at.x, at.y)).collect::<Vec<_>>().join("  ")
}

#[test]
fn each_shape_is_walked_along_its_flights_and_landings_at_any_angle_and_in_either_hand() {
    // A chord of the spiral is a 17th of a whole turn, on a radius of 0.7.
    let winder = (1.4 * (std::f64::consts::PI / 17.0).sin()).hypot(3.0 / 17.0);
    let shapes = [
        ("straight", "", flight(17.0)),
        ("straight", "landings 1", flight(17.0) + 1.2),
        ("l", "first 5", flight(17.0) + 1.2),
        ("u", "", flight(17.0) + 0.6 + 1.3 + 0.6 + 0.28),
        ("spiral", "", 17.0 * winder + 2.0 * 1.3),
    ];
    for (degrees, hand, y) in [(0.0, "left", 0.0), (30.0, "right", 8.0), (217.3, "left", 1.5)] {
        let plan = [[0., 0.], [12., 0.], [12., 8.], [0., 8.]];
        let [ground, first] = [0.0, 3.0].map(|z| turned(degrees, z, &plan));
        let rooms = format!("room 3 {ground} ; room 3 {first} ; door {} 1 2.1", turned(degrees, 0.0, &[[0., 4.]]));
        for (shape, options, length) in shapes {
            let place = turned(degrees, 0.0, &[[3., y], [9., y]]);
            let building = built(&format!("{rooms}\nstair {shape} {hand} {place} {options}"));
            assert_near(climbed(&building, "cell-2"), length, 0.01);
            assert_eq!(route(&building, "cell-2", None), {
                use Kind::*;
                [Room, Opening, Stair, Opening, Room, Door]
            });
            assert_sound(&building);
            assert_eq!(flights(&built(&building.script()))[0].1, flights(&building)[0].1);
        }
    }
}

#[test]
fn the_walk_goes_round_the_well_to_the_head_and_from_the_foot_to_the_door() {
    let building = built(&format!("{TWO_STOREYS}\nstair straight left 2 0 0  3 0 0"));
    let upper = building.find("cell-2").unwrap();
    assert_near(building.floor_area(upper).unwrap(), 96.0 - 4.76 * 1.2, 1e-6);
    let (walks, node) = (walks(&building, &Rules::default(), 0.0), building.node(upper).unwrap().truncate());
    // The opening is wider than it need be, so the walk enters it at its nearer jamb.
    let to_the_head = node.distance(Flat::new(6.76, 1.2)) + 0.6;
    assert_near(walks.length(upper).unwrap(), to_the_head + flight(17.0) + 2.0, 0.05);
    assert_near(climbed(&reopened(&building), "cell-2"), flight(17.0), 0.01);
    let step_free = Rules { step_free: true, ..Rules::default() };
    assert!(Routes::find(&building, &step_free).from(upper).is_none());
    assert!(crate::escape::tests::walks(&building, &step_free, 0.3).from(upper).is_none());
}

#[test]
fn nobody_gets_on_half_way_along() {
    let beside = "box 0 -3 0  12 0 3 ; set cell cell-4 name Store";
    let blocked = refusal(&format!("{TWO_STOREYS} ; {beside} ; door 5 0 0  1 2.1\nstair straight left 2 0 0  3 0 0"));
    assert!(blocked.contains("would block"), "{blocked}");
    let building = built(&format!("{TWO_STOREYS} ; {beside}\nstair straight left 2 0 0  3 0 0\nopening 5 0 0  1 2.1"));
    assert_eq!(route(&building, "Store", None), []);
    assert!(walks(&building, &Rules::default(), 0.3).from(building.find("Store").unwrap()).is_none());
    assert!(problems(&building).iter().any(|problem| problem.contains("has no floor to walk on there")));
}

#[test]
fn stairs_stand_on_one_another_in_either_order() {
    for (shape, length) in [("u", flight(17.0) + 2.78), ("straight", flight(17.0))] {
        for levels in [[0, 3], [3, 0]] {
            let stairs = levels.map(|z| format!("stair {shape} left 3 0 {z}  4 0 {z}")).join("\n");
            let building = built(&format!("{TWO_STOREYS} ; box 0 0 6  12 8 9\n{stairs}"));
            assert_near(climbed(&building, "cell-4"), 2.0 * length, 0.02);
            assert_eq!(volumes(&building, Kind::Stair).len(), 2);
            assert_sound(&building);
        }
    }
    let against = "stair straight left 3 0 0  4 0 0\nstair straight right 7.76 0 3  4 0 3";
    assert!(refusal(&format!("{TWO_STOREYS} ; box 0 0 6  12 8 9\n{against}")).contains("no headroom"));
}

#[test]
fn a_stair_beside_the_rooms_gets_the_landings_that_reach_them() {
    let tower = built(&format!("{TWO_STOREYS}\nstair u left 12 2 0  13 2 0"));
    assert_near(climbed(&tower, "cell-2"), flight(17.0) + 2.78, 0.01);
    assert_sound(&tower);
    let alongside = built(&format!("{TWO_STOREYS}\nstair straight left 3 8 0  4 8 0"));
    assert_near(climbed(&alongside, "cell-2"), flight(17.0) + 2.0 * 1.2, 0.01);
    assert_sound(&alongside);
}

#[test]
fn an_outside_stair_is_an_exit_at_its_foot() {
    let building = built("box 0 0 0  12 8 3 ; box 0 0 3  12 8 6\nstair straight left 12 2 3  13 2 3  rise 3  down");
    assert_near(climbed(&building, "cell-2"), flight(17.0), 0.01);
    assert_eq!(route(&building, "cell-2", None), [Kind::Room, Kind::Opening, Kind::Stair, Kind::Opening]);
}

#[test]
fn a_ramp_joins_split_levels_without_a_step_unless_it_is_steep() {
    let levels = "box 0 0 0  12 8 3 ; box 12 0 0.5  18 8 3.5 ; door 0 4 0  1 2.1";
    let step_free = Rules { step_free: true, ..Rules::default() };
    let ramps = [
        ("right 12 0 0.5  0 0 0.5  down", 6.0, true),
        ("left 9 0 0  12 0 0", 6.0, true),
        ("left 9 0 0  12 0 0  slope 6", 3.0, false),
    ];
    for (place, run, is_step_free) in ramps {
        let building = built(&format!("{levels}\nramp straight {place}"));
        assert_near(climbed(&building, "cell-2"), f64::hypot(run, 0.5), 0.01);
        let upper = building.find("cell-2").unwrap();
        assert_eq!(walks(&building, &step_free, 0.3).from(upper).is_some(), is_step_free);
        assert_eq!(Routes::find(&building, &step_free).from(upper).is_some(), is_step_free);
        assert_sound(&building);
    }
}

#[test]
fn a_stair_goes_through_the_slab_of_a_thick_walled_house() {
    let turn = DQuat::from_rotation_z(30f64.to_radians());
    let mut building = thick_walled([1, 1, 2], turn);
    let slabs = |building: &Building| volumes(building, Kind::Slab).iter().sum::<f64>();
    let before = slabs(&building);
    let (door, place) = (turned(30.0, 0.0, &[[0., 1.5]]), turned(30.0, 0.0, &[[1., 0.], [2., 0.]]));
    building.run(&format!("door {door} 1 2.1\nstair u left {place} width 0.9 going 0.25")).unwrap();
    // 15 risers climb 2.7 m, in flights of 8 and 7.
    assert_near(before - slabs(&building), (2.0 + 0.9) * 1.9 * 0.2, 1e-4);
    assert_near(climbed(&building, "room-2"), 15.0 * 0.25f64.hypot(0.18) + 1.9 + 0.25, 0.01);
    assert_sound(&building);
}

#[test]
fn a_stair_ten_times_as_high_has_landings() {
    let building =
        built("box 0 0 0  80 8 30 ; box 0 0 30  80 8 33 ; door 0 4 0  1 2.1\nstair straight left 5 0 0  6 0 0");
    assert_eq!(flights(&building)[0].1.risers, Some(167));
    assert_near(climbed(&building, "cell-2"), (167.0 * 0.28f64).hypot(30.0) + 8.0 * 1.2, 0.02);
}

#[test]
fn a_stair_that_nobody_could_use_is_refused() {
    let cases = [
        ("stair straight left 0 2 0  1 2 0", "the foot of the stair is at no floor"),
        ("stair straight left 7 2 0  8 2 0", "the head of the stair is at no floor"),
        ("stair u left 3 6 0  4 6 0", "would pass through a wall"),
        ("stair u left 9 2 0  10 2 0", "would pass through a wall"),
        ("stair u left 3 2 3  4 2 3", "there is no floor above"),
        ("stair u left 3 2 0  3 2 0", "the second point gives the direction"),
        ("stair u left 3 2 0  4 2 0  width 0.1", "the width must be from 0.6 m"),
        ("stair u left 3 2 0  4 2 0  risers 4", "its risers would be 0.75 m high"),
        ("stair u left 3 2 0  4 2 0  first 17", "too few"),
        ("stair u left 3 2 0  4 2 0  turn 90", "has no option \"turn\""),
        ("stair spiral left 3 2 0  4 2 0  turn 720", "leaves no headroom"),
        ("ramp spiral left 3 2 0  4 2 0", "a ramp can be straight"),
        ("stair round left 3 2 0  4 2 0", "expected straight, l, u or spiral"),
    ];
    for (command, words) in cases {
        let why = refusal(&format!("{TWO_STOREYS}\n{command}"));
        assert!(why.contains(words), "{command}: {why}");
    }
}

#[test]
fn a_lift_stands_at_any_angle() {
    let mut building = built(&format!("{TWO_STOREYS}\nlift {}", turned(30.0, 0.0, &[[6., 0.], [8., 0.], [7., 1.5]])));
    volumes(&building, Kind::Lift).into_iter().for_each(|volume| assert_near(volume, 9.0, 1e-4));
    let kinds = route(&building, "cell-2", Some("cell-1"));
    assert_eq!(kinds.iter().filter(|&&kind| kind == Kind::Lift).count(), 2);
    building.undo();
    let made = building.editor().turned_lift([Point::new(2., 2., 0.), Point::new(3., 3., 0.), Point::new(1., 3., 0.)]);
    assert_eq!(made.unwrap().into_iter().filter(|&cell| building.kind(cell) == Kind::Lift).count(), 2);
}

#[test]
fn an_erased_stair_gives_its_place_back_and_the_floor_closes() {
    let building = built(&format!("{TWO_STOREYS}\nstair u left 3 0 0  4 0 0\nerase cell cell-4"));
    assert_eq!(super::counts(&building), super::counts(&built(TWO_STOREYS)));
    assert_eq!(volumes(&building, Kind::Room), [288.0; 2]);

    let stack = "box 0 0 6  12 8 9\nstair u left 3 0 0  4 0 0\nstair u left 3 0 3  4 0 3\nerase cell cell-8";
    let building = built(&format!("{TWO_STOREYS} ; {stack}"));
    assert_eq!(volumes(&building, Kind::Stair), [55.8]);
    assert_near(climbed(&building, "cell-2"), flight(17.0) + 2.78, 0.01);

    let mut thick = thick_walled([1, 1, 2], DQuat::IDENTITY);
    let totals = |building: &Building| [Kind::Room, Kind::Slab].map(|kind| volumes(building, kind).iter().sum::<f64>());
    let before = totals(&thick);
    thick.run("stair u left 1 0 0  2 0 0  width 0.9  going 0.25").unwrap();
    let stair = flights(&thick)[0].0;
    thick.editor().erase(stair).unwrap();
    totals(&thick).into_iter().zip(before).for_each(|(after, before)| assert_near(after, before, 1e-4));
}

#[test]
fn a_stair_stays_when_the_wall_beside_it_moves_and_follows_the_height_of_its_storey() {
    let start = format!("{TWO_STOREYS}\nstair u left 3 0 0  4 0 0");
    let building = built(&format!("{start}\nmove-wall 1 0 1  0 -0.4"));
    assert_eq!(flights(&building)[0].1.foot().round(), Point::new(3.0, 1.0, 0.0));
    assert_near(climbed(&building, "cell-2"), flight(17.0) + 2.78, 0.01);
    let building = built(&format!("{start}\nstorey-height 0 3.4"));
    assert_near(climbed(&building, "cell-2"), 17.0 * 0.28f64.hypot(0.2) + 2.78, 0.01);
    assert_sound(&building);
    let building = built(&format!("{start}\nturn all about 0 0 by 30\nmirror all across 0 -5  1 -5"));
    assert_near(climbed(&building, "cell-2"), flight(17.0) + 2.78, 0.01);
    assert_sound(&building);
}

#[test]
fn a_stair_by_itself_is_moved_mirrored_and_copied_with_its_well() {
    let start = format!("{TWO_STOREYS}\nstair u left 3 0 0  4 0 0");
    let edits = [
        ("move cell-4 by 1 1 0", 1.0),
        ("mirror cell-4 across 0 4  1 4", 1.0),
        ("turn cell-4 about 3 4 by 30", 1.0),
        ("copy cell-4 by 0 4 0", 2.0),
    ];
    for (edit, count) in edits {
        let building = built(&format!("{start}\n{edit}"));
        assert_near(building.floor_area(building.find("cell-2").unwrap()).unwrap(), 96.0 - count * 9.3, 1e-3);
        assert_eq!(building.kind(building.find("cell-4").unwrap()), Kind::Stair);
        assert_near(climbed(&building, "cell-2"), flight(17.0) + 2.78, 0.01);
        assert_sound(&building);
    }
    assert!(refusal(&format!("{start}\nmove cell-4 by 6 0 0")).contains("would pass through a wall"));
}

#[test]
fn a_stair_goes_on_to_a_storey_that_is_copied() {
    let top_room = |building: &Building| {
        let rooms = building.cells().filter(|&cell| building.kind(cell) == Kind::Room);
        building.id(rooms.max_by_key(|&room| building.node(room).unwrap().z as i64).unwrap()).to_owned()
    };
    for place in ["3 0 0  4 0 0", "12 2 0  13 2 0"] {
        let building = built(&format!("{TWO_STOREYS}\nstair u left {place}\ncopy-storey 3\ncopy-storey 6"));
        assert_near(climbed(&building, &top_room(&building)), 3.0 * (flight(17.0) + 2.78), 0.03);
        assert_sound(&building);
    }
    let mut thick = thick_walled([1, 1, 2], DQuat::IDENTITY);
    thick.run("door 0 1.5 0  1 2.1\nstair u left 1 0 0  2 0 0  width 0.9  going 0.25\ncopy-storey 2.7").unwrap();
    assert_near(climbed(&thick, &top_room(&thick)), 2.0 * (15.0 * 0.25f64.hypot(0.18) + 2.15), 0.02);
    assert_sound(&thick);
}
