//! CityJSON 2.0: one building, its storeys, and a city object for each cell.

use super::crs::Crs;
use super::mesh::Numbering;
use super::{free_prefix, properties};
use crate::building::shells::{CellShape, PolygonSide, loose_faces};
use crate::building::{Building, Kind, beyond, key};
use crate::complex::Cell;
use crate::formats::reference::Name;
use crate::geometry::{Bounds, Point};
use serde_json::{Value, json};

/// Vertices are whole numbers. Millionths of a metre or a foot keep faces flat, and points apart, at any usual tolerance.
const STEPS_IN_A_UNIT: f64 = 1e6;
/// The Z of the unit normal of the steepest floor or ceiling, which slopes by 60°.
const STEEPEST_NORMAL_Z: f64 = 0.5;
/// A face that is only there to close a solid, and that people walk through.
const CLOSURE: &str = "ClosureSurface";

pub(super) fn write(building: &Building) -> String {
    let bounds = building.bounds();
    let corner = if bounds.is_empty() { Point::ZERO } else { bounds.low.floor() };
    let crs = &Crs::of(building);
    let mut shapes = Shapes { building, crs, corner, ground: ground(building), vertices: Numbering::default() };
    let objects = city_objects(&mut shapes).join(",\n");

    let transform = json!({"scale": ([1.0 / STEPS_IN_A_UNIT; 3]), "translate": crs.point(corner).to_array()});
    let mut metadata = json!({});
    if let Some(address) = crs.name.and_then(reference_system) {
        metadata["referenceSystem"] = address.into();
    }
    if !bounds.is_empty() {
        let Bounds { low, high } = crs.bounds(bounds);
        metadata["geographicalExtent"] = [low.to_array(), high.to_array()].concat().into();
    }
    let vertices: Value = shapes.vertices.points.iter().map(|p| json!(p.to_array().map(|v| v as i64))).collect();
    format!(
        "{{\"type\":\"CityJSON\",\"version\":\"2.0\",\"transform\":{transform},\"metadata\":{metadata},\n\
         \"CityObjects\":{{\n{objects}\n}},\n\"vertices\":{vertices}}}\n"
    )
}

/// Each is turned into text at once, which takes a small part of the memory of its tree.
fn city_objects(shapes: &mut Shapes) -> Vec<String> {
    let building = shapes.building;
    let (storeys, prefix) = (building.storeys(), free_prefix(building));
    let (whole, storey_id) = (format!("{prefix}building"), |place: usize| format!("{prefix}storey-{}", place + 1));
    let member = |id: &str, object: Value| format!("{}:{object}", json!(id));
    let mut objects = Vec::new();
    let mut in_storey = vec![Vec::new(); storeys.all().len()];
    let mut in_whole: Vec<String> = (0..storeys.all().len()).map(storey_id).collect();
    for cell in building.cells() {
        let (id, storey) = (building.id(cell), storeys.number_of(building, cell));
        match storey {
            Some(place) => in_storey[place].push(id.to_owned()),
            None => in_whole.push(id.to_owned()),
        }
        let mut attributes = properties(building, cell);
        attributes.shift_remove(key::ID);
        let object = json!({
            "type": class(building, cell),
            "parents": [storey.map_or(whole.clone(), storey_id)],
            "attributes": attributes,
            "geometry": Vec::from_iter(shapes.geometry(CellShape::of(building, cell))),
        });
        objects.push(member(id, object));
    }
    for (place, (storey, children)) in storeys.all().iter().zip(in_storey).enumerate() {
        let attributes = json!({"name": storey.name, "elevation": shapes.crs.point(Point::Z * storey.level).z});
        let object =
            json!({"type": "BuildingStorey", "parents": [whole], "children": children, "attributes": attributes});
        objects.push(member(&storey_id(place), object));
    }
    if !in_whole.is_empty() {
        let mut attributes = properties(building, Cell::EXTERIOR);
        attributes.retain(|name, _| match name.as_str() {
            key::KIND | key::CRS_TRANSFORM => false,
            key::CRS => shapes.crs.name.is_some(),
            _ => !name.starts_with(key::STOREY),
        });
        objects.push(member(&whole, json!({"type": "Building", "children": in_whole, "attributes": attributes})));
    }
    if let Some(geometry) = shapes.geometry(CellShape::Open(loose_faces(building))) {
        objects.push(member(&(prefix + "loose-faces"), json!({"type": "GenericCityObject", "geometry": [geometry]})));
    }
    objects
}

fn class(building: &Building, cell: Cell) -> &'static str {
    match building.kind(cell) {
        // A void within a floor or a wall is of the construction, and must not be counted as a room.
        Kind::Void if building.part(cell).is_some() => "BuildingConstructiveElement",
        Kind::Door | Kind::Opening | Kind::Window | Kind::Wall | Kind::Slab => "BuildingConstructiveElement",
        Kind::Terrain => "BuildingInstallation",
        _ => "BuildingRoom",
    }
}

/// A little over the highest exit's sill, or with no exit over the lowest floor.
fn ground(building: &Building) -> f64 {
    /// In metres. Floors on the soil need not be quite level with the doors.
    const MARGIN: f64 = 0.5;
    let foot = |cell: Cell| Some(building.shape(cell)?.bounds.low.z);
    let sills = building.cells().filter(|&cell| building.is_exit(cell)).filter_map(foot);
    let floors = building.cells().filter(|&cell| building.kind(cell).is_space()).filter_map(foot);
    sills.reduce(f64::max).or_else(|| floors.reduce(f64::min)).unwrap_or(0.0) + MARGIN
}

struct Shapes<'a> {
    building: &'a Building,
    crs: &'a Crs<'a>,
    /// The point of the model from which the steps are counted.
    corner: Point,
    /// What looks down from below this height lies on the soil.
    ground: f64,
    vertices: Numbering,
}

impl Shapes<'_> {
    /// None if the shape has no faces.
    fn geometry(&mut self, shape: CellShape) -> Option<Value> {
        let mut surfaces = Vec::new();
        let mut shell = |faces: &Vec<PolygonSide>| -> (Value, Value) {
            let (rings, meanings): (Vec<_>, Vec<_>) = faces
                .iter()
                .map(|face| (self.rings(face), self.meaning(face).map(|it| place_in(&mut surfaces, it))))
                .unzip();
            (rings.into(), meanings.into())
        };
        let mut solid = |shells: &Vec<Vec<PolygonSide>>| -> (Value, Value) {
            let (boundaries, values): (Vec<_>, Vec<_>) = shells.iter().map(&mut shell).unzip();
            (boundaries.into(), values.into())
        };
        let (sort, (boundaries, values)) = match shape {
            CellShape::Solids(parts) if parts.len() == 1 => ("Solid", solid(&parts[0])),
            CellShape::Solids(parts) => {
                let (boundaries, values): (Vec<_>, Vec<_>) = parts.iter().map(solid).unzip();
                ("CompositeSolid", (boundaries.into(), values.into()))
            }
            CellShape::Open(faces) if faces.is_empty() => return None,
            CellShape::Flat(faces) | CellShape::Open(faces) => ("MultiSurface", shell(&faces)),
        };
        let has_meanings = !surfaces.is_empty();
        let surfaces: Value = surfaces.into_iter().map(|meaning| json!({"type": meaning})).collect();
        let mut geometry = json!({"type": sort, "lod": "2", "boundaries": boundaries});
        if has_meanings {
            geometry["semantics"] = json!({"surfaces": surfaces, "values": values});
        }
        Some(geometry)
    }

    fn rings(&mut self, face: &PolygonSide) -> Value {
        let mut number =
            |&point: &Point| self.vertices.number((self.crs.step(point - self.corner) * STEPS_IN_A_UNIT).round());
        face.polygon.rings.iter().map(|ring| ring.iter().map(&mut number).collect::<Value>()).collect()
    }

    fn meaning(&self, face: &PolygonSide) -> Option<&'static str> {
        let cell = face.side.cell();
        if self.building.kind(cell) == Kind::Slab || self.building.part(cell).is_some() {
            self.meaning_on_fabric(face)
        } else {
            Some(self.meaning_on_space(face))
        }
    }

    /// The top of a slab is a floor, where that of a room is a ceiling. None where nobody sees the face.
    fn meaning_on_fabric(&self, face: &PolygonSide) -> Option<&'static str> {
        let (other, plane) = (beyond(face.side), face.polygon.plane());
        let [looks_up, looks_down] = [plane.normal.z >= STEEPEST_NORMAL_Z, plane.normal.z < -STEEPEST_NORMAL_Z];
        let is_outside = other == Cell::EXTERIOR;
        let is_seen = is_outside || self.building.kind(other).is_space();
        (is_seen && self.building.kind(face.side.cell()).is_fabric()).then_some(match is_outside {
            true if looks_up => "RoofSurface",
            true if looks_down && plane.origin.z < self.ground => "GroundSurface",
            true if looks_down => "OuterCeilingSurface",
            true => "WallSurface",
            false if looks_up => "FloorSurface",
            false if looks_down => "CeilingSurface",
            false => "InteriorWallSurface",
        })
    }

    fn meaning_on_space(&self, face: &PolygonSide) -> &'static str {
        let [own, other] = [face.side.cell(), beyond(face.side)].map(|cell| self.building.kind(cell));
        match (own, face.polygon.plane().normal.z) {
            (Kind::Door, _) => "Door",
            (Kind::Window, _) => "Window",
            (Kind::Opening, _) => CLOSURE,
            _ if !other.is_fitting() && !own.opens_to(other) && self.building.is_passable(face.side) => CLOSURE,
            (_, up) if up < -STEEPEST_NORMAL_Z => "FloorSurface",
            (_, up) if up >= STEEPEST_NORMAL_Z => "CeilingSurface",
            _ => "InteriorWallSurface",
        }
    }
}

/// Faces of one meaning share a surface, but each closure is a way of its own.
fn place_in(list: &mut Vec<&'static str>, item: &'static str) -> usize {
    list.iter().position(|&known| known == item && item != CLOSURE).unwrap_or_else(|| {
        list.push(item);
        list.len() - 1
    })
}

/// CityJSON takes only an address at the OGC. Of a system in two parts, the first is that of the map.
fn reference_system(name: &str) -> Option<String> {
    if ["http", "https"].iter().any(|scheme| name.starts_with(&format!("{scheme}://www.opengis.net/def/crs/"))) {
        return Some(name.to_owned());
    }
    let code = Name::parse(name)?.code;
    Some(format!("https://www.opengis.net/def/crs/EPSG/0/{code}"))
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_spelling_of_an_epsg_code_gives_its_address() {
        for name in ["EPSG:25832", "urn:ogc:def:crs:EPSG:6.12:25832", "urn:ogc:def:crs,crs:EPSG::25832,crs:EPSG::5783"]
        {
            assert_eq!(super::reference_system(name).unwrap(), "https://www.opengis.net/def/crs/EPSG/0/25832");
        }
        assert_eq!(super::reference_system("urn:adv:crs:ETRS89_UTM32*DE_DHHN92_NH"), None);
    }
}
