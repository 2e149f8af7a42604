//! The storeys, and which of them is at the ground.

use super::reader::Reader;
use super::schema::{ifc_building_storey, ifc_product, ifc_root, ifc_spatial_element};
use super::step::entity::Entity;
use super::trouble::{Outcome, forgiven};
use crate::building::key;
use crate::geometry::Point;
use crate::survey::Verdict;
use rustc_hash::FxHashSet;

/// How far from the building's zero the floor of its ground storey may be, in metres.
const NEAR_ZERO: f64 = 1.5;

struct Storey {
    /// Of its record.
    number: u64,
    name: String,
    /// Above the building's zero.
    elevation: f64,
    /// In the survey's coordinates.
    level: f64,
}

impl Reader<'_> {
    pub fn read_storeys(&mut self) -> Outcome<()> {
        let mut storeys = Vec::new();
        let mut names = FxHashSet::default();
        for (rank, entity) in (1..).zip(self.file.all(&["IfcBuildingStorey"])?) {
            let mut storey = self.storey(&entity, rank)?;
            if !names.insert(storey.name.clone()) {
                storey.name = format!("{} ({rank})", storey.name);
            }
            storeys.push(storey);
        }
        // Some exporters place every storey at zero and give its height only as its elevation.
        let are_at_one_level = storeys.len() > 1 && storeys.iter().all(|storey| storey.level == storeys[0].level);
        for storey in &mut storeys {
            storey.level += if are_at_one_level { storey.elevation } else { 0.0 };
            self.storeys.insert(storey.number, storey.name.clone());
            self.survey.attributes.push((format!("{}{}", key::STOREY, storey.name), storey.level.into()));
            self.survey.report.note(Verdict::Read, "Storeys", &[]);
        }
        self.survey.ground = ground_level(storeys);
        Ok(())
    }

    fn storey(&self, entity: &Entity, rank: usize) -> Outcome<Storey> {
        let stated_elevation = self.shapes.units.distance(entity, ifc_building_storey::ELEVATION).ok();
        let is_placed = entity.has(ifc_product::OBJECT_PLACEMENT);
        let level = match forgiven(self.frame(entity))? {
            Some(frame) if is_placed => frame.translation.z,
            _ => self.world.transform_point3(Point::Z * stated_elevation.unwrap_or(0.0)).z,
        };
        let names = [ifc_root::NAME, ifc_spatial_element::LONG_NAME].map(|place| entity.text(place));
        Ok(Storey {
            number: entity.record.number,
            name: names.into_iter().find(|name| !name.is_empty()).unwrap_or_else(|| format!("Storey {rank}")),
            elevation: stated_elevation.unwrap_or(level - self.world.translation.z),
            level,
        })
    }
}

/// That of the storey at the building's zero. Where elevations are heights above the sea, it is that of the second
/// storey, for the lowest may be a cellar.
fn ground_level(mut storeys: Vec<Storey>) -> Option<f64> {
    storeys.sort_by(|a, b| a.elevation.abs().total_cmp(&b.elevation.abs()));
    match &storeys[..] {
        [nearest, ..] if nearest.elevation.abs() < NEAR_ZERO => Some(nearest.level),
        [_, second, ..] => Some(second.level),
        _ => None,
    }
}
