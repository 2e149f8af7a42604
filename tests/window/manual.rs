//! The scenes that the manual shows. `docs/images/make` keeps their pictures.

use crate::driver::Window;

#[test]
fn the_way_out_of_the_house() {
    let window = Window::new();
    window.click(&["Escape", "Bedroom"]);
    window.sees("From Bedroom to Front door");
    window.act(&["mousemove", "1000", "12"]);
    window.picture("window");
}

#[test]
fn a_room_is_being_drawn() {
    let window = Window::new();
    window.click(&["New"]);
    window.sees("Nothing here yet");
    window.point_at([0.0, 4.0, 0.0]);
    window.act(&["click", "--repeat", "2", "5"]);
    window.keys("r");
    window.drag([0.0, 0.0, 0.0], [4.0, 5.0, 0.0]);
    window.drag([4.0, 0.0, 0.0], [7.0, 3.0, 0.0]);
    window.keys("d");
    window.click_at(&[[4.0, 1.5, 0.0]]);
    window.sees("F 14   C 3");
    window.keys("r");
    window.point_at([0.0, 0.0, 0.0]);
    window.act(&["mousedown", "1"]);
    window.point_at([4.0, -2.0, 0.0]);
    window.picture("modelling");
}

#[test]
fn the_navigator_stands_on_a_half_edge() {
    let window = Window::new();
    window.click(&["Learn"]);
    window.click_at(&[[9.0, 0.3, 0.0]]);
    window.keys("n");
    window.sees("in Study");
    window.act(&["mousemove", "1000", "12"]);
    window.picture("learn");
}

#[test]
fn the_offices_are_coloured_by_travel_distance() {
    let window = Window::new();
    window.click(&["File", "Samples", "Office", "Escape", "Rooms"]);
    window.sees("0 trapped");
    window.keys("Prior t");
    window.act(&["mousemove", "1000", "12"]);
    window.picture("escape");
}

#[test]
fn an_overlap_is_marked_in_its_place() {
    let mut window = Window::new();
    window.quit();
    let rooms =
        [("Hall", [0, 0, 6, 2]), ("Office", [0, 2, 4, 6]), ("Store", [3, 3, 7, 7])].map(|(name, [x0, y0, x1, y1])| {
            let corners =
                [0, 3].map(|z| format!("v {x0} {y0} {z}\nv {x1} {y0} {z}\nv {x1} {y1} {z}\nv {x0} {y1} {z}\n"));
            let faces = "f -5 -6 -7 -8\nf -4 -3 -2 -1\nf -8 -7 -3 -4\nf -7 -6 -2 -3\nf -6 -5 -1 -2\nf -5 -8 -4 -1\n";
            format!("o {name}\n{}{faces}", corners.concat())
        });
    std::fs::write(window.file("offices.obj"), rooms.concat()).unwrap();
    window.start(&[window.file("offices.obj")]);
    window.keys("F5 Down");
    window.sees("overlap");
    window.act(&["mousemove", "1000", "12"]);
    window.picture("check");
}

#[test]
fn a_house_with_thick_walls_opens_like_a_dolls_house() {
    let window = crate::fabric::window_with_the_house();
    window.keys("Escape");
    window.sees("Walls and slabs");
    window.act(&["mousemove", "1000", "12"]);
    window.picture("thick-walls");
}
