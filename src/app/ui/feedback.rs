//! What the window tells the user, and the frames that it takes to do so.

/// Panels lay themselves out by what the frame before showed, so a change needs a few frames to come to rest.
const FRAMES_AFTER_A_CHANGE: u8 = 3;
const FRAMES_AT_THE_START: u8 = 8;

/// A message at the foot of the viewport. It goes with the next click or key, or if it is an error the next edit.
#[derive(Clone, Debug, PartialEq)]
pub struct Notice {
    pub text: String,
    pub is_error: bool,
}

pub struct Feedback {
    /// What the next click does.
    pub prompt: String,
    pub notice: Option<Notice>,
    frames_wanted: u8,
}

impl Default for Feedback {
    fn default() -> Self {
        Self { prompt: String::new(), notice: None, frames_wanted: FRAMES_AT_THE_START }
    }
}

impl Feedback {
    pub fn tell(&mut self, text: String) {
        self.notice = Some(Notice { text, is_error: false });
        self.redraw();
    }

    pub fn complain(&mut self, text: String) {
        self.notice = Some(Notice { text, is_error: true });
        self.redraw();
    }

    pub fn shows_an_error(&self) -> bool {
        self.notice.as_ref().is_some_and(|notice| notice.is_error)
    }

    /// Asks for the few frames that a change needs. Otherwise the window draws only when there is input.
    pub fn redraw(&mut self) {
        self.frames_wanted = self.frames_wanted.max(FRAMES_AFTER_A_CHANGE);
    }

    pub fn count_frame(&mut self) {
        self.frames_wanted = self.frames_wanted.saturating_sub(1);
    }

    pub fn wants_frames(&self) -> bool {
        self.frames_wanted > 0
    }
}
