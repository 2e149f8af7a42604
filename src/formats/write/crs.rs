//! The reference system that an export names, and the coordinates that are right in it.

use crate::building::{Building, key};
use crate::complex::Cell;
use crate::formats::reference::{CrsTransform, System};
use crate::geometry::{Bounds, Point};

pub(super) struct Crs<'a> {
    /// As the imported file gave it.
    pub name: Option<&'a str>,
    origin: Point,
    /// With none, map coordinates are written as they are.
    transform: Option<CrsTransform>,
}

impl<'a> Crs<'a> {
    /// A model whose transform has been spoilt is on no map.
    pub fn of(building: &'a Building) -> Self {
        let attributes = building.complex().attributes(Cell::EXTERIOR);
        let transform = attributes.text(key::CRS_TRANSFORM).and_then(CrsTransform::parse);
        let is_spoilt = transform.is_none() && attributes.get(key::CRS_TRANSFORM).is_some();
        let name = if is_spoilt { None } else { attributes.text(key::CRS) };
        Self { name, origin: building.origin(), transform: name.and(transform) }
    }

    /// The CRS coordinates of a point of the model, with the easting first.
    pub fn point(&self, point: Point) -> Point {
        let in_metres = point + self.origin;
        self.change().map_or(in_metres, |transform| transform.0.transform_point3(in_metres))
    }

    /// The same for the step from one point to another.
    pub fn step(&self, step: Point) -> Point {
        self.change().map_or(step, |transform| transform.0.transform_vector3(step))
    }

    pub fn bounds(&self, Bounds { low, high }: Bounds) -> Bounds {
        let corners = [low, low.with_x(high.x), high.with_x(low.x), high];
        Bounds::of(corners.map(|corner| self.point(corner)))
    }

    /// None if map coordinates are CRS coordinates already.
    pub fn change(&self) -> Option<CrsTransform> {
        self.transform.filter(|transform| !transform.is_identity())
    }

    /// The `srsName` for GML, and whether it asks for the northing first. Programs disagree on what `EPSG:3006` asks
    /// for, so such a system goes by its URN.
    pub fn in_gml(&self) -> (Option<String>, bool) {
        match self.transform.and(self.name).and_then(System::named).filter(|system| system.is_northing_first) {
            Some(system) if !system.name.has_registry_order => (Some(system.name.urn()), true),
            system => (self.name.map(str::to_owned), system.is_some()),
        }
    }
}
