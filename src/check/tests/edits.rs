use super::*;
use crate::check::remedy::Mends;
use crate::check::{Code, Mender, mends};

fn outstanding(building: &mut Building, checker: &mut Checker) -> Vec<Problem> {
    let touched = building.take_touched();
    checker.update(building, &touched);
    let is_left = |problem: &Problem| problem.mended.is_none() && problem.code != Code::NoExit;
    checker.problems(building).into_iter().filter(is_left).collect()
}

/// Mends all in one step, which must leave nothing, replay as a script, and bring the same problems back when undone.
#[track_caller]
fn mended(spaces: Vec<Space>, limits: Limits, wanted: &[u16]) -> Building {
    let (mut building, mut checker) = import(&survey(spaces), limits);
    let (mut replayed, before) = (building.clone(), outstanding(&mut building, &mut checker));
    assert_eq!(codes(&before), wanted);
    let Mends { commands, mended, left } = mends(&mut building, &checker, &before);
    assert_eq!((mended, left), (before.len(), Vec::new()));
    building.apply(&commands).unwrap();
    assert_eq!(outstanding(&mut building, &mut checker), []);
    assert_eq!(building.complex().validate(), Ok(()));
    replayed.run(&building.script()).unwrap();
    assert_eq!(replayed.complex().counts().edges, building.complex().counts().edges);
    building.undo();
    assert_eq!(outstanding(&mut building, &mut checker), before);
    replayed
}

fn volumes(building: &Building) -> Vec<Option<f64>> {
    crate::edit::tests::volumes(building)
}

#[test]
fn a_planar_hole_is_closed_and_a_bent_one_is_left() {
    assert_eq!(volumes(&mended(vec![room("a", cube()[2..].to_vec())], Limits::default(), &[302, 302])), [Some(64.0)]);
    let (mut building, mut checker) = import(&survey(vec![room("a", cube()[..4].to_vec())]), Limits::default());
    let problems = outstanding(&mut building, &mut checker);
    assert_eq!((codes(&problems), mends(&mut building, &checker, &problems).mended), (vec![302], 0));
}

#[test]
fn a_bent_face_is_triangulated_round_its_hole() {
    let mut shell = cube();
    let well = inverted(block([1., 1., 3.], [2., 2., 4.]));
    shell[1].rings.push(well[1].rings[0].clone());
    shell.extend(well.into_iter().enumerate().filter(|&(face, _)| face != 1).map(|(_, face)| face));
    let points = shell.iter_mut().flat_map(|face| &mut face.rings).flatten();
    points.filter(|point| **point == Point::splat(4.0)).for_each(|point| point.z += 0.3);
    assert_eq!(mended(vec![room("a", shell)], Limits::default(), &[203]).complex().counts().faces, 10 + 8);
}

#[test]
fn a_near_miss_is_snapped_and_the_rooms_then_share_a_wall() {
    let rooms = vec![room("a", cube()), room("b", block([4.02, 1., 0.], [8., 3., 3.]))];
    let building = mended(rooms, Limits::default(), &[805]);
    assert_eq!(volumes(&building), [Some(64.0), Some(24.0)]);
    assert!(building.connections().iter().any(|connection| (connection.area - 6.0).abs() < 1e-9));
}

#[test]
fn copies_are_removed_and_namesakes_numbered() {
    assert_eq!(volumes(&mended(vec![room("a", cube()), room("b", cube())], Limits::default(), &[701])), [Some(64.0)]);
    let hall = |id, x: f64| Space { name: "Hall".to_owned(), ..room(id, block([x, 0., 0.], [x + 4., 4., 3.])) };
    let building = mended(vec![hall("a", 0.0), hall("b", 4.0), hall("c", 8.0)], Limits::default(), &[807]);
    assert_eq!(building.cells().map(|cell| building.name(cell)).collect::<Vec<_>>(), ["Hall", "Hall 2", "Hall 3"]);
    let notched = prism(&[[0., 0.], [4., 0.], [4.003, 0.003], [4., 4.], [0., 4.]], 0.0, 3.0);
    let building = mended(vec![room("a", notched)], Limits { snap: 0.005, ..Limits::default() }, &[102, 102]);
    assert_eq!(building.complex().counts().vertices, 8);
}

#[test]
fn the_list_follows_edits_as_a_full_check_would() {
    let mut building = Building::new();
    let mut checker = Checker::new(&building, None, Limits::default());
    let steps: [(&str, &[u16]); 8] = [
        ("box 0 0 0  4 4 3 \n door 0 2 0  0.9 2.1", &[]),
        ("box 4.025 0 0  8 4 3", &[801, 805]),
        ("move-vertex 4.025,0,0>8,0,0  3.5 0 0", &[203, 701, 801]),
        ("undo \n undo", &[]),
        ("box 4 0 0  8 4 3", &[801]),
        ("door 4 2 0  0.5 2.1", &[804]),
        ("set cell cell-2 passable no", &[802, 804]),
        ("undo \n undo", &[801]),
    ];
    for (script, wanted) in steps {
        building.run(script).unwrap();
        assert_eq!(codes(&outstanding(&mut building, &mut checker)), wanted, "{script}");
        assert_eq!(checker.problems(&building), Checker::new(&building, None, Limits::default()).problems(&building));
    }
}

#[test]
fn a_fault_of_the_file_stays_listed_when_an_edit_mends_it() {
    let (mut building, mut checker) = import(&survey(vec![room("a", cube()[1..].to_vec())]), Limits::default());
    building.run("set cell a name Hall").unwrap();
    let problems = outstanding(&mut building, &mut checker);
    let commands = mends(&mut building, &checker, &problems).commands;
    building.apply(&commands).unwrap();
    outstanding(&mut building, &mut checker);
    let first = &checker.problems(&building)[0];
    assert_eq!((first.code, first.mended), (Code::Open, Some(Mender::Edit)));
}

/// The file has two pieces that are not joined. The import joins them along an edge, which shows after any edit.
#[test]
fn a_mend_that_would_bring_a_new_error_to_the_list_is_left_and_the_others_are_made() {
    let with_annex = [&cube()[1..], &pyramid(&[[4., 4., 1.], [6., 5., 1.], [5., 6., 1.]], [4., 4., 3.])[..]].concat();
    let plain = block([10., 0., 0.], [14., 4., 4.])[1..].to_vec();
    let (mut building, mut checker) = import(&survey(vec![room("a", with_annex), room("b", plain)]), Limits::default());
    let before = outstanding(&mut building, &mut checker);
    assert_eq!(codes(&before), [302, 302, 305]);
    let mends = mends(&mut building, &checker, &before);
    assert_eq!((mends.mended, mends.left.len()), (1, 1));
    let account = mends.account(&building);
    assert!(
        account.starts_with("Mended 1 problem.\nLeft in a: It would make a new error in a (code 304)"),
        "{account}"
    );
    building.apply(&mends.commands).unwrap();
    assert_eq!(outstanding(&mut building, &mut checker), [before[0].clone(), before[2].clone()]);
}

#[test]
fn a_problem_that_goes_with_another_ones_mend_counts_as_mended() {
    let copies = ["a", "b", "c"].map(|id| room(id, cube())).into();
    assert_eq!(volumes(&mended(copies, Limits::default(), &[701, 701, 701])), [Some(64.0)]);
}

#[test]
fn nothing_counts_as_mended_that_is_not() {
    let why = |shell: Shell| {
        let (mut building, mut checker) =
            import(&survey(vec![room("a", shell), room("b", block([9.; 3], [12.; 3]))]), Limits::default());
        let problems = outstanding(&mut building, &mut checker);
        let Mends { commands, mended, left } = mends(&mut building, &checker, &problems);
        assert_eq!((commands.len(), mended), (0, 0));
        left[0].1.clone()
    };
    assert_eq!(why(block([1.; 3], [1.; 3])), "The import made no cell of it.");
    // The ceiling has shrunk to a point, so its gap is not listed beside that of the floor.
    let mut shell = cube()[1..].to_vec();
    shell[0].rings[0].truncate(1);
    assert_eq!(why(shell), "The cell would have another fault of the same kind in its place.");
}

#[test]
fn an_overlap_has_four_answers_and_each_settles_it() {
    let moved = cube().iter().map(|face| face.moved(Point::new(3.0, 1.0, 0.0))).collect();
    let (building, mut checker) = import(&survey(vec![room("a", cube()), room("b", moved)]), Limits::default());
    let before = outstanding(&mut building.clone(), &mut checker);
    let offered = crate::check::answers(&building, &before[0]);
    assert_eq!(
        offered.iter().map(|(_, name)| &name[..]).collect::<Vec<_>>(),
        ["Cut a", "Cut b", "Unite", "Keep the common part"]
    );
    for ((answer, _), total) in offered.into_iter().zip([2, 2, 1, 3]) {
        let mut building = building.clone();
        let Mends { commands, left, .. } = crate::check::mends_with(&mut building, &checker, &before, Some(answer));
        assert_eq!((left, building.apply(&commands)), (Vec::new(), Ok(())));
        let volumes: Vec<f64> = volumes(&building).into_iter().flatten().collect();
        assert_eq!((volumes.len(), volumes.iter().sum::<f64>()), (total, 116.0));
    }
}
