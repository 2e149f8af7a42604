//! Open plans and exits, in files that have walls.

use super::*;
use crate::survey::{Element, Role};

fn built(spaces: Vec<Space>, walls: Vec<Vec<Polygon>>) -> Assembled {
    Assembled::of(&Survey {
        spaces,
        fabric: Some(vec![Element::new(Role::Wall, walls)]),
        ground: Some(0.0),
        ..Survey::default()
    })
}

fn door(id: &str, x: f64, sill: f64) -> Space {
    rough(id, Kind::Door, vec![upright(x, [1., 2.], [sill, sill + 2.0])])
}

fn exits(model: &Assembled) -> Vec<&str> {
    model.ids().into_iter().filter(|id| model.building.is_exit(model.cell(id))).collect()
}

#[test]
fn rooms_that_touch_are_open_to_each_other_unless_a_wall_stands_on_the_line() {
    let is_open =
        |wall_end: f64| built(two_rooms(), vec![cuboid([3.9, 0., 0.], [4.1, wall_end, 3.])]).passable("a", "b");
    assert_eq!([1.0, 2.8, 3.0].map(is_open), [true, false, false]);
    assert_eq!(built(two_rooms(), Vec::new()).reported(FindingKind::OpenPlan), ["a", "b"]);
}

#[test]
fn a_floor_and_the_edge_of_a_gallery_are_no_way_through() {
    let (under, gallery) = (room("under", [4., 0., 0.], [8., 3., 3.]), room("gallery", [4., 0., 3.], [8., 3., 6.]));
    let model = built(vec![room("hall", [0.; 3], [4., 3., 6.]), under, gallery], Vec::new());
    assert!(
        model.passable("hall", "under") && !model.passable("hall", "gallery") && !model.passable("under", "gallery")
    );
}

#[test]
fn an_outside_door_upstairs_is_no_exit() {
    let rooms = vec![room("low", [0.; 3], [4., 3., 2.7]), room("high", [0., 0., 3.], [4., 3., 5.7])];
    let model = built([rooms, vec![door("front", 4.1, 0.0), door("balcony", 4.1, 3.0)]].concat(), Vec::new());
    assert_eq!((exits(&model), model.reported(FindingKind::Balcony)), (vec!["front"], vec!["balcony"]));
}

#[test]
fn a_door_to_a_cupboard_with_no_space_is_an_exit_only_for_want_of_another() {
    let walls = vec![
        cuboid([5.5, 0., 0.], [5.7, 3., 3.]),
        cuboid([4., -0.2, 0.], [5.7, 0., 3.]),
        cuboid([4., 3., 0.], [5.7, 3.2, 3.]),
    ];
    let mut spaces = vec![room("a", [0.; 3], [4., 3., 3.]), door("cupboard", 4.1, 0.0)];
    let alone = built(spaces.clone(), walls.clone());
    assert_eq!((exits(&alone), alone.reported(FindingKind::LastResort)), (vec!["cupboard"], vec!["cupboard"]));
    spaces.push(door("front", -0.1, 0.0));
    assert_eq!(exits(&built(spaces.clone(), walls)), ["front"]);
    assert_eq!(exits(&built(spaces.clone(), Vec::new())), ["cupboard", "front"]);
    spaces[1].is_indoors = true;
    assert_eq!(exits(&built(spaces, Vec::new())), ["front"]);
}

#[test]
fn the_overlap_of_a_tower_and_its_podium_is_reported_with_its_place() {
    let model = assembled(vec![room("podium", [0.; 3], [20., 20., 5.]), room("tower", [2., 4., 0.], [8., 10., 30.])]);
    let finding =
        model.report.findings.iter().find(|finding| finding.what == FindingKind::Overlap.wording().1).unwrap();
    assert!(matches!(finding.places[..], [at] if at.distance(Point::new(5., 7., 0.)) < 1e-9), "{finding:?}");
    assert_eq!((model.volume("podium"), model.volume("tower")), (Some(2000.0), Some(1080.0)));
}
