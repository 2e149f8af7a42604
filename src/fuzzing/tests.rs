//! The same mutations at every run, a few hundred for each reader.

use super::*;
use crate::formats::tests::zipped;

const WORDS: [&str; 8] = ["door", "stair", "exit", "weight", "bridge", "missing", "exterior", "undo"];

/// Some of the mutants must open and some must not, or the mutations are not getting past the syntax.
fn try_mutants(name: &str, sound: &[u8], count: u64) {
    assert!(try_file(name, sound), "{name} itself must open");
    let opens = |&seed: &u64| {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut bytes = mutate(sound, &WORDS, &mut |count| random.usize(..count));
        let at = random.usize(..=bytes.len());
        match seed % 16 {
            0 => bytes.truncate(at),
            1 | 2 => bytes.iter_mut().skip(at).take(1).for_each(|byte| *byte = random.u8(..)),
            _ => {}
        }
        std::panic::catch_unwind(|| try_file(name, &bytes)).unwrap_or_else(|_| panic!("{name}, seed {seed}"))
    };
    let opened = (0..count).filter(opens).count() as u64;
    assert!((count / 20..count).contains(&opened), "{opened} of {count} mutants of {name} opened");
}

macro_rules! try_fixture {
    ($name:literal, $count:literal) => {
        try_mutants($name, include_bytes!(concat!("../../tests/cli/fixtures/", $name)), $count)
    };
}

#[test]
fn mutated_obj() {
    try_fixture!("flat.obj", 80);
}

#[test]
fn mutated_off() {
    try_fixture!("cube.off", 150);
}

#[test]
fn mutated_ifc() {
    try_fixture!("house.ifc", 60);
}

#[test]
fn mutated_ifc_profiles() {
    try_fixture!("profiles.ifc", 30);
}

/// Nearly any change to an archive spoils its checksum, so each byte is changed in turn and few mutants open.
#[test]
fn mutated_ifczip() {
    let sound = zipped(&[("house.ifc", include_str!("../../tests/cli/fixtures/house.ifc"))]);
    assert!(try_file("a.ifczip", &sound));
    let opens = |&place: &usize| {
        let mut bytes = sound.clone();
        bytes[place] ^= 0xff;
        load_bytes("a.ifczip", &bytes, &Options::default()).is_ok()
    };
    assert!((1..sound.len() / 4).contains(&(0..sound.len()).filter(opens).count()));
}

#[test]
fn mutated_citygml() {
    try_fixture!("house.gml", 100);
}

#[test]
fn mutated_citygml_with_bad_links() {
    let sound = include_str!("../../tests/cli/fixtures/house.gml");
    try_mutants("dangling.gml", sound.replace("#west", "#lost").as_bytes(), 40);
    try_mutants("misspelt.gml", sound.replace("gml:id=\"west", "glm:ID=\"West").as_bytes(), 40);
}

#[test]
fn mutated_indoorgml() {
    try_fixture!("two-rooms.gml", 100);
}

#[test]
fn mutated_cityjson() {
    try_fixture!("house.city.json", 150);
}

#[test]
fn mutated_ron() {
    try_fixture!("version-1.ron", 300);
}

#[test]
fn mutated_sqlite() {
    try_fixture!("version-1.sqlite", 150);
}

#[test]
fn mutated_scripts() {
    try_fixture!("tools.dhe", 30);
}

#[test]
#[cfg(feature = "app")]
fn mutated_lessons() {
    use crate::lesson::LESSONS;
    try_mutants("a.lesson", LESSONS[1].as_bytes(), 100);
    try_mutants("a.lesson", LESSONS[5].as_bytes(), 20);
}
