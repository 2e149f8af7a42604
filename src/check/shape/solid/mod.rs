//! Cavities lie inside the outer shell and outside each other, and touch only in points and lines (401 to 404).

pub(super) mod composite;
pub(super) mod pinch;

use super::face::SnappedFace;
use super::meeting::Meeting;
use super::{ClosedSurface, Judge, TOUCH, no_corners};
use crate::check::{Code, Problem};
use crate::geometry::{Bounds, Polygon, meeting_pairs};
use pinch::sealing_lines;
use std::collections::BTreeSet;

impl Judge<'_> {
    /// The first shell is the outer one. Returns the body, if the solid is sound enough to have one.
    pub fn solid(&mut self, shells: &[Vec<Polygon>]) -> Option<ClosedSurface> {
        // Snapping to the corners of an earlier solid would hide the very overlaps that are asked for.
        if self.limits.allowed_overlap() < self.limits.snap {
            self.corners = no_corners(self.limits);
        }
        let shells = shells.iter().map(|polygons| self.faces(polygons)).collect();
        self.shells(shells)
    }

    pub(super) fn shells(&mut self, shells: Vec<Vec<SnappedFace>>) -> Option<ClosedSurface> {
        let bodies: Vec<Option<ClosedSurface>> =
            shells.into_iter().enumerate().map(|(place, faces)| self.shell(faces, place > 0)).collect();
        let before = self.problems.len();
        if bodies.len() > 1 {
            let boxes: Vec<Bounds> =
                bodies.iter().map(|b| b.as_ref().map_or(Bounds::EMPTY, ClosedSurface::bounds)).collect();
            let related: BTreeSet<[usize; 2]> =
                (1..bodies.len()).map(|cavity| [0, cavity]).chain(meeting_pairs(&boxes)).collect();
            for [a, b] in related {
                if let (Some(first), Some(second)) = (&bodies[a], &bodies[b]) {
                    self.problems.extend(clash([a, b], first, second));
                }
            }
        }
        if self.problems.len() > before {
            return None;
        }
        let bodies: Vec<ClosedSurface> = bodies.into_iter().collect::<Option<_>>()?;
        if let Some(lines) = sealing_lines(&bodies) {
            let message = "Cavities touch along a closed line, and so cut the solid in two.";
            self.problems.push(Problem::new(Code::SolidInPieces, lines[0][0], message).edges(lines));
        }
        Some(ClosedSurface::union(bodies))
    }
}

/// What is wrong between two shells, of which number 0 is the outer one.
fn clash([a, b]: [usize; 2], first: &ClosedSurface, second: &ClosedSurface) -> Option<Problem> {
    let Meeting { inside, outside, shared } = second.meeting(first, TOUCH);
    let name = if a == 0 { "the outer shell".to_owned() } else { format!("cavity {a}") };
    let (code, what, faces) = match (inside.is_empty(), outside.is_empty()) {
        (true, true) => (Code::RepeatedShell, "repeats", shared),
        (true, false) if a == 0 => (Code::CavityOutside, "lies outside", outside),
        (false, false) if a == 0 => (Code::ShellsCross, "breaks through", outside),
        (false, _) if a > 0 => (Code::ShellsCross, "reaches into", inside),
        _ if !shared.is_empty() => (Code::ShellsCross, "shares a face with", shared),
        _ if a > 0 => (Code::ShellsCross, "holds", first.meeting(second, TOUCH).inside),
        _ => return None,
    };
    Some(Problem::new(code, faces.first()?.middle(), format!("Cavity {b} {what} {name}.")).faces(faces).dotted())
}
