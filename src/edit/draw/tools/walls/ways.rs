//! The attributes of the faces by which a door is entered and left, which may make it one-way. They outlast a door that
//! is taken out and fitted again.

use crate::building::{Building, beyond};
use crate::complex::{Attributes, Cell, Cursor, Element};
use crate::edit::draw::search::normal;
use crate::edit::draw::sweep::MOSTLY_ALONG;

/// For the id of each room: the attributes of the way from the door into it, and of the way back.
pub(in crate::edit::draw) struct Ways(Vec<(String, [Attributes; 2])>);

impl Ways {
    pub fn of(building: &Building, door: Cell) -> Self {
        let way = |side: Cursor| {
            (building.id(beyond(side)).to_owned(), [side, side.adjacent()].map(|it| it.side_attributes().clone()))
        };
        Self(leaves(building, door).into_iter().map(way).collect())
    }

    /// For an opening that takes the place of a face between two rooms.
    pub fn of_open_face(building: &Building, side: Cursor) -> Self {
        let way = |side: Cursor| {
            let is_open = Some(building.is_passable(side).into());
            let way_in = side.side_attributes().with(crate::building::key::PASSABLE, is_open);
            (building.id(side.cell()).to_owned(), [Attributes::default(), way_in])
        };
        Self(vec![way(side), way(side.adjacent())])
    }

    pub fn restore(&self, building: &mut Building, door: Cell) {
        let mut described = Vec::new();
        for side in leaves(building, door) {
            if let Some((_, attributes)) = self.0.iter().find(|(room, _)| room == building.id(beyond(side))) {
                described.extend([side.id(), side.adjacent().id()].into_iter().zip(attributes));
            }
        }
        for (side, attributes) in described.into_iter().filter(|(_, attributes)| !attributes.is_empty()) {
            building.describe(Element::Side(side), attributes.clone());
        }
    }
}

/// The sides of a door toward its rooms, without its jambs, its head and its sill.
fn leaves(building: &Building, door: Cell) -> Vec<Cursor<'_>> {
    let mut sides: Vec<Cursor> = building.sides(door).filter(|&side| building.kind(beyond(side)).is_space()).collect();
    let across =
        sides.iter().max_by(|a, b| a.area().total_cmp(&b.area())).map(|&side| normal(side)).unwrap_or_default();
    sides.retain(|&side| normal(side).dot(across).abs() > MOSTLY_ALONG);
    sides
}
