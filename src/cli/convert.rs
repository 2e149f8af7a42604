//! `dhe convert`.

use super::{Answer, Import, Outcome};
use crate::formats;
use clap::Args;
use std::path::PathBuf;

/// Open a model and write it in another format
#[derive(Args)]
#[command(after_help = "Examples:\n  dhe convert house.gml house.ron\n  dhe convert house.obj house.ron --up y")]
pub(super) struct Convert {
    /// A saved model (.ron), OBJ or IndoorGML
    #[arg(value_name = "IN")]
    input: PathBuf,
    /// The file to write, in the format that its extension names: ron
    #[arg(value_name = "OUT")]
    output: PathBuf,
    #[command(flatten)]
    import: Import,
}

impl Convert {
    pub fn run(self) -> Outcome {
        formats::can_save(&self.output)?;
        formats::save(&self.import.open(&self.input)?, &self.output)?;
        Ok(Answer::Yes)
    }
}
