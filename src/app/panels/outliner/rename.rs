//! The field in which a cell, a storey or a group is renamed. It lies over the row or the room that was double-clicked.

use crate::app::actions::{Actions, Renamed};
use crate::app::document::Document;
use crate::app::ui::widgets::name;
use crate::building::key;
use crate::edit::{Command, Draw};
use bevy_egui::egui::text::{CCursor, CCursorRange};
use bevy_egui::egui::{Area, Context, Id, Key, Order, Rect, TextEdit, vec2};

/// The click that opens the field would take the focus from it again, and its first frame only measures it.
const FRAMES_TO_OPEN: u8 = 3;

pub struct Renaming {
    what: Renamed,
    place: Rect,
    before: String,
    text: String,
    frames: u8,
}

impl Renaming {
    /// None if there is no such thing.
    pub fn start(document: &Document, what: Renamed, place: Rect) -> Option<Self> {
        let building = &document.building;
        let before = match &what {
            Renamed::Cell(cell) => building.label(*cell).into_owned(),
            Renamed::Storey(number) => document.storeys.0.get(*number)?.name.clone(),
            Renamed::Group(id) => building.groups().into_iter().find(|group| group.id == *id)?.name,
        };
        Some(Self { what, place, text: before.clone(), before, frames: 0 })
    }

    /// Returns whether it stays open. Leaving it applies the name, and Esc does not.
    pub fn show(&mut self, context: &Context, document: &Document, actions: &mut Actions) -> bool {
        let area = Area::new(Id::new("rename")).order(Order::Foreground).fade_in(false).fixed_pos(self.place.min);
        let field = TextEdit::singleline(&mut self.text).desired_width(self.place.width()).margin(vec2(5.0, 3.0));
        let mut field = area.show(context, |ui| field.show(ui)).inner;
        name(&field.response, "New name");
        if self.frames < FRAMES_TO_OPEN {
            self.frames += 1;
            field.response.request_focus();
            if self.text == self.before {
                let all = CCursorRange::two(CCursor::new(0), CCursor::new(self.text.chars().count()));
                field.state.cursor.set_char_range(Some(all));
                field.state.store(context, field.response.id);
            }
            actions.redraw();
            return true;
        }
        let has_focus = context.memory(|memory| memory.has_focus(field.response.id));
        if !has_focus && self.text != self.before && !context.input(|input| input.key_pressed(Key::Escape)) {
            actions.edit(self.commands(document));
        }
        has_focus
    }

    /// With no text, a cell goes by its number again.
    fn commands(&self, document: &Document) -> Vec<Command> {
        let (building, name) = (&document.building, self.text.trim());
        match &self.what {
            Renamed::Cell(cell) => {
                vec![Command::set_on_cell(building, *cell, key::NAME, (!name.is_empty()).then(|| name.into()))]
            }
            Renamed::Storey(number) => {
                let level = document.storeys.0.get(*number).map(|storey| storey.level);
                Vec::from_iter(level.map(|level| Command::Draw(Draw::Storey { name: name.to_owned(), level })))
            }
            Renamed::Group(id) => {
                let members = building.groups().into_iter().filter(|group| group.id == *id).flat_map(|it| it.cells);
                let key = format!("{}{id}", key::GROUP);
                members.map(|cell| Command::set_on_cell(building, cell, &key, Some(name.into()))).collect()
            }
        }
    }
}
