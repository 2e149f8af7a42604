//! CityGML 1.0, 2.0 and 3.0. Classes and properties are known by their names alone, which the versions mostly share.

mod attributes;
mod links;
mod shape;
#[cfg(test)]
mod tests;
mod tree;

use super::city::{self, Found, Role};
use super::syntax::gml::{self, Geometry};
use super::syntax::xml::{self, Ids};
use crate::building::{Kind, key};
use crate::formats::reference::AxisOrder;
use crate::formats::{Fault, Options};
use crate::survey::{self, Element, Identity, Space, Survey};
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
        let mut shape = Space::default();
        if chosen.is_cell {
            shape = shape::of(node, &surfaces, level, &mut geometry)?;
        }
        let has_fabric = options.is_fabric_wanted() && (!chosen.is_cell || objects[chosen.place].role() == Role::Room);
        let (mut fittings, mut named) = (Vec::new(), Vec::new());
        for &surface in &surfaces {
            match city::fitting_kind(surface.tag_name().name()) {
                Some(kind) => fittings.push(fitting(surface, kind, level, &mut geometry)?),
                None if has_fabric => named.push(named_surface(surface, level, &mut geometry)?),
                None => {}
            }
        }
        if has_fabric && !chosen.is_cell {
            // Its solid would have the frames and panes of the windows too.
            shape.shells = vec![named.iter().flat_map(|surface| surface.solids.concat()).collect()];
            if shape.faces().next().is_none() {
                shape = shape::own(node, level, &mut geometry)?;
            }
        }
        geometry.report(&objects[chosen.place].id, &mut survey.report);
        Ok(Found { shape, fittings, surfaces: named })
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

/// A wall, a floor or a roof.
fn named_surface<'a>(feature: Node<'a, 'a>, level: f64, geometry: &mut Geometry<'a>) -> Result<Element, Fault> {
    let Space { id, name, attributes, shells, .. } = fitting(feature, Kind::Wall, level, geometry)?;
    let identity = Identity { id, name, attributes, is_roof: xml::is(feature, "RoofSurface"), fire_rating: None };
    Ok(Element { identity, ..Element::new(survey::Role::Surface, shells) })
}
