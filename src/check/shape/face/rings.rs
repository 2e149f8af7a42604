//! The rings of a polygon in its plane: each is simple (104), and together they bound one piece (201, 202, 205 to 207).

use crate::check::Code;
use crate::check::shape::TOUCH;
use crate::geometry::{Bounds, Flat, UnionFind, around, crossing, distance_to_segment, encloses, exact, meeting_pairs};
use std::collections::{BTreeMap, BTreeSet};

/// A ring, and the place in it of the point where the edge starts.
type Edge = (usize, usize);

pub(super) struct Flaw {
    pub code: Code,
    pub at: Flat,
    pub edges: Vec<Edge>,
    pub what: &'static str,
}

enum Contact {
    /// At one point, which is an end of one of them.
    Touch(Flat),
    /// Across each other, or along each other.
    Cut(Flat),
}

fn is_on([a, b]: [Flat; 2], point: Flat) -> bool {
    distance_to_segment(a, b, point) < TOUCH
}

fn contact(a: [Flat; 2], b: [Flat; 2]) -> Option<Contact> {
    let mut common = a.into_iter().filter(|&end| is_on(b, end)).chain(b.into_iter().filter(|&end| is_on(a, end)));
    let Some(first) = common.next() else {
        if !exact::cross(a, b) {
            return None;
        }
        // Rounding may miss a crossing that is there, and then the middle will do for a mark.
        return Some(Contact::Cut(a[0].lerp(a[1], crossing(a, b).unwrap_or(0.5))));
    };
    Some(match common.find(|other| other.distance(first) > 2.0 * TOUCH) {
        Some(second) => Contact::Cut(first.midpoint(second)),
        None => Contact::Touch(first),
    })
}

/// Whether every corner of a triangle or a quadrilateral turns the same way, and clearly so. Most faces are such.
pub(super) fn is_plainly_convex(rings: &[Vec<Flat>]) -> bool {
    let [ring] = rings else { return false };
    let bend = |i: usize| {
        let [a, b, c] = [i, i + 1, i + 2].map(|i| ring[i % ring.len()]);
        (b - a).perp_dot(c - b) / (a.distance(b) + b.distance(c))
    };
    ring.len() <= 4 && (0..ring.len()).all(|i| bend(i) * bend(0).signum() > TOUCH)
}

/// At most one flaw for each ring and for each pair of rings. The first ring is the outer one.
pub(super) fn flaws(rings: &[Vec<Flat>]) -> Vec<Flaw> {
    if is_plainly_convex(rings) {
        return Vec::new();
    }
    let whole = |ring: usize| (0..rings[ring].len()).map(move |i| (ring, i));
    let edges: Vec<Edge> = (0..rings.len()).flat_map(whole).collect();
    let ends = |(ring, i): Edge| [rings[ring][i], rings[ring][(i + 1) % rings[ring].len()]];
    let around_all = |points: &[Flat]| Bounds::of(points.iter().map(|point| point.extend(0.0))).grown(TOUCH);

    let mut found: BTreeMap<[usize; 2], Flaw> = BTreeMap::new();
    let mut touches: Vec<([usize; 2], Flat)> = Vec::new();
    for pair in meeting_pairs(&edges.iter().map(|&edge| around_all(&ends(edge))).collect::<Vec<_>>()) {
        let [a @ (r, i), b @ (s, j)] = pair.map(|edge| edges[edge]);
        let are_neighbours = r == s && (j == i + 1 || j + 1 == i + rings[r].len());
        let (code, at, what) = match contact(ends(a), ends(b)) {
            None => continue,
            Some(Contact::Touch(_)) if are_neighbours => continue,
            Some(Contact::Touch(at)) if r == s => (Code::RingCrossesItself, at, "a ring touches itself"),
            Some(Contact::Cut(at)) if r == s => (Code::RingCrossesItself, at, "a ring runs over itself"),
            Some(Contact::Cut(at)) => (Code::RingsCross, at, "two rings cross or share an edge"),
            Some(Contact::Touch(at)) => {
                touches.push(([r, s], at));
                continue;
            }
        };
        found.entry([r, s]).or_insert(Flaw { code, at, edges: vec![a, b], what });
    }
    let tangled: BTreeSet<usize> = found.keys().filter(|[r, s]| r == s).map(|&[r, _]| r).collect();
    found.retain(|[r, s], _| r == s || !(tangled.contains(r) || tangled.contains(s)));

    let mut related: BTreeSet<[usize; 2]> = (1..rings.len()).map(|hole| [0, hole]).collect();
    related.extend(meeting_pairs(&rings.iter().map(|ring| around_all(ring)).collect::<Vec<_>>()));
    for [r, s] in related.into_iter().filter(|pair| !pair.iter().any(|ring| tangled.contains(ring))) {
        let (code, ring, what) = match sides(&rings[s], &rings[r]) {
            [false, false] if sides(&rings[r], &rings[s]) == [false; 2] => {
                (Code::RepeatedRing, s, "a ring is there twice")
            }
            _ if found.contains_key(&[r, s]) => continue,
            [true, true] => (Code::RingsCross, s, "two rings cross"),
            [false, true] if r == 0 => (Code::HoleOutside, s, "a hole lies outside the outer ring"),
            [true, false] if r > 0 => (Code::HoleInHole, s, "a hole lies inside another"),
            _ if r > 0 && sides(&rings[r], &rings[s])[0] => (Code::HoleInHole, r, "a hole lies inside another"),
            _ => continue,
        };
        found.insert([r, s], Flaw { code, at: rings[ring][0], edges: whole(ring).collect(), what });
    }
    if found.is_empty()
        && let Some(at) = closing_touch(rings.len(), &touches)
    {
        let holes: BTreeSet<usize> = touches.iter().flat_map(|&(pair, _)| pair).filter(|&ring| ring > 0).collect();
        let edges = holes.into_iter().flat_map(whole).collect();
        return vec![Flaw { code: Code::FaceInPieces, at, edges, what: "holes cut one part off from the rest" }];
    }
    found.into_values().collect()
}

/// Whether some of a ring is inside another, and whether some is outside it.
fn sides(ring: &[Flat], other: &[Flat]) -> [bool; 2] {
    let samples = around(ring).flat_map(|(a, b)| [a, a.midpoint(b)]);
    let (mut some_inside, mut some_outside) = (false, false);
    for point in samples.filter(|&point| !around(other).any(|edge| is_on(edge.into(), point))) {
        if encloses(other, point) {
            some_inside = true;
        } else {
            some_outside = true;
        }
    }
    [some_inside, some_outside]
}

/// Rings that touch in a circle shut a part of the face in. Any number of them may meet in one point.
fn closing_touch(rings: usize, touches: &[([usize; 2], Flat)]) -> Option<Flat> {
    let mut groups = UnionFind::new(rings + touches.len());
    let mut joined = BTreeSet::new();
    for &(pair, at) in touches {
        let point = rings + touches.iter().position(|(_, other)| other.distance(at) < 2.0 * TOUCH)?;
        for ring in pair {
            let is_new = joined.insert((ring, point));
            if is_new && !groups.unite(ring, point) {
                return Some(at);
            }
        }
    }
    None
}
