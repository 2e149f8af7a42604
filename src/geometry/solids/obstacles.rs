//! Taking solids out of a prism, so that prisms are left. All the work is done on shadows, in the prism's own plane.
//!
//! A line along the axis is inside a solid wherever it has passed more of that solid's entries than of its exits. So the
//! shadows of the facets before a plane wind round just what the solid covers of that plane.

use super::facet::{Facet, Window, by_plane, shadows};
use super::prism::{Depth, Prism};
use crate::geometry::{Flat, Polygon, Tolerance};

/// The solids that may reach into one prism. They may overlap each other.
pub(crate) struct Obstacles<'a> {
    prism: &'a Prism,
    solids: Vec<Vec<Facet>>,
    tolerance: Tolerance,
}

impl<'a> Obstacles<'a> {
    /// Each solid is closed, and its faces are directed outward.
    pub fn new<'b>(prism: &'a Prism, solids: impl IntoIterator<Item = &'b [Polygon]>, tolerance: Tolerance) -> Self {
        let window = Window::of(prism, tolerance);
        let solids = solids.into_iter().map(|solid| window.facets(solid)).filter(|facets| !facets.is_empty());
        Self { prism, solids: solids.collect(), tolerance }
    }

    /// The rings that wind round what is covered just beyond a plane.
    fn covering(&self, plane: Depth) -> Vec<Vec<Flat>> {
        let goes_on = |facets: &&Vec<Facet>| facets.iter().any(|it| it.range_beyond(plane)[1] > self.tolerance.0);
        shadows(self.solids.iter().filter(goes_on).flatten().filter_map(|it| it.not_beyond(plane, self.tolerance)))
    }

    /// The parts of the entries, or of the exits, that are between a plane and the far end.
    fn facets_after(&self, plane: Depth, is_entry: bool) -> Vec<Facet> {
        let wanted = self.solids.iter().flatten().filter(|facet| facet.is_entry() == is_entry);
        let between = |facet: &Facet| facet.beyond(plane, self.tolerance)?.before(self.prism.far, self.tolerance);
        wanted.filter_map(between).collect()
    }

    /// The part of the prism that starts in the clear.
    pub fn uncovered(&self) -> Prism {
        self.without_shadows(self.prism, self.covering(self.prism.near))
    }

    /// The part of the prism that meets nothing from end to end.
    pub fn clear_through(&self) -> Prism {
        let mut rings = self.covering(self.prism.near);
        rings.extend(shadows(self.facets_after(self.prism.near, true)));
        self.without_shadows(self.prism, rings)
    }

    fn without_shadows(&self, prism: &Prism, rings: Vec<Vec<Flat>>) -> Prism {
        let [_, rest] = prism.outline.divided_by(rings, self.tolerance);
        prism.with_outline(rest)
    }

    /// The prisms that run from the near end to the first thing in their way, or else to the far end.
    pub fn clear_from_start(&self) -> Vec<Prism> {
        self.advance(self.prism)
    }

    /// All of the prism that is in no solid.
    pub fn all_clear(&self) -> Vec<Prism> {
        let mut clear = self.advance(self.prism);
        for exits in by_plane(self.facets_after(self.prism.near, false), self.tolerance) {
            let [outline, _] = self.prism.outline.divided_by(shadows(&exits), self.tolerance);
            if !outline.is_empty() {
                clear.extend(self.advance(&Prism { outline, near: exits[0].depth, ..*self.prism }));
            }
        }
        clear
    }

    /// As in a depth buffer, each entry shortens those prisms that reach past it.
    fn advance(&self, start: &Prism) -> Vec<Prism> {
        let start = self.without_shadows(start, self.covering(start.near));
        if start.outline.is_empty() {
            return Vec::new();
        }
        let planes = by_plane(self.facets_after(start.near, true), self.tolerance);
        let mut prisms = vec![start];
        for entries in planes {
            let mut shortened = Vec::new();
            for prism in &mut prisms {
                let in_the_way = shadows(entries.iter().filter_map(|entry| entry.before(prism.far, self.tolerance)));
                let [outline, rest] = prism.outline.divided_by(in_the_way, self.tolerance);
                shortened.push(Prism { outline, far: entries[0].depth, ..*prism });
                prism.outline = rest;
            }
            prisms.append(&mut shortened);
            prisms.retain(|prism| !prism.outline.is_empty());
        }
        prisms
    }
}
