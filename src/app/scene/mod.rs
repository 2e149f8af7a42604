//! The model on the screen, as Bevy meshes.

mod batch;
mod cells;
mod chunks;
mod dual;
mod fabric;
mod paint;
mod plan;
mod underlay;

pub use cells::Artist;
pub use chunks::Drawn;
pub use paint::Paint;
pub use underlay::DrawnUnderlay;

use bevy::prelude::*;

pub fn plugin(app: &mut App) {
    app.add_plugins(MaterialPlugin::<Paint>::default()).init_resource::<Drawn>();
    let shader = Shader::from_wgsl(include_str!("paint.wgsl"), "paint.wgsl");
    _ = app.world_mut().resource_mut::<Assets<Shader>>().insert(&paint::SHADER, shader);
}
