//! IndoorGML 1.0.3: cells and their boundaries, and one layer of states and transitions.
//!
//! The schema fixes the order of the elements, and these functions follow it.

mod geometry;
mod meaning;
mod network;

use super::crs::Crs;
use super::free_prefix;
use super::markup::Markup;
use crate::building::shells::{CellShape, largest};
use crate::building::{Building, Storeys, key};
use crate::complex::Cell;
use crate::formats::read::indoorgml::OWN_IDS;
use crate::geometry::Bounds;
use network::Network;

const CORE: &str = "http://www.opengis.net/indoorgml/1.0/core";
const NAVIGATION: &str = "http://www.opengis.net/indoorgml/1.0/navigation";
const SCHEMAS: &str = "http://schemas.opengis.net/indoorgml/1.0";

struct Document<'a> {
    building: &'a Building,
    network: &'a Network<'a>,
    storeys: Storeys,
    crs: Crs<'a>,
    is_northing_first: bool,
    xml: Markup,
    prefix: String,
    /// How many ids have been made for things that nothing links to.
    serial: usize,
}

pub(super) fn write(building: &Building) -> String {
    let (network, storeys, prefix) = (&Network::of(building), building.storeys(), free_prefix(building));
    let crs = Crs::of(building);
    let (srs_name, is_northing_first) = crs.in_gml();
    let mut document =
        Document { building, network, storeys, crs, is_northing_first, xml: Markup::xml(), prefix, serial: 0 };
    document.start(srs_name.as_deref());
    document.xml.open("primalSpaceFeatures", &[]);
    document.open_with_id("PrimalSpaceFeatures");
    network.spaces.iter().for_each(|&cell| document.space(cell));
    (0..network.boundaries.len()).for_each(|place| document.boundary(place));
    document.xml.close(2);
    // A layer must have a state.
    if !network.spaces.is_empty() {
        document.graph();
    }
    document.xml.finish()
}

impl Document<'_> {
    fn start(&mut self, srs_name: Option<&str>) {
        let locations = format!("{CORE} {SCHEMAS}/indoorgmlcore.xsd {NAVIGATION} {SCHEMAS}/indoorgmlnavi.xsd");
        let attributes = [
            ("xmlns", CORE),
            ("xmlns:navi", NAVIGATION),
            ("xmlns:gml", "http://www.opengis.net/gml/3.2"),
            ("xmlns:xlink", "http://www.w3.org/1999/xlink"),
            ("xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance"),
            ("xsi:schemaLocation", &locations),
            ("gml:id", &format!("{}model", self.prefix)),
        ];
        self.xml.open("IndoorFeatures", &attributes);
        // Every geometry takes its reference system from this envelope.
        let bounds = self.building.bounds();
        if !bounds.is_empty() {
            let system = srs_name.map(|name| ("srsName", name));
            let attributes: Vec<_> = system.into_iter().chain([("srsDimension", "3")]).collect();
            self.xml.open("gml:boundedBy", &[]).open("gml:Envelope", &attributes);
            let Bounds { low, high } = self.crs.bounds(bounds);
            let [low, high] = [low, high].map(|corner| self.in_axis_order(corner));
            self.xml.leaf("gml:lowerCorner", &[], &low);
            self.xml.leaf("gml:upperCorner", &[], &high).close(2);
        }
    }

    fn space(&mut self, cell: Cell) {
        let Self { building, network, .. } = *self;
        self.xml.open("cellSpaceMember", &[]);
        self.open_cell(meaning::space_class(building, cell), cell);
        self.cell_geometry(CellShape::of(building, cell));
        self.link("duality", self.made_id("state", cell.index()));
        for &place in network.boundaries_of.get(&cell).into_iter().flatten() {
            self.link("partialboundedBy", self.boundary_id(place));
        }
        let codes = meaning::codes(building, cell).into_iter().flatten();
        for (name, code) in ["navi:class", "navi:function", "navi:usage"].into_iter().zip(codes) {
            self.xml.leaf(name, &[], code);
        }
        self.xml.close(2);
    }

    fn boundary(&mut self, place: usize) {
        let boundary = &self.network.boundaries[place];
        let (class, id) = (meaning::boundary_class(self.building, boundary.fitting), self.boundary_id(place));
        self.xml.open("cellSpaceBoundaryMember", &[]);
        match boundary.fitting {
            Some(cell) => self.open_cell(class, cell),
            None => {
                self.xml.open(class, &[("gml:id", &id)]);
            }
        }
        if let Some(transition) = boundary.transition {
            self.link("duality", self.made_id("transition", transition));
        }
        self.xml.open("cellSpaceBoundaryGeometry", &[]).open("geometry3D", &[]);
        self.surface(&boundary.faces);
        self.xml.close(4);
    }

    fn graph(&mut self) {
        let network = self.network;
        self.xml.open("multiLayeredGraph", &[]);
        self.open_with_id("MultiLayeredGraph");
        self.open_with_id("spaceLayers");
        self.xml.open("spaceLayerMember", &[]);
        self.open_with_id("SpaceLayer");
        self.xml.leaf("class", &[], "TOPOGRAPHIC");
        self.open_with_id("nodes");
        network.spaces.iter().for_each(|&cell| self.state(cell));
        self.xml.close(1);
        self.open_with_id("edges");
        (0..network.transitions.len()).for_each(|place| self.transition(place));
        self.xml.close(6);
    }

    fn state(&mut self, cell: Cell) {
        let id = self.made_id("state", cell.index());
        self.xml.open("stateMember", &[]).open("State", &[("gml:id", &id)]);
        self.link("duality", self.cell_id(cell));
        for &place in self.network.transitions_of.get(&cell).into_iter().flatten() {
            self.link("connects", self.made_id("transition", place));
        }
        self.xml.open("geometry", &[]);
        self.point(self.building.node(cell).unwrap_or_default());
        self.xml.close(3);
    }

    /// Its line runs from node to node through the middle of the boundary, and its weight is that line's length.
    fn transition(&mut self, place: usize) {
        let transition = &self.network.transitions[place];
        let [from, to] = transition.cells.map(|cell| self.building.node(cell).unwrap_or_default());
        let through = largest(&self.network.boundaries[transition.boundary].faces);
        let middle = through.map_or(from.midpoint(to), |face| face.polygon.middle());
        let id = self.made_id("transition", place);
        self.xml.open("transitionMember", &[]).open("Transition", &[("gml:id", &id)]);
        self.xml.leaf("weight", &[], &(from.distance(middle) + middle.distance(to)).to_string());
        for cell in transition.cells {
            self.link("connects", self.made_id("state", cell.index()));
        }
        self.link("duality", self.boundary_id(transition.boundary));
        self.xml.open("geometry", &[]);
        self.line([from, middle, to]);
        self.xml.close(3);
    }

    /// Starts the feature that stands for a cell, and says what the cell is.
    fn open_cell(&mut self, class: &'static str, cell: Cell) {
        let (building, id) = (self.building, self.cell_id(cell));
        let storey = self.storeys.of_cell(building, cell).map(|storey| storey.name.as_str());
        self.xml.open(class, &[("gml:id", &id)]);
        self.xml.leaf("gml:description", &[], &meaning::description(building, cell, storey));
        if id != building.id(cell) {
            self.xml.leaf("gml:identifier", &[("codeSpace", OWN_IDS)], building.id(cell));
        }
        if let Some(name) = building.complex().attributes(cell).text(key::NAME) {
            self.xml.leaf("gml:name", &[], name);
        }
    }

    fn open_with_id(&mut self, name: &'static str) {
        self.serial += 1;
        let id = self.made_id("g", self.serial);
        self.xml.open(name, &[("gml:id", &id)]);
    }

    fn link(&mut self, property: &'static str, id: String) {
        self.xml.empty(property, &[("xlink:href", &format!("#{id}"))]);
    }

    /// A `gml:id` must be an XML name. Validators disagree on letters beyond ASCII, so those do not count.
    fn cell_id(&self, cell: Cell) -> String {
        let id = self.building.id(cell);
        let is_name = id.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
            && id.chars().all(|c| c.is_ascii_alphanumeric() || "_-.".contains(c));
        if is_name { id.to_owned() } else { self.made_id("cell", cell.index()) }
    }

    fn boundary_id(&self, place: usize) -> String {
        self.network.boundaries[place]
            .fitting
            .map_or_else(|| self.made_id("boundary", place), |cell| self.cell_id(cell))
    }

    fn made_id(&self, sort: &str, number: usize) -> String {
        format!("{}{sort}{number}", self.prefix)
    }
}
