//! Doors, windows, openings, stairs and walls. Their shapes only tell assembly where they are.

use super::entity::Entity;
use super::placement::moved;
use super::properties::{self, Properties};
use super::reader::Reader;
use super::sweep::cuboid;
use super::trouble::{Outcome, forgiven};
use crate::building::{Kind, key};
use crate::complex::Value;
use crate::geometry::{Bounds, Point, Polygon};
use crate::survey::{Link, Space, Verdict};
use rustc_hash::FxHashSet;

const DOORS: [&str; 2] = ["IfcDoor", "IfcDoorStandardCase"];
const WALLS: [&str; 5] = ["IfcWall", "IfcWallStandardCase", "IfcWallElementedCase", "IfcCurtainWall", "IfcPlate"];
/// A hole in a wall that is lower or narrower than this, in metres, is for pipes.
const PASSAGE: [f64; 2] = [1.7, 0.5];
/// A shape with more faces has handles and hinges, and its box serves better.
const PLAIN: usize = 80;

impl Reader<'_> {
    pub fn read_elements(&mut self) -> Outcome<()> {
        self.survey.walls = Some(Vec::new());
        self.each(&WALLS, "Walls", Self::read_wall)?;
        self.each(&DOORS, "Doors", |reader, door| reader.read_fitting(door, Kind::Door, "Doors"))?;
        self.close_inner_doors()?;
        let windows = ["IfcWindow", "IfcWindowStandardCase"];
        self.each(&windows, "Windows", |reader, window| reader.read_fitting(window, Kind::Window, "Windows"))?;
        self.each(&["IfcOpeningElement", "IfcOpeningStandardCase"], "Openings", Self::read_opening)?;
        self.each(&["IfcStair", "IfcStairFlight"], "Stairs", Self::read_stair)?;
        self.each(&["IfcRamp", "IfcTransportElement"], "Ramps", |reader, ramp| {
            reader.note(Verdict::LeftOut, "Ramps, escalators and lift cars", ramp);
            Ok(())
        })
    }

    fn add(&mut self, product: &Entity, kind: Kind, shells: Vec<Vec<Polygon>>, plural: &str) -> Outcome<()> {
        if shells.is_empty() {
            self.note(Verdict::LeftOut, &format!("{plural} with no shape"), product);
            return Ok(());
        }
        let (number, place) = (product.record.number, self.survey.spaces.len());
        let rooms = self.relations.bounded.all(number).iter().filter_map(|space| self.places.get(space));
        self.survey.links.get_or_insert_default().extend(rooms.map(|&room| Link([place, room])));
        self.survey.spaces.push(Space { shells, is_rough: true, ..self.describe(product, kind)? });
        self.places.insert(number, place);
        self.note(Verdict::Read, plural, product);
        Ok(())
    }

    /// The shapes of a product and, if it has none of its own, those of its parts.
    fn with_parts(&mut self, product: &Entity) -> Outcome<Vec<Vec<Polygon>>> {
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

    fn read_wall(&mut self, wall: &Entity) -> Outcome<()> {
        let items = self.with_parts(wall)?;
        if items.is_empty() && wall.references(6).count() > 0 {
            self.note(Verdict::LeftOut, "Walls with no body that can be read", wall);
        }
        self.survey.walls.get_or_insert_default().extend(items);
        Ok(())
    }

    /// The hole in the wall is the truest shape of a door, unless the door shares it with others.
    fn read_fitting(&mut self, product: &Entity, kind: Kind, plural: &str) -> Outcome<()> {
        let opening = self.relations.opening.first(product.record.number);
        let own = opening.filter(|&opening| self.relations.fillings.all(opening).len() == 1);
        let hole = own.map(|opening| forgiven(product.related(opening).and_then(|hole| self.rough_body(&hole))));
        let mut shells = hole.transpose()?.flatten().unwrap_or_default();
        if shells.is_empty() {
            let mut faces = self.shapes.body(product, true)?.concat();
            if faces.len() > PLAIN {
                faces = cuboid(Bounds::of(faces.iter().flat_map(Polygon::points)));
            }
            shells =
                if faces.is_empty() { self.with_parts(product)? } else { vec![moved(faces, self.frame(product)?)] };
        }
        let size = [9, 8].map(|place| self.shapes.units.distance(product, place));
        if let (true, [Ok(width), Ok(height)]) = (shells.is_empty(), size) {
            let leaf = cuboid(Bounds::of([Point::ZERO, Point::new(width, 0.05, height)]));
            shells = vec![moved(leaf, self.frame(product)?)];
            self.note(Verdict::Guessed, "Doors and windows with no body, placed by their width and height", product);
        }
        self.add(product, kind, shells, plural)
    }

    /// A door to a cupboard that has no space would pass for an exit. Many files call every door internal, and then
    /// the word means nothing.
    fn close_inner_doors(&mut self) -> Outcome<()> {
        let says =
            |properties: &Properties, flag| properties::find(properties, "IsExternal") == Some(&Value::Flag(flag));
        let (mut inner, mut knows_outside) = (Vec::new(), false);
        for door in self.file.all(&DOORS)? {
            let Some(&place) = self.places.get(&door.record.number) else { continue };
            let wall =
                self.relations.opening.first(door.record.number).and_then(|hole| self.relations.host.first(hole));
            let wall = wall.map(|wall| forgiven(door.related(wall))).transpose()?.flatten();
            let of_wall = wall
                .map(|wall| properties::of(&wall, &self.relations, &self.shapes.units))
                .transpose()?
                .unwrap_or_default();
            let own = &self.survey.spaces[place].attributes;
            knows_outside |= says(own, true) || says(&of_wall, true);
            inner.extend((says(&of_wall, false) && !says(own, true)).then_some(place));
        }
        for place in inner.into_iter().filter(|_| knows_outside) {
            let door = &mut self.survey.spaces[place];
            door.attributes.push((key::EXIT.to_owned(), false.into()));
            self.survey.report.note(Verdict::Read, "Doors in inner walls, which are no exits", &[&door.id]);
        }
        Ok(())
    }

    /// A hole through a wall with nothing in it is a way through, if it is large enough and starts at the floor.
    fn read_opening(&mut self, opening: &Entity) -> Outcome<()> {
        let number = opening.record.number;
        let host = self.relations.host.first(number).and_then(|host| self.file.record(host));
        let is_in_wall = host.is_some_and(|host| WALLS.iter().any(|class| host.class.eq_ignore_ascii_case(class)));
        let is_recess = opening.says(8, "RECESS") || opening.text(4).eq_ignore_ascii_case("Recess");
        if !is_in_wall || is_recess || self.relations.fillings.first(number).is_some() {
            return Ok(());
        }
        let shells = self.rough_body(opening)?;
        let size = Bounds::of(shells.iter().flatten().flat_map(Polygon::points)).size();
        if size.z < PASSAGE[0] || size.truncate().length() < PASSAGE[1] {
            self.note(Verdict::LeftOut, "Holes in walls too small to walk through", opening);
            return Ok(());
        }
        self.add(opening, Kind::Opening, shells, "Openings")
    }

    /// A flight that is part of a stair is read with the stair.
    fn read_stair(&mut self, stair: &Entity) -> Outcome<()> {
        let mut seen = FxHashSet::default();
        for whole in std::iter::successors(self.relations.whole.first(stair.record.number), |&part| {
            self.relations.whole.first(part)
        }) {
            if !seen.insert(whole) {
                return Err(stair.record.refusal(&format!("is part of #{whole}, which is part of itself in a loop")));
            }
        }
        if seen
            .iter()
            .filter_map(|&whole| self.file.record(whole))
            .any(|whole| whole.class.eq_ignore_ascii_case("IfcStair"))
        {
            return Ok(());
        }
        let shells = self.with_parts(stair)?;
        self.add(stair, Kind::Stair, shells, "Stairs")
    }
}
