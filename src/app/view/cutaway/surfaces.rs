//! The triangles that are drawn for a cell.

use super::Cutaway;
use super::slice::Slice;
use crate::app::document::Bearings;
use crate::app::view::look::{Placement, Skin, Walls};
use crate::building::{Kind, beyond};
use crate::complex::{Cell, Cursor};
use crate::geometry::tolerance::NO_LENGTH;
use crate::geometry::{Bounds, Flat, Point, Polygon, Triangle, clip, section};
use std::ops::RangeInclusive;

/// In metres: how thick a door's leaf or a window's pane is drawn, in the middle of its hole.
const LEAF: f64 = 0.05;
/// In metres. The filling of a section lies this far before the plane, since all that is beyond that is cut off.
const INSET: f64 = 0.001;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Finish {
    Plain,
    Glass,
    /// The inside of the fabric, or of a door or a window, laid bare.
    Cut,
}

/// Something flat.
pub struct Surface<'a> {
    /// None for the filling of a cut.
    pub side: Option<Cursor<'a>>,
    /// Where they are drawn. They run anticlockwise as they are seen.
    pub triangles: Vec<Triangle>,
    /// Toward those who see it.
    pub normal: Point,
    pub finish: Finish,
    pub bearings: Bearings,
    pub place: Placement,
}

/// A plane across an axis, at which a cell ends.
#[derive(Clone, Copy)]
pub(super) struct Cut {
    pub axis: usize,
    pub at: f64,
    /// Whether what is left lies below `at`.
    pub keeps_low: bool,
}

/// Presses a door or a window flat, toward the middle of its hole.
#[derive(Clone, Copy)]
pub(super) struct Leaf {
    middle: Point,
    across: Point,
    /// The share of its thickness that it loses.
    loss: f64,
}

impl Leaf {
    pub fn of(&self, point: Point) -> Point {
        point - self.across * self.across.dot(point - self.middle) * self.loss
    }
}

impl<'a> Cutaway<'a> {
    /// The sides whose drawn boxes are not wanted are passed over.
    pub fn surfaces(&self, cell: Cell, is_wanted: impl Fn(Bounds) -> bool) -> Vec<Surface<'a>> {
        let mut surfaces = Vec::new();
        for slice in &self.slices {
            let drawn = self.drawn(cell, slice);
            if drawn.is_empty() {
                continue;
            }
            let (place, span, leaf) = (self.place(cell, slice), self.span(cell, slice), self.leaf(cell));
            for side in self.document.building.sides(cell) {
                let bounds = Bounds::of(side.face_loop().map(Cursor::point));
                let is_in_slice = bounds.high.z >= *span.start() && bounds.low.z <= *span.end();
                if !is_in_slice || leaf.is_none() && !is_wanted(place.of_bounds(bounds)) {
                    continue;
                }
                let Some((polygon, skin, finish, bearings)) = self.dress(side, slice, drawn) else { continue };
                let pressed = |corners: Triangle| corners.map(|corner| leaf.map_or(corner, |leaf| leaf.of(corner)));
                let turned = |[a, b, c]: Triangle| if skin == Skin::Outer { [a, b, c] } else { [a, c, b] };
                let triangles = placed(polygon.triangles().into_iter().map(pressed).map(turned), &span, place);
                let normal = polygon.plane().normal * if skin == Skin::Outer { 1.0 } else { -1.0 };
                surfaces.push(Surface { side: Some(side), triangles, normal, finish, bearings, place });
            }
            for cut in self.cuts(cell, slice) {
                let mut extent = self.document.building.shape(cell).map_or(Bounds::EMPTY, |shape| shape.bounds);
                (extent.low[cut.axis], extent.high[cut.axis]) = (cut.at, cut.at);
                if is_wanted(place.of_bounds(extent)) {
                    let triangles = placed(self.filling(cell, cut, leaf).into_iter(), &span, place);
                    let normal = Point::AXES[cut.axis] * if cut.keeps_low { 1.0 } else { -1.0 };
                    surfaces.push(Surface {
                        side: None,
                        triangles,
                        normal,
                        finish: Finish::Cut,
                        bearings: drawn,
                        place,
                    });
                }
            }
        }
        surfaces
    }

    /// From which side a face is seen, how it looks, and from where. None if it is not drawn.
    fn dress(&self, side: Cursor, slice: &Slice, drawn: Bearings) -> Option<(Polygon, Skin, Finish, Bearings)> {
        let (cell, other) = (side.cell(), beyond(side));
        let kind = self.document.building.kind(cell);
        if self.is_solid(cell) {
            let bearings = drawn & !self.behind(side, slice);
            let is_seen = !bearings.is_empty() && other != cell && self.view.look.walls != Walls::XRay;
            let finish = if self.is_solid(other) && !self.is_exploded() { Finish::Cut } else { Finish::Plain };
            let is_drawn = is_seen && !self.is_lined(side, slice);
            return is_drawn.then(|| (side.polygon(), Skin::Outer, finish, bearings));
        }
        let polygon = side.polygon();
        if kind.is_fitting() {
            let is_against_body = self.body(other, slice) == Bearings::ALL;
            return match kind {
                _ if other == cell => None,
                Kind::Door => Some((polygon, Skin::Outer, Finish::Plain, drawn)),
                _ if is_against_body => None,
                _ => Some((polygon, Skin::Outer, Finish::Glass, drawn)),
            };
        }
        let skin = self.skin(side, &polygon)?;
        // A room's face goes with the wall behind it, unless that is hidden for good.
        let bearings = match self.body(other, slice) {
            Bearings::NONE => drawn,
            backed => drawn & backed,
        };
        Some((polygon, skin, if skin == Skin::Glass { Finish::Glass } else { Finish::Plain }, bearings))
    }

    /// Whether the room beyond a side of the fabric draws that face.
    fn is_lined(&self, side: Cursor, slice: &Slice) -> bool {
        let (room, lining) = (beyond(side), side.adjacent());
        self.document.building.kind(room).is_space()
            && !self.is_exploded()
            && !self.drawn(room, slice).is_empty()
            && self.skin(lining, &lining.polygon()) == Some(Skin::Inner)
    }

    /// None for what is drawn as thick as it is. In a plan, a door or a window fills its hole, or it would be missed.
    pub(super) fn leaf(&self, cell: Cell) -> Option<Leaf> {
        let building = &self.document.building;
        if !building.kind(cell).is_fitting() || self.view.look.is_plan || self.is_exploded() {
            return None;
        }
        let (free, set): (Vec<_>, Vec<_>) = building.sides(cell).partition(|&side| !self.is_solid(beyond(side)));
        let front = free.into_iter().max_by(|a, b| a.area().total_cmp(&b.area())).filter(|_| !set.is_empty())?;
        let plane = front.polygon().plane();
        let corners = building.sides(cell).flat_map(Cursor::face_loop).map(Cursor::point);
        let depth = corners.map(|corner| -plane.height(corner)).fold(0.0, f64::max);
        let middle = plane.origin - plane.normal * depth / 2.0;
        (depth > LEAF).then(|| Leaf { middle, across: plane.normal, loss: 1.0 - LEAF / depth })
    }

    /// Where the slice and the section pass through a cell that is filled where it is cut.
    pub(super) fn cuts(&self, cell: Cell, slice: &Slice) -> Vec<Cut> {
        let building = &self.document.building;
        let is_filled = self.is_solid(cell) || matches!(building.kind(cell), Kind::Door | Kind::Window);
        let Some(shape) = building.shape(cell).filter(|_| is_filled) else { return Vec::new() };
        let by_section = self.view.section.map(|section| {
            let at = self.place(cell, slice).back(Point::splat(section.at - INSET))[section.axis];
            Cut { axis: section.axis, at, keeps_low: true }
        });
        let ends = [(slice.low, false), (self.top(cell, slice), true)];
        let by_slice = ends.map(|(at, keeps_low)| Cut { axis: 2, at, keeps_low });
        let passes = |cut: &Cut| shape.bounds.low[cut.axis] < cut.at && cut.at < shape.bounds.high[cut.axis];
        by_slice.into_iter().chain(by_section).filter(passes).collect()
    }

    fn filling(&self, cell: Cell, Cut { axis, at, keeps_low }: Cut, leaf: Option<Leaf>) -> Vec<Triangle> {
        // The axes are turned round so that the cut is level.
        let (u, v) = ((axis + 1) % 3, (axis + 2) % 3);
        let turn = |point: Point| Point::new(point[u], point[v], point[axis]);
        let turn_back = |flat: Flat| Point::AXES[u] * flat.x + Point::AXES[v] * flat.y + Point::AXES[axis] * at;
        let turned = |side: Cursor| {
            let mut face = side.polygon();
            let corners = face.rings.iter_mut().flatten();
            corners.for_each(|corner| *corner = turn(leaf.map_or(*corner, |leaf| leaf.of(*corner))));
            face
        };
        let sides = self.document.building.sides(cell).filter(|&side| beyond(side) != cell);
        let faces: Vec<Polygon> = sides.map(turned).collect();
        // A junction is cut at the height of some of its corners, which must all count as above.
        let pieces = section(&faces, at - NO_LENGTH).into_pieces().map(|piece| {
            Polygon::from_rings(piece.rings().map(|ring| ring.into_iter().map(turn_back).collect()).collect())
        });
        let triangles = pieces.flat_map(|piece| piece.triangles());
        triangles.map(|[a, b, c]| if keeps_low { [a, b, c] } else { [a, c, b] }).collect()
    }
}

/// What lies of some triangles between two heights, where it is drawn.
fn placed(triangles: impl Iterator<Item = Triangle>, span: &RangeInclusive<f64>, place: Placement) -> Vec<Triangle> {
    let mut kept = Vec::new();
    for triangle in triangles {
        if triangle.iter().all(|corner| span.contains(&corner.z)) {
            kept.push(triangle);
        } else {
            let ring = clip(&clip(&triangle, |corner| span.end() - corner.z), |corner| corner.z - span.start());
            kept.extend((2..ring.len()).map(|last| [ring[0], ring[last - 1], ring[last]]));
        }
    }
    kept.into_iter().map(|triangle| triangle.map(|corner| place.of(corner))).collect()
}
