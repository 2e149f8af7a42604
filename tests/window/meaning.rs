//! The window does what was asked, or says that it cannot.

use crate::driver::{Window, count};
use dhe::building::{Building, Kind};

const FOOT: f64 = 0.3048;

fn names(building: &Building, wanted: &str) -> Vec<Kind> {
    building.cells().filter(|&cell| building.name(cell) == wanted).map(|cell| building.kind(cell)).collect()
}

#[test]
fn feet_and_inches_are_drawn_and_what_cannot_be_read_is_refused() {
    let window = Window::new();
    window.keys("ctrl+n l");
    window.click_at(&[[0.0, 0.0, 0.0]]);
    window.point_at([2.0, 0.0, 0.0]);
    for (typed, confirm) in [("12yd", ["key", "Return"]), ("4x3", ["click", "1"])] {
        window.write(typed);
        window.act(&confirm);
        window.sees(&format!("“{typed}” is not a length"));
        window.counts([0; 4]);
    }
    window.picture("length-refused");

    window.keys("r");
    window.sees("Room: ");
    window.fill("Room height field", "tall");
    window.sees("“tall” is not a length");
    window.fill("Room height field", "8ft");
    window.click_at(&[[0.0, 0.0, 0.0]]);
    window.point_at([2.0, 2.0, 0.0]);
    window.write("10' 6 1/2\"x12ft");
    window.picture("feet");
    window.keys("Return");
    window.counts([8, 12, 6, 1]);

    // A size that is read but does not fit frees the keys too.
    window.click_at(&[[-1.0, -1.0, 0.0]]);
    window.point_at([-0.5, -0.5, 0.0]);
    window.write("10'x10'");
    window.keys("Return");
    window.sees("This overlaps Room 1");
    window.keys("q");
    window.sees("Tape: ");

    let building = window.saved("feet.ron");
    let volume = building.volume(building.cells().next().unwrap()).unwrap();
    assert!((volume - (10.0 + 6.5 / 12.0) * 12.0 * 8.0 * FOOT.powi(3)).abs() < 1e-4, "{volume}");
}

#[test]
fn select_all_takes_the_rooms_that_are_shown_and_found_without_their_doors() {
    let window = Window::new();
    window.keys("ctrl+a");
    window.sees("8 selected");
    window.keys("Prior ctrl+a");
    window.sees("6 selected");
    window.picture("select-storey");
    window.fill("Search", "kitchen");
    window.keys("ctrl+a");
    window.picture("select-found");
    window.fill("Name field", "Galley");
    assert_eq!(names(&window.saved("galley.ron"), "Galley"), [Kind::Room]);
}

#[test]
fn the_picture_of_the_view_has_no_dialog_in_it() {
    let window = Window::new();
    let exported = |name: &str| {
        window.sees(&format!("Saved {name}"));
        let mut convert = std::process::Command::new("convert");
        let output = convert.arg(window.file(name)).args(["-depth", "8", "rgb:-"]).output().unwrap();
        output.stdout.as_chunks::<3>().0.to_vec()
    };
    window.choose("chosen.png");
    window.click(&["File", "Export", "Picture of the view (.png)"]);
    let chosen = exported("chosen.png");
    assert!(count(&chosen, crate::DUAL) > 500);

    // With no answer from the system's dialog, the window's own takes its place, and the pointer ends over the house.
    window.click(&["File", "Export", "Picture of the view (.png)", "Path"]);
    window.keys("ctrl+a");
    window.write("typed.png");
    window.click(&["Save"]);
    assert!(exported("typed.png") == chosen);
}

#[test]
fn the_inspector_says_why_a_door_is_an_exit() {
    let window = Window::new();
    window.fill("Search", "Front door");
    window.keys("ctrl+a");
    window.sees("It is an exit because it leads outside at the ground.");
    window.click(&["Exit field"]);
    window.sees("It is no exit because its attribute exit is set to no.");
}
