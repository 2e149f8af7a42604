//! CityGML 1.0, 2.0 and 3.0. Classes and properties are known by their names alone, which the versions mostly share.

mod attributes;
mod links;
mod shape;
#[cfg(test)]
mod tests;
mod tree;

use super::city::{self, Found};
use super::syntax::gml::{self, Geometry};
use super::syntax::xml::{self, Ids};
use crate::building::{Kind, key};
use crate::formats::reference::AxisOrder;
use crate::formats::{Fault, Options};
use crate::survey::{Space, Survey};
use roxmltree::{Document, Node};

/// A city model, or city objects in some other wrapping, such as the answer of a feature server.
pub(super) fn recognises(root: Node) -> bool {
    const NODES_SAMPLED: usize = 200;
    let is_city = |node: Node| node.tag_name().namespace().is_some_and(|name| name.contains("/citygml/"));
    xml::is(root, "CityModel")
        || !xml::is(root, "IndoorFeatures") && root.descendants().take(NODES_SAMPLED).any(is_city)
}

pub(super) fn read(document: &Document, options: &Options) -> Result<Survey, Fault> {
    let (root, ids) = (document.root_element(), Ids::forgiving(document));
    let (nodes, objects) = tree::objects(root, &ids)?;
    let mut geometry = Geometry::new(root, &ids);
    let mut survey = Survey::default();
    gml::read_reference_system(root, &mut survey);
    links::report(root, &nodes, &ids, &mut survey.report);
    city::fill(&mut survey, &objects, root.range().len(), AxisOrder::ByName, options, |chosen, survey| {
        let (node, level) = (nodes[chosen.place], chosen.level);
        let surfaces = tree::surfaces(node, &ids);
        let shape = if chosen.is_cell { shape::of(node, &surfaces, level, &mut geometry)? } else { Space::default() };
        let mut fittings = Vec::new();
        for &surface in &surfaces {
            if let Some(kind) = city::fitting_kind(surface.tag_name().name()) {
                fittings.push(fitting(surface, kind, level, &mut geometry)?);
            }
        }
        geometry.report(&objects[chosen.place].id, &mut survey.report);
        Ok(Found { shape, fittings })
    })?;
    Ok(survey)
}

/// Doors are often drawn at level 3 only, in a building that has level 4. The level below serves for those.
fn fitting<'a>(feature: Node<'a, 'a>, kind: Kind, level: f64, geometry: &mut Geometry<'a>) -> Result<Space, Fault> {
    let id = xml::id(feature).unwrap_or_default().to_owned();
    let mut space = Space { id, name: xml::child_text(feature, "name"), kind, ..Space::default() };
    space.attributes = attributes::of(feature);
    space.attributes.retain(|(name, _)| ![key::ID, key::NAME, key::KIND].contains(&name.as_str()));
    geometry.spend_on(feature, &space)?;
    let is_there = tree::geometries(feature).any(|(_, own)| own == level);
    space.add_geometry(shape::own(feature, if is_there { level } else { level.min(3.0) }, geometry)?);
    Ok(space)
}
