//! Voids, galleries and pitched roofs.

use super::stairs::{assert_near, assert_sound, climbed, problems, turned};
use super::starts::thick_walled;
use super::{assert_no_errors, built, refusal, route, volume, volumes};
use crate::building::{Building, Kind};
use crate::escape::Rules;
use crate::escape::tests::walks;
use glam::DQuat;

const HALL: &str = "box 0 0 0  12 8 6 ; set cell cell-1 name Hall ; door 0 4 0  1 2.1";
/// Of a stair of 17 risers.
const FLIGHT: f64 = 5.6265;

fn total(building: &Building, kind: Kind) -> f64 {
    volumes(building, kind).iter().sum()
}

#[test]
fn people_go_round_a_void_and_never_down_through_it() {
    let storeys = "box 0 0 0  12 8 3 ; box 0 0 3  12 8 6 ; door 0 4 0  1 2.1\nvoid 3 2 3  9 2 3  9 6 3  3 6 3";
    let building = built(storeys);
    assert_eq!([volume(&building, "cell-1"), volume(&building, "cell-2")], [288.0 + 72.0, 288.0 - 72.0]);
    assert_eq!(building.floor_area(building.find("cell-1").unwrap()), Some(96.0));
    assert_eq!(route(&building, "cell-2", None), []);

    let sides = "box -2 3 3  0 5 6 ; box 12 3 3  14 5 6 ; door 0 4 3  0.8 2 ; door 12 4 3  0.8 2";
    let building = built(&format!("{storeys}\n{sides}"));
    let rules = Rules { to: building.find("cell-5"), ..Rules::default() };
    let across = walks(&building, &rules, 0.0).length(building.find("cell-4").unwrap()).unwrap();
    // From the jambs of the doors, round two corners of the void.
    assert_near(across, 2.0 * 1f64.hypot(0.39) + 2.0 * 3f64.hypot(1.61) + 6.0, 0.05);
}

#[test]
fn a_void_over_a_whole_room_makes_a_double_height_hall() {
    let building =
        built("box 0 0 0  12 8 3 ; box 0 0 3  12 8 6 ; door 0 4 0  1 2.1\nvoid -1 -1 3  13 -1 3  13 9 3  -1 9 3");
    assert_eq!(volumes(&building, Kind::Room), [576.0]);
    assert_eq!(building.sides(building.find("cell-1").unwrap()).count(), 7);
    assert_sound(&building);
}

#[test]
fn a_gallery_is_left_by_its_stair_or_its_door_and_not_over_its_railing() {
    let gallery = format!("{HALL}\ngallery along 12 4 3  2");
    let building = built(&gallery);
    assert_eq!([volume(&building, "Gallery 1"), volume(&building, "Hall")], [48.0, 576.0 - 48.0]);
    let storeys = building.storeys();
    assert_eq!(storeys.of_cell(&building, building.find("Gallery 1").unwrap()).unwrap().level, 3.0);
    assert_eq!(problems(&building), ["Gallery 1 has no door or opening."]);

    // It arrives, it falls 0.74 m short and gets a landing, it is let in, and it turns onto the gallery beside it.
    let stairs = [("5.24 0 0  6 0 0", 0.0), ("4.5 0 0  6 0 0", 0.74), ("6 0 0  7 0 0", 0.0), ("10 1 0  10 2 0", 1.2)];
    for (place, landing) in stairs {
        let building = built(&format!("{gallery}\nstair straight left {place}"));
        assert_near(climbed(&building, "Gallery 1"), FLIGHT + landing, 0.01);
        assert_sound(&building);
    }
    let building = built(&format!(
        "{gallery}\nbox 12 0 3  16 8 6 ; door 12 4 3  1 2.1 ; door 16 4 3  1 2.1 ; set cell cell-6 exit yes"
    ));
    assert_eq!(route(&building, "Gallery 1", None), [Kind::Room, Kind::Door, Kind::Room, Kind::Door]);
    assert_sound(&building);
}

#[test]
fn galleries_that_meet_are_one() {
    let building = built(&format!("{HALL}\ngallery along 12 4 3  2\ngallery -1 6 3  13 6 3  13 9 3  -1 9 3"));
    assert_eq!(volumes(&building, Kind::Room), [3.0 * 36.0, 576.0 - 3.0 * 36.0]);
    let erased = built(&format!("{HALL}\ngallery along 12 4 3  2\nerase cell cell-3"));
    assert_eq!(super::counts(&erased), super::counts(&built(HALL)));
}

#[test]
fn a_void_takes_out_a_slab_and_a_gallery_gets_one() {
    let mut building = thick_walled([1, 1, 2], DQuat::from_rotation_z(30f64.to_radians()));
    let slabs = total(&building, Kind::Slab);
    let all = turned(30.0, 2.7, &[[0., 0.], [4., 0.], [4., 3.], [0., 3.]]);
    building.run(&format!("door {} 1 2.1\nvoid {all}", turned(30.0, 0.0, &[[0., 1.5]]))).unwrap();
    assert_near(volume(&building, "room-1"), 12.0 * 5.2, 1e-3);
    assert_sound(&building);
    building.run(&format!("gallery along {} 1.5", turned(30.0, 2.7, &[[4., 1.]]))).unwrap();
    assert_near(volume(&building, "Gallery 1"), 4.5 * 2.5, 1e-3);
    assert_near(slabs - total(&building, Kind::Slab), 7.5 * 0.2, 1e-3);
    assert_eq!(problems(&building), ["Gallery 1 has no door or opening."]);
}

#[test]
fn roofs_have_the_volumes_of_their_shapes_at_any_angle() {
    let rectangle = [[0., 0.], [12., 0.], [12., 8.], [0., 8.]].to_vec();
    let square = [[0., 0.], [8., 0.], [8., 8.], [0., 8.]].to_vec();
    let l = [[0., 0.], [12., 0.], [12., 6.], [6., 6.], [6., 10.], [0., 10.]].to_vec();
    let u = [[0., 0.], [18., 0.], [18., 12.], [12., 12.], [12., 6.], [6., 6.], [6., 12.], [0., 12.]].to_vec();
    // At 45 degrees a gable of the span s has s² / 4 in section, along its middle line. A hip takes s³ / 24 off an end.
    let cases = [
        (&rectangle, "gable", 16.0 * 12.0),
        (&rectangle, "hip", 16.0 * 12.0 - 2.0 * 512.0 / 24.0),
        (&rectangle, "mono", 32.0 * 12.0),
        (&rectangle, "gable knee 1", 16.0 * 12.0 + 96.0),
        (&square, "gable", 16.0 * 8.0),
        (&square, "hip", 64.0 * 4.0 / 3.0),
        (&l, "gable", 9.0 * 16.0),
        (&l, "hip", 9.0 * 16.0 - 2.0 * 9.0),
        (&u, "gable", 9.0 * 30.0),
    ];
    for degrees in [0.0, 30.0, 111.7] {
        for (plan, words, wanted) in &cases {
            let (shape, options) = words.split_once(' ').unwrap_or((words, ""));
            let room =
                format!("room 3 {} ; door {} 1 2.1", turned(degrees, 0.0, plan), turned(degrees, 0.0, &[[2., 0.]]));
            let building = built(&format!("{room}\nroof {shape} 45 {options}"));
            assert_near(volume(&building, "Loft 1"), *wanted, 0.01);
            assert_sound(&building);
            assert_eq!(volumes(&built(&building.script()), Kind::Void), volumes(&building, Kind::Void));
        }
    }
}

#[test]
fn a_roof_goes_over_chosen_rooms_or_an_outline_and_slopes_to_a_chosen_wall() {
    let rooms = "box 0 0 0  12 8 3 ; box 12 0 0  16 8 3 ; box 0 0 3  6 8 6";
    assert_eq!(volumes(&built(&format!("{rooms}\nroof gable 45 over cell-2")), Kind::Void), [4.0 * 8.0]);
    assert_eq!(volumes(&built(&format!("{rooms}\nroof gable 45")), Kind::Void), [9.0 * 8.0, 16.0 * 10.0]);
    assert_eq!(volumes(&built(&format!("{rooms}\nroof gable 45 eave 14 0 0 over cell-2")), Kind::Void), [16.0 * 4.0]);
    assert_eq!(
        volumes(&built(&format!("{rooms}\nroof mono 45 on 0 0 0  6 0 0  6 8 0  0 8 0")), Kind::Void),
        [18.0 * 8.0]
    );
}

#[test]
fn ceilings_are_raised_room_by_room_and_a_gallery_stays_open() {
    let script =
        format!("{HALL}\ngallery along 12 4 3  2\nstair straight left 5.24 0 0  6 0 0\nroof gable 45 raised over Hall");
    let building = built(&script);
    assert_near(volume(&building, "Gallery 1"), 48.0 + 16.0 * 2.0, 1e-3);
    assert_near(total(&building, Kind::Room) + total(&building, Kind::Stair), 576.0 + 192.0, 1e-3);
    assert_near(climbed(&building, "Gallery 1"), FLIGHT, 0.01);
    assert_sound(&building);

    let later =
        built(&format!("{HALL}\nroof gable 45 raised\ngallery along 12 4 3  2\nstair straight left 5.24 0 0  6 0 0"));
    assert_near(volume(&later, "Gallery 1"), 48.0 + 16.0 * 2.0, 1e-3);
    assert_near(climbed(&later, "Gallery 1"), FLIGHT, 0.01);
    assert_sound(&later);
}

#[test]
fn an_attic_is_reached_by_a_stair() {
    let building =
        built("box 0 0 0  12 8 3 ; door 0 4 0  1 2.1\nroof gable 45 attic\nstair straight left 3 3.4 0  4 3.4 0");
    assert_near(climbed(&building, "Attic 1"), FLIGHT, 0.01);
    assert_sound(&building);
}

#[test]
fn a_roof_on_thick_walls_has_thickness() {
    for (under, rooms) in [("loft", 60.0), ("raised", 60.0 + 8.0 * (3.0 * (0.2 + 0.3) + 2.25))] {
        let mut building = thick_walled([2, 1, 1], DQuat::from_rotation_z(30f64.to_radians()));
        let doors = [[0., 1.5], [4., 1.5]].map(|at| format!("door {} 1 2.1", turned(30.0, 0.0, &[at]))).join("\n");
        building.run(&format!("{doors}\nroof gable 45 {under}")).unwrap();
        let slopes = building.cells().filter(|&cell| building.name(cell) == "Roof");
        let covering: f64 = slopes.filter_map(|cell| building.volume(cell)).sum();
        assert_near(covering, 8.8 * 3.6 * 0.25 * 2f64.sqrt(), 0.01);
        assert_near(total(&building, Kind::Room), rooms, 0.01);
        assert_sound(&building);
    }
}

#[test]
fn a_roof_covers_a_wing_at_thirty_degrees_on_a_plan_that_is_rounded_to_centimetres() {
    let plan = "0 0 0  24 0 0  39.59 9 0  35.09 16.79 0  21.59 9 0  12 9.01 0  0 9 0";
    for shape in ["gable", "hip", "mono"] {
        for under in ["loft", "raised"] {
            let building = built(&format!("room 3 {plan} ; door 2 0 0  1 2.1\nroof {shape} 20 {under}"));
            assert_sound(&building);
        }
    }
}

#[test]
fn what_cannot_be_is_refused() {
    let storeys = "box 0 0 0  12 8 3 ; box 0 0 3  12 8 6 ; box 12 0 3  16 8 6 ; door 12 4 3  1 2.1";
    let cases = [
        (storeys, "void 1 1 0  2 1 0  2 2 0", "no room under that floor"),
        (storeys, "void 1 1 4  2 1 4  2 2 4", "there is no floor there"),
        (storeys, "void 9 2 3  12 2 3  12 6 3  9 6 3", "would lead into the void"),
        (storeys, "void 1 1 3  3 3 3  3 1 3  1 3 3", "crosses itself"),
        (storeys, "roof gable 30 over cell-1", "choose rooms of the top storey"),
        (storeys, "roof gable 89", "the pitch must be from 3° to 70°"),
        (HALL, "gallery along 12 4 1  2", "less than 1.9 m under"),
        (HALL, "gallery along 12 4 5  2", "less than 1.9 m over"),
        (HALL, "gallery along 6 4 3  2", "no wall of a hall"),
        (HALL, "gallery along 12 4 3  20", "cover the whole hall"),
    ];
    for (start, command, words) in cases {
        let why = refusal(&format!("{start}\n{command}"));
        assert!(why.contains(words), "{command}: {why}");
    }
}

#[test]
fn a_roof_on_thick_walls_covers_a_plan_with_notches() {
    let building = built(
        "room 3  0 0 0  5 0 0  5 3.4 0  3.2 3.4 0  2.6 3.3 0  2.3 5.5 0  0.9 5.3 0  1.2 3.4 0  0 3.4 0
         thicken 0.1 0.3 0.2 \n roof mono 22",
    );
    assert_no_errors(&building);
    // The loft is within the gable walls, which stand on the outer walls.
    let [room, loft] = ["cell-1", "Loft 1"].map(|name| building.floor_area(building.find(name).unwrap()).unwrap());
    assert!((loft / room - 1.0).abs() < 0.02, "{loft} over {room}");
}
