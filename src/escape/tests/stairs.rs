//! The walking line on stairs that a file gives as steps.

use super::*;
use crate::building::{Kind, key};
use crate::formats::{Options, open, save};
use crate::geometry::{Tolerance, rectangle};
use crate::survey::{Space, Survey};

fn block([x0, y0, z0, x1, y1, z1]: [f64; 6]) -> Vec<Polygon> {
    Polygon::new(rectangle(Point::new(x0, y0, z0), Point::new(x1, y1, z0))).extruded(Point::Z * (z1 - z0))
}

fn space(id: &str, kind: Kind, extent: [f64; 6]) -> Space {
    let is_rough = kind == Kind::Door;
    Space { id: id.to_owned(), kind, shells: vec![block(extent)], is_rough, ..Space::default() }
}

/// Treads 0.25 deep, 1 wide and 0.2 higher each, from a point along x one way or the other.
fn flight([x, y, z]: [f64; 3], way: f64, count: u32) -> Vec<Vec<Polygon>> {
    let tread = |n: f64| {
        let (a, b) = (x + way * 0.25 * n, x + way * 0.25 * (n + 1.0));
        block([a.min(b), y, z + 0.2 * n, a.max(b), y + 1.0, z + 0.2 * (n + 1.0)])
    };
    (0..count).map(f64::from).map(tread).collect()
}

fn stair(id: &str, shells: Vec<Vec<Polygon>>) -> Space {
    Space { id: id.to_owned(), kind: Kind::Stair, shells, is_rough: true, ..Space::default() }
}

/// Seven treads east along y = 0.5, a landing from x = 7.75 to 8.75, and seven west along y = 2.5. It rises by 3.2.
fn u_shaped(level: f64) -> Vec<Vec<Polygon>> {
    let landing = block([7.75, 0., level + 1.4, 8.75, 3., level + 1.6]);
    [flight([6., 0., level], 1.0, 7), vec![landing], flight([7.75, 2., level + 1.6], -1.0, 7)].concat()
}

/// From foot to head: two flights of eight steps, and 0.375 into the landing, 2 across and 0.375 out.
fn u_length() -> f64 {
    2.0 * 2f64.hypot(1.6) + 2.75
}

fn assembled(spaces: Vec<Space>) -> Building {
    let survey = Survey { spaces, fabric: Some(Vec::new()), ..Survey::default() };
    crate::assemble::assemble(&survey, Tolerance::MILLIMETRE).0
}

/// The exit is in line with the foot of the stair, which is at 5.875, 0.5.
fn two_storeys(steps: Vec<Vec<Polygon>>) -> Vec<Space> {
    vec![
        space("high", Kind::Room, [0., 0., 3.2, 8.75, 5., 6.]),
        space("low", Kind::Room, [0., 0., 0., 8.75, 5., 2.9]),
        space("exit", Kind::Door, [-0.1, 0.1, 0., -0.05, 0.9, 2.]),
        stair("stair", steps),
    ]
}

/// From the middle of the upper room, at 4.375, 2.5, to the head, down, and from the foot to the exit.
fn whole_length() -> f64 {
    1.5 + u_length() + 5.875
}

fn walk_from(building: &Building, name: &str) -> Walk {
    let walks = walks(building, &Rules::default(), 0.3);
    assert_lines_keep_to_their_cells(building, &walks);
    walks.from(cell(building, name)).unwrap()
}

#[test]
fn a_u_shaped_stair_inside_two_rooms_is_walked_along_its_flights_and_round_its_landing() {
    let with_no_landing = [&u_shaped(0.0)[..7], &u_shaped(0.0)[8..]].concat();
    let covering = |block: &Vec<Polygon>| {
        let lift = |face: &Polygon| Polygon::new(face.points().map(|p| p - Point::new(-0.02, 0.0, 0.07)).collect());
        [block.clone(), block.iter().map(lift).collect()]
    };
    let in_two_layers = u_shaped(0.0).iter().flat_map(covering).collect();
    for steps in [u_shaped(0.0), with_no_landing, in_two_layers] {
        let building = assembled(two_storeys(steps));
        let walk = walk_from(&building, "high");
        assert_eq!(names(&building, walk.cells()), "high stair low exit");
        assert_within(0.002, length_of(&walk.legs[1].line), u_length());
        assert_within(0.002, walk.length(), whole_length());
        assert_eq!(walk.directions(&building)[1].text, "Go down stair to low");
        let blocked = Rules { blocked: vec![cell(&building, "stair")], ..Rules::default() };
        assert_eq!(walks(&building, &blocked, 0.3).length(cell(&building, "high")), None);
    }
}

#[test]
fn people_go_round_the_well_above_and_the_low_steps_below() {
    let building = assembled(vec![
        space("high", Kind::Room, [0., 0., 3.2, 12., 5., 6.]),
        space("low", Kind::Room, [0., 0., 0., 12., 5., 2.9]),
        space("exit", Kind::Door, [12.05, 2.1, 0., 12.1, 2.9, 2.]),
        stair("stair", flight([7., 2., 0.], -1.0, 15)),
        space("office", Kind::Room, [12.2, 0., 3.2, 15., 5., 6.]),
        space("upper door", Kind::Door, [12.05, 2.1, 3.2, 12.1, 2.9, 5.2]),
        space("store", Kind::Room, [-3., 0., 0., -0.2, 5., 2.9]),
        space("lower door", Kind::Door, [-0.1, 2.1, 0., -0.05, 2.9, 2.]),
    ]);
    for (start, leg) in [("office", 2), ("store", 2), ("high", 0), ("low", 0)] {
        let line = &walk_from(&building, start).legs[leg].line;
        let mut samples = line.windows(2).flat_map(|ends| (0..=99).map(|n| ends[0].lerp(ends[1], f64::from(n) / 99.0)));
        // From x = 4.75 to 6 the treads are too low to pass under, and the floor above is open.
        assert!(samples.all(|p| !(4.75..6.0).contains(&p.x) || (p.y - 2.5).abs() > 0.6), "{start}: {line:?}");
    }
}

/// As in a house whose stair space is as tall as both storeys and as long as the flight.
#[test]
fn a_stair_that_fills_a_tall_space_leads_from_the_room_at_its_foot_and_not_from_the_side() {
    let building = assembled(vec![
        space("high", Kind::Room, [3.75, -3., 3.2, 7., 1., 6.]),
        space("well", Kind::Stair, [0., 0., 0., 3.75, 1., 6.]),
        space("low", Kind::Room, [-4., 0., 0., 0., 1., 2.9]),
        space("exit", Kind::Door, [-4.1, 0.1, 0., -4.05, 0.9, 2.]),
        stair("stair", flight([0., 0., 0.], 1.0, 15)),
    ]);
    let walk = walk_from(&building, "high");
    assert_eq!(names(&building, walk.cells()), "high stair low exit");
    assert_within(0.002, length_of(&walk.legs[1].line), 4f64.hypot(3.2));
    let met = walks(&building, &Rules::default(), 0.3).cells_met(cell(&building, "high"));
    assert_eq!(names(&building, met), "high stair well low exit");
    let fire = Rules { fire: vec![cell(&building, "well")], ..Rules::default() };
    assert_eq!(walks(&building, &fire, 0.3).length(cell(&building, "high")), None);
    let critical = walks(&building, &Rules::default(), 0.3).critical();
    assert!(["well", "stair"].iter().all(|name| critical.iter().any(|each| each.cell == cell(&building, name))));
}

#[test]
fn the_stairs_within_one_tall_stairwell_are_followed_from_each_door() {
    let building = assembled(vec![
        space("well", Kind::Stair, [4., 0., 0., 8.75, 3., 9.]),
        space("exit", Kind::Door, [3.9, 0.1, 0., 3.95, 0.9, 2.]),
        space("first", Kind::Room, [0., 0., 3.2, 3.8, 3., 6.]),
        space("first door", Kind::Door, [3.9, 2.1, 3.2, 3.95, 2.9, 5.2]),
        space("second", Kind::Room, [0., 0., 6.4, 3.8, 3., 9.]),
        space("second door", Kind::Door, [3.9, 2.1, 6.4, 3.95, 2.9, 8.4]),
        stair("lower", u_shaped(0.0)),
        stair("upper", u_shaped(3.2)),
    ]);
    for (start, stairs) in [("first", u_length()), ("second", 2.0 * u_length() + 2.0)] {
        assert_within(0.002, length_of(&walk_from(&building, start).legs[2].line), 2.0 * 1.875 + stairs);
    }
}

#[test]
fn one_stair_through_three_storeys_is_joined_on_the_middle_one() {
    let mut spaces = two_storeys([u_shaped(0.0), vec![block([5., 0., 3., 6., 3., 3.2])], u_shaped(3.2)].concat());
    spaces.push(space("top", Kind::Room, [0., 0., 6.4, 8.75, 5., 9.]));
    let building = assembled(spaces);
    let [high, top] = ["high", "top"].map(|start| walk_from(&building, start));
    assert_eq!(names(&building, high.cells()), "high stair low exit");
    assert_within(0.002, high.length(), whole_length());
    assert_within(0.002, top.length(), whole_length() + 2.75 + u_length());
    // The stair is open to the middle storey, so a fire there closes it to those above.
    let fire = walks(&building, &Rules { fire: vec![cell(&building, "high")], ..Rules::default() }, 0.3);
    assert_eq!(["high", "top"].map(|start| fire.length(cell(&building, start)).is_some()), [true, false]);
    let step_free = walks(&building, &Rules { step_free: true, ..Rules::default() }, 0.3);
    assert_eq!(["low", "high"].map(|start| step_free.length(cell(&building, start)).is_some()), [true, false]);
}

#[test]
fn the_line_is_kept_in_a_saved_model_and_in_an_export_with_another_origin() {
    let mut spaces = two_storeys(u_shaped(0.0));
    let polygons = spaces.iter_mut().flat_map(|space| &mut space.shells).flatten();
    polygons.flat_map(|polygon| &mut polygon.rings).flatten().for_each(|point| *point += Point::new(5e5, 6e6, 0.0));
    let (building, folder) = (assembled(spaces), tempfile::tempdir().unwrap());
    for name in ["model.ron", "model.city.json", "model.gml"] {
        save(&building, &folder.path().join(name)).unwrap();
        let read = open(&folder.path().join(name), &Options::default()).unwrap();
        assert_within(0.002, walk_from(&read, "high").length(), whole_length());
    }
}

#[test]
fn a_copied_storey_has_the_line_one_storey_higher() {
    let mut building = drawn(r#"box 0 0 0  8 5 3 ; set cell cell-1 stair_line "inside 1, 2 1 0, 4 1 1.5""#);
    building.run("copy-storey 0").unwrap();
    let feet: Vec<Point> = building.cells().filter_map(|cell| Some(building.stair_line(cell)?.foot())).collect();
    assert_eq!(feet, [Point::new(2.0, 1.0, 0.0), Point::new(2.0, 1.0, 3.0)]);
}

#[test]
fn a_line_that_makes_no_sense_is_ignored() {
    let mut building = assembled(two_storeys(u_shaped(0.0)));
    let (stair, mut floors) = (cell(&building, "stair"), Floors::of(&building, Walker::default()));
    let mut length_with = |text: Option<&str>| {
        building.operate(|complex| complex.set_attribute(stair, key::STAIR_LINE, text.map(Into::into))).unwrap();
        floors = floors.renewed(&building, Walker::default());
        Walks::find(&building, floors.clone(), &Rules::default()).length(cell(&building, "high")).unwrap()
    };
    let supposed = length_with(None);
    assert!(supposed < whole_length() - 1.0);
    let unreadable = ["", "up", "inside", "1", "1, 0 0 0", "1, 0 0 0, 1 1", "1, NaN 0 0, 1 1 1", "1, 0 0 0, 1 1 1e300"];
    let no_stairs = ["0, 0 0 0, 1 1 1", "1, 0 0 1, 1 1 0", "1, 0 0 0, 0 0 0", "1, 90 0 0, 93 0 3", "1, 0 0 0, 0 40 9"];
    for text in unreadable.into_iter().chain(no_stairs) {
        assert_eq!(length_with(Some(text)), supposed, "{text}");
    }
}
