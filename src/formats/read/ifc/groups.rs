//! Zones, spaces that are divided into others, and spaces with no shape. None of them is a room as it stands.

use super::reader::Reader;
use super::schema::{ifc_product, ifc_root};
use super::shape::placement::moved;
use super::spaces::name_as_room;
use super::step::entity::Entity;
use super::trouble::{Outcome, forgiven};
use crate::building::Kind;
use crate::geometry::{Point, Tolerance};
use crate::survey::{Declared, ListedGroup, Space, Verdict};
use rustc_hash::FxHashSet;

const GROUPS: [&str; 3] = ["IfcSpace", "IfcZone", "IfcSpatialZone"];

impl Reader<'_> {
    pub fn read_groups(&mut self) -> Outcome<()> {
        if !self.survey.is_whole_building {
            return Ok(());
        }
        self.each(&GROUPS, "Groups of spaces", Self::read_group)
    }

    fn read_group(&mut self, product: &Entity) -> Outcome<()> {
        let is_shapeless = self.shapeless.contains(&product.record.number);
        let members = self.spaces_within(product)?;
        if product.class() == "SPATIALZONE" {
            self.read_extent(product)?;
        }
        if members.is_empty() {
            return if is_shapeless { self.read_shapeless(product) } else { Ok(()) };
        }
        let mut named = Space { name: product.text(ifc_root::NAME), ..Space::default() };
        if product.class() != "ZONE" {
            name_as_room(product, &mut named);
        }
        self.file.keep(members.iter().map(|id| size_of::<String>() + id.len()).sum(), product.record)?;
        self.survey.groups.push(ListedGroup { id: product.text(ifc_root::GLOBAL_ID), name: named.name, members });
        Ok(())
    }

    /// The ids of the spaces that a group lists, and of those that they and its zones list in turn.
    fn spaces_within(&self, group: &Entity) -> Outcome<Vec<String>> {
        let (mut ids, mut pending) = (Vec::new(), vec![group.record.number]);
        let mut seen = FxHashSet::from_iter([group.record.number]);
        while let Some(number) = pending.pop() {
            let tables = [&self.relations.parts, &self.relations.members, &self.relations.referenced];
            for &member in tables.into_iter().flat_map(|table| table.all(number)) {
                group.spend(1)?;
                let Some(record) = self.file.record(member) else { continue };
                if !GROUPS.iter().any(|class| record.class.eq_ignore_ascii_case(class)) || !seen.insert(member) {
                    continue;
                }
                pending.push(member);
                let entity = self.file.entity(record)?;
                if entity.class() == "SPACE" {
                    ids.push(entity.text(ifc_root::GLOBAL_ID));
                }
            }
        }
        Ok(ids)
    }

    fn read_extent(&mut self, zone: &Entity) -> Outcome<()> {
        let frame = self.frame(zone)?;
        let shells: Vec<_> = self.shapes.body(zone, false)?.into_iter().map(|faces| moved(faces, frame)).collect();
        if shells.is_empty() {
            return Ok(());
        }
        let mut space = self.describe(zone, Kind::Void)?;
        name_as_room(zone, &mut space);
        self.keep(zone, Space { shells, kind: Kind::Void, declared: Declared::Zone, ..space })
    }

    fn read_shapeless(&mut self, product: &Entity) -> Outcome<()> {
        let Some(place) = self.own_place(product)? else {
            self.note(Verdict::LeftOut, "Spaces with no body", product);
            return Ok(());
        };
        let mut space = self.describe(product, Kind::Room)?;
        name_as_room(product, &mut space);
        self.keep(product, Space { node: Some(place), declared: Declared::Shapeless, ..space })
    }

    /// None if the space only has the place of its storey, which tells nothing of where it is.
    fn own_place(&self, space: &Entity) -> Outcome<Option<Point>> {
        if !space.has(ifc_product::OBJECT_PLACEMENT) {
            return Ok(None);
        }
        let mut of_storey = self.world.translation;
        if let Some(storey) = self.relations.whole.first(space.record.number)
            && let Some(frame) = forgiven(space.related(storey).and_then(|storey| self.frame(&storey)))?
        {
            of_storey = frame.translation;
        }
        let place = forgiven(self.frame(space))?.map(|frame| frame.translation);
        Ok(place.filter(|&place| !Tolerance::MILLIMETRE.covers((place - of_storey).truncate().length())))
    }
}
