//! Curves as chains of points.

use super::placement::{Frame, direction};
use crate::formats::read::ifc::step::entity::Entity;
use crate::formats::read::ifc::step::parameter::Parameter;
use crate::formats::read::ifc::trouble::Outcome;
use crate::formats::read::ifc::units::Units;
use crate::geometry::{Point, Tolerance};
use std::f64::consts::TAU;

/// Chords to a full circle. They lose a sixth of a percent of its area.
const CHORDS: f64 = 64.0;
/// The end of one segment and the start of the next are written with a limited number of digits.
pub(crate) const JOINED: Tolerance = Tolerance(1e-5);

/// Shares from 0 to 1, at which to divide a turn through an angle.
pub(crate) fn divisions(angle: f64) -> impl Iterator<Item = f64> {
    let chords = (angle.abs() / TAU * CHORDS - 1e-6).ceil().clamp(1.0, CHORDS) as usize;
    (0..=chords).map(move |chord| chord as f64 / chords as f64)
}

/// Part of the unit circle of a frame, which may be stretched to an ellipse.
pub(crate) fn arc(frame: Frame, from: f64, to: f64, is_anticlockwise: bool) -> Vec<Point> {
    let sense = if is_anticlockwise { 1.0 } else { -1.0 };
    let turn = ((to - from) * sense).rem_euclid(TAU);
    let turn = sense * if turn < 1e-9 { TAU } else { turn };
    divisions(turn).map(|share| frame.transform_point3(Point::X.rotate_z(from + turn * share))).collect()
}

pub(crate) fn angle_on(frame: Frame, point: Point) -> f64 {
    frame.inverse().transform_point3(point).truncate().to_angle()
}

fn arc_through(a: Point, b: Point, c: Point) -> Vec<Point> {
    let (u, v) = (b - a, c - a);
    let normal = u.cross(v);
    if normal.length() <= 1e-9 * u.length() * v.length() {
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
        let points = self.point_list(&curve.child(0)?)?;
        let mut chain = Vec::new();
        for segment in curve.value(1).items() {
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
            let mut part = self.curve(&segment.child(2)?)?;
            if segment.says(1, "F") {
                part.reverse();
            }
            // Exporters get the sense wrong, so the end that meets the chain goes first.
            if let (Some(&tip), &[first, .., last]) = (chain.last(), &part[..])
                && !JOINED.same(tip, first)
                && tip.distance(last) < tip.distance(first) / 100.0
            {
                part.reverse();
            }
            chain.append(&mut part);
        }
        Ok(chain)
    }

    /// Each end is given as a point, as a parameter or as both. A point is surer, as it needs no unit of angle.
    fn trimmed(&self, curve: &Entity) -> Outcome<Vec<Point>> {
        let basis = curve.child(0)?;
        let point = |place| curve.optional(place)?.map(|point| self.point(&point)).transpose();
        let number = |place: usize| curve.value(place).items().iter().find_map(Parameter::number);
        let parameter = |place| number(place).ok_or_else(|| curve.flaw("has no end"));
        match basis.class() {
            "LINE" => {
                let (start, vector) = (self.point(&basis.child(0)?)?, basis.child(1)?);
                let step = direction(&vector, 0)?.unwrap_or_default() * self.distance(&vector, 1)?;
                let end = |place| point(place)?.map_or_else(|| Ok(start + step * parameter(place)?), Ok);
                Ok(vec![end(1)?, end(2)?])
            }
            "CIRCLE" | "ELLIPSE" => {
                let frame = self.conic(&basis)?;
                // Some files say radians, or nothing, and write degrees. No angle in radians is so large.
                let is_degrees = [1, 2].into_iter().filter_map(number).any(|angle| angle.abs() > 2.0 * TAU + 0.1);
                let unit = if is_degrees { TAU / 360.0 } else { self.angle.unwrap_or(1.0) };
                let end =
                    |place| point(place)?.map_or_else(|| Ok(parameter(place)? * unit), |at| Ok(angle_on(frame, at)));
                Ok(arc(frame, end(1)?, end(2)?, !curve.says(3, "F")))
            }
            _ => Err(basis.unknown()),
        }
    }

    /// De Boor's algorithm, with the weights as a fourth coordinate.
    fn spline(&self, curve: &Entity) -> Outcome<Vec<Point>> {
        const PER_SPAN: usize = 16;
        let (degree, points, weights) =
            (curve.number(0)? as usize, self.points(curve, 1)?, curve.numbers(curve.value(8))?);
        let (repeats, values) = (curve.numbers(curve.value(5))?, curve.numbers(curve.value(6))?);
        let repeated =
            values.into_iter().zip(repeats).flat_map(|(knot, count)| std::iter::repeat_n(knot, count as usize));
        let knots: Vec<f64> = repeated.take(2 * points.len() + 1).collect();
        if !(1..points.len().min(26)).contains(&degree)
            || knots.len() != points.len() + degree + 1
            || !knots.is_sorted()
        {
            return Err(curve.flaw("has knots that do not fit its degree and its points"));
        }
        let weighted = |i: usize| points[i].extend(1.0) * weights.get(i).copied().unwrap_or(1.0);
        let at = |span: usize, t: f64| {
            let mut blend: Vec<_> = (span - degree..=span).map(weighted).collect();
            for round in 1..=degree {
                for j in (round..=degree).rev() {
                    let (low, high) = (knots[span - degree + j], knots[span + 1 + j - round]);
                    blend[j] = blend[j - 1].lerp(blend[j], (t - low) / (high - low));
                }
            }
            blend[degree].truncate() / blend[degree].w
        };
        let spans = (degree..points.len()).filter(|&span| knots[span] < knots[span + 1]);
        let steps = spans.flat_map(|span| (0..=PER_SPAN).map(move |step| (span, step as f64 / PER_SPAN as f64)));
        let mut chain: Vec<Point> =
            steps.map(|(span, share)| at(span, knots[span] + share * (knots[span + 1] - knots[span]))).collect();
        chain.dedup_by(|a, b| JOINED.same(*a, *b));
        Ok(chain)
    }
}
