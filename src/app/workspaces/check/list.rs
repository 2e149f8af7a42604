//! The problems as rows: filtered, and under headings.

use crate::app::document::Document;
use crate::app::ui::Theme;
use crate::app::ui::widgets::{row, units};
use crate::app::view::Selection;
use crate::check::Problem;
use bevy_egui::egui::{Align2, Color32, FontId, Rect, RichText, ScrollArea, Ui, vec2};
use egui_phosphor::regular as icon;
use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Grouping {
    #[default]
    Kind,
    Cell,
    Storey,
}

#[derive(Clone, PartialEq)]
pub struct Filter {
    pub words: String,
    pub errors: bool,
    pub warnings: bool,
    pub mended: bool,
    pub grouping: Grouping,
}

impl Default for Filter {
    fn default() -> Self {
        Self { words: String::new(), errors: true, warnings: true, mended: true, grouping: Grouping::Kind }
    }
}

struct Group {
    heading: String,
    /// Places among the problems.
    members: Vec<usize>,
}

#[derive(Default)]
pub struct List {
    pub filter: Filter,
    groups: Vec<Group>,
    grouped_by: Option<Filter>,
    /// By heading.
    folded: BTreeSet<String>,
    scrolled_to: Option<usize>,
}

/// The name of the cell at fault, or else the id of the element.
pub fn subject<'a>(problem: &'a Problem, document: &'a Document) -> Cow<'a, str> {
    match problem.cells.first().filter(|&&cell| document.building.shape(cell).is_some()) {
        Some(&cell) => document.building.label(cell),
        None if problem.id.is_empty() => "The whole model".into(),
        None => problem.id.as_str().into(),
    }
}

pub fn title(problem: &Problem) -> String {
    format!("{} {}", problem.code.number(), problem.code.title())
}

pub fn sign(problem: &Problem, theme: &Theme) -> (&'static str, Color32) {
    match problem.is_error {
        _ if problem.mended.is_some() => (icon::CHECK_CIRCLE, theme.faint),
        true => (icon::X_CIRCLE, theme.problem),
        false => (icon::WARNING, theme.selection),
    }
}

impl List {
    pub fn forget_rows(&mut self) {
        self.grouped_by = None;
        self.groups.clear();
    }

    /// The problems that pass the filter, in the order of the rows.
    pub fn shown(&self) -> impl Iterator<Item = usize> + '_ {
        self.groups.iter().flat_map(|group| &group.members).copied()
    }

    pub fn regroup(&mut self, problems: &[Problem], document: &Document) {
        if self.grouped_by.as_ref() == Some(&self.filter) {
            return;
        }
        let Filter { words, errors, warnings, mended, grouping } = &self.filter;
        let words = words.to_lowercase();
        let passes = |problem: &Problem| {
            let text = || {
                [&title(problem), &*subject(problem, document), &problem.id, &problem.message].join(" ").to_lowercase()
            };
            (if problem.is_error { *errors } else { *warnings })
                && (*mended || problem.mended.is_none())
                && words.split_whitespace().all(|word| text().contains(word))
        };
        let mut groups: BTreeMap<(usize, String), Vec<usize>> = BTreeMap::new();
        for (place, problem) in problems.iter().enumerate().filter(|(_, problem)| passes(problem)) {
            let cell = problem.cells.first().copied().filter(|&cell| document.building.shape(cell).is_some());
            let storey = cell.map(|cell| document.storey_of(cell)).and_then(|n| Some((n, document.storeys.0.get(n)?)));
            let key = match (grouping, storey) {
                (Grouping::Kind, _) => (0, title(problem)),
                (Grouping::Cell, _) => (cell.map_or(0, |cell| cell.index()), subject(problem, document).into_owned()),
                (Grouping::Storey, Some((number, storey))) => (number, storey.name.clone()),
                (Grouping::Storey, None) => (usize::MAX, "On no storey".to_owned()),
            };
            groups.entry(key).or_default().push(place);
        }
        self.groups = groups.into_iter().map(|((_, heading), members)| Group { heading, members }).collect();
        // What is still wrong comes before what is mended.
        let is_mended = |&place: &usize| problems[place].mended.is_some();
        self.groups.iter_mut().for_each(|group| group.members.sort_by_key(is_mended));
        self.groups.sort_by_key(|group| *grouping != Grouping::Storey && group.members.iter().all(is_mended));
        self.grouped_by = Some(self.filter.clone());
    }

    pub fn step(
        &mut self,
        problems: &[Problem],
        document: &Document,
        from: Option<usize>,
        forward: bool,
    ) -> Option<usize> {
        self.regroup(problems, document);
        let mut order: Vec<usize> = self.shown().collect();
        if !forward {
            order.reverse();
        }
        let here = order.iter().position(|&place| Some(place) == from);
        here.and_then(|here| order.get(here + 1)).or(order.first()).copied()
    }
}

/// Returns the problem that was clicked.
pub fn show(
    ui: &mut Ui,
    list: &mut List,
    problems: &[Problem],
    chosen: Option<usize>,
    document: &Document,
    theme: &Theme,
    selection: &mut Selection,
) -> Option<usize> {
    let seeks = list.scrolled_to != chosen;
    list.scrolled_to = chosen;
    if let Some(group) = list.groups.iter().find(|group| seeks && chosen.is_some_and(|c| group.members.contains(&c))) {
        list.folded.remove(&group.heading);
    }
    let mut rows: Vec<(&Group, Option<usize>)> = Vec::new();
    for group in &list.groups {
        let open = if list.folded.contains(&group.heading) { &[] } else { &group.members[..] };
        rows.extend([None].into_iter().chain(open.iter().copied().map(Some)).map(|member| (group, member)));
    }

    let (height, mut clicked) = (ui.spacing().interact_size.y, None);
    ui.spacing_mut().item_spacing.y = 0.0;
    ScrollArea::vertical().id_salt("problems").auto_shrink(false).show_rows(ui, height, rows.len(), |ui, range| {
        if let Some(line) = rows.iter().position(|&(_, member)| seeks && member.is_some() && member == chosen) {
            let corner = ui.cursor().min + vec2(0.0, (line as f32 - range.start as f32) * height);
            let around = Rect::from_min_size(corner, vec2(1.0, height)).expand2(vec2(0.0, height));
            ui.scroll_to_rect_animation(around, None, bevy_egui::egui::style::ScrollAnimation::none());
        }
        for &(group, member) in &rows[range] {
            let Some(place) = member else {
                let caret = if list.folded.contains(&group.heading) { icon::CARET_RIGHT } else { icon::CARET_DOWN };
                let text = RichText::new(format!("{caret} {}", group.heading)).strong();
                if row(ui, text, &group.members.len().to_string(), false).clicked()
                    && !list.folded.remove(&group.heading)
                {
                    list.folded.insert(group.heading.clone());
                }
                continue;
            };
            let problem = &problems[place];
            let cell =
                problem.cells.first().filter(|&&cell| document.building.shape(cell).is_some()).map(|&cell| cell.into());
            let (text, note) = match list.filter.grouping {
                Grouping::Cell => (title(problem), String::new()),
                Grouping::Storey => (subject(problem, document).into_owned(), problem.code.title().to_owned()),
                Grouping::Kind if problem.mended.is_some() => {
                    (subject(problem, document).into_owned(), "mended".to_owned())
                }
                Grouping::Kind => (
                    subject(problem, document).into_owned(),
                    problem.measure.map(|m| units(ui).reworded(&m.found())).unwrap_or_default(),
                ),
            };
            let is_lit = chosen == Some(place) || chosen.is_none() && cell.is_some() && selection.was_hovered == cell;
            let response = row(ui, format!("          {}", text.replace(char::is_control, " ")).into(), &note, is_lit);
            let (glyph, colour) = sign(problem, theme);
            let at = response.rect.left_center() + vec2(24.0, 0.0);
            ui.painter().text(at, Align2::CENTER_CENTER, glyph, FontId::proportional(14.0), colour);
            if response.hovered() && chosen != Some(place) && cell.is_some() {
                selection.hover = cell;
            }
            if response.clicked() {
                clicked = Some(place);
            }
        }
    });
    clicked
}
