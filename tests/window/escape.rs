use crate::driver::Window;

#[test]
fn a_scenario_changes_the_route_and_the_table_and_is_kept_and_printed() {
    let window = Window::new();
    window.click(&["Escape", "Bedroom"]);
    window.sees("Leave Bedroom by Bedroom door");
    window.fill("Occupants field", "100");
    window.click(&["Block"]);
    window.click_at(&[[5.5, 0.0, 1.7]]);
    window.sees("From Bedroom to Garden door");
    window.click(&["Doors"]);
    window.sees("100 people leave in about");
    window.click(&["Fire", "Stair", "Rooms"]);
    window.sees("2 trapped");
    window.picture("escape-rooms");

    window.fill("Scenario field", "Stair fire");
    window.click(&["Keep", "Clear"]);
    window.sees("0 trapped");
    window.click(&["Scenarios", "Stair fire"]);
    window.sees("2 trapped");
    window.choose("rooms.csv");
    window.click(&["Print", "Table as CSV…"]);
    window.sees("Saved rooms.csv");
    assert_eq!(std::fs::read_to_string(window.file("rooms.csv")).unwrap().matches(",trapped").count(), 2);

    let building = window.saved("house.ron");
    let door = building.complex().attributes(building.find("Front door").unwrap());
    assert_eq!((door.get("scenario:Stair fire"), door.get("passable")), (Some(&"blocked".into()), None));
}

#[test]
fn a_room_that_only_a_lift_serves_is_trapped_until_the_rules_allow_lifts() {
    let window = Window::new();
    let mut building = dhe::building::Building::new();
    building.run("box 0 0 0  8 6 3 ; box 0 0 3  8 6 6 ; door 4 0 0  1 2 \n lift 8 1 0  10 3 0").unwrap();
    dhe::formats::save(&building, &window.file("tower.ron")).unwrap();
    window.choose("tower.ron");
    window.click(&["File", "Open…", "Escape", "Room 2"]);
    window.sees("The only way is by a lift");
    window.click(&["Rules", "Escape by lift", "Route"]);
    window.sees("From Room 2 to Door 1");
}
