//! Faces that a file did not group into rooms.

use super::*;

fn ungrouped(faces: Vec<Polygon>) -> Assembled {
    assembled(vec![Space { ungrouped: true, ..space("", Kind::Room, faces) }])
}

fn volumes(model: &Assembled) -> Vec<Option<f64>> {
    let mut volumes: Vec<Option<f64>> = model.ids().into_iter().map(|id| model.volume(id)).collect();
    volumes.sort_by(|a, b| a.unwrap_or(-1.0).total_cmp(&b.unwrap_or(-1.0)));
    volumes
}

#[test]
fn rooms_exploded_into_loose_faces_are_the_same_rooms_again() {
    let rooms = [two_rooms(), vec![room("upper", [2., 1., 3.], [7., 5., 6.])]].concat();
    let mut faces = triangulated(&rooms.iter().flat_map(|room| room.shells.concat()).collect::<Vec<_>>());
    let mut random = fastrand::Rng::with_seed(2);
    random.shuffle(&mut faces);
    let model = ungrouped(faces.into_iter().map(|face| if random.bool() { turned_over(face) } else { face }).collect());
    let grouped = assembled(rooms);
    assert_eq!(volumes(&model), volumes(&grouped));
    assert_eq!(model.counts(), grouped.counts());
}

#[test]
fn a_wall_that_is_there_once_bounds_both_rooms() {
    let mut faces: Vec<Polygon> = two_rooms().iter().flat_map(|room| room.shells.concat()).collect();
    faces.remove(3);
    let model = ungrouped(faces);
    assert_eq!((model.counts(), model.shared("cell-1", "cell-2")), ([12, 20, 11, 2], 9.0));
    assert_eq!(model.reported(FindingKind::FoundAmongUngrouped), ["cell-1", "cell-2"]);
}

#[test]
fn a_box_in_a_box_is_two_rooms() {
    let model = ungrouped([cuboid([0.; 3], [3.; 3]), cuboid([1.; 3], [2.; 3])].concat());
    assert_eq!(volumes(&model), [Some(1.0), Some(26.0)]);
}

#[test]
fn faces_that_enclose_nothing_are_kept_as_a_broken_room() {
    let model = ungrouped([cuboid([0.; 3], [3.; 3]), cuboid([5.; 3], [7.; 3]).split_off(1)].concat());
    assert_eq!((volumes(&model), model.reported(FindingKind::Open)), (vec![None, Some(27.0)], vec!["cell-2"]));
}
