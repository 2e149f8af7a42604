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

#[test]
fn a_thin_overlap_can_be_asked_for_and_mend_all_says_what_it_left() {
    let room = |name: &str, left: f64, right: f64, faces: usize| {
        let corners = [0, 3].map(|z| format!("v {left} 0 {z}\nv {right} 0 {z}\nv {right} 4 {z}\nv {left} 4 {z}\n"));
        let all = ["-5 -6 -7 -8", "-4 -3 -2 -1", "-8 -7 -3 -4", "-7 -6 -2 -3", "-6 -5 -1 -2", "-5 -8 -4 -1"];
        format!("o {name}\n{}f {}\n", corners.concat(), all[..faces].join("\nf "))
    };
    // The shed lacks one wall, and the porch two that meet at a corner.
    let rooms =
        [room("hall", 0., 4., 6), room("store", 3.9995, 8., 6), room("shed", 10., 14., 5), room("porch", 20., 24., 4)];
    let mut window = Window::new();
    window.quit();
    std::fs::write(window.file("rooms.obj"), rooms.concat()).unwrap();
    window.start(&[window.file("rooms.obj")]);
    window.keys("F5");
    window.sees("2 errors, 1 warning");
    window.click(&["Tolerances"]);
    window.fill("Overlap field", "0");
    window.sees("3 errors, 1 warning; 1 mended");

    window.keys("F8");
    window.sees("Mend all 2");
    window.click(&["Mend all 2"]);
    assert!(window.sees("Mended 1 problem.").contains("Left in porch: As the cell is now, no single flat face"));
    window.sees("3 errors, 1 warning; 2 mended");
}
