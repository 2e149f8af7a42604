//! The middle of the window: gestures for the camera, clicks for the tool, and all that is drawn over the picture.

mod buttons;
mod labels;

pub use crate::app::overlay::pen::Pen;
pub use crate::app::view::picking::Hit;
pub use crate::app::view::picking::nearest_along;
pub use crate::app::view::sighting::Sighting;

use crate::app::session::Session;
use crate::app::session::Workspace;
use crate::app::tools;
use crate::app::workspaces;
use crate::complex::Element;
use crate::geometry::{Plane, Point};
use bevy_egui::egui::{
    Align2, Event, FontId, Key, Label, Modifiers, MouseWheelUnit, PointerButton, Pos2, Rect, Response, RichText, Sense,
    Ui, vec2,
};

/// What a tool gets each frame.
pub struct Stage {
    pub pen: Pen,
    /// None over a panel, while the camera is being moved, and while a picture of the view is taken.
    pub pointer: Option<Pos2>,
    pub clicked: bool,
    /// Where the left button went down, in the frame in which that turns out to be a drag.
    pub drag_start: Option<Pos2>,
    pub drag_ended: bool,
    pub modifiers: Modifiers,
    /// Empty while a field is being typed in.
    pub events: Vec<Event>,
}

impl Stage {
    /// A click, the end of a drag, or Enter.
    pub fn is_confirmed(&self) -> bool {
        self.clicked || self.drag_ended || self.pressed(Key::Enter)
    }

    /// Puts words beside the pointer.
    pub fn say(&self, words: &str, is_refusal: bool) {
        if let Some(pointer) = self.pointer.filter(|_| !words.trim().is_empty()) {
            self.pen.tag(pointer, words.trim(), if is_refusal { self.pen.theme.problem } else { self.pen.theme.text });
        }
    }

    pub fn pressed(&self, wanted: Key) -> bool {
        self.pressed_with(wanted).is_some()
    }

    /// What was held down with the key, if it was pressed.
    pub fn pressed_with(&self, wanted: Key) -> Option<Modifiers> {
        self.events.iter().find_map(|event| match *event {
            Event::Key { key, pressed: true, modifiers, .. } if key == wanted => Some(modifiers),
            _ => None,
        })
    }
}

#[derive(Default)]
pub struct Viewport {
    /// The point that the camera turns about or holds on to during a drag.
    pivot: Point,
    was_moving: bool,
    labelled: Sighting,
}

impl Viewport {
    pub fn show(&mut self, ui: &mut Ui, session: &mut Session) {
        let rect = ui.available_rect_before_wrap();
        let response = ui.allocate_rect(rect, Sense::CLICK | Sense::DRAG);
        session.rig.eye.rect = rect.union(Rect::from_min_size(rect.min, vec2(1.0, 1.0)));
        let is_moving = self.steer(ui, &response, session);
        let clicked = response.clicked() && !is_moving;
        session.welcome &= !clicked;
        let stage = Stage {
            pen: Pen {
                painter: ui.painter_at(rect),
                eye: session.rig.eye,
                theme: session.theme,
                crowd: Default::default(),
            },
            pointer: response
                .interact_pointer_pos()
                .or(response.hover_pos())
                .filter(|_| !is_moving && session.portrait.is_none()),
            clicked,
            drag_start: ui
                .input(|input| input.pointer.press_origin())
                .filter(|_| response.drag_started() && !is_moving),
            drag_ended: response.drag_stopped_by(PointerButton::Primary) && !self.was_moving,
            modifiers: ui.input(|input| input.modifiers),
            events: if session.has_keyboard { ui.input(|input| input.events.clone()) } else { Vec::new() },
        };

        self.was_moving = is_moving;
        session.view.look.is_plan = session.rig.goal.tilt < 0.1;
        session.tints.clear();
        if session.tool.is_none() {
            workspaces::point(session, &stage);
        }
        workspaces::draw(session, &stage.pen);
        if !matches!(session.workspace, Workspace::Escape | Workspace::Learn) {
            draw_selection(session, &stage.pen);
        }
        if session.view.labels {
            labels::draw(&mut self.labelled, session, &stage.pen);
        }
        explain_emptiness(ui, session);
        tools::use_tool(session, &stage);
        session.was_hovered = session.hover.take();
        if let Some(element) = session.was_hovered {
            stage.pen.light(session, element, session.theme.hover);
        }
        draw_axes(&stage.pen);
        if session.portrait.is_none() {
            buttons::show(ui.ctx(), session);
        }
    }

    /// The right or the middle button orbits, and with Shift pans. On a trackpad, Alt and a drag do the same, two fingers
    /// pan and a pinch zooms. Returns whether a drag is under way.
    fn steer(&mut self, ui: &Ui, response: &Response, session: &mut Session) -> bool {
        let (modifiers, pressed_at) = ui.input(|input| (input.modifiers, input.pointer.press_origin()));
        let is_dragging = response.dragged() && (modifiers.alt || !response.dragged_by(PointerButton::Primary));
        if let Some(start) = pressed_at.filter(|_| response.drag_started()) {
            self.pivot = point_under(session, start);
        }
        match is_dragging && response.drag_delta() != bevy_egui::egui::Vec2::ZERO {
            true if modifiers.shift => session.rig.pan(self.pivot, response.drag_delta()),
            true => session.rig.orbit(self.pivot, response.drag_delta()),
            false => {}
        }
        let Some(pointer) = response.hover_pos() else { return is_dragging };
        for event in ui.input(|input| input.events.clone()) {
            let factor = match event {
                Event::MouseWheel { unit: MouseWheelUnit::Point, delta, .. } if !modifiers.command => {
                    session.rig.pan(point_under(session, pointer), delta);
                    continue;
                }
                Event::MouseWheel { unit: MouseWheelUnit::Point, delta, .. } => 1.01_f64.powf(delta.y.into()),
                Event::MouseWheel { delta, .. } => 1.15_f64.powf(delta.y.into()),
                Event::Zoom(factor) => factor.into(),
                _ => continue,
            };
            session.rig.zoom(point_under(session, pointer), factor);
        }
        is_dragging
    }
}

/// On the model if it is there, else as deep as the camera's focus.
fn point_under(session: &Session, pointer: Pos2) -> Point {
    let eye = &session.rig.eye;
    let in_the_air = || Plane::new(eye.pose.focus, eye.pose.rotation() * Point::Z).hit(&eye.ray(pointer));
    session.face_under(pointer).map(|hit| hit.drawn).or_else(in_the_air).unwrap_or(eye.pose.focus)
}

fn draw_selection(session: &mut Session, pen: &Pen) {
    /// More cells than this are tinted only, because their outlines are drawn afresh every frame.
    const MOST_OUTLINED: usize = 50;
    let colour = session.theme.selection;
    for &element in &session.selection {
        if let Element::Cell(cell) = element {
            session.tints.insert(cell, colour.gamma_multiply(0.35));
        }
        if session.selection.len() <= MOST_OUTLINED || !matches!(element, Element::Cell(_)) {
            pen.light(session, element, colour);
        }
    }
}

fn explain_emptiness(ui: &mut Ui, session: &Session) {
    let (building, storeys) = (&session.document.building, &session.document.storeys);
    let words = match session.view.look.storey {
        _ if session.tool.is_some() || session.workspace == Workspace::Learn => return,
        _ if building.tally()[0] == 0 => "Nothing here yet. Drop a file on the window, or press R and drag a room.",
        Some(storey) if !building.has_rooms_on(storeys, storey) => "This storey has no rooms.",
        _ => return,
    };
    if session.plan_bounds().is_none() {
        let rect = Rect::from_center_size(session.rig.eye.rect.center(), vec2(session.rig.eye.rect.width(), 40.0));
        ui.place(rect, Label::new(RichText::new(words).size(15.0).weak()).selectable(false));
    }
}

fn draw_axes(pen: &Pen) {
    let centre = pen.eye.rect.left_bottom() + vec2(44.0, -44.0);
    for (axis, name) in ["X", "Y", "Z"].into_iter().enumerate() {
        let seen = pen.eye.pose.rotation().inverse() * Point::AXES[axis];
        let (arm, colour) = (vec2(seen.x as f32, -seen.y as f32), pen.theme.axes[axis]);
        if arm.length() > 0.15 {
            pen.painter.line_segment([centre, centre + arm * 24.0], (2.0, colour));
            pen.painter.text(
                centre + arm * 24.0 + arm.normalized() * 8.0,
                Align2::CENTER_CENTER,
                name,
                FontId::proportional(12.0),
                colour,
            );
        }
    }
}
