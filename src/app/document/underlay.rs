//! A picture of a floor plan under a storey. It is kept in the model, so a saved model needs no other file.

use crate::app::files::paths::Purpose;
use crate::app::files::paths::file_name;
use crate::app::session::Session;
use crate::app::threads::job::Job;
use crate::building::{Building, key};
use crate::complex::{Cell, Value};
use crate::edit::{Command, Target};
use crate::geometry::{Bounds, Point};
use base64::prelude::{BASE64_STANDARD, Engine};
use image::metadata::Orientation;
use image::{DynamicImage, GrayImage, ImageFormat};
use std::io::Cursor;
use std::path::Path;
use zune_jpeg::zune_core::{bytestream::ZCursor, colorspace::ColorSpace, options::DecoderOptions};

/// The longest side that is kept, in pixels. Every graphics driver takes this much.
const LARGEST: u32 = 4096;

/// Where a plan lies.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Placing {
    /// Its lower left corner.
    pub corner: Point,
    pub width: f64,
}

fn set(key: String, value: Option<String>) -> Command {
    Command::Set { target: Target::Cell("exterior".to_owned()), key, value: value.map(Value::Text) }
}

/// The keys of the image and of its place.
fn keys(level: f64) -> [String; 2] {
    [key::UNDERLAY, key::UNDERLAY_PLACE].map(|start| format!("{start}{:.2}", level + 0.0))
}

impl Placing {
    pub fn of(building: &Building, level: f64) -> Option<Self> {
        let text = building.complex().attributes(Cell::EXTERIOR).text(&keys(level)[1])?;
        let numbers: Vec<f64> =
            text.split(' ').map_while(|word| word.parse().ok()).filter(|number: &f64| number.is_finite()).collect();
        let [x, y, width] = numbers.try_into().ok()?;
        (width > 0.0).then_some(Self { corner: Point::new(x, y, level), width })
    }

    pub fn command(&self) -> Command {
        let [_, key] = keys(self.corner.z);
        set(key, Some(format!("{:.4} {:.4} {:.4}", self.corner.x, self.corner.y, self.width)))
    }
}

/// A grey PNG in base 64.
pub fn stored(building: &Building, level: f64) -> Option<&str> {
    building.complex().attributes(Cell::EXTERIOR).text(&keys(level)[0])
}

pub fn removal(level: f64) -> [Command; 2] {
    keys(level).map(|key| set(key, None))
}

pub fn unpack(stored: &str) -> Result<GrayImage, String> {
    decode(&BASE64_STANDARD.decode(stored).map_err(|error| error.to_string())?)
}

/// A PNG or a JPEG, upright, in grey, on white where it is transparent.
fn decode(bytes: &[u8]) -> Result<GrayImage, String> {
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

fn pack(path: &Path) -> Result<String, String> {
    let image = decode(&std::fs::read(path).map_err(|error| error.to_string())?)?;
    let mut png = Cursor::new(Vec::new());
    image.write_to(&mut png, ImageFormat::Png).map_err(|error| error.to_string())?;
    Ok(BASE64_STANDARD.encode(png.into_inner()))
}

pub const EXTENSIONS: &[&str] = &["png", "jpg", "jpeg"];

impl Session {
    pub fn ask_for_plan(&mut self) {
        self.ask_for_path(Purpose::reading("Choose a plan to trace", EXTENSIONS, Self::add_plan));
    }

    pub fn add_plan(&mut self, path: std::path::PathBuf) {
        let (model, level) = (self.document.revision().model, self.work_level());
        self.tell(format!("Reading {}…", file_name(&path)));
        self.files.errands.push(Job::start(&self.waker, move || {
            let packed = pack(&path).map_err(|cause| format!("{}: {cause}", path.display()));
            Box::new(move |session: &mut Session| match packed {
                Ok(packed) if session.document.revision().model == model => session.lay_plan(level, packed),
                Ok(_) => {}
                Err(message) => session.complain(message),
            }) as _
        }));
    }

    /// It starts where the plan below it lies, since plans of one building are mostly drawn alike.
    fn lay_plan(&mut self, level: f64, packed: String) {
        let below = self
            .document
            .storeys
            .0
            .iter()
            .rev()
            .filter(|storey| storey.level <= level)
            .find_map(|storey| Placing::of(&self.document.building, storey.level));
        let Placing { corner, width } = below.unwrap_or(Placing { corner: Point::ZERO, width: 15.0 });
        let [key, _] = keys(level);
        self.apply(&[set(key, Some(packed)), Placing { corner: corner.with_z(level), width }.command()]);
        self.rig.eye.orthographic = true;
        self.rig.face(0.0, 0.0);
        self.frame_plan();
        if let Some(scale) = crate::app::tools::Sketch::named("Scale the plan").filter(|_| below.is_none()) {
            crate::app::actions::action::Action::Sketch(scale).perform(self);
        }
    }

    /// Around the plan of the storey that is being worked on, if it has one.
    pub fn plan_bounds(&self) -> Option<Bounds> {
        let (building, level) = (&self.document.building, self.work_level());
        let Placing { corner, width } = Placing::of(building, level)?;
        // A PNG gives its size in its first 24 bytes, which are 32 characters.
        let header = BASE64_STANDARD.decode(stored(building, level)?.get(..32)?).ok()?;
        let [across, up] = [16, 20].map(|at| {
            header.get(at..at + 4).and_then(|bytes| bytes.try_into().ok()).map_or(1, u32::from_be_bytes).max(1)
        });
        Some(Bounds::of([corner, corner + Point::new(width, width * f64::from(up) / f64::from(across), 0.0)]))
    }

    pub fn frame_plan(&mut self) {
        self.plan_bounds().into_iter().for_each(|bounds| self.rig.frame(bounds));
    }
}
