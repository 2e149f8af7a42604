//! One of the file's elements as upright prisms, which are sound however its faces were written.

use super::piece::grain;
use crate::geometry::{Obstacles, Plane, Point, Polygon, Prism, Region, Tolerance, decomposed};
use crate::survey::Element;

/// An element is an ornament if it has so many prisms, and they have less than so many cubic metres on average.
const MANY_PRISMS: usize = 8;
const ORNAMENT_VOLUME: f64 = 0.002;

/// Measured from the origin, and without the element's holes. None if it is too intricate.
pub(super) fn prisms_of(element: &Element, origin: Point, tolerance: Tolerance) -> Option<Vec<Prism>> {
    let Some(first) = element.solids.iter().flatten().flat_map(Polygon::points).next() else { return Some(Vec::new()) };
    let frame = Plane::new(first, Point::Z).turned_toward(grain(element.solids.iter().flatten()));
    let of_solids = |solids: &[Vec<Polygon>]| -> Option<Vec<Prism>> {
        let prisms = solids.iter().map(|solid| decomposed(solid, frame, tolerance)).collect::<Option<Vec<_>>>()?;
        let local_frame = frame.moved(-origin);
        Some(prisms.into_iter().flatten().map(|prism| Prism { frame: local_frame, ..prism }).collect())
    };
    let mut prisms = of_solids(&element.solids)?;
    if element.solids.len() > 1 {
        prisms = joined(prisms, tolerance);
    }
    let volume: f64 = prisms.iter().map(|prism| prism.outline.area() * prism.length()).sum();
    if prisms.len() >= MANY_PRISMS && volume < ORNAMENT_VOLUME * prisms.len() as f64 {
        return None;
    }
    let holes: Vec<Vec<Polygon>> = of_solids(&element.holes)?.iter().map(Prism::faces).collect();
    let pierced = |prism: &Prism| Obstacles::new(prism, holes.iter().map(Vec::as_slice), tolerance).all_clear();
    Some(if holes.is_empty() { prisms } else { prisms.iter().flat_map(pierced).flat_map(Prism::into_pieces).collect() })
}

/// Makes one of those that stand side by side between the same two planes, as the layers of a wall do. All have one frame.
pub(super) fn joined(prisms: Vec<Prism>, tolerance: Tolerance) -> Vec<Prism> {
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
    let as_one = |group: &Vec<Prism>| {
        let rings = group.iter().flat_map(|prism| prism.outline.rings()).collect();
        group[0].with_outline(Region::wound_by(rings, tolerance))
    };
    groups.iter().map(as_one).flat_map(Prism::into_pieces).collect()
}
