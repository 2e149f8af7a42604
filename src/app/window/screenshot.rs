//! A PNG of the viewport.

use crate::app::session::Session;
use crate::formats::write_atomically;
use bevy::prelude::*;
use bevy::render::view::screenshot::{Screenshot, ScreenshotCaptured};
use std::io::Cursor;
use std::path::Path;

/// The frame in which the path is given may still show the dialog that asked for it, so the picture is of the next.
const CLEAR_FRAME: u32 = 2;

/// Asks for a screenshot once a frame has been laid out without the cards and dialogs.
pub fn take(
    mut session: ResMut<Session>,
    camera: Single<&Camera, With<Camera3d>>,
    mut commands: Commands,
    mut frames_waited: Local<u32>,
) {
    if session.shell.screenshot.is_none() {
        *frames_waited = 0;
        return;
    }
    *frames_waited += 1;
    session.feedback.redraw();
    if *frames_waited != CLEAR_FRAME {
        return;
    }
    let Some(area) = camera.physical_viewport_rect() else { return };
    commands.spawn(Screenshot::primary_window()).observe(
        move |shot: On<ScreenshotCaptured>, mut session: ResMut<Session>| {
            let Session { shell, files, feedback, .. } = &mut *session;
            let (Some(path), whole) = (shell.screenshot.take(), shot.image.clone()) else { return };
            let work = move |path: &Path| {
                let whole = whole.try_into_dynamic().map_err(|error| error.to_string())?;
                let mut png = Cursor::new(Vec::new());
                let view = whole.crop_imm(area.min.x, area.min.y, area.width(), area.height()).into_rgb8();
                view.write_to(&mut png, image::ImageFormat::Png).map_err(|error| error.to_string())?;
                write_atomically(path, png.get_ref()).map(|()| None).map_err(|error| error.to_string())
            };
            files.write(path, Box::new(work), feedback);
        },
    );
}
