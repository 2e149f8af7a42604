//! `dhe route`.

use super::output::{self, Column::*};
use super::{Answer, Import, Outcome};
use crate::building::Building;
use crate::complex::Cell;
use crate::escape::{Routes, Rules};
use clap::{ArgGroup, Args};
use serde::Serialize;
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  dhe route house.gml --from Kitchen
  dhe route house.gml --from Kitchen --to Study --block door_3
  dhe route house.gml --all --step-free --json

A name serves as an ID. The exit status is 1 if any of the cells has no route.";

/// Find the shortest route to the nearest exit, or between two cells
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
    #[arg(long, value_name = "ID", conflicts_with = "all")]
    to: Option<String>,
    /// Start from every room, corridor, stair and lift
    #[arg(long, group = "start")]
    all: bool,
    /// A cell that no route may enter; give it once for each
    #[arg(long, value_name = "ID")]
    block: Vec<String>,
    /// Stay off stairs
    #[arg(long)]
    step_free: bool,
    /// Write JSON in place of a table
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    import: Import,
}

/// The names of these fields are the JSON's, on which scripts rely.
#[derive(Serialize)]
struct Found<'a> {
    routes: Vec<Row<'a>>,
}

#[derive(Serialize)]
struct Row<'a> {
    from: &'a str,
    cells: Option<Vec<&'a str>>,
    length: Option<f64>,
}

impl Route {
    pub fn run(self) -> Outcome {
        let building = self.import.open_all(&self.files)?;
        let find = |id: &String| find(&building, id).map_err(|cause| format!("{}: {cause}", self.files[0].display()));
        let starts: Vec<Cell> = match &self.from {
            Some(id) => vec![find(id)?],
            None => building.cells().filter(|&cell| building.kind(cell).is_space()).collect(),
        };
        let rules = Rules {
            to: self.to.as_ref().map(find).transpose()?,
            blocked: self.block.iter().map(find).collect::<Result<_, _>>()?,
            step_free: self.step_free,
        };
        if rules.to.is_none() && !building.cells().any(|cell| building.is_exit(cell)) {
            output::warn("warning: the model has no exit; mark one, or name a goal with --from and --to");
        }
        let routes = Routes::find(&building, &rules);
        let row = |start: Cell| {
            let route = routes.from(start);
            let cells = route.as_ref().map(|route| route.cells.iter().map(|&cell| building.id(cell)).collect());
            Row { from: building.id(start), cells, length: route.map(|route| route.length) }
        };
        let found = Found { routes: starts.into_iter().map(row).collect() };
        if self.json { output::print_json(&found) } else { output::print(&found.table()) }?;
        Ok(if found.routes.iter().all(|row| row.cells.is_some()) { Answer::Yes } else { Answer::No })
    }
}

impl Found<'_> {
    fn table(&self) -> String {
        let rows = self.routes.iter().map(|row| {
            let length = row.length.map_or("-".to_owned(), |length| format!("{length:.2}"));
            [row.from.to_owned(), length, row.cells.as_ref().map_or("no route".to_owned(), |cells| cells.join(" > "))]
        });
        output::table([Text("From"), Number("Length m"), Text("Route")], rows)
    }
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
            namesakes if namesakes.len() == 1 => Ok(cell),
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
