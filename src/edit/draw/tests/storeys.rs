//! The heights and levels of storeys, and what a copy of one stands on.

use super::starts::thick_walled;
use super::*;
use crate::building::beyond;
use crate::complex::Cell;
use crate::edit::draw::search::normal;
use glam::DQuat;

const TWO_STOREYS: &str = "storey Ground 0 ; storey First 3
    box 0 0 0  8 4 3 ; door 0 2 0  1 2.1 ; window 4 0 1  1 1.3 ; set cell cell-1 id below
    copy-storey 0 \n stair 3 3 0  7 4 0\n";

fn levels(building: &Building) -> Vec<f64> {
    building.storeys().all().iter().map(|storey| storey.level).collect()
}

/// Of the doors and windows: the sill and the head.
fn heights(building: &Building) -> Vec<[f64; 2]> {
    let fittings = building.cells().filter(|&cell| matches!(building.kind(cell), Kind::Door | Kind::Window));
    let bounds = fittings.map(|cell| building.shape(cell).unwrap().bounds);
    bounds.map(|bounds| [bounds.low.z, bounds.high.z].map(|z| (z * 1e6).round() / 1e6)).collect()
}

#[test]
fn a_higher_storey_keeps_its_doors_and_carries_the_next() {
    let building = built(&format!("{TWO_STOREYS}storey-height 0 3.3"));
    assert_eq!((levels(&building), volumes(&building, Kind::Room)), (vec![0.0, 3.3], vec![84.0, 92.4]));
    assert_eq!(heights(&building), [[0.0, 2.1], [1.0, 2.3], [4.3, 5.6]]);
    assert_no_errors(&building);
    let by_level = built(&format!("{TWO_STOREYS}storey-level 3 3.3"));
    assert!(by_level.complex().to_table() == building.complex().to_table());
}

#[test]
fn a_storey_gets_no_lower_than_its_windows_allow() {
    assert_eq!(levels(&built(&format!("{TWO_STOREYS}storey-height 0 2.4"))), [0.0, 2.4]);
    let cause = refusal(&format!("{TWO_STOREYS}storey-height 0 2.2"));
    assert!(cause.contains("would reach into the ceiling; the storey must be at least 2.35 m high"), "{cause}");
    assert_eq!(
        refusal(&format!("{TWO_STOREYS}storey-height 1 3")),
        "there is no storey at that level; they are at 0.00, 3.00"
    );
}

#[test]
fn the_lowest_level_takes_all_along_and_the_highest_storey_raises_its_ceiling() {
    let building = built(&format!("{TWO_STOREYS}storey-level 0 1 \n storey-height 4 3.5"));
    assert_eq!((levels(&building), volumes(&building, Kind::Room)), (vec![1.0, 4.0], vec![84.0, 98.0]));
}

#[test]
fn slabs_keep_their_thickness_and_stairs_get_steeper() {
    let mut building = thick_walled([1, 1, 2], DQuat::from_rotation_z(0.3));
    building.run("set cell room-1 stair_line \"inside 1, 1 1 0, 2 1 1.35, 3 1 2.7\"").unwrap();
    let slabs = volumes(&building, Kind::Slab);
    building.run("storey-height 0 3").unwrap();
    assert_eq!((volumes(&building, Kind::Room), volumes(&building, Kind::Slab)), (vec![30.0, 33.6], slabs));
    let line = building.stair_line(building.find("room-1").unwrap()).unwrap();
    assert_eq!(line.points.iter().map(|point| point.z).collect::<Vec<_>>(), [0.0, 1.5, 3.0]);
}

#[test]
fn a_roof_that_passes_through_the_stretch_stays_closed() {
    let building = built(
        "box 0 0 0  4 4 3 ; door 0 2 0  1 2.1 ; box 6 0 0  9 4 3.5 \n move-edge 9,0,3.5>9,4,3.5  0 0 -2.5 \n storey-height 0 3.5",
    );
    assert_eq!(volumes(&building, Kind::Room), [30.0, 56.0]);
    assert_no_errors(&building);
}

#[test]
fn a_copy_stands_on_something_everywhere_and_has_no_outline_of_an_outer_door() {
    let building =
        built("box 0 0 0  4 4 3 ; box 4 0 0  8 4 2.5 ; box 8 0 0  12 4 6 ; door 0 2 0  1 2.1 \n copy-storey 0");
    // The hall of double height is not copied, and a slab fills the gap over the low room.
    assert_eq!(
        (volumes(&building, Kind::Room), volumes(&building, Kind::Slab)),
        (vec![40.0, 40.0, 48.0, 48.0, 96.0], vec![8.0])
    );
    let upstairs = building.cells().filter(|&cell| building.shape(cell).unwrap().bounds.low.z == 3.0);
    let sides: Vec<_> = upstairs.flat_map(|cell| building.sides(cell)).collect();
    assert!(sides.iter().all(|&side| normal(side).z > -0.5 || beyond(side) != Cell::EXTERIOR));
    assert_eq!(sides.iter().filter(|side| side.face_loop().all(|e| e.point().x == 0.0)).count(), 1);
    assert_no_errors(&building);
}

#[test]
fn a_stairwell_that_comes_up_from_below_is_carried_on_by_one_storey() {
    let building = built(
        "box 0 0 0  4 4 3 ; box 0 0 3  4 4 6 ; box 4 0 0  6 4 6 ; set cell cell-3 kind stair
         door 0 2 0  1 2.1 ; door 4 1 0  1 2.1 ; door 4 3 3  1 2.1 \n copy-storey 3",
    );
    assert_eq!(volumes(&building, Kind::Stair), [24.0, 48.0]);
    let top = building.cells().filter(|&cell| building.kind(cell) == Kind::Room).last().unwrap();
    assert!(route(&building, building.id(top), None).contains(&Kind::Stair));
}
