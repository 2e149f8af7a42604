//! The plan image of the storey that is being worked on. Only its dark lines are drawn, so floors show through.

use super::Drawn;
use super::batch::Batch;
use super::paint::{Layer, Paint};
use crate::app::document::Revision;
use crate::app::document::underlay as plan;
use crate::app::session::Session;
use crate::app::threads::job::Job;
use crate::geometry::Bounds;
use bevy::asset::RenderAssetUsages;
use bevy::image::ImageSampler;
use bevy::prelude::*;
use bevy::render::render_resource::{Extent3d, TextureDimension, TextureFormat};
use image::GrayImage;
use std::hash::BuildHasher;

#[derive(Default)]
pub struct Underlay {
    seen: Option<(Revision, f64)>,
    /// A hash of the stored image.
    wanted: Option<u64>,
    decoding: Option<Job<Result<Image, String>>>,
    /// Where it is drawn, and whether for the dark theme.
    sheet: Option<(Bounds, bool, Entity)>,
}

pub fn redraw(
    mut session: ResMut<Session>,
    mut underlay: Local<Underlay>,
    mut drawn: ResMut<Drawn>,
    (mut images, mut meshes): (ResMut<Assets<Image>>, ResMut<Assets<Mesh>>),
    mut commands: Commands,
) {
    let now = (session.document.revision(), session.work_level());
    if underlay.seen.replace(now) != Some(now) {
        let stored = plan::stored(&session.document.building, now.1);
        let hash = stored.map(|stored| rustc_hash::FxBuildHasher.hash_one(stored));
        if std::mem::replace(&mut underlay.wanted, hash) != hash {
            underlay.decoding = stored
                .map(str::to_owned)
                .map(|stored| Job::start(&session.waker, move || plan::unpack(&stored).map(texture)));
            drawn.plan = None;
        }
    }
    if let Some(result) = underlay.decoding.as_ref().and_then(Job::finished) {
        match result.unwrap_or_else(|_| Err("a fault in this program stopped it".to_owned())) {
            Ok(image) => drawn.plan = Some(images.add(image)),
            Err(cause) => session.complain(format!("The plan image cannot be shown: {cause}.")),
        }
        underlay.decoding = None;
        session.stir();
    }
    let wanted = session.plan_bounds().filter(|_| drawn.plan.is_some()).map(|bounds| (bounds, session.theme.is_dark));
    if let Some((.., old)) = underlay.sheet.take_if(|&mut (bounds, is_dark, _)| wanted != Some((bounds, is_dark))) {
        commands.entity(old).despawn();
    }
    if let (Some((bounds, is_dark)), None) = (wanted, underlay.sheet) {
        let mut batch = Batch::default();
        batch.sheet(bounds, session.theme.faint);
        let paint: Handle<Paint> = drawn.paints[Layer::Plan as usize].clone();
        underlay.sheet = batch
            .into_mesh()
            .map(|mesh| (bounds, is_dark, commands.spawn((Mesh3d(meshes.add(mesh)), MeshMaterial3d(paint))).id()));
    }
}

/// With smaller copies, without which thin lines would flicker from afar.
fn texture(picture: GrayImage) -> Image {
    let size = Extent3d { width: picture.width(), height: picture.height(), depth_or_array_layers: 1 };
    let halved = |larger: &GrayImage| {
        let is_last = larger.width().min(larger.height()) < 16;
        (!is_last).then(|| image::imageops::thumbnail(larger, larger.width() / 2, larger.height() / 2))
    };
    let levels: Vec<GrayImage> = std::iter::successors(Some(picture), halved).collect();
    let mut image =
        Image::new_uninit(size, TextureDimension::D2, TextureFormat::R8Unorm, RenderAssetUsages::RENDER_WORLD);
    (image.texture_descriptor.mip_level_count, image.sampler) = (levels.len() as u32, ImageSampler::linear());
    image.data = Some(levels.into_iter().flat_map(GrayImage::into_vec).collect());
    image
}
