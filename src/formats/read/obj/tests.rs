use super::*;
use crate::building::Kind;
use crate::formats::Up;
use crate::geometry::{Bounds, Point, Polygon};

const TRIANGLE: &str = "v 0 0 0\nv 1.5 0 0\nv 0 1 0\n";
const SIDES: [&str; 6] = ["-8 -7 -5 -6", "-4 -2 -1 -3", "-8 -4 -3 -7", "-6 -5 -1 -2", "-8 -6 -2 -4", "-7 -3 -1 -5"];

fn survey(text: &str) -> Survey {
    read(text, &Options::default()).unwrap()
}

fn cause(text: &str) -> String {
    read(text, &Options::default()).unwrap_err().to_string()
}

fn corners(x: f64, size: [f64; 3]) -> String {
    let corner = |i: u8| [4, 2, 1].map(|bit| f64::from(i & bit != 0));
    (0..8).map(corner).map(|[a, b, c]| format!("v {} {} {}\n", x + a * size[0], b * size[1], c * size[2])).collect()
}

fn block(x: f64, size: [f64; 3]) -> String {
    corners(x, size) + &SIDES.map(|side| format!("f {side}\n")).concat()
}

fn cube(x: f64) -> String {
    block(x, [1.0; 3])
}

/// The id and the number of faces of each space, and whether it is ungrouped.
fn outline(survey: &Survey) -> Vec<(&str, usize, bool)> {
    survey.spaces.iter().map(|space| (space.id.as_str(), space.shells[0].len(), space.ungrouped)).collect()
}

fn height(survey: &Survey) -> f64 {
    Bounds::of(survey.spaces[0].shells[0].iter().flat_map(Polygon::points)).size().z
}

#[test]
fn every_spelling_of_a_face_gives_the_same_polygon() {
    let wanted = [[Polygon::new(vec![Point::ZERO, Point::X * 1.5, Point::Y])]];
    for text in [
        format!("{TRIANGLE}f 1 2 3"),
        format!("{TRIANGLE}f -3 -2 -1\nv 9 9 9"),
        format!("{TRIANGLE}f 1/1/1 2//2 3/3 # a comment"),
        format!("{TRIANGLE}# C:\\\nf 1 \\\n 2 \\ \n3"),
        format!("f 1 2 3\n{TRIANGLE}"),
        "v\t0\t0\t0 1 0 0\n  v 1,5 0,0 0 1\nv 0 +1e0 .0\nf\t1 2 3".to_owned(),
    ] {
        assert_eq!(survey(&text).spaces[0].shells, wanted, "{text}");
    }
}

#[test]
fn an_object_is_a_space_with_the_kind_that_its_name_gives() {
    let survey = survey(&format!("o empty\no Room #2 # big\n{}o door_1\n{TRIANGLE}f -3 -2 -1", cube(0.0)));
    assert_eq!(outline(&survey), [("Room #2", 6, false), ("door_1", 1, false)]);
    assert_eq!([survey.spaces[0].kind, survey.spaces[1].kind], [Kind::Room, Kind::Door]);
}

#[test]
fn groups_are_rooms_unless_they_are_only_parts_of_one() {
    let rooms = format!("g a\n{}g b\n{}", cube(0.0), cube(1.0));
    let sides = corners(0.0, [1.0; 3]) + &SIDES.map(|side| format!("g side{side}\nf {side}\n")).concat();
    assert_eq!(outline(&survey(&rooms)), [("a", 6, false), ("b", 6, false)]);
    assert_eq!(outline(&survey(&format!("o house\n{rooms}"))), [("a", 6, false), ("b", 6, false)]);
    assert_eq!(outline(&survey(&format!("o hall\n{sides}"))), [("hall", 6, false)]);
    assert_eq!(outline(&survey(&sides)), [("", 6, true)]);
}

#[test]
fn faces_with_no_name_and_one_object_with_inner_walls_are_ungrouped() {
    assert_eq!(outline(&survey(&cube(0.0))), [("", 6, true)]);
    assert_eq!(outline(&survey(&format!("o house\n{}{}", cube(0.0), cube(1.0)))), [("house", 12, true)]);
}

#[test]
fn z_is_up_unless_rooms_or_doors_clearly_stand_along_y() {
    let two = |size| format!("o a\n{}o b\n{}", block(0.0, size), block(10.0, size));
    assert_eq!(height(&survey(&two([5.0, 2.5, 6.0]))), 2.5);
    assert_eq!(height(&survey(&two([5.0, 2.5, 3.0]))), 3.0);
    let with_door = |size, door| format!("{}o door\n{}", two(size), block(5.0, door));
    assert_eq!(height(&survey(&with_door([5.0, 2.5, 3.0], [0.1, 2.1, 0.9]))), 2.5);
    assert_eq!(height(&survey(&with_door([5.0, 2.5, 6.0], [0.1, 0.9, 2.1]))), 6.0);
    assert_eq!(survey(&two([5.0, 2.5, 6.0])).report.findings[0].what, "Y is up");
}

#[test]
fn a_given_axis_and_scale_turn_without_mirroring() {
    let options = Options { up: Some(Up::Y), scale: 2.0, ..Options::default() };
    let survey = read("v 1 2 3\nf 1 1 1", &options).unwrap();
    assert_eq!(survey.spaces[0].shells[0][0].rings[0][0], Point::new(2.0, -6.0, 4.0));
    assert_eq!(survey.report.findings, []);
}

#[test]
fn a_fault_is_named_with_its_line() {
    for (last_line, wanted) in [
        ("f 1 2 90", "4: face uses vertex 90, but the file has 3"),
        ("f 1 2 -4", "4: face uses vertex -4, but only 3 come before it"),
        ("f 0 1 2", "4: face uses vertex 0"),
        ("f 1 2 x", "4: `x` is not the number of a vertex"),
        ("v 1 2", "4: a vertex needs three"),
        ("v 1 2 nan", "4: a coordinate is NaN"),
        ("v 1 2 1e300", "4: a coordinate is 1e300"),
        ("v 1 2 1e11\nf 1 2 4", "a point is 1e11 m from the origin"),
        ("l 1 2", "no faces to make rooms of; the file holds vertices: 3, lines and points: 1"),
    ] {
        let cause = cause(&format!("{TRIANGLE}{last_line}"));
        assert!(cause.starts_with(wanted), "{cause}");
    }
    assert!(cause("ISO-10303-21;").contains("IFC"));
    assert!(cause(&block(8.4, [0.0001, 0.0001, 3.0])).contains("degrees"));
}
