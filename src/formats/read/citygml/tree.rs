//! The city objects of a document, and the surfaces that bound each.

use super::attributes;
use crate::formats::Fault;
use crate::formats::guard::budget::Budget;
use crate::formats::read::city::Object;
use crate::formats::read::syntax::gml;
use crate::formats::read::syntax::xml::{self, Ids};
use roxmltree::{Node, NodeId};
use rustc_hash::{FxHashMap, FxHashSet};

/// The properties that lead from an object to its walls, and from a wall to its doors: in version 2, then in 3.
pub(super) const SURFACE_PROPERTIES: [&str; 4] = ["boundedBy", "opening", "boundary", "fillingSurface"];
/// The classes that matter even where they have no geometry of their own.
const CONTAINERS: [&str; 7] =
    ["Building", "BuildingPart", "BuildingUnit", "Storey", "Room", "BuildingRoom", "CityObjectGroup"];
/// The ends of the names of properties that hold surfaces or solids, as in `lod2MultiSurface`.
const GEOMETRIES: [&str; 7] =
    ["Solid", "MultiSurface", "Surface", "Geometry", "ImplicitRepresentation", "FootPrint", "RoofEdge"];

/// Each object's element, and what it says.
pub(super) fn objects<'a>(root: Node<'a, 'a>, ids: &Ids<'a>) -> Result<(Vec<Node<'a, 'a>>, Vec<Object>), Fault> {
    let nodes: Vec<Node> = root.descendants().filter(|&node| is_object(node)).collect();
    let places: FxHashMap<NodeId, usize> = nodes.iter().enumerate().map(|(place, node)| (node.id(), place)).collect();
    let mut budget = Budget::of(root.range().len());
    let describe = |&node: &Node<'a, 'a>| {
        let surfaces = surfaces(node, ids);
        // Any number of objects may link to one wall.
        gml::spend(&mut budget, node, surfaces.iter().map(|surface| surface.children().count()).sum())?;
        let features = std::iter::once(node).chain(surfaces);
        let mut levels: Vec<f64> = features.flat_map(geometries).map(|(_, level)| level).collect();
        levels.sort_by(f64::total_cmp);
        levels.dedup();
        Ok(Object {
            id: xml::id(node).unwrap_or_default().to_owned(),
            name: xml::child_text(node, "name"),
            class: node.tag_name().name().to_owned(),
            attributes: attributes::of(node),
            parents: node.ancestors().skip(1).find_map(|above| places.get(&above.id()).copied()).into_iter().collect(),
            levels,
        })
    };
    let mut objects: Vec<Object> = nodes.iter().map(describe).collect::<Result<_, Fault>>()?;
    // A storey mostly links to its rooms, which are written within the building.
    for (parent, &node) in nodes.iter().enumerate() {
        let links = xml::elements(node).filter(|&property| !xml::is(property, "parent"));
        // In version 3 a group holds each member through a `Role`.
        let links = links.flat_map(|link| xml::children(link, "Role").flat_map(xml::elements).chain([link]));
        let members = links.filter(|link| link.first_element_child().is_none()).filter_map(|link| ids.value(link));
        for child in members.filter_map(|member| places.get(&member.id())) {
            if objects[*child].role() != objects[parent].role() && objects[*child].class != "Storey" {
                objects[*child].parents.push(parent);
            }
        }
    }
    Ok((nodes, objects))
}

fn is_object(node: Node) -> bool {
    if !node.is_element() {
        return false;
    }
    let Some(property) = node.parent() else { return false };
    let has_shape = || xml::elements(node).any(|child| xml::is(child, "boundary") || level_of(child).is_some());
    CONTAINERS.contains(&node.tag_name().name())
        || xml::is(property, "cityObjectMember")
        || has_shape() && !SURFACE_PROPERTIES.contains(&property.tag_name().name())
}

/// The walls, floors and roofs of an object, and the doors and windows in them.
pub(super) fn surfaces<'a>(object: Node<'a, 'a>, ids: &Ids<'a>) -> Vec<Node<'a, 'a>> {
    let within = |feature| {
        let properties = xml::elements(feature).filter(|child| SURFACE_PROPERTIES.contains(&child.tag_name().name()));
        properties.filter_map(|property| ids.value(property))
    };
    let mut seen = FxHashSet::default();
    let mut found: Vec<Node> = within(object).filter(|wall| seen.insert(wall.id())).collect();
    let openings: Vec<Node> = found.iter().flat_map(|&wall| within(wall)).filter(|o| seen.insert(o.id())).collect();
    found.extend(openings);
    found
}

/// The properties of a feature that hold surfaces or solids, each with its level of detail.
pub(super) fn geometries<'a>(feature: Node<'a, 'a>) -> impl Iterator<Item = (Node<'a, 'a>, f64)> {
    xml::elements(feature).filter_map(|property| Some((property, level_of(property)?)))
}

fn level_of(property: Node) -> Option<f64> {
    let (digit, rest) = property.tag_name().name().strip_prefix("lod")?.split_at_checked(1)?;
    if GEOMETRIES.contains(&rest) { digit.parse().ok() } else { None }
}
