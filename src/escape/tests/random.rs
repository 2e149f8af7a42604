//! Random buildings against petgraph, whose graph is made from the numbers that made the building.

use super::*;
use crate::building::{beyond, key};
use crate::complex::Element;
use petgraph::algo::dijkstra;
use petgraph::graph::{DiGraph, NodeIndex};
use std::collections::BTreeMap;

/// The cost of each step, under the cell that it leads into and the cell that it comes from.
type Steps = BTreeMap<(Cell, Cell), f64>;

/// Two storeys of rooms on an uneven grid, with doors here and there, some of them one-way, and random weights.
/// The exits lead into the exterior.
fn random_building(random: &mut fastrand::Rng) -> (Building, Steps) {
    let mut lines = || {
        (0..4).scan(0.0, |at, _| Some(std::mem::replace(at, *at + f64::from(random.u8(3..9))))).collect::<Vec<f64>>()
    };
    let (xs, ys) = (lines(), lines());
    let (mut shapes, mut doors) = (Vec::new(), Vec::new());
    let room = |x: usize, y: usize, z: usize| format!("room_{x}_{y}_{z}");
    for (x, y, z) in (0..18).map(|n| (n % 3, n / 3 % 3, n / 9)) {
        let ([x0, x1, y0, y1], z0) = ([xs[x], xs[x + 1], ys[y], ys[y + 1]], 3.0 * z as f64);
        shapes.push((room(x, y, z), [x0, y0, z0, x1, y1, z0 + 3.0]));
        let (along, width) = (0.25 + random.f64(), 0.8 + random.f64() * 0.8);
        let candidates = [
            (x < 2, 0.7, Some(room(x + 1, y, z)), [x1, y0 + along, z0, x1, y0 + along + width, z0 + 2.0]),
            (y < 2, 0.7, Some(room(x, y + 1, z)), [x0 + along, y1, z0, x0 + along + width, y1, z0 + 2.0]),
            (z == 0, 0.25, Some(room(x, y, 1)), [x0 + 0.5, y0 + 0.5, 3.0, x0 + 2.5, y0 + 1.5, 3.0]),
            (z == 0 && x == 0, 0.7, None, [x0, y0 + along, z0, x0, y0 + along + width, z0 + 2.0]),
        ];
        for (_, _, other, shape) in candidates.into_iter().filter(|&(fits, chance, ..)| fits && random.f64() < chance) {
            doors.push((format!("door_{}", doors.len()), [Some(room(x, y, z)), other]));
            shapes.push((doors[doors.len() - 1].0.clone(), shape));
        }
    }
    let mut building = boxes(&shapes);
    let middle = |name: &String| {
        let (_, shape) = shapes.iter().find(|shape| shape.0 == *name).unwrap();
        Point::from_slice(&shape[..3]).midpoint(Point::from_slice(&shape[3..]))
    };
    let mut graph = Steps::new();
    for (door, rooms) in &doors {
        if rooms[1].is_none() {
            graph.insert((Cell::EXTERIOR, cell(&building, door)), 0.0);
        }
        for ends in rooms.iter().flatten().flat_map(|room| [[room, door], [door, room]]) {
            let [from, to] = ends.map(|name| cell(&building, name));
            let side = Element::Side(building.sides(from).find(|&side| beyond(side) == to).unwrap().id());
            let (is_locked, weight) =
                (rooms[1].is_some() && random.f64() < 0.08, [1.0, 1.0, 0.5, 3.0][random.usize(..4)]);
            let (key, value) = if is_locked { (key::PASSABLE, false.into()) } else { (key::WEIGHT, weight.into()) };
            building.operate(|complex| complex.set_attribute(side, key, Some(value))).unwrap();
            if !is_locked {
                graph.insert((to, from), weight * middle(ends[0]).distance(middle(ends[1])));
            }
        }
    }
    (building, graph)
}

/// The cost from each cell that has a way out. A blocked cell can be left but not entered.
fn costs(graph: &Steps, blocked: &[Cell]) -> BTreeMap<Cell, f64> {
    let open =
        graph.iter().filter(|((into, from), _)| !blocked.contains(if *into == Cell::EXTERIOR { from } else { into }));
    let edges = open.map(|((into, from), &cost)| (into.index() as u32, from.index() as u32, cost));
    let open = DiGraph::<(), f64>::from_edges(edges.chain([(0, 0, 0.0)]));
    let found = dijkstra(&open, NodeIndex::new(0), None, |edge| *edge.weight());
    graph.keys().filter_map(|&(_, cell)| Some((cell, *found.get(&NodeIndex::new(cell.index()))?))).collect()
}

#[test]
fn routes_walks_second_routes_and_critical_cells_agree_with_petgraph() {
    let mut seen = [0; 3];
    for seed in 0..25 {
        let mut random = fastrand::Rng::with_seed(seed);
        let (building, graph) = random_building(&mut random);
        let blocked: Vec<Cell> = building.cells().filter(|_| random.f64() < 0.05).collect();
        let rules = Rules { blocked: blocked.clone(), ..Rules::default() };
        let (wanted, routes, walks) =
            (costs(&graph, &blocked), Routes::find(&building, &rules), walks(&building, &rules, 0.3));
        let spaces = walks.floors.spaces();
        assert_lines_keep_to_their_cells(&building, &walks);
        let seconds = walks.second_lengths(&spaces);
        for &start in &spaces {
            let (route, walk) = (routes.from(start), walks.from(start));
            assert_eq!([route.is_some(), walk.is_some()], [wanted.contains_key(&start); 2], "seed {seed}");
            let (Some(route), Some(walk)) = (route, walk) else {
                seen[0] += 1;
                continue;
            };
            assert_within(1e-6, route.cells.windows(2).map(|step| graph[&(step[1], step[0])]).sum(), wanted[&start]);
            let cells: Vec<Cell> = walk.cells().collect();
            assert!(
                cells.windows(2).all(|step| graph.contains_key(&(step[1], step[0])) && !blocked.contains(&step[1]))
            );
            assert_crosses_no_wall(&building, &walk);
            assert!(walks.reach(start).unwrap().travel_distance >= walk.length() - 1e-9);

            let mut doors: Vec<Cell> = cells.into_iter().filter(|&cell| building.kind(cell).is_doorway()).collect();
            doors.drain(..usize::from(doors.len() > 1));
            let second = walks.second(start);
            assert_eq!(
                second.is_some(),
                costs(&graph, &[&blocked[..], &doors].concat()).contains_key(&start),
                "seed {seed}"
            );
            assert_eq!(second.is_some(), seconds.contains_key(&start));
            seen[1 + usize::from(second.is_some())] += 1;
            assert!(second.iter().flat_map(Walk::cells).all(|cell| !doors.contains(&cell)));
        }
        let critical = walks.critical();
        for lost in building.cells() {
            let left = costs(&graph, &[&blocked[..], &[lost]].concat());
            let traps =
                spaces.iter().filter(|&&cell| cell != lost && wanted.contains_key(&cell) && !left.contains_key(&cell));
            assert_eq!(
                critical.iter().find(|found| found.cell == lost).map_or(0, |found| found.traps),
                traps.count(),
                "seed {seed}"
            );
        }
    }
    assert!(seen.iter().all(|&count| count > 20), "trapped, with one route, with two: {seen:?}");
}
