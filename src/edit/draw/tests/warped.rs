//! What Check calls flat is flat to the tools too.

use super::{built, refusal, reopened};
use crate::building::{Building, Kind, Tolerances};
use crate::check::{Checker, Code, Limits};
use crate::edit::Address;
use crate::edit::draw::search::faces_of;
use crate::geometry::{Point, Tolerance};

/// A room of 4 by 4 by 3 m whose east wall leaves its plane by `warp`, for one corner is four times as far out.
fn room(warp: f64) -> String {
    format!("box 0 0 0  4 4 3 \n move-vertex 4,4,3>4,4,0  {} 4 3", 4.0 + 4.0 * warp)
}

/// The largest side of the first room that looks this way.
fn side(building: &Building, way: Point) -> Address {
    let faces = faces_of(building, building.find("cell-1").unwrap());
    let facing = faces.iter().filter(|face| face.plane.normal.dot(way) > 0.9);
    Address::of(building, facing.max_by(|a, b| a.polygon.area().total_cmp(&b.polygon.area())).unwrap().side)
}

/// Runs lines in which sides go by the way they look. None may leave Check anything to say of the shapes.
#[track_caller]
fn edited(start: &str, script: &str) -> Building {
    let mut building = built(start);
    for line in std::iter::once("").chain(script.split(';')) {
        let ways = [("EAST", Point::X), ("NORTH", Point::Y), ("FLOOR", Point::NEG_Z), ("CEILING", Point::Z)];
        let named = |line: String, (name, way): (&str, Point)| line.replace(name, &side(&building, way).to_string());
        let line = ways.into_iter().fold(line.to_owned(), named);
        building.run(&line).unwrap_or_else(|error| panic!("{start}\n{script}\n{line}: {error}"));
        assert_eq!(building.complex().validate(), Ok(()));
        let mut problems = Checker::new(&building, None, Limits::of(&building)).problems(&building);
        problems.retain(|problem| problem.code < Code::NoDoor || problem.code == Code::NearMiss);
        assert!(problems.is_empty(), "{start}\n{script}\n{line}: {}", problems[0].sentence());
    }
    building
}

/// The warped room ends up with the cells of the exact one, and with their volumes but for the warp.
#[track_caller]
fn assert_as_if_exact(script: &str) {
    let cells = |building: Building| {
        let mut cells: Vec<(Kind, f64)> =
            building.cells().map(|cell| (building.kind(cell), building.volume(cell).expect(script))).collect();
        cells.sort_by(|a, b| a.1.total_cmp(&b.1).then(a.0.name().cmp(b.0.name())));
        cells
    };
    let exact = cells(edited(&room(0.0), script));
    for warp in [0.008, -0.008, 0.002] {
        let warped = cells(edited(&room(warp), script));
        let is_alike = |(a, b): (&(Kind, f64), &(Kind, f64))| a.0 == b.0 && (a.1 - b.1).abs() <= 0.02 * a.1;
        let are_alike = exact.len() == warped.len() && exact.iter().zip(&warped).all(is_alike);
        assert!(are_alike, "{script} at {warp}: {warped:?}, and not {exact:?}");
    }
}

#[test]
fn a_wall_8_mm_out_of_plane_is_pushed_out_and_in() {
    for (distance, volume) in [(1.0, 60.0), (-1.0, 36.0), (20.0, 288.0)] {
        let building = edited(&room(0.008), &format!("push EAST {distance}"));
        assert_eq!(super::counts(&building), [8, 12, 6, 1], "it is a box again");
        // The corner that is out of place adds a sixth or a third of 4 * 3 * 0.032, by the diagonal that is taken.
        assert!((super::volume(&building, "cell-1") - volume - 0.096).abs() < 0.033);
    }
}

#[test]
fn the_faces_beside_a_warped_wall_are_pushed() {
    for face in ["NORTH", "FLOOR", "CEILING"] {
        for distance in [1.0, -1.0] {
            assert_as_if_exact(&format!("push {face} {distance}"));
        }
    }
}

#[test]
fn a_room_is_pulled_from_a_warped_wall_and_the_wall_between_is_pushed_and_erased() {
    assert_as_if_exact("extrude EAST 3; push EAST 1; push EAST -2; erase side EAST");
}

#[test]
fn doors_and_windows_go_into_a_warped_wall_and_move_with_it() {
    assert_as_if_exact("door 4 1 0  0.9 2.1; window 4 2.8 1  1.2 1.2; push EAST 1; push EAST -2");
    assert_as_if_exact("door 4 3.4 0  0.9 2.1; extrude EAST 3; push EAST 1; erase side EAST");
    assert_as_if_exact("door 4 2 0  0.9 2.1; refit cell-2  4 1 0  1 2; erase cell cell-2");
}

#[test]
fn a_wide_opening_takes_on_the_warp_and_still_has_no_volume() {
    let building = edited(&room(0.005), "extrude EAST 3; opening 4 2 0  3 2.5");
    assert_eq!(super::volumes(&building, Kind::Opening), [0.0]);
}

#[test]
fn a_door_goes_down_to_a_warped_floor() {
    let building = edited("box 0 0 0  4 4 3 \n move-vertex 4,4,0>4,4,3  4 4 -0.008", "door 4 2 0  0.9 2.1");
    assert_eq!(super::counts(&building)[..2], [12, 17], "the sill is a part of the floor's edge");
}

#[test]
fn a_partition_meets_a_warped_wall() {
    assert_as_if_exact("partition 0 2.5 0  4 2.5 0; push EAST -1; push EAST 2");
    assert_as_if_exact("partition 2.5 0 0  2.5 4 0; push EAST 0.5");
}

#[test]
fn a_storey_with_a_warped_wall_is_copied() {
    assert_as_if_exact("window 4 2 1  1 1; copy-storey 0");
}

#[test]
fn a_room_stands_on_a_warped_floor_and_is_divided() {
    let building = edited("room 3  0 0 0  4 0 0  4 4 0.032  0 4 0", "partition 1 0 0  1 4 0.008");
    assert_eq!(building.cells().count(), 2);
    assert_eq!(refusal("room 3  0 0 0  4 0 0  4 4 0.048  0 4 0"), "the outline must be a flat floor");
}

#[test]
fn the_flatness_of_a_building_holds_for_its_shapes_its_check_and_its_tools() {
    let mut bent = built(&room(0.015));
    let problems = Checker::new(&bent, None, Limits::of(&bent)).problems(&bent);
    assert!(problems.iter().any(|problem| problem.code == Code::Bent));
    let east = side(&bent, Point::X);
    assert_eq!(bent.run(&format!("push {east} 1")).unwrap_err().cause, "the face is not flat");

    let mut lenient = reopened(&edited(&format!("set cell exterior flatness 0.02 \n {}", room(0.015)), "push EAST 1"));
    assert_eq!(lenient.tolerances(), Tolerances { flatness: Tolerance(0.02), ..Tolerances::default() });
    let room = lenient.find("cell-1").unwrap();
    assert!(lenient.volume(room).is_some());
    lenient.run("unset cell exterior flatness").unwrap();
    assert_eq!(lenient.volume(room), None);
    lenient.undo();
    assert!(lenient.volume(room).is_some());
    assert_eq!(refusal("set cell exterior flatness 0"), "the flatness is a number of metres above 0");
}

#[test]
fn the_tolerance_of_an_import_is_saved_and_holds_for_its_check_and_its_tools() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("room.gml");
    crate::formats::save(&built("box 0 0 0  4 4 3"), &path).unwrap();
    let imported = |tolerance: f64| {
        let options = crate::formats::Options { tolerance, ..Default::default() };
        reopened(&crate::formats::open(&path, &options).unwrap())
    };
    let (mut usual, mut coarse) = (imported(0.001), imported(0.005));
    assert_eq!(usual.complex().attributes(crate::complex::Cell::EXTERIOR).get("tolerance"), None);
    assert_eq!([&usual, &coarse].map(|building| Limits::of(building).snap), [0.001, 0.005]);
    let line_over_the_floor = "line 2 0 0.004  2 4 0.004";
    let sides = [&mut usual, &mut coarse].map(|building| {
        building.run(line_over_the_floor).unwrap();
        building.sides(building.cells().next().unwrap()).count()
    });
    assert_eq!(sides, [6, 7]);
}

#[test]
fn a_door_that_would_bend_the_rest_of_its_wall_is_refused() {
    let cause = refusal(&format!("{} \n door 4 0.6 0  0.9 2.1", room(0.0099)));
    assert!(cause.starts_with("that would bend a face"), "{cause}");
}
