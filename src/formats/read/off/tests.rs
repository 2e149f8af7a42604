use crate::formats::tests::{Imported, refusal};

const CUBE: &str = include_str!("../../../../tests/cli/fixtures/cube.off");

#[test]
fn a_repeated_vertex_and_every_spelling_of_the_header_give_the_same_cube() {
    for (from, to) in [
        ("", ""),
        ("OFF\n9", "OFF9"),
        ("OFF\n9 6 12", "COFF 9 6 # no edges"),
        ("OFF\n", ""),
        ("2 2 2\n", "2\t2\t2  0.5 0.5 0.5 1\n\n"),
        ("4 5 6 8 7", "4 5 6 8 7 255 0 0"),
    ] {
        assert_eq!(Imported::of("a.off", &CUBE.replacen(from, to, 1)).cells(), [("cell-1", "room", Some(8.0))], "{to}");
    }
}

#[test]
fn a_broken_file_is_refused_with_the_line_and_the_cause() {
    for (from, to, wanted) in [
        ("8 7\n", "8 9\n", "a.off:18: face uses vertex 9, but the file has 9, counted from 0"),
        ("8 7\n", "8\n", "a.off:18: face promises 4 vertices, but lists 3"),
        ("9 6 12", "9 99999999999 12", "a.off:18: the file promises 99999999999 faces, but ends after 6"),
        ("2 2 2", "2 2", "a.off:12: a vertex needs three coordinates"),
        ("OFF", "OFF BINARY", "a.off:2: this is binary OFF; save it as text"),
        ("9 6 12", "nine", "a.off:3: the numbers of vertices and faces belong here, not `nine`"),
    ] {
        assert_eq!(refusal("a.off", &CUBE.replace(from, to)), wanted);
    }
}
