//! `dhe check`.

use super::import::above_zero;
use super::output::{self, Column::*};
use super::{Answer, Import, Outcome};
use crate::building::Building;
use crate::check::{self, Limits, Problem};
use crate::formats::{self, Opened};
use crate::report::check_page;
use clap::Args;
use serde::Serialize;
use std::path::PathBuf;

/// List the faults of a file as it was written, and what makes no sense in the building
#[derive(Args)]
#[command(after_help = "Examples:\n  dhe check house.gml\n  dhe check city.json --planarity 0.05 --html report.html")]
pub(super) struct Check {
    /// A saved model (.ron), or any file that can be imported
    file: PathBuf,
    /// Write JSON in place of a table
    #[arg(long)]
    json: bool,
    /// Also write a report with a picture of each problem
    #[arg(long, value_name = "OUT.html", value_parser = page)]
    html: Option<PathBuf>,
    #[command(flatten)]
    tolerances: Tolerances,
    #[command(flatten)]
    import: Import,
}

#[derive(Args)]
#[command(next_help_heading = "Tolerances")]
struct Tolerances {
    /// Points nearer than this are one [default: --tolerance, or the model's own]
    #[arg(long, value_name = "METRES", value_parser = above_zero, allow_negative_numbers = true)]
    snap: Option<f64>,
    /// A shallower overlap of two solids is none; 0 finds every overlap [default: --snap]
    #[arg(long, value_name = "METRES", value_parser = zero_or_more, allow_negative_numbers = true)]
    overlap: Option<f64>,
    /// How far a point may lie off the plane of its face [default: 0.01, or the model's own]
    #[arg(long, value_name = "METRES", value_parser = above_zero, allow_negative_numbers = true)]
    planarity: Option<f64>,
    /// How far a part of a face may be tilted against the next, or against the whole
    #[arg(long, value_name = "DEGREES", default_value_t = Limits::default().angle)]
    #[arg(value_parser = above_zero, allow_negative_numbers = true)]
    angle: f64,
    /// The least width of a door
    #[arg(long, value_name = "METRES", default_value_t = Limits::default().door_width)]
    #[arg(value_parser = above_zero, allow_negative_numbers = true)]
    door_width: f64,
    /// Rooms no farther apart than this nearly touch
    #[arg(long, value_name = "METRES", default_value_t = Limits::default().gap)]
    #[arg(value_parser = above_zero, allow_negative_numbers = true)]
    gap: f64,
    /// The least thickness of a room
    #[arg(long, value_name = "METRES", default_value_t = Limits::default().sliver)]
    #[arg(value_parser = above_zero, allow_negative_numbers = true)]
    sliver: f64,
}

/// The names of these fields are the JSON's, on which scripts rely.
#[derive(Clone, Serialize)]
struct Row<'a> {
    code: u16,
    severity: &'a str,
    cell: Option<&'a str>,
    other_cells: Vec<&'a str>,
    at: [f64; 3],
    message: String,
    measured: Option<f64>,
    tolerance: Option<f64>,
    mended: bool,
    implied_by: Option<u16>,
}

impl Tolerances {
    fn limits(&self, building: &Building, import_tolerance: f64) -> Limits {
        let mut limits = Limits::of(building);
        // A saved model is not imported, but `--tolerance` is still the default for its `--snap`.
        if import_tolerance != Limits::default().snap {
            limits.snap = import_tolerance;
        }
        limits.snap = self.snap.unwrap_or(limits.snap);
        limits.overlap = self.overlap;
        limits.planarity = self.planarity.unwrap_or(limits.planarity);
        limits.angle = self.angle;
        limits.door_width = self.door_width;
        limits.gap = self.gap;
        limits.sliver = self.sliver;
        limits
    }
}

impl Check {
    pub fn run(self) -> Outcome {
        let Opened { building, source, .. } = self.import.load(std::slice::from_ref(&self.file))?;
        let limits = self.tolerances.limits(&building, self.import.options().tolerance);
        let checked = check::check(&building, source.as_ref(), limits);
        let problems = checked.problems();
        if let Some(path) = &self.html {
            let title = self.file.file_name().unwrap_or_default().to_string_lossy();
            formats::write_atomically(path, check_page(&checked, &title).as_bytes())?;
        }

        let place = |problem: &Problem| checked.place_in_file(problem);
        if self.json {
            let rows = problems.iter().flat_map(|problem| {
                let row = Row {
                    code: problem.code.number(),
                    severity: problem.severity(),
                    cell: Some(&problem.id[..]).filter(|id| !id.is_empty()),
                    other_cells: problem.cells.iter().map(|&cell| building.id(cell)).skip(1).collect(),
                    at: place(problem),
                    message: problem.sentence(),
                    measured: problem.measure.map(|measure| measure.value),
                    tolerance: problem.measure.map(|measure| measure.tolerance),
                    mended: problem.is_mended(),
                    implied_by: None,
                };
                let implied = problem.code.implies();
                let echo = implied.map(|code| Row { code: code.number(), implied_by: Some(row.code), ..row.clone() });
                [row].into_iter().chain(echo)
            });
            output::print_json(&serde_json::json!({ "problems": rows.collect::<Vec<_>>() }))?;
        } else {
            let rows = problems.iter().map(|problem| {
                let at = place(problem).map(|x| ((x * 1e3).round() / 1e3 + 0.0).to_string()).join(" ");
                [
                    problem.code.number().to_string(),
                    problem.severity().to_owned(),
                    problem.id.clone(),
                    at,
                    problem.sentence(),
                ]
            });
            let columns = [Number("Code"), Text("Severity"), Text("Cell"), Text("At"), Text("Problem")];
            let table = if problems.is_empty() { String::new() } else { output::table(columns, rows) + "\n" };
            output::print(&format!("{table}{}\n", checked.summary()))?;
        }
        Ok(if problems.iter().any(|problem| problem.is_error) { Answer::No } else { Answer::Yes })
    }
}

fn zero_or_more(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|number: &f64| number.is_finite() && *number >= 0.0)
        .ok_or("it must be a number, 0 or more")
}

/// A slip in the order of the arguments must not overwrite a model.
fn page(text: &str) -> Result<PathBuf, &'static str> {
    let is_page = [".html", ".htm"].iter().any(|ending| text.to_lowercase().ends_with(ending));
    is_page.then(|| text.into()).ok_or("the name must end in .html")
}
