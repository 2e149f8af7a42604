use crate::{Folder, is_near};
use serde_json::json;

#[test]
fn the_rooms_and_doors_of_an_obj_are_joined_and_lead_to_its_exit() {
    let folder = Folder::new();
    let route = &folder.json("route flat.obj --from office")["routes"][0];
    assert_eq!(route["cells"], json!(["office", "door_1", "hall", "Exit"]));
    assert!(is_near(&route["length"], 3.0 * 2f64.hypot(0.5)));
    assert_eq!(folder.dhe("route flat.obj --all").status, 1, "the store has no door");
    assert!(is_near(&folder.json("info flat.obj --scale 2")["cells"][0]["volume"], 8.0 * 36.0));
}

#[test]
fn a_transition_is_a_way_and_a_name_serves_as_an_id_unless_two_cells_have_it() {
    let folder = Folder::new();
    assert_eq!(folder.json("route two-rooms.gml --from Küche --to Study")["routes"][0]["cells"], json!(["C1", "C2"]));
    assert!(folder.dhe("route two-rooms.gml --all").errors.contains("no exit"));
    folder.write("twins.gml", folder.read("two-rooms.gml").replace("Küche", "Study"));
    assert!(folder.refusal("route twins.gml --from Study").contains("C1, C2"));
}

#[test]
fn guesses_go_to_standard_error() {
    let folder = Folder::new();
    assert!(folder.dhe("info flat.obj").errors.contains("guessed: Z is up\n"));
    assert!(!folder.dhe("info flat.obj --up z").errors.contains("is up"));
    assert!(folder.dhe("info version-1.ron --scale 2").errors.contains("do not apply"));
}

#[test]
fn a_file_in_millimetres_gets_a_warning_with_the_flag_that_mends_it() {
    let folder = Folder::new();
    let in_millimetres = |line: &str| match line.strip_prefix("v ") {
        Some(numbers) => format!("v {}e3\n", numbers.replace(' ', "e3 ")),
        None => format!("{line}\n"),
    };
    folder.write("mm.obj", folder.read("flat.obj").lines().map(in_millimetres).collect::<String>());
    assert!(folder.dhe("route mm.obj --from office").errors.contains("add --scale 0.001 for millimetres"));
    let route = &folder.json("route mm.obj --from office --scale 0.001")["routes"][0];
    assert!(is_near(&route["length"], 3.0 * 2f64.hypot(0.5)));
    for command in ["info mm.obj --scale 0.001", "info mm.obj --scale 1", "info flat.obj"] {
        assert!(!folder.dhe(command).errors.contains("--scale"), "{command}");
    }
}

#[test]
fn a_bad_file_is_refused_with_its_name_the_place_and_the_cause() {
    let folder = Folder::new();
    for (name, contents, wanted) in [
        ("a.obj", "v 0 0 0\r\nf 1 2 3", "error: a.obj:2: face uses vertex 2, but the file has 1\n"),
        ("empty.gml", "", "error: empty.gml: the file is empty\n"),
        ("cut.gml", &folder.read("two-rooms.gml")[..900], "error: cut.gml:"),
        ("xml.obj", "<a/>", "this is XML"),
        ("obj.ron", "v 0 0 0", "not a saved model; this is text that starts `v 0 0 0`"),
        ("a.dwg", "AC1032", "only files ending in .ron, "),
    ] {
        folder.write(name, contents);
        let message = folder.refusal(&format!("info {name}"));
        assert!(message.contains(wanted), "{message}");
    }
}

#[test]
fn an_import_that_leaves_nothing_is_refused() {
    assert!(Folder::new().refusal("info flat.obj --tolerance 100").contains("none of its 20 faces is usable"));
}

#[test]
fn a_bad_import_flag_is_refused_by_name() {
    for flag in ["--scale 0", "--scale -1", "--tolerance nan", "--up x"] {
        let message = Folder::new().refusal(&format!("info flat.obj {flag}"));
        assert!(message.contains("it must be") && message.contains(flag.split(' ').next().unwrap()), "{message}");
    }
}

#[test]
fn the_most_detailed_level_is_taken_unless_another_is_asked_for() {
    let folder = Folder::new();
    assert!(folder.dhe("info house.city.json").errors.contains("of the levels 1, 2.2\n"));
    assert!(is_near(&folder.json("info house.city.json")["cells"][0]["volume"], 48.0));
    assert!(is_near(&folder.json("info house.city.json --lod 1")["cells"][0]["volume"], 36.0));
    assert!(folder.refusal("info house.city.json --lod 0").contains("the file has 1, 2.2"));
    assert!(folder.refusal("info house.city.json --lod 9").contains("from 0 to 4"));
}

#[test]
fn rooms_in_one_file_and_doors_in_another_make_one_model() {
    let folder = Folder::new();
    // With Y up, which only the door gives away, and only the file's name says that it is a door.
    let corners = "v 0 0 0\nv 4 0 0\nv 4 3 0\nv 0 3 0\nv 0 0 3\nv 4 0 3\nv 4 3 3\nv 0 3 3\n";
    let faces = "f 1 4 3 2\nf 5 6 7 8\nf 1 2 6 5\nf 3 4 8 7\nf 2 3 7 6\nf 1 5 8 4\n";
    folder.write("rooms.obj", format!("o hall\n{corners}{faces}"));
    folder.write("doors.obj", "o front\nv 4 0 1\nv 4 0 2\nv 4 2 2\nv 4 2 1\nf 1 2 3 4\n");
    assert_eq!(folder.json("route rooms.obj doors.obj --all")["routes"][0]["cells"], json!(["hall", "front"]));
    assert!(folder.dhe("info rooms.obj doors.obj").errors.contains("Y is up"));
    assert_eq!(folder.json("info rooms.obj rooms.obj")["counts"]["cells"], 1);
    assert!(folder.refusal("info rooms.obj version-1.ron").contains("version-1.ron: a saved model opens only by"));
    assert!(folder.refusal("info rooms.obj lost.obj").contains("lost.obj: cannot be read"));
}

#[test]
fn the_graph_of_one_file_does_not_shut_the_doors_of_another() {
    let folder = Folder::new();
    folder.write("far.obj", folder.read("flat.obj").replace("\nv ", "\nv 10"));
    let route = &folder.json("route two-rooms.gml far.obj --from office")["routes"][0];
    assert_eq!(route["cells"], json!(["office", "door_1", "hall", "Exit"]));
}

/// Four walls round 4 by 3 m, in a file with no space.
fn only_walls() -> String {
    let mut text = "ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;#1=IFCDIRECTION((0.,0.,1.));".to_owned();
    let walls = [[2.0, -0.1, 4.4, 0.2], [2.0, 3.1, 4.4, 0.2], [-0.1, 1.5, 0.2, 3.0], [4.1, 1.5, 0.2, 3.0]];
    for (n, [x, y, length, breadth]) in (1..).zip(walls) {
        text += &format!(
            "#{n}1=IFCCARTESIANPOINT(({x:?},{y:?}));#{n}2=IFCAXIS2PLACEMENT2D(#{n}1,$);
            #{n}3=IFCRECTANGLEPROFILEDEF(.AREA.,$,#{n}2,{length:?},{breadth:?});
            #{n}4=IFCEXTRUDEDAREASOLID(#{n}3,$,#1,2.5);#{n}5=IFCSHAPEREPRESENTATION($,'Body','SweptSolid',(#{n}4));
            #{n}6=IFCPRODUCTDEFINITIONSHAPE($,$,(#{n}5));#{n}7=IFCWALL('wall{n}',$,$,$,$,$,#{n}6,$,$);"
        );
    }
    text + "ENDSEC;END-ISO-10303-21;"
}

#[test]
fn a_file_with_only_walls_has_its_room_found_unless_rooms_only_is_given() {
    let folder = Folder::new();
    folder.write("walls.ifc", only_walls());
    let room = &folder.json("info walls.ifc")["cells"][0];
    assert_eq!((room["id"].as_str(), room["volume"].as_f64().map(f64::round)), (Some("found-1"), Some(30.0)));
    assert!(folder.dhe("info walls.ifc").errors.contains("found from the walls: 1"));
    assert!(folder.refusal("info walls.ifc --rooms-only").contains("no IfcSpace"));
}

#[test]
fn a_history_that_draws_where_a_room_is_now_found_is_replayed_on_the_rooms_alone() {
    let folder = Folder::new();
    let shed =
        "#51=IFCRECTANGLEPROFILEDEF(.AREA.,$,#52,2.,2.);#52=IFCAXIS2PLACEMENT2D(#53,$);#53=IFCCARTESIANPOINT((9.,1.));
        #54=IFCEXTRUDEDAREASOLID(#51,$,#1,2.5);#55=IFCSHAPEREPRESENTATION($,'Body','SweptSolid',(#54));
        #56=IFCPRODUCTDEFINITIONSHAPE($,$,(#55));#57=IFCSPACE('shed',$,$,$,$,$,#56,$,$,$,$);ENDSEC;END";
    folder.write("yard.ifc", only_walls().replace("ENDSEC;END", shed));
    folder.write("lobby.dhe", "box 0 0 0  4 3 2.4");
    let ran = folder.dhe("run lobby.dhe --open yard.ifc --save yard.ron");
    assert!(ran.status == 0 && ran.errors.contains("run on an import with --rooms-only"), "{}", ran.errors);
    let info = folder.json("info yard.ron");
    assert_eq!([0, 1, 2].map(|n| info["cells"][n]["id"].as_str()), [Some("shed"), Some("cell-1"), None]);
}
