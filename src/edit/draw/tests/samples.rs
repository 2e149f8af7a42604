use super::*;

fn assert_closed_and_escapable(building: &Building) {
    let routes = Routes::find(building, &Rules::default());
    for cell in building.cells() {
        assert!(building.volume(cell).is_some(), "{} is open", building.name(cell));
        assert!(
            !building.kind(cell).is_space() || routes.from(cell).is_some(),
            "{} has no way out",
            building.name(cell)
        );
    }
}

#[test]
fn the_house_is_that_of_the_obj_file() {
    let drawn = built(include_str!("../../../../assets/house.dhe"));
    assert_closed_and_escapable(&drawn);
    let path = std::path::Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cli/fixtures/house.obj"));
    let imported = crate::formats::open(path, &Default::default()).unwrap();
    assert_eq!(counts(&drawn), counts(&imported));
    for cell in imported.cells() {
        let twin = drawn.with_id(imported.id(cell)).unwrap();
        assert_eq!((drawn.name(twin), drawn.kind(twin)), (imported.name(cell), imported.kind(cell)));
        assert!(drawn.node(twin).unwrap().distance(imported.node(cell).unwrap() + imported.origin()) < 1e-6);
    }
}

#[test]
fn the_office_has_a_column_and_a_sloping_roof() {
    let office = built(include_str!("../../../../assets/office.dhe"));
    assert_closed_and_escapable(&office);
    assert_eq!(volume(&office, "Column"), 0.48);
    assert!(route(&office, "Studio", None).contains(&Kind::Stair));
    assert!(
        office.sides(office.find("Studio").unwrap()).any(|side| (0.1..0.99).contains(&side.polygon().plane().normal.z))
    );
}

#[test]
fn the_campus_has_a_passage_and_over_1300_cells() {
    let campus = built(include_str!("../../../../assets/campus.dhe"));
    assert_closed_and_escapable(&campus);
    assert!(campus.cells().count() > 1300);
    assert_eq!((volume(&campus, "Passage"), volumes(&campus, Kind::Stair)), (126.0, vec![60.0; 16]));
    assert!(route(&campus, "South lobby", Some("North lobby")).contains(&Kind::Terrain));
}

#[test]
fn the_school_has_twelve_classrooms_a_gallery_and_thick_walls() {
    let school = built(include_str!("../../../../assets/school.dhe"));
    assert_closed_and_escapable(&school);
    assert_eq!(crate::check::check(&school, None, crate::check::Limits::of(&school)).problems(), []);
    assert!(["Class 12", "Gallery 1"].iter().all(|room| route(&school, room, None).contains(&Kind::Stair)));
    assert!(school.is_filled());
}
