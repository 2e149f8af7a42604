//! What a command should do, and whether it did.

use crate::building::{Building, Kind, beyond};
use crate::check::{Checker, Code, Limits};
use crate::complex::Cell;
use crate::edit::draw::search::{cell_at, is_flat, normal};
use crate::escape::{Routes, Rules};
use crate::geometry::{Point, Polygon, Tolerance};
use std::collections::{BTreeMap, BTreeSet};
use std::panic::{AssertUnwindSafe, catch_unwind};

/// In metres. A face of a room whose mean width is less is a sliver.
const NARROWEST_FACE: f64 = 0.005;

/// A command, and what polygon arithmetic says of its result.
#[derive(Default)]
pub struct Trial {
    pub line: String,
    /// How many more rooms, corridors, stairs and lifts there will be.
    pub more_spaces: isize,
    /// By how much the volume of all of those grows. None if that is not known.
    pub growth: Option<f64>,
    /// Points, each with the volume that the space around it will have.
    pub volumes: Vec<(Point, f64)>,
    /// By how much a volume may be off, as healing may move the faces.
    pub slack: f64,
    /// The ids of the spaces that a new door or window will meet.
    pub fitting_meets: Option<BTreeSet<String>>,
    /// The ids of two rooms between which there will be a way.
    pub route: Option<[String; 2]>,
    /// The area that will be paved.
    pub paving: Option<f64>,
    pub may_change_exits: bool,
}

impl Trial {
    /// It changes nothing that is counted.
    pub fn of(line: String) -> Self {
        Self { line, growth: Some(0.0), slack: 0.01, ..Self::default() }
    }
}

#[derive(Debug, PartialEq)]
pub enum Verdict {
    Right,
    Refused(String),
    Wrong(String),
}

/// What is known of a model before a command.
pub struct Judge {
    checker: Checker,
    /// A file may come with faults, so they are counted by their kind. Each kind has an example.
    faults: BTreeMap<String, (usize, String)>,
}

fn spaces(building: &Building) -> impl Iterator<Item = Cell> {
    building.cells().filter(|&cell| building.kind(cell).is_space())
}

fn volume_of(building: &Building, cells: impl Iterator<Item = Cell>) -> f64 {
    cells.filter_map(|cell| building.volume(cell)).sum()
}

/// Each door and window by its id, with whether it is an exit and how many spaces it meets.
fn fittings(building: &Building) -> BTreeMap<String, (bool, usize)> {
    let all = building.cells().filter(|&cell| building.kind(cell).is_fitting());
    all.map(|cell| (building.id(cell).to_owned(), (building.is_exit(cell), met(building, cell).len()))).collect()
}

fn met(building: &Building, fitting: Cell) -> BTreeSet<String> {
    let leaves = building.sides(fitting).filter(|&side| normal(side).z.abs() < 0.5);
    let rooms = leaves.map(beyond).filter(|&cell| building.kind(cell).is_space());
    rooms.map(|room| building.id(room).to_owned()).collect()
}

fn mean_width(face: &Polygon) -> f64 {
    2.0 * face.area() / face.edges().map(|(a, b)| a.distance(b)).sum::<f64>()
}

fn expect(is_so: bool, otherwise: impl FnOnce() -> String) -> Result<(), String> {
    if is_so { Ok(()) } else { Err(otherwise()) }
}

impl Judge {
    pub fn of(building: &Building) -> Self {
        let mut judge = Self { checker: Checker::new(building, None, Limits::of(building)), faults: BTreeMap::new() };
        judge.faults = judge.find_faults(building);
        judge
    }

    fn find_faults(&self, building: &Building) -> BTreeMap<String, (usize, String)> {
        let mut faults = BTreeMap::new();
        let mut note = |kind: String, example: String| {
            let entry: &mut (usize, String) = faults.entry(kind).or_default();
            *entry = (entry.0 + 1, example);
        };
        for problem in self.checker.problems(building) {
            if problem.is_error || problem.code == Code::Sliver {
                note(format!("check {}", problem.code.number()), format!("{} at {:.3}", problem.message, problem.at));
            }
        }
        for cell in building.cells().filter(|&cell| !is_flat(building, cell)) {
            let shape = building.shape(cell).unwrap();
            let place = || format!("{} at {:.3}", building.id(cell), shape.node);
            match shape.volume.map(|volume| 2.0 * volume / shape.area) {
                None => note("open cell".to_owned(), place()),
                Some(thickness) if thickness < Tolerance::HEALING.0 / 2.0 && building.part(cell).is_none() => {
                    note("sliver cell".to_owned(), place());
                }
                Some(_) => {}
            }
        }
        // The pieces of an import's walls divide the faces of its rooms at will.
        let is_thin = !building.is_filled();
        let sides = spaces(building).filter(|_| is_thin).flat_map(|room| building.sides(room));
        for side in sides.filter(|&side| !side.is_bridge_face() && beyond(side) != side.cell()) {
            let face = side.polygon();
            if mean_width(&face) < NARROWEST_FACE {
                note("sliver face".to_owned(), format!("{:.4?}", face.rings));
            }
        }
        faults
    }

    pub fn try_out(&mut self, building: &mut Building, trial: &Trial) -> Verdict {
        let before = building.clone();
        match catch_unwind(AssertUnwindSafe(|| building.run(&trial.line))) {
            Err(_) => Verdict::Wrong("a panic".to_owned()),
            Ok(Err(error)) => Verdict::Refused(error.cause),
            // The window would have refused it.
            Ok(Ok(())) if !building.script_warnings().is_empty() => {
                let cause = building.script_warnings()[0].1.clone();
                *building = before;
                Verdict::Refused(cause)
            }
            Ok(Ok(())) => {
                let held = as_foretold(&before, building, trial).and_then(|()| self.no_new_fault(building));
                held.map_or_else(Verdict::Wrong, |()| Verdict::Right)
            }
        }
    }

    fn no_new_fault(&mut self, building: &mut Building) -> Result<(), String> {
        building.complex().validate().map_err(|fault| fault.to_string())?;
        let touched = building.take_touched();
        self.checker.update(building, &touched);
        let now = self.find_faults(building);
        for (kind, (count, example)) in &now {
            expect(*count <= self.faults.get(kind).map_or(0, |old| old.0), || format!("{kind}: {example}"))?;
        }
        self.faults = now;
        Ok(())
    }
}

fn as_foretold(before: &Building, after: &Building, trial: &Trial) -> Result<(), String> {
    let more_spaces = spaces(after).count() as isize - spaces(before).count() as isize;
    expect(more_spaces == trial.more_spaces, || format!("{more_spaces} more spaces, not {}", trial.more_spaces))?;
    let is_near = |what: &str, found: f64, wanted: f64| {
        expect((found - wanted).abs() <= trial.slack, || format!("{what} is {found:.3}, not {wanted:.3}"))
    };
    if let Some(growth) = trial.growth {
        is_near("the growth", volume_of(after, spaces(after)) - volume_of(before, spaces(before)), growth)?;
    }
    for &(point, volume) in &trial.volumes {
        let cell = cell_at(after, point);
        is_near("a volume", after.volume(cell).unwrap_or(0.0), volume)?;
    }
    if let Some(area) = trial.paving {
        /// In metres.
        const THICKNESS: f64 = 0.1;
        let paving = after.cells().filter(|&cell| after.kind(cell) == Kind::Terrain);
        is_near("the paved area", volume_of(after, paving) / THICKNESS, area)?;
    }
    if let Some([from, to]) = &trial.route {
        let routes = Routes::find(after, &Rules { to: after.with_id(to), ..Rules::default() });
        expect(after.with_id(from).and_then(|room| routes.from(room)).is_some(), || {
            format!("no way from {from} to {to}")
        })?;
    }
    let (old, new) = (fittings(before), fittings(after));
    if let Some(wanted) = &trial.fitting_meets {
        let made = new.keys().filter(|id| !old.contains_key(*id)).filter_map(|id| after.with_id(id));
        let found: Vec<BTreeSet<String>> = made.map(|fitting| met(after, fitting)).collect();
        expect(found == [wanted.clone()], || format!("it meets {found:?}, not {wanted:?}"))?;
    }
    for (id, &(was_exit, rooms)) in old.iter().filter(|_| !trial.may_change_exits) {
        let is_as_it_was = new.get(id).map_or(!was_exit && trial.more_spaces < 0, |&now| now == (was_exit, rooms));
        expect(is_as_it_was, || format!("{id} was {:?} and is {:?}", (was_exit, rooms), new.get(id)))?;
    }
    Ok(())
}
