//! A school is drawn from one classroom, and then changed, by mouse and keys alone.

use crate::driver::Window;
use dhe::building::{Building, Kind};
use dhe::escape::Routes;

/// Smallest first, in square metres to two places.
fn floor_areas(building: &Building, kind: Kind) -> Vec<f64> {
    let cells = building.cells().filter(|&cell| building.kind(cell) == kind);
    let mut areas: Vec<f64> = cells.map(|cell| (building.floor_area(cell).unwrap() * 100.0).round() / 100.0).collect();
    areas.sort_by(f64::total_cmp);
    areas
}

fn draw_room(window: &Window, corner: [f64; 3], toward: [f64; 3], size: &str, name: &str) {
    window.click_at(&[corner]);
    window.point_at(toward);
    window.write(size);
    window.keys("Return");
    window.fill("Name field", name);
}

/// Takes the selection by a point, and types how far it goes toward another.
fn shift(window: &Window, from: [f64; 3], toward: [f64; 3], distance: &str) {
    window.click_at(&[from]);
    window.point_at(toward);
    window.write(distance);
    window.picture("school-shift");
    window.keys("Return");
}

#[test]
fn a_school_grows_from_one_classroom_and_is_then_changed() {
    let window = Window::new();
    window.keys("ctrl+n t u r");
    draw_room(&window, [0.0, 0.0, 0.0], [1.0, 1.0, 0.0], "24x4", "Corridor");
    draw_room(&window, [0.0, 4.0, 0.0], [1.0, 5.0, 0.0], "4x5", "Class 1");
    window.keys("d");
    window.click_at(&[[2.0, 4.05, 0.0]]);

    window.keys("z");
    window.fill("Copies field", "5");
    shift(&window, [0.0, 4.0, 0.0], [3.0, 4.0, 0.0], "4");
    window.sees("Class 6");

    // The second wing is a copy of the first, and is turned into it.
    window.fill("Copies field", "1");
    window.keys("ctrl+a f");
    shift(&window, [0.0, 0.0, 0.0], [12.0, 0.0, 0.0], "24");
    window.keys("f v");
    window.click_at(&[[24.0, 4.0, 0.0]]);
    window.write("-30");
    window.keys("Return");
    window.sees("This overlaps Corridor");
    window.point_at_widget("Unite them 3");
    window.picture("school-question");
    window.click(&["Unite them 3"]);

    window.keys("Escape Escape");
    window.click(&["Storeys", "Copy upward"]);
    window.keys("Next f s");
    window.click(&["U"]);
    window.click_at(&[[6.0, 0.0, 0.0], [12.0, 0.0, 0.0]]);
    window.sees("Stair 1");

    window.keys("r");
    window.fill("Room height field", "5.4");
    draw_room(&window, [0.0, 0.0, 0.0], [-1.0, 1.0, 0.0], "10x9", "Hall");
    window.keys("Escape Escape f d");
    window.click_at(&[[0.05, 2.0, 0.0], [-5.0, 0.05, 0.0]]);
    window.click(&["Roof", "Gallery"]);
    window.click_at(&[[-0.05, 6.0, 0.0]]);
    window.keys("Prior d");
    window.click_at(&[[0.05, 2.0, 2.7]]);
    window.keys("Escape Escape");
    window.click(&["Roof"]);
    window.click_at(&[[14.0, 6.0, 2.7]]);

    window.keys("Escape Escape Next m");
    window.click_at(&[[4.0, 7.0, 0.0]]);
    window.point_at([6.0, 7.0, 0.0]);
    window.write("40cm");
    window.picture("school-wall");
    window.keys("Return Escape");
    window.fill("Storey height field", "3");
    window.picture("school-plan");
    window.keys("Next t");
    window.picture("school");

    let school = window.saved("school.ron");
    let levels: Vec<f64> = school.storeys().all().iter().map(|storey| storey.level).collect();
    assert_eq!(levels, [0.0, 3.0]);
    let classrooms: Vec<f64> =
        floor_areas(&school, Kind::Room).into_iter().filter(|area| (17.9..22.1).contains(area)).collect();
    assert_eq!(classrooms.len(), 25, "{classrooms:?}");
    let area = |name: &str| (school.floor_area(school.find(name).unwrap()).unwrap() * 1e3).round() / 1e3;
    assert_eq!(["Class 1", "Class 2", "Class 6", "Class 12", "Hall"].map(area), [22.0, 18.0, 20.0, 20.0, 90.0]);
    let along =
        school.node(school.find("Class 12").unwrap()).unwrap() - school.node(school.find("Class 7").unwrap()).unwrap();
    assert!((along.truncate().to_angle().to_degrees() + 30.0).abs() < 1e-6, "{along}");
    assert!(school.volume(school.find("Loft 1").unwrap()) > Some(100.0));
    let routes = Routes::find(&school, &Default::default());
    assert!(school.cells().all(|cell| !school.kind(cell).is_space() || routes.from(cell).is_some()));
    let from_gallery = routes.from(school.find("Gallery 1").unwrap()).unwrap();
    assert!(from_gallery.cells.iter().any(|&cell| school.kind(cell) == Kind::Stair));
    let checked = dhe::check::check(&school, None, dhe::check::Limits::of(&school));
    assert!(checked.problems().iter().all(|problem| !problem.is_error), "{}", checked.summary());
}
