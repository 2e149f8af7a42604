//! Space boundaries, fire exits and terrain.

use super::*;

/// The spaces #10 and #20 are both bounded by the element #30.
fn bounded_by(element: &str, gap: f64, physical_or_virtual: &str) -> Building {
    let boundary = |n: u32, space: u32| {
        format!("#{n}=IFCRELSPACEBOUNDARY('r',$,$,$,#{space},#30,$,.{physical_or_virtual}.,.INTERNAL.);")
    };
    let second = boxed(20, "IFCSPACE", "b", [4. + gap, 0., 0.], [8., 3., 3.]);
    opened(&file(&(room() + &second + element + &boundary(40, 10) + &boundary(41, 20)))).building
}

fn can_leave(building: &Building, id: &str) -> bool {
    building.connections_of(cell(building, id)).any(|connection| connection.passable)
}

#[test]
fn a_proxy_that_bounds_spaces_is_a_wall_and_a_virtual_element_is_a_way() {
    let proxy = |top: f64| boxed(30, "IFCBUILDINGELEMENTPROXY", "screen", [3.97, 0., 0.], [4.03, 3., top]);
    assert_eq!([3.0, 0.02].map(|top| can_leave(&bounded_by(&proxy(top), 0.0, "PHYSICAL"), "a")), [false, true]);
    assert!(can_leave(&bounded_by("#30=IFCVIRTUALELEMENT('v',$,$,$,$,$,$,$);", 0.05, "VIRTUAL"), "a"));
}

/// Of two storeys, with two doors below and one above. Each has one value for both `FireExit` and `IsExternal`.
fn exits(flags: [&str; 3], more: &str) -> Vec<&'static str> {
    let mut records = room() + &boxed(20, "IFCSPACE", "b", [0., 0., 3.2], [4., 3., 6.]) + more;
    records += "#30=IFCBUILDINGSTOREY('s',$,'Ground',$,$,$,$,$,.ELEMENT.,0.);";
    let doors = [("west", -0.2, 0.), ("east", 4., 0.), ("upper", 4., 3.2)];
    for (((id, x, sill), flag), n) in doors.into_iter().zip(flags).zip([100, 200, 300]) {
        let [relation, set, fire, external] = [20, 21, 22, 23].map(|offset| n + offset);
        records += &boxed(n, "IFCDOOR", id, [x, 1., sill], [x + 0.2, 2., sill + 2.]);
        records += &format!(
            "#{relation}=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#{n}),#{set});\
             #{set}=IFCPROPERTYSET('s',$,'Pset_DoorCommon',$,(#{fire},#{external}));\
             #{fire}=IFCPROPERTYSINGLEVALUE('FireExit',$,IFCBOOLEAN(.{flag}.),$);\
             #{external}=IFCPROPERTYSINGLEVALUE('IsExternal',$,IFCBOOLEAN(.{flag}.),$);"
        );
    }
    let building = opened(&file(&records)).building;
    doors.into_iter().map(|door| door.0).filter(|id| building.is_exit(cell(&building, id))).collect()
}

#[test]
fn fire_exits_count_only_where_they_have_been_filled_in() {
    assert_eq!(exits(["F", "T", "T"], ""), ["east", "upper"]);
    assert_eq!(exits(["F", "F", "F"], ""), ["west", "east"]);
    assert_eq!(exits(["T", "T", "T"], ""), ["west", "east"]);
}

#[test]
fn the_body_of_the_site_is_ground_and_a_tree_is_not() {
    let hill = |class: &str| boxed(40, class, "hill", [4.2, 0., 0.], [9., 3., 3.1]);
    let terrain = hill("IFCGEOGRAPHICELEMENT").replace("#41,$,$,$)", "#41,$,.TERRAIN.)");
    let hills = [hill("IFCSITE"), terrain, hill("IFCGEOGRAPHICELEMENT")];
    assert_eq!(hills.map(|hill| exits(["F"; 3], &hill).contains(&"upper")), [true, true, false]);
}
