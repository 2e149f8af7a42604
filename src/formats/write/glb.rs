//! Binary glTF 2.0: a node and a mesh for each cell, under one root that puts the model on the map.

use super::crs::Crs;
use super::mesh::{self, Numbering, Object};
use super::{Fabric, Fault, properties};
use crate::building::shells::{PolygonSide, is_flat_fitting};
use crate::building::{Building, Kind, beyond, key};
use crate::geometry::{Bounds, Point};
use serde_json::{Value, json};
use std::collections::{BTreeMap, BTreeSet};

// The format takes these codes from OpenGL.
const FLOAT: u32 = 5126;
const UNSIGNED_INT: u32 = 5125;
const ARRAY_BUFFER: u32 = 34962;
const ELEMENT_ARRAY_BUFFER: u32 = 34963;

/// A colour in sRGB, and whether the face is seen from behind too.
type Look = ([u8; 3], bool);

#[derive(Default)]
struct Scene {
    nodes: Vec<Value>,
    names: BTreeSet<String>,
    meshes: Vec<Value>,
    accessors: Vec<Value>,
    materials: Vec<Value>,
    looks: BTreeMap<Look, usize>,
    positions: Vec<u8>,
    indices: Vec<u8>,
}

pub(super) fn write(building: &Building) -> Result<Vec<u8>, Fault> {
    let mut scene = Scene::default();
    mesh::objects(building, Fabric::IN_GLTF).for_each(|object| scene.add(building, &object));
    let Scene { mut nodes, meshes, accessors, materials, positions, indices, .. } = scene;
    // An f32 cannot hold map coordinates to better than half a metre, but a number in the JSON can.
    let mut root = json!({"name": "Model", "translation": y_up(building.origin()).to_array()});
    // The format is always in metres, so it cannot claim to be in a system that is not.
    let crs = Crs::of(building);
    if let Some(name) = crs.name {
        root["extras"] = match crs.change() {
            None => json!({"crs": name}),
            Some(transform) => json!({"target_crs": name, "crs_transform": transform.to_string()}),
        };
    }
    let mut document = json!({
        "asset": {"version": "2.0", "generator": "DHE Modeller"},
        "scene": 0,
        "scenes": [{"nodes": [nodes.len()]}],
    });
    // The format allows no empty list.
    if !nodes.is_empty() {
        root["children"] = (0..nodes.len()).collect();
        document["meshes"] = meshes.into();
        document["materials"] = materials.into();
        document["accessors"] = accessors.into();
        document["buffers"] = json!([{"byteLength": positions.len() + indices.len()}]);
        document["bufferViews"] = json!([
            {"buffer": 0, "byteLength": positions.len(), "byteStride": 12, "target": ARRAY_BUFFER},
            {"buffer": 0, "byteOffset": positions.len(), "byteLength": indices.len(), "target": ELEMENT_ARRAY_BUFFER},
        ]);
    }
    nodes.push(root);
    document["nodes"] = nodes.into();
    container(document.to_string().into_bytes(), [positions, indices].concat())
}

impl Scene {
    fn add(&mut self, building: &Building, object: &Object) {
        let is_solid = object.cell.and_then(|cell| building.volume(cell)).is_some_and(|volume| volume > 0.0);
        let mut by_colour: BTreeMap<[u8; 3], Vec<Point>> = BTreeMap::new();
        for face in &object.faces {
            for triangle in mesh::triangles(&face.polygon) {
                by_colour.entry(colour(building, face)).or_default().extend(triangle);
            }
        }
        let primitives: Vec<Value> =
            by_colour.into_iter().map(|(colour, corners)| self.primitive(&corners, (colour, !is_solid))).collect();
        let name = object.cell.map_or(object.id.as_str(), |cell| building.name(cell));
        // Many programs find a node by its name, so each must have its own.
        let is_new = self.names.insert(name.to_owned());
        let mut node = json!({"name": if is_new { name.to_owned() } else { format!("{name} ({})", object.id) }});
        if let Some(cell) = object.cell {
            node["extras"] = properties(building, cell).into();
        }
        if !primitives.is_empty() {
            node["mesh"] = self.meshes.len().into();
            self.meshes.push(json!({"primitives": primitives}));
        }
        self.nodes.push(node);
    }

    /// It has no normals, which tells a viewer to shade each triangle flat.
    fn primitive(&mut self, corners: &[Point], look: Look) -> Value {
        let mut numbering = Numbering::default();
        let numbers: Vec<usize> =
            corners.iter().map(|&point| numbering.number(y_up(point).as_vec3().as_dvec3())).collect();
        let Bounds { low, high } = Bounds::of(numbering.points.iter().copied());
        let first = self.accessors.len();
        self.accessors.push(json!({
            "bufferView": 0, "byteOffset": self.positions.len(), "componentType": FLOAT, "type": "VEC3",
            "count": numbering.points.len(), "min": low.to_array(), "max": high.to_array(),
        }));
        self.accessors.push(json!({
            "bufferView": 1, "byteOffset": self.indices.len(), "componentType": UNSIGNED_INT, "type": "SCALAR",
            "count": numbers.len(),
        }));
        self.positions.extend(numbering.points.iter().flat_map(|p| p.as_vec3().to_array()).flat_map(f32::to_le_bytes));
        self.indices.extend(numbers.into_iter().flat_map(|number| (number as u32).to_le_bytes()));
        let material = *self.looks.entry(look).or_insert_with(|| {
            self.materials.push(material(look));
            self.materials.len() - 1
        });
        json!({"attributes": {"POSITION": first}, "indices": first + 1, "material": material})
    }
}

fn y_up(point: Point) -> Point {
    Point::new(point.x, point.z, 0.0 - point.y)
}

/// A room's face against a flat door lies where the door does. In two colours they would flicker.
fn colour(building: &Building, face: &PolygonSide) -> [u8; 3] {
    let side = if is_flat_fitting(building, beyond(face.side)) { face.side.adjacent() } else { face.side };
    let chosen = [side.side_attributes(), building.complex().attributes(side.cell())];
    chosen.iter().find_map(|held| held.colour(key::COLOUR)).unwrap_or(match building.kind(side.cell()) {
        Kind::Door | Kind::Opening => [185, 141, 95],
        Kind::Window => [181, 220, 240],
        Kind::Terrain => [208, 223, 194],
        Kind::Wall | Kind::Slab | Kind::Void => [180, 183, 189],
        _ => [243, 234, 217],
    })
}

/// glTF takes linear colours. The numbers are those of the sRGB standard.
fn material((colour, is_double_sided): Look) -> Value {
    let linear = |value: f64| if value <= 0.04045 { value / 12.92 } else { ((value + 0.055) / 1.055).powf(2.4) };
    let [red, green, blue] = colour.map(|byte| linear(f64::from(byte) / 255.0).min(1.0));
    json!({
        "pbrMetallicRoughness": {"baseColorFactor": [red, green, blue, 1.0], "metallicFactor": 0.0},
        "doubleSided": is_double_sided,
    })
}

/// A header, and then chunks whose lengths are multiples of four.
fn container(mut json: Vec<u8>, binary: Vec<u8>) -> Result<Vec<u8>, Fault> {
    let length = |bytes: usize| {
        u32::try_from(bytes).map(u32::to_le_bytes).map_err(|_| Fault::new("binary glTF cannot hold more than 4 GiB"))
    };
    json.resize(json.len().next_multiple_of(4), b' ');
    let mut file = [*b"glTF", 2_u32.to_le_bytes(), [0; 4]].concat();
    for (kind, chunk) in [(b"JSON", json), (b"BIN\0", binary)].into_iter().filter(|(_, chunk)| !chunk.is_empty()) {
        file.extend([length(chunk.len())?, *kind].concat());
        file.extend(chunk);
    }
    let total = length(file.len())?;
    file[8..12].copy_from_slice(&total);
    Ok(file)
}
