//! `dhe route`.

mod found;

use super::import::above_zero;
use super::{Answer, Import, Outcome, output};
use crate::building::{Building, Scenario};
use crate::complex::Cell;
use crate::escape::Analysis;
use crate::formats::write_atomically;
use crate::report::{EvacuationPlan, escape_csv};
use clap::{ArgGroup, Args};
use found::{Extras, Found};
use std::error::Error;
use std::path::{Path, PathBuf};

const EXAMPLES: &str = "\
Examples:
  dhe route house.gml --from Kitchen --directions
  dhe route house.gml --from Kitchen --to Study --block door_3
  dhe route house.gml --all --step-free --json
  dhe route office.ifc --all --fire Kitchen --limit 30 --second --critical
  dhe route office.ifc --all --area-per-person 10 --load --plan plan.pdf --csv rooms.csv

A name serves as an ID. The exit status is 1 if any of the cells has no route, or is beyond the limit.";

/// Find the way to the nearest exit or between two cells, and judge the escape from a building
#[derive(Args)]
#[command(group = ArgGroup::new("start").required(true), after_help = EXAMPLES)]
pub(super) struct Route {
    /// A saved model, or files to import into one model
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// The cell to start from
    #[arg(long, value_name = "ID", group = "start")]
    from: Option<String>,
    /// The cell to reach, in place of the nearest exit
    #[arg(long, value_name = "ID", conflicts_with_all = ["all", "assembly"])]
    to: Option<String>,
    /// Start from every room, corridor, stair and lift
    #[arg(long, group = "start")]
    all: bool,
    #[command(flatten)]
    case: Case,
    #[command(flatten)]
    extras: Extras,
    /// Write an evacuation plan of each storey, as .svg or .pdf
    #[arg(long, value_name = "FILE", value_parser = plan_path)]
    plan: Option<PathBuf>,
    /// Put only this storey in the plan
    #[arg(long, value_name = "NAME", requires = "plan")]
    storey: Option<String>,
    /// Write the table of all rooms, the worst first
    #[arg(long, value_name = "FILE")]
    csv: Option<PathBuf>,
    /// Write JSON in place of a table
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    import: Import,
}

#[derive(Args)]
struct Case {
    /// Start from a scenario that is saved in the model; other flags add to it
    #[arg(long, value_name = "NAME")]
    scenario: Option<String>,
    /// An assembly point to go on to, past the exits; give it once for each
    #[arg(long, value_name = "ID")]
    assembly: Vec<String>,
    /// A cell that no route may enter; give it once for each
    #[arg(long, value_name = "ID")]
    block: Vec<String>,
    /// A cell that is on fire: ordinary lifts are left out, and the places near it cost more
    #[arg(long, value_name = "ID")]
    fire: Vec<String>,
    /// Let routes to an exit or an assembly point take any lift
    #[arg(long)]
    lifts: bool,
    /// Stay off stairs, steps and steep ramps
    #[arg(long)]
    step_free: bool,
    /// Use no door or opening that is narrower
    #[arg(long, value_name = "METRES", value_parser = above_zero, allow_negative_numbers = true)]
    min_width: Option<f64>,
    /// How far a walking line keeps from corners [default: 0.3]
    #[arg(long, value_name = "METRES", value_parser = clearance, allow_negative_numbers = true)]
    clearance: Option<f64>,
    /// The longest travel distance that is allowed
    #[arg(long, value_name = "METRES", value_parser = above_zero, allow_negative_numbers = true)]
    limit: Option<f64>,
    /// Square metres to a person, in the rooms that have no `occupants`
    #[arg(long, value_name = "M2", value_parser = above_zero, allow_negative_numbers = true)]
    area_per_person: Option<f64>,
}

impl Route {
    pub fn run(self) -> Outcome {
        let building = self.import.open_all(&self.files)?;
        let in_file = |cause: String| format!("{}: {cause}", self.files[0].display());
        let starts: Vec<Cell> = match &self.from {
            Some(id) => vec![find(&building, id).map_err(in_file)?],
            None => building.cells().filter(|&cell| building.kind(cell).is_space()).collect(),
        };
        let scenario = self.case.scenario(&building, self.to.as_deref()).map_err(in_file)?;
        let analysis = Analysis::new(&building, &scenario);
        if !analysis.has_goal() {
            output::warn("warning: the model has no exit; mark one, or name a goal with --from and --to");
        }
        if let Some(path) = &self.plan {
            let plan = self.draw(path, &analysis).map_err(|cause| in_file(cause.to_string()))?;
            write_atomically(path, &plan)?;
        }
        if let Some(path) = &self.csv {
            write_atomically(path, &escape_csv(&analysis))?;
        }
        let found = Found::new(&analysis, &starts, &self.extras);
        if self.json { output::print_json(&found) } else { output::print(&found.tables(&building)) }?;
        for warning in found.warnings(&analysis) {
            output::warn(&warning);
        }
        Ok(if found.is_fine() { Answer::Yes } else { Answer::No })
    }

    fn draw(&self, path: &Path, analysis: &Analysis) -> Result<Vec<u8>, Box<dyn Error>> {
        let building = analysis.building();
        let names: Vec<String> = building.storeys().all().iter().map(|storey| storey.name.clone()).collect();
        let number = |wanted: &String| {
            let found = names.iter().position(|name| name == wanted);
            found.ok_or_else(|| format!("no storey is named `{wanted}`; the model has {}", names.join(", ")))
        };
        let file = self.files[0].file_name().unwrap_or_default().to_string_lossy();
        let title = self.case.scenario.as_ref().map_or(file.to_string(), |name| format!("{file}, {name}"));
        let storey = self.storey.as_ref().map(number).transpose()?;
        let plan = EvacuationPlan::new(analysis, &title, storey).ok_or("there is no room with a floor to draw")?;
        if has_extension(path, "svg") {
            return Ok(plan.svg());
        }
        plan.pdf_warning().into_iter().for_each(|warning| output::warn(&format!("warning: {warning}")));
        Ok(plan.pdf())
    }
}

impl Case {
    fn scenario(&self, building: &Building, to: Option<&str>) -> Result<Scenario, String> {
        let saved = self.scenario.as_ref().map(|name| Scenario::load(building, name));
        let mut scenario = saved.transpose().map_err(|error| error.to_string())?.unwrap_or_default();
        let Scenario { rules, settings, .. } = &mut scenario;
        for (cells, ids) in
            [(&mut rules.assembly, &self.assembly), (&mut rules.blocked, &self.block), (&mut rules.fire, &self.fire)]
        {
            cells.extend(ids.iter().map(|id| find(building, id)).collect::<Result<Vec<_>, _>>()?);
        }
        rules.to = to.map(|id| find(building, id)).transpose()?.or(rules.to.filter(|_| self.assembly.is_empty()));
        rules.step_free |= self.step_free;
        rules.lifts |= self.lifts;
        rules.min_width = self.min_width.unwrap_or(rules.min_width);
        settings.clearance = self.clearance.unwrap_or(settings.clearance);
        settings.limit = self.limit.or(settings.limit);
        settings.area_per_person = self.area_per_person.or(settings.area_per_person);
        Ok(scenario)
    }
}

fn has_extension(path: &Path, wanted: &str) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(wanted))
}

fn plan_path(text: &str) -> Result<PathBuf, &'static str> {
    Some(PathBuf::from(text))
        .filter(|path| has_extension(path, "svg") || has_extension(path, "pdf"))
        .ok_or("it must end in .svg or .pdf")
}

fn clearance(text: &str) -> Result<f64, String> {
    let fits = |metres: &f64| (0.0..=Scenario::MOST_CLEARANCE).contains(metres);
    text.parse().ok().filter(fits).ok_or_else(|| format!("it must be a number from 0 to {}", Scenario::MOST_CLEARANCE))
}

fn find(building: &Building, wanted: &str) -> Result<Cell, String> {
    let ids = |test: &dyn Fn(Cell) -> bool| -> Vec<&str> {
        building.cells().filter(|&cell| test(cell)).take(5).map(|cell| building.id(cell)).collect()
    };
    match building.find(wanted) {
        Some(Cell::EXTERIOR) => {
            Err("routes end at an exit, not in the exterior; leave out --to for the nearest".into())
        }
        Some(cell) if building.id(cell) == wanted => Ok(cell),
        Some(cell) => match ids(&|other| building.name(other) == wanted) {
            namesakes if namesakes.len() <= 1 => Ok(cell),
            namesakes => {
                Err(format!("several cells are named `{wanted}`; give an id, such as {}", namesakes.join(", ")))
            }
        },
        None => {
            let is_like = |text: &str| text.to_lowercase().contains(&wanted.to_lowercase());
            let like = ids(&|cell| is_like(building.id(cell)) || is_like(building.name(cell)));
            let hint =
                if like.is_empty() { "`dhe info` lists them".into() } else { format!("try {}", like.join(", ")) };
            Err(format!("no cell has the id or name `{wanted}`; {hint}"))
        }
    }
}
