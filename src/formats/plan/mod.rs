//! What an escape analysis leaves on paper: an evacuation plan for each storey, and the table of rooms.

mod page;
mod pdf;
mod storey;
mod svg;
#[cfg(test)]
mod tests;

use super::csv::{Csv, Field};
use crate::building::{Building, Scenario};
use crate::complex::Cell;
use crate::escape::{Walks, occupants};
use page::Page;
use std::collections::BTreeMap;

/// The pages of a plan, from the lowest storey up.
pub(crate) struct Plan(Vec<Page>);

impl Plan {
    /// Of one storey, by its number, or of all that have rooms.
    pub fn of(
        building: &Building,
        walks: &Walks,
        scenario: &Scenario,
        title: &str,
        only: Option<usize>,
    ) -> Result<Self, &'static str> {
        let pages = storey::pages(building, walks, scenario, title, only);
        if pages.is_empty() { Err("there is no room with a floor to draw") } else { Ok(Self(pages)) }
    }

    /// The pages one under the other.
    pub fn svg(&self) -> Vec<u8> {
        svg::write(&self.0).into_bytes()
    }

    pub fn pdf(&self) -> Vec<u8> {
        pdf::write(&self.0)
    }

    /// What the PDF cannot show, if anything.
    pub fn pdf_warning(&self) -> Option<&'static str> {
        pdf::lacks_letters(&self.0)
            .then_some("the PDF has only Western European letters, and shows others as ?; the SVG has them all")
    }
}

/// One row for each space, the worst first. The headings are promised to scripts.
pub(crate) fn table(building: &Building, walks: &Walks, scenario: &Scenario) -> Vec<u8> {
    let headings = [
        "id",
        "name",
        "storey",
        "occupants",
        "walk_length",
        "travel_distance",
        "second_length",
        "next",
        "goal",
        "verdict",
    ];
    let (mut csv, storeys) = (Csv::new(&headings), building.storeys());
    let people: BTreeMap<Cell, f64> =
        occupants(building, &walks.floors, scenario.settings.area_per_person).into_iter().collect();
    let seconds = walks.second_lengths(&walks.floors.spaces());
    for (cell, reach) in walks.reaches() {
        let storey = building.shape(cell).and_then(|shape| storeys.0.get(storeys.at(shape.bounds.low.z)));
        let name = |cell: Option<Cell>| Field::Text(cell.map_or("", |cell| building.name(cell)));
        csv.row([
            Field::Text(building.id(cell)),
            name(Some(cell)),
            Field::Text(storey.map_or("", |storey| &storey.name)),
            Field::Number(people.get(&cell).copied(), 0),
            Field::Number(reach.map(|reach| reach.walk_length), 2),
            Field::Number(reach.map(|reach| reach.travel_distance), 2),
            Field::Number(seconds.get(&cell).copied(), 2),
            name(reach.and_then(|reach| reach.next)),
            name(reach.map(|reach| reach.goal)),
            Field::Text(match reach {
                None => "trapped",
                Some(reach) if scenario.settings.is_too_far(reach.travel_distance) => "too far",
                Some(_) => "ok",
            }),
        ]);
    }
    csv.into_bytes()
}
