//! What the inspector says of a wall, a slab or a hollow.

use crate::app::ui::widgets::metres;
use crate::building::{Building, OPPOSITE, Part, beyond, key};
use crate::complex::{Cell, Cursor};

/// So many of the file's elements are named.
const MOST_ELEMENTS: usize = 3;

/// What it lies between, how thick it is, and what it stands for. None for any other cell.
pub fn sentences(building: &Building, cell: Cell) -> Vec<String> {
    let Some(part) = building.part(cell) else { return Vec::new() };
    let mut sentences = match (part, faces(building, cell)) {
        (Part::Hollow, _) => vec!["It is air that the walls and slabs enclose.".to_owned()],
        (Part::Junction, _) | (_, None) => vec!["It joins walls or slabs, and lies between no rooms.".to_owned()],
        (Part::Column, Some([front, _])) => vec![format!("It stands in {}.", known_as(building, beyond(front)))],
        (Part::Inner | Part::Outer, Some([front, back])) => {
            let [near, far] = [front, back].map(|side| known_as(building, beyond(side)));
            let thickness = front.polygon().plane().height(back.polygon().middle()).abs();
            vec![format!("It lies between {near} and {far}."), format!("It is {} m thick.", metres(thickness))]
        }
    };
    sentences.extend(elements(building, cell));
    sentences
}

/// Its largest side toward a space, and the largest that is opposite.
fn faces(building: &Building, cell: Cell) -> Option<[Cursor<'_>; 2]> {
    let rank = |side: &Cursor| (building.kind(beyond(*side)).is_space(), side.area());
    let by_rank = |a: &Cursor, b: &Cursor| rank(a).partial_cmp(&rank(b)).unwrap_or(std::cmp::Ordering::Equal);
    let sides = || building.sides(cell).filter(move |&side| beyond(side) != cell);
    let normal = |side: Cursor| side.polygon().plane().normal;
    let front = sides().max_by(by_rank)?;
    let backward = -normal(front);
    Some([front, sides().filter(|&side| normal(side).dot(backward) > OPPOSITE).max_by(by_rank)?])
}

fn known_as(building: &Building, cell: Cell) -> String {
    match building.part(cell) {
        _ if cell == Cell::EXTERIOR => "the outside".to_owned(),
        Some(Part::Hollow) => "a hollow".to_owned(),
        Some(_) => format!("another {}", building.kind(cell)),
        None => building.full_label(cell),
    }
}

fn elements(building: &Building, cell: Cell) -> Option<String> {
    let ids: Vec<&str> = building.complex().attributes(cell).text(key::ELEMENTS)?.split_whitespace().collect();
    let named = ids[..ids.len().min(MOST_ELEMENTS)].join(", ");
    match ids.len() {
        0 => None,
        1 => Some(format!("It stands for the file's element {named}.")),
        2..=MOST_ELEMENTS => Some(format!("It stands for the file's elements {named}.")),
        count => Some(format!("It stands for the file's elements {named} and {} more.", count - MOST_ELEMENTS)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wall_says_what_it_lies_between_how_thick_it_is_and_what_it_stands_for() {
        let mut building = Building::new();
        let script = r#"box 0 0 0  4 4 3 ; set cell cell-1 name Hall ; box 4.2 0 0  8 4 3 ; set cell cell-2 name Study
            box 4 0 0  4.2 4 3 ; set cell cell-3 kind wall ; set cell cell-3 part inner
            box -0.35 0 0  0 4 3 ; set cell cell-4 kind wall ; set cell cell-4 part outer
            set cell cell-4 elements "brick plaster""#;
        building.run(script).unwrap();
        let said = |id: &str| sentences(&building, building.with_id(id).unwrap()).join(" ");
        assert_eq!(said("cell-1"), "");
        assert!(["Hall", "Study", "0.2 m thick"].iter().all(|words| said("cell-3").contains(words)));
        assert_eq!(
            said("cell-4"),
            "It lies between Hall and the outside. It is 0.35 m thick. It stands for the file's elements brick, plaster."
        );
    }
}
