//! The regions into which segments divide a plane.

use super::segment::{NEAR, Segment, pieces};
use crate::geometry::{Flat, Plane, Point, Polygon, around, encloses, signed_area};
use std::collections::BTreeSet;

/// Each faces the way the plane does. Segments that bound nothing are left out.
pub(super) fn regions(plane: &Plane, segments: &[Segment]) -> Vec<Polygon> {
    let mut points: Vec<Point> = Vec::new();
    let mut links = BTreeSet::new();
    for piece in segments.iter().flat_map(|&segment| pieces(segment, segments.iter().copied())) {
        let [a, b] = piece.map(|end| {
            points.iter().position(|&known| NEAR.same(known, end)).unwrap_or_else(|| {
                points.push(end);
                points.len() - 1
            })
        });
        if a != b {
            links.extend([(a, b), (b, a)]);
        }
    }
    let flat: Vec<Flat> = points.iter().map(|&point| plane.flatten(point)).collect();
    // A link with the same region on both sides dangles, or leads to an island.
    for ring in rings(&links, &flat) {
        let own: BTreeSet<(usize, usize)> = around(&ring).collect();
        own.iter().filter(|&&(a, b)| own.contains(&(b, a))).for_each(|link| _ = links.remove(link));
    }
    let outline = |ring: &[usize]| ring.iter().map(|&corner| flat[corner]).collect::<Vec<_>>();
    let area = |ring: &[usize]| signed_area(&outline(ring));
    let (mut outers, islands): (Vec<_>, Vec<_>) = rings(&links, &flat).into_iter().partition(|ring| area(ring) > 0.0);
    outers.sort_by(|a, b| area(a).total_cmp(&area(b)));
    let lifted = |ring: &[usize]| ring.iter().map(|&corner| points[corner]).collect();
    let mut found: Vec<Polygon> = outers.iter().map(|ring| Polygon::new(lifted(ring))).collect();
    for island in islands {
        let surrounds = |outer: &Vec<usize>| !outer.contains(&island[0]) && encloses(&outline(outer), flat[island[0]]);
        if let Some(smallest) = outers.iter().position(surrounds) {
            found[smallest].rings.push(lifted(&island));
        }
    }
    found
}

/// How far to the right of the way back a way on lies. The least keeps a region on the left.
pub(super) fn turn(back: Flat, on: Flat) -> f64 {
    let angle = on.perp_dot(back).atan2(on.dot(back));
    if angle > 1e-7 { angle } else { angle + std::f64::consts::TAU }
}

fn rings(links: &BTreeSet<(usize, usize)>, flat: &[Flat]) -> Vec<Vec<usize>> {
    let mut unused = links.clone();
    let mut rings = Vec::new();
    while let Some(&(mut from, mut to)) = unused.first() {
        let mut ring = Vec::new();
        while unused.remove(&(from, to)) {
            ring.push(from);
            let turn_to = |next: &usize| turn(flat[from] - flat[to], flat[*next] - flat[to]);
            let ways = links.range((to, 0)..(to + 1, 0)).map(|link| link.1);
            (from, to) = (to, ways.min_by(|a, b| turn_to(a).total_cmp(&turn_to(b))).unwrap_or(from));
        }
        rings.push(ring);
    }
    rings
}
