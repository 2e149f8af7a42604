//! `dhe completions`.

use super::{Answer, Arguments, Outcome, output};
use clap::{Args, CommandFactory};
use clap_complete::Shell;

const EXAMPLES: &str = "\
Examples:
  dhe completions bash > ~/.local/share/bash-completion/completions/dhe
  dhe completions fish > ~/.config/fish/completions/dhe.fish
  source <(dhe completions bash)         for this shell only";

/// Print the script with which a shell completes commands and flags
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Completions {
    /// The shell that is to read it
    shell: Shell,
}

impl Completions {
    pub fn run(self) -> Outcome {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Arguments::command(), "dhe", &mut script);
        output::print(&String::from_utf8(script)?)?;
        Ok(Answer::Yes)
    }
}
