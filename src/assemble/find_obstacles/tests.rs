use super::*;
use crate::assemble::tests::fabric::{block, element, placed, placed_point, rough};
use crate::building::{Building, Scenario};
use crate::escape::Analysis;
use crate::geometry::Tolerance;

/// A hall of 20 by 6 m on a slab, with an office at its west end and the exit in the middle of its east end.
fn hall_with(more: impl FnOnce(&mut Survey)) -> Building {
    let room = |id: &str, extent| Space { is_rough: false, ..rough(id, Kind::Room, extent) };
    let mut survey = Survey {
        spaces: vec![
            room("hall", [0., 0., 0., 20., 6., 3.]),
            room("office", [-4.2, 0., 0., -0.2, 6., 3.]),
            rough("door", Kind::Door, [-0.2, 2.5, 0., 0., 3.5, 2.]),
            rough("exit", Kind::Door, [20., 2.5, 0., 20.2, 3.5, 2.]),
        ],
        fabric: Some(vec![
            element(Role::Slab, [-4.4, -0.2, -0.3, 20.2, 6.2, 0.]),
            element(Role::Wall, [-0.22, 0., 0., 0.02, 6., 3.]),
        ]),
        is_whole_building: true,
        ..Survey::default()
    };
    more(&mut survey);
    find_obstacles(&mut survey);
    crate::assemble::assemble(&survey, Tolerance::MILLIMETRE).0
}

fn adding(role: Role, extent: [f64; 6]) -> impl FnOnce(&mut Survey) {
    move |survey| survey.fabric.as_mut().unwrap().push(element(role, extent))
}

/// Of the walk from the office, from its door to the exit. The dual must agree on whether there is one.
fn across(building: &Building) -> Option<f64> {
    let mut scenario = Scenario::default();
    scenario.settings.clearance = 0.0;
    let (analysis, office) = (Analysis::new(building, &scenario), building.find("office").unwrap());
    assert_eq!(analysis.route(office).is_some(), analysis.walk(office).is_some());
    Some(((analysis.way_out(office)?.walk_length - 2.2) * 10.0).round() / 10.0)
}

#[test]
fn a_walk_goes_round_a_partition_a_column_a_railing_and_a_hole() {
    let plain = hall_with(|_| {});
    assert_eq!(across(&plain), Some(20.0));
    assert!(plain.cells().all(|cell| plain.obstacles(cell).is_none()), "a room's own wall is no obstacle");
    // From jamb to jamb by the end of a screen at 10, 5.5.
    let round = (2.0 * 10f64.hypot(2.0) * 10.0).round() / 10.0;
    for (role, height) in [(Role::Wall, 3.0), (Role::Wall, 0.9), (Role::Column, 3.0), (Role::Railing, 1.0)] {
        let building = hall_with(adding(role, [9.95, 0., 0., 10.05, 5.5, height]));
        assert!((across(&building).unwrap() - round).abs() < 0.15, "{role:?}: {:?}", across(&building));
        assert_eq!(building.volume(building.find("hall").unwrap()).map(f64::round), Some(360.0));
    }
    let with_hole =
        hall_with(|survey| survey.fabric.as_mut().unwrap()[0].holes.push(block([8., 0., -0.3, 12., 5.5, 0.])));
    assert!((across(&with_hole).unwrap() - (2.0 * 8f64.hypot(2.0) + 4.0)).abs() < 0.15);
}

#[test]
fn a_roof_that_comes_down_to_the_floor_does_not_cover_a_hole() {
    let building = hall_with(|survey| {
        let under = [(0., -1., 0.), (20., -1., 0.), (20., 7., 8.), (0., 7., 8.)].map(|(x, y, z)| Point::new(x, y, z));
        let roof = Element::new(Role::Slab, vec![placed(Polygon::new(under.to_vec()).extruded(Point::Z * 0.2))]);
        let fabric = survey.fabric.as_mut().unwrap();
        fabric[0].holes.push(block([8., 0., -0.3, 12., 6., 0.]));
        fabric.push(roof);
    });
    assert_eq!(across(&building), None);
}

#[test]
fn what_is_overhead_or_only_a_kerb_is_not_in_the_way() {
    for heights in [[2.1, 3.0], [0.0, 0.1]] {
        assert_eq!(across(&hall_with(adding(Role::Wall, [10., 0., heights[0], 10.2, 6., heights[1]]))), Some(20.0));
    }
}

#[test]
fn a_partition_from_wall_to_wall_is_passed_only_by_its_door() {
    let partition = [10., 0., 0., 10.1, 6., 3.];
    assert_eq!(across(&hall_with(adding(Role::Wall, partition))), None);
    let with_door = hall_with(|survey| {
        adding(Role::Wall, partition)(survey);
        survey.spaces.push(rough("cubicle", Kind::Door, [10., 2.5, 0., 10.1, 3.5, 2.]));
    });
    assert_eq!(across(&with_door), Some(20.0));
}

#[test]
fn obstacles_stay_in_their_place_in_exports_and_when_the_room_is_divided() {
    let mut building = hall_with(adding(Role::Wall, [9.95, 0., 0., 10.05, 5.5, 3.]));
    let wanted = across(&building);
    for name in ["hall.ron", "hall.city.json", "hall.gml"] {
        let bytes = crate::formats::write_bytes(&building, name).unwrap();
        assert_eq!(across(&crate::formats::load_bytes(name, &bytes, &Default::default()).unwrap().building), wanted);
    }
    let [from, to] = [0.0, 1.0].map(|y| placed_point(Point::new(19.0 + y, y, 0.0)) - building.origin());
    building.editor().partition(from, to).unwrap();
    assert_eq!(across(&building), wanted);
}
