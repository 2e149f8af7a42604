use super::*;
use crate::edit::{Address, fitting_of};
use crate::geometry::Point;
use Kind::*;

const TWO: &str = "box 0 0 0  4 3 2.5 ; box 4 0 0  7 3 2.5\n";

/// The address of the side of a cell that a point is on.
fn side(building: &Building, id: &str, [x, y, z]: [f64; 3]) -> Address {
    let faces = super::super::search::faces_of(building, building.find(id).unwrap());
    Address::of(building, faces.iter().find(|face| face.holds(Point::new(x, y, z))).unwrap().side)
}

#[test]
fn a_room_is_joined_to_all_that_it_touches() {
    assert_eq!(counts(&built(TWO)), [12, 20, 11, 2]);
    let building = built("box 0 0 0  4 3 3 \n box 4 1 1  6 2 2 \n box 3 2 3  5 5 5 \n box -1 -1 0  0 0 3");
    let shared = building.connections().into_iter().filter(|c| c.cells[1].index() > 0).map(|c| c.area);
    assert_eq!(shared.collect::<Vec<_>>(), [1.0, 1.0]);
    assert_eq!(volumes(&building, Room), [2.0, 3.0, 12.0, 36.0]);
}

#[test]
fn a_room_that_would_overlap_is_refused_with_the_name_of_the_other() {
    for other in ["1 1 1  2 2 2", "0 0 0  4 3 2.5", "-1 -1 -1  9 9 9", "3.9 2.9 2  5 5 5", "1 -1 0  1.2 5 2.5"] {
        let script = format!("box 0 0 0  4 3 2.5 ; set cell cell-1 name Hall\nbox {other}");
        assert_eq!(refusal(&script), "that would overlap Hall");
    }
    assert!(refusal("room 2  0 0 0  2 2 0  2 0 0  0 3 0").contains("crosses"));
    assert!(refusal("box 0 0 0  2 2 0").contains("height"));
}

#[test]
fn a_partition_reaches_to_the_walls_and_erasing_it_restores_the_room() {
    let mut building = built("room 2  0 0 0  6 0 0  6 5 0  4 5 0  4 2 0  2 2 0  2 5 0  0 5 0");
    let before = counts(&building);
    building.run("partition 0.5 4 0  1 4 0 \n door 1 4 0  0.8 1.9").unwrap();
    assert_eq!((volumes(&building, Room), volume(&building, "cell-1")), (vec![4.0, 44.0], 44.0));
    building.run(&format!("erase side {}", side(&building, "cell-1", [0.1, 4.0, 1.0]))).unwrap();
    assert_eq!((counts(&building), volume(&building, "cell-1")), (before, 48.0));
    assert_eq!(refusal("box 0 0 0  4 3 3\ndoor 2 0 0  1 2\npartition 2 0 0  2 3 0"), "that would overlap Door 1");
}

#[test]
fn fittings_are_moved_and_erased_without_a_trace() {
    let mut building =
        built(&format!("{TWO}door 4 1.5 0  0.9 2.1\nwindow 1 0 1  1 1\nwindow 3 0 1  1 1\ndoor 7 1 0  1 2"));
    assert_eq!(route(&building, "cell-1", None), [Room, Door, Room, Door]);
    building.run("set cell cell-4 name Bay ; refit Bay  0.8 0 0.2  1.2 0.6").unwrap();
    assert_eq!(fitting_of(&building, building.with_id("cell-4").unwrap()), Some((Point::new(0.8, 0.0, 0.2), 1.2, 0.6)));
    building.run("erase cell cell-3 ; erase cell Bay ; erase cell cell-5 ; erase cell cell-6").unwrap();
    assert_eq!(counts(&building), [12, 20, 11, 2]);
}

#[test]
fn a_door_spans_faces_of_one_wall_but_not_two_rooms() {
    let building = built(&format!("{TWO}line 4 1.5 0  4 1.5 2.5\ndoor 4 1.5 0  0.9 2.1"));
    assert_eq!(building.sides(building.find("cell-3").unwrap()).count(), 2);
    assert!(refusal(&format!("{TWO}door 4.1 0 0  0.9 2.1")).contains("across another wall"));
    assert!(refusal(&format!("{TWO}door 0.2 0 0  0.9 2.1")).contains("does not fit"));
    assert!(refusal(&format!("{TWO}door 2 9 0  0.9 2.1")).contains("no wall"));
    assert_eq!(refusal(&format!("{TWO}door 2 0 0  2 2\nwindow 2 0 1  0.5 0.5")), "that would overlap Door 1");
}

#[test]
fn a_door_is_thick_where_the_rooms_stand_apart() {
    let mut building = built("box 0 0 0  4 3 2.5 ; box 4.2 0 0  7 3 2.5 ; box 0 0 -2  7 3 0 \n door 4.2 1.5 0  1 2");
    assert_eq!(volumes(&building, Door), [0.4]);
    assert_eq!(route(&building, "cell-1", Some("cell-2")), [Room, Door, Room]);
    assert_eq!(route(&building, "cell-1", Some("cell-3")), []);
    building.run("erase cell cell-4 \n opening 2 1.5 0  1 2").unwrap();
    assert_eq!(route(&building, "cell-1", Some("cell-3")), [Room, Opening, Room]);
}

#[test]
fn a_shared_wall_slides_with_its_door() {
    let mut building = built(&format!("{TWO}door 4 1.5 0  0.9 2.1"));
    let before = counts(&building);
    for (at, distance, sizes) in [(4.0, 2.5, [48.75, 3.75]), (6.5, -5.5, [7.5, 45.0])] {
        building.run(&format!("push {} {distance}", side(&building, "cell-1", [at, 0.2, 1.0]))).unwrap();
        assert_eq!((counts(&building), ["cell-1", "cell-2"].map(|id| volume(&building, id))), (before, sizes));
        assert_eq!(fitting_of(&building, building.find("cell-3").unwrap()).unwrap().0.x, at + distance);
    }
    for distance in [6, 7, -1, -2] {
        let error =
            building.run(&format!("push {} {distance}", side(&building, "cell-1", [1.0, 0.2, 1.0]))).unwrap_err();
        assert!(error.cause.contains("leave nothing"), "{error}");
    }
}

#[test]
fn an_outside_wall_is_pulled_until_it_touches_and_no_further() {
    let mut building = built("box 0 0 0  4 3 2 ; box 6 1 0  8 5 2 ; window 2 0 1  1 0.5");
    let wall = side(&building, "cell-1", [4.0, 1.0, 1.0]);
    assert_eq!(building.run(&format!("push {wall} 2.5")).unwrap_err().cause, "that would overlap Room 2");
    assert_eq!(building.run(&format!("push {wall} -3")).unwrap_err().cause, "that would overlap Window 1");
    building.run(&format!("push {wall} -1\nundo\npush {wall} 2")).unwrap();
    assert_eq!((volumes(&building, Room), building.connections()[1].area), (vec![16.0, 36.0], 4.0));
}

#[test]
fn a_face_or_a_sheet_is_raised_into_a_room() {
    let mut building = built("box 0 0 0  4 3 2 ; window 4 1 1  1 0.5");
    building.run(&format!("extrude {} 2", side(&building, "cell-1", [4.0, 2.5, 1.0]))).unwrap();
    assert_eq!(volumes(&building, Room), [12.0, 24.0]);
    let by_operators = "mevvfs 0 0 0 2 0 0 \n mev 2,0,0>0,0,0 2 2 0 \n mef 2,2,0>2,0,0 0,0,0>2,0,0";
    for sheet in ["line 0 0 0 2 0 0 ; line 2 0 0 2 2 0 ; line 2 2 0 0 0 0", by_operators] {
        let building = built(&format!("{sheet}\nextrude 0,0,0>2,0,0 3"));
        assert_eq!((counts(&building), volumes(&building, Room)), ([6, 9, 5, 1], vec![6.0]));
    }
}

#[test]
fn a_room_with_a_moved_corner_is_bent_and_still_a_room() {
    let mut building = built("box 0 0 0  4 3 2 \n move-vertex 0,0,2>0,0,0  0 0 3");
    let room = building.find("cell-1").unwrap();
    let bent = |building: &Building| {
        building.sides(room).filter(|side| side.side_attributes().flag("bent") == Some(true)).count()
    };
    assert!(bent(&building) == 1 && building.volume(room) > Some(24.0));
    building.run("move-vertex 0,0,3>0,0,0  0 0 2").unwrap();
    assert_eq!(bent(&building), 0);
}

#[test]
fn stairs_and_lifts_lead_down_from_copied_storeys() {
    let storeys = "box 0 0 0  8 6 3 ; set cell cell-1 use office ; door 4 0 0  1 2 \n copy-storey 0 \n copy-storey 3\n";
    let building = built(storeys);
    assert_eq!((volumes(&building, Room).len(), volumes(&building, Door).len()), (3, 1));
    assert_eq!(building.complex().attributes(building.find("cell-4").unwrap()).text("use"), Some("office"));
    assert_eq!(route(&building, "cell-4", None), []);

    let building = built(&format!("{storeys}stair 1 1 0  2 5 0"));
    assert_eq!((volumes(&building, Stair), volume(&building, "cell-1")), (vec![12.0; 2], 132.0));
    assert_eq!(route(&building, "cell-3", None), [Room, Opening, Stair, Opening, Stair, Opening, Room, Door]);
    let building = built(&format!("{storeys}lift 8 1 0  10 3 0"));
    assert_eq!(route(&building, "cell-4", Some("cell-1")).iter().filter(|&&kind| kind == Lift).count(), 3);
}

#[test]
fn a_storey_is_copied_around_the_stair_that_leads_to_it() {
    let building = built("box 0 0 0  8 6 3 ; door 4 0 0  1 2 \n stair 0 1 0  1 6 0 \n copy-storey 0 \n copy-storey 3");
    assert_eq!((volumes(&building, Stair), volumes(&building, Room)), (vec![15.0; 3], vec![129.0; 3]));
    let routes = Routes::find(&building, &Rules::default());
    assert!(building.cells().all(|cell| routes.from(cell).is_some()));
}

#[test]
fn a_storey_is_named_and_renamed() {
    let building = built("storey Cellar -3 ; storey One 0 \n storey \"Ground floor\" 0");
    assert_eq!(building.storeys().0.iter().map(|storey| &*storey.name).collect::<Vec<_>>(), ["Cellar", "Ground floor"]);
    assert!(refusal("storey One 0\nstorey One 3").contains("another storey"));
}

#[test]
fn a_route_goes_out_of_one_door_over_the_terrain_and_in_at_another() {
    let mut building =
        built("box 0 0 0  2 3 2 ; box 4 0 0  6 3 2 ; door 2 1 0  1 1.9 \n terrain 1 \n door 5 3 0  1 1.9");
    let mut kinds = route(&building, "cell-1", Some("cell-2"));
    kinds.dedup();
    assert_eq!(kinds, [Room, Door, Terrain, Door, Room]);
    assert!((volumes(&building, Terrain).iter().sum::<f64>() - 2.8).abs() < 1e-6);
    building.run("outside").unwrap();
    let all: f64 = building.cells().map(|cell| building.volume(cell).unwrap()).sum();
    assert!((all - 18.0 * 15.0 * 12.1).abs() < 1e-6, "{all}");
    assert_eq!((volume(&building, "ground"), route(&building, "cell-1", None)), (1374.2, vec![Room, Door]));
}

#[test]
fn a_space_that_rooms_shut_in_is_a_void_until_a_room_is_drawn_there() {
    let ring = "room 1  0 0 1  3 0 1  3 1 1  1 1 1  1 3 1  0 3 1 ; room 1  3 1 1  3 3 1  1 3 1  1 2 1  2 2 1  2 1 1";
    let mut building = built(&format!("box 0 0 0  3 3 1 ; {ring} ; box 0 0 2  3 3 3"));
    assert_eq!(volumes(&building, Void), [1.0]);
    building.run("box 1 1 1  2 2 1.75").unwrap();
    assert_eq!((volumes(&building, Void), volumes(&building, Room)[0]), (vec![0.25], 0.75));
}

#[test]
fn a_room_is_erased_with_its_doors_even_if_they_are_selected_too() {
    let doors = format!("{TWO}door 4 1.5 0  1 2 ; door 7 1.5 0  1 2\n");
    assert_eq!(counts(&built(&format!("{doors}erase cell cell-2 ; erase cell cell-3"))), [8, 12, 6, 1]);
}

#[test]
fn a_room_is_joined_by_a_face_whose_centroid_is_on_its_own_edge() {
    let building = built("box 0 0 0  3 1 1.5 \n box 0 1 0  4.5 2 2");
    assert_eq!(volumes(&building, Room), [4.5, 9.0]);
}

#[test]
fn an_imported_building_is_edited_like_a_drawn_one() {
    let path = std::path::Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cli/fixtures/house.obj"));
    let mut house = crate::formats::open(path, &Default::default()).unwrap();
    house.run(&format!("push {} 1", side(&house, "Living room", [0.0, 0.5, 1.0]))).unwrap();
    house.run("erase cell \"Study door\" \n door 6.5 1 0  1 2 \n terrain 2").unwrap();
    assert_eq!((house.complex().validate(), volume(&house, "Living room")), (Ok(()), 64.35));
    assert_eq!(fitting_of(&house, house.find("Living room window").unwrap()).unwrap().0.x, -1.0);
    assert_eq!(route(&house, "Study", None), [Room, Door, Room, Door]);
}

#[test]
fn a_room_closes_around_a_sheet_that_passes_through_its_wall() {
    let building = built("face 1 1 1  3 1 1  3 2 1  1 2 1 \n box 0 0 0  2 3 2");
    assert_eq!(volumes(&building, Room), [12.0]);
}

#[test]
fn a_stair_that_ends_at_a_wall_opens_to_its_own_hall_and_not_to_the_room_beside_it() {
    let building = built("box 0 0 0  12 2 2.7 \n box 0 -3 0  12 0 2.7 \n copy-storey 0 \n stair 8 0 0  12 1 0");
    let openings = building.cells().filter(|&cell| building.kind(cell) == Kind::Opening);
    assert_eq!(openings.map(|cell| building.node(cell).unwrap().y > 0.1).collect::<Vec<_>>(), [true; 3]);
}
