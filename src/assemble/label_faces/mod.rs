//! From regions to faces, each labelled with one solid behind it and one in front.

mod claims;
mod neighbours;
mod sheets;

use super::findings::FindingKind;
use super::intersect_faces::{Intersection, Source};
use super::solid::Solid;
use super::surface::{Covering, Region, Regions, Ring, Role, polygon};
use crate::geometry::{Corners, Point};
use crate::survey::Report;
use claims::Claims;
use neighbours::Neighbours;
use rayon::prelude::*;
use smallvec::SmallVec;
use std::collections::BTreeMap;

/// A face of the complex to be.
pub(super) struct LabelledFace {
    /// The outer ring, anticlockwise about the normal, and then the holes.
    pub rings: SmallVec<[Ring; 1]>,
    pub normal: Point,
    /// Behind, then in front.
    pub sides: [Side; 2],
    /// Whether people can pass, where that is not what a building would take for granted.
    pub passable: Option<bool>,
}

impl LabelledFace {
    /// Behind, then in front. None for the exterior.
    pub fn solids(&self) -> [Option<usize>; 2] {
        self.sides.map(|side| side.solid.map(|solid| solid as usize))
    }
}

#[derive(Clone, Copy)]
pub(super) struct Side {
    /// None for the exterior.
    pub solid: Option<u32>,
    /// Whether the file left the solid open here.
    pub is_missing: bool,
}

impl Side {
    const EXTERIOR: Self = Self { solid: None, is_missing: false };

    fn of(solid: u32) -> Self {
        Self { solid: Some(solid), is_missing: false }
    }
}

/// The faces take the place of the solids' patches, which another core frees meanwhile.
pub(super) fn label_faces(
    intersection: Intersection,
    solids: &mut [Solid],
    corners: &Corners,
    report: &mut Report,
) -> Vec<LabelledFace> {
    let patches: Vec<_> = solids.iter_mut().map(|solid| std::mem::take(&mut solid.patches)).collect();
    let (faces, ()) = rayon::join(|| labelled_faces(intersection, solids, corners, report), || drop(patches));
    faces
}

fn labelled_faces(
    Intersection { regions, sources }: Intersection,
    solids: &mut [Solid],
    corners: &Corners,
    report: &mut Report,
) -> Vec<LabelledFace> {
    if solids.iter().any(|solid| solid.is_flat) {
        sheets::tell_doors_from_surfaces(&regions, &sources, solids);
    }
    let mut labelling = Labelling {
        faces: Vec::with_capacity(regions.par_iter().map(Regions::len).sum()),
        neighbours: Neighbours::undisputed(&regions, &sources, solids),
        overlaps: BTreeMap::new(),
        is_covered: vec![false; solids.len()],
    };
    for region in regions.into_iter().flatten() {
        if region.is_tangled {
            for covering in &region.cover {
                solids[sources[covering.patch].solid as usize].record(FindingKind::Tangled);
            }
        }
        if let Some(sides) = plain_wall(&region, &sources) {
            labelling.faces.push(LabelledFace { rings: region.rings, normal: region.normal, sides, passable: None });
        } else {
            let claims = Claims::on(&region, &sources, solids);
            labelling.record_overlaps(&region, &claims, corners);
            labelling.share_out(&region, claims, solids);
        }
    }
    labelling.report_overlaps(solids, report);
    labelling.record_losses(solids);
    labelling.faces
}

/// The usual case: one solid behind the region, and another in front.
fn plain_wall(region: &Region, sources: &[Source]) -> Option<[Side; 2]> {
    let [Covering { patch: behind, winding: 1 }, Covering { patch: in_front, winding: -1 }] = region.cover[..] else {
        return None;
    };
    let (behind, in_front) = (sources[behind], sources[in_front]);
    if behind.role != Role::Boundary || in_front.role != Role::Boundary || behind.solid == in_front.solid {
        return None;
    }
    Some([Side::of(behind.solid), Side::of(in_front.solid)])
}

struct Labelling {
    faces: Vec<LabelledFace>,
    neighbours: Neighbours,
    /// For each two solids that claim the same side of a region, a point where they do.
    overlaps: BTreeMap<[u32; 2], Point>,
    /// For each solid, whether it is a flat door that lost some of its place to another.
    is_covered: Vec<bool>,
}

impl Labelling {
    fn add_face(&mut self, region: &Region, sides: [Side; 2]) {
        self.faces.push(LabelledFace { rings: region.rings.clone(), normal: region.normal, sides, passable: None });
    }

    /// Makes as many faces of the region as it takes to give each claim one.
    fn share_out(&mut self, region: &Region, mut claims: Claims, solids: &[Solid]) {
        if claims.sheets.is_empty() {
            self.neighbours.prefer_stranger(&mut claims.behind, &claims.in_front, solids);
            self.neighbours.prefer_stranger(&mut claims.in_front, &claims.behind, solids);
        }
        let is_set_in_wall = |sheet: u32| solids[sheet as usize].is_set_in_wall();
        let mut pairs = claims.in_pairs();

        // A flat door takes the place of the wall, with one face toward each room. There is room for only one.
        let door = claims.sheets.iter().copied().find(|&sheet| is_set_in_wall(sheet));
        if let Some(door) = door {
            let [behind, in_front] = pairs.next().unwrap_or([Side::EXTERIOR; 2]);
            self.add_face(region, [behind, Side::of(door)]);
            self.add_face(region, [Side::of(door), in_front]);
        }
        // Solids that overlap cannot share a side, so each after the first has a face of its own.
        for sides in pairs {
            self.add_face(region, sides);
        }
        for &sheet in &claims.sheets {
            if !is_set_in_wall(sheet) {
                // A space that is only a surface shares no face, and the file has left out its other side.
                self.add_face(region, [Side::of(sheet), Side::EXTERIOR]);
                self.add_face(region, [Side::EXTERIOR, Side { solid: Some(sheet), is_missing: true }]);
            } else if door != Some(sheet) {
                self.is_covered[sheet as usize] = true;
            }
        }
    }

    fn record_overlaps(&mut self, region: &Region, claims: &Claims, corners: &Corners) {
        for rivals in [&claims.behind, &claims.in_front] {
            let mut rivals = rivals.iter().filter_map(|side| side.solid);
            let Some(first) = rivals.next() else { continue };
            for other in rivals {
                self.overlaps.entry([first, other]).or_insert_with(|| polygon(&region.rings, corners).middle());
            }
        }
    }

    fn report_overlaps(&self, solids: &[Solid], report: &mut Report) {
        let (verdict, what) = FindingKind::Overlap.wording();
        let is_of_file = |solid: &u32| solids[*solid as usize].filling.is_none();
        for (pair, &at) in self.overlaps.iter().filter(|(pair, _)| pair.iter().all(is_of_file)) {
            report.note_at(verdict, what, &pair.map(|solid| solids[solid as usize].id.as_str()), Some(at));
        }
    }

    fn record_losses(&self, solids: &mut [Solid]) {
        let mut has_face = vec![false; solids.len()];
        for solid in self.faces.iter().flat_map(LabelledFace::solids).flatten() {
            has_face[solid] = true;
        }
        for (place, solid) in solids.iter_mut().enumerate() {
            // The stage that could not fit a rough door or stair has said why.
            let is_explained = solid.is_rough && !solid.findings.is_empty();
            if self.is_covered[place] {
                solid.record(FindingKind::CoveredFitting);
            } else if !has_face[place] && !is_explained {
                solid.record(FindingKind::NoFaces);
            }
        }
    }
}
