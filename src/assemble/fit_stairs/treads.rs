//! What the rough shape of a stair says: where its treads are, and what room a person needs to walk up them.

use crate::geometry::{Body, Bounds, Flat, Point, Polygon, hull, mean, signed_volume};

/// The clear height over a stair, in metres.
const HEADROOM: f64 = 2.1;
/// Level faces narrower than this, in metres, are the tops of rails and stringers.
const NARROWEST: f64 = 0.07;
/// Faces that differ less than this in height are one tread, and steps that differ less than this are alike.
const ALIKE: f64 = 0.06;
/// A level face that is farther than this above the last tread is the top of a post.
const HIGHEST_STEP: f64 = 0.6;
/// Level faces whose middles are nearer than this in the plan are layers of one tread, such as a step and its covering.
pub(crate) const LAYER: f64 = 0.08;
/// The share of a tread that is walked on. Leaving its rim keeps the stair's cell out of the walls beside it.
const WALKED: f64 = 0.9;

#[derive(Clone)]
pub(crate) struct Tread {
    pub middle: Point,
    /// Convex, in plan.
    outline: Vec<Flat>,
}

impl Tread {
    /// Whether the two are no more than a step apart.
    fn adjoins(&self, other: &Self) -> bool {
        let way = (other.middle - self.middle).truncate().normalize_or_zero();
        let front = |tread: &Self, way: Flat| tread.outline.iter().map(|at| at.dot(way)).fold(f64::MIN, f64::max);
        front(self, way) + front(other, -way) > -2.0 * ALIKE
    }

    /// From its middle to its real edge, in a direction.
    pub fn reach(&self, way: Flat) -> f64 {
        self.outline.iter().map(|&corner| (corner - self.middle.truncate()).dot(way)).fold(0.0, f64::max) / WALKED
    }

    pub fn moved(&self, by: Point) -> Self {
        Self { middle: self.middle + by, outline: self.outline.iter().map(|&corner| corner + by.truncate()).collect() }
    }
}

/// From the lowest up.
pub(crate) fn treads(shells: &[Vec<Polygon>], origin: Point) -> Vec<Tread> {
    let mut tops: Vec<(f64, &Polygon)> = Vec::new();
    for shell in shells {
        let triangles: Vec<_> = shell.iter().flat_map(Polygon::triangles).collect();
        let up = if signed_volume(&triangles) < -1e-9 { Point::NEG_Z } else { Point::Z };
        let is_top = |face: &&Polygon| {
            face.plane().normal.dot(up) > 0.999 && face.area() > NARROWEST * Bounds::of(face.points()).size().length()
        };
        tops.extend(shell.iter().filter(is_top).map(|face| (mean(face.points()).z, face)));
    }
    tops.sort_by(|a, b| a.0.total_cmp(&b.0));
    let tread = |faces: &[(f64, &Polygon)]| {
        let outline = hull(faces.iter().flat_map(|face| face.1.points()).map(Point::truncate));
        let middle =
            Polygon::new(outline.iter().map(|corner| corner.extend(faces[faces.len() - 1].0)).collect()).middle();
        Tread { middle, outline: outline.into_iter().map(|corner| middle.truncate().lerp(corner, WALKED)).collect() }
    };
    let all: Vec<Tread> = tops.chunk_by(|a, b| b.0 - a.0 < ALIKE).map(|faces| tread(faces).moved(-origin)).collect();
    let climbs = all.chunk_by(|a, b| b.middle.z - a.middle.z < HIGHEST_STEP);
    climbs.max_by_key(|climb| climb.len()).unwrap_or_default().to_vec()
}

/// Treads along the line from the lowest points to the highest, for a ramp or a stair that is drawn as a slope.
pub(crate) fn treads_of_slope(points: &[Point]) -> Vec<Tread> {
    const RISER: f64 = 0.18;
    const HALF_WIDTH: f64 = 0.4;
    let Bounds { low, high } = Bounds::of(points.iter().copied());
    if !(RISER..100.0).contains(&(high.z - low.z)) {
        return Vec::new();
    }
    let [foot, head] =
        [low.z, high.z].map(|z| mean(points.iter().copied().filter(|point| (point.z - z).abs() < ALIKE)));
    let ahead = (head - foot).truncate().normalize_or(Flat::X) * HALF_WIDTH;
    let outline = [ahead / 2.0, -ahead / 2.0].map(|along| [along + ahead.perp(), along - ahead.perp()]).concat();
    let (tread, count) =
        (Tread { middle: Point::ZERO, outline: hull(outline) }, ((head.z - foot.z) / RISER).ceil().max(3.0));
    (0..count as usize).map(|i| tread.moved(foot.lerp(head, (i as f64 + 0.5) / count))).collect()
}

/// Convex solids that overlap in a chain: a sloping one over each straight flight, and a level one over each landing
/// or winder.
pub(crate) fn headroom(treads: &[Tread]) -> Vec<Body> {
    let step = |i: usize| treads[i + 1].middle - treads[i].middle;
    let mut solids = Vec::new();
    let (mut first, mut follows_flight) = (0, true);
    while first < treads.len() {
        let steps = (first..treads.len() - 1).take_while(|&i| step(i).distance(step(first)) < ALIKE).count();
        if steps < 2 || step(first).truncate().length() < ALIKE {
            let reaches_back = first > 0 && !(follows_flight && treads[first].adjoins(&treads[first - 1]));
            solids.push(level(&treads[first - usize::from(reaches_back)..=first]));
            (first, follows_flight) = (first + 1, false);
            continue;
        }
        // The landing before a flight may be missing, or be a slab of its own.
        if first > 0 && !treads[first].adjoins(&treads[first - 1]) {
            solids.push(level(&treads[first - 1..=first]));
        }
        // A flight reaches one step beyond each of its ends, and its floor is the line of the nosings.
        let (low, high) = (&treads[first], &treads[first + steps]);
        let step = (high.middle - low.middle) / steps as f64;
        let slope = step.truncate() * step.z / step.truncate().length_squared();
        let floor = |at: Flat| low.middle.z + step.z / 2.0 + slope.dot(at - low.middle.truncate());
        solids.push(solid_over(&[low.moved(-step), high.moved(step)], floor));
        (first, follows_flight) = (first + steps + 1, true);
    }
    solids
}

/// Over some treads, from the height of the last.
pub(crate) fn level(treads: &[Tread]) -> Body {
    solid_over(treads, |_| treads[treads.len() - 1].middle.z)
}

fn solid_over(treads: &[Tread], floor: impl Fn(Flat) -> f64) -> Body {
    let mut plan = hull(treads.iter().flat_map(|tread| tread.outline.iter().copied()));
    // Corners that hardly turn would only make slivers.
    let mut i = 0;
    while i < plan.len() && plan.len() > 4 {
        let [a, b, c] = [0, 1, 2].map(|step| plan[(i + step) % plan.len()]);
        if (c - a).normalize_or_zero().perp_dot(b - a).abs() < ALIKE / 2.0 {
            plan.remove((i + 1) % plan.len());
        } else {
            i += 1;
        }
    }
    let raised = |by: f64| Polygon::new(plan.iter().map(|&at| at.extend(floor(at) + by)).collect());
    Body::new(&Polygon::lofted(&[raised(0.0), raised(HEADROOM)]))
}
