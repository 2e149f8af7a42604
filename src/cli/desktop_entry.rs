//! `dhe desktop-entry`.

use super::{Answer, Outcome, output};
use crate::app::ID;
use crate::formats::write_atomically;
use clap::Args;
use etcetera::base_strategy::{BaseStrategy, Xdg};

const ENTRY: &str = include_str!("../../assets/dhe-modeller.desktop");
const ICON: &str = include_str!("../../assets/icon.svg");

/// Put this program, with its icon, into your desktop's menu of applications (Linux and BSD)
#[derive(Args)]
#[command(
    after_help = "Examples:\n  dhe desktop-entry\n\nIt prints the two files that it writes. Delete them to undo it."
)]
pub(super) struct DesktopEntry {}

impl DesktopEntry {
    pub fn run(self) -> Outcome {
        if cfg!(any(windows, target_os = "macos")) {
            return Err("this system has no desktop entries; make a shortcut to the program instead".into());
        }
        // A desktop's PATH seldom has Cargo's folder in it.
        let program = std::env::current_exe()?;
        let program = program.to_str().ok_or("the path of this program is not Unicode, as a desktop entry needs")?;
        let entry = ENTRY.replace("Exec=dhe", &format!("Exec={}", quoted(program)));
        let data = Xdg::new()?.data_dir();
        let files = [("icons/hicolor/scalable/apps", "svg", ICON), ("applications", "desktop", &entry)];
        for (folder, extension, text) in files {
            let (folder, name) = (data.join(folder), format!("{ID}.{extension}"));
            std::fs::create_dir_all(&folder).map_err(|error| format!("{}: {}", folder.display(), error.kind()))?;
            write_atomically(&folder.join(&name), text.as_bytes())?;
            output::print(&format!("{}\n", folder.join(name).display()))?;
        }
        Ok(Answer::Yes)
    }
}

/// An argument of `Exec` is unescaped twice: as a value of the file, and then as a quoted word.
fn quoted(argument: &str) -> String {
    let escape = |c: char| match c {
        '"' | '`' | '$' => format!(r"\\{c}"),
        '\\' => r"\\\\".to_owned(),
        '%' => "%%".to_owned(),
        '\n' | '\r' | '\t' => c.escape_default().to_string(),
        _ => c.to_string(),
    };
    format!("\"{}\"", argument.chars().map(escape).collect::<String>())
}

#[cfg(test)]
mod tests {
    #[test]
    fn an_odd_path_stays_one_argument_on_one_line() {
        assert_eq!(super::quoted("/é b/$5 \"100%\"\\\n"), r#""/é b/\\$5 \\"100%%\\"\\\\\n""#);
    }
}
