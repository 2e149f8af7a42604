//! The choice of an attribute to colour the rooms by.

use crate::app::document::Revision;
use crate::app::session::Session;
use crate::app::ui::widgets::row;
use crate::app::view::legend::Legend;
use crate::app::view::legend::keys;
use bevy_egui::egui::{Id, ScrollArea, Ui};
use std::sync::Arc;

pub fn show(ui: &mut Ui, session: &mut Session) {
    let (building, revision, id) =
        (&session.document.building, session.document.revision(), Id::new("keys to colour by"));
    // Finding the keys reads every cell.
    let known = ui.data(|data| data.get_temp::<(Revision, Arc<[String]>)>(id)).filter(|(of, _)| *of == revision);
    let (_, keys) = known.unwrap_or_else(|| (revision, keys(building).into_iter().map(str::to_owned).collect()));
    ui.data_mut(|data| data.insert_temp(id, (revision, keys.clone())));

    let legend = &mut session.view.look.legend;
    ui.spacing_mut().item_spacing.y = 0.0;
    if row(ui, "Their own colours".into(), "", legend.is_none()).clicked() {
        *legend = None;
    }
    ScrollArea::vertical().auto_shrink(false).show_rows(ui, ui.spacing().interact_size.y, keys.len(), |ui, rows| {
        for key in &keys[rows] {
            if row(ui, format!("By {key}").into(), "", legend.as_ref().is_some_and(|legend| legend.key == *key))
                .clicked()
            {
                *legend = Some(Legend::of(building, key));
            }
        }
    });
}
