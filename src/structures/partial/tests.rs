//! The invariants, and random sequences of all the operators.

use super::{Counts, Edge, Entity, Face, Kind, Loop, Model, Operator, Refusal, Shell, Use, Vertex};
use crate::complex::tests::shapes::{grid, p};
use fastrand::Rng;
use rustc_hash::FxHashSet;

pub const KINDS: [Kind; 6] = [Kind::Vertex, Kind::Edge, Kind::Loop, Kind::Face, Kind::Shell, Kind::Region];

fn all(model: &Model) -> Vec<Entity> {
    let regions = model.regions.handles().map(Entity::Region);
    let shells = model.shells.handles().map(Entity::Shell);
    let faces = model.faces.handles().map(Entity::Face).chain(model.loops.handles().map(Entity::Loop));
    let wires = model.edges.handles().map(Entity::Edge).chain(model.vertices.handles().map(Entity::Vertex));
    regions.chain(shells).chain(faces).chain(wires).collect()
}

pub fn check(model: &Model) {
    for (operator, n) in model.trace() {
        assert_eq!(n.vertices + n.faces + n.cycles, n.edges + n.hole_loops + n.void_shells + n.regions, "{operator}");
    }
    for entity in all(model) {
        assert!(model.below(entity).into_iter().all(|it| model.above(it).contains(&entity)), "below {entity:?}");
        assert!(model.above(entity).into_iter().all(|it| model.below(it).contains(&entity)), "above {entity:?}");
    }
    for pedge in model.pedges.handles() {
        let record = model.pedges[pedge];
        assert_eq!(model.pedges[record.looped_next].looped_previous, pedge);
        assert_eq!(model.pedges[record.radial_next].radial_previous, pedge);
        assert!(model.pedges_of(record.parent).any(|it| it == pedge));
        if let Some(edge) = record.edge {
            let ends = [record.start, model.pedges[record.looped_next].start];
            assert_eq!(if record.forward { ends } else { [ends[1], ends[0]] }, model.edges[edge].ends);
        }
    }
    assert_eq!(model.vertices.handles().flat_map(|it| model.pvertices_of(it)).count(), model.pvertices.count());
    assert_eq!(model.vertices.handles().flat_map(|it| model.edges_at(it)).count(), 2 * model.edges.count());
    assert_eq!(model.shells.handles().flat_map(|it| model.pfaces_of(it)).count(), model.pfaces.count());
    // Each connected piece has one void shell, and no shell lies on two pieces.
    let mut seen = FxHashSet::default();
    for vertex in model.vertices.handles() {
        let mut pending = vec![Entity::Vertex(vertex)];
        let (is_new, mut voids) = (!seen.contains(&pending[0]), 0);
        while let Some(entity) = pending.pop() {
            match entity {
                _ if !seen.insert(entity) => {}
                Entity::Shell(shell) => voids += usize::from(model.is_void(shell)),
                _ => pending.extend(model.above(entity).into_iter().chain(model.below(entity))),
            }
        }
        assert_eq!(voids, usize::from(is_new));
    }
}

/// The numbers of neighbours, which do not depend on handles.
fn fingerprint(model: &Model) -> (Counts, Vec<(Kind, [usize; 2])>) {
    let degrees = |it: Entity| (it.kind(), [model.above(it).len(), model.below(it).len()]);
    let mut degrees: Vec<_> = all(model).into_iter().map(degrees).collect();
    degrees.sort_unstable();
    (model.counts(), degrees)
}

macro_rules! pick {
    ($rng:ident, $model:ident, $kind:ident near $entity:expr) => {
        match $rng.choice($model.adjacent($entity, Kind::$kind)) {
            Some(Entity::$kind(it)) => it,
            _ => return Err(Refusal::Gone),
        }
    };
}

/// A walk along edges until it meets itself.
fn circuit(model: &Model, rng: &mut Rng, from: Vertex) -> Result<Vec<Use>, Refusal> {
    let (mut visited, mut uses, mut last) = (vec![from], Vec::new(), None);
    loop {
        let at = visited[visited.len() - 1];
        let edge: Edge = pick!(rng, model, Edge near Entity::Vertex(at));
        if last.replace(edge) == Some(edge) {
            return Err(Refusal::Gone);
        }
        let [start, end] = model.ends(edge);
        uses.push(Use::new(edge, start == at, rng.usize(0..3)));
        let next = if start == at { end } else { start };
        if let Some(place) = visited.iter().position(|&it| it == next) {
            return Ok(uses.split_off(place));
        }
        visited.push(next);
    }
}

type Inverse = Box<dyn FnOnce(&mut Model) -> Result<(), Refusal>>;

fn undone_by<T>(inverse: impl FnOnce(&mut Model) -> Result<T, Refusal> + 'static) -> Option<Inverse> {
    Some(Box::new(|model| inverse(model).map(drop)))
}

/// Tries one operator on things that lie near each other. One that makes something returns its inverse.
fn step(model: &mut Model, rng: &mut Rng) -> Result<Option<Inverse>, Refusal> {
    let point = p(rng.f64(), rng.f64(), rng.f64());
    let a: Vertex = rng.choice(model.vertices.handles().collect::<Vec<_>>()).ok_or(Refusal::Gone)?;
    let near = Entity::Vertex(a);
    let shell: Shell = pick!(rng, model, Shell near near);
    let region = model.shells[shell].region;
    Ok(match rng.u32(0..20) {
        0 => model.make_vertex_shell(region, point).map(|(v, _)| undone_by(move |m| m.kill_vertex_shell(v)))?,
        which @ (1 | 2) => {
            let parent =
                if which == 1 { Entity::Shell(shell) } else { Entity::Loop(pick!(rng, model, Loop near near)) };
            model.make_edge_vertex(a, parent, point).map(|(e, v)| undone_by(move |m| m.kill_edge_vertex(e, v)))?
        }
        3 => {
            let b = pick!(rng, model, Vertex near Entity::Shell(shell));
            model.make_edge_cycle(shell, a, b).map(|e| undone_by(move |m| m.kill_edge_cycle(e)))?
        }
        4 => {
            let other = pick!(rng, model, Shell near Entity::Region(region));
            let b = pick!(rng, model, Vertex near Entity::Shell(other));
            model.make_edge_kill_shell([shell, other], a, b).map(|e| undone_by(move |m| m.kill_edge_make_shell(e)))?
        }
        5 => {
            let circuit = circuit(model, rng, a)?;
            model.make_face_kill_cycle(shell, &circuit).map(|f| undone_by(move |m| m.kill_face_make_cycle(f)))?
        }
        6 => {
            let circuit = circuit(model, rng, a)?;
            model.make_face_region(shell, &circuit).map(|(f, _)| undone_by(move |m| m.kill_face_region(f)))?
        }
        7 => {
            let face: Face = pick!(rng, model, Face near near);
            model.make_vertex_loop(face, point).map(|(v, _)| undone_by(move |m| m.kill_vertex_loop(v)))?
        }
        8 => {
            let ring: Loop = pick!(rng, model, Loop near near);
            let b = pick!(rng, model, Vertex near Entity::Loop(ring));
            model.make_edge_face(ring, a, b).map(|(e, f)| undone_by(move |m| m.kill_edge_face(e, f)))?
        }
        9 => {
            let ring: Loop = pick!(rng, model, Loop near near);
            let other = pick!(rng, model, Loop near Entity::Face(model.loops[ring].face));
            let b = pick!(rng, model, Vertex near Entity::Loop(other));
            model.make_edge_kill_loop([ring, other], a, b).map(|e| undone_by(move |m| m.kill_edge_make_loop(e)))?
        }
        10 => {
            let edge = pick!(rng, model, Edge near near);
            let (new, middle) = model.split_edge_make_vertex(edge, point)?;
            undone_by(move |m| m.join_edges_kill_vertex(new, middle))
        }
        which => {
            let edge = pick!(rng, model, Edge near near);
            match which {
                11 | 12 => model.kill_edge_vertex(edge, a)?,
                13 => model.kill_edge_cycle(edge)?,
                14 => _ = model.kill_edge_make_shell(edge)?,
                15 => _ = model.kill_edge_make_loop(edge)?,
                16 => model.join_edges_kill_vertex(edge, a)?,
                17 => model.kill_edge_face(edge, pick!(rng, model, Face near Entity::Edge(edge)))?,
                18 => model.kill_face_make_cycle(pick!(rng, model, Face near near))?,
                _ => model.kill_face_region(pick!(rng, model, Face near near))?,
            }
            None
        }
    })
}

#[test]
fn random_operators_keep_the_formula_and_their_inverses_undo_them() {
    let mut applied: FxHashSet<Operator> = FxHashSet::default();
    for seed in 0..12 {
        let mut rng = Rng::with_seed(seed);
        let mut model = Model::of(&grid([2, 1, 1])).unwrap();
        for _ in 0..150 {
            let before = fingerprint(&model);
            match step(&mut model, &mut rng) {
                Ok(Some(inverse)) => {
                    let mut undone = model.clone();
                    assert_eq!(inverse(&mut undone), Ok(()), "seed {seed}: {:?}", model.trace().last());
                    assert_eq!(fingerprint(&undone), before, "seed {seed}: {:?}", model.trace().last());
                    applied.extend(undone.trace().iter().map(|&(operator, _)| operator));
                    check(&undone);
                }
                Ok(None) => {}
                Err(_) => assert_eq!(fingerprint(&model), before, "a refusal changes nothing"),
            }
            check(&model);
        }
    }
    assert_eq!(applied.len(), 21, "{applied:?}");
}
