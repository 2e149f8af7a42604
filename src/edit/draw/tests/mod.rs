mod healing;
mod measures;
mod overhead;
mod overlap;
mod pencil;
mod properties;
mod random;
mod samples;
mod stairs;
mod starts;
mod storeys;
mod thick;
mod tools;
mod transform;
mod walls;
mod warped;

use crate::building::{Building, Kind};
use crate::escape::{Routes, Rules};

fn built(script: &str) -> Building {
    let mut building = Building::new();
    building.run(script).unwrap_or_else(|error| panic!("{error}\n{script}"));
    assert_eq!(building.complex().validate(), Ok(()));
    building
}

fn assert_no_errors(building: &Building) {
    let checked = crate::check::check(building, None, crate::check::Limits::of(building));
    let errors: Vec<&str> =
        checked.problems().iter().filter(|problem| problem.is_error).map(|error| &error.message[..]).collect();
    assert_eq!(errors, [""; 0], "after\n{}", building.script());
}

/// Why the last line does not apply.
fn refusal(script: &str) -> String {
    let error = Building::new().run(script).unwrap_err();
    assert_eq!(error.line, script.lines().count(), "{error}");
    error.cause
}

/// Vertices, edges, faces and cells.
fn counts(building: &Building) -> [usize; 4] {
    let counts = building.complex().counts();
    [counts.vertices, counts.edges, counts.faces, counts.cells]
}

/// Of the cells of one kind, smallest first.
fn volumes(building: &Building, kind: Kind) -> Vec<f64> {
    let cells = building.cells().filter(|&cell| building.kind(cell) == kind);
    let mut all: Vec<f64> = cells.map(|cell| (building.volume(cell).expect("closed") * 1e6).round() / 1e6).collect();
    all.sort_by(f64::total_cmp);
    all
}

fn volume(building: &Building, id: &str) -> f64 {
    (building.volume(building.find(id).unwrap()).unwrap() * 1e6).round() / 1e6
}

fn route(building: &Building, from: &str, to: Option<&str>) -> Vec<Kind> {
    let rules = Rules { to: to.and_then(|id| building.find(id)), ..Rules::default() };
    let route = Routes::find(building, &rules).from(building.find(from).unwrap());
    route.into_iter().flat_map(|route| route.cells).map(|cell| building.kind(cell)).collect()
}

fn reopened(building: &Building) -> Building {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("model.ron");
    crate::formats::save(building, &path).unwrap();
    crate::formats::open(&path, &Default::default()).unwrap()
}

/// The seeds that a random test tries. `DHE_SEEDS` gives another number of them, or a range such as `40..50`.
fn seeds(usually: u64) -> std::ops::Range<u64> {
    let Ok(wanted) = std::env::var("DHE_SEEDS") else { return 0..usually };
    let (first, end) = wanted.split_once("..").unwrap_or(("0", &wanted));
    first.parse().unwrap()..end.parse().unwrap()
}
