//! GML geometry: solids, surfaces and points. It knows nothing of the features that have them.
//!
//! GML alternates objects (`Solid`, `Polygon`) with properties (`exterior`, `surfaceMember`), and a property either
//! holds its object or links to it.

mod positions;
#[cfg(test)]
mod tests;

use super::Fault;
use super::xml::{self, Ids};
use crate::geometry::{Point, Polygon};
use crate::survey::{Report, Verdict};
use positions::points_in;
use roxmltree::Node;

/// How many objects may lie within one another, counting those reached by links.
const DEEPEST: usize = 32;

/// Reads the geometry of one document.
pub(super) struct Geometry<'a> {
    ids: &'a Ids<'a>,
    /// How many more objects and points may be read. Links that each double the last would otherwise never end.
    allowance: usize,
    depth: usize,
    /// What was passed over or closed since the last [`Self::report`].
    notes: Vec<(Verdict, &'static str)>,
}

impl<'a> Geometry<'a> {
    pub fn new(root: Node, ids: &'a Ids<'a>) -> Self {
        Self { ids, allowance: root.range().len() + 100_000, depth: 0, notes: Vec::new() }
    }

    /// Files what has been noticed under the id of the feature that was read.
    pub fn report(&mut self, id: &str, report: &mut Report) {
        self.notes.drain(..).for_each(|(verdict, what)| report.note(verdict, what, &[id]));
    }

    /// The shells of the solid in a property, the outer one first. Loose surfaces count as one shell.
    pub fn shells(&mut self, property: Node<'a, 'a>) -> Result<Vec<Vec<Polygon>>, Fault> {
        let mut shells = Vec::new();
        self.visit(property, |this, object| {
            match object.tag_name().name() {
                "Solid" => {
                    for boundary in xml::children(object, "exterior").chain(xml::children(object, "interior")) {
                        shells.push(this.faces(boundary)?);
                    }
                }
                "CompositeSolid" | "MultiSolid" => {
                    for member in xml::children(object, "solidMember").chain(xml::children(object, "solidMembers")) {
                        shells.extend(this.shells(member)?);
                    }
                }
                _ => shells.push(this.surface(object)?),
            }
            Ok(())
        })?;
        shells.retain(|faces| !faces.is_empty());
        Ok(shells)
    }

    /// The polygons of the surfaces in a property.
    pub fn faces(&mut self, property: Node<'a, 'a>) -> Result<Vec<Polygon>, Fault> {
        let mut faces = Vec::new();
        self.visit(property, |this, object| this.surface(object).map(|more| faces.extend(more)))?;
        Ok(faces)
    }

    /// The point in a property.
    pub fn point(&mut self, property: Node<'a, 'a>) -> Result<Option<Point>, Fault> {
        let Some(point) = self.ids.value(property) else { return Ok(None) };
        Ok(self.positions(point)?.first().copied())
    }

    /// Calls `read` with each object that a property holds or links to.
    fn visit(
        &mut self,
        property: Node<'a, 'a>,
        mut read: impl FnMut(&mut Self, Node<'a, 'a>) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        if self.depth == DEEPEST {
            return Err(xml::fault(property, "the geometry's links go round in a loop, or nest too deeply"));
        }
        self.spend(property, 1)?;
        let first = self.ids.value(property);
        if first.is_none() && xml::attribute(property, "href").is_some() {
            self.notes.push((Verdict::LeftOut, "Links to geometry that is not in the file"));
        }
        self.depth += 1;
        for object in first.into_iter().chain(xml::elements(property).skip(1)) {
            self.spend(object, object.children().count() + 1)?;
            read(self, object)?;
        }
        self.depth -= 1;
        Ok(())
    }

    fn spend(&mut self, at: Node, amount: usize) -> Result<(), Fault> {
        let left = self.allowance.checked_sub(amount);
        self.allowance = left.ok_or_else(|| xml::fault(at, "links repeat the same geometry too many times"))?;
        Ok(())
    }

    fn surface(&mut self, object: Node<'a, 'a>) -> Result<Vec<Polygon>, Fault> {
        const PARTS: [&str; 6] =
            ["surfaceMember", "surfaceMembers", "baseSurface", "patches", "trianglePatches", "polygonPatches"];
        let mut faces = Vec::new();
        match object.tag_name().name() {
            "Polygon" | "PolygonPatch" | "Triangle" | "Rectangle" => faces.extend(self.polygon(object)?),
            "Shell"
            | "CompositeSurface"
            | "MultiSurface"
            | "OrientableSurface"
            | "Surface"
            | "PolyhedralSurface"
            | "TriangulatedSurface"
            | "Tin" => {
                for part in xml::elements(object).filter(|&child| PARTS.iter().any(|name| xml::is(child, name))) {
                    faces.extend(self.faces(part)?);
                }
            }
            _ => self.notes.push((Verdict::LeftOut, "Geometries that are not made of polygons")),
        }
        if xml::attribute(object, "orientation") == Some("-") {
            faces.iter_mut().flat_map(|face| &mut face.rings).for_each(|ring| ring.reverse());
        }
        Ok(faces)
    }

    fn polygon(&mut self, object: Node<'a, 'a>) -> Result<Option<Polygon>, Fault> {
        let mut rings = Vec::new();
        for boundary in xml::children(object, "exterior").take(1) {
            rings.push(self.ring(boundary)?);
        }
        if rings.iter().all(Vec::is_empty) {
            self.notes.push((Verdict::LeftOut, "Polygons with no outer ring of straight edges"));
            return Ok(None);
        }
        for boundary in xml::children(object, "interior") {
            rings.push(self.ring(boundary)?);
        }
        rings.retain(|ring| !ring.is_empty());
        Ok(Some(Polygon { rings }))
    }

    fn ring(&mut self, boundary: Node<'a, 'a>) -> Result<Vec<Point>, Fault> {
        let mut points = self.ids.value(boundary).map_or(Ok(Vec::new()), |ring| self.positions(ring))?;
        if points.len() > 1 && points.first() == points.last() {
            points.pop();
        } else if !points.is_empty() {
            self.notes.push((Verdict::Repaired, "Rings that did not end where they began"));
        }
        Ok(points)
    }

    /// The points of a ring or of a `Point`, in any of GML's spellings. One with two coordinates has a height of 0.
    fn positions(&mut self, object: Node<'a, 'a>) -> Result<Vec<Point>, Fault> {
        let mut points = Vec::new();
        for child in xml::elements(object) {
            let holder = match child.tag_name().name() {
                "pos" | "posList" | "coordinates" => Some(child),
                "pointProperty" | "pointRep" => {
                    self.ids.value(child).and_then(|point| xml::children(point, "pos").next())
                }
                _ => None,
            };
            let more =
                holder.map_or(Ok(Vec::new()), |list| points_in(list).map_err(|cause| xml::fault(list, cause)))?;
            self.spend(child, more.len() + 1)?;
            points.extend(more);
        }
        Ok(points)
    }
}
