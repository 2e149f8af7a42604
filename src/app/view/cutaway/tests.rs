use super::*;
use crate::app::view::{Creases, Dual, Query, Rig, Sight, all_found};
use crate::building::Building;
use crate::complex::{Dimension, Element};

fn house_and(more: &str) -> Document {
    let mut building = Building::new();
    building.run(&format!("{}\n{more}", thick_house::script())).unwrap();
    Document::new(building, "")
}

fn house() -> Document {
    house_and("")
}

fn view(change: impl FnOnce(&mut View)) -> View {
    let mut view = View::default();
    view.look.dual = Dual::Off;
    change(&mut view);
    view
}

/// The camera looks from the south-east and above, or in a plan from straight above.
fn camera(view: &View) -> Rig {
    let mut rig = Rig::default();
    if view.look.is_plan {
        rig.turn_to_plan_view();
    }
    rig.goal.distance = 40.0;
    rig.eye.pose = rig.goal;
    rig
}

/// The name of the cell that a click on a drawn point selects.
fn clicked(document: &Document, view: &View, point: [f64; 3]) -> String {
    let eye = &camera(view).eye;
    match (Sight { document, view, eye }).element_under(eye.project(point.into()).unwrap(), Dimension::Cell) {
        Some(Element::Cell(cell)) => document.building.name(cell).to_owned(),
        _ => "nothing".to_owned(),
    }
}

/// The area of the fabric that is drawn with a finish, to the square decimetre.
fn area(document: &Document, view: &View, is_wanted: impl Fn(&Surface) -> bool) -> f64 {
    let (cutaway, bearing) = (Cutaway::of(document, view).unwrap(), camera(view).eye.bearing());
    let fabric = document.building.cells().filter(|&cell| document.fabric.has(cell));
    let surfaces = fabric.flat_map(|cell| cutaway.surfaces(cell, |_| true));
    let triangles = surfaces.filter(|it| it.bearings.meets(bearing) && is_wanted(it)).flat_map(|it| it.triangles);
    (triangles.map(|[a, b, c]| (b - a).cross(c - a).length() / 2.0).sum::<f64>() * 100.0).round() / 100.0
}

#[test]
fn the_front_and_the_roof_are_taken_away_and_a_click_finds_what_is_left() {
    let (house, open, solid) = (house(), view(|_| ()), view(|view| view.look.walls = Walls::Solid));
    assert_eq!(clicked(&house, &open, [6.0, 1.0, 0.0]), "East 0");
    assert_eq!(clicked(&house, &open, [6.0, 3.0, 3.0]), "East 1");
    assert_eq!(clicked(&house, &open, [4.1, 2.0, 5.8]), "2-1-3");
    assert_eq!(clicked(&house, &open, [2.0, 4.15, 5.8]), "1-2-3");
    assert_eq!(clicked(&house, &solid, [6.0, -0.3, 1.5]), "3-0-1");
    assert_eq!(clicked(&house, &solid, [6.0, 2.0, 6.0]), "3-1-4");
    assert_eq!(clicked(&house, &solid, [2.0, -0.15, 1.5]), "Window");
}

#[test]
fn a_junction_ends_with_the_walls_that_it_joins_and_leaves_no_hole_in_their_tops() {
    // A low annexe, with a post beside its back wall and a coping on that.
    let annexe = house_and(
        "box 20 0 0  24 4 2 ; box 20 4 0  24 4.3 2 ; box 24 4 0  24.3 4.3 3 ; box 20 4 2  24 4.3 2.2
        box 24.4 0 0  25 4 4
        set cell cell-67 kind wall ; set cell cell-67 part outer ; set cell cell-67 name Back
        set cell cell-68 kind wall ; set cell cell-68 part junction ; set cell cell-68 name Post
        set cell cell-69 kind wall ; set cell cell-69 part junction",
    );
    let plan = view(|view| view.look.is_plan = true);
    let (cutaway, post) = (Cutaway::of(&annexe, &plan).unwrap(), annexe.building.find("Post").unwrap());
    let corners = cutaway.surfaces(post, |_| true).into_iter().flat_map(|surface| surface.triangles).flatten();
    assert!((Bounds::of(corners).high.z - 2.0).abs() < 1e-9);
    assert_eq!([22.0, 24.15].map(|x| clicked(&annexe, &plan, [x, 4.15, 0.0])), ["Back", "Post"]);
}

#[test]
fn a_room_that_is_taller_than_its_wall_does_not_hide_the_top_of_it() {
    let shed = house_and(
        "box 20 0 0  24 4 3 ; box 20 4 0  24 4.3 2.5
        set cell cell-67 kind wall ; set cell cell-67 part outer ; set cell cell-67 name Back",
    );
    assert_eq!(clicked(&shed, &view(|_| ()), [22.0, 4.15, 2.5]), "Back");
}

#[test]
fn a_wall_goes_only_from_where_it_hides_its_room() {
    let house = house();
    let is_drawn = |name: &str, toward_camera: [f64; 3]| {
        let bearing = Bearings::nearest(Point::from(toward_camera).normalize());
        house.fabric.bearings(house.building.find(name).unwrap()).meets(bearing)
    };
    let names = ["3-0-1", "Window", "3-2-1", "2-1-1", "3-1-2", "3-1-4", "3-0-4", "3-1-0"];
    assert_eq!(names.map(|name| is_drawn(name, [0., -1., 1.])), [false, false, true, true, true, false, false, true]);
    assert_eq!(names.map(|name| is_drawn(name, [0., 1., -1.])), [true, true, false, true, true, true, true, false]);
}

#[test]
fn the_solid_body_has_only_its_outside_and_no_line_across_the_facade() {
    let (house, view) = (house(), view(|view| view.look.walls = Walls::Solid));
    let envelope = 2.0 * (8.8 * 4.6 + 8.8 * 6.2 + 4.6 * 6.2);
    let (window, reveals) = (2.0 * 1.2, 2.0 * (2.0 + 1.2) * 0.3 + 2.0 * (1.0 + 2.0) * 0.2);
    assert!((area(&house, &view, |_| true) - (envelope - window + reveals)).abs() < 0.01);

    let (cutaway, mut creases) = (Cutaway::of(&house, &view).unwrap(), Creases::default());
    let lines = house.building.cells().flat_map(|cell| cutaway.lines(cell, &mut creases));
    let in_front = lines.filter(|line| line.ends.iter().all(|end| (end.y + 0.3).abs() < 1e-9));
    let length: f64 = in_front.map(|line| line.ends[0].distance(line.ends[1])).sum();
    assert!((length - 2.0 * (8.8 + 6.2) - 2.0 * (2.0 + 1.2)).abs() < 1e-6, "{length}");
}

#[test]
fn each_storey_is_filled_where_it_is_cut_with_the_corners_that_span_both() {
    let house = house();
    let plan = |storey: usize| view(|view| (view.look.storey, view.look.is_plan) = (Some(storey), true));
    let filled = |view: &View| area(&house, view, |it| it.side.is_none() && it.normal == Point::Z);
    // The walls are the outline less the rooms, and downstairs less the window and the door.
    assert_eq!([0, 1].map(|storey| filled(&plan(storey))), [7.68, 8.48]);
    assert_eq!(filled(&view(|view| view.look.spread = 5.0)), 16.16);
    for (point, name) in [([2., 2.], "West 0"), ([4.1, 3.5], "Door"), ([2., -0.15], "Window"), ([4.1, 1.], "2-1-1")] {
        assert_eq!(clicked(&house, &plan(0), [point[0], point[1], 0.0]), name);
    }
    assert_eq!(clicked(&house, &plan(1), [-0.15, -0.15, 0.0]), "0-0-0");
    assert_eq!(clicked(&house, &view(|view| view.look.spread = 5.0), [-0.15, -0.15, 9.21]), "0-0-0");
}

#[test]
fn a_section_fills_the_walls_the_slabs_and_the_roof() {
    let (house, view) = (house(), view(|view| view.section = Some(Section { axis: 0, at: 6.0 })));
    assert_eq!(area(&house, &view, |it| it.side.is_none()), 6.12);
    assert_eq!(clicked(&house, &view, [6.0, 2.0, 5.9]), "3-1-4");
}

#[test]
fn without_its_fabric_the_house_is_its_rooms_and_their_floors_have_no_seams() {
    let (house, mut view) = (house(), view(|view| view.look.fabric = false));
    assert!(Cutaway::of(&house, &view).is_none());
    assert_eq!(clicked(&house, &view, [0.0, 2.0, 5.0]), "West 1");
    let (room, mut creases) = (house.building.find("West 0").unwrap(), Creases::default());
    let edges = house.building.sides(room).flat_map(Cursor::face_loop).filter(|&e| !creases.is_needless(&house, e));
    let length: f64 = edges.map(|e| e.point().distance(e.sym().point()) / 2.0).sum();
    let (of_box, of_window, of_door) = (8.0 * 4.0 + 4.0 * 2.8, 2.0 * (2.0 + 1.2), 2.0 + 1.0);
    assert!((length - of_box - of_window - of_door).abs() < 1e-6, "{length}");

    let nodes = |view: &View| house.building.cells().filter(|&cell| view.has_node(&house, cell)).count();
    for (dual, count) in [(Dual::Passable, 5), (Dual::Neighbours, 4), (Dual::All, 65)] {
        view.look.dual = dual;
        assert_eq!(nodes(&view), count);
    }
}

#[test]
fn select_all_leaves_the_fabric_out_unless_nothing_else_is_found() {
    let (document, view) = (&house(), &view(|_| ()));
    let found = |search: &str| all_found(Sight { document, view, eye: &camera(view).eye }, &Query::new(search)).len();
    assert_eq!(["", "slab"].map(found), [4, 6]);
}

#[test]
fn a_terrace_has_a_floor_and_no_walls_and_a_stair_is_picked_by_its_steps() {
    let house = house_and(
        r#"box 8.5 0 0  12 4 2.8 ; set cell cell-66 outdoors yes
        set cell "East 0" stair_line "inside 1, 0.5 2 0, 3.5 2 2.7""#,
    );
    let view = view(|view| view.look.storey = Some(0));
    let terrace = house.building.with_id("cell-66").unwrap();
    let surfaces = Cutaway::of(&house, &view).unwrap().surfaces(terrace, |_| true);
    assert_eq!(surfaces.iter().map(|surface| surface.normal).collect::<Vec<_>>(), [Point::Z]);

    let eye = &camera(&view).eye;
    let top_step = Point::new(7.6, 2.0, 2.71);
    let hit = Sight { document: &house, view: &view, eye }.face_under(eye.project(top_step).unwrap()).unwrap();
    assert!(hit.drawn.distance(top_step) < 0.01);
}

#[test]
fn a_floor_at_the_height_of_the_cut_does_not_hide_the_room_under_it() {
    let split = house_and(
        "box 20 0 0  24 4 1.1 ; set cell cell-66 name Cellar
        box 20 0 1.1  24 4 1.3 ; set cell cell-67 kind slab ; set cell cell-67 part outer",
    );
    let plan = view(|view| (view.look.storey, view.look.is_plan) = (Some(0), true));
    assert_eq!(clicked(&split, &plan, [22.0, 2.0, 0.0]), "Cellar");
}
