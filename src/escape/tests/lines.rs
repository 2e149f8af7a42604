//! The walking line against plane geometry.

use super::*;

/// The walk and the travel distance from the oldest cell, with no clearance and with the default one.
fn assert_lengths(building: &Building, walk_length: f64, travel_distance: f64) {
    let start = building.cells().next().unwrap();
    for (clearance, share) in [(0.0, 0.02), (ScenarioSettings::default().clearance, 0.04)] {
        let walks = walks(building, &Rules::default(), clearance);
        let reach = walks.reach(start).unwrap();
        assert_within(share, reach.walk_length, walk_length);
        assert_within(share, reach.travel_distance, travel_distance);
        for (walk, length) in
            [(walks.from(start), reach.walk_length), (walks.longest_walk(start), reach.travel_distance)]
        {
            assert_within(1e-9, walk.as_ref().unwrap().length(), length);
            assert_crosses_no_wall(building, &walk.unwrap());
        }
    }
}

#[test]
fn a_corridor_of_40_metres_is_walked_straight() {
    let mut building = drawn("box 0 0 0  40 2 3 ; door 40 1 0  1 2");
    assert_lengths(&building, 20.0, 40.0);
    // With an exit at each end, the worst place is the middle.
    building.run("door 0 1 0  1 2").unwrap();
    assert_lengths(&building, 20.0, 20.0);
}

#[test]
fn an_l_shaped_corridor_is_walked_round_its_inner_corner() {
    let building = drawn(
        "box 0 0 0  4 4 3 ; room 3  4 1 0  24 1 0  24 21 0  22 21 0  22 3 0  4 3 0
        door 4 2 0  1 2 ; door 23 21 0  1 2",
    );
    // By the jamb at 4, 2.5 and the corner at 22, 3 to the jamb at 22.5, 21.
    assert_lengths(&building, 20f64.hypot(1.0) + 18f64.hypot(0.5), 4f64.hypot(2.5) + 2.0 * 18f64.hypot(0.5));
}

#[test]
fn the_line_goes_round_a_column_and_keeps_its_distance() {
    let building = drawn("box 0 0 0  20 6 3 ; door 20 3 0  1 2 ; lift 14 2 0  16 4 0");
    let rules = Rules {
        blocked: building.cells().filter(|&cell| building.kind(cell) == crate::building::Kind::Lift).collect(),
        ..Rules::default()
    };
    let walk = walks(&building, &rules, 0.3)
        .from(building.cells().find(|&cell| building.volume(cell) > Some(100.0)).unwrap())
        .unwrap();
    let line = walk.line();
    let from_column = |p: Point| p.distance(p.clamp(Point::new(14.0, 2.0, 0.0), Point::new(16.0, 4.0, 0.0)));
    let samples = line.windows(2).flat_map(|ends| (0..=50).map(|n| ends[0].lerp(ends[1], f64::from(n) / 50.0)));
    assert_within(0.1, samples.map(from_column).fold(f64::MAX, f64::min), 0.3);
}

#[test]
fn people_take_the_near_exit_where_the_dual_goes_by_the_middle_of_the_corridor() {
    let building = boxes(&[
        ("office", [0., 2., 0., 4., 6., 3.]),
        ("corridor", [0., 0., 0., 40., 2., 3.]),
        ("door", [1.5, 2., 0., 2.5, 2., 2.]),
        ("exit_near", [0., 0.5, 0., 0., 1.5, 2.]),
        ("exit_middle", [20., 0., 0., 21., 0., 2.]),
    ]);
    let (office, rules) = (cell(&building, "office"), Rules::default());
    assert_eq!(
        names(&building, Routes::find(&building, &rules).from(office).unwrap().cells),
        "office door corridor exit_middle"
    );
    assert_eq!(names(&building, walks(&building, &rules, 0.3).cells(office)), "office door corridor exit_near");
}

#[test]
fn a_stair_is_walked_in_flights_whether_it_is_one_box_or_a_stack() {
    let rest =
        [("office", [5., 0., 6., 9., 3., 9.]), ("door", [5., 1., 6., 5., 2., 8.]), ("exit", [5., 1., 0., 5., 2., 2.])];
    let tall = [("stair", [0., 0., 0., 5., 3., 9.])];
    let stack = [
        ("stair_0", [0., 0., 0., 5., 3., 3.]),
        ("stair_1", [0., 0., 3., 5., 3., 6.]),
        ("stair_2", [0., 0., 6., 5., 3., 9.]),
        ("opening_1", [0.5, 0.5, 3., 4., 1.5, 3.]),
        ("opening_2", [0.5, 0.5, 6., 4., 1.5, 6.]),
    ];
    for stair in [&tall[..], &stack] {
        let building = boxes(&[&rest[..], stair].concat());
        let walk = walks(&building, &Rules::default(), 0.3).from(cell(&building, "office")).unwrap();
        let line = walk.line();
        assert!(
            line.windows(2).all(|ends| (0.0..=0.7).contains(&((ends[0].z - ends[1].z) / ends[0].distance(ends[1])))),
            "{line:?}"
        );
        assert!(line[0].z == 6.0 && line[line.len() - 1].z == 0.0 && (12.0..28.0).contains(&walk.length()), "{line:?}");
        assert_crosses_no_wall(&building, &walk);
        let directions = walk.directions(&building);
        assert!(directions[0].text == "Leave office by door" && directions[1].text.starts_with("Go down stair"));
        assert_within(1e-9, directions.iter().map(|step| step.length).sum(), walk.length());
    }
}

#[test]
fn a_hatch_into_a_long_hall_is_one_flight_and_then_a_level_walk() {
    let building = boxes(&[
        ("hall", [0., 0., 0., 20., 4., 3.]),
        ("attic", [0., 0., 3., 4., 4., 6.]),
        ("opening", [1.5, 1.5, 3., 2.5, 2.5, 3.]),
        ("exit", [20., 1.5, 0., 20., 2.5, 2.]),
    ]);
    let line = walks(&building, &Rules::default(), 0.3).from(cell(&building, "attic")).unwrap().line();
    assert_within(0.01, line.iter().find(|point| point.z == 0.0).unwrap().x, 2.0 + 3.0 / 33f64.to_radians().tan());
}

#[test]
fn the_line_goes_round_an_opening_in_the_floor_but_over_a_trapdoor() {
    let round = 4f64.hypot(1.0) + 2.0 + 4f64.hypot(0.5);
    for (hatch, length) in [("opening", round), ("door", 10.0)] {
        let building = boxes(&[
            ("hall", [0., 0., 0., 20., 6., 3.]),
            ("cellar", [12., 0., -3., 18., 6., 0.]),
            (hatch, [14., 2., 0., 16., 4., 0.]),
            ("exit", [20., 2.5, 0., 20., 3.5, 2.]),
        ]);
        let walks = walks(&building, &Rules::default(), 0.0);
        assert_within(0.003, walks.length(cell(&building, "hall")).unwrap(), length);
        assert_eq!(names(&building, walks.cells(cell(&building, "cellar"))), format!("cellar {hatch} hall exit"));
        // The opening is floor area all the same.
        assert_eq!(occupants(&building, &walks.floors, Some(1.0))[0].1, 120.0);
    }
}

#[test]
fn a_stair_with_both_its_doors_in_one_long_side_is_walked_with_no_turning_back() {
    let building = boxes(&[
        ("landing", [-2., 0., 2.6, 0., 3.5, 5.2]),
        ("stair", [0., 0., 0., 2., 3.5, 5.2]),
        ("opening", [0., 2., 2.6, 0., 3., 4.7]),
        ("exit", [0., 0.5, 0., 0., 1.5, 2.1]),
    ]);
    let line = walks(&building, &Rules::default(), 0.3).from(cell(&building, "landing")).unwrap().line();
    let ways: Vec<Point> = line.windows(2).map(|ends| (ends[1] - ends[0]).normalize()).collect();
    assert!(ways.windows(2).all(|pair| pair[0].truncate().dot(pair[1].truncate()) > -1e-6), "{line:?}");
    assert!(ways.iter().all(|way| -way.z < 40f64.to_radians().sin()), "{line:?}");
}

#[test]
fn a_wide_stair_that_is_open_from_wall_to_wall_is_two_flights_from_one_landing_to_the_next() {
    let building = boxes(&[
        ("office", [-4., 0., 3., 0., 4., 6.]),
        ("door", [0., 1.5, 3., 0., 2.5, 5.]),
        ("stair_1", [0., 0., 3., 5., 4., 6.]),
        ("opening", [0., 0., 3., 5., 4., 3.]),
        ("stair_0", [0., 0., 0., 5., 4., 3.]),
        ("exit", [0., 1.5, 0., 0., 2.5, 2.]),
    ]);
    let line = walks(&building, &Rules::default(), 0.3).from(cell(&building, "office")).unwrap().line();
    assert!(line.iter().all(|point| point.z == 1.5 || point.x < 1.0), "{line:?}");
    let flights: Vec<Point> = line.windows(2).map(|ends| ends[0] - ends[1]).filter(|way| way.z > 0.0).collect();
    assert_eq!(flights.len(), 2);
    flights.iter().for_each(|way| assert_within(0.01, way.z / way.x.abs(), 33f64.to_radians().tan()));
}

#[test]
fn a_sloping_floor_is_followed() {
    let obj = "o ramp\nv 0 0 0\nv 0 2 0\nv 8 2 2\nv 8 0 2\nv 0 0 5\nv 0 2 5\nv 8 2 5\nv 8 0 5
        f 1 2 3 4\nf 8 7 6 5\nf 1 5 6 2\nf 2 6 7 3\nf 3 7 8 4\nf 4 8 5 1
        o exit\nv 0 0.5 0\nv 0 1.5 0\nv 0 1.5 2\nv 0 0.5 2\nf 9 10 11 12";
    let building = imported(obj);
    let walk = walks(&building, &Rules::default(), 0.3).longest_walk(cell(&building, "ramp")).unwrap();
    assert!(walk.line().iter().all(|point| (point.z - point.x / 4.0).abs() < 0.01), "{walk:?}");
    assert_within(0.02, walk.length(), 8f64.hypot(2.0));
}

/// Figure 14 of the 2011 paper: two rooms at the tips of a U.
#[test]
fn a_route_goes_outside_where_there_is_terrain_and_that_is_shorter() {
    let mut building = drawn(
        r#"box 0 20 0  4 24 3 ; box 10 20 0  14 24 3 ; box 0 4 0  4 20 3 ; box 10 4 0  14 20 3 ; box 0 0 0  14 4 3
        door 2 20 0  1 2 ; door 12 20 0  1 2 ; door 2 4 0  1 2 ; door 12 4 0  1 2 ; door 4 22 0  1 2 ; door 10 22 0  1 2"#,
    );
    let [a, b] = ["cell-1", "cell-2"].map(|name| cell(&building, name));
    let rules = Rules { to: Some(b), ..Rules::default() };
    let found = |building: &Building| {
        let (route, walk) =
            (Routes::find(building, &rules).from(a).unwrap(), walks(building, &rules, 0.3).from(a).unwrap());
        assert_crosses_no_wall(building, &walk);
        let is_outside = |cell: Cell| building.kind(cell) == crate::building::Kind::Terrain;
        ([route.cells.into_iter().any(is_outside), walk.cells().any(is_outside)], route.length, walk.length())
    };
    let inside = found(&building);
    building.run("terrain 3").unwrap();
    let outside = found(&building);
    assert_eq!((inside.0, outside.0), ([false; 2], [true; 2]));
    assert!(inside.1 > 45.0 && outside.1 < 20.0, "{inside:?} {outside:?}");
    assert_within(0.04, outside.2, 10.0);

    // An assembly point is reached from every room, by way of an exit.
    let paving = building.cells().find(|&cell| building.kind(cell) == crate::building::Kind::Terrain).unwrap();
    let walks = walks(&building, &Rules { assembly: vec![paving], ..Rules::default() }, 0.3);
    assert_eq!(assert_lines_keep_to_their_cells(&building, &walks), 5);
    assert!(walks.reaches().iter().all(|(_, reach)| reach.unwrap().goal == paving));
    assert_crosses_no_wall(&building, &walks.from(b).unwrap());
}

#[test]
fn an_edit_renews_only_the_floors_that_it_changed() {
    let mut building = drawn("box 0 0 0  4 4 3 ; box 10 0 0  14 4 3");
    let before = Floors::of(&building, Walker::default());
    building.run("door 2 0 0  1 2").unwrap();
    let after = before.renewed(&building, Walker::default());
    let is_kept =
        |name| std::ptr::eq(before.get(cell(&building, name)).unwrap(), after.get(cell(&building, name)).unwrap());
    assert_eq!(["cell-1", "cell-2"].map(is_kept), [false, true]);
}
