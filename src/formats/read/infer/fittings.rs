//! Doors, windows and openings that a file gives as surfaces of its rooms, and not as things of their own.

use crate::geometry::{Bounds, BoxIndex, PointKey, Polygon, Tolerance, point_key};
use crate::survey::{Space, Survey, Verdict};
use rustc_hash::FxHashMap;
use std::collections::hash_map::Entry;

pub(crate) struct Fitting {
    pub space: Space,
    /// The places in the survey of the rooms that the file gives it to.
    pub rooms: Vec<usize>,
}

impl Fitting {
    /// How many of its rooms have it in their very surface.
    pub fn rooms_touched(&self, spaces: &[Space], tolerance: Tolerance) -> usize {
        let Some(middle) = largest(&self.space).map(Polygon::middle) else { return 0 };
        let holds = |face: &Polygon| {
            tolerance.covers(face.plane().height(middle))
                && (face.covers(middle) || tolerance.covers(face.distance_to_edge(middle)))
        };
        self.rooms.iter().filter(|&&room| spaces[room].faces().any(holds)).count()
    }

    pub fn is_flat(&self) -> bool {
        let points = self.space.faces().flat_map(Polygon::points);
        largest(&self.space).is_some_and(|face| Tolerance::FLATNESS.covers(face.plane().deviation(points)))
    }
}

fn largest(space: &Space) -> Option<&Polygon> {
    space.faces().max_by(|a, b| a.area().total_cmp(&b.area()))
}

/// A door is mostly written once for each side. The copies become one, which has the rooms of both.
pub(crate) fn without_copies(fittings: Vec<Fitting>, survey: &mut Survey) -> Vec<Fitting> {
    let mut places = FxHashMap::default();
    let mut kept: Vec<Fitting> = Vec::new();
    for fitting in fittings {
        match places.entry(corner_set(fitting.space.faces())) {
            Entry::Vacant(entry) => {
                entry.insert(kept.len());
                kept.push(fitting);
            }
            Entry::Occupied(entry) => {
                let Fitting { space, rooms } = &mut kept[*entry.get()];
                rooms.extend(fitting.rooms);
                space.kind = space.kind.min(fitting.space.kind);
                for (own, other) in [(&mut space.id, fitting.space.id), (&mut space.name, fitting.space.name)] {
                    if own.is_empty() {
                        *own = other;
                    }
                }
                // Of two attributes with one key, the later counts.
                space.attributes.splice(..0, fitting.space.attributes);
                survey.report.note(Verdict::Read, "Second sides of doors, windows and openings", &[]);
            }
        }
    }
    let mut counts = FxHashMap::default();
    for Fitting { space, rooms } in &mut kept {
        rooms.sort_unstable();
        rooms.dedup();
        if space.id.is_empty() {
            let count = counts.entry(space.kind).and_modify(|count| *count += 1).or_insert(1);
            space.id = format!("{}-{count}", space.kind);
        }
    }
    kept
}

/// The same for two copies of a surface, wherever their rings start and whichever way they run.
pub(crate) fn corner_set<'a>(faces: impl IntoIterator<Item = &'a Polygon>) -> Vec<PointKey> {
    let mut corners: Vec<_> = faces.into_iter().flat_map(Polygon::points).map(point_key).collect();
    corners.sort_unstable();
    corners.dedup();
    corners
}

/// Sorts faces into pieces whose boxes do not meet, for a file that calls all the windows of a house one window.
pub(crate) fn pieces(faces: Vec<Polygon>) -> Vec<Vec<Polygon>> {
    let bounds_of = |face: &Polygon| Bounds::of(face.points());
    let mut waiting: BoxIndex<&Polygon> = faces.iter().map(|face| (bounds_of(face), face)).collect();
    let mut pieces = Vec::new();
    for first in &faces {
        let mut piece = Vec::new();
        let mut pending = vec![first];
        while let Some(face) = pending.pop() {
            for neighbour in waiting.take_meeting(bounds_of(face)) {
                piece.push(neighbour.clone());
                pending.push(neighbour);
            }
        }
        if !piece.is_empty() {
            pieces.push(piece);
        }
    }
    pieces
}
