//! What ten times the cells cost.

use crate::timing::{Cost, compare, dhe, function, medians, process};
use crate::{Outcome, models};
use std::path::Path;

const BLOCKS: [usize; 3] = [1, 10, 100];
const ROUNDS: usize = 5;

fn report(work: &str, costs: [Cost; 3]) {
    for (blocks, pair) in BLOCKS[1..].iter().zip(costs.windows(2)) {
        compare(&format!("{work}, {} cells to a tenth", blocks * models::BLOCK), pair[1], pair[0]);
    }
}

pub fn commands(folder: &Path) -> Outcome {
    let files = BLOCKS.iter().map(|&blocks| models::campus_file(folder, blocks)).collect::<Outcome<Vec<_>>>()?;
    report("import", medians(ROUNDS, |size| process(dhe(&[&"info", &files[size]])))?);
    report("import and check", medians(ROUNDS, |size| process(dhe(&[&"check", &files[size]])))?);
    let saved = |size: usize| files[size].with_extension("ron");
    report("import and save", medians(ROUNDS, |size| process(dhe(&[&"convert", &files[size], &saved(size)])))?);
    report("open", medians(ROUNDS, |size| process(dhe(&[&"info", &saved(size)])))?);
    Ok(())
}

/// No command only saves.
pub fn saving(folder: &Path) -> Outcome {
    let buildings = BLOCKS.iter().map(|&blocks| models::open_campus(folder, blocks)).collect::<Outcome<Vec<_>>>()?;
    let save = |size: usize| {
        let (path, mut saved) = (folder.join(format!("saved-{size}.ron")), Ok(()));
        let cost = function(|| saved = dhe::formats::save(&buildings[size], &path));
        Ok(saved.map(|()| cost)?)
    };
    report("save", medians(ROUNDS, save)?);
    Ok(())
}
