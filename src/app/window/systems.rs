//! What happens in each frame, in this order.

use crate::app::document::underlay;
use crate::app::files::{Request, settings};
use crate::app::scene::{Artist, Drawn, DrawnUnderlay, Paint};
use crate::app::session::{Session, WindowLayout, finish_jobs, read_underlay};
use crate::app::view::camera;
use crate::formats::Options;
use bevy::prelude::*;
use bevy::window::{RequestRedraw, WindowCloseRequested, WindowResized};
use bevy_egui::EguiContexts;
use bevy_panorbit_camera::PanOrbitCamera;

pub const NAME: &str = "DHE Modeller";

pub fn hear_window(
    mut session: ResMut<Session>,
    mut closes: MessageReader<WindowCloseRequested>,
    mut drops: MessageReader<FileDragAndDrop>,
    mut resizes: MessageReader<WindowResized>,
) {
    let session = &mut *session;
    // The panels learn of a new size only in the frame after it.
    if resizes.read().count() > 0 {
        session.feedback.redraw();
    }
    if closes.read().count() > 0 {
        session.files.request(Request::Quit, &session.open.document);
    }
    let mut models = Vec::new();
    for drop in drops.read() {
        match drop {
            FileDragAndDrop::DroppedFile { path_buf: path, .. } if underlay::is_picture(path) => {
                read_underlay(path.clone(), session)
            }
            FileDragAndDrop::DroppedFile { path_buf: path, .. } => models.push(path.clone()),
            _ => {}
        }
    }
    if !models.is_empty() {
        session.files.request(Request::Load(models, Options::default()), &session.open.document);
    }
    finish_jobs(session);
}

pub fn aim_camera(mut session: ResMut<Session>, camera: Single<(&mut PanOrbitCamera, &mut Projection)>) {
    let (mut orbit, mut projection) = camera.into_inner();
    camera::aim(&mut session.open.camera, &mut orbit, &mut projection);
}

pub fn follow_camera(mut session: ResMut<Session>, orbit: Single<&PanOrbitCamera>) {
    camera::follow(&mut session.open.camera, &orbit);
}

pub fn remember_layout(mut contexts: EguiContexts, mut session: ResMut<Session>, window: Single<&Window>) -> Result {
    let (is_dark, units) = (session.shell.theme.is_dark, session.open.view.units);
    settings::follow_layout(&mut session.files.memory, contexts.ctx_mut()?, &window, is_dark, units);
    Ok(())
}

pub fn lay_out(
    mut contexts: EguiContexts,
    mut session: ResMut<Session>,
    mut layout: Local<WindowLayout>,
    mut camera: Single<&mut Camera, With<Camera3d>>,
    window: Single<&Window>,
) -> Result {
    let context = contexts.ctx_mut()?;
    layout.show(context, &mut session);
    camera::fit(session.open.camera.eye.rect, &mut camera, &window, context.pixels_per_point());
    let [red, green, blue, _] = session.shell.theme.background.to_array();
    camera.clear_color = ClearColorConfig::Custom(Color::srgb_u8(red, green, blue));
    Ok(())
}

pub fn redraw_model(
    mut session: ResMut<Session>,
    window: Single<&Window>,
    mut drawn: ResMut<Drawn>,
    (mut paints, mut meshes): (ResMut<Assets<Paint>>, ResMut<Assets<Mesh>>),
    mut commands: Commands,
) {
    session.follow();
    let Session { open, shell, feedback, .. } = &mut *session;
    drawn.mix_paints(open.sight(), window.scale_factor(), &mut paints);
    let artist = Artist { document: &open.document, view: &open.view, theme: shell.theme, tints: &open.tints };
    drawn.redraw(&artist, std::mem::take(&mut open.undrawn), &mut meshes, &mut commands);
    if drawn.is_behind() {
        feedback.redraw();
    }
}

pub fn redraw_underlay(
    mut session: ResMut<Session>,
    mut underlay: Local<DrawnUnderlay>,
    mut drawn: ResMut<Drawn>,
    (mut images, mut meshes): (ResMut<Assets<Image>>, ResMut<Assets<Mesh>>),
    mut commands: Commands,
) {
    let Session { open, shell, feedback, .. } = &mut *session;
    underlay.follow(open.sight(), &mut drawn, &mut images, &shell.waker, feedback);
    underlay.redraw(open.sight(), shell.theme, &drawn, &mut meshes, &mut commands);
}

pub fn tell_window(
    mut session: ResMut<Session>,
    mut window: Single<&mut Window>,
    mut redraws: MessageWriter<RequestRedraw>,
    mut exits: MessageWriter<AppExit>,
) {
    let document = &session.open.document;
    let title = format!("{}{} – {NAME}", document.title, if document.is_modified() { " •" } else { "" });
    if window.title != title {
        window.title = title;
    }
    if session.wants_frame() {
        redraws.write(RequestRedraw);
    }
    if session.shell.quit {
        exits.write(AppExit::Success);
    }
}
