//! `dhe info` beside other programs that join the same rooms. Each is named by a variable, and gets an OBJ file.

use crate::timing::{compare, dhe, medians, process};
use crate::{Outcome, models};
use std::path::Path;
use std::process::Command;

fn peer(variable: &str, file: &Path) -> Option<Command> {
    let mut command = Command::new(std::env::var_os(variable)?);
    command.arg(file);
    Some(command)
}

pub fn cgal(folder: &Path) -> Outcome {
    let file = folder.join("grid.obj");
    if peer("DHE_CGAL", &file).is_none() {
        println!("  not run, because DHE_CGAL names no program");
        return Ok(());
    }
    models::write(&file, models::grid(30))?;
    let [tables, json, cgal] = medians(41, |contender| match contender {
        0 => process(dhe(&[&"info", &file])),
        1 => process(dhe(&[&"info", &file, &"--json"])),
        _ => process(peer("DHE_CGAL", &file).ok_or("DHE_CGAL is gone")?),
    })?;
    compare("27,000 cubes, to CGAL", tables, cgal);
    compare("the same with --json", json, cgal);
    Ok(())
}

pub fn topologic(folder: &Path) -> Outcome {
    let file = folder.join("rooms.obj");
    let Some(topologic) = peer("DHE_TOPOLOGIC", &file) else {
        println!("  not run, because DHE_TOPOLOGIC names no program");
        return Ok(());
    };
    models::write(&file, models::campus(1).filter(|(_, [low, high])| low.cmplt(*high).all()))?;
    let [own] = medians(15, |_| process(dhe(&[&"info", &file])))?;
    compare("Topologic on a block with no doors, to us", process(topologic)?, own);
    Ok(())
}
