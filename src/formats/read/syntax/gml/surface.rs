//! Surfaces, down to their rings.

use super::Geometry;
use crate::formats::Fault;
use crate::formats::read::syntax::xml;
use crate::geometry::{Point, Polygon};
use crate::survey::{RingPlace, Space, Verdict};
use roxmltree::Node;

pub(super) struct Ring {
    points: Vec<Point>,
    /// Whether the file repeated the first point at the end, as GML demands.
    is_closed: bool,
}

/// The outer ring and then the holes.
type WrittenPolygon = Vec<Ring>;

impl<'a> Geometry<'a> {
    /// The polygons of the surfaces in a property.
    pub(super) fn faces(&mut self, property: Node<'a, 'a>) -> Result<Vec<WrittenPolygon>, Fault> {
        let mut faces = Vec::new();
        self.visit(property, |this, object| this.surface(object).map(|more| faces.extend(more)))?;
        Ok(faces)
    }

    pub(super) fn surface(&mut self, object: Node<'a, 'a>) -> Result<Vec<WrittenPolygon>, Fault> {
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

    fn polygon(&mut self, object: Node<'a, 'a>) -> Result<Option<WrittenPolygon>, Fault> {
        let mut rings = Vec::new();
        if let Some(boundary) = xml::children(object, "exterior").chain(xml::children(object, "outerBoundaryIs")).next()
        {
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
        let mut points = self.value(boundary).map_or(Ok(Vec::new()), |ring| self.positions(ring))?;
        let is_closed = points.len() > 1 && points.first() == points.last();
        if is_closed {
            points.pop();
        } else if !points.is_empty() {
            self.notes.push((Verdict::Repaired, "Rings that did not end where they began"));
        }
        Ok(Ring { points, is_closed })
    }
}

pub(super) fn add_shell(shape: &mut Space, faces: Vec<WrittenPolygon>) {
    let shell = shape.shells.len();
    for (face, rings) in faces.iter().enumerate() {
        let unclosed = (0..rings.len()).filter(|&ring| !rings[ring].is_closed);
        shape.written.unclosed_rings.extend(unclosed.map(|ring| RingPlace { shell, face, ring }));
    }
    let polygon = |rings: WrittenPolygon| Polygon { rings: rings.into_iter().map(|ring| ring.points).collect() };
    if !faces.is_empty() {
        shape.shells.push(faces.into_iter().map(polygon).collect());
    }
}
