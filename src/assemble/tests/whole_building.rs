//! The ways between rooms and the exits, where the fabric has its full say.

use super::fabric::{block, element, rough};
use super::{Assembled, FindingKind};
use crate::assemble::{find_missing_rooms, find_missing_ways};
use crate::building::{Kind, key};
use crate::survey::{Element, Role, Space, Survey};

fn room(id: &str, extent: [f64; 6]) -> Space {
    Space { is_rough: false, ..rough(id, Kind::Room, extent) }
}

fn wall(extent: [f64; 6]) -> Element {
    element(Role::Wall, extent)
}

fn survey(spaces: Vec<Space>, fabric: Vec<Element>) -> Survey {
    Survey { spaces, fabric: Some(fabric), ground: Some(0.0), is_whole_building: true, ..Survey::default() }
}

fn built(survey: &Survey) -> Assembled {
    let mut survey = survey.clone();
    find_missing_ways(&mut survey);
    Assembled::of(&survey)
}

fn with(mut survey: Survey, spaces: Vec<Space>, fabric: Vec<Element>) -> Survey {
    survey.spaces.extend(spaces);
    survey.fabric.get_or_insert_default().extend(fabric);
    survey
}

fn exits(survey: &Survey) -> Vec<String> {
    let model = built(survey);
    model.ids().into_iter().filter(|id| model.building.is_exit(model.cell(id))).map(str::to_owned).collect()
}

fn reason(survey: &Survey, id: &str) -> String {
    let model = built(survey);
    model.building.exit_reason(model.cell(id)).unwrap()
}

fn joins(model: &Assembled, way: &str) -> bool {
    model.ids().contains(&way) && model.passable("a", way) && model.passable(way, "b")
}

/// With 0.3 m between them, from x = 5.
fn rooms_apart(fabric: Vec<Element>) -> Survey {
    survey(vec![room("a", [0., 0., 0., 5., 6., 2.6]), room("b", [5.3, 0., 0., 9., 6., 2.6])], fabric)
}

/// Three storeys of 12 by 5 m, with a door `front` in the west wall. The south wall is from y = -0.3 to 0.
fn house() -> Survey {
    let mut spaces =
        [0., 3., 6.].map(|floor| room(&format!("at{floor}"), [0., 0., floor, 12., 5., floor + 2.6])).to_vec();
    spaces.push(rough("front", Kind::Door, [-0.3, 2., 0., 0., 3., 2.]));
    let walls = [
        [-0.3, -0.3, 0., 12.3, 0., 9.],
        [-0.3, 5., 0., 12.3, 5.3, 9.],
        [-0.3, 0., 0., 0., 5., 9.],
        [12., 0., 0., 12.3, 5., 9.],
    ];
    survey(spaces, walls.map(wall).to_vec())
}

fn south_door(id: &str, x: f64, sill: f64) -> Space {
    rough(id, Kind::Door, [x, -0.3, sill, x + 1.0, 0., sill + 2.0])
}

/// Along the south wall, with steps 0.25 m deep and 0.2 m high.
fn outside_stair(x: f64, foot: f64, steps: u32) -> Space {
    let step = |i: f64| block([x + 0.25 * i, -1.4, foot + 0.2 * i, x + 0.25 * (i + 1.), -0.4, foot + 0.2 * (i + 1.)]);
    Space { shells: (0..steps).map(f64::from).map(step).collect(), ..rough("steps", Kind::Stair, [0.; 6]) }
}

#[test]
fn an_opening_must_go_through_its_wall() {
    let with_hole = |end: f64| {
        let hole = rough("hole", Kind::Opening, [5., 2., 0., end, 3., 2.]);
        built(&with(rooms_apart(vec![wall([5., 0., 0., 5.3, 6., 2.6])]), vec![hole], vec![]))
    };
    assert_eq!([5.15, 5.28, 5.3].map(|end| joins(&with_hole(end), "hole")), [false, true, true]);
    assert_eq!(with_hole(5.15).reported(FindingKind::Niche), ["hole"]);
}

#[test]
fn a_window_in_the_outer_leaf_fills_the_hole_in_the_inner() {
    let hole = rough("hole", Kind::Opening, [4., -0.3, 0., 5., 0., 2.2]);
    let window = rough("window", Kind::Window, [4., -0.5, 0., 5., -0.4, 2.2]);
    let model = built(&with(house(), vec![hole, window], vec![wall([0., -0.5, 0., 12., -0.4, 9.])]));
    assert!(model.ids().contains(&"window") && !model.ids().contains(&"hole"));
}

#[test]
fn a_door_that_stands_end_on_to_a_wall_is_no_way_through_it() {
    let cubicle = rough("cubicle", Kind::Door, [5.4, 2., 0., 6.1, 2.15, 2.]);
    let model = built(&with(rooms_apart(vec![wall([5., 0., 0., 5.3, 6., 2.6])]), vec![cubicle], vec![]));
    assert_eq!(model.reported(FindingKind::FittingAtNoRoom), ["cubicle"]);
}

#[test]
fn a_long_opening_faces_as_the_door_in_it_does() {
    let fittings = vec![
        rough("door", Kind::Door, [5.1, 0.05, 0., 5.2, 1.05, 2.]),
        rough("hole", Kind::Opening, [5.05, 0.05, 0., 7.5, 1.05, 2.]),
    ];
    let model = built(&with(rooms_apart(vec![]), fittings, vec![]));
    assert!(joins(&model, "door"));
    assert_eq!(model.reported(FindingKind::CoveredFitting), ["hole"]);
}

#[test]
fn an_empty_gap_is_an_opening_where_a_wall_or_a_virtual_boundary_tells() {
    let part_wall = || wall([5., 0., 0., 5.3, 4., 2.6]);
    let model = built(&rooms_apart(vec![part_wall()]));
    assert!(joins(&model, "gap-1"));
    assert!((model.shared("a", "gap-1") - 2.0 * 2.1).abs() < 0.2);

    let parapet = wall([5., 4., 0., 5.3, 6., 0.9]);
    let window = rough("window", Kind::Window, [5.1, 4., 0., 5.2, 6., 2.6]);
    let shut = [
        rooms_apart(vec![]),
        rooms_apart(vec![part_wall(), parapet]),
        with(rooms_apart(vec![part_wall()]), vec![window], vec![]),
        Survey { is_whole_building: false, ..rooms_apart(vec![part_wall()]) },
    ];
    assert!(shut.iter().all(|survey| !built(survey).ids().contains(&"gap-1")));
    assert!(joins(
        &built(&Survey { virtual_boundaries: vec![["b".into(), "a".into()]], ..rooms_apart(vec![]) }),
        "gap-1"
    ));
}

#[test]
fn a_stair_is_supposed_between_stair_spaces_but_not_between_lifts() {
    let stacked = |kind: Kind| {
        let shaft = |id: &str, floor: f64| Space { kind, ..room(id, [0., 0., floor, 2.5, 4., floor + 2.6]) };
        built(&survey(vec![shaft("a", 0.), shaft("b", 3.)], vec![]))
    };
    let model = stacked(Kind::Stair);
    assert!(joins(&model, "supposed-stair-1"));
    assert_eq!(model.volume("supposed-stair-1"), Some(4.0));
    assert_eq!(stacked(Kind::Lift).ids(), ["a", "b"]);
}

#[test]
fn a_lobby_is_found_beside_spaces_whose_roof_is_not_modelled() {
    let lobby_walls = [[3., -2., 0., 3.2, -0.3, 2.6], [6., -2., 0., 6.2, -0.3, 2.6], [3., -2.2, 0., 6.2, -2., 2.6]];
    let mut survey = with(house(), vec![south_door("lobby", 4., 0.)], lobby_walls.map(wall).to_vec());
    survey = with(survey, vec![], vec![element(Role::Slab, [-0.3, -2.2, -0.2, 12.3, 5.3, 0.])]);
    find_missing_rooms(&mut survey);
    assert!(built(&survey).passable("lobby", "found-1"));
}

#[test]
fn an_outside_stair_serves_each_floor_that_it_passes_if_it_reaches_the_ground() {
    let doors = || vec![south_door("first", 3.5, 3.), south_door("second", 7.5, 6.), south_door("balcony", 10.5, 3.)];
    let with_stair = |stair: Space| with(with(house(), doors(), vec![]), vec![stair], vec![]);
    let escape = with_stair(outside_stair(0., 0., 30));
    assert_eq!(exits(&escape), ["front", "first", "second"]);
    assert!(reason(&escape, "first").contains("outside stair"));
    assert_eq!(exits(&with_stair(outside_stair(3.75, 3., 15))), ["front"]);

    let gallery = element(Role::Slab, [4., -1.4, 2.8, 12., -0.3, 3.]);
    assert!(exits(&with(escape, vec![], vec![gallery])).contains(&"balcony".to_owned()));
}

#[test]
fn a_door_to_a_closed_yard_is_no_exit_unless_steps_or_an_arch_lead_out() {
    let sides = [[0., -1.8, 0., 0.3, -0.3, 2.], [0., -1.8, 0., 6., -1.5, 2.]];
    let open = with(house(), vec![south_door("yard", 0.6, 0.)], sides.map(wall).to_vec());
    let arch = with(open.clone(), vec![], vec![element(Role::Slab, [0., -1.8, 2.6, 6., -0.3, 3.])]);
    assert_eq!(exits(&arch), ["front", "yard"]);

    let closed = with(open, vec![], vec![wall([5.7, -1.8, 0., 6., -0.3, 2.])]);
    assert_eq!(exits(&closed), ["front"]);
    assert_eq!(reason(&closed, "yard"), "It is no exit because the place before it is closed in by walls.");
    assert_eq!(exits(&with(closed, vec![outside_stair(3., 0., 9)], vec![])), ["front", "yard"]);
}

#[test]
fn each_building_has_its_own_ground_and_a_hillside_reaches_upstairs() {
    let hut = vec![room("hut", [30., 0., 5., 34., 4., 7.6]), south_door("uphill", 31., 5.)];
    assert_eq!(exits(&with(house(), hut, vec![])), ["front", "uphill"]);

    let with_terrain = |top: f64| {
        exits(&with(
            house(),
            vec![south_door("back", 5., 3.)],
            vec![element(Role::Terrain, [0., -9., -1., 12., -0.3, top])],
        ))
    };
    assert_eq!([0., 2.9, 8.].map(|top| with_terrain(top).len()), [1, 2, 1]);
}

#[test]
fn a_hole_high_up_is_no_exit_even_for_want_of_another() {
    let mut survey = with(house(), vec![rough("hatch", Kind::Opening, [4., -0.3, 3., 6., 0., 5.4])], vec![]);
    survey.spaces.retain(|space| space.id != "front");
    assert!(exits(&survey).is_empty());
}

#[test]
fn the_reason_of_the_import_holds_until_the_exit_is_set_otherwise() {
    let mut model = built(&with(house(), vec![south_door("balcony", 5., 3.)], vec![]));
    let (balcony, front) = (model.cell("balcony"), model.cell("front"));
    assert_eq!(model.building.exit_reason(model.cell("at0")), None);
    assert_eq!(
        model.building.exit_reason(front).unwrap(),
        "It is an exit because it leads to the open air at the ground."
    );
    assert!(model.building.exit_reason(balcony).unwrap().starts_with("It is no exit because it is high above"));
    let mut reason_if = |door, is_exit: Option<bool>| {
        model.building.operate(|complex| complex.set_attribute(door, key::EXIT, is_exit.map(Into::into))).unwrap();
        model.building.exit_reason(door).unwrap()
    };
    assert_eq!(reason_if(balcony, Some(true)), "It is an exit because its attribute exit is set to yes.");
    assert_eq!(reason_if(balcony, None), "It is no exit because its sill is 3.0 m above the ground.");
    assert_eq!(reason_if(front, Some(false)), "It is no exit because its attribute exit is set to no.");
}

#[test]
fn open_ground_is_open_across_a_gap_and_two_balconies_are_not() {
    let joined = |keys: &[&str]| {
        let mut survey = rooms_apart(Vec::new());
        for space in &mut survey.spaces {
            space.attributes.extend(keys.iter().map(|&key| (key.to_owned(), true.into())));
        }
        joins(&built(&survey), "gap-1")
    };
    assert_eq!([joined(&[key::OUTDOORS, key::EXIT]), joined(&[key::OUTDOORS])], [true, false]);
}
