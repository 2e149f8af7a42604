//! The file's walls, slabs and columns as sound upright prisms, which can be asked what is there and how thick.

use super::envelope::{Surfaces, lies_in};
use super::piece::kind_across;
use super::prisms::prisms_of;
use crate::building::Kind;
use crate::geometry::{Bounds, BoxTree, Facet, Point, Polygon, Prism, Tolerance, Window, by_plane, shadows};
use crate::survey::{Element, Report, Role, Survey, Verdict};
use rayon::prelude::*;
use std::cell::LazyCell;
use std::collections::BTreeMap;

/// Where they overlap, the first of these keeps the place.
const ROLES: [Role; 6] = [Role::Slab, Role::Wall, Role::Column, Role::Mullion, Role::Shell, Role::Surface];
/// The widest gap, in metres, that still counts as part of what lies beyond it: a finish or a cavity in a wall, the
/// screed on a floor, and a thin void over a ceiling.
const GAP_IN_WALL: f64 = 0.15;
const GAP_IN_FLOOR: f64 = 0.3;
const GAP_OVER_CEILING: f64 = 0.6;
/// A slab that is within so many metres of a gap closes it.
const TOUCHING: f64 = 0.05;
/// The tangent of the widest angle between the two faces of an outer wall.
const MOST_TAPER: f64 = 0.6;
/// A slab that slopes less than this is a floor or a flat roof.
const LEVEL: f64 = 0.001;

pub(super) struct Fabric<'a> {
    pub elements: Vec<&'a Element>,
    pub has_walls: bool,
    pub has_slabs: bool,
    blocks: Vec<Block>,
    tree: BoxTree<usize>,
    shells: Surfaces,
    named_surfaces: Surfaces,
    tolerance: Tolerance,
}

/// One prism of an element.
struct Block {
    element: usize,
    role: Role,
    prism: Prism,
    faces: Vec<Polygon>,
}

/// How much of a piece an element is in.
pub(super) struct Share {
    pub element: usize,
    /// Of the piece's outline.
    pub of_outline: f64,
    /// Its claim to name the piece: about the volume that they have in common.
    pub weight: f64,
}

impl<'a> Fabric<'a> {
    pub fn of(
        survey: &'a Survey,
        origin: Point,
        reach: impl FnOnce() -> Bounds,
        tolerance: Tolerance,
        report: &mut Report,
    ) -> Self {
        let coverings = |role: Role| survey.coverings.iter().filter(move |covering| covering.role == role);
        let of_role = |&role: &Role| survey.elements(role).chain(coverings(role));
        let reach = LazyCell::new(reach);
        let is_in_reach = |point: Point| point.is_finite() && reach.contains(Bounds::of([point - origin]));
        let is_near = |element: &&Element| element.solids.iter().flatten().flat_map(Polygon::points).all(is_in_reach);
        let (elements, strays): (Vec<&Element>, Vec<&Element>) = ROLES.iter().flat_map(of_role).partition(is_near);
        for stray in strays {
            report.note(Verdict::LeftOut, "Walls and slabs that reach far from every room", &[&stray.identity.id]);
        }
        let solid = elements.par_iter().filter(|element| element.role != Role::Surface);
        let prisms: Vec<_> = solid.map(|element| prisms_of(element, origin, tolerance)).collect();
        let mut blocks = Vec::new();
        for (element, prisms) in prisms.into_iter().enumerate() {
            let Some(prisms) = prisms else {
                let what = "Walls and slabs too intricate to make cells of";
                report.note(Verdict::LeftOut, what, &[&elements[element].identity.id]);
                continue;
            };
            let role = elements[element].role;
            blocks.extend(prisms.into_iter().map(|prism| Block { element, role, faces: prism.faces(), prism }));
        }
        let tree = BoxTree::new(blocks.iter().map(|block| block.prism.bounds()).zip(0..));
        let [shells, named_surfaces] = [Role::Shell, Role::Surface].map(|role| Surfaces::of(&elements, role, origin));
        let has = |role: Role| blocks.iter().any(|block| block.role == role || block.role == Role::Shell);
        let (has_walls, has_slabs) = (has(Role::Wall), has(Role::Slab));
        Self { elements, has_walls, has_slabs, blocks, tree, shells, named_surfaces, tolerance }
    }

    pub fn is_empty(&self) -> bool {
        self.blocks.is_empty() && self.shells.is_empty()
    }

    /// Each element by its place, with its prisms.
    pub fn prisms_by_element(&self) -> Vec<(usize, Vec<&Prism>)> {
        let by_element = self.blocks.chunk_by(|a, b| a.element == b.element);
        by_element.map(|blocks| (blocks[0].element, blocks.iter().map(|block| &block.prism).collect())).collect()
    }

    /// The blocks that may reach into a prism, each with what is seen of it.
    fn blocks_in(&self, prism: &Prism, is_wanted: impl Fn(&Block) -> bool) -> Vec<(&Block, Vec<Facet>)> {
        let window = Window::of(prism, self.tolerance);
        let near = self.tree.meeting(prism.bounds()).into_iter().map(|block| &self.blocks[block]);
        let seen = near.filter(|block| is_wanted(block)).map(|block| (block, window.facets(&block.faces)));
        seen.filter(|(_, facets)| !facets.is_empty()).collect()
    }

    /// Those facets of a block by which lines along the axis go into it, before the far end of the prism.
    fn entries(&self, facets: &[Facet], prism: &Prism) -> Vec<Facet> {
        let entries = facets.iter().filter(|facet| facet.is_entry());
        entries.filter_map(|entry| entry.before(prism.far, self.tolerance)).collect()
    }

    /// The part of a prism across which there is fabric, and the part across which there is none.
    pub fn divide(&self, prism: &Prism) -> [Prism; 2] {
        // A space may take in the slab under it, which then only touches the gap.
        let margin = if kind_across(prism.frame.normal) == Kind::Slab { TOUCHING } else { 0.0 };
        let longer = Prism { near: prism.near.plus(-margin), far: prism.far.plus(margin), ..prism.clone() };
        let mut rings = Vec::new();
        for (part, is_slab) in [(&longer, true), (prism, false)] {
            let blocks = self.blocks_in(part, |block| (block.role == Role::Slab) == is_slab);
            rings.extend(shadows(blocks.iter().flat_map(|(_, facets)| self.entries(facets, part))));
        }
        prism.outline.divided_by(rings, self.tolerance).map(|outline| prism.with_outline(outline))
    }

    /// The faces at which a wall or slab ends that begins at the near end of a prism, plane by plane, the farthest first.
    /// If there `may_be_gaps`, it may begin a little way off, and may have several leaves.
    pub fn far_sides(&self, reach: &Prism, may_be_gaps: bool) -> Vec<Vec<Facet>> {
        if reach.outline.is_empty() {
            return Vec::new();
        }
        let (axis, tolerance) = (reach.frame.normal, self.tolerance);
        let kind = kind_across(axis);
        let widest_gap = match kind {
            _ if !may_be_gaps => tolerance.0,
            Kind::Slab if axis.z > 0.0 => GAP_OVER_CEILING,
            Kind::Slab => GAP_IN_FLOOR,
            _ => GAP_IN_WALL,
        };
        let roles: &[Role] = if kind == Kind::Slab { &[Role::Slab] } else { &[Role::Wall, Role::Mullion] };
        let is_of_kind = |block: &Block| roles.contains(&block.role);
        let mut leaves: Vec<(f64, Vec<Facet>)> = Vec::new();
        for (_, facets) in self.blocks_in(reach, is_of_kind) {
            let start = facets.iter().map(|facet| facet.range_beyond(reach.near)[0]).fold(f64::MAX, f64::min);
            leaves.push((start, self.exits(&facets, reach)));
        }
        leaves.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (mut exits, mut limit) = (Vec::<Facet>::new(), widest_gap);
        for (start, ends) in leaves {
            if start <= limit {
                let end = ends.iter().map(|end| end.range_beyond(reach.near)[1]).fold(0.0, f64::max);
                limit = limit.max(end + widest_gap);
                exits.extend(ends);
            }
        }
        by_plane(exits, tolerance).into_iter().rev().chain(self.nearest_shell(reach)).collect()
    }

    /// The faces of the shells in a prism, plane by plane, the nearest first. A shell may lie right on a room.
    fn nearest_shell(&self, reach: &Prism) -> Vec<Vec<Facet>> {
        let ahead = |(_, facet): (usize, Facet)| {
            if lies_in(&facet, reach.near, self.tolerance) { Some(facet) } else { self.as_far_end(&facet, reach) }
        };
        by_plane(self.shells.facets(reach, self.tolerance).into_iter().filter_map(ahead).collect(), self.tolerance)
    }

    /// The edges of the floors that pass through a wall at the near end of a prism, as in [`Self::far_sides`].
    pub fn slab_edges(&self, reach: &Prism) -> Vec<Vec<Facet>> {
        if reach.outline.is_empty() || kind_across(reach.frame.normal) == Kind::Slab {
            return Vec::new();
        }
        let is_floor = |block: &Block| block.role == Role::Slab && block.prism.near.gradient.length() < LEVEL;
        let mut edges = Vec::new();
        for (_, facets) in self.blocks_in(reach, is_floor) {
            if facets.iter().any(|facet| facet.is_entry() && facet.range_beyond(reach.near)[0] <= self.tolerance.0) {
                edges.extend(self.exits(&facets, reach));
            }
        }
        by_plane(edges, self.tolerance)
    }

    /// Those facets of a block by which lines along the axis leave it, as far as they could end the prism.
    fn exits(&self, facets: &[Facet], reach: &Prism) -> Vec<Facet> {
        facets.iter().filter(|facet| !facet.is_entry()).filter_map(|exit| self.as_far_end(exit, reach)).collect()
    }

    /// The part of a facet that is within a prism. None if it is too slanted to be the other face of a wall.
    fn as_far_end(&self, facet: &Facet, reach: &Prism) -> Option<Facet> {
        let is_slanted = (facet.depth.gradient - reach.near.gradient).length() > MOST_TAPER;
        if is_slanted && kind_across(reach.frame.normal) == Kind::Wall {
            return None;
        }
        facet.beyond(reach.near, self.tolerance)?.before(reach.far, self.tolerance)
    }

    /// The elements that are in a prism, the one with the most of it first.
    pub fn shares_of(&self, prism: &Prism) -> Vec<Share> {
        let mut by_element: BTreeMap<usize, (Vec<Facet>, f64)> = BTreeMap::new();
        for (block, facets) in self.blocks_in(prism, |_| true) {
            let start = facets.iter().map(|facet| facet.range_beyond(prism.near)[0]).fold(f64::MAX, f64::min);
            let end = facets.iter().map(|facet| facet.range_beyond(prism.near)[1]).fold(f64::MIN, f64::max);
            let (entries, thickness) = by_element.entry(block.element).or_default();
            entries.extend(self.entries(&facets, prism));
            *thickness = thickness.max(end.min(prism.length()) - start.max(0.0));
        }
        // A named surface says more than the shell, and one at the far end more than one of the room.
        const WEIGHTS_OF_ENDS: [f64; 2] = [2.0, 3.0];
        for (element, facet) in self.named_surfaces.facets(prism, self.tolerance) {
            let mut ends = [prism.near, prism.far].into_iter().zip(WEIGHTS_OF_ENDS);
            if let Some((_, weight)) = ends.find(|&(end, _)| lies_in(&facet, end, Tolerance::FLATNESS)) {
                let (entries, thickness) = by_element.entry(element).or_default();
                entries.push(facet);
                *thickness = weight * prism.length();
            }
        }
        let share = |(element, (entries, thickness)): (usize, (Vec<Facet>, f64))| {
            let area = prism.outline.divided_by(shadows(entries), self.tolerance)[0].area();
            Share { element, of_outline: area / prism.outline.area(), weight: area * thickness }
        };
        let mut shares: Vec<Share> = by_element.into_iter().map(share).filter(|share| share.weight > 0.0).collect();
        shares.sort_by(|a, b| b.weight.total_cmp(&a.weight));
        shares
    }
}
