//! Finding a fault, looking at it and mending it.

use crate::driver::{Window, count};

/// From the light theme.
const PROBLEM: [u8; 3] = [0xd0, 0x2f, 0x1d];

#[test]
fn a_hole_is_listed_marked_closed_and_opened_again_by_undo() {
    let mut window = Window::new();
    window.keys("F5");
    window.sees("No problems");
    window.quit();

    let corners = "v 0 0 0\nv 4 0 0\nv 4 4 0\nv 0 4 0\nv 0 0 3\nv 4 0 3\nv 4 4 3\nv 0 4 3\n";
    let lidless = format!("o store\n{corners}f 4 3 2 1\nf 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\n");
    std::fs::write(window.file("store.obj"), lidless).unwrap();
    window.start(&[window.file("store.obj")]);
    window.keys("F5");
    window.sees("1 error, 1 warning");
    window.keys("Down");
    window.sees("gap with 4 edges");
    assert!(count(&window.picture("hole"), PROBLEM) > 1000);

    window.choose("report.html");
    window.click(&["Save a report…"]);
    window.sees("Saved report.html");
    assert!(std::fs::read_to_string(window.file("report.html")).unwrap().contains("302 Shell not closed"));

    window.click(&["Close the hole"]);
    window.sees("An edit has mended it");
    window.keys("ctrl+z");
    window.sees("Close the hole");
}
