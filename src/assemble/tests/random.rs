//! Surveys that nobody would draw.

use super::*;
use fastrand::Rng;

const CASES: u64 = 200;

fn random_box(random: &mut Rng) -> [[f64; 3]; 2] {
    let low = [(); 3].map(|()| f64::from(random.u8(0..4)));
    [low, low.map(|c| c + f64::from(random.u8(1..4)))]
}

/// On a small grid, so that faces coincide, cross and touch in every way.
fn nonsense(random: &mut Rng) -> Space {
    let [low, high] = random_box(random);
    let mut faces = if random.bool() { cuboid(low, high) } else { Vec::new() };
    for _ in 0..random.u8(0..5) {
        let (level, some) = (random.bool().then(|| f64::from(random.u8(0..2))), random.usize(0..faces.len().max(1)));
        let ring = |random: &mut Rng| -> Vec<Point> {
            let corners = (0..random.u8(0..7)).map(|_| Point::from(random_box(random)[0]));
            corners.map(|point| point.with_z(level.unwrap_or(point.z))).collect()
        };
        match random.u8(0..6) {
            0 if !faces.is_empty() => _ = faces.remove(some),
            1 if !faces.is_empty() => faces.push(turned_over(faces[some].clone())),
            2 => faces = triangulated(&faces),
            3 => faces.extend(cuboid(random_box(random)[0], random_box(random)[1])),
            _ => faces.push(Polygon { rings: (0..random.u8(0..3)).map(|_| ring(random)).collect() }),
        }
    }
    Space { ungrouped: random.u8(0..5) == 0, ..space("x", Kind::ALL[random.usize(0..Kind::ALL.len())], faces) }
}

#[test]
fn any_survey_gives_a_sound_complex_and_the_same_one_each_time() {
    for seed in 0..CASES {
        let mut random = Rng::with_seed(seed);
        let mut spaces: Vec<Space> = (0..random.u8(1..6)).map(|_| nonsense(&mut random)).collect();
        // The last scales and noises bring corners about one tolerance apart, where welding is at its least sure.
        let (scale, noise) = [(1.0, 0.0), (1.0, 0.0004), (1.0, 0.002), (0.0012, 0.0005)][random.usize(0..4)];
        move_points(&mut spaces, |p| p * scale + Point::new(random.f64(), random.f64(), random.f64()) * noise);
        spaces.push(room("sound", [-3., 0., 0.], [0., 3., 3.]));
        let links = [[0, 1], [random.usize(0..6), random.usize(0..6)]];
        let (first, second) = (linked(spaces.clone(), &links), linked(spaces, &links));
        assert!(first.volume("sound").is_some_and(|volume| (volume - 27.0).abs() < 0.1), "seed {seed}");
        assert_eq!(first.report, second.report, "seed {seed}");
        assert_eq!(first.building.connections(), second.building.connections(), "seed {seed}");
    }
}

#[test]
fn boxes_that_do_not_overlap_share_what_arithmetic_says() {
    let spans = |a: [[f64; 3]; 2], b: [[f64; 3]; 2]| [0, 1, 2].map(|k| a[1][k].min(b[1][k]) - a[0][k].max(b[0][k]));
    for seed in 0..CASES / 5 {
        let mut random = Rng::with_seed(seed);
        let mut boxes: Vec<[[f64; 3]; 2]> = Vec::new();
        for new in (0..40).map(|_| random_box(&mut random)) {
            if boxes.iter().all(|&old| spans(old, new).iter().any(|&span| span <= 0.0)) {
                boxes.push(new);
            }
        }
        let mut spaces: Vec<Space> = boxes.iter().zip(0..).map(|(b, i)| room(&format!("{i}"), b[0], b[1])).collect();
        let turn = glam::DQuat::from_scaled_axis(Point::new(random.f64(), random.f64(), random.f64()));
        move_points(&mut spaces, |p| turn * p + Point::new(random.f64(), random.f64(), random.f64()) * 0.0003);
        let model = assembled(spaces);
        for (a, b) in (0..boxes.len()).flat_map(|a| (0..a).map(move |b| (a, b))) {
            let mut spans = spans(boxes[a], boxes[b]);
            spans.sort_by(f64::total_cmp);
            let wanted = if spans[0] == 0.0 { spans[1] * spans[2] } else { 0.0 };
            assert_eq!(model.shared(&format!("{a}"), &format!("{b}")), wanted, "seed {seed}");
        }
    }
}

#[test]
fn a_tolerance_that_makes_no_sense_still_gives_a_sound_complex() {
    let survey = Survey { spaces: two_rooms(), ..Survey::default() };
    for (tolerance, cells) in [(0.0, 2), (-1.0, 2), (f64::NAN, 2), (f64::INFINITY, 0)] {
        let (building, _) = assemble(&survey, Tolerance(tolerance));
        assert_eq!((building.complex().validate(), building.cells().count()), (Ok(()), cells));
    }
}
