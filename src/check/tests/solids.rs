use super::*;
use crate::check::Mender;

#[track_caller]
fn solid(shells: Vec<Shell>) -> Vec<u16> {
    errors(vec![space("solid", Form::Solid, shells)])
}

fn changed(change: impl FnOnce(&mut Shell)) -> Shell {
    let mut shell = cube();
    change(&mut shell);
    shell
}

/// A cube with a pyramid in place of its ceiling.
fn roofed(apex: f64) -> Shell {
    let roof = pyramid(&[[0., 0., 4.], [4., 0., 4.], [4., 4., 4.], [0., 4., 4.]], [2., 2., apex]);
    changed(|shell| _ = shell.splice(1..2, roof.into_iter().skip(1)))
}

#[test]
fn a_shell_is_closed_and_in_one_piece() {
    let base = [[0., 0., 0.], [4., 0., 0.], [0., 4., 0.]];
    assert_eq!(solid(vec![pyramid(&base, [1., 1., 3.])]), SOUND);
    assert_eq!(solid(vec![pyramid(&base, [1., 1., 3.])[..3].to_vec()]), [301]);
    assert_eq!(solid(vec![cube()]), SOUND);
    assert_eq!(solid(vec![cube()[1..].to_vec()]), [302]);
    assert_eq!(solid(vec![cube()[2..].to_vec()]), [302, 302]);
    assert_eq!(solid(vec![changed(|shell| shell[1].rings[0].insert(1, Point::new(2., 0., 4.)))]), [302]);
    assert_eq!(solid(vec![[cube(), block([5.; 3], [6.; 3])].concat()]), [305]);
}

#[test]
fn a_shell_is_a_manifold() {
    let u = [[0., 0.], [9., 0.], [9., 9.], [8., 9.], [8., 1.], [1., 1.], [1., 9.], [0., 9.]];
    assert_eq!(solid(vec![prism(&u, 0.0, 3.0)]), SOUND);
    assert_eq!(solid(vec![[cube(), block([4.; 3], [6.; 3])].concat()]), [303]);
    assert_eq!(solid(vec![[cube(), block([4., 4., 0.], [6., 6., 4.])].concat()]), [304]);
    let fin = Polygon::new(ring(&[[4., 4., 0.], [6., 6., 0.], [6., 6., 4.], [4., 4., 4.]]));
    assert_eq!(solid(vec![changed(|shell| shell.push(fin))]), [304]);
    assert_eq!(solid(vec![changed(|shell| shell.push(shell[0].clone()))]), [304]);
}

#[test]
fn a_shell_may_come_as_near_to_itself_as_it_likes() {
    assert_eq!(solid(vec![roofed(1e-9)]), SOUND);
    assert_eq!(solid(vec![roofed(0.0)]), [306]);
    assert_eq!(solid(vec![roofed(-1.0)]), [306]);
}

#[test]
fn faces_look_outward() {
    let problems = errors_in(&survey(vec![room("a", changed(|shell| shell[1] = turned(shell[1].clone())))]));
    assert_eq!((codes(&problems), problems[0].at), (vec![307], Point::new(2., 2., 4.)));
    assert_eq!(problems[0].mended, Some(Mender::Import));
    let all_but_one = inverted(changed(|shell| shell[1] = turned(shell[1].clone())));
    assert_eq!(errors_in(&survey(vec![room("a", all_but_one)]))[0].marks.faces.len(), 5);
    assert_eq!(solid(vec![inverted(cube())]), [405]);
    assert_eq!(solid(vec![cube(), block([1.; 3], [2.; 3])]), [405]);
}

#[test]
fn independent_faults_are_all_reported_and_consequences_are_not() {
    let faulty = changed(|shell| {
        shell[2] = turned(shell[2].clone());
        shell[3].rings[0].push(Point::new(4., 0., 4.));
        shell.remove(0);
    });
    let problems = errors_in(&survey(vec![room("a", faulty)]));
    assert_eq!(codes(&problems), [102, 302, 307]);
    assert_eq!(problems.iter().map(|problem| problem.mended.is_some()).collect::<Vec<_>>(), [true, false, true]);
    assert_eq!(problems[1].marks.edges.len(), 4);

    assert_eq!(solid(vec![changed(|shell| shell[0].rings[0].swap(0, 1))]), [104]);
    let bow_tie_and_gap = changed(|shell| {
        shell[0].rings[0].swap(0, 1);
        shell.remove(3);
    });
    assert_eq!(solid(vec![bow_tie_and_gap]), [104, 302]);
    let corners = |shell: &mut Shell| {
        let points = shell.iter_mut().flat_map(|face| &mut face.rings).flatten();
        points.filter(|point| **point == Point::splat(4.0)).for_each(|point| *point += 0.5);
    };
    assert_eq!(solid(vec![changed(corners)]), [203]);
}

#[test]
fn cavities_touch_only_in_points_and_lines_that_seal_nothing_off() {
    let hollow = |low, high| inverted(block(low, high));
    let spike = |top: f64| inverted(pyramid(&[[1., 1., 1.], [3., 1., 1.], [2., 3., 1.]], [2., 2., top]));
    assert_eq!(solid(vec![cube(), spike(4.0)]), SOUND);
    assert_eq!(solid(vec![cube(), spike(4.0001)]), [401]);
    assert_eq!(solid(vec![cube(), hollow([1.; 3], [2.; 3]), hollow([2., 2., 1.], [3., 3., 2.])]), SOUND);
    assert_eq!(solid(vec![cube(), hollow([1.; 3], [2.; 3]), hollow([2., 1., 1.], [3., 2., 2.])]), [401]);
    assert_eq!(solid(vec![cube(), hollow([1.5; 3], [2.; 3]), hollow([1.; 3], [3.; 3])]), [401]);
    assert_eq!(solid(vec![cube(), spike(3.0), spike(3.0)]), [402]);
    assert_eq!(solid(vec![cube(), hollow([5.; 3], [6.; 3])]), [403]);
    let tent =
        |back: f64| inverted(pyramid(&[[0., 0., 1.], [4., 0., 1.], [4., back, 1.], [0., back, 1.]], [2., 2., 3.]));
    assert_eq!(solid(vec![cube(), tent(3.9)]), SOUND);
    assert_eq!(solid(vec![cube(), tent(4.0)]), [404]);
    assert_eq!(errors(vec![space("obj", Form::Unstated, vec![[spike(3.0), cube()].concat()])]), SOUND);
}

#[test]
fn the_solids_of_a_composite_share_faces_and_nothing_more() {
    let pair = |form: Form, second: Shell| {
        let mut both = space("pair", form, vec![cube(), second]);
        both.written.later_solids = vec![1];
        errors(vec![both])
    };
    assert_eq!(pair(Form::CompositeSolid, block([4., 1., 1.], [6., 2., 2.])), SOUND);
    assert_eq!(pair(Form::CompositeSolid, block([3.99, 0., 0.], [6., 4., 4.])), [501]);
    assert_eq!(pair(Form::CompositeSolid, cube()), [502]);
    assert_eq!(pair(Form::CompositeSolid, block([4., 4., 0.], [6., 6., 4.])), [503]);
    assert_eq!(pair(Form::CompositeSolid, block([5.; 3], [5.; 3])), [102]);
    assert_eq!(pair(Form::MultiSolid, block([4., 4., 0.], [6., 6., 4.])), SOUND);
}

#[test]
fn parts_and_cells_may_overlap_by_the_snap_tolerance() {
    let beside = |x: f64| vec![room("a", cube()), room("b", block([x, 0., 0.], [8., 4., 4.]))];
    let parts = |mut spaces: Vec<Space>, buildings: [&str; 2]| {
        spaces.iter_mut().zip(buildings).for_each(|(space, id)| space.written.building = Some(id.to_owned()));
        errors(spaces)
    };
    assert_eq!(parts(beside(4.0), ["x", "x"]), SOUND);
    assert_eq!(parts(beside(3.9), ["x", "x"]), [601]);
    assert_eq!(parts(beside(3.9), ["x", "y"]), SOUND);
    assert_eq!(errors(beside(3.9992)), SOUND);
    assert_eq!(errors(beside(3.998)), [701]);
    let problem = &errors_in(&survey(beside(3.9)))[0];
    assert!((problem.measure.unwrap().value - 0.1).abs() < 1e-9 && (3.89..4.01).contains(&problem.at.x));

    let ell = prism(&[[0., 0.], [8., 0.], [8., 4.], [4., 4.], [4., 8.], [0., 8.]], 0.0, 4.0);
    assert_eq!(errors(vec![room("ell", ell.clone()), room("b", block([4., 4., 0.], [8., 8., 4.]))]), SOUND);
    assert_eq!(errors(vec![room("ell", ell), room("tower", block([1., 1., 0.], [2., 2., 9.]))]), [701]);
    let lined = space("a", Form::Solid, vec![cube(), inverted(block([1.; 3], [2.; 3]))]);
    assert_eq!(errors(vec![lined, room("b", block([1.; 3], [2.; 3]))]), SOUND);
    let within = errors_in(&survey(vec![room("a", cube()), room("b", block([1.; 3], [2.; 3]))]));
    assert_eq!((codes(&within), within[0].mended), (vec![701], Some(Mender::Import)));
}

#[test]
fn a_piece_of_a_mesh_that_touches_the_rest_is_no_cavity() {
    let mesh = |outer: Shell, piece: Shell| errors(vec![space("obj", Form::Unstated, vec![[outer, piece].concat()])]);
    let hollow = |first: [f64; 3], second: [f64; 3]| inverted(pyramid(&[first, second, [2., 3., 1.]], [2., 2., 3.]));
    assert_eq!(mesh(cube(), hollow([1., 0.1, 1.], [3., 0.1, 1.])), SOUND);
    // An edge lies on a wall; an edge is a wall's diagonal; a corner is the cube's.
    assert_eq!(mesh(cube(), hollow([1., 0., 1.], [3., 0., 1.])), [303, 305]);
    assert_eq!(mesh(cube(), inverted(pyramid(&[[0., 0., 0.], [4., 0., 4.], [3., 2., 1.]], [1., 2., 3.]))), [303, 303]);
    assert_eq!(mesh(cube(), hollow([0., 0., 0.], [3., 1., 1.])), [303]);
    assert_eq!(solid(vec![cube(), hollow([1., 0., 1.], [3., 0., 1.])]), SOUND);

    // A piece in the crook of an L is within its box, and outside it.
    let ell = || prism(&[[0., 0.], [8., 0.], [8., 4.], [4., 4.], [4., 8.], [0., 8.]], 0.0, 4.0);
    assert_eq!(mesh(ell(), block([5., 5., 1.], [6., 6., 2.])), [305]);
    assert_eq!(mesh(ell(), prism(&[[6., 4.], [7., 5.], [5., 5.]], 1.0, 2.0)), [303, 305]);
    assert_eq!(mesh(cube(), block([3., 1., 0.], [6., 2., 2.])), [305, 306]);
}

#[test]
fn the_overlap_tolerance_may_be_less_or_more_than_the_snap_tolerance() {
    let found = |spaces: Vec<Space>, overlap: Option<f64>| {
        let (building, checker) = import(&survey(spaces), Limits { overlap, ..Limits::default() });
        checker.problems(&building).into_iter().filter(|problem| problem.is_error).collect::<Vec<_>>()
    };
    let second = |depth: f64| block([4.0 - depth, 0., 0.], [8., 4., 4.]);
    let rooms = |depth| vec![room("a", cube()), room("b", second(depth))];
    let composite = |depth| {
        let mut both = space("pair", Form::CompositeSolid, vec![cube(), second(depth)]);
        both.written.later_solids = vec![1];
        vec![both]
    };
    let cases = [
        (0.0004, None, false),
        (0.0004, Some(0.0005), false),
        (0.0004, Some(0.0003), true),
        (0.00001, Some(0.0), true),
        (0.0, Some(0.0), false),
        (0.03, None, true),
        (0.03, Some(0.05), false),
    ];
    for (depth, overlap, is_fault) in cases {
        assert_eq!(
            codes(&found(rooms(depth), overlap)),
            Vec::from_iter(is_fault.then_some(701)),
            "{depth} {overlap:?}"
        );
        assert_eq!(
            codes(&found(composite(depth), overlap)),
            Vec::from_iter(is_fault.then_some(501)),
            "{depth} {overlap:?}"
        );
    }
    let thin = &found(rooms(0.0004), Some(0.0))[0];
    assert!((thin.measure.unwrap().value - 0.0004).abs() < 1e-9);
    assert_eq!((thin.measure.unwrap().tolerance, thin.mended), (0.0, Some(Mender::Import)));
    assert_eq!(codes(&found(composite(-0.03), None)), [503]);
    assert_eq!(codes(&found(composite(-0.03), Some(0.05))), SOUND);
}
