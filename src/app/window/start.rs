//! Builds the Bevy app, and puts its systems in order.

use super::{probe, screenshot, systems};
use crate::app::files::{Autosave, Request, SAMPLES, settings};
use crate::app::platform::{blending, desktop, failure, keys};
use crate::app::scene;
use crate::app::session::Session;
use crate::app::ui::{DARK, LIGHT};
use crate::app::view::camera;
use crate::formats::Options;
use bevy::camera::visibility::{RenderLayers, VisibilitySystems};
use bevy::camera::{CameraOutputMode, CameraUpdateSystems};
use bevy::core_pipeline::tonemapping::{DebandDither, Tonemapping};
use bevy::prelude::*;
use bevy::render::RenderPlugin;
use bevy::render::render_resource::BlendState;
use bevy::window::WindowResizeConstraints;
use bevy::winit::{EventLoopProxyWrapper, UpdateMode, WinitSettings, WinitUserEvent};
use bevy_egui::{EguiGlobalSettings, EguiPlugin, EguiPostUpdateSet, EguiPrimaryContextPass, PrimaryEguiContext};
use bevy_panorbit_camera::{PanOrbitCameraPlugin, PanOrbitCameraSystemSet};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

/// Opens the window on some files, or with none on the sample house. It must be called on the main thread.
/// Returns when the window has closed, or with why it could not open or go on.
pub fn run(files: Vec<PathBuf>, options: Options) -> Result<(), &'static str> {
    failure::explained(|| open_window(files, options))
}

fn open_window(files: Vec<PathBuf>, options: Options) -> AppExit {
    let memory = desktop::settings_file().map(settings::Memory::read).unwrap_or_default();
    let [min_width, min_height] = settings::SMALLEST_WINDOW.map(|length| length as f32);
    let window = Window {
        title: systems::NAME.to_owned(),
        name: Some(desktop::ID.to_owned()),
        resolution: memory.settings.window_size().into(),
        resize_constraints: WindowResizeConstraints { min_width, min_height, ..default() },
        ..default()
    };
    let plugins = DefaultPlugins
        .set(WindowPlugin { primary_window: Some(window), close_when_requested: false, ..default() })
        // It would hear Ctrl+C only in the next frame, which an idle window never draws.
        .disable::<bevy::app::TerminalCtrlCHandlerPlugin>()
        // An idle window draws no later frame in which a shader could turn up.
        .set(RenderPlugin { synchronous_pipeline_compilation: true, ..default() })
        .set(bevy::log::LogPlugin { level: bevy::log::Level::ERROR, ..default() });
    let idle = UpdateMode::reactive_low_power(Duration::MAX);
    let mut app = App::new();
    app.add_plugins((
        plugins,
        EguiPlugin::default(),
        PanOrbitCameraPlugin,
        blending::plugin,
        desktop::plugin,
        keys::plugin,
        scene::plugin,
        probe::plugin,
    ))
    .insert_resource(WinitSettings { focused_mode: idle, unfocused_mode: idle })
    // The first frame after a long rest must not end a glide of the camera at once.
    .insert_resource(Time::<Virtual>::from_max_delta(Duration::from_millis(100)))
    .add_systems(Startup, (spawn_cameras, settings::fit_screen))
    .add_systems(Update, (systems::hear_window, systems::aim_camera).chain())
    .add_systems(EguiPrimaryContextPass, (systems::follow_camera, systems::remember_layout, systems::lay_out).chain())
    .configure_sets(PostUpdate, PanOrbitCameraSystemSet.before(EguiPostUpdateSet::EndPass))
    .add_systems(
        PostUpdate,
        (systems::redraw_model, systems::redraw_underlay, screenshot::take, systems::tell_window)
            .chain()
            .after(EguiPostUpdateSet::EndPass)
            .before(TransformSystems::Propagate)
            .before(CameraUpdateSystems)
            .before(VisibilitySystems::CalculateBounds)
            .before(VisibilitySystems::VisibilityPropagate)
            .before(bevy::asset::AssetEventSystems),
    );
    let proxy = (**app.world().resource::<EventLoopProxyWrapper>()).clone();
    let mut session = Session::new(Arc::new(move || _ = proxy.send_event(WinitUserEvent::WakeUp)));
    session.shell.theme = if memory.settings.dark { &DARK } else { &LIGHT };
    session.open.view.units = memory.settings.units();
    session.files.memory = memory;
    session.files.autosave = Autosave::start(desktop::autosave_folder(), &session.shell.waker);
    session.shell.shows_welcome = files.is_empty();
    session.files.grant(if files.is_empty() { Request::Sample(&SAMPLES[0]) } else { Request::Load(files, options) });
    app.insert_resource(session).run()
}

fn spawn_cameras(mut commands: Commands, mut egui: ResMut<EguiGlobalSettings>) {
    egui.auto_create_primary_context = false;
    commands.spawn((Camera3d::default(), Tonemapping::None, DebandDither::Disabled, Msaa::Off, camera::orbit_camera()));
    // The panels need a camera of their own, since the first is kept to the space between them.
    let output_mode = CameraOutputMode::Write {
        blend_state: Some(BlendState::PREMULTIPLIED_ALPHA_BLENDING),
        clear_color: ClearColorConfig::None,
    };
    let camera = Camera { order: 1, output_mode, clear_color: ClearColorConfig::Custom(Color::NONE), ..default() };
    commands.spawn((PrimaryEguiContext, Camera2d, camera, Msaa::Off, RenderLayers::none()));
}
