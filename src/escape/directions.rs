//! A walk in words.

use super::walks::Leg;
use super::{Walk, length_of};
use crate::building::{Building, Kind, key};
use crate::complex::Cell;
use crate::geometry::Point;
use std::borrow::Cow;

/// The least change of height that is worth a word.
const CLIMB: f64 = 0.45;
/// A door or a stair with a longer name than this has that of a product in a catalogue, which helps nobody to find it.
const LONGEST_NAME: usize = 30;
/// Nor does an id this long, where there is no name.
const GENERATED_ID: usize = 20;

/// One step of the directions.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Direction {
    /// Where the step starts.
    pub cell: Cell,
    /// Such as "Turn left and follow Corridor to Stair".
    pub text: String,
    /// The lengths of all the steps add up to that of the walk.
    pub length: f64,
}

impl Walk {
    /// One step for each place that is crossed. A whole stair is one place, and so is the outside.
    pub fn directions(&self, building: &Building) -> Vec<Direction> {
        let kind = |leg: &Leg| building.kind(leg.cell);
        let mut steps: Vec<Vec<&Leg>> = Vec::new();
        for leg in &self.legs {
            let goes_on = |step: &&mut Vec<&Leg>| {
                kind(leg).is_fitting()
                    || kind(leg) == kind(step[0]) && matches!(kind(leg), Kind::Stair | Kind::Lift | Kind::Terrain)
            };
            match steps.last_mut().filter(goes_on) {
                Some(step) => step.push(leg),
                None => steps.push(vec![leg]),
            }
        }
        let step = |(n, legs): (usize, &Vec<&Leg>)| Direction {
            cell: legs[0].cell,
            text: words(building, legs, n == 0, steps.get(n + 1).map(|next| next[0].cell)),
            length: legs.iter().map(|leg| length_of(&leg.line)).sum(),
        };
        steps.iter().enumerate().map(step).collect()
    }
}

/// What to call a cell when telling someone the way.
pub(crate) fn known_as(building: &Building, cell: Cell) -> Cow<'_, str> {
    let (name, is_named) = (building.name(cell), building.complex().attributes(cell).text(key::NAME).is_some());
    let is_short = name.chars().count() <= if is_named { LONGEST_NAME } else { GENERATED_ID };
    let by_mark_or = |plain: &'static str| building.by_its_mark(cell).map_or(plain.into(), Cow::Owned);
    match building.kind(cell) {
        _ if is_short && building.label(cell) == name => name.into(),
        Kind::Stair => "the stair".into(),
        kind if kind.is_fitting() && building.is_exit(cell) => by_mark_or("the exit"),
        kind if kind.is_fitting() => by_mark_or("the door"),
        _ => name.into(),
    }
}

fn words(building: &Building, legs: &[&Leg], is_first: bool, next: Option<Cell>) -> String {
    let (first, last) = (legs[0], legs[legs.len() - 1].cell);
    let line: Vec<Point> = legs.iter().flat_map(|leg| &leg.line).copied().collect();
    let rise = line[line.len() - 1].z - line[0].z;
    let (name, kind) = (known_as(building, first.cell), building.kind(first.cell));
    let ends_in_door = legs.len() > 1 && building.kind(last).is_fitting();
    // An opening is nothing that one would know by its name.
    let aim = match next {
        Some(next) if !ends_in_door || building.kind(last) == Kind::Opening => known_as(building, next),
        _ => known_as(building, last),
    };
    let way = if rise > 0.0 { "up" } else { "down" };
    let supposed = match legs.iter().find(|leg| leg.is_supposed).map(|leg| building.kind(leg.cell)) {
        Some(Kind::Stair) => " (its flights are supposed)",
        Some(_) => " (a supposed climb: the model has no stair here)",
        None => "",
    };
    let action = match kind {
        _ if next.is_none() && legs.len() == 1 => {
            return format!("{} {name}{supposed}", if is_first { "Stay in" } else { "Arrive at" });
        }
        Kind::Lift if rise.abs() > CLIMB => return format!("Take {name} {way} to {aim}"),
        Kind::Stair if rise.abs() > CLIMB => return format!("Go {way} {name} to {aim}{supposed}"),
        _ if rise.abs() > CLIMB => return format!("Go {way} through {name} to {aim}{supposed}"),
        _ if !supposed.is_empty() => return format!("Cross {name} to {aim}{supposed}"),
        _ if is_first && ends_in_door && building.kind(last) == Kind::Door => return format!("Leave {name} by {aim}"),
        Kind::Terrain => "walk outside".to_owned(),
        Kind::Corridor => format!("follow {name}"),
        _ => format!("cross {name}"),
    };
    // The first metre or two after a door show which way one turns.
    let ahead = line.iter().find(|point| point.distance(line[0]) > 1.5).unwrap_or(&line[line.len() - 1]);
    let onward = (*ahead - line[0]).truncate().normalize_or_zero();
    match first.heading.perp_dot(onward) {
        aside if aside > 0.7 => format!("Turn left and {action} to {aim}"),
        aside if aside < -0.7 => format!("Turn right and {action} to {aim}"),
        _ => format!("{}{} to {aim}", action[..1].to_uppercase(), &action[1..]),
    }
}
