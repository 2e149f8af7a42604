//! The window. `docs/code.md` has a map of it.
//!
//! All state is one resource, the [`Session`]. Each frame the panels and the viewport read it and turn input into
//! commands, and then the scene remakes the meshes of what changed.

mod actions;
pub(crate) mod bench;
mod document;
mod files;
mod overlay;
mod panels;
mod platform;
mod probe;
mod scene;
mod screenshot;
mod session;
mod threads;
mod tools;
mod ui;
mod view;
mod workspaces;

pub(crate) use platform::desktop;

use crate::formats::Options;
use bevy::camera::visibility::{RenderLayers, VisibilitySystems};
use bevy::camera::{CameraOutputMode, CameraUpdateSystems};
use bevy::core_pipeline::tonemapping::{DebandDither, Tonemapping};
use bevy::prelude::*;
use bevy::render::RenderPlugin;
use bevy::render::render_resource::BlendState;
use bevy::window::{RequestRedraw, WindowCloseRequested, WindowResizeConstraints};
use bevy::winit::{EventLoopProxyWrapper, UpdateMode, WinitSettings, WinitUserEvent};
use bevy_egui::{
    EguiContexts, EguiGlobalSettings, EguiPlugin, EguiPostUpdateSet, EguiPrimaryContextPass, PrimaryEguiContext,
};
use bevy_panorbit_camera::{PanOrbitCameraPlugin, PanOrbitCameraSystemSet};
use document::underlay as plan;
use files::Request;
use files::{autosave, settings};
use platform::{blending, failure, keys};
use session::Session;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;
use ui::theme;
use view::camera;

const NAME: &str = "DHE Modeller";

/// Returns when the window has closed, or with why it could not open or go on.
pub(crate) fn run(files: Vec<PathBuf>, options: Options) -> Result<(), &'static str> {
    failure::explained(|| open_window(files, options))
}

fn open_window(files: Vec<PathBuf>, options: Options) -> AppExit {
    let memory = desktop::settings_file().map(settings::Memory::read).unwrap_or_default();
    let [min_width, min_height] = settings::SMALLEST_WINDOW.map(|length| length as f32);
    let window = Window {
        title: NAME.to_owned(),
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
        settings::plugin,
        scene::plugin,
        probe::plugin,
    ))
    .insert_resource(WinitSettings { focused_mode: idle, unfocused_mode: idle })
    // The first frame after a long rest must not end a glide of the camera at once.
    .insert_resource(Time::<Virtual>::from_max_delta(Duration::from_millis(100)))
    .add_systems(Startup, spawn_cameras)
    .add_systems(Update, (hear_window, camera::aim).chain())
    .add_systems(EguiPrimaryContextPass, (camera::follow, lay_out).chain())
    .configure_sets(PostUpdate, PanOrbitCameraSystemSet.before(EguiPostUpdateSet::EndPass))
    .add_systems(
        PostUpdate,
        (scene::mix_paints, scene::redraw, scene::underlay::redraw, screenshot::take, tell_window)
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
    session.theme = if memory.settings.dark { &theme::DARK } else { &theme::LIGHT };
    session.files.memory = memory;
    session.files.autosave = autosave::Autosave::start(desktop::autosave_folder(), &session.waker);
    session.welcome = files.is_empty();
    session.request(if files.is_empty() { Request::Sample(&files::SAMPLES[0]) } else { Request::Load(files, options) });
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

fn hear_window(
    mut session: ResMut<Session>,
    mut closes: MessageReader<WindowCloseRequested>,
    mut drops: MessageReader<FileDragAndDrop>,
    mut resizes: MessageReader<bevy::window::WindowResized>,
) {
    // The panels learn of a new size only in the frame after it.
    resizes.read().for_each(|_| session.stir());
    if closes.read().count() > 0 {
        session.request(Request::Quit);
    }
    let dropped = drops.read().filter_map(|drop| {
        if let FileDragAndDrop::DroppedFile { path_buf, .. } = drop { Some(path_buf.clone()) } else { None }
    });
    let is_plan = |path: &PathBuf| {
        plan::EXTENSIONS.iter().any(|known| path.extension().is_some_and(|found| found.eq_ignore_ascii_case(known)))
    };
    let (plans, models): (Vec<_>, Vec<_>) = dropped.partition(is_plan);
    plans.into_iter().for_each(|path| session.add_plan(path));
    if !models.is_empty() {
        session.request(Request::Load(models, Options::default()));
    }
    session.finish_jobs();
}

fn lay_out(
    mut contexts: EguiContexts,
    mut session: ResMut<Session>,
    mut layout: Local<panels::Layout>,
    mut camera: Single<&mut Camera, With<Camera3d>>,
    window: Single<&Window>,
) -> Result {
    let context = contexts.ctx_mut()?;
    layout.show(context, &mut session);
    camera::fit(&session, &mut camera, &window, context.pixels_per_point());
    let [red, green, blue, _] = session.theme.background.to_array();
    camera.clear_color = ClearColorConfig::Custom(Color::srgb_u8(red, green, blue));
    Ok(())
}

fn tell_window(
    mut session: ResMut<Session>,
    mut window: Single<&mut Window>,
    mut redraws: MessageWriter<RequestRedraw>,
    mut exits: MessageWriter<AppExit>,
) {
    let title =
        format!("{}{} – {NAME}", session.document.title, if session.document.is_modified() { " •" } else { "" });
    if window.title != title {
        window.title = title;
    }
    if session.wants_frame() {
        redraws.write(RequestRedraw);
    }
    if session.quit {
        exits.write(AppExit::Success);
    }
}
