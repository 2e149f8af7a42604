//! GML geometry: solids, surfaces and points. It knows nothing of the features that have them.
//!
//! GML alternates objects (`Solid`, `Polygon`) with properties (`exterior`, `surfaceMember`), and a property either
//! holds its object or links to it.

mod positions;
mod srs_name;
mod surface;
#[cfg(test)]
pub(crate) mod tests;

use super::coordinate;
use super::xml::{self, Ids};
use crate::formats::Fault;
use crate::formats::guard::budget::{Budget, attribute_cost};
use crate::geometry::Point;
use crate::survey::{Form, Report, Space, Verdict};
use glam::DMat4;
use positions::points_in;
use roxmltree::Node;
pub(crate) use srs_name::read_reference_system;
use surface::add_shell;

/// How many objects may lie within one another, counting those reached by links.
const DEEPEST: usize = 32;
/// Text takes time to read, however few points are in it.
const BYTES_A_POINT: usize = 32;
/// A file may make this many points more than it has bytes.
const POINTS_FOR_ANY_FILE: usize = 100_000;

/// Reads the geometry of one document.
pub(crate) struct Geometry<'a> {
    ids: &'a Ids<'a>,
    /// How many more objects and points may be read. Links that each double the last would otherwise never end.
    budget: Budget,
    depth: usize,
    /// What was passed over or closed since the last [`Self::report`].
    notes: Vec<(Verdict, &'static str)>,
    dangling_links: usize,
}

impl<'a> Geometry<'a> {
    pub fn new(root: Node, ids: &'a Ids<'a>) -> Self {
        Self {
            ids,
            budget: Budget::of(root.range().len() + POINTS_FOR_ANY_FILE),
            depth: 0,
            notes: Vec::new(),
            dangling_links: 0,
        }
    }

    /// Files what has been noticed under the id of the feature that was read.
    pub fn report(&mut self, id: &str, report: &mut Report) {
        for (verdict, what) in self.notes.drain(..) {
            report.note(verdict, what, &[id]);
        }
    }

    /// Adds to what the next [`Self::report`] files.
    pub fn note(&mut self, verdict: Verdict, what: &'static str) {
        self.notes.push((verdict, what));
    }

    /// How many links have led nowhere so far.
    pub fn dangling_links(&self) -> usize {
        self.dangling_links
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
                "ImplicitGeometry" => shape = this.instance(object)?,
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

    /// The point in a property.
    pub fn point(&mut self, property: Node<'a, 'a>) -> Result<Option<Point>, Fault> {
        let Some(point) = self.ids.value(property) else { return Ok(None) };
        Ok(self.positions(point)?.first().copied())
    }

    /// The points of the line string in a property.
    pub fn line(&mut self, property: Node<'a, 'a>) -> Result<Vec<Point>, Fault> {
        self.ids.value(property).map_or(Ok(Vec::new()), |line| self.positions(line))
    }

    /// CityGML's copy of a prototype: turned by a matrix, which is written row by row, and then moved to a point.
    fn instance(&mut self, object: Node<'a, 'a>) -> Result<Space, Fault> {
        let mut prototypes =
            xml::children(object, "relativeGMLGeometry").chain(xml::children(object, "relativeGeometry"));
        let mut shape = match prototypes.next() {
            Some(prototype) => self.shape(prototype)?,
            None => Space::default(),
        };
        let anchor = match xml::children(object, "referencePoint").next() {
            Some(property) => self.point(property)?.unwrap_or_default(),
            None => Point::ZERO,
        };
        let numbers = xml::child_text(object, "transformationMatrix");
        self.spend(object, numbers.len() / BYTES_A_POINT)?;
        let numbers: Result<Vec<f64>, _> = numbers.split_whitespace().map(coordinate::parse).collect();
        let matrix = match numbers.map_err(|cause| xml::fault(object, cause))? {
            rows if rows.len() == 16 => DMat4::from_cols_slice(&rows).transpose(),
            rows if rows.is_empty() => DMat4::IDENTITY,
            rows => return Err(xml::fault(object, format!("the matrix has {} numbers, and needs 16", rows.len()))),
        };
        for point in shape.points_mut() {
            *point = anchor + (matrix * point.extend(1.0)).truncate();
        }
        Ok(shape)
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
        let first = self.value(property);
        self.depth += 1;
        for object in first.into_iter().chain(xml::elements(property).skip(1)) {
            self.spend(object, object.children().count() + 1)?;
            read(self, object)?;
        }
        self.depth -= 1;
        Ok(())
    }

    /// The object that a property holds or links to. A link that leads nowhere is noted.
    fn value(&mut self, property: Node<'a, 'a>) -> Option<Node<'a, 'a>> {
        let object = self.ids.value(property);
        if object.is_none() && xml::link(property).is_some() {
            self.dangling_links += 1;
            self.note(Verdict::LeftOut, "Links to geometry that is not in the file");
        }
        object
    }

    /// Counts the attributes of a feature that links may lead to again and again.
    pub fn spend_on(&mut self, feature: Node, space: &Space) -> Result<(), Fault> {
        let texts = (space.id.len() + space.name.len()) / BYTES_A_POINT;
        self.spend(feature, texts + space.attributes.iter().map(attribute_cost).sum::<usize>())
    }

    fn spend(&mut self, at: Node, amount: usize) -> Result<(), Fault> {
        spend(&mut self.budget, at, amount)
    }

    /// The points of a ring or of a `Point`, in any of GML's spellings. One with two coordinates has a height of 0.
    fn positions(&mut self, object: Node<'a, 'a>) -> Result<Vec<Point>, Fault> {
        self.spend(object, object.children().count() / 2)?;
        let mut points = Vec::new();
        for child in xml::elements(object) {
            let holder = match child.tag_name().name() {
                "pos" | "posList" | "coordinates" => Some(child),
                "pointProperty" | "pointRep" => self.value(child).and_then(|point| xml::children(point, "pos").next()),
                _ => None,
            };
            let Some(list) = holder else {
                self.spend(child, 1)?;
                continue;
            };
            let more = points_in(list).map_err(|cause| xml::fault(list, cause))?;
            self.spend(child, more.len().max(list.range().len() / BYTES_A_POINT) + 1)?;
            points.extend(more);
        }
        Ok(points)
    }
}

pub(crate) fn spend(budget: &mut Budget, at: Node, amount: usize) -> Result<(), Fault> {
    if budget.spend(amount) { Ok(()) } else { Err(xml::fault(at, "links repeat the same geometry too many times")) }
}
