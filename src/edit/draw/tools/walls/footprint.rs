//! The floor that a new wall covers: a strip along its centre line, with each end fitted to what it meets.
//!
//! ```text
//!   ########++       ############       ############
//!   ########++            \\\                 ||
//!          |||             \\\
//!   a corner: the    a T: both sides    a free end
//!   mitre is added   run to the face    is square
//! ```

use super::SLIP;
use super::plan::{Plan, pieces};
use crate::building::Building;
use crate::complex::Cell;
use crate::geometry::tolerance::{NO_AREA, WRITTEN_SHARE};
use crate::geometry::{Flat, Region, around, hull, mitre};

/// In thicknesses: how far a wall goes on past its end to meet a slanting face, and the length of the longest mitre.
pub(super) const REACH: f64 = 4.0;
const LONGEST_MITRE: f64 = 2.0;
/// In metres. A wider face is the side of a wall, and not its end.
const WIDEST_END: f64 = 1.5;

/// A convex ring that runs anticlockwise.
type Ring = Vec<Flat>;

/// For each facet of the centre line, the pieces that it covers. Each is in one room, or in the open.
pub(super) fn footprint(building: &Building, plan: &Plan, line: &[Flat], thickness: f64) -> Vec<Vec<Region>> {
    let is_room = |cell: Cell| building.kind(cell).is_space();
    let site = Site {
        plan,
        solid: Region::wound_by(plan.rings(|cell| !is_room(cell)), plan.near),
        rooms: plan.cells.iter().filter(|(cell, _)| is_room(*cell)).map(|(_, room)| room).collect(),
        half: thickness / 2.0,
    };
    let (mut line, last) = (line.to_vec(), line.len() - 1);
    let corners =
        [0, last].map(|end| free_ends(&site.solid).into_iter().find(|it| it.middle.distance(line[end]) <= SLIP));
    for (end, corner) in [0, last].into_iter().zip(&corners) {
        line[end] = corner.as_ref().map_or(line[end], |corner| corner.middle);
    }
    let mut facets = facets(&line, site.half);
    for ((end, before, facet), corner) in [(0, 1, 0), (last, last - 1, last - 1)].into_iter().zip(corners) {
        let onward = (line[end] - line[before]).normalize_or_zero();
        site.fit_end(&mut facets[facet], line[end], onward, corner);
    }
    facets.iter().map(|facet| site.free_parts(facet)).collect()
}

#[derive(Clone)]
struct Facet {
    rings: Vec<Ring>,
    /// A hairline along the centre line, short of its ends.
    core: Ring,
    /// What lies beyond the faces at which it ends.
    beyond: Vec<Ring>,
}

fn facets(line: &[Flat], half: f64) -> Vec<Facet> {
    /// In metres.
    const HAIRLINE: f64 = 0.002;
    let left_of = |facet: usize| (line[facet + 1] - line[facet]).normalize_or_zero().perp();
    let facet = |own: usize| {
        let [from, to] = [line[own], line[own + 1]];
        let ends = [(from, own.saturating_sub(1)), (to, (own + 1).min(line.len() - 2))];
        let corners = ends.into_iter().flat_map(|(end, other)| {
            let aside = mitre([(left_of(own), half), (left_of(other), half)]);
            [end + aside, end - aside]
        });
        let short = SLIP.min(from.distance(to) / 4.0);
        let core = strip([from.move_towards(to, short), to.move_towards(from, short)], HAIRLINE);
        Facet { rings: vec![hull(corners)], core, beyond: Vec::new() }
    };
    (0..line.len() - 1).map(facet).collect()
}

pub(super) fn strip([from, to]: [Flat; 2], half_width: f64) -> Ring {
    let left = (to - from).normalize_or_zero().perp() * half_width;
    vec![from - left, to - left, to + left, from + left]
}

fn overlaps(piece: &Region, ring: &Ring) -> bool {
    piece.common(&Region::of_piece(vec![ring.clone()])).area() > NO_AREA
}

/// The square end of a wall that meets nothing yet.
struct FreeEnd {
    middle: Flat,
    onward: Flat,
    half: f64,
}

fn free_ends(solid: &Region) -> Vec<FreeEnd> {
    let end = |(a, b): (Flat, Flat)| {
        let (middle, width, onward) = (a.midpoint(b), a.distance(b), -(b - a).normalize_or_zero().perp());
        // A wall is longer than it is thick, and has nothing beside its end.
        let is_end = width <= WIDEST_END
            && solid.contains(middle - onward * (width - SLIP).max(width / 2.0))
            && [a, b].iter().all(|&corner| !solid.contains(corner.move_towards(middle, -SLIP) - onward * SLIP));
        is_end.then_some(FreeEnd { middle, onward, half: width / 2.0 })
    };
    solid.rings().flat_map(|ring| around(&ring).filter_map(end).collect::<Vec<_>>()).collect()
}

/// The middle of the free end of a wall, if a point on the floor is at that end.
#[cfg(feature = "app")]
pub(crate) fn free_end_near(building: &Building, point: crate::geometry::Point) -> Option<crate::geometry::Point> {
    let plan = Plan::around(building, [point.truncate()], WIDEST_END, point.z + 2.0 * SLIP);
    let walls = Region::wound_by(plan.rings(|cell| !building.kind(cell).is_space()), plan.near);
    let end = free_ends(&walls).into_iter().find(|end| end.middle.distance(point.truncate()) <= end.half + SLIP)?;
    Some(crate::geometry::to_micrometre(end.middle.extend(point.z)))
}

struct Site<'a> {
    plan: &'a Plan,
    /// All that is neither a room nor open.
    solid: Region,
    rooms: Vec<&'a Region>,
    /// Half the thickness of the new wall.
    half: f64,
}

impl Site<'_> {
    fn fit_end(&self, facet: &mut Facet, end: Flat, onward: Flat, corner: Option<FreeEnd>) {
        let [before, after] = [-SLIP, SLIP].map(|step| end + onward * step);
        if corner.is_none() && self.plan.cell_at(before) == self.plan.cell_at(after) && !self.solid.contains(after) {
            return;
        }
        let far = end + onward * (2.0 * self.half * REACH + SLIP);
        if let Some(corner) = corner {
            return facet.rings.extend(self.outside_of_corner(&corner, -onward));
        }
        facet.beyond.push(strip([before, far], self.half));
        let mut longer = facet.clone();
        longer.rings.push(strip([end, far], self.half));
        let tip = strip([far - onward * SLIP, far], self.half);
        if !self.free_parts(&longer).iter().any(|piece| overlaps(piece, &tip)) {
            *facet = longer;
        } else if self.solid.contains(after) && !self.solid.contains(end + onward * self.plan.near.0) {
            // Only a part of the end has a wall before it, with a crack between them.
            facet.rings.push(strip([end, after], self.half));
        }
    }

    /// The wedge between the square ends of two walls, out to where their outer faces meet. A sharp corner is cut off.
    fn outside_of_corner(&self, other: &FreeEnd, leaving: Flat) -> Option<Ring> {
        let sine = Some(other.onward.perp_dot(leaving)).filter(|sine| sine.abs() > WRITTEN_SHARE)?;
        let outer_corner = |along: Flat, half: f64| other.middle - along.perp() * sine.signum() * half;
        let (a, b) = (outer_corner(other.onward, other.half), outer_corner(leaving, self.half));
        let [on, back] = [(b - a).perp_dot(leaving) / sine, other.onward.perp_dot(b - a) / sine];
        let longest = LONGEST_MITRE * 2.0 * self.half.max(other.half);
        let tips =
            (on >= 0.0 && back >= 0.0).then(|| [a + other.onward * on.min(longest), b - leaving * back.min(longest)]);
        Some(hull([other.middle, a, b].into_iter().chain(tips.into_iter().flatten())))
    }

    /// Without what is solid already, and without what would stick out on the far side of that.
    fn free_parts(&self, facet: &Facet) -> Vec<Region> {
        let near = self.plan.near;
        let whole = Region::wound_by(facet.rings.clone(), near);
        let [_, mut open] = whole.divided_by(self.solid.rings().collect(), near);
        let mut parts = Vec::new();
        for room in &self.rooms {
            let [within, rest] = open.divided_by(room.rings().collect(), near);
            open = rest;
            if !within.is_empty() {
                // A slit that it would leave of the room is filled too.
                let [_, left] = room.divided_by(within.rings().collect(), near);
                let slits = left.into_pieces().filter(|piece| piece.mean_width() <= SLIP);
                let rings = within.rings().chain(slits.flat_map(|slit| slit.rings().collect::<Vec<_>>()));
                parts.extend(pieces(Region::wound_by(rings.collect(), near), near));
            }
        }
        parts.extend(pieces(open, near));
        parts.retain(|part| overlaps(part, &facet.core) || !facet.beyond.iter().any(|ring| overlaps(part, ring)));
        parts
    }
}
