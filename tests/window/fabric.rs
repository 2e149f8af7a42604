//! A building whose walls and slabs are cells.

#[path = "../../src/app/view/cutaway/thick_house.rs"]
mod thick_house;

use crate::DUAL;
use crate::driver::{Window, count};
use dhe::building::Building;

/// Of the light theme: the fabric where it is cut, seen from above.
const CUT: [u8; 3] = [0x5b, 0x61, 0x6c];

pub fn window_with_the_house() -> Window {
    let (window, mut building) = (Window::new(), Building::new());
    let flat = "set cell \"West 1\" group:top Penthouse ; set cell \"East 1\" group:top Penthouse";
    let back_door = "door 8.2 2 0  1 2";
    building.run(&format!("{}\n{flat}\n{back_door}", thick_house::script())).unwrap();
    dhe::formats::save(&building, &window.file("thick.ron")).unwrap();
    window.choose("thick.ron");
    window.keys("ctrl+o");
    window.sees("West 0");
    window
}

#[test]
fn thick_walls_are_cut_away_filled_in_plan_picked_and_hidden() {
    let window = window_with_the_house();
    assert!(count(&window.picture("fabric-dolls-house"), CUT) > 2000);
    window.click_at(&[[6.0, 0.7, 0.0]]);
    window.sees("44.8 m³");
    window.keys("Escape shift+x");
    assert!(count(&window.picture("fabric-solid"), CUT) < 200);
    window.click_at(&[[6.0, -0.3, 2.0]]);
    window.sees("It lies between East 0 and the outside.");
    window.sees("It is 0.3 m thick.");

    window.keys("Escape shift+x Prior t");
    assert!(count(&window.picture("fabric-plan"), CUT) > 15_000);
    window.click_at(&[[4.1, 1.0, 0.0]]);
    window.sees("It is 0.2 m thick.");
    window.keys("Escape shift+w");
    assert!(count(&window.picture("fabric-hidden"), CUT) < 200);
}

#[test]
fn the_outliner_folds_the_fabric_away_and_the_dual_has_three_settings() {
    let window = window_with_the_house();
    assert!(!window.texts().iter().any(|text| text.contains("3-0-1")));
    window.click(&["Penthouse"]);
    window.sees("2 selected");
    window.keys("Escape x");
    let dual_with = |setting: &str| {
        window.click(&["Dual options", setting]);
        window.keys("Escape");
        count(&window.picture(&format!("fabric-dual-{setting}")), DUAL)
    };
    let [ways, neighbours, all] = ["Ways through", "Neighbours", "Every cell"].map(dual_with);
    assert!(0 < ways && 0 < neighbours && ways != neighbours && all > 2 * neighbours, "{ways} {neighbours} {all}");
}

#[test]
fn an_export_says_what_it_did_with_the_walls() {
    let window = window_with_the_house();
    window.choose("thick.off");
    window.click(&["File", "Export", "OFF (.off)"]);
    window.sees("not written: Cells of walls");
}

#[test]
fn erasing_the_only_exit_is_told() {
    let window = window_with_the_house();
    window.keys("Prior t e");
    window.click_at(&[[8.35, 2.0, 1.2]]);
    window.sees("The exits have changed: the exit");
}
