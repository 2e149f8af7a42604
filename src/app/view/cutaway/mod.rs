//! A model with fabric as it is drawn: sliced by storey, opened like a doll's house, and filled where it is cut.
//!
//! The fabric is one body, of which only the outside is drawn. Where a room lies against it, the room draws the face.
//! The picture and picking both take their [`surfaces`] from here, so they agree.

mod lines;
mod slice;
mod surfaces;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod thick_house;

pub use lines::Stroke;
pub use surfaces::{Finish, Surface};

use super::look::{Placement, Section, Skin, View, Walls};
use crate::app::document::{Bearings, Document, is_upright};
use crate::building::{Kind, beyond};
use crate::complex::{Cell, Cursor};
use crate::geometry::tolerance::{NO_LENGTH, PARALLEL};
use crate::geometry::{Bounds, Point, Polygon};
use slice::Slice;

/// In metres. A deeper hollow is no hole in a slab, but lies where the file has none.
const THICKEST_SLAB: f64 = 0.7;

pub struct Cutaway<'a> {
    document: &'a Document,
    view: &'a View,
    slices: Vec<Slice>,
    /// The bearings from which nothing is taken away.
    whole_from: Bearings,
}

impl<'a> Cutaway<'a> {
    /// None if there is no fabric, or it is switched off.
    pub fn of(document: &'a Document, view: &'a View) -> Option<Self> {
        let look = &view.look;
        if !look.fabric || document.fabric.is_empty() {
            return None;
        }
        let is_opened_otherwise =
            look.storey.is_some() || look.spread > 0.0 || look.isolated.is_some() || look.focus.is_some();
        let facing_the_section = |section: Section| Bearings::facing(Point::AXES[section.axis]);
        let whole_from = match look.walls == Walls::CutAway && !is_opened_otherwise {
            true => view.section.map_or(Bearings::NONE, facing_the_section),
            false => Bearings::ALL,
        };
        Some(Self { document, view, slices: Slice::all(document, view), whole_from })
    }

    /// Whether it says how a cell is drawn. One that is not closed is drawn as in any model.
    pub fn covers(&self, cell: Cell) -> bool {
        self.document.building.volume(cell).is_some()
    }

    /// Whether any of a cell is drawn at this point of the model, from one of these bearings.
    pub fn draws(&self, cell: Cell, point: Point, from: Bearings) -> bool {
        let is_there = |slice: &Slice| self.span(cell, slice).contains(&point.z) && self.drawn(cell, slice).meets(from);
        !self.covers(cell) || self.slices.iter().any(is_there)
    }

    /// Whether any of a cell is drawn from one of these bearings.
    pub fn draws_any_of(&self, cell: Cell, from: Bearings) -> bool {
        self.slices.iter().any(|slice| self.drawn(cell, slice).meets(from))
    }

    /// Around what the slices leave of a cell.
    pub fn bounds(&self, cell: Cell) -> Option<Bounds> {
        let Bounds { low, high } = self.document.building.shape(cell)?.bounds;
        let piece = |slice: &Slice| Bounds {
            low: low.with_z(low.z.max(slice.low)) + slice.lift,
            high: high.with_z(high.z.min(slice.high)) + slice.lift,
        };
        self.slices.iter().filter(|slice| slice.holds(self.document, cell)).map(piece).reduce(Bounds::union)
    }

    /// The bearings from which a cell is drawn in a slice.
    fn drawn(&self, cell: Cell, slice: &Slice) -> Bearings {
        let (document, look) = (self.document, &self.view.look);
        let is_bare_hollow = self.is_hollow(cell) && look.isolated.is_none() && look.focus.is_none();
        if is_bare_hollow || !slice.holds(document, cell) || !self.view.shows(document, cell) {
            return Bearings::NONE;
        }
        let own = document.fabric.bearings(cell) | self.whole_from;
        match look.is_plan {
            _ if self.view.is_ghost(cell) => Bearings::NONE,
            // From straight above, no wall is in the way.
            true => Bearings::all_if(own.meets(Bearings::ABOVE)),
            false => own,
        }
    }

    /// The bearings from which a cell is part of the body in a slice.
    fn body(&self, cell: Cell, slice: &Slice) -> Bearings {
        if self.is_solid(cell) && !self.is_exploded() { self.drawn(cell, slice) } else { Bearings::NONE }
    }

    fn is_exploded(&self) -> bool {
        self.view.look.explode > 0.0
    }

    fn is_solid(&self, cell: Cell) -> bool {
        self.document.building.kind(cell).is_fabric() && self.document.fabric.has(cell)
    }

    fn is_hollow(&self, cell: Cell) -> bool {
        self.document.building.kind(cell) == Kind::Void && self.document.fabric.has(cell)
    }

    /// Whether it is the cell of a stair, for which its steps stand.
    fn is_flight(&self, cell: Cell) -> bool {
        self.document.building.stair_line(cell).is_some_and(|line| !line.is_inside)
    }

    /// The heights between which a cell is drawn in a slice. A room keeps its floor, however that lies.
    fn span(&self, cell: Cell, slice: &Slice) -> std::ops::RangeInclusive<f64> {
        /// In metres: the least of a room's walls that is shown.
        const SKIRTING: f64 = 0.05;
        let (document, kind) = (self.document, self.document.building.kind(cell));
        let Some(shape) = document.building.shape(cell).filter(|_| !kind.is_fitting() && !document.fabric.has(cell))
        else {
            return slice.low..=self.top(cell, slice);
        };
        let has_floor_here = self.slices.len() == 1 || slice.storey == Some(document.storey_of(cell));
        if has_floor_here && !self.is_flight(cell) {
            f64::MIN..=slice.high.max(shape.bounds.low.z + SKIRTING)
        } else {
            slice.low..=slice.high
        }
    }

    /// The height above which a wall, a slab or a fitting is cut off.
    fn top(&self, cell: Cell, slice: &Slice) -> f64 {
        let is_roof_off = self.whole_from.is_empty() && !self.is_exploded();
        self.document.fabric.top(cell).filter(|_| is_roof_off).map_or(slice.high, |top| top.min(slice.high))
    }

    /// The bearings from which the body lies behind all of a side.
    fn behind(&self, side: Cursor, slice: &Slice) -> Bearings {
        let top = self.top(beyond(side), slice);
        let heights = || side.face_loop().map(|e| e.point().z - top);
        let sticks_out = top < self.top(side.cell(), slice)
            && (heights().any(|height| height > NO_LENGTH) || heights().all(|height| height > -NO_LENGTH));
        if sticks_out { Bearings::NONE } else { self.body(beyond(side), slice) }
    }

    /// Whether a side of a room stands in the air on a wall, as where a file's spaces are taller than its walls.
    /// It would hide the top of that wall.
    fn is_above_its_wall(&self, side: Cursor, polygon: &Polygon) -> bool {
        let (foot, other) = (polygon.bounds().low.z, beyond(side));
        let stands_on_a_wall = |e: Cursor| {
            e.ends().iter().all(|end| end.z < foot + NO_LENGTH)
                && self.is_solid(beyond(e.sym()))
                && is_upright(e.sym().polygon().plane().normal)
        };
        (other == Cell::EXTERIOR || self.is_hollow(other))
            && is_upright(polygon.plane().normal)
            && side.face_loop().any(stands_on_a_wall)
    }

    /// Whether a side of a room is over a hole in the slab that the room stands on, or under one in its ceiling.
    fn is_at_hole(&self, side: Cursor, polygon: &Polygon) -> bool {
        let outward = polygon.plane().normal;
        let is_slab_beside =
            |other: Cursor| self.is_solid(beyond(other)) && other.polygon().plane().normal.dot(outward) > PARALLEL;
        let hollow = self.document.building.shape(beyond(side)).filter(|_| self.is_hollow(beyond(side)));
        hollow.is_some_and(|hollow| hollow.bounds.size().z <= THICKEST_SLAB)
            && !is_upright(outward)
            && self.document.building.sides(side.cell()).any(is_slab_beside)
    }

    fn place(&self, cell: Cell, slice: &Slice) -> Placement {
        self.view.place(self.document, cell).lifted_to(slice.lift)
    }

    /// How a side of a cell that is neither solid fabric nor a fitting is drawn.
    fn skin(&self, side: Cursor, polygon: &Polygon) -> Option<Skin> {
        let building = &self.document.building;
        let skin = self.view.skin(self.document, side, polygon)?;
        let (cell, other) = (side.cell(), beyond(side));
        let is_open_to = || building.is_passable(side) || self.is_flight(cell) || self.is_flight(other);
        let is_indoors = building.kind(other).is_space() || self.is_solid(other);
        match skin {
            _ if self.is_exploded() || self.is_hollow(cell) => Some(skin),
            _ if self.is_at_hole(side, polygon) => None,
            Skin::Inner if self.is_above_its_wall(side, polygon) => None,
            Skin::Glass if self.is_solid(other) && self.view.look.walls != Walls::XRay => None,
            _ if !self.is_solid(other) && (self.is_flight(cell) || building.kind(other).is_space() && is_open_to()) => {
                None
            }
            // Through a window or a cut, one sees the room from inside.
            Skin::Outer if is_indoors && building.kind(cell).is_space() && self.view.shows(self.document, other) => {
                Some(Skin::Inner)
            }
            _ => Some(skin),
        }
    }
}
