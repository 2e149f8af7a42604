//! Stairs that are given as steps, and the cells that they become.

use super::*;
use crate::geometry::Bounds;
use crate::survey::{Element, Role};

/// Blocks 0.25 deep, 1 wide and 0.2 higher each, from `start` along x one way or the other.
fn steps(id: &str, [x, y, z]: [f64; 3], way: f64, count: u32) -> Space {
    let step = |i: f64| {
        let (a, b) = (x + way * 0.25 * i, x + way * 0.25 * (i + 1.0));
        cuboid([a.min(b), y, z + 0.2 * i], [a.max(b), y + 1.0, z + 0.2 * (i + 1.0)])
    };
    Space { shells: (0..count).map(f64::from).map(step).collect(), ..rough(id, Kind::Stair, Vec::new()) }
}

fn walled(spaces: Vec<Space>, walls: Vec<Vec<Polygon>>) -> Assembled {
    Assembled::of(&Survey { spaces, fabric: Some(vec![Element::new(Role::Wall, walls)]), ..Survey::default() })
}

fn joins(model: &Assembled, stair: &str) -> bool {
    model.passable("low", stair) && model.passable(stair, "high")
}

/// The stair's 15 steps fill the 3.75 m between them.
fn rooms_apart() -> Vec<Space> {
    vec![room("low", [-3., 0., 0.], [0., 3., 2.7]), room("high", [3.75, 0., 3.], [7., 3., 5.7])]
}

#[test]
fn a_stair_between_two_rooms_has_a_sloping_floor_however_it_is_turned() {
    for angle in [0.0, 0.7] {
        let mut spaces = [rooms_apart(), vec![steps("stair", [0., 1., 0.], 1.0, 15)]].concat();
        move_points(&mut spaces, |point| point.rotate_z(angle) + Point::new(5e5, 6e6, 0.0));
        let model = assembled(spaces);
        assert!(joins(&model, "stair"));
        let faces = model.building.sides(model.cell("stair")).map(|side| side.polygon());
        let slopes = faces.filter(|face| (0.7..0.9).contains(&face.plane().normal.z.abs()));
        let lowest = slopes.map(|face| Bounds::of(face.points())).min_by(|a, b| a.low.z.total_cmp(&b.low.z)).unwrap();
        assert!(lowest.low.z < 0.5 && lowest.high.z > 2.9, "{lowest:?}");
    }
}

#[test]
fn a_stair_inside_its_rooms_is_the_well_between_them_and_takes_none_of_their_volume() {
    for (ceiling, is_flat) in [(2.7, false), (3.0, true)] {
        let (low, high) = (room("low", [-2., 0., 0.], [6., 3., ceiling]), room("high", [-2., 0., 3.], [6., 3., 5.7]));
        let model = walled(vec![low, high, steps("stair", [0., 1., 0.], 1.0, 15)], Vec::new());
        assert!(joins(&model, "stair") && !model.passable("low", "high"));
        assert_eq!((model.volume("low"), model.volume("high")), (Some(rounded(24.0 * ceiling)), Some(64.8)));
        assert_eq!(model.volume("stair") == Some(0.0), is_flat);
        assert_eq!(model.reported(FindingKind::Overlap), [""; 0]);
    }
}

#[test]
fn a_stair_joins_a_room_that_is_too_tall_to_the_one_that_it_reaches_into() {
    let (low, high) = (room("low", [-2., 0., 0.], [5., 3., 4.]), room("high", [-2., 0., 3.], [9., 3., 6.]));
    let model = assembled(vec![low, high, steps("stair", [0., 1., 0.], 1.0, 15)]);
    assert!(joins(&model, "stair"));
    assert!(model.volume("low").unwrap() > 83.9 && model.volume("high") == Some(99.0));
}

#[test]
fn two_flights_with_no_landing_are_one_stair() {
    let rooms = vec![room("low", [-3., 0., 0.], [0., 3., 2.9]), room("high", [-3., 0., 3.2], [0., 3., 5.9])];
    let flights = vec![steps("second", [2., 1.5, 1.6], -1.0, 8), steps("first", [0., 0.2, 0.], 1.0, 8)];
    let model = assembled([rooms, flights].concat());
    assert!(joins(&model, "first"));
    assert_eq!(model.reported(FindingKind::StairContinued), ["second"]);
}

#[test]
fn a_stair_passes_a_wall_only_by_a_door() {
    let walls = [
        ([-0.2, 0., 0.], [-0.1, 3., 6.]),
        ([4.1, 0., 0.], [4.3, 3., 6.]),
        ([0., 0.7, 0.], [4., 0.9, 6.]),
        ([0., 2.1, 0.], [4., 2.3, 6.]),
    ];
    let walls: Vec<_> = walls.map(|(low, high)| cuboid(low, high)).to_vec();
    let (low, high) = (room("low", [-3., 0., 0.], [-0.2, 3., 2.7]), room("high", [4.3, 0., 3.], [7., 3., 5.7]));
    let mut spaces = vec![low, high, steps("stair", [0., 1., 0.], 1.0, 15)];
    assert_eq!(walled(spaces.clone(), walls.clone()).reported(FindingKind::StairInOneSpace), ["stair"]);
    spaces.push(rough("d0", Kind::Door, vec![upright(-0.15, [1., 2.], [0., 2.])]));
    spaces.push(rough("d1", Kind::Door, vec![upright(4.2, [1., 2.], [3., 5.])]));
    let model = walled(spaces, walls);
    assert!(["low", "d0", "stair", "d1", "high"].windows(2).all(|step| model.passable(step[0], step[1])));
}

#[test]
fn three_steps_cut_into_a_floor_lead_down_from_it() {
    let plan = [[0., 0.], [4., 0.], [4., 3.], [0., 3.], [0., 2.], [0.75, 2.], [0.75, 1.], [0., 1.]];
    let high = space("high", Kind::Room, prism(&plan, 0.6, 3.0));
    let model = assembled(vec![high, room("low", [-3., 0., 0.], [-0.1, 3., 3.]), steps("stair", [0., 1., 0.], 1.0, 3)]);
    assert!(joins(&model, "stair"));
}

#[test]
fn a_bare_slope_serves_as_a_stair_or_a_ramp() {
    for kind in [Kind::Stair, Kind::Corridor] {
        let slope = polygon(&[[0., 1., 0.], [3.75, 1., 3.], [3.75, 2., 3.], [0., 2., 0.]]);
        let model = assembled([rooms_apart(), vec![rough("slope", kind, vec![slope])]].concat());
        assert!(joins(&model, "slope"));
        assert_eq!(model.building.kind(model.cell("slope")), kind);
    }
}
