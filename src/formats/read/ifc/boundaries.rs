//! What a file declares of the ways through: its space boundaries, and its fire exits.

use super::properties;
use super::reader::Reader;
use super::schema::ifc_root;
use super::trouble::{Outcome, forgiven};
use crate::building::Kind;
use crate::complex::Value;
use crate::geometry::Polygon;
use crate::survey::{Element, Role, Space, Verdict};

/// Classes that are walls if they bound a space, and are at least so many metres high.
const PARTITIONS: [&str; 4] =
    ["IfcBuildingElementProxy", "IfcFurnishingElement", "IfcFurniture", "IfcSystemFurnitureElement"];
const LOWEST_PARTITION: f64 = 1.0;
/// A virtual element that bounds more spaces than this does not tell which of them meet.
const MOST_SPACES_AT_A_BOUNDARY: usize = 16;

impl Reader<'_> {
    pub fn read_boundaries(&mut self) -> Outcome<()> {
        self.each(&PARTITIONS, "Partitions", |reader, product| {
            if reader.relations.bounded.first(product.record.number).is_none() {
                return Ok(());
            }
            let solids: Vec<Vec<Polygon>> = reader.with_parts(product)?;
            let partition = Element::new(Role::Wall, solids);
            if partition.bounds().size().z >= LOWEST_PARTITION {
                reader.note(Verdict::Guessed, "Other elements that bound spaces, taken as walls", product);
                reader.keep_element(product, partition)?;
            }
            Ok(())
        })?;
        self.each(&["IfcVirtualElement"], "Virtual boundaries", |reader, boundary| {
            let mut spaces = reader.relations.bounded.all(boundary.record.number).to_vec();
            spaces.sort_unstable();
            spaces.dedup();
            if spaces.len() > MOST_SPACES_AT_A_BOUNDARY {
                return Ok(());
            }
            let mut ids: Vec<String> = Vec::new();
            for space in spaces {
                let Some(space) = forgiven(boundary.related(space))? else { continue };
                let id = space.text(ifc_root::GLOBAL_ID);
                reader.survey.virtual_boundaries.extend(ids.iter().map(|other| [other.clone(), id.clone()]));
                ids.push(id);
            }
            Ok(())
        })
    }

    /// The flags have plainly been filled in if some doors are fire exits and some are not. Even then a door's two flags
    /// must not disagree, for either often stays as its family was made.
    pub fn read_fire_exits(&mut self) {
        let flag = |door: &Space, name: &str| match properties::find(&door.attributes, name) {
            Some(&Value::Flag(flag)) => Some(flag),
            _ => None,
        };
        let declared = |door: &Space| match (flag(door, "FireExit"), flag(door, "IsExternal")) {
            (Some(true), Some(true) | None) => Some(true),
            (Some(false), Some(false)) => Some(false),
            _ => None,
        };
        let mut doors: Vec<&mut Space> = self.survey.spaces.iter_mut().filter(|it| it.kind == Kind::Door).collect();
        let has_exits = doors.iter().any(|door| declared(door) == Some(true));
        let has_others = doors.iter().any(|door| flag(door, "FireExit") != Some(true));
        if has_exits && has_others {
            for door in &mut doors {
                door.is_fire_exit = declared(door);
            }
        }
    }
}
