mod boundaries;

use super::*;
use crate::building::Kind;
use crate::geometry::{Bounds, Point, Polygon, signed_volume};
use crate::survey::Link;

/// Clockwise, of 6 m².
const FACE: &str = "<Polygon><exterior><LinearRing>
    <pos>0 0</pos><pos>0 3</pos><pos>4 0</pos><pos>0 0</pos></LinearRing></exterior></Polygon>";

fn cell(class: &str, id: &str, more: &str) -> String {
    let solid = format!("<Solid><exterior><Shell><surfaceMember>{FACE}</surfaceMember></Shell></exterior></Solid>");
    format!("<cellSpaceMember><{class} id='{id}'>{more}<Geometry3D>{solid}</Geometry3D></{class}></cellSpaceMember>")
}

fn rooms(ids: &[&str]) -> String {
    ids.iter().map(|id| cell("CellSpace", id, "")).collect()
}

fn state(id: &str, more: &str) -> String {
    format!("<stateMember><State id='{id}'>{more}</State></stateMember>")
}

fn transition(from: &str, to: &str) -> String {
    format!(
        "<transitionMember><Transition><connects href='{from}'/><connects href='{to}'/></Transition></transitionMember>"
    )
}

fn read(text: &str, options: &Options) -> Result<Survey, Fault> {
    super::read(&xml::parse(text)?, options)
}

fn survey(parts: &[String]) -> Survey {
    read(&format!("<IndoorFeatures>{}</IndoorFeatures>", parts.concat()), &Options::default()).unwrap()
}

fn findings(survey: &Survey) -> Vec<(&str, usize)> {
    survey.report.findings.iter().map(|finding| (finding.what.as_str(), finding.count)).collect()
}

#[test]
fn the_class_and_then_codes_and_words_give_the_kind() {
    for (class, more, wanted) in [
        ("CellSpace", "", Kind::Room),
        ("CellSpace", "<name>Stair 2</name>", Kind::Stair),
        ("CellSpace", r#"<description>storey="1":indoor="elevator":</description>"#, Kind::Lift),
        ("GeneralSpace", "<function>1120</function><name>Door store</name>", Kind::Room),
        ("TransitionSpace", "<function>1000</function>", Kind::Corridor),
        ("TransitionSpace", "<function>1110</function>", Kind::Lift),
        ("TransitionSpace", "<function>1120</function>", Kind::Stair),
        ("ConnectionSpace", "<name>To the stair</name>", Kind::Door),
        ("NonNavigableSpace", "", Kind::Void),
        ("PublicSafetyStair", "", Kind::Stair),
    ] {
        assert_eq!(survey(&[cell(class, "a", more)]).spaces[0].kind, wanted, "{class} {more}");
    }
    let anchor = &survey(&[cell("AnchorSpace", "a", "")]).spaces[0];
    assert_eq!((anchor.kind, &anchor.attributes[..]), (Kind::Door, &[("exit".to_owned(), true.into())][..]));
}

#[test]
fn transitions_find_their_cells_by_any_road_and_count_once() {
    let survey = survey(&[
        rooms(&["a", "c", "d"]),
        cell("CellSpace", "b", "<duality href='#sb'/>"),
        state("sa", "<duality href='a'/><geometry><Point><pos>1 2 3</pos></Point></geometry>"),
        state("sb", "<connects href='#t'/>"),
        state("sd", "<duality href='#d'/><connects href='#t'/>"),
        transition("#sa", "sb"),
        transition("#sb", "#sa"),
        transition("#a", "#c"),
        transition("#sa", "#nowhere"),
        "<transitionMember><Transition id='t'/></transitionMember>".to_owned(),
    ]);
    assert_eq!(survey.links, Some(vec![Link([0, 3]), Link([0, 1]), Link([3, 2])]));
    assert_eq!(survey.spaces[0].node, Some(Point::new(1.0, 2.0, 3.0)));
    assert_eq!(findings(&survey), [("Transitions that do not have two ends in the file", 1)]);
}

#[test]
fn a_state_with_no_cell_joins_the_two_cells_that_it_lies_between() {
    let survey = survey(&[rooms(&["a", "b"]), state("door", ""), transition("a", "door"), transition("door", "b")]);
    assert_eq!(survey.links, Some(vec![Link([0, 1])]));
}

#[test]
fn boundaries_sensor_cells_and_cells_with_no_geometry_are_left_out() {
    let survey = survey(&[
        "<cellSpaceMember><CellSpace id='bare'/></cellSpaceMember>".to_owned(),
        rooms(&["wifi", "a"]),
        cell("CellSpaceBoundary", "wall", "").replace("cellSpaceMember", "cellSpaceBoundaryMember"),
        format!("<spaceLayer><class>SENSOR</class>{}</spaceLayer>", state("s", "<duality href='#wifi'/>")),
    ]);
    assert_eq!(survey.spaces.iter().map(|space| &space.id).collect::<Vec<_>>(), ["a"]);
    assert_eq!((findings(&survey).len(), survey.links), (3, None));
}

#[test]
fn footprints_are_extruded_outward_and_stacked_by_storey() {
    let plan = |storey: u32| {
        format!(
            "<cellSpaceMember><CellSpace><description>storey=\"{storey}\":</description>
             <cellSpaceGeometry><Geometry2D>{FACE}</Geometry2D></cellSpaceGeometry></CellSpace></cellSpaceMember>"
        )
    };
    let survey = survey(&[plan(2), plan(1)]);
    for (space, floor) in survey.spaces.iter().zip([3.0, 0.0]) {
        let triangles: Vec<_> = space.shells[0].iter().flat_map(Polygon::triangles).collect();
        assert!((signed_volume(&triangles) - 18.0).abs() < 1e-9);
        assert_eq!(Bounds::of(triangles.into_iter().flatten()).low.z, floor);
    }
    assert_eq!(findings(&survey), [("2D cells extruded by 3 m", 2)]);
}

#[test]
fn a_file_with_no_rooms_says_what_it_holds() {
    let cause = |text: &str| read(text, &Options::default()).unwrap_err().to_string();
    assert!(cause("<html/>").contains("`html`"));
    assert!(cause(&format!("<IndoorFeatures>{}</IndoorFeatures>", state("s", ""))).contains("cells: 0, states: 1"));
}

#[test]
fn references_that_dangle_or_are_not_returned_are_kept_for_checking() {
    let survey = survey(&[
        cell("CellSpace", "a", "<duality href='#sb'/>"),
        cell("CellSpace", "b", "<duality href='#sb'/>"),
        state("sb", "<duality href='#b'/><connects href='#lost'/>"),
    ]);
    let found: Vec<_> = survey.broken_references.iter().map(|it| (it.cell.as_deref(), it.what.as_str())).collect();
    let crossed = (Some("a"), "The `duality` of `a` is `#sb`, which stands for `b`");
    assert_eq!(found, [crossed, (Some("b"), "The `connects` of `sb` is `#lost`, which is not in the file")]);
}
