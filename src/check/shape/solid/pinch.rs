//! Whether shells that touch along lines seal a part of their solid off (404).
//!
//! A sealed part is bounded by a patch of each of some shells, and a patch by closed lines of contact. So there is one
//! if some of the lines form closed loops on every shell that they lie on. That is a sum to zero, modulo 2, of lines
//! written as the sets of their ends on their two shells, and Gaussian elimination finds it.

use crate::check::shape::{ClosedSurface, TOUCH};
use crate::geometry::{
    Point, PointKey, around, distance_to_segment, meeting_pairs, nearest_share, point_key, point_of_key,
};
use std::collections::{BTreeMap, BTreeSet};

/// The stretches of the edges of either shell that lie on the other.
pub(in crate::check::shape) fn contact_lines(a: &ClosedSurface, b: &ClosedSurface) -> Vec<[Point; 2]> {
    let lines: BTreeSet<[PointKey; 2]> = contacts(&[a, b], 0, 1).into_iter().chain(contacts(&[a, b], 1, 0)).collect();
    lines.into_iter().map(|line| line.map(point_of_key)).collect()
}

/// The lines that seal a part off, if there are any.
pub(in crate::check::shape) fn sealing_lines(shells: &[ClosedSurface]) -> Option<Vec<[Point; 2]>> {
    if shells.len() < 2 {
        return None;
    }
    // By Euler's formula. On a shell with a tunnel, a loop need not bound a patch.
    let is_sphere = |&shell: &usize| 2 * shells[shell].corners.len() == shells[shell].triangles.len() + 4;
    let mut lines: BTreeMap<[PointKey; 2], BTreeSet<usize>> = BTreeMap::new();
    let all: Vec<&ClosedSurface> = shells.iter().collect();
    let boxes: Vec<_> = shells.iter().map(|shell| shell.bounds().grown(TOUCH)).collect();
    for [a, b] in meeting_pairs(&boxes).into_iter().filter(|pair| pair.iter().all(is_sphere)) {
        for line in contacts(&all, a, b).into_iter().chain(contacts(&all, b, a)) {
            lines.entry(line).or_default().extend([a, b]);
        }
    }
    // Each row is filed under its first end, with the lines that it is the sum of.
    type Row = (BTreeSet<(usize, PointKey)>, BTreeSet<[PointKey; 2]>);
    let mut rows: BTreeMap<(usize, PointKey), Row> = BTreeMap::new();
    for (line, touching) in lines {
        for (&a, &b) in touching.iter().zip(touching.iter().skip(1)) {
            let mut ends = BTreeSet::from([(a, line[0]), (a, line[1]), (b, line[0]), (b, line[1])]);
            let mut sum = BTreeSet::from([line]);
            while let Some(row) = ends.first().and_then(|first| rows.get(first)) {
                (ends, sum) = (&ends ^ &row.0, &sum ^ &row.1);
            }
            let Some(&first) = ends.first() else {
                return Some(sum.into_iter().chain([line]).map(|line| line.map(point_of_key)).collect());
            };
            rows.insert(first, (ends, sum));
        }
    }
    None
}

/// The stretches of one shell's edges, from corner to corner of any shell, that lie on another.
fn contacts(shells: &[&ClosedSurface], own: usize, other: usize) -> Vec<[PointKey; 2]> {
    let is_on_both = |&point: &Point| [own, other].iter().all(|&shell| shells[shell].touches(point, TOUCH));
    let near = shells
        .iter()
        .filter(|shell| [own, other].iter().all(|&s| shells[s].bounds().grown(TOUCH).meets(shell.bounds())));
    let common: Vec<Point> = near.flat_map(|shell| &shell.corners).copied().filter(is_on_both).collect();
    let mut found = Vec::new();
    if common.len() < 2 {
        return found;
    }
    for (a, b) in shells[own].triangles.iter().flat_map(|triangle| around(triangle)) {
        let mut stops: Vec<Point> = common.iter().copied().filter(|&p| distance_to_segment(a, b, p) < TOUCH).collect();
        stops.sort_by(|&p, &q| nearest_share(a, b, p).total_cmp(&nearest_share(a, b, q)));
        stops.dedup();
        for ends in stops.windows(2).filter(|ends| is_on_both(&ends[0].midpoint(ends[1]))) {
            let [p, q] = [ends[0], ends[1]].map(point_key);
            found.push([p.min(q), p.max(q)]);
        }
    }
    found
}
