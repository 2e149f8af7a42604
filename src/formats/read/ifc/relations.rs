//! IFC keeps every relation in a record of its own. Here they are turned into tables.

use super::step::File;
use super::trouble::Outcome;
use rustc_hash::FxHashMap;

/// The places of the two ends of a relation, which follow the four attributes of `IfcRoot`. Which of them is the
/// relating one depends on the class.
const FORWARD: [usize; 2] = [4, 5];
const BACKWARD: [usize; 2] = [5, 4];
/// An assignment has the type of its objects between the two.
const FROM_GROUP: [usize; 2] = [6, 4];

/// From the number of a record to those of others.
#[derive(Default)]
pub(super) struct Table(FxHashMap<u64, Vec<u64>>);

impl Table {
    fn of<'a>(file: &'a File<'a>, classes: &[&str], [from, to]: [usize; 2]) -> Outcome<Self> {
        let mut table = Self::default();
        for record in file.records(classes) {
            let relation = file.entity(record)?;
            relation.spend(relation.references(from).count() * relation.references(to).count())?;
            for key in relation.references(from) {
                table.0.entry(key).or_default().extend(relation.references(to));
            }
        }
        Ok(table)
    }

    pub fn all(&self, key: u64) -> &[u64] {
        self.0.get(&key).map_or(&[], Vec::as_slice)
    }

    pub fn first(&self, key: u64) -> Option<u64> {
        self.all(key).first().copied()
    }
}

pub(super) struct Relations {
    /// From a stair to its flights and landings.
    pub parts: Table,
    /// From a flight to its stair, and from a space to its storey.
    pub whole: Table,
    /// From an element to its storey.
    pub container: Table,
    /// From an opening to its wall.
    pub host: Table,
    /// From a wall or a slab to its openings.
    pub openings: Table,
    /// From a door to its opening.
    pub opening: Table,
    /// From an opening to its doors and windows.
    pub fillings: Table,
    /// From an element to the spaces that it is said to bound.
    pub bounded: Table,
    /// From a zone to its spaces and zones.
    pub members: Table,
    /// From a spatial zone to what is said to be in it.
    pub referenced: Table,
    pub property_sets: Table,
    pub type_of: Table,
}

impl Relations {
    pub fn of<'a>(file: &'a File<'a>) -> Outcome<Self> {
        let boundaries = ["IfcRelSpaceBoundary", "IfcRelSpaceBoundary1stLevel", "IfcRelSpaceBoundary2ndLevel"];
        Ok(Self {
            parts: Table::of(file, &["IfcRelAggregates"], FORWARD)?,
            whole: Table::of(file, &["IfcRelAggregates"], BACKWARD)?,
            container: Table::of(file, &["IfcRelContainedInSpatialStructure"], FORWARD)?,
            host: Table::of(file, &["IfcRelVoidsElement"], BACKWARD)?,
            openings: Table::of(file, &["IfcRelVoidsElement"], FORWARD)?,
            opening: Table::of(file, &["IfcRelFillsElement"], BACKWARD)?,
            fillings: Table::of(file, &["IfcRelFillsElement"], FORWARD)?,
            bounded: Table::of(file, &boundaries, BACKWARD)?,
            members: Table::of(file, &["IfcRelAssignsToGroup"], FROM_GROUP)?,
            referenced: Table::of(file, &["IfcRelReferencedInSpatialStructure"], BACKWARD)?,
            property_sets: Table::of(file, &["IfcRelDefinesByProperties"], FORWARD)?,
            type_of: Table::of(file, &["IfcRelDefinesByType"], FORWARD)?,
        })
    }
}
