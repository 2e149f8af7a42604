//! Profiles that are given by their measures, judged by their areas and by where they lie.

use super::shapes::{assert_area, points, surveyed};
use super::*;
use crate::geometry::{Point, Polygon};
use std::f64::consts::PI;

/// What a fillet of radius 1 takes from a right angle, or adds to one that is hollow.
const FILLET: f64 = 1.0 - PI / 4.0;

fn profile(class: &str, measures: &str) -> String {
    format!("#21=IFC{class}PROFILEDEF(.AREA.,$,$,{measures});")
}

fn floor(records: &str) -> Polygon {
    surveyed(&format!("#20=IFCEXTRUDEDAREASOLID(#21,#5,#6,2.);{records}")).shells.remove(0).remove(0)
}

#[test]
fn each_letter_has_its_area_its_box_around_the_origin_and_its_way_up() {
    // The class, the measures, the area, half the size, a point on it and one beside it.
    for (class, measures, area, half, on, off) in [
        ("ISHAPE", "6.,8.,2.,1.,$", 24.0, [3., 4.], [2.5, 3.5], [2.5, 0.]),
        ("ASYMMETRICISHAPE", "6.,8.,2.,1.,$,4.,2.,$,$,$,$,$", 24.0, [3., 4.], [2.5, -3.5], [2.5, 3.5]),
        ("LSHAPE", "8.,6.,2.,$,$,$", 24.0, [3., 4.], [-2.5, -3.5], [0., 0.]),
        ("LSHAPE", "8.,$,2.,$,$,$", 28.0, [4., 4.], [-3.5, -3.5], [0., 0.]),
        ("TSHAPE", "8.,6.,2.,1.,$,$,$,$,$", 20.0, [3., 4.], [2.5, 3.5], [2.5, -3.5]),
        ("USHAPE", "8.,6.,2.,1.,$,$,$", 24.0, [3., 4.], [-2.5, 0.], [2.5, 0.]),
        ("CSHAPE", "8.,6.,1.,3.,$", 22.0, [3., 4.], [2.5, 1.5], [2.5, 0.]),
        ("ZSHAPE", "8.,6.,2.,1.,$,$", 24.0, [5., 4.], [4.5, -3.5], [4.5, 3.5]),
        ("TRAPEZIUM", "4.,4.,2.,2.", 8.0, [3., 1.], [2.5, 0.9], [2.5, -0.9]),
        ("TRAPEZIUM", "4.,2.,2.,-2.", 6.0, [3., 1.], [2.5, -0.9], [2.5, 0.9]),
    ] {
        let (records, at) = (profile(class, measures), |[x, y]: [f64; 2]| Point::new(x, y, 0.0));
        assert_area(&records, area);
        let floor = floor(&records);
        assert_eq!((floor.bounds().low, floor.bounds().high), (-at(half), at(half)), "{records}");
        assert!(floor.covers(at(on)) && !floor.covers(at(off)), "{records}");
    }
}

#[test]
fn fillets_and_slopes_change_the_area() {
    // The tangent of this angle is a tenth.
    let slope = 0.1_f64.atan();
    for (class, measures, area) in [
        ("ISHAPE", "6.,8.,2.,1.,1.,0.5,$".to_owned(), 24.0 + 3.0 * FILLET),
        ("ISHAPE", format!("6.,8.,2.,1.,$,$,{slope}"), 24.8),
        ("ASYMMETRICISHAPE", "6.,8.,2.,1.,1.,4.,2.,$,0.5,$,$,$".to_owned(), 24.0 + 1.5 * FILLET),
        // As IFC2x3 has it, with the centre of gravity last.
        ("ASYMMETRICISHAPE", "6.,8.,2.,1.,1.,4.,2.,$,0.5".to_owned(), 24.0 + 2.0 * FILLET),
        ("LSHAPE", "8.,6.,2.,2.,1.,$".to_owned(), 24.0 + 2.0 * FILLET),
        ("LSHAPE", format!("4.,4.,2.,$,$,{slope}"), 11.6),
        ("TSHAPE", "8.,6.,2.,1.,1.,0.5,0.25,$,$".to_owned(), 20.0 + 1.375 * FILLET),
        ("TSHAPE", format!("8.,6.,2.,1.,$,$,$,{slope},$"), 19.3),
        ("TSHAPE", format!("8.,6.,2.,1.,$,$,$,$,{slope}"), 19.8),
        ("USHAPE", "8.,6.,2.,1.,1.,0.5,$".to_owned(), 24.0 + 1.5 * FILLET),
        ("USHAPE", format!("8.,6.,2.,1.,$,$,{slope}"), 23.2),
        ("CSHAPE", "8.,6.,1.,3.,1.".to_owned(), 22.0 - 12.0 * FILLET),
        ("ZSHAPE", "8.,6.,2.,1.,1.,0.5".to_owned(), 24.0 + 1.5 * FILLET),
        ("RECTANGLEHOLLOW", "8.,6.,1.,1.,2.".to_owned(), 24.0 - 12.0 * FILLET),
        ("ROUNDEDRECTANGLE", "6.,2.,1.".to_owned(), 8.0 + PI),
    ] {
        let records = profile(class, &measures);
        assert_area(&records, area);
        assert!((floor(&records).area() - area).abs() < 0.02, "{records}");
    }
}

#[test]
fn a_centre_line_is_thickened_to_both_sides() {
    let line = "#21=IFCCENTERLINEPROFILEDEF(.AREA.,$,#22,2.);";
    let bent = format!("{line}#22=IFCPOLYLINE((#4,#30,#31));{}", points(30, &["6.,0.", "6.,4."]));
    assert_area(&bent, 20.0);
    assert_eq!((floor(&bent).bounds().low, floor(&bent).bounds().high), (Point::NEG_Y, Point::new(7., 4., 0.)));
    let arc = "#22=IFCINDEXEDPOLYCURVE(#23,(IFCARCINDEX((1,2,3))),.F.);#23=IFCCARTESIANPOINTLIST2D(((-5.,0.),(0.,5.),(5.,0.)));";
    assert_area(&format!("{line}{arc}"), 10.0 * PI);
}

#[test]
fn the_parts_of_a_composite_profile_that_touch_are_one_room() {
    let parts = "#21=IFCCOMPOSITEPROFILEDEF(.AREA.,$,(#22,#23),$);#23=IFCMIRROREDPROFILEDEF(.AREA.,$,#22,*,$);\
                 #22=IFCLSHAPEPROFILEDEF(.AREA.,$,#24,8.,6.,2.,$,$,$);#24=IFCAXIS2PLACEMENT2D(#25,$);\
                 #25=IFCCARTESIANPOINT((3.,0.));";
    assert_area(parts, 48.0);
    assert_eq!(surveyed(&format!("#20=IFCEXTRUDEDAREASOLID(#21,#5,#6,2.);{parts}")).faces().count(), 10);
}

#[test]
fn a_profile_that_cannot_be_made_is_named_with_the_cause() {
    let cause = |records: &str| refusal(&file(&(product(10, "IFCSPACE", "a", "$", "#20") + records)));
    let extruded = |records: &str| cause(&format!("#20=IFCEXTRUDEDAREASOLID(#21,#5,#6,2.);{records}"));
    for (class, measures) in [
        ("ROUNDEDRECTANGLE", "4.,3.,2."),
        ("RECTANGLEHOLLOW", "4.,3.,2.,$,$"),
        ("RECTANGLEHOLLOW", "8.,8.,0.5,$,3."),
        ("CIRCLEHOLLOW", "1.,2."),
        ("TRAPEZIUM", "4.,-2.,2.,1."),
        ("ISHAPE", "6.,8.,2.,5.,$"),
        ("LSHAPE", "8.,6.,7.,$,$,$"),
        ("USHAPE", "8.,6.,2.,1.,$,$,0.5"),
        ("ZSHAPE", "8.,6.,2.,1.,-1.,$"),
    ] {
        let message = extruded(&profile(class, measures));
        assert_eq!(message, "house.ifc:9: #21 has thicknesses, radii or slopes that do not fit its size", "{class}");
    }
    assert!(extruded(&profile("TSHAPE", "8.,0.,2.,1.")).ends_with("needs a length above zero as attribute 5"));
    assert!(extruded(&profile("CRANERAILASHAPE", "1.")).contains("IFCCRANERAILASHAPEPROFILEDEF, which cannot be read"));
    let hairpin = "#21=IFCCENTERLINEPROFILEDEF(.AREA.,$,#22,2.);#22=IFCPOLYLINE((#4,#30,#31,#32));".to_owned();
    assert!(extruded(&(hairpin + &points(30, &["6.,0.", "6.,1.", "0.,1."]))).contains("too thick"));
    let tapered = "#20=IFCEXTRUDEDAREASOLIDTAPERED(#21,$,#6,3.,#22);#22=IFCCIRCLEPROFILEDEF(.AREA.,$,$,1.);";
    assert!(cause(&(profile("RECTANGLE", "2.,2.") + tapered)).contains("corners do not match"));
}
