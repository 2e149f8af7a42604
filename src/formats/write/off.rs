//! OFF: one mesh, in which each cell has vertices of its own, so that other programs can tell the cells apart.

use super::{Fabric, digits, mesh};
use crate::building::Building;

/// Some readers, trimesh among them, fail on a larger face.
const MOST_CORNERS: usize = 4;

pub(super) fn write(building: &Building) -> String {
    let (mut vertices, mut faces) = (Vec::new(), Vec::new());
    for object in mesh::objects(building, Fabric::IN_OFF) {
        let (points, rings) = mesh::convex_rings(&object, MOST_CORNERS);
        for ring in rings {
            let corners: String = ring.iter().map(|corner| format!(" {}", vertices.len() + corner)).collect();
            faces.push(format!("{}{corners}\n", ring.len()));
        }
        vertices.extend(points.into_iter().map(|point| digits(point + building.origin()) + "\n"));
    }
    // The third count is of edges, which no reader needs.
    format!("OFF\n{} {} 0\n{}{}", vertices.len(), faces.len(), vertices.concat(), faces.concat())
}
