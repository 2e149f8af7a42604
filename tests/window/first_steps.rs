//! What a new user does first.

use crate::driver::{Window, count};
use crate::{DUAL, ROUTE, SELECTION};
use dhe::building::Kind;
use dhe::complex::Value;
use dhe::escape::{Routes, Rules};

#[test]
fn the_sample_house_shows_its_dual_orbits_about_the_pointer_and_rests() {
    let window = Window::new();
    window.sees("Living room");
    window.act(&["mousemove", "100", "600"]);
    let first = window.picture("house");
    assert!(count(&first, DUAL) > 500);
    window.keys("u");
    assert_eq!(count(&window.picture("no-dual"), DUAL), 0);

    let (floor, corner) = ([9.0, 1.5, 0.0], [0.0, 0.0, 0.0]);
    let before = [floor, corner].map(|point| window.place(point));
    window.point_at(floor);
    window.act(&["mousedown", "3"]);
    for _ in 0..4 {
        window.act(&["mousemove_relative", "25", "5"]);
    }
    window.act(&["mouseup", "3"]);
    let moved = |point, [x, y]: [f64; 2]| (window.place(point)[0] - x).hypot(window.place(point)[1] - y);
    assert!(moved(floor, before[0]) < 3.0 && moved(corner, before[1]) > 50.0);

    assert!(window.rests(), "an idle window draws nothing");
}

#[test]
fn a_cube_is_built_edge_by_edge_and_every_step_is_undone_and_redone() {
    let window = Window::new();
    window.click(&["New"]);
    window.counts([0; 4]);
    let [a, b, c, d] = [[0.0, 0.0], [3.0, 0.0], [3.0, 3.0], [0.0, 3.0]].map(|[x, y]| [[x, y, 0.0], [x, y, 3.0]]);
    let floor = [("MEVVFS", a[0], b[0]), ("MEV", b[0], c[0]), ("MEV", c[0], d[0]), ("MEF", d[0], a[0])];
    let posts = [a, b, c, d].map(|[foot, top]| ("MEV", foot, top));
    let ceiling = [(a, b), (b, c), (c, d), (d, a)].map(|(from, to)| ("MEF", from[1], to[1]));
    let (mut history, mut in_hand) = (vec![[0; 4]], "");
    for (tool, from, to) in floor.into_iter().chain(posts).chain(ceiling) {
        if std::mem::replace(&mut in_hand, tool) != tool {
            window.click(&[tool]);
        }

        window.click_at(&[from]);
        window.point_at(to);
        window.picture(&format!("cube-{}", history.len()));
        window.click_at(&[to]);
        let [vertices, edges, faces, _] = history[history.len() - 1];
        let (new_vertices, new_faces) =
            [("MEVVFS", (2, 1)), ("MEV", (1, 0)), ("MEF", (0, 1))].into_iter().find(|step| step.0 == tool).unwrap().1;
        history.push([vertices + new_vertices, edges + 1, faces + new_faces, 1]);
        window.counts(history[history.len() - 1]);
    }
    window.keys("Escape");
    window.click(&["Room 1"]);
    window.sees("9.0 m² · 27.0 m³");
    window.keys("ctrl+z");
    window.sees("Not closed");
    for &counts in history[..11].iter().rev() {
        window.keys("ctrl+z");
        window.counts(counts);
    }
    for &counts in &history[1..] {
        window.keys("ctrl+shift+z");
        window.counts(counts);
    }
    window.picture("cube");
    let building = window.saved("cube.ron");
    assert_eq!(building.complex().counts().half_edge_pairs, 48);
    assert_eq!(building.cells().map(|cell| building.volume(cell)).collect::<Vec<_>>(), [Some(27.0)]);
}

#[test]
fn the_navigator_steps_as_the_equations_say_by_button_and_by_key_in_both_spaces() {
    let window = Window::new();
    window.click(&["Learn"]);
    window.click_at(&[[9.0, 0.3, 0.0]]);
    window.sees("in Study, facing exterior");
    assert!(count(&window.picture("navigator"), SELECTION) > 300);
    for space in [" in the primal", " in the dual"] {
        let start = window.sees(space);
        for (button, key_back) in [
            ("Sym", "s"),
            ("NextV", "shift+v"),
            ("NextF", "shift+n"),
            ("Adjacent", "a"),
            ("NextE", "shift+e"),
            ("PrevV", "v"),
            ("PrevF", "n"),
            ("PrevE", "e"),
        ] {
            window.click(&[button]);
            assert_ne!(window.sees(space), start, "{button}");
            window.keys(key_back);
            assert_eq!(window.sees(space), start, "{button} and back");
        }
        // Equation 7.
        window.keys("d n d s a");
        assert_eq!(window.sees(space), start);
        window.click(&["Dual"]);
        window.picture(&format!("navigator{}", space.replace(' ', "-")));
    }
}

#[test]
fn the_attributes_of_a_room_and_of_one_side_of_a_wall_are_saved_and_found_again() {
    let mut window = Window::new();
    window.click_at(&[[9.5, 1.0, 0.0]]);
    window.fill("Name field", "Office 1 \"x\"");
    window.click(&["Kind field", "corridor", "Exit field", "Passable field"]);
    window.fill("Weight field", "2,5");
    window.click(&["Colour field"]);
    window.act(&["mousemove_relative", "--", "-60", "-160", "click", "1"]);
    window.picture("colour");
    window.keys("Escape");
    window.fill("New attribute", "occupants");
    window.click(&["Type", "number", "Add"]);
    window.fill("Occupants field", "12");
    window.picture("attributes");

    window.keys("3");
    window.click_at(&[[7.5, 4.5, 1.0]]);
    window.sees("beyond it is Stair");
    window.fill("Name field", "Hatch");
    window.click(&["Passable field"]);
    window.picture("side");

    let building = window.saved("house.ron");
    let (study, complex) = (building.find("Study").unwrap(), building.complex());
    let held = complex.attributes(study);
    assert_eq!(
        (building.name(study), building.kind(study), building.is_exit(study)),
        ("Office 1 \"x\"", Kind::Corridor, true)
    );
    assert_eq!(
        ["passable", "weight", "occupants"].map(|key| held.get(key).cloned()),
        [false.into(), 2.5.into(), 12.0.into()].map(Some)
    );
    assert!(matches!(held.get("colour"), Some(Value::Colour(_))));
    let wall = complex.sides(study).find(|side| side.side_attributes().get("name") == Some(&"Hatch".into())).unwrap();
    assert_eq!(wall.side_attributes().get("passable"), Some(&true.into()));
    assert!(wall.adjacent().side_attributes().is_empty());

    window.quit();
    window.start(&[window.file("house.ron")]);
    window.click(&["Office 1 \"x\""]);
    window.saved("again.ron");
    assert!(std::fs::read(window.file("again.ron")).unwrap() == std::fs::read(window.file("house.ron")).unwrap());
}

#[test]
fn a_route_goes_to_the_nearest_exit_or_a_second_room_and_follows_a_closed_door_and_a_new_exit() {
    let window = Window::new();
    window.click(&["Escape"]);
    let exits_alone = count(&window.picture("no-route"), ROUTE);
    window.click_at(&[[1.5, 5.2, 2.6]]);
    window.sees("From Bedroom to Front door");
    assert!(count(&window.picture("route"), ROUTE) > exits_alone + 500);
    window.click(&["Close door"]);
    window.click_at(&[[5.5, 0.0, 1.7]]);
    window.sees("From Bedroom to Garden door");
    window.picture("route-closed");
    window.click(&["Mark exit"]);
    window.click_at(&[[9.5, 1.0, 0.0]]);
    window.sees("From Bedroom to Study");

    let building = window.saved("house.ron");
    let route = Routes::find(&building, &Rules::default()).from(building.find("Bedroom").unwrap()).unwrap();
    window.sees(&format!("{:.1} m", route.length));
    assert_eq!(
        building.complex().attributes(building.find("Front door").unwrap()).get("passable"),
        Some(&false.into())
    );

    window.click(&["Goal", "Bathroom"]);
    window.sees("From Bedroom to Bathroom");
}

/// Two loose boxes in IndoorGML, the second inside out and against part of a wall of the first.
fn indoorgml() -> String {
    let cell = |id: &str, [x0, y0, x1, y1]: [i32; 4], is_reversed: bool| {
        let corner = |n: usize| format!("{} {} {}", [x0, x1, x1, x0][n % 4], [y0, y0, y1, y1][n % 4], 3 * (n / 4));
        let faces = [[3, 2, 1, 0], [4, 5, 6, 7], [0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7]].map(|[a, b, c, d]| {
            let ring = if is_reversed { [a, d, c, b, a] } else { [a, b, c, d, a] }.map(corner).join(" ");
            format!("<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>{ring}</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>")
        });
        format!(
            "<cellSpaceMember><CellSpace gml:id='{id}'><Geometry3D><gml:Solid><gml:exterior><gml:Shell>{}</gml:Shell></gml:exterior></gml:Solid></Geometry3D></CellSpace></cellSpaceMember>",
            faces.concat()
        )
    };
    format!(
        "<IndoorFeatures xmlns='http://www.opengis.net/indoorgml/1.0/core' xmlns:gml='http://www.opengis.net/gml/3.2' xmlns:xlink='http://www.w3.org/1999/xlink'>
        <primalSpaceFeatures><PrimalSpaceFeatures>{}{}</PrimalSpaceFeatures></primalSpaceFeatures>
        <transitionMember><Transition><connects xlink:href='#hall'/><connects xlink:href='#porch'/></Transition>
        </transitionMember></IndoorFeatures>",
        cell("hall", [0, 0, 4, 6], false),
        cell("porch", [4, 1, 6, 3], true)
    )
}

#[test]
fn a_file_opens_through_the_dialog_or_the_path_field_and_a_bad_one_leaves_the_model_alone() {
    let window = Window::new();
    std::fs::write(window.file("two rooms.gml"), indoorgml()).unwrap();
    std::fs::write(window.file("bad.obj"), "v 0 0 0\nv 1 0 0\nf 1 2 90\n").unwrap();
    window.choose("two rooms.gml");
    window.click(&["Open…"]);
    window.sees("porch");
    window.picture("import");
    let building = window.saved("joined.ron");
    let shared = building
        .connections()
        .into_iter()
        .find(|connection| connection.cells.map(|cell| building.id(cell)) == ["hall", "porch"])
        .unwrap();
    assert_eq!((shared.area, shared.passable), (6.0, true));

    window.keys("ctrl+shift+o");
    window.write("bad.obj");
    window.picture("path");
    window.keys("Return");
    window.sees("bad.obj:3: face uses vertex 90, but the file has 2");
    window.picture("error");
    window.saved("after.ron");
    assert!(std::fs::read(window.file("after.ron")).unwrap() == std::fs::read(window.file("joined.ron")).unwrap());

    window.click(&["porch", "Exit field"]);
    window.keys("ctrl+n");
    window.sees("Save the changes to after.ron?");
    window.click(&["Save"]);
    window.counts([0; 4]);
    let building = dhe::formats::open(&window.file("after.ron"), &Default::default()).unwrap();
    assert!(building.is_exit(building.find("porch").unwrap()));
}

#[test]
fn f1_lists_the_keys_until_esc() {
    let window = Window::new();
    window.keys("F1");
    window.sees("Right or middle drag");
    window.keys("Escape");
    window.wait_for("the list to close", || window.texts().iter().all(|text| text != "Orbit").then_some(()));
}
