//! What lies wholly inside what: a shell in a shell, or a room in a room.

use crate::assemble::mend_solids::Solid;
use crate::assemble::note::Note;
use crate::assemble::surface::patch::{Patch, Role, volume};
use crate::assemble::surface::region::triangles;
use crate::geometry::{
    Bounds, Corners, Point, Ray, Tolerance, Tree, Triangle, around, distance_to_segment, inner_point, is_inside,
    vector_area,
};
use rayon::prelude::*;
use std::sync::OnceLock;

/// A body that fills more than this share of another is a second copy of it, and not inside it.
const NEARLY_ALL: f64 = 0.99;

/// Gives each solid that holds another a cavity of that one's shape, which the overlay then joins to it like any wall.
/// One that touches the other from within may as well be a mistake, so both stay as the file has them.
pub(crate) fn carve_cavities(solids: &mut [Solid], corners: &Corners) {
    fn body(solid: &Solid) -> &[Patch] {
        if solid.patches.iter().all(|patch| patch.role == Role::Boundary) { &solid.patches } else { &[] }
    }
    let hosts = hosts(&solids.iter().map(body).collect::<Vec<_>>(), corners);
    for (guest, host) in hosts.into_iter().enumerate() {
        let Some(Host { place: host, is_touched: false }) = host else { continue };
        carve(solids, host, guest);
        solids[guest].note(Note::Cavity);
    }
}

/// Between rooms that overlap no cell fits. So a wafer this many tolerances thick is laid on the face of one, and carved
/// out of the other.
pub(crate) const WAFER: f64 = 10.0;

pub(crate) fn carve(solids: &mut [Solid], host: usize, guest: usize) {
    let own = solids[guest].patches.iter().filter(|patch| patch.role == Role::Boundary);
    let mut lining: Vec<Patch> = own.map(|patch| Patch { role: Role::Lining, ..patch.clone() }).collect();
    lining.iter_mut().for_each(Patch::turn_over);
    solids[host].patches.append(&mut lining);
}

#[derive(Clone, Copy)]
pub(crate) struct Host {
    pub place: usize,
    /// Whether a corner of the guest is on its surface.
    is_touched: bool,
}

/// For each closed surface, the smallest of the others that it lies within.
pub(crate) fn hosts(surfaces: &[&[Patch]], corners: &Corners) -> Vec<Option<Host>> {
    let bodies: Vec<Body> = surfaces.par_iter().map(|patches| Body::new(patches, corners)).collect();
    let least = bodies.iter().map(|body| body.volume).filter(|&volume| volume > 0.0).fold(f64::MAX, f64::min);
    let large_enough = bodies.iter().enumerate().filter(|(_, body)| body.volume * NEARLY_ALL > least);
    let tree = Tree::new(large_enough.map(|(i, body)| (body.bounds.grown(corners.tolerance.0), i)));
    let host = |guest: &Body| {
        let mut larger = Vec::new();
        tree.each_meeting(Bounds::of([guest.bounds.centre()]), |host| {
            larger.extend((bodies[host].volume > guest.volume).then_some(host))
        });
        larger.sort_unstable_by(|&a, &b| bodies[a].volume.total_cmp(&bodies[b].volume).then(a.cmp(&b)));
        let place = larger.into_iter().find(|&host| bodies[host].holds(guest))?;
        Some(Host { place, is_touched: guest.edges().flatten().any(|point| bodies[place].is_touched_at(point)) })
    };
    bodies.par_iter().map(|guest| (guest.volume > 0.0).then(|| host(guest)).flatten()).collect()
}

struct Body<'a> {
    patches: &'a [Patch],
    corners: &'a Corners,
    bounds: Bounds,
    volume: f64,
    /// Most bodies are told apart by their boxes, and never need these.
    triangles: OnceLock<Vec<Triangle>>,
}

impl<'a> Body<'a> {
    fn new(patches: &'a [Patch], corners: &'a Corners) -> Self {
        let bounds = patches.iter().map(|patch| patch.bounds(corners)).fold(Bounds::EMPTY, Bounds::union);
        Self { patches, corners, bounds, volume: volume(patches), triangles: OnceLock::new() }
    }

    fn triangles(&self) -> &[Triangle] {
        self.triangles.get_or_init(|| self.patches.iter().flat_map(|patch| triangles(patch, self.corners)).collect())
    }

    fn edges(&self) -> impl Iterator<Item = [Point; 2]> {
        let once = self.patches.iter().flat_map(|patch| &patch.edges).filter(|[a, b]| a < b);
        once.map(|edge| edge.map(|end| self.corners[end]))
    }

    /// The guest may touch this body's surface from within.
    fn holds(&self, guest: &Self) -> bool {
        guest.volume < self.volume * NEARLY_ALL
            && self.bounds.grown(self.corners.tolerance.0).contains(guest.bounds)
            && is_inside(self.triangles(), inner_point(guest.triangles()))
            && !guest.edges().any(|edge| self.strays_to(edge, false))
            && !self.edges().any(|edge| Bounds::of(edge).meets(guest.bounds) && guest.strays_to(edge, true))
    }

    /// Whether some of the segment is clear of the surface, and inside it or outside it as asked.
    fn strays_to(&self, [a, b]: [Point; 2], inside: bool) -> bool {
        let ray = Ray { origin: a, direction: (b - a).normalize_or_zero() };
        let hits = self.triangles().iter().filter_map(|&triangle| ray.hit(triangle));
        let mut stops: Vec<f64> = hits.filter(|&hit| hit < a.distance(b)).chain([0.0, a.distance(b)]).collect();
        stops.sort_by(f64::total_cmp);
        let mut middles = stops.windows(2).map(|stretch| ray.at(stretch[0].midpoint(stretch[1])));
        middles.any(|point| is_inside(self.triangles(), point) == inside && !self.is_touched_at(point))
    }

    fn is_touched_at(&self, point: Point) -> bool {
        self.triangles().iter().any(|&triangle| touches(triangle, point, self.corners.tolerance))
    }
}

fn touches(triangle: Triangle, point: Point, tolerance: Tolerance) -> bool {
    let normal = vector_area(&triangle).normalize_or_zero();
    let is_over = around(&triangle).all(|(a, b)| (b - a).cross(point - a).dot(normal) > 0.0);
    is_over && tolerance.covers((point - triangle[0]).dot(normal))
        || around(&triangle).any(|(a, b)| tolerance.covers(distance_to_segment(a, b, point)))
}
