//! How a door opens. It swings toward the Y of its placement, and its operation type says where it is hung.

use super::reader::Reader;
use super::schema::{ifc_door, ifc_door_style, ifc_door_type};
use super::step::entity::Entity;
use super::trouble::{Outcome, forgiven};
use crate::building::{Hinge, Swing};
use crate::complex::{Attributes, Value};
use crate::geometry::Point;

/// Sliding, folding and revolving doors have no swing.
const OPERATIONS: [(&str, Hinge); 8] = [
    ("SINGLE_SWING_LEFT", Hinge::Left),
    ("SINGLE_SWING_RIGHT", Hinge::Right),
    ("DOUBLE_SWING_LEFT", Hinge::Left),
    ("DOUBLE_SWING_RIGHT", Hinge::Right),
    ("SWING_FIXED_LEFT", Hinge::Left),
    ("SWING_FIXED_RIGHT", Hinge::Right),
    ("DOUBLE_DOOR_SINGLE_SWING", Hinge::Double),
    ("DOUBLE_DOOR_DOUBLE_SWING", Hinge::Double),
];

fn hinge_at(entity: &Entity, place: usize) -> Option<Hinge> {
    OPERATIONS.into_iter().find(|(word, _)| entity.says(place, word)).map(|(_, hinge)| hinge)
}

impl Reader<'_> {
    /// The attributes for it, or none if the file does not say.
    pub(super) fn swing(&self, door: &Entity) -> Outcome<Vec<(String, Value)>> {
        let mut hinge = hinge_at(door, ifc_door::OPERATION_TYPE);
        if let Some(number) = self.relations.type_of.first(door.record.number).filter(|_| hinge.is_none())
            && let Some(kind) = forgiven(door.related(number))?
        {
            hinge = hinge_at(&kind, ifc_door_type::OPERATION_TYPE).or(hinge_at(&kind, ifc_door_style::OPERATION_TYPE));
        }
        let Some(hinge) = hinge else { return Ok(Vec::new()) };
        let Some(frame) = forgiven(self.frame(door))?.filter(|frame| frame.is_finite()) else { return Ok(Vec::new()) };
        let in_its_frame = Swing::written(&Attributes::default(), Point::Y, hinge);
        let placed = Swing::carried(&in_its_frame, |direction| frame.transform_vector3(direction));
        Ok(placed.iter().map(|(key, value)| (key.to_owned(), value.clone())).collect())
    }
}
