//! Spaces that are no rooms: outdoor ones, groups, and those with no shape.

use super::*;
use crate::building::{Kind, Scenario};
use crate::escape::Analysis;

/// The fabric of two rooms of 4 by 5 m, with a door between them and a door in the east wall, from #100 to #199.
fn shell() -> String {
    let parts = [
        ("IFCWALL", "south", [-0.2, -0.2, 0.], [8.4, 0., 3.]),
        ("IFCWALL", "north", [-0.2, 5., 0.], [8.4, 5.2, 3.]),
        ("IFCWALL", "west", [-0.2, 0., 0.], [0., 5., 3.]),
        ("IFCWALL", "middle", [4., 0., 0.], [4.2, 5., 3.]),
        ("IFCWALL", "east", [8.2, 0., 0.], [8.4, 5., 3.]),
        ("IFCSLAB", "floor", [-0.2, -0.2, -0.2], [8.4, 5.2, 0.]),
        ("IFCSLAB", "roof", [-0.2, -0.2, 3.], [8.4, 5.2, 3.2]),
        ("IFCDOOR", "inner", [4., 1., 0.], [4.2, 2., 2.]),
        ("IFCDOOR", "outer", [8.2, 1., 0.], [8.4, 2., 2.]),
    ];
    let records = (100..).step_by(10).zip(parts).map(|(n, (class, id, low, high))| boxed(n, class, id, low, high));
    records.collect::<String>() + "#199=IFCBUILDINGSTOREY('s',$,'Ground',$,$,$,$,$,.ELEMENT.,0.);"
}

/// `types` are its composition type and its predefined type.
fn space(n: u32, id: &str, types: &str, low: [f64; 3], high: [f64; 3]) -> String {
    boxed(n, "IFCSPACE", id, low, high).replacen("$,$,$);", &format!("'The {id}',{types});"), 1)
}

fn room_a() -> String {
    space(10, "a", "$,$", [0.; 3], [4., 5., 3.])
}

/// With the spaces `a` as #10 and `b` as #20.
fn house() -> String {
    shell() + &room_a() + &space(20, "b", "$,$", [4.2, 0., 0.], [8.2, 5., 3.])
}

fn exits(building: &Building) -> Vec<&str> {
    building.cells().filter(|&cell| building.is_exit(cell)).map(|cell| building.id(cell)).collect()
}

/// All of them and those who are trapped, at one to 10 m².
fn occupants(building: &Building) -> [f64; 2] {
    let mut scenario = Scenario::default();
    scenario.settings.area_per_person = Some(10.0);
    let evacuation = Analysis::new(building, &scenario).evacuation();
    [evacuation.occupants, evacuation.trapped]
}

fn groups(building: &Building) -> Vec<String> {
    let ids = |cells: &[Cell]| cells.iter().map(|&cell| building.id(cell)).collect::<Vec<_>>().join(" ");
    building.groups().iter().map(|group| format!("{}: {}", group.name, ids(&group.cells))).collect()
}

#[test]
fn a_door_onto_a_terrace_at_the_ground_is_an_exit() {
    let canopy = boxed(40, "IFCSLAB", "canopy", [8.4, 0., 3.], [12., 5., 3.2]);
    let property = "#50=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#30),#51);#51=IFCPROPERTYSET('q',$,'Common',$,(#52));\
                    #52=IFCPROPERTYSINGLEVALUE('IsExternal',$,IFCBOOLEAN(.T.),$);";
    let terrace = |types: &str| house() + &space(30, "terrace", types, [8.4, 0., 0.], [12., 5., 3.]);
    let outdoors = [
        terrace("$,$"),
        terrace("$,.EXTERNAL.") + &canopy,
        terrace("$,.PARKING.") + &canopy,
        terrace("$,$") + &canopy + property,
    ];
    for records in outdoors {
        let building = opened(&file(&records)).building;
        assert_eq!((exits(&building), occupants(&building)), (vec!["terrace", "outer"], [4.0, 0.0]));
    }
    let under_a_roof = opened(&file(&(terrace("$,$") + &canopy))).building;
    assert_eq!(attribute(&under_a_roof, cell(&under_a_roof, "terrace"), "outdoors"), None);
}

#[test]
fn a_yard_is_no_way_out_if_its_walls_are_higher_than_a_person() {
    let with_walls = |height: f64| {
        let records = house()
            + &space(30, "yard", "$,.EXTERNAL.", [8.4, 0., 0.], [12., 5., 3.])
            + &boxed(40, "IFCWALL", "w1", [8.4, -0.2, 0.], [12.2, 0., height])
            + &boxed(50, "IFCWALL", "w2", [8.4, 5., 0.], [12.2, 5.2, height])
            + &boxed(60, "IFCWALL", "w3", [12., 0., 0.], [12.2, 5., height]);
        opened(&file(&records)).building
    };
    let (courtyard, garden) = (with_walls(3.0), with_walls(1.2));
    assert_eq!((exits(&courtyard), occupants(&courtyard)), (vec![], [4.0, 4.0]));
    assert_eq!((exits(&garden), occupants(&garden)), (vec!["yard", "outer"], [4.0, 0.0]));
}

#[test]
fn a_lift_under_the_sky_is_no_exit() {
    let records = house() + &space(30, "lift", "$,$", [12., 0., -1.2], [14., 2., 6.]);
    assert_eq!(exits(&opened(&file(&records)).building), ["outer"]);
}

#[test]
fn a_roof_terrace_is_no_way_out_and_with_no_door_traps_nobody() {
    let records = house() + &space(30, "deck", "$,$", [0., 0., 3.2], [8., 5., 6.]);
    let building = opened(&file(&records)).building;
    assert_eq!((exits(&building), building.kind(cell(&building, "deck"))), (vec!["outer"], Kind::Void));
}

#[test]
fn an_enclosed_room_is_indoors_whatever_it_is_called_and_so_are_rooms_with_no_walls() {
    let garage = shell() + &room_a() + &space(20, "b", "$,.PARKING.", [4.2, 0., 0.], [8.2, 5., 3.]);
    let no_walls = room_a() + &space(20, "b", "$,$", [5., 0., 0.], [9., 5., 3.]);
    let all_external = no_walls.replace("',$,$);", "',$,.EXTERNAL.);");
    for records in [garage.replace("PARKING", "EXTERNAL"), garage, no_walls, all_external] {
        let building = opened(&file(&records)).building;
        assert_eq!(occupants(&building)[0], 4.0);
    }
}

#[test]
fn a_space_over_rooms_is_a_group_of_them() {
    for types in ["$,$", ".COMPLEX.,$", "$,.GFA."] {
        let text = file(&(house() + &space(30, "flat", types, [-0.2, -0.2, 0.], [8.4, 5.2, 3.])));
        let opened = opened(&text);
        assert_eq!(groups(&opened.building), ["The flat: a b"]);
        assert_eq!((exits(&opened.building), occupants(&opened.building)), (vec!["outer"], [4.0, 0.0]));
        assert_eq!((reported(&opened, "groups"), opened.building.with_id("flat")), (vec!["flat"], None));

        let rooms_only = load_bytes("house.ifc", text.as_bytes(), &Options { rooms_only: true, ..Options::default() });
        assert!(rooms_only.unwrap().building.with_id("flat").is_some());
    }
}

#[test]
fn a_group_hides_no_missing_room() {
    let records = shell() + &room_a() + &space(30, "flat", ".COMPLEX.,$", [0.; 3], [8.2, 5., 3.]);
    assert_eq!(groups(&opened(&file(&records)).building), ["The flat: a found-1"]);
}

#[test]
fn parts_stand_for_a_room_only_if_they_fill_it() {
    let corner = house() + &space(30, "corner", ".PARTIAL.,$", [0.; 3], [2., 5., 3.]);
    let halves = corner.clone() + &space(40, "rest", ".PARTIAL.,$", [2., 0., 0.], [4., 5., 3.]);
    for (records, group) in [(corner, "The corner: a"), (halves, "The a: corner rest")] {
        let building = opened(&file(&records)).building;
        assert_eq!((groups(&building), occupants(&building)), (vec![group.to_owned()], [4.0, 0.0]));
    }
}

#[test]
fn zones_are_groups_by_their_lists_or_their_shapes() {
    let records = house()
        + &boxed(30, "IFCSPATIALZONE", "fire", [4.1, 0., 0.], [9., 5., 3.])
        + "#40=IFCZONE('z1',$,'Warm',$,$);#41=IFCRELASSIGNSTOGROUP('r',$,$,$,(#10,#42),$,#40);\
           #42=IFCZONE('z2',$,'Wet',$,$);#43=IFCRELASSIGNSTOGROUP('r',$,$,$,(#20,#42),$,#42);";
    assert_eq!(groups(&opened(&file(&records)).building), ["fire: b", "Warm: a b", "Wet: b"]);
}

#[test]
fn a_found_room_takes_the_name_of_the_one_shapeless_space_in_it() {
    let placed = |n: u32, id: &str, x: f64| {
        let [placement, frame, point] = [n + 1, n + 2, n + 3];
        format!(
            "#{n}=IFCSPACE('{id}',$,'7',$,$,#{placement},$,'Study',$,$);#{placement}=IFCLOCALPLACEMENT($,#{frame});\
             #{frame}=IFCAXIS2PLACEMENT3D(#{point},$,$);#{point}=IFCCARTESIANPOINT(({x:?},2.,0.));"
        )
    };
    let opened = opened(&file(&(shell() + &placed(10, "study", 2.) + &placed(20, "x", 5.) + &placed(30, "y", 7.))));
    let (building, study) = (&opened.building, cell(&opened.building, "study"));
    assert_eq!((building.full_name(study).as_str(), building.volume(study).map(f64::round)), ("Study · 7", Some(60.0)));
    assert_eq!([building.with_id("x"), building.with_id("y")], [None; 2]);
    assert_eq!(reported(&opened, "with no body"), ["study", "x", "y"]);
}
