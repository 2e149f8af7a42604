//! No route takes a way that nobody could walk, and Check says why.

use super::*;
use crate::building::Kind;
use crate::check::{Checker, Code};

const STEP_FREE: fn() -> Rules = || Rules { step_free: true, ..Rules::default() };

/// The cells of the walk. The route on the dual must exist exactly when the walk does.
fn way(building: &Building, start: &str, rules: &Rules) -> String {
    let (start, walks) = (cell(building, start), walks(building, rules, 0.3));
    assert_eq!(walks.length(start).is_some(), Routes::find(building, rules).from(start).is_some());
    assert_lines_keep_to_their_cells(building, &walks);
    names(building, walks.cells(start))
}

fn reported(building: &Building, code: Code) -> Vec<String> {
    let problems = Checker::new(building, None, Default::default()).problems(building);
    problems.iter().filter(|problem| problem.code == code).map(|problem| problem.sentence()).collect()
}

fn exits(building: &Building) -> String {
    names(building, building.cells().filter(|&cell| building.is_exit(cell)))
}

/// A cell from its section in X and Z, which runs 3 m along Y.
fn section(name: &str, corners: &[[f64; 2]]) -> String {
    let outline = Polygon::new(corners.iter().map(|&[x, z]| Point::new(x, 0.0, z)).collect());
    obj_of(name, &outline.extruded(Point::Y * 3.0))
}

/// A flat door across X, 1 m wide and 2 m high.
fn leaf(name: &str, x: f64, z: f64) -> String {
    obj_of(
        name,
        &[Polygon::new([[1., 0.], [2., 0.], [2., 2.], [1., 2.]].map(|[y, up]| Point::new(x, y, z + up)).to_vec())],
    )
}

#[test]
fn a_lift_is_no_way_out_unless_it_is_asked_for_or_marked() {
    let mut building = boxes(&[
        ("ward", [0., 0., 6., 6., 4., 9.]),
        ("lift", [6., 0., 0., 8., 4., 9.]),
        ("foyer", [8., 0., 0., 12., 4., 3.]),
        ("shed", [20., 0., 0., 22., 2., 3.]),
        ("door_1", [6., 1., 6., 6., 2., 8.]),
        ("door_2", [8., 1., 0., 8., 2., 2.]),
        ("exit", [12., 1., 0., 12., 2., 2.]),
    ]);
    let to = |name: &str| Rules { to: Some(cell(&building, name)), ..Rules::default() };
    let (asked, by_lift) = (Rules { lifts: true, ..Rules::default() }, "ward door_1 lift door_2 foyer exit");
    let assembly = Rules { assembly: vec![cell(&building, "foyer")], ..Rules::default() };
    let fire = Rules { fire: vec![cell(&building, "shed")], ..asked.clone() };
    for rules in [&Rules::default(), &to("exit"), &assembly, &fire] {
        assert_eq!(way(&building, "ward", rules), "");
    }
    assert_eq!(way(&building, "ward", &asked), by_lift);
    assert_eq!(way(&building, "ward", &to("foyer")), "ward door_1 lift door_2 foyer");
    assert_eq!(reported(&building, Code::NoWayOut).len(), 1);
    building.run("set cell lift evacuation yes").unwrap();
    assert_eq!([&Rules::default(), &fire].map(|rules| way(&building, "ward", rules)), [by_lift; 2]);
}

#[test]
fn a_door_above_a_floor_is_passed_only_if_the_step_is_low_or_steps_are_declared() {
    let with_sill = |sill: f64| {
        boxes(&[
            ("studio", [0., 0., sill, 4., 4., 8.]),
            ("hall", [4., 0., 0., 14., 4., 8.]),
            ("door", [4., 1., sill, 4., 2., sill + 2.]),
            ("exit", [14., 1., 0., 14., 2., 2.]),
        ])
    };
    assert_eq!(way(&with_sill(0.4), "studio", &Rules::default()), "studio door hall exit");
    assert_eq!(way(&with_sill(0.4), "studio", &STEP_FREE()), "");
    let mut building = with_sill(2.5);
    assert_eq!(way(&building, "studio", &Rules::default()), "");
    assert_eq!(way(&building, "hall", &Rules { to: building.find("studio"), ..Rules::default() }), "");
    let why = "No route takes door: there is a drop from it to the floor of hall. Measured 2.5 m, tolerance 0.45 m.";
    assert_eq!(reported(&building, Code::WayRuledOut), [why]);
    let critical = walks(&building, &Rules::default(), 0.3).critical();
    assert_eq!(critical, [Critical { cell: cell(&building, "exit"), traps: 1 }]);

    building.run("set cell door steps yes").unwrap();
    assert_eq!(way(&building, "studio", &Rules::default()), "studio door hall exit");
    assert_eq!(way(&building, "studio", &STEP_FREE()), "");
    assert_eq!([Code::WayRuledOut, Code::SupposedClimb].map(|code| reported(&building, code).len()), [0, 1]);
}

#[test]
fn two_doors_high_in_a_hall_are_not_joined_through_the_air() {
    let building = boxes(&[
        ("west", [0., 0., 3., 4., 4., 6.]),
        ("hall", [4., 0., 0., 10., 4., 6.]),
        ("east", [10., 0., 3., 14., 4., 6.]),
        ("door_1", [4., 1., 3., 4., 2., 5.]),
        ("door_2", [10., 1., 3., 10., 2., 5.]),
    ]);
    assert_eq!(way(&building, "west", &Rules { to: building.find("east"), ..Rules::default() }), "");
}

#[test]
fn a_thick_door_between_two_levels_is_a_drop() {
    let building = boxes(&[
        ("loft", [0., 0., 1., 4., 4., 4.]),
        ("door", [4., 1., 0., 4.3, 2., 3.]),
        ("hall", [4.3, 0., 0., 9., 4., 4.]),
        ("exit", [9., 1., 0., 9., 2., 2.]),
    ]);
    assert_eq!(way(&building, "loft", &Rules::default()), "");
    assert!(reported(&building, Code::WayRuledOut)[0].contains("the floors on its two sides are not level"));
}

#[test]
fn a_drop_within_one_room_is_not_crossed_unless_a_stair_stands_there() {
    let hall = section("hall", &[[0., 0.], [10., 0.], [10., 2.], [14., 2.], [14., 6.], [0., 6.]]);
    let office = section("office", &[[14., 2.], [18., 2.], [18., 6.], [14., 6.]]);
    let mut building = imported(&[hall, office, leaf("door", 14., 2.), leaf("exit", 0., 0.)].concat());
    assert_eq!(["hall", "office"].map(|start| way(&building, start, &Rules::default())), ["hall exit", ""]);
    let why = "No route crosses hall to door: a drop divides the floor. Measured 2 m, tolerance 0.45 m.";
    assert_eq!(reported(&building, Code::WayRuledOut), [why]);
    assert_eq!(reported(&building, Code::NoWayOut), ["There is no way to an exit from office."]);

    building.run(r#"set cell hall stair_line "inside 1, 7 1.5 0, 10.1 1.5 2""#).unwrap();
    assert_eq!(way(&building, "office", &Rules::default()), "office door hall exit");
    assert_eq!(way(&building, "office", &STEP_FREE()), "");
}

#[test]
fn a_leaning_riser_is_a_step_and_no_gap_in_the_floor() {
    let hall = section("hall", &[[0., 0.], [9., 0.], [9.05, 0.2], [12., 0.2], [12., 3.], [0., 3.]]);
    let office = section("office", &[[12., 0.2], [16., 0.2], [16., 3.], [12., 3.]]);
    let building = imported(&[hall, office, leaf("door", 12., 0.2), leaf("exit", 0., 0.)].concat());
    assert_eq!(
        [Rules::default(), STEP_FREE()].map(|rules| way(&building, "office", &rules)),
        ["office door hall exit", ""]
    );
}

#[test]
fn a_walk_does_not_start_in_a_pit_that_lies_under_the_node() {
    let hall = section("hall", &[[0., 0.], [4., 0.], [4., -1.], [6., -1.], [6., 0.], [10., 0.], [10., 3.], [0., 3.]]);
    assert_eq!(way(&imported(&(hall + &leaf("exit", 0., 0.))), "hall", &Rules::default()), "hall exit");
}

#[test]
fn a_hole_from_wall_to_wall_divides_a_corridor() {
    let building = boxes(&[
        ("office", [-4., 0., 0., 0., 2., 3.]),
        ("corridor", [0., 0., 0., 12., 2., 3.]),
        ("cellar", [2., 0., -1.2, 5., 2., 0.]),
        ("door", [0., 0.5, 0., 0., 1.5, 2.]),
        ("opening", [2., 0., 0., 5., 2., 0.]),
        ("exit", [12., 0.5, 0., 12., 1.5, 2.]),
    ]);
    // The only way is down into the hole and up again.
    assert_eq!(names(&building, walks(&building, &STEP_FREE(), 0.3).cells(cell(&building, "office"))), "");
    let walk = walks(&building, &Rules::default(), 0.3).from(cell(&building, "office"));
    assert!(walk.is_none_or(|walk| walk.cells().any(|met| met == cell(&building, "cellar"))));
}

#[test]
fn a_way_needs_headroom_and_width_and_so_does_an_exit() {
    for (width, height, is_passed) in [(0.8, 1.6, true), (0.8, 1.2, false), (2.0, 0.2, false), (0.2, 2.0, false)] {
        let mut building = drawn("box 0 0 0  4 4 3 ; box 4 0 0  8 4 3 ; door 8 2 0  1 2");
        building.run(&format!("opening 4 2 0  {width} {height} ; opening 6 0 0  {width} {height}")).unwrap();
        assert_eq!(way(&building, "cell-1", &Rules::default()).is_empty(), !is_passed);
        assert_eq!(building.is_exit(cell(&building, "cell-5")), is_passed);
        assert_eq!(reported(&building, Code::WayRuledOut).len(), if is_passed { 0 } else { 2 });
        assert_eq!(reported(&building, Code::DoorToNowhere), [""; 0]);
    }
}

#[test]
fn a_climb_with_no_stair_is_said_to_be_supposed_and_needs_a_hole_of_some_size() {
    let with_hole = |side: f64| {
        boxes(&[
            ("attic", [0., 0., 3., 8., 4., 6.]),
            ("hall", [0., 0., 0., 8., 4., 3.]),
            ("opening", [1., 1., 3., 1. + side, 1. + side, 3.]),
            ("exit", [8., 1., 0., 8., 2., 2.]),
        ])
    };
    assert_eq!(way(&with_hole(0.6), "attic", &Rules::default()), "");
    assert!(reported(&with_hole(0.6), Code::WayRuledOut)[0].contains("too small a hole"));
    let building = with_hole(1.0);
    let (walks, attic) = (walks(&building, &Rules::default(), 0.3), cell(&building, "attic"));
    assert_eq!(names(&building, walks.supposed_climbs(attic)), "hall");
    assert_eq!(walks.supposed_climbs(cell(&building, "hall")), []);
    let directions = walks.from(attic).unwrap().directions(&building);
    assert_eq!(directions[1].text, "Go down through hall to exit (a supposed climb: the model has no stair here)");
    assert_eq!(reported(&building, Code::SupposedClimb).len(), 1);
}

#[test]
fn an_outer_door_upstairs_is_an_exit_only_while_its_building_has_none_lower() {
    let mut building = drawn(
        "box 0 0 -3  6 4 0 ; box 0 0 0  6 4 3 ; box 0 0 3  6 4 6 ; box 40 0 9  46 4 12
        door 0 2 3  1 2 ; set cell cell-5 id upper ; door 40 2 9  1 2 ; set cell cell-5 id hillside",
    );
    assert_eq!(exits(&building), "upper hillside");
    building.take_touched();
    building.run("door 6 2 0  1 2 ; set cell cell-5 id front ; door 6 2 -3  1 2 ; set cell cell-5 id cellar").unwrap();
    assert_eq!(exits(&building), "hillside front cellar");
    assert!(building.take_touched().contains(&cell(&building, "upper")), "it must be drawn again");
    assert!(reported(&building, Code::WayRuledOut)[0].starts_with("upper is no exit: it is high above the ground."));
    assert_eq!(way(&building, "cell-3", &Rules::default()), "");
    building.run("set cell upper exit yes").unwrap();
    assert_eq!(way(&building, "cell-3", &Rules::default()), "Room 3 upper");
}

#[test]
fn step_free_takes_a_gentle_ramp_and_no_steep_one_or_steps() {
    let through = |floor: &[[f64; 2]]| {
        let [x, z] = floor[floor.len() - 1];
        let hall = section("hall", &[floor, &[[x, 8.], [0., 8.]]].concat());
        let office = section("office", &[[x, z], [x + 4., z], [x + 4., 8.], [x, 8.]]);
        let building = imported(&[hall, office, leaf("door", x, z), leaf("exit", 0., 0.)].concat());
        [Rules::default(), STEP_FREE()].map(|rules| !way(&building, "office", &rules).is_empty())
    };
    let ramp = |run: f64| through(&[[0., 0.], [2., 0.], [2. + run, 1.], [4. + run, 1.]]);
    assert_eq!([12.0, 10.0, 6.0, 0.67].map(ramp), [[true, true], [true, true], [true, false], [false, false]]);
    let step = |rise: f64| through(&[[0., 0.], [9., 0.], [9., rise], [18., rise]]);
    assert_eq!([0.05, 0.17].map(step), [[true, true], [true, false]]);
}

#[test]
fn step_free_crosses_the_level_floor_of_a_stairwell_and_does_not_climb_it() {
    let building = boxes(&[
        ("shop", [0., 0., 0., 4., 3., 3.]),
        ("flat", [0., 0., 3., 4., 3., 6.]),
        ("stair", [4., 0., 0., 9., 3., 6.]),
        ("door_1", [4., 1., 0., 4., 2., 2.]),
        ("door_2", [4., 1., 3., 4., 2., 5.]),
        ("exit", [9., 1., 0., 9., 2., 2.]),
    ]);
    assert_eq!(["shop", "flat"].map(|start| way(&building, start, &STEP_FREE())), ["shop door_1 stair exit", ""]);
    assert_eq!(way(&building, "flat", &Rules::default()), "flat door_2 stair exit");
}

#[test]
fn a_line_on_a_sloping_floor_keeps_to_its_corridor_though_one_door_is_out_of_reach() {
    let on_slope = |[x, y]: [f64; 2], up: f64| Point::new(x, y, 0.03 * x + 0.02 * y + up);
    let plan = [[0., 0.], [30., 0.], [30., 20.], [27., 20.], [27., 3.], [0., 3.]];
    let corridor = Polygon::new(plan.map(|corner| on_slope(corner, 0.0)).to_vec()).extruded(Point::Z * 6.0);
    let door = |name: &str, a: [f64; 2], b: [f64; 2], up: f64| {
        obj_of(
            name,
            &[Polygon::new(vec![on_slope(a, up), on_slope(b, up), on_slope(b, up + 2.), on_slope(a, up + 2.)])],
        )
    };
    let doors = [door("exit", [0., 1.], [0., 2.], 0.), door("door_high", [28., 20.], [29., 20.], 3.)];
    let building = imported(&(obj_of("corridor", &corridor) + &doors.concat()));
    let walks = walks(&building, &Rules::default(), 0.3);
    assert_lines_keep_to_their_cells(&building, &walks);
    assert_within(0.04, walks.reach(cell(&building, "corridor")).unwrap().travel_distance, 27.0 + 3f64.hypot(17.0));
}

#[test]
fn nobody_runs_toward_a_fire_to_get_out_of_a_hall_that_is_beside_it() {
    let building = boxes(&[
        ("hall", [0., 2., 0., 50., 10., 3.]),
        ("corridor", [0., 0., 0., 36., 2., 3.]),
        ("plant", [50., 2., 0., 54., 10., 3.]),
        ("opening", [32., 2., 0., 34., 2., 2.5]),
        ("exit_hall", [0., 5., 0., 0., 6., 2.]),
        ("exit_corridor", [0., 0.5, 0., 0., 1.5, 2.]),
    ]);
    let rules = Rules { fire: vec![cell(&building, "plant")], ..Rules::default() };
    assert_eq!(way(&building, "hall", &rules), "hall exit_hall");
    assert_eq!(
        names(&building, Routes::find(&building, &rules).from(cell(&building, "hall")).unwrap().cells),
        "hall exit_hall"
    );
}

#[test]
fn the_lines_of_the_samples_keep_to_their_cells_under_all_rules() {
    for script in [include_str!("../../../assets/house.dhe"), include_str!("../../../assets/office.dhe")] {
        let building = drawn(script);
        let rooms = building.cells().filter(|&cell| building.kind(cell) == Kind::Room);
        let to_rooms = rooms.map(|room| Rules { to: Some(room), ..Rules::default() });
        for rules in to_rooms.chain([Rules::default(), STEP_FREE()]) {
            assert!(assert_lines_keep_to_their_cells(&building, &walks(&building, &rules, 0.3)) > 0);
        }
        assert_eq!(reported(&building, Code::WayRuledOut), [""; 0]);
    }
}
