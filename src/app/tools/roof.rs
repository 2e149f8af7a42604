//! The tools for what is overhead: the pitched roof, the gallery, and the void in a floor.

use super::hand::drawing::{DrawingTool, Hand, ToolOptions};
use super::hand::gesture::Gesture;
use super::hand::sizes::{Sizes, choice, number_field, size_fields};
use super::hand::tool::ToolContext;
use super::rooms::outline;
use crate::app::overlay::{Stage, tidy};
use crate::app::view::Walls;
use crate::building::{Building, Storeys};
use crate::complex::Element;
use crate::edit::{Draw, Roof, RoofOver, RoofShape, UnderRoof, Vertical};
use crate::geometry::{Bounds, Plane, Point};
use crate::units;
use bevy_egui::egui::Ui;
use egui_phosphor::regular as icon;

const FAMILY: &str = "overhead";

pub static ROOF: DrawingTool = DrawingTool {
    name: "Roof",
    icon: Some(icon::HOUSE_SIMPLE),
    key: None,
    summary: "Draw a pitched roof, a gallery, or a void in a floor",
    options: Some(ToolOptions { family: FAMILY, fields: roof_fields }),
    frame: roof,
};

pub static GALLERY: DrawingTool = DrawingTool {
    name: "Gallery",
    icon: None,
    key: None,
    summary: "Put a floor with a railing into a tall hall",
    options: Some(ToolOptions { family: FAMILY, fields: gallery_fields }),
    frame: gallery,
};

pub static VOID: DrawingTool = DrawingTool {
    name: "Void",
    icon: None,
    key: None,
    summary: "Open a floor to the room below",
    options: Some(ToolOptions { family: FAMILY, fields: |_, _| None }),
    frame: void,
};

/// What a roof goes over.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Covered {
    All,
    Selected,
    Outline,
}

/// The settings of these tools. Lengths are in metres.
#[derive(Clone, Copy, Debug)]
pub struct Overhead {
    shape: RoofShape,
    under: UnderRoof,
    /// In degrees.
    pitch: f64,
    knee: f64,
    covered: Covered,
    is_gallery_outlined: bool,
    gallery_depth: f64,
    /// Over the floor of the hall. Zero leaves it to the storeys.
    gallery_height: f64,
}

impl Default for Overhead {
    fn default() -> Self {
        Self {
            shape: RoofShape::Gable,
            under: UnderRoof::Loft,
            pitch: 30.0,
            knee: 0.0,
            covered: Covered::All,
            is_gallery_outlined: false,
            gallery_depth: 2.0,
            gallery_height: 0.0,
        }
    }
}

fn roof_fields(ui: &mut Ui, Sizes { overhead, .. }: &mut Sizes) -> Option<String> {
    let shapes = [("Gable", RoofShape::Gable), ("Hip", RoofShape::Hip), ("Mono-pitch", RoofShape::Mono)];
    let under = [("Loft", UnderRoof::Loft), ("Attic room", UnderRoof::Attic), ("Raised ceilings", UnderRoof::Raised)];
    ui.horizontal(|ui| choice(ui, &mut overhead.shape, &shapes));
    ui.horizontal(|ui| choice(ui, &mut overhead.under, &under));
    let covered = [("All rooms", Covered::All), ("Selected rooms", Covered::Selected), ("Outline", Covered::Outline)];
    ui.horizontal(|ui| choice(ui, &mut overhead.covered, &covered));
    number_field(ui, "Pitch in degrees", &mut overhead.pitch).or(size_fields(ui, [("Knee wall", &mut overhead.knee)]))
}

fn gallery_fields(ui: &mut Ui, Sizes { overhead, .. }: &mut Sizes) -> Option<String> {
    ui.horizontal(|ui| {
        choice(ui, &mut overhead.is_gallery_outlined, &[("Along a wall", false), ("On an outline", true)])
    });
    let depth = (!overhead.is_gallery_outlined).then_some(("Depth", &mut overhead.gallery_depth));
    size_fields(ui, depth.into_iter().chain([("Height (0: next storey)", &mut overhead.gallery_height)]))
}

/// Gathers a rectangle or an outline as the Room tool does. Returns it once a click would finish it.
fn outlined(
    gesture: &mut Gesture,
    context: &mut ToolContext,
    stage: &Stage,
    place: &str,
) -> Option<(Vec<Point>, String)> {
    context.prompt(match gesture.points.len() {
        0 => format!("drag a rectangle {place}, or click the first corner of an outline."),
        1 => "click the next corner, or type a size such as 4x3.".to_owned(),
        _ => "click the next corner, or the first again to finish.".to_owned(),
    });
    gesture.points.windows(2).for_each(|ends| stage.pen.line([ends[0], ends[1]], 2.0, stage.pen.theme.selection));
    let (point, words) = gesture.next(context.sight(), stage, true)?;
    let (corners, words) = match gesture.points[..] {
        [first] if gesture.is_drag || gesture.typing.size().is_some() => {
            let corners = context.view.axes.rectangle(first, point).into_iter().map(tidy).collect();
            (corners, context.view.units.size(context.view.axes.size(first, point)))
        }
        [first, _, .., last] if gesture.typing.text.is_empty() && (stage.is_on(first) || stage.is_on(last)) => {
            (gesture.points.clone(), "Finish".to_owned())
        }
        _ => {
            gesture.points.last().inspect(|&&last| stage.pen.line([last, point], 1.5, stage.pen.theme.selection));
            gesture.gather(stage, point, &words);
            return None;
        }
    };
    outline(stage, &corners);
    Some((corners, words))
}

fn void(Hand { gesture, .. }: &mut Hand, context: &mut ToolContext, stage: &Stage) {
    if let Some((corners, words)) = outlined(gesture, context, stage, "on the upper floor") {
        gesture.offer(context, stage, Draw::Vertical(Vertical::Void(corners)), &words);
    }
}

/// The level of a gallery in a hall: as it is set, or that of the next storey, or else half way up.
fn gallery_level(storeys: &Storeys, hall: Bounds, height: f64) -> f64 {
    let (lowest, highest) = (hall.low.z + Storeys::REACH.end, hall.high.z - Storeys::REACH.end);
    let next = storeys.all().iter().map(|storey| storey.level).find(|level| (lowest..=highest).contains(level));
    tidy(Point::Z * if height > 0.0 { hall.low.z + height } else { next.unwrap_or(hall.centre().z) }).z
}

/// The box around the tallest space at a point.
fn hall_at(building: &Building, point: Point) -> Option<Bounds> {
    const UP_FROM_THE_FLOOR: f64 = 0.1;
    let cells = building.cells_near(Bounds::of([point + Point::Z * UP_FROM_THE_FLOOR])).into_iter();
    let spans =
        cells.filter(|&cell| building.kind(cell).is_space()).filter_map(|cell| Some(building.shape(cell)?.bounds));
    spans.max_by(|a, b| a.size().z.total_cmp(&b.size().z))
}

fn gallery(Hand { gesture, .. }: &mut Hand, context: &mut ToolContext, stage: &Stage) {
    let settings = context.sizes.overhead;
    let level = |context: &ToolContext, point: Point| {
        let hall = hall_at(&context.document.building, point);
        hall.map_or(point.z, |hall| gallery_level(&context.document.storeys, hall, settings.gallery_height))
    };
    let (command, level) = if settings.is_gallery_outlined {
        let Some((corners, _)) = outlined(gesture, context, stage, "in a hall") else { return };
        let level = level(context, crate::geometry::mean(corners.iter().copied()));
        (Vertical::Gallery(corners.into_iter().map(|corner| corner.with_z(level)).collect()), level)
    } else {
        context.prompt("click a wall of a hall, or the floor at its foot.");
        let Some(hit) = stage.pointer.and_then(|pointer| context.sight().wall_under(pointer)) else { return };
        let side = context.document.building.complex().at(hit.half_edge);
        let (wall, outward) = (side.polygon(), side.polygon().plane().normal);
        if !crate::app::document::is_upright(outward) {
            return;
        }
        // The same point wherever the pointer is on this wall, so that the preview is worked out once.
        let level = level(context, hit.point - outward * 0.1);
        (Vertical::GalleryAlong { wall: tidy(wall.middle().with_z(level)), depth: settings.gallery_depth }, level)
    };
    let words = format!("A gallery at {}", context.view.units.length(level));
    gesture.offer(context, stage, Draw::Vertical(command), &words);
}

fn roof(Hand { gesture, .. }: &mut Hand, context: &mut ToolContext, stage: &Stage) {
    let settings = context.sizes.overhead;
    let (over, eave) = if settings.covered == Covered::Outline {
        let Some((corners, _)) = outlined(gesture, context, stage, "round what it covers") else { return };
        let first_side = tidy(corners[0].midpoint(corners[1]));
        (RoofOver::Outline(corners), Some(first_side))
    } else {
        let Some(chosen) = over_rooms(context, stage) else { return };
        chosen
    };
    let eave = eave.filter(|_| settings.shape == RoofShape::Mono);
    let roof =
        Roof { under: settings.under, knee: settings.knee, eave, ..Roof::new(settings.shape, settings.pitch, over) };
    let words = format!("A pitch of {}", units::angle(settings.pitch));
    if gesture.offer(context, stage, Draw::Vertical(Vertical::Roof(roof)), &words) {
        context.is_finished = true;
        let look = &context.view.look;
        if look.storey.is_some() || look.walls == Walls::CutAway && !context.document.fabric.is_empty() {
            context
                .feedback
                .tell("This view leaves roofs out. Show all storeys and press Shift+X to see it.".to_owned());
        }
    }
}

/// The rooms to be covered, and a place near the pointer for the low side of a mono-pitch.
fn over_rooms(context: &mut ToolContext, stage: &Stage) -> Option<(RoofOver, Option<Point>)> {
    /// In metres. The place goes in steps, so that the preview is not worked out at every move.
    const STEP: f64 = 2.0;
    let building = &context.document.building;
    let id = |element: &Element| match *element {
        Element::Cell(cell) if building.kind(cell).is_space() => Some(building.id(cell).to_owned()),
        _ => None,
    };
    let ids: Vec<String> = context.selection.elements.iter().filter_map(id).collect();
    let top = building.bounds().high.z;
    let (over, what) = match context.sizes.overhead.covered {
        Covered::Selected if ids.is_empty() => {
            context.prompt("select rooms in the list, or before you take this tool.");
            return None;
        }
        Covered::Selected => (RoofOver::Rooms(ids), "the selected rooms"),
        _ => (RoofOver::All, "all rooms"),
    };
    let is_mono = context.sizes.overhead.shape == RoofShape::Mono;
    context.prompt(format!("click{} to roof {what}.", if is_mono { " beside the low wall" } else { "" }));
    let place = Plane::new(Point::Z * top, Point::Z).hit(&stage.pen.eye.ray(stage.pointer?));
    Some((over, place.map(|place| ((place / STEP).round() * STEP).with_z(top))))
}
