//! What someone needs who has the program and no checkout.

use crate::Folder;

#[test]
fn every_help_has_examples() {
    let folder = Folder::new();
    let help = folder.dhe("--help").out;
    let list = help.lines().skip_while(|&line| line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let commands: Vec<&str> = list.filter_map(|line| line.split_whitespace().next()).collect();
    assert!(help.contains("Examples:\n  dhe ") && commands.contains(&"completions"));
    for command in commands.into_iter().filter(|&command| command != "help") {
        assert!(
            folder.dhe(&format!("{command} --help")).out.contains(&format!("Examples:\n  dhe {command}")),
            "{command}"
        );
    }
}

#[test]
#[cfg(target_os = "linux")]
fn bash_completes_commands_and_flags() {
    let folder = Folder::new();
    folder.write("dhe.bash", folder.dhe("completions bash").out);
    let completed = |words: &str| {
        let script = format!(
            "source dhe.bash; COMP_WORDS=({words}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))
             _dhe dhe \"${{COMP_WORDS[-1]}}\" \"${{COMP_WORDS[-2]}}\"; echo \"${{COMPREPLY[@]}}\""
        );
        let bash = std::process::Command::new("bash").args(["-c", &script]).current_dir(folder.0.path()).output();
        String::from_utf8(bash.unwrap().stdout).unwrap()
    };
    assert_eq!(["dhe ro", "dhe route --ste"].map(completed), ["route\n", "--step-free\n"]);
}

#[test]
#[cfg(all(feature = "app", target_os = "linux"))]
fn the_desktop_entry_starts_this_very_program_and_has_its_icon() {
    let folder = Folder::new();
    let ran = folder.command("desktop-entry").env("XDG_DATA_HOME", folder.0.path()).output().unwrap();
    assert!(ran.status.success());
    let entry = folder.read("applications/dhe-modeller.desktop");
    let program = std::fs::canonicalize(env!("CARGO_BIN_EXE_dhe")).unwrap();
    assert!(entry.contains(&format!("\nExec=\"{}\" %F\nIcon=dhe-modeller\n", program.display())), "{entry}");
    assert!(folder.read("icons/hicolor/scalable/apps/dhe-modeller.svg").starts_with("<svg"));
}
