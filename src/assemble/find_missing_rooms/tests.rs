use super::*;
use crate::assemble::tests::fabric::{block, element, placed, rough};
use crate::building::Building;
use crate::geometry::{Point, Polygon, Tolerance};

/// Rooms of 4 by 5 and 3 by 5 m, 2.5 m high, with a front door in the first and a door between them. The partition
/// stops 2 cm short of the back wall.
fn two_rooms() -> Survey {
    let walls = [
        [-0.3, -0.3, 0., 7.5, 0., 2.5],
        [-0.3, 5., 0., 7.5, 5.3, 2.5],
        [-0.3, 0., 0., 0., 5., 2.5],
        [7.2, 0., 0., 7.5, 5., 2.5],
        [4., 0., 0., 4.2, 4.98, 2.5],
    ];
    let slabs = [[-0.3, -0.3, -0.2, 7.5, 5.3, 0.], [-0.3, -0.3, 2.5, 7.5, 5.3, 2.7]];
    let fabric = walls.map(|wall| element(Role::Wall, wall)).into_iter().chain(slabs.map(|it| element(Role::Slab, it)));
    Survey {
        spaces: vec![
            rough("front", Kind::Door, [1., -0.3, 0., 2., 0., 2.]),
            rough("inner", Kind::Door, [4., 1., 0., 4.2, 2., 2.]),
        ],
        fabric: Some(fabric.collect()),
        attributes: vec![(format!("{}Ground", key::STOREY), 0.0.into())],
        ground: Some(0.0),
        is_whole_building: true,
        ..Survey::default()
    }
}

fn fabric(survey: &mut Survey) -> &mut Vec<Element> {
    survey.fabric.as_mut().unwrap()
}

fn built(mut survey: Survey) -> Building {
    find_missing_rooms(&mut survey);
    crate::assemble::assemble(&survey, Tolerance::MILLIMETRE).0
}

/// The kind and the volume of each found room, the largest first.
fn found(building: &Building) -> Vec<(Kind, f64)> {
    let cells = building.cells().filter(|&cell| building.complex().attributes(cell).flag(key::FOUND) == Some(true));
    let mut rooms: Vec<_> =
        cells.map(|cell| (building.kind(cell), (building.volume(cell).unwrap() * 10.0).round() / 10.0)).collect();
    rooms.sort_by(|a, b| b.1.total_cmp(&a.1));
    rooms
}

#[test]
fn rooms_are_found_between_walls_and_slabs_and_get_their_doors() {
    let building = built(two_rooms());
    assert_eq!(found(&building), [(Kind::Room, 50.0), (Kind::Room, 37.5)]);
    let exits: Vec<&str> =
        building.cells().filter(|&cell| building.is_exit(cell)).map(|cell| building.id(cell)).collect();
    assert_eq!(exits, ["front"]);
    let routes = crate::escape::Routes::find(&building, &Default::default());
    assert!(building.cells().all(|cell| routes.from(cell).is_some()));
}

#[test]
fn only_what_has_no_space_is_found() {
    let with_space = |extent: [f64; 6]| {
        let mut survey = two_rooms();
        survey.spaces.push(Space { is_rough: false, ..rough("hall", Kind::Room, extent) });
        found(&built(survey))
    };
    assert_eq!(with_space([0.05, 0.05, 0., 3.95, 4.95, 2.4]), [(Kind::Room, 37.5)]);
    assert_eq!(with_space([0., 0., 0., 4., 3., 2.5]), [(Kind::Room, 37.5), (Kind::Room, 20.0)]);
}

#[test]
fn a_column_is_a_hole_and_a_door_shuts_the_gap_between_two_walls() {
    let mut survey = two_rooms();
    fabric(&mut survey)[4] = element(Role::Wall, [4., 0., 0., 4.2, 1., 2.5]);
    fabric(&mut survey).push(element(Role::Wall, [4., 2., 0., 4.2, 5., 2.5]));
    fabric(&mut survey).push(element(Role::Column, [2., 3., 0., 2.4, 4., 2.5]));
    assert_eq!(found(&built(survey)).iter().map(|room| room.1.round()).collect::<Vec<_>>(), [49.0, 37.0]);
}

#[test]
fn a_yard_is_no_room_but_a_model_with_no_slabs_has_rooms_as_high_as_its_walls() {
    let mut survey = two_rooms();
    fabric(&mut survey)[6] = element(Role::Slab, [-0.3, -0.3, 2.5, 4.2, 5.3, 2.7]);
    assert_eq!(found(&built(survey.clone())), [(Kind::Room, 50.0)]);
    fabric(&mut survey).truncate(5);
    assert_eq!(found(&built(survey)), [(Kind::Room, 50.0), (Kind::Room, 37.5)]);
}

#[test]
fn a_room_under_a_pitched_roof_follows_it() {
    let mut survey = two_rooms();
    let slope = |eaves: f64, z: f64| {
        let under =
            [(-1., eaves, z), (8., eaves, z), (8., 2.5, 3.5), (-1., 2.5, 3.5)].map(|(x, y, z)| Point::new(x, y, z));
        Element {
            solids: vec![placed(Polygon::new(under.to_vec()).extruded(Point::Z * 0.2))],
            ..element(Role::Slab, [0.; 6])
        }
    };
    fabric(&mut survey).splice(6.., [slope(-0.5, 2.3), slope(5.5, 2.3)]);
    // It rises from 2.5 m at the walls to 3.5 m at the ridge.
    assert_eq!(found(&built(survey)), [(Kind::Room, 60.0), (Kind::Room, 45.0)]);
}

#[test]
fn doors_stairs_and_floors_decide_the_kind() {
    let smaller = |survey: Survey| found(&built(survey)).get(1).map(|room| room.0);
    let mut survey = two_rooms();
    survey.spaces.pop();
    assert_eq!(smaller(survey), Some(Kind::Void));

    let mut survey = two_rooms();
    survey.spaces.push(rough("steps", Kind::Stair, [5., 0.5, 0., 7., 4.5, 2.4]));
    assert_eq!(smaller(survey), Some(Kind::Stair));

    let mut survey = two_rooms();
    fabric(&mut survey)[5].holes.push(block([4.2, 0., -0.2, 7.2, 5., 0.]));
    assert_eq!(smaller(survey.clone()), None, "nobody stands on a hole");
    fabric(&mut survey).push(element(Role::Wall, [4.2, 2.5, 0., 7.2, 2.7, 2.5]));
    assert_eq!(smaller(survey.clone()), Some(Kind::Lift));
    survey.spaces.push(rough("window", Kind::Window, [5., -0.3, 1., 6., 0., 2.]));
    assert_eq!(smaller(survey), Some(Kind::Room), "a lift has no window");
}

#[test]
fn a_hole_that_reaches_far_out_of_its_wall_takes_nothing_from_the_room() {
    let mut survey = two_rooms();
    survey.spaces[1] = rough("inner", Kind::Door, [3.9, 1., 0., 5.1, 2., 2.]);
    assert_eq!(found(&built(survey)), found(&built(two_rooms())));
}
