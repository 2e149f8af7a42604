use super::*;
use crate::assemble::assemble;
use crate::building::Kind;
use crate::complex::Complex;
use crate::complex::tests::shapes::{lamina, p};
use crate::formats::{Options, Up, load_bytes};
use crate::geometry::{Polygon, Tolerance, around, signed_volume};
use crate::survey::{Space, Survey};
use serde_json::Value as Json;

const PLACE: Point = Point::new(445_000.0, 5_444_000.0, 1200.0);
const CRS: &str = "urn:ogc:def:crs,crs:EPSG::25832,crs:EPSG::5783";
const GLOBAL_ID: &str = "0BTBFw6f90Nfh9rP1dl$3A";
const NAME: &str = "=A1 <b>&\"Küche\"\r\nv 0 0 0";

fn block(low: Point, size: Point) -> Vec<Polygon> {
    let base = [p(0, 0, 0), p(1, 0, 0), p(1, 1, 0), p(0, 1, 0)].map(|corner| PLACE + low + corner * size);
    let up = Point::Z * size.z;
    let ends = [base.iter().rev().copied().collect(), base.map(|corner| corner + up).to_vec()];
    around(&base).map(|(a, b)| vec![a, b, b + up, a + up]).chain(ends).map(Polygon::new).collect()
}

fn pane(x: f64, sill: f64) -> Vec<Polygon> {
    vec![Polygon::new([(1, 0), (2, 0), (2, 2), (1, 2)].map(|(y, z)| PLACE + p(x, y, sill + f64::from(z))).to_vec())]
}

/// On the map: a room with a window and a cavity, a stair, a flat door between them, a thick exit, a void in two
/// parts, and a room with no ceiling.
pub(crate) fn house() -> Building {
    let space = |id: &str, kind, shells| Space { id: id.into(), kind, shells, ..Space::default() };
    let mut kitchen = space(GLOBAL_ID, Kind::Room, vec![block(p(0, 0, 0), p(4, 3, 3)), block(p(1, 1, 1), Point::ONE)]);
    kitchen.name = NAME.into();
    let spaces = vec![
        kitchen,
        space("dhe-state1", Kind::Stair, vec![block(p(4, 0, 0), p(2, 3, 3))]),
        space("1 door", Kind::Door, vec![pane(4.0, 0.0)]),
        space("w", Kind::Window, vec![pane(0.0, 0.5)]),
        space("front", Kind::Door, vec![block(p(6, 1, 0), p(0.25, 1, 2))]),
        space("shafts", Kind::Void, vec![block(p(10, 0, 0), Point::ONE), block(p(12, 0, 0), p(1, 1, 2))]),
        space("yard", Kind::Room, vec![block(p(20, 0, 0), p(2, 2, 2))[..5].to_vec()]),
    ];
    let attributes = vec![("crs".into(), CRS.into()), ("storey:Ground".into(), 1200.0.into())];
    assemble(&Survey { spaces, attributes, ..Survey::default() }, Tolerance::MILLIMETRE).0
}

fn crs(building: &Building) -> Option<&str> {
    crs::Crs::of(building).name
}

fn bytes(building: &Building, extension: &str) -> Vec<u8> {
    writer(Path::new(&format!("a.{extension}"))).unwrap()(building).unwrap()
}

fn text(building: &Building, extension: &str) -> String {
    String::from_utf8(bytes(building, extension)).unwrap()
}

fn via(building: &Building, extension: &str) -> Building {
    let options = Options { up: Some(Up::Z), ..Options::default() };
    load_bytes(&format!("a.{extension}"), &bytes(building, extension), &options).unwrap().building
}

fn volumes(building: &Building) -> Vec<String> {
    let line = |cell| format!("{} {:.4?}", building.id(cell), building.volume(cell));
    let mut lines: Vec<String> = building.cells().map(line).collect();
    lines.sort();
    lines
}

fn connections(building: &Building) -> Vec<String> {
    let line = |connection: crate::building::Connection| {
        let mut ends = connection.cells.map(|cell| (building.id(cell), building.kind(cell), building.is_exit(cell)));
        ends.sort();
        format!("{ends:?} {:.4} {}", connection.area, connection.passable)
    };
    let mut lines: Vec<String> = building.connections().into_iter().map(line).collect();
    lines.sort();
    lines
}

#[test]
fn indoorgml_and_cityjson_bring_back_the_cells_their_names_and_their_place() {
    let house = house();
    for extension in ["city.json", "gml"] {
        let again = via(&house, extension);
        assert_eq!((volumes(&again), connections(&again)), (volumes(&house), connections(&house)), "{extension}");
        assert_eq!(again.name(again.find(GLOBAL_ID).unwrap()), NAME);
        assert_eq!((again.origin(), crs(&again), again.storeys()), (PLACE, Some(CRS), house.storeys()), "{extension}");
    }
}

#[test]
fn meshes_bring_back_the_volumes() {
    let house = house();
    let again = via(&house, "obj");
    assert_eq!((volumes(&again), again.origin()), (volumes(&house), PLACE));
    let again = via(&house, "off");
    for volume in [35.0, 18.0, 0.5] {
        assert!(again.cells().filter_map(|cell| again.volume(cell)).any(|v| (v - volume).abs() < 1e-6), "{volume}");
    }
}

#[test]
fn indoorgml_has_unique_ids_whole_links_holes_and_cavities() {
    let text = text(&house(), "gml");
    let document = roxmltree::Document::parse(&text).unwrap();
    let values =
        |name| document.descendants().filter_map(move |node| crate::formats::read::syntax::xml::attribute(node, name));
    let ids: std::collections::BTreeSet<&str> = values("id").collect();
    assert_eq!(ids.len(), values("id").count());
    assert!(ids.iter().all(|id| id.starts_with(char::is_alphabetic) && !id.contains(['$', ' '])));
    assert!(values("href").all(|link| ids.contains(&link[1..])));
    let count = |name| document.descendants().filter(|node| node.tag_name().name() == name).count();
    // The window is a hole in a polygon, and the cavity one in a solid.
    assert_eq!(["State", "Transition", "ConnectionBoundary", "interior", "CompositeSolid"].map(count), [5, 2, 1, 2, 1]);
}

#[test]
fn cityjson_has_shells_and_storeys_on_the_map() {
    let file: Json = serde_json::from_str(&text(&house(), "city.json")).unwrap();
    let geometry = |id: &str| &file["CityObjects"][id]["geometry"][0];
    let sorts = [GLOBAL_ID, "shafts", "yard", "w"].map(|id| geometry(id)["type"].as_str().unwrap());
    assert_eq!(sorts, ["Solid", "CompositeSolid", "MultiSurface", "MultiSurface"]);
    let length = |list: &Json| list.as_array().unwrap().len();
    assert_eq!([&geometry(GLOBAL_ID)["boundaries"][1], &geometry("yard")["boundaries"]].map(length), [6, 5]);
    assert_eq!(file["CityObjects"]["dhe--storey-1"]["attributes"]["elevation"], 1200.0);
}

#[test]
fn gltf_triangles_close_each_solid_with_y_up() {
    let file = bytes(&house(), "glb");
    let word = |at: usize| u32::from_le_bytes(file[at..at + 4].try_into().unwrap());
    let end = 20 + word(12) as usize;
    assert_eq!((word(8) as usize, end % 4), (file.len(), 0));
    let json: Json = serde_json::from_slice(&file[20..end]).unwrap();
    let number = |value: &Json| value.as_u64().unwrap_or(0) as usize;
    let words = |accessor: &Json, width: usize| -> Vec<u32> {
        let accessor = &json["accessors"][number(accessor)];
        let view = &json["bufferViews"][number(&accessor["bufferView"])];
        let start = end + 8 + number(&view["byteOffset"]) + number(&accessor["byteOffset"]);
        (0..width * number(&accessor["count"])).map(|place| word(start + 4 * place)).collect()
    };
    let mut triangles = Vec::new();
    for primitive in json["meshes"][0]["primitives"].as_array().unwrap() {
        let bits = words(&primitive["attributes"]["POSITION"], 3);
        let point =
            |index: u32| Point::from([0, 1, 2].map(|axis| f32::from_bits(bits[3 * index as usize + axis]).into()));
        triangles.extend(words(&primitive["indices"], 1).chunks(3).map(|t| [t[0], t[1], t[2]].map(point)));
    }
    assert!((signed_volume(&triangles) - 35.0).abs() < 1e-6);
    let edges: Vec<(Point, Point)> = triangles.iter().flat_map(|triangle| around(triangle)).collect();
    assert!(edges.iter().all(|&(a, b)| edges.contains(&(b, a)) && a.y >= 0.0 && a.z <= 0.0));
    assert_eq!(json["nodes"][0]["name"], NAME);
    assert_eq!(json["nodes"][7]["translation"], serde_json::json!([PLACE.x, PLACE.z, -PLACE.y]));
}

#[test]
fn graphml_has_every_cell_and_connection() {
    let house = house();
    let text = text(&house, "graphml");
    let document = roxmltree::Document::parse(&text).unwrap();
    let all = |name| document.descendants().filter(move |node| node.tag_name().name() == name);
    assert_eq!((all("node").count(), all("edge").count()), (8, house.connections().len()));
    let data = |node: roxmltree::Node| node.children().filter_map(|d| d.text()).any(|text| text == NAME);
    assert!(data(all("node").find(|node| node.attribute("id") == Some(GLOBAL_ID)).unwrap()));
    assert_eq!(all("data").filter(|d| d.attribute("key") == Some("passable") && d.text() == Some("true")).count(), 4);
}

#[test]
fn the_schedule_measures_rooms_and_doors() {
    let text = text(&house(), "csv");
    for row in [
        &format!("\n{GLOBAL_ID},\"'=A1 <b>&\"\"Küche\"\"\r\nv 0 0 0\",room,Ground,1200.000,12.000,35.000,,3.000,"),
        "\nyard,yard,room,Ground,1200.000,,,,2.000,",
        "\nfront,front,door,Ground,1200.000,,,1.000,2.000,445006.125,5444001.500,1201.000,yes,exterior | dhe-state1\r",
    ] {
        assert!(text.contains(row), "{row} in {text}");
    }
}

#[test]
fn every_format_takes_an_empty_or_unfinished_model_and_gives_the_same_bytes_again() {
    let mut complex = Complex::new();
    let wire = complex.make_shell(p(0, 0, 5), p(1, 0, 5)).unwrap();
    complex.set_attribute(complex.at(wire).cell(), "name", Some("\0\u{ffff}".into())).unwrap();
    let sheet = lamina(&mut complex, &[p(0, 0, 0), p(1, 0, 0), p(1, 1, 0)]);
    complex.set_attribute(complex.at(sheet[0]).cell(), "id", Some("a\nf 1 #b\\".into())).unwrap();
    complex.make_face(&[p(5, 0, 0), p(6, 0, 0), p(6, 1, 0), p(5, 1, 0)]).unwrap();
    let sketch = Building::from_complex(complex);
    for building in [&sketch, &Building::new(), &house()] {
        let reopened = via(building, "ron");
        for &(_, extension) in WRITABLE {
            assert!(bytes(building, extension) == bytes(&reopened, extension), "{extension}");
        }
        for extension in ["gml", "graphml"] {
            roxmltree::Document::parse(&text(building, extension)).unwrap();
        }
        serde_json::from_str::<Json>(&text(building, "city.json")).unwrap();
    }
    let obj = text(&sketch, "obj");
    let statements: Vec<&str> = obj.lines().filter(|line| line.starts_with(['o', 'f'])).collect();
    assert_eq!(statements, ["o a_f 1 _b_", "f 1 2 3", "o dhe-loose-faces", "f 4 5 6 7"]);
}

#[test]
fn each_format_carries_the_fabric_or_leaves_it_out_as_its_note_says() {
    let flat = crate::building::part::filled_flat();
    for &(_, extension) in WRITABLE {
        let note = fabric_note(&flat, Path::new(extension)).unwrap();
        let has = |id: &str| match extension {
            "off" => via(&flat, "off").cells().count() > 3,
            _ => bytes(&flat, extension).windows(id.len()).any(|window| window == id.as_bytes()),
        };
        let is_left_out = ["gml", "off", "csv"].contains(&extension);
        assert_eq!(note.starts_with("not written"), is_left_out, "{note}");
        assert_eq!([has("wall-1"), has("slab-1")], [!is_left_out; 2], "{extension}");
        assert_eq!(has("void-1"), !is_left_out && extension != "glb", "{extension}");
        assert_eq!(fabric_note(&house(), Path::new(extension)), None);
    }
}

#[test]
fn cityjson_gives_the_fabric_its_own_classes_and_brings_it_back_once() {
    let flat = crate::building::part::filled_flat();
    let file: Json = serde_json::from_str(&text(&flat, "city.json")).unwrap();
    let meanings = |id: &str| {
        assert_eq!(file["CityObjects"][id]["type"], "BuildingConstructiveElement");
        let surfaces = file["CityObjects"][id]["geometry"][0]["semantics"]["surfaces"].as_array();
        let mut types: Vec<&str> = surfaces.into_iter().flatten().map(|it| it["type"].as_str().unwrap()).collect();
        types.sort_unstable();
        types.join(" ")
    };
    assert_eq!(
        ["wall-1", "slab-1", "slab-2", "void-1"].map(meanings),
        ["InteriorWallSurface WallSurface", "FloorSurface GroundSurface WallSurface", "RoofSurface WallSurface", ""]
    );
    let again = via(&flat, "city.json");
    assert_eq!((volumes(&again), connections(&again)), (volumes(&flat), connections(&flat)));
    let wall = again.with_id("wall-1").unwrap();
    assert_eq!((again.part(wall), again.elements(wall).count()), (Some(crate::building::Part::Inner), 2));
}
