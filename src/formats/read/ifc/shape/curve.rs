//! Curves as chains of points.

use super::placement::{Frame, direction};
use crate::formats::read::ifc::schema::{ifc_curve_segment, ifc_indexed_curve, ifc_spline, ifc_trimmed_curve};
use crate::formats::read::ifc::step::entity::Entity;
use crate::formats::read::ifc::step::parameter::Parameter;
use crate::formats::read::ifc::trouble::Outcome;
use crate::formats::read::ifc::units::Units;
use crate::geometry::tolerance::{NO_ANGLE, WRITTEN_LENGTH, WRITTEN_SHARE};
use crate::geometry::{Point, Tolerance};
use glam::DVec4;
use std::f64::consts::TAU;

/// Chords to a full circle. They lose a sixth of a percent of its area.
const CHORDS: f64 = 64.0;
/// The end of one segment and the start of the next are written with a limited number of digits.
pub(crate) const JOINED: Tolerance = Tolerance(WRITTEN_LENGTH);
/// A segment is turned round if its last point is so many times nearer to the chain than its first.
const MUCH_NEARER: f64 = 100.0;
/// A little over two full turns.
const MOST_RADIANS: f64 = 2.0 * TAU + 0.1;

/// Shares from 0 to 1, at which to divide a turn through an angle.
pub(crate) fn divisions(angle: f64) -> impl Iterator<Item = f64> {
    let chords = (angle.abs() / TAU * CHORDS - WRITTEN_SHARE).ceil().clamp(1.0, CHORDS) as usize;
    (0..=chords).map(move |chord| chord as f64 / chords as f64)
}

/// Part of the unit circle of a frame, which may be stretched to an ellipse.
pub(crate) fn arc(frame: Frame, from: f64, to: f64, is_anticlockwise: bool) -> Vec<Point> {
    let sense = if is_anticlockwise { 1.0 } else { -1.0 };
    let turn = ((to - from) * sense).rem_euclid(TAU);
    let turn = sense * if turn < NO_ANGLE { TAU } else { turn };
    divisions(turn).map(|share| frame.transform_point3(Point::X.rotate_z(from + turn * share))).collect()
}

pub(crate) fn angle_on(frame: Frame, point: Point) -> f64 {
    frame.inverse().transform_point3(point).truncate().to_angle()
}

fn arc_through(a: Point, b: Point, c: Point) -> Vec<Point> {
    let (u, v) = (b - a, c - a);
    let normal = u.cross(v);
    if normal.length() <= NO_ANGLE * u.length() * v.length() {
        return vec![a, c];
    }
    let centre = a + (v * u.length_squared() - u * v.length_squared()).cross(normal) / (2.0 * normal.length_squared());
    let frame = Frame::from_cols(a - centre, normal.normalize().cross(a - centre), normal.normalize(), centre);
    arc(frame, 0.0, angle_on(frame, c), true)
}

/// A closed chain, with no point twice.
pub(crate) fn ring(mut chain: Vec<Point>) -> Vec<Point> {
    chain.dedup_by(|a, b| JOINED.same(*a, *b));
    if matches!(chain[..], [first, .., last] if JOINED.same(first, last)) {
        chain.pop();
    }
    chain
}

impl Units {
    pub fn curve(&self, curve: &Entity) -> Outcome<Vec<Point>> {
        let chain = match curve.class() {
            "POLYLINE" => self.points(curve, 0)?,
            "INDEXEDPOLYCURVE" => self.indexed_curve(curve)?,
            "COMPOSITECURVE" | "2DCOMPOSITECURVE" | "OUTERBOUNDARYCURVE" | "BOUNDARYCURVE" => self.composite(curve)?,
            "TRIMMEDCURVE" => self.trimmed(curve)?,
            "CIRCLE" | "ELLIPSE" => arc(self.conic(curve)?, 0.0, TAU, true),
            "BSPLINECURVEWITHKNOTS" | "RATIONALBSPLINECURVEWITHKNOTS" => self.spline(curve)?,
            _ => return Err(curve.unknown()),
        };
        curve.make(chain.len())?;
        Ok(chain)
    }

    /// The frame in which a circle or an ellipse is the unit circle.
    pub fn conic(&self, conic: &Entity) -> Outcome<Frame> {
        let radii = [self.distance(conic, 1)?, self.distance(conic, if conic.class() == "ELLIPSE" { 2 } else { 1 })?];
        if radii.iter().any(|&radius| radius <= 0.0) {
            return Err(conic.flaw("has no radius"));
        }
        Ok(self.frame(conic, 0)? * Frame::from_scale(Point::new(radii[0], radii[1], 1.0)))
    }

    fn indexed_curve(&self, curve: &Entity) -> Outcome<Vec<Point>> {
        let points = self.point_list(&curve.child(ifc_indexed_curve::POINTS)?)?;
        let mut chain = Vec::new();
        for segment in curve.value(ifc_indexed_curve::SEGMENTS).items() {
            let is_arc = matches!(segment, Parameter::Typed(class, _) if class.eq_ignore_ascii_case("IfcArcIndex"));
            match curve.indexed(segment, &points)?[..] {
                [a, b, c] if is_arc => chain.extend(arc_through(a, b, c)),
                ref line => chain.extend(line),
            }
        }
        Ok(if chain.is_empty() { points } else { chain })
    }

    fn composite(&self, curve: &Entity) -> Outcome<Vec<Point>> {
        let mut chain: Vec<Point> = Vec::new();
        for segment in curve.children(0)? {
            let mut part = self.curve(&segment.child(ifc_curve_segment::PARENT_CURVE)?)?;
            if segment.says(ifc_curve_segment::SAME_SENSE, "F") {
                part.reverse();
            }
            // Exporters get the sense wrong, so the end that meets the chain goes first.
            if let (Some(&tip), &[first, .., last]) = (chain.last(), &part[..])
                && !JOINED.same(tip, first)
                && tip.distance(last) < tip.distance(first) / MUCH_NEARER
            {
                part.reverse();
            }
            chain.append(&mut part);
        }
        Ok(chain)
    }

    /// Each end is given as a point, as a parameter or as both. A point is surer, as it needs no unit of angle.
    fn trimmed(&self, curve: &Entity) -> Outcome<Vec<Point>> {
        use ifc_trimmed_curve::*;
        let basis = curve.child(BASIS_CURVE)?;
        let point = |place| curve.optional(place)?.map(|point| self.point(&point)).transpose();
        let number = |place: usize| curve.value(place).items().iter().find_map(Parameter::number);
        let parameter = |place| number(place).ok_or_else(|| curve.flaw("has no end"));
        match basis.class() {
            "LINE" => {
                let (start, vector) = (self.point(&basis.child(0)?)?, basis.child(1)?);
                let step = direction(&vector, 0)?.unwrap_or_default() * self.distance(&vector, 1)?;
                let end = |place| -> Outcome<Point> {
                    Ok(match point(place)? {
                        Some(point) => point,
                        None => start + step * parameter(place)?,
                    })
                };
                Ok(vec![end(TRIM_1)?, end(TRIM_2)?])
            }
            "CIRCLE" | "ELLIPSE" => {
                let frame = self.conic(&basis)?;
                // Some files say radians, or nothing, and write degrees. No angle in radians is so large.
                let is_degrees =
                    [TRIM_1, TRIM_2].into_iter().filter_map(number).any(|angle| angle.abs() > MOST_RADIANS);
                let unit = if is_degrees { TAU / 360.0 } else { self.angle.unwrap_or(1.0) };
                let end = |place| -> Outcome<f64> {
                    Ok(match point(place)? {
                        Some(point) => angle_on(frame, point),
                        None => parameter(place)? * unit,
                    })
                };
                Ok(arc(frame, end(TRIM_1)?, end(TRIM_2)?, !curve.says(SENSE_AGREEMENT, "F")))
            }
            _ => Err(basis.unknown()),
        }
    }

    fn spline(&self, curve: &Entity) -> Outcome<Vec<Point>> {
        const CHORDS_A_SPAN: usize = 16;
        const HIGHEST_DEGREE: usize = 25;
        let degree = curve.number(ifc_spline::DEGREE)? as usize;
        let points = self.points(curve, ifc_spline::CONTROL_POINTS)?;
        let weights = curve.numbers(curve.value(ifc_spline::WEIGHTS))?;
        let multiplicities = curve.numbers(curve.value(ifc_spline::KNOT_MULTIPLICITIES))?;
        let distinct_knots = curve.numbers(curve.value(ifc_spline::KNOTS))?;

        // A multiplicity may be absurd, so no more knots are made than it takes to see that there are too many.
        let repeated = |(knot, count): (f64, f64)| std::iter::repeat_n(knot, count as usize);
        let knots: Vec<f64> =
            distinct_knots.into_iter().zip(multiplicities).flat_map(repeated).take(2 * points.len() + 1).collect();
        let has_usable_degree = (1..=HIGHEST_DEGREE).contains(&degree) && degree < points.len();
        if !has_usable_degree || knots.len() != points.len() + degree + 1 || !knots.is_sorted() {
            return Err(curve.flaw("has knots that do not fit its degree and its points"));
        }

        let weighted = |place: usize| points[place].extend(1.0) * weights.get(place).copied().unwrap_or(1.0);
        let control_points: Vec<DVec4> = (0..points.len()).map(weighted).collect();
        let mut chain = Vec::new();
        for span in (degree..points.len()).filter(|&span| knots[span] < knots[span + 1]) {
            for step in 0..=CHORDS_A_SPAN {
                let share = step as f64 / CHORDS_A_SPAN as f64;
                let parameter = knots[span] + share * (knots[span + 1] - knots[span]);
                chain.push(de_boor(&control_points, &knots, degree, span, parameter));
            }
        }
        chain.dedup_by(|a, b| JOINED.same(*a, *b));
        Ok(chain)
    }
}

/// De Boor's algorithm for a point of a B-spline, with the weights as a fourth coordinate.
fn de_boor(control_points: &[DVec4], knots: &[f64], degree: usize, span: usize, parameter: f64) -> Point {
    let mut blend = control_points[span - degree..=span].to_vec();
    for round in 1..=degree {
        for j in (round..=degree).rev() {
            let (low, high) = (knots[span - degree + j], knots[span + 1 + j - round]);
            blend[j] = blend[j - 1].lerp(blend[j], (parameter - low) / (high - low));
        }
    }
    blend[degree].truncate() / blend[degree].w
}
