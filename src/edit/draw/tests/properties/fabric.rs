//! Commands for walls with a thickness.

use super::judge::Trial;
use super::scene::{DOUBT, Scene, between, inside, is_roomy, rounded, typed};
use super::tools::{FAR, is_free, line_across, slack};
use crate::edit::draw::behind::{behind, room_wall_at};
use crate::geometry::{Flat, Region};
use fastrand::Rng;

/// From one wall of a room to another.
pub fn wall_across(scene: &Scene, random: &mut Rng) -> Option<Trial> {
    let ((room, line), thickness) = (line_across(scene, random)?, rounded(between(random, 0.1, 0.3)));
    let chord = room.plan.common(&line.strip([-FAR, FAR], [-0.001, 0.001]));
    let mut ends: Vec<Flat> = chord.corners().collect();
    ends.sort_by(|a, b| a.dot(line.outward().perp()).total_cmp(&b.dot(line.outward().perp())));
    let parts =
        [-1.0, 1.0].map(|side| room.plan.common(&line.strip([-FAR, FAR], [side * thickness / 2.0, side * FAR])));
    let volume = |part: &Region| Some((inside(part)?.extend(room.low + 1.0), part.area() * room.height()));
    let [from, to] = [ends.first()?, ends.last()?].map(|&end| typed(end, room.low));
    parts.iter().all(is_roomy).then_some(Trial {
        more_spaces: 1,
        growth: None,
        volumes: parts.iter().map(volume).collect::<Option<_>>()?,
        slack: slack(&chord, room.height()),
        ..Trial::of(format!("wall {from}  {to}  {thickness} {}", rounded(room.height())))
    })
}

/// Three walls that close a room against an outer wall.
pub fn walled_annex(scene: &Scene, random: &mut Rng) -> Option<Trial> {
    const THICKNESS: f64 = 0.2;
    let room = scene.any_room(random)?;
    let (wall, depth) = (room.any_wall(random).filter(|wall| wall.length() > 2.5)?, between(random, 2.0, 4.0));
    let [from, to] = [0.3, wall.length() - 0.3];
    (!scene.is_thick() && is_free(scene, room, wall, [0.0, wall.length()], depth + THICKNESS)).then_some(())?;
    let corners =
        [(from, 0.0), (from, depth), (to, depth), (to, 0.0)].map(|(along, out)| typed(wall.at(along, out), room.low));
    let walls =
        corners.windows(2).map(|ends| format!("wall {}  {THICKNESS} {}", ends.join("  "), rounded(room.height())));
    let floor = wall.strip([from + THICKNESS / 2.0, to - THICKNESS / 2.0], [0.0, depth - THICKNESS / 2.0]);
    Some(Trial {
        more_spaces: 1,
        growth: Some(floor.area() * room.height()),
        slack: slack(&floor, room.height()),
        ..Trial::of(walls.collect::<Vec<_>>().join(" ; "))
    })
}

/// Of an outer wall, which grows outward.
pub fn wall_thickness(scene: &Scene, random: &mut Rng) -> Option<Trial> {
    let room = scene.any_room(random)?;
    let wall = room.any_wall(random)?;
    let middle = wall.length() / 2.0;
    let is_outer = scene
        .beside(room, &wall.strip([-1.0, wall.length() + 1.0], [DOUBT, 1.5]))
        .iter()
        .all(|block| block.kind.is_fitting())
        && room.plan.common(&wall.strip([0.0, wall.length()], [DOUBT, 1.5])).is_empty();
    let at = typed(wall.at(middle, 0.0), room.high - 0.15);
    let old = room_wall_at(scene.building, wall.at(middle, 0.0).extend(room.high - 0.15))
        .and_then(|face| behind(scene.building, face.polygon.deep_point(), face.plane.normal, 0.0))?;
    let thickness = rounded(old.depth + between(random, 0.1, 0.25));
    is_outer.then(|| Trial { slack: 0.1, ..Trial::of(format!("wall-thickness {at}  {}", thickness)) })
}

pub fn thicken(scene: &Scene, _: &mut Rng) -> Option<Trial> {
    const HALF_A_WALL: f64 = 0.1;
    const SLAB: f64 = 0.2;
    let rooms = || scene.blocks.iter().filter(|block| block.kind.is_space());
    let is_plain = !scene.is_thick() && rooms().all(|room| room.is_prism && is_roomy(&room.plan));
    let left = rooms().map(|room| {
        let floor = room.plan.grown(-HALF_A_WALL);
        Some((inside(&floor)?.extend(room.low + 1.0), floor.area() * (room.height() - SLAB)))
    });
    is_plain.then_some(Trial {
        growth: None,
        volumes: left.collect::<Option<_>>()?,
        slack: rooms().map(|room| slack(&room.plan, room.height())).fold(0.0, f64::max) / 2.0,
        ..Trial::of(format!("thicken {} 0.3 {SLAB}", 2.0 * HALF_A_WALL))
    })
}
