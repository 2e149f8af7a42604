//! The four answers to an overlap.

use super::*;
use crate::formats::{self, Options, Up};

const FIRST: &str = "box 0 0 0  4 4 3 ; set cell cell-1 id a ; door 0 2 0  1 2.1\n";

fn answered(second: &str, answer: &str) -> Building {
    let building = built(&format!("{FIRST}{second} overlap {answer}"));
    assert_no_errors(&building);
    building
}

#[test]
fn a_room_over_the_corner_of_another() {
    for (answer, rooms, first) in [
        ("cut-other", &[36.0, 90.0][..], 36.0),
        ("be-cut", &[48.0, 78.0], 48.0),
        ("unite", &[126.0], 126.0),
        ("keep-common", &[12.0, 36.0, 78.0], 36.0),
    ] {
        let building = answered("box 2 2.0 0  8 7 3", answer);
        assert_eq!((&volumes(&building, Kind::Room)[..], volume(&building, "a")), (rooms, first), "{answer}");
        assert_eq!(route(&building, "a", None), [Kind::Room, Kind::Door]);
    }
    let drawn_whole = built("room 3  0 0 0  4 0 0  4 2 0  8 2 0  8 7 0  2 7 0  2 4 0  0 4 0 ; door 0 2 0  1 2.1");
    assert_eq!(counts(&answered("box 2 2 0  8 7 3", "unite")), counts(&drawn_whole));
    let drawn_beside = built(&format!("{FIRST}room 3  4 2 0  8 2 0  8 7 0  2 7 0  2 4 0  4 4 0"));
    assert_eq!(counts(&answered("box 2 2 0  8 7 3", "be-cut")), counts(&drawn_beside));
}

#[test]
fn a_room_around_another() {
    let around = "box -2 -2 0  6 6 3";
    let ring = answered(around, "be-cut");
    assert_eq!(volumes(&ring, Kind::Room), [48.0, 144.0]);
    assert!(ring.cells().all(|cell| !ring.is_exit(cell)));
    for (answer, has_first) in [("cut-other", false), ("unite", true)] {
        let building = answered(around, answer);
        assert_eq!((volumes(&building, Kind::Room), building.cells().count()), (vec![192.0], 1));
        assert_eq!(building.with_id("a").is_some(), has_first);
    }
}

#[test]
fn a_room_within_another_or_right_across_it() {
    assert_eq!(volumes(&answered("box 1 1 0  2 2 3", "cut-other"), Kind::Room), [3.0, 45.0]);
    assert_eq!(volumes(&answered("box 1 1 0  2 2 3", "keep-common"), Kind::Room), [3.0, 45.0]);
    assert_eq!(refusal(&format!("{FIRST}box 1 1 0  2 2 3 overlap be-cut")), "nothing would be left of it");
    assert_eq!(volumes(&answered("box 1 -1 0  2 6 3", "be-cut"), Kind::Room), [3.0, 6.0, 48.0]);
    assert_eq!(volumes(&answered("box 1 -1 0  2 6 3", "cut-other"), Kind::Room), [12.0, 21.0, 24.0]);
    assert_eq!(volumes(&answered("box 1 -1 0  2 6 3", "unite"), Kind::Room), [57.0]);
}

#[test]
fn a_copy_that_is_turned_into_its_original_is_cut_by_it() {
    let building = answered("turn a about 4 4 by 45 copy", "be-cut");
    // The squares have a kite in common, with two sides of 4 m and an angle of 45 degrees between them.
    let kite = 16.0 * (22.5f64).to_radians().tan();
    assert!((volumes(&building, Kind::Room)[0] - 3.0 * (16.0 - kite)).abs() < 1e-5);
}

#[test]
fn an_overlap_in_a_file_is_settled() {
    const FACES: [[usize; 4]; 6] = [[1, 2, 4, 3], [5, 7, 8, 6], [1, 5, 6, 2], [3, 4, 8, 7], [1, 3, 7, 5], [2, 6, 8, 4]];
    let mut file = String::new();
    for (number, name) in ["a", "b"].into_iter().enumerate() {
        file += &format!("o {name}\n");
        for corner in 0..8 {
            file += &format!("v {} {} {}\n", 3 * number + corner / 4 * 4, number + corner / 2 % 2 * 4, corner % 2 * 3);
        }
        file.extend(
            FACES.map(|face| face.map(|corner| 8 * number + corner)).map(|[a, b, c, d]| format!("f {a} {b} {c} {d}\n")),
        );
    }
    let options = Options { up: Some(Up::Z), ..Options::default() };
    for (answer, rooms) in [
        ("cut-other", &[39.0, 48.0][..]),
        ("be-cut", &[39.0, 48.0]),
        ("unite", &[87.0]),
        ("keep-common", &[9.0, 39.0, 39.0]),
    ] {
        let mut building = formats::load_bytes("rooms.obj", file.as_bytes(), &options).unwrap().building;
        building.run(&format!("overlap b {answer}")).unwrap();
        assert_eq!(volumes(&building, Kind::Room), rooms, "{answer}");
        assert_no_errors(&building);
    }
}
