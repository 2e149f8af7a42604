//! What the file says of its spaces that may make them no rooms: that they are outdoors, areas, wholes or parts.

use super::properties;
use super::reader::Reader;
use super::schema::{ifc_space, ifc_space_type, ifc_spatial_element};
use super::step::entity::Entity;
use super::trouble::{Outcome, forgiven};
use crate::complex::Value;
use crate::survey::Declared;

impl Reader<'_> {
    pub fn read_declarations(&mut self) -> Outcome<()> {
        let all = self.file.all(&["IfcSpace"])?;
        // There are two ways to call a space external.
        let (mut by_type, mut by_property) = (Vec::new(), Vec::new());
        for product in &all {
            let Some(&place) = self.places.get(&product.record.number) else { continue };
            self.survey.spaces[place].declared = self.declared(product)?;
            if self.is_of_type(product, "EXTERNAL")? {
                by_type.push(place);
            }
            if properties::find(&self.survey.spaces[place].attributes, "IsExternal") == Some(&Value::Flag(true)) {
                by_property.push(place);
            }
        }
        // A file that calls most of its spaces external has not thought about it.
        let believed = [by_type, by_property].into_iter().filter(|places| 2 * places.len() <= all.len());
        for place in believed.flatten() {
            let declared = &mut self.survey.spaces[place].declared;
            if *declared != Declared::FloorArea {
                *declared = Declared::Outdoors;
            }
        }
        Ok(())
    }

    fn declared(&self, space: &Entity) -> Outcome<Declared> {
        let is_composed = |how: &str| space.says(ifc_spatial_element::COMPOSITION_TYPE, how);
        let whole = self.relations.whole.first(space.record.number);
        Ok(if self.is_of_type(space, "GFA")? {
            Declared::FloorArea
        } else if is_composed("COMPLEX") {
            Declared::Whole
        } else if self.is_of_type(space, "PARKING")? {
            Declared::Parking
        } else if is_composed("PARTIAL") || whole.is_some_and(|whole| self.places.contains_key(&whole)) {
            Declared::Part
        } else {
            Declared::Nothing
        })
    }

    /// By its own predefined type or that of its `IfcSpaceType`. IFC 2x3 has `InteriorOrExteriorSpace` in that place.
    fn is_of_type(&self, space: &Entity, choice: &str) -> Outcome<bool> {
        if space.says(ifc_space::PREDEFINED_TYPE, choice) {
            return Ok(true);
        }
        let Some(number) = self.relations.type_of.first(space.record.number) else { return Ok(false) };
        Ok(forgiven(space.related(number))?
            .is_some_and(|of_type| of_type.says(ifc_space_type::PREDEFINED_TYPE, choice)))
    }
}
