//! What can be changed of a selected wall or door: the thickness of the one, and the swing of the other.

use crate::app::actions::{Actions, Message};
use crate::app::tools::hinge_buttons;
use crate::app::ui::widgets::length_field;
use crate::building::{Building, Swing};
use crate::complex::{Cell, Element};
use crate::edit::{Command, Draw, Wall, WallEdit};
use bevy_egui::egui::{Grid, Ui};

pub fn show(ui: &mut Ui, building: &Building, selected: &[Element], actions: &mut Actions) {
    let &[element] = selected else { return };
    if let Some(wall) = Wall::of(building, element) {
        Grid::new(("wall", element)).min_col_width(68.0).show(ui, |ui| thickness(ui, wall, actions));
    } else if let Element::Cell(door) = element
        && let Some(swing) = building.swing(door)
    {
        swing_of(ui, building, door, swing, actions);
    }
}

fn thickness(ui: &mut Ui, wall: Wall, actions: &mut Actions) {
    match length_field(ui, "Thickness", wall.thickness) {
        Some(Ok(thickness)) if thickness != wall.thickness => {
            actions.edit([Command::Draw(Draw::Walls(WallEdit::Thickness { at: wall.at, thickness }))]);
            actions.send(Message::SelectWall { at: wall.at, normal: wall.normal });
        }
        Some(Err(refusal)) => actions.complain(refusal),
        _ => {}
    }
}

fn swing_of(ui: &mut Ui, building: &Building, door: Cell, swing: Swing, actions: &mut Actions) {
    let whither = match building.kind(swing.into).is_space() {
        true => format!("into {}", building.mention(swing.into)),
        false => "outward".to_owned(),
    };
    ui.label(match swing.is_given {
        true => format!("It opens {whither}."),
        false => format!("Its swing is not set. It is drawn opening {whither}."),
    });
    let (mut toward, mut hinge) = (swing.toward, swing.hinge);
    let is_changed = ui.horizontal(|ui| {
        let is_rehung = hinge_buttons(ui, &mut hinge);
        let is_flipped = ui.button("Flip").on_hover_text("Open it the other way, on the same hinges").clicked();
        if is_flipped {
            (toward, hinge) = (-toward, hinge.mirrored());
        }
        is_rehung || is_flipped
    });
    if let Some(at) = building.node(door).filter(|_| is_changed.inner) {
        actions.edit([Command::Draw(Draw::Walls(WallEdit::swing(at, toward, hinge)))]);
    }
}
