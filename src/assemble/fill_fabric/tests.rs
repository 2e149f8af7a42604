use crate::assemble::assemble;
use crate::assemble::tests::fabric::{block, element, placed, rough};
use crate::building::{Building, Kind, Part, key};
use crate::complex::Cell;
use crate::geometry::{Flat, Point, Polygon, Tolerance};
use crate::survey::{Element, Identity, Role, Space, Survey};
use std::f64::consts::TAU;

fn room(id: &str, extent: [f64; 6]) -> Space {
    Space { is_rough: false, ..rough(id, Kind::Room, extent) }
}

fn named(id: &str, role: Role, extent: [f64; 6]) -> Element {
    Element { identity: Identity { id: id.to_owned(), ..Identity::default() }, ..element(role, extent) }
}

fn survey(spaces: Vec<Space>, fabric: Option<Vec<Element>>) -> Survey {
    let is_whole_building = fabric.is_some();
    Survey { spaces, fabric, ground: Some(0.0), is_whole_building, is_fabric_wanted: true, ..Survey::default() }
}

fn built(survey: &Survey) -> Building {
    let (building, _) = assemble(survey, Tolerance::MILLIMETRE);
    assert_eq!(building.complex().validate(), Ok(()));
    building
}

fn rounded(value: f64) -> f64 {
    (value * 100.0).round() / 100.0
}

fn volume_where(building: &Building, is_wanted: impl Fn(Cell) -> bool) -> f64 {
    rounded(building.cells().filter(|&cell| is_wanted(cell)).map(|cell| building.volume(cell).unwrap()).sum())
}

fn shared(building: &Building, a: Cell, b: Cell) -> f64 {
    let connection = building.connections_of(a).find(|connection| connection.cells.contains(&b));
    connection.map_or(0.0, |connection| rounded(connection.area))
}

/// The cells that meet both.
fn between(building: &Building, a: &str, b: &str) -> Vec<Cell> {
    let meets = |cell: Cell, id: &str| {
        let room = building.with_id(id).unwrap();
        cell != room && shared(building, room, cell) > 0.0
    };
    building.cells().filter(|&cell| meets(cell, a) && meets(cell, b)).collect()
}

fn open_area(building: &Building) -> f64 {
    let rooms = building.cells().filter(|&cell| building.kind(cell).is_space());
    rooms.map(|room| shared(building, room, Cell::EXTERIOR)).sum()
}

/// 10 by 6 by 6 m outside. Two rooms are below and one above, and the elements overlap at the corners, as real ones do.
fn house() -> Survey {
    let spaces = vec![
        room("a", [0.3, 0.3, 0., 5., 5.7, 2.6]),
        room("b", [5.2, 0.3, 0., 9.7, 5.7, 2.6]),
        room("up", [0.3, 0.3, 2.9, 9.7, 5.7, 5.5]),
        rough("inner", Kind::Door, [5., 2., 0., 5.2, 3., 2.]),
        rough("front", Kind::Door, [-0.4, 2., 0., 0.3, 3., 2.]),
    ];
    let fabric = vec![
        named("south", Role::Wall, [0., 0., -0.2, 10., 0.3, 5.8]),
        named("north", Role::Wall, [0., 5.7, -0.2, 10., 6., 5.8]),
        named("west", Role::Wall, [0., 0., -0.2, 0.3, 6., 5.8]),
        named("east", Role::Wall, [9.7, 0., -0.2, 10., 6., 5.8]),
        named("partition", Role::Wall, [5., 0.1, 0., 5.2, 5.9, 2.7]),
        named("ground", Role::Slab, [0., 0., -0.2, 10., 6., 0.]),
        named("floor", Role::Slab, [0.15, 0.15, 2.7, 9.85, 5.85, 2.9]),
        named("roof", Role::Slab, [0., 0., 5.5, 10., 6., 5.8]),
    ];
    survey(spaces, Some(fabric))
}

fn element_of<'a>(survey: &'a mut Survey, id: &str) -> &'a mut Element {
    survey.fabric.iter_mut().flatten().find(|element| element.identity.id == id).unwrap()
}

#[test]
fn the_cells_fill_a_house_exactly_and_only_its_front_door_leads_out() {
    let house = built(&house());
    assert_eq!(volume_where(&house, |_| true), 360.0);
    assert_eq!(open_area(&house), 0.0);
    assert_eq!(
        house.cells().filter(|&cell| house.is_exit(cell)).map(|cell| house.id(cell)).collect::<Vec<_>>(),
        ["front"]
    );
    assert_eq!(volume_where(&house, |cell| house.id(cell) == "front"), 0.6, "it is as thick as its wall");
}

#[test]
fn one_wall_lies_between_two_rooms_and_knows_its_element() {
    let mut survey = house();
    element_of(&mut survey, "partition").identity.fire_rating = Some(60.0);
    let house = built(&survey);
    let [door, wall] = between(&house, "a", "b")[..] else { panic!("{:?}", between(&house, "a", "b")) };
    assert_eq!((house.id(door), house.kind(wall), house.part(wall)), ("inner", Kind::Wall, Some(Part::Inner)));
    assert_eq!(shared(&house, house.with_id("a").unwrap(), wall), rounded(5.4 * 2.6 - 2.0));
    let attributes = house.complex().attributes(wall);
    assert_eq!((attributes.text(key::ELEMENTS), attributes.number(key::FIRE_RATING)), (Some("partition"), Some(60.0)));
}

#[test]
fn a_wall_of_two_elements_end_to_end_holds_fire_only_as_long_as_the_weaker() {
    let mut survey = house();
    let half = |id: &str, from: f64, to: f64, minutes: f64| {
        let mut half = named(id, Role::Wall, [5., from, 0., 5.2, to, 2.7]);
        half.identity.fire_rating = Some(minutes);
        half
    };
    *element_of(&mut survey, "partition") = half("long", 0.3, 4.5, 90.0);
    survey.fabric.get_or_insert_default().push(half("short", 4.5, 5.7, 30.0));
    let house = built(&survey);
    let attributes = house.complex().attributes(between(&house, "a", "b")[1]);
    assert_eq!((attributes.text(key::ELEMENTS), attributes.number(key::FIRE_RATING)), (Some("long short"), Some(30.0)));
}

#[test]
fn a_slab_takes_in_the_thin_void_under_it_and_its_hole_is_air() {
    let mut survey = house();
    element_of(&mut survey, "floor").holes.push(block([1., 1., 2.6, 3., 2., 3.]));
    let house = built(&survey);
    let found =
        between(&house, "a", "up").into_iter().map(|cell| (house.kind(cell), rounded(house.volume(cell).unwrap())));
    assert_eq!(found.collect::<Vec<_>>(), [(Kind::Slab, rounded((4.7 * 5.4 - 2.0) * 0.3)), (Kind::Void, 0.6)]);
}

#[test]
fn a_wall_of_two_leaves_is_one_cell_and_its_window_goes_through_both() {
    let mut survey = house();
    survey.fabric.get_or_insert_default().push(named("facing", Role::Wall, [0., -0.2, -0.2, 10., -0.1, 5.8]));
    survey.spaces.push(rough("window", Kind::Window, [1., 0.1, 1., 2., 0.3, 2.]));
    let house = built(&survey);
    assert_eq!(volume_where(&house, |cell| house.id(cell) == "window"), 0.5);
    let [wall] = between(&house, "a", "window")[..] else { panic!() };
    assert_eq!(
        (house.part(wall), rounded(house.volume(wall).unwrap())),
        (Some(Part::Outer), rounded((4.7 * 2.6 - 1.0) * 0.5))
    );
    assert_eq!(house.complex().attributes(wall).text(key::ELEMENTS), Some("south facing"));
}

#[test]
fn a_pitched_roof_keeps_its_eaves_and_the_attic_under_it_is_a_void() {
    let mut survey = house();
    let along = |corners: &[(f64, f64)], from: f64, to: f64| {
        let end = Polygon::new(corners.iter().map(|&(y, z)| Point::new(from, y, z)).collect());
        vec![placed(end.extruded(Point::X * (to - from)))]
    };
    let roof = [(-1., 4.7), (3., 8.7), (7., 4.7), (7., 5.), (3., 9.), (-1., 5.)];
    let gable = [(0.1, 5.8), (5.9, 5.8), (3., 8.7)];
    let gables = [0.0, 9.7].map(|x| Element::new(Role::Wall, along(&gable, x, x + 0.3)));
    let fabric = survey.fabric.get_or_insert_default();
    fabric.extend(gables.into_iter().chain([Element::new(Role::Slab, along(&roof, -0.5, 10.5))]));
    let house = built(&survey);
    let (attic, roof, sunk_into_walls) = (2.9 * 2.9 * 10.0, 8.0 * 0.3 * 11.0, 0.1);
    assert_eq!(volume_where(&house, |_| true), rounded(360.0 + attic + roof - sunk_into_walls));
    let attic = volume_where(&house, |cell| house.kind(cell) == Kind::Void && house.node(cell).unwrap().z > 5.8);
    assert!((75.0..=2.9 * 2.9 * 9.4).contains(&attic), "{attic} m³, less the low edges that go with the slab");
}

#[test]
fn a_round_wall_and_a_round_column_leave_no_crack() {
    let circle = |radius: f64, corners: u32, z: f64| -> Vec<Point> {
        (0..corners).map(|n| (Flat::from_angle(TAU * f64::from(n) / f64::from(corners)) * radius).extend(z)).collect()
    };
    let ring = |outer: Vec<Point>, mut inner: Vec<Point>| {
        inner.reverse();
        placed(Polygon::from_rings(vec![outer, inner]).extruded(Point::Z * 3.0))
    };
    let hall = Space { shells: vec![ring(circle(5., 48, 0.), circle(0.3, 16, 0.))], ..room("hall", [0.; 6]) };
    let disc = |z: f64| vec![placed(Polygon::new(circle(5.4, 48, z)).extruded(Point::Z * 0.2))];
    let wall = Element::new(Role::Wall, vec![ring(circle(5.4, 48, 0.), circle(5., 48, 0.))]);
    let fabric = vec![wall, Element::new(Role::Slab, disc(-0.2)), Element::new(Role::Slab, disc(3.0))];
    let tower = built(&survey(vec![hall], Some(fabric)));
    assert_eq!(open_area(&tower), 0.0);
    assert_eq!(tower.cells().filter(|&cell| tower.part(cell) == Some(Part::Column)).count(), 1);
    let whole = Polygon::new(circle(5.4, 48, 0.)).area() * 3.4;
    assert!((volume_where(&tower, |_| true) - whole).abs() < 0.02);
}

/// Two by two by two rooms of 3 m each way, with no fabric.
fn eight_rooms(gap: f64) -> Survey {
    let at = |n: usize| {
        let [x, y, z] = [1, 2, 4].map(|bit| if n & bit == 0 { 0.0 } else { 3.0 + gap });
        room(&n.to_string(), [x, y, z, x + 3.0, y + 3.0, z + 3.0])
    };
    survey((0..8).map(at).collect(), None)
}

#[test]
fn rooms_that_stand_apart_get_walls_slabs_and_junctions_with_no_fabric_to_ask() {
    let block = built(&eight_rooms(0.2));
    assert_eq!(volume_where(&block, |_| true), rounded(6.2f64.powi(3)));
    let kinds = |a, b| between(&block, a, b).into_iter().map(|cell| block.kind(cell)).collect::<Vec<_>>();
    assert_eq!([kinds("0", "1"), kinds("0", "4"), kinds("0", "3")], [vec![Kind::Wall], vec![Kind::Slab], vec![]]);
}

#[test]
fn rooms_that_touch_or_nearly_touch_or_are_far_apart_get_none() {
    assert_eq!([0.0, 0.02, 0.7].map(|gap| built(&eight_rooms(gap)).cells().count()), [8; 3]);
    let mut with_slot = eight_rooms(0.0);
    with_slot.spaces.push(room("shed", [6.3, 0., 0., 9., 2., 2.]));
    assert_eq!(built(&with_slot).cells().count(), 9);
    assert_eq!(built(&Survey { is_fabric_wanted: false, ..house() }).cells().count(), 5);
}

/// Real rooms and walls miss each other by about the tolerance, which is the worst that can happen to a weld.
#[test]
fn fabric_that_is_slightly_off_never_costs_a_way_or_an_exit() {
    let ways = |building: &Building| {
        let passable = building.connections().into_iter().filter(|connection| connection.passable);
        passable.map(|connection| connection.cells.map(|cell| building.id(cell).to_owned())).collect::<Vec<_>>()
    };
    for seed in 0..60 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut survey = house();
        let size = [0.0015, 0.004, 0.03][seed as usize % 3];
        let mut shift = |points: &mut dyn Iterator<Item = &mut Point>| {
            let by = Point::new(random.f64() - 0.5, random.f64() - 0.5, random.f64() - 0.5) * 2.0 * size;
            points.for_each(|point| *point += by);
        };
        survey.spaces.iter_mut().for_each(|space| shift(&mut space.points_mut()));
        survey.fabric.iter_mut().flatten().for_each(|element| shift(&mut element.points_mut()));
        let (with, without) = (built(&survey), built(&Survey { is_fabric_wanted: false, ..survey.clone() }));
        assert_eq!(ways(&with), ways(&without), "seed {seed}");
        assert!(open_area(&with) < 2.0, "seed {seed}: {} m² of the rooms are open", open_area(&with));
    }
}

#[test]
fn no_wall_is_supposed_between_two_parking_bays() {
    let mut survey = house();
    let bay = |x: f64| Space {
        attributes: vec![(key::OUTDOORS.to_owned(), true.into())],
        ..room("bay", [x, 9., 0., x + 2.4, 14., 2.])
    };
    survey.spaces.extend([0.0, 2.5].map(bay));
    assert_eq!(between(&built(&survey), "bay", "bay-2"), []);
}

/// The house with a windowless porch before its only outer door, and no space in that.
fn house_with_porch() -> Survey {
    let mut survey = house();
    let walls = [[-2.2, 1., 0., -2., 4., 2.6], [-2., 1., 0., 0., 1.2, 2.6], [-2., 3.8, 0., 0., 4., 2.6]];
    let slabs = [[-2.2, 1., -0.2, 0., 4., 0.], [-2.2, 1., 2.6, 0., 4., 2.8]];
    let porch = walls.map(|it| element(Role::Wall, it)).into_iter().chain(slabs.map(|it| element(Role::Slab, it)));
    survey.fabric.get_or_insert_default().extend(porch);
    survey
}

#[test]
fn a_door_into_shut_in_air_is_no_exit_even_for_want_of_another() {
    let mut survey = house_with_porch();
    let shut = built(&survey);
    let front = shut.with_id("front").unwrap();
    assert!(!shut.is_exit(front));
    assert!(shut.exit_reason(front).unwrap().contains("only into a void"));

    survey.spaces.push(rough("porch", Kind::Door, [-2.2, 2., 0., -2., 3., 2.]));
    let open = built(&survey);
    assert!(open.is_exit(open.with_id("front").unwrap()));
}
