//! The tools that take whole rooms: Copy, Paste, Turn and Mirror, and Move when it has rooms in hand.
//!
//! They take the selection, or with none the room that is clicked first.

use super::hand::drawing::{DrawingTool, Hand, ToolOptions};
use super::hand::sizes::Sizes;
use super::hand::tool::ToolContext;
use super::hand::typing::Wanted;
use crate::app::overlay::{Snapped, Stage, tidy};
use crate::app::ui::widgets::text_field;
use crate::app::view::Sight;
use crate::complex::{Cell, Cursor, Dimension, Element};
use crate::edit::{Cells, Draw, Motion, Transform};
use crate::geometry::{Point, Tolerance};
use crate::units::angle;
use bevy_egui::egui::{Key, Ui};
use egui_phosphor::regular as icon;

pub const FAMILY: &str = "transforms";
/// Up to so many rooms without thick walls, the edit is tried at each move of the pointer. More show only their outlines.
const MOST_TRIED: usize = 6;
/// No more lines than this are drawn of the outlines.
const MOST_LINES: usize = 20_000;
/// In degrees. A turn by the pointer goes in steps of the first, and is drawn to the second from up to the third away.
const STEP: f64 = 1.0;
const ROUND_ANGLE: f64 = 15.0;
const PULL: f64 = 2.5;

pub static COPY: DrawingTool = DrawingTool {
    name: "Copy",
    icon: None,
    key: Some(Key::Z),
    summary: "Copy rooms, once or in a row",
    options: Some(ToolOptions { family: FAMILY, fields: count_field }),
    frame: |hand, context, stage| shift(hand, context, stage, context.sizes.copies),
};

pub static TURN: DrawingTool = DrawingTool {
    name: "Turn",
    icon: Some(icon::ARROW_COUNTER_CLOCKWISE),
    key: Some(Key::V),
    summary: "Turn rooms about a point",
    options: Some(ToolOptions {
        family: FAMILY,
        fields: |ui, sizes| keeps_the_original(ui, sizes).then(|| count_field(ui, sizes)).flatten(),
    }),
    frame: turn,
};

pub static MIRROR: DrawingTool = DrawingTool {
    name: "Mirror",
    icon: None,
    key: None,
    summary: "Mirror rooms in a line",
    options: Some(ToolOptions {
        family: FAMILY,
        fields: |ui, sizes| {
            keeps_the_original(ui, sizes);
            None
        },
    }),
    frame: mirror,
};

/// It is taken by the action of that name.
pub static PASTE: DrawingTool = DrawingTool {
    name: "Paste",
    icon: None,
    key: None,
    summary: "Put in the rooms that were copied",
    options: None,
    frame: paste,
};

fn keeps_the_original(ui: &mut Ui, sizes: &mut Sizes) -> bool {
    ui.checkbox(&mut sizes.keeps_the_original, "Keep the original (or hold Ctrl)");
    sizes.keeps_the_original
}

fn count_field(ui: &mut Ui, sizes: &mut Sizes) -> Option<String> {
    let field = |ui: &mut Ui| {
        ui.label("Copies");
        text_field(ui, "Copies", &sizes.copies.to_string(), 50.0)
    };
    let typed = ui.horizontal(field).inner?;
    let count = typed.trim().parse().ok().filter(|&count| Transform::may_make(count));
    sizes.copies = count.unwrap_or(sizes.copies);
    count.is_none().then(|| format!("“{typed}” is not a number of copies. Type a whole number such as 5."))
}

/// The cells that a tool has taken.
pub struct Load {
    cells: Cells,
    count: usize,
    is_every_room: bool,
    outline: Vec<[Point; 2]>,
}

impl Load {
    pub fn of(sight: Sight, cells: &[Cell]) -> Self {
        let building = &sight.document.building;
        let spaces = || building.cells().filter(|&cell| building.kind(cell).is_space());
        let chosen: std::collections::BTreeSet<Cell> = cells.iter().copied().collect();
        Self {
            is_every_room: chosen.len() > 1 && spaces().all(|space| chosen.contains(&space)),
            cells: Cells::of(building, chosen),
            count: cells.len(),
            outline: cells.iter().flat_map(|&cell| sight.outline(cell)).take(MOST_LINES).collect(),
        }
    }
}

/// Such as "Kitchen" or "6 rooms". None if no cell is selected.
pub fn selected(context: &ToolContext) -> Option<String> {
    let cells: Vec<Cell> = context.selection.cells().collect();
    match cells[..] {
        [] => None,
        [cell] => Some(context.document.building.label(cell).into_owned()),
        _ => Some(format!("the {} that are selected", cells.len())),
    }
}

/// Until the first point is clicked, lights up what would be taken. Returns whether the tool has that point and a load.
fn take_up(hand: &mut Hand, context: &mut ToolContext, stage: &Stage, first_click: &str) -> bool {
    if hand.load.is_some() && !hand.gesture.points.is_empty() {
        return true;
    }
    let mut cells: Vec<Cell> = context.selection.cells().collect();
    context.prompt(match selected(context) {
        Some(what) => format!("for {what}, click {first_click}."),
        None => format!("click a room, at {first_click}. To take several, select them first."),
    });
    if cells.is_empty() {
        let under =
            stage.drag_start.or(stage.pointer).and_then(|at| context.sight().element_under(at, Dimension::Cell));
        context.selection.hover = under;
        let Some(Element::Cell(cell)) = under else { return false };
        cells.push(cell);
    }
    if let Some((point, words)) = hand.gesture.next(context.sight(), stage, true) {
        if hand.gesture.points.is_empty() {
            hand.gesture.gather(stage, point, &words);
        }
        hand.load = (!hand.gesture.points.is_empty()).then(|| Load::of(context.sight(), &cells));
    }
    false
}

/// Shows the load where it would come to be, and moves or copies it there on a click.
fn offer(hand: &mut Hand, context: &mut ToolContext, stage: &Stage, motion: Motion, copies: usize, words: &str) {
    let Some(load) = &hand.load else { return };
    let mut map = motion.map();
    for _ in 0..copies.clamp(1, (MOST_LINES / load.outline.len().max(1)).max(1)) {
        for ends in &load.outline {
            stage.pen.line(ends.map(|end| map.transform_point3(end)), 1.2, stage.pen.theme.selection);
        }
        map = motion.map() * map;
    }
    let words = if copies > 1 { format!("{words}, {copies} times") } else { words.to_owned() };
    let is_quick = load.count * copies.max(1) <= MOST_TRIED && context.document.fabric.is_empty();
    if !is_quick && !stage.is_confirmed() {
        return stage.say(&words, false);
    }
    // The paving and the levels of the storeys go along with a whole model.
    let cells = if load.is_every_room && copies == 0 { Cells::All } else { load.cells.clone() };
    let draw = Draw::Transform(Transform { cells, motion, copies });
    if hand.gesture.offer(context, stage, draw, &words) {
        hand.load = None;
    }
}

/// With no copies it moves the cells themselves.
pub fn shift(hand: &mut Hand, context: &mut ToolContext, stage: &Stage, copies: usize) {
    if !take_up(hand, context, stage, "the point to take it by") {
        return;
    }
    context.prompt("click where that point goes, or type a distance such as 4 or 4<30. Up locks the height axis.");
    let (from, is_level) = (hand.gesture.points[0], !hand.gesture.typing.is_locked_upright());
    let Some((to, words)) = hand.gesture.next(context.sight(), stage, is_level) else { return };
    if !Tolerance::MILLIMETRE.same(from, to) {
        stage.pen.arrow([from, to], 1.6, stage.pen.theme.selection);
        offer(hand, context, stage, Motion::Shift(tidy(to - from)), copies, &words);
    }
}

fn copies_wanted(context: &ToolContext, stage: &Stage, count: usize) -> usize {
    if context.sizes.keeps_the_original != stage.modifiers.command { count } else { 0 }
}

fn turn(hand: &mut Hand, context: &mut ToolContext, stage: &Stage) {
    if !take_up(hand, context, stage, "the point to turn about") {
        return;
    }
    let (centre, start) = (hand.gesture.points[0], hand.gesture.points.get(1).copied());
    context.prompt(match start {
        None => "type the angle, anticlockwise, or click a point to turn from.",
        Some(_) => "click where that point turns to, or type the angle.",
    });
    stage.pen.dot(centre, 4.0, stage.pen.theme.selection);
    if !hand.gesture.typing.listen(stage, Wanted::Angle) {
        return;
    }
    let degrees = match (hand.gesture.typing.angle(), start) {
        (Some(typed), _) => typed,
        (None, start) => {
            let snap = stage.pointer.and_then(|at| hand.gesture.typing.snap(context.sight(), at, &[centre], true));
            let Some(snap) = snap.filter(|snap| snap.point != centre) else { return };
            let words = snap.show(stage, Some(centre));
            stage.pen.dashed([centre, snap.point], 1.2, stage.pen.theme.selection);
            let Some(start) = start else { return hand.gesture.gather(stage, snap.point, &words) };
            stage.pen.dashed([centre, start], 1.2, stage.pen.theme.faint);
            let degrees = (start - centre).truncate().angle_to((snap.point - centre).truncate()).to_degrees();
            if matches!(snap.kind, Snapped::Grid | Snapped::OnFace) {
                round_angle(degrees)
            } else {
                tidy(Point::X * degrees).x
            }
        }
    };
    if degrees != 0.0 {
        let (motion, copies) =
            (Motion::Turn { about: centre.truncate(), degrees }, copies_wanted(context, stage, context.sizes.copies));
        offer(hand, context, stage, motion, copies, &angle(degrees));
    }
}

fn round_angle(degrees: f64) -> f64 {
    let [round, whole] = [ROUND_ANGLE, STEP].map(|step| (degrees / step).round() * step);
    if (round - degrees).abs() <= PULL { round } else { whole }
}

fn mirror(hand: &mut Hand, context: &mut ToolContext, stage: &Stage) {
    if !take_up(hand, context, stage, "a point of the mirror line") {
        return;
    }
    context.prompt("click a second point of the mirror line, or type its direction such as 1<30.");
    let from = hand.gesture.points[0];
    let Some((to, words)) = hand.gesture.next(context.sight(), stage, true) else { return };
    let Some(along) = (to - from).try_normalize() else { return };
    let reach = along * stage.pen.eye.pose.distance;
    stage.pen.dashed([from - reach, from + reach], 1.6, stage.pen.theme.selection);
    offer(
        hand,
        context,
        stage,
        Motion::Mirror([from, to].map(Point::truncate)),
        copies_wanted(context, stage, 1),
        &words,
    );
}

/// The rooms hang on the pointer by the lower left corner of their floor, on the storey that is shown.
fn paste(hand: &mut Hand, context: &mut ToolContext, stage: &Stage) {
    let building = &context.document.building;
    let cells: Vec<Cell> = context.selection.copied.iter().filter_map(|id| building.with_id(id)).collect();
    let corners = cells.iter().flat_map(|&cell| building.sides(cell)).flat_map(Cursor::face_loop).map(Cursor::point);
    /// Height counts for far more than the place in the plan, so that the corner is on the lowest floor.
    const LOW_THEN_LEFT: Point = Point::new(1.0, 1.0, 1e3);
    let order = |corner: &Point| context.view.axes.local(*corner).dot(LOW_THEN_LEFT);
    let Some(from) = corners.min_by(|a, b| order(a).total_cmp(&order(b))) else {
        context.feedback.complain("What was copied is no longer in the model.".to_owned());
        return context.is_finished = true;
    };
    context.prompt("click where the copy goes.");
    let Some((to, words)) = stage
        .pointer
        .and_then(|at| hand.gesture.typing.snap(context.sight(), at, &[], true))
        .map(|snap| (snap.point, snap.show(stage, None)))
    else {
        return;
    };
    let to = if context.view.look.storey.is_some() { to } else { to.with_z(from.z) };
    if hand.load.is_none() {
        hand.load = Some(Load::of(context.sight(), &cells));
    }
    offer(hand, context, stage, Motion::Shift(tidy(to - from)), 1, &words);
}
