//! A stair, a gallery and a roof, by mouse and keys.

use crate::driver::Window;
use dhe::building::{Building, Kind};

#[test]
fn a_hall_gets_a_gallery_a_stair_to_it_and_a_roof() {
    let (window, mut hall) = (Window::new(), Building::new());
    hall.run("box 0 0 0  12 8 6 ; set cell cell-1 name Hall ; door 0 4 0  1 2.1").unwrap();
    dhe::formats::save(&hall, &window.file("hall.ron")).unwrap();
    window.choose("hall.ron");
    window.keys("ctrl+o");
    window.sees("Hall");

    window.keys("Prior t");
    window.click(&["Roof", "Gallery"]);
    window.click_at(&[[11.95, 2.0, 0.0]]);
    window.sees("Gallery 1");
    window.keys("s");
    window.click(&["U"]);
    window.click_at(&[[9.0, 0.0, 0.0], [3.0, 0.0, 0.0]]);
    window.sees("Draw U-shaped stair");
    window.sees("17 risers of 0.176 m, going 0.28 m");
    window.click(&["Roof"]);
    window.click_at(&[[3.0, 6.0, 0.0]]);
    window.sees("Draw roof with a pitch of 30°");

    let building = window.saved("drawn.ron");
    let gallery = building.find("Gallery 1").unwrap();
    let route = dhe::escape::Routes::find(&building, &Default::default()).from(gallery).unwrap();
    assert!(route.cells.iter().any(|&cell| building.kind(cell) == Kind::Stair));
    let loft = building.volume(building.find("Loft 1").unwrap()).unwrap();
    assert!((loft - 12.0 * 16.0 * 30f64.to_radians().tan()).abs() < 1e-3, "{loft}");
}
