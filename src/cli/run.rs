//! `dhe run`.

use super::info::origin_line;
use super::{Answer, Import, Outcome, output};
use crate::building::{Building, ExitChange, ExitFate};
use crate::complex::Counts;
use crate::edit::ScriptError;
use crate::{Point, formats};
use clap::Args;
use std::path::PathBuf;

/// Each with the number of its line.
type Exits = Vec<(usize, ExitChange)>;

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
        let (building, exits) = self.result(&script)?;
        for (line, warning) in building.script_warnings() {
            output::warn(&format!("warning: {}:{line}: {warning}", self.script.display()));
        }
        // A door that is drawn in an outer wall is as a rule meant to be an exit.
        let (drawn, changed): (Exits, Exits) = exits.into_iter().partition(|(_, change)| change.fate == ExitFate::New);
        for (line, change) in changed {
            output::warn(&format!("warning: {}:{line}: {change}", self.script.display()));
        }
        if let Some(file) = &self.save {
            formats::save(&building, file)?;
            if let Some(note) = formats::fabric_note(&building, file) {
                output::warn(&note);
            }
        }
        let Counts { vertices, edges, faces, cells, .. } = building.complex().counts();
        output::print(&format!("vertices {vertices}, edges {edges}, faces {faces}, cells {cells}\n"))?;
        for (line, change) in drawn {
            output::print(&format!("line {line}: {}\n", output::visible(&change.to_string())))?;
        }
        if building.origin() != Point::ZERO {
            output::print(&origin_line(&building))?;
        }
        Ok(Answer::Yes)
    }

    fn result(&self, script: &str) -> Result<(Building, Exits), Box<dyn std::error::Error>> {
        let stopped = |error: ScriptError| format!("{}:{}: {}", self.script.display(), error.line, error.cause);
        let Some(file) = &self.open else {
            let (mut building, mut exits) = (Building::new(), Exits::new());
            building.run_telling_exits(script, |line, change| exits.push((line, change.clone()))).map_err(stopped)?;
            return Ok((building, exits));
        };
        let replayed = formats::replay(file, &self.import.options(), script)?;
        let building = self.import.reported(replayed.opened).building;
        replayed.error.map_or(Ok(()), Err).map_err(stopped)?;
        let has_no_line = |warning: &&String| replayed.exits.iter().all(|(_, change)| change.to_string() != **warning);
        replayed.warnings.iter().filter(has_no_line).for_each(|warning| output::warn(&format!("warning: {warning}")));
        Ok((building, replayed.exits))
    }
}
