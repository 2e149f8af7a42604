//! CityJSON 1.0 to 2.0, and CityJSONSeq, which has a heading and then one feature on each line.

mod attributes;
mod shape;
mod syntax;
#[cfg(test)]
mod tests;

use super::city::{self, Found, Object};
use super::infer::fittings;
use super::syntax::repeated_ids::{self, Element};
use crate::building::{Kind, key};
use crate::complex::Value;
use crate::formats::Options;
use crate::formats::error::{Fault, quoted};
use crate::formats::guard::budget::{Budget, face_cost};
use crate::formats::reference::AxisOrder;
use crate::geometry::Polygon;
use crate::survey::{Form, Space, Survey, Verdict};
use rustc_hash::{FxHashMap, FxHashSet};
use serde_json::Value as Json;
use shape::Context;
use syntax::{CityObject, Document, Geometry};

/// A city object as it was written, with its key and what its indices refer to.
type WrittenObject<'a> = (&'a str, &'a CityObject, Context<'a>);

pub(super) fn read(text: &str, options: &Options) -> Result<Survey, Fault> {
    let documents = syntax::parse(text)?;
    let written_objects = written_objects(&documents)?;
    let mut budget = Budget::for_file(text.len());
    let objects = objects(&written_objects, &mut budget)?;
    city::check_lineage(&objects)?;
    let mut survey = Survey::default();
    survey.attributes.extend(documents.iter().find_map(reference_system).map(|name| (key::CRS.to_owned(), name)));
    for &(id, object, context) in &written_objects {
        for _ in object.geometry.iter().flatten().filter(|geometry| context.form_and_level(geometry).is_none()) {
            survey.report.note(Verdict::LeftOut, "Geometries that are not made of polygons", &[id]);
        }
    }
    city::fill(&mut survey, &objects, text.len(), AxisOrder::EastingFirst, options, |chosen, _| {
        let (id, object, context) = written_objects[chosen.place];
        let mut found = Found { shape: Space::default(), fittings: Vec::new(), surfaces: Vec::new() };
        let geometries = geometries_at(chosen.level, object, context);
        // Where a level has both solids and surfaces, they show the same thing, and the solids say more.
        let has_solids = geometries.iter().any(|(_, form)| form.is_solid());
        for (geometry, form) in geometries {
            let shape = context.shape(geometry, form).map_err(|cause| fault(id, &cause))?;
            if !budget.spend(shape.space.shells.len() + shape.space.faces().map(face_cost).sum::<usize>()) {
                return Err(fault(id, "templates are repeated too many times"));
            }
            if form.is_solid() == has_solids {
                found.shape.add_geometry(shape.space);
            }
            for (surface, faces) in shape.fittings {
                for piece in fittings::pieces(faces) {
                    let attributes = attributes(id, surface, &mut budget)?;
                    found.fittings.extend(fitting(surface, attributes, piece));
                }
            }
        }
        Ok(found)
    })?;
    let elements =
        objects.iter().map(|object| Element { id: &object.id, class: &object.class, line: None, parent: None });
    survey.repeated_ids = repeated_ids::among(&Vec::from_iter(elements), &survey.spaces);
    Ok(survey)
}

fn fault(id: &str, cause: &str) -> Fault {
    Fault::new(format!("city object {}: {cause}", quoted(id)))
}

/// A feature has vertices of its own, and takes the transform and the templates from the heading before it.
fn written_objects(documents: &[Document]) -> Result<Vec<WrittenObject<'_>>, Fault> {
    let mut written_objects = Vec::new();
    let mut heading = None;
    for document in documents {
        match document.class.as_str() {
            Some("CityJSON") => heading = Some(document),
            Some("CityJSONFeature") => {}
            Some("FeatureCollection" | "Feature") => return Err(Fault::new("this is GeoJSON, not CityJSON")),
            Some(other) => return Err(Fault::new(format!("not CityJSON; this is JSON of type {}", quoted(other)))),
            None => return Err(Fault::new("not CityJSON; this is JSON with no `type`")),
        }
        if heading.is_none() && document.transform.is_none() {
            return Err(Fault::new("a CityJSONSeq must start with a `CityJSON` line, which gives its transform"));
        }
        let heading = heading.unwrap_or(document);
        let transform = document.transform.or(heading.transform);
        let context = Context { vertices: &document.vertices, transform, templates: heading.templates.as_ref() };
        written_objects.extend(document.objects.0.iter().map(|(id, object)| (id.as_str(), object, context)));
    }
    Ok(written_objects)
}

fn objects(written_objects: &[WrittenObject], budget: &mut Budget) -> Result<Vec<Object>, Fault> {
    let places: FxHashMap<&str, usize> =
        written_objects.iter().enumerate().map(|(place, source)| (source.0, place)).collect();
    let found = |ids: &Option<Vec<String>>| -> Vec<usize> {
        ids.iter().flatten().filter_map(|id| places.get(id.as_str()).copied()).collect()
    };
    let describe = |&(id, object, context): &WrittenObject| {
        Ok(Object {
            id: id.to_owned(),
            name: name_in(&object.attributes),
            class: object.class.clone(),
            attributes: attributes(id, &object.attributes, budget)?,
            parents: found(&object.parents),
            levels: object
                .geometry
                .iter()
                .flatten()
                .filter_map(|geometry| Some(context.form_and_level(geometry)?.1))
                .collect(),
        })
    };
    let mut objects: Vec<Object> = written_objects.iter().map(describe).collect::<Result<_, Fault>>()?;
    // The relation should be written from both ends, and is not always.
    for (parent, (_, object, _)) in written_objects.iter().enumerate() {
        for child in found(&object.children) {
            objects[child].parents.push(parent);
        }
    }
    // The first parent is an object's home, and a group is none.
    for object in &mut objects {
        let mut seen = FxHashSet::default();
        object.parents.retain(|&parent| seen.insert(parent));
        object.parents.sort_by_key(|&parent| written_objects[parent].1.class == "CityObjectGroup");
    }
    Ok(objects)
}

fn geometries_at<'a>(level: f64, object: &'a CityObject, context: Context<'a>) -> Vec<(&'a Geometry, Form)> {
    let mut found = Vec::new();
    for geometry in object.geometry.iter().flatten() {
        if let Some((form, own_level)) = context.form_and_level(geometry)
            && own_level == level
        {
            found.push((geometry, form));
        }
    }
    found
}

fn fitting_kind(surface: &Json) -> Option<Kind> {
    city::fitting_kind(surface["type"].as_str()?)
}

fn fitting(surface: &Json, attributes: Vec<(String, Value)>, faces: Vec<Polygon>) -> Option<Space> {
    let (id, name) = (surface["id"].as_str().unwrap_or_default().to_owned(), name_in(surface));
    let mut space =
        Space { id, name, kind: fitting_kind(surface)?, attributes, shells: vec![faces], ..Space::default() };
    space.attributes.retain(|(name, _)| !["type", "parent", "children", key::ID, key::NAME].contains(&name.as_str()));
    Some(space)
}

fn name_in(attributes: &Json) -> String {
    ["name", "Name"].iter().find_map(|key| attributes[key].as_str()).unwrap_or_default().to_owned()
}

fn attributes(id: &str, members: &Json, budget: &mut Budget) -> Result<Vec<(String, Value)>, Fault> {
    attributes::of(members, budget).ok_or_else(|| fault(id, "attributes are repeated too many times"))
}

fn reference_system(document: &Document) -> Option<Value> {
    // An export puts the name here as it first was, since the metadata can hold only an address at the OGC.
    let exported = document.objects.0.iter().find(|(id, object)| id.starts_with("dhe-") && object.class == "Building");
    let as_it_was = exported.and_then(|(_, object)| object.attributes["crs"].as_str());
    let named = as_it_was.or(document.metadata["referenceSystem"].as_str()).map(Value::from);
    named.or_else(|| Some(format!("EPSG:{}", document.metadata["crs"]["epsg"].as_u64()?).as_str().into()))
}
