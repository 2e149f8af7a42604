//! The `dhe` command.

fn main() -> std::process::ExitCode {
    dhe::cli::run()
}
