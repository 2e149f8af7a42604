//! The words for each command in the window's history. They are found before the edit, while all that it names is there.

use super::{Address, Cells, Command, Draw, MeasureEdit, Motion, Overlap, Target, Transform, WallEdit};
use super::{StairShape, Vertical};
use crate::building::{Building, Caption, beyond, key};
use crate::complex::{Cell, Element, Value};
use crate::geometry::{Point, Tolerance};
use crate::units::angle;

/// The upward part of the normal of a ceiling is at least this, and that of a floor at most its negative.
const LEVEL: f64 = 0.7;
/// A longer text is not quoted.
const LONGEST_VALUE: usize = 40;

impl Draw {
    /// A verb, what it acts on, and the one measure that tells it from others like it.
    fn caption(&self, building: &Building) -> Caption {
        match *self {
            Self::Line { from, to } => Caption::from("Draw line").length(from.distance(to)),
            Self::Room { ref outline, .. } => match sides_of_rectangle(outline) {
                Some(size) => Caption::from("Draw room").size(size),
                None => format!("Draw room with {} corners", outline.len()).into(),
            },
            Self::Partition { .. } => "Draw partition".into(),
            Self::Erase(ref target) => format!("Erase {}", thing(building, target)).into(),
            Self::EraseWall(_) => "Erase wall".into(),
            Self::MoveWall { by: [x, y], .. } => Caption::from("Move wall").length(x.hypot(y)),
            Self::Push { side, distance } => {
                Caption::from(format!("Move {}", surface(building, side))).length(distance.abs())
            }
            Self::Extrude { distance, .. } => Caption::from("Pull out room").length(distance.abs()),
            Self::Fitting { kind, width, height, .. } => Caption::from(format!("Add {kind}")).size([width, height]),
            Self::Refit { ref cell, width, height, .. } => {
                Caption::from(format!("Refit {}", cells(building, &[cell]))).size([width, height])
            }
            Self::Stair { corners } => Caption::from("Draw stair").size(sides_of_box(corners)),
            Self::Lift { corners } => Caption::from("Draw lift").size(sides_of_box(corners)),
            Self::Vertical(Vertical::Stair(stair)) => {
                let shape = match stair.shape {
                    StairShape::Straight => "straight",
                    StairShape::L => "L-shaped",
                    StairShape::U => "U-shaped",
                    StairShape::Spiral => "spiral",
                };
                format!("Draw {shape} {}", stair.noun()).into()
            }
            Self::Vertical(Vertical::Lift(_)) => "Draw lift".into(),
            Self::Vertical(Vertical::Void(_)) => "Cut void in floor".into(),
            Self::Vertical(Vertical::Gallery(_) | Vertical::GalleryAlong { .. }) => "Draw gallery".into(),
            Self::Vertical(Vertical::Roof(ref roof)) => {
                format!("Draw roof with a pitch of {}", angle(roof.pitch)).into()
            }
            Self::Storey { ref name, level } => match storey_at(building, level) {
                Some(old) => format!("Rename {old} to {name}").into(),
                None => Caption::from(format!("Add {name} at")).length(level),
            },
            Self::CopyStorey { level } => format!("Copy {} upward", storey(building, level)).into(),
            Self::StoreyHeight { level, height } => {
                Caption::from(format!("Set height of {} to", storey(building, level))).length(height)
            }
            Self::StoreyLevel { level, to } => {
                let verb = if to < level { "Lower" } else { "Raise" };
                Caption::from(format!("{verb} {}", storey(building, level))).length((to - level).abs())
            }
            Self::Transform(ref transform) => transformation(building, transform),
            Self::MoveEdge { by, .. } => Caption::from("Move edge").length(by.length()),
            Self::Answered(ref draw, answer) => draw.caption(building).words(outcome(answer)),
            Self::SettleOverlap { ref room, answer } => {
                format!("Settle the overlap of {} {}", cells(building, &[room]), outcome(answer)).into()
            }
            Self::Measure(MeasureEdit::Dimension { ends: [from, to], .. }) => {
                Caption::from("Add dimension").length(from.distance(to))
            }
            Self::Measure(MeasureEdit::EraseDimension(_)) => "Erase dimension".into(),
            Self::Measure(MeasureEdit::Resize { ref room, size: [width, depth, height] }) => {
                let caption = Caption::from(format!("Resize {} to", cells(building, &[room])));
                caption.size([width, depth]).words("×").length(height)
            }
            Self::Walls(WallEdit::Straight { ends: [from, to], .. }) => {
                Caption::from("Draw wall").length(from.distance(to))
            }
            Self::Walls(WallEdit::Arc { .. }) => "Draw curved wall".into(),
            Self::Walls(WallEdit::Thickness { thickness, .. }) => {
                Caption::from("Set thickness of wall to").length(thickness)
            }
            Self::Walls(WallEdit::Thicken(_)) => "Thicken all walls".into(),
            Self::Walls(WallEdit::Swing { .. }) => "Set swing of door".into(),
            Self::Terrain { .. } => "Add terrain".into(),
            Self::Outside => "Divide the outside".into(),
        }
    }
}

impl Command {
    fn caption(&self, building: &Building) -> Caption {
        match self {
            Self::Operate { operator, .. } => operator.name.into(),
            Self::Triangulate(_) => "Triangulate face".into(),
            Self::Set { target, key, value } => setting(&thing(building, target), key, value.as_ref()),
            Self::Draw(draw) => draw.caption(building),
        }
    }
}

/// For the commands of one undo step. Attributes that are set along with a change of shape go without saying.
pub(super) fn caption(building: &Building, commands: &[Command]) -> Caption {
    let shaping: Vec<&Command> = commands.iter().filter(|command| !matches!(command, Command::Set { .. })).collect();
    let erased = |command: &&'_ Command| match command {
        Command::Draw(Draw::Erase(target)) => Some(target.clone()),
        _ => None,
    };
    match shaping[..] {
        [] => settings(building, commands),
        [only] | [only, Command::Draw(Draw::Walls(WallEdit::Swing { .. }))] => only.caption(building),
        [first, ref others @ ..] => match shaping.iter().map(erased).collect::<Option<Vec<Target>>>() {
            Some(targets) => format!("Erase {}", things(building, &targets)).into(),
            None => first.caption(building).words(format!("and {} more", others.len())),
        },
    }
}

fn transformation(building: &Building, Transform { cells: which, motion, copies }: &Transform) -> Caption {
    let what = match which {
        Cells::All => "everything".to_owned(),
        Cells::Storey(name) => name.clone(),
        Cells::These(ids) => cells(building, ids),
    };
    let caption = match (*motion, copies) {
        (Motion::Shift(by), 0) => Caption::from(format!("Move {what} by")).length(by.length()),
        (Motion::Shift(by), _) => Caption::from(format!("Copy {what} by")).length(by.length()),
        (Motion::Turn { degrees, .. }, 0) => format!("Turn {what} by {}", angle(degrees)).into(),
        (Motion::Turn { degrees, .. }, _) => format!("Copy {what} turned by {}", angle(degrees)).into(),
        (Motion::Mirror(_), 0) => format!("Mirror {what}").into(),
        (Motion::Mirror(_), _) => format!("Copy {what} mirrored").into(),
    };
    if *copies > 1 { caption.words(format!("({copies} times)")) } else { caption }
}

fn outcome(answer: Overlap) -> &'static str {
    match answer {
        Overlap::CutOther => "(cuts the other)",
        Overlap::BeCut => "(is cut)",
        Overlap::Unite => "(united)",
        Overlap::KeepCommon => "(common part kept)",
    }
}

/// For commands that all set attributes.
fn settings(building: &Building, commands: &[Command]) -> Caption {
    let Some(first @ Command::Set { key, value, .. }) = commands.first() else { return Caption::default() };
    let set_alike = |command: &Command| match command {
        Command::Set { target, key: other, value: to } if other == key && to == value => Some(target.clone()),
        _ => None,
    };
    let is_one_thing = [key::UNDERLAY, key::UNDERLAY_PLACE, key::SCENARIO].iter().any(|start| key.starts_with(start));
    match commands.iter().map(set_alike).collect::<Option<Vec<Target>>>() {
        _ if is_one_thing => first.caption(building),
        Some(targets) => setting(&things(building, &targets), key, value.as_ref()),
        None => first.caption(building).words(format!("and {} more", commands.len() - 1)),
    }
}

fn setting(thing: &str, key: &str, value: Option<&Value>) -> Caption {
    if let Some(name) = key.strip_prefix(key::SCENARIO) {
        return format!("{} scenario {name}", if value.is_some() { "Keep" } else { "Delete" }).into();
    }
    let property = key.split_once('.').map_or_else(|| key.replace('_', " "), |(_, name)| name.to_owned());
    match value {
        Some(_) if key.starts_with(key::UNDERLAY) => "Add plan image".into(),
        None if key.starts_with(key::UNDERLAY) => "Remove plan image".into(),
        _ if key.starts_with(key::UNDERLAY_PLACE) => "Place plan image".into(),
        Some(Value::Text(name)) if key.starts_with(key::GROUP) => format!("Group {thing} as {name}").into(),
        None if key.starts_with(key::GROUP) => format!("Take {thing} out of a group").into(),
        Some(Value::Text(name)) if key == key::NAME && !name.is_empty() => format!("Rename {thing} to {name}").into(),
        None => format!("Clear {property} of {thing}").into(),
        Some(value) => {
            let caption = Caption::from(format!("Set {property} of {thing}"));
            match value {
                Value::Text(text) if (1..=LONGEST_VALUE).contains(&text.len()) => caption.words(format!("to {text}")),
                Value::Number(number) => caption.words(format!("to {number}")),
                Value::Flag(flag) => caption.words(if *flag { "to yes" } else { "to no" }),
                Value::Text(_) | Value::Colour(_) => caption,
            }
        }
    }
}

fn thing(building: &Building, target: &Target) -> String {
    things(building, std::slice::from_ref(target))
}

/// Such as "Kitchen", "wall", "3 rooms" or "4 edges".
fn things(building: &Building, targets: &[Target]) -> String {
    let id = |target: &'_ Target| if let Target::Cell(id) = target { Some(id.clone()) } else { None };
    if let Some(ids) = targets.iter().map(id).collect::<Option<Vec<String>>>() {
        return cells(building, &ids);
    }
    let is_alike = targets.iter().all(|target| std::mem::discriminant(target) == std::mem::discriminant(&targets[0]));
    match targets {
        [Target::Side(side)] => surface(building, *side).to_owned(),
        [Target::Edge(_)] => "edge".to_owned(),
        [Target::Vertex(_)] => "vertex".to_owned(),
        [Target::Side(_), ..] if is_alike => format!("{} faces", targets.len()),
        [Target::Edge(_), ..] if is_alike => format!("{} edges", targets.len()),
        [Target::Vertex(_), ..] if is_alike => format!("{} vertices", targets.len()),
        _ => format!("{} things", targets.len()),
    }
}

/// From their ids or names: "Kitchen", "3 rooms", "4 doors", or for several kinds "7 cells".
fn cells(building: &Building, ids: &[impl AsRef<str>]) -> String {
    let found: Vec<Cell> = ids.iter().filter_map(|id| building.find_as_scripted(id.as_ref())).collect();
    let kinds = || found.iter().map(|&cell| building.kind(cell));
    match (ids, &found[..]) {
        ([id], []) => id.as_ref().to_owned(),
        (_, [Cell::EXTERIOR]) => "the model".to_owned(),
        (_, &[cell]) => building.mention(cell).into_owned(),
        (_, &[first, ..]) if kinds().all(|kind| kind == building.kind(first)) => {
            format!("{} {}s", ids.len(), building.kind(first))
        }
        _ if kinds().all(|kind| kind.is_space()) => format!("{} rooms", ids.len()),
        _ => format!("{} cells", ids.len()),
    }
}

/// What a side is to its room.
fn surface(building: &Building, side: Address) -> &'static str {
    let Ok(Element::Side(side)) = Target::Side(side).find(building) else { return "face" };
    let side = building.complex().at(side);
    let is_of_a_room = building.kind(side.cell()).is_space() || !building.kind(beyond(side)).is_space();
    let polygon = if is_of_a_room && side.cell() != Cell::EXTERIOR { side } else { side.adjacent() }.polygon();
    match polygon.plane().normal.z {
        _ if building.volume(side.cell()).or(building.volume(beyond(side))).is_none() => "face",
        LEVEL.. => "ceiling",
        upward if upward < -LEVEL => "floor",
        _ => "wall",
    }
}

fn storey_at(building: &Building, level: f64) -> Option<String> {
    let near = building.tolerances().near();
    building.storeys().0.into_iter().find(|storey| near.covers(storey.level - level)).map(|storey| storey.name)
}

/// The name of the storey at a level, or just "storey".
fn storey(building: &Building, level: f64) -> String {
    storey_at(building, level).unwrap_or_else(|| "storey".to_owned())
}

fn sides_of_box([first, second]: [Point; 2]) -> [f64; 2] {
    (second - first).truncate().abs().to_array()
}

/// At any angle. None for another outline.
fn sides_of_rectangle(outline: &[Point]) -> Option<[f64; 2]> {
    /// The corners of a turned rectangle may have been rounded to centimetres.
    const ROUNDED: Tolerance = Tolerance(0.02);
    let &[a, b, c, d] = outline else { return None };
    let has_equal_diagonals =
        ROUNDED.same(a.midpoint(c), b.midpoint(d)) && ROUNDED.covers(a.distance(c) - b.distance(d));
    has_equal_diagonals.then(|| [a.distance(b), b.distance(c)])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::units::Units;

    #[test]
    fn the_history_speaks_of_the_building_as_it_was_before_each_edit() {
        let lines = [
            ("box 0 0 0  4 3 3 ; set cell cell-1 name Hall", "Draw room 4.00 × 3.00 m"),
            ("room 3  4 0 0  8 0 0  7 3 0  4 3 0", "Draw room with 4 corners"),
            ("room 3  20 0 0  24 3 0  22.8 4.6 0  18.8 1.6 0", "Draw room 5.00 × 2.00 m"),
            ("door 4 1.5 0  0.9 2.1", "Add door 0.90 × 2.10 m"),
            ("move-wall 4 0.5 1  -0.4 0", "Move wall 0.40 m"),
            ("set cell Hall name Lobby", "Rename Hall to Lobby"),
            ("set cell cell-1 fire_rating 30 ; set cell cell-2 fire_rating 30", "Set fire rating of 2 rooms to 30"),
            ("unset cell cell-1 fire_rating", "Clear fire rating of Lobby"),
            ("storey Ground 0", "Rename Storey 1 to Ground"),
            ("copy-storey 0", "Copy Ground upward"),
            ("storey-height 0 3.3", "Set height of Ground to 3.30 m"),
            ("copy cell-3 by 0 10 0 times 2", "Copy Room 3 by 10.00 m (2 times)"),
            ("turn all about 0 0 by 30", "Turn everything by 30°"),
            ("erase cell cell-2 ; erase cell cell-3", "Erase 2 rooms"),
            ("erase cell cell-1", "Erase Lobby"),
        ];
        let mut building = Building::new();
        for (line, words) in lines {
            building.run(line).unwrap();
            assert_eq!(building.history().0.last().unwrap().caption.text(Units::default()), words);
        }
    }
}
