//! The file's walls, slabs and columns as sound upright prisms, which can be asked what is there and how thick.

use super::piece::{Piece, grain, kind_across};
use crate::building::{Kind, Part};
use crate::geometry::{
    BoxTree, Facet, Obstacles, Plane, Point, Polygon, Prism, Region, Tolerance, Window, by_plane, decomposed, shadows,
};
use crate::survey::{Element, Report, Role, Survey, Verdict};
use rayon::prelude::*;
use std::collections::BTreeMap;

/// Where they overlap, the first of these keeps the place.
const ROLES: [Role; 4] = [Role::Slab, Role::Wall, Role::Column, Role::Mullion];
/// The widest gap, in metres, that still counts as part of what lies beyond it: a finish or a cavity in a wall, the
/// screed on a floor, and a thin void over a ceiling.
const GAP_IN_WALL: f64 = 0.15;
const GAP_IN_FLOOR: f64 = 0.3;
const GAP_OVER_CEILING: f64 = 0.6;
/// The tangent of the widest angle between the two faces of an outer wall.
const MOST_TAPER: f64 = 0.6;

pub(super) struct Fabric<'a> {
    pub elements: Vec<&'a Element>,
    blocks: Vec<Block>,
    tree: BoxTree<usize>,
    tolerance: Tolerance,
}

/// One prism of an element.
struct Block {
    element: usize,
    kind: Kind,
    prism: Prism,
    faces: Vec<Polygon>,
}

/// How much of a piece an element is in.
pub(super) struct Share {
    pub element: usize,
    /// Of the piece's outline.
    pub of_outline: f64,
    /// In cubic metres, roughly.
    pub volume: f64,
}

impl<'a> Fabric<'a> {
    pub fn of(survey: &'a Survey, origin: Point, tolerance: Tolerance, report: &mut Report) -> Self {
        let elements: Vec<&Element> = ROLES.iter().flat_map(|&role| survey.elements(role)).collect();
        let prisms: Vec<_> = elements.par_iter().map(|element| prisms_of(element, origin, tolerance)).collect();
        let mut blocks = Vec::new();
        for (element, prisms) in prisms.into_iter().enumerate() {
            let Some(prisms) = prisms else {
                let what = "Walls and slabs too intricate to make cells of";
                report.note(Verdict::LeftOut, what, &[&elements[element].identity.id]);
                continue;
            };
            let kind = if elements[element].role == Role::Slab { Kind::Slab } else { Kind::Wall };
            blocks.extend(prisms.into_iter().map(|prism| Block { element, kind, faces: prism.faces(), prism }));
        }
        let tree = BoxTree::new(blocks.iter().map(|block| block.prism.bounds()).zip(0..));
        Self { elements, blocks, tree, tolerance }
    }

    pub fn is_empty(&self) -> bool {
        self.blocks.is_empty()
    }

    pub fn has(&self, kind: Kind) -> bool {
        // Slabs come first.
        [self.blocks.first(), self.blocks.last()].into_iter().flatten().any(|block| block.kind == kind)
    }

    /// All of it, as junctions.
    pub fn pieces(&self) -> Vec<Piece> {
        let piece = |&Block { element, kind, ref prism, .. }: &Block| {
            let part = if self.elements[element].role == Role::Column { Part::Column } else { Part::Junction };
            Piece { prism: prism.clone(), kind, part, element: Some(element) }
        };
        self.blocks.iter().map(piece).collect()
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
        let blocks = self.blocks_in(prism, |_| true);
        let rings = shadows(blocks.iter().flat_map(|(_, facets)| self.entries(facets, prism)));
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
        let is_of_kind = |block: &Block| block.kind == kind && self.elements[block.element].role != Role::Column;
        let is_far_side = |facet: &&Facet| {
            !facet.is_entry()
                && (kind == Kind::Slab || (facet.depth.gradient - reach.near.gradient).length() < MOST_TAPER)
        };
        let mut leaves: Vec<(f64, Vec<Facet>)> = Vec::new();
        for (_, facets) in self.blocks_in(reach, is_of_kind) {
            let start = facets.iter().map(|facet| facet.range_beyond(reach.near)[0]).fold(f64::MAX, f64::min);
            let within = |exit: &Facet| exit.beyond(reach.near, tolerance)?.before(reach.far, tolerance);
            leaves.push((start, facets.iter().filter(is_far_side).filter_map(within).collect()));
        }
        leaves.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (mut exits, mut limit) = (Vec::<Facet>::new(), widest_gap);
        for (start, ends) in leaves {
            if start <= limit {
                let end = ends.iter().map(|end| end.range_beyond(reach.near)[1]).fold(0.0, f64::max);
                limit = limit.max(end + widest_gap.min(GAP_IN_WALL));
                exits.extend(ends);
            }
        }
        by_plane(exits, tolerance).into_iter().rev().collect()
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
        let share = |(element, (entries, thickness)): (usize, (Vec<Facet>, f64))| {
            let area = prism.outline.divided_by(shadows(entries), self.tolerance)[0].area();
            Share { element, of_outline: area / prism.outline.area(), volume: area * thickness }
        };
        let mut shares: Vec<Share> = by_element.into_iter().map(share).filter(|share| share.volume > 0.0).collect();
        shares.sort_by(|a, b| b.volume.total_cmp(&a.volume));
        shares
    }
}

/// Measured from the origin, and without the element's holes. None if it is too intricate.
fn prisms_of(element: &Element, origin: Point, tolerance: Tolerance) -> Option<Vec<Prism>> {
    let Some(first) = element.solids.iter().flatten().flat_map(Polygon::points).next() else { return Some(Vec::new()) };
    let frame = Plane::new(first, Point::Z).turned_toward(grain(element.solids.iter().flatten()));
    let of_solids = |solids: &[Vec<Polygon>]| -> Option<Vec<Prism>> {
        let prisms = solids.iter().map(|solid| decomposed(solid, frame, tolerance)).collect::<Option<Vec<_>>>()?;
        let local_frame = frame.moved(-origin);
        Some(prisms.into_iter().flatten().map(|prism| Prism { frame: local_frame, ..prism }).collect())
    };
    let mut prisms = of_solids(&element.solids)?;
    if element.solids.len() > 1 {
        prisms = with_layers_joined(prisms, tolerance);
    }
    let holes: Vec<Vec<Polygon>> = of_solids(&element.holes)?.iter().map(Prism::faces).collect();
    let pierced = |prism: &Prism| Obstacles::new(prism, holes.iter().map(Vec::as_slice), tolerance).all_clear();
    Some(if holes.is_empty() { prisms } else { prisms.iter().flat_map(pierced).flat_map(Prism::into_pieces).collect() })
}

/// The layers of a wall stand side by side between the same two planes.
fn with_layers_joined(prisms: Vec<Prism>, tolerance: Tolerance) -> Vec<Prism> {
    let mut groups: Vec<Vec<Prism>> = Vec::new();
    for prism in prisms {
        let is_alike = |first: &Prism| {
            let gaps = |at| [prism.near.at(at) - first.near.at(at), prism.far.at(at) - first.far.at(at)];
            prism.outline.corners().flat_map(gaps).all(|gap| tolerance.covers(2.0 * gap))
        };
        match groups.iter_mut().find(|group| is_alike(&group[0])) {
            Some(group) => group.push(prism),
            None => groups.push(vec![prism]),
        }
    }
    let joined = |group: &Vec<Prism>| {
        let rings = group.iter().flat_map(|prism| prism.outline.rings()).collect();
        group[0].with_outline(Region::wound_by(rings, tolerance))
    };
    groups.iter().map(joined).flat_map(Prism::into_pieces).collect()
}
