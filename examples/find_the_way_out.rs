//! Tells the way out of the room that has the farthest to go, and how long everyone needs to leave.
//!
//!     cargo run --no-default-features --example find_the_way_out -- tests/cli/fixtures/house.gml

use dhe::building::Scenario;
use dhe::escape::Analysis;
use dhe::formats::{self, Options};
use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    let file = std::env::args_os().nth(1).ok_or("name a model")?;
    let building = formats::open(file.as_ref(), &Options::default())?;
    let mut scenario = Scenario::default();
    scenario.settings.area_per_person = Some(10.0);
    let analysis = Analysis::new(&building, &scenario);

    let mut distances = Vec::new();
    for room in building.cells().filter(|&cell| building.kind(cell).is_space()) {
        match analysis.way_out(room) {
            Some(way) => distances.push((room, way.travel_distance)),
            None => println!("{} has no way out", building.name(room)),
        }
    }
    let (room, distance) = distances.into_iter().max_by(|a, b| a.1.total_cmp(&b.1)).ok_or("nobody gets out")?;
    println!("{} is farthest from an exit, at {distance:.1} m:", building.name(room));
    for step in analysis.longest_walk(room).ok_or("no walking line")?.directions(&building) {
        println!("  {:5.1} m  {}", step.length, step.text);
    }
    let evacuation = analysis.evacuation();
    println!("{:.0} people leave in about {:.0} s", evacuation.occupants - evacuation.trapped, evacuation.seconds);
    Ok(())
}
