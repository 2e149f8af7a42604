//! The outlines of profiles: corners with fillets, and bands along a centre line. All lie in the plane z = 0.

use super::curve::{divisions, ring};
use crate::geometry::tolerance::NO_LENGTH;
use crate::geometry::{Flat, Point, around, crossing};

/// A corner, and the radius of the fillet that takes its place.
#[derive(Clone, Copy)]
pub(crate) struct Corner {
    pub at: Flat,
    pub radius: f64,
}

pub(crate) fn sharp(x: f64, y: f64) -> Corner {
    round(x, y, 0.0)
}

pub(crate) fn round(x: f64, y: f64, radius: f64) -> Corner {
    Corner { at: Flat::new(x, y), radius }
}

/// Half of an outline, and then its image in a mirror. `flip` has -1 for the coordinate that the mirror changes.
pub(crate) fn with_mirror_image(half: &[Corner], flip: Flat) -> Vec<Corner> {
    let image = half.iter().rev().map(|corner| Corner { at: corner.at * flip, ..*corner });
    half.iter().copied().chain(image).collect()
}

/// None if the outline crosses itself, or an edge is too short for the fillets at its ends.
pub(crate) fn filleted(corners: &[Corner]) -> Option<Vec<Point>> {
    let count = corners.len();
    let (mut points, mut tangent_lengths) = (Vec::new(), Vec::new());
    for (place, &Corner { at, radius }) in corners.iter().enumerate() {
        let arriving = (at - corners[(place + count - 1) % count].at).normalize_or_zero();
        let leaving = (corners[(place + 1) % count].at - at).normalize_or_zero();
        let turn = arriving.perp_dot(leaving).atan2(arriving.dot(leaving));
        let tangent_length = radius * (turn.abs() / 2.0).tan();
        let start = at - arriving * tangent_length;
        let centre = start + arriving.perp() * radius * turn.signum();
        points.extend(divisions(turn).map(|share| centre + Flat::from_angle(turn * share).rotate(start - centre)));
        tangent_lengths.push(tangent_length);
    }
    let sharp_ring: Vec<Flat> = corners.iter().map(|corner| corner.at).collect();
    let mut edges = around(&sharp_ring).zip(around(&tangent_lengths));
    let fillets_fit = edges.all(|((from, to), (first, second))| first + second <= from.distance(to) + NO_LENGTH);
    (fillets_fit && !crosses_itself(&sharp_ring)).then(|| ring(points.iter().map(|point| point.extend(0.0)).collect()))
}

/// The outline of a band along an open line, with square ends and mitred corners. None if it folds or crosses itself.
pub(crate) fn band(line: &[Flat], width: f64) -> Option<Vec<Point>> {
    let directions: Vec<Flat> = line.windows(2).map(|ends| (ends[1] - ends[0]).normalize_or_zero()).collect();
    let last = directions.len().checked_sub(1)?;
    let mitre = |place: usize| {
        let (arriving, leaving) = (directions[place.saturating_sub(1)], directions[place.min(last)]);
        (arriving + leaving).perp() / (1.0 + arriving.dot(leaving))
    };
    let side = |offset: f64| (0..line.len()).map(|place| line[place] + mitre(place) * offset).collect::<Vec<Flat>>();
    let (right, left) = (side(-width / 2.0), side(width / 2.0));
    let runs_forward = |side: &[Flat]| {
        side.windows(2).zip(&directions).all(|(ends, direction)| (ends[1] - ends[0]).dot(*direction) >= -NO_LENGTH)
    };
    let outline: Vec<Flat> = right.iter().chain(left.iter().rev()).copied().collect();
    let is_sound = runs_forward(&right) && runs_forward(&left) && !crosses_itself(&outline);
    is_sound.then(|| ring(outline.iter().map(|point| point.extend(0.0)).collect()))
}

fn crosses_itself(ring: &[Flat]) -> bool {
    let crosses_later = |(place, (a, b))| around(ring).skip(place + 2).any(|(c, d)| crossing([a, b], [c, d]).is_some());
    around(ring).enumerate().any(crosses_later)
}
