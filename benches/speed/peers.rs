//! The command beside other programs that read the same file. Each is named by a variable, and gets the file's path.

use crate::timing::{compare, dhe, medians, process, process_with_answer};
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

pub fn ifcopenshell(_: &Path) -> Outcome {
    let (Some(_), Some(files)) = (std::env::var_os("DHE_IFCOPENSHELL"), std::env::var_os("DHE_IFC_FILES")) else {
        println!("  not run, because DHE_IFCOPENSHELL names no program, or DHE_IFC_FILES no files");
        return Ok(());
    };
    for file in std::env::split_paths(&files) {
        let [own, other] = medians(7, |contender| match contender {
            0 => process_with_answer(dhe(&[&"route", &"--all", &file])),
            _ => process(peer("DHE_IFCOPENSHELL", &file).ok_or("DHE_IFCOPENSHELL is gone")?),
        })?;
        compare(&format!("{}, to IfcOpenShell", file.file_name().unwrap_or_default().display()), own, other);
    }
    Ok(())
}
