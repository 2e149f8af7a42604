//! The storeys, and which of them is at the ground.

use super::reader::Reader;
use super::trouble::{Outcome, forgiven};
use crate::building::key;
use crate::geometry::Point;
use crate::survey::Verdict;
use rustc_hash::FxHashSet;

/// How far from the building's zero the floor of its ground storey may be, in metres.
const NEAR_ZERO: f64 = 1.5;

impl Reader<'_> {
    pub fn read_storeys(&mut self) -> Outcome<()> {
        let (mut taken, mut heights) = (FxHashSet::default(), Vec::new());
        for (rank, storey) in self.file.all(&["IfcBuildingStorey"])?.iter().enumerate() {
            let elevation = self.shapes.units.distance(storey, 9).ok();
            let placed = forgiven(self.frame(storey))?.filter(|_| storey.references(5).count() > 0);
            let stated = || self.world.transform_point3(Point::Z * elevation.unwrap_or(0.0));
            let level = placed.map_or_else(stated, |frame| frame.translation).z;
            heights.push((elevation.unwrap_or(level - self.world.translation.z), level));
            let given = [storey.text(2), storey.text(7)].into_iter().find(|name| !name.is_empty());
            let mut name = given.unwrap_or_else(|| format!("Storey {}", rank + 1));
            if !taken.insert(name.clone()) {
                name = format!("{name} ({})", rank + 1);
            }
            self.storeys.insert(storey.record.number, (name, level));
        }
        // Some exporters place every storey at zero and give its height only as its elevation.
        let is_piled = heights.len() > 1 && heights.iter().all(|height| height.1 == heights[0].1);
        for (record, height) in self.file.records(&["IfcBuildingStorey"]).zip(&mut heights) {
            height.1 += if is_piled { height.0 } else { 0.0 };
            if let Some((name, level)) = self.storeys.get_mut(&record.number) {
                *level = height.1;
                self.survey.attributes.push((format!("{}{name}", key::STOREY), height.1.into()));
                self.survey.report.note(Verdict::Read, "Storeys", &[]);
            }
        }
        // Where elevations are heights above the sea, the lowest storey may be a cellar.
        heights.sort_by(|a, b| a.0.abs().total_cmp(&b.0.abs()));
        let ground = heights.first().filter(|height| height.0.abs() < NEAR_ZERO).or(heights.get(1));
        self.survey.ground = ground.map(|height| height.1);
        Ok(())
    }
}
