//! The attributes of the selection: the built-in ones, and the user's own keys. It shows those of the first element.

use crate::app::actions::{Actions, Message};
use crate::app::document::{Document, Dragged};
use crate::app::ui::Theme;
use crate::app::ui::widgets::{name, units};
use crate::building::{Building, Kind, key};
use crate::complex::{BRIDGE, Cell, Element, HalfEdge, Value};
use crate::edit::{Command, Target};
use bevy_egui::egui::{Button, Checkbox, Color32, ComboBox, Grid, Id, Key, Label, Response, RichText, TextEdit, Ui};
use egui_phosphor::regular as icon;

const TYPES: [&str; 4] = ["text", "number", "yes/no", "colour"];
const FIELD: f32 = 140.0;

/// A new value for a key, or none to remove it.
type Edit = (String, Option<Value>);

#[derive(Default)]
pub struct AttributeEditor {
    /// The field that is being typed in. It is applied when the field is left, to what was selected when it was entered.
    draft: Option<Draft>,
    new_key: String,
    new_type: usize,
}

struct Draft {
    key: String,
    text: String,
    is_number: bool,
    elements: Vec<Element>,
    has_focus: bool,
}

/// The built-in keys of an element, each with its label and the value that holds when it is not set.
fn built_in(building: &Building, theme: &Theme, element: Element) -> Vec<(&'static str, &'static str, Value)> {
    let colour = |colour: Color32| (key::COLOUR, "Colour", Value::Colour([colour.r(), colour.g(), colour.b()]));
    let (name, weight) = ((key::NAME, "Name", "".into()), (key::WEIGHT, "Weight", 1.0.into()));
    match element {
        // Nobody walks in it, so it has nothing that is about routes.
        Element::Cell(cell) if building.part(cell).is_some() => {
            let kind = (key::KIND, "Kind", building.kind(cell).name().into());
            vec![name, kind, (key::FIRE_RATING, "Fire rating", 0.0.into()), colour(theme.wall)]
        }
        Element::Cell(cell) => {
            let kind = building.kind(cell);
            let mut rows = vec![
                name,
                (key::KIND, "Kind", kind.name().into()),
                (key::EXIT, "Exit", building.is_exit(cell).into()),
                (key::PASSABLE, "Passable", true.into()),
            ];
            if kind == Kind::Lift {
                rows.push((key::EVACUATION, "For evacuation", false.into()));
            }
            if kind.is_doorway() {
                rows.push((key::STEPS, "Has steps", false.into()));
            }
            rows.extend([weight, colour(theme.tint(kind))]);
            rows
        }
        Element::Side(e) => {
            let side = building.complex().at(e);
            vec![
                name,
                (key::PASSABLE, "Passable", building.is_passable(side).into()),
                (key::FIRE_RATING, "Fire rating", 0.0.into()),
                weight,
                colour(theme.tint(building.kind(side.cell()))),
            ]
        }
        Element::Edge(_) => vec![name, colour(theme.edge)],
        Element::Vertex(_) => vec![name],
    }
}

/// Of an attribute that only some cells have.
fn label_of(key: &str) -> &str {
    match key {
        key::STAIR_LINE => "Stair line",
        key::OBSTACLES => "Obstacles",
        key::FOUND => "Found",
        _ => key,
    }
}

fn commands(building: &Building, elements: &[Element], (key, value): &Edit) -> Vec<Command> {
    let living = elements.iter().filter(|&&element| building.complex().contains(element));
    let targets = living.filter_map(|&element| Target::of(building, element));
    targets.map(|target| Command::Set { target, key: key.clone(), value: value.clone() }).collect()
}

impl AttributeEditor {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        document: &Document,
        theme: &Theme,
        selected: &[Element],
        actions: &mut Actions,
    ) {
        let building = &document.building;
        if let Some(draft) = &mut self.draft {
            draft.has_focus = false;
        }
        let edit = self.rows(ui, building, theme, selected, actions);
        if let Some(draft) = self.draft.take_if(|draft| !draft.has_focus)
            && !ui.input(|input| input.key_pressed(Key::Escape))
        {
            draft.apply(building, actions);
        }
        let Some(edit) = edit else { return };
        let commands = commands(building, selected, &edit);
        match edit {
            (key, Some(Value::Colour(_))) => {
                actions.send(Message::EditByDrag(Dragged { key, elements: selected.to_vec() }, commands))
            }
            _ => actions.edit(commands),
        }
    }

    fn rows(
        &mut self,
        ui: &mut Ui,
        building: &Building,
        theme: &Theme,
        selected: &[Element],
        actions: &mut Actions,
    ) -> Option<Edit> {
        let &element = selected.first()?;
        let held = building.complex().attributes(element).clone();
        let built_in = built_in(building, theme, element);
        // The inspector says the reason for an exit above these rows.
        let is_own = |key: &str| {
            ![key::ID, key::EXIT_REASON, BRIDGE].contains(&key) && built_in.iter().all(|known| known.0 != key)
        };
        let own = held.iter().filter(|(key, _)| is_own(key)).map(|(key, value)| (key, label_of(key), value.clone()));
        let mut edit = None;
        Grid::new("attributes").num_columns(3).min_col_width(0.0).show(ui, |ui| {
            for (key, label, otherwise) in built_in.iter().cloned().chain(own) {
                ui.scope(|ui| {
                    ui.set_width(68.0);
                    ui.add(Label::new(label).truncate());
                });
                let before = held.get(key).unwrap_or(&otherwise);
                let mut value = before.clone();
                let field = self.field(ui, building, selected, actions, key, &mut value);
                name(&field, &format!("{label} field"));
                if value != *before {
                    edit = Some((key.to_owned(), Some(value)));
                }
                let clear = ui.add_visible(
                    held.get(key).is_some(),
                    Button::new(RichText::new(icon::X).small().weak()).frame(false),
                );
                name(&clear, &format!("Clear {label}"));
                if clear.on_hover_text(if is_own(key) { "Remove" } else { "Back to the default" }).clicked() {
                    edit = Some((key.to_owned(), None));
                }
                ui.end_row();
            }
        });
        if let Element::Side(side) = element {
            both_sides(ui, building, actions, side);
        }
        let added = self.adder(ui, |key| is_own(key) && held.get(key).is_none());
        if let Some(id) = held.text(key::ID) {
            ui.add(Label::new(RichText::new(format!("Id: {id}")).small().weak()).truncate());
        }
        edit.or(added)
    }

    /// It changes the value only if that is to be applied at once. Typing goes to the draft.
    fn field(
        &mut self,
        ui: &mut Ui,
        building: &Building,
        selected: &[Element],
        actions: &mut Actions,
        key: &str,
        value: &mut Value,
    ) -> Response {
        match value {
            Value::Text(chosen) if key == key::KIND => {
                let list =
                    ComboBox::from_id_salt("kind").width(FIELD + 8.0).height(400.0).selected_text(chosen.as_str());
                list.show_ui(ui, |ui| {
                    for kind in Kind::ALL {
                        ui.selectable_value(chosen, kind.name().to_owned(), kind.name());
                    }
                })
                .response
            }
            Value::Text(_) if key == key::STAIR_LINE => stair_line(ui, building, selected),
            Value::Text(_) if key == key::OBSTACLES => obstacles(ui, building, selected),
            Value::Text(_) | Value::Number(_) => self.typed_field(ui, building, selected, actions, key, value),
            Value::Flag(flag) => ui.add(Checkbox::without_text(flag)),
            Value::Colour(colour) => ui.color_edit_button_srgb(colour),
        }
    }

    fn typed_field(
        &mut self,
        ui: &mut Ui,
        building: &Building,
        selected: &[Element],
        actions: &mut Actions,
        key: &str,
        value: &Value,
    ) -> Response {
        let (stored, is_number) = match value {
            Value::Number(number) => (number.to_string(), true),
            Value::Text(text) => (text.clone(), false),
            _ => (String::new(), false),
        };
        let is_this = |draft: &Draft| draft.key == key && draft.elements == selected;
        let mut text = self.draft.as_ref().filter(|draft| is_this(draft)).map_or(stored, |draft| draft.text.clone());
        let response =
            ui.add(TextEdit::singleline(&mut text).id(Id::new((key, selected.first()))).desired_width(FIELD));
        if response.changed() || response.has_focus() && self.draft.as_ref().is_some_and(is_this) {
            let elements = selected.to_vec();
            let left = self.draft.replace(Draft {
                key: key.to_owned(),
                text,
                is_number,
                elements,
                has_focus: response.has_focus(),
            });
            if let Some(left) = left.filter(|left| left.key != key) {
                left.apply(building, actions);
            }
        }
        response
    }

    fn adder(&mut self, ui: &mut Ui, is_free: impl Fn(&str) -> bool) -> Option<Edit> {
        let row = ui.horizontal(|ui| {
            name(
                &ui.add(TextEdit::singleline(&mut self.new_key).hint_text("New attribute").desired_width(100.0)),
                "New attribute",
            );
            name(
                &ComboBox::from_id_salt("type")
                    .width(74.0)
                    .show_index(ui, &mut self.new_type, TYPES.len(), |n| TYPES[n]),
                "Type",
            );
            let key = self.new_key.trim();
            ui.add_enabled(!key.is_empty() && is_free(key), Button::new("Add"))
                .on_disabled_hover_text("Type a key that is not in use")
                .clicked()
        });
        let first_value = ["".into(), 0.0.into(), true.into(), Value::Colour([128; 3])];
        row.inner
            .then(|| (std::mem::take(&mut self.new_key).trim().to_owned(), first_value.get(self.new_type).cloned()))
    }
}

impl Draft {
    fn apply(self, building: &Building, actions: &mut Actions) {
        let value = match self.text.trim().replace(',', ".").parse::<f64>() {
            _ if !self.is_number => Value::Text(self.text),
            Ok(number) => Value::Number(number),
            Err(_) => {
                return actions.complain(format!("{:?} is not a number, so {} is as it was.", self.text, self.key));
            }
        };
        actions.edit(commands(building, &self.elements, &(self.key, Some(value))));
    }
}

/// In words, since its text is a long row of coordinates.
fn first_cell(selected: &[Element]) -> Option<Cell> {
    selected.iter().find_map(|element| if let Element::Cell(cell) = element { Some(*cell) } else { None })
}

fn obstacles(ui: &mut Ui, building: &Building, selected: &[Element]) -> Response {
    let obstacles = first_cell(selected).and_then(|cell| building.obstacles(cell));
    ui.label(obstacles.map_or("not valid, so ignored".to_owned(), |obstacles| units(ui).area(obstacles.0.area())))
}

fn stair_line(ui: &mut Ui, building: &Building, selected: &[Element]) -> Response {
    let line = first_cell(selected).and_then(|cell| building.stair_line(cell));
    ui.label(line.map_or("not valid, so ignored".to_owned(), |line| {
        let [long, wide] = [crate::escape::length_of(&line.points), line.width].map(|it| units(ui).length(it));
        format!("{long} long, {wide} wide")
    }))
}

/// A side is the way out of its own cell only, and more often people mean both ways.
fn both_sides(ui: &mut Ui, building: &Building, actions: &mut Actions, side: HalfEdge) {
    let sides = [building.complex().at(side), building.complex().at(side).adjacent()];
    let mut both = sides.iter().all(|&side| building.is_passable(side));
    if ui.checkbox(&mut both, "Passable both ways").changed() {
        actions.edit(commands(
            building,
            &sides.map(|side| Element::Side(side.id())),
            &(key::PASSABLE.to_owned(), Some(both.into())),
        ));
    }
}
