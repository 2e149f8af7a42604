//! Draws a house of two storeys, lists its rooms, and saves it if a file is named.
//!
//!     cargo run --no-default-features --example draw_a_house -- house.ron

use dhe::Point;
use dhe::building::Building;
use std::error::Error;

const STOREY_HEIGHT: f64 = 2.7;

fn on_ground(x: f64, y: f64) -> Point {
    Point::new(x, y, 0.0)
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut building = Building::new();
    let mut editor = building.editor();
    for (name, west, east) in [("Hall", 0.0, 4.0), ("Study", 4.0, 9.0)] {
        let outline = [on_ground(west, 0.0), on_ground(east, 0.0), on_ground(east, 6.0), on_ground(west, 6.0)];
        let made = editor.room(&outline, STOREY_HEIGHT)?;
        editor.set(made[0], "name", Some(name.into()))?;
    }
    editor.door(on_ground(4.0, 3.0), 0.9, 2.1)?;
    editor.copy_storey(0.0)?;
    editor.stair([on_ground(0.0, 1.5), on_ground(1.2, 5.0)])?;
    editor.door(on_ground(2.5, 0.0), 1.0, 2.1)?;

    let storeys = building.storeys();
    for room in building.cells().filter(|&cell| building.kind(cell).is_space()) {
        let storey = storeys.of_cell(&building, room).ok_or("a room is on no storey")?;
        let area = building.floor_area(room).ok_or("a room is not closed")?;
        let triangles = building.triangles(room).len();
        println!("{}, {}: {area:.1} m², {triangles} triangles", storey.name, building.name(room));
    }
    if let Some(file) = std::env::args_os().nth(1) {
        dhe::formats::save(&building, file.as_ref())?;
    }
    Ok(())
}
