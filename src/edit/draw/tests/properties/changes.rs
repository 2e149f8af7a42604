//! Commands that move, copy and stretch what is there, and the answers to an overlap.

use super::judge::Trial;
use super::scene::{Block, DOUBT, Scene, between, is_roomy, rounded};
use super::tools::{CLEAR, is_free, room_on, slack};
use crate::edit::words::word;
use crate::geometry::{Flat, Region, mean};
use fastrand::Rng;

fn mapped(plan: &Region, map: impl Fn(Flat) -> Flat) -> Region {
    Region::within(&plan.rings().map(|ring| ring.into_iter().map(&map).collect()).collect::<Vec<_>>())
}

/// A room or its copy at a place where it touches others at most, and where no door or window is near.
fn placed(scene: &Scene, room: &Block, plan: &Region, is_copy: bool, line: String) -> Option<Trial> {
    let is_clear = scene.within(&plan.grown(-0.008), [room.low + 0.001, room.high - 0.001], room).is_empty()
        && (!is_copy || plan.grown(-0.008).common(&room.plan).is_empty());
    let near = scene.beside(room, &plan.grown(1.0));
    let is_alone = near.iter().all(|other| other.kind.is_fitting()) && !is_copy;
    let has_fitting = scene.has_fitting(room, &plan.grown(1.0)) || scene.has_fitting(room, &room.plan.grown(CLEAR));
    (is_clear && (!has_fitting || is_alone && near.is_empty())).then(|| Trial {
        more_spaces: isize::from(is_copy),
        growth: Some(if is_copy { room.volume() } else { 0.0 }),
        slack: slack(plan, room.height()),
        may_change_exits: has_fitting,
        ..Trial::of(line)
    })
}

/// Out through one of its walls: a short way, or so far that a copy stands against that wall.
pub fn shift(scene: &Scene, random: &mut Rng, is_copy: bool) -> Option<Trial> {
    let room = scene.any_room(random)?;
    let wall = room.any_wall(random)?;
    let depth = room.plan.corners().map(|corner| (wall.0[0] - corner).dot(wall.outward())).fold(0.0, f64::max);
    let by = wall.outward() * if is_copy { depth } else { between(random, 0.5, 8.0) };
    let name = if is_copy { "copy" } else { "move" };
    let line = format!("{name} {} by {} {} 0", word(&scene.id(room)), rounded(by.x), rounded(by.y));
    placed(scene, room, &mapped(&room.plan, |corner| corner + by), is_copy, line)
}

/// In one of its own walls.
pub fn mirror(scene: &Scene, random: &mut Rng) -> Option<Trial> {
    let room = scene.any_room(random)?;
    let wall = room.any_wall(random)?;
    let [a, b] = wall.0.map(|end| end.map(rounded));
    let image = mapped(&room.plan, |corner| corner - 2.0 * (corner - a).reject_from(b - a));
    let line = format!("mirror {} across {} {} {} {} copy", word(&scene.id(room)), a.x, a.y, b.x, b.y);
    placed(scene, room, &image, true, line)
}

pub fn turn_all(_: &Scene, random: &mut Rng) -> Option<Trial> {
    Some(Trial::of(format!("turn all about {} {} by {}", random.i8(-9..9), random.i8(-9..9), random.u8(1..180))))
}

/// Of a storey whose rooms are all as high.
pub fn storey_height(scene: &Scene, random: &mut Rng) -> Option<Trial> {
    let (room, rise) = (scene.any_room(random)?, rounded(between(random, 0.1, 0.6)));
    let spaces = || scene.blocks.iter().filter(|block| block.kind.is_space());
    let own: Vec<&Block> =
        spaces().filter(|block| block.low < room.high - DOUBT && block.high > room.low + DOUBT).collect();
    let next = spaces().map(|block| block.low).filter(|&low| low > room.high - DOUBT).min_by(f64::total_cmp);
    let height = next.unwrap_or(room.high) - room.low;
    let area: f64 = own.iter().map(|block| block.plan.area()).sum();
    let is_plain = own.iter().all(|block| block.is_prism && block.is_level_with(room)) && height < room.height() + 0.5;
    is_plain.then(|| Trial {
        growth: Some(area * rise),
        slack: area * 0.01,
        ..Trial::of(format!("storey-height {} {}", rounded(room.low), rounded(height + rise)))
    })
}

/// A room that is drawn askew across an outer wall.
pub fn overlap(scene: &Scene, random: &mut Rng) -> Option<Trial> {
    let room = scene.any_room(random)?;
    let wall = room.any_wall(random).filter(|wall| wall.length() > 3.0)?;
    let straight = wall.corners([0.25 * wall.length(), 0.75 * wall.length()], [-1.2, 2.0]);
    let centre = mean(straight.iter().map(|corner| corner.extend(0.0))).truncate();
    let turn = Flat::from_angle(if random.bool() { 0.0 } else { between(random, -0.15, 0.15) });
    let outline: Vec<Flat> = straight.iter().map(|&corner| centre + turn.rotate(corner - centre)).collect();
    let plan = Region::within(std::slice::from_ref(&outline));
    let (answer, more_spaces) = random.choice([("cut-other", 1), ("be-cut", 1), ("unite", 0), ("keep-common", 2)])?;
    let parts = [plan.without(&room.plan), plan.common(&room.plan), room.plan.without(&plan)];
    let is_clear = is_free(scene, room, wall, [0.0, wall.length()], 3.0)
        && scene.beside(room, &plan.grown(CLEAR)).is_empty()
        && !scene.has_fitting(room, &plan.grown(CLEAR));
    (is_clear && parts.iter().all(is_roomy) && !(scene.is_thick() && answer == "be-cut")).then_some(())?;
    let drawn = room_on(outline, room.low, room.height());
    let line = format!("{}  overlap {answer}", drawn.line);
    Some(Trial { line, more_spaces, growth: Some(parts[0].area() * room.height()), ..drawn })
}
