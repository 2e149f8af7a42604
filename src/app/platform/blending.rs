//! Makes egui's translucent colours and soft edges come out in their own colour.
//!
//! egui multiplies a colour by its alpha in sRGB, and bevy_egui turns the product into linear light as if it were a
//! plain colour. A wash of orange then comes out grey, and every shape gets a dark fringe.

use bevy::prelude::*;
use bevy::shader::Source;
use bevy_egui::render::EGUI_SHADER_HANDLE;

const AS_IT_IS: &str = "linear_from_gamma_rgb(color_gamma.rgb)";
const AS_IT_SHOULD_BE: &str = "linear_from_gamma_rgb(color_gamma.rgb / max(color_gamma.a, 0.001)) * color_gamma.a";

pub fn plugin(app: &mut App) {
    let mut shaders = app.world_mut().resource_mut::<Assets<Shader>>();
    if let Some(mut shader) = shaders.get_mut(&EGUI_SHADER_HANDLE)
        && let Source::Wgsl(source) = &mut shader.source
    {
        *source = source.replace(AS_IT_IS, AS_IT_SHOULD_BE).into();
    }
}
