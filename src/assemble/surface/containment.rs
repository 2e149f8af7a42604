//! What lies wholly inside what: a shell in a shell, or a room in a room. The outer is the host, and the inner its guest.

use super::patch::{Patch, bounds, triangles, volume};
use crate::geometry::{Bounds, BoxTree, Corners, Point, Ray, Triangle, distance_to_triangle, inner_point, is_inside};
use rayon::prelude::*;
use std::sync::OnceLock;

/// A surface that holds more than this share of another's volume is a second copy of it, and not inside it.
const NEARLY_ALL: f64 = 0.99;

#[derive(Clone, Copy)]
pub(crate) struct Host {
    /// Its place in the list of surfaces.
    pub place: usize,
    /// Whether a corner of the guest is on it.
    pub is_touched: bool,
}

/// For each closed surface, the smallest of the others that it lies within.
pub(crate) fn hosts(surfaces: &[&[Patch]], corners: &Corners) -> Vec<Option<Host>> {
    let surfaces: Vec<_> = surfaces.par_iter().map(|patches| ClosedSurface::new(patches, corners)).collect();
    let volumes = surfaces.iter().map(|surface| surface.volume);
    let least_volume = volumes.filter(|&volume| volume > 0.0).fold(f64::MAX, f64::min);
    let possible_hosts = (0..surfaces.len()).filter(|&place| surfaces[place].volume * NEARLY_ALL > least_volume);
    let tree = BoxTree::new(possible_hosts.map(|place| (surfaces[place].reach(), place)));
    surfaces.par_iter().map(|guest| smallest_host(guest, &surfaces, &tree)).collect()
}

fn smallest_host(guest: &ClosedSurface, surfaces: &[ClosedSurface], tree: &BoxTree<usize>) -> Option<Host> {
    if guest.volume <= 0.0 {
        return None;
    }
    let mut larger = Vec::new();
    tree.each_meeting(Bounds::of([guest.bounds.centre()]), |place| {
        if surfaces[place].volume > guest.volume {
            larger.push(place);
        }
    });
    larger.sort_unstable_by(|&a, &b| surfaces[a].volume.total_cmp(&surfaces[b].volume).then(a.cmp(&b)));
    let place = larger.into_iter().find(|&place| surfaces[place].holds(guest))?;
    let is_touched = guest.edges().flatten().any(|point| surfaces[place].is_touched_at(point));
    Some(Host { place, is_touched })
}

struct ClosedSurface<'a> {
    patches: &'a [Patch],
    corners: &'a Corners,
    bounds: Bounds,
    volume: f64,
    /// Most surfaces are told apart by their boxes, and never need these.
    triangles: OnceLock<Vec<Triangle>>,
}

impl<'a> ClosedSurface<'a> {
    fn new(patches: &'a [Patch], corners: &'a Corners) -> Self {
        Self { patches, corners, bounds: bounds(patches, corners), volume: volume(patches), triangles: OnceLock::new() }
    }

    /// The box that any guest is within.
    fn reach(&self) -> Bounds {
        self.bounds.grown(self.corners.tolerance.0)
    }

    fn triangles(&self) -> &[Triangle] {
        self.triangles.get_or_init(|| triangles(self.patches, self.corners))
    }

    fn edges(&self) -> impl Iterator<Item = [Point; 2]> {
        let each_once = self.patches.iter().flat_map(|patch| &patch.edges).filter(|[a, b]| a < b);
        each_once.map(|edge| edge.map(|end| self.corners[end]))
    }

    /// The guest may touch this surface from within.
    fn holds(&self, guest: &Self) -> bool {
        guest.volume < self.volume * NEARLY_ALL
            && self.reach().contains(guest.bounds)
            && self.encloses(inner_point(guest.triangles()))
            && !guest.edges().any(|edge| self.is_left_by(edge))
            && !self.edges().any(|edge| Bounds::of(edge).meets(guest.bounds) && guest.is_entered_by(edge))
    }

    /// Whether some of the segment is outside, and clear of the surface.
    fn is_left_by(&self, segment: [Point; 2]) -> bool {
        self.probes(segment).any(|point| !self.encloses(point) && !self.is_touched_at(point))
    }

    /// Whether some of the segment is inside, and clear of the surface.
    fn is_entered_by(&self, segment: [Point; 2]) -> bool {
        self.probes(segment).any(|point| self.encloses(point) && !self.is_touched_at(point))
    }

    /// The middle of each piece into which the surface cuts the segment.
    fn probes(&self, [from, to]: [Point; 2]) -> impl Iterator<Item = Point> {
        let (ray, length) = (Ray { origin: from, direction: (to - from).normalize_or_zero() }, from.distance(to));
        let hits = self.triangles().iter().filter_map(|&triangle| ray.hit(triangle));
        let mut stops: Vec<f64> = hits.filter(|&hit| hit < length).chain([0.0, length]).collect();
        stops.sort_by(f64::total_cmp);
        (1..stops.len()).map(move |end| ray.at(stops[end - 1].midpoint(stops[end])))
    }

    fn encloses(&self, point: Point) -> bool {
        is_inside(self.triangles(), point)
    }

    fn is_touched_at(&self, point: Point) -> bool {
        self.triangles().iter().any(|&triangle| self.corners.tolerance.covers(distance_to_triangle(triangle, point)))
    }
}
