//! Each `IfcSpace` is a room.

use super::properties;
use super::reader::Reader;
use super::schema::{ifc_geometric_set, ifc_representation, ifc_space, ifc_spatial_element};
use super::shape::curve::ring;
use super::shape::placement::moved;
use super::shape::profile::facing_up;
use super::shape::{Items, representation, united};
use super::step::entity::Entity;
use super::trouble::{Outcome, forgiven};
use crate::building::{Kind, key};
use crate::geometry::{Body, Point, Polygon};
use crate::survey::{Space, Verdict};
use std::ops::Range;

/// In metres, for a space that has only a footprint.
const USUAL_HEIGHT: f64 = 2.7;
/// How far above the ground storey a terrace may lie, in metres.
const STEP_UP: f64 = 1.5;
/// Of the volume that a space declares to that of its shape. Beyond these, one of the two is wrong.
const LIKELY_VOLUME_RATIOS: Range<f64> = 0.1..10.0;

const CORRIDORS: &str = "corridor corridors hallway passage passageway flur gang korridor couloir dégagement pasillo \
    corridoio corredor overloop käytävä korytarz chodba коридор 走廊 廊下 복도";
const STAIRS: &str = "stair stairs staircase stairway stairwell treppe treppenhaus treppenraum stiege stiegenhaus escalier \
    escalera escaleras scala scale escada trap trappenhuis trappa trapphus trapp trappe porras porrashuone schodowa \
    schodiště лестница лестничная 楼梯 楼梯间 階段 階段室 계단 계단실";
const LIFTS: &str = "lift lifts elevator elevators elev aufzug fahrstuhl ascenseur ascensor ascensore elevador hiss heis hissi \
    winda výtah лифт 电梯 エレベーター 승강기 엘리베이터";
/// With one of these, a name tells only what the room is near to or serves.
const ROOMS: &str = "lobby hall machine machinery motor equipment eq equip control storage store stor closet cupboard under \
    vorraum maschinenraum";

/// A corridor that holds a stair is still a level way to its rooms, so that word counts first.
pub(super) fn kind_by_name(name: &str) -> Kind {
    let name = name.to_lowercase();
    let has =
        |list: &str| name.split(|c: char| !c.is_alphabetic()).any(|word| list.split(' ').any(|known| known == word));
    let lists = [(ROOMS, Kind::Room), (CORRIDORS, Kind::Corridor), (STAIRS, Kind::Stair), (LIFTS, Kind::Lift)];
    lists.into_iter().find(|(list, _)| has(list)).map_or(Kind::Room, |(_, kind)| kind)
}

/// The name is the number on the door, and the long name what the room is called.
pub(super) fn name_as_room(product: &Entity, space: &mut Space) {
    let long_name = product.text(ifc_spatial_element::LONG_NAME);
    if !long_name.is_empty() {
        let number = std::mem::replace(&mut space.name, long_name);
        if !number.is_empty() {
            space.attributes.push((key::NUMBER.to_owned(), number.as_str().into()));
        }
    }
    space.kind = kind_by_name(&space.name);
}

impl Reader<'_> {
    pub fn read_spaces(&mut self) -> Outcome<()> {
        self.each(&["IfcSpace"], "Spaces", Self::read_space)?;
        if self.survey.is_whole_building { self.read_declarations() } else { self.take_external_spaces_as_exits() }
    }

    /// With no fabric to ask, the file's word is taken.
    fn take_external_spaces_as_exits(&mut self) -> Outcome<()> {
        let all = self.file.all(&["IfcSpace"])?;
        let outdoors: Vec<&Entity> =
            all.iter().filter(|space| space.says(ifc_space::PREDEFINED_TYPE, "EXTERNAL")).collect();
        // A file that calls most of its spaces external has not thought about it.
        if 2 * outdoors.len() >= all.len() {
            return Ok(());
        }
        for product in outdoors {
            let Some(&place) = self.places.get(&product.record.number) else { continue };
            let space = &mut self.survey.spaces[place];
            let floor = space.bounds().low.z;
            if self.survey.ground.is_some_and(|ground| (floor - ground).abs() < STEP_UP) {
                space.attributes.push((key::EXIT.to_owned(), true.into()));
                self.note(Verdict::Guessed, "Outdoor spaces on the ground, taken as exits", product);
            }
        }
        Ok(())
    }

    fn read_space(&mut self, product: &Entity) -> Outcome<()> {
        let mut space = self.describe(product, Kind::Room)?;
        let mut items = self.shapes.body(product, false)?;
        if items.is_empty() {
            items = self.stand_in(product, &space)?;
        }
        if items.is_empty() {
            if self.survey.is_whole_building {
                self.shapeless.insert(product.record.number);
            } else {
                self.note(Verdict::LeftOut, "Spaces with no body", product);
            }
            return Ok(());
        }
        let faces = united(product, items)?;
        let volume = Body::new(&faces).volume();
        let declared = ["NetVolume", "GrossVolume"].iter().find_map(|name| properties::number(&space.attributes, name));
        if declared.is_some_and(|declared| declared > 0.0 && !LIKELY_VOLUME_RATIOS.contains(&(declared / volume))) {
            self.note(Verdict::Broken, "Spaces whose declared volume is far from that of their shape", product);
        }
        space.shells = vec![moved(faces, self.frame(product)?)];

        name_as_room(product, &mut space);
        if product.says(ifc_space::PREDEFINED_TYPE, "GFA") {
            space.kind = Kind::Void;
            if !self.survey.is_whole_building {
                self.note(Verdict::Guessed, "Spaces that only measure gross floor area, taken as voids", product);
            }
        } else if space.kind != Kind::Room {
            self.note(Verdict::Guessed, "Spaces taken as corridors, stairs or lifts by their names", product);
        }
        self.note(Verdict::Read, "Spaces", product);
        self.places.insert(product.record.number, self.survey.spaces.len());
        self.keep(product, space)
    }

    /// For want of a body, its footprint raised to its height, or else its bounding box.
    fn stand_in(&mut self, product: &Entity, space: &Space) -> Outcome<Items> {
        let rings = self.footprint(product)?;
        if !rings.is_empty() {
            let height = properties::number(&space.attributes, "Height").filter(|&height| height > 0.0);
            self.note(Verdict::Guessed, "Spaces with no body, raised from their footprints", product);
            let plan = facing_up(Polygon::from_rings(rings).rings.into_vec());
            return Ok(vec![plan.extruded(Point::Z * height.unwrap_or(USUAL_HEIGHT))]);
        }
        let Some(bounding) = representation(product, &["Box"])? else { return Ok(Vec::new()) };
        self.note(Verdict::Guessed, "Spaces with no body, taken as their bounding boxes", product);
        self.shapes.items(&bounding, false)
    }

    /// The rings of it that can be read.
    fn footprint(&self, product: &Entity) -> Outcome<Vec<Vec<Point>>> {
        let Some(footprint) = representation(product, &["FootPrint"])? else { return Ok(Vec::new()) };
        let mut rings = Vec::new();
        for item in footprint.children(ifc_representation::ITEMS)? {
            let is_set = item.class().ends_with("SET");
            let curves = if is_set { item.children(ifc_geometric_set::ELEMENTS)? } else { vec![item] };
            for curve in curves {
                let chain = forgiven(self.shapes.units.curve(&curve))?;
                rings.extend(chain.map(ring).filter(|ring| ring.len() > 2));
            }
        }
        Ok(rings)
    }
}
