//! IndoorGML 1.0 and 1.1: cells with their solids, and the graph of where people can pass between them.

mod boundary;
mod cell;
mod extrude;
mod graph;
mod references;
#[cfg(test)]
mod tests;

use super::infer::storeys;
use super::syntax::gml::{self, Geometry};
use super::syntax::xml::{self, Ids};
use crate::formats::Options;
use crate::formats::error::{Fault, quoted};
use crate::formats::reference::{self, AxisOrder};
use crate::geometry::Tolerance;
use crate::survey::{Survey, Verdict};
use graph::Graph;
use roxmltree::{Document, Node};
use rustc_hash::{FxHashMap, FxHashSet};

/// The `codeSpace` of a `gml:identifier` that holds a cell's id, where that could not be written as its `gml:id`.
pub(crate) const OWN_IDS: &str = "dhe:id";

pub(super) fn read(document: &Document, options: &Options) -> Result<Survey, Fault> {
    let (root, ids) = (document.root_element(), Ids::of(document));
    let cells = cells(root, &ids);
    let graph = Graph::of(root, &cells, &ids);
    let mut geometry = Geometry::new(root, &ids);
    let mut survey = Survey::default();
    let (mut places, mut footprints) = (FxHashMap::default(), Vec::new());
    for &cell in &cells {
        let mut space = cell::describe(cell);
        if !graph.is_physical(cell) {
            survey.report.note(Verdict::LeftOut, "Cells of sensor, tag and logical layers", &[&space.id]);
            continue;
        }
        let (shape, is_footprint) = cell::shape(cell, &mut geometry)?;
        space.add_geometry(shape);
        if let Some(property) = graph.state_of(cell).and_then(|state| xml::children(state, "geometry").next()) {
            space.node = geometry.point(property)?;
        }
        geometry.report(&space.id, &mut survey.report);
        if space.shells.is_empty() {
            survey.report.note(Verdict::LeftOut, "Cells with no geometry", &[&space.id]);
            continue;
        }
        if is_footprint {
            footprints.push(survey.spaces.len());
        }
        places.insert(cell.id(), survey.spaces.len());
        survey.spaces.push(space);
    }
    if survey.spaces.is_empty() {
        return Err(nothing_usable(root, cells.len()));
    }
    survey.links = graph.links(&places, &mut survey.report);
    survey.is_cellular = true;
    survey.broken_references = references::broken(root, &cells, &ids);
    let mut doors = boundary::read(root, &cells, &ids, &graph, &places, &mut geometry, &mut survey)?;
    gml::read_reference_system(root, &mut survey);
    reference::to_metres(&mut survey, &mut doors, AxisOrder::ByName, options)?;
    extrude::footprints(&mut survey, &footprints);
    boundary::add(doors, Tolerance(options.tolerance), &mut survey);
    storeys::find_levels(&mut survey);
    Ok(survey)
}

/// The features in every property of this name. Going by the property finds the classes of any extension too.
fn members<'a>(root: Node<'a, 'a>, property: &str, ids: &Ids<'a>) -> Vec<Node<'a, 'a>> {
    root.descendants().filter(|&node| xml::is(node, property)).filter_map(|member| ids.value(member)).collect()
}

/// A cell is a member of the primal space, or is written within its state.
fn cells<'a>(root: Node<'a, 'a>, ids: &Ids<'a>) -> Vec<Node<'a, 'a>> {
    let states = members(root, "stateMember", ids);
    let within_states =
        states.into_iter().filter_map(|state| xml::children(state, "duality").next()?.first_element_child());
    let mut seen = FxHashSet::default();
    let all = members(root, "cellSpaceMember", ids).into_iter().chain(within_states);
    all.filter(|&cell| !cell.tag_name().name().ends_with("Boundary") && seen.insert(cell.id())).collect()
}

fn nothing_usable(root: Node, cells: usize) -> Fault {
    let count = |name| root.descendants().filter(|&node| xml::is(node, name)).count();
    let is_version_2 = root.tag_name().namespace().is_some_and(|name| name.contains("indoorgml/2"));
    Fault::new(match root.tag_name().name() {
        _ if is_version_2 => "this is IndoorGML 2; only 1.0 and 1.1 can be opened".to_owned(),
        name if cells == 0 && !matches!(name, "IndoorFeatures" | "MultiLayeredGraph") => {
            format!("neither IndoorGML nor CityGML; this is XML whose root is {}", quoted(name))
        }
        _ => format!(
            "no cell has a solid or a footprint to make a room of; the file holds cells: {cells}, states: {}, \
             transitions: {}",
            count("stateMember"),
            count("transitionMember")
        ),
    })
}
