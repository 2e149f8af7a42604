//! The attributes of the selection: the built-in ones, the user's own keys, and a file's properties in their sets.

mod summary;

use crate::app::actions::{Actions, Message};
use crate::app::document::{Document, Dragged};
use crate::app::ui::Theme;
use crate::app::ui::widgets::{caret, name, row, units};
use crate::app::view::Query;
use crate::building::{Building, Kind, key};
use crate::complex::{BRIDGE, Cell, Element, HalfEdge, Value};
use crate::edit::{Command, Target};
use bevy_egui::egui::{Button, Checkbox, Color32, ComboBox, Id, Key, Label, Response, RichText, TextEdit, Ui, Vec2};
use egui_phosphor::regular as icon;
use std::collections::BTreeSet;
use summary::{Row, Summary};

const TYPES: [&str; 4] = ["text", "number", "yes/no", "colour"];
const MIXED: &str = "mixed";
/// In points: the width of a label, what the gaps and the cross beside a field take, and the cross alone.
const LABEL: f32 = 80.0;
const BESIDE_FIELD: f32 = 40.0;
const CROSS: f32 = 18.0;
/// The share of the width that the name of a property has.
const PROPERTY_SHARE: f32 = 0.48;
/// A number is shown to so many significant digits. It is kept whole unless another is typed.
const DIGITS: usize = 6;

/// A new value for a key, or none to remove it.
type Edit = (String, Option<Value>);

#[derive(Default)]
pub struct AttributeEditor {
    /// The field that is being typed in. It is applied when the field is left, to what was selected when it was entered.
    draft: Option<Draft>,
    new_key: String,
    new_type: usize,
    summary: Summary,
    /// Whether the tab of the property sets is chosen, for whatever has any.
    wants_properties: bool,
    filter: String,
    /// The property sets that are unfolded, for whatever is selected.
    unfolded: BTreeSet<String>,
}

struct Draft {
    key: String,
    text: String,
    is_number: bool,
    elements: Vec<Element>,
    has_focus: bool,
}

/// What is being edited, and where its edits go.
struct Subject<'a> {
    building: &'a Building,
    selected: &'a [Element],
    actions: &'a mut Actions,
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
                (key::OPEN, "No wall", false.into()),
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
        key::NUMBER => "Number",
        key::OCCUPANTS => "Occupants",
        key::OUTDOORS => "Outdoors",
        key::FIRE_RATING => "Fire rating",
        key::STOREY_IN_FILE => "File's storey",
        _ => key,
    }
}

/// The inspector says the reason for an exit above the rows, and the id below them.
fn is_listed(key: &str) -> bool {
    ![key::ID, key::AUTO_NAME, key::EXIT_REASON, key::SWING, key::HINGE, BRIDGE].contains(&key)
}

fn rounded(number: f64) -> String {
    let rounded = format!("{number:.*e}", DIGITS - 1).parse().unwrap_or(number);
    if number.fract() == 0.0 { number } else { rounded }.to_string()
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
        let mut summary = std::mem::take(&mut self.summary);
        summary.follow(document, theme, selected);
        let edit = self.sections(ui, &summary, &mut Subject { building, selected, actions });
        self.summary = summary;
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

    fn sections(&mut self, ui: &mut Ui, summary: &Summary, subject: &mut Subject) -> Option<Edit> {
        let &element = subject.selected.first()?;
        let properties: usize = summary.sets.values().map(Vec::len).sum();
        if properties > 0 {
            ui.horizontal(|ui| {
                ui.selectable_value(&mut self.wants_properties, false, "Attributes");
                name(
                    &ui.selectable_value(&mut self.wants_properties, true, format!("Properties ({properties})")),
                    "Properties",
                );
            });
            if self.wants_properties {
                return self.property_sets(ui, summary, subject);
            }
        }
        let edit = self.table(ui, summary.rows.iter(), LABEL, subject);
        if let [Element::Side(side)] = *subject.selected {
            both_sides(ui, subject.building, subject.actions, side);
        }
        let added = self.adder(ui, |key| is_listed(key) && !summary.has(key));
        if let (Element::Cell(cell), 1) = (element, subject.selected.len()) {
            in_its_file(ui, subject.building, cell);
        }
        edit.or(added)
    }

    /// They are a long list, for which the inspector needs more of the panel.
    pub fn shows_properties(&self) -> bool {
        self.wants_properties && !self.summary.sets.is_empty()
    }

    /// A filter unfolds the sets in which it finds a name or a value.
    fn property_sets(&mut self, ui: &mut Ui, summary: &Summary, subject: &mut Subject) -> Option<Edit> {
        let hint = format!("{} Filter the properties", icon::FUNNEL);
        let filter = TextEdit::singleline(&mut self.filter).id_salt("filter").hint_text(hint);
        name(&ui.add(filter.desired_width(f32::INFINITY)), "Filter the properties");
        let (query, is_filtered) = (Query::new(&self.filter), !self.filter.trim().is_empty());
        let matches =
            |row: &&Row| query.is_in(&row.key) || matches!(&row.value, Value::Text(text) if query.is_in(text));
        let (mut edit, mut has_any) = (None, false);
        for (set, rows) in &summary.sets {
            let (count, is_open) = (rows.iter().filter(matches).count(), is_filtered || self.unfolded.contains(set));
            if count == 0 {
                continue;
            }
            has_any = true;
            let heading = row(ui, format!("{} {set}", caret(is_open)).into(), &count.to_string(), false);
            if heading.clicked() && !is_filtered && !self.unfolded.remove(set) {
                self.unfolded.insert(set.clone());
            }
            if is_open {
                let width = ui.available_width() * PROPERTY_SHARE;
                edit = self.table(ui, rows.iter().filter(matches), width, subject).or(edit);
            }
        }
        if !has_any {
            ui.weak("No property matches");
        }
        edit
    }

    /// A long name takes several lines.
    fn table<'a>(
        &mut self,
        ui: &mut Ui,
        rows: impl Iterator<Item = &'a Row>,
        label_width: f32,
        subject: &mut Subject,
    ) -> Option<Edit> {
        let (mut edit, field_width) = (None, ui.available_width() - label_width - BESIDE_FIELD);
        for row in rows {
            ui.push_id(&row.key, |ui| {
                ui.horizontal_top(|ui| {
                    ui.vertical(|ui| {
                        ui.set_width(label_width);
                        ui.add_space(ui.spacing().button_padding.y);
                        ui.add(Label::new(&row.label).wrap());
                    });
                    let (field, value) = self.field(ui, row, field_width, subject);
                    name(&field, &format!("{} field", row.label));
                    // The crosses stand in line, however wide the fields are.
                    ui.add_space((ui.available_width() - CROSS).max(0.0));
                    let cross = Button::new(RichText::new(icon::X).small().weak()).frame(false);
                    let clear = ui.add_visible(row.is_held, cross.min_size(ui.spacing().interact_size * Vec2::Y));
                    name(&clear, &format!("Clear {}", row.label));
                    let is_cleared =
                        clear.on_hover_text(if row.is_built_in { "Back to the default" } else { "Remove" }).clicked();
                    if value.is_some() || is_cleared {
                        edit = Some((row.key.clone(), value));
                    }
                })
            });
        }
        edit
    }

    /// Also returns a value that is to be applied at once. Typing goes to the draft.
    fn field(&mut self, ui: &mut Ui, row: &Row, width: f32, subject: &mut Subject) -> (Response, Option<Value>) {
        let (key, mut value) = (row.key.as_str(), row.value.clone());
        let mixed = RichText::new(if row.is_mixed { MIXED } else { "" }).weak();
        let response = match &mut value {
            Value::Text(kind) if key == key::KIND => {
                return kind_list(ui, if row.is_mixed { MIXED } else { kind }, width);
            }
            Value::Text(_) if row.is_mixed && [key::STAIR_LINE, key::OBSTACLES].contains(&key) => ui.label(mixed),
            Value::Text(_) if key == key::STAIR_LINE => stair_line(ui, subject.building, subject.selected),
            Value::Text(_) if key == key::OBSTACLES => obstacles(ui, subject.building, subject.selected),
            Value::Text(_) | Value::Number(_) => self.typed_field(ui, row, width, subject),
            Value::Flag(flag) => ui.add(Checkbox::new(flag, mixed).indeterminate(row.is_mixed)),
            Value::Colour(colour) => ui.horizontal(|ui| (ui.color_edit_button_srgb(colour), ui.label(mixed))).inner.0,
        };
        (response, (value != row.value).then_some(value))
    }

    fn typed_field(&mut self, ui: &mut Ui, row: &Row, width: f32, subject: &mut Subject) -> Response {
        let (key, Subject { building, selected, .. }) = (row.key.as_str(), &*subject);
        let (building, selected, is_number) = (*building, *selected, matches!(row.value, Value::Number(_)));
        let stored = match &row.value {
            Value::Number(number) if !row.is_mixed => rounded(*number),
            Value::Text(text) if !row.is_mixed => text.clone(),
            _ => String::new(),
        };
        let is_this = |draft: &Draft| draft.key == key && draft.elements == selected;
        let mut text = self.draft.as_ref().filter(|draft| is_this(draft)).map_or(stored, |draft| draft.text.clone());
        let field = TextEdit::singleline(&mut text).id(Id::new((key, selected.first()))).desired_width(width);
        let field = field.hint_text(if row.is_mixed { MIXED } else { &row.hint }).show(ui);
        let mut response = field.response.response;
        if field.galley.size().x > width && !response.has_focus() {
            response = response.on_hover_text(&text);
        }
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
                left.apply(building, subject.actions);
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

/// Also returns the kind that has been chosen.
fn kind_list(ui: &mut Ui, shown: &str, width: f32) -> (Response, Option<Value>) {
    let list = ComboBox::from_id_salt("kind").width(width).height(400.0).selected_text(shown).show_ui(ui, |ui| {
        let mut chosen = None;
        for kind in Kind::ALL.map(Kind::name) {
            if ui.selectable_label(kind == shown, kind).clicked() && kind != shown {
                chosen = Some(Value::from(kind));
            }
        }
        chosen
    });
    (list.response, list.inner.flatten())
}

/// The id, by which a script names the cell, and a name that it does not go by.
fn in_its_file(ui: &mut Ui, building: &Building, cell: Cell) {
    let name = Some(building.name(cell)).filter(|&name| name != building.label(cell) && name != building.id(cell));
    for (label, text) in name.map(|name| ("In its file", name)).into_iter().chain([("Id", building.id(cell))]) {
        ui.add(Label::new(RichText::new(format!("{label}: {text}")).small().weak()).truncate());
    }
}

fn first_cell(selected: &[Element]) -> Option<Cell> {
    selected.iter().find_map(|element| if let Element::Cell(cell) = element { Some(*cell) } else { None })
}

/// In words, since its text is a long row of coordinates.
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
