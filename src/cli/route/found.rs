//! What `dhe route` prints. The names of these fields are the JSON's, on which scripts rely.

use crate::building::{Building, Kind};
use crate::cli::output::{self, Column::*};
use crate::complex::Cell;
use crate::escape::{self, Analysis, SecondRoute, Walk};
use clap::Args;
use rayon::prelude::*;
use serde::Serialize;
use std::collections::BTreeSet;

#[derive(Args)]
pub(super) struct Extras {
    /// Give each walk in words, and in the JSON as points too
    #[arg(long)]
    directions: bool,
    /// Find a second route, which shares no door with the first once outside the room
    #[arg(long)]
    second: bool,
    /// List the doors, corridors and rooms whose loss traps someone
    #[arg(long)]
    critical: bool,
    /// Count the people through each door, and estimate the time to leave
    #[arg(long)]
    load: bool,
}

#[derive(Serialize)]
pub(super) struct Found<'a> {
    routes: Vec<Row<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    critical: Option<Vec<Critical<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    evacuation: Option<Evacuation<'a>>,
}

/// A field that was not asked for is left out. One that has no answer is null.
#[derive(Serialize)]
struct Row<'a> {
    from: &'a str,
    cells: Option<Vec<&'a str>>,
    length: Option<f64>,
    walk_cells: Option<Vec<&'a str>>,
    walk_length: Option<f64>,
    travel_distance: Option<f64>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    supposed_climbs: Vec<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    too_far: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    second: Option<Option<Second<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<Option<Vec<[f64; 3]>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    directions: Option<Option<Vec<Direction>>>,
}

#[derive(Clone, Serialize)]
struct Second<'a> {
    walk_cells: Vec<&'a str>,
    walk_length: f64,
}

#[derive(Serialize)]
struct Direction {
    text: String,
    length: f64,
}

#[derive(Serialize)]
struct Critical<'a> {
    cell: &'a str,
    traps: usize,
}

#[derive(Serialize)]
struct Evacuation<'a> {
    occupants: f64,
    trapped: f64,
    seconds: f64,
    doors: Vec<Load<'a>>,
    method: &'static str,
}

#[derive(Serialize)]
struct Load<'a> {
    door: &'a str,
    exit: bool,
    width: f64,
    people: f64,
    seconds: f64,
}

fn ids<'a>(building: &'a Building, cells: &[Cell]) -> Vec<&'a str> {
    cells.iter().map(|&cell| building.id(cell)).collect()
}

impl<'a> Row<'a> {
    fn of(analysis: &Analysis<'a>, start: Cell) -> Self {
        let (building, settings) = (analysis.building(), analysis.scenario().settings);
        let (route, way) = (analysis.route(start), analysis.way_out(start));
        let (route, way) = (route.as_ref(), way.as_ref());
        Self {
            from: building.id(start),
            cells: route.map(|route| ids(building, &route.cells)),
            length: route.map(|route| route.length),
            walk_cells: way.map(|way| ids(building, &way.cells)),
            walk_length: way.map(|way| way.walk_length),
            travel_distance: way.map(|way| way.travel_distance),
            supposed_climbs: way.map_or(Vec::new(), |way| ids(building, &way.supposed_climbs)),
            too_far: settings.limit.map(|_| way.is_none_or(|way| settings.is_too_far(way.travel_distance))),
            second: None,
            line: None,
            directions: None,
        }
    }

    fn add_second(&mut self, building: &'a Building, second: Option<&SecondRoute>) {
        let row =
            |second: &SecondRoute| Second { walk_cells: ids(building, &second.cells), walk_length: second.walk_length };
        self.second = Some(second.map(row));
    }

    fn add_directions(&mut self, building: &Building, walk: Option<&Walk>) {
        let on_map =
            |walk: &Walk| walk.line().into_iter().map(|point| (point + building.origin()).to_array()).collect();
        let in_words = |walk: &Walk| {
            let steps = walk.directions(building).into_iter();
            steps.map(|step| Direction { text: step.text, length: step.length }).collect()
        };
        self.line = Some(walk.map(on_map));
        self.directions = Some(walk.map(in_words));
    }
}

impl<'a> Found<'a> {
    pub fn new(analysis: &Analysis<'a>, starts: &[Cell], extras: &Extras) -> Self {
        let building = analysis.building();
        let seconds = extras.second.then(|| analysis.second_routes(starts));
        let row = |&start: &Cell| {
            let mut row = Row::of(analysis, start);
            if let Some(seconds) = &seconds {
                row.add_second(building, seconds.get(&start));
            }
            if extras.directions {
                row.add_directions(building, analysis.walk(start).as_ref());
            }
            row
        };
        let critical = || {
            let cells = analysis.critical_cells().into_iter();
            cells.map(|found| Critical { cell: building.id(found.cell), traps: found.traps }).collect()
        };
        Self {
            routes: starts.par_iter().map(row).collect(),
            critical: extras.critical.then(critical),
            evacuation: extras.load.then(|| Evacuation::of(analysis)),
        }
    }

    pub fn is_fine(&self) -> bool {
        self.routes.iter().all(|row| row.walk_cells.is_some() && row.too_far != Some(true))
    }

    /// What the figures alone do not tell.
    pub fn warnings(&self, analysis: &Analysis) -> Vec<String> {
        let building = analysis.building();
        let climbs = self.routes.iter().flat_map(|row| &row.supposed_climbs);
        let climbs = climbs.filter_map(|id| building.with_id(id));
        let rooms: BTreeSet<Cell> = climbs.filter(|&cell| building.kind(cell) != Kind::Stair).collect();
        let warning = |room: Cell| {
            format!("warning: the climb in {} is supposed; the model has no stair there", building.full_name(room))
        };
        let mut warnings: Vec<String> = rooms.into_iter().map(warning).collect();
        if self.routes.iter().any(|row| row.walk_cells.is_none()) && analysis.has_ruled_out_ways() {
            warnings
                .push("warning: some ways are ruled out, since nobody could walk them; `dhe check` says why".into());
        }
        warnings
    }

    /// People know cells by their names.
    pub fn tables(&self, building: &Building) -> String {
        let name = |id: &str| building.with_id(id).map_or(id, |cell| building.name(cell)).to_owned();
        let metres = |length: Option<f64>| length.map_or("-".to_owned(), |length| format!("{length:.2}"));
        let way = |ids: Option<&Vec<&str>>| {
            ids.map_or("no route".to_owned(), |ids| ids.iter().map(|id| name(id)).collect::<Vec<_>>().join(" > "))
        };
        let rows = self.routes.iter().map(|row| {
            let travel = metres(row.travel_distance);
            let travel = if row.too_far == Some(true) && row.travel_distance.is_some() {
                format!("too far: {travel}")
            } else {
                travel
            };
            let route = match (&row.walk_cells, &row.cells) {
                (None, Some(_)) => "no walking line was found".to_owned(),
                (walked, _) => way(walked.as_ref()),
            };
            [name(row.from), metres(row.walk_length), travel, metres(row.length), route]
        });
        let mut tables = vec![output::table(
            [Text("From"), Number("Walk m"), Number("Travel m"), Number("Length m"), Text("Route")],
            rows,
        )];
        for steps in self.routes.iter().filter_map(|row| row.directions.as_ref()?.as_ref()) {
            let rows = steps.iter().map(|step| [format!("{:.1}", step.length), step.text.clone()]);
            tables.push(output::table([Number("m"), Text("Directions")], rows));
        }
        if self.routes.iter().any(|row| row.second.is_some()) {
            let rows = self.routes.iter().map(|row| {
                let second = row.second.as_ref().and_then(Option::as_ref);
                [
                    name(row.from),
                    metres(second.map(|second| second.walk_length)),
                    way(second.map(|second| &second.walk_cells)),
                ]
            });
            tables.push(output::table([Text("From"), Number("Walk m"), Text("Second route")], rows));
        }
        if let Some(critical) = &self.critical {
            let rows = critical.iter().map(|found| [name(found.cell), found.traps.to_string()]);
            tables.push(output::table([Text("The loss of"), Number("Traps spaces")], rows));
        }
        if let Some(Evacuation { occupants, trapped, seconds, doors, method }) = &self.evacuation {
            let rows = doors.iter().map(|load| {
                let exit = if load.exit { "yes" } else { "" }.to_owned();
                [
                    name(load.door),
                    exit,
                    metres(Some(load.width)),
                    format!("{:.0}", load.people),
                    format!("{:.0}", load.seconds),
                ]
            });
            tables.push(output::table(
                [Text("Door"), Text("Exit"), Number("Width m"), Number("People"), Number("Seconds")],
                rows,
            ));
            tables.push(format!("{occupants:.0} occupants, {trapped:.0} of them trapped. Time to leave: about {seconds:.0} s.\n{method}\n"));
        }
        tables.join("\n")
    }
}

impl<'a> Evacuation<'a> {
    fn of(analysis: &Analysis<'a>) -> Self {
        let (building, found) = (analysis.building(), analysis.evacuation());
        if found.occupants == 0.0 {
            output::warn("warning: nobody is in the model; set `occupants` on rooms, or give --area-per-person");
        }
        let doors = found.doors.iter().map(|load| Load {
            door: building.id(load.door),
            exit: building.is_exit(load.door),
            width: load.width,
            people: load.people,
            seconds: load.seconds,
        });
        Self {
            occupants: found.occupants,
            trapped: found.trapped,
            seconds: found.seconds,
            doors: doors.collect(),
            method: escape::Evacuation::METHOD,
        }
    }
}
