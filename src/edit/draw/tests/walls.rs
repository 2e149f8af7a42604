//! Walls with a thickness: drawn, changed and given to a thin model; and the doors in them.

use super::starts::thick_walled;
use super::*;
use crate::building::{Hinge, Part};
use crate::complex::{Cell, Element};
use crate::edit::draw::search::{cell_at, faces_of};
use crate::edit::draw::{Wall as WallAt, along_the_wall, fitting_of};
use crate::geometry::{Flat, Point, Region, signed_area};
use Kind::*;
use glam::DQuat;

/// Centre lines of 8 by 5, with a partition at x = 3.
const HOUSE: &str = "wall 0 0 0  8 0 0  0.4 3 \n wall 8 0 0  8 5 0  0.4 3 \n wall 8 5 0  0 5 0  0.4 3
    wall 0 5 0  0 0 0  0.4 3 \n wall 3 0 0  3 5 0  0.2 3 \n door 3 2 0  1 2 \n door 5 0 0  1 2 \n";

/// It has no error in Check, and no cell that is open.
fn sound(script: &str) -> Building {
    let building = built(script);
    assert_sound(&building, script);
    building
}

fn assert_sound(building: &Building, script: &str) {
    assert!(building.cells().all(|cell| building.volume(cell).is_some()), "{script}");
    assert_no_errors(building);
}

fn total(building: &Building, kinds: &[Kind]) -> f64 {
    kinds.iter().flat_map(|&kind| volumes(building, kind)).sum()
}

fn exits(building: &Building) -> Vec<&str> {
    building.cells().filter(|&cell| building.is_exit(cell)).map(|cell| building.id(cell)).collect()
}

fn assert_near(found: f64, wanted: f64) {
    assert!((found - wanted).abs() < 2e-3, "{found}, wanted {wanted}");
}

fn walls_through(corners: &[Flat], thickness: f64) -> String {
    let wall = |(a, b): (Flat, Flat)| format!("wall {} {} 0  {} {} 0  {thickness} 3\n", a.x, a.y, b.x, b.y);
    crate::geometry::around(corners).map(wall).collect()
}

#[test]
fn walls_that_close_make_rooms_and_the_dual_says_room_wall_room() {
    let house = sound(HOUSE);
    assert_eq!((volume(&house, "cell-1"), volume(&house, "cell-2")), (64.86, 37.26));
    assert_near(total(&house, &[Room, Wall, Door]), 8.4 * 5.4 * 3.0);
    assert_eq!((route(&house, "cell-2", None), exits(&house)), (vec![Room, Door, Room, Door], vec!["cell-4"]));
    let count = |part: Part| house.cells().filter(|&cell| house.part(cell) == Some(part)).count();
    assert_eq!([Part::Inner, Part::Outer, Part::Junction].map(count), [1, 6, 6]);
    let next_door = house.neighbours(house.find("cell-1").unwrap());
    assert_near(next_door.iter().map(|neighbour| neighbour.area).sum(), 4.6 * 3.0);
}

#[test]
fn corners_and_junctions_close_at_any_angle() {
    for seed in seeds(3) {
        let mut random = fastrand::Rng::with_seed(seed);
        let (count, start) = (random.usize(3..8), 6.0 * random.f64());
        let mut corner = |n: usize| {
            let angle = start + (n as f64 + 0.3 * random.f64()) * std::f64::consts::TAU / count as f64;
            (Flat::from_angle(angle) * (6.0 + 2.0 * random.f64()) * 100.0).round() / 100.0
        };
        let corners: Vec<Flat> = (0..count).map(&mut corner).collect();
        let script = walls_through(&corners, 0.3);
        let house = sound(&script);
        let outline = Region::within(std::slice::from_ref(&corners));
        assert!(signed_area(&corners) > 0.0);
        assert_near(total(&house, &[Room]), 3.0 * outline.grown(-0.15).area());
        assert_near(total(&house, &[Room, Wall]), 3.0 * outline.grown(0.15).area());

        // From one centre line to another, given to the centimetre. Nothing may stick out.
        let on_wall = |n: usize| (corners[n].lerp(corners[n + 1], 0.4) * 100.0).round() / 100.0;
        let [a, b] = [on_wall(0), on_wall(count / 2)];
        let divided = sound(&format!("{script} wall {} {} 0  {} {} 0  0.5 3", a.x, a.y, b.x, b.y));
        assert_near(total(&divided, &[Room, Wall]), total(&house, &[Room, Wall]));
        let sizes = volumes(&divided, Room);
        assert_eq!((sizes.len(), volume(&divided, "cell-1")), (2, sizes[1]), "{seed}");
    }
}

#[test]
fn walls_of_unlike_thickness_meet_cross_and_miss_by_a_little() {
    let house = sound(
        "wall 0 0 0  6 0 0  0.4 3 \n wall 6.01 0 0  6 4 0  0.1 3 \n wall 7 4 0  -1 4 0  0.2 3 \n wall 0 5 0  0 0.21 0  0.2 3",
    );
    assert_eq!(volumes(&house, Room), [64.935]);
    assert_eq!(house.kind(cell_at(&house, Point::new(6.04, -0.19, 1.0))), Wall);
    assert!(refusal(&format!("{HOUSE} wall 1 0 0  2 0 0  0.2 3")).contains("already"));
    assert_eq!(refusal(&format!("{HOUSE} wall 5 0 0  5 5 0  0.1 3")), "that would overlap Door 2");
}

#[test]
fn a_wall_in_a_thin_or_an_imported_room_ends_at_its_faces_and_its_ceiling() {
    let flat = sound("room 2.5  0 0 0  10 0 0  10 4 0  0 4 0 \n box 0 0 2.5  10 4 5 \n wall 4 0 0  6.2 4 0  0.3 3");
    assert_near(total(&flat, &[Room, Wall]), 200.0);
    assert_eq!((volumes(&flat, Room).len(), volume(&flat, "cell-1")), (3, volumes(&flat, Room)[1]));
    let mut house = thick_walled([2, 1, 1], DQuat::IDENTITY);
    house.run("wall 1 -0.15 0  1 3.15 0  0.1 3").unwrap();
    assert_eq!((volumes(&house, Room), volume(&house, "room-1")), (vec![7.125, 22.125, 30.0], 22.125));
    let screen = sound("box 0 0 0  4 4 3 \n wall 2 0 0  2 4 0  0.1 1");
    assert_eq!(volumes(&screen, Room), [47.6]);
}

#[test]
fn a_yard_stays_open_when_a_wall_is_drawn_in_it() {
    let ring = "box 0 0 0  9 2 3 ; box 0 7 0  9 9 3 ; box 0 2 0  2 7 3 ; box 7 2 0  9 7 3";
    assert_eq!(volumes(&sound(&format!("{ring} \n wall 4 2 0  4 4 0  0.2 3")), Room).len(), 4);
    assert_eq!(volume(&sound(&format!("{ring} \n wall 4 2 0  4 7 0  0.2 3")), "cell-5"), 28.5);
}

#[test]
fn drawn_walls_are_moved_and_erased() {
    let house = sound(&format!("{HOUSE} move-wall 3 1 1  0.5 0"));
    assert_eq!((volumes(&house, Room), volumes(&house, Door)), (vec![44.16, 57.96], vec![0.4, 0.8]));
    for by in [1.0, 0.1, -0.1, -1.0] {
        let house = sound(&format!("{HOUSE} move-wall 1 0 1  0 {}", -by));
        assert_near(total(&house, &[Room]), 7.4 * 3.0 * (4.6 + by));
        assert_near(total(&house, &[Room, Wall, Slab, Door]), 8.4 * 3.0 * (5.4 + by));
        assert_eq!(exits(&house), ["cell-4"]);
    }
    assert_eq!(volumes(&sound(&format!("{HOUSE} erase-wall 3 1 1")), Room), [104.88]);
    assert_eq!(counts(&built("wall 0 0 0  4 0 0  0.2 3 \n erase-wall 2 0 1")), [0; 4]);
    let stub = "wall 5 5 0  5 3 0  0.1 3 \n erase-wall 5 4 1";
    assert_eq!(volumes(&sound(&format!("{HOUSE} {stub}")), Room), [37.26, 64.86]);
}

#[test]
fn a_drawn_house_gets_slabs_and_a_storey_above() {
    let house = sound(&format!("{HOUSE} thicken 0.1 0.3 0.2 \n copy-storey 0"));
    assert_eq!(volumes(&house, Room), [34.776, 34.776, 60.536, 60.536]);
    assert_near(total(&house, &[Room, Wall, Slab, Door]), 8.4 * 5.4 * 6.2);
    let upstairs = HOUSE.lines().take(4).collect::<Vec<_>>().join("\n").replace(" 0  ", " 3  ");
    assert_eq!(volumes(&sound(&format!("{HOUSE} {upstairs}")), Room), [37.26, 64.86, 104.88]);
}

#[test]
fn a_wall_changes_its_thickness_from_thin_to_thick_and_back() {
    let thin = "box 0 0 0  4 4 3 ; box 4 0 0  8 2 3 ; box 4 2 0  8 4 3 ; door 4 1 0  1 2 ; door 2 0 0  1 2";
    for (steps, thickness) in [("0.2", 0.2), ("0.2 0.5", 0.5), ("0.5 0.1", 0.1), ("0.3 0", 0.0)] {
        let lines: String = steps.split(' ').map(|step| format!("\n wall-thickness 4 3 1  {step}")).collect();
        let flat = sound(&format!("{thin} {lines}"));
        let sizes = [12.0, 6.0, 6.0].map(|area| area * (4.0 - thickness / 2.0));
        ["cell-1", "cell-2", "cell-3"]
            .into_iter()
            .zip(sizes)
            .for_each(|(id, size)| assert_near(volume(&flat, id), size));
        assert_near(volume(&flat, "cell-4"), 2.0 * thickness);
        assert_eq!(route(&flat, "cell-2", None), [Room, Door, Room, Door]);
    }
    let outer = sound(&format!("{thin} \n wall-thickness 1 0 1  0.3 \n wall-thickness 0 1 1  0.2"));
    assert_eq!((volume(&outer, "cell-1"), volume(&outer, "cell-5"), exits(&outer)), (48.0, 0.6, vec!["cell-5"]));
    assert_near(total(&outer, &[Wall, Door]), 3.0 * (4.0 * 0.3 + 4.3 * 0.2));
    for thickness in [0.6, 0.25, 0.0] {
        let house = sound(&format!("{HOUSE} wall-thickness 1 0.2 1  {thickness}"));
        assert_eq!((volumes(&house, Room), exits(&house)), (vec![37.26, 64.86], vec!["cell-4"]));
        assert_near(total(&house, &[Room, Wall, Door]), 8.4 * 3.0 * (5.0 + thickness));
    }
}

#[test]
fn a_thin_model_gets_thick_walls_and_keeps_its_ways() {
    let thin = "box 0 0 0  4 4 3 ; box 4 0 0  8 2 3 ; box 4 2 0  10 4 3 ; box 0 0 3  4 4 6
        door 4 1 0  1 2 ; opening 4 3 0  2 3 ; door 2 0 0  1 2 ; window 9.5 2 1  1 1 ; opening 2 2 3  1 1
        set side 0,4,0>0,0,0 fire_rating 60";
    let (before, mut after) = (built(thin), sound(&format!("{thin} \n thicken 0.2 0.4 0.25")));
    assert_eq!(volume(&after, "cell-1"), 39.71);
    assert_eq!(["cell-5", "cell-7", "cell-9"].map(|id| volume(&after, id)), [0.4, 0.8, 0.25]);
    for room in ["cell-2", "cell-3", "cell-4"] {
        assert_eq!(route(&after, room, None), route(&before, room, None));
        assert!(faces_of(&after, after.find(room).unwrap()).iter().all(|face| face.cells[1] != Cell::EXTERIOR));
    }
    let ground_floor = 8.6 * 4.6 + 2.0 * 2.6;
    assert_near(total(&after, &[Room, Wall, Slab, Door, Window, Opening]), ground_floor * 3.25 + 4.6 * 4.6 * 3.0);
    assert!(after.run("thicken 0.2 0.4 0.25").unwrap_err().cause.contains("no room has"));
    assert!(after.undo() && after.complex().to_table() == before.complex().to_table());
}

#[test]
fn the_samples_get_thick_walls_and_everyone_still_gets_out() {
    let house = include_str!("../../../../assets/house.dhe");
    let (before, after) = (built(house), sound(&format!("{house}\nthicken 0.1 0.3 0.2")));
    assert_eq!(exits(&after).len(), exits(&before).len());
    for id in before.cells().filter(|&cell| before.kind(cell).is_space()).map(|cell| before.id(cell)) {
        assert_eq!(route(&after, id, None).is_empty(), route(&before, id, None).is_empty(), "{id}");
    }
}

fn round_room(radius: f64, facets: usize) -> String {
    let corner = |n: usize| Flat::from_angle(std::f64::consts::TAU * n as f64 / facets as f64) * radius;
    format!("room 3 {}", (0..facets).map(corner).map(|at| format!(" {:.3} {:.3} 0", at.x, at.y)).collect::<String>())
}

#[test]
fn a_door_spans_the_facets_of_a_curved_wall() {
    let thin = format!("{} \n door 4 0 0  1.2 2", round_room(4.0, 24));
    let arcs = "arc-wall 0 -4 0  4 0 0  0 4 0  0.3 3 \n arc-wall 0 4 0  -4 0 0  0 -4 0  0.3 3 \n door 4 0 0  1.2 2";
    for script in [&thin, &format!("{thin} \n thicken 0.1 0.3 0"), arcs] {
        let mut house = sound(script);
        let door = house.find("cell-2").unwrap();
        assert_eq!((route(&house, "cell-1", None), exits(&house)), (vec![Room, Door], vec!["cell-2"]), "{script}");
        let (_, width, height) = fitting_of(&house, door).unwrap();
        assert!((width - 1.2).abs() < 0.01 && height == 2.0, "{width} by {height}");
        let rules = Rules { min_width: 1.15, ..Rules::default() };
        assert!(Routes::find(&house, &rules).from(house.find("cell-1").unwrap()).is_some());
        let size = volume(&house, "cell-1");
        house.run("refit cell-2  2.828 2.828 0  1 2").unwrap();
        assert_near(volume(&house, "cell-1"), size);
        assert_eq!(exits(&house), ["cell-2"]);
        assert_sound(&house, script);
    }
}

#[test]
fn a_door_in_a_curved_wall_between_two_rooms_leaves_no_trace() {
    let arc = "4 0 0  4.26 0.6 0  4.43 1.25 0  4.49 1.75 0  4.49 2.25 0  4.43 2.75 0  4.26 3.4 0  4 4 0";
    let rooms = format!("room 3  0 0 0  {arc}  0 4 0 \n room 3  8 0 0  {arc}  8 4 0");
    let mut house = sound(&format!("{rooms} \n door 4.49 2 0  1.2 2"));
    assert_eq!((route(&house, "cell-1", Some("cell-2")), exits(&house)), (vec![Room, Door, Room], vec![]));
    house.run("erase cell cell-3").unwrap();
    assert_eq!((counts(&house), volumes(&house, Room)), (counts(&built(&rooms)), volumes(&built(&rooms), Room)));
}

#[test]
fn a_door_keeps_its_swing_and_its_one_way_when_it_or_its_wall_moves() {
    let mut house = built(&format!("{HOUSE} swing 3 2 0  1 0 right"));
    let [door, large] = ["cell-3", "cell-1"].map(|id| house.find(id).unwrap());
    assert_eq!(house.swing(door).unwrap().jambs.map(Point::round), [[3., 3., 0.], [3., 2., 0.]].map(Point::from));
    house.editor().open_door_only_from(door, Some(large)).unwrap();
    for line in ["move-wall 3 1 1  0.3 0", "wall-thickness 3.3 1 1  0.1", "refit cell-3  3.3 3 0  0.8 2"] {
        house.run(line).unwrap();
        let swing = house.swing(house.find("cell-3").unwrap()).unwrap();
        assert_eq!((house.id(swing.into), swing.hinge, swing.is_given), ("cell-1", Hinge::Right, true), "{line}");
        assert_eq!((route(&house, "cell-2", None), route(&house, "cell-1", Some("cell-2")).len()), (vec![], 3));
    }
    house.run("refit cell-3  6 5 0  0.8 2").unwrap();
    assert_eq!(house.id(house.swing(house.find("cell-3").unwrap()).unwrap().into), "cell-1");
    assert!(house.run("swing 5 0 0  1 0 left").unwrap_err().cause.contains("across its wall"));
}

#[test]
fn a_door_is_placed_along_all_the_faces_of_a_wall() {
    let flat = built("box 0 0 0  6 4 3 ; box 0 4 0  2 6 3 ; box 2 4 0  6 6 3 ; window 3.5 4 0.5  1 2.5");
    let faces = faces_of(&flat, flat.find("cell-1").unwrap());
    let side = faces.iter().find(|face| face.holds(Point::new(1.0, 4.0, 1.0))).unwrap().side;
    let placed = [0.1, 1.93].map(|x| along_the_wall(&flat, side, Point::new(x, 4.0, 1.0), 1.0, 0.05).x);
    assert_near(placed[0], 0.5);
    assert_near(placed[1], 1.95);
    let house = built(HOUSE);
    let wall = WallAt::of(&house, Element::Cell(cell_at(&house, Point::new(3.0, 1.0, 1.0)))).unwrap();
    assert_eq!((wall.thickness, wall.normal.x.abs()), (0.2, 1.0));
}

#[test]
fn a_swing_is_turned_and_mirrored_with_its_room() {
    let flat = "box 0 0 0  4 4 3 ; door 1 0 0  1 2 ; swing 1 0 0  0 1 left";
    for (line, toward, hinge) in [
        ("turn all about 0 0 by 90", Point::NEG_X, Hinge::Left),
        ("mirror all across 0 0  1 0", Point::NEG_Y, Hinge::Right),
        ("mirror cell-1 across 4 0  4 1 copy", Point::Y, Hinge::Right),
    ] {
        let flat = built(&format!("{flat} \n {line}"));
        let swing = flat.cells().filter_map(|cell| flat.swing(cell)).last().unwrap();
        assert_eq!((swing.toward.round(), swing.hinge, flat.kind(swing.into)), (toward, hinge, Room), "{line}");
    }
}

#[test]
fn a_wall_moves_along_slanting_walls_and_leaves_them_whole() {
    let corners = [[0.0, 0.0], [10.0, 0.0], [8.0, 6.0], [1.0, 6.0]].map(Flat::from);
    let outline = |bottom: f64| {
        let ends = [corners[1].lerp(corners[2], bottom / 6.0), corners[0].lerp(corners[3], bottom / 6.0)];
        Region::within(&[vec![ends[0], corners[2], corners[3], ends[1]]])
    };
    let start = format!("{} wall 0.5 3 0  9 3 0  0.2 3 \n door 4 3 0  1 2", walls_through(&corners, 0.3));
    for (line, bottom, thickness) in [
        ("move-wall 6 3 1  0 1.2", 0.0, 0.2),
        ("move-wall 6 3 1  0 -1.2", 0.0, 0.2),
        ("wall-thickness 6 3 1  0.6", 0.0, 0.6),
        ("move-wall 5 0 1  0 -1", -1.0, 0.2),
        ("move-wall 5 0 1  0 1", 1.0, 0.2),
    ] {
        let house = sound(&format!("{start} \n {line}"));
        assert_near(total(&house, &[Room, Wall, Door]), 3.0 * outline(bottom).grown(0.15).area());
        assert_near(volume(&house, "cell-3"), 2.0 * thickness);
        assert_eq!(volumes(&house, Room).len(), 2, "{line}");
    }
}

#[test]
fn a_partition_does_not_end_in_an_exit() {
    assert!(refusal(&format!("{HOUSE} partition 5 1 0  5 2 0")).contains("would end in the exit"));
}

#[test]
fn a_script_tells_the_line_at_which_an_exit_changes() {
    let mut told = Vec::new();
    let script = "box 0 0 0  4 4 3 \n door 2 0 0  1 2 \n # a porch \n box 0 -2 0  4 0 3";
    Building::new().run_telling_exits(script, |line, change| told.push(format!("{line}: {change}"))).unwrap();
    assert_eq!(told, ["2: Door 1 is a new exit", "4: Door 1 is no longer an exit"]);
}

#[test]
fn a_stair_keeps_its_open_sides_and_its_ways_among_thick_walls() {
    let thin =
        "box 0 0 0  9 4 3 ; box 0 0 3  9 4 6 ; door 0 2 0  1 2.1 \n stair straight left 2 2.8 0  7 2.8 0 width 1.2";
    let (before, after) = (built(thin), sound(&format!("{thin} \n thicken 0.1 0.3 0.2")));
    assert_eq!(
        (route(&after, "cell-2", None), after.floor_area(after.find("Stair 1").unwrap()).map(f64::round)),
        (route(&before, "cell-2", None), before.floor_area(before.find("Stair 1").unwrap()).map(f64::round))
    );
    assert_eq!(after.kind(cell_at(&after, Point::new(4.0, 0.5, 2.9))), Slab);
}

#[test]
fn a_wall_moves_along_one_that_slants_by_a_few_degrees() {
    let corners = [[0.0, 0.0], [5.0, 0.0], [5.0, 4.0], [-0.2, 4.0]].map(Flat::from);
    let house = sound(&format!("{} move-wall 2 0 1  0 -1", walls_through(&corners, 0.3)));
    let moved = Region::within(&[vec![Flat::new(0.05, -1.0), Flat::new(5.0, -1.0), corners[2], corners[3]]]);
    assert_near(total(&house, &[Room]), 3.0 * moved.grown(-0.15).area());
    assert_near(total(&house, &[Room, Wall]), 3.0 * moved.grown(0.15).area());
}
