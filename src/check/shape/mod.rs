//! ISO 19107's rules for rings, polygons, shells and solids. Nothing here knows of files or buildings.
//!
//! The levels are [`face`], [`shell`] and [`solid`]. A sound shell gives a [`ClosedSurface`], and [`meeting`] tells how
//! two of those lie to each other.
//!
//! Each level goes on with what the level below could make sense of, so one fault does not hide another. What a fault
//! is bound to cause at the next level is not reported again.

mod face;
mod meeting;
mod shell;
mod solid;
mod surface;

pub(super) use meeting::Overlap;
pub(super) use shell::pieces::Cavities;
pub(super) use surface::ClosedSurface;

use super::{Code, Limits, Problem};
use crate::geometry::tolerance::TOUCH;
use crate::geometry::{Corner, Corners};
use crate::geometry::{Point, Polygon, Tolerance};
use face::SnappedFace;
use rustc_hash::FxHashMap;

/// Judges the geometry of one thing, and keeps what it finds.
pub(super) struct Judge<'a> {
    limits: &'a Limits,
    /// Taken from every point, to give the model's coordinates.
    origin: Point,
    corners: Corners,
    /// Faces are numbered through all the shells, from 1.
    faces_seen: usize,
    problems: Vec<Problem>,
}

/// In a file rounded to the tolerance, points one step apart are two points.
fn no_corners(limits: &Limits) -> Corners {
    Corners::new(Tolerance(limits.snap - TOUCH))
}

/// The corners that could alone be the cause of a problem, each with its code.
fn suspects(problem: &Problem) -> Vec<(Code, [u64; 3])> {
    let points = match problem.code {
        Code::RepeatedPoint => vec![problem.at],
        Code::Bent | Code::Folded => problem.marks.faces.iter().flat_map(Polygon::points).collect(),
        _ => Vec::new(),
    };
    points.into_iter().map(|point| (problem.code, point.to_array().map(f64::to_bits))).collect()
}

impl<'a> Judge<'a> {
    pub fn new(limits: &'a Limits, origin: Point) -> Self {
        Self { limits, origin, corners: no_corners(limits), faces_seen: 0, problems: Vec::new() }
    }

    /// Faces that need not enclose anything.
    pub fn surface(&mut self, polygons: &[Polygon]) {
        self.faces(polygons);
    }

    /// Faces that must hang together as those of a shell do, but need not close.
    pub fn joined_surface(&mut self, polygons: &[Polygon]) {
        let faces = self.faces(polygons);
        self.shell(faces, false);
        self.problems.retain(|problem| !matches!(problem.code, Code::TooFewFaces | Code::Open | Code::InsideOut));
    }

    /// What was found. Faces that are at fault through one corner that they share make one problem.
    pub fn verdict(self) -> Vec<Problem> {
        let mut counts = FxHashMap::default();
        for suspect in self.problems.iter().flat_map(suspects) {
            *counts.entry(suspect).or_insert(0) += 1;
        }
        let mut merged: Vec<Problem> = Vec::new();
        let mut places = FxHashMap::default();
        for problem in self.problems {
            // The corner that most problems have in common.
            let culprit = suspects(&problem).into_iter().max_by_key(|suspect| (counts[suspect], *suspect));
            let place = culprit.map_or(merged.len(), |culprit| *places.entry(culprit).or_insert(merged.len()));
            let Some(first) = merged.get_mut(place) else {
                merged.push(problem);
                continue;
            };
            if first.marks.faces.len() == 1 {
                first.message += " The same goes for the other marked faces, which share a corner with it.";
            }
            first.marks.faces.extend(problem.marks.faces);
        }
        merged
    }

    fn points(&self, ring: &[Corner]) -> Vec<Point> {
        ring.iter().map(|&corner| self.corners[corner]).collect()
    }

    fn ends(&self, edge: [Corner; 2]) -> [Point; 2] {
        edge.map(|corner| self.corners[corner])
    }

    fn polygon(&self, face: &SnappedFace) -> Polygon {
        Polygon { rings: face.rings.iter().map(|ring| self.points(ring)).collect() }
    }

    fn polygons<'f>(&self, faces: impl IntoIterator<Item = &'f SnappedFace>) -> Vec<Polygon> {
        faces.into_iter().map(|face| self.polygon(face)).collect()
    }
}
