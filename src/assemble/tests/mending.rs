//! One faulty room beside a sound one.

use super::*;

/// Spoils the faces of the room `a`, whose east wall is the one it shares.
fn spoilt(spoil: impl FnOnce(&mut Vec<Polygon>)) -> Assembled {
    let mut spaces = two_rooms();
    spoil(&mut spaces[0].shells[0]);
    let model = assembled(spaces);
    assert_eq!((model.volume("b"), model.shared("a", "b")), (Some(36.0), 9.0), "the other room is not to suffer");
    model
}

fn assert_mended(model: &Assembled, kind: FindingKind) {
    assert_eq!((model.volume("a"), model.reported(kind)), (Some(36.0), vec!["a"]));
    assert_eq!(model.counts()[2], 11);
}

#[test]
fn a_room_that_is_inside_out_is_turned() {
    assert_mended(&spoilt(|faces| *faces = faces.drain(..).map(turned_over).collect()), FindingKind::InsideOut);
}

#[test]
fn faces_that_disagree_are_turned() {
    assert_mended(&spoilt(|faces| faces[0].rings[0].reverse()), FindingKind::MixedDirections);
}

#[test]
fn two_points_a_tenth_of_a_millimetre_apart_are_one() {
    let model = spoilt(|faces| faces[1].rings[0].insert(1, Point::new(0.0001, 0.0, 3.0)));
    assert_mended(&model, FindingKind::Welded);
    assert_eq!((model.counts(), model.reported(FindingKind::RepeatedPoints)), ([12, 20, 11, 2], vec!["a"]));
}

#[test]
fn a_t_junction_is_no_gap() {
    assert_mended(&spoilt(|faces| faces[1].rings[0].insert(1, Point::new(1.0, 0.0, 3.0))), FindingKind::Junctions);
}

#[test]
fn a_face_given_twice_counts_once() {
    assert_mended(&spoilt(|faces| faces.push(faces[2].clone())), FindingKind::RepeatedFaces);
}

#[test]
fn a_room_with_both_sides_of_every_face_is_one_room() {
    assert_mended(
        &spoilt(|faces| faces.extend(faces.clone().into_iter().map(turned_over))),
        FindingKind::RepeatedFaces,
    );
}

#[test]
fn a_room_of_two_boxes_has_no_wall_between_them() {
    let halves = [cuboid([0.; 3], [2., 3., 3.]), cuboid([2., 0., 0.], [4., 3., 3.])].concat();
    assert_mended(&spoilt(|faces| *faces = halves), FindingKind::RepeatedFaces);
}

#[test]
fn a_fin_on_an_edge_is_left_out() {
    assert_mended(&spoilt(|faces| faces.push(upright(0.0, [-1., 0.], [0., 3.]))), FindingKind::StrayFaces);
}

#[test]
fn a_face_with_impossible_coordinates_is_left_out() {
    for bad in [f64::NAN, f64::INFINITY, 1e300] {
        assert_mended(&spoilt(|faces| faces.push(upright(bad, [0., 1.], [0., 1.]))), FindingKind::UnusableFaces);
    }
}

#[test]
fn an_open_room_is_kept_with_no_volume_and_both_its_faults_are_reported() {
    let model = spoilt(|faces| {
        faces.remove(3);
        faces[1].rings[0].reverse();
    });
    assert_eq!((model.volume("a"), model.counts()), (None, [12, 20, 11, 2]));
    assert_eq!([model.reported(FindingKind::Open), model.reported(FindingKind::MixedDirections)], [["a"], ["a"]]);
}

#[test]
fn a_room_with_a_face_out_of_plane_keeps_its_volume() {
    let model = spoilt(|faces| {
        let corners = faces.iter_mut().flat_map(|face| &mut face.rings[0]);
        corners.filter(|point| **point == Point::Z * 3.0).for_each(|point| point.z = 3.2);
    });
    assert!(model.volume("a").is_some_and(|volume| 36.0 < volume && volume < 37.0));
    assert_eq!(model.reported(FindingKind::Bent), ["a"]);
}

#[test]
fn an_inner_shell_is_a_cavity_whichever_way_it_faces() {
    let hollow = cuboid([1.; 3], [2.; 3]);
    for shell in [hollow.clone(), hollow.into_iter().map(turned_over).collect()] {
        assert_eq!(spoilt(|faces| faces.extend(shell)).volume("a"), Some(35.0));
    }
}

#[test]
fn a_hole_is_a_hole_whichever_way_it_runs() {
    let (mut faces, column) = (cuboid([0.; 3], [4., 3., 3.]), cuboid([1., 1., 0.], [2., 2., 3.]));
    faces[0].rings.push(column[0].rings[0].clone());
    faces[1].rings.push(turned_over(column[1].clone()).rings.remove(0));
    faces.extend_from_slice(&column[2..]);
    assert_eq!(spoilt(|own| *own = faces).volume("a"), Some(33.0));
}

#[test]
fn a_room_that_touches_itself_along_an_edge_is_whole() {
    let plan = [[0., 0.], [2., 0.], [1., 1.], [2., 2.], [3., 1.], [2., 0.], [4., 0.], [4., 3.], [0., 3.]];
    assert_eq!(spoilt(|faces| *faces = prism(&plan, 0.0, 3.0)).volume("a"), Some(30.0));
}

#[test]
fn a_surface_is_kept_and_an_empty_space_is_reported() {
    let ground = polygon(&[[-9., -9., 0.], [9., -9., 0.], [9., 9., 0.], [-9., 9., 0.]]);
    let others = vec![space("ground", Kind::Room, vec![ground]), space("empty", Kind::Room, Vec::new())];
    let model = assembled([two_rooms(), others].concat());
    assert_eq!((model.ids(), model.volume("ground")), (vec!["a", "b", "ground"], None));
    assert_eq!([model.reported(FindingKind::Sheet), model.reported(FindingKind::NoFaces)], [["ground"], ["empty"]]);
}

#[test]
fn an_empty_survey_is_an_empty_building() {
    assert_eq!(assembled(Vec::new()).counts(), [0; 4]);
}

#[test]
fn a_bent_face_does_not_bend_the_wall_that_it_grazes() {
    let bent = polygon(&[[8., 1., -1.], [8., 2., -1.], [8., 2., 1.], [8.1, 2., 9.], [7.9, 1., 9.], [8., 1., 1.]]);
    let model = assembled([two_rooms(), vec![space("bent", Kind::Room, vec![bent])]].concat());
    assert_eq!((model.building.sides(model.cell("b")).count(), model.reported(FindingKind::Bent)), (6, vec!["bent"]));
}
