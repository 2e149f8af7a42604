//! For each tool, a function that chooses a reasonable command at random and foretells its result. It gives none if
//! the place that it chose will not do. All points are typed, and so rounded to centimetres.

use super::judge::Trial;
use super::scene::{Block, DOUBT, Scene, Wall, between, inside, is_roomy, rounded, typed};
use super::{changes, fabric, upstairs};
use crate::building::Kind;
use crate::edit::draw::search::cell_at;
use crate::edit::words::word;
use crate::geometry::{Flat, Region, Tolerance, around, rectangle_around};
use fastrand::Rng;

pub type Tool = (&'static str, fn(&Scene, &mut Rng) -> Option<Trial>);

pub const TOOLS: &[Tool] = &[
    ("room", annex),
    ("room", room_on_top),
    ("partition", partition),
    ("door", |scene, random| fitting(scene, random, "door", 0.0, 2.0)),
    ("window", |scene, random| fitting(scene, random, "window", 0.9, 1.0)),
    ("push", push_wall),
    ("push", pull_ceiling),
    ("extrude", extrude),
    ("move-wall", move_wall),
    ("erase-wall", erase_wall),
    ("erase", erase_room),
    ("stairwell", |scene, random| shaft(scene, random, "stair", Flat::new(2.6, 1.0))),
    ("lift", |scene, random| shaft(scene, random, "lift", Flat::new(1.4, 1.4))),
    ("copy-storey", copy_storey),
    ("move", |scene, random| changes::shift(scene, random, false)),
    ("copy", |scene, random| changes::shift(scene, random, true)),
    ("mirror", changes::mirror),
    ("turn", changes::turn_all),
    ("storey-height", changes::storey_height),
    ("overlap", changes::overlap),
    ("wall", fabric::wall_across),
    ("wall", fabric::walled_annex),
    ("wall-thickness", fabric::wall_thickness),
    ("thicken", fabric::thicken),
    ("stair", upstairs::stair),
    ("void", upstairs::void),
    ("gallery", upstairs::gallery),
];

/// These come after all the others.
pub const LAST_TOOLS: &[Tool] =
    &[("roof", upstairs::roof), ("terrain", terrain), ("outside", |_, _| Some(Trial::of("outside".to_owned())))];

/// In metres. Rooms that are nearer than this have a wall between them.
const THICKEST_WALL: f64 = 0.6;
/// In metres. Nothing is drawn so near to a door, a window or a corner.
pub const CLEAR: f64 = 0.15;

/// In metres: beyond any room.
pub const FAR: f64 = 200.0;

/// What healing may add to or take from a prism.
pub fn slack(plan: &Region, height: f64) -> f64 {
    let girth: f64 = plan.rings().map(|ring| around(&ring).map(|(a, b)| a.distance(b)).sum::<f64>()).sum();
    (girth * height + plan.area()) * Tolerance::HEALING.0
}

pub fn room_on(outline: Vec<Flat>, level: f64, height: f64) -> Trial {
    let corners: Vec<String> = outline.iter().map(|&corner| typed(corner, level)).collect();
    let plan = Region::within(&[outline]);
    Trial {
        more_spaces: 1,
        growth: Some(plan.area() * height),
        slack: slack(&plan, height),
        ..Trial::of(format!("room {}  {}", rounded(height), corners.join("  ")))
    }
}

/// Whether a strip outside a wall is free, and no door or window opens on it.
pub fn is_free(scene: &Scene, room: &Block, wall: Wall, [from, to]: [f64; 2], depth: f64) -> bool {
    let around = wall.strip([from - CLEAR, to + CLEAR], [DOUBT, depth + CLEAR]);
    let reach = wall.strip([from - CLEAR, to + CLEAR], [-CLEAR, depth + CLEAR]);
    let is_overlap =
        |other: &&Block| !other.plan.common(&wall.strip([from + DOUBT, to - DOUBT], [DOUBT, depth])).is_empty();
    let is_too_near = |other: &&Block| !other.plan.common(&around).without_slivers(DOUBT).is_empty();
    let others = scene.within(&around, [room.low - THICKEST_WALL, room.high + THICKEST_WALL], room);
    let beside = |other: &&Block| other.low < room.high - 0.001 && other.high > room.low + 0.001;
    room.plan.common(&around).is_empty()
        && !others.into_iter().filter(beside).any(|other| is_overlap(&other) || is_too_near(&other))
        && !scene.has_fitting(room, &reach)
}

/// A room against all or a part of an outer wall.
fn annex(scene: &Scene, random: &mut Rng) -> Option<Trial> {
    let room = scene.any_room(random)?;
    let (wall, depth) = (room.any_wall(random)?, between(random, 2.0, 4.0));
    let [from, to] = [(); 2].map(|()| if random.bool() { 0.0 } else { between(random, 0.1, 0.3) * wall.length() });
    let along = [from, wall.length() - to];
    let is_hall = random.bool()
        && scene.within(&wall.strip(along, [0.0, depth]).grown(CLEAR), [room.high + 0.001, f64::MAX], room).is_empty();
    let height = if is_hall { 2.0 * room.height() } else { room.height() };
    is_free(scene, room, wall, along, depth).then(|| room_on(wall.corners(along, [0.0, depth]), room.low, height))
}

/// On all of a room, or on a part of it along one wall.
fn room_on_top(scene: &Scene, random: &mut Rng) -> Option<Trial> {
    let room = scene.any_room(random)?;
    let wall = room.any_wall(random)?;
    let outline = if random.bool() { room.outline() } else { wall.corners([0.0, wall.length()], [-1.7, 0.0]) };
    let (plan, height) = (Region::within(std::slice::from_ref(&outline)), 2.7);
    let is_free = scene.within(&plan.grown(-0.008), [room.high + 0.001, room.high + height + DOUBT], room).is_empty();
    let is_blocking = scene.within(&plan.grown(CLEAR), [room.high - DOUBT, room.high + height], room);
    let is_blocking = is_blocking.iter().any(|block| block.kind.is_fitting());
    (is_free && !is_blocking && is_roomy(&plan) && room.covers(&plan)).then(|| room_on(outline, room.high, height))
}

/// At right angles to a wall. One in three goes on from a corner of this room or of another.
pub fn line_across<'a>(scene: &'a Scene, random: &mut Rng) -> Option<(&'a Block, Wall)> {
    let room = scene.any_room(random)?;
    let wall = room.any_wall(random)?;
    let corners = scene.blocks.iter().filter(|block| block.kind.is_space()).flat_map(Block::outline);
    let on_wall = corners.filter(|&corner| (corner - wall.0[0]).dot(wall.outward()).abs() < DOUBT);
    let stops = on_wall.map(|corner| (corner - wall.0[0]).dot(wall.outward().perp()));
    let stops: Vec<f64> = stops.filter(|&along| along > 1.0 && along < wall.length() - 1.0).collect();
    let along =
        random.choice(stops).filter(|_| random.u8(..3) == 0).unwrap_or(between(random, 0.3, 0.7) * wall.length());
    let ends = [-0.1, -1.6].map(|out| wall.at(along, out).map(rounded));
    let line = Wall(ends);
    let parts = [-FAR, FAR].map(|out| room.plan.common(&line.strip([-FAR, FAR], [0.0, out])));
    let foot = room.plan.common(&line.strip([-FAR, FAR], [-CLEAR, CLEAR]));
    let is_clear = parts.iter().all(is_roomy) && !scene.has_fitting(room, &foot.grown(CLEAR));
    (is_clear && ends.iter().all(|&end| room.plan.contains(end))).then_some((room, line))
}

fn partition(scene: &Scene, random: &mut Rng) -> Option<Trial> {
    let (room, line) = line_across(scene, random)?;
    let (ends, parts) = (line.0, [-FAR, FAR].map(|out| room.plan.common(&line.strip([-FAR, FAR], [0.0, out]))));
    let foot = room.plan.common(&line.strip([-FAR, FAR], [-CLEAR, CLEAR]));
    let volume = |part: &Region| Some((inside(part)?.extend(room.low + 1.0), part.area() * room.height()));
    Some(Trial {
        more_spaces: 1,
        volumes: parts.iter().map(volume).collect::<Option<_>>()?,
        slack: foot.area() / (2.0 * CLEAR) * room.height() * DOUBT,
        ..Trial::of(format!("partition {}  {}", typed(ends[0], room.low), typed(ends[1], room.low)))
    })
}

/// Where there is one room behind all of it, or none.
fn fitting(scene: &Scene, random: &mut Rng, name: &str, sill: f64, height: f64) -> Option<Trial> {
    const WIDTH: f64 = 0.9;
    let room = scene.any_room(random)?;
    let wall = room.any_wall(random)?;
    let half = WIDTH / 2.0 + CLEAR;
    let middle = between(random, half, wall.length() - half);
    let along = [middle - half, middle + half];
    let heights = [room.low + sill - 0.001, room.low + sill + height + CLEAR];
    let zone = wall.strip(along, [-CLEAR, 1.0]);
    let mut meets = vec![scene.id(room)];
    match scene.beside(room, &zone)[..] {
        [] => {}
        [other]
            if other.kind.is_space() && other.is_prism && other.low < heights[0] + 0.002 && other.high > heights[1] =>
        {
            let is_facing = |gap: f64| other.covers(&wall.strip(along, [gap, gap + 0.3]));
            let gap = if scene.is_thick() { 0.4 } else { 0.0 };
            (is_facing(gap) && other.low > heights[0] - sill - 0.002).then_some(())?;
            meets.push(scene.id(other));
        }
        _ => return None,
    }
    let is_plain =
        room.covers(&wall.strip(along, [-0.3, 0.0])) && room.plan.common(&wall.strip(along, [DOUBT, 1.0])).is_empty();
    (is_plain && !scene.has_fitting(room, &zone)).then(|| Trial {
        fitting_meets: Some(meets.into_iter().collect()),
        // The ground is at the lowest outer door.
        may_change_exits: name == "door"
            && scene.blocks.iter().any(|door| scene.building.is_exit(door.cell) && door.low > room.low + 1.0),
        ..Trial::of(format!("{name} {}  {WIDTH} {height}", typed(wall.at(middle, 0.0), room.low + sill)))
    })
}

/// A room with one wall moved outward by so much, and what it then should measure. The rooms behind the wall keep a
/// useful size, and no door is in the way.
fn moved_wall(scene: &Scene, random: &mut Rng, far_side_follows: bool) -> Option<(String, Flat, f64, Trial)> {
    let room = scene.any_room(random)?;
    let wall = room.any_wall(random)?;
    let distance = rounded(between(random, 0.2, 0.7)) * if random.bool() { 1.0 } else { -1.0 };
    let (length, gap) = (wall.length(), if scene.is_thick() { 0.45 } else { 0.0 });
    let swept = wall.strip([0.0, length], [0.0, distance]);
    let reach = [distance.min(0.0) - CLEAR, distance.max(0.0) + gap + CLEAR];
    let ends = [0.0, length].map(|end| wall.strip([end - CLEAR - gap, end + CLEAR + gap], reach));
    let is_on_wall = |block: &&Block| !block.plan.common(&wall.strip([0.0, length], [-DOUBT, DOUBT])).is_empty();
    let nearby = scene.within(&wall.strip([0.0, length], reach), [room.low - DOUBT, room.high + DOUBT], room);
    let is_fitting_clear =
        nearby.iter().filter(|block| block.kind.is_fitting()).all(|block| is_on_wall(block) && block.height() > 0.5);
    (is_fitting_clear && !ends.iter().any(|end| scene.has_fitting(room, end))).then_some(())?;
    let behind = scene.beside(room, &wall.strip([DOUBT, length - DOUBT], [DOUBT, distance.max(0.0) + gap + CLEAR]));
    let behind: Vec<&Block> = behind.into_iter().filter(|block| !block.kind.is_fitting()).collect();
    for other in &behind {
        let own_part = other.plan.common(&wall.strip([0.0, length], [gap, gap + distance.abs() + 0.6]));
        let front = other.plan.common(&wall.strip([0.0, length], [gap, gap + 0.1]));
        let is_square_on =
            (own_part.area() / (distance.abs() + 0.6) - front.area() / 0.1).abs() < 0.15 && front.area() > 0.05;
        let is_within =
            other.plan.common(&wall.strip([-1.0, length + 1.0], [gap, gap + 0.1])).area() < front.area() + 0.01;
        let keeps_size =
            is_roomy(&other.plan.without(&wall.strip([-DOUBT, length + DOUBT], [-1.0, gap + distance.max(0.0)])));
        let may_give =
            other.kind == Kind::Room && other.is_prism && other.is_level_with(room) && is_square_on && keeps_size;
        (may_give && (!scene.is_thick() || far_side_follows && is_within || distance < 0.0 && !far_side_follows))
            .then_some(())?;
    }
    // On a thin wall, a point does not say which of the two rooms is meant. That matters if one is longer.
    let is_as_long = |other: &&Block| {
        around(&other.outline()).any(|(a, b)| a.distance(wall.0[1]).max(b.distance(wall.0[0])) < DOUBT)
    };
    (scene.is_thick() || !far_side_follows || behind.iter().all(is_as_long)).then_some(())?;
    let new =
        if distance > 0.0 { Region::union([room.plan.clone(), swept.clone()]) } else { room.plan.without(&swept) };
    let is_sound = if distance > 0.0 { room.plan.common(&swept.grown(-DOUBT)).is_empty() } else { room.covers(&swept) };
    let core = new.without_cracks(DOUBT).without_slivers(DOUBT);
    (is_sound && is_roomy(&core) && room.covers(&wall.strip([0.3, length - 0.3], [distance.min(0.0) - 0.8, 0.0])))
        .then_some(())?;
    let point = wall.at(between(random, 0.2, 0.8) * length, 0.0);
    let side = scene.side(room, point.extend(room.high - 0.1))?;
    let trial = Trial {
        growth: None,
        volumes: vec![(
            wall.at(length / 2.0, distance.min(0.0) - 0.4).extend(room.low + 1.0),
            new.area() * room.height(),
        )],
        slack: slack(&swept, room.height()),
        ..Trial::of(typed(point, room.high - 0.1))
    };
    Some((side.to_string(), wall.outward() * distance, distance, trial))
}

fn push_wall(scene: &Scene, random: &mut Rng) -> Option<Trial> {
    let (side, _, distance, trial) = moved_wall(scene, random, false)?;
    Some(Trial { line: format!("push {side} {distance}"), ..trial })
}

fn move_wall(scene: &Scene, random: &mut Rng) -> Option<Trial> {
    let (_, by, _, trial) = moved_wall(scene, random, true)?;
    Some(Trial { line: format!("move-wall {}  {} {}", trial.line, rounded(by.x), rounded(by.y)), ..trial })
}

/// The part of a ceiling that has no room on it.
fn pull_ceiling(scene: &Scene, random: &mut Rng) -> Option<Trial> {
    let (room, rise) = (scene.any_room(random)?, rounded(between(random, 0.3, 1.0)));
    let above = scene.within(&room.plan.grown(-0.008), [room.high + 0.001, room.high + 3.0], room);
    let stands_on_it = above.iter().all(|other| other.is_prism && (other.low - room.high).abs() < 0.001);
    let free = room.plan.without(&Region::union(above.iter().map(|other| other.plan.clone()))).without_slivers(DOUBT);
    let near = scene.within(&free.grown(CLEAR + THICKEST_WALL), [room.high - DOUBT, room.high + rise + CLEAR], room);
    let is_clear = !near.iter().any(|block| block.kind.is_fitting());
    (stands_on_it && is_clear && is_roomy(&free) && (above.is_empty() || !scene.is_thick())).then_some(())?;
    let side = scene.side(room, inside(&free)?.extend(room.high))?;
    Some(Trial {
        growth: Some(free.area() * rise),
        slack: slack(&free, rise),
        ..Trial::of(format!("push {side} {rise}"))
    })
}

/// From an outer wall that is one face.
fn extrude(scene: &Scene, random: &mut Rng) -> Option<Trial> {
    let room = scene.any_room(random)?;
    let (wall, depth) = (room.any_wall(random)?, rounded(between(random, 2.0, 4.0)));
    let along = [0.0, wall.length()];
    let [first, last] =
        [0.05, wall.length() - 0.05].map(|end| scene.side(room, wall.at(end, 0.0).extend(room.low + 1.0)));
    let top = scene.side(room, wall.at(0.05, 0.0).extend(room.high - 0.05));
    let is_backed =
        |(end, z): (f64, f64)| scene.building.part(cell_at(scene.building, wall.at(end, DOUBT).extend(z))).is_some();
    let corners =
        [0.05, wall.length() - 0.05].into_iter().flat_map(|end| [(end, room.low + 0.05), (end, room.high - 0.05)]);
    (is_free(scene, room, wall, along, depth) && (corners.into_iter().all(is_backed) || first == last && first == top))
        .then_some(())?;
    let line = format!("extrude {} {depth}", first?);
    Some(Trial { line, ..room_on(wall.corners(along, [0.0, depth]), room.low, room.height()) })
}

fn erase_wall(scene: &Scene, random: &mut Rng) -> Option<Trial> {
    let room = scene.any_room(random)?;
    let wall = room.any_wall(random)?;
    let middle = between(random, 0.4, wall.length() - 0.4);
    let gap = if scene.is_thick() { 0.4 } else { 0.0 };
    let behind = wall.strip([middle - 0.3, middle + 0.3], [DOUBT, gap + 0.3]);
    let [other] = scene.beside(room, &behind)[..] else { return None };
    let is_facing = other.covers(&wall.strip([middle - 0.3, middle + 0.3], [gap, gap + 0.3]));
    (other.kind == room.kind && other.is_prism && is_facing && (other.low - room.low).abs() < 1.5).then_some(())?;
    let gap = if other.covers(&wall.strip([middle - 0.3, middle + 0.3], [0.0, 0.3])) { 0.0 } else { gap };
    let both = Region::union([room.plan.clone(), other.plan.clone()]);
    let wall_between =
        both.without_cracks(gap + 0.001).without(&both).common(&wall.strip([0.0, wall.length()], [0.0, gap + 0.001]));
    let growth = wall_between.area() * (room.high.min(other.high) - room.low.max(other.low));
    Some(Trial {
        more_spaces: -1,
        growth: Some(growth),
        volumes: vec![(inside(&room.plan)?.extend(room.low + 1.0), room.volume() + other.volume() + growth)],
        slack: 0.002 * (room.volume() + other.volume()) + growth * 0.1,
        ..Trial::of(format!("erase-wall {}", typed(wall.at(middle, 0.0), room.low.max(other.low) + 1.0)))
    })
}

fn erase_room(scene: &Scene, random: &mut Rng) -> Option<Trial> {
    let room = scene.any_room(random)?;
    // A gallery, or a floor beside a void, goes to the hall that it is open to.
    let is_open = scene.building.sides(room.cell).any(|side| scene.building.is_open_face(side));
    (!is_open && scene.blocks.iter().filter(|block| block.kind.is_space()).count() > 3).then(|| Trial {
        more_spaces: -1,
        growth: Some(-room.volume()),
        slack: 0.002 * room.volume(),
        may_change_exits: true,
        ..Trial::of(format!("erase cell {}", word(&scene.id(room))))
    })
}

/// Along the axes, anywhere in a room that has one room over that place and no more.
fn shaft(scene: &Scene, random: &mut Rng, name: &str, size: Flat) -> Option<Trial> {
    let room = scene.any_room(random)?;
    let [low, high] = room.plan.extent();
    let first =
        Flat::new(between(random, low.x, high.x - size.x), between(random, low.y, high.y - size.y)).map(rounded);
    let plan = Region::within(&[rectangle_around([first, first + size]).to_vec()]);
    let around = plan.grown(THICKEST_WALL + DOUBT);
    let [upper] = scene.within(&around, [room.high + 0.001, f64::MAX], room)[..] else { return None };
    let is_alone = |block: &Block| {
        block.covers(&plan.grown(CLEAR))
            && scene.beside(block, &around).iter().all(|other| other.is_level_with(block) && other.kind.is_space())
    };
    (upper.kind == Kind::Room && upper.is_prism && upper.low < room.high + 0.5 && is_alone(room) && is_alone(upper))
        .then_some(())?;
    // A shaft takes its top from the rooms around it.
    let is_flat_above =
        |block: &Block| !block.kind.is_space() || block.high < upper.low + DOUBT || block.is_level_with(upper);
    scene.blocks.iter().all(is_flat_above).then_some(())?;
    let left = |block: &Block| {
        let rest = block.plan.without(&plan);
        Some((inside(&rest)?.extend(block.low + 1.0), rest.area() * block.height()))
    };
    Some(Trial {
        more_spaces: 2,
        growth: Some(plan.area() * (upper.low - room.high)),
        volumes: vec![left(room)?, left(upper)?],
        slack: slack(&plan, room.height()),
        ..Trial::of(format!("{name} {}  {}", typed(first, room.low), typed(first + size, room.low)))
    })
}

/// Of a model that is one storey of one height.
pub fn copy_storey(scene: &Scene, random: &mut Rng) -> Option<Trial> {
    let room = scene.any_room(random)?;
    let spaces: Vec<&Block> = scene.blocks.iter().filter(|block| block.kind.is_space()).collect();
    let volume: f64 = spaces.iter().map(|block| block.volume()).sum();
    spaces.iter().all(|block| block.is_prism && block.is_level_with(room)).then(|| Trial {
        more_spaces: spaces.len() as isize,
        growth: Some(volume),
        slack: 0.002 * volume,
        ..Trial::of(format!("copy-storey {}", rounded(room.low)))
    })
}

fn terrain(scene: &Scene, random: &mut Rng) -> Option<Trial> {
    let margin = rounded(between(random, 2.0, 4.0));
    let spaces = || scene.blocks.iter().filter(|block| block.kind.is_space());
    let level = spaces().map(|block| block.low).fold(f64::MAX, f64::min);
    let [low, _, high, _] = rectangle_around(spaces().flat_map(|block| block.plan.extent()));
    let at_ground = || spaces().filter(|block| block.low < level + 0.001);
    let built = Region::union(at_ground().map(|block| block.plan.clone()));
    // The gaps between rooms are walls, and are not paved.
    let gaps = built.without_cracks(2.0 * THICKEST_WALL).area() - built.area();
    let is_known = !scene.is_thick() && at_ground().all(|block| block.is_prism);
    scene.blocks.iter().all(|block| block.kind != Kind::Terrain).then(|| Trial {
        paving: is_known.then(|| (high - low + 2.0 * margin).element_product() - built.area()),
        slack: 0.2 + gaps.abs(),
        ..Trial::of(format!("terrain {margin}"))
    })
}
