//! Selecting by boxes and from lists, renaming, finding, and the words of the history.

use crate::driver::Window;
use dhe::building::Building;

/// Four rooms in a row, each 3 m wide, and the same again upstairs.
fn window_with_two_rows() -> Window {
    let (window, mut building) = (Window::new(), Building::new());
    let row: String = (0..4).map(|n| format!("box {} 0 0  {} 4 3\n", 3 * n, 3 * n + 3)).collect();
    building.run(&format!("{row}copy-storey 0")).unwrap();
    dhe::formats::save(&building, &window.file("rows.ron")).unwrap();
    window.choose("rows.ron");
    window.keys("ctrl+o");
    window.sees("Room 8");
    window
}

fn click_with(window: &Window, key: &str, name: &str) {
    window.act(&["keydown", key]);
    window.click(&[name]);
    window.act(&["keyup", key]);
}

#[test]
fn rooms_are_boxed_listed_renamed_found_and_erased_from_a_menu() {
    let window = window_with_two_rows();
    window.keys("Prior t");
    window.drag([-0.3, -0.5, 0.0], [7.0, 4.5, 0.0]);
    window.sees("2 selected");
    window.drag([7.0, 4.5, 0.0], [-0.3, -0.5, 0.0]);
    window.sees("3 selected");

    window.click(&["Storey 1"]);
    window.sees("4 selected");
    window.click(&["Room 2"]);
    click_with(&window, "shift", "Room 6");
    window.sees("5 selected");
    click_with(&window, "ctrl", "Room 5");
    window.sees("4 selected");

    window.point_at_widget("Room 3");
    window.act(&["click", "--repeat", "2", "--delay", "1", "1"]);
    window.write("Library");
    window.keys("Return");
    window.sees("1  Rename Room 3 to Library");

    let before = window.place([0.0; 3]);
    window.fill("Search", "Room 8");
    window.sees("Esc returns to the view before");
    window.point_at([11.0, 1.0, 3.0]);
    window.act(&["click", "3"]);
    window.click(&["Delete the selection", "Unfold 2  Erase Room 8"]);
    window.sees("erase cell cell-8");
    window.keys("Escape");
    assert_eq!(window.place([0.0; 3]).map(f64::round), before.map(f64::round));
}
