//! The other operators' tools, and the history.

use crate::driver::Window;
use std::process::Command;

fn take(window: &Window, family: &str, operator: &str) {
    window.click(&["Operators", family, operator]);
}

#[test]
fn cardboard_is_taped_into_a_cell_and_the_history_goes_back_and_replays() {
    let window = Window::new();
    window.keys("ctrl+n");
    let [o, x, y, z] = [[0.0, 0.0, 0.0], [4.0, 0.0, 0.0], [0.0, 4.0, 0.0], [0.0, 0.0, 3.0]];
    take(&window, "Cardboard and tape", "Make Face");
    window.click_at(&[o, x, y, o, o, z, x, o, o, y, z, o, x, y, z, x]);
    window.counts([12, 12, 4, 0]);
    take(&window, "Cardboard and tape", "Sew");
    for (a, b) in [(o, x), (o, y), (o, z), (x, y), (x, z), (y, z)] {
        let on_edge = [0, 1, 2].map(|axis| 0.6 * a[axis] + 0.4 * b[axis]);
        window.click_at(&[on_edge]);
        window.picture("sew");
        window.click_at(&[on_edge]);
    }
    window.counts([4, 6, 4, 1]);
    window.click(&["6  Sew"]);
    window.counts([8, 10, 4, 0]);
    window.click(&["10  Sew"]);
    let building = window.saved("drawn.ron");
    assert_eq!(building.cells().map(|cell| building.volume(cell)).collect::<Vec<_>>(), [Some(8.0)]);

    window.choose("history.dhe");
    window.click(&["Save history as script…"]);
    window.sees("Saved history.dhe");
    let mut run = Command::new(env!("CARGO_BIN_EXE_dhe"));
    assert!(
        run.arg("run")
            .arg(window.file("history.dhe"))
            .arg("--save")
            .arg(window.file("replayed.ron"))
            .status()
            .unwrap()
            .success()
    );
    assert!(std::fs::read(window.file("replayed.ron")).unwrap() == std::fs::read(window.file("drawn.ron")).unwrap());
}

#[test]
fn operators_work_inside_the_finished_house_and_undo_gives_the_same_bytes() {
    let window = Window::new();
    let before = window.saved("before.ron").complex().counts();
    let counts = |[v, e, f, c]: [isize; 4]| {
        let now = [(before.vertices, v), (before.edges, e), (before.faces, f), (before.cells, c)];
        window.counts(now.map(|(count, change)| count.strict_add_signed(change)));
    };
    take(&window, "Holes and cavities", "Hole");
    window.click_at(&[
        [7.5, 4.5, 0.7],
        [7.0, 4.5, 1.0],
        [8.0, 4.5, 1.0],
        [8.0, 4.5, 2.0],
        [7.0, 4.5, 2.0],
        [7.0, 4.5, 1.0],
    ]);
    counts([4, 5, 1, 0]);
    window.click(&["View", "Bridge edges and faces"]);
    window.picture("hole");

    take(&window, "Euler operators", "KEV");
    window.sees("None is in sight here.");
    window.click_at(&[[8.0, 0.0, 0.0]]);
    window.picture("refusal");
    counts([4, 5, 1, 0]);

    take(&window, "Euler operators", "MVE");
    window.click_at(&[[11.0, 1.0, 0.0], [11.0, 3.0, 0.0]]);
    counts([5, 6, 1, 0]);
    window.keys("g");
    window.click_at(&[[11.0, 0.0, 0.0]]);
    window.point_at([10.0, 0.0, 0.0]);
    window.keys("Left");
    window.point_at([11.0, -1.0, 0.0]);
    window.write("125cm");
    window.keys("Tab");
    window.picture("cycle");
    window.keys("Return");
    counts([6, 7, 1, 0]);

    take(&window, "Merge and split", "Merge by Face");
    window.point_at([10.7, 4.5, 1.0]);
    window.picture("merge");
    window.click_at(&[[10.7, 4.5, 1.0]]);
    let building = window.saved("after.ron");
    assert!(building.find("Bathroom").is_none());
    assert!((building.volume(building.find("Study").unwrap()).unwrap() - (4.5 * 4.5 + 2.5 * 3.5) * 2.6).abs() < 1e-9);
    assert!(
        building.complex().vertices().any(|vertex| building.complex().point(vertex).to_array() == [11.0, -1.25, 0.0])
    );

    window.click(&["0  As opened"]);
    window.saved("undone.ron");
    assert!(std::fs::read(window.file("undone.ron")).unwrap() == std::fs::read(window.file("before.ron")).unwrap());
}
