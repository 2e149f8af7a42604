//! Doors of no thickness, cavities and storeys, as they come out of assembly.

use super::transition;
use crate::formats::read::syntax::gml::tests::{member, shell, solid};
use crate::formats::tests::{Imported, cuboid};
use crate::geometry::Point;

fn room(id: &str, solid: &str, more: &str) -> String {
    format!(
        "<cellSpaceMember><CellSpace id='{id}'>{more}<Geometry3D>{solid}</Geometry3D></CellSpace></cellSpaceMember>"
    )
}

/// `a` ends at x = 4 and `b` begins a gap later. The transition `t` joins them.
fn two_rooms(gap: f64) -> String {
    room("a", &solid([0.; 3], [4., 3., 3.]), "<partialboundedBy href='#out'/>")
        + &room("b", &solid([4. + gap, 0., 0.], [8., 3., 3.]), "")
        + &transition("a", "b").replace("<Transition>", "<Transition id='t'>")
}

fn boundary(class: &str, id: &str, more: &str, face: [Point; 4]) -> String {
    let geometry = format!("<geometry3D><MultiSurface>{}</MultiSurface></geometry3D>", member(&face));
    format!("<cellSpaceBoundaryMember><{class} id='{id}'>{more}{geometry}</{class}></cellSpaceBoundaryMember>")
}

fn leaf(x: f64, [from, to]: [f64; 2]) -> [Point; 4] {
    cuboid([x, from, 0.], [x, to, 2.])[0]
}

fn import(parts: &[String]) -> Imported {
    Imported::of("a.gml", &format!("<IndoorFeatures>{}</IndoorFeatures>", parts.concat()))
}

const CROSSED: &str = "<duality href='#t'/>";

#[test]
fn a_door_written_twice_is_one_flat_door_and_only_an_anchor_is_an_exit() {
    let model = import(&[
        two_rooms(0.0),
        boundary("ConnectionBoundary", "d", CROSSED, leaf(4.0, [1.0, 2.0])),
        boundary("ConnectionBoundary", "again", CROSSED, leaf(4.0, [2.0, 1.0])),
        boundary("AnchorBoundary", "out", "", leaf(0.0, [1.0, 2.0])),
        boundary("ConnectionBoundary", "balcony", "", leaf(8.0, [1.0, 2.0])),
    ]);
    assert_eq!(model.cells()[2..].iter().map(|cell| cell.0).collect::<Vec<_>>(), ["d", "out", "balcony"]);
    assert_eq!(model.ways(), ["a-d", "a-out", "b-balcony", "b-d", "out-exterior"]);
}

#[test]
fn two_halves_are_one_door() {
    let halves = [("d", [1.0, 1.5]), ("d-REVERSE", [1.5, 2.0])];
    let halves = halves.map(|(id, span)| boundary("ConnectionBoundary", id, CROSSED, leaf(4.0, span))).concat();
    let model = import(&[two_rooms(0.0), halves]);
    assert_eq!((model.ways(), model.survey().spaces[2].bounds().size().y), (vec!["a-d".into(), "b-d".into()], 1.0));
}

#[test]
fn a_door_reaches_across_the_wall_between_its_rooms() {
    let model = import(&[two_rooms(0.25), boundary("ConnectionBoundary", "d", CROSSED, leaf(4.0, [1.0, 2.0]))]);
    assert_eq!((model.cells()[2], model.ways()), (("d", "door", Some(0.5)), vec!["a-d".into(), "b-d".into()]));
}

#[test]
fn a_plain_boundary_that_is_crossed_is_an_opening_unless_it_is_the_whole_wall() {
    let crossed = |face| import(&[two_rooms(0.0), boundary("CellSpaceBoundary", "gap", CROSSED, face)]).ways();
    assert_eq!(crossed(leaf(4.0, [1.0, 2.0])), ["a-gap", "b-gap"]);
    assert_eq!(crossed(cuboid([0.; 3], [4., 3., 3.])[1]), ["a-b"]);
}

#[test]
fn an_anchor_on_a_door_that_is_a_cell_makes_no_second_door() {
    let door = room("d", &solid([-0.2, 1., 0.], [0., 2., 2.]), "<name>Door</name>");
    let model = import(&[two_rooms(0.0), door, boundary("AnchorBoundary", "out", "", leaf(-0.2, [1.0, 2.0]))]);
    assert_eq!(model.cells().len(), 3);
    assert!(model.survey().spaces[2].attributes.contains(&("exit".into(), true.into())));
}

#[test]
fn a_line_on_a_plan_is_a_door_on_the_floor_of_its_room() {
    let plan = |id: &str, storey: u32, more: &str| {
        let face = member(&cuboid([0.; 3], [4., 3., 0.])[5]);
        format!(
            "<cellSpaceMember><CellSpace id='{id}'><level>{storey}</level>{more}
             <Geometry2D><MultiSurface>{face}</MultiSurface></Geometry2D></CellSpace></cellSpaceMember>"
        )
    };
    let line = "<partialboundedBy><AnchorBoundary id='out'><geometry2D><LineString>
        <pos>4 1</pos><pos>4 2</pos></LineString></geometry2D></AnchorBoundary></partialboundedBy>";
    let model = import(&[plan("low", 1, ""), plan("high", 2, line)]);
    assert_eq!(model.ways(), ["high-out", "out-exterior"]);
    let storeys = model.0.building.storeys().0;
    assert_eq!(storeys.iter().map(|it| (it.name.as_str(), it.level)).collect::<Vec<_>>(), [("1", 0.0), ("2", 3.0)]);
}

#[test]
fn a_cavity_is_no_part_of_its_room_and_another_room_may_fill_it() {
    let cavity = format!("<interior>{}</interior></Solid>", shell([1.; 3], [2.; 3]));
    let hall = room("hall", &solid([0.; 3], [3.; 3]).replace("</Solid>", &cavity), "");
    assert_eq!(import(std::slice::from_ref(&hall)).cells(), [("hall", "room", Some(26.0))]);
    let model = import(&[hall, room("safe", &solid([1.; 3], [2.; 3]), ""), transition("hall", "safe")]);
    assert_eq!((model.cells()[0].2, model.ways()), (Some(26.0), vec!["hall-safe".into()]));
}
