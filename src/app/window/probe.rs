//! Lets the window tests see where things are, so that they can click them with a real pointer.
//!
//! If `DHE_PROBE` names a file, each frame writes there the widgets as a screen reader would get them, and the camera.
//! It also counts presses of the Pause key, by which a test learns that all its earlier input has arrived.
//! Scroll Lock makes the program panic, so that a test can see what is left of the work.

use crate::app::session::Session;
use bevy::input::keyboard::KeyboardInput;
use bevy::prelude::*;
use bevy_egui::{EguiContext, EguiOutput};
use serde_json::json;
use std::path::PathBuf;

#[derive(Resource)]
struct Probe(PathBuf);

pub fn plugin(app: &mut App) {
    if let Some(path) = std::env::var_os("DHE_PROBE") {
        app.insert_resource(Probe(path.into())).add_systems(Last, write);
    }
}

fn write(
    probe: Res<Probe>,
    session: Res<Session>,
    egui: Single<(&mut EguiContext, &EguiOutput)>,
    camera: Single<(&Camera, &GlobalTransform), With<Camera3d>>,
    mut keys: MessageReader<KeyboardInput>,
    (mut frame, mut pauses): (Local<u64>, Local<usize>),
) {
    let ((mut context, output), (camera, transform)) = (egui.into_inner(), *camera);
    context.get_mut().enable_accesskit();
    let nodes = output.platform_output.accesskit_update.iter().flat_map(|update| &update.nodes);
    let widgets = nodes.filter_map(|(_, node)| {
        let (text, bounds) = (node.label().or(node.value())?, node.bounds()?);
        Some(json!({ "text": text, "role": format!("{:?}", node.role()), "at": [(bounds.x0 + bounds.x1) / 2.0, (bounds.y0 + bounds.y1) / 2.0] }))
    });
    let viewport = session.open.camera.eye.rect;
    *frame += 1;
    for key in keys.read().filter(|key| !key.state.is_pressed()) {
        assert!(key.key_code != KeyCode::ScrollLock, "a test asked for this panic");
        *pauses += usize::from(key.key_code == KeyCode::Pause);
    }
    let state = json!({
        "frame": *frame,
        "pauses": *pauses,
        "at_rest": session.is_at_rest() && !session.files.is_busy() && !session.open.workspaces.is_busy(session.shell.workspace),
        "viewport": [viewport.min.x, viewport.min.y, viewport.width(), viewport.height()],
        "clip_from_world": (camera.clip_from_view() * transform.to_matrix().inverse()).to_cols_array(),
        "widgets": widgets.collect::<Vec<_>>(),
    });
    let draft = probe.0.with_added_extension("part");
    if let Err(error) = std::fs::write(&draft, state.to_string()).and_then(|()| std::fs::rename(&draft, &probe.0)) {
        error!("{}: {error}", probe.0.display());
    }
}
