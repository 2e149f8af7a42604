//! The walls in plan. Each edge of a room has a strip within the room, and if it is an outer one a strip outside. The
//! two strips of an edge are one stretch of wall.

use super::{Thicknesses, is_bare, is_room, rooms};
use crate::building::{Building, Kind};
use crate::complex::Cell;
use crate::edit::draw::search::{faces_of, normal};
use crate::edit::draw::thick_plane::ThickPlane;
use crate::edit::draw::tools::solid::LEAST_FLOOR_NORMAL;
use crate::edit::draw::tools::walls::SLIP;
use crate::edit::draw::tools::walls::plan::{Plan, pieces, section_of};
use crate::geometry::tolerance::{NO_LENGTH, PARALLEL};
use crate::geometry::{Bounds, BoxTree, Flat, Plane, Point, Region, Tolerance, mitre};
use std::collections::BTreeMap;

/// A room whose floors and ceilings have more heights than this, as a stair may, is not looked at between them.
const MOST_HEIGHTS: usize = 8;

pub(super) struct Stretch {
    pub footprint: Region,
    pub heights: [f64; 2],
    /// The rooms on its two sides, or a room and what is outside.
    between: [Cell; 2],
}

/// With the room on its left.
#[derive(Clone, Copy)]
struct Edge {
    ends: [Flat; 2],
    room: Cell,
    beyond: Cell,
    is_bare: bool,
}

impl Edge {
    fn inward(&self) -> Flat {
        (self.ends[1] - self.ends[0]).normalize_or_zero().perp()
    }
}

/// From the lowest up. A stretch is as high as it stays the same.
pub(super) fn stretches(building: &Building, thicknesses: Thicknesses) -> Vec<Stretch> {
    let mut all: Vec<Stretch> = Vec::new();
    let mut below: BTreeMap<[Cell; 2], Vec<usize>> = BTreeMap::new();
    for band in heights(building).windows(2) {
        let mut here: BTreeMap<[Cell; 2], Vec<usize>> = BTreeMap::new();
        for stretch in in_band(building, [band[0], band[1]], thicknesses) {
            let is_same = |&&lower: &&usize| {
                let corners = || all[lower].footprint.corners();
                let is_shared = |own: Flat| corners().any(|other| Tolerance::MILLIMETRE.covers(own.distance(other)));
                corners().count() == stretch.footprint.corners().count() && stretch.footprint.corners().all(is_shared)
            };
            let lower = below.get(&stretch.between).and_then(|lower| lower.iter().find(is_same)).copied();
            here.entry(stretch.between).or_default().push(lower.unwrap_or(all.len()));
            match lower {
                Some(lower) => all[lower].heights[1] = band[1],
                None => all.push(stretch),
            }
        }
        below = here;
    }
    all
}

/// The heights at which the plan changes.
fn heights(building: &Building) -> Vec<f64> {
    let distinct = |mut heights: Vec<f64>| {
        heights.sort_by(f64::total_cmp);
        heights.dedup_by(|later, kept| building.tolerances().near().covers(*later - *kept));
        heights
    };
    let of_room = |room: Cell| {
        let lying = building.sides(room).filter(|&side| normal(side).z.abs() > LEAST_FLOOR_NORMAL);
        let own = distinct(lying.flat_map(|side| side.face_loop()).map(|e| e.point().z).collect());
        match own[..] {
            [lowest, .., highest] if own.len() > MOST_HEIGHTS => vec![lowest, highest],
            _ => own,
        }
    };
    distinct(rooms(building).into_iter().flat_map(of_room).collect())
}

fn in_band(building: &Building, heights: [f64; 2], Thicknesses { inner, outer, .. }: Thicknesses) -> Vec<Stretch> {
    let plan = Plan::whole(building, heights[0].midpoint(heights[1]));
    let near = plan.near;
    // Under a sloping ceiling the plan changes all the way up.
    let is_upright = |&&(room, ref floor): &&(Cell, Region)| {
        let area_at = |height: f64| section_of(building, room, height).area();
        let is_same = |height: f64| (area_at(height) - floor.area()).abs() < SLIP * SLIP;
        is_room(building, room) && is_same(heights[0] + near.0 / 2.0) && is_same(heights[1] - near.0 / 2.0)
    };
    let floors: BTreeMap<Cell, &Region> = plan.cells.iter().filter(is_upright).map(|(room, it)| (*room, it)).collect();
    let edges: Vec<Edge> = floors.keys().flat_map(|&room| edges_of(building, room, plan.height)).collect();
    let is_outer = |edge: &Edge| edge.is_bare && !building.kind(edge.beyond).is_space();
    let outer_edges: Vec<Edge> = edges.iter().copied().filter(is_outer).collect();
    let obstacles = plan.cells.iter().zip(0..).filter(|((cell, _), _)| building.kind(*cell) != Kind::Terrain);
    let obstacles: BoxTree<usize> = BoxTree::new(obstacles.map(|((_, region), place)| (bounds_of(region), place)));

    let mut strips: Vec<(Edge, Vec<Vec<Flat>>)> = Vec::new();
    for of_room in edges.chunk_by(|a, b| a.room == b.room) {
        // The treads of a drawn stair need all its width.
        let gives_way = building.stair_line(of_room[0].room).is_none_or(|line| line.risers.is_none());
        let width = |edge: &Edge| if edge.is_bare && gives_way { inner / 2.0 } else { 0.0 };
        for edge in of_room.iter().filter(|edge| edge.is_bare) {
            let [within, _] = strip(edge, of_room, width, near).divided_by(floors[&edge.room].rings().collect(), near);
            let mut rings: Vec<Vec<Flat>> = within.rings().collect();
            if is_outer(edge) {
                let whole = strip(edge, &outer_edges, |_| inner / 2.0 - outer, near);
                let in_the_way =
                    obstacles.meeting(bounds_of(&whole)).into_iter().flat_map(|it| plan.cells[it].1.rings());
                let [_, outside] = whole.divided_by(in_the_way.collect(), near);
                rings.extend(outside.rings());
            }
            let is_its_back = |(other, _): &&mut (Edge, _)| {
                (other.room, other.beyond) == (edge.beyond, edge.room)
                    && near.covers(other.ends[0].distance(edge.ends[1]))
            };
            match strips.iter_mut().find(is_its_back) {
                Some((_, known)) => known.extend(rings),
                None => strips.push((*edge, rings)),
            }
        }
    }
    let mut stretches: Vec<Stretch> = Vec::new();
    for (edge, rings) in strips {
        let whole = Region::wound_by(rings, near);
        let bounds = bounds_of(&whole);
        let taken = stretches.iter().map(|it| &it.footprint).filter(|it| bounds_of(it).meets(bounds));
        let [_, free] = whole.divided_by(taken.flat_map(Region::rings).collect(), near);
        let between = [edge.room, edge.beyond];
        stretches.extend(pieces(free, near).map(|footprint| Stretch { footprint, heights, between }));
    }
    stretches
}

fn bounds_of(region: &Region) -> Bounds {
    Bounds::of(region.corners().map(|corner| corner.extend(0.0)))
}

/// Each is as long as it is straight and has one cell beyond it.
fn edges_of(building: &Building, room: Cell, height: f64) -> Vec<Edge> {
    let near = building.tolerances().near();
    let level = ThickPlane::new(Plane::new(Point::Z * height, Point::Z), Tolerance(NO_LENGTH));
    let mut edges: Vec<Edge> = Vec::new();
    for face in faces_of(building, room).iter().filter(|face| face.cells[1] != room) {
        let is_cut = (face.polygon.bounds().low.z..face.polygon.bounds().high.z).contains(&height);
        for ends in if is_cut { level.section(&face.polygon) } else { Vec::new() } {
            let (beyond, is_bare) = (face.cells[1], is_bare(building, building.complex().at(face.side)));
            let mut edge = Edge { ends: ends.map(Point::truncate), room, beyond, is_bare };
            if edge.inward().dot(face.plane.normal.truncate()) > 0.0 {
                edge.ends.reverse();
            }
            for end in 0..2 {
                let goes_on = |other: &Edge| {
                    (other.beyond, other.is_bare) == (beyond, is_bare)
                        && near.covers(other.ends[1 - end].distance(edge.ends[end]))
                        && other.inward().dot(edge.inward()) > PARALLEL
                };
                if let Some(place) = edges.iter().position(goes_on) {
                    edge.ends[end] = edges.remove(place).ends[end];
                }
            }
            edges.push(edge);
        }
    }
    edges
}

/// The strip along an edge, mitred to those of the edges at its ends. With a width below zero it is outside.
fn strip(edge: &Edge, others: &[Edge], width: impl Fn(&Edge) -> f64, near: Tolerance) -> Region {
    let side = |edge: &Edge| (edge.inward() * width(edge).signum(), width(edge).abs());
    let corner = |end: usize| {
        let next = others.iter().find(|other| near.covers(other.ends[1 - end].distance(edge.ends[end])));
        edge.ends[end] + mitre([side(edge), side(next.unwrap_or(edge))])
    };
    Region::within(&[vec![edge.ends[0], edge.ends[1], corner(1), corner(0)]])
}
