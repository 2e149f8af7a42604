//! One polygon: its points (101, 102) and its flatness (203).

pub(super) mod fold;
pub(super) mod rings;
pub(super) mod triangles;

use super::{Judge, TOUCH};
use crate::check::{Code, Problem, counted};
use crate::geometry::Corner;
use crate::geometry::{Plane, Point, Polygon, around, mean, signed_area};
use glam::DMat3;
use rings::{Flaw, flaws};
use triangles::triangulate;

pub(super) struct SnappedFace {
    pub number: usize,
    /// Snapped, with no point twice in a row, and with the holes running against the outer ring.
    pub rings: Vec<Vec<Corner>>,
    /// False if the rings do not make a polygon. What is wrong along its edges is then no news.
    pub is_sound: bool,
    /// Empty if the face has no simple outline in any plane.
    pub triangles: Vec<[Corner; 3]>,
    /// How far it leaves its plane.
    pub warp: f64,
}

impl SnappedFace {
    pub fn corners(&self) -> impl Iterator<Item = Corner> + '_ {
        self.rings.iter().flatten().copied()
    }
}

impl Judge<'_> {
    pub(super) fn faces(&mut self, polygons: &[Polygon]) -> Vec<SnappedFace> {
        polygons.iter().map(|polygon| self.face(polygon)).collect()
    }

    fn face(&mut self, polygon: &Polygon) -> SnappedFace {
        self.faces_seen += 1;
        let number = self.faces_seen;
        let rings: Vec<Vec<Corner>> = polygon.rings.iter().map(|ring| self.ring(ring, number)).collect();
        let is_sound = !rings.is_empty() && rings.iter().all(|ring| ring.len() > 2);
        let mut face = SnappedFace { number, rings, is_sound, triangles: Vec::new(), warp: 0.0 };
        if is_sound {
            self.shape(&mut face);
        }
        face
    }

    fn ring(&mut self, written: &[Point], face: usize) -> Vec<Corner> {
        let mut ring: Vec<Corner> = written.iter().map(|&point| self.corners.weld(point - self.origin)).collect();
        if ring.len() < 3 {
            let points = self.points(&ring);
            let message = format!("A ring of face {face} has {}, and needs 3.", counted(ring.len(), "point"));
            let problem = Problem::new(Code::TooFewPoints, mean(points.iter().copied()), message);
            self.problems.push(problem.edges(around(&points).map(Into::into)).dotted());
            return ring;
        }
        for (i, (a, b)) in around(&ring).enumerate().filter(|(_, (a, b))| a == b) {
            let apart = written[i].distance(written[(i + 1) % written.len()]);
            let message = format!("Face {face} has the same point twice in a row.");
            let problem = Problem::new(Code::RepeatedPoint, self.corners[a.min(b)], message).dotted();
            self.problems.push(problem.metres(apart, self.limits.snap).faces([Polygon::new(self.points(&ring))]));
        }
        ring.dedup();
        if ring.len() > 1 && ring.first() == ring.last() {
            ring.pop();
        }
        ring
    }

    fn shape(&mut self, face: &mut SnappedFace) {
        let (polygon, number) = (self.polygon(face), face.number);
        let Some(plane) = fitted_plane(&polygon) else {
            face.is_sound = false;
            let message = format!("Face {number} has no area: all its points are in line.");
            let problem = Problem::new(Code::RingCrossesItself, mean(polygon.points()), message);
            self.problems.push(problem.edges(polygon.edges().map(Into::into)).dotted());
            return;
        };
        face.warp = plane.deviation(polygon.points());
        let is_bent = face.warp > self.limits.planarity;
        if is_bent {
            let farthest = polygon.points().find(|&point| plane.height(point).abs() == face.warp);
            let message = format!("Face {number} is not flat: a point lies off its plane.");
            let problem = Problem::new(Code::Bent, farthest.unwrap_or(plane.origin), message);
            self.problems.push(problem.metres(face.warp, self.limits.planarity).faces([polygon.clone()]));
        }

        let flat = polygon.flattened(&plane);
        let flaws = flaws(&flat);
        if !flaws.is_empty() {
            // The outline of a bent face may cross itself only in projection.
            face.is_sound = is_bent;
            if is_bent {
                return;
            }
            for Flaw { code, at, edges, what } in flaws {
                let ends = |(ring, i): (usize, usize)| [i, i + 1].map(|i| polygon.rings[ring][i % flat[ring].len()]);
                let problem = Problem::new(code, plane.lift(at), format!("In face {number}, {what}."));
                self.problems.push(problem.faces([polygon.clone()]).edges(edges.into_iter().map(ends)).dotted());
            }
            return;
        }
        let corners: Vec<Corner> = face.corners().collect();
        face.triangles = triangulate(&flat).into_iter().map(|triangle| triangle.map(|i| corners[i])).collect();
        for hole in (1..flat.len()).filter(|&hole| signed_area(&flat[hole]) * signed_area(&flat[0]) > 0.0) {
            let message = format!("In face {number}, a hole runs the same way round as the outer ring.");
            let problem = Problem::new(Code::HoleDirection, polygon.rings[hole][0], message);
            self.problems.push(problem.edges(around(&polygon.rings[hole]).map(Into::into)));
            face.rings[hole].reverse();
        }
        if !is_bent && face.warp > TOUCH {
            self.folds(face, plane.normal);
        }
    }
}

/// The plane of least squares. None if the points are in line.
fn fitted_plane(polygon: &Polygon) -> Option<Plane> {
    let centre = mean(polygon.points());
    let offsets = || polygon.points().map(|point| point - centre);
    let along = offsets().max_by(|a, b| a.length_squared().total_cmp(&b.length_squared()))?.try_normalize()?;
    let across =
        offsets().map(|offset| offset.cross(along)).max_by(|a, b| a.length_squared().total_cmp(&b.length_squared()))?;
    if across.length() < TOUCH {
        return None;
    }
    let through_three = Plane::new(centre, across);
    if through_three.deviation(polygon.points()) < TOUCH {
        return Some(through_three);
    }
    // The normal is the direction of least spread. That is the adjugate's direction of most, which squaring brings out.
    let DMat3 { x_axis: x, y_axis: y, z_axis: z } =
        offsets().map(|p| DMat3::from_cols(p * p.x, p * p.y, p * p.z)).sum();
    let mut power = DMat3::from_cols(y.cross(z), z.cross(x), x.cross(y));
    const SQUARINGS: usize = 10;
    for _ in 0..SQUARINGS {
        power /= power.x_axis.x + power.y_axis.y + power.z_axis.z;
        power *= power;
    }
    let normal = power.col(Point::new(power.x_axis.x, power.y_axis.y, power.z_axis.z).max_position());
    Some(normal.try_normalize().map_or(through_three, |normal| Plane::new(centre, normal)))
}
