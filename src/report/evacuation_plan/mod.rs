//! The evacuation plan: a sheet for each storey, with its rooms, doors, exits and escape routes.

mod colours;
mod cut;
mod layout;
mod margins;
mod sheet;
mod storeys;
#[cfg(test)]
pub(super) mod tests;

use super::drawing::{Page, pdf, svg};
use crate::building::{Building, Scenario};
use crate::escape::{Analysis, Walks};
use sheet::Subject;
use storeys::floors_by_storey;

/// The pages of a plan, from the lowest storey up.
pub struct EvacuationPlan(Vec<Page>);

impl EvacuationPlan {
    /// Of one storey, by its number, or of all that have rooms. None if there is no room with a floor to draw.
    pub fn new(analysis: &Analysis, title: &str, storey: Option<usize>) -> Option<Self> {
        Self::of(analysis.building(), analysis.walks(), analysis.scenario(), title, storey).ok()
    }

    /// As [`Self::new`], for walks that are already found.
    pub(crate) fn of(
        building: &Building,
        walks: &Walks,
        scenario: &Scenario,
        title: &str,
        only: Option<usize>,
    ) -> Result<Self, &'static str> {
        let storeys = &building.storeys();
        let subject = Subject { building, storeys, walks, scenario, title };
        let mut pages = Vec::new();
        for (storey, floors) in floors_by_storey(building, storeys, walks).into_iter().enumerate() {
            if only.is_none_or(|only| only == storey) {
                pages.extend(sheet::page(&subject, storey, floors));
            }
        }
        if pages.is_empty() { Err("there is no room with a floor to draw") } else { Ok(Self(pages)) }
    }

    /// The pages one under the other.
    pub fn svg(&self) -> Vec<u8> {
        svg::write(&self.0).into_bytes()
    }

    /// With one page for each storey.
    pub fn pdf(&self) -> Vec<u8> {
        pdf::write(&self.0)
    }

    /// What the PDF cannot show, if anything.
    pub fn pdf_warning(&self) -> Option<&'static str> {
        pdf::lacks_letters(&self.0)
            .then_some("the PDF has only Western European letters, and shows others as ?; the SVG has them all")
    }
}
