//! Walls, slabs, columns and railings: what bounds the rooms, and what is in the way within them.

use super::properties;
use super::reader::Reader;
use super::schema::{ifc_geographic_element, ifc_product, ifc_root, ifc_slab};
use super::step::entity::Entity;
use super::trouble::{Outcome, forgiven};
use crate::formats::guard::budget::{attribute_cost, face_cost};
use crate::formats::read::infer::fire_rating;
use crate::geometry::Polygon;
use crate::survey::{Element, Identity, Role, Verdict};

pub(super) const WALLS: [&str; 5] =
    ["IfcWall", "IfcWallStandardCase", "IfcWallElementedCase", "IfcCurtainWall", "IfcPlate"];
const SLABS: [&str; 4] = ["IfcSlab", "IfcSlabStandardCase", "IfcSlabElementedCase", "IfcRoof"];
/// A ceiling has this many times as much area above and below as at its edges.
const FLAT_COVERING: f64 = 3.0;

impl Reader<'_> {
    pub fn read_fabric(&mut self) -> Outcome<()> {
        self.survey.fabric = Some(Vec::new());
        self.each(&WALLS, "Walls", Self::read_wall)?;
        if !self.survey.is_whole_building {
            return Ok(());
        }
        self.read_boundaries()?;
        self.each(&["IfcRailing"], "Railings", |reader, railing| reader.read_plain(railing, Role::Railing))?;
        self.each(&["IfcSite", "IfcGeographicElement"], "Pieces of terrain", Self::read_terrain)?;
        self.each(&SLABS, "Slabs and roofs", Self::read_slab)?;
        self.each(&["IfcCovering"], "Ceilings and floor finishes", Self::read_covering)?;
        self.each(&["IfcColumn", "IfcColumnStandardCase"], "Columns", |reader, it| {
            reader.read_plain(it, Role::Column)
        })?;
        self.each(&["IfcMember", "IfcMemberStandardCase"], "Mullions", |reader, member| {
            if reader.is_part_of(member, &["IfcCurtainWall"]) {
                reader.read_plain(member, Role::Mullion)
            } else {
                Ok(())
            }
        })
    }

    fn read_wall(&mut self, wall: &Entity) -> Outcome<()> {
        let solids = self.with_parts(wall)?;
        if solids.is_empty() && wall.has(ifc_product::REPRESENTATION) {
            self.note(Verdict::LeftOut, "Walls with no body that can be read", wall);
        }
        self.keep_element(wall, Element::new(Role::Wall, solids))
    }

    fn read_plain(&mut self, product: &Entity, role: Role) -> Outcome<()> {
        let solids = self.rough_body(product)?;
        self.keep_element(product, Element::new(role, solids))
    }

    /// Other geographic elements are trees and the like.
    fn read_terrain(&mut self, product: &Entity) -> Outcome<()> {
        if product.class() == "SITE" || product.says(ifc_geographic_element::PREDEFINED_TYPE, "TERRAIN") {
            self.read_plain(product, Role::Terrain)?;
        }
        Ok(())
    }

    /// A roof that is made of slabs has no body of its own. A landing is read with its stair.
    fn read_slab(&mut self, slab: &Entity) -> Outcome<()> {
        if self.is_part_of(slab, &["IfcStair", "IfcRamp"]) {
            return Ok(());
        }
        let is_roof = slab.class() == "ROOF";
        let solids = if is_roof { self.rough_body(slab)? } else { self.with_parts(slab)? };
        let holes = self.open_holes(slab)?;
        self.keep_element(slab, Element { holes, ..Element::new(Role::Slab, solids) })
    }

    fn open_holes(&mut self, slab: &Entity) -> Outcome<Vec<Vec<Polygon>>> {
        let mut holes = Vec::new();
        for opening in self.relations.openings.all(slab.record.number).to_vec() {
            // What fills it, such as a skylight, is as good as the slab.
            if self.relations.fillings.first(opening).is_none() {
                let hole = slab.related(opening).and_then(|hole| self.rough_body(&hole));
                holes.extend(forgiven(hole)?.unwrap_or_default());
            }
        }
        Ok(holes)
    }

    /// Only those that lie flat. The others are skirtings, mouldings and the like.
    fn read_covering(&mut self, product: &Entity) -> Outcome<()> {
        let mut covering = Element::new(Role::Slab, self.rough_body(product)?);
        let areas = || covering.solids.iter().flatten().map(Polygon::vector_area);
        let lying_area: f64 = areas().map(|area| area.z.abs()).sum();
        if lying_area > FLAT_COVERING * areas().map(|area| area.truncate().length()).sum::<f64>() {
            covering.holes = self.open_holes(product)?;
            self.describe_element(product, &mut covering)?;
            self.survey.coverings.push(covering);
        }
        Ok(())
    }

    fn is_part_of(&self, product: &Entity, classes: &[&str]) -> bool {
        let whole = self.relations.whole.first(product.record.number).and_then(|whole| self.file.record(whole));
        whole.is_some_and(|whole| classes.iter().any(|class| whole.class.eq_ignore_ascii_case(class)))
    }

    fn identity(&self, product: &Entity) -> Outcome<Identity> {
        let attributes = properties::common(product, &self.relations, &self.shapes.units)?;
        let is_roof_slab = product.class().starts_with("SLAB") && product.says(ifc_slab::PREDEFINED_TYPE, "ROOF");
        Ok(Identity {
            id: product.text(ifc_root::GLOBAL_ID),
            name: product.text(ifc_root::NAME),
            is_roof: product.class() == "ROOF" || is_roof_slab || self.is_part_of(product, &["IfcRoof"]),
            fire_rating: properties::find(&attributes, "FireRating").and_then(fire_rating::minutes),
            attributes,
        })
    }

    /// Gives it its identity, and charges the budget for it.
    fn describe_element(&self, product: &Entity, element: &mut Element) -> Outcome<()> {
        if self.survey.is_whole_building {
            element.identity = self.identity(product)?;
        }
        let faces = element.solids.iter().chain(&element.holes).flatten();
        let costs = faces.map(face_cost).chain(element.identity.attributes.iter().map(attribute_cost));
        self.file.keep(costs.sum(), product.record)
    }

    pub fn keep_element(&mut self, product: &Entity, mut element: Element) -> Outcome<()> {
        self.describe_element(product, &mut element)?;
        if !element.solids.is_empty() {
            self.survey.fabric.get_or_insert_default().push(element);
        }
        Ok(())
    }
}
