//! The picture of an underlay: from a file to the grey PNG that the model keeps, and from that to pixels.

use image::metadata::Orientation;
use image::{DynamicImage, GrayImage, ImageFormat};
use std::io::Cursor;
use std::path::Path;
use zune_jpeg::zune_core::bytestream::ZCursor;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

/// The longest side that is kept, in pixels. Every graphics driver takes this much.
const LARGEST: u32 = 4096;

/// A PNG or a JPEG, upright, in grey, on white where it is transparent.
pub fn decode(bytes: &[u8]) -> Result<GrayImage, String> {
    let image = match image::guess_format(bytes) {
        Ok(ImageFormat::Png) => image::load_from_memory(bytes).map_err(|error| error.to_string())?,
        Ok(ImageFormat::Jpeg) => decode_jpeg(bytes)?,
        _ => return Err("it is neither a PNG nor a JPEG".to_owned()),
    };
    let image = if image.width().max(image.height()) > LARGEST { image.thumbnail(LARGEST, LARGEST) } else { image };
    let image = image.into_luma_alpha8();
    let on_white = image.pixels().map(|pixel| 255 - (u16::from(255 - pixel[0]) * u16::from(pixel[1]) / 255) as u8);
    GrayImage::from_vec(image.width(), image.height(), on_white.collect())
        .filter(|image| !image.is_empty())
        .ok_or_else(|| "it is empty".to_owned())
}

fn decode_jpeg(bytes: &[u8]) -> Result<DynamicImage, String> {
    let options = DecoderOptions::default().jpeg_set_out_colorspace(ColorSpace::RGB);
    let mut decoder = zune_jpeg::JpegDecoder::new_with_options(ZCursor::new(bytes), options);
    let pixels = decoder.decode().map_err(|error| error.to_string())?;
    let image =
        decoder.dimensions().and_then(|(width, height)| image::RgbImage::from_vec(width as u32, height as u32, pixels));
    let mut image = DynamicImage::from(image.ok_or("its size is not what it says")?);
    image.apply_orientation(
        decoder.exif().and_then(|exif| Orientation::from_exif_chunk(exif)).unwrap_or(Orientation::NoTransforms),
    );
    Ok(image)
}

/// A picture file as the model keeps it.
pub fn read_as_png(path: &Path) -> Result<Vec<u8>, String> {
    let image = decode(&std::fs::read(path).map_err(|error| error.to_string())?)?;
    let mut png = Cursor::new(Vec::new());
    image.write_to(&mut png, ImageFormat::Png).map_err(|error| error.to_string())?;
    Ok(png.into_inner())
}

pub const EXTENSIONS: &[&str] = &["png", "jpg", "jpeg"];

pub fn is_picture(path: &Path) -> bool {
    path.extension().is_some_and(|found| EXTENSIONS.iter().any(|known| found.eq_ignore_ascii_case(known)))
}
