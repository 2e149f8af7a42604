//! What CityGML and CityJSON have in common, being two encodings of one model: a tree of city objects, each with its
//! geometry at several levels of detail.

mod choice;

pub(super) use choice::{Chosen, Role};

use super::infer::fittings::{self, Fitting};
use super::infer::naming;
use super::infer::storeys::{self, STOREY};
use crate::building::{Kind, key};
use crate::complex::Value;
use crate::formats::error::quoted;
use crate::formats::guard::budget::{Budget, attribute_cost, text_cost};
use crate::formats::reference::{self, AxisOrder};
use crate::formats::{Fault, Options};
use crate::geometry::{Point, Polygon, Tolerance};
use crate::survey::{self, Element, Form, Identity, Space, Survey, Verdict, Written};
use rustc_hash::FxHashSet;

/// No tree of real objects is this deep.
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

    /// Whether it is a flight within a building, by its name or by the function that the standard's code list has for it.
    fn is_stair(&self) -> bool {
        const STAIR_CODE: &str = "8020";
        let says_stair = |text: &str| naming::kind(text) == Some(Kind::Stair);
        self.class.ends_with("BuildingInstallation")
            && (self.text("function") == STAIR_CODE
                || [self.text("function"), self.text("class"), &self.name].into_iter().any(says_stair))
    }

    fn kind(&self) -> Kind {
        let words = [self.text("function"), self.text("usage"), self.text("class"), &self.name];
        let said = || words.into_iter().filter_map(naming::kind).find(|kind| kind.is_space());
        let stated = Kind::named(self.text(key::KIND));
        let implied = match self.role() {
            Role::Room => said(),
            Role::Fitting => naming::kind(&self.class),
            Role::Other if self.is_stair() => Some(Kind::Stair),
            _ => None,
        };
        stated.or(implied).unwrap_or_default()
    }
}

/// The object at a place, its first parent, and so on up.
fn lineage(objects: &[Object], place: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(place), |&place| objects[place].parents.first().copied()).take(DEEPEST)
}

/// A group may be in a building and have it as a member too, but nothing else can be a part of itself.
pub(super) fn check_lineage(objects: &[Object]) -> Result<(), Fault> {
    let is_in_itself = |&place: &usize| {
        let is_no_group = |&above: &usize| objects[above].class != "CityObjectGroup";
        lineage(objects, place).take_while(is_no_group).skip(1).any(|above| above == place)
    };
    if let Some(place) = (0..objects.len()).find(is_in_itself) {
        let id = quoted(&objects[place].id);
        return Err(Fault::new(format!("city object {id}: its parents lead back to it in a loop")));
    }
    Ok(())
}

/// The building that an object belongs to, or else the top of its tree.
fn building_of(objects: &[Object], place: usize) -> usize {
    let buildings = lineage(objects, place).filter(|&above| objects[above].role() == Role::Building);
    buildings.last().or_else(|| lineage(objects, place).last()).unwrap_or(place)
}

/// The space for an object, as yet with no geometry.
fn describe(objects: &[Object], place: usize) -> Space {
    let object = &objects[place];
    let mut space = Space { id: object.id.clone(), name: object.name.clone(), ..Space::default() };
    naming::classify(&mut space, object.kind(), &object.name);
    // A door that is an object of its own has its frame and its handle, unless the file states it as a cell.
    space.is_rough = (object.role() == Role::Fitting || object.is_stair()) && object.text(key::KIND).is_empty();
    if object.role() == Role::Building {
        let building = &objects[building_of(objects, place)];
        space.written.building = Some(building.id.clone());
        // Many files put all the attributes on the building and all the geometry on its parts.
        let own: FxHashSet<&String> = object.attributes.iter().map(|(key, _)| key).collect();
        space.attributes.extend(building.attributes.iter().filter(|(key, _)| !own.contains(key)).cloned());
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

/// What a reader finds for one object at one level of detail. The spaces have nothing but what the file gave them.
pub(super) struct Found {
    pub shape: Space,
    /// The doors, windows and closures among its surfaces.
    pub fittings: Vec<Space>,
    /// Its walls, floors and roofs, where the file names them.
    pub surfaces: Vec<Element>,
}

/// Reads the chosen objects with `read`, into a survey that already has the file's reference system.
pub(super) fn fill(
    survey: &mut Survey,
    objects: &[Object],
    bytes_in_file: usize,
    order: AxisOrder,
    options: &Options,
    mut read: impl FnMut(Chosen, &mut Survey) -> Result<Found, Fault>,
) -> Result<(), Fault> {
    let (mut fittings, mut budget) = (Vec::new(), Budget::for_file(bytes_in_file));
    for chosen in choice::choose(objects, options, survey)? {
        let found = read(chosen, survey)?;
        let mut rooms = Vec::new();
        let mut spend = |space: &Space| spend_on_words(&mut budget, space, &objects[chosen.place].id);
        if chosen.is_cell && found.shape.faces().next().is_none() {
            survey.report.note(Verdict::LeftOut, "Objects whose geometry is empty", &[&objects[chosen.place].id]);
        } else if chosen.is_cell {
            let mut space = describe(objects, chosen.place);
            spend(&space)?;
            space.add_geometry(found.shape);
            rooms.push(survey.spaces.len());
            survey.spaces.push(space);
        } else if options.is_fabric_wanted() && found.shape.faces().next().is_some() {
            let Object { id, name, .. } = &objects[chosen.place];
            let identity = Identity { id: id.clone(), name: name.clone(), ..Identity::default() };
            survey.coverings.push(Element { identity, ..Element::new(survey::Role::Shell, found.shape.shells) });
        }
        survey.coverings.extend(found.surfaces);
        // The surfaces of a door are not further doors.
        if !objects[chosen.place].kind().is_fitting() {
            let spaces = found.fittings.into_iter().flat_map(closures_by_plane).filter(|s| !s.bounds().is_empty());
            for space in spaces {
                spend(&space)?;
                fittings.push(Fitting { space, rooms: rooms.clone() });
            }
        }
    }
    if survey.spaces.is_empty() {
        return Err(Fault::new("the geometry of its objects has no polygons to make rooms of"));
    }
    reference::to_metres(survey, &mut fittings, order, options)?;
    // A model that was drawn in round numbers is on a coarser grid too, and has lost nothing.
    survey.is_rounded = is_rounded_to(options.tolerance, survey) && !is_rounded_to(10.0 * options.tolerance, survey);
    for fitting in fittings::without_copies(fittings, survey) {
        let space = fitting_space(fitting, &survey.spaces, Tolerance(options.tolerance));
        survey.spaces.push(space);
    }
    storeys::find_levels(survey);
    Ok(())
}

/// A door is exact if it is flat and lies in the surfaces on both its sides. In the surface of one room only, it may
/// have a wall's thickness to cross before it reaches the next. A whole building has only one surface.
fn fitting_space(fitting: Fitting, spaces: &[Space], tolerance: Tolerance) -> Space {
    let is_of_building = fitting.rooms.iter().any(|&room| spaces[room].written.building.is_some());
    let sides = if is_of_building { 1 } else { 2 };
    let is_exact = fitting.is_flat() && fitting.rooms_touched(spaces, tolerance) >= sides;
    let written = Written { form: Form::Derived, ..Written::default() };
    Space { is_rough: !is_exact, written, ..fitting.space }
}

/// Every part of a building has a copy of its attributes, and so has every piece of a window.
fn spend_on_words(budget: &mut Budget, space: &Space, owner: &str) -> Result<(), Fault> {
    let texts = [&space.id, &space.name].into_iter().chain(&space.written.building).map(|text| text_cost(text));
    if budget.spend(texts.chain(space.attributes.iter().map(attribute_cost)).sum()) {
        return Ok(());
    }
    Err(Fault::new(format!("city object {}: attributes are repeated too many times", quoted(owner))))
}

/// One closure surface may seal several sides of a room, and each side is a way of its own.
fn closures_by_plane(mut space: Space) -> Vec<Space> {
    const MOST_SIDES: usize = 64;
    if space.kind != Kind::Opening {
        return vec![space];
    }
    let mut faces = std::mem::take(&mut space.shells).concat();
    let mut sides = Vec::new();
    while let Some(first) = faces.pop() {
        let plane = first.plane();
        let is_level = |face: &mut Polygon| Tolerance::FLATNESS.covers(plane.deviation(face.points()));
        let others = faces.extract_if(.., |face| sides.len() == MOST_SIDES || is_level(face));
        let shells = vec![others.chain([first]).collect()];
        sides.push(Space { shells, ..space.clone() });
    }
    sides
}

fn is_rounded_to(step: f64, survey: &Survey) -> bool {
    /// As a share of a step. Map coordinates have lost some digits.
    const NEARLY_WHOLE: f64 = 1e-3;
    let mut points = survey.spaces.iter().flat_map(Space::faces).flat_map(Polygon::points);
    let first = points.next().unwrap_or(Point::ZERO);
    points.map(|point| (point - first) / step).all(|steps| steps.abs_diff_eq(steps.round(), NEARLY_WHOLE))
}
