//! Faces that make several closed pieces: which of those are cavities, and which touch along edges (303).

use super::seams::Seams;
use crate::check::shape::face::SnappedFace;
use crate::check::shape::solid::pinch::contact_lines;
use crate::check::shape::{ClosedSurface, Judge, TOUCH};
use crate::check::{Code, Problem, counted};
use crate::geometry::Corner;
use crate::geometry::{Bounds, Point, Polygon, meeting_pairs};
use rustc_hash::FxHashSet;

/// Which closed pieces inside the largest are taken for its cavities.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::check) enum Cavities {
    /// All of them, as in a cell, which may have come from a solid whose cavity touches its outer shell.
    MayTouch,
    /// Those that share no corner and no line with it. A mesh has only one shell, so the others are parts of that.
    StandClear,
}

impl Judge<'_> {
    /// A solid whose faces are not sorted into shells.
    pub fn unsorted_solid(&mut self, polygons: &[Polygon], cavities: Cavities) -> Option<ClosedSurface> {
        let faces = self.faces(polygons);
        let pieces = Seams::of(&faces).pieces(faces.len());
        if pieces.len() < 2 {
            return self.shells(vec![faces]);
        }
        let mut faces: Vec<Option<SnappedFace>> = faces.into_iter().map(Some).collect();
        let pieces = pieces.into_iter().map(|piece| piece.into_iter().filter_map(|face| faces[face].take()).collect());
        let bounds =
            |piece: &Vec<SnappedFace>| Bounds::of(piece.iter().flat_map(SnappedFace::corners).map(|c| self.corners[c]));
        let mut pieces: Vec<(Bounds, Vec<SnappedFace>)> = pieces.map(|piece| (bounds(&piece), piece)).collect();
        pieces.sort_by(|a, b| b.0.size().length().total_cmp(&a.0.size().length()));

        let (whole, largest) = pieces.remove(0);
        let outer = ClosedSurface::new(&largest, &self.corners);
        let has_inside = Seams::of(&largest).is_closed() && largest.iter().all(|face| !face.triangles.is_empty());
        let outer_corners: FxHashSet<Corner> = largest.iter().flat_map(SnappedFace::corners).collect();
        let is_cavity = |bounds: Bounds, piece: &[SnappedFace]| {
            if piece.len() < 4 || !whole.contains(bounds) || !Seams::of(piece).is_closed() {
                return false;
            }
            let body = ClosedSurface::new(piece, &self.corners);
            let touches = || {
                piece.iter().flat_map(SnappedFace::corners).any(|corner| outer_corners.contains(&corner))
                    || !contact_lines(&body, &outer).is_empty()
            };
            let is_outside = has_inside && body.meeting(&outer, TOUCH).inside.is_empty();
            !is_outside && (cavities == Cavities::MayTouch || !touches())
        };
        let mut shells = vec![largest];
        for (bounds, piece) in pieces {
            if is_cavity(bounds, &piece) { shells.push(piece) } else { shells[0].extend(piece) }
        }
        self.shells(shells)
    }

    /// Reports the closed pieces of one shell that touch along lines and do not cross. Returns whether there are any.
    pub(super) fn touching_pieces(&mut self, faces: &[SnappedFace], pieces: &[Vec<usize>]) -> bool {
        if pieces.len() < 2 {
            return false;
        }
        let body = |piece: &Vec<usize>| {
            let triangles = piece.iter().flat_map(|&face| &faces[face].triangles);
            ClosedSurface::of(triangles.map(|triangle| triangle.map(|corner| self.corners[corner])).collect(), 0.0)
        };
        let bodies: Vec<ClosedSurface> = pieces.iter().map(body).collect();
        let boxes: Vec<Bounds> = bodies.iter().map(|body| body.bounds().grown(TOUCH)).collect();
        let before = self.problems.len();
        for [a, b] in meeting_pairs(&boxes) {
            let lines: Vec<[Point; 2]> = contact_lines(&bodies[a], &bodies[b]);
            let Some(&[start, end]) = lines.first() else { continue };
            let meeting = bodies[b].meeting(&bodies[a], TOUCH);
            if meeting.inside.is_empty() || meeting.outside.is_empty() {
                let message = format!("Two pieces of the shell touch along {}.", counted(lines.len(), "edge"));
                self.problems.push(Problem::new(Code::NotManifold, start.midpoint(end), message).edges(lines));
            }
        }
        self.problems.len() > before
    }
}
