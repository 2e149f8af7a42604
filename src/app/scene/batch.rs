//! Many triangles and lines as one mesh. `paint.wgsl` reads what this writes.

use crate::app::document::Bearings;
use crate::geometry::{Bounds, Point, Triangle, rectangle};
use bevy::asset::RenderAssetUsages;
use bevy::mesh::{Indices, Mesh, MeshVertexAttribute, PrimitiveTopology, VertexAttributeValues, VertexFormat};
use bevy_egui::egui::Color32;

pub const OTHER: MeshVertexAttribute = MeshVertexAttribute::new("Other", 0xd4e_0001, VertexFormat::Float32x3);
pub const COLOUR: MeshVertexAttribute = MeshVertexAttribute::new("Colour", 0xd4e_0002, VertexFormat::Unorm8x4);
pub const FORM: MeshVertexAttribute = MeshVertexAttribute::new("Form", 0xd4e_0003, VertexFormat::Uint8x4);
pub const UNSEEN: MeshVertexAttribute = MeshVertexAttribute::new("Unseen", 0xd4e_0004, VertexFormat::Uint32);

#[derive(Clone, Copy)]
pub enum Style {
    Surface,
    Line,
    Dashed,
    /// A line that lies so close on its faces that it does not show through a wall before it.
    Corner,
    Grid,
    Underlay,
}

#[derive(Default)]
pub struct Batch {
    positions: Vec<[f32; 3]>,
    others: Vec<[f32; 3]>,
    colours: Vec<[u8; 4]>,
    forms: Vec<[u8; 4]>,
    /// For each vertex, the bearings from which it is not drawn, and those for the vertices to come.
    unseen: Vec<u32>,
    unseen_from: Bearings,
    indices: Vec<u32>,
}

impl Batch {
    /// What is added from now on is drawn from these bearings only.
    pub fn seen_from(&mut self, bearings: Bearings) -> &mut Self {
        self.unseen_from = !bearings;
        self
    }

    fn vertex(&mut self, [position, other]: [Point; 2], colour: Color32, form: [u8; 4]) -> u32 {
        self.positions.push(position.as_vec3().to_array());
        self.others.push(other.as_vec3().to_array());
        self.colours.push(colour.to_srgba_unmultiplied());
        self.forms.push(form);
        self.unseen.push(self.unseen_from.0);
        self.positions.len() as u32 - 1
    }

    /// It is seen from the side on which it runs anticlockwise.
    pub fn triangle(&mut self, corners: Triangle, colour: Color32, style: Style) {
        self.shaded_triangle(corners, [colour; 3], style);
    }

    pub fn shaded_triangle(&mut self, corners: Triangle, colours: [Color32; 3], style: Style) {
        let indices = [0, 1, 2].map(|n| self.vertex([corners[n]; 2], colours[n], [style as u8, 0, 0, 0]));
        self.indices.extend(indices);
    }

    /// A line whose width is given on the screen, with round ends. One of no length is a dot.
    pub fn line(&mut self, [a, b]: [Point; 2], colour: Color32, width: f32, style: Style) {
        let corners = [([a, b], 0, 0), ([a, b], 0, 1), ([b, a], 1, 1), ([b, a], 1, 0)];
        let [p, q, r, s] =
            corners.map(|(ends, end, side)| self.vertex(ends, colour, [style as u8, end, side, (width * 10.0) as u8]));
        self.indices.extend([p, q, r, p, r, s]);
    }

    /// A level rectangle that bears the underlay.
    pub fn sheet(&mut self, Bounds { low, high }: Bounds, colour: Color32) {
        let corners = rectangle(low, high).into_iter().zip([Point::Y, Point::X + Point::Y, Point::X, Point::ZERO]);
        let corners: Vec<u32> =
            corners.map(|corner| self.vertex(corner.into(), colour, [Style::Underlay as u8, 0, 0, 0])).collect();
        self.indices.extend([0, 1, 2, 0, 2, 3].map(|corner| corners[corner]));
    }

    pub fn into_mesh(self) -> Option<Mesh> {
        (!self.indices.is_empty()).then(|| {
            Mesh::new(PrimitiveTopology::TriangleList, RenderAssetUsages::RENDER_WORLD)
                .with_inserted_attribute(Mesh::ATTRIBUTE_POSITION, self.positions)
                .with_inserted_attribute(OTHER, self.others)
                .with_inserted_attribute(COLOUR, VertexAttributeValues::Unorm8x4(self.colours))
                .with_inserted_attribute(FORM, VertexAttributeValues::Uint8x4(self.forms))
                .with_inserted_attribute(UNSEEN, self.unseen)
                .with_inserted_indices(Indices::U32(self.indices))
        })
    }
}
