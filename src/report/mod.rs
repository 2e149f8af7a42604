//! Pages for people: the evacuation plan, the table of escape routes, and the report of a check.
//!
//! The plan is made as a `drawing`, which `drawing::svg` and `drawing::pdf` write.

mod check;
mod drawing;
mod escape_table;
mod evacuation_plan;

pub(crate) use check::html_report;
pub(crate) use escape_table::escape_table;
pub(crate) use evacuation_plan::EvacuationPlan;
