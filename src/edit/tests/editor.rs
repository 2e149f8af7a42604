//! The editor for programs.

use crate::building::{Building, Kind, Placing, Scenario, key};
use crate::complex::Cell;
use crate::edit::Operator;
use crate::escape::Analysis;
use crate::geometry::{Point, rectangle};

fn at(x: f64, y: f64) -> Point {
    Point::new(x, y, 0.0)
}

/// West, east, the door between them and an exit in the west.
fn two_rooms() -> (Building, [Cell; 4]) {
    let mut building = Building::new();
    let mut editor = building.editor();
    let whole = editor.room(&rectangle(at(0.0, 0.0), at(8.0, 4.0)), 3.0).unwrap();
    let part = editor.partition(at(3.0, 0.0), at(3.0, 4.0)).unwrap();
    let doors = [3.0, 0.0].map(|x| editor.door(at(x, 2.0), 1.0, 2.0).unwrap());
    let mut cells: [Cell; 4] = [&whole[..], &part, &doors[0], &doors[1]].concat().try_into().unwrap();
    cells[..2].sort_by_key(|&cell| building.volume(cell).unwrap() as u32);
    (building, cells)
}

#[test]
fn each_edit_returns_what_it_made_and_is_one_line_of_the_script() {
    let (mut building, cells) = two_rooms();
    assert_eq!(cells.map(|cell| building.volume(cell).unwrap().round()), [36.0, 60.0, 0.0, 0.0]);
    let copies = building.editor().copy_storey(0.0).unwrap();
    assert_eq!(
        copies.iter().map(|&cell| building.kind(cell)).collect::<Vec<_>>(),
        [Kind::Room, Kind::Room, Kind::Door]
    );

    let mut replayed = Building::new();
    replayed.run(&building.script()).unwrap();
    assert_eq!(building.script().lines().count(), 5);
    assert!(replayed.complex().to_table() == building.complex().to_table());
}

#[test]
fn an_operator_is_applied_to_what_is_picked() {
    let (mut building, [west, ..]) = two_rooms();
    let corner = |x: f64, y: f64| super::vertex(&building, Point::new(x, y, 3.0)).unwrap();
    let (picks, before) = ([corner(0.0, 0.0), corner(3.0, 4.0)], building.polygons(west).len());
    let make_edge_face = Operator::named("mef").unwrap();
    assert!(building.editor().operate(make_edge_face, &picks[..1]).is_err());
    assert_eq!(building.editor().operate(make_edge_face, &picks), Ok(Vec::new()));
    assert_eq!(building.polygons(west).len(), before + 1);
}

#[test]
fn a_refused_edit_changes_nothing() {
    let (mut building, [west, _, door, exit]) = two_rooms();
    building.editor().erase(door).unwrap();
    let before = building.script();
    let mut editor = building.editor();
    let refusals = [
        (editor.room(&rectangle(at(1.0, 1.0), at(9.0, 2.0)), 3.0).map(drop), "overlap"),
        (editor.room(&[], 3.0).map(drop), "three corners"),
        (editor.door(at(f64::NAN, 0.0), 1.0, 2.0).map(drop), "not a number"),
        (editor.set(door, key::NAME, Some("Gone".into())), "no longer"),
        (editor.set(west, key::KIND, Some("shed".into())), "a kind is one of"),
        (editor.open_door_only_from(exit, Some(west)), "between two places"),
    ];
    for (result, cause) in refusals {
        assert!(result.as_ref().unwrap_err().to_string().contains(cause), "{result:?}");
    }
    assert_eq!(building.script(), before);
}

#[test]
fn a_door_is_made_one_way_and_two_way_again() {
    let (mut building, [west, east, door, _]) = two_rooms();
    let escapes = [Some(west), Some(east), None].map(|room| {
        building.editor().open_door_only_from(door, room).unwrap();
        Analysis::new(&building, &Scenario::default()).way_out(east).is_some()
    });
    assert_eq!(escapes, [false, true, true]);
}

#[test]
fn an_underlay_is_kept_in_the_released_attributes() {
    // The start of a PNG of 200 by 50 pixels.
    let png = [&b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR"[..], &200u32.to_be_bytes(), &50u32.to_be_bytes()].concat();
    let (mut building, placing) = (Building::new(), Placing::new(Point::new(1.0, -2.0, 3.0), 20.0));
    building.editor().lay_underlay(placing, &png).unwrap();
    let underlay = building.underlay(3.0).unwrap();
    assert_eq!((underlay.placing, underlay.depth(), underlay.png()), (placing, Some(5.0), Some(png)));
    let attributes = building.complex().attributes(Cell::EXTERIOR);
    assert_eq!(attributes.text("plan-place:3.00"), Some("1.0000 -2.0000 20.0000"));
    assert!(attributes.text("plan:3.00").unwrap().starts_with("iVBORw0KGgo"));
    building.editor().remove_underlay(3.0).unwrap();
    assert_eq!(building.underlay(3.0), None);
}

#[test]
fn a_copied_room_is_on_its_own_storey_and_not_on_the_one_that_the_file_named() {
    let mut building = Building::new();
    building.run("storey Ground 0 ; box 0 0 0  4 4 3 ; set cell cell-1 storey Ground").unwrap();
    let copy = building.editor().copy_storey(0.0).unwrap()[0];
    assert_eq!(building.storeys().of_cell(&building, copy).unwrap().name, "Storey 2");
    assert_eq!(building.complex().attributes(copy).text(key::STOREY_IN_FILE), None);
}
