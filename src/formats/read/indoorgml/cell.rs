//! One `CellSpace`, or a feature of any class derived from it.

use crate::building::{Kind, key};
use crate::formats::Fault;
use crate::formats::read::infer::naming;
use crate::formats::read::infer::storeys::STOREY;
use crate::formats::read::syntax::gml::Geometry;
use crate::formats::read::syntax::xml;
use crate::survey::Space;
use roxmltree::Node;

/// In the standard's list of the functions of a `TransitionSpace`.
const LIFT_CODE: &str = "1110";
const STAIR_CODE: &str = "1120";

/// All of a cell or a boundary but its geometry.
pub(super) fn describe(cell: Node) -> Space {
    let own = xml::children(cell, "identifier").find(|&id| xml::attribute(id, "codeSpace") == Some(super::OWN_IDS));
    let id = own.and_then(|id| id.text()).or(xml::attribute(cell, "id")).unwrap_or_default().to_owned();
    let mut space = Space { id, name: xml::child_text(cell, "name"), ..Space::default() };
    for property in xml::elements(cell).filter(|&property| Some(property) != own) {
        let (name, text) = (property.tag_name().name(), xml::text(property));
        if !text.is_empty() && ![key::ID, key::NAME, key::KIND].contains(&name) {
            space.attributes.push((name.to_owned(), text.as_str().into()));
        }
    }
    let description = xml::child_text(cell, "description");
    if let Some(storey) = ["storey", "story"].iter().find_map(|name| setting(&description, name)) {
        space.attributes.push((STOREY.to_owned(), storey.into()));
    }
    for key in [key::STAIR_LINE, key::OBSTACLES] {
        space.attributes.extend(setting(&description, key).map(|text| (key.to_owned(), text.into())));
    }
    for key in key::ROUTE_FLAGS {
        let flag = setting(&description, key).and_then(|word| word.parse::<bool>().ok());
        space.attributes.extend(flag.map(|flag| (key.to_owned(), flag.into())));
    }
    let name = space.name.clone();
    naming::classify(&mut space, kind(cell, &description, &name), &name);
    if xml::is(cell, "AnchorSpace") || xml::is(cell, "AnchorBoundary") {
        space.attributes.push((key::EXIT.to_owned(), true.into()));
    }
    space
}

/// The geometry of a cell, and whether it is only its footprint.
pub(super) fn shape<'a>(cell: Node<'a, 'a>, geometry: &mut Geometry<'a>) -> Result<(Space, bool), Fault> {
    // Before version 1.0.3 there was no wrapper.
    let holder = xml::children(cell, "cellSpaceGeometry").next().unwrap_or(cell);
    for (name, is_footprint) in [("Geometry3D", false), ("Geometry2D", true)] {
        for property in xml::children(holder, name) {
            let shape = geometry.shape(property)?;
            if !shape.shells.is_empty() {
                return Ok((shape, is_footprint));
            }
        }
    }
    Ok((Space::default(), false))
}

/// The class says most. Codes, the description and the name choose among the kinds that the class allows.
fn kind(cell: Node, description: &str, name: &str) -> Kind {
    let function = xml::child_text(cell, "function");
    let [indoor, sort] = ["indoor", "type"].map(|name| setting(description, name).unwrap_or_default());
    let words = [indoor, sort, &function, &xml::child_text(cell, "usage"), name];
    let said =
        |allowed: fn(Kind) -> bool| words.iter().filter_map(|text| naming::kind(text)).find(|&kind| allowed(kind));
    match cell.tag_name().name() {
        "ConnectionSpace" | "AnchorSpace" | "ConnectionBoundary" | "AnchorBoundary" => {
            said(Kind::is_fitting).unwrap_or(Kind::Door)
        }
        "NavigableBoundary" => said(Kind::is_fitting).unwrap_or(Kind::Opening),
        // Each class has its own list of codes, so these mean something else on a room.
        "TransitionSpace" if function == LIFT_CODE => Kind::Lift,
        "TransitionSpace" if function == STAIR_CODE => Kind::Stair,
        "TransitionSpace" => said(|kind| kind.is_walkable() && kind != Kind::Room).unwrap_or(Kind::Corridor),
        "NonNavigableSpace" => said(|kind| !kind.is_walkable()).unwrap_or(Kind::Void),
        "GeneralSpace" => said(Kind::is_space).unwrap_or(Kind::Room),
        class => naming::kind(class).or_else(|| said(|_| true)).unwrap_or(Kind::Room),
    }
}

/// A value from a description of the form `storey="1":indoor="elevator":`, which InEditor writes.
fn setting<'a>(description: &'a str, name: &str) -> Option<&'a str> {
    let mut settings = description.split([':', ';']).filter_map(|setting| setting.split_once('='));
    settings.find(|(key, _)| key.trim().eq_ignore_ascii_case(name)).map(|(_, value)| value.trim().trim_matches('"'))
}
