//! Long random sequences of all the operators.

use super::shapes::{cube, grid, p, tally};
use crate::complex::{Cell, Complex, Cursor, Element, HalfEdge, Refusal};
use crate::geometry::Point;
use fastrand::Rng;
use std::collections::BTreeMap;
use std::hash::{BuildHasher, Hash};

/// A number that is the same for complexes that differ only in their handles, points and attributes: each
/// half-edge is described by its neighbours' descriptions, over several rounds.
fn fingerprint(complex: &Complex) -> u64 {
    fn hash(value: impl Hash) -> u64 {
        rustc_hash::FxBuildHasher.hash_one(value).rotate_left(17).wrapping_mul(0x9e37_79b9_7f4a_7c15)
    }
    let mut marks = vec![0; complex.records.len()];
    for e in complex.half_edges() {
        marks[e.id().index()] =
            hash((e.cell() == Cell::EXTERIOR, e.star().count(), e.face_loop().count(), e.radial().count()));
    }
    for _ in 0..4 {
        let before = marks.clone();
        for e in complex.half_edges() {
            marks[e.id().index()] = hash([e, e.sym(), e.next_f(), e.adjacent()].map(|h| before[h.id().index()]));
        }
    }
    hash((tally(complex), marks.into_iter().fold(0, u64::wrapping_add)))
}

type Inverse = Box<dyn FnOnce(&mut Complex) -> Result<(), Refusal>>;

/// What an operator says of itself: its change to V, E, F and C where its name fixes that, and its inverse.
struct Claim {
    change: [Option<isize>; 4],
    inverse: Option<Inverse>,
}

fn claim<T>(change: [Option<isize>; 4], inverse: impl FnOnce(&mut Complex) -> Result<T, Refusal> + 'static) -> Claim {
    Claim { change, inverse: Some(Box::new(|complex| inverse(complex).map(|_| ()))) }
}

fn exactly<T>(change: [isize; 4], inverse: impl FnOnce(&mut Complex) -> Result<T, Refusal> + 'static) -> Claim {
    claim(change.map(Some), inverse)
}

/// Arguments that are often related in the ways that operators ask for.
struct Dice {
    a: HalfEdge,
    anywhere: HalfEdge,
    in_loop: HalfEdge,
    at_vertex: HalfEdge,
    at_edge: HalfEdge,
    parallel: HalfEdge,
    point: Point,
}

impl Dice {
    fn throw(complex: &Complex, rng: &mut Rng) -> Option<Self> {
        let point = p(rng.f64(), rng.f64(), rng.f64());
        let mut any = |among: Vec<Cursor>| rng.choice(among).map(Cursor::id);
        let a = complex.at(any(complex.half_edges().collect())?);
        Some(Self {
            a: a.id(),
            anywhere: any(complex.half_edges().collect())?,
            in_loop: any(a.face_loop().collect())?,
            at_vertex: any(a.vertex_half_edges().collect())?,
            at_edge: any(a.radial().collect())?,
            parallel: any(a.star().filter(|e| e.sym().vertex() == a.sym().vertex()).collect())?,
            point,
        })
    }
}

type Operator = (&'static str, fn(&mut Complex, Dice) -> Result<Claim, Refusal>);

const OPERATORS: &[Operator] = &[
    ("MEVVFS", |c, d| c.make_shell(d.point, -d.point).map(|e| exactly([2, 1, 1, 1], move |c| c.kill_shell(e)))),
    ("KEVVFS", |c, d| {
        c.kill_shell(d.a).map(|()| Claim { change: [Some(-2), Some(-1), Some(-1), None], inverse: None })
    }),
    ("MEV", |c, d| c.make_edge_vertex(d.a, d.point).map(|e| exactly([1, 1, 0, 0], move |c| c.kill_edge_vertex(e)))),
    ("KEV", |c, d| c.kill_edge_vertex(d.a).map(|e| exactly([-1, -1, 0, 0], move |c| c.make_edge_vertex(e, d.point)))),
    ("MEF", |c, d| c.make_edge_face(d.a, d.in_loop).map(|e| exactly([0, 1, 1, 0], move |c| c.kill_edge_face(e)))),
    ("KEF", |c, d| c.kill_edge_face(d.a).map(|[a, b]| exactly([0, -1, -1, 0], move |c| c.make_edge_face(a, b)))),
    ("MVE", |c, d| c.make_vertex_edge(d.a, d.point).map(|e| exactly([1, 1, 0, 0], move |c| c.kill_vertex_edge(e)))),
    ("KVE", |c, d| c.kill_vertex_edge(d.a).map(|e| exactly([-1, -1, 0, 0], move |c| c.make_vertex_edge(e, d.point)))),
    ("MZEV", |c, d| {
        c.make_zero_edge_vertex(d.a, d.at_vertex).map(|e| exactly([1, 1, 0, 0], move |c| c.kill_zero_edge_vertex(e)))
    }),
    ("KZEV", |c, d| {
        c.kill_zero_edge_vertex(d.a).map(|[a, b]| exactly([-1, -1, 0, 0], move |c| c.make_zero_edge_vertex(a, b)))
    }),
    ("MEKFS", |c, d| {
        c.make_edge_kill_shell(d.a, d.anywhere).map(|e| exactly([0, 1, -1, -1], move |c| c.kill_edge_make_shell(e)))
    }),
    ("KEMFS", |c, d| {
        c.kill_edge_make_shell(d.a).map(|[a, b]| exactly([0, -1, 1, 1], move |c| c.make_edge_kill_shell(a, b)))
    }),
    ("join by face", |c, d| {
        let apart = !c.at(d.a).component().any(|e| e.id() == d.anywhere);
        let plain =
            |e: HalfEdge| is_simple(c.at(e)) && parts_one_way(c.at(e)) && c.at(e).adjacent().cell() != Cell::EXTERIOR;
        let (simple, n) = (apart && plain(d.a) && plain(d.anywhere), c.at(d.a).face_loop().count() as isize);
        let side = c.join_by_face(d.a, d.anywhere)?;
        let unsure = Claim { change: [None, None, Some(-1), None], inverse: None };
        Ok(if simple { exactly([-n, -n, -1, 0], move |c| c.separate_by_face(side)) } else { unsure })
    }),
    ("separate by face", |c, d| {
        // Joining again would make a cell of a pocket that had been part of the exterior.
        let outer: Vec<_> =
            c.at(d.a).face_loop().flat_map(Cursor::radial).filter(|e| e.cell() == Cell::EXTERIOR).collect();
        let opens_a_pocket = outer.iter().any(|e| c.parted(outer[0].id(), e.id()).is_some());
        let [a, b] = c.separate_by_face(d.a)?;
        let mut claim = claim([None, None, Some(1), Some(0)], move |c| c.join_by_face(a, b));
        claim.inverse.take_if(|_| opens_a_pocket);
        Ok(claim)
    }),
    ("join by edge", |c, d| {
        let apart = !c.at(d.a).component().any(|e| e.id() == d.anywhere);
        c.join_by_edge(d.a, d.anywhere)?;
        Ok(match apart {
            true => exactly([-2, -1, 0, 0], move |c| c.separate_by_edge(d.a, d.anywhere)),
            false => Claim { change: [None, Some(-1), Some(0), None], inverse: None },
        })
    }),
    ("separate by edge", |c, d| {
        // Joining again would make a cell of a pocket that had been part of the exterior.
        let opens_a_pocket = c.parted(d.a, d.at_edge).is_some();
        c.separate_by_edge(d.a, d.at_edge)?;
        let mut claim = claim([None, Some(1), Some(0), Some(0)], move |c| c.join_by_edge(d.a, d.at_edge));
        claim.inverse.take_if(|_| opens_a_pocket);
        Ok(claim)
    }),
    ("join by vertex", |c, d| {
        let alone = c.at(d.anywhere).star().count() == c.at(d.anywhere).fan().count();
        c.join_by_vertex(d.a, d.anywhere)?;
        let mut claim = exactly([-1, 0, 0, 0], move |c| c.separate_by_vertex(d.anywhere));
        claim.inverse.take_if(|_| !alone);
        Ok(claim)
    }),
    ("separate by vertex", |c, d| {
        c.separate_by_vertex(d.a).map(|e| exactly([1, 0, 0, 0], move |c| c.join_by_vertex(e, d.a)))
    }),
    ("merge by face", |c, d| {
        let sure = is_simple(c.at(d.a)) && !c.cells_beside(d.a).contains(&Cell::EXTERIOR);
        let rim = c.merge_by_face(d.a)?;
        let unsure = Claim { change: [None, Some(0), Some(-1), Some(-1)], inverse: None };
        Ok(if sure { exactly([0, 0, -1, -1], move |c| c.split_by_face(&rim)) } else { unsure })
    }),
    ("split by face", |c, d| {
        let rim: Vec<_> = c.at(d.a).face_loop().map(Cursor::id).collect();
        c.split_by_face(&rim).map(|side| exactly([0, 0, 1, 1], move |c| c.merge_by_face(side)))
    }),
    ("merge by edge", |c, d| {
        c.merge_by_edge(d.a, d.at_edge).map(|()| exactly([0, 1, 0, -1], move |c| c.split_by_edge(d.a, d.at_edge)))
    }),
    ("split by edge", |c, d| {
        c.split_by_edge(d.a, d.parallel).map(|_| exactly([0, -1, 0, 1], move |c| c.merge_by_edge(d.a, d.parallel)))
    }),
    ("merge by vertex", |c, d| {
        let alone = c.at(d.at_vertex).star().count() == c.at(d.at_vertex).fan().count();
        c.merge_by_vertex(d.a, d.at_vertex)?;
        let mut claim = exactly([0, 0, 0, -1], move |c| c.split_by_vertex(d.at_vertex));
        claim.inverse.take_if(|_| !alone);
        Ok(claim)
    }),
    ("split by vertex", |c, d| {
        let rest = c.split_by_vertex(d.a)?;
        let mut claim = claim([None, Some(0), Some(0), Some(1)], move |c| c.merge_by_vertex(rest, d.a));
        claim.inverse.take_if(|_| c.at(rest).vertex() != c.at(d.a).vertex());
        Ok(claim)
    }),
    ("make face", |c, d| {
        c.make_face(&[d.point, -d.point, Point::X]).map(|e| exactly([3, 3, 1, 0], move |c| c.kill_face(e)))
    }),
    ("kill face", |c, d| c.kill_face(d.a).map(|()| Claim { change: [None, None, Some(-1), None], inverse: None })),
    ("complex edge", |c, d| {
        c.make_complex_edge(d.point, -d.point).map(|e| exactly([2, 1, 1, 0], move |c| c.kill_shell(e)))
    }),
    ("splice", |c, d| {
        c.complex_splice(d.a, d.anywhere).map(|()| Claim { change: [None, Some(0), None, None], inverse: None })
    }),
    ("unsplice", |c, d| {
        c.complex_splice(d.a, d.at_vertex).map(|()| Claim { change: [None, Some(0), None, None], inverse: None })
    }),
    ("sew", |c, d| c.sew(d.a, d.anywhere).map(|_| Claim { change: [None, None, Some(0), None], inverse: None })),
    ("unsew", |c, d| c.sew(d.a, d.at_edge).map(|_| Claim { change: [None, Some(1), Some(0), None], inverse: None })),
    ("flat cell", |c, d| {
        c.make_flat_cell(d.a)?;
        Ok(exactly([0, 0, 1, 1], move |c| c.merge_by_face(c.at(d.a).sym().adjacent().id())))
    }),
    ("hole", |c, d| {
        c.make_hole(d.a, &[d.point, -d.point, Point::X])
            .map(|_| Claim { change: [3, 4, 1, 0].map(Some), inverse: None })
    }),
    ("cavity", |c, d| {
        let larger = c.shell_volume(d.a) > c.shell_volume(d.anywhere) + 1e-9;
        let bridge = c.make_cavity(d.a, d.anywhere)?;
        let mut claim = exactly([0, 2, 1, 0], move |c| c.kill_face(bridge));
        claim.inverse.take_if(|_| !larger);
        Ok(claim)
    }),
    ("attributes", |c, d| {
        for element in [Element::Edge(d.a), Element::Side(d.a), c.at(d.a).vertex().into(), c.at(d.a).cell().into()] {
            c.set_attribute(element, "mark", Some(d.point.x.into()))?;
        }
        Ok(Claim { change: [Some(0); 4], inverse: None })
    }),
];

/// Where the exterior is at an edge of a face twice, there are two ways to part that edge.
fn parts_one_way(side: Cursor) -> bool {
    side.face_loop().all(|e| e.radial().filter(|h| h.cell() == Cell::EXTERIOR).count() < 2)
}

/// A polygon that meets no vertex twice.
fn is_simple(side: Cursor) -> bool {
    let corners: std::collections::HashSet<_> = side.face_loop().map(Cursor::vertex).collect();
    corners.len() > 2 && corners.len() == side.face_loop().count()
}

/// Applies `steps` operators and counts them by name. Refusals come on top of that.
fn walk(seed: u64, steps: usize, applied: &mut BTreeMap<&'static str, usize>) {
    let mut rng = Rng::with_seed(seed);
    let mut complex = grid([[1, 1, 1], [2, 1, 1], [2, 2, 1]][rng.usize(..3)]);
    cube(&mut complex, p(3, 0, 0));
    let mut done = 0;
    while done < steps {
        let &(name, operator) = rng.choice(OPERATORS).unwrap();
        let (table, shape, counts) = (complex.to_table(), fingerprint(&complex), tally(&complex));
        // Most arguments are refused, and the rarer operators need many tries.
        let tried = (0..8).find_map(|_| {
            let dice = Dice::throw(&complex, &mut rng)?;
            complex.record(|complex| operator(complex, dice)).ok()
        });
        let Some((claim, mut change)) = tried else {
            assert!(complex.to_table() == table, "seed {seed}: a refused {name} changed something");
            continue;
        };
        done += 1;
        *applied.entry(name).or_default() += 1;
        for ((before, after), claimed) in counts.into_iter().zip(tally(&complex)).zip(claim.change) {
            let found = after as isize - before as isize;
            assert_eq!(claimed.unwrap_or(found), found, "seed {seed}: the counts after {name}");
        }
        if let Some(inverse) = claim.inverse {
            let restored = complex.dry_run(|complex| inverse(complex).map(|()| fingerprint(complex)));
            assert_eq!(restored, Ok(shape), "seed {seed}: the inverse of {name}");
        }
        let after = complex.to_table();
        complex.undo(&mut change);
        assert!(complex.to_table() == table, "seed {seed}: undoing {name}");
        complex.redo(&mut change);
        assert!(complex.to_table() == after, "seed {seed}: redoing {name}");
    }
}

/// `DHE_WALKS` sets the number of walks, of 50 steps each.
#[test]
fn random_operators_keep_the_invariants_change_the_counts_as_named_and_are_undone_by_their_inverses() {
    let walks = std::env::var("DHE_WALKS").map_or(30, |walks| walks.parse().unwrap());
    let mut applied = BTreeMap::new();
    (0..walks).for_each(|seed| walk(seed, 50, &mut applied));
    println!("{} steps: {applied:?}", applied.values().sum::<usize>());
    assert_eq!(applied.len(), OPERATORS.len(), "every operator applied at least once: {applied:?}");
}
