//! The gaps between faces that look at each other.

use super::piece::{Piece, frame_of, kind_across};
use crate::assemble::solid::Solid;
use crate::assemble::surface::{Patch, Role, first_alike};
use crate::building::{Kind, THICKEST_WALL, key};
use crate::geometry::{BoxTree, Corners, Point, Polygon, Prism, Tolerance, Window};
use crate::survey::Survey;
use rayon::prelude::*;
use std::ops::Range;

/// The cosine of the widest angle between the two faces of a wall, and between those of a junction.
const OPPOSITE: f64 = 0.85;
const OPPOSITE_AT_JUNCTION: f64 = 0.5;

pub(super) struct RoomFace {
    /// The place of its solid.
    pub room: usize,
    /// Whether that is the headroom over a stair, whose faces are mostly in the air.
    pub is_of_stair: bool,
    /// False for those, and for a terrace.
    pub is_indoors: bool,
    pub polygon: Polygon,
}

pub(super) struct Gap {
    pub prism: Prism,
    /// Whether both its faces are.
    pub is_indoors: bool,
    /// Whether the same room is on both sides, as it is at a pier.
    pub is_within_room: bool,
}

impl Gap {
    /// Whether it is no wider than a wall that is supposed.
    pub fn is_thin(&self) -> bool {
        self.prism.length() <= THICKEST_WALL + Tolerance::FLATNESS.0
    }
}

/// The faces of the rooms, without those that two solids plainly share. Returns the area of those too.
pub(super) fn open_faces_of_rooms(survey: &Survey, solids: &[Solid], corners: &Corners) -> (Vec<RoomFace>, f64) {
    let is_whole_building = |solid: &Solid| survey.spaces[solid.space].written.building.is_some();
    let is_room = |solid: &Solid| (solid.kind.is_space() || solid.kind == Kind::Void) && !is_whole_building(solid);
    let (mut patches, mut rooms): (Vec<&Patch>, Vec<usize>) = Default::default();
    for (room, solid) in solids.iter().enumerate().filter(|(_, solid)| is_room(solid)) {
        patches.extend(solid.patches.iter().filter(|patch| matches!(patch.role, Role::Boundary | Role::Cap)));
        rooms.resize(patches.len(), room);
    }
    let (mut is_shared, mut shared_area) = (vec![false; patches.len()], 0.0);
    for (patch, first) in first_alike(&patches).into_iter().enumerate().filter(|(patch, first)| patch != first) {
        (is_shared[patch], is_shared[first]) = (true, true);
        shared_area += patches[patch].area.length();
    }
    let faces = |patch: usize| {
        let room = rooms[patch];
        let is_flat = Tolerance::FLATNESS.covers(patches[patch].warp(corners));
        let polygons = patches[patch].polygons(corners).into_iter().filter(move |_| is_flat);
        let is_of_stair = solids[room].is_rough;
        let is_indoors = !is_of_stair && !solids[room].has_attribute(survey, key::OUTDOORS);
        polygons.map(move |polygon| RoomFace { room, is_of_stair, is_indoors, polygon })
    };
    ((0..patches.len()).into_par_iter().filter(|&patch| !is_shared[patch]).flat_map_iter(faces).collect(), shared_area)
}

/// The narrowest come first, but those between two rooms before a pier, which is within one.
pub(super) fn gaps_between_rooms(faces: &[RoomFace], widths: Range<f64>, tolerance: Tolerance) -> Vec<Gap> {
    let polygons: Vec<&Polygon> = faces.iter().map(|face| &face.polygon).collect();
    let gap = |([a, b], prism): ([usize; 2], Prism)| Gap {
        prism,
        is_indoors: faces[a].is_indoors && faces[b].is_indoors,
        is_within_room: faces[a].room == faces[b].room,
    };
    let search = Search { faces: &polygons, first_new: 0, widths, opposite: OPPOSITE, tolerance };
    narrowest_first(search.prisms().into_iter().map(gap).collect())
}

/// The gaps at the sides of the pieces from `first_new` on, toward other pieces or toward rooms.
pub(super) fn gaps_at_pieces(faces: &[RoomFace], pieces: &[Piece], first_new: usize, tolerance: Tolerance) -> Vec<Gap> {
    /// The two ends of a prism come first among its faces.
    const ENDS: usize = 2;
    let sides = |pieces: &[Piece]| -> Vec<Polygon> {
        let solid = pieces.iter().filter(|piece| piece.kind.is_fabric());
        solid.flat_map(|piece| piece.prism.faces().into_iter().skip(ENDS)).collect()
    };
    let (old, new) = (sides(&pieces[..first_new]), sides(&pieces[first_new..]));
    let of_rooms = faces.iter().filter(|face| face.is_indoors).map(|face| &face.polygon);
    let polygons: Vec<&Polygon> = of_rooms.chain(&old).chain(&new).collect();
    let (first_new, widths) = (polygons.len() - new.len(), 0.0..THICKEST_WALL);
    let search = Search { faces: &polygons, first_new, widths, opposite: OPPOSITE_AT_JUNCTION, tolerance };
    let gap = |(_, prism)| Gap { prism, is_indoors: true, is_within_room: false };
    narrowest_first(search.prisms().into_iter().map(gap).collect())
}

fn narrowest_first(mut gaps: Vec<Gap>) -> Vec<Gap> {
    // The bits of numbers that are not negative sort as the numbers do.
    gaps.sort_by_cached_key(|gap| (!gap.is_thin(), gap.is_within_room, gap.prism.length().to_bits()));
    gaps
}

struct Search<'a> {
    faces: &'a [&'a Polygon],
    /// One face of each pair is at this place or later.
    first_new: usize,
    widths: Range<f64>,
    opposite: f64,
    tolerance: Tolerance,
}

impl Search<'_> {
    /// Each runs from the smaller of its two faces to the larger. Other things may lie between them.
    fn prisms(&self) -> Vec<([usize; 2], Prism)> {
        let areas: Vec<Point> = self.faces.iter().map(|face| face.vector_area()).collect();
        let tree = BoxTree::new(self.faces.iter().map(|face| face.bounds()).zip(0..));
        let from = |own: usize| {
            let is_partner = |&other: &usize| {
                let is_larger = (areas[other].length_squared(), other) > (areas[own].length_squared(), own);
                is_larger && own.max(other) >= self.first_new && self.are_opposite(areas[own], areas[other])
            };
            let face = self.faces[own];
            if areas[own].length() <= self.tolerance.0.powi(2) {
                return Vec::new();
            }
            // A gap that is just as wide as the limit is within it.
            let reach = Prism::on(face, frame_of(face), self.widths.end + 2.0 * self.tolerance.0);
            let partners = tree.meeting(reach.bounds()).into_iter().filter(is_partner);
            partners.filter_map(|other| Some(([own, other], self.up_to(self.faces[other], &reach)?))).collect()
        };
        (0..self.faces.len()).into_par_iter().flat_map_iter(from).collect()
    }

    fn are_opposite(&self, a: Point, b: Point) -> bool {
        let (a, b) = (a.normalize_or_zero(), b.normalize_or_zero());
        match [a, b].map(kind_across) {
            [Kind::Slab, Kind::Slab] => a.z * b.z < 0.0,
            [Kind::Wall, Kind::Wall] => a.dot(b) < -self.opposite,
            _ => false,
        }
    }

    fn up_to(&self, face: &Polygon, reach: &Prism) -> Option<Prism> {
        let facet = Window::of(reach, self.tolerance).facet(face)?;
        let facet = facet.beyond(reach.near, self.tolerance)?.before(reach.far, self.tolerance)?;
        let [outline, _] = reach.outline.divided_by(facet.shadow().collect(), self.tolerance);
        let prism = Prism { outline, far: facet.depth, ..*reach };
        (prism.length() > self.widths.start).then_some(prism)
    }
}
