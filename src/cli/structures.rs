//! `dhe structures`.

use super::output::{self, Column::*};
use super::{Answer, Import, Outcome};
use crate::structures::{Comparison, PUBLISHED_RADIAL_EDGE, Size, Structure};
use clap::Args;
use serde_json::{Map, Value, json};
use std::path::PathBuf;

/// List a model's records and bytes in each data structure
#[derive(Args)]
#[command(
    after_help = "Examples:\n  dhe structures house.gml\n  dhe structures house.obj --json\n  dhe structures cube.ron --trace"
)]
pub(super) struct Structures {
    /// A saved model, or files to import into one model
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// Write JSON in place of tables
    #[arg(long)]
    json: bool,
    /// Also list the Euler operators that build the partial entity structure
    #[arg(long, conflicts_with = "json")]
    trace: bool,
    #[command(flatten)]
    import: Import,
}

impl Structures {
    pub fn run(self) -> Outcome {
        let comparison = Comparison::of(self.import.open_all(&self.files)?.complex());
        if self.json {
            let structures: Map<_, _> = Structure::all().map(|it| entry(it, comparison.size(it))).collect();
            output::print_json(&json!({ "structures": structures }))?;
        } else {
            output::print(&tables(&comparison))?;
        }
        if self.trace {
            let steps = comparison.trace().iter().map(|(operator, counts)| [operator.to_string(), counts.to_string()]);
            let table = output::table([Text("Operator"), Text("V - E + F - L = S - C + R")], steps);
            output::print(&format!("\n{table}"))?;
        }
        Ok(Answer::Yes)
    }
}

fn entry(structure: Structure, size: Result<Size, String>) -> (String, Value) {
    let value = match size {
        Ok(Size { bytes, records, .. }) => {
            let records: Map<_, _> = records.iter().map(|&(name, n)| (name.replace(' ', "_"), n.into())).collect();
            json!({ "bytes": bytes, "records": records })
        }
        Err(reason) => json!({ "bytes": null, "records": {}, "refused": reason }),
    };
    (structure.key().to_owned(), value)
}

fn tables(comparison: &Comparison) -> String {
    let measured = Structure::all().map(|structure| {
        let title = structure.title().to_owned();
        match comparison.size(structure) {
            Ok(Size { bytes, records, .. }) => {
                let records: Vec<_> = records.iter().map(|(name, count)| format!("{name} {count}")).collect();
                [title, bytes.to_string(), records.join(", ")]
            }
            Err(reason) => [title, "-".to_owned(), format!("refused: {reason}")],
        }
    });
    let published = Structure::all().filter_map(|it| Some((it.title(), it.published()?)));
    let published = published.chain([("Radial edge", PUBLISHED_RADIAL_EDGE)]);
    [
        output::table([Text("Measured on this model"), Number("Bytes"), Text("Records")], measured),
        output::table(
            [Text("Published for 1,000 cubes"), Number("Bytes")],
            published.map(|(title, bytes)| [title.to_owned(), bytes.to_string()]),
        ),
    ]
    .join("\n")
}
