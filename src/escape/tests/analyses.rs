//! Rules, fire, second routes, loads and scenarios.

use super::*;

/// A hall with a short way out to the west and a long one to the east. A store lies behind the wall of the first.
fn two_ways() -> Building {
    boxes(&[
        ("hall", [0., 0., 0., 4., 4., 3.]),
        ("west", [-6., 0., 0., 0., 4., 3.]),
        ("east", [4., 0., 0., 16., 4., 3.]),
        ("office", [0., 4., 0., 4., 8., 3.]),
        ("store", [-6., -4., 0., -1., 0., 3.]),
        ("loft", [-6., -4., 3.3, -1., 0., 6.]),
        ("door_office", [1.5, 4., 0., 2.5, 4., 2.]),
        ("door_west", [0., 1.6, 0., 0., 2.4, 2.]),
        ("door_east", [4., 1.5, 0., 4., 2.5, 2.]),
        ("exit_west", [-6., 1.5, 0., -6., 2.5, 2.]),
        ("exit_east", [16., 1.5, 0., 16., 2.5, 2.]),
    ])
}

/// Where the walk from a cell ends. The route on the dual must end there too.
fn goal(building: &Building, start: &str, rules: &Rules) -> String {
    let start = cell(building, start);
    let walked = walks(building, rules, 0.3).cells(start).pop();
    assert_eq!(walked, Routes::find(building, rules).from(start).and_then(|mut route| route.cells.pop()));
    names(building, walked)
}

#[test]
fn a_blocked_narrow_heavy_or_one_way_door_is_avoided() {
    let mut building = two_ways();
    let door = cell(&building, "door_west");
    assert_eq!(goal(&building, "office", &Rules { min_width: 0.8, ..Rules::default() }), "exit_west");
    assert_eq!(goal(&building, "office", &Rules { min_width: 0.9, ..Rules::default() }), "exit_east");
    assert_eq!(goal(&building, "office", &Rules { min_width: 1.1, ..Rules::default() }), "");
    assert_eq!(goal(&building, "office", &Rules { blocked: vec![door], ..Rules::default() }), "exit_east");
    building.run("set cell door_west weight 9").unwrap();
    assert_eq!(goal(&building, "office", &Rules::default()), "exit_east");
    building.undo();
    let westward = building.sides(door).find(|&side| crate::building::beyond(side) == cell(&building, "west")).unwrap();
    building.run(&format!("set side {} passable no", crate::edit::Address::of(&building, westward.id()))).unwrap();
    assert_eq!(goal(&building, "office", &Rules::default()), "exit_east");
    assert_eq!(goal(&building, "west", &Rules { to: Some(cell(&building, "office")), ..Rules::default() }), "office");
}

#[test]
fn a_fire_makes_its_neighbours_costly_and_less_so_behind_a_rated_wall() {
    let mut building = two_ways();
    let rules = Rules { fire: vec![cell(&building, "store")], ..Rules::default() };
    let heated = |building: &Building| fire::Heat::of(building, &rules.fire).cells().collect::<Vec<_>>();
    // No door joins the store to either, and the loft is above it by the thickness of a slab.
    assert_eq!(heated(&building), ["west", "loft"].map(|name| (cell(&building, name), 5.0)));
    assert_eq!(goal(&building, "office", &rules), "exit_east");
    building.run("set cell store fire_rating 120").unwrap();
    assert_eq!(heated(&building)[0].1, 1.8);
    assert_eq!(goal(&building, "office", &rules), "exit_west");
    // People leave the room that burns.
    assert_eq!(
        goal(&building, "office", &Rules { fire: vec![cell(&building, "office")], ..Rules::default() }),
        "exit_west"
    );
}

/// Each cell that a fire in `cell-1` heats, with the factor there.
fn heated(building: &Building) -> Vec<(&str, f64)> {
    let heat = fire::Heat::of(building, &[cell(building, "cell-1")]);
    heat.cells().map(|(cell, factor)| (building.id(cell), factor)).collect()
}

#[test]
fn heat_crosses_a_wall_cell_by_its_rating_and_a_ceiling_void_with_its_slab() {
    let building = drawn(
        "box 0 0 0  4 4 3 ; box 4 0 0  4.8 4 3 ; box 4.8 0 0  8 4 3
        set cell cell-2 kind wall ; set cell cell-2 part inner ; set cell cell-2 fire_rating 120
        box 0 0 3  4 4 3.3 ; box 0 0 3.3  4 4 3.5 ; box 0 0 3.5  4 4 6
        set cell cell-4 kind void ; set cell cell-5 kind slab ; set cell cell-5 fire_rating 30
        box 0 0 -0.3  4 4 0 ; box 0 0 -1.5  4 4 -0.3 ; box 0 0 -4  4 4 -1.5
        set cell cell-7 kind slab ; set cell cell-8 kind void",
    );
    assert_eq!(heated(&building), [("cell-3", 1.8), ("cell-6", 3.0)], "the cellar is too far below");
}

#[test]
fn heat_crosses_a_gap_only_in_a_model_that_no_import_has_filled() {
    let mut building = drawn("box 0 0 0  4 4 3 ; box 4.3 0 0  8 4 3 ; box -0.3 0 0  0 4 3 ; set cell cell-3 kind wall");
    assert_eq!(heated(&building), [("cell-2", 5.0)]);
    building.run("set cell cell-3 part outer").unwrap();
    assert_eq!(heated(&building), []);
}

#[test]
fn step_free_takes_the_lift_and_a_fire_rules_that_out() {
    let building = boxes(&[
        ("office", [0., 0., 3., 6., 4., 6.]),
        ("stair", [-4., 0., 0., 0., 4., 6.]),
        ("lift", [6., 0., 0., 8., 4., 6.]),
        ("shed", [20., 0., 0., 22., 2., 3.]),
        ("door_1", [0., 1., 3., 0., 2., 5.]),
        ("door_2", [6., 1., 3., 6., 2., 5.]),
        ("exit_1", [-4., 1., 0., -4., 2., 2.]),
        ("exit_2", [8., 1., 0., 8., 2., 2.]),
        ("exit_raised", [22., 0.5, 0.3, 22., 1.5, 2.3]),
    ]);
    let (step_free, fire) = (Rules { step_free: true, lifts: true, ..Rules::default() }, vec![cell(&building, "shed")]);
    assert_eq!(goal(&building, "office", &step_free), "exit_2");
    assert_eq!([&Rules::default(), &step_free].map(|rules| goal(&building, "shed", rules)), ["exit_raised", ""]);
    assert_eq!(goal(&building, "office", &Rules { fire: fire.clone(), ..Rules::default() }), "exit_1");
    assert_eq!(goal(&building, "office", &Rules { fire, ..step_free }), "");
}

#[test]
fn a_second_route_shares_only_the_door_of_the_room() {
    let building = two_ways();
    let (office, east) = (cell(&building, "office"), cell(&building, "east"));
    let both = walks(&building, &Rules::default(), 0.3);
    assert_eq!(
        names(&building, both.second(office).unwrap().cells()),
        "office door_office hall door_east east exit_east"
    );
    assert_eq!(names(&building, both.critical().iter().map(|found| found.cell)), "hall door_office");
    assert_eq!(walks(&building, &Rules { blocked: vec![east], ..Rules::default() }, 0.3).second(office), None);
}

#[test]
fn a_hundred_people_take_110_seconds_through_a_door_of_one_metre() {
    let building = drawn("box 0 0 0  10 10 3 ; box 20 0 0  25 4 3 ; door 5 0 0  1 2 ; set cell cell-1 occupants 100");
    let walks = walks(&building, &Rules::default(), 0.3);
    let evacuation = walks.evacuation(&occupants(&building, &walks.floors, Some(10.0)));
    assert_eq!((evacuation.occupants, evacuation.trapped, evacuation.doors[0].people), (102.0, 2.0, 100.0));
    assert_eq!([evacuation.seconds, evacuation.doors[0].seconds].map(f64::round), [110.0; 2]);
    // One person only has to walk.
    let alone = walks.evacuation(&[(cell(&building, "cell-1"), 1.0)]);
    assert_within(0.02, alone.seconds, 10f64.hypot(5.0) / 1.19);
}

#[test]
fn a_scenario_is_saved_with_the_model_and_can_be_undone() {
    let mut building = two_ways();
    let [hall, west] = ["hall", "west"].map(|name| cell(&building, name));
    let rules =
        Rules { to: Some(hall), blocked: vec![hall, west], fire: vec![west], min_width: 0.9, ..Rules::default() };
    let scenario = Scenario { rules, settings: ScenarioSettings { limit: Some(18.0), ..ScenarioSettings::default() } };
    building.apply(&scenario.save(&building, "Night: \"B\"")).unwrap();
    let folder = tempfile::tempdir().unwrap();
    crate::formats::save(&building, &folder.path().join("a.ron")).unwrap();
    let opened = crate::formats::open(&folder.path().join("a.ron"), &Default::default()).unwrap();
    assert_eq!(Scenario::load(&opened, "Night: \"B\""), Ok(scenario));
    building.apply(&Scenario::delete(&building, "Night: \"B\"")).unwrap();
    assert!(
        Scenario::names(&building).is_empty()
            && building.complex().attributes(west).get("scenario:Night: \"B\"").is_none()
    );
    building.undo();
    assert_eq!(Scenario::names(&building), ["Night: \"B\""]);
}
