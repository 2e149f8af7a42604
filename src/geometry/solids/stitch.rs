//! Pieces of a closed surface, sewn back into whole faces with no corner that is not needed.

use super::boolean::THIN;
use crate::geometry::{Bounds, BoxIndex, Plane, Point, Polygon, around, distance_to_segment, mean, vector_area};
use std::collections::BTreeMap;

/// A little more than a cut may be off by.
const NEAR: f64 = 5.0 * THIN;
/// The least cosine between two pieces of one face. It is generous, for a small piece has a poor normal.
const SAME_WAY: f64 = 0.9999;

#[derive(Default)]
struct Corners {
    points: Vec<Point>,
    tree: BoxIndex<usize>,
}

impl Corners {
    fn within(&self, bounds: Bounds) -> impl Iterator<Item = usize> {
        self.tree.meeting(bounds.grown(NEAR)).copied()
    }

    fn weld(&mut self, point: Point) -> usize {
        let known = self.within(Bounds::of([point])).min();
        known.unwrap_or_else(|| {
            self.tree.insert(Bounds::of([point]), self.points.len());
            self.points.push(point);
            self.points.len() - 1
        })
    }

    /// From one corner to another by way of all that lie between.
    fn along(&self, from: usize, to: usize) -> Vec<usize> {
        let (a, b) = (self.points[from], self.points[to]);
        let is_between = |&i: &usize| i != from && i != to && distance_to_segment(a, b, self.points[i]) < NEAR;
        let mut stops: Vec<usize> = self.within(Bounds::of([a, b])).filter(is_between).collect();
        stops.sort_by(|&i, &j| self.points[i].distance(a).total_cmp(&self.points[j].distance(a)));
        [vec![from], stops, vec![to]].concat()
    }
}

/// For each corner of a face, those that its edges lead on to.
type Edges = BTreeMap<usize, Vec<usize>>;

pub(crate) fn stitched(pieces: Vec<(Plane, Vec<Point>)>) -> Vec<Polygon> {
    let mut corners = Corners::default();
    let rings: Vec<Vec<usize>> =
        pieces.iter().map(|piece| piece.1.iter().map(|&p| corners.weld(p)).collect()).collect();
    let mut faces: Vec<(Plane, Edges)> = Vec::new();
    for ((plane, points), ring) in pieces.iter().zip(&rings) {
        let is_same =
            |other: &Plane| other.normal.dot(plane.normal) > SAME_WAY && other.deviation(points.iter().copied()) < NEAR;
        let place = faces.iter().position(|face| is_same(&face.0)).unwrap_or_else(|| {
            faces.push((*plane, Edges::new()));
            faces.len() - 1
        });
        for (from, to) in around(ring).filter(|(from, to)| from != to) {
            corners.along(from, to).windows(2).for_each(|edge| add(&mut faces[place].1, edge[0], edge[1]));
        }
    }
    let faces: Vec<(Plane, Vec<Vec<usize>>)> =
        faces.into_iter().map(|(plane, edges)| (plane, chained(edges))).collect();

    let mut is_turn = vec![false; corners.points.len()];
    for ring in faces.iter().flat_map(|face| &face.1) {
        for i in 0..ring.len() {
            let [before, own, after] = [0, 1, 2].map(|step| ring[(i + step) % ring.len()]);
            is_turn[own] |=
                distance_to_segment(corners.points[before], corners.points[after], corners.points[own]) > THIN / 10.0;
        }
    }
    let points = |ring: Vec<usize>| ring.into_iter().filter(|&i| is_turn[i]).map(|i| corners.points[i]).collect();
    faces
        .into_iter()
        .flat_map(|(plane, rings)| polygons(rings.into_iter().map(points).collect(), plane.normal))
        .collect()
}

/// An edge between two pieces of one face is run both ways, and cancels.
fn add(edges: &mut Edges, from: usize, to: usize) {
    let back = edges.entry(to).or_default();
    match back.iter().position(|&corner| corner == from) {
        Some(place) => {
            back.swap_remove(place);
        }
        None => edges.entry(from).or_default().push(to),
    }
}

fn chained(mut edges: Edges) -> Vec<Vec<usize>> {
    let mut rings = Vec::new();
    for start in edges.keys().copied().collect::<Vec<_>>() {
        let mut path = vec![start];
        while let Some(next) = path.last().and_then(|tip| edges.get_mut(tip)?.pop()) {
            if let Some(met) = path.iter().position(|&corner| corner == next) {
                rings.push(path.split_off(met));
            }
            path.push(next);
        }
    }
    rings
}

/// Each hole goes to the smallest ring around it.
fn polygons(mut rings: Vec<Vec<Point>>, normal: Point) -> Vec<Polygon> {
    rings.retain(|ring| ring.len() > 2);
    let (outer, holes): (Vec<_>, Vec<_>) = rings.into_iter().partition(|ring| vector_area(ring).dot(normal) > 0.0);
    let mut polygons: Vec<Polygon> = outer.into_iter().map(Polygon::new).collect();
    polygons.sort_by(|a, b| a.area().total_cmp(&b.area()));
    for hole in holes {
        let on_rim = mean(hole[..2].iter().copied());
        if let Some(polygon) = polygons.iter_mut().find(|polygon| polygon.covers(on_rim)) {
            polygon.rings.push(hole);
        }
    }
    polygons
}
