//! The steps of a stair, from the line that people take up it.

use crate::building::StairLine;
use crate::geometry::{Point, Polygon};
use crate::units::Units;

/// In metres.
const THICKNESS: f64 = 0.22;
/// In metres, so that a landing never lies in the plane of a floor.
const CLEARANCE: f64 = 0.01;
/// At a sharp turn, the outer corner is at most this many half widths from the line.
const LONGEST_MITRE: f64 = 1.5;

/// The top of a step or a landing. It runs anticlockwise.
pub struct Tread(pub Polygon);

impl Tread {
    pub fn height(&self) -> f64 {
        self.0.bounds().high.z
    }

    /// They are directed outward.
    pub fn faces(&self) -> Vec<Polygon> {
        self.0.clone().extruded(Point::NEG_Z * THICKNESS)
    }
}

/// From the foot up. Where the line turns, they fan out.
pub fn treads(line: &StairLine) -> Vec<Tread> {
    let points = &line.points;
    let left_of = |stretch: usize| (*points.get(stretch + 1)? - points[stretch]).truncate().perp().try_normalize();
    let (mut treads, is_ramp) = (Vec::new(), line.risers == Some(0));
    for (stretch, ends) in points.windows(2).enumerate() {
        let Some(left) = left_of(stretch) else { continue };
        let [first, last] = [stretch.checked_sub(1).and_then(left_of), left_of(stretch + 1)].map(|other| {
            let mitre = other.and_then(|other| (other + left).try_normalize()).unwrap_or(left);
            (mitre * mitre.dot(left).recip().min(LONGEST_MITRE) * line.width / 2.0).extend(0.0)
        });
        let (square, run) = ((left * line.width / 2.0).extend(0.0), (ends[1] - ends[0]).truncate().length());
        // Only the steps within a stair's width of a turn are skewed.
        let skew = |share: f64| (1.0 - share * (run / line.width).max(1.0)).max(0.0);
        let across = |share: f64| square + (first - square) * skew(share) + (last - square) * skew(1.0 - share);
        let steps = line.steps_in(ends[1].z - ends[0].z).max(1.0);
        for step in 0..steps as u32 {
            let [(front, across_front), (back, across_back)] = [step, step + 1]
                .map(|step| f64::from(step) / steps)
                .map(|share| (ends[0].lerp(ends[1], share), across(share)));
            let corners = [front - across_front, back - across_back, back + across_back, front + across_front];
            let top = |corner: Point| corner.with_z(CLEARANCE + if is_ramp { corner.z } else { back.z });
            treads.push(Tread(Polygon::new(corners.map(top).into())));
        }
    }
    treads
}

/// Such as "17 risers of 0.176 m, going 0.28 m, 1.20 m wide". Those of an imported stair are not known.
pub fn stair_in_words(line: &StairLine, units: Units) -> String {
    let rise = line.head().z - line.foot().z;
    let flights = line.points.windows(2).filter(|ends| ends[1].z > ends[0].z);
    let run: f64 = flights.map(|ends| (ends[1] - ends[0]).truncate().length()).sum();
    let steps = match line.risers {
        None => format!("Rises {}", units.length(rise)),
        Some(0) => format!("Rises {} at 1 in {}", units.length(rise), (10.0 * run / rise).round() / 10.0),
        Some(count) => {
            let [riser, going] = [rise, run].map(|whole| units.fine_length(whole / f64::from(count)));
            format!("{count} risers of {riser}, going {going}")
        }
    };
    format!("{steps}, {} wide", units.length(line.width))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_drawn_stair_has_as_many_steps_as_it_says() {
        let points = [[0., 0., 0.], [3., 0., 1.5], [4., 0., 1.5], [7., 0., 3.]].map(Point::from);
        let line = StairLine { points: points.into(), width: 1.0, is_inside: false, risers: Some(20) };
        assert_eq!(treads(&line).len(), 10 + 1 + 10);
        assert!(stair_in_words(&line, Units::default()).starts_with("20 risers of 0.15 m, going 0.3 m"));
    }

    #[test]
    fn two_flights_and_a_landing_are_covered_without_a_gap() {
        let points = [[0., 0., 0.], [2., 0., 1.44], [3., 0., 1.44], [3., 1., 1.44], [3., 3., 2.88]].map(Point::from);
        let treads = treads(&StairLine { points: points.into(), width: 1.0, is_inside: false, risers: None });
        assert_eq!(treads.len(), 8 + 2 + 8);
        let area: f64 = treads.iter().map(|tread| tread.0.vector_area().z).sum();
        assert!((area - 6.0).abs() < 1e-9, "{area}");
        assert!((treads[0].height() - 0.19).abs() < 1e-9 && (treads[17].height() - 2.89).abs() < 1e-9);
    }
}
