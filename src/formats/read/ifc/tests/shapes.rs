//! Each kind of geometry, judged by the volume that it encloses.

use super::*;
use crate::survey::{Space, Verdict};
use std::f64::consts::PI;

/// Of a space whose body is #20, to within what chords lose of a circle. Nothing may need mending.
#[track_caller]
pub(super) fn assert_volume(records: &str, wanted: f64) {
    let opened = opened(&file(&(product(10, "IFCSPACE", "a", "$", "#20") + records)));
    let found = opened.building.volume(cell(&opened.building, "a")).unwrap();
    assert!((found / wanted - 1.0).abs() < 0.003, "{found}, not {wanted}");
    assert!(
        opened.report.iter().flat_map(|report| &report.findings).all(|finding| finding.verdict == Verdict::Read),
        "{:?}",
        opened.report
    );
}

/// The profile is #21.
#[track_caller]
pub(super) fn assert_area(records: &str, wanted: f64) {
    assert_volume(&format!("#20=IFCEXTRUDEDAREASOLID(#21,#5,#6,2.);{records}"), 2.0 * wanted);
}

/// The space whose body is #20, as it was read.
pub(super) fn surveyed(records: &str) -> Space {
    opened(&file(&(product(10, "IFCSPACE", "a", "$", "#20") + records))).source.unwrap().survey.spaces[0].clone()
}

/// Points from #n on.
pub(super) fn points(n: u32, points: &[&str]) -> String {
    points.iter().zip(n..).map(|(point, n)| format!("#{n}=IFCCARTESIANPOINT(({point}));")).collect()
}

const OUTLINE: &str = "#21=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#22);";

#[test]
fn profiles_by_their_measures() {
    assert_area("#21=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,4.,3.);", 12.0);
    assert_area("#21=IFCROUNDEDRECTANGLEPROFILEDEF(.AREA.,$,$,4.,3.,1.);", 8.0 + PI);
    assert_area("#21=IFCRECTANGLEHOLLOWPROFILEDEF(.AREA.,$,$,4.,3.,1.,$,$);", 10.0);
    assert_area("#21=IFCCIRCLEHOLLOWPROFILEDEF(.AREA.,$,$,2.,1.);", 3.0 * PI);
    assert_area("#21=IFCELLIPSEPROFILEDEF(.AREA.,$,$,2.,3.);", 6.0 * PI);
    assert_area("#21=IFCTRAPEZIUMPROFILEDEF(.AREA.,$,$,4.,2.,3.,0.5);", 9.0);
    let doubled = "#21=IFCDERIVEDPROFILEDEF(.AREA.,$,#22,#23,$);#23=IFCCARTESIANTRANSFORMATIONOPERATOR2D($,$,#4,2.);";
    assert_area(&format!("{doubled}#22=IFCCIRCLEPROFILEDEF(.AREA.,$,$,1.);"), 4.0 * PI);
}

#[test]
fn a_clockwise_polyline_with_a_void() {
    let profile = "#21=IFCARBITRARYPROFILEDEFWITHVOIDS(.AREA.,$,#22,(#23));#22=IFCPOLYLINE((#30,#31,#32,#30));#23=IFCCIRCLE(#5,1.);";
    assert_area(&(points(30, &["-3.,-3.", "-3.,7.", "7.,-3."]) + profile), 50.0 - PI);
}

#[test]
fn arcs_by_three_points_by_angles_and_by_ends() {
    let indexed = "#22=IFCINDEXEDPOLYCURVE(#23,(IFCARCINDEX((1,2,3)),IFCLINEINDEX((3,4,1))),.F.);\
                   #23=IFCCARTESIANPOINTLIST2D(((-2.,0.),(0.,2.),(2.,0.),(0.,-1.)));";
    assert_area(&format!("{OUTLINE}{indexed}"), 2.0 * PI + 2.0);
    let composite = "#22=IFCCOMPOSITECURVE((#23,#24),.F.);#23=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#25);\
                     #24=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.F.,#26);#25=IFCPOLYLINE((#31,#4,#30));#27=IFCCIRCLE(#5,2.);";
    let ends =
        ["(#31),(#30)", "(IFCPARAMETERVALUE(90.)),(IFCPARAMETERVALUE(0.))", "(IFCPARAMETERVALUE(1.5707963268)),(#30)"];
    for (ends, (sense, area)) in ends.iter().flat_map(|ends| [(ends, ("F", PI)), (ends, ("T", 3.0 * PI))]) {
        let arc = format!("#26=IFCTRIMMEDCURVE(#27,{ends},.{sense}.,.UNSPECIFIED.);");
        assert_area(&format!("{OUTLINE}{composite}{arc}{}", points(30, &["2.,0.", "0.,2."])), area);
    }
}

#[test]
fn a_rational_spline() {
    let half_circle = "#22=IFCRATIONALBSPLINECURVEWITHKNOTS(2,(#30,#31,#32,#33,#34),.UNSPECIFIED.,.F.,.F.,(3,2,3),(0.,1.,2.),\
                       .UNSPECIFIED.,(1.,0.70710678,1.,0.70710678,1.));";
    assert_area(
        &format!("{OUTLINE}{half_circle}{}", points(30, &["2.,0.", "2.,2.", "0.,2.", "-2.,2.", "-2.,0."])),
        2.0 * PI,
    );
}

#[test]
fn downward_tapered_and_revolved_solids() {
    let square = "#21=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,2.,2.);";
    assert_volume(&format!("{square}#20=IFCEXTRUDEDAREASOLID(#21,$,#22,5.);#22=IFCDIRECTION((3.,0.,-4.));"), 16.0);
    let tapered = "#20=IFCEXTRUDEDAREASOLIDTAPERED(#21,$,#6,3.,#22);#22=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,1.,1.);";
    assert_volume(&format!("{square}{tapered}"), 7.0);
    let axis = "#22=IFCAXIS1PLACEMENT(#30,#23);#23=IFCDIRECTION((0.,1.,0.));#30=IFCCARTESIANPOINT((3.,0.,0.));";
    for angle in [1.0, 2.0 * PI] {
        assert_volume(&format!("{square}{axis}#20=IFCREVOLVEDAREASOLID(#21,#5,#22,{angle:?});"), 12.0 * angle);
    }
}

#[test]
fn clipped_and_cut_solids() {
    let room = block(30, [0.; 3], [4., 3., 4.]);
    // The roof falls from a height of 4 at x = 2 to 2 at x = 4.
    let roof = "#22=IFCPLANE(#23);#23=IFCAXIS2PLACEMENT3D(#24,#25,$);#24=IFCCARTESIANPOINT((2.,0.,4.));#25=IFCDIRECTION((1.,0.,1.));";
    let clipped = format!("{room}{roof}#20=IFCBOOLEANCLIPPINGRESULT(.DIFFERENCE.,#30,#21);");
    assert_volume(&format!("{clipped}#21=IFCHALFSPACESOLID(#22,.F.);"), 42.0);
    assert_volume(&format!("{clipped}#21=IFCHALFSPACESOLID(#22,.T.);"), 6.0);
    let bounded = "#21=IFCPOLYGONALBOUNDEDHALFSPACE(#22,.F.,#5,#26);#26=IFCPOLYLINE((#40,#41,#42,#43,#40));";
    assert_volume(&format!("{clipped}{bounded}{}", points(40, &["0.,0.", "9.,0.", "9.,1.", "0.,1."])), 46.0);
    for (operator, volume) in [("DIFFERENCE", 44.0), ("UNION", 49.0), ("INTERSECTION", 4.0)] {
        let column = block(40, [1., 1., 0.], [2., 2., 5.]);
        assert_volume(&format!("{room}{column}#20=IFCBOOLEANRESULT(.{operator}.,#30,#40);"), volume);
    }
}

#[test]
fn a_solid_may_be_cut_more_often_than_references_may_nest() {
    let cuts = (0..80).map(|i| format!("#{}=IFCBOOLEANRESULT(.DIFFERENCE.,#{},#40);", 100 + i, 101 + i));
    let solids = block(180, [0.; 3], [4., 3., 3.]) + "#40=IFCBLOCK(#5,1.,1.,1.);#20=IFCCSGSOLID(#100);";
    assert_volume(&(cuts.collect::<String>() + &solids), 35.0);
}

#[test]
fn one_tetrahedron_as_every_kind_of_mesh() {
    let list = "#21=IFCCARTESIANPOINTLIST3D(((0.,0.,0.),(3.,0.,0.),(0.,3.,0.),(0.,0.,4.)));";
    assert_volume(&format!("{list}#20=IFCTRIANGULATEDFACESET(#21,$,.T.,((1,3,2),(1,2,4),(2,3,4),(3,1,4)),$);"), 6.0);
    assert_volume(
        &format!("{list}#20=IFCTRIANGULATEDFACESET(#21,$,.T.,((2,3,1),(2,1,4),(1,3,4),(3,2,4)),(2,1,3,4));"),
        6.0,
    );
    let faces = [[1, 3, 2], [1, 2, 4], [2, 3, 4], [3, 1, 4]].into_iter().zip(0..);
    let indexed: String =
        faces.clone().map(|([a, b, c], i)| format!("#4{i}=IFCINDEXEDPOLYGONALFACE(({a},{b},{c}));")).collect();
    assert_volume(&format!("{list}{indexed}#20=IFCPOLYGONALFACESET(#21,.T.,(#40,#41,#42,#43),$);"), 6.0);
    let face = |([a, b, c], i): ([u32; 3], u32)| {
        format!("#4{i}=IFCFACE((#5{i}));#5{i}=IFCFACEOUTERBOUND(#6{i},.F.);#6{i}=IFCPOLYLOOP((#3{c},#3{b},#3{a}));")
    };
    let shell = faces.map(face).collect::<String>() + &points(31, &["0.,0.,0.", "3.,0.,0.", "0.,3.,0.", "0.,0.,4."]);
    let domed = shell.replace("IFCFACE((#50))", "IFCADVANCEDFACE((#50),#22,.T.)")
        + "#22=IFCSPHERICALSURFACE(#5,9.);#21=IFCCLOSEDSHELL((#40,#41,#42,#43));#20=IFCADVANCEDBREP(#21);";
    let domed = opened(&file(&(product(10, "IFCSPACE", "a", "$", "#20") + &domed)));
    assert_eq!(reported(&domed, "taken as flat"), ["a"]);
    for solid in ["IFCFACETEDBREP(#21)", "IFCSHELLBASEDSURFACEMODEL((#21))", "IFCFACEBASEDSURFACEMODEL((#21))"] {
        assert_volume(&format!("{shell}#21=IFCCLOSEDSHELL((#40,#41,#42,#43));#20={solid};"), 6.0);
    }
}

#[test]
fn a_round_room_as_an_advanced_boundary_representation() {
    let mut records = points(30, &["2.,0.,0.", "-2.,0.,0.", "2.,0.,3.", "-2.,0.,3.", "0.,0.,3."]);
    records.extend((0..4).map(|i| format!("#4{i}=IFCVERTEXPOINT(#3{i});")));
    records += "#45=IFCCIRCLE(#5,2.);#46=IFCCIRCLE(#47,2.);#47=IFCAXIS2PLACEMENT3D(#34,$,$);#48=IFCLINE(#30,$);";
    // Edge i is run forward by #6i and backward by #7i.
    for (i, (from, to, curve)) in
        [(0, 1, 45), (1, 0, 45), (2, 3, 46), (3, 2, 46), (0, 2, 48), (1, 3, 48)].iter().enumerate()
    {
        records += &format!(
            "#5{i}=IFCEDGECURVE(#4{from},#4{to},#{curve},.T.);#6{i}=IFCORIENTEDEDGE(*,*,#5{i},.T.);#7{i}=IFCORIENTEDEDGE(*,*,#5{i},.F.);"
        );
    }
    for (i, edges) in ["#71,#70", "#62,#63", "#60,#65,#72,#74", "#61,#64,#73,#75"].iter().enumerate() {
        records += &format!(
            "#8{i}=IFCADVANCEDFACE((#9{i}),$,.T.);#9{i}=IFCFACEOUTERBOUND(#10{i},.T.);#10{i}=IFCEDGELOOP(({edges}));"
        );
    }
    assert_volume(&(records + "#20=IFCADVANCEDBREP(#21);#21=IFCCLOSEDSHELL((#80,#81,#82,#83));"), 12.0 * PI);
}

#[test]
fn a_mapped_item_may_be_stretched_and_mirrored() {
    let map = "#20=IFCMAPPEDITEM(#21,#23);#21=IFCREPRESENTATIONMAP(#5,#22);#22=IFCSHAPEREPRESENTATION($,'Body',$,(#30));\
               #23=IFCCARTESIANTRANSFORMATIONOPERATOR3DNONUNIFORM($,#24,#4,2.,$,3.,$);#24=IFCDIRECTION((0.,-1.,0.));";
    assert_volume(&(block(30, [0.; 3], [1.; 3]) + map), 12.0);
}

#[test]
fn an_operator_takes_the_axes_that_the_standard_derives() {
    let directions = "#24=IFCDIRECTION((-1.,0.,0.));#25=IFCDIRECTION((0.,-1.,0.));#26=IFCDIRECTION((0.,0.,-1.));\
                      #27=IFCDIRECTION((0.,1.,0.));#28=IFCDIRECTION((-1.,0.));";
    let map =
        "#20=IFCMAPPEDITEM(#21,#23);#21=IFCREPRESENTATIONMAP(#5,#22);#22=IFCSHAPEREPRESENTATION($,'Body',$,(#30));";
    for (operator, low) in [
        ("3D(#24,$,#4,$,$)", [-4., 1., 1.]),
        ("3D($,$,#4,$,#26)", [1., 1., -2.]),
        ("3D(#24,#25,#4,$,$)", [-4., -3., 1.]),
        ("3D(#27,$,#4,$,$)", [-3., 1., 1.]),
        ("2D(#28,$,#4,$)", [-4., -3., 1.]),
        ("2D($,#28,#4,$)", [-3., 1., 1.]),
    ] {
        let solid = block(30, [1.; 3], [4., 3., 2.]);
        let records = format!("{solid}{directions}{map}#23=IFCCARTESIANTRANSFORMATIONOPERATOR{operator};");
        assert_volume(&records, 6.0);
        assert_eq!(surveyed(&records).bounds().low.to_array(), low, "{operator}");
    }
}

/// A box from (1, -1, -1) to (5, 4, 2) as #40, with these of its faces.
fn box_of_faces(faces: [&str; 6]) -> String {
    let corners = "(1.,-1.,-1.),(5.,-1.,-1.),(5.,4.,-1.),(1.,4.,-1.),(1.,-1.,2.),(5.,-1.,2.),(5.,4.,2.),(1.,4.,2.)";
    let faces = faces.iter().zip(0..).map(|(face, i)| format!("#5{i}=IFCINDEXEDPOLYGONALFACE(({face}));"));
    format!("#40=IFCPOLYGONALFACESET(#41,$,(#50,#51,#52,#53,#54,#55),$);#41=IFCCARTESIANPOINTLIST3D(({corners}));")
        + &faces.collect::<String>()
}

#[test]
fn a_body_whose_faces_are_turned_both_ways_cuts_and_joins_as_a_sound_one() {
    // The floor and the ceiling look inward, so the vector areas still add up to nothing.
    let solids = block(30, [0.; 3], [4., 3., 3.])
        + &box_of_faces(["1,2,3,4", "8,7,6,5", "1,2,6,5", "2,3,7,6", "3,4,8,7", "4,1,5,8"]);
    for (items, result, volume) in [
        ("#20", "#20=IFCBOOLEANRESULT(.INTERSECTION.,#30,#40);", 18.0),
        ("#20", "#20=IFCBOOLEANRESULT(.DIFFERENCE.,#40,#30);", 42.0),
        ("#30,#40", "", 78.0),
    ] {
        let opened = opened(&file(&(product(10, "IFCSPACE", "a", "$", items) + &solids + result)));
        assert_eq!(opened.building.volume(cell(&opened.building, "a")).map(f64::round), Some(volume));
        assert_eq!(reported(&opened, "turned both ways"), ["a"]);
    }
}

#[test]
fn a_cut_by_a_body_that_is_open_is_reported() {
    let solids = block(30, [0.; 3], [4., 3., 3.])
        + &box_of_faces(["4,3,2,1", "5,6,7,8", "1,2,6,5", "2,3,7", "3,4,8,7", "4,1,5,8"]);
    let records = product(10, "IFCSPACE", "a", "$", "#20") + &solids + "#20=IFCBOOLEANRESULT(.DIFFERENCE.,#30,#40);";
    assert_eq!(reported(&opened(&file(&records)), "a body which is not closed"), ["a"]);
}

#[test]
fn each_wall_that_lacks_a_piece_of_its_type_is_reported() {
    let map = "#40=IFCMAPPEDITEM(#41,$);#41=IFCREPRESENTATIONMAP(#5,#42);#42=IFCSHAPEREPRESENTATION($,'Body',$,(#43,#50));\
               #43=IFCSPHERE(#5,1.);";
    let walls = product(20, "IFCWALL", "v", "$", "#40") + &product(30, "IFCWALL", "w", "$", "#40");
    let opened = opened(&file(&(room() + &walls + map + &block(50, [4., 0., 0.], [4.2, 3., 3.]))));
    assert_eq!(reported(&opened, "a piece of their shape cannot be read"), ["v", "w"]);
}

#[test]
fn solids_of_one_space_that_touch_are_one_room() {
    let parts = block(20, [0.; 3], [4., 3., 3.]) + &block(30, [4., 0., 0.], [6., 1., 3.]);
    let building = opened(&file(&(product(10, "IFCSPACE", "a", "$", "#20,#30") + &parts))).building;
    assert_eq!(
        (building.volume(cell(&building, "a")).map(f64::round), building.complex().counts().faces),
        (Some(42.0), 8)
    );
}
