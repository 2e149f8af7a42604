//! Typed angles, turned axes, sizes, dimensions and units.

use crate::driver::Window;
use dhe::Point;

#[test]
fn a_room_along_turned_axes_is_dimensioned_and_resized_in_feet() {
    let window = Window::new();
    let turned = |x: f64, y: f64| Point::new(x, y, 0.0).rotate_z(30_f64.to_radians()).to_array();
    window.keys("ctrl+n");
    window.click(&["Plan view", "View", "Feet and inches"]);
    window.keys("y");
    window.write("30");
    window.keys("Return r");
    window.click_at(&[[0.0; 3]]);
    window.point_at(turned(1.0, 1.0));
    window.write("10x12");
    window.keys("Return n");
    window.click_at(&[[0.0; 3], turned(3.048, 0.0), turned(1.5, -0.9)]);
    window.keys("space");
    window.click_at(&[turned(1.0, 1.0)]);
    window.sees("120 ft²");
    window.fill("Width field", "12'6");
    window.sees("150 ft²");
    window.click_at(&[turned(1.0, -0.9144)]);
    window.sees("12'-6\"");
    window.picture("precision");

    window.keys("l");
    window.click_at(&[[0.0; 3]]);
    window.write("2m<150");
    window.keys("Return space");
    let building = window.saved("wing.ron");
    let [line] = building.dimension_lines()[..] else { panic!("{:?}", building.dimension_lines()) };
    assert!(line.ends[1].distance(turned(3.81, 0.0).into()) < 1e-4, "{line:?}");
    let complex = building.complex();
    assert!(complex.vertices().any(|vertex| complex.point(vertex).distance(Point::NEG_X * 2.0) < 1e-4));
}
