//! The Model workspace: clicks select, and the panel has the history, the storeys and the colours.

mod colours;
mod history;
mod storeys;

use crate::app::panels::viewport::Stage;
use crate::app::session::Session;
use crate::complex::Dimension;
use bevy_egui::egui::{Id, Key, ScrollArea, Ui};

pub fn point(session: &mut Session, stage: &Stage) {
    let thing = match session.selects {
        Dimension::Vertex => "a vertex",
        Dimension::Edge => "an edge",
        Dimension::Face => "one side of a face",
        Dimension::Cell => "a room",
    };
    session.prompt = match session.document.building.tally()[0] {
        0 => "The model is empty. Take Room or Pencil from the strip on the left, or MEVVFS to go edge by edge."
            .to_owned(),
        _ => format!("Click {thing} to select it; Shift adds. Right-drag orbits, with Shift pans; the wheel zooms."),
    };
    if let Some(pointer) = stage.pointer {
        session.hover = session.element_under(pointer, session.selects);
        if stage.clicked {
            session.select(session.hover, stage.modifiers.shift);
        }
    }
    if stage.pressed(Key::Escape) {
        session.selection.clear();
    }
}

pub fn panel(ui: &mut Ui, session: &mut Session) {
    let id = Id::new("model tab");
    let mut tab = ui.data(|data| data.get_temp(id)).unwrap_or(0);
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 1.0;
        ui.spacing_mut().button_padding.x = 5.0;
        ["History", "Storeys", "Colours"]
            .into_iter()
            .enumerate()
            .for_each(|(place, label)| _ = ui.selectable_value(&mut tab, place, label));
        if tab == 0 {
            history::buttons(ui, session);
        }
    });
    ui.data_mut(|data| data.insert_temp(id, tab));
    match tab {
        0 => history::list(ui, session),
        1 => _ = ScrollArea::vertical().id_salt("storeys").auto_shrink(false).show(ui, |ui| storeys::show(ui, session)),
        _ => colours::show(ui, session),
    }
}
