use crate::building::Building;
use crate::geometry::Point;

const ORIGIN: Point = Point::new(445_000.0, 5_444_000.0, 1_200.0);

fn hall_at(origin: Point) -> Building {
    let mut drawn = Building::new();
    drawn.run("box 0 0 0  8 6 3").unwrap();
    Building::placed(drawn.complex().clone(), origin)
}

fn refusal(mut building: Building, script: &str) -> String {
    let before = building.complex().to_table();
    let error = building.run(script).unwrap_err();
    assert!(building.complex().to_table() == before);
    error.cause
}

#[test]
fn map_coordinates_make_what_local_ones_do_and_the_history_replays() {
    let local = "box 8 0 0  10.1 6 3 \n door 8 3.3 0  0.9 2.1 \n push 0,0,0>0,6,0  0.5 \n storey Ground 0
        copy-storey 0 \n mevvfs 20 0 0  21 0 0";
    let map = "coordinates map
        box 445008 5444000 1200  445010.1 5444006 1203
        door 445008 5444003.3 1200  0.9 2.1
        push 445000,5444000,1200>445000,5444006,1200  0.5
        storey Ground 1200
        copy-storey 1200
        coordinates local
        mevvfs 20 0 0  21 0 0";
    let [mut by_local, mut by_map, mut replayed] = [(); 3].map(|()| hall_at(ORIGIN));
    by_local.run(local).unwrap();
    by_map.run(map).unwrap();
    assert_eq!(by_map.script(), by_local.script());
    replayed.run(&by_map.script()).unwrap();
    assert!(replayed.complex().to_table() == by_map.complex().to_table());
}

#[test]
fn each_script_starts_in_local_coordinates() {
    let mut building = hall_at(ORIGIN);
    building.run("coordinates map").unwrap();
    building.run("box 8 0 0  9 1 3").unwrap();
    assert_eq!(building.bounds().high.x, 9.0);
}

#[test]
fn a_far_point_is_refused_with_its_likely_cause() {
    for (script, words) in [
        ("box 445008 5444000 1200  445010 5444006 1203", "5462 km from the model; it looks like map coordinates"),
        ("mevvfs 0 0 0  445008 5444000 1200", "\"coordinates map\" before it, or subtract the origin 445000 5444000"),
        ("erase edge 445000,5444000,1200>445008,5444000,1200", "it looks like map coordinates"),
        ("coordinates map \n box 8 0 0  10 6 3", "the point 8 0 0 is 5462 km from the model; it looks like local"),
        ("coordinates map \n door 5444003 445008 1200  1 2", "between 445000 5444000 1200 and 445008 5444006 1203"),
        ("coordinates map \n kev 445001,5444000,1200>445002,5444000,1200", "no half-edge 445001,5444000,1200>"),
        ("coordinates utm", "expected map or local, found \"utm\""),
        ("coordinates map ; outside", "coordinates must stand alone on its line"),
    ] {
        let cause = refusal(hall_at(ORIGIN), script);
        assert!(cause.contains(words), "{cause}");
    }
}

#[test]
fn on_the_small_grid_of_a_city_only_the_likely_slip_is_refused() {
    let origin = Point::new(28_000.0, 38_000.0, 0.0);
    assert!(refusal(hall_at(origin), "box 28008 38000 0  28010 38006 3").contains("looks like map coordinates"));
    assert_eq!(hall_at(origin).run("box 20000 0 0  20004 4 3"), Ok(()));
}

#[test]
fn an_empty_model_may_start_anywhere() {
    let mut building = Building::new();
    building.run("box 445000 5444000 0  445008 5444006 3 \n box 445008 5444000 0  445010 5444006 3").unwrap();
    assert_eq!(building.cells().count(), 2);
    assert!(refusal(building, "box 0 0 0  4 4 3").contains("the model lies between 445000 5444000 0 and"));
}
