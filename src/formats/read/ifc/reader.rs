//! What all kinds of product have in common: a place, a name, properties and a way to fail.

use super::properties;
use super::relations::Relations;
use super::schema::{ifc_product, ifc_root};
use super::shape::Shapes;
use super::shape::placement::{Frame, moved};
use super::step::File;
use super::step::entity::Entity;
use super::trouble::{Outcome, Trouble};
use crate::building::Kind;
use crate::formats::guard::budget::{attribute_cost, face_cost};
use crate::geometry::Polygon;
use crate::survey::{Space, Survey, Verdict};
use rustc_hash::{FxHashMap, FxHashSet};

pub(super) struct Reader<'a> {
    pub file: &'a File<'a>,
    pub relations: Relations,
    pub shapes: Shapes,
    /// From the project's coordinates, in metres, to the survey's.
    pub world: Frame,
    /// The name of each storey, by the number of its record.
    pub storeys: FxHashMap<u64, String>,
    /// The place in the survey of each space, likewise.
    pub places: FxHashMap<u64, usize>,
    /// The records of the spaces that have no shape.
    pub shapeless: FxHashSet<u64>,
    /// Why the first product that could not be read was left out.
    pub first_flaw: Option<Trouble>,
    pub survey: Survey,
}

impl Reader<'_> {
    pub fn frame(&self, product: &Entity) -> Outcome<Frame> {
        Ok(self.world * self.shapes.units.frame(product, ifc_product::OBJECT_PLACEMENT)?)
    }

    /// The faces of each item of its body that can be read, in the survey's coordinates.
    pub fn rough_body(&mut self, product: &Entity) -> Outcome<Vec<Vec<Polygon>>> {
        let frame = self.frame(product)?;
        Ok(self.shapes.body(product, true)?.into_iter().map(|faces| moved(faces, frame)).collect())
    }

    /// A space with all but its shape.
    pub fn describe(&self, product: &Entity, kind: Kind) -> Outcome<Space> {
        let mut attributes = properties::of(product, &self.relations, &self.shapes.units)?;
        let storey = self.storey_of(product).cloned().unwrap_or_default();
        for (key, text) in [("description", product.text(ifc_root::DESCRIPTION)), ("storey", storey)] {
            if !text.is_empty() {
                attributes.push((key.to_owned(), text.as_str().into()));
            }
        }
        Ok(Space {
            id: product.text(ifc_root::GLOBAL_ID),
            name: product.text(ifc_root::NAME),
            kind,
            attributes,
            ..Space::default()
        })
    }

    /// Puts a space into the survey.
    pub fn keep(&mut self, product: &Entity, space: Space) -> Outcome<()> {
        let costs = space.faces().map(face_cost).chain(space.attributes.iter().map(attribute_cost));
        self.file.keep(costs.sum(), product.record)?;
        self.survey.spaces.push(space);
        Ok(())
    }

    /// A door may be part of a curtain wall, and a space part of a space.
    pub fn storey_of(&self, product: &Entity) -> Option<&String> {
        const MOST_STEPS_UP: usize = 8;
        let up = |&number: &u64| self.relations.container.first(number).or_else(|| self.relations.whole.first(number));
        std::iter::successors(Some(product.record.number), up)
            .take(MOST_STEPS_UP)
            .find_map(|number| self.storeys.get(&number))
    }

    /// Reads every product of some classes. One with a flaw is reported, and costs no other.
    pub fn each(
        &mut self,
        classes: &[&str],
        plural: &str,
        read: impl Fn(&mut Self, &Entity) -> Outcome<()>,
    ) -> Outcome<()> {
        const CAUSES_SHOWN: usize = 5;
        let mut flaws = 0;
        for record in self.file.records(classes) {
            let product = self.file.entity(record)?;
            self.file.begin_product();
            match read(self, &product) {
                Err(Trouble::Flaw { line, cause }) => {
                    flaws += 1;
                    let why = if flaws > CAUSES_SHOWN {
                        "for other causes".to_owned()
                    } else {
                        format!("(line {line}: {cause})")
                    };
                    self.survey.report.note(
                        Verdict::LeftOut,
                        &format!("{plural} that cannot be read {why}"),
                        &[&product.text(ifc_root::GLOBAL_ID)],
                    );
                    self.first_flaw.get_or_insert(Trouble::Flaw { line, cause });
                }
                Err(refusal) => return Err(refusal),
                Ok(()) => {
                    for (verdict, what) in self.file.remarks.take() {
                        self.note(verdict, &format!("{plural} {what}"), &product);
                    }
                }
            }
        }
        Ok(())
    }

    pub fn note(&mut self, verdict: Verdict, what: &str, product: &Entity) {
        self.survey.report.note(verdict, what, &[&product.text(ifc_root::GLOBAL_ID)]);
    }
}
