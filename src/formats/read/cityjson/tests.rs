use crate::formats::tests::{Imported, cuboid, refusal};
use crate::geometry::Point;
use crate::survey::Form;
use serde_json::{Value, json};

const HOUSE: &str = include_str!("../../../../tests/cli/fixtures/house.city.json");

/// Gathers the vertices of a file.
#[derive(Default)]
struct City(Vec<[f64; 3]>);

impl City {
    fn face(&mut self, ring: [Point; 4]) -> Value {
        self.0.extend(ring.map(|point| point.to_array()));
        json!([Vec::from_iter(self.0.len() - 4..self.0.len())])
    }

    fn shell(&mut self, low: [f64; 3], high: [f64; 3]) -> Value {
        cuboid(low, high).map(|ring| self.face(ring)).into()
    }

    fn block(&mut self, class: &str, lod: u32, low: [f64; 3], high: [f64; 3]) -> Value {
        json!({"type": class, "geometry": [{"type": "Solid", "lod": lod, "boundaries": [self.shell(low, high)]}]})
    }

    fn text(&self, objects: Value) -> String {
        json!({"type": "CityJSON", "version": "1.0", "CityObjects": objects, "vertices": self.0}).to_string()
    }

    fn import(&self, objects: Value) -> Imported {
        Imported::of("a.json", &self.text(objects))
    }
}

#[test]
fn a_part_is_read_at_its_finest_level_with_the_attributes_of_its_building() {
    let model = Imported::of("a.json", &HOUSE.replace("1931", r#"1931, "height": NaN, "note": "\"NaN""#));
    assert_eq!(model.cells(), [("wing", "room", Some(48.0))]);
    let (survey, wing) = (model.survey(), &model.survey().spaces[0]);
    assert_eq!((&survey.levels_of_detail[..], wing.written.building.as_deref()), (&[1.0, 2.2][..], Some("house")));
    let wanted =
        [("built", 1931.0.into()), ("note", "\"NaN".into()), ("address.street", "Süd".into()), ("listed", true.into())];
    assert_eq!(wing.attributes, wanted.map(|(key, value)| (key.to_owned(), value)));
    assert_eq!((wing.name.as_str(), wing.bounds().low), ("Wing", Point::new(85000.0, 446000.0, 0.0)));
    assert!(model.reports("Objects of class Road") && !model.reports("overlap"));
    let volumes = [1.0, 1.3, 2.0, 3.0].map(|level| Imported::at_level("a.json", HOUSE, Some(level)).cells()[0].2);
    assert_eq!(volumes, [36.0, 36.0, 48.0, 48.0].map(Some));
}

#[test]
fn an_index_may_have_a_decimal_point_and_an_unknown_geometry_is_reported() {
    let model = Imported::of("a.json", &HOUSE.replace("[[8,9,7,6]]", "[[8.0,9,7,6]]").replacen("Solid", "Blob", 1));
    assert!(model.cells() == [("wing", "room", Some(48.0))] && model.reports("not made of polygons"));
}

#[test]
fn rooms_replace_their_building_and_finer_parts_their_whole() {
    let mut city = City::default();
    let mut objects = json!({
        "home": city.block("Building", 2, [0.; 3], [9.; 3]),
        "ground": {"type": "BuildingStorey", "parents": ["home"], "children": ["hall"], "attributes": {"name": "G"}},
        "hall": city.block("BuildingRoom", 2, [1.; 3], [3.; 3]),
        "barn": city.block("Building", 1, [20.; 3], [24.; 3]),
        "loft": city.block("BuildingPart", 2, [20.; 3], [23.; 3]),
    });
    objects["loft"]["parents"] = json!(["barn"]);
    let model = city.import(objects.clone());
    let rooms = model.cells().into_iter().filter(|&(_, kind, _)| kind == "room");
    assert_eq!(rooms.collect::<Vec<_>>(), [("hall", "room", Some(8.0)), ("loft", "room", Some(27.0))]);
    assert_eq!(model.survey().attributes, [("storey:G".to_owned(), 1.0.into())]);
    assert_eq!(Imported::at_level("a.json", &city.text(objects), Some(1.0)).cells(), [("barn", "room", Some(64.0))]);
}

#[test]
fn a_composite_is_one_cell_and_keeps_its_solids_and_rings_as_written() {
    let mut city = City::default();
    let hollow = [city.shell([0.; 3], [3.; 3]), city.shell([1.; 3], [2.; 3])];
    let mut annex = city.shell([3., 0., 0.], [4., 3., 3.]);
    annex.as_array_mut().unwrap().push(json!([[0, 0]]));
    let geometry = json!({"type": "CompositeSolid", "lod": 1, "boundaries": [hollow, [annex]]});
    let model = city.import(json!({"a": {"type": "GenericCityObject", "geometry": [geometry]}}));
    assert_eq!(model.cells(), [("a", "room", Some(35.0))]);
    let space = &model.survey().spaces[0];
    assert_eq!((space.written.form, space.solids().map(<[_]>::len).collect()), (Form::CompositeSolid, vec![2, 1]));
    assert_eq!(space.shells[2][6].rings[..], [[Point::ZERO; 2]]);
}

#[test]
fn one_semantic_surface_may_stand_for_several_doors() {
    let mut city = City::default();
    let mut room = city.block("BuildingRoom", 3, [0.; 3], [4., 3., 3.]);
    let doors = [0.0, 4.0].map(|x| city.face(cuboid([x, 1., 0.], [x, 2., 2.])[0]));
    let semantics = json!({"surfaces": [{"type": "Door"}], "values": [0, 0]});
    let surfaces = json!({"type": "MultiSurface", "lod": 3, "boundaries": doors, "semantics": semantics});
    room["geometry"].as_array_mut().unwrap().push(surfaces);
    let objects = json!({"a": room, "b": city.block("BuildingRoom", 3, [4., 0., 0.], [8., 3., 3.])});
    let model = city.import(objects);
    assert_eq!(model.ways(), ["a-door-1", "a-door-2", "b-door-2", "door-1-exterior"]);
}

#[test]
fn a_sequence_takes_its_transform_and_templates_from_its_first_line() {
    let mut city = City::default();
    let templates = json!([{"type": "Solid", "lod": "1", "boundaries": [city.shell([0.; 3], [1.; 3])]}]);
    let heading = json!({
        "type": "CityJSON", "transform": {"scale": [2, 2, 2], "translate": [100, 0, 0]},
        "geometry-templates": {"templates": templates, "vertices-templates": city.0},
    });
    let matrix = [0, -2, 0, 7, 3, 0, 0, 0, 0, 0, 4, 0, 0, 0, 0, 1];
    let instance =
        json!({"type": "GeometryInstance", "template": 0, "boundaries": [0], "transformationMatrix": matrix});
    let feature = |id: &str, x: u32| {
        let objects = json!({id: {"type": "Building", "geometry": [instance]}});
        json!({"type": "CityJSONFeature", "CityObjects": objects, "vertices": [[x, 0, 0]]})
    };
    let model = Imported::of("a.jsonl", &format!("{heading}\n{}\n{}\n", feature("a", 0), feature("b", 5)));
    assert_eq!(model.cells(), [("a", "room", Some(24.0)), ("b", "room", Some(24.0))]);
    assert_eq!(model.survey().spaces[1].bounds().low, Point::new(115.0, 0.0, 0.0));
    assert!(refusal("a.jsonl", &feature("a", 0).to_string()).contains("must start with a `CityJSON` line"));
}

#[test]
fn walls_that_rounding_has_parted_by_a_step_still_meet() {
    let mut city = City::default();
    let mut objects = json!({"a": city.block("Building", 1, [0.; 3], [4.; 3])});
    objects["b"] = city.block("Building", 1, [4.0012, 1., 0.], [8., 3., 3.]);
    let turn = |&[x, y, z]: &[f64; 3]| [0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y, z];
    city.0 = city.0.iter().map(turn).collect();
    assert_eq!(city.import(objects.clone()).0.building.connections().len(), 2);
    city.0.iter_mut().flatten().for_each(|value| *value = (*value * 1e3).round() / 1e3);
    let model = city.import(objects);
    assert!(model.0.building.connections().len() == 3 && model.reports("rounded to the tolerance"));
}

#[test]
fn degrees_are_projected_in_whichever_order_keeps_the_corners_square() {
    for is_swapped in [false, true] {
        let mut city = City::default();
        let objects = json!({"a": city.block("Building", 1, [0.; 3], [10., 20., 5.])});
        for [x, y, _] in &mut city.0 {
            // The metres in a degree of each kind, at 60 degrees north.
            let [east, north] = [9.0 + (0.8 * *x - 0.6 * *y) / 55_800.0, 60.0 + (0.6 * *x + 0.8 * *y) / 111_412.0];
            [*x, *y] = if is_swapped { [north, east] } else { [east, north] };
        }
        let model = city.import(objects);
        assert!((model.cells()[0].2.unwrap() - 1000.0).abs() < 1.0 && model.reports("UTM zone 32N"));
        assert_eq!(model.survey().attributes, [("crs".to_owned(), "EPSG:32632".into())]);
        let corners = model.survey().spaces[0]
            .faces()
            .flat_map(|face| face.points())
            .map(|point| model.survey().frame.in_file(point));
        let first = if is_swapped { [60.0, 9.0, 0.0] } else { [9.0, 60.0, 0.0] };
        assert_eq!(corners.filter(|corner| corner.distance(first.into()) < 1e-8).count(), 3);
    }
}

#[test]
fn a_broken_or_useless_file_says_what_is_wrong_or_what_it_holds() {
    for (text, wanted) in [
        (HOUSE.replace("[[8,9,7,6]]", "[[8,9,7,60]]"), "city object `wing`: it uses vertex 60, but there are 10"),
        (HOUSE.replace("[[8,9,7,6]]", "[8,9,7,6]"), "city object `wing`: its boundaries are not nested"),
        (HOUSE.replace("[8,3,10]", "[8,3]"), "a.json:13: not as CityJSON demands"),
        (HOUSE[..200].to_owned(), "cut short"),
        (HOUSE.replace("Solid", "MultiPoint").replace("\"3\"", "0"), "holds Building: 1, BuildingPart: 1, Road: 1"),
        (r#"{"type": "FeatureCollection"}"#.to_owned(), "this is GeoJSON"),
    ] {
        assert!(refusal("a.json", &text).contains(wanted), "{}", refusal("a.json", &text));
    }
}
