//! Routes from all rooms once a door is blocked, beside petgraph's Dijkstra on a graph that is ready.

use crate::timing::{compare, function, medians};
use crate::{Outcome, models};
use dhe::bench::Walker;
use dhe::building::Building;
use dhe::complex::Cell;
use dhe::escape::{Routes, Rules};
use petgraph::algo::dijkstra;
use petgraph::graph::{NodeIndex, UnGraph};
use std::collections::BTreeMap;
use std::path::Path;

/// The passages, with a node for each cell and one more that every exit leads to.
fn graph(building: &Building, blocked: Cell) -> (UnGraph<(), f64>, BTreeMap<Cell, NodeIndex>) {
    let mut graph = UnGraph::new_undirected();
    let nodes: BTreeMap<_, _> =
        building.cells().chain([Cell::EXTERIOR]).map(|cell| (cell, graph.add_node(()))).collect();
    for way in building.connections().into_iter().filter(|way| way.passable && !way.cells.contains(&blocked)) {
        let [a, b] = way.cells;
        let length = building.node(a).zip(building.node(b)).map_or(0.0, |(a, b)| a.distance(b));
        graph.add_edge(nodes[&a], nodes[&b], length);
    }
    (graph, nodes)
}

pub fn routes(folder: &Path) -> Outcome {
    let building = models::open_campus(folder, 10)?;
    let exit = building.cells().find(|&cell| building.is_exit(cell)).ok_or("there is no exit")?;
    let room = building.find("office_3_1_0").ok_or("there is no such office")?;
    let mut rules = Rules::default();
    rules.blocked.push(exit);
    let ((graph, nodes), walker) = (graph(&building, exit), Walker::new(&building));
    let theirs = || dijkstra(&graph, nodes[&Cell::EXTERIOR], None, |edge| *edge.weight());

    let route = Routes::find(&building, &rules).from(room).ok_or("there is no route")?;
    assert!((route.length - theirs()[&nodes[&room]]).abs() < 1e-6, "both solve the same problem");
    walker.walk(&building, &rules, room).ok_or("there is no walking line")?;

    let [dual, walking, petgraph] = medians(31, |contender| {
        Ok(match contender {
            0 => function(|| Routes::find(&building, &rules)),
            1 => function(|| walker.walk(&building, &rules, room)),
            _ => function(theirs),
        })
    })?;
    compare("routes on the dual, to petgraph", dual, petgraph);
    compare("walking lines, to petgraph", walking, petgraph);
    Ok(())
}
