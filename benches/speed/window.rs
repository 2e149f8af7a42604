//! The window's own systems: the panels, picking, overlays and meshes, without Bevy's renderer.

use crate::timing::{compare, medians};
use crate::{Outcome, models};
use dhe::Point;
use dhe::bench::Headless;
use dhe::building::Building;
use std::path::Path;

/// The corners of an office in the middle of the first block.
fn office() -> Outcome<[Point; 2]> {
    Ok(models::campus(1).find(|(name, _)| name == "office_3_41_0").ok_or("there is no such office")?.1)
}

pub fn edits(folder: &Path) -> Outcome {
    let mut windows = [models::open_campus(folder, 100)?, models::open_campus(folder, 1)?].map(Headless::new);
    let [low, high] = office()?;
    windows.iter_mut().for_each(|window| window.look_at([low - 3.0, high + 3.0]));
    let (Point { x, y, z }, top) = (low, high.z);
    let operator = format!("mve {x},{y},{z}>{x},{y},{top}  {x} {y} {}", z + 1.0);
    let pencil = format!("line {0} {y} {z}  {0} {y} {top}", x + 1.1);
    for (what, line, is_undo_timed) in
        [("operator", &operator, false), ("pencil", &pencil, false), ("undo", &pencil, true)]
    {
        let [large, small] = medians(21, |size| {
            let (edit, undo) = (windows[size].edit(line)?, windows[size].edit("undo")?);
            Ok(if is_undo_timed { undo } else { edit }.into())
        })?;
        compare(&format!("{what}, 130,000 cells to 1,300"), large, small);
    }
    println!("  draw calls: {} and {}", windows[0].draw_calls(), windows[1].draw_calls());
    Ok(())
}

pub fn frames(folder: &Path) -> Outcome {
    let mut house = Building::new();
    house.run(include_str!("../../assets/house.dhe"))?;
    let mut windows = [models::open_campus(folder, 10)?, house].map(Headless::new);
    let [low, high] = office()?;
    for (what, corners) in [("all in view", None), ("close up", Some([low - 6.0, high + 6.0]))] {
        corners.into_iter().for_each(|corners| windows[0].look_at(corners));
        let (mut random, mut hovers) = (fastrand::Rng::with_seed(1), [0; 2]);
        let [campus, house] = medians(671, |model| {
            let took = windows[model].orbit_and_hover([(); 2].map(|()| 0.3 + 0.4 * random.f32()));
            hovers[model] += usize::from(windows[model].is_hovering());
            Ok(took.into())
        })?;
        assert!(hovers.iter().all(|&count| count > 671 / 2), "the pointer is mostly on the model: {hovers:?}");
        compare(&format!("13,000 cells, {what}, to the house"), campus, house);
    }
    println!("  draw calls: {} and {}", windows[0].draw_calls(), windows[1].draw_calls());
    Ok(())
}
