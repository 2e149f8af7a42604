//! The escape route of each room, as CSV.

use crate::building::{Building, Scenario};
use crate::complex::Cell;
use crate::escape::{Walks, occupants};
use crate::formats::write::csv::{Csv, Field};
use std::collections::BTreeMap;

/// These are promised to scripts.
const HEADINGS: [&str; 10] =
    ["id", "name", "storey", "occupants", "walk_length", "travel_distance", "second_length", "next", "goal", "verdict"];

/// One row for each space, the worst first.
pub(crate) fn escape_table(building: &Building, walks: &Walks, scenario: &Scenario) -> Vec<u8> {
    let storeys = building.storeys();
    let people: BTreeMap<Cell, f64> =
        occupants(building, &walks.floors, scenario.settings.area_per_person).into_iter().collect();
    let second_lengths = walks.second_lengths(&walks.floors.spaces());
    let mut csv = Csv::new(&HEADINGS);
    for (cell, reach) in walks.reaches() {
        let storey = storeys.of_cell(building, cell);
        let name = |cell: Option<Cell>| Field::Text(cell.map_or("", |cell| building.name(cell)));
        csv.row([
            Field::Text(building.id(cell)),
            name(Some(cell)),
            Field::Text(storey.map_or("", |storey| &storey.name)),
            Field::Number(people.get(&cell).copied(), 0),
            Field::Number(reach.map(|reach| reach.walk_length), 2),
            Field::Number(reach.map(|reach| reach.travel_distance), 2),
            Field::Number(second_lengths.get(&cell).copied(), 2),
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::escape::tests::walks;
    use crate::report::evacuation_plan::tests::two_storeys;

    #[test]
    fn the_table_lists_the_trapped_first_and_judges_by_the_limit() {
        let (building, mut scenario) = (two_storeys(), Scenario::default());
        scenario.settings.limit = Some(5.0);
        let csv =
            String::from_utf8(escape_table(&building, &walks(&building, &scenario.rules, 0.3), &scenario)).unwrap();
        let rows: Vec<&str> = csv.lines().collect();
        assert_eq!(rows[1], "cell-2,'=Чердак\u{7},Storey 2,,,,,,,trapped");
        assert!(rows[2].starts_with("cell-1,Café <&>,Storey 1,,2.50,6.") && rows[2].ends_with("too far"), "{csv}");
    }
}
