//! The drawing tools, used as a new user would.

use crate::driver::{Window, count};
use dhe::building::{Building, Kind};
use std::process::Command;

fn volumes(building: &Building) -> Vec<f64> {
    let rooms = building.cells().filter(|&cell| building.kind(cell) == Kind::Room);
    rooms.map(|cell| (building.volume(cell).unwrap() * 1e3).round() / 1e3).collect()
}

fn flat<const N: usize>(points: [[f64; 2]; N], level: f64) -> [[f64; 3]; N] {
    points.map(|[x, y]| [x, y, level])
}

#[test]
fn a_plan_is_traced_into_two_storeys_of_ten_rooms_with_a_way_out_from_upstairs() {
    let window = Window::new();
    // 12 by 8 metres at 50 pixels a metre, with a margin of one metre.
    let walls =
        "rectangle 50,50 650,450 line 50,200 650,200 line 50,300 650,300 line 350,50 350,200 line 265,300 265,450";
    let arguments =
        ["-size", "700x500", "xc:white", "-fill", "none", "-stroke", "black", "-strokewidth", "5", "-draw", walls];
    assert!(Command::new("convert").args(arguments).arg(window.file("plan.jpg")).status().unwrap().success());
    window.keys("ctrl+n");
    window.choose("plan.jpg");
    window.click(&["Storeys", "Add a plan image…"]);
    let pixel = 15.0 / 700.0;
    window.click_at(&flat([[50.0 * pixel, 50.0 * pixel], [650.0 * pixel, 50.0 * pixel]], 0.0));
    window.write("12");
    window.picture("trace-scale");
    window.keys("Return r");

    window.drag([1.0, 4.0, 0.0], [13.0, 6.0, 0.0]);
    window.fill("Name field", "Hall");
    window.drag([1.0, 6.0, 0.0], [13.0, 9.0, 0.0]);
    window.click_at(&flat([[1.0, 4.0], [1.0, 1.0], [5.3, 1.0], [5.3, 4.0], [1.0, 4.0], [5.3, 1.0]], 0.0));
    window.write("7,7x3");
    window.picture("trace-room");
    window.keys("Return");
    window.drag([2.0, 2.0, 0.0], [3.0, 3.0, 0.0]);
    window.sees("This overlaps");
    window.keys("Escape k");
    window.click_at(&flat([[7.0, 6.0], [7.0, 9.0]], 0.0));
    window.keys("d");
    window.click_at(&flat([[3.0, 4.05], [7.0, 4.05], [3.0, 5.95], [8.0, 5.95]], 0.0));
    window.point_at([1.05, 5.0, 0.0]);
    window.picture("trace-door");
    window.click_at(&[[1.05, 5.0, 0.0]]);
    window.click(&["Copy upward"]);
    window.picture("trace-upper");
    window.keys("Next s");
    window.click(&["Stairwell"]);
    window.drag([9.0, 4.0, 0.0], [13.0, 5.0, 0.0]);
    window.click(&["Storey", "All storeys", "Plan view", "Escape"]);
    window.click_at(&[[3.0, 2.0, 2.7]]);
    window.sees("From Room");
    window.picture("trace-route");

    let building = window.saved("traced.ron");
    let mut found = volumes(&building);
    found.sort_by(f64::total_cmp);
    assert_eq!((found.len(), &found[..2], &found[8..]), (10, &[34.83; 2][..], &[62.37; 2][..]));
    let upstairs = building
        .cells()
        .find(|&cell| building.kind(cell) == Kind::Room && building.node(cell).unwrap().z > 3.0)
        .unwrap();
    let route = dhe::escape::Routes::find(&building, &Default::default()).from(upstairs).unwrap();
    assert!(route.cells.iter().any(|&cell| building.kind(cell) == Kind::Stair));
}

#[test]
fn a_pencil_square_is_pulled_into_rooms_which_are_reshaped_merged_and_exported() {
    let window = Window::new();
    window.keys("ctrl+n l");
    window.click_at(&flat([[0.0, 0.0], [3.0, 0.0], [3.0, 3.0], [0.0, 3.0], [0.0, 0.0]], 0.0));
    window.keys("p");
    window.click_at(&[[1.5, 1.5, 0.0]]);
    window.point_at([1.5, 1.5, 1.0]);
    window.write("2.5");
    window.picture("pull");
    window.keys("Return");
    window.counts([8, 12, 6, 1]);
    window.click(&["Pull out a new room (or hold Ctrl)"]);
    window.click_at(&[[1.5, 3.0, 1.2], [1.5, 5.0, 1.2]]);
    window.counts([12, 20, 11, 2]);
    window.click(&["Window"]);
    window.click_at(&[[0.0, 1.5, 1.5]]);
    window.click(&["Move"]);
    window.click_at(&[[0.0, 1.2, 1.2], [0.0, 0.8, 0.6]]);
    window.keys("space");
    window.click_at(&[[0.0, 0.8, 1.2]]);
    window.fill("Height field", "100cm");
    window.picture("window");
    let building = window.saved("rooms.ron");
    assert_eq!(volumes(&building), [22.5, 15.0]);
    let pane = building.cells().find(|&cell| building.kind(cell) == Kind::Window).unwrap();
    assert!(building.node(pane).unwrap().distance([0.0, 0.8, 1.4].into()) < 0.06);

    window.keys("q");
    window.click_at(&[[0.0, 0.0, 0.0], [3.0, 3.0, 0.0]]);
    window.sees("4.243 m");
    window.keys("e");
    window.point_at([0.8, 3.0, 1.7]);
    window.picture("erase");
    window.click_at(&[[0.8, 3.0, 1.7]]);
    window.click(&["Select", "Colours", "By kind"]);
    window.choose("view.png");
    window.click(&["File", "Export", "Picture of the view (.png)"]);
    window.sees("Saved view.png");
    assert!(std::fs::read(window.file("view.png")).unwrap().starts_with(b"\x89PNG"));
    window.picture("legend");
    window.choose("merged.gml");
    window.click(&["File", "Export", "IndoorGML (.gml)"]);
    window.sees("Saved merged.gml");
    assert_eq!(volumes(&dhe::formats::open(&window.file("merged.gml"), &Default::default()).unwrap()), [37.5]);
}

#[test]
fn a_room_on_a_new_storey_snaps_to_the_corners_of_the_storey_below() {
    let window = Window::new();
    window.keys("ctrl+n r");
    window.click_at(&[[0.0, 0.0, 0.0]]);
    window.point_at([2.0, 2.0, 0.0]);
    window.write("3.13x2.87");
    window.keys("Return");
    window.click(&["Storeys", "Add a storey"]);
    window.drag([3.1, 2.9, 2.7], [0.03, 0.03, 2.7]);
    window.picture("storey-below");
    assert_eq!(volumes(&window.saved("two.ron")), [24.254; 2]);
}

#[test]
fn a_room_that_is_typed_a_little_too_long_is_healed_and_a_refusal_is_marked_in_red() {
    const RED: [u8; 3] = [0xd0, 0x2f, 0x1d];
    let window = Window::new();
    window.keys("ctrl+n r");
    window.drag([3.0, 0.0, 0.0], [6.0, 3.0, 0.0]);
    window.click_at(&[[0.0, 0.0, 0.0]]);
    window.point_at([2.0, 2.0, 0.0]);
    window.write("3.015x2.99");
    window.keys("Return");
    window.counts([12, 20, 11, 2]);

    window.keys("k");
    window.click_at(&[[0.0, -1.0, 0.0]]);
    window.point_at([5.0, -1.0, 0.0]);
    assert!(count(&window.picture("refusal"), RED) > 200);
    window.write("5");
    window.keys("Return");
    window.sees("A partition runs across the floor");
}
