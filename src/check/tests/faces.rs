use super::*;
use crate::survey::RingPlace;

const SQUARE: [[f64; 2]; 4] = [[0., 0.], [4., 0.], [4., 4.], [0., 4.]];

fn surface(rings: Vec<Vec<Point>>) -> Space {
    space("face", Form::MultiSurface, vec![vec![Polygon { rings: rings.into() }]])
}

#[track_caller]
fn flat(rings: &[&[[f64; 2]]]) -> Vec<u16> {
    errors(vec![surface(rings.iter().map(|ring| level(ring, 0.0)).collect())])
}

#[test]
fn a_ring_needs_three_points_and_none_twice_in_a_row() {
    assert_eq!(flat(&[&SQUARE[..3]]), SOUND);
    assert_eq!(flat(&[&SQUARE[..2]]), [101]);
    assert_eq!(flat(&[&[[0., 0.], [4., 0.], [4., 0.0012], [0., 4.]]]), SOUND);
    assert_eq!(flat(&[&[[0., 0.], [4., 0.], [4., 0.0008], [0., 4.]]]), [102]);
}

#[test]
fn a_ring_must_end_within_the_snap_tolerance_of_its_start() {
    let ending_at = |last: [f64; 2]| {
        let mut face = surface(vec![level(&[[0., 0.], [4., 0.], [4., 4.], last], 0.0)]);
        face.written.unclosed_rings.push(RingPlace { shell: 0, face: 0, ring: 0 });
        errors(vec![face])
    };
    assert_eq!(ending_at([0.0, 0.0005]), SOUND);
    assert_eq!(ending_at([0.0, 4.0]), [103]);
}

#[test]
fn a_ring_may_not_cross_touch_or_retrace_itself() {
    assert_eq!(flat(&[&[[0., 0.], [2., 0.], [4., 0.], [4., 4.], [3., 0.002], [0., 4.]]]), SOUND);
    assert_eq!(flat(&[&[[0., 0.], [4., 0.], [4., 4.], [3., 0.], [0., 4.]]]), [104]);
    assert_eq!(flat(&[&[[0., 0.], [4., 4.], [4., 0.], [0., 4.]]]), [104]);
    assert_eq!(flat(&[&[[0., 0.], [5., 0.], [4., 0.], [4., 4.]]]), [104]);
    assert_eq!(flat(&[&[[0., 0.], [1., 1.], [3., 3.]]]), [104]);
}

#[test]
fn holes_lie_apart_inside_the_face_and_run_against_it() {
    let (hole, other) = ([[1., 1.], [1., 3.], [2., 2.]], [[3., 1.], [2., 2.], [3., 3.]]);
    assert_eq!(flat(&[&SQUARE, &hole, &other]), SOUND);
    assert_eq!(flat(&[&SQUARE, &[[1., 1.], [1., 3.], [4., 2.]]]), SOUND);
    assert_eq!(flat(&[&SQUARE, &[[1., 1.], [1., 3.], [5., 2.]]]), [201]);
    assert_eq!(flat(&[&SQUARE, &[[3., 2.], [4., 3.], [5., 2.], [4., 1.]]]), [201]);
    assert_eq!(flat(&[&SQUARE, &hole, &hole]), [202]);
    assert_eq!(flat(&[&SQUARE, &[[0., 2.], [2., 3.], [4., 2.]]]), [205]);
    assert_eq!(flat(&[&SQUARE, &hole.map(|[x, y]| [x + 5.0, y])]), [206]);
    assert_eq!(flat(&[&SQUARE, &[[1.1, 1.8], [1.1, 2.2], [1.5, 2.]], &hole]), [207]);
    assert_eq!(flat(&[&SQUARE, &[hole[2], hole[1], hole[0]]]), [208]);
}

#[test]
fn a_face_is_held_to_its_plane_of_least_squares() {
    // Each corner of a square is off the plane by a quarter of what one is lifted.
    let lifted = |z: f64| surface(vec![ring(&[[0., 0., 0.], [4., 0., 0.], [4., 4., z], [0., 4., 0.]])]);
    assert_eq!(errors(vec![lifted(0.039)]), SOUND);
    assert_eq!(errors(vec![lifted(0.041)]), [203]);
    let measure = errors_in(&survey(vec![lifted(0.08)]))[0].measure.unwrap();
    assert!((measure.value - 0.02).abs() < 1e-4 && measure.tolerance == 0.01);
    let (building, lenient) = import(&survey(vec![lifted(0.08)]), Limits { planarity: 0.03, ..Limits::default() });
    assert!(!codes(&lenient.problems(&building)).contains(&203));
}

#[test]
fn a_small_step_is_a_fold_and_a_ramp_is_not() {
    let stepped = |run: f64| {
        let profile = [[0., 0.], [2., 0.], [2. + run, 0.004], [4., 0.004]];
        let (front, back) = (profile.map(|[x, z]| [x, 0., z]), profile.map(|[x, z]| [x, 4., z]));
        errors(vec![surface(vec![ring(&front.into_iter().chain(back.into_iter().rev()).collect::<Vec<_>>())])])
    };
    assert_eq!(stepped(0.02), SOUND);
    assert_eq!(stepped(0.005), [204]);
}

/// A strip 1 m long, whose cross-section has a slope of so many degrees for each 10 mm of its width.
fn creased(slopes: &[f64]) -> Vec<Space> {
    let mut front = vec![Point::ZERO];
    for slope in slopes {
        front.push(front[front.len() - 1] + 0.01 * Point::new(1.0, 0.0, slope.to_radians().tan()));
    }
    let back: Vec<Point> = front.iter().rev().map(|&point| point + Point::Y).collect();
    vec![surface(vec![[front, back].concat()])]
}

#[test]
fn a_fold_is_measured_between_neighbouring_triangles_and_against_the_plane() {
    assert_eq!(errors(creased(&[9.5, -9.5])), SOUND);
    assert_eq!(errors(creased(&[10.5, -10.5])), [204]);
    assert!((errors_in(&survey(creased(&[14., -14.])))[0].measure.unwrap().value - 28.0).abs() < 1e-6);
    // A crease is not hidden by a strip along it that is thinner than the snap tolerance.
    let mut blunted = creased(&[14., -14.]);
    let ring = &mut blunted[0].shells[0][0].rings[0];
    ring.insert(2, ring[1] + Point::new(0.0005, 0.002, 0.0));
    assert_eq!(errors(blunted), [204]);
    assert_eq!(errors(creased(&[15., 0., -15.])), SOUND);
    assert_eq!(errors(creased(&[24., 8., -8., -24.])), [204]);
}
