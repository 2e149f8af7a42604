//! The `dhe` command line. `docs/commands.md` is its manual.

mod check;
mod completions;
mod convert;
#[cfg(feature = "app")]
mod desktop_entry;
mod import;
mod info;
mod output;
mod route;
mod run;
mod structures;
mod window;

use clap::{Parser, Subcommand};
use import::Import;
use std::path::PathBuf;
use std::process::ExitCode;

const EXAMPLES: &str = "\
Examples:
  dhe house.gml                          open it in the window
  dhe info house.obj --scale 0.001       list the rooms of a file in millimetres
  dhe route house.gml --from Kitchen     find the way to the nearest exit
  dhe check house.gml                    list its faults
  dhe convert house.gml house.ron        import it and save it
  dhe run cube.dhe --save cube.ron       replay a history

Exit status: 0 fine; 1 the answer is no; 2 bad input or usage.";

/// A modeller for building interiors, on the dual half-edge structure. With no command it opens the window.
#[derive(Parser)]
#[command(name = "dhe", version, args_conflicts_with_subcommands = true, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    /// The model to open in the window, or files to import into one model
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    import: Import,
}

#[derive(Subcommand)]
enum Command {
    Info(info::Info),
    Route(Box<route::Route>),
    Check(check::Check),
    Convert(convert::Convert),
    Run(run::Run),
    Structures(structures::Structures),
    Completions(completions::Completions),
    #[cfg(feature = "app")]
    DesktopEntry(desktop_entry::DesktopEntry),
}

/// How a command ends: with its answer, or with why it could not give one.
type Outcome = Result<Answer, Box<dyn std::error::Error>>;

enum Answer {
    Yes,
    No,
}

/// The exit status for bad input or usage, which is also clap's.
const BAD_INPUT: u8 = 2;

/// Does what the arguments of this process ask, and returns its exit status.
pub fn run() -> ExitCode {
    let arguments = Arguments::parse();
    let Some(command) = arguments.command else { return window::window(arguments.files, arguments.import.options()) };
    // This thread works with the others instead of waiting for them. If a caller has made the pool, that one will do.
    _ = rayon::ThreadPoolBuilder::new().use_current_thread().build_global();
    let outcome = match command {
        Command::Info(info) => info.run(),
        Command::Route(route) => route.run(),
        Command::Check(check) => check.run(),
        Command::Convert(convert) => convert.run(),
        Command::Run(run) => run.run(),
        Command::Structures(structures) => structures.run(),
        Command::Completions(completions) => completions.run(),
        #[cfg(feature = "app")]
        Command::DesktopEntry(entry) => entry.run(),
    };
    match outcome {
        Ok(Answer::Yes) => ExitCode::SUCCESS,
        Ok(Answer::No) => ExitCode::FAILURE,
        Err(error) => {
            output::warn(&format!("error: {error}"));
            ExitCode::from(BAD_INPUT)
        }
    }
}
