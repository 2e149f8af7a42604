//! From the indices of a geometry to polygons.

use super::syntax::{Geometry, Nested, Templates, Transform};
use crate::formats::options::LEVELS_OF_DETAIL;
use crate::formats::read::syntax::coordinate::check_point;
use crate::geometry::{Point, Polygon};
use crate::survey::{Form, Space};
use glam::DMat4;
use serde_json::Value as Json;
use std::collections::BTreeMap;

/// What the indices of one document refer to.
#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    pub vertices: &'a [[f64; 3]],
    pub transform: Option<Transform>,
    pub templates: Option<&'a Templates>,
}

pub(super) struct Shape<'a> {
    /// With nothing but geometry.
    pub space: Space,
    /// The doors, windows and closures among its faces, each with its semantic object.
    pub fittings: Vec<(&'a Json, Vec<Polygon>)>,
}

impl<'a> Context<'a> {
    /// The geometry itself, or the template that it is an instance of.
    fn source(&self, geometry: &'a Geometry) -> Option<&'a Geometry> {
        geometry.template.map_or(Some(geometry), |number| self.templates?.templates.get(number))
    }

    /// None for points and lines.
    pub fn form_and_level(&self, geometry: &'a Geometry) -> Option<(Form, f64)> {
        // A missing template counts as a surface, so that reading it says what is wrong.
        let Some(source) = self.source(geometry) else { return Some((Form::MultiSurface, 1.0)) };
        let form = match source.class.as_str() {
            "MultiSurface" => Form::MultiSurface,
            "CompositeSurface" => Form::CompositeSurface,
            "Solid" => Form::Solid,
            "MultiSolid" => Form::MultiSolid,
            "CompositeSolid" => Form::CompositeSolid,
            _ => return None,
        };
        let level = source.lod.as_f64().or_else(|| source.lod.as_str()?.trim().parse().ok());
        match level {
            Some(level) if LEVELS_OF_DETAIL.contains(&level) => Some((form, (level * 10.0).round() / 10.0)),
            _ => Some((form, 1.0)),
        }
    }

    pub fn shape(&self, geometry: &'a Geometry, form: Form) -> Result<Shape<'a>, String> {
        let source = self.source(geometry).ok_or("it is an instance of a template that is not in the file")?;
        let (Some(templates), Some(_)) = (self.templates, geometry.template) else {
            return polygons(source, form, |index| self.vertex(index));
        };
        let anchor = self.vertex(geometry.boundaries.at(0))?;
        let matrix = geometry.matrix.map_or(DMat4::IDENTITY, |rows| DMat4::from_cols_array(&rows).transpose());
        let local = Self { vertices: &templates.vertices, transform: None, templates: None };
        polygons(source, form, |index| check_point(anchor + (matrix * local.vertex(index)?.extend(1.0)).truncate()))
    }

    fn vertex(&self, index: &Nested) -> Result<Point, String> {
        let &Nested::Index(index) = index else { return Err(MISNESTED.to_owned()) };
        let beyond = || format!("it uses vertex {index}, but there are {}, counted from 0", self.vertices.len());
        let point = Point::from(*self.vertices.get(index).ok_or_else(beyond)?);
        check_point(self.transform.map_or(point, |t| point * Point::from(t.scale) + Point::from(t.translate)))
    }
}

const MISNESTED: &str = "its boundaries are not nested as its type of geometry demands";

fn list(nested: &Nested) -> Result<&[Nested], String> {
    if let Nested::List(items) = nested { Ok(items) } else { Err(MISNESTED.to_owned()) }
}

/// The items of a list of boundaries, each with its semantic values. A level that the form lacks has one item.
fn items([boundaries, values]: [&Nested; 2], is_present: bool) -> Result<Vec<[&Nested; 2]>, String> {
    if !is_present {
        return Ok(vec![[boundaries, values]]);
    }
    Ok(list(boundaries)?.iter().enumerate().map(|(place, item)| [item, values.at(place)]).collect())
}

fn polygons<'a>(
    geometry: &'a Geometry,
    form: Form,
    vertex: impl Fn(&Nested) -> Result<Point, String>,
) -> Result<Shape<'a>, String> {
    let (surfaces, values) = geometry.semantics.as_ref().map_or((&[][..], &Nested::Null), |s| (&s.surfaces, &s.values));
    let is_fitting = |&number: &usize| surfaces.get(number).and_then(super::fitting_kind).is_some();
    let mut space = Space::default();
    let mut fittings: BTreeMap<usize, Vec<Polygon>> = BTreeMap::new();
    for solid in items([&geometry.boundaries, values], matches!(form, Form::MultiSolid | Form::CompositeSolid))? {
        if !space.shells.is_empty() {
            space.written.later_solids.push(space.shells.len());
        }
        for shell in items(solid, form.is_solid())? {
            let mut faces = Vec::new();
            for [face, value] in items(shell, true)? {
                let rings = list(face)?.iter().map(|ring| list(ring)?.iter().map(&vertex).collect());
                let rings: Vec<Vec<Point>> = rings.collect::<Result<_, String>>()?;
                let polygon = if rings.is_empty() { Polygon::new(Vec::new()) } else { Polygon { rings: rings.into() } };
                if let Nested::Index(number) = value
                    && is_fitting(number)
                {
                    fittings.entry(*number).or_default().push(polygon.clone());
                }
                faces.push(polygon);
            }
            space.shells.push(faces);
        }
    }
    space.written.form = form;
    Ok(Shape { space, fittings: fittings.into_iter().map(|(number, faces)| (&surfaces[number], faces)).collect() })
}
