//! Sound rooms that touch, nearly touch, overlap or hold each other.

use super::*;
use crate::building::key;
use crate::complex::Value;
use glam::{DQuat, EulerRot};

#[test]
fn two_rooms_share_one_face_and_nothing_is_reported() {
    let model = assembled(two_rooms());
    assert_eq!(model.counts(), [12, 20, 11, 2]);
    assert_eq!((model.shared("a", "b"), model.passable("a", "b")), (9.0, false));
    assert_eq!(model.report.findings, []);
}

#[test]
fn a_block_of_cubes_has_each_element_once() {
    let cube = |i: usize| {
        let low = [i % 3, i / 3 % 3, i / 9].map(|c| c as f64);
        room("", low, low.map(|c| c + 1.0))
    };
    assert_eq!(assembled((0..27).map(cube).collect()).counts(), [64, 144, 108, 27]);
}

#[test]
fn walls_a_third_of_a_millimetre_apart_are_one_and_walls_two_centimetres_apart_are_two() {
    let beside = |x| assembled(vec![room("a", [0.; 3], [4., 3., 3.]), room("b", [x, 1., 0.], [8., 5., 3.])]);
    assert_eq!((beside(4.0003).shared("a", "b"), beside(4.0003).counts()[3]), (6.0, 2));
    assert_eq!(beside(4.02).shared("a", "b"), 0.0);
}

#[test]
fn hexagonal_rooms_weld_across_any_rounding_boundary() {
    for boundary in [0.0005, 0.005] {
        let hexagon = |id, x: f64| {
            let corner = |i| glam::DVec2::from_angle((30.0 + 60.0 * f64::from(i)).to_radians()) * 2.0;
            space(id, Kind::Room, prism(&[0, 1, 2, 3, 4, 5].map(|i| [x + corner(i).x, corner(i).y]), 0.0, 3.0))
        };
        let reach = 3f64.sqrt() + 0.0001;
        let model = assembled(vec![hexagon("a", boundary - reach), hexagon("b", boundary + reach)]);
        assert_eq!((model.counts(), model.shared("a", "b")), ([20, 32, 15, 2], 6.0));
    }
}

fn overhang() -> Vec<Space> {
    vec![room("lower", [0.; 3], [4., 4., 3.]), room("upper", [2., 1., 3.], [6., 6., 6.])]
}

#[test]
fn the_floor_of_a_room_that_overhangs_is_split_into_a_shared_and_an_outside_part() {
    let model = assembled(overhang());
    assert_eq!(model.counts(), [18, 28, 13, 2]);
    assert_eq!((model.shared("upper", "lower"), model.shared("upper", "exterior")), (6.0, 88.0));
}

#[test]
fn tilt_map_coordinates_triangles_and_noise_change_nothing() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..20 {
        let mut spaces = overhang();
        spaces.iter_mut().for_each(|space| space.shells[0] = triangulated(&space.shells[0]));
        let turn = DQuat::from_euler(EulerRot::XYZ, random.f64(), random.f64(), 6.0 * random.f64());
        let mut noise = || (Point::new(random.f64(), random.f64(), random.f64()) - 0.5) * 0.0003;
        move_points(&mut spaces, |point| turn * point + Point::new(5e5, 5.4e6, 0.0) + noise());
        let model = assembled(spaces);
        assert_eq!((model.counts(), model.shared("upper", "lower")), ([18, 28, 13, 2], 6.0));
        assert!(model.building.bounds().high.length() < 30.0);
    }
}

#[test]
fn storeys_move_to_the_local_origin_with_the_rooms() {
    let spaces = vec![room("a", [0., 0., 2500.], [4., 3., 2503.])];
    let ground = format!("{}Ground", key::STOREY);
    let model =
        Assembled::of(&Survey { spaces, attributes: vec![(ground.clone(), 2500.0.into())], ..Survey::default() });
    assert_eq!(model.building.origin(), Point::Z * 2500.0);
    assert_eq!(model.building.complex().attributes(Cell::EXTERIOR).get(&ground), Some(&Value::Number(0.0)));
}

#[test]
fn rooms_in_the_middle_of_a_roof_make_holes_on_bridges_that_stay_on_the_face() {
    let hut = |i: usize| {
        let (x, y) = (1.0 + 2.0 * (i % 3) as f64, 1.0 + 2.0 * (i / 3) as f64);
        room("hut", [x, y, 3.], [x + 1.0, y + 1.0, 4.])
    };
    let model = assembled([room("hall", [0.; 3], [7., 7., 3.])].into_iter().chain((0..9).map(hut)).collect());
    assert_eq!((model.volume("hall"), model.shared("hall", "exterior")), (Some(147.0), 173.0));
    let bridges: Vec<_> = model.building.complex().edges().filter(|e| e.is_bridge_edge()).collect();
    assert_eq!(bridges.len(), 9);
    for bridge in bridges {
        let [from, to] = bridge.ends();
        assert!((1..20).all(|step| bridge.polygon().covers(from.lerp(to, f64::from(step) / 20.0))));
    }
}

#[test]
fn rooms_that_meet_along_an_edge_share_it_and_no_face() {
    let model = assembled(vec![room("a", [0.; 3], [1.; 3]), room("b", [1., 1., 0.], [2., 2., 1.])]);
    assert_eq!((model.counts(), model.shared("a", "b")), ([14, 23, 12, 2], 0.0));
}

#[test]
fn a_finely_curved_wall_is_shared_whole() {
    let arc: Vec<[f64; 2]> = (0..=100).map(|i| (glam::DVec2::from_angle(f64::from(i) / 100.0) * 5.0).into()).collect();
    let inner: Vec<[f64; 2]> = arc.iter().copied().chain([[0., 0.]]).collect();
    let outer: Vec<[f64; 2]> = arc.iter().rev().copied().chain([[9., 0.], [9., 9.]]).collect();
    let walled = |id, plan: &[[f64; 2]]| space(id, Kind::Room, triangulated(&prism(plan, 0.0, 3.0)));
    let model = assembled(vec![walled("inner", &inner), walled("outer", &outer)]);
    assert_eq!((model.shared("inner", "outer"), model.counts()[2]), (15.0, 109));
}

#[test]
fn a_tower_set_into_a_podium_is_kept_and_reported() {
    let model = assembled(vec![room("podium", [0.; 3], [9., 9., 3.]), room("tower", [3., 3., 0.], [6., 6., 20.])]);
    assert_eq!([model.volume("podium"), model.volume("tower")], [Some(243.0), Some(180.0)]);
    assert_eq!(model.reported(FindingKind::Overlap), ["podium", "tower"]);
}

#[test]
fn a_room_that_touches_another_from_within_is_an_overlap() {
    let model = assembled(vec![room("hall", [0.; 3], [9., 9., 3.]), room("booth", [3., 3., 0.], [5., 5., 2.])]);
    assert_eq!((model.volume("hall"), model.reported(FindingKind::Overlap)), (Some(243.0), vec!["hall", "booth"]));
}

#[test]
fn a_neighbour_of_two_rooms_that_overlap_meets_both_if_it_can() {
    let model = assembled(vec![
        room("tower", [2., 0., 0.], [4., 4., 9.]),
        room("podium", [0., 1., 0.], [4., 6., 3.]),
        room("porch", [4., 0., 0.], [6., 3., 2.]),
    ]);
    assert_eq!(["tower", "podium"].map(|id| model.shared("porch", id)), [2.0, 4.0]);
}

#[test]
fn rooms_inside_a_room_are_its_cavity() {
    let model = assembled(vec![
        room("safe", [2.; 3], [3.; 3]),
        room("hall", [0.; 3], [10.; 3]),
        room("vault", [1.; 3], [4.; 3]),
        room("lobby", [4., 2., 2.], [6., 3., 3.]),
    ]);
    assert_eq!(["hall", "vault", "safe"].map(|id| model.volume(id)), [Some(971.0), Some(26.0), Some(1.0)]);
    assert_eq!(["safe", "lobby", "hall"].map(|id| model.shared("vault", id)), [6.0, 1.0, 53.0]);
    assert_eq!(model.shared("vault", "exterior"), 0.0);
    assert_eq!(model.building.complex().faces().filter(|e| e.is_bridge_face()).count(), 2);
}

#[test]
fn a_room_in_the_bend_of_another_is_not_inside_it() {
    let bent = prism(&[[0., 0.], [9., 0.], [9., 2.], [2., 2.], [2., 9.], [0., 9.]], 0.0, 3.0);
    let model = assembled(vec![space("ell", Kind::Room, bent), room("shed", [4., 4., 1.], [6., 6., 2.])]);
    assert_eq!((model.volume("ell"), model.report.findings.len()), (Some(96.0), 0));
}

#[test]
fn ids_are_made_unique_without_taking_any_of_the_files() {
    let apart = |(id, x)| room(id, [f64::from(x) * 2.0, 0., 0.], [f64::from(x) * 2.0 + 1.0, 1., 1.]);
    let model = assembled(["a", "a", "a-2", "exterior", "", "cell-1"].into_iter().zip(0..).map(apart).collect());
    assert_eq!(model.ids(), ["a", "a-3", "a-2", "exterior-2", "cell-2", "cell-1"]);
    assert_eq!(model.reported(FindingKind::Renamed), ["a-3", "exterior-2"]);
}
