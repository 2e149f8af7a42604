//! A floor in the plan: its walls, and the corners that people go round.
//!
//! A shortest line in a polygon bends only at the corners that jut into it. Here it bends at turning places a little
//! way off them, and may come no nearer to a corner than that.
//!
//! ```text
//!   ------------+
//!               | corner
//!      - - o    +--------
//!           `o - - -         o: turning places
//! ```

use super::HAIR;
use super::passage::portal::frame;
use crate::geometry::{
    Flat, Polygon, Region, around, crossing, distance_to_segment, encloses, mean, signed_area, simplified_ring,
};
use std::f64::consts::FRAC_PI_4;

/// A corner that is no farther than this from a straight wall is none.
const STRAIGHT: f64 = 0.004;
/// Nobody squeezes through a gap narrower than this while there is another way.
const TIGHT: f64 = 0.4;
/// The share of a gap that is kept clear round a corner: more than all of a tight one, and under half of any other.
const SHUTS_A_GAP: f64 = 1.2;
const LEAVES_A_WAY: f64 = 0.45;
/// A line grazes a corner if it comes nearer than this share of the distance to keep.
const GRAZING: f64 = 0.9;
/// A corner gets a turning place for each 45 degrees, but no further one for less than this share of that.
const SPARE_TURN: f64 = 0.1;
/// A point that is brought onto the floor stays this far from the ends of the wall, in metres.
const OFF_THE_CORNER: f64 = 0.05;

#[derive(Clone, Debug, Default)]
pub(crate) struct Outline {
    /// Each has the floor on its left.
    pub rings: Vec<Vec<Flat>>,
    /// The corners that jut in, each with the distance that is kept from it.
    corners: Vec<(Flat, f64)>,
}

impl Outline {
    /// Of faces that all look the same way, with a slit along each cliff.
    pub(super) fn of(faces: &[Polygon], cliffs: impl Iterator<Item = [Flat; 2]>) -> Self {
        let flat = |ring: &Vec<crate::Point>| ring.iter().map(|corner| corner.truncate()).collect::<Vec<_>>();
        let floor: Vec<Vec<Flat>> = faces.iter().flat_map(|face| &face.rings).map(flat).collect();
        let slit = |[a, b]: [Flat; 2]| {
            let aside = (b - a).normalize_or_zero().perp() * HAIR;
            vec![a - aside, b - aside, b + aside, a + aside]
        };
        let slits: Vec<Vec<Flat>> = cliffs.map(slit).collect();
        let rings = match faces {
            [] => Vec::new(),
            [_] => floor,
            _ => Region::difference(&floor, &slits).rings().collect(),
        };
        Self::of_rings(rings)
    }

    pub(super) fn of_rings(rings: Vec<Vec<Flat>>) -> Self {
        // Without the vertices that doors and neighbours have left along the walls.
        let rings = rings.into_iter().map(|ring| simplified_ring(ring, STRAIGHT));
        let mut outline = Self { rings: rings.filter(|ring| ring.len() > 2).collect(), corners: Vec::new() };
        if outline.area() < 0.0 {
            outline.rings.iter_mut().for_each(|ring| ring.reverse());
        }
        outline
    }

    /// What is left beside some rings that run anticlockwise.
    pub(super) fn pieces_without(&self, holes: &[Vec<Flat>]) -> impl Iterator<Item = Self> {
        Region::difference(&self.rings, holes).into_pieces().map(|piece| Self::of_rings(piece.rings().collect()))
    }

    pub fn area(&self) -> f64 {
        self.rings.iter().map(|ring| signed_area(ring)).sum()
    }

    fn walls(&self) -> impl Iterator<Item = (Flat, Flat)> + '_ {
        self.rings.iter().flat_map(|ring| around(ring))
    }

    pub fn contains(&self, point: Flat) -> bool {
        self.rings.iter().filter(|ring| encloses(ring, point)).count() % 2 == 1
    }

    /// How far one can go in a direction before a wall, up to `most`.
    pub fn room(&self, from: Flat, direction: Flat, most: f64) -> f64 {
        let ends = [from + direction * 2.0 * STRAIGHT, from + direction * most];
        self.walls().filter_map(|(a, b)| crossing(ends, [a, b])).fold(1.0, f64::min) * most
    }

    /// So far in a direction, or half way to the next wall.
    pub(super) fn ahead(&self, from: Flat, direction: Flat, far: f64) -> Flat {
        from + direction * far.min(self.room(from, direction, 2.0 * far + HAIR) / 2.0)
    }

    /// The point itself if it is on the floor, else one just inside the nearest wall.
    pub(super) fn nearest(&self, point: Flat) -> Flat {
        if self.contains(point) {
            return point;
        }
        let inside = self.walls().map(|(a, b)| {
            let margin = (OFF_THE_CORNER / a.distance(b)).min(0.5);
            let share = ((point - a).dot(b - a) / a.distance_squared(b)).clamp(margin, 1.0 - margin);
            a.lerp(b, share) + (b - a).perp().normalize_or_zero() * HAIR
        });
        inside.min_by(|a, b| a.distance(point).total_cmp(&b.distance(point))).unwrap_or(point)
    }

    /// Each corner with the directions of the walls that arrive at it and leave it.
    fn turns(&self) -> impl Iterator<Item = (Flat, Flat, Flat)> + '_ {
        self.rings.iter().flat_map(|ring| {
            (0..ring.len()).map(|n| {
                let [before, at, after] = [n, n + 1, n + 2].map(|n| ring[n % ring.len()]);
                (at, (at - before).normalize_or_zero(), (after - at).normalize_or_zero())
            })
        })
    }

    pub(super) fn is_convex(&self) -> bool {
        self.rings.len() < 2 && self.turns().all(|(_, arriving, leaving)| arriving.perp_dot(leaving) >= 0.0)
    }

    /// Just inside each corner that points away from the floor. The farthest point from a door is one of these.
    pub fn nooks(&self) -> impl Iterator<Item = Flat> + '_ {
        let nooks = self.turns().filter(|(_, arriving, leaving)| arriving.perp_dot(*leaving) > 0.0);
        nooks.map(|(at, arriving, leaving)| at + (arriving + leaving).perp().normalize_or_zero() * STRAIGHT)
    }

    /// Sets the distance to keep from each corner, which is less where the way is narrow. Returns the turning places.
    pub(super) fn keep_off_corners(&mut self, clearance: f64) -> Vec<Flat> {
        let (mut corners, mut places) = (Vec::new(), Vec::new());
        for (at, arriving, leaving) in self.turns().filter(|(_, arriving, leaving)| arriving.perp_dot(*leaving) < 0.0) {
            let angle = arriving.angle_to(leaving);
            let count = (-angle / FRAC_PI_4 - SPARE_TURN).ceil().max(1.0);
            let outward =
                |half_steps: usize| Flat::from_angle(angle * half_steps as f64 / count / 2.0).rotate(arriving.perp());
            let rooms: Vec<f64> =
                (0..=2 * count as usize).map(|n| self.room(at, outward(n), 3.0 * clearance + TIGHT)).collect();
            let gap = rooms.iter().copied().fold(f64::MAX, f64::min);
            let kept = clearance.min(gap * if gap < TIGHT { SHUTS_A_GAP } else { LEAVES_A_WAY });
            // The corners of a polygon that is drawn around the circle, so that its sides only touch it.
            let radius = kept / (angle / count / 2.0).cos();
            places.extend((1..rooms.len()).step_by(2).filter(|&n| rooms[n] > radius).map(|n| at + outward(n) * radius));
            corners.push((at, kept));
        }
        self.corners = corners;
        places
    }

    /// Whether the straight line crosses no wall and keeps off the corners, as far as its own ends do.
    pub(super) fn is_clear(&self, from: Flat, to: Flat) -> bool {
        let (low, high) = (from.min(to), from.max(to));
        let grazes = |&(corner, kept): &(Flat, f64)| {
            corner.clamp(low, high).distance_squared(corner) < kept * kept
                && distance_to_segment(from, to, corner)
                    < GRAZING * kept.min(from.distance(corner)).min(to.distance(corner))
        };
        !self.walls().any(|(a, b)| crossing([from, to], [a, b]).is_some()) && !self.corners.iter().any(grazes)
    }

    /// The middle, the long axis, and the length and breadth.
    pub fn frame(&self) -> (Flat, Flat, Flat) {
        let longest = self.walls().map(|(a, b)| b - a).max_by(|a, b| a.length().total_cmp(&b.length()));
        frame(&self.rings.concat(), longest.unwrap_or(Flat::X))
    }

    pub fn triangles(&self) -> Vec<[Flat; 3]> {
        let lifted = |ring: &Vec<Flat>| ring.iter().map(|corner| corner.extend(0.0)).collect::<Vec<_>>();
        let (outer, holes): (Vec<_>, Vec<_>) = self.rings.iter().partition(|ring| signed_area(ring) > 0.0);
        let pieces = outer.into_iter().map(|ring| {
            let own = holes.iter().filter(|hole| encloses(ring, mean(lifted(hole)).truncate())).copied();
            Polygon { rings: [ring].into_iter().chain(own).map(lifted).collect() }
        });
        pieces.flat_map(|piece| piece.triangles()).map(|triangle| triangle.map(crate::Point::truncate)).collect()
    }
}
