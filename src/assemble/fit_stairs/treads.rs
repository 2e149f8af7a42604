//! Where the treads of a rough stair are. All lengths are in metres.

use crate::geometry::tolerance::NO_VOLUME;
use crate::geometry::{Bounds, Flat, Point, Polygon, hull, mean, signed_volume};

/// The cosine of the steepest slope of a face that is level.
const LEVEL: f64 = 0.999;
/// Level faces narrower than this are the tops of rails and stringers.
const NARROWEST_TREAD: f64 = 0.07;
/// Faces that differ less than this in height are one tread.
const SAME_HEIGHT: f64 = 0.06;
/// A level face that is farther than this above the last tread is the top of a post.
const HIGHEST_STEP: f64 = 0.6;
/// Two treads adjoin if the gap between their outlines, in plan, is less than this.
const WIDEST_GAP: f64 = 0.12;
/// Treads whose middles are nearer than this in plan are layers of one tread, such as a step and its covering.
pub(super) const SHORTEST_GOING: f64 = 0.08;
/// The share of a tread that is walked on. Leaving its rim keeps the stair's cell out of the walls beside it.
const WALKED_SHARE: f64 = 0.9;

#[derive(Clone)]
pub(super) struct Tread {
    pub middle: Point,
    /// Of the part that is walked on. Convex, in plan.
    pub outline: Vec<Flat>,
}

impl Tread {
    /// The tread that these faces make, at the height of the last.
    fn over(tops: &[Top]) -> Self {
        let rim = hull(tops.iter().flat_map(|top| top.face.points()).map(Point::truncate));
        let height = tops[tops.len() - 1].height;
        let middle = Polygon::new(rim.iter().map(|corner| corner.extend(height)).collect()).middle();
        Self { middle, outline: rim.into_iter().map(|corner| middle.truncate().lerp(corner, WALKED_SHARE)).collect() }
    }

    /// The distance in plan from its middle to that of another.
    pub fn going_to(&self, other: &Self) -> f64 {
        (other.middle - self.middle).truncate().length()
    }

    /// The direction in plan from its middle to that of another.
    pub fn direction_to(&self, other: &Self) -> Flat {
        (other.middle - self.middle).truncate().normalize_or_zero()
    }

    /// Whether the two are no more than a step apart.
    pub fn adjoins(&self, other: &Self) -> bool {
        let way = self.direction_to(other);
        let own_front = self.outline.iter().map(|corner| corner.dot(way)).fold(f64::MIN, f64::max);
        let other_back = other.outline.iter().map(|corner| corner.dot(way)).fold(f64::MAX, f64::min);
        other_back - own_front < WIDEST_GAP
    }

    /// From its middle to its real edge, in a direction.
    pub fn reach(&self, way: Flat) -> f64 {
        let distances = self.outline.iter().map(|&corner| (corner - self.middle.truncate()).dot(way));
        distances.fold(0.0, f64::max) / WALKED_SHARE
    }

    pub fn moved(&self, by: Point) -> Self {
        Self { middle: self.middle + by, outline: self.outline.iter().map(|&corner| corner + by.truncate()).collect() }
    }
}

/// A level face that looks up, and is wide enough to stand on.
struct Top<'a> {
    face: &'a Polygon,
    height: f64,
}

/// The longest run of level faces that are each a step above the last, from the lowest up.
pub(super) fn treads_of_steps(shells: &[Vec<Polygon>], origin: Point) -> Vec<Tread> {
    let mut tops: Vec<Top> = shells.iter().flat_map(|shell| tops_of(shell)).collect();
    tops.sort_by(|a, b| a.height.total_cmp(&b.height));
    let levels = tops.chunk_by(|low, high| high.height - low.height < SAME_HEIGHT);
    let treads: Vec<Tread> = levels.map(|tops| Tread::over(tops).moved(-origin)).collect();
    let runs = treads.chunk_by(|low, high| high.middle.z - low.middle.z < HIGHEST_STEP);
    runs.max_by_key(|run| run.len()).unwrap_or_default().to_vec()
}

fn tops_of(shell: &[Polygon]) -> impl Iterator<Item = Top<'_>> {
    let triangles: Vec<_> = shell.iter().flat_map(Polygon::triangles).collect();
    let is_inside_out = signed_volume(&triangles) < -NO_VOLUME;
    let up = if is_inside_out { Point::NEG_Z } else { Point::Z };
    let is_top = move |face: &&Polygon| {
        let length = || Bounds::of(face.points()).size().length();
        face.plane().normal.dot(up) > LEVEL && face.area() > NARROWEST_TREAD * length()
    };
    shell.iter().filter(is_top).map(|face| Top { face, height: mean(face.points()).z })
}

/// Treads along the line from the lowest points to the highest, for a ramp or a stair that is drawn as a slope.
pub(super) fn treads_of_slope(points: &[Point]) -> Vec<Tread> {
    const RISER: f64 = 0.18;
    const GREATEST_RISE: f64 = 100.0;
    /// As many as make a flight.
    const FEWEST_TREADS: f64 = 3.0;
    /// Each tread is this deep, and twice as wide.
    const TREAD_DEPTH: f64 = 0.4;

    let Bounds { low, high } = Bounds::of(points.iter().copied());
    if !(RISER..GREATEST_RISE).contains(&(high.z - low.z)) {
        return Vec::new();
    }
    let middle_at = |height: f64| mean(points.iter().copied().filter(|point| (point.z - height).abs() < SAME_HEIGHT));
    let (foot, head) = (middle_at(low.z), middle_at(high.z));

    let ahead = (head - foot).truncate().normalize_or(Flat::X) * TREAD_DEPTH;
    let (front, left) = (ahead / 2.0, ahead.perp());
    let outline = hull([front + left, front - left, -front + left, -front - left]);
    let tread = Tread { middle: Point::ZERO, outline };
    let count = ((head.z - foot.z) / RISER).ceil().max(FEWEST_TREADS);
    (0..count as usize).map(|place| tread.moved(foot.lerp(head, (place as f64 + 0.5) / count))).collect()
}
