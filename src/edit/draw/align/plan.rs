//! Healing a plan. First each wall looks for a line of the model to lie in, then each corner for a corner or an edge,
//! and last each wall bends to the corners that it would still just miss.

use super::landmarks::{Landmarks, Line};
use super::{HEALING, span};
use crate::edit::draw::sweep::ROUGHLY_PARALLEL;
use crate::geometry::{Flat, Polygon, Tolerance, crossing, distance_to_segment, nearest_share, simplified_line};

type Ends = [Flat; 2];

/// A wall turns into a line of the model if that moves its ends apart by no more than this. Otherwise it bends.
const MOST_TURN: f64 = HEALING.0 / 2.0;
/// Two lines fix a corner if the sine of the angle between them is more than this.
const CLEARLY_CROSSING: f64 = 0.3;

/// Where the walls of a solid are, and where they are to be.
pub(super) struct Plan<'a> {
    walls: Vec<Wall>,
    lines: &'a [Line],
    near: Tolerance,
}

/// Upright faces in one plane that touch.
struct Wall {
    ends: Ends,
    /// The corners of those faces.
    corners: Vec<Flat>,
    /// Its new ends, and the bends between them.
    path: Vec<Flat>,
}

fn direction([a, b]: Ends) -> Flat {
    (b - a).normalize_or_zero()
}

/// How far along a line a point is, and how far to its left.
fn measured(line: Ends, point: Flat) -> Flat {
    Flat::new(direction(line).dot(point - line[0]), direction(line).perp_dot(point - line[0]))
}

fn length([a, b]: Ends) -> f64 {
    a.distance(b)
}

fn nearest_on([a, b]: Ends, point: Flat) -> Flat {
    a.lerp(b, nearest_share(a.extend(0.0), b.extend(0.0), point.extend(0.0)))
}

fn distance([a, b]: Ends, point: Flat) -> f64 {
    distance_to_segment(a, b, point)
}

fn are_parallel(a: Ends, b: Ends) -> bool {
    direction(a).dot(direction(b)).abs() > ROUGHLY_PARALLEL
}

/// For how long the second runs beside the first. Below zero, it is the gap between their ends.
fn common_length(line: Ends, other: Ends) -> f64 {
    let [a, b] = other.map(|end| measured(line, end).x);
    a.max(b).min(length(line)) - a.min(b).max(0.0)
}

/// Of places that belong to lines, the nearest within reach of a point.
fn nearest(places: impl Iterator<Item = (Flat, bool)>, point: Flat) -> Option<Flat> {
    let within = places.filter(|(place, _)| HEALING.covers(place.distance(point)));
    within
        .min_by(|a, b| b.1.cmp(&a.1).then(a.0.distance(point).total_cmp(&b.0.distance(point))))
        .map(|(place, _)| place)
}

impl Wall {
    /// Whether a point is on it as it was given.
    fn holds(&self, point: Flat, near: Tolerance) -> bool {
        near.covers(distance(self.ends, point))
    }

    /// Takes in another that goes on from it.
    fn absorb(&mut self, other: &Self, near: Tolerance) -> bool {
        let mut all = [self.ends, other.ends].concat();
        all.sort_by(|&a, &b| measured(self.ends, a).x.total_cmp(&measured(self.ends, b).x));
        let whole = [all[0], all[3]];
        let is_one = common_length(self.ends, other.ends) > -near.0
            && all.iter().all(|&end| distance(whole, end) < near.0 / 2.0);
        if is_one {
            self.ends = whole;
            self.corners.extend(&other.corners);
        }
        is_one
    }

    fn nearest_on_path(&self, point: Flat) -> Flat {
        let feet = self.path.windows(2).map(|leg| nearest_on([leg[0], leg[1]], point));
        feet.min_by(|a, b| a.distance(point).total_cmp(&b.distance(point))).unwrap_or(point)
    }
}

impl<'a> Plan<'a> {
    pub fn of(faces: &[&Polygon], landmarks: &'a Landmarks, near: Tolerance) -> Self {
        let mut plan = Self { walls: Vec::new(), lines: &landmarks.lines, near };
        for face in faces {
            let corners = face.points().map(|corner| corner.truncate()).collect();
            let mut wall = Wall { ends: span(face), corners, path: Vec::new() };
            plan.walls.retain(|other| !wall.absorb(other, near));
            plan.walls.push(wall);
        }
        let lines: Vec<Ends> = plan.walls.iter().map(|wall| plan.line_for(wall.ends)).collect();
        let paths = plan.walls.iter().map(|wall| plan.bent(wall.ends.map(|end| plan.corner(end, &lines))));
        for (place, path) in paths.collect::<Vec<_>>().into_iter().enumerate() {
            plan.walls[place].path = path;
        }
        plan
    }

    /// Where a point of the solid is to be.
    pub fn moved(&self, point: Flat) -> Flat {
        let through = || self.walls.iter().filter(|wall| wall.holds(point, self.near));
        let as_end = |wall: &Wall| {
            let end = wall.ends.iter().position(|end| self.near.covers(end.distance(point)))?;
            Some(wall.path[end * (wall.path.len() - 1)])
        };
        let corner = through().find_map(as_end).unwrap_or(point);
        let Some(wall) = through().find(|wall| as_end(wall).is_none()) else { return corner };
        let foot = wall.nearest_on_path(corner);
        let bends = wall.path[1..wall.path.len() - 1].iter().map(|&bend| (bend, true));
        let on_wall = self.corners().filter(|&(corner, _)| {
            HEALING.covers(corner.distance(foot)) && self.near.covers(wall.nearest_on_path(corner).distance(corner))
        });
        nearest(bends, foot).or_else(|| nearest(on_wall, foot)).unwrap_or(foot)
    }

    /// The shares of the way along an edge of the solid at which it is to bend, in order.
    pub fn bends_between(&self, edge: Ends) -> Vec<f64> {
        let Some(wall) = self.walls.iter().find(|wall| edge.iter().all(|&end| wall.holds(end, self.near))) else {
            return Vec::new();
        };
        let along = |&bend: &Flat| {
            let foot = nearest_on(wall.ends, bend);
            // A corner of the solid's own that is nearly there goes to the bend.
            measured(edge, nearest(wall.corners.iter().map(|&corner| (corner, true)), foot).unwrap_or(foot)).x
        };
        let distances = wall.path[1..wall.path.len() - 1].iter().map(along);
        let within = distances.filter(|&distance| distance > self.near.0 && distance < length(edge) - self.near.0);
        let mut shares: Vec<f64> = within.map(|distance| distance / length(edge)).collect();
        shares.sort_by(f64::total_cmp);
        shares
    }

    fn corners(&self) -> impl Iterator<Item = (Flat, bool)> {
        self.lines.iter().flat_map(|line| line.ends.map(|end| (end, line.is_beside)))
    }

    /// The line of the model that a wall runs beside or goes on from, or else its own.
    fn line_for(&self, wall: Ends) -> Ends {
        let ranked = |line: &Line| {
            let [from, to] = wall.map(|end| measured(line.ends, end).y);
            let (offset, common) = (from.abs().max(to.abs()), common_length(wall, line.ends));
            let fits = HEALING.covers(offset) && (from - to).abs() <= MOST_TURN && common >= -HEALING.0;
            (fits && are_parallel(wall, line.ends)).then_some((
                (common <= HEALING.0, !line.is_beside),
                offset,
                line.ends,
            ))
        };
        let best = self.lines.iter().filter_map(ranked).min_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        best.map_or(wall, |(.., line)| line)
    }

    /// Where the end of a wall is to be, given the line that each wall has found.
    fn corner(&self, given: Flat, lines: &[Ends]) -> Flat {
        let (walls, lines): (Vec<Ends>, Vec<Ends>) = (self.walls.iter().zip(lines))
            .filter(|(wall, _)| wall.holds(given, self.near))
            .map(|(wall, &line)| (wall.ends, line))
            .unzip();
        let onto = |line: Ends| given - direction(line).perp() * measured(line, given).y;
        let farthest =
            lines.iter().copied().max_by(|&a, &b| onto(a).distance(given).total_cmp(&onto(b).distance(given)));
        let Some(first) = farthest else { return given };
        let sine = |other: Ends| direction(other).perp_dot(direction(first));
        let in_line = match lines.iter().find(|&&other| sine(other).abs() > CLEARLY_CROSSING) {
            Some(&second) => onto(first) - direction(first) * measured(second, onto(first)).y / sine(second),
            None => onto(first),
        };
        let in_line = if Tolerance::HEALED.covers(in_line.distance(given)) { in_line } else { onto(first) };
        if let Some(corner) = nearest(self.corners(), given).or_else(|| nearest(self.corners(), in_line)) {
            return corner;
        }
        let met = self.lines.iter().filter(|line| {
            HEALING.covers(distance(line.ends, in_line)) && self.should_meet(in_line, &walls, line.ends)
        });
        let feet = met.map(|line| (nearest_on(line.ends, in_line), line.is_beside));
        nearest(feet, in_line).map_or(in_line, |foot| nearest(self.corners(), foot).unwrap_or(foot))
    }

    /// A corner that only points at a wall, and stops short of it, leaves no sliver. It need not touch.
    fn should_meet(&self, corner: Flat, spokes: &[Ends], wall: Ends) -> bool {
        distance(wall, corner) < 2.0 * self.near.0
            || spokes.iter().any(|&spoke| are_parallel(spoke, wall) || crossing(spoke, wall).is_some())
    }

    /// The path from one end of a wall to the other, by the corners of the model that are beside it.
    fn bent(&self, wall: Ends) -> Vec<Flat> {
        let is_beside_wall = |point: Flat| {
            let Flat { x: along, y: aside } = measured(wall, point);
            HEALING.covers(aside) && along > HEALING.0 && along < length(wall) - HEALING.0
        };
        let rank = |point: Flat, is_beside: bool| (!is_beside, measured(wall, point).y.abs());
        // Where two lines of the model are side by side, the wall follows only one.
        let is_hidden = |corner: Flat, is_beside: bool| {
            self.lines.iter().any(|line| {
                let foot = nearest_on(line.ends, corner);
                is_beside_wall(foot)
                    && (measured(wall, foot).x - measured(wall, corner).x).abs() < HEALING.0
                    && !self.near.covers(foot.distance(corner))
                    && are_parallel(wall, line.ends)
                    && rank(foot, line.is_beside) < rank(corner, is_beside)
            })
        };
        let is_met = |corner: Flat| {
            let spokes = self.lines.iter().map(|line| line.ends);
            let spokes = spokes.filter(|ends| ends.iter().any(|end| self.near.covers(end.distance(corner))));
            self.should_meet(corner, &spokes.collect::<Vec<_>>(), wall)
        };
        let mut corners: Vec<(Flat, bool)> = self.corners().filter(|&(corner, _)| is_beside_wall(corner)).collect();
        corners.sort_by(|a, b| b.1.cmp(&a.1).then(rank(a.0, a.1).1.total_cmp(&rank(b.0, b.1).1)));
        let mut path: Vec<Flat> = Vec::new();
        for (corner, is_beside) in corners {
            let is_apart = |&bend: &Flat| !HEALING.covers(measured(wall, bend).x - measured(wall, corner).x);
            if path.iter().all(is_apart) && !is_hidden(corner, is_beside) && is_met(corner) {
                path.push(corner);
            }
        }
        path.sort_by(|&a, &b| measured(wall, a).x.total_cmp(&measured(wall, b).x));
        simplified_line(&[&wall[..1], &path, &wall[1..]].concat(), self.near.0 / 4.0)
    }
}
