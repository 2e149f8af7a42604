//! What holds for every format.

use super::*;

const FILES: [(&str, &str); 3] = [
    ("flat.obj", include_str!("../../tests/cli/fixtures/flat.obj")),
    ("two-rooms.gml", include_str!("../../tests/cli/fixtures/two-rooms.gml")),
    ("version-1.ron", include_str!("../../tests/cli/fixtures/version-1.ron")),
];

#[test]
fn a_mutated_file_gives_a_sound_model_or_an_error_that_names_it() {
    const PIECES: [&str; 14] = ["", "0", "7", "-", "e9", ".0001", " ", "\n", "\\", "#", "é", "<", "\"", ","];
    for (name, text) in FILES {
        for seed in 0..300 {
            let mut random = fastrand::Rng::with_seed(seed);
            let mut bytes = text.as_bytes().to_vec();
            for _ in 0..random.usize(1..4) {
                let at = random.usize(..bytes.len() - 2);
                bytes.splice(at..at + random.usize(..3), PIECES[random.usize(..PIECES.len())].bytes());
            }
            match load_bytes(name, &bytes, &Options::default()) {
                Ok(opened) => assert_eq!(opened.building.complex().validate(), Ok(()), "{name}, seed {seed}"),
                Err(error) => assert!(error.to_string().starts_with(name), "{error}"),
            }
        }
    }
}

#[test]
fn a_saved_model_in_a_code_page_is_refused() {
    let (name, text) = FILES[2];
    let error = load_bytes(name, &encoding_rs::WINDOWS_1252.encode(text).0, &Options::default()).unwrap_err();
    assert!(error.to_string().contains("must be UTF-8"));
}

#[test]
fn options_that_make_no_sense_are_refused() {
    let (name, text) = FILES[0];
    for (scale, tolerance) in [(0.0, 0.001), (f64::INFINITY, 0.001), (1.0, f64::NAN), (1.0, -1.0)] {
        let error = load_bytes(name, text.as_bytes(), &Options { scale, tolerance, ..Options::default() }).unwrap_err();
        assert!(error.to_string().contains("above zero"));
    }
}
