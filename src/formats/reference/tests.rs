//! A room in many reference systems, imported, saved and exported. Places and scales on the maps are PROJ's.

use super::*;
use crate::building::{Building, key};
use crate::complex::Cell;
use crate::formats::{Opened, Options, Progress, load_all, load_bytes, write_bytes};
use crate::geometry::{Bounds, Point};
use serde_json::{Value as Json, json};

pub(crate) const US_FOOT: f64 = 1200.0 / 3937.0;
const SIZE: Point = Point::new(8.0, 5.0, 3.0);
/// The faces of a box, looking outward. The bits of a corner's number are its X, Y and Z.
const FACES: [[usize; 4]; 6] = [[0, 1, 3, 2], [4, 6, 7, 5], [0, 4, 5, 1], [2, 3, 7, 6], [0, 2, 6, 4], [1, 5, 7, 3]];
/// In EPSG:2232, which is in US survey feet.
const DENVER: Point = Point::new(3_140_000.0, 1_695_000.0, 5280.0);
/// In EPSG:3857, at 60 degrees north, with the scales there.
const OSLO: Point = Point::new(1_196_000.0, 8_399_737.89, 20.0);
const OSLO_SCALES: Point = Point::new(1.99497, 1.99833, 1.0);
/// In EPSG:2193 and EPSG:2180, which have the northing first. Swapped, the second is still in Poland.
const WELLINGTON: Point = Point::new(1_749_000.0, 5_428_000.0, 10.0);
const WARSAW: Point = Point::new(637_000.0, 487_000.0, 100.0);

fn corners(low: Point, size: Point) -> [Point; 8] {
    std::array::from_fn(|bits| low + size * Point::from([4, 2, 1].map(|bit| f64::from(bits & bit != 0))))
}

fn swapped(point: Point) -> Point {
    Point::new(point.y, point.x, point.z)
}

fn cityjson(system: &str, corners: [Point; 8]) -> String {
    let solid = json!({"type": "Solid", "lod": "1", "boundaries": [FACES.map(|face| [face])]});
    let objects = json!({"a": {"type": "Building", "geometry": [solid]}});
    let metadata = json!({"referenceSystem": system});
    json!({"type": "CityJSON", "version": "1.0", "metadata": metadata, "CityObjects": objects, "vertices": corners})
        .to_string()
}

fn solid(corners: [Point; 8]) -> String {
    let polygon = |[a, b, c, d]: [usize; 4]| {
        let list = [a, b, c, d, a].map(|n| format!("{} {} {}", corners[n].x, corners[n].y, corners[n].z)).join(" ");
        let ring = format!("<LinearRing><posList>{list}</posList></LinearRing>");
        format!("<surfaceMember><Polygon><exterior>{ring}</exterior></Polygon></surfaceMember>")
    };
    format!("<Solid><exterior><Shell>{}</Shell></exterior></Solid>", FACES.map(polygon).concat())
}

/// The same room as IndoorGML and as CityGML.
fn gml(system: &str, corners: [Point; 8]) -> [String; 2] {
    let (envelope, solid) = (format!("<boundedBy><Envelope srsName='{system}'/></boundedBy>"), solid(corners));
    let cell = format!(
        "<CellSpace id='a'><cellSpaceGeometry><Geometry3D>{solid}</Geometry3D></cellSpaceGeometry></CellSpace>"
    );
    let building = format!("<Building id='a'><lod1Solid>{solid}</lod1Solid></Building>");
    [
        format!("<IndoorFeatures>{envelope}<cellSpaceMember>{cell}</cellSpaceMember></IndoorFeatures>"),
        format!("<CityModel>{envelope}<cityObjectMember>{building}</cityObjectMember></CityModel>"),
    ]
}

fn in_each_format(system: &str, corners: [Point; 8]) -> impl Iterator<Item = Opened> {
    gml(system, corners).into_iter().chain([cityjson(system, corners)]).map(|text| open(&text))
}

fn open(text: &str) -> Opened {
    load_bytes("a.xml", text.as_bytes(), &Options::default()).unwrap()
}

fn export(building: &Building, name: &str) -> String {
    String::from_utf8_lossy(&write_bytes(building, name).unwrap()).into_owned()
}

fn via(building: &Building, name: &str) -> Building {
    load_bytes(name, &write_bytes(building, name).unwrap(), &Options::default()).unwrap().building
}

pub(crate) fn reports(opened: &Opened, words: &str) -> bool {
    opened.report.iter().flat_map(|report| &report.findings).any(|finding| finding.what.contains(words))
}

#[track_caller]
pub(crate) fn assert_near<const N: usize>(found: [Point; N], wanted: [Point; N]) {
    assert!(
        found.iter().zip(wanted).all(|(found, wanted)| found.distance(wanted) < 0.002),
        "{found:?}, not {wanted:?}"
    );
}

/// The least and the greatest coordinates of the vertices of an export.
pub(crate) fn cityjson_extent(building: &Building) -> [Point; 2] {
    let file: Json = serde_json::from_str(&export(building, "a.city.json")).unwrap();
    let point = |list: &Json| serde_json::from_value::<Point>(list.clone()).unwrap();
    let (scale, translate) = (point(&file["transform"]["scale"]), point(&file["transform"]["translate"]));
    let Bounds { low, high } =
        Bounds::of(file["vertices"].as_array().unwrap().iter().map(|v| point(v) * scale + translate));
    [low, high]
}

/// The `srsName` of an export, and its least and greatest coordinates as they are written.
fn gml_extent(building: &Building) -> (String, [Point; 2]) {
    let text = export(building, "a.gml");
    let document = roxmltree::Document::parse(&text).unwrap();
    let name = document.descendants().find_map(|node| node.attribute("srsName")).unwrap_or_default();
    let is_list =
        |node: &roxmltree::Node| ["pos", "posList", "lowerCorner", "upperCorner"].contains(&node.tag_name().name());
    let lists = document.descendants().filter(is_list).filter_map(|node| node.text());
    let numbers: Vec<f64> = lists.flat_map(str::split_whitespace).map(|word| word.parse().unwrap()).collect();
    let Bounds { low, high } = Bounds::of(numbers.chunks(3).map(Point::from_slice));
    (name.to_owned(), [low, high])
}

#[test]
fn every_spelling_gives_the_codes_and_whether_the_order_is_the_registrys() {
    let ogc = "http://www.opengis.net/def/crs";
    for (text, code, vertical, has_registry_order) in [
        ("EPSG:3006", 3006, None, false),
        (" epsg 3006", 3006, None, false),
        ("3006", 3006, None, false),
        ("EPSG:32760 - WGS 84 / UTM zone 60S", 32760, None, false),
        ("EPSG:2263+6360", 2263, Some(6360), false),
        ("http://www.opengis.net/gml/srs/epsg.xml#3006", 3006, None, false),
        ("urn:x-ogc:def:crs:EPSG:6.11.2:3006", 3006, None, true),
        ("urn:ogc:def:crs,crs:EPSG:6.12:3068,crs:EPSG:6.12:5783", 3068, Some(5783), true),
        (&format!("{ogc}/EPSG/0/3006"), 3006, None, true),
        (&format!("{ogc}-compound?1={ogc}/EPSG/0/3006&2={ogc}/EPSG/0/5613"), 3006, Some(5613), true),
        ("urn:ogc:def:crs:OGC:1.3:CRS84", 4326, None, false),
        ("ESRI:102100", 3857, None, false),
        (r#"PROJCS["a",UNIT["m",1,AUTHORITY["EPSG","9001"]],AUTHORITY["EPSG","3006"]]"#, 3006, None, false),
    ] {
        assert_eq!(Name::parse(text), Some(Name { code, vertical, has_registry_order }), "{text}");
    }
    for text in ["", "#local", "EPSG:0", "Site grid 2019", r#"PROJCS["a",UNIT["m",1,AUTHORITY["EPSG","9001"]]]"#] {
        assert_eq!(Name::parse(text), None, "{text}");
    }
}

#[test]
fn the_model_is_in_true_metres_and_exports_give_back_the_files_numbers_even_after_saving() {
    let feet = Point::splat(US_FOOT.recip());
    for (system, low, scales, said) in [
        ("EPSG:2232", DENVER, feet, "Heights are in US survey feet too"),
        ("EPSG:2232+5703", DENVER, feet.with_z(1.0), "heights are in metres"),
        ("EPSG:8721", DENVER, feet, "is in US survey feet"),
        (
            "EPSG:26913+6360",
            Point::new(500_000.0, 4_400_000.0, 5280.0),
            feet.with_x(1.0).with_y(1.0),
            "heights are in US",
        ),
        ("urn:ogc:def:crs:EPSG::3857", OSLO, OSLO_SCALES, "1.995 times as long"),
        // In Kansas, on a map that keeps areas but not lengths.
        ("EPSG:5070", Point::new(0.0, 1_662_825.0, 0.0), Point::new(0.99031, 1.00979, 1.0), "1.010 to the north"),
    ] {
        let extent = [low, low + SIZE * scales];
        for opened in in_each_format(system, corners(low, SIZE * scales)) {
            assert!(reports(&opened, said), "{system}: {:?}", opened.report);
            let in_metres = opened.building.bounds().low + opened.building.origin();
            assert_near([opened.source.unwrap().survey.frame.in_file(in_metres)], [low]);
            let again = ["a.ron", "a.sqlite", "a.gml", "a.city.json"].map(|name| via(&opened.building, name));
            for building in again.iter().chain([&opened.building]) {
                assert_near([building.bounds().size()], [SIZE]);
                assert_near(cityjson_extent(building), extent);
                assert_eq!(gml_extent(building).0, system);
                assert_near(gml_extent(building).1, extent);
            }
        }
    }
}

#[test]
fn the_northing_comes_first_where_the_place_the_name_or_the_faces_say_so() {
    for (system, low, is_swapped) in [
        ("urn:ogc:def:crs:EPSG::2193", WELLINGTON, true),
        ("urn:ogc:def:crs:EPSG::2193", WELLINGTON, false),
        ("EPSG:2193", WELLINGTON, true),
        ("EPSG:2193", WELLINGTON, false),
        ("urn:ogc:def:crs:EPSG::2180", WARSAW, true),
        ("EPSG:2180", WARSAW, true),
        ("EPSG:2180", WARSAW, false),
    ] {
        let written = corners(low, SIZE).map(|corner| if is_swapped { swapped(corner) } else { corner });
        for opened in in_each_format(system, written) {
            assert_eq!(reports(&opened, "X and Y are swapped"), is_swapped, "{system}");
            assert!(!reports(&opened, "right side out") && !reports(&opened, "lies outside"));
            for building in
                [via(&opened.building, "a.ron"), via(&opened.building, "a.gml"), via(&opened.building, "a.city.json")]
            {
                assert_near([building.bounds().low + building.origin(), building.bounds().size()], [low, SIZE]);
                assert_near(cityjson_extent(&building), [low, low + SIZE]);
                let (name, extent) = gml_extent(&building);
                assert!(name.starts_with("urn:ogc:def:crs:EPSG::"));
                assert_near(extent, [low, low + SIZE].map(swapped));
            }
        }
    }
}

#[test]
fn lengths_stay_as_written_on_a_national_grid_and_off_the_map() {
    for (system, low, said) in [
        ("EPSG:25832", Point::new(500_000.0, 5_400_000.0, 0.0), None),
        ("EPSG:31467", Point::ZERO, Some("The easting comes first")),
        ("EPSG:25832", Point::new(32_500_000.0, 5_400_000.0, 0.0), Some("lies outside EPSG:25832")),
        ("EPSG:99999", WARSAW, Some("`EPSG:99999` is not known")),
        ("EPSG:4326", Point::ZERO, Some("on no map")),
    ] {
        for opened in in_each_format(system, corners(low, SIZE)) {
            assert_eq!(opened.building.bounds().size(), SIZE, "{system}");
            assert!(said.is_none_or(|words| reports(&opened, words)), "{system}: {:?}", opened.report);
            assert_eq!(gml_extent(&opened.building).0.is_empty(), system == "EPSG:4326");
        }
    }
}

#[test]
fn a_stated_scale_takes_the_place_of_the_systems_unit() {
    let utm = Point::new(500_000.0, 5_400_000.0, 0.0);
    for (system, low, scale, on_map) in [
        ("EPSG:2232", DENVER, 0.3048, 1.0),
        ("EPSG:2232", DENVER * US_FOOT, 1.0, 1.0 / US_FOOT),
        ("EPSG:25832", utm * 1e3, 0.001, 0.001),
    ] {
        let options = Options { scale, is_scale_stated: true, ..Options::default() };
        let text = cityjson(system, corners(low, SIZE / scale));
        let building = load_bytes("a.json", text.as_bytes(), &options).unwrap().building;
        assert_near([building.bounds().size()], [SIZE]);
        assert_near(cityjson_extent(&building), [low * on_map, (low + SIZE / scale) * on_map]);
    }
}

#[test]
fn formats_that_are_in_metres_do_not_claim_a_system_in_feet() {
    let building = open(&cityjson("EPSG:2232", corners(DENVER, SIZE / US_FOOT))).building;
    assert_near([via(&building, "a.obj").bounds().size()], [SIZE]);
    assert!(export(&building, "a.obj").contains("This matrix takes the points to EPSG:2232: 3.28083"));
    assert!(export(&building, "a.glb").contains(r#""extras":{"target_crs":"EPSG:2232","crs_transform":"3.28083"#));
    // The node is 4 m, or 13.12 feet, from the corner.
    assert!(export(&building, "a.graphml").contains(">3140013.12"));
}

#[test]
fn a_model_with_no_transform_is_written_as_it_is_and_one_with_a_spoilt_one_names_no_system() {
    let building = open(&gml("urn:ogc:def:crs:EPSG::2193", corners(WELLINGTON, SIZE))[0]).building;
    let with = |transform: Option<&str>| {
        let mut complex = building.complex().clone();
        complex.set_attribute(Cell::EXTERIOR, key::CRS_TRANSFORM, transform.map(Into::into)).unwrap();
        gml_extent(&Building::placed(complex, building.origin()))
    };
    let extent = [WELLINGTON, WELLINGTON + SIZE];
    assert_eq!(with(None), ("urn:ogc:def:crs:EPSG::2193".to_owned(), extent));
    for spoilt in ["1 2 3", "0 0 0 0, 0 0 0 0, 0 0 0 0", "NaN 0 0 0, 0 1 0 0, 0 0 1 0"] {
        assert_eq!(with(Some(spoilt)), (String::new(), extent));
    }
}

#[test]
fn files_on_one_map_meet_though_each_has_its_own_middle() {
    let (folder, size) = (tempfile::tempdir().unwrap(), SIZE * OSLO_SCALES);
    let files = [("a.json", "EPSG:3857", OSLO), ("b.json", "EPSG:900913", OSLO + Point::X * size.x)];
    let paths = files.map(|(name, system, low)| {
        std::fs::write(folder.path().join(name), cityjson(system, corners(low, size))).unwrap();
        folder.path().join(name)
    });
    let building = load_all(&paths, &Options::default(), &Progress::default()).unwrap().building;
    let shared = building.connections().into_iter().find(|connection| !connection.cells.contains(&Cell::EXTERIOR));
    assert!((shared.unwrap().area - 15.0).abs() < 0.01);
    assert_near(cityjson_extent(&building), [OSLO, OSLO + size + Point::X * size.x]);
}

#[test]
fn the_system_of_the_geometry_counts_and_not_that_of_an_envelope_in_degrees() {
    let text = gml("EPSG:4326", corners(DENVER, SIZE / US_FOOT))[1].replace("<Solid>", "<Solid srsName='EPSG:2232'>");
    assert_near([open(&text).building.bounds().size()], [SIZE]);
}

#[test]
fn geocentric_coordinates_are_stood_upright() {
    // On the equator at 9 degrees east, which is the middle of zone 32.
    let up = crate::geometry::Flat::from_angle(9_f64.to_radians()).extend(0.0);
    let from_centre = |at: Point| up * (6_378_137.0 + at.z) + Point::Z.cross(up) * at.x + Point::Z * at.y;
    let building = open(&cityjson("EPSG:4978", corners(Point::ZERO, SIZE).map(from_centre))).building;
    let low = Point::X * 500_000.0;
    assert_near(cityjson_extent(&building), [low, low + SIZE * Point::new(0.9996, 0.9996, 1.0)]);
    assert_eq!(gml_extent(&building).0, "EPSG:32632");
}

#[test]
fn degrees_on_another_datum_are_shifted_to_wgs_84() {
    // In London the same degrees on OSGB36 are about 120 m to the west and north.
    let degrees = corners(Point::new(0.1, 51.48, 0.0), Point::new(1e-4, 1e-4, 3.0));
    let [old, new] = ["EPSG:4277", "EPSG:4326"].map(|system| open(&cityjson(system, degrees)).building.origin());
    assert!((100.0..140.0).contains(&old.distance(new)) && old.x < new.x, "{old} {new}");
}
