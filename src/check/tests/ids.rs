//! Files in which several elements have one id. Each has two rooms or buildings, at x = 0 and at x = 10.

use super::*;
use crate::check::{Code, place_in_file};
use crate::formats::{Options, load_bytes};

/// The message of each repeated id, with the x of its place and the number of its cells.
fn repeats(name: &str, text: &str) -> Vec<(String, f64, usize)> {
    let opened = load_bytes(name, text.as_bytes(), &Options::default()).unwrap();
    let (building, survey) = (&opened.building, &*opened.source.as_ref().unwrap().survey);
    let checker = Checker::new(building, Some((survey, opened.report.as_ref().unwrap())), Limits::default());
    let found = checker.problems(building).into_iter().filter(|problem| problem.code == Code::RepeatedId);
    found.map(|p| (p.message, place_in_file(building, survey.frame, p.at)[0], p.cells.len())).collect()
}

fn room_at(x: f64) -> Shell {
    block([x, 0., 0.], [x + 4., 4., 3.])
}

/// On one line. Each face has an id of its own making, but for the floor, whose id is given.
fn gml_solid(x: f64, floor: &str) -> String {
    let face = |(n, face): (usize, &Polygon)| {
        let ring = face.points().chain(face.points().take(1)).map(|p| format!("{} {} {} ", p.x, p.y, p.z));
        let id = if n == 0 { floor.to_owned() } else { format!("face-{x}-{n}") };
        format!(
            "<gml:surfaceMember><gml:Polygon gml:id='{id}'><gml:exterior><gml:LinearRing><gml:posList>{}</gml:posList>\
             </gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>",
            ring.collect::<String>()
        )
    };
    let faces: String = room_at(x).iter().enumerate().map(face).collect();
    format!("<gml:Solid><gml:exterior><gml:Shell>{faces}</gml:Shell></gml:exterior></gml:Solid>")
}

#[test]
fn a_repeated_gml_id_is_put_at_the_cells_that_hold_it() {
    let indoor = |[a, b]: [&str; 2], [first, second]: [&str; 2]| {
        let cell = |id, x, floor| {
            format!(
                "\n<cellSpaceMember><CellSpace gml:id='{id}'><cellSpaceGeometry><Geometry3D>{}</Geometry3D>\
                 </cellSpaceGeometry></CellSpace></cellSpaceMember>",
                gml_solid(x, floor)
            )
        };
        let cells = cell(a, 0.0, first) + &cell(b, 10.0, second);
        repeats(
            "a.gml",
            &format!("<IndoorFeatures xmlns:gml='http://www.opengis.net/gml/3.2'>{cells}</IndoorFeatures>"),
        )
    };
    assert_eq!(indoor(["a", "b"], ["f", "g"]), []);
    let message = "2 elements have the id a: `CellSpace` on line 2, `CellSpace` on line 3.";
    assert_eq!(indoor(["a", "a"], ["f", "g"]), [(message.to_owned(), 2.0, 2)]);
    let message = "2 elements have the id face-10-1: `Polygon` on line 3, `Polygon` on line 3.";
    assert_eq!(indoor(["a", "b"], ["f", "face-10-1"]), [(message.to_owned(), 12.0, 1)]);

    let building = |id, x| {
        let solid = gml_solid(x, "floor");
        format!(
            "\n<cityObjectMember><Building gml:id='{id}'><lod1Solid>{solid}</lod1Solid></Building></cityObjectMember>"
        )
    };
    let city = format!(
        "<CityModel xmlns:gml='http://www.opengis.net/gml'>{}{}</CityModel>",
        building("a", 0.0),
        building("b", 10.0)
    );
    let message = "2 elements have the id floor: `Polygon` on line 2, `Polygon` on line 3.";
    assert_eq!(repeats("a.gml", &city), [(message.to_owned(), 2.0, 2)]);
}

#[test]
fn a_key_of_cityjson_may_not_be_given_twice() {
    let city = |[a, b]: [&str; 2]| {
        let vertices: Vec<[f64; 3]> =
            [room_at(0.0), room_at(10.0)].concat().iter().flat_map(Polygon::points).map(Into::into).collect();
        let object = |id, first: usize| {
            let faces: Vec<_> = (0..6).map(|face| [[0, 1, 2, 3].map(|corner| first + 4 * face + corner)]).collect();
            format!(
                r#""{id}": {{"type": "Building", "geometry": [{{"type": "Solid", "lod": "1", "boundaries": [{faces:?}]}}]}}"#
            )
        };
        let objects = [object(a, 0), object(b, 24)].join(",");
        repeats("a.json", &format!(r#"{{"type": "CityJSON", "CityObjects": {{{objects}}}, "vertices": {vertices:?}}}"#))
    };
    assert_eq!(city(["a", "b"]), []);
    assert_eq!(city(["a", "a"]), [("2 elements have the id a: `Building`, `Building`.".to_owned(), 2.0, 2)]);
}

#[test]
fn a_global_id_of_ifc_is_told_from_a_name_that_looks_like_one() {
    const FIRST: &str = "0aaaaaaaaaaaaaaaaaaaa$";
    const SECOND: &str = "3bbbbbbbbbbbbbbbbbbbb_";
    let ifc = |[a, b]: [&str; 2], more: &str| {
        let space = |n: u32, id, x: f64| {
            format!(
                "#{n}0=IFCSPACE('{id}',$,$,$,$,$,#{n}1,$,$,$);#{n}1=IFCPRODUCTDEFINITIONSHAPE($,$,(#{n}2));\
                 #{n}2=IFCSHAPEREPRESENTATION($,'Body',$,(#{n}3));#{n}3=IFCEXTRUDEDAREASOLID(#4,#{n}4,#5,3.);\
                 #{n}4=IFCAXIS2PLACEMENT3D(#{n}5,$,$);#{n}5=IFCCARTESIANPOINT(({x:?},2.,0.));\n"
            )
        };
        let text = format!(
            "ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;#1=IFCPROJECT('p',$,$,$,$,$,$,$,#3);\
             #2=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);#3=IFCUNITASSIGNMENT((#2));\
             #4=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,4.,4.);#5=IFCDIRECTION((0.,0.,1.));\n{}{}{more}ENDSEC;END-ISO-10303-21;",
            space(1, a, 2.0),
            space(2, b, 12.0),
        );
        repeats("a.ifc", &text)
    };
    let property = |n| format!("#{n}=IFCPROPERTYSINGLEVALUE('2nd_floor_area_squared',$,IFCREAL(1.),$);");
    assert_eq!(ifc([FIRST, SECOND], &(property(30) + &property(31))), []);
    let message = "2 elements have the id a: `IFCSPACE` on line 2, `IFCSPACE` on line 3.";
    assert_eq!(ifc(["a", "a"], ""), [(message.to_owned(), 2.0, 2)]);
    let message = format!("2 elements have the id {SECOND}: `IFCSPACE` on line 3, `IFCGROUP` on line 4.");
    assert_eq!(ifc([FIRST, SECOND], &format!("#30=IFCGROUP('{SECOND}',$,'Flat',$,$);")), [(message, 12.0, 1)]);
}
