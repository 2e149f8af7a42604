//! Where the building stands: on the map, and storey by storey.

use super::placement::Frame;
use super::properties::{self, Properties};
use super::reader::Reader;
use super::trouble::{Outcome, forgiven};
use super::units::factor;
use crate::building::key;
use crate::complex::Value;
use crate::geometry::{Flat, Point};
use crate::survey::Verdict;
use rustc_hash::FxHashSet;

/// No easting or northing in metres is larger, even with the number of its zone in front.
const WIDEST_MAP: f64 = 7e7;
/// How far from the building's zero the floor of its ground storey may be, in metres.
const NEAR_ZERO: f64 = 1.5;

impl Reader<'_> {
    /// Turns and moves the model onto the map. The map's scale factor is not applied, so that rooms keep their sizes.
    pub fn place_on_map(&mut self) -> Outcome<()> {
        const FIELDS: [&str; 5] = ["Eastings", "Northings", "OrthogonalHeight", "XAxisAbscissa", "XAxisOrdinate"];
        let system = self.file.all(&["IfcProjectedCRS", "IfcGeographicCRS"])?.into_iter().next();
        let conversion = self.file.all(&["IfcMapConversion", "IfcMapConversionScaled"])?.into_iter().next();
        let by_convention = self.map_properties()?;
        let fields = match &conversion {
            Some(conversion) => [2, 3, 4, 5, 6].map(|place| conversion.number(place).ok()),
            None => FIELDS.map(|name| properties::number(&by_convention, name)),
        };
        let name = system.as_ref().map(|system| Value::Text(system.text(0)));
        let name = name.or_else(|| properties::find(&by_convention, "Name").cloned());
        self.survey.attributes.extend(name.filter(|name| *name != "".into()).map(|name| ("crs".to_owned(), name)));

        let [Some(east), Some(north), height, cosine, sine] = fields else { return Ok(()) };
        let offset = Point::new(east, north, height.unwrap_or(0.0));
        let stated =
            system.map(|system| forgiven(system.child(6).and_then(|unit| factor(&unit)))).transpose()?.flatten();
        let unit = stated.unwrap_or_else(|| {
            if self.shapes.units.length != 1.0 {
                self.survey.report.note(
                    Verdict::Guessed,
                    "The map has no unit, so the size of its coordinates decided",
                    &[],
                );
            }
            let is_like_project = offset.abs().max_element() > WIDEST_MAP || self.shapes.units.length > 0.1;
            if is_like_project { self.shapes.units.length } else { 1.0 }
        });
        let turn = Flat::new(cosine.unwrap_or(1.0), sine.unwrap_or(0.0)).to_angle();
        self.world = Frame::from_translation(offset * unit) * Frame::from_rotation_z(turn) * self.world;
        Ok(())
    }

    /// IFC 2x3 has no map conversion. By convention two property sets stand for it, whose numbers are in the map's unit.
    fn map_properties(&self) -> Outcome<Properties> {
        let as_written = super::units::Units { length: 1.0, ..self.shapes.units };
        let mut found = Vec::new();
        for owner in self.file.all(&["IfcProject", "IfcSite"])? {
            found.extend(properties::of(&owner, &self.relations, &as_written)?);
        }
        found.retain(|(key, _)| {
            ["epset_mapconversion.", "epset_projectedcrs."].iter().any(|set| key.to_lowercase().starts_with(set))
        });
        Ok(found)
    }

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
