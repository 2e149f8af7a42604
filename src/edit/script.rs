//! Commands as text. What `Display` writes, `parse` reads.

use super::coordinates::Coordinates;
use super::words::{self, Words};
use super::{Argument, Command, Draw, EditError, Operator, Target, old_names};
use crate::building::{Building, ExitChange, Import};
use crate::geometry::{Point, mean};
use std::fmt;

/// A line of a script that could not be read or carried out.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {cause}")]
#[non_exhaustive]
pub struct ScriptError {
    /// From 1.
    pub line: usize,
    /// In words.
    pub cause: String,
}

enum Line {
    Edit(Vec<Command>),
    Undo,
    Redo,
    /// How the lines after it give their points.
    Coordinates(Coordinates),
}

impl Building {
    /// Carries out a script, one undo step a line. If any line cannot be read, none is carried out. If one does not
    /// apply, those before it stand.
    ///
    /// Points are measured from [the origin](Self::origin), until a line of this script says `coordinates map`.
    pub fn run(&mut self, script: &str) -> Result<(), ScriptError> {
        self.run_telling_exits(script, |_, _| {})
    }

    /// As [`Self::run`]. It also tells each exit that a line makes or loses, with the number of the line.
    pub fn run_telling_exits(
        &mut self,
        script: &str,
        mut tell: impl FnMut(usize, &ExitChange),
    ) -> Result<(), ScriptError> {
        let (mut lines, mut coordinates, origin) = (Vec::new(), Coordinates::default(), self.origin());
        for (text, line) in script.lines().zip(1..) {
            let content = read_line(text, coordinates.offset(origin)).map_err(|cause| ScriptError { line, cause })?;
            if let Line::Coordinates(chosen) = content {
                coordinates = chosen;
            }
            lines.push((line, content, coordinates));
        }
        let (start, mut exits) = (self.history().1, Vec::new());
        let mut outcome = self.run_lines(&lines, &mut exits);
        // Healing may take away an edge that a script from before it goes on to name.
        if let Err((error, has_place)) = &outcome
            && (*has_place || self.history().1 > start)
            && is_from_before_healing(&lines)
        {
            let (mut unhealed, mut its_exits) = (self.clone(), Vec::new());
            unhealed.go_to(start);
            if unhealed.without_healing(|building| building.run_lines(&lines, &mut its_exits)).is_ok() {
                let warning = format!("{}; so the script is carried out without healing", error.cause);
                unhealed.script_warnings_mut().push((error.line, warning));
                (*self, exits, outcome) = (unhealed, its_exits, Ok(()));
            }
        }
        exits.iter().for_each(|(line, change)| tell(*line, change));
        outcome.map_err(|(error, _)| error)
    }

    /// The error comes with whether it has a place, as those have that came with healing.
    fn run_lines(
        &mut self,
        lines: &[(usize, Line, Coordinates)],
        exits: &mut Vec<(usize, ExitChange)>,
    ) -> Result<(), (ScriptError, bool)> {
        let (origin, mut has_place) = (self.origin(), false);
        self.script_warnings_mut().clear();
        for &(line, ref content, coordinates) in lines {
            if let Line::Edit(commands) = content {
                let warnings = old_names::warnings(self, commands);
                self.script_warnings_mut().extend(warnings.into_iter().map(|warning| (line, warning)));
            }
            let done = match content {
                Line::Edit(commands) => self
                    .apply(commands)
                    .map(|()| exits.extend(self.exit_changes().iter().map(|change| (line, change.clone()))))
                    .inspect_err(|error| has_place = !error.place().is_empty())
                    .map_err(|error| cause(error, coordinates, origin)),
                Line::Coordinates(_) => Ok(()),
                Line::Undo => self.undo().then_some(()).ok_or_else(|| "there is nothing to undo".to_owned()),
                Line::Redo => self.redo().then_some(()).ok_or_else(|| "there is nothing to redo".to_owned()),
            };
            done.map_err(|cause| (ScriptError { line, cause }, has_place))?;
        }
        Ok(())
    }

    /// The edits that stand, as a script that makes them again on the model as it was opened. Its points are
    /// local, however they were given. If that was an import with walls, or one with options that leave them out,
    /// the first line is a comment that says so.
    pub fn script(&self) -> String {
        let (entries, done) = self.history();
        let header = self.import().filter(|_| done > 0).map(Import::header);
        let lines = header.iter().chain(entries[..done].iter().map(|entry| &entry.script));
        lines.flat_map(|line| [line, "\n"]).collect()
    }
}

/// Whether a release without healing could have run it. It must not undo what was there before it.
fn is_from_before_healing(lines: &[(usize, Line, Coordinates)]) -> bool {
    let mut steps = 0usize;
    lines.iter().all(|(_, content, _)| match content {
        Line::Edit(commands) => {
            steps += 1;
            commands.iter().all(Command::is_older_than_healing)
        }
        Line::Undo => steps.checked_sub(1).map(|fewer| steps = fewer).is_some(),
        Line::Redo => {
            steps += 1;
            true
        }
        Line::Coordinates(_) => true,
    })
}

impl Command {
    pub(super) fn is_older_than_healing(&self) -> bool {
        !self.is_newer_than_thin_imports() || matches!(self, Self::Draw(Draw::EraseWall(_) | Draw::MoveWall { .. }))
    }

    fn is_newer_than_thin_imports(&self) -> bool {
        use Draw::*;
        let Self::Draw(draw) = self else { return false };
        !matches!(
            draw,
            Line { .. }
                | Room { .. }
                | Partition { .. }
                | Erase(_)
                | Push { .. }
                | Extrude { .. }
                | Fitting { .. }
                | Refit { .. }
                | Stair { .. }
                | Lift { .. }
                | Storey { .. }
                | CopyStorey { .. }
                | Terrain { .. }
                | Outside
        )
    }
}

/// Whether a script has a command that is newer than the imports without walls.
pub(super) fn edits_walls(script: &str) -> bool {
    let has_one = |line| matches!(read_line(line, Point::ZERO), Ok(Line::Edit(commands)) if commands.iter().any(Command::is_newer_than_thin_imports));
    script.lines().any(has_one)
}

/// Why a line does not apply, with points as the script gives them.
fn cause(error: EditError, coordinates: Coordinates, origin: Point) -> String {
    match error {
        EditError::TooFar(point) => point.explained(coordinates),
        EditError::NoHalfEdge(address) => {
            EditError::NoHalfEdge(address.shifted(coordinates.offset(origin))).to_string()
        }
        other if other.place().is_empty() => other.to_string(),
        other => {
            const MILLIMETRES: f64 = 1000.0;
            let middle = mean(other.place().iter().copied()) + coordinates.offset(origin);
            format!("{other} (at {})", words::point(&((middle * MILLIMETRES).round() / MILLIMETRES)))
        }
    }
}

fn read_line(text: &str, offset: Point) -> Result<Line, String> {
    let parts = words::split(text, offset)?;
    let alone = parts.len() == 1;
    let mut commands = Vec::new();
    for mut words in parts {
        let name = words.text("a command")?.to_lowercase();
        match name.as_str() {
            "undo" | "redo" | "coordinates" if !alone => return Err(format!("{name} must stand alone on its line")),
            "undo" => return words.end().map(|()| Line::Undo),
            "redo" => return words.end().map(|()| Line::Redo),
            "coordinates" => {
                let chosen = words.take("map or local", Coordinates::named)?;
                return words.end().map(|()| Line::Coordinates(chosen));
            }
            _ => commands.push(parse(&name, &mut words)?),
        }
        words.end()?;
    }
    Ok(Line::Edit(commands))
}

fn parse(name: &str, words: &mut Words) -> Result<Command, String> {
    match name {
        "set" => Ok(Command::Set { target: target(words)?, key: words.text("a key")?, value: Some(words.value()?) }),
        "triangulate" => words.address().map(Command::Triangulate),
        "unset" => Ok(Command::Set { target: target(words)?, key: words.text("a key")?, value: None }),
        _ => match Operator::named(name) {
            Some(operator) => operation(operator, words),
            None => Draw::parse(name, words)?
                .map(Command::Draw)
                .ok_or_else(|| format!("there is no command {}", words::shown(name))),
        },
    }
}

fn operation(operator: &'static Operator, words: &mut Words) -> Result<Command, String> {
    let (mut half_edges, mut points) = (Vec::new(), Vec::new());
    for (argument, _) in operator.takes {
        match argument {
            Argument::Point => points.push(words.point()?),
            Argument::Outline => points.extend(words.several(Words::point)?),
            Argument::Corner | Argument::Edge | Argument::Side => half_edges.push(words.address()?),
            Argument::Loop => half_edges.extend(words.several(Words::address)?),
        }
    }
    Ok(Command::Operate { operator, half_edges, points })
}

pub(super) fn target(words: &mut Words) -> Result<Target, String> {
    match words.text("vertex, edge, side or cell")?.to_lowercase().as_str() {
        "vertex" => words.address().map(Target::Vertex),
        "edge" => words.address().map(Target::Edge),
        "side" => words.address().map(Target::Side),
        "cell" => words.text("an id or a name").map(Target::Cell),
        other => Err(format!("expected vertex, edge, side or cell, found {}", words::shown(other))),
    }
}

impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Vertex(address) => write!(f, "vertex {address}"),
            Self::Edge(address) => write!(f, "edge {address}"),
            Self::Side(address) => write!(f, "side {address}"),
            Self::Cell(id) => write!(f, "cell {}", words::word(id)),
        }
    }
}

impl fmt::Display for Command {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Operate { operator, half_edges, points } => {
                let arguments = half_edges.iter().map(ToString::to_string).chain(points.iter().map(words::point));
                write!(f, "{} {}", operator.word, arguments.collect::<Vec<_>>().join("  "))
            }
            Self::Draw(draw) => draw.fmt(f),
            Self::Triangulate(side) => write!(f, "triangulate {side}"),
            Self::Set { target, key, value: None } => write!(f, "unset {target} {}", words::word(key)),
            Self::Set { target, key, value: Some(value) } => {
                write!(f, "set {target} {} {}", words::word(key), words::value(value))
            }
        }
    }
}
