//! The kinds of model. A drawn one starts empty, and drawing its rooms is a part of the test.

use super::judge::Trial;
use super::scene::between;
use crate::building::Building;
use crate::edit::draw::tests::starts;
use crate::geometry::{Flat, Tolerance, around, signed_area};
use fastrand::Rng;
use glam::DQuat;
use std::f64::consts::TAU;

type Model = (Building, Vec<Trial>);
type Maker = fn(&mut Rng, &[Building]) -> Model;

pub const KINDS: [(&str, Maker); 6] = [
    ("turned", |random, _| drawn(straight(random, 0.0), 9, random)),
    ("rounded", |random, _| drawn(straight(random, 0.0), 2, random)),
    ("curved", |random, _| drawn(curved(random), random.i32(2..4), random)),
    ("split-level", |random, _| drawn(straight(random, 1.2), 2, random)),
    ("thick", |random, _| {
        let counts = [random.usize(2..4), 2, random.usize(1..3)];
        (starts::thick_walled(counts, DQuat::from_rotation_z(random.f64() * TAU)), Vec::new())
    }),
    ("imported", |random, files| (files[random.usize(..files.len())].clone(), Vec::new())),
];

pub fn files() -> Vec<Building> {
    starts::imported_files()
}

const HEIGHT: f64 = 3.0;

/// An outline and the level of its floor.
type Room = (Vec<Flat>, f64);

/// A corridor with a row of rooms on each side. One of the rows is raised by so much.
fn straight(random: &mut Rng, raised: f64) -> Vec<Room> {
    let rectangle =
        |[x0, x1]: [f64; 2], [y0, y1]: [f64; 2]| [[x0, y0], [x1, y0], [x1, y1], [x0, y1]].map(Flat::from).to_vec();
    let (length, width) = (between(random, 11.0, 16.0), between(random, 1.8, 2.6));
    let mut rooms = vec![(rectangle([0.0, length], [0.0, width]), 0.0)];
    for (depths, level) in
        [([-between(random, 4.0, 6.0), 0.0], 0.0), ([width, width + between(random, 4.0, 6.0)], raised)]
    {
        let mut from = 0.0;
        while from < length {
            let to = Some(from + between(random, 3.0, 5.5)).filter(|to| length - to > 2.5).unwrap_or(length);
            rooms.push((rectangle([from, to], depths), level));
            from = to;
        }
    }
    rooms
}

/// A corridor along an arc, with rooms on its outer side.
fn curved(random: &mut Rng) -> Vec<Room> {
    let (radius, facets, count) = (between(random, 9.0, 15.0), random.usize(2..4), random.usize(3..5));
    let step = between(random, 1.5, 2.0) / radius;
    let sector = |first: usize, last: usize, [inner, outer]: [f64; 2]| {
        let arc = |radius: f64| (first..=last).map(move |n| Flat::from_angle(n as f64 * step) * radius);
        (arc(outer).chain(arc(inner).rev()).collect(), 0.0)
    };
    let rooms = (0..count).map(|n| sector(n * facets, (n + 1) * facets, [radius, radius + 5.0]));
    rooms.chain([sector(0, count * facets, [radius - 2.2, radius])]).collect()
}

/// The rooms in any order, turned by any angle, with so many decimals.
fn drawn(mut rooms: Vec<Room>, decimals: i32, random: &mut Rng) -> Model {
    random.shuffle(&mut rooms);
    let (turn, steps) = (Flat::from_angle(random.f64() * TAU), 10f64.powi(decimals));
    let trial = |(outline, level): Room| {
        let corners = outline.iter().map(|&corner| (turn.rotate(corner) * steps).round() / steps);
        let corners: Vec<String> = corners.map(|corner| format!("{} {} {level}", corner.x, corner.y)).collect();
        let girth: f64 = around(&outline).map(|(a, b)| a.distance(b)).sum();
        Trial {
            more_spaces: 1,
            growth: Some(signed_area(&outline).abs() * HEIGHT),
            slack: if decimals > 3 { 1e-4 } else { girth * HEIGHT * Tolerance::HEALING.0 },
            ..Trial::of(format!("room {HEIGHT}  {}", corners.join("  ")))
        }
    };
    (Building::new(), rooms.into_iter().map(trial).collect())
}
