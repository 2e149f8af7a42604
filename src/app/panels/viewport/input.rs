//! Gestures move the camera. All other input is handed on to the tool or the workspace.

use crate::app::document::Document;
use crate::app::overlay::{Pen, Stage};
use crate::app::ui::Theme;
use crate::app::view::{Rig, Sight, View};
use crate::geometry::{Plane, Point};
use bevy_egui::egui::{Event, MouseWheelUnit, PointerButton, Pos2, Rect, Response, Sense, Ui, Vec2, vec2};

/// A camera that is tilted by fewer radians than this sees doors edge on.
const PLAN_VIEW_TILT: f64 = 0.1;

#[derive(Default)]
pub struct ViewportInput {
    /// The point that the camera turns about or holds on to during a drag.
    pivot: Point,
    was_moving: bool,
    dragged_from: Option<Pos2>,
}

impl ViewportInput {
    /// Takes the room that the panels have left.
    pub fn read(
        &mut self,
        ui: &mut Ui,
        document: &Document,
        theme: &'static Theme,
        view: &mut View,
        camera: &mut Rig,
    ) -> Stage {
        let rect = ui.available_rect_before_wrap();
        let response = ui.allocate_rect(rect, Sense::CLICK | Sense::DRAG);
        camera.eye.rect = rect.union(Rect::from_min_size(rect.min, vec2(1.0, 1.0)));
        let is_moving = self.steer(ui, &response, document, view, camera);
        let was_moving = std::mem::replace(&mut self.was_moving, is_moving);
        view.look.is_plan = camera.goal.tilt < PLAN_VIEW_TILT;
        let starts_a_drag = response.drag_started() && !is_moving;
        let drag_start = if starts_a_drag { ui.input(|input| input.pointer.press_origin()) } else { None };
        let goes_on = !is_moving && (response.dragged() || response.drag_stopped());
        self.dragged_from = drag_start.or(self.dragged_from.filter(|_| goes_on));
        // The click that closes a menu does nothing else.
        let had_menu = response.context_menu_opened();
        Stage {
            pen: Pen {
                painter: ui.painter_at(rect),
                eye: camera.eye,
                theme,
                units: view.units,
                axes: view.axes,
                crowd: Default::default(),
            },
            pointer: if is_moving { None } else { response.interact_pointer_pos().or(response.hover_pos()) },
            clicked: response.clicked() && !is_moving && !had_menu,
            drag_start,
            dragged_from: self.dragged_from,
            drag_ended: response.drag_stopped_by(PointerButton::Primary) && !was_moving,
            modifiers: ui.input(|input| input.modifiers),
            events: ui.input(|input| input.events.clone()),
            response,
        }
    }

    /// The right or the middle button orbits, and with Shift pans. On a trackpad, Alt and a drag do the same, two fingers
    /// pan and a pinch zooms. Returns whether a drag is under way.
    fn steer(&mut self, ui: &Ui, response: &Response, document: &Document, view: &View, camera: &mut Rig) -> bool {
        let eye = camera.eye;
        let sight = Sight { document, view, eye: &eye };
        let (modifiers, pressed_at) = ui.input(|input| (input.modifiers, input.pointer.press_origin()));
        let is_dragging = response.dragged() && (modifiers.alt || !response.dragged_by(PointerButton::Primary));
        if response.drag_started()
            && let Some(start) = pressed_at
        {
            self.pivot = point_under(sight, start);
        }
        if is_dragging && response.drag_delta() != Vec2::ZERO {
            if modifiers.shift {
                camera.pan(self.pivot, response.drag_delta());
            } else {
                camera.orbit(self.pivot, response.drag_delta());
            }
        }
        let Some(pointer) = response.hover_pos() else { return is_dragging };
        for event in ui.input(|input| input.events.clone()) {
            let factor = match event {
                Event::MouseWheel { unit: MouseWheelUnit::Point, delta, .. } if !modifiers.command => {
                    camera.pan(point_under(sight, pointer), delta);
                    continue;
                }
                Event::MouseWheel { unit: MouseWheelUnit::Point, delta, .. } => 1.01_f64.powf(delta.y.into()),
                Event::MouseWheel { delta, .. } => 1.15_f64.powf(delta.y.into()),
                Event::Zoom(factor) => factor.into(),
                _ => continue,
            };
            camera.zoom(point_under(sight, pointer), factor);
        }
        is_dragging
    }
}

/// On the model if it is there, else as deep as the camera's focus.
fn point_under(sight: Sight, pointer: Pos2) -> Point {
    let eye = sight.eye;
    let in_the_air = || Plane::new(eye.pose.focus, eye.pose.rotation() * Point::Z).hit(&eye.ray(pointer));
    sight.face_under(pointer).map(|hit| hit.drawn).or_else(in_the_air).unwrap_or(eye.pose.focus)
}
