//! The one material. It needs no lights: faces are shaded when their mesh is made.

use super::batch::{COLOUR, FORM, OTHER, UNSEEN};
use bevy::asset::uuid_handle;
use bevy::mesh::MeshVertexBufferLayoutRef;
use bevy::pbr::{MaterialPipeline, MaterialPipelineKey};
use bevy::prelude::*;
use bevy::render::render_resource::{
    AsBindGroup, CompareFunction, Face, RenderPipelineDescriptor, SpecializedMeshPipelineError,
};
use bevy::shader::ShaderRef;

pub const SHADER: Handle<Shader> = uuid_handle!("6d1f0c52-93a7-4b0e-8c55-1e7a40d2b9f3");

/// In the order of drawing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Layer {
    /// Faces that hide what is behind them, seen from the front only.
    Solid,
    Grid,
    Underlay,
    Glass,
    Ink,
    /// The dual again, faintly, where something hides it.
    Behind,
}

impl Layer {
    pub const ALL: [Self; 6] = [Self::Solid, Self::Grid, Self::Underlay, Self::Glass, Self::Ink, Self::Behind];
}

/// The first five are the shader's `Settings`.
#[derive(Asset, TypePath, AsBindGroup, Clone, Debug, PartialEq)]
#[bind_group_data(Layer)]
pub struct Paint {
    #[uniform(0)]
    pub section: Vec4,
    #[uniform(0)]
    pub numbers: Vec4,
    #[uniform(0)]
    pub grid_centre: Vec4,
    #[uniform(0)]
    pub grid_axes: Vec4,
    #[uniform(0)]
    pub bearing: u32,
    #[texture(1)]
    #[sampler(2)]
    pub underlay: Option<Handle<Image>>,
    pub layer: Layer,
}

impl From<&Paint> for Layer {
    fn from(paint: &Paint) -> Self {
        paint.layer
    }
}

impl Material for Paint {
    fn vertex_shader() -> ShaderRef {
        SHADER.into()
    }

    fn fragment_shader() -> ShaderRef {
        SHADER.into()
    }

    fn alpha_mode(&self) -> AlphaMode {
        if self.layer == Layer::Solid { AlphaMode::Opaque } else { AlphaMode::Blend }
    }

    /// Far more than any distance, so that the layers keep their order.
    fn depth_bias(&self) -> f32 {
        self.layer as u8 as f32 * 1e6
    }

    fn enable_prepass() -> bool {
        false
    }

    fn enable_shadows() -> bool {
        false
    }

    fn specialize(
        _: &MaterialPipeline,
        descriptor: &mut RenderPipelineDescriptor,
        layout: &MeshVertexBufferLayoutRef,
        key: MaterialPipelineKey<Self>,
    ) -> Result<(), SpecializedMeshPipelineError> {
        let attributes = [Mesh::ATTRIBUTE_POSITION, OTHER, COLOUR, FORM, UNSEEN];
        let located: Vec<_> =
            attributes.iter().zip(0..).map(|(attribute, place)| attribute.at_shader_location(place)).collect();
        descriptor.vertex.buffers = vec![layout.0.get_layout(&located)?];
        let layer = key.bind_group_data;
        descriptor.primitive.cull_mode = matches!(layer, Layer::Solid | Layer::Glass).then_some(Face::Back);
        if let (Layer::Behind, Some(depth)) = (layer, &mut descriptor.depth_stencil) {
            // Bevy's depth is reversed: less is farther.
            depth.depth_compare = Some(CompareFunction::Less);
        }
        Ok(())
    }
}
