//! Small files that would grow beyond all memory, or keep assembly busy for hours.

use crate::Folder;
use serde_json::{Value, json};

/// Levels that each use the next ten times. `level` is given its own number and the list of those that it uses.
fn tenfold(levels: u32, last: &str, level: impl Fn(u32, &str) -> String) -> String {
    let next = |n: u32| if n + 1 == levels { last.to_owned() } else { format!("#{}", 110 + 10 * n) };
    (0..levels).map(|n| level(100 + 10 * n, &vec![next(n); 10].join(","))).collect()
}

#[test]
fn ifc_shapes_and_properties_that_multiply() {
    let maps = tenfold(9, "#13", |n, next| {
        let [map, shape] = [n + 1, n + 2];
        format!(
            "#{n}=IFCMAPPEDITEM(#{map},$);#{map}=IFCREPRESENTATIONMAP(#5,#{shape});\
             #{shape}=IFCSHAPEREPRESENTATION($,$,$,({next}));"
        )
    });
    let profiles = |levels| {
        tenfold(levels, "#50", |n, next| format!("#{n}=IFCCOMPOSITEPROFILEDEF(.AREA.,$,({next}),$);"))
            + "#50=IFCCIRCLEPROFILEDEF(.AREA.,$,$,1.);#51=IFCAXIS1PLACEMENT(#23,$);"
    };
    let name = "n".repeat(1000);
    let properties = tenfold(9, "#17", |n, next| format!("#{n}=IFCCOMPLEXPROPERTY('{name}',$,$,({next}));"));
    let folder = Folder::new();
    for (records, old, new) in [
        (maps, "(#26))", "(#100))"),
        (profiles(9), "SOLID(#14", "SOLID(#100"),
        (profiles(3), "EXTRUDEDAREASOLID(#14,#5,#6", "REVOLVEDAREASOLID(#100,#5,#51"),
        (properties, "(#17))", "(#100))"),
    ] {
        let changed = folder.changed("house.ifc", &[(old, new), ("DATA;", &format!("DATA;{records}"))]);
        folder.refuses(&changed, "makes far more geometry or text than a file of");
    }
}

#[test]
fn gml_links_that_multiply() {
    let links = |levels| {
        tenfold(levels, "#west", |n, next| {
            let members: String = next.split(',').map(|to| format!("<gml:surfaceMember xlink:href='{to}'/>")).collect();
            format!("<gml:CompositeSurface gml:id='{n}'>{members}</gml:CompositeSurface>")
        }) + "</CityModel>"
    };
    let rooms = "<b:Room><b:boundedBy xlink:href='#wall'/></b:Room>".repeat(500) + "</CityModel>";
    let wall = format!("<b:InteriorWallSurface gml:id='wall'>{}", "<a/>".repeat(5000));
    let spaced = format!("0 3 0{}0 3 3 0 0 3", " ".repeat(100_000));
    let folder = Folder::new();
    for changes in [
        &[("#west", "#100"), ("</CityModel>", &links(9)[..])][..],
        &[("#west", "#100"), ("</CityModel>", &links(3)), ("0 3 0 0 3 3 0 0 3", &spaced)],
        &[("</CityModel>", &rooms), ("<b:InteriorWallSurface>", &wall)],
    ] {
        folder.refuses(&folder.changed("house.gml", changes), "links repeat the same geometry too many times");
    }
}

#[test]
fn cityjson_templates_and_attributes_that_multiply() {
    let folder = Folder::new();
    let refuses = |parts: usize, attributes: Value, faces: Vec<Value>, cause| {
        let instance = json!({"type": "GeometryInstance", "template": 0, "boundaries": [0]});
        let part = json!({"type": "BuildingPart", "parents": ["whole"], "geometry": [instance]});
        let mut objects: Value = (0..parts).map(|n| (n.to_string(), part.clone())).collect();
        objects["whole"] = json!({"type": "Building", "attributes": attributes});
        let templates = json!({
            "templates": [{"type": "MultiSurface", "lod": "2", "boundaries": faces}],
            "vertices-templates": [[0, 0, 0], [1, 0, 0], [0, 1, 0]],
        });
        let vertices = [[0, 0, 0]];
        let city =
            json!({"type": "CityJSON", "CityObjects": objects, "vertices": vertices, "geometry-templates": templates});
        folder.write("a.json", city.to_string());
        folder.refuses("a.json", cause);
    };
    let (triangle, long) = (json!([[0, 1, 2]]), "a".repeat(100_000));
    let many: Value = (0..5000).map(|n| (n.to_string(), n)).collect();
    refuses(300, json!({}), vec![json!([vec![0; 12_000]])], "templates are repeated too many times");
    refuses(3000, json!({"note": long}), vec![triangle.clone()], "attributes are repeated too many times");
    refuses(1, json!({long: many}), vec![triangle], "attributes are repeated too many times");
}

#[test]
fn sqlite_columns_that_make_their_own_values() {
    let folder = Folder::new();
    let column = |table, how: &str| {
        let statements = format!("ALTER TABLE {table} DROP attributes; ALTER TABLE {table} ADD attributes {how}");
        folder.updated(&format!("DROP VIEW map_vertex; {statements}"))
    };
    folder.refuses(column("vertex", "AS (hex(zeroblob(1000 * id)))"), "vertex.attributes is computed");
    let default = format!(r#"DEFAULT '{{"a":"{}"}}'"#, "a".repeat(100_000));
    folder.refuses(column("half_edge", &default), "longer than the whole file");
}

/// Level rectangles between two corners, as an OBJ file.
fn sheets(corners: impl Iterator<Item = [f64; 4]>) -> String {
    corners.map(|[a, b, c, d]| format!("v {a} {b} 0\nv {c} {b} 0\nv {c} {d} 0\nv {a} {d} 0\nf -4 -3 -2 -1\n")).collect()
}

/// Strips along x, and as many along y that cross them all.
fn lattice(strips: u32) -> String {
    let (end, starts) = (2.0 * f64::from(strips), (0..strips).map(|n| 2.0 * f64::from(n)));
    sheets(starts.flat_map(|at| [[at, -1.0, at + 1.0, end], [-1.0, at, end, at + 1.0]]))
}

#[test]
fn faces_that_lie_on_or_through_one_another_by_the_thousand() {
    let mut random = fastrand::Rng::with_seed(1);
    let points: String = (0..5000).map(|_| format!("v {} {} 0\n", random.u8(..), random.u8(..))).collect();
    let scribble: String = (1..=5000).map(|n| format!(" {n}")).collect();
    let folder = Folder::new();
    for text in [
        sheets(std::iter::repeat_n([0.0, 0.0, 4.0, 3.0], 3000)),
        sheets((0..500).map(|n| [0.0, 0.0, 4.0, 3.0].map(|at| at + 0.005 * f64::from(n)))),
        lattice(1000),
        format!("{points}f{scribble}\n"),
    ] {
        folder.write("a.obj", text);
        folder.refuses("a.obj", "its faces lie on or through one another too often");
    }
    assert!(folder.refusal("check a.obj").contains("too often"));
}

#[test]
fn a_small_tangle_is_undone() {
    let folder = Folder::new();
    let whole = folder.json("info cube.off");
    let copies = "4 0 5 7 3\n".repeat(301);
    let repeated = folder.changed("cube.off", &[("9 6 12", "9 306 12"), ("4 0 5 7 3\n", &copies)]);
    assert_eq!(folder.json(&format!("info {repeated}")), whole);
    folder.write("a.obj", lattice(20));
    assert_eq!(folder.json("info a.obj")["consistent"], true);
}
