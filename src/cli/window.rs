//! `dhe [FILE]`.

use super::{BAD_INPUT, output};
use crate::formats::Options;
use std::path::PathBuf;
use std::process::ExitCode;

pub(super) fn window(_file: Option<PathBuf>, _options: Options) -> ExitCode {
    output::warn(
        "error: this build has no window; it has `dhe info`, `dhe route` and `dhe convert` (see `dhe --help`)",
    );
    ExitCode::from(BAD_INPUT)
}
