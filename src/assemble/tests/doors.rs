//! Flat and thick doors, windows, and the file's own links.

use super::*;

fn flat(id: &str, kind: Kind, x: f64) -> Space {
    space(id, kind, vec![upright(x, [1., 2.], [0., 2.])])
}

fn with_two_rooms(others: Vec<Space>) -> Vec<Space> {
    [two_rooms(), others].concat()
}

#[test]
fn a_polygon_in_a_wall_is_a_flat_cell_between_the_rooms() {
    let model = assembled(with_two_rooms(vec![flat("door", Kind::Door, 4.0), flat("out", Kind::Door, 8.0)]));
    assert_eq!((model.volume("door"), model.building.sides(model.cell("door")).count()), (Some(0.0), 2));
    assert_eq!([model.shared("a", "door"), model.shared("door", "b"), model.shared("a", "b")], [2.0, 2.0, 7.0]);
    assert!(model.passable("a", "door") && model.passable("door", "b") && !model.passable("a", "b"));
    assert_eq!(["door", "out"].map(|id| model.building.is_exit(model.cell(id))), [false, true]);
}

#[test]
fn a_door_of_triangles_or_with_two_sides_is_the_same_door() {
    let leaf = upright(4.0, [1., 2.], [0., 2.]);
    let plain = assembled(with_two_rooms(vec![flat("door", Kind::Door, 4.0)])).counts();
    let both_sides = vec![leaf.clone(), turned_over(leaf.clone())];
    for faces in [triangulated(&[leaf]), triangulated(&both_sides), both_sides] {
        assert_eq!(assembled(with_two_rooms(vec![space("door", Kind::Door, faces)])).counts(), plain);
    }
}

#[test]
fn a_window_given_once_for_each_room_is_one_window() {
    let pane = upright(4.0, [1., 2.], [1., 2.]);
    let panes = vec![space("w1", Kind::Window, vec![pane.clone()]), space("w2", Kind::Window, vec![turned_over(pane)])];
    let model = assembled(with_two_rooms(panes));
    assert_eq!((model.ids(), model.reported(FindingKind::CoveredFitting)), (vec!["a", "b", "w1"], vec!["w2"]));
    assert_eq!([model.shared("a", "w1"), model.shared("w1", "b"), model.shared("a", "b")], [1.0, 1.0, 8.0]);
    assert!(!model.passable("a", "w1"));
}

#[test]
fn a_polygon_of_no_kind_is_a_door_only_in_a_wall() {
    let model = assembled(with_two_rooms(vec![flat("in", Kind::Room, 4.0), flat("off", Kind::Room, 9.0)]));
    assert_eq!(["in", "off"].map(|id| model.building.kind(model.cell(id))), [Kind::Door, Kind::Room]);
    assert_eq!(model.reported(FindingKind::DoorByPlace), ["in"]);
}

#[test]
fn a_door_in_no_wall_is_kept_and_reported() {
    let model = assembled(with_two_rooms(vec![flat("door", Kind::Door, 9.0)]));
    assert_eq!((model.counts()[3], model.reported(FindingKind::FittingInNoWall)), (3, vec!["door"]));
}

#[test]
fn a_door_across_the_end_of_a_partition_leads_to_both_rooms() {
    let (left, right) = (room("left", [4., 0., 0.], [8., 1.5, 3.]), room("right", [4., 1.5, 0.], [8., 3., 3.]));
    let model = assembled(vec![room("a", [0.; 3], [4., 3., 3.]), left, right, flat("door", Kind::Door, 4.0)]);
    assert_eq!(["a", "left", "right"].map(|id| model.shared("door", id)), [2.0, 1.0, 1.0]);
    assert_eq!(model.volume("door"), Some(0.0));
}

fn thick_door() -> Space {
    space("door", Kind::Door, cuboid([4., 1., 0.], [4.3, 2., 2.]))
}

#[test]
fn a_thick_door_is_no_way_through_its_sill_or_its_jamb() {
    let model = assembled(vec![
        room("a", [0.; 3], [4., 3., 3.]),
        room("b", [4.3, 0., 0.], [8., 3., 3.]),
        room("cellar", [0., 0., -3.], [8., 3., 0.]),
        room("niche", [4., 2., 0.], [4.3, 3., 3.]),
        thick_door(),
    ]);
    assert_eq!(["a", "b", "cellar", "niche"].map(|id| model.shared("door", id)), [2.0, 2.0, 0.3, 0.6]);
    assert_eq!(["a", "b", "cellar", "niche"].map(|id| model.passable("door", id)), [true, true, false, false]);
}

#[test]
fn a_thick_door_is_an_exit_only_if_its_far_side_is_outside() {
    let mut spaces = vec![room("a", [0.; 3], [4., 3., 3.]), room("cellar", [0., 0., -3.], [8., 3., 0.]), thick_door()];
    let is_exit = |model: Assembled| model.building.is_exit(model.cell("door"));
    assert!(is_exit(assembled(spaces.clone())));
    spaces.push(space("shaft", Kind::Void, cuboid([4.3, 0., 0.], [6., 3., 3.])));
    assert!(!is_exit(assembled(spaces)));
}

#[test]
fn a_link_opens_a_wall_but_never_stands_in_for_one() {
    let model =
        linked(with_two_rooms(vec![room("far", [20.; 3], [23.; 3])]), &[[0, 1], [1, 0], [1, 2], [0, 0], [0, 99]]);
    assert!(model.passable("a", "b"));
    assert_eq!(
        (model.connection("b", "far"), model.reported(FindingKind::LinkWithoutContact)),
        (None, vec!["b", "far"])
    );
}

#[test]
fn a_link_between_rooms_goes_through_the_door_between_them() {
    let model = linked(with_two_rooms(vec![flat("door", Kind::Door, 4.0), flat("out", Kind::Door, 8.0)]), &[[0, 1]]);
    assert!(model.passable("a", "door") && model.passable("door", "b") && !model.passable("a", "b"));
    assert!(model.building.is_exit(model.cell("out")));
}

#[test]
fn where_there_are_links_a_door_without_one_is_shut() {
    let third = room("c", [8., 0., 0.], [12., 3., 3.]);
    let model = linked(with_two_rooms(vec![third, flat("door", Kind::Door, 8.0)]), &[[0, 1]]);
    assert!(!model.passable("b", "door") && !model.passable("door", "c"));
}
