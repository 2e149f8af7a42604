//! The underlay of the storey that is being worked on. Only its dark lines are drawn, so floors show through.

use super::batch::Batch;
use super::chunks::Drawn;
use super::paint::Layer;
use crate::app::document::{Revision, underlay};
use crate::app::threads::{Job, Waker};
use crate::app::ui::{Feedback, Theme};
use crate::app::view::Sight;
use crate::geometry::Bounds;
use bevy::asset::RenderAssetUsages;
use bevy::image::ImageSampler;
use bevy::prelude::*;
use bevy::render::render_resource::{Extent3d, TextureDimension, TextureFormat};
use image::GrayImage;
use std::hash::BuildHasher;

#[derive(Default)]
pub struct DrawnUnderlay {
    seen: Option<(Revision, f64)>,
    /// A hash of the stored image.
    wanted: Option<u64>,
    decoding: Option<Job<Result<Image, String>>>,
    /// Where it is drawn, and whether for the dark theme.
    sheet: Option<(Bounds, bool, Entity)>,
}

impl DrawnUnderlay {
    /// Keeps the texture that of the stored picture, which is decoded off the main thread.
    pub fn follow(
        &mut self,
        sight: Sight,
        drawn: &mut Drawn,
        images: &mut Assets<Image>,
        waker: &Waker,
        feedback: &mut Feedback,
    ) {
        let (revision, level) = (sight.document.revision(), sight.work_level());
        if self.seen != Some((revision, level)) {
            self.seen = Some((revision, level));
            let stored = sight.document.building.underlay(level);
            let hash = stored.map(|stored| rustc_hash::FxBuildHasher.hash_one(stored.encoded));
            if self.wanted != hash {
                self.wanted = hash;
                self.decoding = stored.map(|stored| {
                    let png = stored.png();
                    Job::start(waker, move || underlay::decode(&png.ok_or("it is not in base 64")?).map(texture))
                });
                drawn.underlay = None;
            }
        }
        if let Some(result) = self.decoding.as_ref().and_then(Job::finished) {
            match result.unwrap_or_else(|_| Err("a fault in this program stopped it".to_owned())) {
                Ok(image) => drawn.underlay = Some(images.add(image)),
                Err(cause) => feedback.complain(format!("The plan image cannot be shown: {cause}.")),
            }
            self.decoding = None;
            feedback.redraw();
        }
    }

    /// Keeps the rectangle that bears the texture in its place.
    pub fn redraw(
        &mut self,
        sight: Sight,
        theme: &Theme,
        drawn: &Drawn,
        meshes: &mut Assets<Mesh>,
        commands: &mut Commands,
    ) {
        let wanted = if drawn.underlay.is_some() { sight.underlay_bounds() } else { None };
        let is_outdated = |&mut (bounds, is_dark, _): &mut _| wanted != Some(bounds) || theme.is_dark != is_dark;
        if let Some((.., old)) = self.sheet.take_if(is_outdated) {
            commands.entity(old).despawn();
        }
        if let (Some(bounds), None) = (wanted, self.sheet) {
            let mut batch = Batch::default();
            batch.sheet(bounds, theme.faint);
            let entity = batch.into_mesh().map(|mesh| drawn.spawn(meshes.add(mesh), Layer::Underlay, commands));
            self.sheet = entity.map(|entity| (bounds, theme.is_dark, entity));
        }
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
