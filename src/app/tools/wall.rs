//! The tools for walls with a thickness: straight, curved, and for a whole model at once.

use super::hand::drawing::{DrawingTool, Hand, ToolOptions};
use super::hand::gesture::Gesture;
use super::hand::sizes::{Sizes, size_fields};
use super::hand::tool::ToolContext;
use crate::app::overlay::Stage;
use crate::app::view::Sight;
use crate::building::{Building, Kind};
use crate::edit::{Command, Draw, Thicknesses, WallEdit, arc, free_end_near};
use crate::geometry::{Bounds, Point, Tolerance};
use bevy_egui::egui::{Key, Ui};
use egui_phosphor::regular as icon;

#[derive(Clone, Copy, Debug)]
pub struct WallSizes {
    pub(super) thickness: f64,
    pub(super) height: f64,
    reaches_the_ceiling: bool,
    of_all: Thicknesses,
}

impl Default for WallSizes {
    fn default() -> Self {
        Self { thickness: 0.2, height: 2.7, reaches_the_ceiling: true, of_all: Thicknesses::default() }
    }
}

pub static WALL: DrawingTool = DrawingTool {
    name: "Wall",
    icon: Some(icon::WALL),
    key: Some(Key::A),
    summary: "Draw walls with a thickness; rooms appear where they close",
    options: Some(ToolOptions { family: "walls", fields }),
    frame: straight,
};

pub static CURVED_WALL: DrawingTool = DrawingTool {
    name: "Curved wall",
    icon: None,
    key: None,
    summary: "Draw a wall on an arc",
    options: Some(ToolOptions { family: "walls", fields }),
    frame: curved,
};

pub static THICKEN: DrawingTool = DrawingTool {
    name: "Thicken all",
    icon: None,
    key: None,
    summary: "Give a thickness to all thin walls, and slabs to the floors and ceilings",
    options: Some(ToolOptions {
        family: "walls",
        fields: |ui, sizes| {
            let Thicknesses { inner, outer, slab } = &mut sizes.walls.of_all;
            size_fields(ui, [("Inner walls", inner), ("Outer walls", outer), ("Slabs", slab)])
        },
    }),
    frame: thicken,
};

fn fields(ui: &mut Ui, Sizes { walls, .. }: &mut Sizes) -> Option<String> {
    let refusal = size_fields(ui, [("Wall thickness", &mut walls.thickness), ("Wall height", &mut walls.height)]);
    ui.checkbox(&mut walls.reaches_the_ceiling, "In a room, up to its ceiling");
    refusal
}

/// The next point of a centre line. At the free end of a wall, that is the middle of the end, and not a corner of it.
fn next(gesture: &mut Gesture, sight: Sight, stage: &Stage) -> Option<(Point, String)> {
    let (point, words) = gesture.next(sight, stage, true)?;
    if !gesture.typing.text.is_empty() {
        return Some((point, words));
    }
    let building = &sight.document.building;
    let is_level_open = gesture.points.is_empty() && sight.view.look.storey.is_none();
    let point = if is_level_open { at_foot_of_wall(building, point) } else { point };
    let Some(end) = free_end_near(building, point) else { return Some((point, words)) };
    stage.pen.dot(end, 5.0, stage.pen.theme.selection);
    Some((end, "End of the wall".to_owned()))
}

/// A point on the top of a wall stands for the one at its foot. The next storey is drawn while it is shown.
fn at_foot_of_wall(building: &Building, point: Point) -> Point {
    let cells = building.cells_near(Bounds::of([point]).grown(Tolerance::MILLIMETRE.0));
    let boxes = |is_wanted: fn(Kind) -> bool| {
        cells.iter().filter(move |&&cell| is_wanted(building.kind(cell))).filter_map(|&cell| building.shape(cell))
    };
    let is_on_a_floor = boxes(Kind::is_space).any(|room| Tolerance::MILLIMETRE.covers(room.bounds.low.z - point.z));
    let foot = boxes(|kind| kind == Kind::Wall).map(|wall| wall.bounds.low.z).reduce(f64::max);
    point.with_z(foot.filter(|_| !is_on_a_floor).unwrap_or(point.z))
}

/// The thickness and the height of a wall that passes through a point.
fn size(context: &ToolContext, through: Point) -> (f64, f64) {
    let (building, walls) = (&context.document.building, context.sizes.walls);
    let rooms = building.cells_near(Bounds::of([through + Point::Z * walls.height / 2.0])).into_iter();
    let rooms = rooms.filter(|&cell| walls.reaches_the_ceiling && building.kind(cell).is_space());
    let to_ceilings = rooms.filter_map(|room| Some(building.shape(room)?.bounds.high.z - through.z));
    (walls.thickness, to_ceilings.fold(walls.height, f64::max))
}

fn straight(Hand { gesture, .. }: &mut Hand, context: &mut ToolContext, stage: &Stage) {
    context.prompt(match gesture.points.len() {
        0 => "click where its centre line starts.",
        _ => "click where it ends, or type a length. The next wall goes on from there.",
    });
    let Some((to, words)) = next(gesture, context.sight(), stage) else { return };
    let Some(&from) = gesture.points.last().filter(|&&from| from != to) else {
        return gesture.gather(stage, to, &words);
    };
    stage.pen.line([from, to], 1.5, stage.pen.theme.selection);
    let (thickness, height) = size(context, from.midpoint(to));
    let (chain, was_drag) = (gesture.points.clone(), gesture.is_drag);
    if gesture.offer(context, stage, Draw::Walls(WallEdit::Straight { ends: [from, to], thickness, height }), &words) {
        // The chain goes on until it meets what is there.
        if !was_drag && free_end_near(&context.document.building, to).is_some() {
            gesture.points = [chain, vec![to]].concat();
        }
    }
}

fn curved(Hand { gesture, .. }: &mut Hand, context: &mut ToolContext, stage: &Stage) {
    context.prompt(match gesture.points.len() {
        0 => "click where its centre line starts.",
        1 => "click where it ends.",
        _ => "click a point that it passes through.",
    });
    let Some((point, words)) = next(gesture, context.sight(), stage) else { return };
    let [from, to] = gesture.points[..] else {
        if let Some(&from) = gesture.points.first() {
            stage.pen.dashed([from, point], 1.5, stage.pen.theme.selection);
        }
        return gesture.gather(stage, point, &words);
    };
    stage.pen.dashed([from, to], 1.0, stage.pen.theme.faint);
    let points = [from, point, to];
    let Ok(line) = arc(points) else { return stage.say("Move to one side to bend it", false) };
    line.windows(2).for_each(|ends| stage.pen.line([ends[0], ends[1]], 1.5, stage.pen.theme.selection));
    let (thickness, height) = size(context, point);
    gesture.offer(context, stage, Draw::Walls(WallEdit::Arc { points, thickness, height }), &words);
}

fn thicken(Hand { gesture, .. }: &mut Hand, context: &mut ToolContext, stage: &Stage) {
    context.prompt("set the thicknesses at the right, and click in the view or press Enter.");
    let draw = Draw::Walls(WallEdit::Thicken(context.sizes.walls.of_all));
    if !context.document.is_small() {
        // A preview would take as long as the edit.
        if stage.is_confirmed() {
            let before = context.document.revision();
            context.apply(&[Command::Draw(draw)]);
            context.is_finished = context.document.revision() != before;
        }
    } else if stage.pointer.is_some() || stage.is_confirmed() {
        context.is_finished = gesture.offer(context, stage, draw, "Thick walls and slabs");
    }
}
