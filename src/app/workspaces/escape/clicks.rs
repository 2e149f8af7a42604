//! What a click on a cell does.

use crate::app::panels::viewport::Stage;
use crate::app::session::Session;
use crate::building::{Building, beyond, key};
use crate::complex::{Cell, Cursor, Dimension, Element};
use crate::edit::{Address, Command, Target};
use bevy_egui::egui::{Button, Grid, Key, Ui, vec2};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Click {
    #[default]
    Start,
    Goal,
    Assembly,
    Block,
    Fire,
    Close,
    OneWay,
    Exit,
}

/// Each with its button and its prompt, in rows: the ends of the route, the scenario, and edits of the model.
const CLICKS: [&[(Click, &str, &str)]; 3] = [
    &[
        (
            Click::Start,
            "Start",
            "Click the room to start from. Shift+click a second room to go there instead of to an exit.",
        ),
        (Click::Goal, "Goal", "Click the room to go to."),
        (Click::Assembly, "Assembly", "Click the terrain where people gather, or click it again to clear it."),
    ],
    &[
        (Click::Block, "Block", "Click a door or a room to block it in this scenario, or to clear it."),
        (Click::Fire, "Fire", "Click a room to start a fire in it, or to put it out."),
    ],
    &[
        (Click::Close, "Close door", "Click a door or a room to close it in the model, or to open it again."),
        (Click::OneWay, "One-way", "Click a door to let people through one way, then the other way, then both."),
        (Click::Exit, "Mark exit", "Click a door or a room to make it an exit, or an exit no longer."),
    ],
];

pub fn buttons(ui: &mut Ui, session: &mut Session) {
    Grid::new("clicks").min_col_width(0.0).spacing(vec2(2.0, 3.0)).show(ui, |ui| {
        for (label, clicks) in ["Route", "What if", "Edit"].into_iter().zip(CLICKS) {
            ui.horizontal(|ui| {
                ui.weak(label);
                ui.add_space(4.0);
            });
            for &(click, label, prompt) in clicks {
                let button = Button::new(label).selected(session.escape.click == click).min_size(vec2(64.0, 0.0));
                if ui.add(button).on_hover_text(prompt).clicked() {
                    (session.escape.click, session.tool) = (click, None);
                }
            }
            let rules = &mut session.escape.scenario.rules;
            let is_troubled = !rules.blocked.is_empty() || !rules.fire.is_empty();
            if clicks.len() == 2 && is_troubled && ui.add(Button::new("Clear").min_size(vec2(64.0, 0.0))).clicked() {
                (rules.blocked, rules.fire) = Default::default();
            }
            ui.end_row();
        }
    });
}

pub fn point(session: &mut Session, stage: &Stage) {
    session.prompt =
        CLICKS.concat().iter().find(|known| known.0 == session.escape.click).map_or("", |known| known.2).to_owned();
    if stage.pressed(Key::Escape) && std::mem::take(&mut session.escape.click) == Click::Start {
        (session.escape.start, session.escape.scenario.rules.to, session.selection) = Default::default();
    }
    session.hover = stage.pointer.and_then(|pointer| session.element_under(pointer, Dimension::Cell)).or(session.hover);
    match session.hover.filter(|_| stage.clicked) {
        Some(Element::Cell(cell)) if stage.modifiers.shift => session.escape.scenario.rules.to = Some(cell),
        Some(Element::Cell(cell)) => choose(session, cell),
        _ => {}
    }
    // Nothing is edited from afar.
    if let [Element::Cell(cell)] = session.selection[..]
        && session.selection != session.escape.selected
        && !matches!(session.escape.click, Click::Close | Click::OneWay | Click::Exit)
    {
        choose(session, cell);
    }
    session.escape.selected.clone_from(&session.selection);
}

pub fn choose(session: &mut Session, cell: Cell) {
    let (building, rules) = (&session.document.building, &mut session.escape.scenario.rules);
    let flag = |key: &str, value: bool| Command::Set {
        target: Target::Cell(building.id(cell).to_owned()),
        key: key.to_owned(),
        value: Some(value.into()),
    };
    let toggle = |cells: &mut Vec<Cell>| match cells.binary_search(&cell) {
        Ok(place) => _ = cells.remove(place),
        Err(place) => cells.insert(place, cell),
    };
    match session.escape.click {
        // A door is selected to be looked at, and the route should stay.
        Click::Start if building.kind(cell).is_fitting() => {}
        Click::Start => session.escape.start = Some(cell),
        Click::Goal => (rules.to, session.escape.click) = (Some(cell), Click::Start),
        Click::Assembly => {
            rules.to = None;
            toggle(&mut rules.assembly);
        }
        Click::Block => toggle(&mut rules.blocked),
        Click::Fire => toggle(&mut rules.fire),
        Click::Close => session.apply(&[flag(key::PASSABLE, !building.is_open(cell))]),
        Click::Exit => session.apply(&[flag(key::EXIT, !building.is_exit(cell))]),
        Click::OneWay => match turn(building, cell) {
            Some((commands, news)) => {
                session.apply(&commands);
                session.tell(news);
            }
            None => session.complain("Only a door between two places can be one-way.".to_owned()),
        },
    }
    session.selection = vec![cell.into()];
    session.escape.selected.clone_from(&session.selection);
}

/// The commands that take a door to its next state, and that state in words. Only the ways into the door are closed.
fn turn(building: &Building, door: Cell) -> Option<(Vec<Command>, String)> {
    let ways_out = building.sides(door).filter(|&side| beyond(side) != Cell::EXTERIOR && building.is_passable(side));
    let ways_in: Vec<Cursor> = ways_out.map(Cursor::adjacent).filter(|_| building.kind(door).is_doorway()).collect();
    let first = ways_in.iter().map(|side| side.cell()).min()?;
    let other = ways_in.iter().map(|side| side.cell()).find(|&cell| cell != first)?;
    let is_open = |from: Cell| ways_in.iter().any(|&side| side.cell() == from && building.is_passable(side));
    let (name, [a, b]) = (building.name(door), [first, other].map(|cell| building.name(cell)));
    let (open, news) = match [is_open(first), is_open(other)] {
        [true, true] => ([true, false], format!("{name} leads only from {a} to {b}.")),
        [true, false] => ([false, true], format!("{name} leads only from {b} to {a}.")),
        _ => ([true, true], format!("{name} leads both ways.")),
    };
    let set = |side: &Cursor| Command::Set {
        target: Target::Side(Address::of(building, side.id())),
        key: key::PASSABLE.to_owned(),
        value: Some(open[usize::from(side.cell() != first)].into()),
    };
    Some((ways_in.iter().map(set).collect(), news))
}
