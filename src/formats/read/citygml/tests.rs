use crate::building::key;
use crate::formats::read::syntax::gml::tests::{member, solid};
use crate::formats::tests::{Imported, cuboid, refusal};
use crate::geometry::Point;

const HOUSE: &str = include_str!("../../../../tests/cli/fixtures/house.gml");

fn city(members: &str) -> String {
    format!("<CityModel><cityObjectMember>{members}</cityObjectMember></CityModel>")
}

fn surface(class: &str, faces: &[[Point; 4]], more: &str) -> String {
    let members: String = faces.iter().map(|face| member(face)).collect();
    format!("<{class}><lod4MultiSurface><MultiSurface>{members}</MultiSurface></lod4MultiSurface>{more}</{class}>")
}

/// A room from one x to another, with boundary surfaces and no solid.
fn room(id: &str, [from, to]: [f64; 2], more: &str) -> String {
    let walls = surface("InteriorWallSurface", &cuboid([from, 0., 0.], [to, 3., 3.]), "");
    format!("<interiorRoom><Room id='{id}'><boundedBy>{walls}</boundedBy>{more}</Room></interiorRoom>")
}

#[test]
fn a_room_has_its_attributes_its_reversed_links_and_its_door() {
    let model = Imported::of("a.gml", HOUSE);
    assert_eq!(model.cells()[0], ("kitchen", "room", Some(36.0)));
    assert_eq!(model.ways(), ["front-exterior", "kitchen-front"]);
    let kitchen = &model.survey().spaces[0];
    assert_eq!(kitchen.attributes, [("rent".to_owned(), 7.5.into()), ("function".to_owned(), "1010".into())]);
    assert_eq!((kitchen.name.as_str(), model.reports("turned")), ("Küche", false));
    assert_eq!(model.survey().attributes, [("crs".to_owned(), "EPSG:25832".into())]);
}

#[test]
fn a_door_that_each_room_has_on_its_own_side_of_a_thick_wall_is_one_door() {
    let with_door = |id: &str, [from, to]: [f64; 2], x: f64| {
        let door = surface("Door", &cuboid([x, 1., 0.], [x, 2., 2.])[..1], "");
        let more =
            format!("<boundedBy><InteriorWallSurface><opening>{door}</opening></InteriorWallSurface></boundedBy>");
        let shape = solid([from, 0., 0.], [to, 3., 3.]);
        format!("<interiorRoom><Room id='{id}'><lod4Solid>{shape}</lod4Solid>{more}</Room></interiorRoom>")
    };
    for (start, volume) in [(4.25, 0.5), (4.0, 0.0)] {
        let rooms = with_door("a", [0.0, 4.0], 4.0) + &with_door("b", [start, 8.0], start);
        let model = Imported::of("a.gml", &city(&format!("<Building>{rooms}</Building>")));
        let doors = model.cells().into_iter().filter(|&(_, kind, _)| kind == "door");
        assert_eq!(doors.collect::<Vec<_>>(), [("door-1", "door", Some(volume))]);
        assert_eq!(model.ways(), ["a-door-1", "b-door-1"]);
    }
}

#[test]
fn a_closure_surface_closes_its_rooms_and_is_a_way_between_them() {
    let [west, east, rest @ ..] = cuboid([0.; 3], [4., 3., 3.]);
    let walls = surface("InteriorWallSurface", &[&[west], &rest[..]].concat(), "");
    let closure = surface("ClosureSurface", &[east], "");
    let furniture =
        format!("<BuildingFurniture><lod4Geometry>{}</lod4Geometry></BuildingFurniture>", solid([1.; 3], [2.; 3]));
    let first = format!(
        "<interiorRoom><Room><boundedBy>{walls}</boundedBy><boundedBy>{closure}</boundedBy>
         <interiorFurniture>{furniture}</interiorFurniture></Room></interiorRoom>"
    );
    let outside = format!("<lod2Solid>{}</lod2Solid>", solid([-1.; 3], [9.; 3]));
    let text = city(&format!("<Building id='house'>{outside}{first}{}</Building>", room("b", [4.0, 6.0], "")));
    let model = Imported::of("a.gml", &text);
    assert_eq!(model.cells()[..2], [("cell-1", "room", Some(36.0)), ("b", "room", Some(18.0))]);
    assert_eq!(model.ways(), ["b-opening-1", "cell-1-opening-1"]);
    assert!(model.reports("class BuildingFurniture"));
    assert_eq!(Imported::at_level("a.gml", &text, Some(2.0)).cells(), [("house", "room", Some(1000.0))]);
}

#[test]
fn version_3_has_storeys_that_link_to_their_rooms() {
    let generic =
        "<genericAttribute><IntAttribute><name>seats</name><value>4</value></IntAttribute></genericAttribute>";
    let room = room("a", [0.0, 4.0], generic).replace("lod4", "lod3").replace("boundedBy", "boundary");
    let room = room
        .replace("interiorRoom", "buildingRoom")
        .replace("<Room", "<BuildingRoom")
        .replace("</Room", "</BuildingRoom");
    let storey =
        "<buildingSubdivision><Storey><name>Ground</name><buildingRoom href='#a'/></Storey></buildingSubdivision>";
    let model = Imported::of("a.gml", &city(&format!("<Building>{storey}{room}</Building>")));
    assert_eq!(model.cells(), [("a", "room", Some(36.0))]);
    let wanted = [("seats".to_owned(), 4.0.into()), ("storey".to_owned(), "Ground".into())];
    assert_eq!(model.survey().spaces[0].attributes, wanted);
}

#[test]
fn parts_that_repeat_their_ids_each_link_to_their_own_geometry() {
    let part = |id: &str, from: f64, to: f64| {
        let own = solid([from, 0., 0.], [to, 3., 3.]).replace("<Solid>", "<Solid id='s'>");
        let part = format!("<BuildingPart id='{id}'><lod2Solid href='#s'/><lod1Solid>{own}</lod1Solid></BuildingPart>");
        format!("<consistsOfBuildingPart>{part}</consistsOfBuildingPart>")
    };
    let model =
        Imported::of("a.gml", &city(&format!("<Building>{}{}</Building>", part("a", 0., 4.), part("b", 4., 6.))));
    assert_eq!(model.cells(), [("a", "room", Some(36.0)), ("b", "room", Some(18.0))]);
}

#[test]
fn an_implicit_geometry_is_turned_and_moved() {
    let copy = format!(
        "<Building id='a'><lod1ImplicitRepresentation><ImplicitGeometry>
         <transformationMatrix>2 0 0 1  0 2 0 0  0 0 3 0  0 0 0 1</transformationMatrix>
         <relativeGeometry>{}</relativeGeometry><referencePoint><Point><pos>10 20 0</pos></Point></referencePoint>
         </ImplicitGeometry></lod1ImplicitRepresentation></Building>",
        solid([0.; 3], [1.; 3])
    );
    assert_eq!(Imported::of("a.gml", &city(&copy)).survey().spaces[0].bounds().high, Point::new(13.0, 22.0, 3.0));
}

#[test]
fn latitude_and_longitude_are_projected() {
    let shape = solid([35.0, 139.0, 0.0], [35.0001, 139.0001, 10.0]);
    let model = Imported::of("a.gml", &city(&format!("<Building><lod1Solid>{shape}</lod1Solid></Building>")));
    assert!((model.cells()[0].2.unwrap() - 11.094 * 9.129 * 10.0).abs() < 1.0 && model.reports("UTM zone 54N"));
}

#[test]
fn a_file_with_nothing_solid_says_what_it_holds() {
    assert!(refusal("a.gml", &city("<ReliefFeature/>")).ends_with("the file holds ReliefFeature: 1"));
}

/// A room of 36 m³ whose solid links to `#face-0` and so on, which its six boundary surfaces have.
fn linked_room() -> String {
    let link = |n| format!("<surfaceMember xlink:href='#face-{n}'/>");
    let wall = |(n, face): (usize, &[Point; 4])| {
        let wall = surface("InteriorWallSurface", &[*face], "").replace("id=''", &format!("gml:id='face-{n}'"));
        format!("<boundedBy>{wall}</boundedBy>")
    };
    let links: String = (0..6).map(link).collect();
    let walls: String = cuboid([0.; 3], [4., 3., 3.]).iter().enumerate().map(wall).collect();
    city(&format!(
        "<Building xmlns:gml='g' xmlns:xlink='x'><interiorRoom><Room gml:id='a'><name>Hall</name>
         <lod4Solid><Solid><exterior><Shell>{links}</Shell></exterior></Solid></lod4Solid>{walls}
         </Room></interiorRoom></Building>"
    ))
}

#[track_caller]
fn assert_hall(text: &str, reported: &str) -> Imported {
    let model = Imported::of("a.gml", text);
    assert_eq!(model.cells(), [("a", "room", Some(36.0))]);
    assert_eq!(model.survey().spaces[0].name, "Hall");
    assert!(model.reports(reported), "{:?}", model.0.report);
    model
}

#[test]
fn a_room_whose_links_dangle_is_read_from_its_boundary_surfaces() {
    assert!(!assert_hall(&linked_room(), "level of detail 4").reports("inks"));
    for dangling in 1..=6 {
        let text = linked_room().replacen("#face", "#lost", dangling);
        assert_hall(&text, "read from their boundary surfaces");
        assert_hall(&text.replace("lod4MultiSurface", "lod3MultiSurface"), "read from their boundary surfaces");
    }
}

#[test]
fn a_solid_that_lacks_one_face_gets_it_from_the_only_boundary_surface() {
    let model = Imported::of("a.gml", &HOUSE.replace("#west", "#lost"));
    assert_eq!((model.cells()[0], model.survey().spaces[0].faces().count()), (("kitchen", "room", Some(36.0)), 6));
    assert_eq!(model.ways(), ["front-exterior", "kitchen-front"]);
}

#[test]
fn a_face_that_the_boundary_surfaces_lack_too_is_made_flat() {
    let ceiling = member(&cuboid([0.; 3], [4., 3., 3.])[5]).replace("id=''", "gml:id='face-5'");
    let text = linked_room().replace(&ceiling, "<surfaceMember xlink:href='#face-5'/>");
    assert_hall(&text, "closed with flat faces");
}

#[test]
fn a_solid_that_closes_without_its_dangling_link_stays_as_it_is() {
    let text = linked_room().replace("</Shell>", "<surfaceMember xlink:href='#lost'/></Shell>");
    assert!(assert_hall(&text, "geometry that is not in the file").survey().spaces[0].written.form.is_solid());
}

#[test]
fn a_dangling_solid_with_no_boundary_surfaces_gives_way_to_a_coarser_one() {
    let shapes = format!("<lod4Solid href='#lost'/><lod1Solid>{}</lod1Solid>", solid([0.; 3], [4., 3., 3.]));
    assert_hall(&city(&format!("<Room id='a'><name>Hall</name>{shapes}</Room>")), "at a coarser level");
}

#[test]
fn misspelt_ids_and_links_are_followed_and_reported() {
    for (right, wrong, reported) in [
        ("gml:id", "gml:ID", "attribute is misspelt"),
        ("gml:id", "gml_id", "attribute is misspelt"),
        ("gml:id", "glm:id", "does not declare (`glm`)"),
        (" xmlns:gml='g' xmlns:xlink='x'", "", "does not declare (`xlink`)"),
        ("xlink:href", "xlink:HREF", "misspelt xlink:href"),
        ("#face", "face", "no `#`"),
        ("#face-", "#FACE_", "case or punctuation"),
        ("id='face", "id='#face", "case or punctuation"),
    ] {
        let text = format!("<?xml version='1.0'?><!-- <a> -->\n{}", linked_room().replace(right, wrong));
        assert!(!assert_hall(&text, reported).reports("not in the file"), "{wrong}");
    }
}

#[test]
fn a_link_that_resembles_two_ids_is_followed_to_neither() {
    let text = linked_room().replace("id='face-0", "id='Face-0").replace("face-1", "FACE-0");
    assert!(!assert_hall(&text, "read from their boundary surfaces").reports("case or punctuation"));
}

#[test]
fn a_link_to_a_wall_that_is_not_there_is_reported() {
    assert_hall(&linked_room().replace("</Room>", "<boundedBy xlink:href='#lost'/></Room>"), "Links to walls");
}

#[test]
fn all_between_the_shell_and_the_rooms_is_fabric_that_knows_its_surfaces() {
    let faces = cuboid([-0.3, -0.3, -0.2], [8.3, 3.3, 3.2]);
    let (lying, upright): (Vec<_>, Vec<_>) = faces.into_iter().partition(|face| face[0].z == face[2].z);
    let bounded_by = |class: &str, id: &str, faces: &[[Point; 4]]| {
        format!("<boundedBy>{}</boundedBy>", surface(class, faces, "").replacen('>', &format!(" id='{id}'>"), 1))
    };
    let shell = bounded_by("WallSurface", "walls", &upright) + &bounded_by("RoofSurface", "roof", &lying);
    let rooms = room("a", [0.0, 3.0], "") + &room("b", [3.2, 5.0], "");
    let model = Imported::of("a.gml", &city(&format!("<Building id='house'>{shell}{rooms}</Building>")));
    let volume_of = |kinds: &[&str]| -> f64 {
        model.cells().iter().filter(|(_, kind, _)| kinds.contains(kind)).filter_map(|cell| cell.2).sum()
    };
    assert!((volume_of(&["room", "wall", "slab", "void"]) - 8.6 * 3.6 * 3.4).abs() < 0.1);
    assert!(volume_of(&["void"]) > 20.0, "the file has no room in the last three metres");
    let building = &model.0.building;
    let of_roofs = building.cells().filter(|&cell| building.name(cell) == "Roof");
    let elements: Vec<_> = of_roofs.map(|cell| building.complex().attributes(cell).text(key::ELEMENTS)).collect();
    assert_eq!(elements, [Some("roof house"); 4]);
}
