//! `dhe run`.

use super::info::origin_line;
use super::{Answer, Import, Outcome, output};
use crate::building::Building;
use crate::complex::Counts;
use crate::edit::ScriptError;
use crate::{Point, formats};
use clap::Args;
use std::path::PathBuf;

/// Apply a script of edits, such as a history saved from the window
#[derive(Args)]
#[command(
    after_help = "Examples:\n  dhe run cube.dhe --save cube.ron\n  dhe run changes.dhe --open house.gml --save house.ron"
)]
pub(super) struct Run {
    /// One command a line
    script: PathBuf,
    /// The model to start from [default: an empty one]
    #[arg(long, value_name = "FILE")]
    open: Option<PathBuf>,
    /// Where to write the result; nothing is written if a line fails
    #[arg(long, value_name = "FILE")]
    save: Option<PathBuf>,
    #[command(flatten)]
    import: Import,
}

impl Run {
    pub fn run(self) -> Outcome {
        self.save.as_deref().map(formats::can_save).transpose()?;
        let script = formats::read_text(&self.script)?;
        let building = self.result(&script)?;
        if let Some(file) = &self.save {
            formats::save(&building, file)?;
            if let Some(note) = formats::fabric_note(&building, file) {
                output::warn(&note);
            }
        }
        let Counts { vertices, edges, faces, cells, .. } = building.complex().counts();
        output::print(&format!("vertices {vertices}, edges {edges}, faces {faces}, cells {cells}\n"))?;
        if building.origin() != Point::ZERO {
            output::print(&origin_line(&building))?;
        }
        Ok(Answer::Yes)
    }

    fn result(&self, script: &str) -> Result<Building, Box<dyn std::error::Error>> {
        let stopped = |error: ScriptError| format!("{}:{}: {}", self.script.display(), error.line, error.cause);
        let Some(file) = &self.open else {
            let mut building = Building::new();
            building.run(script).map_err(stopped)?;
            return Ok(building);
        };
        let replayed = formats::replay(file, &self.import.options(), script)?;
        let building = self.import.reported(replayed.opened).building;
        replayed.error.map_or(Ok(()), Err).map_err(stopped)?;
        replayed.warnings.iter().for_each(|warning| output::warn(&format!("warning: {warning}")));
        Ok(building)
    }
}
