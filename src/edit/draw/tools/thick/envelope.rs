//! An outer wall, a roof or a ground slab follows the face of a room that is pushed, and keeps its thickness.
//!
//! ```text
//!   ####            ####               ####
//!   room#    out:   room######     in: ##
//!       #                    #          #
//!   ####            ##########         ####
//! ```

use crate::building::{Building, Kind, Part, key};
use crate::complex::{Attributes, Cell};
use crate::edit::draw::behind::{STEEP, behind, is_open_air, is_solid_filling};
use crate::edit::draw::regions::joined;
use crate::edit::draw::search::{FinishedFace, neighbours};
use crate::edit::draw::segment::neat;
use crate::edit::draw::tools::erase::dissolve;
use crate::edit::draw::tools::solid::{Solid, add, carve, of_kind, shifted};
use crate::edit::{EditError, demand};
use crate::geometry::{Point, Polygon};

/// The fabric between some faces of a room and the open air.
pub(in crate::edit::draw) struct Envelope {
    /// On the room's side, facing out.
    outlines: Vec<Polygon>,
    normal: Point,
    thickness: f64,
    /// Those of its largest cell.
    attributes: Attributes,
}

impl Envelope {
    /// None if none of these faces, which lie in one plane, has fabric behind it and then the air.
    pub fn behind(building: &Building, faces: &[FinishedFace]) -> Option<Self> {
        let thickness = |face: &FinishedFace| {
            is_solid_filling(building, face.cells[1]).then_some(())?;
            let far = behind(building, face.polygon.deep_point(), face.plane.normal, 0.0)?;
            is_open_air(building, far.cell()).then_some(far.depth)
        };
        let outer: Vec<(&FinishedFace, f64)> = faces.iter().filter_map(|face| Some((face, thickness(face)?))).collect();
        let &(largest, thickness) = outer.iter().max_by(|a, b| a.0.polygon.area().total_cmp(&b.0.polygon.area()))?;
        let polygons: Vec<&Polygon> = outer.iter().map(|(face, _)| &face.polygon).collect();
        Some(Self {
            outlines: joined(&largest.plane, &polygons, building.tolerances().near()),
            normal: largest.plane.normal,
            thickness,
            attributes: building.complex().attributes(largest.cells[1]).with(key::ID, None),
        })
    }

    /// After the faces have moved. A piece that would overlap a room, a door or paving is left out.
    pub fn follow(&self, building: &mut Building, sweep: Point) {
        let (distance, across) = (sweep.dot(self.normal), self.normal * self.thickness);
        for outline in &self.outlines {
            if distance < 0.0 {
                _ = building.attempt(|building| clear(building, &Solid::prism(&shifted(outline, across), sweep)));
                continue;
            }
            let front = (Solid::prism(&shifted(outline, sweep), across), self.attributes.clone());
            let sides = self.frame(outline).into_iter().map(|(strip, kind)| {
                let attributes = of_kind(kind).with(key::NAME, Some(kind.title().as_str().into()));
                (
                    Solid::prism(&shifted(&strip, across), sweep),
                    attributes.with(key::PART, Some(Part::Outer.name().into())),
                )
            });
            for (solid, attributes) in [front].into_iter().chain(sides) {
                _ = building.attempt(|building| add(building, &solid, attributes));
            }
        }
    }

    /// A strip outside each edge of an outline, as wide as the wall is thick, with mitres at the corners.
    fn frame(&self, outline: &Polygon) -> Vec<(Polygon, Kind)> {
        /// A corner whose edges' normals have a smaller cosine is too sharp for a mitre.
        const SHARPEST: f64 = -0.8;
        let Some(ring) = outline.rings.first() else { return Vec::new() };
        let corner = |n: usize| ring[n % ring.len()];
        let outward = |n: usize| (corner(n + 1) - corner(n)).cross(self.normal).normalize_or_zero();
        let outside = |n: usize| {
            let (before, after) = (outward(n + ring.len() - 1), outward(n));
            neat(corner(n) + (before + after) * self.thickness / (1.0 + before.dot(after).max(SHARPEST)))
        };
        let strip = |n: usize| {
            let kind = if outward(n).z.abs() > STEEP { Kind::Slab } else { Kind::Wall };
            (Polygon::new(vec![corner(n + 1), corner(n), outside(n), outside(n + 1)]), kind)
        };
        (0..ring.len()).map(strip).collect()
    }
}

/// Gives the fabric within a solid to the open air.
fn clear(building: &mut Building, solid: &Solid) -> Result<(), EditError> {
    let cell = carve(building, solid, |_, _| false)?;
    let air: Option<Cell> = neighbours(building, cell).into_iter().find(|&other| is_open_air(building, other));
    demand(air.is_some(), "the wall does not reach the air")?;
    air.map_or(Ok(()), |air| dissolve(building, cell, air))
}
