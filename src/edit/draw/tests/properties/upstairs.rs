//! Commands that join storeys and cover them.

use super::judge::Trial;
use super::scene::{Block, DOUBT, Scene, between, inside, is_roomy, rounded, typed};
use super::tools::{CLEAR, slack};
use crate::building::Kind;
use crate::edit::words::word;
use crate::geometry::Region;
use fastrand::Rng;

/// The one room over a part of another, if neither has a door or a window there.
fn room_over<'a>(scene: &'a Scene, room: &Block, part: &Region) -> Option<&'a Block> {
    let [upper] = scene.within(&part.grown(-DOUBT), [room.high + 0.001, room.high + 1.0], room)[..] else {
        return None;
    };
    let is_clear =
        [room, upper].iter().all(|block| block.covers(part) && !scene.has_fitting(block, &part.grown(CLEAR)));
    (is_clear && upper.kind == Kind::Room && upper.is_prism && upper.low < room.high + 0.3).then_some(upper)
}

/// Along a wall or clear of it, with floor before its foot and its head.
pub fn stair(scene: &Scene, random: &mut Rng) -> Option<Trial> {
    const BEFORE: f64 = 1.0;
    let room = scene.any_room(random).filter(|room| room.height() < 3.1)?;
    let wall = room.any_wall(random)?;
    let (shape, length, width) = random.choice([("straight", 6.4, 1.2), ("u", 3.9, 2.5), ("l", 3.9, 4.8)])?;
    let gap = if random.bool() { 0.0 } else { 0.7 };
    let upper = room_over(scene, room, &wall.strip([0.0, BEFORE + length], [-gap - width - 0.7, 0.0]))?;
    let [start, toward] = [BEFORE, BEFORE + length].map(|along| typed(wall.at(along, -gap), room.low));
    (upper.low - room.low < 3.1).then(|| Trial {
        more_spaces: 1,
        // It takes the place of the slab that it goes through.
        slack: 0.1 + length * width * (upper.low - room.high),
        route: Some([upper, room].map(|block| scene.id(block))),
        ..Trial::of(format!("stair {shape} left {start}  {toward}"))
    })
}

pub fn void(scene: &Scene, random: &mut Rng) -> Option<Trial> {
    let room = scene.any_room(random)?;
    let wall = room.any_wall(random).filter(|wall| wall.length() > 3.0)?;
    let outline = wall.corners([if random.bool() { 0.0 } else { 0.8 }, wall.length() - 0.8], [-1.2, 0.0]);
    let plan = Region::within(std::slice::from_ref(&outline));
    let upper = room_over(scene, room, &plan)?;
    let rest = upper.plan.without(&plan).without_slivers(DOUBT);
    let corners: Vec<String> = outline.iter().map(|&corner| typed(corner, upper.low)).collect();
    is_roomy(&rest).then_some(Trial {
        growth: Some(plan.area() * (upper.low - room.high)),
        volumes: vec![(inside(&rest)?.extend(upper.low + 1.0), rest.area() * upper.height())],
        slack: slack(&plan, upper.height()),
        ..Trial::of(format!("void {}", corners.join("  ")))
    })
}

/// In a hall that is a rectangle.
pub fn gallery(scene: &Scene, random: &mut Rng) -> Option<Trial> {
    let halls = scene.blocks.iter().filter(|block| block.kind == Kind::Room && block.is_prism && block.height() > 5.0);
    let hall = random.choice(halls.collect::<Vec<_>>())?;
    let (wall, depth, level) = (hall.any_wall(random)?, rounded(between(random, 0.8, 1.3)), rounded(hall.low + 2.8));
    let plan = wall.strip([0.0, wall.length()], [-depth, 0.0]);
    let is_plain =
        hall.outline().len() == 4 && hall.covers(&plan) && is_roomy(&hall.plan.without(&plan).without_slivers(DOUBT));
    // It would become one with a gallery that it meets.
    let is_alone = scene.beside(hall, &plan.grown(CLEAR)).iter().all(|other| (other.low - level).abs() > DOUBT);
    (is_plain && is_alone).then_some(Trial {
        more_spaces: 1,
        growth: None,
        volumes: vec![(inside(&plan)?.extend(level + 1.0), plan.area() * (hall.high - level))],
        slack: slack(&plan, hall.high - level),
        ..Trial::of(format!("gallery along {}  {depth}", typed(wall.at(wall.length() / 2.0, 0.0), level)))
    })
}

/// Over one room that has nothing higher near it.
pub fn roof(scene: &Scene, random: &mut Rng) -> Option<Trial> {
    let room = scene.any_room(random)?;
    let (shape, pitch) = (random.choice(["gable", "hip", "mono"])?, random.u8(20..45));
    let is_free = scene.within(&room.plan.grown(1.0), [room.high + 0.001, f64::MAX], room).is_empty();
    (is_free && room.plan.area() > 6.0)
        .then(|| Trial::of(format!("roof {shape} {pitch} loft over {}", word(&scene.id(room)))))
}
