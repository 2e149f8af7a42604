use super::*;
use crate::complex::Value;
use crate::complex::tests::shapes::p;
use crate::edit::{Argument, OPERATORS};

fn cube() -> Building {
    let mut building = Building::new();
    draw(&mut building, cube_edges(Point::ZERO, 2.0));
    building
}

#[test]
fn the_history_of_random_clicks_with_every_tool_replays_to_the_same_model() {
    let mut used = std::collections::BTreeSet::new();
    for seed in 0..6 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut building = cube();
        draw(&mut building, cube_edges(p(3, 0, 0), 2.0));
        for _ in 0..120 {
            let operator = rng.choice(OPERATORS).unwrap();
            let all: Vec<Cursor> = building.complex().half_edges().collect();
            let first = *rng.choice(&all).unwrap();
            let mut picks = Vec::new();
            for (argument, _) in operator.takes {
                let e = if rng.bool() { first } else { *rng.choice(&all).unwrap() };
                let mut point = || Pick::Point(p(rng.i32(-9..9), rng.i32(-9..9), rng.f64()));
                match argument {
                    Argument::Point => picks.push(point()),
                    Argument::Outline => picks.extend([point(), point(), point()]),
                    Argument::Corner => picks.push(Pick::Element(e.vertex().into())),
                    Argument::Edge => picks.push(Pick::Element(Element::Edge(e.id()))),
                    Argument::Side => picks.push(Pick::Element(Element::Side(e.id()))),
                    Argument::Loop => picks.extend(e.face_loop().map(|e| Pick::Element(Element::Edge(e.id())))),
                }
            }
            if let Ok(found) = choices(&mut building, operator, &picks, 1) {
                building.apply(&[found[0].command.clone()]).unwrap();
                used.insert(operator.word);
            }
            if rng.usize(..12) == 0 {
                building.undo();
            }
            let counted = crate::complex::tests::shapes::tally(building.complex());
            assert_eq!(building.tally().map(|count| count as usize), counted[..4], "seed {seed}: {}", operator.word);
        }
        let mut replayed = Building::new();
        replayed.run(&building.script()).unwrap();
        assert!(replayed.complex().to_table() == building.complex().to_table(), "seed {seed}");
        building.go_to(0);
        assert!(building.complex().to_table() == Building::new().complex().to_table(), "seed {seed}");
    }
    assert!(used.len() > OPERATORS.len() * 3 / 4, "{used:?}");
}

#[test]
fn values_of_every_type_and_awkward_text_come_back_from_the_history() {
    let mut building = cube();
    let script = r#"
        set cell cell-1 name "A \"hall\"; #1\n" ; set cell cell-1 "fire load" 2,5   # one step
        set side 0,0,0>2,0,0:2 colour rgb(1,2,3)
        set edge 0,0,0>2,0,0 sharp yes
        set vertex 0,0,0>2,0,0 mark "7"
    "#;
    building.run(script).unwrap();
    let cell = building.cells().next().unwrap();
    assert_eq!(building.name(cell), "A \"hall\"; #1\n");
    assert_eq!(building.complex().attributes(cell).get("fire load"), Some(&Value::Number(2.5)));
    assert_eq!(building.history().1, 12 + 4);
    let mut replayed = Building::new();
    replayed.run(&building.script()).unwrap();
    assert!(replayed.complex().to_table() == building.complex().to_table());
}

#[test]
fn a_bad_line_is_named_with_its_cause_and_changes_nothing() {
    let mut building = cube();
    let before = building.complex().to_table();
    for (script, message) in [
        ("kef 0,0,0>2,0,0\nfly", "line 2: there is no command \"fly\""),
        ("mevvfs 0 0 0 1 1", "line 1: expected a point's z, but the line ends"),
        ("mevvfs 0 0 0 1 1 nan", "line 1: expected a point's z, found \"nan\""),
        ("kev 0,0,0>2,0,0 again", "line 1: expected the end of the command, found \"again\""),
        ("kev 0,0,0>2,0,0:9", "line 1: there is no half-edge 0,0,0>2,0,0:9"),
        ("kef 0,0,0>2,0,0 ; kev 0,0,2>2,0,2", "line 1: other edges meet at the end of this one"),
        ("set cell cell-1 weight -1", "line 1: a weight is a number, 0 or more"),
        ("set cell cell-1 id exterior", "line 1: an id is a text that no other cell has"),
        ("set cell attic name \"x", "line 1: a text in quotes is not closed, or has a stray \\"),
        ("\n\nredo", "line 3: there is nothing to redo"),
    ] {
        assert_eq!(building.run(script).unwrap_err().to_string(), message);
        assert!(building.complex().to_table() == before, "{script}");
        assert_eq!(volumes(&building), [Some(8.0)]);
    }
}
