//! What a click on a cell does.

use super::state::{Click, Escape};
use crate::app::actions::{Actions, Message};
use crate::app::overlay::Stage;
use crate::app::view::{Selection, Sight};
use crate::building::{Building, key};
use crate::complex::{Cell, Dimension, Element};
use crate::edit::{Command, InnerDoor};
use bevy_egui::egui::{Button, Grid, Key, Ui, vec2};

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

pub fn buttons(ui: &mut Ui, escape: &mut Escape, actions: &mut Actions) {
    Grid::new("clicks").min_col_width(0.0).spacing(vec2(2.0, 3.0)).show(ui, |ui| {
        for (label, clicks) in ["Route", "What if", "Edit"].into_iter().zip(CLICKS) {
            ui.horizontal(|ui| {
                ui.weak(label);
                ui.add_space(4.0);
            });
            for &(click, label, prompt) in clicks {
                let button = Button::new(label).selected(escape.click == click).min_size(vec2(64.0, 0.0));
                if ui.add(button).on_hover_text(prompt).clicked() {
                    escape.click = click;
                    actions.send(Message::TakeTool(None));
                }
            }
            let rules = &mut escape.scenario.rules;
            let is_troubled = !rules.blocked.is_empty() || !rules.fire.is_empty();
            if clicks.len() == 2 && is_troubled && ui.add(Button::new("Clear").min_size(vec2(64.0, 0.0))).clicked() {
                rules.blocked.clear();
                rules.fire.clear();
            }
            ui.end_row();
        }
    });
}

pub fn prompt(click: Click) -> &'static str {
    CLICKS.into_iter().flatten().find(|(known, ..)| *known == click).map_or("", |(.., prompt)| prompt)
}

pub fn point(escape: &mut Escape, sight: Sight, selection: &mut Selection, actions: &mut Actions, stage: &Stage) {
    let building = &sight.document.building;
    if stage.pressed(Key::Escape) && std::mem::take(&mut escape.click) == Click::Start {
        escape.start = None;
        escape.scenario.rules.to = None;
        selection.elements.clear();
    }
    selection.hover =
        stage.pointer.and_then(|pointer| sight.element_under(pointer, Dimension::Cell)).or(selection.hover);
    if stage.clicked
        && let Some(Element::Cell(cell)) = selection.hover
    {
        if stage.modifiers.shift {
            escape.scenario.rules.to = Some(cell);
        } else {
            choose(escape, building, selection, actions, cell);
        }
    }
    // Nothing is edited from afar.
    if let [Element::Cell(cell)] = selection.elements[..]
        && selection.elements != escape.selected
        && !matches!(escape.click, Click::Close | Click::OneWay | Click::Exit)
    {
        choose(escape, building, selection, actions, cell);
        // The panel has been drawn already, without this choice.
        stage.pen.painter.ctx().request_repaint();
    }
    escape.selected.clone_from(&selection.elements);
}

pub fn choose(escape: &mut Escape, building: &Building, selection: &mut Selection, actions: &mut Actions, cell: Cell) {
    let rules = &mut escape.scenario.rules;
    let flag = |key: &str, value: bool| Command::set_on_cell(building, cell, key, Some(value.into()));
    let toggle = |cells: &mut Vec<Cell>| match cells.binary_search(&cell) {
        Ok(place) => _ = cells.remove(place),
        Err(place) => cells.insert(place, cell),
    };
    match escape.click {
        // A door is selected to be looked at, and the route should stay.
        Click::Start if building.kind(cell).is_fitting() => {}
        Click::Start => escape.start = Some(cell),
        Click::Goal => (rules.to, escape.click) = (Some(cell), Click::Start),
        Click::Assembly => {
            rules.to = None;
            toggle(&mut rules.assembly);
        }
        Click::Block => toggle(&mut rules.blocked),
        Click::Fire => toggle(&mut rules.fire),
        Click::Close => actions.edit([flag(key::PASSABLE, !building.is_open(cell))]),
        Click::Exit => actions.edit([flag(key::EXIT, !building.is_exit(cell))]),
        Click::OneWay => match next_one_way(building, cell) {
            Some((commands, news)) => {
                actions.edit(commands);
                actions.tell(news);
            }
            None => actions.complain("Only a door between two places can be one-way.".to_owned()),
        },
    }
    selection.elements = vec![cell.into()];
    escape.selected.clone_from(&selection.elements);
}

/// The commands that take a door to its next state, and that state in words.
fn next_one_way(building: &Building, cell: Cell) -> Option<(Vec<Command>, String)> {
    let door = InnerDoor::of(building, cell)?;
    let [first, second] = door.places;
    let (name, [a, b]) = (building.label(cell), door.places.map(|place| building.label(place)));
    let (only_from, news) = match door.places.map(|place| door.is_open_from(place)) {
        [true, true] => (Some(first), format!("{name} leads only from {a} to {b}.")),
        [true, false] => (Some(second), format!("{name} leads only from {b} to {a}.")),
        _ => (None, format!("{name} leads both ways.")),
    };
    Some((door.opened_only_from(only_from), news))
}
