//! What CityGML and CityJSON have in common, being two encodings of one model: a tree of city objects, each with its
//! geometry at several levels of detail.

mod choice;

pub(super) use choice::{Role, choose};

use super::storeys::{self, STOREY};
use super::{Fault, Options, Up, axes, naming};
use crate::building::{Kind, key};
use crate::complex::Value;
use crate::survey::{Space, Survey};

/// No tree of real objects is this deep, so one that is goes round in a loop.
const DEEPEST: usize = 16;

/// A city object without its geometry, which is read only if the object is chosen.
#[derive(Debug, Default)]
pub(super) struct Object {
    pub id: String,
    pub name: String,
    /// Such as `BuildingPart`.
    pub class: String,
    pub attributes: Vec<(String, Value)>,
    /// By their places in the list of objects. A room may be in a building, a storey and a flat at once.
    pub parents: Vec<usize>,
    /// The levels of detail at which it has surfaces or solids.
    pub levels: Vec<f64>,
}

impl Object {
    fn text(&self, wanted: &str) -> &str {
        let text = self.attributes.iter().find_map(|(key, value)| match value {
            Value::Text(text) if key == wanted => Some(text.as_str()),
            _ => None,
        });
        text.unwrap_or_default()
    }

    fn kind(&self) -> Kind {
        let words = [self.text("function"), self.text("usage"), self.text("class"), &self.name];
        let said = || words.into_iter().filter_map(naming::kind).find(|kind| kind.is_space());
        let stated = Kind::named(self.text(key::KIND));
        let implied = match self.role() {
            Role::Room => said(),
            Role::Fitting => naming::kind(&self.class),
            _ => None,
        };
        stated.or(implied).unwrap_or_default()
    }
}

/// The object at a place, its first parent, and so on up.
fn lineage(objects: &[Object], place: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(place), |&place| objects[place].parents.first().copied()).take(DEEPEST)
}

/// The building that an object belongs to, or else the top of its tree.
fn building_of(objects: &[Object], place: usize) -> usize {
    let buildings = lineage(objects, place).filter(|&above| objects[above].role() == Role::Building);
    buildings.last().or_else(|| lineage(objects, place).last()).unwrap_or(place)
}

/// The space for an object, as yet with no geometry.
pub(super) fn describe(objects: &[Object], place: usize) -> Space {
    let object = &objects[place];
    let mut space = Space { id: object.id.clone(), name: object.name.clone(), ..Space::default() };
    naming::classify(&mut space, object.kind(), &object.name);
    if object.role() == Role::Building {
        let building = &objects[building_of(objects, place)];
        space.written.building = Some(building.id.clone());
        // Many files put all the attributes on the building and all the geometry on its parts.
        let is_own = |key: &String| object.attributes.iter().any(|(own, _)| own == key);
        space.attributes.extend(building.attributes.iter().filter(|(key, _)| !is_own(key)).cloned());
    }
    space.attributes.extend(object.attributes.iter().cloned());
    space.attributes.retain(|(key, _)| ![key::ID, key::NAME, key::KIND].contains(&key.as_str()));
    let mut above = object.parents.iter().flat_map(|&parent| lineage(objects, parent)).map(|place| &objects[place]);
    if let Some(storey) = above.find(|above| above.role() == Role::Storey) {
        let name = if storey.name.is_empty() { &storey.id } else { &storey.name };
        space.attributes.push((STOREY.to_owned(), name.as_str().into()));
    }
    space
}

/// The kind of cell that a surface of this class stands for. A closure surface seals a gap that is really open.
pub(super) fn fitting_kind(class: &str) -> Option<Kind> {
    match class {
        "Door" | "DoorSurface" => Some(Kind::Door),
        "Window" | "WindowSurface" => Some(Kind::Window),
        "ClosureSurface" => Some(Kind::Opening),
        _ => None,
    }
}

/// Brings the survey to metres and finds its storeys.
pub(super) fn finish(survey: &mut Survey, options: &Options) -> Result<(), Fault> {
    if survey.spaces.is_empty() {
        return Err(Fault::new("the geometry of its objects has no polygons to make rooms of"));
    }
    axes::convert(survey, options.up.unwrap_or(Up::Z), options.scale)?;
    storeys::find_levels(survey);
    Ok(())
}
