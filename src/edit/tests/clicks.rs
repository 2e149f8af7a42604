//! Operators, given what a click gives: a vertex, an edge or a face.

use super::*;
use crate::complex::tests::shapes::{p, tally};
use crate::edit::may_pick;

fn cubes(corners: &[Point]) -> Building {
    let mut building = Building::new();
    corners.iter().for_each(|&low| draw(&mut building, cube_edges(low, 2.0)));
    building
}

#[test]
fn a_cube_comes_out_right_from_its_edges_in_any_order_and_is_no_room_before_the_last() {
    for seed in 0..40 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut edges = cube_edges(Point::ZERO, 2.0);
        rng.shuffle(&mut edges);
        edges.iter_mut().for_each(|ends| rng.shuffle(ends));
        let mut building = Building::new();
        draw(&mut building, edges);
        assert_eq!(
            (tally(building.complex()), volumes(&building)),
            ([8, 12, 6, 1, 48], vec![Some(8.0)]),
            "seed {seed}"
        );
        for _ in 1..12 {
            building.undo();
            assert_eq!(volumes(&building), [None], "seed {seed}");
        }
    }
}

#[test]
fn an_l_shaped_room_is_drawn_up_or_down_and_has_its_node_inside() {
    let floor = [p(0, 0, 0), p(9, 0, 0), p(9, 1, 0), p(1, 1, 0), p(1, 9, 0), p(0, 9, 0)];
    for height in [2.0, -2.0] {
        let mut building = Building::new();
        draw(&mut building, prism_edges(&floor, height));
        assert_eq!(volumes(&building), [Some(34.0)]);
        let node = building.node(building.cells().next().unwrap()).unwrap();
        assert!(node.x.min(node.y) < 1.0, "{node}");
    }
}

#[test]
fn a_cube_slides_to_the_face_that_it_is_joined_to_and_a_wall_can_be_divided_merged_and_split_again() {
    let mut building = cubes(&[p(0, 0, 0), p(5, 3, 0)]);
    let picks = [face(&building, p(2, 1, 1)), face(&building, p(5, 4, 1))];
    click(&mut building, "join-face", &picks);
    assert_eq!((tally(building.complex()), volumes(&building)), ([12, 20, 11, 2, 88], vec![Some(8.0); 2]));

    let picks = [p(2, 0, 0), p(2, 2, 2)].map(|at| vertex(&building, at).unwrap());
    click(&mut building, "mef", &picks);
    let [a, b] = [0, 1].map(|n| building.cells().nth(n).unwrap());
    assert_eq!([a, b].map(|cell| building.sides(cell).count()), [7, 7]);
    building.undo();

    let picks = [face(&building, p(2, 1, 1))];
    click(&mut building, "merge-face", &picks);
    assert_eq!(volumes(&building), [Some(16.0)]);
    let picks: Vec<_> =
        around(&[p(2, 0, 0), p(2, 2, 0), p(2, 2, 2), p(2, 0, 2)]).map(|(a, b)| edge(&building, a, b)).collect();
    click(&mut building, "split-face", &picks);
    assert_eq!(volumes(&building), [Some(8.0); 2]);
}

#[test]
fn cardboard_becomes_a_cell_with_the_last_tape() {
    let corners = [p(0, 0, 0), p(3, 0, 0), p(0, 3, 0), p(0, 0, 2)];
    let mut building = Building::new();
    for face in [[0, 1, 2], [0, 1, 3], [1, 2, 3], [0, 2, 3]] {
        click(&mut building, "face", &face.map(|n| Pick::Point(corners[n])));
    }
    for (a, b) in [(0, 1), (2, 3), (0, 2), (1, 3), (1, 2), (0, 3)] {
        assert_eq!(volumes(&building), []);
        let pick = edge(&building, corners[a], corners[b]);
        click(&mut building, "sew", &[pick, pick]);
    }
    assert_eq!((tally(building.complex()), volumes(&building)), ([4, 6, 4, 1, 24], vec![Some(3.0)]));
}

#[test]
fn a_room_inside_another_is_its_cavity_whichever_is_drawn_first() {
    let (outer, inner) = (cube_edges(Point::ZERO, 4.0), cube_edges(Point::ONE, 1.0));
    for (first, second, expected) in [(&outer, &inner, [63.0, 1.0]), (&inner, &outer, [1.0, 63.0])] {
        let mut building = Building::new();
        draw(&mut building, first.clone());
        draw(&mut building, second.clone());
        assert_eq!(volumes(&building), expected.map(Some));
        assert_eq!(building.complex().faces().filter(|face| face.is_bridge_face()).count(), 1);
        assert!(building.connections().iter().any(|connection| connection.area == 6.0));
    }
}

#[test]
fn a_hole_finds_its_bridge_and_a_second_hole_across_that_bridge_moves_it() {
    let mut building = Building::new();
    draw(&mut building, cube_edges(Point::ZERO, 10.0));
    for low in [3.0, 1.0] {
        let outline =
            [p(low, 0, low - 0.2), p(low, 0, low + 1.2), p(low + 1.0, 0, low + 1.2), p(low + 1.0, 0, low - 0.2)];
        let picks = [&[face(&building, p(8, 0, 8))], &outline.map(Pick::Point)[..]].concat();
        click(&mut building, "hole", &picks);
    }
    let Pick::Element(Element::Side(wall)) = face(&building, p(8, 0, 8)) else { unreachable!() };
    let wall = building.complex().at(wall).polygon();
    assert_eq!((wall.rings.len(), (wall.area() * 10.0).round()), (3, 972.0));
    assert_eq!(building.complex().edges().filter(|e| e.is_bridge_edge()).count(), 2);
    assert_eq!(volumes(&building), [Some(1000.0)]);

    let picks =
        [face(&building, p(8, 0, 8)), Pick::Point(p(9, 0, 9)), Pick::Point(p(11, 0, 9)), Pick::Point(p(9, 0, 8))];
    let refusal = choices(&mut building, Operator::named("hole").unwrap(), &picks, 1).unwrap_err();
    assert_eq!(refusal.to_string(), "the hole must lie within the face and clear of its edges");
}

#[test]
fn only_what_the_operator_accepts_may_be_picked_and_asking_leaves_no_trace() {
    let mut building = cubes(&[Point::ZERO]);
    let picks = [vertex(&building, Point::ZERO).unwrap(), Pick::Point(p(-1, -1, 0))];
    click(&mut building, "mev", &picks);
    let before = (building.complex().to_table(), building.complex().counts());
    let edges: Vec<_> = building.complex().edges().map(Cursor::id).collect();
    let dangling =
        edges.into_iter().filter(|&e| may_pick(&mut building, Operator::named("kev").unwrap(), &[], Element::Edge(e)));
    assert_eq!(dangling.count(), 1);
    assert!((building.complex().to_table(), building.complex().counts()) == before);
}

#[test]
fn every_operator_and_its_inverse_can_be_reached_by_clicks() {
    let mut building = cubes(&[p(0, 0, 0), p(5, 5, 0)]);
    let mut used = std::collections::BTreeSet::new();
    // A click is a vertex, an edge by its ends, a point on a face, or a free point.
    enum At {
        V(Point),
        E(Point, Point),
        F(Point),
        P(Point),
    }
    use At::*;
    let (o, far, corner, post) = (p(0, 0, 0), p(-3, 0, 0), p(2, 2, 0), p(2, 2, 2));
    let rim = [p(2, 0, 0), corner, post, p(2, 0, 2)];
    let steps: Vec<(&str, Vec<At>, [isize; 4])> = vec![
        ("mevvfs", vec![P(far), P(p(-4, 0, 0))], [2, 1, 1, 1]),
        ("mekfs", vec![V(o), V(far)], [0, 1, -1, -1]),
        ("kemfs", vec![E(o, far)], [0, -1, 1, 1]),
        ("kevvfs", vec![E(far, p(-4, 0, 0))], [-2, -1, -1, -1]),
        ("mev", vec![V(o), P(p(1, 1, 0))], [1, 1, 0, 0]),
        ("kev", vec![E(o, p(1, 1, 0))], [-1, -1, 0, 0]),
        ("mef", vec![V(o), V(corner)], [0, 1, 1, 0]),
        ("kef", vec![E(o, corner)], [0, -1, -1, 0]),
        ("mve", vec![E(o, p(2, 0, 0)), P(p(1, 0, 0))], [1, 1, 0, 0]),
        ("move-vertex", vec![V(p(1, 0, 0)), P(p(0.5, 0, 0))], [0; 4]),
        ("kve", vec![V(p(0.5, 0, 0))], [-1, -1, 0, 0]),
        ("mzev", vec![E(o, p(0, 2, 0)), E(o, p(2, 0, 0)), P(p(0.5, 0, 0))], [1, 1, 0, 0]),
        ("kzev", vec![E(o, p(0.5, 0, 0))], [-1, -1, 0, 0]),
        ("join-vertex", vec![V(post), V(p(5, 5, 0))], [-1, 0, 0, 0]),
        ("merge-vertex", vec![V(post), V(post)], [0, 0, 0, -1]),
        ("split-vertex", vec![V(post)], [0, 0, 0, 1]),
        ("separate-vertex", vec![V(post)], [1, 0, 0, 0]),
        ("join-edge", vec![E(corner, post), E(post, p(2, 2, 4))], [-2, -1, 0, 0]),
        ("merge-edge", vec![E(corner, post), E(corner, post)], [0, 1, 0, -1]),
        ("split-edge", vec![E(corner, post), E(corner, post)], [0, -1, 0, 1]),
        ("separate-edge", vec![E(corner, post), E(corner, post)], [2, 1, 0, 0]),
        ("join-face", vec![F(p(2, 1, 1)), F(p(2, 3, 1))], [-4, -4, -1, 0]),
        ("merge-face", vec![F(p(2, 1, 1))], [0, 0, -1, -1]),
        ("split-face", around(&rim).map(|(a, b)| E(a, b)).collect(), [0, 0, 1, 1]),
        ("separate-face", vec![F(p(2, 1, 1))], [4, 4, 1, 0]),
        ("join-flat", vec![F(p(2, 1, 1)), F(p(2, 1, 1))], [-4, -4, 0, 1]),
        ("flat-cell", vec![F(p(0, 1, 1))], [0, 0, 1, 1]),
        ("hole", vec![F(p(1, 1, 0)), P(p(0.5, 0.5, 0)), P(p(1, 0.5, 0)), P(p(1, 1, 0))], [3, 4, 1, 0]),
        ("edge", vec![P(p(4, 0, 0)), P(p(5, 0, 0))], [2, 1, 1, 0]),
        ("splice", vec![V(p(4, 0, 0)), V(p(4, 0, 0))], [-1, 0, -1, 0]),
        ("face", vec![P(p(9, 0, 0)), P(p(9, 1, 0)), P(p(9, 0, 1))], [3, 3, 1, 0]),
        ("face", vec![P(p(9, 0, 0)), P(p(9, 1, 0)), P(p(10, 0, 0))], [3, 3, 1, 0]),
        ("sew", vec![E(p(9, 0, 0), p(9, 1, 0)), E(p(9, 0, 0), p(9, 1, 0))], [-2, -1, 0, 0]),
        ("kill-face", vec![F(p(9.2, 0.2, 0))], [-1, -2, -1, 0]),
        ("cavity", vec![E(p(0, 0, 2), p(2, 0, 2)), E(p(9, 0, 0), p(9, 0, 1))], [0, 2, 1, 0]),
    ];
    for (word, clicks, change) in steps {
        let pick = |at: At| match at {
            V(point) => vertex(&building, point).unwrap_or_else(|| panic!("{word}: no vertex at {point}")),
            E(a, b) => edge(&building, a, b),
            F(point) => face(&building, point),
            P(point) => Pick::Point(point),
        };
        let (picks, before): (Vec<Pick>, _) = (clicks.into_iter().map(pick).collect(), building.tally());
        click(&mut building, word, &picks);
        assert_eq!(std::array::from_fn(|n| building.tally()[n] - before[n]), change, "{word}");
        used.insert(word);
    }
    assert_eq!(used.len(), crate::edit::OPERATORS.len());
}
