//! The window's own systems with no window and no renderer, for the benchmarks to time.

use super::systems;
use crate::app::document::Document;
use crate::app::scene::{Drawn, Paint};
use crate::app::session::{Session, WindowLayout};
use crate::app::view::camera;
use crate::building::Building;
use crate::geometry::{Bounds, Point};
use bevy::ecs::schedule::ScheduleLabel;
use bevy::prelude::*;
use bevy_egui::egui;
use std::sync::Arc;
use std::time::{Duration, Instant};

const SCREEN: egui::Vec2 = egui::vec2(1280.0, 720.0);

#[derive(ScheduleLabel, Clone, Debug, PartialEq, Eq, Hash)]
struct Frame;

#[derive(Resource, Default)]
struct Panels {
    context: egui::Context,
    events: Vec<egui::Event>,
    draw_calls: usize,
}

/// The Model workspace, as it opens on a building.
pub struct Headless(App);

fn lay_out(mut session: ResMut<Session>, mut panels: ResMut<Panels>, mut layout: Local<WindowLayout>) {
    let screen_rect = Some(egui::Rect::from_min_size(egui::Pos2::ZERO, SCREEN));
    let input = egui::RawInput { screen_rect, events: std::mem::take(&mut panels.events), ..default() };
    let output = panels.context.run_ui(input, |ui| layout.show(ui.ctx(), &mut session));
    panels.draw_calls = panels.context.tessellate(output.shapes, 1.0).len();
}

impl Headless {
    /// Returns when all of the building is drawn.
    pub fn new(building: Building) -> Self {
        let mut session = Session::new(Arc::new(|| ()));
        session.replace(Document::new(building, "Benchmark"));
        let mut app = App::new();
        app.add_plugins((TaskPoolPlugin::default(), AssetPlugin::default())).init_asset::<Mesh>().init_asset::<Paint>();
        app.insert_resource(session).init_resource::<Panels>().init_resource::<Drawn>();
        app.add_systems(Frame, (systems::aim_camera, systems::follow_camera, lay_out, systems::redraw_model).chain());
        app.edit_schedule(Frame, |frame| _ = frame.set_executor(bevy::ecs::schedule::SingleThreadedExecutor::new()));
        app.world_mut().spawn_batch([Window::default()]);
        app.world_mut().spawn((camera::orbit_camera(), Projection::default()));
        let mut headless = Self(app);
        headless.come_to_rest();
        headless
    }

    fn session(&mut self) -> Mut<'_, Session> {
        self.0.world_mut().resource_mut()
    }

    fn frame(&mut self) -> Duration {
        let start = Instant::now();
        self.0.world_mut().run_schedule(Frame);
        let took = start.elapsed();
        // Bevy's part, which frees the old meshes.
        self.0.update();
        took
    }

    fn come_to_rest(&mut self) -> Duration {
        let mut took = self.frame();
        while self.session().wants_frame() {
            took += self.frame();
        }
        took
    }

    /// Moves the camera to where a box fills the view.
    pub fn look_at(&mut self, corners: [Point; 2]) {
        self.session().open.camera.frame(Bounds::of(corners));
        self.session().open.camera.arrive();
        self.come_to_rest();
    }

    /// The time of one frame in which the camera turns and the pointer is at a place, given in shares of the viewport.
    pub fn orbit_and_hover(&mut self, [x, y]: [f32; 2]) -> Duration {
        let rig = &mut self.session().open.camera;
        rig.orbit(rig.goal.focus, egui::vec2(3.0, 0.0));
        let pointer = rig.eye.rect.lerp_inside([x, y]);
        self.0.world_mut().resource_mut::<Panels>().events.push(egui::Event::PointerMoved(pointer));
        self.frame()
    }

    /// Whether the last frame found something under the pointer.
    pub fn is_hovering(&mut self) -> bool {
        self.session().open.selection.was_hovered.is_some()
    }

    /// The time of a line of script, and of all the frames until the window is at rest again.
    pub fn edit(&mut self, line: &str) -> Result<Duration, crate::edit::ScriptError> {
        let start = Instant::now();
        self.session().open.document.building.run(line)?;
        Ok(start.elapsed() + self.come_to_rest())
    }

    /// One for each mesh of the model and of the panels, before Bevy culls or batches any.
    pub fn draw_calls(&mut self) -> usize {
        let world = self.0.world_mut();
        world.query::<&Mesh3d>().iter(world).count() + world.resource::<Panels>().draw_calls
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn with_no_window_a_room_is_drawn_hovered_and_taken_back() {
        let mut window = Headless::new(Building::new());
        let meshes = |window: &mut Headless| window.0.world_mut().query::<&Mesh3d>().iter(window.0.world()).count();
        let of_the_grid = meshes(&mut window);
        window.edit("box 0 0 0  4 4 3").unwrap();
        assert!(meshes(&mut window) > of_the_grid);
        window.look_at([Point::ZERO, Point::new(4.0, 4.0, 3.0)]);
        // egui knows what the pointer is on only from the frame before.
        for _ in 0..2 {
            window.orbit_and_hover([0.5, 0.5]);
        }
        assert!(window.is_hovering());
        window.edit("undo").unwrap();
        assert_eq!(meshes(&mut window), of_the_grid);
    }
}
