//! What must hold for any bytes that a reader is given, and ways to spoil a sound file.
//!
//! The tests here and the fuzzer in `tests/fuzz` share it. It is in no other build.

mod database;
#[cfg(test)]
mod tests;
mod tokens;

use crate::building::Building;
use crate::building::Scenario;
use crate::check::{Checker, Limits};
use crate::complex::Cell;
use crate::escape::{Routes, Walks, occupants};
use crate::formats::write::WRITABLE;
use crate::formats::{Opened, Options, decode_text, load_bytes, write_bytes};
use crate::report::html_report;
use std::path::Path;

/// Gives a number below the one that it is given.
pub type Dice<'a> = &'a mut dyn FnMut(usize) -> usize;

/// Changes a file in a way that often leaves its syntax sound. `words` are those that its reader knows.
pub fn mutate(bytes: &[u8], words: &[&str], dice: Dice) -> Vec<u8> {
    database::mutate(bytes, words, dice).unwrap_or_else(|| tokens::mutate(bytes, words, dice))
}

/// Reads the bytes as a file of this name, uses what opens, and says whether it opened.
///
/// # Panics
/// If a promise is broken.
pub fn try_file(name: &str, bytes: &[u8]) -> bool {
    let text = || decode_text(bytes);
    #[cfg(any(fuzzing, feature = "app"))]
    if name.ends_with(".lesson") {
        let lesson = text().and_then(|text| crate::lesson::Lesson::read(&text).ok());
        let last_page = lesson.and_then(|mut lesson| lesson.pages.pop());
        return last_page.map(|page| put_to_use(&as_it_is(page.end.building), bytes.len())).is_some();
    }
    let opened = if name.ends_with(".dhe") {
        let mut building = Building::new();
        // In the window too, work goes on after a command has been refused.
        let refused = text().unwrap_or_default().lines().filter(|line| building.run(line).is_err()).count();
        put_to_use(&as_it_is(building), bytes.len());
        return refused == 0;
    } else {
        let opened = load_bytes(name, bytes, &Options::default());
        opened.map_err(|error| assert!(error.to_string().starts_with(name), "{error}")).ok()
    };
    // One turn of the other formats for each file keeps a trial short.
    opened.map(|opened| put_to_use(&opened, bytes.len())).is_some()
}

fn as_it_is(building: Building) -> Opened {
    Opened { building, report: None, source: None }
}

fn put_to_use(opened: &Opened, turn: usize) {
    let building = &opened.building;
    assert_eq!(building.complex().validate(), Ok(()));
    save_and_open(building, "ron");
    save_and_open(building, WRITABLE[turn % WRITABLE.len()].1);

    let written = opened.source.as_ref().map(|source| (&*source.survey, &source.report));
    let limits = Limits::default();
    let problems = Checker::new(building, written, limits).problems(building);
    if turn.is_multiple_of(4) {
        html_report("", building, Default::default(), &problems, &limits);
    }
    find_routes(building);
}

fn save_and_open(building: &Building, extension: &str) {
    let name = format!("saved.{extension}");
    let saved = write_bytes(building, Path::new(&name));
    if ["ron", "sqlite"].contains(&extension) {
        let again = load_bytes(&name, &saved.unwrap(), &Options::default()).unwrap().building;
        assert!(again.complex().to_table() == building.complex().to_table(), "the model changed on its way");
    }
}

fn find_routes(building: &Building) {
    let saved = Scenario::names(building).first().and_then(|name| Scenario::load(building, name).ok());
    let scenario = saved.unwrap_or_default();
    let (walks, settings) = (Walks::of(building, &scenario), scenario.settings);
    let routes = Routes::under(building, &walks.conditions);
    let starts: Vec<Cell> = building.cells().filter(|&cell| building.kind(cell).is_space()).collect();
    for &start in &starts {
        routes.from(start);
        walks.reach(start);
        walks.from(start).map(|walk| walk.directions(building));
    }
    walks.seconds(&starts, |walks: &Walks, start| walks.length(start));
    walks.critical();
    walks.evacuation(&occupants(building, &walks.floors, settings.area_per_person));
}
