use super::*;
use crate::edit::tests::{cube_edges, prism_edges};
use crate::geometry::Point;

fn lines(edges: &[[Point; 2]]) -> String {
    edges.iter().map(|[a, b]| format!("line {} {} {}  {} {} {}\n", a.x, a.y, a.z, b.x, b.y, b.z)).collect()
}

fn in_any_order(edges: &[[Point; 2]], shuffles: u64, expected: [usize; 4], rooms: &[f64]) {
    for seed in seeds(shuffles) {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut edges: Vec<_> = edges.iter().map(|&[a, b]| if random.bool() { [a, b] } else { [b, a] }).collect();
        random.shuffle(&mut edges);
        let building = built(&lines(&edges));
        assert_eq!((counts(&building), &volumes(&building, Kind::Room)[..]), (expected, rooms), "{}", lines(&edges));
    }
}

#[test]
fn a_cube_comes_of_its_edges_in_any_order() {
    in_any_order(&cube_edges(Point::ZERO, 2.0), 8, [8, 12, 6, 1], &[8.0]);
}

#[test]
fn four_rooms_come_of_their_edges_in_any_order() {
    let mut edges = Vec::new();
    for [a, b] in [Point::ZERO, Point::X, Point::Y, Point::X + Point::Y].iter().flat_map(|&low| cube_edges(low, 1.0)) {
        if !edges.contains(&[a, b]) && !edges.contains(&[b, a]) {
            edges.push([a, b]);
        }
    }
    in_any_order(&edges, 4, [18, 33, 20, 4], &[1.0; 4]);
}

#[test]
fn a_turned_l_shaped_room_comes_of_its_edges_in_any_order() {
    let corners = [(0., 0.), (4., 0.), (4., 2.), (2., 2.), (2., 5.), (0., 5.)];
    let floor = corners.map(|(x, y)| glam::DQuat::from_rotation_z(0.6) * Point::new(x, y, 0.0));
    in_any_order(&prism_edges(&floor, 3.0), 6, [12, 18, 8, 1], &[42.0]);
}

#[test]
fn a_gabled_room_comes_of_its_edges_in_any_order() {
    let gable = [(0., 0.), (4., 0.), (4., 2.), (2., 3.), (0., 2.)].map(|(x, y)| Point::new(x, y, 0.0));
    let edges: Vec<_> = prism_edges(&gable, 5.0).iter().map(|ends| ends.map(|p| Point::new(p.x, p.z, p.y))).collect();
    in_any_order(&edges, 6, [10, 15, 7, 1], &[50.0]);
}

#[test]
fn a_loop_round_the_inside_divides_a_room_and_a_second_waits_for_the_line_where_they_cross() {
    let mut building =
        built("box 0 0 0  4 4 2 \n line 1 0 0 1 4 0 ; line 1 4 0 1 4 2 ; line 1 4 2 1 0 2 ; line 1 0 2 1 0 0");
    assert_eq!((volumes(&building, Kind::Room), volume(&building, "cell-1")), (vec![8.0, 24.0], 24.0));
    building.run("line 0 2 0 4 2 0 ; line 4 2 0 4 2 2 ; line 4 2 2 0 2 2 ; line 0 2 2 0 2 0").unwrap();
    assert_eq!(volumes(&building, Kind::Room), [8.0, 24.0]);
    building.run("line 1 2 0  1 2 2").unwrap();
    assert_eq!(volumes(&building, Kind::Room), [4.0, 4.0, 12.0, 12.0]);
    let operators = &building.history().0[3].operators;
    assert!(
        ["MEF", "Make Face", "Sew"].iter().all(|name| operators.iter().any(|used| used.0 == *name)),
        "{operators:?}"
    );
}

#[test]
fn wires_share_their_vertices_and_survive_saving() {
    let building = built("line 0 0 0 2 0 0 \n line 1 -1 0 1 1 0 \n line 2 0 0 2 0 3 \n face 5 0 0  6 0 0  6 1 0");
    assert_eq!(counts(&building), [9, 8, 6, 0]);
    let mut again = reopened(&building);
    assert_eq!(again.complex().to_table(), building.complex().to_table());
    again.run("line 1 1 0  0 0 0").unwrap();
    assert_eq!(again.complex().faces().filter(|face| face.face_loop().count() == 3).count(), 2);
}

#[test]
fn an_erased_edge_opens_a_room_and_drawing_it_again_closes_it() {
    let mut building = built("box 0 0 0  2 2 2 \n erase edge 0,0,2>2,0,2");
    assert_eq!(counts(&building), [8, 11, 4, 0]);
    building.run("line 0 0 2  2 0 2").unwrap();
    assert_eq!((counts(&building), volumes(&building, Kind::Room)), ([8, 12, 6, 1], vec![8.0]));
    building
        .run("line 1 0 2  1 2 2 \n erase edge 1,0,2>1,2,2 \n erase vertex 1,0,2>0,0,2 ; erase vertex 1,2,2>0,2,2")
        .unwrap();
    assert_eq!(counts(&building), [8, 12, 6, 1]);
    building.run("erase vertex 0,0,0>2,0,0").unwrap();
    assert_eq!(counts(&building), [7, 9, 3, 0]);
}

#[test]
fn a_box_drawn_in_mid_air_in_a_room_is_its_cavity_and_stays_so_when_the_room_is_divided() {
    let mut building = built(&format!("box 0 0 0  6 4 3\n{}", lines(&cube_edges(Point::ONE, 1.0))));
    assert_eq!(volumes(&building, Kind::Room), [1.0, 71.0]);
    building.run("partition 4 0 0  4 4 0").unwrap();
    assert_eq!(volumes(&building, Kind::Room), [1.0, 24.0, 47.0]);
}

#[test]
fn a_line_ends_among_edges_that_run_side_by_side_within_the_tolerance() {
    let script = ["box 0 0 0  4 3.9996 3", "line -1.9 0.9 0  -1.4 3.6 0", "line 1e6 1.6 1.4  -1.9 0.899 0"];
    let building = built(&script.join("\n"));
    assert!(building.complex().vertices().any(|vertex| building.complex().point(vertex).x == 1e6));
}
