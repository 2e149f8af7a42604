//! The attributes of the rooms' sides, such as a colour or a fire rating, outlast the faces that a thick wall replaces.

use crate::building::{Building, key};
use crate::complex::{Attributes, Cell, Element};
use crate::edit::draw::search::faces_of;
use crate::edit::draw::sweep::ROUGHLY_PARALLEL;
use crate::geometry::Polygon;

pub(super) struct Finishes(Vec<(String, Polygon, Attributes)>);

impl Finishes {
    pub fn of(building: &Building, rooms: impl IntoIterator<Item = Cell>) -> Self {
        let sides = rooms.into_iter().flat_map(|room| building.sides(room));
        let described = sides.filter(|side| !side.side_attributes().is_empty()).map(|side| {
            (building.id(side.cell()).to_owned(), side.polygon(), side.side_attributes().with(key::PASSABLE, None))
        });
        Self(described.filter(|(.., attributes)| !attributes.is_empty()).collect())
    }

    /// On the faces toward walls and slabs that have moved into their rooms by no more than `depth`.
    pub fn restore(&self, building: &mut Building, depth: f64) {
        let near = building.tolerances().near();
        for (id, old, attributes) in &self.0 {
            let plane = old.plane();
            for face in building.with_id(id).map(|room| faces_of(building, room)).unwrap_or_default() {
                let point = face.polygon.deep_point();
                let is_in_its_place = face.plane.normal.dot(plane.normal) > ROUGHLY_PARALLEL
                    && (-depth - near.0..near.0).contains(&plane.height(point))
                    && old.covers(point);
                if is_in_its_place && building.kind(face.cells[1]).is_fabric() {
                    building.describe(Element::Side(face.side), attributes.clone());
                }
            }
        }
    }
}
