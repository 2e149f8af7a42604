//! The drawing tools as one table, and the sizes that they draw with.

use crate::app::panels::viewport::Hit;
use crate::app::panels::viewport::Stage;
use crate::app::session::Session;
use crate::app::tools::Tool;
use crate::app::tools::eraser;
use crate::app::tools::fitting;
use crate::app::tools::gesture::Gesture;
use crate::app::tools::lines;
use crate::app::tools::mover;
use crate::app::tools::push;
use crate::app::tools::rooms;
use crate::app::tools::underlay as tracing;
use crate::app::ui::widgets::length_field;
use crate::building::Kind;
use bevy_egui::egui::{Grid, Key, Ui};
use egui_phosphor::regular as icon;

#[derive(Debug)]
pub struct Sketch {
    pub name: &'static str,
    /// None for a tool that is not in the strip.
    pub icon: Option<&'static str>,
    pub key: Option<Key>,
    pub summary: &'static str,
    frame: fn(&mut Hand, &mut Session, &Stage),
}

impl PartialEq for Sketch {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

#[rustfmt::skip]
pub static SKETCHES: [Sketch; 14] = [
    Sketch { name: "Pencil", icon: Some(icon::PENCIL_SIMPLE), key: Some(Key::L), summary: "Draw edges; faces and rooms appear as they close", frame: lines::pencil },
    Sketch { name: "Eraser", icon: Some(icon::ERASER), key: Some(Key::E), summary: "Remove an edge, a wall, a door or a room", frame: eraser::frame },
    Sketch { name: "Room", icon: Some(icon::CUBE), key: Some(Key::R), summary: "Drag a rectangle or click out an outline", frame: rooms::room },
    Sketch { name: "Partition", icon: Some(icon::SQUARE_SPLIT_HORIZONTAL), key: Some(Key::K), summary: "Divide a room with a wall", frame: lines::partition },
    Sketch { name: "Push/pull", icon: Some(icon::ARROW_LINE_UP), key: Some(Key::P), summary: "Slide a wall, or pull out a new room", frame: push::frame },
    Sketch { name: "Move", icon: Some(icon::ARROWS_OUT_CARDINAL), key: Some(Key::M), summary: "Move a vertex, a door or a window", frame: mover::frame },
    Sketch { name: "Door", icon: Some(icon::DOOR), key: Some(Key::D), summary: "Set a door in a wall", frame: |hand, session, stage| fitting::place(hand, session, stage, Kind::Door) },
    Sketch { name: "Window", icon: Some(icon::GRID_FOUR), key: Some(Key::W), summary: "Set a window in a wall", frame: |hand, session, stage| fitting::place(hand, session, stage, Kind::Window) },
    Sketch { name: "Opening", icon: None, key: Some(Key::J), summary: "Open a wall or a floor", frame: |hand, session, stage| fitting::place(hand, session, stage, Kind::Opening) },
    Sketch { name: "Stair", icon: Some(icon::STAIRS), key: Some(Key::S), summary: "Connect a storey with the one above", frame: rooms::stair },
    Sketch { name: "Lift", icon: None, key: None, summary: "Connect a storey with all those above", frame: rooms::lift },
    Sketch { name: "Tape", icon: Some(icon::RULER), key: Some(Key::Q), summary: "Measure between two points", frame: lines::tape },
    Sketch { name: "Scale the plan", icon: None, key: None, summary: "Give the distance between two points of the plan image", frame: tracing::scale },
    Sketch { name: "Move the plan", icon: None, key: None, summary: "Take a point of the plan image to its place", frame: tracing::slide },
];

impl Sketch {
    pub fn named(name: &str) -> Option<&'static Self> {
        SKETCHES.iter().find(|sketch| sketch.name == name)
    }
}

/// What a drawing tool holds between clicks.
#[derive(Default)]
pub struct Hand {
    pub gesture: Gesture,
    /// The place on the model that was clicked first.
    pub held: Option<Hit>,
}

pub struct SketchTool {
    sketch: &'static Sketch,
    hand: Hand,
}

impl SketchTool {
    pub fn new(sketch: &'static Sketch) -> Self {
        Self { sketch, hand: Hand::default() }
    }
}

impl Tool for SketchTool {
    fn name(&self) -> &'static str {
        self.sketch.name
    }

    fn frame(&mut self, session: &mut Session, stage: &Stage) {
        (self.sketch.frame)(&mut self.hand, session, stage);
        session.prompt = format!("{}: {} Esc stops.", self.sketch.name, session.prompt);
    }

    fn is_midway(&self) -> bool {
        !self.hand.gesture.points.is_empty() || self.hand.held.is_some()
    }

    fn restart(&mut self) {
        self.hand = Hand::default();
    }

    fn typed(&self) -> &str {
        &self.hand.gesture.typing.text
    }

    fn refuse_typed(&mut self) -> Option<String> {
        self.hand.gesture.typing.refuse()
    }
}

/// In metres. They stay as they are set while the program runs.
#[derive(Clone, Copy, Debug)]
pub struct Sizes {
    pub room_height: f64,
    /// The width, the height and the sill of each.
    pub door: [f64; 3],
    pub window: [f64; 3],
    pub opening: [f64; 3],
    pub pulls_a_room: bool,
}

impl Default for Sizes {
    fn default() -> Self {
        Self {
            room_height: 2.7,
            door: [0.9, 2.1, 0.0],
            window: [1.2, 1.2, 0.9],
            opening: [1.2, 2.1, 0.0],
            pulls_a_room: false,
        }
    }
}

impl Sizes {
    pub fn of(&mut self, kind: Kind) -> &mut [f64; 3] {
        match kind {
            Kind::Window => &mut self.window,
            Kind::Opening => &mut self.opening,
            _ => &mut self.door,
        }
    }
}

/// The settings of the tool in hand, and its near relations. Returns whether it has any.
pub fn options(ui: &mut Ui, session: &mut Session) -> bool {
    let Some(name) = session.tool.as_ref().map(|tool| tool.name()) else { return false };
    let families: [&[&str]; 4] = [&["Room"], &["Push/pull"], &["Door", "Window", "Opening"], &["Stair", "Lift"]];
    let Some(family) = families.into_iter().find(|family| family.contains(&name)) else { return false };
    ui.horizontal(|ui| {
        for sketch in family.iter().filter_map(|name| Sketch::named(name)) {
            if family.len() == 1 {
                crate::app::ui::widgets::heading(ui, name);
            } else if ui.selectable_label(sketch.name == name, sketch.name).clicked() {
                session.tool = Some(Box::new(SketchTool::new(sketch)));
            }
        }
    });
    let sizes = &mut session.sizes;
    let lengths: Vec<(&str, &mut f64)> = match (name, Kind::named(&name.to_lowercase())) {
        ("Room", _) => vec![("Room height", &mut sizes.room_height)],
        ("Push/pull", _) => {
            return ui.checkbox(&mut sizes.pulls_a_room, "Pull out a new room (or hold Ctrl)").enabled();
        }
        (_, Some(kind)) if kind.is_fitting() => ["Width", "Height", "Sill"].into_iter().zip(sizes.of(kind)).collect(),
        _ => Vec::new(),
    };
    let mut refusal = None;
    Grid::new("sizes").show(ui, |ui| {
        for (label, length) in lengths {
            match length_field(ui, label, *length) {
                Some(Ok(typed)) if typed >= 0.0 => *length = typed,
                Some(Ok(_)) => refusal = Some(format!("{label} cannot be less than zero.")),
                Some(Err(why)) => refusal = Some(why),
                None => {}
            }
            ui.end_row();
        }
    });
    refusal.into_iter().for_each(|why| session.complain(why));
    true
}
