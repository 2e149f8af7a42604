//! Rooms a wall's thickness apart, with doors and windows that are given roughly.

use super::*;

/// The wall between the rooms is from x = 4 to 4.3.
fn apart(others: Vec<Space>) -> Vec<Space> {
    [vec![room("a", [0.; 3], [4., 3., 3.]), room("b", [4.3, 0., 0.], [8., 3., 3.])], others].concat()
}

fn leaf(x: f64) -> Vec<Polygon> {
    vec![upright(x, [1., 2.], [0., 2.])]
}

#[test]
fn any_rough_door_fills_the_gap_however_the_building_is_turned() {
    let shapes = [
        leaf(4.1),
        leaf(3.95),
        [leaf(4.0), leaf(4.3)].concat(),
        cuboid([4.2, 1., 0.], [4.24, 2., 2.]),
        cuboid([3.5, 1., -0.1], [4.8, 2., 2.]),
    ];
    for (faces, angle) in shapes.iter().flat_map(|faces| [(faces, 0.0), (faces, 0.7)]) {
        let mut spaces = apart(vec![rough("door", Kind::Door, faces.clone())]);
        move_points(&mut spaces, |point| point.rotate_z(angle) + Point::new(5e5, 6e6, 0.0));
        let model = assembled(spaces);
        assert_eq!([model.shared("a", "door"), model.shared("door", "b")], [2.0, 2.0]);
        assert_eq!((model.volume("door"), model.volume("a")), (Some(0.6), Some(36.0)));
        assert!(model.passable("a", "door") && model.passable("door", "b"));
        assert!(!model.building.is_exit(model.cell("door")));
    }
}

#[test]
fn a_door_written_twice_is_one_door_and_comes_before_a_window() {
    let copies = [("pane", Kind::Window, 4.1), ("d1", Kind::Door, 4.0), ("d2", Kind::Door, 4.3)];
    let model = assembled(apart(copies.map(|(id, kind, x)| rough(id, kind, leaf(x))).to_vec()));
    assert_eq!((model.ids(), model.reported(FindingKind::CoveredFitting)), (vec!["a", "b", "d1"], vec!["pane", "d2"]));
}

#[test]
fn a_door_with_one_room_is_an_exit_and_one_with_none_is_left_out() {
    let model = assembled(apart(vec![rough("out", Kind::Door, leaf(8.2)), rough("lost", Kind::Door, leaf(2.0))]));
    assert!(model.passable("b", "out") && model.building.is_exit(model.cell("out")));
    assert_eq!((model.volume("out"), model.reported(FindingKind::FittingAtNoRoom)), (Some(0.4), vec!["lost"]));
}

#[test]
fn a_rough_door_between_rooms_that_touch_is_flat() {
    let door = rough("door", Kind::Door, cuboid([3.9, 1., 0.], [4.1, 2., 2.]));
    let model = assembled([two_rooms(), vec![door]].concat());
    assert_eq!((model.volume("door"), model.shared("a", "b")), (Some(0.0), 7.0));
    assert!(model.passable("a", "door") && model.passable("door", "b"));
}

#[test]
fn a_door_joins_rooms_that_overlap_a_little() {
    let rooms = vec![room("a", [0.; 3], [4.05, 3., 3.]), room("b", [3.95, 0., 0.], [8., 3., 3.])];
    let model = assembled([rooms, vec![rough("door", Kind::Door, leaf(4.0))]].concat());
    assert!(model.passable("a", "door") && model.passable("door", "b") && !model.building.is_exit(model.cell("door")));
    assert!(["a", "b"].iter().all(|id| (36.42..36.46).contains(&model.volume(id).unwrap())));
}

#[test]
fn a_wrong_link_does_not_take_a_door_from_its_rooms() {
    let others = vec![room("far", [20.; 3], [23.; 3]), rough("door", Kind::Door, leaf(4.1))];
    let model = linked(apart(others), &[[3, 2], [3, 0]]);
    assert!(model.passable("a", "door") && model.passable("door", "b"));
}

#[test]
fn a_door_may_lead_to_two_rooms_on_one_side() {
    let (left, right) = (room("left", [4.3, 0., 0.], [8., 1.5, 3.]), room("right", [4.3, 1.5, 0.], [8., 3., 3.]));
    let model = assembled(vec![room("a", [0.; 3], [4., 3., 3.]), left, right, rough("door", Kind::Door, leaf(4.1))]);
    assert_eq!(["a", "left", "right"].map(|id| model.shared("door", id)), [2.0, 1.0, 1.0]);
    assert!(["a", "left", "right"].iter().all(|id| model.passable("door", id)));
}
