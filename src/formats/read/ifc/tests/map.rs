//! Map conversions, judged by where an export puts a room of 4 by 3 by 3 m.

use super::*;
use crate::formats::reference::tests::{US_FOOT, assert_near, cityjson_extent, reports};
use crate::geometry::Point;

const MILLIMETRES: &str = "#2=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);";
/// #50 is the metre, #51 the US survey foot and #53 the millimetre.
const MAP_UNITS: &str = "#50=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);#53=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);\
    #51=IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'US survey foot',#52);\
    #52=IFCMEASUREWITHUNIT(IFCREAL(0.304800609601219),#50);";
const SIZE: Point = Point::new(4.0, 3.0, 3.0);

fn placed(is_in_millimetres: bool, records: &str) -> Opened {
    let (unit, size) = if is_in_millimetres { (MILLIMETRES, SIZE * 1000.0) } else { (METRES, SIZE) };
    let opened = opened(&file_in(unit, &(boxed(10, "IFCSPACE", "a", [0.; 3], size.into()) + MAP_UNITS + records)));
    assert!((opened.building.volume(cell(&opened.building, "a")).unwrap() - 36.0).abs() < 1e-6);
    opened
}

fn conversion(system: &str, unit: &str, numbers: &str) -> String {
    format!("#40=IFCPROJECTEDCRS('{system}',$,$,$,$,$,{unit});#41=IFCMAPCONVERSION($,#40,{numbers});")
}

#[test]
fn an_export_is_in_the_unit_of_its_system_however_the_file_gives_the_place() {
    // In Denver, where EPSG:2232 is in US survey feet.
    let low = Point::new(3_140_000.0, 1_695_000.0, 5280.0);
    let [feet, metres, millimetres] =
        [1.0, US_FOOT, US_FOOT * 1e3].map(|unit| low * unit).map(|at| format!("{:?},{:?},{:?}", at.x, at.y, at.z));
    for (is_in_millimetres, unit, place, scale) in [
        (false, "#51", &feet, "3.280833333333"),
        (false, "#51", &feet, "$"),
        (false, "#51", &feet, "1."),
        (false, "#51", &feet, "0.304800609601219"),
        (false, "#50", &metres, "$"),
        (false, "$", &feet, "3.280833333333"),
        (false, "$", &feet, "$"),
        (false, "$", &metres, "$"),
        (true, "#50", &metres, "0.001"),
        (true, "#53", &millimetres, "1."),
        (true, "#50", &millimetres, "$"),
        (true, "$", &millimetres, "$"),
        (true, "$", &feet, "$"),
    ] {
        let opened = placed(is_in_millimetres, &conversion("EPSG:2232", unit, &format!("{place},1.,0.,{scale}")));
        assert_near(cityjson_extent(&opened.building), [low, low + SIZE / US_FOOT]);
        assert!(reports(&opened, "The map is in US survey feet"));
    }
}

#[test]
fn scales_act_along_the_axes_of_the_project_before_it_is_turned() {
    let at = Point::new(500_000.0, 5_400_000.0, 100.0);
    let plain = conversion("EPSG:25832", "#50", "500000.,5400000.,100.,0.,1.,0.00099");
    let scaled = plain.replace("CONVERSION", "CONVERSIONSCALED").replace("0.00099", "0.001,0.99,1.02,1.");
    for (records, [x, y, z]) in [(plain, [0.99; 3]), (scaled, [0.99, 1.02, 1.0])] {
        let wanted = [at - Point::X * 3.0 * y, at + Point::new(0.0, 4.0 * x, 3.0 * z)];
        assert_near(cityjson_extent(&placed(true, &records).building), wanted);
    }
    let absurd = placed(false, &conversion("EPSG:25832", "#50", "500000.,5400000.,100.,1.,0.,0."));
    assert_near(cityjson_extent(&absurd.building), [at, at + SIZE]);
    assert!(reports(&absurd, "cannot be right"));
}

#[test]
fn a_map_that_distorts_has_its_own_scale_if_the_file_gives_none() {
    // At 60 degrees north.
    let at = Point::new(1_000_000.0, 8_399_737.89, 0.0);
    let opened = placed(false, &conversion("EPSG:3857", "#50", "1000000.,8399737.89,0.,1.,0.,$"));
    assert_near(cityjson_extent(&opened.building), [at, at + SIZE * Point::new(1.99497, 1.99833, 1.0)]);
}

#[test]
fn a_rigid_operation_moves_by_lengths_or_to_a_longitude_and_latitude() {
    let lengths = "#40=IFCPROJECTEDCRS('EPSG:27700',$,$,$,$,$,$);\
                   #41=IFCRIGIDOPERATION($,#40,IFCLENGTHMEASURE(530000.),IFCLENGTHMEASURE(180000.),12.);";
    let at = Point::new(530_000.0, 180_000.0, 12.0);
    assert_near(cityjson_extent(&placed(false, lengths).building), [at, at + SIZE]);

    let angles = "#40=IFCGEOGRAPHICCRS('EPSG:4326',$,$,$,$,#50);\
                  #41=IFCRIGIDOPERATION($,#40,IFCPLANEANGLEMEASURE(11.9),IFCPLANEANGLEMEASURE(57.7),7.);";
    let building = placed(false, angles).building;
    assert_eq!(attribute(&building, Cell::EXTERIOR, "crs"), Some("EPSG:32632".into()));
    // East of the zone's middle, true north is 2.452 degrees to the left of the grid's.
    let (at, (sine, cosine)) = (Point::new(672_816.323, 6_399_009.028, 7.0), 2.452_f64.to_radians().sin_cos());
    let high = at + Point::new(4.0 * cosine, 4.0 * sine + 3.0 * cosine, 3.0);
    assert_near(cityjson_extent(&building), [at - Point::X * 3.0 * sine, high]);
}

#[test]
fn the_property_sets_of_ifc_2x3_stand_for_a_conversion() {
    let sets = "#60=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#1),#61);#62=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#1),#63);\
        #61=IFCPROPERTYSET('s',$,'ePSet_MapConversion',$,(#64,#65,#66));\
        #63=IFCPROPERTYSET('s',$,'ePSet_ProjectedCRS',$,(#67,#68));\
        #64=IFCPROPERTYSINGLEVALUE('Eastings',$,IFCLENGTHMEASURE(3140000.),$);\
        #65=IFCPROPERTYSINGLEVALUE('Northings',$,IFCLENGTHMEASURE(1695000.),$);\
        #66=IFCPROPERTYSINGLEVALUE('Scale',$,IFCREAL(0.003248025),$);\
        #67=IFCPROPERTYSINGLEVALUE('Name',$,IFCLABEL('EPSG:2232'),$);\
        #68=IFCPROPERTYSINGLEVALUE('MapUnit',$,IFCLABEL('US survey foot'),$);";
    let at = Point::new(3_140_000.0, 1_695_000.0, 0.0);
    assert_near(cityjson_extent(&placed(true, sets).building), [at, at + SIZE * 3.248025]);
}

#[test]
fn a_system_that_the_model_is_not_in_is_not_named() {
    for records in
        ["#40=IFCPROJECTEDCRS('EPSG:2232',$,$,$,$,$,#51);", &conversion("EPSG:4326", "$", "5000.,7000.,0.,$,$,$")]
    {
        let opened = placed(false, records);
        assert!(reports(&opened, "on no map"));
        assert_eq!(attribute(&opened.building, Cell::EXTERIOR, "crs"), None);
    }
}
