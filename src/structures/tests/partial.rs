use super::{cubes_joined_by_a_vertex, mesh::band, samples};
use crate::complex::{Cell, Complex, Cursor, Step};
use crate::structures::partial::tests::{KINDS, check};
use crate::structures::partial::{Conversion, Entity, Kind, Model};
use std::collections::{BTreeMap, BTreeSet};

fn is_real(e: &Cursor) -> bool {
    !e.is_bridge_edge() && !e.is_bridge_face()
}

/// The vertex, edge, loop, face, shell and region of a half-edge, each as a number that the complex alone gives.
fn names(e: Cursor, shells: &BTreeMap<usize, usize>) -> [usize; 6] {
    let ring = e.cycle(|e| e.step_over_bridges(Step::NextF)).flat_map(|e| [e.id(), e.adjacent().id()]).min().unwrap();
    let face = e.side().min(e.adjacent().side());
    [e.vertex().index(), e.edge().index(), ring.index(), face.index(), shells[&e.id().index()], e.cell().index()]
}

/// The same six in the model.
fn entities(conversion: &Conversion, e: Cursor) -> [Entity; 6] {
    let model = &conversion.model;
    let (edge, face) = (Entity::Edge(conversion.edges[&e.id()].0), Entity::Face(conversion.faces[&e.id()].0));
    let ring = model.adjacent(face, Kind::Loop).into_iter().find(|&it| model.adjacent(it, Kind::Edge).contains(&edge));
    let shell = Entity::Shell(conversion.shell(e.id()).unwrap());
    let region = model.adjacent(shell, Kind::Region)[0];
    [Entity::Vertex(conversion.vertices[&e.vertex()]), edge, ring.unwrap(), face, shell, region]
}

fn shells(complex: &Complex) -> BTreeMap<usize, usize> {
    let mut shells = BTreeMap::new();
    for first in complex.half_edges().filter(is_real) {
        let mut pending = vec![first];
        while let Some(e) = pending.pop() {
            if let std::collections::btree_map::Entry::Vacant(place) = shells.entry(e.id().index()) {
                place.insert(first.id().index());
                pending.extend([e.step_over_bridges(Step::Sym), e.next_f(), e.step_over_bridges(Step::NextF)]);
                pending.extend(e.face_loop().chain(e.star()));
                pending.retain(is_real);
            }
        }
    }
    shells
}

#[test]
fn all_36_queries_answer_as_the_dual_half_edge_does() {
    let (mut holes, mut cavities) = (0, 0);
    for complex in samples().chain([cubes_joined_by_a_vertex(), band(true)]) {
        let conversion = Conversion::of(&complex).unwrap();
        let model = &conversion.model;
        check(model);
        holes += model.counts().hole_loops;
        cavities += complex.faces().filter(|side| side.is_bridge_face()).count();
        let shells = shells(&complex);
        // Two things meet if some half-edge has both.
        let mut meets: BTreeMap<(Entity, usize), BTreeSet<Entity>> = BTreeMap::new();
        let mut pairs = BTreeSet::new();
        for e in complex.half_edges().filter(is_real) {
            let own = entities(&conversion, e);
            pairs.extend(names(e, &shells).into_iter().enumerate().zip(own));
            for (entity, kind) in own.iter().flat_map(|&entity| (0..6).map(move |kind| (entity, kind))) {
                meets.entry((entity, kind)).or_default().insert(own[kind]);
            }
            assert_eq!(e.cell() == Cell::EXTERIOR, own[5] == Entity::Region(model.outside()));
        }
        let (named, held): (BTreeSet<_>, BTreeSet<_>) = pairs.iter().copied().unzip();
        assert_eq!([named.len(), held.len()], [pairs.len(); 2], "elements and entities match one to one");
        for (&(entity, kind), met) in &meets {
            let mut wanted = met.clone();
            if wanted.contains(&entity) {
                let across = &meets[&(entity, [1, 0, 1, 1, 3, 3][kind])];
                wanted =
                    across.iter().flat_map(|&it| &meets[&(it, kind)]).copied().filter(|&it| it != entity).collect();
            }
            let mut answer = model.adjacent(entity, KINDS[kind]);
            if (entity, KINDS[kind]) == (Entity::Region(model.outside()), Kind::Shell) {
                answer.remove(0);
            }
            answer.sort_unstable();
            assert_eq!(answer, Vec::from_iter(wanted), "{entity:?} to {:?}", KINDS[kind]);
        }
    }
    assert!(holes > 0 && cavities > 0);
}

#[test]
fn the_radial_cycle_turns_as_next_e_does() {
    let complex = super::random_building(1);
    let conversion = Conversion::of(&complex).unwrap();
    for &(edge, first) in conversion.edges.values() {
        let turn = complex.at(first).radial().filter(is_real);
        let mut wanted: Vec<_> = turn.map(|e| Entity::Face(conversion.faces[&e.id()].0)).collect();
        let answer = conversion.model.adjacent(Entity::Edge(edge), Kind::Face);
        let place = wanted.iter().position(|&face| face == answer[0]).unwrap();
        wanted.rotate_left(place);
        assert_eq!(answer, wanted);
    }
}

#[test]
fn a_moebius_strip_has_one_cycle_and_a_shared_corner_two_partial_vertices() {
    assert_eq!(Model::of(&band(true)).unwrap().counts().to_string(), "8 - 12 + 4 - 0 = 1 - 1 + 0");
    let records = Model::of(&cubes_joined_by_a_vertex()).unwrap().size().records;
    assert_eq!(records[7..], [("partial vertices", 16), ("vertices", 15)]);
}
