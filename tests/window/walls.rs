//! Walls with a thickness, and the doors in them.

use crate::driver::Window;

#[test]
fn walls_close_rooms_and_are_moved_thickened_and_erased_by_a_drag() {
    let window = Window::new();
    window.keys("ctrl+n t a");
    window.click_at(&[[0.0, 0.0, 0.0], [6.0, 0.0, 0.0], [6.0, 4.0, 0.0], [0.0, 4.0, 0.0], [0.0, 0.0, 0.0]]);
    window.keys("u f");
    window.click_at(&[[2.0, 0.1, 0.0], [2.0, 3.9, 0.0], [4.0, 0.1, 0.0], [4.0, 3.9, 0.0]]);
    window.sees("Room 3");

    window.keys("d");
    window.click_at(&[[5.0, 0.12, 0.0]]);
    window.sees("The exits have changed: Door 1 is a new exit.");

    window.keys("p");
    window.click_at(&[[2.0, 1.0, 0.0]]);
    window.point_at([1.0, 1.0, 0.0]);
    window.write("0.5");
    window.keys("Return Escape");
    window.click_at(&[[1.5, 1.0, 0.0]]);
    window.fill("Thickness field", "0.4");
    window.sees("It is 0.4 m thick.");

    window.keys("e");
    window.drag([0.7, 2.5, 0.0], [5.0, 2.5, 0.0]);
    window.keys("Escape");
    window.click_at(&[[5.0, 3.0, 0.0]]);
    window.sees("59.5 m³");
    window.keys("ctrl+z");
    window.sees("Room 3");

    window.click_at(&[[5.0, 0.0, 0.0]]);
    window.sees("It opens into");
    window.click(&["Flip"]);
    window.sees("It opens outward.");
    window.keys("Delete");
    window.sees("the exit Door 1 is gone");
}
