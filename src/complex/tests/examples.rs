//! The examples of the papers.

use super::shapes::*;
use crate::complex::{Cell, Complex, Cursor, Dimension, Element, HalfEdge, Refusal, Step, Value};
use crate::geometry::Point;

fn volume(complex: &Complex, cell: Cell) -> f64 {
    (complex.shell_volume(complex.sides(cell).next().unwrap().id()) * 1e9).round() / 1e9
}

fn neighbours(complex: &Complex, cell: Cell) -> Vec<Cell> {
    let node = complex.sides(cell).next().unwrap().dual();
    let mut cells: Vec<_> = node.around(Dimension::Vertex, Dimension::Vertex).map(Cursor::cell).collect();
    cells.sort();
    cells
}

#[test]
fn one_edge_is_table_2_of_the_2016_paper() {
    let mut complex = Complex::new();
    let a = complex.make_shell(p(1, 0, 0), p(2, 0, 0)).unwrap();
    // The paper's letters, from its D column and the first four rows of its S column.
    let a = complex.at(a);
    let (b, e) = (a.sym(), a.dual());
    let (f, g) = (e.sym(), b.dual());
    let (c, h) = (f.dual(), g.sym());
    let d = h.dual();
    let all = [a, b, c, d, e, f, g, h];
    let letter = |of: Cursor| char::from(b'a' + all.iter().position(|&each| each == of).unwrap() as u8);
    let node = |of: Cursor| match (of.id().is_dual(), of.cell()) {
        (false, _) => format!("P{}", of.point().x),
        (true, Cell::EXTERIOR) => "E".to_owned(),
        (true, _) => "I".to_owned(),
    };
    let rows = all.map(|x| {
        format!("{} {}", String::from_iter([x, x.sym(), x.next_v(), x.next_f(), x.dual()].map(letter)), node(x))
    });
    let table = ["ababe P1", "babag P2", "cdcdf P1", "dcdch P2", "efefa I", "fefec E", "ghghb I", "hghgd E"];
    assert_eq!(rows, table);
    assert_eq!(tally(&complex), [2, 1, 1, 1, 4]);
}

#[test]
fn each_step_by_name_is_the_method_of_that_name() {
    let complex = grid([2, 1, 1]);
    for e in complex.half_edges().flat_map(|e| [e, e.dual()]) {
        let steps = [Step::PrevV, Step::PrevF, Step::Adjacent, Step::NextE, Step::PrevE];
        assert_eq!(steps.map(|step| e.step(step)), [e.prev_v(), e.prev_f(), e.adjacent(), e.next_e(), e.prev_e()]);
        assert_eq!(e.next_v(), e.prev_f().sym());
    }
}

#[test]
fn a_square_and_a_cube_have_the_right_counts() {
    let mut square = Complex::new();
    lamina(&mut square, &[p(0, 0, 0), p(1, 0, 0), p(1, 1, 0), p(0, 1, 0)]);
    assert_eq!(tally(&square), [4, 4, 2, 1, 16]);
    let mut complex = Complex::new();
    let cell = cube(&mut complex, Point::ZERO);
    assert_eq!(tally(&complex), [8, 12, 6, 1, 48]);
    assert_eq!(volume(&complex, cell), 1.0);
    assert_eq!(neighbours(&complex, cell), [Cell::EXTERIOR]);
}

#[test]
fn a_cube_is_taken_apart_to_nothing_by_the_inverse_operators() {
    let mut complex = Complex::new();
    cube(&mut complex, Point::ZERO);
    for _ in 0..11 {
        let edges: Vec<_> = complex.edges().map(Cursor::id).collect();
        assert!(edges.into_iter().any(|e| complex.kill_edge_face(e).is_ok() || complex.kill_edge_vertex(e).is_ok()));
    }
    let last = complex.edges().next().unwrap().id();
    assert_eq!(complex.kill_edge_vertex(last), Err(Refusal::LastEdge));
    complex.kill_shell(last).unwrap();
    assert_eq!(tally(&complex), [0; 5]);
    assert_eq!(complex.kill_shell(last), Err(Refusal::Gone));
}

#[test]
fn a_box_split_by_a_face_has_two_dual_nodes_and_one_bundle_between_them() {
    let mut complex = Complex::new();
    let cell = block(&mut complex, Point::ZERO, p(3, 1, 1));
    let ring = [p(1, 0, 0), p(1, 1, 0), p(1, 1, 1), p(1, 0, 1)];
    for point in ring {
        let edge = along(&complex, cell, point.with_x(0.0), point.with_x(3.0)).id();
        complex.make_vertex_edge(edge, point).unwrap();
    }
    let mut rim = Vec::new();
    for (from, to) in crate::geometry::around(&ring) {
        let corner = |side: Cursor, point| side.face_loop().find(|e| e.point() == point).map(Cursor::id);
        let (from, to) = complex.sides(cell).find_map(|side| corner(side, from).zip(corner(side, to))).unwrap();
        rim.push(complex.make_edge_face(from, to).unwrap());
    }
    let wall = complex.split_by_face(&rim).unwrap();
    assert_eq!(tally(&complex), [12, 20, 11, 2, 88]);
    let mut volumes = complex.cells_beside(wall).map(|cell| volume(&complex, cell));
    volumes.sort_by(f64::total_cmp);
    assert_eq!(volumes, [1.0, 2.0]);
    assert_eq!(complex.at(wall).dual().radial().count(), 4);
}

/// Two cubes, the second at `offset`.
fn two_cubes(offset: Point) -> (Complex, Cell, Cell) {
    let mut complex = Complex::new();
    let (a, b) = (cube(&mut complex, Point::ZERO), cube(&mut complex, offset));
    (complex, a, b)
}

#[test]
fn cubes_join_and_merge_by_a_face_and_come_apart_again() {
    let (mut complex, a, b) = two_cubes(Point::X);
    for (cell, direction, paint) in [(a, Point::X, "red"), (b, -Point::X, "blue")] {
        complex
            .set_attribute(Element::Side(side_facing(&complex, cell, direction).id()), "paint", Some(paint.into()))
            .unwrap();
    }
    let (outer_a, outer_b) = facing(&complex, a, b, Point::X);
    let wall = complex.join_by_face(outer_a, outer_b).unwrap();
    assert_eq!(tally(&complex), [12, 20, 11, 2, 88]);
    assert_eq!(neighbours(&complex, a), [Cell::EXTERIOR, b]);
    let paint = |e: Cursor| e.side_attributes().text("paint").map(str::to_owned);
    assert_eq!([complex.at(wall).adjacent(), complex.at(wall)].map(paint), [Some("red".into()), Some("blue".into())]);

    let rim = complex.merge_by_face(wall).unwrap();
    assert_eq!((tally(&complex), volume(&complex, b)), ([12, 20, 10, 1, 80], 2.0));
    let wall = complex.split_by_face(&rim).unwrap();
    complex.separate_by_face(wall).unwrap();
    assert_eq!(tally(&complex), [16, 24, 12, 2, 96]);
    assert!(
        complex.cells().all(|cell| volume(&complex, cell) == 1.0 && neighbours(&complex, cell) == [Cell::EXTERIOR])
    );
}

#[test]
fn cubes_join_and_merge_by_an_edge_and_come_apart_again() {
    let (mut complex, a, b) = two_cubes(p(1, 1, 0));
    let inner = [a, b].map(|cell| along(&complex, cell, p(1, 1, 0), p(1, 1, 1)).id());
    let outer = inner.map(|e| complex.at(e).next_e().id());
    assert_eq!(complex.merge_by_edge(inner[0], inner[1]), Err(Refusal::DifferentEdges));
    complex.join_by_edge(outer[0], outer[1]).unwrap();
    assert_eq!(tally(&complex), [14, 23, 12, 2, 96]);
    let around: Vec<_> = complex.at(inner[0]).radial().map(Cursor::cell).collect();
    assert_eq!(around, [a, Cell::EXTERIOR, b, Cell::EXTERIOR]);

    complex.merge_by_edge(inner[0], inner[1]).unwrap();
    assert_eq!((tally(&complex), volume(&complex, a)), ([14, 24, 12, 1, 96], 2.0));
    complex.split_by_edge(inner[0], inner[1]).unwrap();
    complex.separate_by_edge(outer[0], outer[1]).unwrap();
    assert_eq!(tally(&complex), [16, 24, 12, 2, 96]);
}

#[test]
fn cubes_join_and_merge_by_a_vertex_and_come_apart_again() {
    let (mut complex, a, b) = two_cubes(Point::ONE);
    let inner = [along(&complex, a, Point::ONE, p(1, 1, 0)).id(), along(&complex, b, Point::ONE, p(1, 1, 2)).id()];
    let outer = inner.map(|e| complex.at(e).next_e().id());
    complex.join_by_vertex(outer[0], outer[1]).unwrap();
    assert_eq!(tally(&complex), [15, 24, 12, 2, 96]);
    assert_eq!(complex.at(outer[0]).star().count(), 6);

    let spur = complex.make_edge_vertex(outer[0], p(1, 2, 0)).unwrap();
    assert_eq!(complex.at(outer[1]).star().count(), 7, "MEV keeps the vertex joined");
    complex.kill_edge_vertex(spur).unwrap();

    complex.merge_by_vertex(inner[0], inner[1]).unwrap();
    assert_eq!((tally(&complex), volume(&complex, a)), ([15, 24, 12, 1, 96], 2.0));
    assert_eq!(complex.separate_by_vertex(outer[1]), Err(Refusal::WouldNotDivide));
    complex.split_by_vertex(inner[1]).unwrap();
    complex.separate_by_vertex(outer[1]).unwrap();
    assert_eq!(tally(&complex), [16, 24, 12, 2, 96]);
}

#[test]
fn a_flat_door_is_a_cell_between_two_rooms() {
    let (mut complex, a, b) = two_cubes(Point::X);
    let (outer_a, outer_b) = facing(&complex, a, b, Point::X);
    let door = complex.join_with_flat_cell(outer_a, outer_b).unwrap();
    assert_eq!(tally(&complex), [12, 20, 12, 3, 96]);
    assert_eq!((volume(&complex, door), neighbours(&complex, door)), (0.0, vec![a, b]));
    assert_eq!(neighbours(&complex, a), [Cell::EXTERIOR, door]);
}

#[test]
fn a_hole_hangs_on_a_bridge_edge_that_areas_and_navigation_leave_out() {
    let mut complex = Complex::new();
    let cell = block(&mut complex, Point::ZERO, p(4, 4, 4));
    let top = side_facing(&complex, cell, Point::Z).id();
    let pane = complex.make_hole(top, &[p(1, 1, 4), p(2, 1, 4), p(2, 2, 4), p(1, 2, 4)]).unwrap();
    assert_eq!(tally(&complex), [12, 17, 7, 1, 68]);
    let top = complex.at(top);
    assert_eq!((top.polygon().area(), complex.at(pane).polygon().area()), (15.0, 1.0));
    assert_eq!(top.face_loop().count(), 10);
    assert_eq!(top.cycle(|e| e.step_over_bridges(Step::NextF)).count(), 4);
    assert_eq!(top.dual().cycle(|e| e.step_over_bridges(Step::NextE)).count(), 4);
    assert_steps_pass_over_bridges(&complex);
}

#[test]
fn a_cavity_hangs_on_a_bridge_face_that_volumes_and_navigation_leave_out() {
    let mut complex = Complex::new();
    let (hall, booth) = (block(&mut complex, Point::ZERO, p(3, 3, 3)), cube(&mut complex, Point::ONE));
    let outer = along(&complex, hall, Point::ZERO, p(3, 0, 0)).id();
    let inner = along(&complex, booth, p(2, 1, 1), Point::ONE).next_e().id();
    let bridge = complex.make_cavity(outer, inner).unwrap();
    assert_eq!((volume(&complex, hall), neighbours(&complex, booth)), (26.0, vec![hall]));
    assert!(complex.at(outer).sym().is_bridge_face());
    assert_steps_pass_over_bridges(&complex);
    complex.kill_face(bridge).unwrap();
    assert_eq!((volume(&complex, hall), neighbours(&complex, booth)), (27.0, vec![Cell::EXTERIOR]));
}

fn assert_steps_pass_over_bridges(complex: &Complex) {
    use Step::*;
    let is_real = |e: &Cursor| !e.is_bridge_edge() && !e.is_bridge_face();
    for e in complex.half_edges().filter(is_real).flat_map(|e| [e, e.dual()]) {
        for (there, back) in [(Sym, Sym), (NextV, PrevV), (NextF, PrevF), (NextE, PrevE), (Adjacent, Adjacent)] {
            let reached = e.step_over_bridges(there);
            assert!(is_real(&reached), "{there:?} from {e:?}");
            assert_eq!(reached.step_over_bridges(back), e, "{there:?}");
        }
    }
}

#[test]
fn six_pieces_of_cardboard_become_a_cell_with_the_last_piece_of_tape() {
    let mut model = Complex::new();
    let cell = cube(&mut model, Point::ZERO);
    let mut complex = Complex::new();
    let mut inner: Vec<(HalfEdge, [Point; 2])> = Vec::new();
    for side in model.sides(cell) {
        let face = complex.make_face(&side.polygon().rings[0]).unwrap();
        inner.extend(complex.at(face).face_loop().map(|e| (e.id(), e.ends())));
    }
    let mut appeared = Vec::new();
    for (i, &(a, [from, to])) in inner.iter().enumerate() {
        if let Some(&(b, _)) = inner[..i].iter().find(|(_, ends)| *ends == [to, from]) {
            appeared.push(complex.sew(a, complex.at(b).sym().id()).unwrap());
        }
    }
    let cell = appeared.pop().unwrap().unwrap();
    assert_eq!(appeared, [None; 11]);
    assert_eq!((tally(&complex), volume(&complex, cell)), ([8, 12, 6, 1, 48], 1.0));
}

#[test]
fn a_complex_edge_and_a_splice_are_mev() {
    let mut complex = Complex::new();
    let cell = cube(&mut complex, Point::ZERO);
    let corner = side_facing(&complex, cell, Point::Z).id();
    let edge = complex.make_complex_edge(complex.at(corner).point(), p(0.5, 0.5, 1)).unwrap();
    complex.complex_splice(corner, edge).unwrap();
    assert_eq!(tally(&complex), [9, 13, 6, 1, 52]);
    assert_eq!(complex.kill_edge_vertex(edge), Ok(corner));
}

#[test]
fn operators_work_in_every_cell_around_their_argument() {
    let mut complex = grid([2, 2, 1]);
    let cell = complex.cells().next().unwrap();
    let post = along(&complex, cell, p(1, 1, 0), p(1, 1, 1)).id();
    complex.set_attribute(Element::Edge(post), "steel", Some(Value::Flag(true))).unwrap();
    let upper = complex.make_vertex_edge(post, p(1, 1, 0.5)).unwrap();
    assert_eq!(complex.at(upper).around(Dimension::Vertex, Dimension::Cell).count(), 4);
    assert_eq!(complex.attributes(Element::Edge(upper)).flag("steel"), Some(true));

    let edge = complex.make_edge_face(upper, complex.at(upper).next_f().next_f().id()).unwrap();
    assert!(complex.cells_beside(edge).iter().all(|&cell| complex.sides(cell).count() == 7));
    assert_eq!(complex.kill_edge_face(post), Err(Refusal::NotBetweenTwoFaces));
    assert_eq!(complex.make_zero_edge_vertex(post, complex.at(post).next_v().id()), Err(Refusal::SharedVertex));
}

#[test]
fn all_sixteen_adjacencies_are_right_in_both_spaces() {
    use Dimension::*;
    let complex = grid([3, 3, 3]);
    let middle = complex.sides(complex.cells().nth(13).unwrap()).next().unwrap();
    let kinds = [Vertex, Edge, Face, Cell];
    let table = |e: Cursor| kinds.map(|of| kinds.map(|wanted| e.around(of, wanted).count()));
    // The cubic lattice is its own dual.
    let lattice = [[6, 6, 12, 8], [2, 10, 4, 4], [4, 4, 12, 2], [8, 12, 6, 6]];
    assert_eq!((table(middle), table(middle.dual())), (lattice, lattice));
}

#[test]
fn a_thousand_cubes_take_fewer_bytes_than_in_the_paper() {
    let opened = Complex::from_table(grid([10, 10, 10]).to_table()).unwrap();
    assert_eq!(tally(&opened), [1331, 3630, 3300, 1000, 26_400]);
    assert_eq!(opened.counts().topology_bytes, 844_800);
    let anchors = size_of_val(&opened.vertex_anchors[..]) + size_of_val(&opened.cell_anchors[..]);
    assert!(size_of_val(&opened.records[..]) + anchors <= 860_000);
}

#[test]
fn any_one_damaged_pointer_is_found() {
    let complex = grid([2, 1, 1]);
    let pairs = complex.to_table().pairs.len();
    for (pair, column) in (0..pairs).flat_map(|pair| (0..8).map(move |column| (pair, column))) {
        for damage in [|n| n ^ 1, |_| u32::MAX] {
            let mut table = complex.to_table();
            table.pairs[pair][column] = damage(table.pairs[pair][column]);
            assert!(Complex::from_table(table).is_err(), "column {column} of pair {pair}");
        }
    }
}
