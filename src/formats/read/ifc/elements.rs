//! Doors, windows, openings and stairs. Their shapes only tell assembly where they are.

use super::fabric::WALLS;
use super::properties::{self, Properties};
use super::reader::Reader;
use super::schema::{ifc_door, ifc_object, ifc_opening_element};
use super::shape::placement::moved;
use super::shape::sweep::cuboid;
use super::step::entity::{DEEPEST, Entity};
use super::trouble::{Outcome, forgiven};
use crate::building::Kind;
use crate::complex::Value;
use crate::geometry::{Bounds, Point, Polygon};
use crate::survey::{Link, Space, Verdict};
use rustc_hash::FxHashSet;

const DOORS: [&str; 2] = ["IfcDoor", "IfcDoorStandardCase"];
/// A hole in a wall that is lower or narrower than this, in metres, is for pipes.
const LOWEST_PASSAGE: f64 = 1.7;
const NARROWEST_PASSAGE: f64 = 0.5;
/// A shape with more faces has handles and hinges, and its box serves better.
const MOST_FACES_OF_A_LEAF: usize = 80;
/// In metres, for a door that has only a width and a height.
const LEAF_THICKNESS: f64 = 0.05;

impl Reader<'_> {
    pub fn read_elements(&mut self) -> Outcome<()> {
        self.read_fabric()?;
        self.each(&DOORS, "Doors", |reader, door| reader.read_fitting(door, Kind::Door, "Doors"))?;
        if self.survey.is_whole_building {
            self.read_fire_exits();
        }
        let windows = ["IfcWindow", "IfcWindowStandardCase"];
        self.each(&windows, "Windows", |reader, window| reader.read_fitting(window, Kind::Window, "Windows"))?;
        self.each(&["IfcOpeningElement", "IfcOpeningStandardCase"], "Openings", Self::read_opening)?;
        self.each(&["IfcStair", "IfcStairFlight"], "Stairs", Self::read_stair)?;
        self.each(&["IfcRamp", "IfcRampFlight"], "Ramps", Self::read_ramp)?;
        self.each(&["IfcTransportElement"], "Escalators", |reader, escalator| {
            reader.note(Verdict::LeftOut, "Escalators and lift cars", escalator);
            Ok(())
        })
    }

    fn add(&mut self, product: &Entity, kind: Kind, shells: Vec<Vec<Polygon>>, plural: &str) -> Outcome<()> {
        if shells.is_empty() {
            self.note(Verdict::LeftOut, &format!("{plural} with no shape"), product);
            return Ok(());
        }
        let mut space = self.describe(product, kind)?;
        if kind == Kind::Door {
            space.attributes.extend(self.swing(product)?);
        }
        let is_indoors = kind == Kind::Door && self.is_inner_door(product, &space.attributes)?;
        let (number, place) = (product.record.number, self.survey.spaces.len());
        let rooms = self.relations.bounded.all(number).iter().filter_map(|space| self.places.get(space));
        self.survey.links.get_or_insert_default().extend(rooms.map(|&room| Link([place, room])));
        self.keep(product, Space { shells, is_rough: true, is_indoors, ..space })?;
        self.note(Verdict::Read, plural, product);
        Ok(())
    }

    /// The shapes of a product and, if it has none of its own, those of its parts.
    pub fn with_parts(&mut self, product: &Entity) -> Outcome<Vec<Vec<Polygon>>> {
        let mut items = self.rough_body(product)?;
        if items.is_empty() {
            for part in self.relations.parts.all(product.record.number).to_vec() {
                let part = product.follow(part)?;
                if !matches!(part.class(), "RAILING" | "MEMBER" | "DOOR") {
                    items.extend(forgiven(self.with_parts(&part))?.unwrap_or_default());
                }
            }
        }
        Ok(items)
    }

    /// The hole in the wall is the truest shape of a door. Failing that it has its body, and last its size.
    fn read_fitting(&mut self, product: &Entity, kind: Kind, plural: &str) -> Outcome<()> {
        let mut shells = self.own_hole(product)?;
        if shells.is_empty() {
            shells = self.leaf(product)?;
        }
        if shells.is_empty()
            && let Ok(width) = self.shapes.units.distance(product, ifc_door::OVERALL_WIDTH)
            && let Ok(height) = self.shapes.units.distance(product, ifc_door::OVERALL_HEIGHT)
        {
            let leaf = cuboid(Bounds::of([Point::ZERO, Point::new(width, LEAF_THICKNESS, height)]));
            shells = vec![moved(leaf, self.frame(product)?)];
            self.note(Verdict::Guessed, "Doors and windows with no body, placed by their width and height", product);
        }
        self.add(product, kind, shells, plural)
    }

    /// The opening that a door or a window fills. It is empty if others fill it too.
    fn own_hole(&mut self, product: &Entity) -> Outcome<Vec<Vec<Polygon>>> {
        match self.relations.opening.first(product.record.number) {
            Some(opening) if self.relations.fillings.all(opening).len() == 1 => {
                let hole = product.related(opening).and_then(|hole| self.rough_body(&hole));
                Ok(forgiven(hole)?.unwrap_or_default())
            }
            _ => Ok(Vec::new()),
        }
    }

    fn leaf(&mut self, product: &Entity) -> Outcome<Vec<Vec<Polygon>>> {
        let mut faces = self.shapes.body(product, true)?.concat();
        if faces.is_empty() {
            return self.with_parts(product);
        }
        if faces.len() > MOST_FACES_OF_A_LEAF {
            faces = cuboid(Bounds::of(faces.iter().flat_map(Polygon::points)));
        }
        Ok(vec![moved(faces, self.frame(product)?)])
    }

    /// Its wall is trusted before the door itself, whose flag often stays as its family was made.
    fn is_inner_door(&self, door: &Entity, own: &Properties) -> Outcome<bool> {
        let Some(hole) = self.relations.opening.first(door.record.number) else { return Ok(false) };
        let Some(wall) = self.relations.host.first(hole) else { return Ok(false) };
        let Some(wall) = forgiven(door.related(wall))? else { return Ok(false) };
        let says =
            |properties: &Properties, flag| properties::find(properties, "IsExternal") == Some(&Value::Flag(flag));
        Ok(says(&properties::of(&wall, &self.relations, &self.shapes.units)?, false) && !says(own, true))
    }

    /// A hole through a wall with nothing in it is a way through, if it is large enough and starts at the floor.
    fn read_opening(&mut self, opening: &Entity) -> Outcome<()> {
        let number = opening.record.number;
        let host = self.relations.host.first(number).and_then(|host| self.file.record(host));
        let is_in_wall = host.is_some_and(|host| WALLS.iter().any(|class| host.class.eq_ignore_ascii_case(class)));
        let is_recess = opening.says(ifc_opening_element::PREDEFINED_TYPE, "RECESS")
            || opening.text(ifc_object::OBJECT_TYPE).eq_ignore_ascii_case("Recess");
        if !is_in_wall || is_recess || self.relations.fillings.first(number).is_some() {
            return Ok(());
        }
        let shells = self.rough_body(opening)?;
        let size = Bounds::of(shells.iter().flatten().flat_map(Polygon::points)).size();
        if size.z < LOWEST_PASSAGE || size.truncate().length() < NARROWEST_PASSAGE {
            self.note(Verdict::LeftOut, "Holes in walls too small to walk through", opening);
            return Ok(());
        }
        self.add(opening, Kind::Opening, shells, "Openings")
    }

    /// Flight by flight, as each is straight. Being free of steps, it is a corridor.
    fn read_ramp(&mut self, ramp: &Entity) -> Outcome<()> {
        let shells = self.rough_body(ramp)?;
        if shells.is_empty() && self.relations.parts.first(ramp.record.number).is_some() {
            return Ok(());
        }
        self.add(ramp, Kind::Corridor, shells, "Ramps")
    }

    /// A flight that is part of a stair is read with the stair.
    fn read_stair(&mut self, stair: &Entity) -> Outcome<()> {
        let whole_of = |part: &u64| self.relations.whole.first(*part);
        let mut seen = FxHashSet::default();
        for whole in std::iter::successors(whole_of(&stair.record.number), whole_of) {
            if !seen.insert(whole) {
                return Err(stair.record.refusal(&format!("is part of #{whole}, which is part of itself in a loop")));
            } else if seen.len() > DEEPEST {
                return Err(stair.record.refusal(&format!("lies more than {DEEPEST} references deep")));
            }
        }
        let mut wholes = seen.iter().filter_map(|&whole| self.file.record(whole));
        if wholes.any(|whole| whole.class.eq_ignore_ascii_case("IfcStair")) {
            return Ok(());
        }
        let shells = self.with_parts(stair)?;
        self.add(stair, Kind::Stair, shells, "Stairs")
    }
}
