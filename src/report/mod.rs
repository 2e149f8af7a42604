//! Pages for people: the evacuation plan, the table of escape routes, and the report of a check.
//!
//! The plan is made as a `drawing`, which `drawing::svg` and `drawing::pdf` write.

mod check;
mod drawing;
mod escape_table;
mod evacuation_plan;

pub(crate) use check::html_report;
pub(crate) use escape_table::escape_table;
pub use evacuation_plan::EvacuationPlan;

use crate::check::Checked;
use crate::escape::Analysis;

/// The report of a check as one HTML page, with a picture of each problem. It has no script and fetches nothing.
pub fn check_page(checked: &Checked, title: &str) -> String {
    html_report(title, checked.building, checked.frame, &checked.problems, &checked.limits)
}

/// CSV with a row for each space, the worst first. `docs/escape.md` lists its columns.
pub fn escape_csv(analysis: &Analysis) -> Vec<u8> {
    escape_table(analysis.building(), analysis.walks(), analysis.scenario())
}
