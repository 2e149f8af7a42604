//! The dual as GraphML: a node for each cell and for the exterior, and an edge for each pair that shares a face.

use super::crs::Crs;
use super::markup::Markup;
use super::spelt;
use crate::building::{Building, Storeys, key};
use crate::complex::{Cell, Value};
use std::collections::BTreeMap;

type Data<'a> = BTreeMap<&'a str, Value>;

pub(super) fn write(building: &Building) -> String {
    let (storeys, crs) = (building.storeys(), Crs::of(building));
    let cells = || building.cells().chain([Cell::EXTERIOR]);
    let nodes: Vec<Data> = cells().map(|cell| node_data(building, &storeys, &crs, cell)).collect();
    let mut xml = Markup::xml();
    xml.open("graphml", &[("xmlns", "http://graphml.graphdrawing.org/xmlns")]);
    let mut declare = |id: &str, holder: &str, name: &str, sort: &str| {
        xml.empty("key", &[("id", id), ("for", holder), ("attr.name", name), ("attr.type", sort)]);
    };
    declare("crs", "graph", "crs", "string");
    for (name, sort) in [("area", "double"), ("length", "double"), ("passable", "boolean")] {
        declare(name, "edge", name, sort);
    }
    // The name of an attribute may be any text, which the id of a key may not.
    let mut keys = BTreeMap::new();
    for (name, sort) in types(&nodes) {
        let id = format!("n{}", keys.len());
        declare(&id, "node", name, sort);
        keys.insert(name, id);
    }

    xml.open("graph", &[("id", "dual"), ("edgedefault", "undirected")]);
    if let Some(name) = crs.name {
        xml.leaf("data", &[("key", "crs")], name);
    }
    for (cell, data) in cells().zip(&nodes) {
        xml.open("node", &[("id", building.id(cell))]);
        for (name, value) in data {
            xml.leaf("data", &[("key", &keys[name])], &spelt(value));
        }
        xml.close(1);
    }
    for connection in building.connections() {
        let [a, b] = connection.cells;
        xml.open("edge", &[("source", building.id(a)), ("target", building.id(b))]);
        xml.leaf("data", &[("key", "area")], &connection.area.to_string());
        if let Some((from, to)) = building.node(a).zip(building.node(b)) {
            xml.leaf("data", &[("key", "length")], &from.distance(to).to_string());
        }
        xml.leaf("data", &[("key", "passable")], &connection.passable.to_string()).close(1);
    }
    xml.finish()
}

/// The attributes of the exterior are those of the whole model, and do not belong on its node.
fn node_data<'a>(building: &'a Building, storeys: &Storeys, crs: &Crs, cell: Cell) -> Data<'a> {
    let own = building.complex().attributes(cell).iter().filter(|&(name, _)| name != key::ID && cell != Cell::EXTERIOR);
    let mut data: Data = own.map(|(name, value)| (name, value.clone())).collect();
    data.insert(key::NAME, building.name(cell).into());
    data.insert(key::KIND, building.kind(cell).name().into());
    data.insert(key::EXIT, building.is_exit(cell).into());
    data.extend(building.volume(cell).map(|volume| ("volume", volume.into())));
    data.extend(storeys.of_cell(building, cell).map(|storey| ("storey", storey.name.as_str().into())));
    if let Some(node) = building.node(cell) {
        data.extend(["x", "y", "z"].into_iter().zip(crs.point(node).to_array().map(Value::from)));
    }
    data
}

/// A key has one type in the whole graph, which is text if the cells disagree.
fn types<'a>(nodes: &[Data<'a>]) -> BTreeMap<&'a str, &'static str> {
    let mut types = BTreeMap::new();
    for (&name, value) in nodes.iter().flatten() {
        let sort = match value {
            Value::Number(_) => "double",
            Value::Flag(_) => "boolean",
            _ => "string",
        };
        let known = types.entry(name).or_insert(sort);
        if *known != sort {
            *known = "string";
        }
    }
    types
}
