//! The lines that are drawn for a cell: the corners of what is seen, and the rims of the cuts.

use super::Cutaway;
use super::slice::Slice;
use super::surfaces::Cut;
use crate::app::document::Bearings;
use crate::app::view::creases::Creases;
use crate::app::view::look::Skin;
use crate::building::{Kind, beyond};
use crate::complex::{Cell, Cursor};
use crate::geometry::{Point, Triangle, around};
use std::ops::RangeInclusive;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stroke {
    Corner,
    /// Of a door or a window that is above the cut of a plan.
    Overhead,
    /// Of a flat door or window in a plan, which sees it edge on.
    EdgeOn,
}

pub struct Line {
    /// Where they are drawn.
    pub ends: [Point; 2],
    pub stroke: Stroke,
    pub bearings: Bearings,
}

impl Cutaway<'_> {
    pub fn lines(&self, cell: Cell, creases: &mut Creases) -> Vec<Line> {
        let building = &self.document.building;
        let is_fitting_in_plan = self.view.look.is_plan && building.kind(cell).is_fitting();
        let is_edge_on =
            is_fitting_in_plan && building.volume(cell) == Some(0.0) && building.kind(cell) != Kind::Opening;
        let stroke = if is_edge_on { Stroke::EdgeOn } else { Stroke::Corner };
        let mut lines = Vec::new();
        for slice in &self.slices {
            let drawn = self.drawn(cell, slice);
            if drawn.is_empty() {
                continue;
            }
            let (place, span, leaf) = (self.place(cell, slice), self.span(cell, slice), self.leaf(cell));
            let pressed = |point: Point| leaf.map_or(point, |leaf| leaf.of(point));
            let is_overhead = is_fitting_in_plan && building.shape(cell).is_some_and(|it| it.bounds.low.z > slice.high);
            let mut add = |ends: [Point; 2], bearings: Bearings| {
                let (ends, stroke) = match is_overhead {
                    true => (Some(ends.map(|end| end.with_z(slice.high))), Stroke::Overhead),
                    false => (within(ends, &span), stroke),
                };
                if let Some(ends) = ends.filter(|_| !bearings.is_empty()) {
                    lines.push(Line { ends: ends.map(|end| place.of(end)), stroke, bearings });
                }
            };
            let cuts = self.cuts(cell, slice);
            for side in building.sides(cell).filter(|&side| beyond(side) != cell) {
                let bare = match self.is_solid(cell) {
                    true => drawn & !self.body(beyond(side), slice),
                    false => drawn,
                };
                if bare.is_empty() {
                    continue;
                }
                // Each edge is met from two sides, once in each direction.
                for e in side.face_loop().filter(|e| e.vertex() < e.sym().vertex()) {
                    add(e.ends().map(pressed), self.corner(e, slice, bare, creases));
                }
                for &cut in cuts.iter().filter(|&&cut| leaf.is_some() || crosses(side, cut)) {
                    let triangles = side.polygon().triangles().into_iter().map(|triangle| triangle.map(pressed));
                    triangles.filter_map(|triangle| rim(triangle, cut)).for_each(|ends| add(ends, bare));
                }
            }
        }
        lines
    }

    /// The outline of what the slices leave of a cell, to light it up with. None if it is in none of them.
    pub fn outline(&self, cell: Cell) -> Option<Vec<[Point; 2]>> {
        let (document, mut creases, mut lines) = (self.document, Creases::default(), Vec::new());
        for slice in self.slices.iter().filter(|slice| slice.holds(document, cell)) {
            let (place, span) = (self.place(cell, slice), self.span(cell, slice));
            let top = Cut { axis: 2, at: *span.end(), keeps_low: true };
            for side in document.building.sides(cell) {
                let edges = side.face_loop().filter(|&e| !e.is_bridge_edge() && !creases.is_needless(document, e));
                let triangles = if crosses(side, top) { side.polygon().triangles() } else { Vec::new() };
                let rims = triangles.into_iter().filter_map(|triangle| rim(triangle, top));
                let kept = edges.filter_map(|e| within(e.ends(), &span)).chain(rims);
                lines.extend(kept.map(|ends| ends.map(|end| place.of(end))));
            }
        }
        Some(lines).filter(|lines| !lines.is_empty())
    }

    /// Of the bearings from which a side is bare, those from which one of its edges is drawn.
    fn corner(&self, e: Cursor, slice: &Slice, bare: Bearings, creases: &mut Creases) -> Bearings {
        let (building, cell) = (&self.document.building, e.cell());
        if self.is_solid(cell) {
            return self.corner_of_body(e, slice, bare, creases);
        }
        let kind = building.kind(cell);
        if kind == Kind::Opening && !self.is_exploded() || !creases.is_between(e, e.sym()) {
            return Bearings::NONE;
        }
        if kind.is_fitting() {
            return bare;
        }
        // The body draws the corners that a room has against it.
        let mut seen_from = |e: Cursor| match self.body(beyond(e), slice).is_empty().then(|| self.skin(e, &e.polygon()))
        {
            Some(Some(Skin::Inner)) => !Bearings::facing(creases.normal(e)),
            Some(Some(_)) => Bearings::ALL,
            _ => Bearings::NONE,
        };
        bare & (seen_from(e) | seen_from(e.sym()))
    }

    /// Turns round the edge through the body until it comes out again, and sees whether the face there is in line with
    /// the first. Where it comes out depends on what is taken away, and so on the bearing.
    fn corner_of_body(&self, e: Cursor, slice: &Slice, bare: Bearings, creases: &mut Creases) -> Bearings {
        let (mut inside, mut corner, mut entry) = (bare, Bearings::NONE, e);
        for _ in e.radial() {
            let exit = entry.sym();
            let goes_on = self.body(beyond(exit), slice);
            if inside.meets(!goes_on) && creases.is_between(e, exit) {
                corner = corner | inside & !goes_on;
            }
            (inside, entry) = (inside & goes_on, exit.adjacent());
            if inside.is_empty() {
                break;
            }
        }
        corner
    }
}

fn crosses(side: Cursor, Cut { axis, at, .. }: Cut) -> bool {
    let is_low = |e: Cursor| e.point()[axis] < at;
    side.face_loop().any(|e| is_low(e) != is_low(side))
}

/// The segment in which a triangle passes through a cut.
fn rim(triangle: Triangle, Cut { axis, at, .. }: Cut) -> Option<[Point; 2]> {
    let mut crossings = around(&triangle).filter(|(a, b)| (a[axis] < at) != (b[axis] < at)).map(|(a, b)| {
        let mut crossing = a.lerp(b, (at - a[axis]) / (b[axis] - a[axis]));
        crossing[axis] = at;
        crossing
    });
    Some([crossings.next()?, crossings.next()?])
}

/// The part of a segment that lies between two heights.
fn within([a, b]: [Point; 2], span: &RangeInclusive<f64>) -> Option<[Point; 2]> {
    if a.z.max(b.z) < *span.start() || a.z.min(b.z) > *span.end() {
        return None;
    }
    let kept = |end: Point| match span.contains(&end.z) {
        true => end,
        false => a.lerp(b, (end.z.min(*span.end()).max(*span.start()) - a.z) / (b.z - a.z)),
    };
    Some([a, b].map(kept))
}
