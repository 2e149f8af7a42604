//! Units, places, storeys, properties and doors.

use super::*;
use crate::building::Kind;
use crate::formats::read::ifc::spaces::kind_by_name;
use crate::geometry::Point;

fn lowest_corner(building: &Building, id: &str) -> Point {
    ((building.shape(cell(building, id)).unwrap().bounds.low + building.origin()) * 1e3).round() / 1e3
}

fn neighbours<'a>(building: &'a Building, id: &str) -> Vec<&'a str> {
    let own = cell(building, id);
    let open = building.connections_of(own).filter(|connection| connection.passable);
    open.flat_map(|connection| connection.cells).filter(|&other| other != own).map(|other| building.id(other)).collect()
}

#[test]
fn millimetres_and_feet_become_metres() {
    let feet = "#2=IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'FOOT',#7);#7=IFCMEASUREWITHUNIT(IFCRATIOMEASURE(304.8),#8);\
                #8=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);";
    for (unit, side, metres) in [(feet, 10.0, 3.048), ("#2=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);", 2000.0, 2.0)] {
        let Opened { building, source, .. } =
            opened(&file_in(unit, &boxed(10, "IFCSPACE", "a", [side; 3], [2.0 * side; 3])));
        assert!(source.unwrap().survey.frame.in_file(Point::splat(metres)).distance(Point::splat(side)) < 1e-6);
        assert_eq!(lowest_corner(&building, "a"), Point::splat(metres));
    }
}

#[test]
fn placements_nest_and_the_map_conversion_comes_last() {
    let nested = "#20=IFCLOCALPLACEMENT(#21,#22);#21=IFCLOCALPLACEMENT($,#23);#22=IFCAXIS2PLACEMENT3D(#24,$,$);\
                  #23=IFCAXIS2PLACEMENT3D(#24,#6,#25);#24=IFCCARTESIANPOINT((10.,0.,1.));#25=IFCDIRECTION((0.,1.,0.));";
    let records = product(10, "IFCSPACE", "a", "#20", "#30") + nested + &block(30, [0.; 3], [4., 3., 3.]);
    assert_eq!(lowest_corner(&opened(&file(&records)).building, "a"), Point::new(7., 10., 2.));
    let map =
        "#40=IFCPROJECTEDCRS('EPSG:25832',$,$,$,$,$,#2);#41=IFCMAPCONVERSION($,#40,500000.,5400000.,100.,0.,1.,$);";
    let building = opened(&file(&(records + map))).building;
    assert_eq!(lowest_corner(&building, "a"), Point::new(499_986., 5_400_007., 102.));
    assert_eq!(attribute(&building, Cell::EXTERIOR, "crs"), Some("EPSG:25832".into()));
}

#[test]
fn names_storeys_and_properties_become_attributes() {
    let records = boxed(10, "IFCSPACE", "a", [0.; 3], [4000., 3000., 3000.])
        .replace("'a',$,$,$,$,$,#11,$", "'a',$,'1.02',$,$,$,#11,'Flur West'")
        + "#20=IFCBUILDINGSTOREY('s',$,'First',$,$,$,$,$,.ELEMENT.,3200.);#21=IFCRELAGGREGATES('r',$,$,$,#20,(#10));\
           #22=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#10),#23);#23=IFCPROPERTYSET('s',$,'Set',$,(#24,#25));\
           #24=IFCPROPERTYSINGLEVALUE('Clear',$,IFCPOSITIVELENGTHMEASURE(2500.),$);#25=IFCPROPERTYSINGLEVALUE('Wet',$,IFCBOOLEAN(.T.),$);\
           #26=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#10),#27);#27=IFCELEMENTQUANTITY('q',$,'Qto',$,$,(#28));\
           #28=IFCQUANTITYVOLUME('NetVolume',$,$,36000.);";
    let opened = opened(&file_in("#2=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);", &records));
    let (building, a) = (&opened.building, cell(&opened.building, "a"));
    let wanted = [
        ("name", "Flur West".into()),
        ("number", "1.02".into()),
        ("storey", "First".into()),
        ("Set.Clear", 2.5.into()),
        ("Set.Wet", true.into()),
    ];
    for (key, value) in wanted {
        assert_eq!(attribute(building, a, key), Some(value));
    }
    assert_eq!(attribute(building, Cell::EXTERIOR, "storey:First"), Some(3.2.into()));
    assert_eq!((building.kind(a), building.volume(a).map(f64::round)), (Kind::Corridor, Some(36.0)));
    assert_eq!(reported(&opened, "declared volume"), ["a"]);
}

#[test]
fn only_a_clear_name_gives_a_kind() {
    let names =
        ["STAIR 2", "Treppenhaus", "ELEV", "ELEV EQ RM", "Lift lobby", "Flur Treppe", "Upstairs", "Door store", "1  2"];
    use Kind::*;
    assert_eq!(names.map(kind_by_name), [Stair, Stair, Lift, Room, Room, Corridor, Room, Room, Room]);
}

#[test]
fn a_space_that_cannot_be_read_costs_no_other() {
    let others = product(20, "IFCSPACE", "dangling", "$", "#999")
        + &product(30, "IFCSPACE", "odd", "$", "#33")
        + "#33=IFCSECTIONEDSPINE($,$,$);#40=IFCSPACE('bare',$,$,$,$,$,$,$,$,$);";
    let opened = opened(&file(&(room() + &others)));
    assert_eq!(opened.building.cells().count(), 1);
    let causes = ["line 10: #22 refers to #999", "IFCSECTIONEDSPINE", "no body"];
    assert_eq!(causes.map(|cause| reported(&opened, cause)), [["dangling"], ["odd"], ["bare"]]);
}

#[test]
fn a_space_with_only_a_footprint_is_raised() {
    let records = product(10, "IFCSPACE", "a", "$", "#20").replace("Body", "FootPrint")
        + "#20=IFCGEOMETRICCURVESET((#21));#21=IFCINDEXEDPOLYCURVE(#22,$,$);#22=IFCCARTESIANPOINTLIST2D(((0.,0.),(0.,5.),(4.,0.)));";
    let opened = opened(&file(&records));
    assert_eq!(opened.building.volume(cell(&opened.building, "a")).map(f64::round), Some(27.0));
    assert_eq!(reported(&opened, "footprints"), ["a"]);
}

#[test]
fn doors_are_found_by_geometry_whatever_the_boundaries_say() {
    let house = [
        room(),
        boxed(20, "IFCSPACE", "b", [4.2, 0., 0.], [8., 3., 3.]),
        boxed(30, "IFCSPACE", "c", [8., 0., 0.], [11., 3., 3.]),
        boxed(40, "IFCWALL", "wall", [4., 0., 0.], [4.2, 3., 3.]),
        boxed(50, "IFCOPENINGELEMENT", "hole", [3.5, 0.2, 0.], [4.7, 1.1, 2.]),
        boxed(60, "IFCOPENINGELEMENT", "arch", [4., 2., 0.], [4.2, 2.9, 2.]),
        boxed(70, "IFCDOOR", "front", [-0.2, 1., 0.], [-0.15, 2., 2.]),
        boxed(80, "IFCWINDOW", "pane", [1., 3.1, 1.], [2., 3.15, 2.]),
        "#90=IFCDOOR('inner',$,$,$,$,$,$,$,$,$);#91=IFCRELFILLSELEMENT('r',$,$,$,#50,#90);\
         #92=IFCRELVOIDSELEMENT('r',$,$,$,#40,#50);#93=IFCRELVOIDSELEMENT('r',$,$,$,#40,#60);"
            .to_owned(),
    ]
    .concat();
    let boundaries: String =
        (1..=3).map(|i| format!("#10{i}=IFCRELSPACEBOUNDARY('r',$,$,$,#{i}0,#90,$,.PHYSICAL.,.INTERNAL.);")).collect();
    for records in [house.clone(), house + &boundaries] {
        let building = opened(&file(&records)).building;
        assert_eq!(
            ["inner", "arch", "c", "pane"].map(|id| neighbours(&building, id)),
            [vec!["a", "b"], vec!["a", "b"], vec!["b"], vec![]]
        );
        assert_eq!(["front", "inner"].map(|id| building.is_exit(cell(&building, id))), [true, false]);
    }
}

#[test]
fn a_stair_is_read_from_its_flights() {
    let step = |i: u32| {
        block(100 + 4 * i, [0.25 * f64::from(i), 1., 0.], [0.25 * f64::from(i + 1), 2., 0.22 * f64::from(i + 1)])
    };
    let items: Vec<String> = (0..15).map(|i| format!("#{}", 100 + 4 * i)).collect();
    let records = room()
        + &boxed(20, "IFCSPACE", "b", [0., 0., 3.3], [6., 3., 6.])
        + &product(30, "IFCSTAIRFLIGHT", "flight", "$", &items.join(","))
        + &(0..15).map(step).collect::<String>()
        + "#40=IFCSTAIR('stair',$,$,$,$,$,$,$,$);#41=IFCRELAGGREGATES('r',$,$,$,#40,(#30));";
    let building = opened(&file(&records)).building;
    let spaces = building.cells().filter(|&cell| building.kind(cell).is_space());
    assert_eq!((neighbours(&building, "stair"), spaces.count()), (vec!["a", "b"], 3));
}

#[test]
fn a_door_swings_as_its_type_and_its_placement_say() {
    let turned = "#1=IFCCARTESIANPOINT((4.,2.,0.));#2=IFCDIRECTION((0.,0.,1.));#3=IFCDIRECTION((0.,1.,0.));\
        #4=IFCAXIS2PLACEMENT3D(#1,#2,#3);#5=IFCLOCALPLACEMENT($,#4);"
        .replace('#', "#90");
    let door = "#70=IFCDOOR('front',$,$,$,$,#905,$,$,2.,0.9);#72=IFCRELDEFINESBYTYPE('r',$,$,$,(#70),#71);\
        #71=IFCDOORSTYLE('s',$,$,$,$,$,$,$,.SINGLE_SWING_RIGHT.,.NOTDEFINED.,.F.,.F.);";
    let building = opened(&file(&[room(), turned, door.to_owned()].concat())).building;
    let swing = building.swing(cell(&building, "front")).unwrap();
    assert_eq!((building.id(swing.into), swing.hinge.name(), swing.is_given), ("a", "right", true));
}
