use super::*;
use crate::check::Witness;
use crate::report::html_report;
use crate::survey::{BrokenReference, Frame, Link};

/// Two rooms side by side and a third apart from them.
fn cellular(links: &[[usize; 2]]) -> Survey {
    let rooms = [("a", 0.0), ("b", 4.0), ("c", 8.5)].map(|(id, x)| room(id, block([x, 0., 0.], [x + 4., 4., 3.])));
    Survey { links: Some(links.iter().copied().map(Link).collect()), is_cellular: true, ..survey(rooms.into()) }
}

#[test]
fn a_node_lies_in_its_cell_and_references_hold() {
    let mut file = cellular(&[[0, 1]]);
    (file.spaces[0].node, file.spaces[1].node) = (Some(Point::new(2., 2., 0.)), Some(Point::new(6., 2., 1.5)));
    assert_eq!(codes(&errors_in(&file)), SOUND);
    file.spaces[0].node = Some(Point::new(2., 2., -0.5));
    file.broken_references.push(BrokenReference { from: "T1".into(), cell: Some("b".into()), what: "Broken".into() });
    let problems = errors_in(&file);
    assert_eq!((codes(&problems), problems[0].measure.unwrap().value), (vec![702, 703], 0.5));
    assert_eq!((&problems[1].id[..], problems[1].at), ("T1", Point::new(6., 2., 1.5)));
}

#[test]
fn an_overlap_is_marked_by_whole_faces() {
    let rooms = vec![room("a", block([0., 0., 0.], [4., 4., 3.])), room("b", block([3., 1., 0.], [7., 6., 3.]))];
    let faces = &errors_in(&survey(rooms))[0].marks.faces;
    let mut shapes: Vec<_> = faces.iter().map(|face| (face.points().count(), face.area().round() as u8)).collect();
    shapes.sort();
    assert_eq!(shapes, [(4, 3), (4, 3), (4, 9), (4, 9)]);
}

#[test]
fn the_graph_of_a_file_is_compared_with_the_dual() {
    let witnesses = |file: &Survey| {
        let (building, checker) = import(file, Limits::default());
        checker.ties(&building).iter().map(|tie| tie.witness).collect::<Vec<_>>()
    };
    assert_eq!(witnesses(&cellular(&[[0, 1]])), [Witness::Both]);
    assert_eq!(witnesses(&cellular(&[[2, 1]])), [Witness::Geometry, Witness::File]);
    let problems = errors_in(&cellular(&[[2, 1]]));
    assert_eq!((codes(&problems), problems[0].measure.unwrap().value), (vec![704], 0.5));
}

const FLAT: &str = "box 0 0 0  4 4 3 \n box 4 0 0  8 4 3 \n door 4 2 0  0.9 2.1 \n door 0 2 0  0.9 2.1 \n";

fn drawn(script: &str) -> Vec<Problem> {
    let mut building = Building::new();
    building.run(script).unwrap();
    Checker::new(&building, None, Limits::default()).problems(&building)
}

#[test]
fn each_warning_is_given_once_for_its_cause() {
    let flat = |more: &str| codes(&drawn(&format!("{FLAT}{more}")));
    assert_eq!(flat(""), SOUND);
    assert_eq!(flat("box 8 0 0  12 4 3"), [801]);
    assert_eq!(flat("box 8 0 0  12 4 3 \n box 12 0 0  16 4 3 \n door 12 2 0  0.9 2.1"), [802]);
    assert_eq!(flat("door 8 2 0  0.9 2.1 \n set cell cell-5 exit no"), [803]);
    assert_eq!(flat("door 8 2 0  0.7 2.1"), SOUND);
    assert_eq!(flat("door 8 2 0  0.6 2.1"), [804]);
    let annex = |x: f64| format!("box {x} 0 0  12 4 3 \n door 12 2 0  0.9 2.1");
    assert_eq!(flat(&annex(8.1)), SOUND);
    assert_eq!(flat(&annex(8.025)), [805]);
    assert_eq!(flat("box 8 0 0  8.05 4 3"), [806]);
    assert_eq!(flat("set cell cell-1 name Hall ; set cell cell-2 name Store"), SOUND);
    assert_eq!(flat("set cell cell-1 name Hall ; set cell cell-2 name Hall"), [807]);
    assert_eq!(flat("set cell cell-1 name Hall ; set cell cell-2 name Hall ; set cell cell-2 number \"2\""), SOUND);
    assert_eq!(flat("erase cell cell-4"), [808]);
    assert_eq!(codes(&drawn("box 0 0 0  4 4 3 \n box 4 0 0  8 4 3")), [808]);
    assert!((drawn(&format!("{FLAT}{}", annex(8.025)))[0].measure.unwrap().value - 0.025).abs() < 1e-9);
}

#[test]
fn the_report_has_a_picture_of_each_problem_and_keeps_names_as_text() {
    let name = "<script>alert('x')</script>\"&";
    let (building, checker) = import(&survey(vec![room(name, cube()[1..].to_vec())]), Limits::default());
    let page = html_report(name, &building, Frame::default(), &checker.problems(&building), &Limits::default());
    assert!(!page.contains("<script") && page.contains("&#60;script&#62;alert(&#39;x&#39;)"));
    assert_eq!(page.matches("The place of the problem").count(), 2);
    let rim = page.split("class=\"edge\" d=\"").nth(1).unwrap().split('"').next().unwrap();
    assert_eq!(rim.matches('M').count(), 4);
}

#[test]
fn the_cells_that_fill_a_building_are_not_judged_and_hide_no_slip() {
    let mut building = crate::building::part::filled_flat();
    let found = |building: &Building, limits| codes(&Checker::new(building, None, limits).problems(building));
    assert_eq!(found(&building, Limits::default()), [801], "the west room has no door");
    assert_eq!(found(&building, Limits { gap: 0.25, ..Limits::default() }), [801, 805]);

    let corner = building.complex().half_edges().find(|e| e.point().distance(Point::new(8., 4., 3.8)) < 1e-6).unwrap();
    building.run(&format!("move-vertex {} 8 4 4.2", crate::edit::Address::of(&building, corner.id()))).unwrap();
    assert_eq!(found(&building, Limits::default()), [801]);
    let mut checker = Checker::new(&building, None, Limits::default());
    building.run("unset cell slab-2 part").unwrap();
    let touched = building.take_touched();
    checker.update(&building, &touched);
    assert_eq!(codes(&checker.problems(&building)), [203, 801], "a slab that someone drew is judged");
}

#[test]
fn a_ceiling_is_not_blamed_for_the_slabs_that_divide_it() {
    // The two slabs meet at a corner, so what is left of the ceiling touches itself there.
    let upstairs = [room("b", block([1., 1., 4.2], [2., 2., 7.])), room("c", block([2., 2., 4.2], [4., 4., 7.]))];
    let rooms = [vec![room("a", cube())], upstairs.to_vec()].concat();
    let (building, _) = import(&Survey { is_fabric_wanted: true, ..survey(rooms) }, Limits::default());
    let touches_itself = |side: crate::complex::Cursor| side.face_loop().count() == 10;
    assert!(building.sides(building.with_id("a").unwrap()).any(touches_itself));
    let found = codes(&Checker::new(&building, None, Limits::default()).problems(&building));
    assert!(!found.contains(&104), "{found:?}");
}
