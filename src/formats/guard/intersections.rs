//! Turns away faces that lie on and through one another by the thousand.
//!
//! Assembly cuts each edge wherever another crosses it, once for every face that lies there. For a building that is a
//! few cuts an edge. For faces that all intersect it grows with the square or the cube of the file. A sample of edges tells which.

use crate::formats::Fault;
use crate::geometry::{Bounds, Point, Polygon, Tolerance, distance_to_segment};
use crate::survey::{Space, Survey};
use rayon::prelude::*;

/// How many meetings with other faces each edge may have, on average.
const MEETINGS_AN_EDGE: usize = 500;
/// And how many more a file may have in all, since a small file is soon assembled however it is.
const FURTHER_MEETINGS: usize = 2_000_000;
/// Each probe is tried against up to every edge. The sample is as large as so many tries allow, within these limits.
const TRIES: usize = 2_000_000;
const FEWEST_PROBES: usize = 12;
const MOST_PROBES: usize = 32;

/// A space, with its box and the number of its edges.
struct Measured<'a> {
    space: &'a Space,
    bounds: Bounds,
    edges: usize,
}

impl<'a> Measured<'a> {
    fn of(space: &'a Space) -> Self {
        Self { space, bounds: space.bounds(), edges: space.faces().flat_map(|face| &face.rings).map(Vec::len).sum() }
    }
}

/// An edge of the sample, and what it meets.
struct Probe {
    ends: [Point; 2],
    bounds: Bounds,
    /// The edges that cross it, and the faces that it goes through.
    crossings: usize,
    /// The faces that its middle is on.
    layers: usize,
    /// The edges that run through its middle, along it.
    copies: usize,
}

pub(crate) fn check(survey: &Survey, tolerance: Tolerance) -> Result<(), Fault> {
    let spaces: Vec<Measured> = survey.spaces.par_iter().filter(|space| !space.is_rough).map(Measured::of).collect();
    let edges: usize = spaces.iter().map(|space| space.edges).sum();
    if edges <= MEETINGS_AN_EDGE {
        return Ok(());
    }
    let mut probes = sample(&spaces, edges, tolerance);
    for space in &spaces {
        count_meetings(&mut probes, space, tolerance);
    }
    // One edge proves nothing: it may be that of a roof over all the rooms.
    probes.sort_by_key(Probe::meetings);
    probes.pop();
    let Some(worst) = probes.last() else { return Ok(()) };
    let mean = probes.iter().map(Probe::meetings).sum::<usize>() / probes.len();
    if mean <= MEETINGS_AN_EDGE + FURTHER_MEETINGS / edges {
        return Ok(());
    }
    let Probe { ends: [Point { x, y, z }, _], crossings, copies, .. } = worst;
    Err(Fault::new(format!(
        "its faces lie on or through one another too often to be a building: the edge from {x:.2} {y:.2} {z:.2} \
         is there {copies} times, and is crossed {crossings} times"
    )))
}

/// Steps of the golden ratio spread evenly, and keep in time with no pattern that a file may have.
fn sample(spaces: &[Measured], edges: usize, tolerance: Tolerance) -> Vec<Probe> {
    let count = (TRIES / edges).clamp(FEWEST_PROBES, MOST_PROBES);
    let place = |step: usize| ((step as f64 * std::f64::consts::GOLDEN_RATIO).fract() * edges as f64) as usize;
    let mut places: Vec<usize> = (0..count).map(place).collect();
    places.sort_unstable();

    let mut probes = Vec::new();
    let mut passed = 0;
    for measured in spaces {
        for place in places.iter().filter(|&place| (passed..passed + measured.edges).contains(place)) {
            if let Some((a, b)) = measured.space.faces().flat_map(Polygon::edges).nth(place - passed)
                && !tolerance.same(a, b)
            {
                let bounds = Bounds::of([a, b]).grown(tolerance.0);
                probes.push(Probe { ends: [a, b], bounds, crossings: 0, layers: 0, copies: 0 });
            }
        }
        passed += measured.edges;
    }
    probes
}

fn count_meetings(probes: &mut [Probe], measured: &Measured, tolerance: Tolerance) {
    let mut near: Vec<&mut Probe> = probes.iter_mut().filter(|probe| probe.bounds.meets(measured.bounds)).collect();
    if near.is_empty() {
        return;
    }
    for face in measured.space.faces() {
        let bounds = Bounds::of(face.points());
        for probe in near.iter_mut().filter(|probe| probe.bounds.meets(bounds)) {
            probe.meet(face, tolerance);
        }
    }
}

impl Probe {
    fn meetings(&self) -> usize {
        self.crossings * self.layers.max(1) + self.copies
    }

    fn meet(&mut self, face: &Polygon, tolerance: Tolerance) {
        let ([a, b], plane) = (self.ends, face.plane());
        let (middle, [from, to]) = (a.midpoint(b), self.ends.map(|end| plane.height(end)));
        for edge in face.edges() {
            if crosses((a, b), edge, tolerance) {
                self.crossings += 1;
            } else if tolerance.covers(distance_to_segment(edge.0, edge.1, middle)) {
                self.copies += 1;
            }
        }
        if tolerance.covers(from) && tolerance.covers(to) {
            self.layers += usize::from(face.covers(middle));
        } else if from.min(to) < -tolerance.0 && from.max(to) > tolerance.0 {
            self.crossings += usize::from(face.covers(a.lerp(b, from / (from - to))));
        }
    }
}

/// Whether two segments come within the tolerance, with the ends of each clear of the other on its two sides.
fn crosses((a, b): (Point, Point), (c, d): (Point, Point), tolerance: Tolerance) -> bool {
    let Some(normal) = (b - a).cross(d - c).try_normalize() else { return false };
    let parts = |(from, to): (Point, Point), ends: [Point; 2]| {
        let across = normal.cross(to - from).normalize_or_zero();
        let [one, other] = ends.map(|end| (end - from).dot(across));
        one.min(other) < -tolerance.0 && one.max(other) > tolerance.0
    };
    tolerance.covers((c - a).dot(normal)) && parts((a, b), [c, d]) && parts((c, d), [a, b])
}
