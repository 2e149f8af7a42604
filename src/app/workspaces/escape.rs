//! The Escape workspace: the shortest route from a room, which follows every edit.

use crate::app::document::Revision;
use crate::app::panels::widgets::{heading, kind_icon, row};
use crate::app::session::Session;
use crate::app::viewport::{Pen, Stage};
use crate::building::key;
use crate::complex::{Cell, Dimension, Element};
use crate::edit::{Command, Target};
use crate::escape::{Route, Routes, Rules};
use crate::geometry::Point;
use bevy_egui::egui::{Align2, FontId, Key, RichText, ScrollArea, Ui};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Click {
    #[default]
    Start,
    Goal,
    Close,
    Exit,
}

#[derive(Default)]
pub struct Escape {
    click: Click,
    start: Option<Cell>,
    rules: Rules,
    found: Option<(Revision, Rules, Routes)>,
    /// The selection when it was last looked at. Selecting a room anywhere counts as a click on it.
    selected: Vec<Element>,
}

/// Brings the search up to date, and returns the route from the start.
fn route(session: &mut Session) -> Option<Route> {
    let (escape, building, revision) = (&mut session.escape, &session.document.building, session.document.revision());
    for end in [&mut escape.start, &mut escape.rules.to] {
        end.take_if(|cell| !building.complex().contains(*cell));
    }
    escape.found.take_if(|(of, rules, _)| *of != revision || *rules != escape.rules);
    let (_, _, routes) =
        escape.found.get_or_insert_with(|| (revision, escape.rules.clone(), Routes::find(building, &escape.rules)));
    routes.from(escape.start?)
}

pub fn point(session: &mut Session, stage: &Stage) {
    session.prompt = match session.escape.click {
        Click::Start => "Click the room to start from. Shift+click a second room to go there instead of to an exit.",
        Click::Goal => "Click the room to go to.",
        Click::Close => "Click a door or a room to close it, or to open it again.",
        Click::Exit => "Click a door or a room to make it an exit, or an exit no longer.",
    }
    .to_owned();
    if stage.pressed(Key::Escape) {
        (session.escape.click, session.escape.start, session.escape.rules.to, session.selection) = Default::default();
    }
    session.hover = stage.pointer.and_then(|pointer| session.element_under(pointer, Dimension::Cell)).or(session.hover);
    match session.hover.filter(|_| stage.clicked) {
        Some(Element::Cell(cell)) if stage.modifiers.shift => session.escape.rules.to = Some(cell),
        Some(Element::Cell(cell)) => choose(session, cell),
        _ => {}
    }
    if let [Element::Cell(cell)] = session.selection[..]
        && session.selection != session.escape.selected
        && matches!(session.escape.click, Click::Start | Click::Goal)
    {
        choose(session, cell);
    }
    session.escape.selected.clone_from(&session.selection);
}

fn choose(session: &mut Session, cell: Cell) {
    let building = &session.document.building;
    let flag = |key: &str, value: bool| Command::Set {
        target: Target::Cell(building.id(cell).to_owned()),
        key: key.to_owned(),
        value: Some(value.into()),
    };
    match session.escape.click {
        // A door is selected to be closed, and the route should stay to show what that does.
        Click::Start if building.kind(cell).is_fitting() => {}
        Click::Start => session.escape.start = Some(cell),
        Click::Goal => (session.escape.rules.to, session.escape.click) = (Some(cell), Click::Start),
        Click::Close => session.apply(&[flag(key::PASSABLE, !building.is_open(cell))]),
        Click::Exit => session.apply(&[flag(key::EXIT, !building.is_exit(cell))]),
    }
    session.selection = vec![cell.into()];
    session.escape.selected.clone_from(&session.selection);
}

pub fn draw(session: &mut Session, pen: &Pen) {
    let (route, theme) = (route(session), session.theme);
    let (document, view) = (&session.document, &session.view);
    let Some(route) = route else {
        session.tints.extend(session.escape.start.map(|cell| (cell, theme.problem.gamma_multiply(0.45))));
        return;
    };
    session.tints.extend(route.cells.iter().map(|&cell| (cell, theme.route.gamma_multiply(0.3))));
    let nodes = route.cells.iter().map(|&cell| view.node(document, cell));
    let faces = route
        .sides
        .iter()
        .map(|&side| document.building.complex().at(side))
        .map(|side| view.link(document, side, &side.polygon())[1]);
    let line: Vec<Point> =
        nodes.zip(faces.map(Some).chain([None])).flat_map(|(node, face)| [Some(node), face]).flatten().collect();
    for (width, colour) in [(8.0, theme.background), (5.0, theme.route)] {
        line.windows(2).for_each(|ends| pen.line([ends[0], ends[1]], width, colour));
        line.iter()
            .filter_map(|&point| pen.eye.project(point))
            .for_each(|at| _ = pen.painter.circle_filled(at, width / 2.0, colour));
    }
    for [from, to] in line
        .windows(2)
        .filter_map(|ends| pen.eye.segment([ends[0], ends[1]]))
        .filter(|[from, to]| from.distance(*to) > 30.0)
    {
        let direction = (to - from).normalized();
        pen.arrowhead(from.lerp(to, 0.5) + direction * 8.0, direction, 17.0, theme.route);
    }
    pen.dot(line[0], 7.5, theme.selection);
    if let Some(end) = pen.eye.project(line[line.len() - 1]) {
        pen.painter.circle(end, 11.0, theme.route, (1.5, theme.background));
        pen.painter.text(
            end,
            Align2::CENTER_CENTER,
            egui_phosphor::regular::PERSON_SIMPLE_RUN,
            FontId::proportional(14.0),
            theme.background,
        );
        pen.tag(end, &format!("{:.1} m", route.length), theme.route);
    }
}

pub fn panel(ui: &mut Ui, session: &mut Session) {
    heading(ui, "Route");
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        for (click, label) in
            [(Click::Start, "Start"), (Click::Goal, "Goal"), (Click::Close, "Close door"), (Click::Exit, "Mark exit")]
        {
            if ui.selectable_value(&mut session.escape.click, click, label).clicked() {
                session.tool = None;
            }
        }
    });
    ui.checkbox(&mut session.escape.rules.step_free, "Step-free");
    let route = route(session);
    let (building, theme) = (&session.document.building, session.theme);
    let goal = session.escape.rules.to.map(|cell| building.name(cell));
    if goal.is_some() && ui.button("Go to the nearest exit instead").clicked() {
        session.escape.rules.to = None;
    }
    let (Some(start), Some(route)) = (session.escape.start, &route) else {
        match (session.escape.start.map(|cell| building.name(cell)), goal) {
            (_, None) if !building.cells().any(|cell| building.is_exit(cell)) => {
                ui.label("The model has no exit. Choose Mark exit, and click a door or a room.")
            }
            (None, _) => ui.weak("Click a room to see the way out of it."),
            (Some(start), goal) => ui.colored_label(
                theme.problem,
                format!("There is no way from {start} to {}.", goal.unwrap_or("an exit")),
            ),
        };
        return;
    };
    let end = building.name(route.cells[route.cells.len() - 1]);
    ui.label(RichText::new(format!("{:.1} m", route.length)).size(20.0).color(theme.route));
    ui.label(format!("From {} to {end}", building.name(start)));
    ui.spacing_mut().item_spacing.y = 0.0;
    ScrollArea::vertical().auto_shrink(false).show_rows(
        ui,
        ui.spacing().interact_size.y,
        route.cells.len(),
        |ui, rows| {
            for &cell in &route.cells[rows] {
                let left = session.escape.found.as_ref().and_then(|(_, _, routes)| routes.length(cell)).unwrap_or(0.0);
                let text = format!("{}  {}", kind_icon(building.kind(cell)), building.name(cell));
                if row(
                    ui,
                    text.into(),
                    &format!("{:.1} m", route.length - left),
                    session.was_hovered == Some(cell.into()),
                )
                .hovered()
                {
                    session.hover = Some(cell.into());
                }
            }
        },
    );
}
