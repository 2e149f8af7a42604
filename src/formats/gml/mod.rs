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
use crate::survey::{Form, Report, RingPlace, Space, Verdict};
use positions::points_in;
use roxmltree::Node;

/// How many objects may lie within one another, counting those reached by links.
const DEEPEST: usize = 32;

struct Ring {
    points: Vec<Point>,
    /// Whether the file repeated the first point at the end, as GML demands.
    is_closed: bool,
}

/// The outer ring and then the holes.
type Face = Vec<Ring>;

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

    /// A space with only the geometry in a property. Loose surfaces count as one shell.
    pub fn shape(&mut self, property: Node<'a, 'a>) -> Result<Space, Fault> {
        let mut whole = Space::default();
        self.visit(property, |this, object| {
            let mut shape = Space::default();
            match object.tag_name().name() {
                "Solid" => {
                    for boundary in xml::children(object, "exterior").chain(xml::children(object, "interior")) {
                        add_shell(&mut shape, this.faces(boundary)?);
                    }
                    shape.written.form = Form::Solid;
                }
                name @ ("CompositeSolid" | "MultiSolid") => {
                    for member in xml::children(object, "solidMember").chain(xml::children(object, "solidMembers")) {
                        shape.add_geometry(this.shape(member)?);
                    }
                    shape.written.form = if name == "MultiSolid" { Form::MultiSolid } else { Form::CompositeSolid };
                }
                "MultiGeometry" => {
                    for member in xml::elements(object).filter(|m| m.tag_name().name().starts_with("geometryMember")) {
                        shape.add_geometry(this.shape(member)?);
                    }
                }
                name => {
                    add_shell(&mut shape, this.surface(object)?);
                    let is_composite = matches!(name, "CompositeSurface" | "Shell");
                    shape.written.form = if is_composite { Form::CompositeSurface } else { Form::MultiSurface };
                }
            }
            whole.add_geometry(shape);
            Ok(())
        })?;
        Ok(whole)
    }

    /// The polygons of the surfaces in a property.
    fn faces(&mut self, property: Node<'a, 'a>) -> Result<Vec<Face>, Fault> {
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

    fn surface(&mut self, object: Node<'a, 'a>) -> Result<Vec<Face>, Fault> {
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
            faces.iter_mut().flatten().for_each(|ring| ring.points.reverse());
        }
        Ok(faces)
    }

    fn polygon(&mut self, object: Node<'a, 'a>) -> Result<Option<Face>, Fault> {
        let mut rings = Vec::new();
        for boundary in xml::children(object, "exterior").chain(xml::children(object, "outerBoundaryIs")).take(1) {
            rings.push(self.ring(boundary)?);
        }
        if rings.iter().all(|ring| ring.points.is_empty()) {
            self.notes.push((Verdict::LeftOut, "Polygons with no outer ring of straight edges"));
            return Ok(None);
        }
        for boundary in xml::children(object, "interior").chain(xml::children(object, "innerBoundaryIs")) {
            rings.push(self.ring(boundary)?);
        }
        rings.retain(|ring| !ring.points.is_empty());
        Ok(Some(rings))
    }

    fn ring(&mut self, boundary: Node<'a, 'a>) -> Result<Ring, Fault> {
        let mut points = self.ids.value(boundary).map_or(Ok(Vec::new()), |ring| self.positions(ring))?;
        let is_closed = points.len() > 1 && points.first() == points.last();
        if is_closed {
            points.pop();
        } else if !points.is_empty() {
            self.notes.push((Verdict::Repaired, "Rings that did not end where they began"));
        }
        Ok(Ring { points, is_closed })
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

fn add_shell(shape: &mut Space, faces: Vec<Face>) {
    let shell = shape.shells.len();
    for (face, rings) in faces.iter().enumerate() {
        let unclosed = (0..rings.len()).filter(|&ring| !rings[ring].is_closed);
        shape.written.unclosed_rings.extend(unclosed.map(|ring| RingPlace { shell, face, ring }));
    }
    let polygon = |rings: Face| Polygon { rings: rings.into_iter().map(|ring| ring.points).collect() };
    if !faces.is_empty() {
        shape.shells.push(faces.into_iter().map(polygon).collect());
    }
}
